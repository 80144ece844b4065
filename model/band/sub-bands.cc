// SPDX-License-Identifier: GPL-2.0-only

#include "band/sub-bands.h"

#include "core/message.h"
#include "field/carriers.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

using Panel = AbsorptionProfile::Panel;

constexpr double MAX_PANELS = 1 << 23;  //!< in one span
constexpr int MAX_REFINEMENTS = 6;      //!< halvings of a panel that sample the medium again
constexpr double MAX_BEND = 0.01;       //!< of k in a panel, over k
constexpr int MAX_HALVINGS = 14;        //!< of a panel into sub-bands
constexpr double LONE_VARIATION = 0.02; //!< of k L across a sub-band that fills its band
constexpr double MAX_VARIATION = 0.2;   //!< and across one of many, whose errors cancel
constexpr double MAX_PHASE_BEND = 0.03; //!< of a ray across a sub-band, rad
constexpr double SAME_WIDTH = 5e-4;     //!< relative; the error of a cross term is no larger

/** One sub-band, before the sub-bands are grouped. */
struct SubBand
{
    uint32_t band;
    double weight;
    double frequency;
    double width;
    double absorption;
    double turns[3];   //!< at its start, middle and end
    Complex twists[3]; //!< likewise

    double TurnsAcross() const
    {
        return turns[2] - turns[0];
    }

    double TwistsAcross() const
    {
        return (twists[2] - twists[0]).real();
    }
};

/** @return one half of a panel, given k at the middle of that half */
Panel
Half(const Panel& panel, int side, double k)
{
    const double middle = 0.5 * (panel.low + panel.high);
    return side == 0 ? Panel{panel.low, middle, {panel.k[0], k, panel.k[1]}}
                     : Panel{middle, panel.high, {panel.k[1], k, panel.k[2]}};
}

/** Cuts one part into sub-bands by halving. */
struct Cutter
{
    const ThzMedium& medium;
    const Resolution& resolution;
    const BandPart& part;
    double clearest; //!< the part's least k
    std::vector<SubBand>& subBands;

    /** @return whether a sub-band is narrow enough, given the range of k in it */
    bool IsFine(const SubBand& subBand, double kMin, double kMax) const
    {
        if (subBand.width > resolution.relativeWidth * subBand.frequency)
        {
            return false;
        }
        // The weaker circular wave is absorbed less than the mean
        const double relief = 4 * PI * std::abs(subBand.twists[1].imag());
        const double k = Max(kMin - relief, 1e-300);
        if (k * resolution.shortest > 4 * 750)
        {
            return true; // every path underflows
        }
        // Paths that arrive much weaker than the shortest, or than in the band's clearest place,
        // do not count
        const double excess = Max(kMin - relief - clearest, 1e-300);
        const double length =
            std::min({resolution.longest, resolution.shortest + 30 / k, 4 / excess});
        const double variation =
            length *
            (kMax - kMin + 4 * PI * std::abs((subBand.twists[2] - subBand.twists[0]).imag()));
        if (!resolution.interferes)
        {
            return variation <= MAX_VARIATION;
        }
        const double bend =
            std::abs(subBand.turns[0] - 2 * subBand.turns[1] + subBand.turns[2]) +
            std::abs(subBand.twists[0] - 2.0 * subBand.twists[1] + subBand.twists[2]);
        return variation <= Min(MAX_VARIATION, LONE_VARIATION / std::sqrt(subBand.weight)) &&
               2 * PI * bend * length <= MAX_PHASE_BEND;
    }

    /** Add the sub-bands for some adjoining panels. */
    void Cut(const Panel* first, const Panel* last, int halvings) const
    {
        const double low = first->low;
        const double high = (last - 1)->high;
        const double width = high - low;
        const double share = width > 0 ? width / (part.high - part.low) : 1;
        SubBand subBand{part.band, part.weight * share, 0.5 * (low + high), width, 0, {}, {}};
        double kMin = HUGE_VAL;
        double kMax = 0;
        for (const Panel* panel = first; panel != last; ++panel)
        {
            const auto& k = panel->k;
            kMin = std::min({kMin, k[0], k[1], k[2]});
            kMax = std::max({kMax, k[0], k[1], k[2]});
            const double weight = width > 0 ? (panel->high - panel->low) / width : 1;
            subBand.absorption += weight * (k[0] + 4 * k[1] + k[2]) / 6;
        }
        const double places[] = {low, subBand.frequency, high};
        for (int i = 0; i < 3; ++i)
        {
            subBand.turns[i] = places[i] / LIGHT_SPEED * GetCheckedIndex(medium, places[i]);
            subBand.twists[i] = places[i] / LIGHT_SPEED * medium.GetChirality(places[i]);
        }

        if (halvings == MAX_HALVINGS || width < 1e-13 * low || IsFine(subBand, kMin, kMax))
        {
            subBands.push_back(subBand);
        }
        else if (last - first > 1)
        {
            const Panel* middle = std::partition_point(first + 1, last - 1, [&](const Panel& p) {
                return 0.5 * (p.low + p.high) < subBand.frequency;
            });
            Cut(first, middle, 0);
            Cut(middle, last, 0);
        }
        else
        {
            const auto& k = first->k;
            for (int side = 0; side < 2; ++side)
            {
                const double quarter = (3 * k[2 * side] + 6 * k[1] - k[2 - 2 * side]) / 8;
                const Panel half = Half(*first, side, Max(0, quarter));
                Cut(&half, &half + 1, halvings + 1);
            }
        }
    }
};

/** @return whether a ray's phase runs alike across two sub-bands */
bool
IsAlike(const SubBand& a, const SubBand& b)
{
    const double slack = SAME_WIDTH * std::abs(a.TurnsAcross());
    return std::abs(a.width - b.width) <= SAME_WIDTH * a.width &&
           std::abs(a.TurnsAcross() - b.TurnsAcross()) <= slack &&
           std::abs(a.TwistsAcross() - b.TwistsAcross()) <=
               SAME_WIDTH * std::abs(a.TwistsAcross()) + 1e-6 * slack;
}

/** @return whether the first count values lie on a straight line, but for rounding */
bool
IsEven(const std::vector<double>& values, size_t count)
{
    for (size_t i = 1; i + 1 < count; ++i)
    {
        const double line = values[0] + (values[count - 1] - values[0]) * i / (count - 1);
        if (std::abs(values[i] - line) > 1e-13 * std::abs(line))
        {
            return false;
        }
    }
    return true;
}

/** @return sub-bands that are alike, as columns */
SubBands
ToColumns(const SubBand* first, const SubBand* last)
{
    SubBands subBands;
    const SubBand& typical = first[(last - first) / 2];
    subBands.width = typical.width;
    subBands.turnsAcross = typical.TurnsAcross();
    subBands.twistsAcross = typical.TwistsAcross();
    subBands.consecutive = true;
    const size_t count = last - first;
    for (size_t i = 0; i < count + SubBands::PADDING; ++i)
    {
        const SubBand& subBand = first[std::min(i, count - 1)];
        if (i < count)
        {
            subBands.band.push_back(subBand.band);
            subBands.consecutive = subBands.consecutive && subBand.band == first->band + i;
        }
        subBands.weight.push_back(subBand.weight);
        subBands.frequency.push_back(subBand.frequency);
        subBands.absorption.push_back(subBand.absorption);
        subBands.turns.push_back(subBand.turns[1]);
        subBands.twists.push_back(subBand.twists[1].real());
        subBands.dichroism.push_back(-4 * PI * subBand.twists[1].imag());
    }
    const auto range = std::minmax_element(subBands.absorption.begin(), subBands.absorption.end());
    subBands.leastAbsorption = *range.first;
    subBands.greatestAbsorption = *range.second;
    subBands.even =
        IsEven(subBands.frequency, count) && IsEven(subBands.turns, count) &&
        IsEven(subBands.twists, count) &&
        std::all_of(first, last, [](const SubBand& c) { return c.twists[1].imag() == 0; });
    return subBands;
}

/** @return the sub-bands in groups that are alike */
std::vector<SubBands>
Group(std::vector<SubBand>& subBands)
{
    std::sort(subBands.begin(), subBands.end(), [](const SubBand& a, const SubBand& b) {
        return a.width < b.width;
    });
    std::vector<SubBands> groups;
    const SubBand* const end = subBands.data() + subBands.size();
    for (SubBand* first = subBands.data(); first != end;)
    {
        SubBand* last = first;
        while (last != end && last->width <= first->width * (1 + 0.5 * SAME_WIDTH))
        {
            ++last;
        }
        std::sort(first, last, [](const SubBand& a, const SubBand& b) {
            return std::tie(a.frequency, a.band) < std::tie(b.frequency, b.band);
        });
        // A dispersive medium breaks sub-bands of one width into several groups
        while (first != last)
        {
            SubBand* unlike = std::find_if(first + 1, last, [&](const SubBand& c) {
                return !IsAlike(*first, c);
            });
            groups.push_back(ToColumns(first, unlike));
            first = unlike;
        }
    }
    return groups;
}

} // namespace

std::vector<double>
GetCheckedAbsorption(const ThzMedium& medium, const std::vector<double>& frequencies)
{
    std::vector<double> k = medium.GetAbsorption(frequencies);
    for (size_t i = 0; i < frequencies.size(); ++i)
    {
        if (i >= k.size() || !(k[i] >= 0 && std::isfinite(k[i])))
        {
            Fail(medium.GetInstanceTypeId().GetName(),
                 " has no valid absorption at ",
                 FormatFrequency(frequencies[i]),
                 "; it must be finite and not negative");
        }
    }
    return k;
}

AbsorptionProfile::AbsorptionProfile(const ThzMedium& medium, std::vector<BandPart> parts)
    : m_parts(std::move(parts))
{
    double low = HUGE_VAL;
    double high = 0;
    for (const BandPart& part : m_parts)
    {
        low = Min(low, part.low);
        high = Max(high, part.high);
    }
    const double step = medium.GetResolution(low, high);
    if (!(high - low <= MAX_PANELS * step / 2))
    {
        Fail("the medium's lines need a step of ",
             FormatFrequency(step),
             ", too fine for a band from ",
             FormatFrequency(low),
             "; allowed: ",
             FormatFrequency(MAX_PANELS * step / 2),
             " of bandwidth");
    }

    // Panels halve their part, so that sub-bands come in few widths
    std::vector<double> frequencies;
    std::vector<size_t> samples;
    for (const BandPart& part : m_parts)
    {
        m_first.push_back(m_panels.size());
        size_t count = 1;
        while (count * step < part.high - part.low)
        {
            count *= 2;
        }
        auto edge = [&](size_t i) {
            return i == count ? part.high : part.low + (part.high - part.low) * i / count;
        };
        for (size_t i = 0; i < count; ++i)
        {
            const Panel panel{edge(i), edge(i + 1), {}};
            if (frequencies.empty() || frequencies.back() != panel.low)
            {
                frequencies.push_back(panel.low);
            }
            samples.push_back(frequencies.size() - 1);
            frequencies.insert(frequencies.end(), {0.5 * (panel.low + panel.high), panel.high});
            m_panels.push_back(panel);
        }
    }
    m_first.push_back(m_panels.size());
    const std::vector<double> k = GetCheckedAbsorption(medium, frequencies);
    for (size_t i = 0; i < m_panels.size(); ++i)
    {
        std::copy_n(&k[samples[i]], 3, m_panels[i].k);
    }
    for (int round = 0; round < MAX_REFINEMENTS && Refine(medium); ++round)
    {
    }

    least = HUGE_VAL;
    for (const Panel& panel : m_panels)
    {
        least = std::min({least, panel.k[0], panel.k[1], panel.k[2]});
        greatest = std::max({greatest, panel.k[0], panel.k[1], panel.k[2]});
    }
}

bool
AbsorptionProfile::Refine(const ThzMedium& medium)
{
    auto bends = [](const Panel& panel) {
        return std::abs(panel.k[0] - 2 * panel.k[1] + panel.k[2]) > MAX_BEND * panel.k[1] + 1e-9;
    };
    std::vector<double> frequencies;
    for (const Panel& panel : m_panels)
    {
        if (bends(panel))
        {
            const double quarter = 0.25 * (panel.high - panel.low);
            frequencies.insert(frequencies.end(), {panel.low + quarter, panel.high - quarter});
        }
    }
    if (frequencies.empty())
    {
        return false;
    }
    const std::vector<double> k = GetCheckedAbsorption(medium, frequencies);
    std::vector<Panel> panels;
    size_t part = 0;
    size_t sample = 0;
    for (size_t i = 0; i < m_panels.size(); ++i)
    {
        if (m_first[part] == i)
        {
            m_first[part++] = panels.size();
        }
        if (bends(m_panels[i]))
        {
            panels.push_back(Half(m_panels[i], 0, k[sample++]));
            panels.push_back(Half(m_panels[i], 1, k[sample++]));
        }
        else
        {
            panels.push_back(m_panels[i]);
        }
    }
    m_first.back() = panels.size();
    m_panels = std::move(panels);
    return true;
}

std::vector<SubBands>
AbsorptionProfile::Cut(const ThzMedium& medium, const Resolution& resolution) const
{
    std::vector<SubBand> subBands;
    for (size_t i = 0; i < m_parts.size(); ++i)
    {
        const Panel* first = m_panels.data() + m_first[i];
        const Panel* last = m_panels.data() + m_first[i + 1];
        double clearest = HUGE_VAL;
        std::for_each(first, last, [&](const Panel& panel) {
            clearest = std::min({clearest, panel.k[0], panel.k[1], panel.k[2]});
        });
        Cutter{medium, resolution, m_parts[i], clearest, subBands}.Cut(first, last, 0);
    }
    return Group(subBands);
}

size_t
AbsorptionProfile::GetBytes() const
{
    return m_parts.capacity() * sizeof(BandPart) + m_panels.capacity() * sizeof(Panel) +
           m_first.capacity() * sizeof(size_t);
}

} // namespace ns3::thz
