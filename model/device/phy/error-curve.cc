// SPDX-License-Identifier: GPL-2.0-only

#include "device/phy/error-curve.h"

#include "core/math.h"
#include "io/table.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double MIN_HAZARD = 1e-18; //!< less counts as 0
constexpr double MAX_HAZARD = 40;    //!< a whole block is then lost for certain, to 17 digits

/** @return y at x on the broken line through the points, whose end pieces go on for ever */
double
Follow(const std::vector<double>& xs, const std::vector<double>& ys, double x)
{
    const size_t i = std::upper_bound(xs.begin() + 1, xs.end() - 1, x) - xs.begin();
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]);
}

/** @return a rate's place in ThzRadioRate::GetAll() */
size_t
IndexOf(const ThzRadioRate& rate)
{
    static const std::vector<ThzRadioRate> all = ThzRadioRate::GetAll();
    return std::find(all.begin(), all.end(), rate) - all.begin();
}

} // namespace

const ErrorCurve&
ErrorCurve::Get(const ThzRadioRate& rate)
{
    static const std::vector<ErrorCurve> curves = [] {
        const Table table = Table::FromBuiltIn("radio/error-curves.csv");
        const size_t name = table.GetColumn({"rate"});
        const std::vector<double> snr = table.GetNumbers(table.GetColumn({"snr_db"}));
        const std::vector<double> blocks = table.GetNumbers(table.GetColumn({"blocks"}));
        const std::vector<double> errors = table.GetNumbers(table.GetColumn({"block_errors"}));
        std::vector<ErrorCurve> all(ThzRadioRate::GetAll().size());
        for (size_t row = 0; row < table.GetRowCount(); ++row)
        {
            const ThzRadioRate of{std::string(table.GetText(row, name))};
            all[IndexOf(of)].Add(snr[row], errors[row] / blocks[row]);
        }
        return all;
    }();
    return curves[IndexOf(rate)];
}

void
ErrorCurve::Add(double sinrDb, double errorRate)
{
    m_sinrDb.push_back(sinrDb);
    m_safety.push_back(-std::log(-std::log1p(-errorRate)));
    if (m_sinrDb.size() > 1)
    {
        m_cleanSinr = GetSinr(MIN_HAZARD);
        m_hopelessSinr = GetSinr(MAX_HAZARD);
    }
}

double
ErrorCurve::GetHazard(double sinr) const
{
    if (sinr >= m_cleanSinr)
    {
        return 0;
    }
    return sinr > m_hopelessSinr ? std::exp(-Follow(m_sinrDb, m_safety, ToDb(sinr))) : MAX_HAZARD;
}

double
ErrorCurve::GetSinr(double hazard) const
{
    return FromDb(Follow(m_safety, m_sinrDb, -std::log(hazard)));
}

} // namespace ns3::thz
