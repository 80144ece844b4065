// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_SCENE_SCENE_FIXTURE_H
#define THZ_TEST_SCENE_SCENE_FIXTURE_H

#include "core/message.h"
#include "path/image-method.h"
#include "test/test-case.h"

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-scene.h"

/** What the tests of scenes, meshes and paths share. */
namespace ns3::thz::fixture
{

using Triangle = std::array<Vec3, 3>; //!< its corners

/** @return the scene that a File names */
inline Ptr<ThzScene>
Load(const std::string& file)
{
    const auto scene = CreateObject<ThzScene>();
    scene->SetAttribute("File", StringValue(file));
    return scene;
}

/** @return the paths between two points, through slabs too */
inline PathSet
Find(Ptr<ThzScene> scene, const Vec3& a, const Vec3& b, uint32_t order)
{
    PathSet pathSet;
    thz::ImageMethod(scene->GetGeometry()).Find(a, b, order, true, pathSet);
    return pathSet;
}

/** @return the lengths of the paths, rising */
inline std::vector<double>
GetLengths(const PathSet& pathSet)
{
    std::vector<double> lengths;
    for (const Path& path : pathSet.paths)
    {
        lengths.push_back(path.length);
    }
    std::sort(lengths.begin(), lengths.end());
    return lengths;
}

/** @return whether two lists are as long, and each two numbers within the tolerance */
inline bool
AreNear(const std::vector<double>& a, const std::vector<double>& b, double tolerance)
{
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [=](double x, double y) {
        return std::abs(x - y) <= tolerance;
    });
}

/** @return the area of the faces of one material, or of all */
inline double
GetArea(Ptr<ThzScene> scene, const std::string& material = "")
{
    double area = 0;
    for (const Face& face : scene->GetGeometry().GetFaces())
    {
        for (const Trapezoid& t : face.pieces)
        {
            const bool counts = material.empty() || face.material->GetName() == material;
            area += counts ? (t.x1 - t.x0) * (t.high0 - t.low0 + t.high1 - t.low1) / 2 : 0;
        }
    }
    return area;
}

/** @return a parallelepiped from a corner and three edges, with each side cut into 2 n^2 */
inline std::vector<Triangle>
Tessellate(const Vec3& corner, const std::array<Vec3, 3>& edges, int n)
{
    std::vector<Triangle> triangles;
    for (int side = 0; side < 6; ++side)
    {
        const auto at = [&](double i, double j) {
            std::array<double, 3> t{};
            t[side % 3] = side < 3 ? 0 : 1;
            t[(side + 1) % 3] = i / n;
            t[(side + 2) % 3] = j / n;
            return corner + t[0] * edges[0] + t[1] * edges[1] + t[2] * edges[2];
        };
        for (int i = 0; i < n; ++i)
        {
            for (int j = 0; j < n; ++j)
            {
                triangles.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
                triangles.push_back({at(i, j), at(i, j + 1), at(i + 1, j + 1)});
            }
        }
    }
    return triangles;
}

/** @return where a segment meets a triangle, from 0 to 1, or -1 (Moeller and Trumbore) */
inline double
Intersect(const Vec3& from, const Vec3& to, const Triangle& t)
{
    const Vec3 p = Cross(to - from, t[2] - t[0]);
    const Vec3 q = Cross(from - t[0], t[1] - t[0]);
    const double determinant = Dot(t[1] - t[0], p);
    const double u = Dot(from - t[0], p) / determinant;
    const double v = Dot(to - from, q) / determinant;
    const double along = Dot(t[2] - t[0], q) / determinant;
    return u >= 0 && v >= 0 && u + v <= 1 && along > 1e-7 && along < 1 - 1e-7 ? along : -1;
}

/**
 * The textbook image method, over every sequence of opaque triangles, for ends in general
 * position. It shares no code with Geometry.
 * @return the lengths of the paths, rising; those off triangles that coincide count once
 */
inline std::vector<double>
TracePlainly(const std::vector<Triangle>& triangles, const Vec3& a, const Vec3& b, size_t order)
{
    std::vector<double> lengths;
    std::vector<std::pair<const Triangle*, Vec3>> images;
    const auto isClear = [&](const Vec3& from, const Vec3& to) {
        return std::none_of(triangles.begin(), triangles.end(), [&](const Triangle& t) {
            return Intersect(from, to, t) >= 0;
        });
    };
    const auto exists = [&] {
        Vec3 point = b;
        for (auto image = images.rbegin(); image != images.rend(); ++image)
        {
            const double t = Intersect(point, image->second, *image->first);
            const Vec3 bounce = point + t * (image->second - point);
            if (t < 0 || !isClear(point, bounce))
            {
                return false;
            }
            point = bounce;
        }
        return isClear(point, a);
    };
    const std::function<void(const Vec3&)> extend = [&](const Vec3& source) {
        if (exists())
        {
            lengths.push_back(Length(source - b));
        }
        for (size_t i = 0; images.size() < order && i < triangles.size(); ++i)
        {
            const Triangle& t = triangles[i];
            const Vec3 image = t[0] + Mirror(source - t[0], Unit(Cross(t[1] - t[0], t[2] - t[0])));
            images.emplace_back(&t, image);
            extend(image);
            images.pop_back();
        }
    };
    extend(a);
    std::sort(lengths.begin(), lengths.end());
    const auto isSame = [](double x, double y) { return y - x < 1e-9; };
    lengths.erase(std::unique(lengths.begin(), lengths.end(), isSame), lengths.end());
    return lengths;
}

} // namespace ns3::thz::fixture

#endif // THZ_TEST_SCENE_SCENE_FIXTURE_H
