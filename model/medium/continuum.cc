// SPDX-License-Identifier: GPL-2.0-only

#include "medium/continuum.h"

#include "core/math.h"
#include "io/table.h"
#include "io/text-file.h"
#include "medium/line-spectrum.h"
#include "medium/molecules.h"

#include <algorithm>
#include <numeric>

namespace ns3::thz
{

namespace
{

/** @return a column whose numbers must lie in a range */
std::vector<double>
ReadColumn(const Table& table, size_t column, double min, double max)
{
    std::vector<double> values = table.GetNumbers(column);
    for (size_t row = 0; row < values.size(); ++row)
    {
        if (values[row] < min || values[row] > max)
        {
            const std::string name = table.GetHeader(column);
            table.FailAt(row, name, " is ", values[row], "; allowed: ", min, " to ", max);
        }
    }
    return values;
}

/** @return the columns named PAIR_TEMPERATURE, from the first row on */
CollisionTable::Pair
ReadPair(const Table& table, const std::string& name, size_t first)
{
    std::map<double, std::vector<double>> columns;
    for (size_t column = 0; column < table.GetColumnCount(); ++column)
    {
        const std::string header = Lower(table.GetHeader(column));
        const size_t start = name.size() + 1;
        if (header.size() > start && header.compare(0, name.size(), name) == 0)
        {
            const auto kelvin = ParseNumber(header.substr(start, header.find('k') - start));
            if (!kelvin || *kelvin < 1 || columns.count(*kelvin) > 0)
            {
                Fail(table.GetName(), ": the column '", header, "' needs its own temperature in K");
            }
            columns[*kelvin] = ReadColumn(table, column, 0, 1e-35);
        }
    }
    if (columns.empty())
    {
        Fail(table.GetName(), ": no column such as '", name, "_300K'");
    }
    CollisionTable::Pair pair;
    pair.rows.resize(table.GetRowCount() - first);
    for (const auto& [temperature, values] : columns)
    {
        pair.temperatures.push_back(temperature);
        for (size_t row = 0; row < pair.rows.size(); ++row)
        {
            pair.rows[row].push_back(values[first + row]);
        }
    }
    return pair;
}

/** @return i such that x[i] and x[i + 1] are the nodes nearest around a value */
size_t
FindInterval(const std::vector<double>& x, double value)
{
    return std::upper_bound(x.begin() + 1, x.end() - 1, value) - x.begin() - 1;
}

/** @return the cubic through two nodes that has at each the slope between its neighbours */
double
InterpolateCubic(const std::vector<double>& x, const std::vector<double>& y, double value)
{
    const auto slope = [&](size_t i) {
        const size_t before = i == 0 ? 0 : i - 1;
        const size_t after = std::min(i + 1, x.size() - 1);
        // Absorption is even in frequency.
        return x[i] == 0 ? 0 : (y[after] - y[before]) / (x[after] - x[before]);
    };
    const size_t i = FindInterval(x, value);
    const double step = x[i + 1] - x[i];
    const double t = (value - x[i]) / step;
    const double rise = y[i + 1] - y[i];
    return y[i] + t * rise +
           t * (1 - t) * ((1 - t) * (step * slope(i) - rise) - t * (step * slope(i + 1) - rise));
}

double
InterpolateLinear(const std::vector<double>& x, const std::vector<double>& y, double value)
{
    const size_t i = FindInterval(x, value);
    return y[i] + (y[i + 1] - y[i]) * (value - x[i]) / (x[i + 1] - x[i]);
}

} // namespace

ContinuumValues
GetContinuumFactors(const Air& air)
{
    const double molecules = 1e-6 * air.GetNumberDensity(); // in 1 cm^3, which gives k in 1/cm
    const double x = air.water;
    const double water =
        100 * molecules * x * air.pressure / 101300 * LINE_TEMPERATURE / air.temperature;
    const double pairs = 100 * molecules * molecules * (1 - x);
    const double a = air.gases.at(NITROGEN);
    const double b = air.gases.at(OXYGEN);
    return {water * x,
            water * (1 - x),
            pairs * a * (a * (1 - x) + 1.143 * b),
            pairs * b * (b * (1 - x) + 0.822 * a)};
}

std::array<double, ContinuumFit::POWERS>
ContinuumFit::GetPowers(const Air& air)
{
    const double u = std::log(LINE_TEMPERATURE / air.temperature);
    // Layered air goes on above the fit, where this term would grow without bound.
    const double v =
        Square(10e3 / std::max(air.pressure, 10e3)) * std::pow(air.temperature / 330, 8);
    return {1, u, u * u, u * u * u, v};
}

ContinuumFit::Basis::Basis(double nu)
{
    const double position = (NODES - 3) * std::sqrt(nu / MAX_NU);
    first = std::min(static_cast<size_t>(position), NODES - 4);
    const double t = position - first;
    const double s = 1 - t;
    weights = {s * s * s / 6,
               (4 + 3 * t * t * (t - 2)) / 6,
               (4 + 3 * s * s * (s - 2)) / 6,
               t * t * t / 6};
}

ContinuumFit
ContinuumFit::FromBuiltIn(const std::string& path)
{
    const Table table = Table::FromBuiltIn(path);
    ContinuumFit fit;
    for (size_t node = 0; node < NODES; ++node)
    {
        size_t column = 0;
        for (auto& term : fit.coefficients[node])
        {
            for (double& coefficient : term)
            {
                coefficient = table.GetNumber(node, column++);
            }
        }
    }
    return fit;
}

WaterContinuumTable::WaterContinuumTable(const std::string& path)
{
    Table table = Table::FromFile(path);
    const Table::Units units = {{"1/cm", 1}, {"", 1}, {"/cm", 1}, {"cm^-1", 1}, {"per cm", 1}};
    nu = table.SortBy(table.GetQuantity({"nu", "wavenumber"}, units), "nu");
    self = ReadColumn(table, table.GetColumn({"C_self", "self_absco_ref"}), 0, 1e-15);
    foreign = ReadColumn(table, table.GetColumn({"C_foreign", "for_absco_ref"}), 0, 1e-15);
    exponent = ReadColumn(table, table.GetColumn({"n_self", "self_texp"}), -30, 30);
    if (nu.size() < 2 || nu.front() < -1e6 || nu.back() > 1e6)
    {
        Fail(path, ": a continuum needs two rows or more, with nu up to 1e6 /cm");
    }
    range = {std::max(0.0, nu.front()) * HZ_PER_WAVENUMBER,
             nu.back() * HZ_PER_WAVENUMBER,
             path,
             ""};
}

CollisionTable::CollisionTable(const std::string& path)
    : file(path)
{
    Table table = Table::FromFile(path);
    const std::vector<double> frequencies = table.SortByFrequency();
    const size_t first = frequencies.front() < 1 ? 1 : 0; // nothing can be divided by 0 Hz
    if (frequencies.size() < first + 2 || frequencies[first] < 1 || frequencies.back() > 1e16)
    {
        Fail(path, ": a collision table needs two rows or more, from 1 Hz to 1e16 Hz");
    }
    for (size_t row = first; row < frequencies.size(); ++row)
    {
        nu.push_back(frequencies[row] / HZ_PER_WAVENUMBER);
    }
    pairs = {ReadPair(table, "n2n2", first), ReadPair(table, "o2o2", first)};
    range = {frequencies.front(), frequencies.back(), path, ""};
}

Continuum::Continuum(const ContinuumData& data, const Air& air)
{
    const double temperature = air.temperature;
    const auto powers = ContinuumFit::GetPowers(air);
    for (size_t node = 0; node < m_nodes.size(); ++node)
    {
        for (size_t term = 0; term < CONTINUUM_TERMS; ++term)
        {
            const auto& c = data.fit.coefficients[node][term];
            m_nodes[node][term] = std::inner_product(c.begin(), c.end(), powers.begin(), 0.0);
        }
    }
    if (const auto& table = data.water)
    {
        m_water.nu = table->nu;
        for (size_t i = 0; i < table->nu.size(); ++i)
        {
            const double radiation = RadiationTerm(table->nu[i], temperature);
            m_water.values[0].push_back(
                radiation * table->self[i] *
                std::pow(LINE_TEMPERATURE / temperature, table->exponent[i]));
            m_water.values[1].push_back(radiation * table->foreign[i]);
        }
    }
    if (const auto& table = data.collisions)
    {
        m_collisions.nu = table->nu;
        for (size_t term = 0; term < 2; ++term)
        {
            const auto& [temperatures, rows] = table->pairs[term];
            for (size_t i = 0; i < rows.size(); ++i)
            {
                const double b =
                    InterpolatePowerLaw(temperatures, rows[i], temperature, table->file);
                m_collisions.values[term].push_back(b / Square(table->nu[i]));
            }
        }
    }
}

ContinuumValues
Continuum::At(double nu) const
{
    const ContinuumFit::Basis basis(std::min(nu, ContinuumFit::MAX_NU));
    ContinuumValues values{};
    for (size_t term = 0; term < CONTINUUM_TERMS; ++term)
    {
        const bool isWater = term < NITROGEN_PAIRS;
        const Curves& table = isWater ? m_water : m_collisions;
        if (!table.nu.empty())
        {
            const std::vector<double>& y = table.values[term % 2];
            values[term] = std::max(0.0,
                                    isWater ? InterpolateCubic(table.nu, y, nu)
                                            : nu * nu * InterpolateLinear(table.nu, y, nu));
            continue;
        }
        double logarithm = 0;
        for (size_t i = 0; i < basis.weights.size(); ++i)
        {
            logarithm += basis.weights[i] * m_nodes[basis.first + i][term];
        }
        values[term] = nu * nu * std::exp(logarithm);
    }
    return values;
}

} // namespace ns3::thz
