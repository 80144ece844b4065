// SPDX-License-Identifier: GPL-2.0-only

#include "motion/drift.h"

#include "antenna/array.h"
#include "field/link-weights.h"
#include "path/course.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double PLAIN_SLOPE = 3; //!< of spreading, reflection and polarisation, 1/rad
constexpr double PROBE = 1e-3;    //!< the angle over which a pattern's slope is taken, rad
constexpr double ONSET_SLOPE = 3; //!< of an edge's wave as it fades in, over the angle that takes
constexpr double WEAKEST_ONSET = 0.3; //!< its size then, at least, over the unshadowed field
constexpr double CLEAR_SHARE = 0.7;   //!< of a blocker's gap to the zones that it may use up
constexpr double RIM_WAVE = 0.15; //!< where it becomes a path of its own, over the unshadowed field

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

/** The fields of one path, and the squares of their errors. */
class PathDrift
{
  public:
    PathDrift(const Link& link,
              const Span& span,
              const PathSet& pathSet,
              const PathField* first,
              const PathField* last,
              const Shifts& shifts)
        : m_link(link),
          m_carriers(span.fieldCarriers),
          m_pathSet(pathSet),
          m_path(*first->path),
          m_bend(m_path.bend == Path::NONE ? nullptr : &pathSet.bends[m_path.bend]),
          m_fields(first, last),
          m_shifts(shifts),
          m_survives(FastExp(-0.5 * span.profile.least * first->lossLength)),
          m_absorption(GetAbsorptionThatShows(span, m_path.length)),
          m_range(m_bend ? m_bend->range : std::array{m_path.length, m_path.length}),
          m_reach(GetReach(link, m_carriers)),
          m_k(m_carriers.wavenumber[LANES - 1]),
          m_waist(Min(GetWaist(link.a, first->departure), GetWaist(link.b, first->arrival)))
    {
        for (const PathField& field : m_fields)
        {
            double power = 0;
            for (const int i : {0, LANES / 2, LANES - 1})
            {
                const auto& at = field.polarization.at;
                const double passed = Max(Norm(at[0][0][i]) + Norm(at[1][0][i]),
                                          Norm(at[0][1][i]) + Norm(at[1][1][i]));
                unshadowed = Max(unshadowed, Square(field.coupling[i]) * passed);
                power = Max(power, Norm(field.amplitude[i]));
            }
            size += power;
        }
        size = m_survives * std::sqrt(size);
        unshadowed = Max(size, m_survives * m_path.weight * std::sqrt(unshadowed));
    }

    /** Allow for the antennas' patterns, the faces' coefficients and the curved wavefront. */
    void AddAngles()
    {
        const PathField& first = m_fields.front();
        for (const int end : {0, 1})
        {
            const double turn = m_shifts.place[end] / (m_range[end] + 1e-12);
            // A slab's delay changes with the angle
            double change =
                size * turn * (PLAIN_SLOPE + m_k * (first.extra + m_shifts.place[end]) / 2);
            change += size * m_absorption / 2 * m_shifts.place[end];
            // The waves from corners and from a blocker's edges are carried along the path
            for (const PathField& field : m_fields)
            {
                const double angle =
                    std::sqrt(2 * Max(0, field.length - m_path.length) / (m_range[end] + 1e-12));
                change += m_survives * std::sqrt(Norm(field.amplitude[LANES - 1])) *
                          Min(2, m_k * Min(angle, 2) * m_shifts.place[end]);
            }
            squaredError += Square(change) + Square(size * m_shifts.aim[end]) +
                            Square(GetPatternChange(
                                end,
                                std::hypot(m_shifts.aim[end],
                                           turn,
                                           m_shifts.place[1 - end] / (m_path.length + 1e-12))));
        }
    }

    /** @return see Drift */
    double GetTurn() const
    {
        return std::hypot(m_shifts.place[0] / (m_range[0] + 1e-12),
                          m_shifts.place[1] / (m_range[1] + 1e-12));
    }

    /** Allow for the edges that are in the path's Fresnel zones. */
    void AddRims()
    {
        if (m_path.opening != Path::NONE)
        {
            AddOpening(m_pathSet.openings[m_path.opening], 0);
        }
        if (m_bend)
        {
            AddOpening(m_bend->onward, 1);
        }
    }

    /** Allow for an edge's wave, which rises towards each boundary of a shadow or a reflection. */
    void AddWedge()
    {
        if (!m_bend || !m_bend->wedge.edge)
        {
            return;
        }
        const double reduced = m_range[0] * m_range[1] / (m_range[0] + m_range[1]);
        const double turn = GetTurn();
        const auto getAngle = [&](double detour) { return std::sqrt(2 * detour / reduced); };
        const double nearest =
            getAngle(*std::min_element(m_bend->wedge.detour.begin(), m_bend->wedge.detour.end()));
        const double far = getAngle(FAR_PHASE / (2 * PI) * m_reach.wavelength);
        const double peak = size * Max(1, nearest / far);
        squaredError +=
            Square(nearest < far ? Max(size, WEAKEST_ONSET * unshadowed) * ONSET_SLOPE * turn / far
                                 : size * turn / nearest);
        squaredUnfound += Square(peak * GetOnset((turn - Max(0, nearest - far)) / far));
    }

    /** Allow for the blockers that are in the zones, or could come there. */
    void AddScreens(double screenShift)
    {
        const double length = m_path.length;
        const double widest = m_reach.GetWidest(length);
        ForEachLeg(GetCorners(m_link, m_pathSet, m_path), length, [&](const Leg& leg) {
            for (const Screen& screen : m_link.screens)
            {
                const auto [gap, share] = GetGap(screen, leg.from, leg.to);
                const double before = leg.before + share * (length - leg.after - leg.before);
                const double shift = std::hypot(screenShift,
                                                m_shifts.place[0] * (1 - before / length),
                                                m_shifts.place[1] * before / length);
                const double slope = GetEdgeSlope(before, Max(0, length - before));
                // Outside the zones it does nothing, and deep in its shadow only weak waves are
                // left
                const double change =
                    gap > 0            ? slope * Max(0, shift - CLEAR_SHARE * Max(0, gap - widest))
                    : shift < -gap / 2 ? Min(slope, m_k * size) * shift
                                       : slope * shift;
                squaredError += Square(Min(change, unshadowed));
            }
        });
    }

    double size{0};           //!< see Drift
    double unshadowed{0};     //!< likewise
    double squaredError{0};   //!< likewise
    double squaredUnfound{0}; //!< likewise

  private:
    /** @return the radius of an end's beam at its waist, if the path leaves in that beam */
    double GetWaist(const End& end, const Vec3& away) const
    {
        const Carrier highest = m_carriers[LANES - 1];
        return end.aperture.GetBeamShare(away, m_path.length, highest) > 0.1
                   ? std::sqrt(highest.wavelength * end.aperture.GetRayleighRange(highest) / PI)
                   : HUGE_VAL;
    }

    /** @return how much the fields change when the path turns by an angle in an end's pattern */
    double GetPatternChange(int end, double angle) const
    {
        const Aperture& aperture = (end == 0 ? m_link.a : m_link.b).aperture;
        const Vec3& away = end == 0 ? m_fields.front().departure : m_fields.front().arrival;
        const Array* array = aperture.GetArray();
        if (array && array->IsQuantised() && m_shifts.aim[end] > 0)
        {
            return size; // its weights jump as it turns
        }
        // A beam is steepest at one of the outer carriers; an array's lobes may be at any
        const int stride = aperture.GetRayleighRange(m_carriers[0]) > 0 ? LANES - 1 : 1;
        double change = 0;
        for (int i = 0; i < LANES && !aperture.IsIsotropic() && angle > 0; i += stride)
        {
            double power = 0;
            for (const PathField& field : m_fields)
            {
                power += Norm(field.amplitude[i]);
            }
            // At a beam's peak only its curvature is left
            const double width = aperture.GetShape(m_range[end], m_carriers[i]).width;
            change = Max(change,
                         std::sqrt(power) *
                             (GetSlope(aperture, away, m_range[end], m_carriers[i]) * angle +
                              (width > 0 ? Square(angle / width) / 2 : 0)));
        }
        return m_survives * change;
    }

    /** @return the slope of the field at an edge that is so far from a section's ends, in 1/m */
    double GetEdgeSlope(double before, double after) const
    {
        const double zone =
            m_carriers.wavelength[LANES - 1] * before * after / (before + after + 1e-12);
        return unshadowed / std::sqrt(Min(zone, Square(m_waist)) + 1e-12);
    }

    /**
     * @param depth how far a ray moves into the band in which GetFarShare() rises, over the reach
     * @return the share of an edge's wave that changes hands
     */
    static double GetOnset(double depth)
    {
        return Rise(depth * 2 * FAR_PHASE / (FAR_PHASE - NEAR_PHASE));
    }

    /** AddRims() for the section at an end; a path with no bend is all of section 0. */
    void AddOpening(const Opening& opening, int section)
    {
        // A bend moves with the end beyond it
        const double length = m_range[section];
        std::array<double, 2> shifts = m_shifts.place;
        shifts[1 - section] *= length / m_path.length;
        double change = 0;
        double depth = 0;
        for (uint32_t i = opening.firstRim; i < opening.firstRim + opening.rimCount; ++i)
        {
            const double before = m_pathSet.rims[i].along;
            const double shift =
                std::hypot(shifts[0] * (1 - before / length), shifts[1] * before / length);
            change = Max(change, shift * GetEdgeSlope(before, length - before));
            depth = Max(depth, shift / (m_reach.GetRadius(before, length) + 1e-12));
        }
        squaredError += Square(Min(change, unshadowed));
        squaredUnfound += m_bend ? 0 : Square(RIM_WAVE * unshadowed * GetOnset(depth));
    }

    const Link& m_link;
    const Carriers& m_carriers;
    const PathSet& m_pathSet;
    const Path& m_path;
    const Bend* m_bend;
    boost::iterator_range<const PathField*> m_fields;
    const Shifts& m_shifts;
    double m_survives;             //!< what the medium leaves of a field
    double m_absorption;           //!< 1/m
    std::array<double, 2> m_range; //!< from each end to the bend, or to the other end
    Reach m_reach;
    double m_k;     //!< the greatest wavenumber
    double m_waist; //!< of the narrower beam, m
};

} // namespace

Drift::Drift(const Link& link,
             const Span& span,
             const PathSet& pathSet,
             const std::vector<PathField>& fields,
             const Shifts& shifts,
             double screenShift)
{
    const PathField* const end = fields.data() + fields.size();
    for (const PathField *first = fields.data(), *last = first; first != end; first = last)
    {
        last =
            std::find_if(first, end, [&](const auto& field) { return field.path != first->path; });
        PathDrift path(link, span, pathSet, first, last, shifts);
        path.AddAngles();
        path.AddRims();
        path.AddWedge();
        path.AddScreens(screenShift);
        size += Square(path.size);
        unshadowed += Square(path.unshadowed);
        error += path.squaredError;
        unfound += path.squaredUnfound;
        turn = Max(turn, path.GetTurn());
    }
    for (double* square : {&size, &unshadowed, &error, &unfound})
    {
        *square = std::sqrt(*square);
    }
}

double
GetAbsorptionThatShows(const Span& span, double length)
{
    return Min(span.profile.greatest, span.profile.least + 20 / DB_PER_E / (length + 1e-12)) +
           1e-12;
}

Polyline
GetCorners(const Link& link, const PathSet& pathSet, const Path& path)
{
    Polyline corners{link.a.position};
    for (const Interaction& event : pathSet.Along(path))
    {
        if (event.kind != Interaction::CROSSING)
        {
            corners.push_back(event.point);
        }
    }
    corners.push_back(link.b.position);
    return corners;
}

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

} // namespace ns3::thz
