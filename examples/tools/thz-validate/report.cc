// SPDX-License-Identifier: GPL-2.0-only

#include "report.h"

#include "core/message.h"
#include "helper/output-file.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

namespace validate
{

namespace
{

using ns3::thz::Text;

constexpr const char* PASSED = "ok";
constexpr const char* FAILED = "FAIL";
constexpr const char* EXPLAINED = "not reproduced";
constexpr const char* UNPUBLISHED = "no number";

/** For each Evidence, its name in a row and in the summary. */
constexpr std::pair<const char*, const char*> EVIDENCE[] = {
    {"measured", "measured values"},
    {"published", "values that a paper computed"},
    {"equation", "a paper's equation, evaluated again"},
    {"loose", "loose checks: a bound, a trend or a wide range"},
    {"calibration", "figures that set a constant, and prove nothing"}};

std::string
Format(double value, int digits)
{
    return std::isnan(value) ? "-" : Text(std::setprecision(digits), value);
}

void
PrintLine(std::ostream& out, const std::array<std::string, 8>& cells)
{
    out << "  " << std::left << std::setw(46) << cells[0] << std::setw(10) << cells[1]
        << std::right;
    for (size_t i = 2; i < 6; ++i)
    {
        out << std::setw(11) << cells[i];
    }
    out << "  " << std::left << std::setw(13) << cells[6] << cells[7] << "\n";
}

/** Print a note, broken into lines. */
void
PrintNote(std::ostream& out, size_t number, const std::string& text)
{
    std::istringstream words(text);
    std::string line = Text("  [", number, "]");
    for (std::string word; words >> word; line += " " + word)
    {
        if (line.size() + word.size() > 100)
        {
            out << line << "\n";
            line = "     ";
        }
    }
    out << line << "\n";
}

} // namespace

Report::Report(std::string folder)
    : m_folder(std::move(folder))
{
}

void
Report::Start(const std::string& paper)
{
    m_papers.push_back(paper);
}

void
Report::ExpectNear(const Claim& claim, double ours, double tolerance)
{
    const bool holds = std::abs(ours - claim.published) <= tolerance;
    m_rows.push_back(
        {m_papers.back(), claim, ours, Format(tolerance, 2), holds ? PASSED : FAILED, ""});
}

void
Report::ExpectAbove(const Claim& claim, double ours)
{
    const bool holds = ours > claim.published && std::isfinite(ours);
    m_rows.push_back({m_papers.back(), claim, ours, "above", holds ? PASSED : FAILED, ""});
    m_rows.back().claim.evidence = LOOSE;
}

void
Report::ExpectBetween(const Claim& claim, double high, double ours)
{
    Claim middle = claim;
    middle.published = (claim.published + high) / 2;
    ExpectNear(middle, ours, high - middle.published);
}

void
Report::Explain(const Claim& claim, double ours, const std::string& reason)
{
    const char* result = std::isnan(claim.published) ? UNPUBLISHED : EXPLAINED;
    m_rows.push_back({m_papers.back(), claim, ours, "", result, reason});
}

void
Report::Draw(const std::string& name, const std::vector<ns3::ThzPlot>& panels) const
{
    if (!m_folder.empty())
    {
        ns3::ThzPlot::Save(m_folder + "/validation-" + name + ".png", panels, 2);
    }
}

void
Report::PrintPaper(std::ostream& out, const std::string& paper) const
{
    out << paper << "\n";
    PrintLine(
        out,
        {"quantity", "source", "published", "ours", "difference", "allowed", "evidence", "result"});
    std::vector<std::string> reasons;
    for (const Row& row : m_rows)
    {
        if (row.paper != paper)
        {
            continue;
        }
        if (!row.reason.empty() && (reasons.empty() || reasons.back() != row.reason))
        {
            reasons.push_back(row.reason);
        }
        PrintLine(out,
                  {row.claim.quantity,
                   row.claim.source,
                   Format(row.claim.published, 5),
                   Format(row.ours, 5),
                   Format(row.ours - row.claim.published, 3),
                   row.tolerance,
                   EVIDENCE[row.claim.evidence].first,
                   row.reason.empty() ? row.result : Text(row.result, " [", reasons.size(), "]")});
    }
    for (size_t i = 0; i < reasons.size(); ++i)
    {
        PrintNote(out, i + 1, reasons[i]);
    }
    out << "\n";
}

void
Report::PrintTable(std::ostream& out) const
{
    for (const auto& paper : m_papers)
    {
        PrintPaper(out, paper);
    }
    const auto printCounts = [&out](const std::string& name, auto... counts) {
        out << std::left << std::setw(48) << name << std::right;
        ((out << std::setw(16) << counts), ...);
        out << "\n";
    };
    printCounts("Evidence", "agree", "fail", EXPLAINED);
    for (const Evidence kind : {MEASURED, PUBLISHED, EQUATION, LOOSE, CALIBRATION})
    {
        printCounts(Text("  ", EVIDENCE[kind].second),
                    Count(PASSED, kind),
                    Count(FAILED, kind),
                    Count(EXPLAINED, kind));
    }
    out << "Rows with no published number: " << Count(UNPUBLISHED) << "\n";
    if (!m_folder.empty())
    {
        out << "Pictures: " << m_folder << "/validation-*.png\n";
    }
}

void
Report::PrintCsv(std::ostream& out) const
{
    using ns3::thz::CsvText;
    const auto number = [](double x) { return std::isnan(x) ? "" : ns3::thz::CsvNumber(x); };
    out << "paper,result,published,ours,difference,allowed,source,quantity,reason,evidence\n";
    for (const Row& row : m_rows)
    {
        out << CsvText(row.paper) << "," << row.result << "," << number(row.claim.published) << ","
            << number(row.ours) << "," << number(row.ours - row.claim.published) << ","
            << row.tolerance << "," << CsvText(row.claim.source) << ","
            << CsvText(row.claim.quantity) << "," << CsvText(row.reason) << ","
            << EVIDENCE[row.claim.evidence].first << "\n";
    }
}

size_t
Report::Count(const std::string& result, std::optional<Evidence> evidence) const
{
    return std::count_if(m_rows.begin(), m_rows.end(), [&](const Row& row) {
        return row.result == result && evidence.value_or(row.claim.evidence) == row.claim.evidence;
    });
}

size_t
Report::CountFailures() const
{
    return Count(FAILED);
}

} // namespace validate
