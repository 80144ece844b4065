// SPDX-License-Identifier: GPL-2.0-only

#include "thz-dielectric-medium.h"

#include "core/math.h"
#include "io/optical-table.h"
#include "io/table.h"
#include "io/text-file.h"
#include "medium/air.h"

#include "ns3/double.h"
#include "ns3/string.h"

#include <algorithm>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzDielectricMedium);

namespace
{

constexpr double PRESET_LIMIT = 2e12; //!< Hz; the presets' fits end about here

/** One term strength / (1 + (j omega time)^alpha)^beta. */
struct Relaxation
{
    double strength;
    double time;
    double alpha;
    double beta;
};

/** @return the terms of a list such as "73.4:8.24e-12,89.6:15.9e-12:0.95:0.96" */
std::vector<Relaxation>
ParseRelaxations(const std::string& list)
{
    std::vector<Relaxation> relaxations;
    for (const std::string& term : thz::SplitList(list, ','))
    {
        std::vector<double> numbers;
        for (const std::string& part : thz::SplitList(term, ':'))
        {
            numbers.push_back(thz::ParseNumber(part).value_or(-1));
        }
        const size_t count = numbers.size();
        numbers.resize(4, 1);
        const Relaxation r{numbers[0], numbers[1], numbers[2], numbers[3]};
        if (count < 2 || count > 4 || r.strength < 0 || r.strength > 1e9 || r.time <= 0 ||
            r.time > 0.1 || r.alpha <= 0 || r.alpha > 1 || r.beta <= 0 || r.beta > 1)
        {
            thz::Fail("Relaxations has '",
                      term,
                      "'; allowed: STRENGTH:TIME[:ALPHA[:BETA]], with a strength of 0 to 1e9, a "
                      "time up to 0.1 s, and exponents over 0 and up to 1");
        }
        relaxations.push_back(r);
    }
    return relaxations;
}

} // namespace

struct ThzDielectricMedium::Prepared
{
    /** Take a row of the built-in table. */
    void UsePreset(const std::string& name)
    {
        const auto presets = thz::Table::FromBuiltIn("media/presets.csv");
        std::string names;
        for (size_t row = 0; row < presets.GetRowCount(); ++row)
        {
            if (thz::Lower(presets.GetText(row, 0)) == thz::Lower(name))
            {
                preset = presets.GetText(row, 0);
                permittivity = presets.GetNumber(row, 1);
                relaxations = ParseRelaxations(std::string(presets.GetText(row, 2)));
                conductivity = presets.GetNumber(row, 3);
                return;
            }
            names.append(row == 0 ? "" : ", ").append(presets.GetText(row, 0));
        }
        thz::Fail("Preset is '", name, "'; allowed: ", names);
    }

    /** @return n - j kappa */
    thz::Complex GetIndex(double frequency) const
    {
        range.Require(frequency, frequency);
        if (table)
        {
            return table->GetIndex(std::clamp(frequency, range.fMin, range.fMax));
        }
        const double omega = 2 * thz::PI * frequency;
        thz::Complex eps(permittivity, -conductivity / (omega * thz::VACUUM_PERMITTIVITY));
        for (const auto& [strength, time, alpha, beta] : relaxations)
        {
            const thz::Complex term(0, omega * time);
            const thz::Complex base = 1.0 + (alpha == 1 ? term : std::pow(term, alpha));
            eps += strength / (beta == 1 ? base : std::pow(base, beta));
        }
        return std::sqrt(eps);
    }

    uint64_t revision{0};                   //!< that this is for
    std::string preset;                     //!< or empty
    double permittivity{1};                 //!< above all relaxations
    std::vector<Relaxation> relaxations;    //!< the terms
    double conductivity{0};                 //!< S/m
    std::optional<thz::OpticalTable> table; //!< in place of those

    thz::ValidRange range{1, 1e15, "ThzDielectricMedium", ""}; //!< where GetIndex() holds
};

TypeId
ThzDielectricMedium::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzDielectricMedium")
            .SetParent<ThzMedium>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzDielectricMedium>()
            .AddAttribute("Preset",
                          "Water, Blood, Skin (the epidermis) or Dermis; or empty.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&ThzDielectricMedium::m_preset)),
                          MakeStringChecker())
            .AddAttribute("Permittivity",
                          "The relative permittivity at frequencies above all relaxations.",
                          DoubleValue(1),
                          ThzWatch(MakeDoubleAccessor(&ThzDielectricMedium::m_permittivity)),
                          MakeThzRangeChecker("Permittivity", 1, 1e4))
            .AddAttribute("Relaxations",
                          "Terms STRENGTH:TIME (Debye) or STRENGTH:TIME:ALPHA:BETA "
                          "(Havriliak-Negami), separated by commas; times in s.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&ThzDielectricMedium::m_relaxations)),
                          MakeStringChecker())
            .AddAttribute("Conductivity",
                          "The static conductivity, in S/m.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&ThzDielectricMedium::m_conductivity)),
                          MakeThzRangeChecker("Conductivity", 0, 1e8, "S/m"))
            .AddAttribute("File",
                          "A table of n and k, or n and alpha, against frequency; or empty.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&ThzDielectricMedium::m_file)),
                          MakeStringChecker())
            .AddAttribute("Temperature",
                          "The temperature, in K. It sets the noise, not the permittivity.",
                          DoubleValue(296),
                          ThzWatch(MakeDoubleAccessor(&ThzDielectricMedium::m_temperature)),
                          MakeThzRangeChecker("Temperature", 0, 2000, "K"));
    return tid;
}

ThzDielectricMedium::ThzDielectricMedium()
    : m_prepared(std::make_unique<Prepared>())
{
}

ThzDielectricMedium::~ThzDielectricMedium() = default;

const ThzDielectricMedium::Prepared&
ThzDielectricMedium::Prepare() const
{
    if (m_prepared->revision == GetRevision())
    {
        return *m_prepared;
    }
    const bool custom = m_permittivity != 1 || !m_relaxations.empty() || m_conductivity != 0;
    if (custom + !m_preset.empty() + !m_file.empty() > 1)
    {
        thz::Fail("ThzDielectricMedium takes one of Preset, File, or Permittivity with Relaxations "
                  "and Conductivity");
    }
    Prepared prepared;
    prepared.permittivity = m_permittivity;
    prepared.relaxations = ParseRelaxations(m_relaxations);
    prepared.conductivity = m_conductivity;
    if (!m_preset.empty())
    {
        prepared.UsePreset(m_preset);
    }
    if (!m_file.empty())
    {
        const auto& table = prepared.table.emplace(thz::OpticalTable::FromFile(m_file));
        prepared.range = {table.GetMinFrequency(), table.GetMaxFrequency(), m_file, ""};
    }
    prepared.revision = GetRevision();
    return *m_prepared = std::move(prepared);
}

std::complex<double>
ThzDielectricMedium::GetComplexIndex(double frequency) const
{
    return Prepare().GetIndex(frequency);
}

double
ThzDielectricMedium::GetRefractiveIndex(double frequency) const
{
    return GetComplexIndex(frequency).real();
}

double
ThzDielectricMedium::GetResolution(double fMin, double fMax) const
{
    const double smooth = ThzMedium::GetResolution(fMin, fMax);
    const auto& table = Prepare().table;
    return table ? std::min(smooth, table->GetSpacing(fMin, fMax)) : smooth;
}

double
ThzDielectricMedium::GetTemperature() const
{
    return m_temperature;
}

std::vector<double>
ThzDielectricMedium::DoGetAbsorption(const std::vector<double>& frequencies) const
{
    const Prepared& prepared = Prepare();
    std::vector<double> k;
    k.reserve(frequencies.size());
    bool beyond = false;
    for (double f : frequencies)
    {
        k.push_back(4 * thz::PI * f * std::abs(prepared.GetIndex(f).imag()) / thz::LIGHT_SPEED);
        beyond |= f > 1.001 * PRESET_LIMIT;
    }
    if (beyond && !prepared.preset.empty())
    {
        thz::WarnOnce("preset " + prepared.preset,
                      "Preset=" + prepared.preset +
                          " lacks water's resonances above 2 THz, so absorption reads low there; "
                          "give measured n and k as File");
    }
    return k;
}

} // namespace ns3
