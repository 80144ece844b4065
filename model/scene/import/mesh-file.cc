// SPDX-License-Identifier: GPL-2.0-only

#include "scene/import/mesh-file.h"

#include "io/json.h"
#include "io/text-file.h"
#include "scene/scene-content.h"

#include <cfloat>

namespace ns3::thz
{

void
MeshFile::UseMaterial(const std::string& name)
{
    material = &materials.try_emplace(name, line).first->first;
    if (materials.size() > MAX_MATERIALS + materials.count(""))
    {
        Refuse("too many materials; the limit is ", MAX_MATERIALS);
    }
}

void
MeshFile::AddVertex(std::string_view text)
{
    Vec3 vertex;
    for (double* coordinate : {&vertex.x, &vertex.y, &vertex.z})
    {
        const std::string_view word = TakeWord(text);
        const auto number = ParseNumber(word);
        if (!number)
        {
            Refuse(word.empty() ? "a vertex is cut off" : "a vertex has " + Quote(word),
                   "; allowed: three finite numbers with decimal points, and no NaN");
        }
        *coordinate = *number;
    }
    if (vertices.size() == 3 * MAX_POLYGONS)
    {
        Refuse("too many vertices; the limit is ", 3 * MAX_POLYGONS);
    }
    vertices.push_back(Widen(vertex));
}

void
MeshFile::AddCorner(const Vec3& vertex, const Vec3& normal)
{
    if (vertices.size() == 4 * MAX_POLYGONS)
    {
        Refuse("too many vertices; the limit is ", 4 * MAX_POLYGONS);
    }
    corners.push_back({uint32_t(vertices.size()), uint32_t(normals.size())});
    vertices.push_back(vertex);
    normals.push_back(normal);
}

void
MeshFile::EndFace()
{
    const uint32_t first = faces.empty() ? 0 : faces.back().first + faces.back().count;
    const uint32_t count = corners.size() - first;
    if (count < 3 || count > MAX_POLYGON_VERTICES)
    {
        Refuse(Text("a face has ", count, " vertices", count < 3 ? ", or is cut off" : ""),
               "; allowed: 3 to ",
               MAX_POLYGON_VERTICES);
    }
    if (faces.size() == MAX_POLYGONS)
    {
        Refuse("too many faces; the limit is ", MAX_POLYGONS);
    }
    material = material ? material : &materials.try_emplace("", 0).first->first;
    faces.push_back({first, count, line, material});
}

std::string
MeshFile::GetPlace(size_t face) const
{
    return faces[face].line > 0 ? Text(path, ":", faces[face].line) : Text(path, ": face ", face);
}

Vec3
Widen(const Vec3& point)
{
    const auto widen = [](double x) {
        if (!(std::abs(x) >= FLT_MIN && std::abs(x) <= FLT_MAX))
        {
            return x;
        }
        const double single = static_cast<float>(x);
        const double scale = std::pow(10.0, 5 - std::floor(std::log10(std::abs(single))));
        const double decimal = std::round(single * scale) / scale;
        return std::abs(decimal - single) <= 1.5e-7 * std::abs(single) ? decimal : single;
    };
    return {widen(point.x), widen(point.y), widen(point.z)};
}

} // namespace ns3::thz
