// SPDX-License-Identifier: GPL-2.0-only

#include "medium/gases.h"

#include "io/table.h"
#include "medium/line-spectrum.h"
#include "medium/molecules.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>
#include <numeric>
#include <set>

namespace ns3::thz
{

namespace
{

/** A line whose peak is under this share of all absorption there needs no resolving. */
constexpr double VISIBLE_SHARE = 0.01;

/** Frequencies at which the lines fall short. */
struct Shortfall
{
    double fMin;         //!< Hz
    double fMax;         //!< Hz
    std::string warning; //!< for a band that reaches into them
};

/** Lines and continuum together. */
class Gases : public Absorber
{
  public:
    Gases(const Spectroscopy& data, const Air& air, bool withContinuum)
        : m_lines(data.lines, data.partition, air),
          m_continuum(data.continuum, air),
          m_factors(withContinuum ? GetContinuumFactors(air) : ContinuumValues{})
    {
    }

    void Check(double fMin, double fMax) const override
    {
        for (const ValidRange& range : ranges)
        {
            range.Require(fMin, fMax);
        }
        for (const Shortfall& shortfall : shortfalls)
        {
            if (fMax > shortfall.fMin && fMin < shortfall.fMax)
            {
                WarnOnce(shortfall.warning, shortfall.warning);
            }
        }
    }

    double At(double frequency) const override
    {
        const double nu = frequency / HZ_PER_WAVENUMBER;
        return std::max(0.0, m_lines.At(nu) + Smooth(nu));
    }

    double GetResolution(double fMin, double fMax) const override
    {
        if (!m_visible)
        {
            m_visible = FindVisibleLines();
        }
        return Resolve(*m_visible, fMin, fMax);
    }

    std::vector<ValidRange> ranges;    //!< a frequency must lie in each
    std::vector<Shortfall> shortfalls; //!< and should lie in none of these

  private:
    double Smooth(double nu) const
    {
        const ContinuumValues values = m_continuum.At(nu);
        return std::inner_product(values.begin(), values.end(), m_factors.begin(), 0.0);
    }

    std::vector<Feature> FindVisibleLines() const
    {
        std::vector<Feature> visible;
        for (const LineProfile& line : m_lines.GetProfiles())
        {
            const double f = line.centre * HZ_PER_WAVENUMBER;
            // The continuum is cheap, and already hides most lines.
            if (f < 1.1 * ranges.front().fMax && line.peak > VISIBLE_SHARE * Smooth(line.centre) &&
                line.peak > VISIBLE_SHARE * At(f))
            {
                visible.push_back({f, line.width * HZ_PER_WAVENUMBER});
            }
        }
        return visible;
    }

    LineSpectrum m_lines;
    Continuum m_continuum;
    ContinuumValues m_factors;
    mutable std::optional<std::vector<Feature>> m_visible; //!< found when first needed
};

/**
 * A .par file has no place for line mixing. If it holds oxygen's whole 60 GHz band, take that
 * band's mixing, and the non-resonant line that belongs to it, from the built-in table.
 */
void
BorrowOxygenMixing(std::vector<Line>& lines)
{
    if (std::any_of(lines.begin(), lines.end(), std::mem_fn(&Line::IsMixed)))
    {
        return;
    }
    std::vector<std::pair<Line*, const Line*>> matches;
    std::vector<Line> nonResonant;
    for (const Line& known : Spectroscopy::GetBuiltIn().lines)
    {
        if (!known.IsMixed())
        {
            continue;
        }
        if (known.energy < 0)
        {
            nonResonant.push_back(known);
            continue;
        }
        const auto found = std::find_if(lines.begin(), lines.end(), [&](const Line& line) {
            return line.molecule == known.molecule && std::abs(line.nu - known.nu) < 2e-4 &&
                   std::abs(line.strength / known.strength - 1) < 0.2;
        });
        if (found != lines.end())
        {
            matches.emplace_back(&*found, &known);
        }
        else if (known.strength > 1e-27)
        {
            return; // mixing holds only for the whole band, but for its faint ends
        }
    }
    for (const auto& [line, known] : matches)
    {
        // The coefficients were fitted together with these widths.
        line->mixing = known->mixing;
        line->gammaAir = known->gammaAir;
        line->gammaSelf = known->gammaSelf;
        line->nAir = known->nAir;
    }
    lines.insert(lines.begin(), nonResonant.begin(), nonResonant.end());
}

/** Throw unless the gases with lines and the gases with ratios agree. */
void
RequireRatios(const std::set<int>& listed, const Air& air)
{
    for (int molecule : listed)
    {
        if (molecule != WATER && air.gases.count(molecule) == 0)
        {
            const std::string name = GetFormula(molecule);
            Fail("LineFiles has lines of ",
                 name,
                 " (molecule ",
                 molecule,
                 "), whose ratio in air is unknown; set Gases to ",
                 name,
                 "=RATIO, or to others=0 to leave such gases out");
        }
    }
    for (const auto& [molecule, ratio] : air.gases)
    {
        const auto usual = GetUsualGases().find(molecule);
        const bool given = usual == GetUsualGases().end() || usual->second != ratio;
        const bool collides = molecule == NITROGEN || molecule == OXYGEN;
        if (given && ratio > 0 && !collides && listed.count(molecule) == 0)
        {
            Fail("Gases gives a ratio for ",
                 GetFormula(molecule),
                 ", of which LineFiles has no lines");
        }
    }
}

/** @return where a molecule's lines have a gap, widened by the reach of the missing wings */
std::vector<Shortfall>
FindGaps(const std::vector<Line>& lines, int molecule, double firstLine, double reach)
{
    constexpr double WIDEST_SPACING = 25; // 1/cm, in a full list
    std::vector<Shortfall> gaps;
    const auto add = [&](double low, double high) {
        const auto format = [](double nu) { return FormatFrequency(nu * HZ_PER_WAVENUMBER); };
        const std::string where = std::isinf(high) ? (low == 0 ? "" : " above " + format(low))
                                  : low == 0       ? " below " + format(high)
                                                   : " from " + format(low) + " to " + format(high);
        gaps.push_back({(low - reach) * HZ_PER_WAVENUMBER,
                        (high + reach) * HZ_PER_WAVENUMBER,
                        "LineFiles does not cover the band: it has no lines of " +
                            GetFormula(molecule) + where + ", so absorption reads low"});
    };
    double last = 0;
    for (const Line& line : lines)
    {
        if (line.molecule == molecule)
        {
            if (line.nu - last > (last == 0 ? firstLine : WIDEST_SPACING))
            {
                add(last, line.nu);
            }
            last = std::max(line.nu, 1e-9);
        }
    }
    add(last, HUGE_VAL);
    return gaps;
}

std::vector<Shortfall>
FindShortfalls(const std::vector<Line>& lines, const Air& air)
{
    // The first strong lines are water's at 183 GHz and oxygen's at 60 GHz.
    std::vector<Shortfall> shortfalls;
    if (air.water > 0)
    {
        shortfalls = FindGaps(lines, WATER, 6.2, WATER_CUT_OFF);
    }
    if (air.gases.at(OXYGEN) > 0)
    {
        // In humid air oxygen matters up to its 119 GHz line; in dry air, as far as it has lines.
        const double end = air.water > 0 ? 125e9 : 5e12;
        for (const Shortfall& gap : FindGaps(lines, OXYGEN, 2, 0))
        {
            if (gap.fMin < end)
            {
                shortfalls.push_back({gap.fMin, std::min(gap.fMax, end), gap.warning});
            }
        }
    }
    // Weak lines fill the 60 GHz band even in a list that lacks the strong ones.
    const auto isStrong = [](const Line& line) {
        return line.molecule == OXYGEN && line.nu > 1.8 && line.nu < 2.2 && line.strength > 1e-26;
    };
    const auto hasLow = [](const Shortfall& gap) { return gap.fMin <= 60e9 && gap.fMax >= 60e9; };
    if (air.gases.at(OXYGEN) > 0 && std::none_of(lines.begin(), lines.end(), isStrong) &&
        std::none_of(shortfalls.begin(), shortfalls.end(), hasLow))
    {
        shortfalls.push_back({0,
                              125e9,
                              "LineFiles does not cover the band: it lacks the strong lines of O2 "
                              "round 60 GHz, so absorption reads low"});
    }
    // Water's Doppler width is 1.5e-6 of the frequency, and its pressure width about 30 kHz/Pa.
    shortfalls.push_back({0.3 * 30e3 * air.pressure / 1.5e-6,
                          HUGE_VAL,
                          "at this Pressure and frequency the lines' Doppler width matters, which "
                          "LineByLine leaves out, so their peaks read high"});
    return shortfalls;
}

void
RequireFitted(const char* name, double value, const double (&range)[2], const char* unit)
{
    if (value < range[0] || value > range[1])
    {
        Fail(name,
             " is ",
             value,
             unit,
             ", outside the fit of AbsorptionModel=BuiltIn; allowed: ",
             range[0],
             " to ",
             range[1],
             unit,
             ". Use AbsorptionModel=LineByLine for other air");
    }
}

} // namespace

std::string
SpectroscopyFiles::GetStamp() const
{
    std::vector<std::string> paths = SplitList(lines, ',');
    paths.insert(paths.end(), {continuum, collisions, partition});
    std::string stamp;
    for (const std::string& path : paths)
    {
        std::error_code unused; // a file that is missing is reported when it is read
        const auto time = std::filesystem::last_write_time(path, unused).time_since_epoch();
        const auto size = std::filesystem::file_size(path, unused);
        stamp += Text(path, "\n", static_cast<long long>(time.count()), " ", size, "\n");
    }
    return stamp;
}

const Spectroscopy&
Spectroscopy::GetBuiltIn()
{
    static const Spectroscopy data{
        ReadLineTable(Table::FromBuiltIn("air/effective-lines.csv")),
        PartitionSums::GetBuiltIn(),
        {ContinuumFit::FromBuiltIn("air/effective-continuum.csv"), std::nullopt, std::nullopt}};
    return data;
}

Spectroscopy
Spectroscopy::Read(const SpectroscopyFiles& files)
{
    const std::vector<std::string> paths = SplitList(files.lines, ',');
    if (paths.empty())
    {
        Fail("AbsorptionModel=LineByLine needs LineFiles: HITRAN .par, HAPI .data or CSV line "
             "lists, separated by commas");
    }
    Spectroscopy data{ReadLineFiles(paths),
                      PartitionSums::GetBuiltIn(),
                      {ContinuumFit::FromBuiltIn("air/continuum.csv"), std::nullopt, std::nullopt}};
    BorrowOxygenMixing(data.lines);
    if (!files.partition.empty())
    {
        data.partition.ReadFile(files.partition);
    }
    if (!files.continuum.empty())
    {
        data.continuum.water.emplace(files.continuum);
    }
    if (!files.collisions.empty())
    {
        data.continuum.collisions.emplace(files.collisions);
    }
    return data;
}

void
RequireFittedAir(const Air& air)
{
    RequireFitted("Temperature", air.temperature, FITTED_TEMPERATURES, " K");
    RequireFitted("Pressure", air.pressure, FITTED_PRESSURES, " Pa");
}

std::unique_ptr<Absorber>
MakeBuiltInGases(const Air& air)
{
    auto gases = std::make_unique<Gases>(Spectroscopy::GetBuiltIn(), air, true);
    gases->ranges = {{FITTED_FREQUENCIES[0],
                      FITTED_FREQUENCIES[1],
                      "AbsorptionModel=BuiltIn",
                      "ItuP676 and LineByLine start at 1 GHz, and LineByLine reaches further"}};
    return gases;
}

std::unique_ptr<Absorber>
MakeLineByLineGases(const Spectroscopy& data, const Air& air, bool withContinuum)
{
    std::set<int> listed;
    for (const Line& line : data.lines)
    {
        listed.insert(line.molecule);
    }
    RequireRatios(listed, air);

    auto gases = std::make_unique<Gases>(data, air, withContinuum);
    gases->shortfalls = FindShortfalls(data.lines, air);
    const auto& [fit, water, collisions] = data.continuum;
    const bool usesFit = withContinuum && !(water && collisions);
    gases->ranges = {
        {1e9,
         usesFit ? ContinuumFit::MAX_NU * HZ_PER_WAVENUMBER : 100e12,
         "AbsorptionModel=LineByLine",
         usesFit ? "Its continuum ends there; see ContinuumFile and CollisionFile" : ""}};
    if (withContinuum && water)
    {
        gases->ranges.push_back(water->range);
    }
    if (withContinuum && collisions)
    {
        gases->ranges.push_back(collisions->range);
    }
    return gases;
}

} // namespace ns3::thz
