// SPDX-License-Identifier: GPL-2.0-only

#include "scene/import/mitsuba-shapes.h"

#include "scene/import/mitsuba-file.h"

#include <array>

namespace ns3::thz
{

namespace
{

constexpr int SIDES = 64;     //!< of a disk or a cylinder, whose radius they miss by 0.12 %
constexpr int MERIDIANS = 32; //!< of a sphere, which has half as many zones

Vec3
GetPoint(const Xml& shape, const std::string& name, const Vec3& fallback)
{
    const Xml* point = FindProperty(shape, name);
    return point ? GetVector(*point, 0) : fallback;
}

double
GetRadius(const Xml& shape)
{
    const Xml* radius = FindProperty(shape, "radius");
    return radius ? GetNumber(*radius) : 1;
}

/** @return the level unit vector a share of a whole turn from x */
Vec3
GetBearing(int step, int steps)
{
    const double angle = 2 * PI * (step % steps) / steps;
    return {std::cos(angle), std::sin(angle), 0};
}

/** From -1 to 1 along each axis. */
void
AddCube(MeshFile& file)
{
    const std::array<Vec3, 3> axes{Vec3{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int side = 0; side < 6; ++side)
    {
        const double sign = side < 3 ? 1 : -1;
        const Vec3 u = sign * axes[(side + 1) % 3];
        const Vec3 v = axes[(side + 2) % 3];
        for (const Vec3& corner : {u + v, v - u, -u - v, u - v})
        {
            file.AddCorner(sign * axes[side % 3] + corner);
        }
        file.EndFace();
    }
}

/** Of radius 1, in the plane z = 0. */
void
AddDisk(MeshFile& file)
{
    for (int i = 0; i < SIDES; ++i)
    {
        file.AddCorner(GetBearing(i, SIDES));
    }
    file.EndFace();
}

/** From p0 to p1, with open ends. */
void
AddCylinder(const Xml& shape, MeshFile& file)
{
    const Vec3 from = GetPoint(shape, "p0", {});
    const Vec3 to = GetPoint(shape, "p1", {0, 0, 1});
    const Vec3 axis = Unit(to - from);
    const Transform frame{Across(axis), Cross(axis, Across(axis)), axis, {}};
    const double radius = GetRadius(shape);
    for (int i = 0; i < SIDES; ++i)
    {
        for (const auto& [end, side] : {std::pair(from, i), {from, i + 1}, {to, i + 1}, {to, i}})
        {
            const Vec3 normal = frame(GetBearing(side, SIDES));
            file.AddCorner(end + radius * normal, normal);
        }
        file.EndFace();
    }
}

void
AddSphere(const Xml& shape, MeshFile& file)
{
    constexpr int ZONES = MERIDIANS / 2;
    const Vec3 centre = GetPoint(shape, "center", {});
    const double radius = GetRadius(shape);
    for (int cell = 0; cell < ZONES * MERIDIANS; ++cell)
    {
        const int i = cell / MERIDIANS;
        const int j = cell % MERIDIANS;
        for (const auto& [ring, meridian] :
             {std::pair(i, j), {i + 1, j}, {i + 1, j + 1}, {i, j + 1}})
        {
            const bool isPole = ring == 0 || ring == ZONES;
            const Vec3 polar = GetBearing(ring, MERIDIANS);
            const Vec3 normal =
                (isPole ? 0 : polar.y) * GetBearing(meridian, MERIDIANS) + Vec3{0, 0, polar.x};
            if (!isPole || meridian == j)
            {
                file.AddCorner(centre + radius * normal, normal);
            }
        }
        file.EndFace();
    }
}

} // namespace

std::optional<MeshFile>
TessellateShape(const Xml& shape)
{
    std::optional<MeshFile> file(std::in_place);
    file->path = *shape.file;
    file->line = shape.line;
    const std::string type = shape["type"];
    if (type == "cube")
    {
        AddCube(*file);
    }
    else if (type == "disk")
    {
        AddDisk(*file);
    }
    else if (type == "cylinder")
    {
        AddCylinder(shape, *file);
    }
    else if (type == "sphere")
    {
        AddSphere(shape, *file);
    }
    else
    {
        file.reset();
    }
    return file;
}

} // namespace ns3::thz
