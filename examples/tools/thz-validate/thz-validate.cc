// SPDX-License-Identifier: GPL-2.0-only

/**
 * @file
 * @ingroup terahertz
 * Recomputes the results of the five papers that the module follows, and compares with published
 * measurements. See doc/validation.md.
 */

#include "helper/output-file.h"
#include "papers.h"

#include <filesystem>
#include <iostream>

using namespace ns3;

namespace
{

/** Make the pictures' folder, and refuse one that cannot be written. */
void
PrepareFolder(const std::string& folder)
{
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
    {
        thz::Fail("--pictures: cannot make the folder ", folder, ": ", error.message());
    }
    thz::CheckWritable(folder + "/validation-thesis.png");
}

int
Run(int argc, char* argv[])
{
    const std::pair<const char*, void (*)(validate::Report&)> papers[] = {
        {"moldovan", validate::CheckMoldovan},
        {"thesis", validate::CheckThesis},
        {"shah", validate::CheckShah},
        {"vegni", validate::CheckVegni},
        {"mirhosseini", validate::CheckMirhosseini},
        {"links", validate::CheckMeasuredLinks},
        {"materials", validate::CheckMeasuredMaterials}};
    std::vector<std::string> choices = {"all"};
    for (const auto& entry : papers)
    {
        choices.emplace_back(entry.first);
    }

    std::string paper = "all";
    std::string print = "table";
    std::string folder = "validation";
    ThzCommandLine cmd(
        __FILE__,
        "Recomputes the results of five papers, compares with measured links and materials, draws "
        "the figures, and exits with 1 if a result is outside its tolerance.");
    cmd.AddChoice("paper", "which one", paper, choices);
    cmd.AddChoice("print", "the form of the output", print, {"table", "csv"});
    cmd.AddValue("pictures", "the folder for the figures; empty for none", folder);
    cmd.Parse(argc, argv);
    if (!folder.empty())
    {
        PrepareFolder(folder);
    }

    validate::Report report(folder);
    for (const auto& [name, check] : papers)
    {
        if (paper == "all" || paper == name)
        {
            check(report);
        }
    }
    print == "csv" ? report.PrintCsv(std::cout) : report.PrintTable(std::cout);
    if (report.CountFailures() > 0)
    {
        thz::Fail("results outside their tolerance: ", report.CountFailures());
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
