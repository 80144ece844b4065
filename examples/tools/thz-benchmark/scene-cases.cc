// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"
#include "core/message.h"
#include "path/image-method.h"

#include "ns3/string.h"
#include "ns3/thz-scene.h"

#include <cstdlib>
#include <filesystem>

using namespace ns3;

namespace
{

using Fill = std::function<void(ThzScene&)>;

/** @return the seconds to find the paths while one end walks a circle of 1 m round its place */
double
TimePaths(const ThzScene& scene, const thz::Vec3& fixed, const thz::Vec3& moving, uint32_t order)
{
    const thz::Geometry& geometry = scene.GetGeometry();
    thz::ImageMethod search(geometry);
    thz::PathSet pathSet;
    double angle = 0;
    return TimeCall([&] {
        angle += 0.7;
        const thz::Vec3 step{std::cos(angle), std::sin(angle), 0};
        search.Find(fixed, moving + step, order, true, pathSet);
    });
}

/** Report loading, and the search to first and second order, for a room of 10 x 19 m or more. */
void
Measure(const std::string& name, const Fill& fill, const std::string& target)
{
    Ptr<ThzScene> scene;
    const double loading = TimeCall([&] {
        scene = CreateObject<ThzScene>();
        fill(*scene);
        scene->GetGeometry();
    });
    const thz::Vec3 tx{2, 3, 2.5};
    const thz::Vec3 rx{7, 15, 1.6};
    Report(name + ": loading", 1e3 * loading, "ms");
    Report(name + ": paths to order 1", 1e3 * TimePaths(*scene, tx, rx, 1), "ms");
    Report(name + ": paths to order 2", 1e3 * TimePaths(*scene, tx, rx, 2), "ms", target);
}

/** Fill a hall with boxes of which no two share a plane but the floor, the hardest case. */
void
Furnish(ThzScene& scene, int boxes)
{
    const double scale = std::sqrt(boxes / 73.0);
    scene.AddRoom({0, 0, 0}, {10 * scale + 0.5, 19 * scale + 0.5, 3}, "plaster");
    for (int i = 1; i <= boxes; ++i)
    {
        const double x = 10 * scale * std::fmod(0.7548776662 * i, 1);
        const double y = 19 * scale * std::fmod(0.5698402910 * i, 1);
        const double height = 0.4 + 0.7 * std::fmod(0.4142135624 * i, 1);
        scene.AddBox({x, y, 0}, {x + 0.5, y + 0.5, height}, "wood");
    }
}

void
MeasureLectureRoom()
{
    const char* data = std::getenv("THZ_REFERENCE_DATA");
    const std::string path =
        std::string(data ? data : "../shared/data") + "/scenes/nist/LectureRoom.obj";
    const bool isThere = std::filesystem::exists(path);
    for (int copies = 1; isThere && copies <= (IsQuick() ? 1 : 10); copies *= 10)
    {
        const auto fill = [&](ThzScene& scene) {
            ThzScene::MeshOptions options;
            options.material = "plaster";
            for (int i = 0; i < copies; ++i)
            {
                options.offset = Vector(13 * i, 0.017 * i, 0.013 * i);
                scene.AddMesh(path, options);
            }
        };
        Measure(thz::Text("LectureRoom, ", 888 * copies, " triangles"),
                fill,
                copies == 1 ? "<= 2" : "");
    }
}

void
Run()
{
    for (const char* name : {"thesis-room", "office"})
    {
        const auto scene = CreateObject<ThzScene>();
        scene->SetAttribute("File", StringValue(name));
        const double seconds = TimePaths(*scene, {4, 3, 2.9}, {2.2, 2.1, 0.9}, 2);
        Report(thz::Text(name, ": paths to order 2"), 1e6 * seconds, "us");
    }
    MeasureLectureRoom();
    for (int boxes = 74; boxes <= (IsQuick() ? 74 : 740); boxes *= 10)
    {
        Measure(
            thz::Text("hall of boxes, ", 12 * boxes, " triangles"),
            [boxes](ThzScene& scene) { Furnish(scene, boxes - 1); },
            boxes == 74 ? "<= 2" : "");
    }
}

const bool g_added = AddCases("scene", Run);

} // namespace
