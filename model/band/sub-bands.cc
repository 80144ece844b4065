// SPDX-License-Identifier: GPL-2.0-only

#include "thz-cells.h"

#include "thz-tones.h"

#include "ns3/thz-message.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

using Panel = AbsorptionProfile::Panel;

constexpr double MAX_PANELS = 1 << 23;  //!< in one span
constexpr int MAX_REFINEMENTS = 6;      //!< halvings of a panel that sample the medium again
constexpr double MAX_BEND = 0.01;       //!< of k in a panel, over k
constexpr int MAX_HALVINGS = 14;        //!< of a panel into cells
constexpr double LONE_VARIATION = 0.02; //!< of k L across a cell that fills its band
constexpr double MAX_VARIATION = 0.2;   //!< and across one of many, whose errors cancel
constexpr double MAX_PHASE_BEND = 0.03; //!< of a ray across a cell, rad
constexpr double SAME_WIDTH = 5e-4;     //!< relative; the error of a cross term is no larger

/** One cell, before the cells are grouped. */
struct Cell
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

/** Cuts one part into cells by halving. */
struct Cutter
{
    const ThzMedium& medium;
    const Fineness& fineness;
    const Part& part;
    double clearest; //!< the part's least k
    std::vector<Cell>& cells;

    /** @return whether a cell is narrow enough, given the range of k in it */
    bool IsFine(const Cell& cell, double kMin, double kMax) const
    {
        if (cell.width > fineness.relativeWidth * cell.frequency)
        {
            return false;
        }
        // The weaker circular wave is absorbed less than the mean
        const double relief = 4 * PI * std::abs(cell.twists[1].imag());
        const double k = Max(kMin - relief, 1e-300);
        if (k * fineness.shortest > 4 * 750)
        {
            return true; // every path underflows
        }
        // Paths that arrive much weaker than the shortest, or than in the band's clearest place,
        // do not count
        const double excess = Max(kMin - relief - clearest, 1e-300);
        const double length = std::min({fineness.longest, fineness.shortest + 30 / k, 4 / excess});
        const double variation =
            length * (kMax - kMin + 4 * PI * std::abs((cell.twists[2] - cell.twists[0]).imag()));
        if (!fineness.interferes)
        {
            return variation <= MAX_VARIATION;
        }
        const double bend = std::abs(cell.turns[0] - 2 * cell.turns[1] + cell.turns[2]) +
                            std::abs(cell.twists[0] - 2.0 * cell.twists[1] + cell.twists[2]);
        return variation <= Min(MAX_VARIATION, LONE_VARIATION / std::sqrt(cell.weight)) &&
               2 * PI * bend * length <= MAX_PHASE_BEND;
    }

    /** Add the cells for some adjoining panels. */
    void Cut(const Panel* first, const Panel* last, int halvings) const
    {
        const double low = first->low;
        const double high = (last - 1)->high;
        const double width = high - low;
        const double share = width > 0 ? width / (part.high - part.low) : 1;
        Cell cell{part.band, part.weight * share, 0.5 * (low + high), width, 0, {}, {}};
        double kMin = HUGE_VAL;
        double kMax = 0;
        for (const Panel* panel = first; panel != last; ++panel)
        {
            const auto& k = panel->k;
            kMin = std::min({kMin, k[0], k[1], k[2]});
            kMax = std::max({kMax, k[0], k[1], k[2]});
            const double weight = width > 0 ? (panel->high - panel->low) / width : 1;
            cell.absorption += weight * (k[0] + 4 * k[1] + k[2]) / 6;
        }
        const double places[] = {low, cell.frequency, high};
        for (int i = 0; i < 3; ++i)
        {
            cell.turns[i] = places[i] / LIGHT_SPEED * GetCheckedIndex(medium, places[i]);
            cell.twists[i] = places[i] / LIGHT_SPEED * medium.GetChirality(places[i]);
        }

        if (halvings == MAX_HALVINGS || width < 1e-13 * low || IsFine(cell, kMin, kMax))
        {
            cells.push_back(cell);
        }
        else if (last - first > 1)
        {
            const Panel* middle = std::partition_point(first + 1, last - 1, [&](const Panel& p) {
                return 0.5 * (p.low + p.high) < cell.frequency;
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

/** @return whether a ray's phase runs alike across two cells */
bool
IsAlike(const Cell& a, const Cell& b)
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

/** @return cells that are alike, as columns */
Cells
ToColumns(const Cell* first, const Cell* last)
{
    Cells cells;
    const Cell& typical = first[(last - first) / 2];
    cells.width = typical.width;
    cells.turnsAcross = typical.TurnsAcross();
    cells.twistsAcross = typical.TwistsAcross();
    cells.consecutive = true;
    const size_t count = last - first;
    for (size_t i = 0; i < count + Cells::PADDING; ++i)
    {
        const Cell& cell = first[std::min(i, count - 1)];
        if (i < count)
        {
            cells.band.push_back(cell.band);
            cells.consecutive = cells.consecutive && cell.band == first->band + i;
        }
        cells.weight.push_back(cell.weight);
        cells.frequency.push_back(cell.frequency);
        cells.absorption.push_back(cell.absorption);
        cells.turns.push_back(cell.turns[1]);
        cells.twists.push_back(cell.twists[1].real());
        cells.dichroism.push_back(-4 * PI * cell.twists[1].imag());
    }
    const auto range = std::minmax_element(cells.absorption.begin(), cells.absorption.end());
    cells.leastAbsorption = *range.first;
    cells.greatestAbsorption = *range.second;
    cells.even = IsEven(cells.frequency, count) && IsEven(cells.turns, count) &&
                 IsEven(cells.twists, count) &&
                 std::all_of(first, last, [](const Cell& c) { return c.twists[1].imag() == 0; });
    return cells;
}

/** @return the cells in groups that are alike */
std::vector<Cells>
Group(std::vector<Cell>& cells)
{
    std::sort(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) {
        return a.width < b.width;
    });
    std::vector<Cells> groups;
    const Cell* const end = cells.data() + cells.size();
    for (Cell* first = cells.data(); first != end;)
    {
        Cell* last = first;
        while (last != end && last->width <= first->width * (1 + 0.5 * SAME_WIDTH))
        {
            ++last;
        }
        std::sort(first, last, [](const Cell& a, const Cell& b) {
            return std::tie(a.frequency, a.band) < std::tie(b.frequency, b.band);
        });
        // A dispersive medium breaks cells of one width into several groups
        while (first != last)
        {
            Cell* unlike =
                std::find_if(first + 1, last, [&](const Cell& c) { return !IsAlike(*first, c); });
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

AbsorptionProfile::AbsorptionProfile(const ThzMedium& medium, std::vector<Part> parts)
    : m_parts(std::move(parts))
{
    double low = HUGE_VAL;
    double high = 0;
    for (const Part& part : m_parts)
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

    // Panels halve their part, so that cells come in few widths
    std::vector<double> frequencies;
    std::vector<size_t> samples;
    for (const Part& part : m_parts)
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

std::vector<Cells>
AbsorptionProfile::Cut(const ThzMedium& medium, const Fineness& fineness) const
{
    std::vector<Cell> cells;
    for (size_t i = 0; i < m_parts.size(); ++i)
    {
        const Panel* first = m_panels.data() + m_first[i];
        const Panel* last = m_panels.data() + m_first[i + 1];
        double clearest = HUGE_VAL;
        std::for_each(first, last, [&](const Panel& panel) {
            clearest = std::min({clearest, panel.k[0], panel.k[1], panel.k[2]});
        });
        Cutter{medium, fineness, m_parts[i], clearest, cells}.Cut(first, last, 0);
    }
    return Group(cells);
}

size_t
AbsorptionProfile::GetBytes() const
{
    return m_parts.capacity() * sizeof(Part) + m_panels.capacity() * sizeof(Panel) +
           m_first.capacity() * sizeof(size_t);
}

} // namespace ns3::thz
