// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_VALIDATE_REPORT_H
#define THZ_VALIDATE_REPORT_H

#include "ns3/thz-plot.h"

#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace validate
{

/** What agreement with a figure shows, from the most to the least. */
enum Evidence
{
    MEASURED,    //!< a measured value that no constant was set from
    PUBLISHED,   //!< a value that a paper computed and printed
    EQUATION,    //!< a paper's equation, evaluated again apart from the module
    LOOSE,       //!< a bound, a trend or a wide range
    CALIBRATION, //!< a figure that set one of the module's constants, and so proves nothing
};

/** What a paper says. */
struct Claim
{
    std::string quantity;         //!< with its unit
    std::string source;           //!< the table, section or equation, or the first author
    double published;             //!< NAN if the paper gives no number
    Evidence evidence{PUBLISHED}; //!< what agreement with it shows
};

/** The comparisons with the papers, and where their pictures go. */
class Report
{
  public:
    /** @param folder for the pictures, which must exist; empty for none */
    explicit Report(std::string folder);

    /** @param paper the paper that the next rows are about */
    void Start(const std::string& paper);

    /** Add a row that fails unless our value is within a tolerance of the published one. */
    void ExpectNear(const Claim& claim, double ours, double tolerance);

    /** Add a loose row that fails unless our value is above the published one. */
    void ExpectAbove(const Claim& claim, double ours);

    /** Add a row that fails unless our value is in a range, from the published value to high. */
    void ExpectBetween(const Claim& claim, double high, double ours);

    /** Add a row that cannot be reproduced, with our value or NAN, and the reason. */
    void Explain(const Claim& claim, double ours, const std::string& reason);

    /** Draw panels, two in a row, as validation-NAME.png. */
    void Draw(const std::string& name, const std::vector<ns3::ThzPlot>& panels) const;

    /** Print the rows for people, with the reasons below each paper's. */
    void PrintTable(std::ostream& out) const;

    /** Print the rows as CSV. */
    void PrintCsv(std::ostream& out) const;

    /** @return the number of rows outside their tolerance */
    size_t CountFailures() const;

  private:
    /** One comparison. */
    struct Row
    {
        std::string paper;     //!< the authors
        Claim claim;           //!< what they say
        double ours;           //!< what the module gives
        std::string tolerance; //!< the difference allowed
        std::string result;    //!< "ok", "FAIL", "not reproduced" or "no number"
        std::string reason;    //!< why not
    };

    /** @return the number of rows with a result, and of one kind of evidence or all */
    size_t Count(const std::string& result, std::optional<Evidence> evidence = {}) const;

    /** Print one paper's rows. */
    void PrintPaper(std::ostream& out, const std::string& paper) const;

    std::string m_folder;              //!< for the pictures
    std::vector<std::string> m_papers; //!< in the order in which they were started
    std::vector<Row> m_rows;           //!< of all papers
};

} // namespace validate

#endif // THZ_VALIDATE_REPORT_H
