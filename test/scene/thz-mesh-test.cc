// SPDX-License-Identifier: GPL-2.0-only

#include "io/text-file.h"
#include "scene/scene-content.h"
#include "test/scene/scene-fixture.h"

#include <boost/endian/conversion.hpp>
#include <filesystem>
#include <random>

using namespace ns3;
using namespace ns3::thz;
using namespace ns3::thz::fixture;

THZ_TEST_SUITE("thz-mesh");

namespace
{

/** A room of 4 x 5 x 2.6 m, whose height no float holds. */
const std::vector<Triangle> ROOM = Tessellate({}, {Vec3{4, 0, 0}, {0, 5, 0}, {0, 0, 2.6}}, 1);
constexpr double ROOM_AREA = 2 * (20 + 9 * 2.6);

const std::string PLY_HEADER = "element vertex 36\nproperty float x\nproperty float y\n"
                               "property float z\nproperty uchar red\nelement face 12\n"
                               "property list uchar int vertex_indices\nend_header\n";

template <typename T>
std::string
Bytes(T value, bool isBig = false)
{
    unsigned char bytes[sizeof(T)];
    boost::endian::endian_store<T, sizeof(T), boost::endian::order::little>(bytes, value);
    std::string text(std::begin(bytes), std::end(bytes));
    return isBig ? std::string(text.rbegin(), text.rend()) : text;
}

std::string
Floats(const Vec3& p, bool isBig = false)
{
    return Bytes<float>(p.x, isBig) + Bytes<float>(p.y, isBig) + Bytes<float>(p.z, isBig);
}

/** @return a point to six digits, as many programs write it */
std::string
Words(const Vec3& p)
{
    return Text(" ", p.x, " ", p.y, " ", p.z);
}

std::string
ToObj(const std::vector<Triangle>& triangles)
{
    std::string text;
    for (const Triangle& t : triangles)
    {
        text += Text("v", Words(t[0]), "\nv", Words(t[1]), "\nv", Words(t[2]), "\nf -3 -2 -1\n");
    }
    return text;
}

std::string
ToPly(const std::string& format, const std::vector<Triangle>& triangles = ROOM)
{
    const bool isText = format == "ascii";
    const bool isBig = format == "binary_big_endian";
    std::string vertices;
    std::string faces;
    for (int32_t i = 0; i < 36; ++i)
    {
        const Vec3& p = triangles[i / 3][i % 3];
        vertices += isText ? Words(p) + " 7\n" : Floats(p, isBig) + "\7";
        faces += i % 3 > 0 ? "" : (isText ? "3" : "\3");
        faces += isText ? Text(" ", i, i % 3 == 2 ? "\n" : "") : Bytes(i, isBig);
    }
    return "ply\nformat " + format + " 1.0\ncomment a room\n" + PLY_HEADER + vertices + faces;
}

std::string
ToStl(bool isText)
{
    std::string text = isText ? "solid a room\n" : "solid" + std::string(75, ' ') + Bytes(12);
    for (const Triangle& t : ROOM)
    {
        text += isText ? "facet normal 0 0 0\nouter loop\n" : Floats({});
        for (const Vec3& p : t)
        {
            text += isText ? "vertex" + Words(p) + "\n" : Floats(p);
        }
        text += isText ? "endloop\nendfacet\n" : Bytes<uint16_t>(0);
    }
    return text + (isText ? "endsolid a room\n" : "");
}

/** @return the room with y up, at half size, and moved, all of which GetGltf()'s nodes undo */
std::string
GetGltfBuffer()
{
    std::string bytes;
    for (int i = 0; i < 36; ++i)
    {
        const Vec3& p = ROOM[i / 3][i % 3];
        bytes += Floats({p.x / 2 - 1, p.z / 2, -p.y / 2});
    }
    return bytes;
}

std::string
GetGltf(const std::string& uri)
{
    return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
      "nodes": [{"scale": [2, 2, 2], "children": [1]}, {"translation": [1, 0, 0], "mesh": 0}],
      "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
      "materials": [{"name": "Brick"}],
      "accessors": [{"bufferView": 0, "componentType": 5126, "count": 36, "type": "VEC3"}],
      "bufferViews": [{"buffer": 0, "byteLength": 432}], "buffers": [{)" +
           uri + R"("byteLength": 432}]})";
}

std::string
GetGlb()
{
    std::string json = GetGltf("");
    json.resize((json.size() + 3) / 4 * 4, ' ');
    return "glTF" + Bytes(2) + Bytes<uint32_t>(28 + json.size() + 432) +
           Bytes<uint32_t>(json.size()) + "JSON" + json + Bytes(432) + std::string("BIN\0", 4) +
           GetGltfBuffer();
}

std::string
AsOnWindows(const std::string& text)
{
    std::string utf16 = "\xFF\xFE";
    for (const char c : text)
    {
        utf16 += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, '\0'};
    }
    return utf16;
}

Ptr<ThzScene>
Import(const std::string& path, const std::string& material = "wood")
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddMesh(path, material);
    return scene;
}

std::string
Replace(std::string text, const std::string& old, const std::string& with)
{
    return text.replace(text.find(old), old.size(), with);
}

/** @return the numbers of a line, whatever parts them */
std::vector<double>
GetNumbers(std::string line)
{
    std::replace(line.begin(), line.end(), ',', ' ');
    std::vector<double> numbers;
    for (std::string_view rest = line; !Trim(rest).empty();)
    {
        numbers.push_back(ParseNumber(TakeWord(rest)).value_or(NAN));
    }
    return numbers;
}

} // namespace

THZ_TEST(EveryFormatGivesTheSameRoom)
{
    const auto plain = CreateObject<ThzScene>();
    plain->AddRoom({0, 0, 0}, {4, 5, 2.6}, "wood");
    const auto expected = GetLengths(Find(plain, {2, 2.5, 2.6}, {1, 1.25, 1.3}, 2));
    WriteFile("the room.bin", GetGltfBuffer());
    const std::vector<std::pair<std::string, std::string>> files{
        {"room.obj", ToObj(ROOM)},
        {"Büro 1.OBJ", AsOnWindows("mtllib lost.mtl\n\n# a room\n" + ToObj(ROOM))},
        {"room.obj", "v .5 -.5 +1\n" + Replace(ToObj(ROOM), " 4 ", " .4E+1 ")},
        {"room.ply", ToPly("ascii")},
        {"room.ply", Replace(ToPly("ascii"), "3 0 1 2", "3.0 0.0 1.0 2.0")},
        {"room.ply", AsOnWindows(ToPly("ascii"))},
        {"room.ply", ToPly("binary_little_endian")},
        {"room.ply", ToPly("binary_big_endian")},
        {"room.stl", ToStl(true)},
        {"room.stl", "\xEF\xBB\xBF" + ToStl(true)},
        {"room.stl", ToStl(false)},
#ifdef THZ_HAVE_ASSIMP
        {"room.gltf", GetGltf(R"("uri": "the room.bin", )")},
        {"room.gltf", AsOnWindows(GetGltf(R"("uri": "the%20room.bin", )"))},
        {"room.glb", GetGlb()},
#endif
    };
    for (size_t i = 0; i < files.size(); ++i)
    {
        const auto scene = Import(WriteFile(files[i].first, files[i].second));
        THZ_EXPECT_NEAR(GetArea(scene), ROOM_AREA, 1e-9, "file " << i);
        THZ_EXPECT(
            AreNear(GetLengths(Find(scene, {2, 2.5, 2.6}, {1, 1.25, 1.3}, 2)), expected, 1e-9),
            "file " << i);
    }
#ifdef THZ_HAVE_ASSIMP
    THZ_EXPECT_NEAR(GetArea(Load(WriteFile("room.glb", GetGlb())), "brick"),
                    ROOM_AREA,
                    1e-9,
                    "name");
#else
    THZ_EXPECT_TEXT(ErrorOf([&] { Load(WriteFile("room.glb", GetGlb())); }), "libassimp-dev");
#endif
}

THZ_TEST(PlyMayHaveAnyTypesAndOrder)
{
    // A right triangle with legs of 3 m and 200 m, whose corners need the sign of each type.
    const std::string header = "element face 1\nproperty list uchar float texcoord\n"
                               "property list ushort uint8 vertex_index\nelement vertex 3\n"
                               "property uchar z\nproperty float64 y\nproperty short x\n"
                               "element edge 1\nproperty int vertex1\nend_header\n";
    for (const bool isBig : {false, true})
    {
        std::string bytes = Text("ply\nformat binary_", isBig ? "big" : "little", "_endian 1.0\n");
        bytes += header + "\1" + Bytes(0.5F) + Bytes<uint16_t>(3, isBig) + std::string{0, 1, 2};
        for (const Vec3& p : {Vec3{-3, 2.6, 0}, {0, 2.6, 0}, {0, 2.6, 200}})
        {
            bytes += Bytes<uint8_t>(p.z) + Bytes(p.y, isBig) + Bytes<int16_t>(p.x, isBig);
        }
        const auto scene = Import(WriteFile("a.ply", bytes + Bytes(0)));
        THZ_EXPECT_NEAR(GetArea(scene), 300, 1e-9, "area");
        THZ_EXPECT(scene->GetBounds().xMin == -3 && scene->GetBounds().yMax == 2.6, "place");
    }
}

THZ_TEST(BinaryPlyMayStartWithALineFeed)
{
    // The first byte of this float is 0x0A.
    const double x = 1 + 10 * std::pow(2, -23);
    const auto room = Tessellate({x, 0, 0}, {Vec3{4, 0, 0}, {0, 5, 0}, {0, 0, 2.6}}, 1);
    const auto scene = Import(WriteFile("room.ply", ToPly("binary_little_endian", room)));
    THZ_EXPECT_NEAR(GetArea(scene), ROOM_AREA, 1e-4, "area");
}

THZ_TEST(RoundedAndFinelyCutWallsStayWhole)
{
    const std::array<Vec3, 3> edges{Vec3{3.7, 1.3, 0}, {-1.3, 3.7, 0}, {0, 0, 3}};
    const Vec3 corner{1.234567, -2.345678, 0};
    const auto exact = Tessellate(corner, edges, 1);
    const auto at = [&](double x, double y, double z) {
        return corner + x * edges[0] + y * edges[1] + z * edges[2];
    };
    for (const int cuts : {1, 3, 30})
    {
        const auto scene = Import(WriteFile("room.obj", ToObj(Tessellate(corner, edges, cuts))));
        THZ_EXPECT_NEAR(scene->GetGeometry().GetFaces().size(), 6, 0, cuts << " cuts");
        for (const Face& face : scene->GetGeometry().GetFaces())
        {
            THZ_EXPECT_NEAR(face.pieces.size(), 1, 0, cuts << " cuts");
        }
        const Vec3 a = at(0.21, 0.33, 0.47);
        const Vec3 b = at(0.83, 0.59, 0.11);
        THZ_EXPECT(AreNear(GetLengths(Find(scene, a, b, 2)), TracePlainly(exact, a, b, 2), 1e-4),
                   cuts << " cuts");
        for (const double t : {0.25, 0.5, 0.75})
        {
            const size_t count = Find(scene, at(0.25, 0.25, 0.25), at(t, t, t), 2).paths.size();
            THZ_EXPECT_NEAR(count, 25, 0, "on the diagonal, with " << cuts << " cuts");
        }
    }
}

THZ_TEST(ScaleUpAxisAndMaterialsAreApplied)
{
    WriteFile("parts/wall.obj", R"(v 0 0 0
v 4000 0 0 1 0 0
v 4000 3000 0
v 2000 1000 0
v 0 3000 0
v 0 0 -1000 # a comment
usemtl Wall paint
o wall
vn 0 0 1
f 5/1/1 1/1/1 2//1 \
  3 4
usemtl GLASS
f 1 2 6
usemtl Other
f 1 5 6
l 1 2
)");
    const auto load = [this](const std::string& keys) {
        return Load(WriteFile("scene.json",
                              R"({"meshes": [{"file": "parts/wall.obj", "scale": 0.001, "up": "y",
                                  "offset": [1, 0, 0], )" +
                                  keys + "}]}"));
    };
    auto scene = load(R"("materials": {"Wall paint": "brick", "Other": "wood"})");
    THZ_EXPECT_NEAR(GetArea(scene, "brick"), 12 - 4, 1e-9, "mapped, and concave");
    THZ_EXPECT_NEAR(GetArea(scene, "glass"), 2, 1e-9, "by its own name");
    const Box box = scene->GetBounds();
    THZ_EXPECT(box.xMin == 1 && box.xMax == 5 && box.yMax == 1 && box.zMax == 3, "placed");
    scene = load(R"("materials": {"Other": "wood"}, "material": "metal")");
    THZ_EXPECT_NEAR(GetArea(scene, "metal"), 10, 1e-9, "all the others");
    THZ_EXPECT_TEXT(ErrorOf([&] { load(R"("materials": {"Wall paint": "brick"})"); }),
                    "wall.obj:14: the material 'Other' is unmapped");
    THZ_EXPECT_TEXT(ErrorOf([&] { load(R"("materials": {"Otter": "wood"}, "material": "wood")"); }),
                    "has no material 'Otter' to map; it has 'GLASS', 'Other', 'Wall paint'");
}

// The normal of the ellipsoid (x/a)^2 + (y/b)^2 + (z/c)^2 = 1 is its gradient.
THZ_TEST(NormalsStayNormalToAStretchedSphere)
{
    // Four points of the unit sphere, each its own normal, as one face.
    const std::vector<Vec3> points{{0.6, 0, 0.8}, {0, 0.6, 0.8}, {-0.8, 0, 0.6}, {0, -0.8, 0.6}};
    std::string obj;
    std::string ply = "ply\nformat ascii 1.0\nelement vertex 4\n";
    for (const char* name : {"x", "y", "z", "nx", "ny", "nz"})
    {
        ply += Text("property float ", name, "\n");
    }
    ply += "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
    std::string buffer;
    for (size_t i = 0; i < 4; ++i)
    {
        obj += "v" + Words(points[i]) + "\nvn" + Words(2 * points[3 - i]) + "\n";
        ply += Words(points[i]) + Words(points[i]) + "\n";
        buffer += Floats(points[i]);
    }
    WriteFile("a.obj", obj + "f 1//4 2/1/3 3//-3 4//1\n");
    WriteFile("a.ply", ply + "4 0 1 2 3\n");
    WriteFile("a.bin", buffer);
    const auto sionna = [](const std::string& type, const std::string& more) {
        return R"(<scene><shape type=")" + type + R"("><string name="filename" value="a.)" + type +
               R"("/><transform name="to_world"><scale x="2" y="-3" z="5"/></transform>)" + more +
               R"(<bsdf id="wood"/></shape></scene>)";
    };
    const auto read = [](const std::string& path) {
        SceneContent content;
        WarningsOf([&] { ReadScene(path, content); });
        return content.shapes;
    };
    const std::vector<std::pair<std::string, std::string>> files{
        {"a.xml", sionna("obj", "")},
        {"a.xml", sionna("ply", R"(<boolean name="face_normals" value="false"/>)")},
#ifdef THZ_HAVE_ASSIMP
        {"a.gltf", R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
          "nodes": [{"scale": [2, 5, -3], "mesh": 0}],
          "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 0}, "mode": 6}]}],
          "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"}],
          "bufferViews": [{"buffer": 0, "byteLength": 48}],
          "buffers": [{"uri": "a.bin", "byteLength": 48}]})"},
#endif
    };
    for (const auto& file : files)
    {
        const Shapes shapes = read(WriteFile(file.first, file.second));
        THZ_EXPECT(shapes.vertices.size() == 6, file.second);
        for (size_t i = 0; i < shapes.vertices.size(); ++i)
        {
            const Vec3& p = shapes.vertices[i];
            const Vec3 gradient = Unit({p.x / 4, p.y / 9, p.z / 25});
            THZ_EXPECT_NEAR(Length(shapes.normals[i] - gradient), 0, 1e-6, file.second);
        }
    }

    const std::vector<Vec3> flat(6);
    const std::string xml = sionna("ply", R"(<boolean name="face_normals" value="true"/>)");
    THZ_EXPECT(read(WriteFile("a.xml", xml)).normals == flat, "face_normals");
    THZ_EXPECT(read(WriteFile("a.obj", obj + "f 1//4 2 3 4\n")).normals == flat, "too few");
    const std::string lost = WriteFile("lost.obj", obj + "f 1//4 2//3 3//9\n");
    THZ_EXPECT_TEXT(WarningsOf([&] { Import(lost); }), "lost.obj:9: a normal is missing");
}

THZ_TEST(BadMeshesAreNamedWithThePlace)
{
    const std::string square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
    const std::string text = ToPly("ascii");
    const std::string binary = ToPly("binary_little_endian");
    const std::string gltf = GetGltf(R"("uri": "lost.bin", )");
    const std::vector<std::array<std::string, 3>> cases{
        {"a.obj", "", "a.obj: holds no faces"},
        {"a.obj", square + "v 1 nan 0\n", "a.obj:5: a vertex has 'nan'"},
        {"a.obj", square + "v 1,5 0 0\n", "a.obj:5: a vertex has '1,5'"},
        {"a.obj", square + "v 1 0", "a.obj:5: a vertex is cut off"},
        {"a.obj", square + "f 1 2 5\n", "a.obj:5: a face names the vertex '5'"},
        {"a.obj", square + "f 1 2", "a.obj:5: a face has 2 vertices, or is cut off"},
        {"a.obj", square + "f 1 2 3\nf 1 3 2 4\n", "a.obj:6: the polygon is self-crossing"},
        {"a.obj", square + "v 1e30 0 0\nf 1 3 5\n", "a.obj:6: the vertex [1e+30, 0, 0] is NaN or"},
        {"a.ply", "hello", "no 'end_header'"},
        {"a.ply", text.substr(0, text.size() - 4), "a.ply:59: 'face' 11 of 12 is cut off"},
        {"a.ply", Replace(text, " 4 ", " NaN "), "has 'NaN'"},
        {"a.ply", Replace(text, "3 0 1 2", "3 0 1 99"), "a.ply:48: a face names the vertex 99"},
        {"a.ply", Replace(text, "face 12", "face 2000000000"), "a.ply:9: too many of 'face'"},
        {"a.ply", Replace(text, "float x", "float w"), "it needs vertices with x, y and z"},
        {"a.ply", binary.substr(0, binary.size() - 1), "a.ply: cut off in 'face' 11 of 12"},
        {"a.ply",
         Replace(binary, Bytes(4.0F), Bytes<float>(NAN)),
         "a.ply: face 2: the vertex [nan"},
        {"a.stl", ToStl(false).substr(0, 600), "a.stl: cut off"},
        {"a.stl", ToStl(true).substr(0, ToStl(true).rfind("facet normal")), "cut off"},
        {"a.ply", Replace(text, "3 0 1 2", "3 0 1.5 2"), "allowed: whole numbers"},
#ifdef THZ_HAVE_ASSIMP
        {"a.gltf", gltf, "lost.bin"},
        {"a.gltf", "// a remark\n" + gltf, "strict JSON"},
#endif
        {"a.gltf",
         Replace(gltf, "[2, 2, 2]", R"(["2", 2, 2])"),
         "a.gltf:2: a node's scale must be"},
        {"a.gltf", Replace(gltf, "[1, 0, 0]", "[1, 0]"), "translation must be a list of 3 finite"},
        {"a.gltf", Replace(gltf, "[1]", R"(["1"])"), "children must be a list of finite numbers"},
        {"a.gltf", Replace(gltf, "5126", "5122"), "quantised or compressed"},
        {"a.gltf", Replace(gltf, "[1]", "[0]"), "nodes[0]: nested too deeply"},
        {"a.gltf", Replace(gltf, "36", "4000000000"), "a.gltf:5: too many faces"},
        {"a.gltf", "<amf></amf>", "a.gltf:1: not JSON"},
        {"a.glb", GetGlb().substr(0, 500), "a.glb: cut off"},
    };
    for (const auto& bad : cases)
    {
        THZ_EXPECT_TEXT(ErrorOf([&] { Import(WriteFile(bad[0], bad[1])); }), bad[2]);
    }
    THZ_EXPECT_TEXT(ErrorOf([&] { Import(WriteFile("a.obj", ToObj(ROOM)), ""); }),
                    "a.obj:4: a face has no material");
}

THZ_TEST(OdditiesDrawOneWarning)
{
    const std::string flat = WriteFile("flat.obj", ToObj(ROOM) + "f 1 1 2\nf 2 2 2\n");
    const std::string warning = WarningsOf([&] { Import(flat); });
    THZ_EXPECT_TEXT(warning, "flat.obj: zero-area triangles dropped: 2");
    THZ_EXPECT(std::count(warning.begin(), warning.end(), '\n') == 1, warning);
    THZ_EXPECT_TEXT(WarningsOf([&] { Load(WriteFile("bare.stl", ToStl(false))); }),
                    "bare.stl: faces with no material are taken as plaster");
    const std::string late = WriteFile("late.obj", ToObj(ROOM) + "usemtl brick\nf 1 2 3\n");
    THZ_EXPECT_TEXT(
        WarningsOf([&] { THZ_EXPECT_NEAR(GetArea(Load(late), "brick"), ROOM_AREA, 1e-9, "all"); }),
        "late.obj:49: the faces above this line have no material, and take this one");
#ifdef THZ_HAVE_ASSIMP
    WriteFile("a.bin", GetGltfBuffer());
    const std::string many = Replace(GetGltf(R"("uri": "a.bin", )"),
                                     R"("mesh": 0)",
                                     R"("mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {}})");
    THZ_EXPECT_TEXT(WarningsOf([&] { Import(WriteFile("many.gltf", many)); }), "stands once");
#endif
    const std::string bent = "v 0 0 0\nv 4 0 0\nv 4 4 1\nv 0 4 0\nf 1 2 3 4\n";
    THZ_EXPECT_TEXT(WarningsOf([&] { Import(WriteFile("bent.obj", bent)); }),
                    "bent.obj:5: a face is not planar");
    const std::string far = "v 5e5 5e6 0\nv 500009 5e6 0\nv 5e5 5e6 3\nf 1 2 3\n";
    THZ_EXPECT_TEXT(WarningsOf([&] { Import(WriteFile("far.obj", far)); }), "single precision");
}

THZ_TEST(SionnaScenesKeepMaterialsAndTransforms)
{
    WriteFile("meshes/room.ply", ToPly("binary_little_endian"));
    const std::string xml = R"(<?xml version="1.0"?>
<scene version="2.1.0"> <!-- <a> -->
  <default name="lift" value="10"/>
  <bsdf type="twosided" id="mat-itu_brick.001"><bsdf type="diffuse"/></bsdf>
  <bsdf type="itu-radio-material" id="pane">
    <string name="type" value="glass"/><float name="thickness" value="0.01"/>
  </bsdf>
  <shape type="ply"><string name="filename" value="meshes/room.ply"/>
    <transform name="to_world">
      <scale value="2"/><rotate z="1" angle="90"/><translate z="$lift"/>
    </transform>
    <ref id="mat-itu_brick.001" name="bsdf"/>
  </shape>
  <shape type="rectangle"><ref id="pane"/></shape>
  <shape type="rectangle">
    <transform name="to_world"><matrix value="3 0 0 0  0 1 0 0  0 0 1 -1  0 0 0 1"/></transform>
    <bsdf type="radio-material" id="own">
      <float name="relative_permittivity" value="4"/><float name="conductivity" value="2"/>
    </bsdf>
  </shape>
</scene>
)";
    for (const std::string& bytes : {xml, AsOnWindows(xml)})
    {
        const auto scene = Load(WriteFile("scene.xml", bytes));
        THZ_EXPECT_NEAR(GetArea(scene, "brick"), 4 * ROOM_AREA, 1e-9, "the older spelling");
        THZ_EXPECT_NEAR(GetArea(scene, "pane"), 4, 1e-9, "the newer one");
        THZ_EXPECT(scene->GetMaterial("pane")->GetThickness() == 0.01, "thickness");
        const Box box = scene->GetBounds();
        THZ_EXPECT(AreNear({box.xMin, box.xMax, box.yMax, box.zMin, box.zMax},
                           {-10, 3, 8, -1, 15.2},
                           1e-9),
                   "placed");
        // ITU-R P.2040: the permittivity is 4 - j 17.98 sigma / f, with f in GHz.
        const Complex n = scene->GetMaterial("own")->GetRefractiveIndex(3e11);
        THZ_EXPECT_NEAR(std::abs(n * n - Complex(4, -17.98 * 2 / 300)), 0, 1e-4, "conductivity");
    }
    const std::string own =
        R"({"materials": {"Glass": {"heightStdDev": 2e-5}}, "meshes": [{"file": "scene.xml"}]})";
    const auto pane = Load(WriteFile("own.json", own))->GetMaterial("pane");
    THZ_EXPECT(pane->GetHeightStdDev() == 2e-5 && pane->GetThickness() == 0.01, "both files count");
    WriteFile("scene.xml", Replace(xml, "\"glass\"", "\"cheese\""));
    const std::string json =
        R"({"meshes": [{"file": "scene.xml", "materials": {"pane": "wood"}}]})";
    THZ_EXPECT_NEAR(GetArea(Load(WriteFile("a.json", json)), "wood"), 4, 1e-9, "mapped");

    std::string deep;
    for (int i = 0; i < 100000; ++i)
    {
        deep += "<a b='/>'>";
    }
    const std::vector<std::pair<std::string, std::string>> cases{
        {Replace(xml, "\"glass\"", "\"cheese\""), "a.xml:6: the material 'cheese' is unmapped"},
        {Replace(xml, "0.01", "thin"), "a.xml:6: found 'thin'"},
        {Replace(xml, "permittivity", "permitivity"), "unknown property 'relative_permitivity'"},
        {Replace(xml, "room.ply", "lost.ply"), "a.xml:8: "},
        {Replace(xml, "<ref id=\"pane", "<ref id=\"pain"), "a.xml:14: no bsdf has the id 'pain'"},
        {Replace(xml, "rectangle", "sdfgrid"),
         "a.xml:14: cannot read this shape of type 'sdfgrid'"},
        {Replace(xml, "</scene>", ""), "cut off"},
        {xml.substr(0, 100), "a.xml:4: not XML"},
        {"<amf/>", "convert it"},
        {"", "empty"},
        {deep, "nested too deeply; the limit is 64"},
    };
    for (const auto& bad : cases)
    {
        THZ_EXPECT_TEXT(ErrorOf([&] { Load(WriteFile("a.xml", bad.first)); }), bad.second);
    }
}

THZ_TEST(EveryReferenceSceneLoads)
{
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(Reference("scenes")))
    {
        const std::string type = entry.path().extension();
        if (type == ".obj" || type == ".ply" || type == ".xml")
        {
            WarningsOf([&] { THZ_EXPECT(GetArea(Load(entry.path())) > 0, entry.path()); });
            ++count;
        }
    }
    THZ_EXPECT(count >= 15, count);
}

// The paths of NIST's own tracer.
THZ_TEST(PathsAreThoseOfTheNistTracer)
{
    for (const std::string room : {"ConferenceRoom", "L-Room", "LectureRoom"})
    {
        const auto scene = Import(Reference("scenes/nist/" + room + ".obj"));
        const std::string text = ReadTextFile(Reference("rays/" + room + ".csv"), 1 << 24);
        std::string_view rest = text;
        TakeLine(rest);
        std::map<std::array<double, 3>, std::vector<std::vector<double>>> links;
        while (!rest.empty())
        {
            const auto row = GetNumbers(std::string(TakeLine(rest)));
            links[{row.at(0), row.at(1), row.at(2)}].push_back(row);
        }
        for (const auto& [link, rows] : links)
        {
            const Vec3 tx{rows[0].at(9), rows[0].at(10), rows[0].at(11)};
            const Vec3 rx{rows[0].end()[-3], rows[0].end()[-2], rows[0].back()};
            auto paths = Find(scene, tx, rx, room == "LectureRoom" ? 1 : 2).paths;
            for (const auto& row : rows)
            {
                const auto miss = [&row](const Path& path) {
                    return std::abs(path.order - row[3]) + std::abs(path.length - row[4]);
                };
                const auto best = std::min_element(paths.begin(), paths.end(), [&](auto a, auto b) {
                    return miss(a) < miss(b);
                });
                const bool isFound = best != paths.end() && miss(*best) < 1e-3;
                THZ_EXPECT(isFound, room << " step " << link[2] << " lacks " << row[4] << " m");
                paths.erase(best, best + (isFound ? 1 : 0));
            }
            // There, two more paths touch a corner exactly.
            const size_t allowed = room == "L-Room" && link[2] == 90 ? 2 : 0;
            THZ_EXPECT(paths.size() <= allowed,
                       room << " step " << link[2] << " has an extra of " << paths[0].length);
        }
    }
}

THZ_TEST(AllNistRoomsAgreeWithThePlainImageMethod)
{
    std::mt19937 random(3);
    const auto between = [&random](double low, double high) {
        return low + (high - low) * (0.15 + 0.7 * random() / random.max());
    };
    for (const std::string room :
         {"ConferenceRoom", "DataCenter", "HotelLobby", "L-Room", "LectureRoom", "LivingRoom"})
    {
        const std::string path = Reference("scenes/nist/" + room + ".obj");
        const std::string text = ReadTextFile(path, 1 << 24);
        std::vector<Vec3> v;
        std::vector<Triangle> triangles;
        for (std::string_view rest = text; !rest.empty();)
        {
            const std::string line(TakeLine(rest));
            const auto n = GetNumbers(line);
            if (line[0] == 'v')
            {
                v.push_back({n.at(1), n.at(2), n.at(3)});
            }
            else if (line[0] == 'f')
            {
                triangles.push_back({v.at(n.at(1) - 1), v.at(n.at(2) - 1), v.at(n.at(3) - 1)});
            }
        }
        const auto scene = Import(path);
        const Box b = scene->GetBounds();
        const auto point = [&] {
            return Vec3{between(b.xMin, b.xMax), between(b.yMin, b.yMax), between(1, b.zMax)};
        };
        for (int link = 0; link < 10; ++link)
        {
            const Vec3 tx = point();
            const Vec3 rx = point();
            THZ_EXPECT(AreNear(GetLengths(Find(scene, tx, rx, 2)),
                               TracePlainly(triangles, tx, rx, 2),
                               1e-3),
                       room << ", link " << link);
        }
    }
}
