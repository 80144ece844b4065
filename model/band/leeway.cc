// SPDX-License-Identifier: GPL-2.0-only

#include "band/leeway.h"

#include "field/blockage.h"
#include "field/link-weights.h"
#include "path/course.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double BAND_ERROR = 0.012; //!< of a field, over the weakest band's: 0.1 dB
constexpr double MEAN_ERROR = 0.003; //!< of a field, as it shows in the mean: 0.026 dB
constexpr double PLAIN_SLOPE = 4;    //!< of spreading, reflection and polarisation, 1/rad
constexpr double PROBE = 1e-3;       //!< the angle over which a pattern's slope is taken, rad

/** @return how fast an antenna's field changes round a direction, over that field, in 1/rad */
double
GetSlope(const Aperture& aperture, const Vec3& direction, double range, const Carrier& carrier)
{
    const auto getField = [&](const Vec3& turn) {
        return std::sqrt(
            std::norm(aperture.GetField(Unit(direction + PROBE * turn), range, carrier)) +
            LEAST_GAIN);
    };
    const double field = getField({});
    const Vec3 across = Across(direction);
    return std::hypot(getField(across) - field, getField(Cross(direction, across)) - field) /
           (PROBE * field);
}

/** @return the gap between a leg and a blocker, negative if it is hidden, and where on the leg */
std::pair<double, double>
GetGap(const Screen& screen, const Vec3& from, const Vec3& to)
{
    const Vec3 run{to.x - from.x, to.y - from.y, 0};
    const Vec3 offset{screen.foot.x - from.x, screen.foot.y - from.y, 0};
    const double square = Dot(run, run) + 1e-30;
    const double share = std::clamp(Dot(offset, run) / square, 0.0, 1.0);
    const double aside = Length(offset - share * run) - screen.width / 2;

    // A step along a sloping leg raises or lowers it as well
    const double climb = to.z - from.z;
    const double height = from.z + share * climb - screen.foot.z;
    const double above =
        Max(height - screen.height, -height) * std::sqrt(square / (square + Square(climb)));
    const double cap = screen.width / 2 * std::abs(climb) / std::sqrt(square + Square(climb));
    return {Max(aside, above > 0 ? Max(0, above - cap) : above), share};
}

} // namespace

struct Leeway::Wave
{
    /** @return the slope of the field at an edge that is so far from a section's ends, in 1/m */
    double GetEdgeSlope(double before, double after) const
    {
        const double zone =
            carriers.wavelength[LANES - 1] * before * after / (before + after + 1e-12);
        return unshadowed / std::sqrt(Min(zone, Square(waist)) + 1e-12);
    }

    const Path& path;
    const PathField* first;      //!< its fields
    const PathField* last;       //!< past them
    const Carriers& carriers;    //!< the span's
    double survives;             //!< what the medium leaves of a field
    std::array<double, 2> range; //!< from each end to the bend, or to the other end
    Reach reach;                 //!< of edges
    double waist;                //!< of the narrower beam, m
    double size{0};              //!< of its fields together
    double unshadowed{0};        //!< that, without edges and blockers
    double allowed{0};           //!< the error of its field
};

void
Leeway::Add(const Link& link,
            const PathSet& pathSet,
            const Span& span,
            const std::vector<PathField>& fields,
            const Levels& levels,
            const Path* live)
{
    const Carriers& carriers = span.fieldCarriers;
    const Reach reach = GetReach(link, carriers);
    const auto getWaist = [&](const End& end, const Vec3& away, double length) {
        const Carrier highest = carriers[LANES - 1];
        return end.aperture.GetBeamShare(away, length, highest) > 0.1
                   ? std::sqrt(highest.wavelength * end.aperture.GetRayleighRange(highest) / PI)
                   : HUGE_VAL;
    };
    const PathField* const end = fields.data() + fields.size();
    for (const PathField* first = fields.data(); first != end;)
    {
        const Path& path = *first->path;
        const Bend* bend = path.bend == Path::NONE ? nullptr : &pathSet.bends[path.bend];
        Wave wave{path,
                  first,
                  std::find_if(first, end, [&](const auto& field) { return field.path != &path; }),
                  carriers,
                  std::exp(-0.5 * span.profile.least * first->lossLength),
                  bend ? bend->range : std::array{path.length, path.length},
                  reach,
                  Min(getWaist(link.a, first->departure, path.length),
                      getWaist(link.b, first->arrival, path.length))};
        for (; first != wave.last; ++first)
        {
            double power = 0;
            for (const int i : {0, LANES / 2, LANES - 1})
            {
                const auto& at = first->polarization.at;
                const double passed = Max(Norm(at[0][0][i]) + Norm(at[1][0][i]),
                                          Norm(at[0][1][i]) + Norm(at[1][1][i]));
                wave.unshadowed = Max(wave.unshadowed, Square(first->coupling[i]) * passed);
                power = Max(power, Norm(first->amplitude[i]));
            }
            wave.size += power;
        }
        wave.size = wave.survives * std::sqrt(wave.size);
        wave.unshadowed = wave.survives * path.weight * std::sqrt(wave.unshadowed);
        wave.allowed = 1e-150 + Min(BAND_ERROR * std::sqrt(levels.weakest),
                                    MEAN_ERROR * levels.mean / (wave.size + 1e-300));
        if (wave.unshadowed > 0.1 * wave.allowed)
        {
            if (&path != live)
            {
                AddAngles(link, wave);
            }
            AddRims(pathSet, wave);
            AddScreens(link, pathSet, wave);
        }
    }
}

void
Leeway::AddAngles(const Link& link, const Wave& wave)
{
    const double k = wave.carriers.wavenumber[LANES - 1];
    double patterns[2]{};
    for (const int end : {0, 1})
    {
        const Aperture& aperture = (end == 0 ? link.a : link.b).aperture;
        const Vec3& away = end == 0 ? wave.first->departure : wave.first->arrival;
        for (int i = 0; i < LANES && !aperture.IsIsotropic(); i += LANES - 1)
        {
            double power = 0;
            std::for_each(wave.first, wave.last, [&](const PathField& field) {
                power += Norm(field.amplitude[i]);
            });
            patterns[end] = Max(patterns[end],
                                wave.survives * std::sqrt(power) *
                                    GetSlope(aperture, away, wave.range[end], wave.carriers[i]));
        }
        m_demands[AIM + end] += Square((patterns[end] + wave.size) / wave.allowed);
    }
    for (const int end : {0, 1})
    {
        const double range = wave.range[end] + 1e-12;
        // A slab's delay changes with the angle
        double slope =
            (wave.size * (PLAIN_SLOPE + k * wave.first->extra / 2) + patterns[end]) / range +
            patterns[1 - end] / (wave.path.length + 1e-12);
        // The waves from corners and from a blocker's edges are carried along the path's direction
        for (const PathField* field = wave.first; field != wave.last; ++field)
        {
            const double angle = std::sqrt(2 * Max(0, field->length - wave.path.length) / range);
            slope +=
                wave.survives * std::sqrt(Norm(field->amplitude[LANES - 1])) * k * Min(angle, 2);
        }
        m_demands[PLACE + end] += Square(slope / wave.allowed);
    }
}

void
Leeway::AddRims(const PathSet& pathSet, const Wave& wave)
{
    const auto add = [&](const Opening& opening, double length, bool fromA, bool toB) {
        double slopes[2]{};
        for (uint32_t i = opening.firstRim; i < opening.firstRim + opening.rimCount; ++i)
        {
            const double before = pathSet.rims[i].along;
            const double slope = wave.GetEdgeSlope(before, length - before);
            slopes[0] = Max(slopes[0], slope * (1 - before / length));
            slopes[1] = Max(slopes[1], slope * before / length);
        }
        // A bend moves with the end beyond it
        const double share = length / wave.path.length;
        m_demands[PLACE] += Square(slopes[0] * (fromA ? 1 : share) / wave.allowed);
        m_demands[PLACE + 1] += Square(slopes[1] * (toB ? 1 : share) / wave.allowed);
    };
    const bool isBent = wave.path.bend != Path::NONE;
    if (wave.path.opening != Path::NONE)
    {
        add(pathSet.openings[wave.path.opening], wave.range[0], true, !isBent);
    }
    if (!isBent)
    {
        return;
    }
    const Bend& bend = pathSet.bends[wave.path.bend];
    add(bend.onward, wave.range[1], false, true);
    // An edge's wave rises as its cotangents do, until it is inside the Fresnel zones
    double steepest = 0;
    for (const double cotangent : bend.wedge.cotangent)
    {
        steepest = Max(steepest, std::abs(cotangent));
    }
    const double k = wave.carriers.wavenumber[LANES - 1];
    steepest = Min(steepest, std::sqrt(k * Min(wave.range[0], wave.range[1])));
    for (const int end : {0, 1})
    {
        m_demands[PLACE + end] += Square(wave.size * steepest / (wave.range[end] * wave.allowed));
    }
}

void
Leeway::AddScreens(const Link& link, const PathSet& pathSet, const Wave& wave)
{
    if (link.screens.empty())
    {
        return;
    }
    Polyline corners{link.a.position};
    for (const Interaction& event : pathSet.Along(wave.path))
    {
        if (event.kind != Interaction::CROSSING)
        {
            corners.push_back(event.point);
        }
    }
    corners.push_back(link.b.position);
    const double length = wave.path.length;
    const double k = wave.carriers.wavenumber[LANES - 1];
    const double widest = wave.reach.GetWidest(length);
    ForEachLeg(corners, length, [&](const Leg& leg) {
        for (size_t i = 0; i < link.screens.size(); ++i)
        {
            const auto [gap, share] = GetGap(link.screens[i], leg.from, leg.to);
            const double before = leg.before + share * (length - leg.after - leg.before);
            double room = wave.allowed / wave.GetEdgeSlope(before, Max(0, length - before));
            // Outside the zones it does nothing, and deep in its shadow only weak waves are left
            room = gap > 0 ? room + 0.7 * Max(0, gap - widest)
                           : Max(room, Min(-gap / 2, wave.allowed / (k * wave.size + 1e-300)));
            m_demands[FIRST_SCREEN + i] += 1 / Square(room);
            m_demands[PLACE] += Square((1 - before / length) / room);
            m_demands[PLACE + 1] += Square(before / length / room);
        }
    });
}

} // namespace ns3::thz
