// SPDX-License-Identifier: GPL-2.0-only

#include "channel/access.h"
#include "core/math.h"
#include "device/phy/diffuse-fading.h"
#include "helper/output-file.h"
#include "link.h"

#include "ns3/thz-impulse-response.h"
#include "ns3/thz-link-metrics.h"
#include "ns3/thz-radio-rate.h"

#include <algorithm>
#include <numeric>
#include <ostream>

namespace ns3::thz::tool
{

namespace
{

constexpr double DEGREES = 180 / PI;

/** @return a function of each item */
template <typename Items, typename Function>
auto
Each(const Items& items, const Function& function)
{
    std::vector<decltype(function(items[0]))> results;
    results.reserve(items.size());
    for (const auto& item : items)
    {
        results.push_back(function(item));
    }
    return results;
}

std::vector<double>
ToVector(const SpectrumValue& value)
{
    return {value.ConstValuesBegin(), value.ConstValuesEnd()};
}

void
AddComplex(Sheet& sheet, const std::vector<Complex>& values)
{
    sheet.Add("h_real", Each(values, [](Complex h) { return h.real(); }));
    sheet.Add("h_imag", Each(values, [](Complex h) { return h.imag(); }));
}

void
AddDelays(Sheet& sheet, double start, double step, size_t count)
{
    std::vector<double> delays(count);
    for (size_t i = 0; i < count; ++i)
    {
        delays[i] = start + i * step;
    }
    sheet.Add("delay_s", delays);
}

Sheet
TabulateSpectrum(const Link& link)
{
    const std::vector<double> bins = link.GetBins();
    const auto [gain, noise, budget] = link.GetSpectrum();
    Sheet sheet;
    sheet.Add("f_hz", bins);
    sheet.Add("gain_db", Each(ToVector(*gain), ToDb));
    sheet.Add("absorption_db_per_km", Each(link.GetMeanMedium()->GetAbsorption(bins), [](double k) {
                  return 1000 * DB_PER_E * k;
              }));
    sheet.Add("noise_w_per_hz", ToVector(*noise));
    sheet.Add("snr_db", Each(ToVector(*budget.bandSnr), ToDb));
    sheet.Add("water_filling_w_per_hz",
              ToVector(*ThzGetWaterFilling(*gain, *noise, link.options.txPower)));
    return sheet;
}

Sheet
TabulateTransfer(const Link& link)
{
    const std::vector<double> bins = link.GetBins();
    const auto transfer = link.setup.model->GetTransferFunction(link.GetTx(), link.GetRx(), bins);
    Sheet sheet;
    sheet.Add("f_hz", bins);
    sheet.Add("gain_db", Each(transfer, [](Complex h) { return ToDb(std::norm(h)); }));
    sheet.Add("phase_deg", Each(transfer, [](Complex h) { return std::arg(h) * DEGREES; }));
    AddComplex(sheet, transfer);
    return sheet;
}

Sheet
TabulateMimo(const Link& link)
{
    const auto matrices =
        ThzGetChannelMatrices(link.setup.model, link.GetTx(), link.GetRx(), {link.GetCentre()});
    const std::vector<double> gains = ThzGetEigenmodes(matrices[0]);
    const ThzMimoBudget budget = link.GetMimoBudget();
    std::vector<double> modes(gains.size());
    std::iota(modes.begin(), modes.end(), 1);
    Sheet sheet;
    sheet.Add("mode", modes);
    sheet.Add("gain_db", Each(gains, ToDb));
    sheet.Add("power_w", budget.powers);
    sheet.Add("capacity_bps", budget.capacities);
    return sheet;
}

std::string
ListBounces(const ThzPath& path)
{
    std::string text;
    for (size_t i = 1; i + 1 < path.points.size(); ++i)
    {
        const Vector& p = path.points[i];
        text += (i > 1 ? " (" : "(") + CsvNumber(p.x) + ':' + CsvNumber(p.y) + ':' +
                CsvNumber(p.z) + ')';
    }
    return text;
}

Sheet
TabulatePaths(const Link& link)
{
    const std::vector<ThzPath> paths = link.GetLobes();
    Sheet sheet;
    const auto add = [&](const std::string& name, const auto& quantity) {
        sheet.Add(name, Each(paths, [&](const ThzPath& path) -> double { return quantity(path); }));
    };
    sheet.columns.push_back({"kind", {}, Each(paths, [](const ThzPath& path) {
                                 return std::string(KINDS[path.kind]);
                             })});
    add("order", std::mem_fn(&ThzPath::order));
    add("length_m", std::mem_fn(&ThzPath::length));
    add("delay_s", std::mem_fn(&ThzPath::delay));
    add("gain_db", [](const ThzPath& path) { return ToDb(path.gain); });
    for (const auto& end :
         {std::pair("departure", &ThzPath::departure), std::pair("arrival", &ThzPath::arrival)})
    {
        add(end.first + std::string("_azimuth_deg"), [&](const ThzPath& path) {
            const Vector& d = path.*end.second;
            return std::atan2(d.y + 0.0, d.x + 0.0) * DEGREES; // adding 0 turns -0 into 0
        });
        add(end.first + std::string("_elevation_deg"), [&](const ThzPath& path) {
            const Vector& d = path.*end.second;
            return std::atan2(d.z, std::hypot(d.x, d.y)) * DEGREES;
        });
    }
    for (const auto& term : {std::pair("spreading_db", &ThzPath::spreading),
                             std::pair("antennas_db", &ThzPath::antennas),
                             std::pair("absorption_db", &ThzPath::absorption),
                             std::pair("surfaces_db", &ThzPath::surfaces),
                             std::pair("blockage_db", &ThzPath::blockage)})
    {
        add(term.first, [&](const ThzPath& path) { return ToDb(path.*term.second); });
    }
    add("crossings", std::mem_fn(&ThzPath::crossings));
    sheet.columns.push_back({"bounces", {}, Each(paths, ListBounces)});
    add("doppler_hz", [](const ThzPath& path) { return path.doppler + 0.0; });
    return sheet;
}

void
AddStatistics(Sheet& sheet, const std::string& prefix, const ThzDelayStatistics& statistics)
{
    sheet.Add(prefix + "rms_delay_spread_s", {statistics.rmsDelaySpread});
    sheet.Add(prefix + "coherence_bandwidth_hz", {statistics.coherenceBandwidth});
    sheet.Add(prefix + "mean_excess_delay_s", {statistics.meanExcessDelay});
    sheet.Add(prefix + "max_excess_delay_s", {statistics.maxExcessDelay});
    sheet.Add(prefix + "correlation_bandwidth_50_hz", {statistics.correlationBandwidth50});
    sheet.Add(prefix + "correlation_bandwidth_90_hz", {statistics.correlationBandwidth90});
}

Sheet
TabulateMetrics(const Link& link)
{
    const ThzLinkBudget budget = link.GetSpectrum().budget;
    SpectrumValue equalised = *budget.bandSnr;
    PayForFading(ChannelAccess::GetPropagation(*link.setup.model).GetDiffuseShares(), equalised);
    const ThzLinkMetrics metrics = ThzGetLinkMetrics(link.GetElements(), link.options.dynamicRange);
    Sheet sheet;
    sheet.Add("gain_db", {ToDb(budget.gain)});
    sheet.Add("rx_power_dbm", {ToDb(1000 * link.options.txPower * budget.gain)});
    sheet.Add("noise_dbm", {ToDb(1000 * budget.noisePower)});
    sheet.Add("snr_db", {ToDb(budget.snr)});
    sheet.Add("capacity_bps", {budget.capacity});
    sheet.Add("flat_capacity_bps", {budget.flatCapacity});
    sheet.Add("radio_rate_bps", {ThzGetAchievableRate(equalised)});
    sheet.Add("first_delay_s", {metrics.firstDelay});
    AddStatistics(sheet, "", metrics.all);
    AddStatistics(sheet, "nlos_", metrics.withoutDirect);
    sheet.Add("k_factor_db", {ToDb(metrics.kFactor)});
    sheet.Add("departure_azimuth_spread_deg", {metrics.departure.azimuth * DEGREES});
    sheet.Add("departure_elevation_spread_deg", {metrics.departure.elevation * DEGREES});
    sheet.Add("arrival_azimuth_spread_deg", {metrics.arrival.azimuth * DEGREES});
    sheet.Add("arrival_elevation_spread_deg", {metrics.arrival.elevation * DEGREES});
    sheet.Add("mean_doppler_hz", {metrics.meanDoppler});
    sheet.Add("doppler_spread_hz", {metrics.dopplerSpread});
    sheet.Add("coherence_time_s", {metrics.coherenceTime});
    sheet.Add("correlation_time_50_s", {metrics.correlationTime50});
    return sheet;
}

Sheet
TabulateImpulse(const Link& link)
{
    const Options& options = link.options;
    const ThzImpulseResponse response = ThzGetImpulseResponse(
        link.setup.model,
        link.GetTx(),
        link.GetRx(),
        options.fMin,
        options.fMax,
        options.taper == "hann" ? ThzImpulseResponse::HANN : ThzImpulseResponse::RECTANGULAR);
    Sheet sheet;
    AddDelays(sheet, response.start, response.step, response.taps.size());
    sheet.Add("gain_db", Each(response.taps, [](Complex h) { return ToDb(std::norm(h)); }));
    AddComplex(sheet, response.taps);
    return sheet;
}

Sheet
TabulateProfile(const Link& link)
{
    const std::vector<ThzPath> paths = link.GetElements();
    const auto first =
        std::find_if(paths.begin(), paths.end(), [](auto& path) { return path.gain > 0; });
    const double step = 1 / link.setup.bandwidth;
    const std::vector<double> profile = ThzGetDelayProfile(paths, step);
    Sheet sheet;
    AddDelays(sheet, first == paths.end() ? 0 : first->delay, step, profile.size());
    sheet.Add("gain_db", Each(profile, ToDb));
    return sheet;
}

} // namespace

void
Sheet::Add(const std::string& name, std::vector<double> numbers)
{
    columns.push_back({name, std::move(numbers), {}});
}

std::vector<double>
Sheet::Get(const std::string& name, double factor) const
{
    const auto column =
        std::find_if(columns.begin(), columns.end(), [&](auto& c) { return c.name == name; });
    return Each(columns.at(column - columns.begin()).numbers,
                [factor](double x) { return factor * x; });
}

void
Sheet::Print(std::ostream& out,
             bool header,
             const std::string& name,
             const std::string& field) const
{
    const auto printRow = [&](const std::string& first, const auto& cell) {
        std::string row = name.empty() ? "" : first + ',';
        for (const Column& column : columns)
        {
            row += cell(column) + ',';
        }
        row.back() = '\n';
        out << row;
    };
    if (header)
    {
        printRow(CsvText(name), [](const Column& column) { return column.name; });
    }
    for (size_t i = 0; i < columns[0].numbers.size() + columns[0].texts.size(); ++i)
    {
        printRow(field, [i](const Column& column) {
            return column.texts.empty() ? CsvNumber(column.numbers[i]) : CsvText(column.texts[i]);
        });
    }
}

Sheet
Tabulate(const Link& link, const std::string& output)
{
    return output == "spectrum"   ? TabulateSpectrum(link)
           : output == "transfer" ? TabulateTransfer(link)
           : output == "paths"    ? TabulatePaths(link)
           : output == "impulse"  ? TabulateImpulse(link)
           : output == "mimo"     ? TabulateMimo(link)
           : output == "profile"  ? TabulateProfile(link)
                                  : TabulateMetrics(link);
}

} // namespace ns3::thz::tool
