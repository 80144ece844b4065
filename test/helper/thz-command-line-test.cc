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
        cmd.AddValue("band", "an edge, in Hz", band, 1, 1e15);
        cmd.AddValue("power", "in W", power, 1e-9, 1e3);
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
    double band{1};
    double power{1};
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

// The SI prefixes, dBm = 10 log10(P / 1 mW), and 0 degrees Celsius = 273.15 K.
THZ_TEST(ValuesAreReadAsPeopleTypeThem)
{
    for (const std::string text : {"220GHz", "0.22THz", "220 ghz", "2.2e5MHZ", "220e9", "220e9Hz"})
    {
        THZ_EXPECT_NEAR(Program({"--BAND=" + text}).band, 220e9, 0, text);
    }
    for (const std::string text : {"10dBm", "+10 DBM", "10mW", "-20dBW", "1e4uW", "0.01", ".01W"})
    {
        THZ_EXPECT_NEAR(Program({"--power=" + text}).power, 0.01, 0, text);
    }
    for (const std::string text :
         {"1,-2,0.5", "(1, -2, 0.5)", "[1 -2  0.5]", "1m:-2m:50cm", "1;-2;.5"})
    {
        THZ_EXPECT(Program({"--point=" + text}).point == Vector(1, -2, 0.5), text);
    }
    const Program p({"--Choice=B", "--switch=Yes", "--thzatmosphere::temperature=20C"});
    THZ_EXPECT(p.choice == "b" && p.on && p.cmd.IsGiven("choice"), "words");
    THZ_EXPECT_NEAR(CreateObject<ThzAtmosphere>()->GetTemperature(), 293.15, 1e-12, "Celsius");

    const auto horn = ThzCommandLine::Create<AntennaModel>(
        "antenna",
        "Horn[gain=20dBi|polarization=rightcircular|DIRECTION=0,1,0|sweepperiod=2 MS]");
    const auto get = [&horn](const char* name) {
        StringValue value;
        horn->GetAttribute(name, value);
        return value.Get();
    };
    THZ_EXPECT(horn->GetInstanceTypeId().GetName() == "ns3::ThzHornAntennaModel", "a short name");
    THZ_EXPECT(get("Gain") == "20" && get("Polarization") == "RightCircular" &&
                   get("Direction") == "0:1:0" && Time(get("SweepPeriod")) == MilliSeconds(2),
               "attributes");
    THZ_EXPECT(DynamicCast<ThzAntennaModel>(ThzCommandLine::Create<AntennaModel>("a", "isotropic")),
               "ours goes first");

    // A script's own attributes take units too, and keep every digit as text.
    horn->SetAttribute("ReferenceFrequency", StringValue("300.123456789 GHz"));
    THZ_EXPECT(get("ReferenceFrequency") == "300123456789", get("ReferenceFrequency"));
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
        {"--number=3GHz", "-1 to 1e+12"},
        {"--band=3mW", "1 to 1e+15 Hz"},
        {"--power=3dB", "to 1000 W"},
        {"--power=90dBm", "to 1000 W"},
        {"--point=1,5:2", "x:y:z"},
        {"--point=1,,2,3", "x:y:z"},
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
        {"--ns3::ThzAtmosphere::RelativeHumidity=5K", "0 to 100 in %"},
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
        {"ns3::ThzAtmosphere[Pressure=1e5W]", "Pressure is '1e5W'"},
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
