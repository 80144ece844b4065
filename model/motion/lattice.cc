// SPDX-License-Identifier: GPL-2.0-only

#include "motion/lattice.h"

namespace ns3::thz
{

namespace
{

constexpr double DENSEST = 1e5;      //!< beyond this, nothing is rounded
constexpr double BALL_DENSITY = 16;  //!< of the centres of the balls
constexpr double LARGEST_BALL = 0.5; //!< its radius, m
constexpr int BALL_BITS = 8;         //!< of their hash

/** @return the whole numbers of a lattice's steps that come nearest to a point */
Vec3
CountSteps(const Vec3& point, double density)
{
    const auto count = [density](double x) { return (x * density + ROUNDER) - ROUNDER; };
    return {count(point.x), count(point.y), count(point.z)};
}

/** A focus is rounded by its inverse, as an aim across an aperture of 1 m would be. */
Pose
RoundPose(const Pose& pose, double density)
{
    const Vec3 axis = Unit(CountSteps(pose.axis, density));
    const Vec3 up = CountSteps(pose.up, density);
    const double nearness =
        pose.distance < FAR ? CountSteps({1 / pose.distance, 0, 0}, density).x : 0;
    return {axis, Unit(up - Dot(up, axis) * axis), nearness > 0 ? density / nearness : FAR};
}

} // namespace

Vec3
RoundPoint(const Vec3& point, double density)
{
    const Vec3 steps = CountSteps(point, density);
    return density < DENSEST ? Vec3{steps.x / density, steps.y / density, steps.z / density}
                             : point;
}

double
Refine(double density, double step)
{
    while (density * step < 1 && density < DENSEST)
    {
        density *= 2;
    }
    return density;
}

uint64_t
Digest(uint64_t digest, std::initializer_list<double> values)
{
    // A change in any one number changes the digest; several cancel by a chance of 2^-64
    for (const double value : values)
    {
        digest = (digest ^ ToBits(value)) * 0x9e3779b97f4a7c15 + 1;
        digest ^= digest >> 29;
    }
    return digest;
}

uint64_t
Digest(const std::vector<Screen>& screens)
{
    // Each screen's own digest waits for no other's
    uint64_t digest = 0;
    for (const auto& [foot, width, height] : screens)
    {
        digest = digest * 0x9e3779b97f4a7c15 + Digest(0, {foot.x, foot.y, foot.z, width, height});
    }
    return digest;
}

bool
IsTyped(const Vec3& place)
{
    return RoundPoint(place, 100) == place;
}

Screen
Round(Screen screen, double density)
{
    const double floor = screen.foot.z;
    screen.foot = RoundPoint({screen.foot.x, screen.foot.y, 0}, density);
    screen.foot.z = floor == 0 ? 0 : RoundPoint({0, 0, floor}, Max(density, 1000)).z;
    return screen;
}

Rounder::Rounder(const Geometry& geometry)
    : m_geometry(geometry),
      m_balls(1 << BALL_BITS, {{HUGE_VAL, 0, 0}})
{
}

double
Rounder::GetClearance(const Vec3& place)
{
    const Vec3 centre = RoundPoint(place, BALL_DENSITY);
    const uint64_t hash = ToBits(centre.x + 1.37 * centre.y + 1.91 * centre.z);
    Ball& ball = m_balls[hash * 0x9e3779b97f4a7c15 >> (64 - BALL_BITS)];
    if (ball.centre != centre)
    {
        ball = {centre, LARGEST_BALL};
        m_geometry.SearchPieces(
            [&](const Bounds& box) { return box.Grown(ball.radius).Contains(centre); },
            [&](const Piece& piece) {
                const Plane& plane = m_geometry.GetPlanes()[piece.plane];
                const Vec3 local = plane.GetCoordinates(centre);
                if (piece.shape.Contains(local.x, local.y, ball.radius))
                {
                    ball.radius = Min(ball.radius, std::abs(plane.GetHeight(centre)));
                }
                return true;
            });
    }
    return ball.radius - 1 / BALL_DENSITY;
}

double
Rounder::KeepClear(const Vec3& place, double density)
{
    if (GetClearance(place) * density > 2)
    {
        return density;
    }
    for (; density < DENSEST; density *= 16)
    {
        const Vec3 shift = RoundPoint(place, density) - place;
        if (shift == Vec3{} ||
            m_geometry.ForEachCrossing(place - 1e-3 * shift,
                                       place + 2 * shift,
                                       0,
                                       [](const Piece&, const Vec3&) { return false; }))
        {
            break;
        }
    }
    return density;
}

Shifts
Rounder::Round(const Link& link, const Density& density, std::array<End, 2>& ends)
{
    Shifts shifts;
    ends = {link.a, link.b};
    for (const int side : {0, 1})
    {
        End& end = ends[side];
        if (RoundPoint(end.position, density.place[side]) != end.position)
        {
            const double clear = KeepClear(end.position, density.place[side]);
            const Vec3 place = RoundPoint(end.position, clear);
            shifts.place[side] = place == end.position ? 0 : GetShift(clear);
            end.position = place;
        }
        if (const Pose pose = end.aperture.GetPose();
            density.aim[side] < DENSEST && !(pose == Pose()))
        {
            end.aperture.Turn(RoundPose(pose, density.aim[side]));
            shifts.aim[side] = end.aperture.GetPose() == pose ? 0 : GetShift(density.aim[side]);
        }
    }
    return shifts;
}

} // namespace ns3::thz
