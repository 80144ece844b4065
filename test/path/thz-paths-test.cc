// SPDX-License-Identifier: GPL-2.0-only

#include "test/scene/scene-fixture.h"

#include <random>
#include <thread>

using namespace ns3;
using namespace ns3::thz;
using namespace ns3::thz::fixture;

THZ_TEST_SUITE("thz-paths");

namespace
{

/** Three orthogonal unit vectors along no axis. */
const std::array<Vec3, 3> TURNED{Vec3{2. / 7, 3. / 7, 6. / 7},
                                 Vec3{3. / 7, -6. / 7, 2. / 7},
                                 Vec3{6. / 7, 2. / 7, -3. / 7}};
const std::array<Vec3, 3> UPRIGHT{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};
const std::array<const char*, 3> NAMES{"wood", "metal", "glass"};

/** @return the lengths to the lattice of images in a box from 0 to size (Allen and Berkley) */
std::vector<double>
GetLatticeLengths(const Vec3& size, const Vec3& a, const Vec3& b, int order)
{
    const auto image = [](int n, double x, double side) {
        return n * side + (n % 2 == 0 ? x : side - x);
    };
    std::vector<double> lengths;
    for (int i = -order; i <= order; ++i)
    {
        for (int j = std::abs(i) - order; j <= order - std::abs(i); ++j)
        {
            const int most = order - std::abs(i) - std::abs(j);
            for (int k = -most; k <= most; ++k)
            {
                const Vec3 p{image(i, a.x, size.x), image(j, a.y, size.y), image(k, a.z, size.z)};
                lengths.push_back(Length(p - b));
            }
        }
    }
    std::sort(lengths.begin(), lengths.end());
    return lengths;
}

void
AddTriangles(Ptr<ThzScene> scene, const std::vector<Triangle>& triangles, int materials = 1)
{
    for (size_t i = 0; i < triangles.size(); ++i)
    {
        const Triangle& t = triangles[i];
        scene->AddPolygon({ToVector(t[0]), ToVector(t[1]), ToVector(t[2])}, NAMES[i % materials]);
    }
}

/** @return a scene with no faces, in which "pane" is glass with a thickness */
Ptr<ThzScene>
WithPane(double thickness)
{
    const auto scene = CreateObject<ThzScene>();
    scene->SetMaterial("pane", ThzMaterial::CreateBuiltIn("glass"));
    scene->GetMaterial("pane")->SetAttribute("Thickness", DoubleValue(thickness));
    return scene;
}

/** @return the materials that the paths of one order meet, such as "wood glass; metal; " */
std::string
Describe(Ptr<ThzScene> scene, const Vec3& a, const Vec3& b, uint32_t order)
{
    const PathSet pathSet = Find(scene, a, b, order);
    std::string text;
    for (const Path& path : pathSet.paths)
    {
        for (uint32_t i = 0; path.order == order && i < path.count; ++i)
        {
            const Face& face =
                scene->GetGeometry().GetFaces()[pathSet.interactions[path.first + i].face];
            text += (i > 0 ? " " : "") + face.material->GetName();
        }
        text += path.order == order ? ";" : "";
    }
    return text;
}

/** @return what is wrong with the paths between two points by the laws of optics, or nothing */
std::string
Audit(Ptr<ThzScene> scene, const Vec3& a, const Vec3& b, uint32_t order)
{
    const PathSet pathSet = Find(scene, a, b, order);
    const PathSet back = Find(scene, b, a, order);
    const PathSet fewer = Find(scene, a, b, order - 1);
    if (pathSet.paths.size() != back.paths.size() || fewer.paths.size() > pathSet.paths.size())
    {
        return "count";
    }
    for (size_t r = 0; r < pathSet.paths.size(); ++r)
    {
        const Path& path = pathSet.paths[r];
        const bool isOld = r < fewer.paths.size();
        if (isOld != (path.order < order) || (isOld && fewer.paths[r].length != path.length))
        {
            return "a higher order changed a route";
        }
        double length = 0;
        Vec3 last = a;
        for (uint32_t i = 0; i < path.count; ++i)
        {
            const Interaction& hit = pathSet.interactions[path.first + i];
            const Interaction& twin = back.interactions[back.paths[r].first + path.count - 1 - i];
            const Face& face = scene->GetGeometry().GetFaces()[hit.face];
            if ((a != b && (twin.point != hit.point || twin.face != hit.face)) ||
                !(std::abs(Dot(hit.point - face.origin, face.normal)) < 1e-6))
            {
                return "a hit is off its face, or not reciprocal";
            }
            length += Length(hit.point - last);
            last = hit.point;
        }
        if (!(std::abs(length + Length(b - last) - path.length) < 1e-6))
        {
            return "the legs do not add up to the length";
        }
    }
    return "";
}

} // namespace

// Whole-numbered ends put bounces exactly on edges, seams and corners, and also coincide.
THZ_TEST(BoxRoomGivesTheLatticeOfImages)
{
    const Vec3 size{4, 6, 4};
    for (const auto& [axes, cuts] : {std::pair(UPRIGHT, 1), {UPRIGHT, 4}, {TURNED, 1}, {TURNED, 4}})
    {
        const Vec3 corner{-3, 10, 1};
        const auto place = [&, &axes = axes](const Vec3& p) {
            return corner + p.x * axes[0] + p.y * axes[1] + p.z * axes[2];
        };
        const auto scene = CreateObject<ThzScene>();
        AddTriangles(scene, Tessellate(corner, {4 * axes[0], 6 * axes[1], 4 * axes[2]}, cuts), 3);
        for (int n = 0; n < 45 * 45; n += 2)
        {
            const auto end = [](int i) {
                return Vec3{1. + i % 3, 1. + i / 3 % 5, 1. + int(i / 15 % 3)};
            };
            const Vec3 a = end(n % 45);
            const Vec3 b = end(n / 45);
            THZ_EXPECT(AreNear(GetLengths(Find(scene, place(a), place(b), 3)),
                               GetLatticeLengths(size, a, b, 3),
                               1e-9),
                       "pair " << n << " with " << cuts << " cuts");
            THZ_EXPECT(Audit(scene, place(a), place(b), 3).empty(), "pair " << n);
        }
    }
}

THZ_TEST(HighOrdersGiveTheLatticeToo)
{
    const auto scene = Load("thesis-room");
    for (const Vec3& b : {Vec3{4, 4, 6}, Vec3{2, 3, 5}, Vec3{0.31, 7.2, 1.9}})
    {
        THZ_EXPECT(AreNear(GetLengths(Find(scene, {2, 3, 5}, b, 10)),
                           GetLatticeLengths({8, 8, 8}, {2, 3, 5}, b, 10),
                           1e-9),
                   "to order 10");
    }
}

THZ_TEST(RoomsOfAnySizeAndPlaceHave25Paths)
{
    for (const auto& [side, far] : {std::pair(1e-3, 0.0), {400, 0}, {8, 5e6}})
    {
        const auto scene = CreateObject<ThzScene>();
        const Vec3 corner{far, far, 0};
        const Vec3 size{side, side, side};
        scene->AddRoom(ToVector(corner), ToVector(corner + size), "wood");
        THZ_EXPECT(AreNear(GetLengths(Find(scene, corner + 0.25 * size, corner + 0.5 * size, 2)),
                           GetLatticeLengths(size, 0.25 * size, 0.5 * size, 2),
                           1e-8 * side),
                   "side " << side);
    }
}

// Of the 25 images, 1 + 4 start with a bounce in the ceiling and 1 is ceiling, then floor.
THZ_TEST(AnEndInAWallDoesNotReflectInIt)
{
    for (const bool isConvex : {true, false})
    {
        const auto scene = Load("thesis-room");
        if (!isConvex)
        {
            scene->AddBox({20, 21, 22}, {21, 22, 23}, "absorber");
        }
        THZ_EXPECT_NEAR(Find(scene, {2, 3, 8}, {4, 4, 6}, 2).paths.size(), 19, 0, "ceiling");
        THZ_EXPECT_NEAR(Find(scene, {2, 0, 5}, {4, 4, 6}, 2).paths.size(), 19, 0, "wall");
        THZ_EXPECT_NEAR(Find(scene, {2, 3, 8}, {4, 4, 8}, 1).paths.size(), 6, 0, "both ends");
        THZ_EXPECT_NEAR(Find(scene, {8, 8, 8}, {4, 4, 6}, 1).paths.size(), 4, 0, "a corner");
        THZ_EXPECT_NEAR(Find(scene, {0, 0, 0}, {8, 8, 8}, 1).paths.size(), 1, 0, "two corners");
        THZ_EXPECT_NEAR(Find(scene, {8, 0, 8}, {8, 0, 8}, 1).paths.size(), 4, 0, "one corner");
        THZ_EXPECT_NEAR(Find(scene, {2, 3, 8.001}, {4, 4, 6}, 2).paths.size(), 0, 0, "outside");
    }
}

THZ_TEST(RandomScenesAgreeWithThePlainImageMethod)
{
    std::mt19937 random(1);
    const auto point = [&random](double size) {
        return size / random.max() * Vec3{double(random()), double(random()), double(random())};
    };
    for (int trial = 0; trial < 30; ++trial)
    {
        // Few triangles to third order; or enough for the tree of images, some in one plane.
        const uint32_t order = trial % 2 == 0 ? 3 : 2;
        auto triangles = Tessellate({-1, -1, -1}, {Vec3{9, 1, 0}, {0, 9, 1}, {1, 0, 9}}, 1);
        for (int i = 0; i < (order == 3 ? 12 : 90); ++i)
        {
            const Vec3 p = point(5);
            Triangle t{p + point(3), p + point(3), p + point(3)};
            t[0].z = i % 3 == 0 ? t[1].z = t[2].z = 1 : t[0].z;
            triangles.push_back(t);
        }
        const auto scene = CreateObject<ThzScene>();
        AddTriangles(scene, triangles, 3);
        for (int link = 0; link < 6; ++link)
        {
            const Vec3 a = point(7);
            const Vec3 b = point(7);
            THZ_EXPECT(AreNear(GetLengths(Find(scene, a, b, order)),
                               TracePlainly(triangles, a, b, order),
                               1e-9),
                       "trial " << trial << ", link " << link);
        }
    }
}

THZ_TEST(PathsObeyTheLawsInEveryBuiltInScene)
{
    std::mt19937 random(2);
    for (const char* name : {"office", "data-centre", "moldovan-room", "thesis-room"})
    {
        // This grid falls on many walls, desk tops and edges.
        const auto point = [&random] {
            return Vec3{0.2 * (random() % 41), 0.6 * (random() % 11), 0.25 * (random() % 13)};
        };
        const auto scene = Load(name);
        for (int link = 0; link < 1500; ++link)
        {
            const Vec3 a = point();
            const Vec3 b = point();
            const std::string fault = Audit(scene, a, b, 2);
            THZ_EXPECT(fault.empty(), name << " " << ToVector(a) << " " << ToVector(b) << fault);
        }
    }
}

THZ_TEST(NothingSlipsUnderASharedWall)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({0, 0, 0}, {4, 4, 4}, "wood");
    scene->AddRoom({4, 0, 0}, {8, 4, 4}, "metal");
    THZ_EXPECT(Find(scene, {2, 2, 2}, {6, 2, 2}, 4).paths.empty(), "mirror images of each other");
    THZ_EXPECT_TEXT(Describe(scene, {1, 2, 2}, {2, 1, 1}, 1), "wood;wood;wood;wood;wood;wood;");
    THZ_EXPECT_TEXT(Describe(scene, {5, 2, 2}, {6, 1, 1}, 1),
                    "metal;metal;metal;metal;metal;metal;");
    for (const Face& face : scene->GetGeometry().GetFaces())
    {
        if (face.side != 0)
        {
            THZ_EXPECT(face.IsSeenFrom({1, 1, 1}) == (face.material->GetName() == "wood"), "side");
        }
    }
}

THZ_TEST(NoRayLeavesAClosedMesh)
{
    const auto triangles = Tessellate({}, {3 * TURNED[0], 4 * TURNED[1], 5 * TURNED[2]}, 6);
    const auto scene = CreateObject<ThzScene>();
    AddTriangles(scene, triangles, 3);
    const Vec3 inside = 1.5 * TURNED[0] + 2 * TURNED[1] + TURNED[2];
    for (const Triangle& t : triangles)
    {
        for (const Vec3& aim : {t[0], t[1], t[2], 0.5 * (t[0] + t[1]), 0.5 * (t[0] + t[2])})
        {
            THZ_EXPECT(!scene->GetGeometry().Trace(inside, 2 * aim - inside, nullptr), "through");
            THZ_EXPECT(scene->GetGeometry().Trace(inside, aim, nullptr), "up to a face");
        }
    }
}

THZ_TEST(AnOuterEdgeIsNoCornerReflector)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddBox({0, 0, 0}, {1, 1, 1}, "metal");
    THZ_EXPECT(Describe(scene, {2, 2, 0.5}, {3, 3, 0.5}, 2).empty(), "on the diagonal");
    THZ_EXPECT(Find(scene, {0.5, 0.5, 1}, {1, 0.5, 0.5}, 2).paths.empty(), "through the solid");
    THZ_EXPECT_NEAR(Find(scene, {0.2, 0.5, 1}, {0.8, 0.5, 1}, 2).paths.size(), 1, 0, "on top");
}

// Areas by the shoelace formula.
THZ_TEST(PolygonsMergeIntoFewPieces)
{
    auto scene = CreateObject<ThzScene>();
    AddTriangles(scene, Tessellate({}, {3 * TURNED[0], 4 * TURNED[1], 5 * TURNED[2]}, 7));
    THZ_EXPECT_NEAR(GetArea(scene), 2 * (12 + 15 + 20), 1e-9, "area");
    THZ_EXPECT_NEAR(scene->GetGeometry().GetFaces().size(), 6, 0, "faces");
    for (const Face& face : scene->GetGeometry().GetFaces())
    {
        THZ_EXPECT_NEAR(face.pieces.size(), 1, 0, "pieces");
    }

    scene = CreateObject<ThzScene>();
    scene->AddPolygon({{0, 0, 0}, {4, 0, 0}, {4, 4, 0}, {2, 1, 0}, {0, 4, 0}}, "wood");
    THZ_EXPECT_NEAR(GetArea(scene), 16 - 6, 1e-12, "concave");
    const Face& face = scene->GetGeometry().GetFaces().at(0);
    THZ_EXPECT(face.Contains({2, 1, 0}) && !face.Contains({2, 1.001, 0}), "the notch");
    THZ_EXPECT(scene->GetGeometry().Trace({2, 2, 1}, {2, 2, -1}, nullptr), "through the notch");

    // A square and the same turned by 45 degrees share an octagon of area 8 (sqrt 2 - 1).
    const double r = std::sqrt(2);
    scene = CreateObject<ThzScene>();
    scene->AddPolygon({{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}, "wood");
    scene->AddPolygon({{r, 0, 0}, {0, -r, 0}, {-r, 0, 0}, {0, r, 0}}, "metal");
    THZ_EXPECT_NEAR(GetArea(scene, "metal"), 4, 1e-12, "the later one is whole");
    THZ_EXPECT_NEAR(GetArea(scene, "wood"), 4 - 8 * (r - 1), 1e-12, "the earlier one");

    // A frame, whose outline reaches its hole through a slit.
    scene = CreateObject<ThzScene>();
    std::vector<Vector> frame;
    for (const int xy : {0, 30, 33, 3, 0, 11, 12, 22, 21, 11})
    {
        frame.emplace_back(int(xy / 10), xy % 10, 0);
    }
    scene->AddPolygon(frame, "wood");
    THZ_EXPECT_NEAR(GetArea(scene), 9 - 1, 1e-12, "with a hole");
}

// So many are merged in bands. The later of two covers the earlier, as in painting.
THZ_TEST(HundredsOfOverlappingPolygonsCoverAsPainted)
{
    std::mt19937 random(4);
    const auto point = [&random](double size) {
        return size / 50 * Vec3{double(random() % 50), double(random() % 50), 0};
    };
    std::vector<Triangle> triangles;
    while (triangles.size() < 600)
    {
        const Vec3 p = point(20);
        const Triangle t{p + point(4), p + point(4), p + point(4)};
        triangles.insert(triangles.end(), Length(Cross(t[1] - t[0], t[2] - t[0])) > 1e-6, t);
    }
    const auto scene = CreateObject<ThzScene>();
    AddTriangles(scene, triangles, 3);
    const Vec3 up{0, 0, 1};
    for (int i = 0; i < 3000; ++i)
    {
        const Vec3 p = point(23) + point(0.5) + Vec3{0.00123457, 0.00271828, 0};
        std::string expected;
        for (size_t k = 0; k < triangles.size(); ++k)
        {
            expected = Intersect(p + up, p - up, triangles[k]) >= 0 ? NAMES[k % 3] : expected;
        }
        std::string found;
        for (const Face& face : scene->GetGeometry().GetFaces())
        {
            found += face.Contains(p) ? face.material->GetName() : "";
        }
        THZ_EXPECT(found == expected, found << " at " << ToVector(p));
        THZ_EXPECT(scene->GetGeometry().Trace(p + up, p - up, nullptr) == expected.empty(), i);
    }
}

THZ_TEST(AWindowReplacesTheWallBehindIt)
{
    const auto scene = WithPane(0.004);
    scene->AddPolygon({{4, 1, 1}, {4, 3, 1}, {4, 3, 2}, {4, 1, 2}}, "pane");
    scene->AddRoom({0, 0, 0}, {4, 4, 3}, "brick");
    THZ_EXPECT(Describe(scene, {2, 2, 1.5}, {6, 2, 1.5}, 0) == "glass;", "through the window");
    THZ_EXPECT(Describe(scene, {2, 2, 2.5}, {6, 2, 2.5}, 0).empty(), "above it");
    PathSet pathSet;
    thz::ImageMethod(scene->GetGeometry()).Find({2, 2, 1.5}, {6, 2, 1.5}, 2, false, pathSet);
    THZ_EXPECT(pathSet.paths.empty(), "with no transmission");

    std::vector<Interaction> crossings;
    THZ_EXPECT(scene->GetGeometry().Trace({6, 2, 1.75}, {2, 2, 1.25}, &crossings), "clear");
    THZ_EXPECT(crossings.size() == 1 && Length(crossings[0].point - Vec3{4, 2, 1.5}) < 1e-12, "at");
    THZ_EXPECT(!scene->GetGeometry().Trace({6, 2, 1.5}, {2, 2, 1.5}, nullptr), "all opaque");

    scene->GetMaterial("pane")->SetAttribute("Thickness", DoubleValue(0));
    THZ_EXPECT(Describe(scene, {2, 2, 1.5}, {6, 2, 1.5}, 0).empty(), "made opaque later");
}

THZ_TEST(TwoSkinsOfAWallAreOneSlab)
{
    auto scene = WithPane(0.1);
    scene->AddBox({2, -5, -5}, {2.1, 5, 5}, "pane");
    THZ_EXPECT(Describe(scene, {0, 0, 0}, {4, 1, 2}, 0) == "glass;", "crossed once");
    THZ_EXPECT(Describe(scene, {0, 0, 0}, {0, 1, 2}, 1) == "glass;", "no echo of the far skin");
    THZ_EXPECT(Describe(scene, {0, 0, 0}, {4, 1, 2}, 2).empty(), "no bounces inside");

    scene = WithPane(0.01);
    scene->AddBox({2, -5, -5}, {2.1, 5, 5}, "pane");
    THZ_EXPECT(Describe(scene, {0, 0, 0}, {4, 1, 2}, 0) == "glass glass;", "two panels");
    THZ_EXPECT_TEXT(Describe(scene, {0, 0, 0}, {0, 1, 2}, 1), "glass glass glass;");
}

THZ_TEST(CoincidentSlabsAreCrossedOnce)
{
    const auto scene = WithPane(0.01);
    scene->AddRoom({0, 0, 0}, {4, 4, 4}, "pane", "wood", "wood");
    scene->AddRoom({4, 0, 0}, {8, 4, 4}, "pane", "wood", "wood");
    THZ_EXPECT(Describe(scene, {2, 2, 2}, {6, 2, 2}, 0) == "glass;", "a shared wall");
    THZ_EXPECT(Describe(scene, {4, 2, 2}, {6, 2, 2}, 0) == ";", "an end on that wall");

    // The floor and ceiling are hit at the very foot and top of the wall.
    const PathSet pathSet = Find(scene, {2, 2, 2}, {6, 2, 2}, 1);
    THZ_EXPECT_NEAR(pathSet.paths.size(), 7, 0, "routes");
    THZ_EXPECT_NEAR(pathSet.interactions.size(), 7 + 6, 0, "a crossing on each");

    scene->AddBox({1, 1, 0}, {2, 2, 1}, "pane");
    THZ_EXPECT(Describe(scene, {1.5, 1.5, 2}, {1.5, 1.5, -1}, 0).empty(), "a floor stays whole");
    scene->AddBox({3, 3, 1}, {4, 4, 2}, "metal");
    THZ_EXPECT(Describe(scene, {3.5, 3.5, 1.5}, {6, 3.5, 1.5}, 0).empty(), "and so does a box");
}

THZ_TEST(AbsorbersBlockAndDoNotReflect)
{
    // Four walls give 1 + 4 + 8 images in the plane.
    const auto scene = Load("moldovan-room");
    THZ_EXPECT_NEAR(Find(scene, {1, 1, 1}, {4, 2, 1.5}, 2).paths.size(), 13, 0, "routes");
    THZ_EXPECT(Find(scene, {1, 1, 1}, {1, 1, 3}, 2).paths.empty(), "through the ceiling");
}

THZ_TEST(ConvexityIsNeverClaimedFalsely)
{
    const auto scene = Load("thesis-room");
    THZ_EXPECT(scene->GetGeometry().IsConvexAround({1, 1, 1}, {8, 2, 2}), "in an empty room");
    THZ_EXPECT(!scene->GetGeometry().IsConvexAround({1, 1, 1}, {9, 2, 2}), "an end outside");
    scene->AddBox({4, 4, 0}, {5, 5, 1}, "wood");
    THZ_EXPECT(!scene->GetGeometry().IsConvexAround({1, 1, 1}, {2, 2, 2}), "with furniture");

    const auto empty = CreateObject<ThzScene>();
    THZ_EXPECT(AreNear(GetLengths(Find(empty, {0, 0, 0}, {3, 4, 0}, 3)), {5}, 0), "no faces");
    empty->AddPolygon({{-9, -9, 0}, {9, -9, 0}, {0, 9, 0}}, "wood");
    THZ_EXPECT(empty->GetGeometry().IsConvexAround({0, 0, -1}, {1, 0, -1}), "under a sheet");
    THZ_EXPECT(!empty->GetGeometry().IsConvexAround({0, 0, -1}, {1, 0, 1}), "across it");
}

THZ_TEST(SearchesPastTheLimitsAreRefused)
{
    const auto scene = Load("office");
    THZ_EXPECT_TEXT(ErrorOf([&] { Find(scene, {1, 1, 1}, {2, 2, 2}, 33); }), "the limit is 32");
    THZ_EXPECT_TEXT(ErrorOf([&] { Find(scene, {1, NAN, 1}, {2, 2, 2}, 1); }), "not finite");
    for (int i = 0; i < 600; ++i)
    {
        const double x = 10 + 0.01 * i;
        scene->AddBox({x, x, x}, {x + 0.005, x + 0.005, x + 0.005}, "wood");
    }
    THZ_EXPECT_TEXT(ErrorOf([&] { Find(scene, {1, 1, 1}, {2, 2, 2}, 3); }), "candidate paths");
    THZ_EXPECT_TEXT(ErrorOf([] {
                        Find(Load("data-centre"), {1, 1, 1}, {2, 3, 2}, 30);
                    }),
                    "candidate paths");
}

THZ_TEST(SeparateScenesRunInSeparateThreads)
{
    const std::array<Ptr<ThzScene>, 2> scenes{Load("office"), Load("office")};
    std::array<size_t, 2> counts{};
    const auto count = [&](int i) {
        for (int step = 0; step < 200; ++step)
        {
            counts[i] += Find(scenes[i], {4, 3, 2.9}, {0.04 * step, 2, 1}, 2).paths.size();
        }
    };
    std::thread other(count, 1);
    count(0);
    other.join();
    THZ_EXPECT(counts[0] > 0 && counts[0] == counts[1], "the same routes");
}
