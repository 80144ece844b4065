// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/lobe.h"

#include "diffuse/rules.h"
#include "diffuse/tap.h"

#include <algorithm>
#include <iterator>

namespace ns3::thz
{

namespace
{

/** An end nearer than this to a face's plane sees none of the face, in m. */
constexpr double LEAST_HEIGHT = 1e-9;

/** @return whether every way from an end to a face meets the mirror, in a convex room */
bool
MirrorsAll(const Face& mirror, const Vec3& end, const Face& face)
{
    // Each such way meets the plane between two feet, which a convex mirror holds if it holds all
    auto holdsFoot = [&](const Vec3& point) {
        return mirror.Contains(point - mirror.GetHeight(point) * mirror.normal);
    };
    auto holdsCorners = [&](const Trapezoid& t) {
        const auto corners = t.GetCorners();
        return std::all_of(corners.begin(), corners.end(), [&](const Vec3& corner) {
            return holdsFoot(face.At(corner.x, corner.y));
        });
    };
    return mirror.pieces.size() == 1 && holdsFoot(end) &&
           std::all_of(face.pieces.begin(), face.pieces.end(), holdsCorners);
}

/** @return the term of the Kirchhoff series that sets the width of a lobe's peak */
double
GetTypicalTerm(double g)
{
    return g + 1 / (1 + 0.75 * g);
}

/** A symmetric 2 x 2 matrix over a face's coordinates. */
struct Matrix
{
    double xx{0};
    double xy{0};
    double yy{0};

    void Add(double weight, const Matrix& m)
    {
        xx += weight * m.xx;
        xy += weight * m.xy;
        yy += weight * m.yy;
    }
};

/** An antenna's main beam, as the face sees it. */
struct Beam
{
    Vec3 axis;    //!< mirrored like its source
    double width; //!< rad; 0 leaves the beam out
};

/** The logarithm of the scattered power round a point, as a paraboloid (Gauss-Newton). */
struct Paraboloid
{
    Matrix curvature;
    double slopeX{0};
    double slopeY{0};
    double offBeam{0}; //!< how far the point is off the beams, in sigmas squared

    Paraboloid(const Lobe& lobe, const Beam* beams, double wavenumber, const Vec3& point)
    {
        const Face& face = *lobe.face;
        Matrix turning; // how the sum of the directions to the sources turns as the point moves
        Vec3 sum;
        for (int side = 0; side < 2; ++side)
        {
            const Vec3 toSource = lobe.sources[side] - point;
            const double nearness = 1 / Max(Length(toSource), LEAST_HEIGHT);
            const Vec3 u = nearness * toSource;
            const double ux = Dot(u, face.u);
            const double uy = Dot(u, face.v);
            const Matrix across{1 - ux * ux, -ux * uy, 1 - uy * uy};
            sum = sum + u;
            turning.Add(nearness, across);
            curvature.Add(2 * nearness * nearness, {1, 0, 1}); // spreading
            if (const Beam& beam = beams[side]; beam.width > 0)
            {
                const double precision = 2 / Square(beam.width);
                const Vec3 aside = beam.axis - Dot(beam.axis, u) * u;
                curvature.Add(precision * nearness * nearness, across);
                slopeX += precision * nearness * Dot(aside, face.u);
                slopeY += precision * nearness * Dot(aside, face.v);
                offBeam += precision * Dot(u + beam.axis, u + beam.axis);
            }
        }
        // Term m of the series is a Gaussian of variance 2 m / (k T)^2 in the sum
        const double vx = Dot(sum, face.u);
        const double vy = Dot(sum, face.v);
        const double kt = wavenumber * face.material->GetCorrelationLength();
        const double g =
            GetRoughness(wavenumber, face.material->GetHeightStdDev(), Dot(sum, lobe.normal));
        const double typical = GetTypicalTerm(g) + 0.25 * kt * std::sqrt(vx * vx + vy * vy);
        const double precision = kt * kt / (2 * typical);
        const auto [xx, xy, yy] = turning;
        curvature.Add(precision, {xx * xx + xy * xy, xy * (xx + yy), yy * yy + xy * xy});
        slopeX += precision * (xx * vx + xy * vy);
        slopeY += precision * (xy * vx + yy * vy);
    }

    double Determinant() const
    {
        const double product = curvature.xx * curvature.yy;
        return Max(product - Square(curvature.xy), 1e-14 * product);
    }

    /** @return the way to the top */
    Vec3 Step(const Face& face) const
    {
        return (curvature.yy * slopeX - curvature.xy * slopeY) / Determinant() * face.u +
               (curvature.xx * slopeY - curvature.xy * slopeX) / Determinant() * face.v;
    }

    Focus ToFocus(const Face& face, const Vec3& point) const
    {
        return {Dot(point - face.origin, face.u),
                Dot(point - face.origin, face.v),
                std::sqrt(curvature.yy / Determinant()),
                1 / std::sqrt(curvature.yy),
                -curvature.xy / curvature.yy};
    }
};

/** Find where the beams of a view light the face. @return false if they miss it */
bool
FocusBeams(const Lobe& lobe, const Carriers& carriers, View& view)
{
    Beam beams[2]{};
    Vec3 point = lobe.specular;
    double smallest = HUGE_VAL;
    for (int side = 0; side < 2; ++side)
    {
        if (view.parts[side] != View::BEAM)
        {
            continue;
        }
        const Aperture& aperture = lobe.ends[side]->aperture;
        const Vec3 axis = side == 0 && lobe.mirror ? Mirror(aperture.GetAxis(), lobe.mirror->normal)
                                                   : aperture.GetAxis();
        const double height = std::abs(lobe.face->GetHeight(lobe.sources[side]));
        const double descent = -Dot(axis, lobe.normal);
        auto getWidth = [&](double range) {
            const double own = aperture.GetShape(range, carriers[0]).width;
            return side == 0 && view.mirrored == View::SCATTERED
                       ? GetScatteredWidth(lobe,
                                           own,
                                           std::abs(Dot(axis, lobe.mirror->normal)),
                                           range,
                                           carriers.wavenumber[0])
                       : own;
        };
        double width = getWidth(height / Max(descent, 1e-3));
        if (descent < -5 * width)
        {
            return false;
        }
        // A beam that skims the face lights it with its lower edge
        const double steepness = Max(descent, Min(width, 0.5));
        const Vec3 spot = lobe.sources[side] - height * lobe.normal +
                          height / steepness * (axis + descent * lobe.normal);
        width = getWidth(Length(spot - lobe.sources[side]));
        beams[side] = {axis, width};
        if (const double size = width * height / steepness; size < smallest)
        {
            smallest = size;
            point = spot;
        }
        view.reach = width < 0.2 * descent ? Min(view.reach, 12) : view.reach;
    }
    // Under an end that is close to the face, the lobe may be a small part of the beams' spot
    if (Max(view.focus.sigmaX, view.focus.sigmaY) < 0.1 * smallest &&
        Paraboloid(lobe, beams, carriers.wavenumber[0], lobe.specular).offBeam < 25)
    {
        point = lobe.specular;
        view.reach = HUGE_VAL;
    }
    for (int step = 0; step < 3; ++step)
    {
        const Vec3 move = Paraboloid(lobe, beams, carriers.wavenumber[0], point).Step(*lobe.face);
        const double limit =
            0.5 * Min(Length(lobe.sources[0] - point), Length(lobe.sources[1] - point));
        point = point + Min(1, limit / (Length(move) + 1e-300)) * move;
    }
    const Paraboloid top(lobe, beams, carriers.wavenumber[0], point);
    view.focus = top.ToFocus(*lobe.face, point);
    return top.offBeam < 150;
}

} // namespace

Vec3
Lobe::GetMirrorPoint(const Vec3& point) const
{
    const double behind = std::abs(mirror->GetHeight(sources[0]));
    const double before = std::abs(mirror->GetHeight(point));
    return sources[0] + behind / (behind + before + 1e-300) * (point - sources[0]);
}

Vec3
Lobe::GetDeparture(int side, const Vec3& point) const
{
    const Vec3 direction = Unit(point - sources[side]);
    return side == 0 && mirror ? Mirror(direction, mirror->normal) : direction;
}

bool
Scatters(const Face& face)
{
    return face.material->GetHeightStdDev() > 0 && !face.material->IsAbsorber();
}

Polyline
Lobe::GetCorners(const Vec3& point) const
{
    return mirror ? Polyline{ends[0]->position, GetMirrorPoint(point), point, ends[1]->position}
                  : Polyline{ends[0]->position, point, ends[1]->position};
}

void
AddLobe(const Link& link,
        const Face& face,
        const Face* mirror,
        bool reversed,
        bool convex,
        std::vector<Lobe>& lobes)
{
    const End* first = reversed ? &link.b : &link.a;
    const End* second = reversed ? &link.a : &link.b;
    const Vec3 source = mirror ? mirror->GetImage(first->position) : first->position;
    const double side = face.GetHeight(second->position) > 0 ? 1 : -1;
    const double h0 = side * face.GetHeight(source);
    const double h1 = side * face.GetHeight(second->position);
    if (Min(h0, h1) < LEAST_HEIGHT || !face.IsSeenFrom(source) ||
        (mirror && !(mirror->IsSeenFrom(first->position) &&
                     std::abs(mirror->GetHeight(source)) >= LEAST_HEIGHT)))
    {
        return;
    }
    const Vec3 unfolded = face.GetImage(second->position) - source;
    const double length = Length(unfolded);
    lobes.push_back({&face,
                     mirror,
                     {first, second},
                     {source, second->position},
                     side * face.normal,
                     source + h0 / (h0 + h1) * unfolded,
                     length,
                     Min(1, (h0 + h1) / length),
                     reversed,
                     convex && (!mirror || MirrorsAll(*mirror, first->position, face))});
}

void
FindLobes(const Link& link, const PathSet& pathSet, std::vector<Lobe>& lobes)
{
    lobes.clear();
    const bool convex = link.geometry->IsConvexAround(link.a.position, link.b.position);
    const auto& [first, second] = pathSet.sights;
    std::vector<uint32_t> seen;
    if (first)
    {
        std::set_intersection(first->GetFaces().begin(),
                              first->GetFaces().end(),
                              second->GetFaces().begin(),
                              second->GetFaces().end(),
                              std::back_inserter(seen));
    }
    for (size_t i = 0; i < (first ? seen.size() : link.geometry->GetFaces().size()); ++i)
    {
        const Face& face = link.GetFace(first ? seen[i] : i);
        if (Scatters(face))
        {
            AddLobe(link, face, nullptr, false, convex, lobes);
        }
    }

    if (Reverberates(link.options))
    {
        return; // Transport has all later bounces
    }

    // Near a corner a lobe spills round it, so both orders of a pair of faces count
    std::vector<std::pair<uint32_t, uint32_t>> pairs;
    for (const Path& path : pathSet.paths)
    {
        if (path.order == 2 && path.isRay)
        {
            const auto along = pathSet.Along(path);
            const auto reflects = std::mem_fn(&Interaction::Reflects);
            const Interaction* first = std::find_if(along.begin(), along.end(), reflects);
            const Interaction* second = std::find_if(first + 1, along.end(), reflects);
            pairs.insert(pairs.end(), {{first->face, second->face}, {second->face, first->face}});
        }
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    for (const auto& [scatterer, reflector] : pairs)
    {
        const Face& face = link.GetFace(scatterer);
        const Face& mirror = link.GetFace(reflector);
        if (Scatters(face) && !mirror.material->IsAbsorber())
        {
            AddLobe(link, face, &mirror, false, convex, lobes);
            AddLobe(link, face, &mirror, true, convex, lobes);
        }
    }
}

Focus
GetWideFocus(const Lobe& lobe, double wavenumber)
{
    const Beam none[2]{};
    return Paraboloid(lobe, none, wavenumber, lobe.specular).ToFocus(*lobe.face, lobe.specular);
}

double
GetScatteredWidth(const Lobe& lobe, double width, double cosine, double range, double wavenumber)
{
    // The mirror's lobe is 1 / cosine as wide in the plane of incidence; a round one has its area
    const ThzMaterial& material = *lobe.mirror->material;
    const double g = GetRoughness(wavenumber, material.GetHeightStdDev(), 2 * cosine);
    const double lobe2 = 4 * GetTypicalTerm(g) /
                         (Square(wavenumber * material.GetCorrelationLength()) * Max(cosine, 0.1));
    const double toMirror = std::abs(lobe.mirror->GetHeight(lobe.sources[0])) / Max(cosine, 1e-12);
    return std::sqrt(Square(width) + Min(1, lobe2) * Square(Max(0, 1 - toMirror / range)));
}

void
AddViews(const std::vector<Lobe>& lobes,
         uint32_t index,
         const Carriers& carriers,
         std::vector<View>& views)
{
    const Lobe& lobe = lobes[index];
    View wide{index, {}, {}, GetWideFocus(lobe, carriers.wavenumber[0]), HUGE_VAL};
    for (int side = 0; side < 2; ++side)
    {
        const Aperture& aperture = lobe.ends[side]->aperture;
        for (int node = 0; node < DIFFUSE_NODES && !aperture.IsIsotropic(); ++node)
        {
            const BeamShape shape = aperture.GetShape(lobe.length, carriers[node]);
            wide.parts[side] = node == 0 && shape.width > 0 ? View::FLOOR : wide.parts[side];
            wide.floors[side] = Max(wide.floors[side], shape.floor);
        }
    }
    views.push_back(wide);
    for (const int beams : {1, 2, 3})
    {
        View view = wide;
        bool exists = true;
        for (int side = 0; side < 2; ++side)
        {
            if (beams & (1 << side))
            {
                exists = exists && wide.parts[side] == View::FLOOR;
                view.parts[side] = View::BEAM;
            }
        }
        auto add = [&](View part, View::Mirrored mirrored) {
            part.mirrored = mirrored;
            if (exists && FocusBeams(lobe, carriers, part))
            {
                views.push_back(part);
            }
        };
        if (view.parts[0] == View::BEAM && lobe.mirror && Scatters(*lobe.mirror))
        {
            add(view, View::SPECULAR);
            add(view, View::SCATTERED);
        }
        else
        {
            add(view, View::BOTH);
        }
    }
}

} // namespace ns3::thz
