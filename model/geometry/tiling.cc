// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/tiling.h"

#include "core/message.h"

namespace ns3::thz
{

namespace
{

constexpr double MAX_STEPS = 1e8;    //!< edges summed over the strips of one plane
constexpr size_t BAND_BORDERS = 256; //!< more are split into bands, which keeps the strips short

/** A border that is not upright, from left to right. */
struct Edge
{
    Border border;
    int winding;     //!< 1 if its region is above, else -1
    double slope;    //!< dy / dx
    double left{0};  //!< y at the strip's left side
    double right{0}; //!< y at the strip's right side

    double At(double x) const
    {
        return x >= border.x1 ? border.y1 : border.y0 + (x - border.x0) * slope;
    }
};

/** A region that may still grow to the right. */
struct OpenTile
{
    Region region;
    double lowSlope;
    double highSlope;
};

/** @return the closed outlines of what is below, and what is above, the median height */
std::array<std::vector<Border>, 2>
SplitInTwo(std::vector<Border> borders)
{
    const auto middle = borders.begin() + borders.size() / 2;
    std::nth_element(borders.begin(), middle, borders.end(), [](const auto& a, const auto& b) {
        return a.y0 < b.y0;
    });
    const double y = middle->y0;
    std::array<std::vector<Border>, 2> halves;
    std::array<std::vector<std::pair<uint32_t, double>>, 2> cuts; // going down, and going up
    for (const Border& b : borders)
    {
        const bool startsAbove = b.y0 > y;
        if (startsAbove == (b.y1 > y))
        {
            halves[startsAbove].push_back(b);
            continue;
        }
        const double x = b.y1 == y ? b.x1 : b.x0 + (y - b.y0) / (b.y1 - b.y0) * (b.x1 - b.x0);
        halves[startsAbove].push_back({b.x0, b.y0, x, y, b.layer});
        halves[!startsAbove].push_back({x, y, b.x1, b.y1, b.layer});
        cuts[!startsAbove].emplace_back(b.layer, x);
    }
    // Each layer's outline goes up as often as down, and any pairing of the two closes it.
    std::sort(cuts[0].begin(), cuts[0].end());
    std::sort(cuts[1].begin(), cuts[1].end());
    for (size_t i = 0; i < std::min(cuts[0].size(), cuts[1].size()); ++i)
    {
        const auto [layer, down] = cuts[0][i];
        halves[0].push_back({cuts[1][i].second, y, down, y, layer});
        halves[1].push_back({down, y, cuts[1][i].second, y, layer});
    }
    return halves;
}

/** See CutIntoRegions(). It sweeps from left to right, in strips in which no edges end or cross. */
class Sweep
{
  public:
    Sweep(double tolerance, const CoverRule& rule)
        : m_tolerance(tolerance),
          m_rule(rule)
    {
    }

    std::vector<Region> Cut(const std::vector<Border>& borders)
    {
        CutBand(borders);
        return std::move(m_tiles);
    }

  private:
    void CutBand(const std::vector<Border>& borders);
    void Run(std::vector<Edge> edges);
    double Order(double x0, double x1);
    void Wind(const Edge& edge);
    void CutStrip(double x0, double x1);
    bool Continues(const OpenTile& open, const Region& next) const;
    void JoinStrip();

    double m_tolerance;
    const CoverRule& m_rule;
    double m_steps{0};
    std::vector<Edge> m_active;     //!< the edges in the strip, from the bottom
    std::vector<uint32_t> m_layers; //!< the layers that hold the place reached
    std::vector<int> m_windings;    //!< how many times each does
    std::vector<OpenTile> m_strip;  //!< this strip's regions, from the bottom
    std::vector<OpenTile> m_open;   //!< the regions that reach this strip, from the bottom
    std::vector<Region> m_tiles;    //!< the finished regions
};

/** Sort the strip's edges. @return x1, or a lesser x at which two of them cross */
double
Sweep::Order(double x0, double x1)
{
    m_steps += m_active.size();
    if (m_steps > MAX_STEPS)
    {
        Fail("the scene has too many faces that overlap in one plane: merging them passes the ",
             "limit of ",
             MAX_STEPS,
             " steps; remove the duplicates");
    }
    for (Edge& edge : m_active)
    {
        edge.left = edge.At(x0);
        edge.right = edge.At(x1);
    }
    const auto lower = [](const Edge& a, const Edge& b) {
        return a.left + a.right < b.left + b.right;
    };
    const auto unsorted = std::is_sorted_until(m_active.begin(), m_active.end(), lower);
    std::sort(unsorted, m_active.end(), lower);
    std::inplace_merge(m_active.begin(), unsorted, m_active.end(), lower);

    double end = x1;
    for (size_t i = 1; i < m_active.size(); ++i)
    {
        const double left = m_active[i].left - m_active[i - 1].left;
        const double right = m_active[i].right - m_active[i - 1].right;
        if (std::min(left, right) < -m_tolerance)
        {
            const double x = x0 + (x1 - x0) * left / (left - right);
            end = x > x0 ? std::min(end, x) : end;
        }
    }
    return end;
}

void
Sweep::Wind(const Edge& edge)
{
    const size_t i =
        std::find(m_layers.begin(), m_layers.end(), edge.border.layer) - m_layers.begin();
    m_steps += 0.1 * m_layers.size();
    if (i == m_layers.size())
    {
        m_layers.push_back(edge.border.layer);
        m_windings.push_back(edge.winding);
    }
    else if ((m_windings[i] += edge.winding) == 0)
    {
        m_layers.erase(m_layers.begin() + i);
        m_windings.erase(m_windings.begin() + i);
    }
}

void
Sweep::CutStrip(double x0, double x1)
{
    m_layers.clear();
    m_windings.clear();
    bool touchesLast = false;
    for (size_t i = 1; i < m_active.size(); ++i)
    {
        const Edge& low = m_active[i - 1];
        const Edge& high = m_active[i];
        Wind(low);
        if (std::max(high.left - low.left, high.right - low.right) <= m_tolerance)
        {
            continue;
        }
        if (!m_layers.empty())
        {
            const Cover cover = m_rule(m_layers);
            if (!touchesLast || m_strip.back().region.cover != cover)
            {
                m_strip.push_back({{{x0, x1, low.left, low.right, 0, 0}, cover}, low.slope, 0});
            }
            Trapezoid& shape = m_strip.back().region.shape;
            shape.high0 = std::max(high.left, shape.low0);
            shape.high1 = std::max(high.right, shape.low1);
            m_strip.back().highSlope = high.slope;
        }
        touchesLast = !m_layers.empty();
    }
}

bool
Sweep::Continues(const OpenTile& open, const Region& next) const
{
    const Trapezoid& a = open.region.shape;
    const Trapezoid& b = next.shape;
    const double width = b.x1 - a.x0;
    return open.region.cover == next.cover &&
           std::max({std::abs(a.low1 - b.low0),
                     std::abs(a.high1 - b.high0),
                     std::abs(a.low0 + width * open.lowSlope - b.low1),
                     std::abs(a.high0 + width * open.highSlope - b.high1)}) <= m_tolerance;
}

/** Lengthen the open regions that go on through the strip, and finish the others. */
void
Sweep::JoinStrip()
{
    auto next = m_strip.begin();
    for (const OpenTile& open : m_open)
    {
        const Trapezoid& shape = open.region.shape;
        while (next != m_strip.end() && next->region.shape.low0 + next->region.shape.high0 <
                                            shape.low1 + shape.high1 - 2 * m_tolerance)
        {
            ++next;
        }
        if (next != m_strip.end() && Continues(open, next->region))
        {
            const Trapezoid& end = next->region.shape;
            *next++ = {{{shape.x0, end.x1, shape.low0, end.low1, shape.high0, end.high1},
                        open.region.cover},
                       open.lowSlope,
                       open.highSlope};
        }
        else
        {
            m_tiles.push_back(open.region);
        }
    }
    m_open.swap(m_strip);
    m_strip.clear();
}

void
Sweep::Run(std::vector<Edge> edges)
{
    std::sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) {
        return a.border.x0 < b.border.x0;
    });
    auto next = edges.begin();
    for (double x = -HUGE_VAL; next != edges.end() || !m_active.empty();)
    {
        for (; next != edges.end() && next->border.x0 <= x; ++next)
        {
            m_active.push_back(*next);
        }
        double end = next != edges.end() ? next->border.x0 : HUGE_VAL;
        for (const Edge& edge : m_active)
        {
            end = std::min(end, edge.border.x1);
        }
        for (double crossing = Order(x, end); crossing < end; crossing = Order(x, end))
        {
            end = crossing;
        }
        CutStrip(x, end);
        JoinStrip();
        x = end;
        const auto ended = [x](const Edge& edge) { return edge.border.x1 <= x; };
        m_active.erase(std::remove_if(m_active.begin(), m_active.end(), ended), m_active.end());
    }
    JoinStrip();
}

void
Sweep::CutBand(const std::vector<Border>& borders)
{
    if (borders.size() > BAND_BORDERS)
    {
        const auto [below, above] = SplitInTwo(borders);
        if (4 * std::max(below.size(), above.size()) < 3 * borders.size())
        {
            CutBand(below);
            CutBand(above);
            return;
        }
    }
    std::vector<Edge> edges;
    for (const Border& b : borders)
    {
        if (b.x0 != b.x1)
        {
            const double slope = (b.y1 - b.y0) / (b.x1 - b.x0);
            edges.push_back(b.x0 < b.x1 ? Edge{b, 1, slope}
                                        : Edge{{b.x1, b.y1, b.x0, b.y0, b.layer}, -1, slope});
        }
    }
    Run(std::move(edges));
}

} // namespace

double
SnapBorders(std::vector<Border>& borders, double tolerance)
{
    double largest = 0;
    std::vector<double*> values;
    for (const bool isX : {true, false})
    {
        values.clear();
        for (Border& border : borders)
        {
            values.push_back(isX ? &border.x0 : &border.y0);
            values.push_back(isX ? &border.x1 : &border.y1);
        }
        std::sort(values.begin(), values.end(), [](double* a, double* b) { return *a < *b; });
        double anchor = -HUGE_VAL;
        for (double* value : values)
        {
            anchor = *value - anchor <= tolerance ? anchor : *value;
            largest = std::max(largest, *value - anchor);
            *value = anchor;
        }
    }
    return largest;
}

std::vector<Region>
CutIntoRegions(const std::vector<Border>& borders, double tolerance, const CoverRule& rule)
{
    return Sweep(tolerance, rule).Cut(borders);
}

} // namespace ns3::thz
