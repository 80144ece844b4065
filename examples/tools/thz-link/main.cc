// SPDX-License-Identifier: GPL-2.0-only

// One link's spectrum, paths, metrics and impulse response, with no network. See doc/tools.md.

#include "channel/access.h"
#include "channel/mistakes.h"
#include "helper/output-file.h"
#include "helper/parse.h"
#include "link.h"

#include <iostream>

namespace ns3::thz::tool
{

namespace
{

constexpr size_t MAX_CURVES = 10;

void
WarnOfMistakes(const Link& link)
{
    const Ptr<ThzScene> scene = link.setup.model->GetScene();
    if (scene)
    {
        WarnOfPlace(*scene, link.options.txPosition, "--tx");
        WarnOfPlace(*scene, link.options.rxPosition, "--rx");
        WarnOfFloatingBlockers(*scene);
    }
    WarnIfCrossPolarised(ChannelAccess::GetPropagation(*link.setup.model),
                         PeekPointer(scene),
                         link.GetTx(),
                         link.GetRx(),
                         link.GetCentre());
}

void
RunOne(const Link& link, const std::string& plot)
{
    std::vector<Run> runs(1);
    runs[0].sheet = Tabulate(link, link.options.print);
    WarnOfMistakes(link);
    if (link.options.print == "summary")
    {
        PrintSummary(std::cout, link, runs[0].sheet);
    }
    else
    {
        runs[0].sheet.Print(std::cout, true, "", "");
    }
    if (!plot.empty())
    {
        Draw(plot, link, runs);
    }
}

void
RunSweep(Link& link, const Sweep& sweep, const std::string& plot)
{
    const Options typed = link.options;
    const size_t count = sweep.texts.size();
    const auto apply = [&](size_t i) {
        InContext("--sweep", [&] { sweep.Apply(i, typed, link); });
    };
    // A bad value is refused before the first row.
    for (size_t i = 0; i < count; ++i)
    {
        apply(i);
    }

    const bool summary = typed.print == "summary";
    const bool oneRowEach = summary || typed.print == "metrics";
    const size_t stride = (count + MAX_CURVES - 1) / MAX_CURVES;
    std::vector<Run> runs;
    for (size_t i = 0; i < count; ++i)
    {
        apply(i);
        const std::string& text = sweep.texts[i];
        const double number = sweep.numbers[i];
        Run run{Text(sweep.name, " ", sweep.numeric ? Text(number) : text),
                number,
                Tabulate(link, typed.print)};
        WarnOfMistakes(link);
        if (!summary)
        {
            run.sheet.Print(std::cout,
                            i == 0,
                            sweep.column,
                            sweep.numeric ? CsvNumber(number) : CsvText(text));
        }
        if (summary || (!plot.empty() && (oneRowEach || (count - 1 - i) % stride == 0)))
        {
            runs.push_back(std::move(run));
        }
    }
    if (summary)
    {
        PrintSummary(std::cout, sweep, runs);
    }
    if (!plot.empty())
    {
        oneRowEach ? Draw(plot, sweep, runs) : Draw(plot, link, runs);
    }
}

int
Main(int argc, char* argv[])
{
    Options options;
    std::optional<Sweep> sweep;
    std::string plot;
    ThzCommandLine cmd("thz-link",
                       "One terahertz link: its spectrum, paths, metrics and impulse response.\n"
                       "Every output but the summary is CSV. Units are SI.");
    cmd.AddValue("tx", "the transmitter's position x:y:z, in m", options.txPosition);
    cmd.AddValue("rx", "the receiver's position", options.rxPosition);
    cmd.AddValue("txVelocity", "the transmitter's velocity x:y:z, in m/s", options.txVelocity);
    cmd.AddValue("rxVelocity", "the receiver's velocity, in m/s", options.rxVelocity);
    options.AddTo(cmd);
    cmd.AddChoice(
        "print",
        "the output",
        options.print,
        {"summary", "spectrum", "paths", "metrics", "impulse", "profile", "transfer", "mimo"});
    cmd.AddOutput("plot", "a PNG, PDF or SVG file to draw the output in", plot);
    cmd.AddReader("sweep",
                  "NAME=from:to:count[:log] or NAME=a,b,c, for distance, frequency, txPower, time "
                  "(a walk at the velocities) or any attribute",
                  [&](const std::string& text) {
                      if (sweep)
                      {
                          Fail("it is given twice; allowed: one sweep in a run");
                      }
                      sweep.emplace(text);
                  });
    cmd.AddValue("windowLoss",
                 "the most absorption in a transmission window, in dB",
                 options.windowLoss,
                 1e-6,
                 1e6);
    cmd.AddValue("dynamicRange",
                 "of the maximum excess delay, in dB",
                 options.dynamicRange,
                 0.1,
                 3000);
    cmd.AddChoice("taper", "the impulse response's window", options.taper, {"hann", "rectangular"});
    cmd.Parse(argc, argv);

    Link link(options);
    if (!plot.empty()) // now that the inputs have been read
    {
        InContext("--plot", [&] { CheckWritable(plot); });
    }
    sweep ? RunSweep(link, *sweep, plot) : RunOne(link, plot);
    return 0;
}

} // namespace

} // namespace ns3::thz::tool

int
main(int argc, char* argv[])
{
    return ns3::ThzRunProgram(ns3::thz::tool::Main, argc, argv);
}
