// SPDX-License-Identifier: GPL-2.0-only

/*
 * Element m of a and element n of b are d(m, n) apart along a path of length L, and
 *
 *     exp(-j k d(m, n)) / d(m, n) = [a's wave to b's centre] [b's wave to a's centre] K(m, n).
 *
 * The first two are summed exactly, each over its own panel. K is 1 in the far field and smooth
 * nearer, so it is interpolated from as few Chebyshev nodes on each panel as the distance allows.
 */

#include "antenna/array.h"
#include "core/chebyshev.h"
#include "field/array-field.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double TOLERANCE = 5e-4; //!< of K's interpolation

/** Where K is sampled along one axis of a panel, and how the elements draw on those places. */
struct Nodes : Interpolation
{
    /** @param wavenumber the fastest that K turns along the axis, in rad/m */
    Nodes(const Panel::Axis& axis, double wavenumber)
        : Interpolation(axis.GetPlaces(), wavenumber, TOLERANCE)
    {
    }

    /** Share out an element's value. @param sums one for each node, a stride apart */
    THZ_INLINE void Add(uint32_t element, const Phasors& value, Phasors* sums, size_t stride) const
    {
        const size_t count = shares.empty() ? 1 : nodes.size();
        for (size_t p = 0; p < count; ++p)
        {
            const double share = shares.empty() ? 1 : shares[element * count + p];
            Phasors& sum = sums[(shares.empty() ? element : p) * stride];
            THZ_SIMD
            for (int i = 0; i < LANES; ++i)
            {
                sum.Set(i, sum[i] + share * value[i]);
            }
        }
    }
};

/** What an end's elements send at each carrier. */
std::vector<Phasors>
GetWeights(const Aperture& aperture, const Carriers& carriers)
{
    const Array* array = aperture.GetArray();
    if (!array)
    {
        return {{Repeat(1), {}}};
    }
    Lanes perMetre;
    for (int i = 0; i < LANES; ++i)
    {
        perMetre[i] = array->GetTurnsPerMetre(carriers[i]);
    }
    const std::vector<double>& leads = array->GetLeads(aperture.GetPose(), carriers[0]);
    std::vector<Phasors> weights(leads.size());
    for (size_t n = 0; n < leads.size(); ++n)
    {
        const Phasor own{array->GetWeights()[n].real(), array->GetWeights()[n].imag()};
        const double lead = leads[n];
        Phasors& weight = weights[n];
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            weight.Set(i, own * Turn(lead * perMetre[i]));
        }
    }
    return weights;
}

/** The carriers as the sums need them. */
struct Waves
{
    explicit Waves(const Carriers& carriers)
        : nearest(carriers.wavelength[carriers.longest] / (4 * PI))
    {
        for (int i = 0; i < LANES; ++i)
        {
            perMetre[i] = 1 / carriers.wavelength[i];
        }
    }

    /** @return 1 over a distance, which Friis's formula takes as no shorter than nearest */
    THZ_INLINE double Spread(double distance) const
    {
        return 1 / Max(distance, nearest);
    }

    Lanes perMetre; //!< turns
    double nearest; //!< m
};

/** One panel's elements, gathered on its nodes. */
struct Gathered
{
    std::vector<Vec3> places;   //!< from the centre
    std::vector<double> excess; //!< of each one's way to the other centre
    std::vector<Phasors> sums;  //!< on each
};

/**
 * @param side 0 for a, or 1
 * @param bend null, or what the other end's beam adds to the curvature of a spherical wave, times k
 * / 2
 */
THZ_INLINE void
Gather(const PanelPair& pair,
       int side,
       const std::vector<Phasors>& weights,
       const Phasors* bend,
       const Waves& waves,
       Gathered& out)
{
    const Panel& panel = pair.panels[side];
    const Vec3& towards = pair.towards[side];
    const double length = pair.length;
    const double otherRadius = pair.panels[1 - side].GetRadius();
    const double gap = Max(length - 0.7 * (panel.GetRadius() + otherRadius), 1e-9);
    const double wavenumber =
        2 * PI * *std::max_element(waves.perMetre.begin(), waves.perMetre.end());
    const double perPlace = (wavenumber + 4 / gap) * otherRadius / gap;
    const Nodes across(panel.axes[0], perPlace);
    const Nodes up(panel.axes[1], perPlace);
    const size_t width = across.nodes.size();

    out.places.clear();
    out.excess.clear();
    for (const double y : up.nodes)
    {
        for (const double x : across.nodes)
        {
            out.places.push_back(x * panel.axes[0].direction + y * panel.axes[1].direction);
            out.excess.push_back(GetExcessPath(out.places.back(), towards, length));
        }
    }
    out.sums.assign(out.places.size(), {});

    const uint32_t columns = panel.axes[0].count;
    const double cosineX = Dot(panel.axes[0].direction, towards);
    const double cosineY = Dot(panel.axes[1].direction, towards);
    const double centre = Max(length, waves.nearest);
    std::vector<Phasors> row(width);
    std::vector<double> geometry(3 * size_t{columns});
    double* excess = geometry.data();
    double* size = excess + columns;
    double* aside = size + columns;
    for (uint32_t r = 0; r < panel.axes[1].count; ++r)
    {
        const double y = panel.axes[1].At(r);
        const double first = panel.axes[0].At(0);
        const double spacing = panel.axes[0].spacing;
        THZ_SIMD
        for (int c = 0; c < static_cast<int>(columns); ++c)
        {
            const double x = first + c * spacing;
            const double along = x * cosineX + y * cosineY;
            const double change = x * x + y * y - 2 * length * along;
            const double distance = std::sqrt(std::abs(length * length + change));
            excess[c] = change / (length + distance + 1e-300);
            size[c] = centre * waves.Spread(distance);
            aside[c] = x * x + y * y - along * along;
        }
        std::fill(row.begin(), row.end(), Phasors{});
        for (uint32_t c = 0; c < columns; ++c)
        {
            const Phasors& weight = weights[size_t{r} * columns + c];
            Phasors wave;
            THZ_SIMD
            for (int i = 0; i < LANES; ++i)
            {
                wave.Set(i, size[c] * weight[i] * Turn(-excess[c] * waves.perMetre[i]));
            }
            if (bend)
            {
                THZ_SIMD
                for (int i = 0; i < LANES; ++i)
                {
                    wave.Set(i, wave[i] * Propagate(aside[c] * (*bend)[i]));
                }
            }
            across.Add(c, wave, row.data(), 1);
        }
        for (size_t p = 0; p < width; ++p)
        {
            up.Add(r, row[p], &out.sums[p], width);
        }
    }
}

/** @return the sum over both panels' nodes, with K between each two */
THZ_INLINE Phasors
Join(const PanelPair& pair, const Gathered& a, const Gathered& b, const Waves& waves)
{
    const double length = pair.length;
    Phasors total{};
    for (size_t m = 0; m < a.places.size(); ++m)
    {
        Phasors sum{};
        for (size_t n = 0; n < b.places.size(); ++n)
        {
            const double excess = GetExcessPath(a.places[m] - b.places[n], pair.towards[0], length);
            const double rest = excess - a.excess[m] - b.excess[n];
            const double size = Max(length + a.excess[m], waves.nearest) *
                                Max(length + b.excess[n], waves.nearest) /
                                (Max(length + excess, waves.nearest) * Max(length, waves.nearest));
            const Phasors& other = b.sums[n];
            THZ_SIMD
            for (int i = 0; i < LANES; ++i)
            {
                sum.Set(i, sum[i] + size * other[i] * Turn(-rest * waves.perMetre[i]));
            }
        }
        for (int i = 0; i < LANES; ++i)
        {
            total.Set(i, total[i] + a.sums[m][i] * sum[i]);
        }
    }
    return total;
}

/** @return whether an end sends a beam that is no spherical wave; if so, sets Gather()'s bend */
bool
FindBend(const Aperture& aperture,
         const Vec3& direction,
         double length,
         const Carriers& carriers,
         Phasors& bend)
{
    if (aperture.GetRayleighRange(carriers[0]) == 0 || length == 0)
    {
        return false;
    }
    for (int i = 0; i < LANES; ++i)
    {
        const Complex extra = carriers.wavenumber[i] / 2 *
                              aperture.GetBeamShare(direction, length, carriers[i]) *
                              (1.0 / aperture.GetBeamParameter(length, carriers[i]) - 1 / length);
        bend.Set(i, {extra.real(), extra.imag()});
    }
    return true;
}

} // namespace

PanelPair::PanelPair(const Panel& a,
                     const Panel& b,
                     const Link& link,
                     const PathSet& pathSet,
                     const PathField& field)
    : panels{a, b},
      towards{field.departure, -field.departure},
      length(field.length)
{
    for (Panel::Axis& axis : panels[1].axes)
    {
        axis.direction = UnfoldFromB(link, pathSet, field, axis.direction);
    }
}

Vec3
UnfoldFromB(const Link& link, const PathSet& pathSet, const PathField& field, Vec3 vector)
{
    Vec3 arrival = field.arrival;
    for (uint32_t i = field.path ? field.path->count : 0; i-- > 0;)
    {
        if (const Interaction& event = pathSet.Along(*field.path)[i]; event.Reflects())
        {
            vector = Mirror(vector, link.GetFace(event.face).normal);
            arrival = Mirror(arrival, link.GetFace(event.face).normal);
        }
        else if (event.kind == Interaction::CURVED)
        {
            vector = Mirror(vector, pathSet.bends[field.path->bend].curve.normal);
            arrival = Mirror(arrival, pathSet.bends[field.path->bend].curve.normal);
        }
    }
    // A path that bends in any other way is straightened by the shortest turn
    return Mirror(Mirror(vector, Unit(arrival - field.departure, Across(field.departure))),
                  field.departure);
}

ElementLink::ElementLink(const Link& arrays)
    : a(arrays.a),
      b(arrays.b),
      link{arrays.options, arrays.medium, arrays.geometry, arrays.screens, a, b, arrays.reflectors}
{
    a.aperture = a.aperture.GetElement();
    b.aperture = b.aperture.GetElement();
}

Panel
GetPanel(const End& end)
{
    return end.aperture.GetArray() ? end.aperture.GetArray()->GetPanel() : Panel();
}

THZ_VECTORIZED void
ApplyArrays(const Link& link,
            const PathSet& pathSet,
            const Carriers& carriers,
            std::vector<PathField>& fields)
{
    const Waves waves(carriers);
    const std::vector<Phasors> weights[] = {GetWeights(link.a.aperture, carriers),
                                            GetWeights(link.b.aperture, carriers)};
    Gathered gathered[2];
    for (PathField& field : fields)
    {
        const PanelPair pair(GetPanel(link.a), GetPanel(link.b), link, pathSet, field);
        for (const int side : {0, 1})
        {
            Phasors bend;
            const bool bends = FindBend((side == 0 ? link.b : link.a).aperture,
                                        side == 0 ? field.arrival : field.departure,
                                        field.length,
                                        carriers,
                                        bend);
            Gather(pair, side, weights[side], bends ? &bend : nullptr, waves, gathered[side]);
        }
        const Phasors factor = Join(pair, gathered[0], gathered[1], waves);
        for (int i = 0; i < LANES; ++i)
        {
            // No path carries more than was sent
            const double coupling = field.coupling[i] * std::sqrt(Norm(factor[i]));
            field.amplitude.Set(i, 1 / Max(coupling, 1) * field.amplitude[i] * factor[i]);
            field.coupling[i] = Min(coupling, 1);
        }
    }
}

THZ_VECTORIZED void
AddToMatrix(const PanelPair& pair, const Carriers& carriers, const Phasors& field, Phasors* matrix)
{
    const Waves waves(carriers);
    std::vector<Vec3> senders(pair.panels[0].GetCount());
    for (size_t m = 0; m < senders.size(); ++m)
    {
        senders[m] = pair.panels[0].At(m);
    }
    for (size_t n = 0; n < pair.panels[1].GetCount(); ++n)
    {
        const Vec3 receiver = pair.panels[1].At(n);
        for (const Vec3& sender : senders)
        {
            const double excess = GetExcessPath(sender - receiver, pair.towards[0], pair.length);
            const double size =
                Max(pair.length, waves.nearest) * waves.Spread(pair.length + excess);
            Phasors& entry = *matrix++;
            THZ_SIMD
            for (int i = 0; i < LANES; ++i)
            {
                entry.Set(i, entry[i] + size * field[i] * Turn(-excess * waves.perMetre[i]));
            }
        }
    }
}

} // namespace ns3::thz
