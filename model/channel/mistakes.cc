// SPDX-License-Identifier: GPL-2.0-only

#include "channel/mistakes.h"

#include "antenna/aperture.h"
#include "core/message.h"
#include "scene/enclosures.h"
#include "scene/screen.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double SLACK = 1e-3;       //!< an end this near to a floor or a ceiling is on it, m
constexpr int COLUMNS = 8;           //!< along each side of a scene, where its roof is looked for
constexpr double LEAST_COVER = 0.6;  //!< of a scene's plan that its rooms take, as in an L
constexpr double PERSON = 1.2;       //!< a lower blocker may be a hand or a head, m
constexpr double HIGHEST_FEET = 0.3; //!< feet may be this far over the floor, m
constexpr double CROSSED = 1e-6;     //!< a match of polarisations under this is none

/** @return whether a scene has no open ground, and some walled space under a ceiling */
bool
IsAllRooms(const ThzScene& scene)
{
    const Geometry& geometry = scene.GetGeometry();
    const Box box = scene.GetBounds();
    const double reach = box.xMax - box.xMin + box.yMax - box.yMin;
    int covered = 0;
    bool hasRoom = false;
    for (int i = 0; i < COLUMNS * COLUMNS; ++i)
    {
        const int row = i / COLUMNS;
        const double x = box.xMin + (box.xMax - box.xMin) * (i % COLUMNS + 0.47) / COLUMNS;
        const double y = box.yMin + (box.yMax - box.yMin) * (row + 0.53) / COLUMNS;
        const std::vector<Level> levels = GetLevels(geometry, x, y);
        if (levels.empty())
        {
            continue;
        }
        if (levels.back().z - levels[0].z < SLACK)
        {
            return false;
        }
        ++covered;
        const Vec3 middle{x, y, (levels[0].z + levels.back().z) / 2};
        const auto isWalled = [&](double dx, double dy) {
            return !geometry.Trace(middle, middle + reach * Vec3{dx, dy, 0}, nullptr);
        };
        hasRoom = hasRoom || (isWalled(1, 0) && isWalled(-1, 0) && isWalled(0, 1) &&
                              isWalled(0, -1) && !scene.IsInsideSolid(ToVector(middle)));
    }
    return hasRoom && covered >= LEAST_COVER * COLUMNS * COLUMNS;
}

} // namespace

void
WarnIfOutside(const ThzScene& scene, const Vector& position, const std::string& who)
{
    const std::vector<Level> levels = GetLevels(scene.GetGeometry(), position.x, position.y);
    const bool isAbove = !levels.empty() && position.z > levels.back().z + SLACK;
    const bool isUnder = !levels.empty() && position.z < levels[0].z - SLACK;
    if ((levels.empty() || isAbove || isUnder) && IsAllRooms(scene))
    {
        const Box box = scene.GetBounds();
        WarnOnce(
            "outside " + who,
            Text(who,
                 " at ",
                 position,
                 " m is ",
                 isAbove ? "above the roof" : (isUnder ? "under the floor" : "outside the walls"),
                 "; the scene's rooms reach from ",
                 Vector(box.xMin, box.yMin, box.zMin),
                 " to ",
                 Vector(box.xMax, box.yMax, box.zMax),
                 " m"));
    }
}

void
WarnOfPlace(const ThzScene& scene, const Vector& position, const std::string& who)
{
    if (scene.IsInsideSolid(position))
    {
        WarnOnce("inside " + who, Text(who, " at ", position, " m is inside a solid"));
        return;
    }
    WarnIfOutside(scene, position, who);
}

void
WarnOfFloatingBlockers(const ThzScene& scene)
{
    std::vector<Screen> screens;
    scene.GetScreens(screens);
    for (const Screen& screen : screens)
    {
        double gap = HUGE_VAL;
        for (const Level& level : GetLevels(scene.GetGeometry(), screen.foot.x, screen.foot.y))
        {
            gap = level.z < screen.foot.z + HIGHEST_FEET ? screen.foot.z - level.z : gap;
        }
        if (screen.height >= PERSON && gap > HIGHEST_FEET && std::isfinite(gap))
        {
            WarnOnce("floating blocker",
                     Text("the blocker at ",
                          ToVector(screen.foot),
                          " m is in the air, ",
                          gap,
                          " m above the floor; a blocker's position is that of its feet"));
        }
    }
}

bool
AreCrossPolarised(const ThzEnd& tx, const ThzEnd& rx)
{
    const Vec3 from = ToVec3(tx.position);
    const Vec3 to = ToVec3(rx.position);
    const Field a = Aperture(PeekPointer(tx.antenna), from, {}).GetPolarization(Unit(to - from));
    const Field b = Aperture(PeekPointer(rx.antenna), to, {}).GetPolarization(-Unit(to - from));
    return from != to && std::norm(Dot(a, b.re) + Complex(0, 1) * Dot(a, b.im)) <= CROSSED;
}

void
WarnIfCrossPolarised(Propagation& propagation,
                     const ThzScene* scene,
                     const ThzEnd& tx,
                     const ThzEnd& rx,
                     double frequency)
{
    if (!AreCrossPolarised(tx, rx) ||
        (scene && !scene->GetGeometry().Trace(ToVec3(tx.position), ToVec3(rx.position), nullptr)))
    {
        return;
    }
    // A chiral medium may turn the field, and some of the model's settings ignore it.
    const std::vector<ThzPath> paths = propagation.GetPaths(tx, rx, frequency, false);
    const auto arrives = [](const ThzPath& path) {
        return path.kind == ThzPath::DIRECT && path.surfaces > CROSSED;
    };
    if (std::none_of(paths.begin(), paths.end(), arrives))
    {
        WarnOnce("cross-polarised",
                 Text("the antennas at ",
                      tx.position,
                      " and ",
                      rx.position,
                      " m are exactly cross-polarised, so the direct path carries nothing; change "
                      "one's Tilt or Polarization"));
    }
}

} // namespace ns3::thz
