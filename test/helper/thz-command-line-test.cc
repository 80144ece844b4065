// SPDX-License-Identifier: GPL-2.0-only

#include "test/test-case.h"

#include "ns3/string.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-error.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

using namespace ns3;

THZ_TEST_SUITE("thz-command-line");

namespace
{

/** A program with one flag of each kind. */
struct Program
{
    explicit Program(std::vector<std::string> arguments)
    {
        cmd.AddValue("number", "a number", number, -1, 1e12);
        cmd.AddValue("count", "a count", count, 1, 5000);
        cmd.AddValue("switch", "a switch", on);
        cmd.AddValue("text", "a text", text);
        cmd.AddValue("point", "a point", point);
        cmd.AddChoice("choice", "a choice", choice, {"a", "b"});
        cmd.AddOutput("output", "a file", output);
        std::vector<char*> argv{nullptr};
        for (std::string& argument : arguments)
        {
            argv.push_back(argument.data());
        }
        cmd.Parse(argv.size(), argv.data());
    }

    ThzCommandLine cmd{"program", "A test."};
    double number{0};
    uint32_t count{7};
    bool on{false};
    std::string text;
    Vector point;
    std::string choice{"a"};
    std::string output;
};

} // namespace

THZ_TEST(GoodFlagsAreRead)
{
    const Program p({"--number=2.5e9",
                     "-count=1e3",
                     "--switch",
                     "--text=a b=c",
                     "--point=1:-2:.5",
                     "--ns3::ThzAtmosphere::Temperature=280"});
    THZ_EXPECT(p.number == 2.5e9 && p.count == 1000 && p.on && p.text == "a b=c", "values");
    THZ_EXPECT(p.point == Vector(1, -2, 0.5) && p.choice == "a", "a point and a default");
    THZ_EXPECT(p.cmd.IsGiven("point") && !p.cmd.IsGiven("choice"), "what was given");
    THZ_EXPECT_NEAR(CreateObject<ThzAtmosphere>()->GetTemperature(), 280, 0, "an attribute");
    THZ_EXPECT(!Program({"--switch", "--switch=false"}).on, "the last holds");
}

THZ_TEST(BadFlagsAreNamedWithWhatIsAllowed)
{
    const std::string model = "--ns3::ThzSpectrumPropagationLossModel::";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"--number=abc", "-1 to 1e+12"},
        {"--number=1e9x", "-1 to 1e+12"},
        {"--number=nan", "-1 to 1e+12"},
        {"--number=inf", "-1 to 1e+12"},
        {"--number=", "-1 to 1e+12"},
        {"--number=-2", "-1 to 1e+12"},
        {"--number", "needs a value"},
        {"--count=-1", "1 to 5000"},
        {"--count=2.5", "whole number"},
        {"--count=4294967297", "1 to 5000"},
        {"--switch=maybe", "true or false"},
        {"--point=1:2", "x:y:z"},
        {"--point=1:2:3:4", "x:y:z"},
        {"--point=1:nan:3", "x:y:z"},
        {"--choice=c", "a, b"},
        {"--output=/no/such/folder/a.png", "cannot write"},
        {"--output=.", "directory"},
        {"--nunber=1", "--number, --count"},
        {"stray", "--number, --count"},
        {"--", "--number, --count"},
        {"--RngRun=x", "whole number"},
        {"--RngSeed=0", "from 1"},
        {"--SchedulerType=ns3::Node", "ns3::MapScheduler"},
        {"--PrintAttributes=ns3::Nothing", "no type"},
        {"--ns3::Nothing::A=1", "no type"},
        {"--ns3::ThzAtmosphere::Humidity=1", "RelativeHumidity"},
        {"--ns3::ThzAtmosphere::RelativeHumidity=120", "0 to 100"},
        {"--ns3::ThzAtmosphere::RelativeHumidity=5%", "0 to 100"},
        {"--ns3::ThzLensAntennaModel::SweepPeriod=3weeks", "10ms"},
        {"--ns3::ThzLensAntennaModel::Direction=1:2", "x:y:z"},
        {model + "MaxReflections=-1", "whole number"},
        {model + "Transmission=2", "true, false"},
        {model + "DiffuseModel=Lambert", "Kirchhoff"},
        {model + "Medium=ns3::Node", "ns3::ThzAtmosphere"},
    };
    for (const auto& entry : cases)
    {
        const std::string message = ErrorOf([&] { Program({entry.first}); });
        THZ_EXPECT_TEXT(message, entry.first.substr(0, entry.first.find('=')));
        THZ_EXPECT_TEXT(message, entry.second);
    }
}

THZ_TEST(SpecsNestAndAreCheckedThroughout)
{
    const auto model = ThzCommandLine::Create<ThzSpectrumPropagationLossModel>(
        "model",
        "ns3::ThzSpectrumPropagationLossModel[Medium=ThzAtmosphere[Pressure=9e4|Temperature=250]|"
        "MaxReflections=1]");
    THZ_EXPECT_NEAR(model->GetMedium()->GetTemperature(), 250, 0, "the inner spec");
    StringValue files;
    ThzCommandLine::Create<ThzMedium>("medium", "ThzAtmosphere[LineFiles=a b.par,c=d.par]")
        ->GetAttribute("LineFiles", files);
    THZ_EXPECT(files.Get() == "a b.par,c=d.par", "a text with a space and an equals sign");

    const std::vector<std::pair<std::string, std::string>> cases{
        {"ns3::ThzAtmosphere[RelativeHumidity=120]", "RelativeHumidity is 120; allowed: 0 to 100"},
        {"ns3::ThzAtmosphere[Pressure=1e5Pa]", "Pressure is '1e5Pa'"},
        {"ns3::ThzAtmosphere[Humidity=1]", "no attribute 'Humidity'"},
        {"ns3::ThzAtmosphere[Pressure]", "Name=value"},
        {"ns3::ThzAtmosphere[Pressure=1e5", "Name=value"},
        {"ns3::ThzAtmosphere[Pressure=1e5]x", "Name=value"},
        {"ns3::ThzMedium", "ns3::ThzAtmosphere"},
        {"ns3::ThzLensAntennaModel", "no kind of ns3::ThzMedium"},
        {"", "no kind of ns3::ThzMedium"},
    };
    for (const auto& entry : cases)
    {
        const std::string message =
            ErrorOf([&] { ThzCommandLine::Create<ThzMedium>("medium", entry.first); });
        THZ_EXPECT_TEXT(message, "--medium: ");
        THZ_EXPECT_TEXT(message, entry.second);
    }
}

THZ_TEST(AnErrorIsOneLineAndStatusOne)
{
    char name[] = "/bin/program";
    char* argv[] = {name};
    int status = 0;
    const auto fails = [](int, char*[]) -> int { throw ThzError("two\nlines"); };
    const std::string message = WarningsOf([&] { status = ThzRunProgram(fails, 1, argv); });
    THZ_EXPECT(status == 1 && message == "program: two lines\n", message);
    THZ_EXPECT(ThzRunProgram([](int, char*[]) { return 3; }, 1, argv) == 3, "the body's status");
}
