// SPDX-License-Identifier: GPL-2.0-only

#include "path/bend-search.h"

#include "ns3/thz-material.h"

#include <optional>

namespace ns3::thz
{

namespace
{

constexpr size_t MOST_CURVE_MIRRORS = 8; //!< of each end; a curved face's echo is weak already
constexpr int NEWTON_STEPS = 24;
constexpr double ON_BORDER = 1e-9; //!< in barycentric coordinates

/** A point of a facet, at corners[0] + u (corners[1] - corners[0]) + v (corners[2] - corners[0]).
 */
struct Spot
{
    Spot(const Facet& facet, double u, double v)
        : tangent{facet.corners[1] - facet.corners[0], facet.corners[2] - facet.corners[0]},
          turning{facet.normals[1] - facet.normals[0], facet.normals[2] - facet.normals[0]},
          point(facet.corners[0] + u * tangent[0] + v * tangent[1]),
          normal(facet.normals[0] + u * turning[0] + v * turning[1])
    {
        const double inverse = 1 / Length(normal);
        normal = inverse * normal;
        for (Vec3& rate : turning)
        {
            rate = inverse * (rate - Dot(rate, normal) * normal);
        }
    }

    Vec3 tangent[2]; //!< how the point moves with u and v
    Vec3 turning[2]; //!< how the normal does
    Vec3 point;
    Vec3 normal;
};

/** @return the weights of two vectors that make a third, as seen along a normal */
std::pair<double, double>
Decompose(const Vec3& sum, const Vec3& first, const Vec3& second, const Vec3& normal)
{
    const double area = Dot(Cross(first, second), normal);
    const double inverse = area != 0 ? 1 / area : 0;
    return {inverse * Dot(Cross(sum, second), normal), inverse * Dot(Cross(first, sum), normal)};
}

/** @return where a facet's normal halves the angle between two sources, by Newton's method */
std::optional<Spot>
FindReflection(const Facet& facet, const Vec3& a, const Vec3& b)
{
    // Most facets face elsewhere, by more than their size and bend can make up
    const Vec3& corner = facet.corners[0];
    const double size = Length(facet.corners[1] - corner) + Length(facet.corners[2] - corner);
    const double bend =
        Length(facet.normals[1] - facet.normals[0]) + Length(facet.normals[2] - facet.normals[0]);
    const double nearA = 1 / (Length(a - corner) + 1e-300);
    const double nearB = 1 / (Length(b - corner) + 1e-300);
    if (Length(Cross(nearA * (a - corner) + nearB * (b - corner), facet.normals[0])) >
        2 * (bend + size * (nearA + nearB)))
    {
        return std::nullopt;
    }

    double u = 1. / 3;
    double v = 1. / 3;
    for (int step = 0; step < NEWTON_STEPS; ++step)
    {
        const Spot spot(facet, u, v);
        const Vec3 sum = Unit(a - spot.point) + Unit(b - spot.point);
        Vec3 rates[2];
        for (const int i : {0, 1})
        {
            rates[i] = Dot(sum, spot.normal) * spot.turning[i];
            for (const Vec3& source : {a, b})
            {
                const Vec3 toward = Unit(source - spot.point);
                rates[i] = rates[i] + 1 / (Length(source - spot.point) + 1e-300) *
                                          (spot.tangent[i] - Dot(spot.tangent[i], toward) * toward);
            }
        }
        const auto [du, dv] = Decompose(sum, rates[0], rates[1], spot.normal);
        if (std::abs(du) + std::abs(dv) < ON_BORDER / 10)
        {
            return std::min({u, v, 1 - u - v}) >= -ON_BORDER ? std::optional(spot) : std::nullopt;
        }
        // A step as long as the way to a source would overshoot
        const double limit = 0.5 * std::min(Length(a - spot.point), Length(b - spot.point));
        const double share =
            std::min(1.0, limit / Length(du * spot.tangent[0] + dv * spot.tangent[1]));
        u += share * du;
        v += share * dv;
        if (std::min({u, v, 1 - u - v}) < -2)
        {
            break;
        }
    }
    return std::nullopt;
}

/** @return the surface as the wave from a source sees it */
Curve
GetCurve(const Spot& spot, const Vec3& source)
{
    const Vec3 toward = Unit(source - spot.point);
    const double side = Dot(toward, spot.normal) > 0 ? 1 : -1;
    const double cosine = std::max(1e-6, side * Dot(toward, spot.normal));
    const Vec3 s = Unit(Cross(toward, spot.normal), Across(spot.normal));
    const Vec3 p = Cross(spot.normal, s);
    const auto turn = [&](const Vec3& direction) {
        const auto [u, v] = Decompose(direction, spot.tangent[0], spot.tangent[1], spot.normal);
        return 2 * side * (u * spot.turning[0] + v * spot.turning[1]);
    };
    return {side * spot.normal,
            Dot(turn(p), p) / cosine + Dot(turn(s), s) * cosine,
            Dot(turn(p), p) * Dot(turn(s), s) - Dot(turn(p), s) * Dot(turn(s), p)};
}

/** @return a factor that takes the echo to 0 over the last Fresnel zone before the body ends */
double
GetTaper(const Geometry& geometry, const Vec3& point, double zone)
{
    double nearest = zone;
    geometry.GetEdges().Search(
        [&](const Bounds& box) { return box.Grown(zone).Contains(point); },
        [&](const Edge& edge) {
            const auto isSmooth = [&](const Wing& wing) {
                return geometry.GetPlanes()[wing.plane].isSmooth;
            };
            if (!edge.isSmooth && std::any_of(edge.wings.begin(), edge.wings.end(), isSmooth))
            {
                nearest = std::min(
                    nearest,
                    Length(
                        edge.At(std::clamp(Dot(point - edge.from, edge.axis), 0.0, edge.length)) -
                        point));
            }
        });
    return Rise(nearest / zone);
}

} // namespace

void
FindCurvedPaths(BendSearch& search)
{
    const Geometry& geometry = search.geometry;
    const BendSearch::Query& query = search.GetQuery();
    if (query.maxReflections == 0 || geometry.GetFacets().empty())
    {
        return;
    }
    std::vector<std::pair<const Facet*, std::array<bool, 2>>> facets; // and which ends may see it
    const auto& [first, second] = search.GetPathSet().sights;
    for (const Facet& facet : geometry.GetFacets())
    {
        Bounds box;
        std::for_each(facet.corners.begin(), facet.corners.end(), [&](auto& p) { box.Add(p); });
        const std::array sees{!first || first->Sees(box), !second || second->Sees(box)};
        if (sees[0] || sees[1])
        {
            facets.emplace_back(&facet, sees);
        }
    }
    std::vector<Vec3> found;
    search.ForEachPair(
        query.maxReflections > 1 ? MOST_CURVE_MIRRORS : 0,
        [&](const Source& a, const Source& b) {
            found.clear();
            for (const auto& [seen, sees] : facets)
            {
                const Facet& facet = *seen;
                const Plane& plane = geometry.GetPlanes()[facet.plane];
                const double height = plane.GetHeight(a.position);
                if (!(sees[0] || a.mirror != Path::NONE) || !(sees[1] || b.mirror != Path::NONE) ||
                    height * plane.GetHeight(b.position) <= 0)
                {
                    continue;
                }
                const std::optional<Spot> spot = FindReflection(facet, a.position, b.position);
                const Piece* piece =
                    spot ? geometry.Locate(
                               plane,
                               (1. / 3) * (facet.corners[0] + facet.corners[1] + facet.corners[2]))
                         : nullptr;
                // On a border, both facets find the point
                const auto isSame = [&](const Vec3& point) {
                    return Length(point - spot->point) < 1e-6 * Length(spot->tangent[0]);
                };
                if (!spot || !piece || std::any_of(found.begin(), found.end(), isSame) ||
                    geometry.GetFaces()[piece->face[height > 0]].material->IsAbsorber())
                {
                    continue;
                }
                found.push_back(spot->point);
                Bend bend{};
                bend.curve = GetCurve(*spot, a.position);
                const double reduced = 1 / (1 / Length(a.position - spot->point) +
                                            1 / Length(b.position - spot->point));
                const double weight = GetTaper(geometry,
                                               spot->point,
                                               std::sqrt(query.reach.wavelength * reduced) / 2);
                search.Join(a,
                            b,
                            {{spot->point, piece->face[height > 0], Interaction::CURVED}},
                            bend,
                            weight);
            }
        });
}

} // namespace ns3::thz
