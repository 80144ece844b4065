// SPDX-License-Identifier: GPL-2.0-only

#include "channel/path-report.h"

#include "diffuse/arrivals.h"

#include <algorithm>
#include <map>

namespace ns3::thz
{

namespace
{

/** One frequency, and the medium there. */
struct Spot
{
    Carriers carriers;
    double absorption; //!< 1/m
    double slowness;   //!< s/m
};

/** @return a / b, or the fallback where b has underflowed */
double
Ratio(double a, double b, double fallback)
{
    return b > 1e-300 ? a / b : fallback;
}

/** Set a path's kind, points and counts. A shadowed path runs over the edge that lets it by. */
void
Outline(const Link& link, const PathSet& pathSet, const Path& path, ThzPath& result)
{
    Polyline corners{link.a.position};
    bool diffracts = false;
    for (const Interaction& event : pathSet.Along(path))
    {
        result.crossings += event.kind == Interaction::CROSSING;
        corners.insert(corners.end(), event.kind != Interaction::CROSSING, event.point);
        diffracts = diffracts || event.kind == Interaction::DIFFRACTION;
    }
    corners.push_back(link.b.position);
    if (!path.isRay && path.bend == Path::NONE)
    {
        diffracts = true;
        const Opening& opening = pathSet.openings[path.opening];
        size_t next = 1;
        for (double along = Length(corners[1] - corners[0]);
             along < opening.nearestAlong && next + 1 < corners.size();
             ++next)
        {
            along += Length(corners[next + 1] - corners[next]);
        }
        // At the edge of a mirror, the bounce itself moves there
        size_t bounce = 0;
        size_t missed = 0;
        for (const Interaction& event : pathSet.Along(path))
        {
            bounce += event.Reflects();
            const Face& face = link.GetFace(event.face);
            missed = event.Reflects() && std::abs(face.GetHeight(opening.nearest)) <=
                                             link.geometry->GetClearance()
                         ? bounce
                         : missed;
        }
        corners.insert(corners.begin() + next, missed == 0, opening.nearest);
        corners[missed > 0 ? missed : next] = opening.nearest;
    }
    result.order = corners.size() - 2;
    result.kind =
        diffracts ? ThzPath::DIFFRACTED : (result.order == 0 ? ThzPath::DIRECT : ThzPath::SPECULAR);
    std::transform(corners.begin(), corners.end(), std::back_inserter(result.points), ToVector);
}

/** @return fields of one path as one ThzPath. @param lag what they add to its delay, in s */
ThzPath
ToPath(const Link& link,
       const PathSet& pathSet,
       const std::vector<const PathField*>& fields,
       double lag,
       const Spot& spot)
{
    const PathField& first = *fields.front();
    ThzPath path;
    Outline(link, pathSet, *first.path, path);
    path.departure = ToVector(first.departure);
    path.arrival = ToVector(first.arrival);
    path.length = first.path->length;
    path.doppler = first.closingSpeed / spot.carriers.wavelength[0];

    Complex sum;
    double sent = 0;
    double left = 0;
    double extra = 0;
    for (const PathField* field : fields)
    {
        const Complex part = field->GetReceived(spot.carriers, 0, spot.absorption);
        sum += part;
        sent += Norm(field->amplitude[0]);
        left += std::norm(part);
        extra += Norm(field->amplitude[0]) * field->extra;
    }
    path.delay =
        Max(path.length / LIGHT_SPEED,
            path.length * spot.slowness + lag + Ratio(extra, sent, first.extra) / LIGHT_SPEED);
    path.gain = Min(1, std::norm(sum));
    path.spreading = Square(GetFriisField(path.length, spot.carriers.wavelength[0]));
    path.antennas = Square(first.coupling[0]) / path.spreading;
    path.absorption = Ratio(left, sent, std::exp(-spot.absorption * first.lossLength));
    path.blockage = first.blockage;
    const double others = Square(first.coupling[0]) * path.blockage;
    path.surfaces = Ratio(path.gain, others * path.absorption, Ratio(sent, others, 0));
    return path;
}

/** @param splits whether circular waves that are many turns apart become paths of their own */
void
AddCoherent(const Link& link,
            const PathSet& pathSet,
            const Spot& spot,
            bool splits,
            std::vector<ThzPath>& paths)
{
    constexpr double MANY_TURNS = 10;
    const double turns = spot.carriers.rotation[0].re / (2 * PI); // for each metre of twist
    std::vector<PathField> fields;
    FindFields(link, pathSet, spot.carriers, fields);
    std::map<std::pair<const Path*, double>, std::vector<const PathField*>> groups;
    for (const PathField& field : fields)
    {
        const bool isApart = splits && 2 * std::abs(turns) * field.length > MANY_TURNS;
        const double lag = isApart ? field.twist * turns / spot.carriers.frequency[0] : 0;
        groups[{field.path, lag}].push_back(&field);
    }
    for (const auto& [key, group] : groups)
    {
        paths.push_back(ToPath(link, pathSet, group, key.second, spot));
    }
}

/**
 * Fill in a diffuse path that has its directions, length, antennas and blockage.
 * @param power its gain, but for the absorption over the distance between the ends
 */
void
Complete(const Link& link, const Spot& spot, double power, ThzPath& path)
{
    path.kind = ThzPath::DIFFUSE;
    path.length = Max(path.length, link.GetDistance());
    path.delay = path.length * spot.slowness;
    path.doppler = link.GetClosingSpeed(ToVec3(path.departure), ToVec3(path.arrival)) /
                   spot.carriers.wavelength[0];
    path.gain = Min(1, power * std::exp(-spot.absorption * link.GetLossLength(link.GetDistance())));
    path.spreading = Square(GetFriisField(path.length, spot.carriers.wavelength[0]));
    path.absorption = std::exp(-spot.absorption * link.GetLossLength(path.length));
    const double beyond = std::exp(-spot.absorption * (path.length - link.GetDistance()));
    path.surfaces = Ratio(path.gain < 1 ? power : 1,
                          path.spreading * path.antennas * beyond * path.blockage,
                          0);
}

/** Diffuse elements, summed with their power as the weight. */
struct Bundle
{
    double power{0};
    double unblocked{0};
    double length{0};
    double antennas{0};
    Vec3 point;

    void Add(const Link& link,
             const Lobe& lobe,
             const Carrier& carrier,
             const Elements& elements,
             int i)
    {
        const double weight = elements.power[0][i];
        const Vec3 at = elements.GetPoint(*lobe.face, i);
        double gains = 1;
        for (int side = 0; side < 2; ++side)
        {
            const Aperture& aperture = lobe.ends[side]->aperture;
            gains *= aperture.GetGain(lobe.GetDeparture(side, at),
                                      Length(at - lobe.sources[side]),
                                      carrier);
        }
        power += weight;
        double shadow = 1;
        ApplyScreens(link.screens,
                     lobe.GetCorners(at),
                     elements.length[i],
                     &carrier.wavelength,
                     1,
                     &shadow);
        unblocked += Ratio(weight, Square(shadow), weight);
        length += weight * elements.length[i];
        antennas += weight * gains;
        point = point + weight * at;
    }

    ThzPath ToPath(const Link& link, const Lobe& lobe, const Spot& spot) const
    {
        const Vec3 centre = 1 / power * point;
        ThzPath path;
        path.order = lobe.mirror ? 2 : 1;
        for (const Vec3& corner : lobe.GetCorners(centre))
        {
            path.points.push_back(ToVector(corner));
        }
        path.departure = ToVector(lobe.GetDeparture(0, centre));
        path.arrival = ToVector(lobe.GetDeparture(1, centre));
        if (lobe.reversed)
        {
            std::reverse(path.points.begin(), path.points.end());
            std::swap(path.departure, path.arrival);
        }
        path.length = length / power;
        path.antennas = antennas / power;
        path.blockage = power / unblocked;
        Complete(link, spot, power, path);
        return path;
    }
};

void
AddLobes(const Link& link,
         const DiffuseIntegral& diffuse,
         const Spot& spot,
         bool asElements,
         std::vector<ThzPath>& paths)
{
    const std::vector<Lobe>& lobes = diffuse.GetLobes();
    std::vector<Bundle> bundles(lobes.size());
    for (const DiffuseIntegral::Patch& patch : diffuse.GetPatches())
    {
        const Lobe& lobe = lobes[patch.lobe];
        for (int i = 0; i < patch.elements->count; ++i)
        {
            if (patch.elements->power[0][i] > 1e-200)
            {
                Bundle alone;
                Bundle& bundle = asElements ? alone : bundles[patch.lobe];
                bundle.Add(link, lobe, spot.carriers[0], *patch.elements, i);
                if (asElements)
                {
                    paths.push_back(alone.ToPath(link, lobe, spot));
                }
            }
        }
    }
    for (size_t i = 0; i < lobes.size(); ++i)
    {
        if (bundles[i].power > 0)
        {
            paths.push_back(bundles[i].ToPath(link, lobes[i], spot));
        }
    }
}

void
AddArrivals(const Link& link,
            const Findings& findings,
            const Spot& spot,
            bool asElements,
            std::vector<ThzPath>& paths)
{
    for (const Arrival& arrival : GroupArrivals(findings, link.GetDistance(), asElements))
    {
        ThzPath& path = paths.emplace_back();
        const std::vector<Waypoint> way = findings.GetWay(arrival);
        path.points.push_back(ToVector(link.a.position));
        for (const Waypoint& waypoint : way)
        {
            path.points.push_back(ToVector(waypoint.point));
        }
        path.points.push_back(ToVector(link.b.position));
        path.order = arrival.order;
        path.crossings = arrival.crossings;
        path.departure = ToVector(Unit(way.front().point - link.a.position));
        path.arrival = ToVector(Unit(way.back().point - link.b.position));
        path.length = arrival.length;
        path.antennas = arrival.antennas;
        path.blockage = arrival.blockage;
        Complete(link, spot, arrival.power[0], path);
    }
}

/** Append the path over each reconfigurable surface. */
void
AddReconfigured(const Link& link,
                ReflectorPaths& reflectors,
                const Spot& spot,
                std::vector<ThzPath>& paths)
{
    const Carrier carrier = spot.carriers[0];
    std::vector<PathField> fields;
    reflectors.Find(link, {carrier.frequency, carrier.frequency});
    reflectors.AddFields(link, spot.carriers, fields);
    for (size_t i = 0; i < fields.size(); ++i)
    {
        const PathField& field = fields[i];
        const ReflectorPaths::Hop& hop = reflectors.GetHops()[i];
        ThzPath& path = paths.emplace_back();
        path.kind = ThzPath::RECONFIGURED;
        path.order = 1;
        path.points = {ToVector(link.a.position), ToVector(hop.point), ToVector(link.b.position)};
        path.length = field.length;
        path.delay = field.length * spot.slowness;
        path.departure = ToVector(field.departure);
        path.arrival = ToVector(field.arrival);
        path.doppler = field.closingSpeed / carrier.wavelength;
        path.gain = std::norm(field.GetReceived(spot.carriers, 0, spot.absorption));
        path.spreading = Square(GetFriisField(field.length, carrier.wavelength));
        path.antennas = std::norm(
            link.a.aperture.GetField(field.departure,
                                     Length(hop.point - link.a.position),
                                     carrier) *
            link.b.aperture.GetField(field.arrival, Length(hop.point - link.b.position), carrier));
        path.absorption = std::exp(-spot.absorption * field.lossLength);
        path.blockage = Square(hop.shadow);
        path.surfaces =
            Ratio(Norm(field.amplitude[0]), path.spreading * path.antennas * path.blockage, 0);
    }
}

} // namespace

std::vector<ThzPath>
ReportPaths(LinkSolver& solver, const Link& link, double frequency, bool asElements)
{
    const double absorption = GetCheckedAbsorption(link.medium, {frequency}).front();
    const Spot spot{Carriers(link.medium, Repeat(frequency)),
                    absorption,
                    link.medium.GetGroupIndex(frequency) / LIGHT_SPEED};
    const PathSet& pathSet = solver.FindPaths(link, spot.carriers, absorption);
    std::vector<ThzPath> paths;
    AddCoherent(link, pathSet, spot, asElements, paths);
    AddReconfigured(link, solver.GetReflectorPaths(), spot, paths);
    if (DiffusePower& diffuse = solver.GetDiffuse(); diffuse.Begin(link, pathSet))
    {
        diffuse.Integrate(link, spot.carriers, spot.absorption, std::nullopt);
        AddLobes(link, diffuse.GetIntegral(), spot, asElements, paths);
        AddArrivals(link, diffuse.GetFindings(), spot, asElements, paths);
    }
    std::stable_sort(paths.begin(), paths.end(), [](const ThzPath& a, const ThzPath& b) {
        return a.delay < b.delay;
    });
    return paths;
}

} // namespace ns3::thz
