// SPDX-License-Identifier: GPL-2.0-only

// Scenes as Mitsuba, Blender and SketchUp write them. Expected values are closed forms.

#include "io/text-file.h"
#include "scene/scene-content.h"
#include "test/scene/scene-fixture.h"

using namespace ns3;
using namespace ns3::thz;
using namespace ns3::thz::fixture;

THZ_TEST_SUITE("thz-interchange");

namespace
{

const std::string METAL = R"(<bsdf type="diffuse" id="mat-itu_metal"/>)";

std::vector<double>
GetCorners(const Ptr<ThzScene>& scene)
{
    const Box box = scene->GetBounds();
    return {box.xMin, box.yMin, box.zMin, box.xMax, box.yMax, box.zMax};
}

std::string
MakeShape(const std::string& type, const std::string& content)
{
    return "<shape type=\"" + type + "\">" + content + METAL + "</shape>";
}

std::string
MakeScene(const std::string& content)
{
    return "<scene version=\"2.1.0\">\n" + content + "\n</scene>";
}

/** A rectangle of 2 by 1 in the plane z = 0, as a primitive, placed by some nodes. */
std::string
MakeCollada(const std::string& asset, const std::string& primitive, const std::string& nodes)
{
    return "<COLLADA><asset>" + asset + R"(</asset>
<library_materials><material id="ID7" name="Brick.002"/></library_materials>
<library_geometries><geometry id="g"><mesh>
  <source id="p"><float_array id="pa">0 0 0 9  2 0 0 9  2 1 0 9  0 1 0 9</float_array>
    <technique_common><accessor source="#pa" count="4" stride="4"/></technique_common></source>
  <source id="n"><float_array id="na">0 0.6 0.8</float_array>
    <technique_common><accessor source="#na" count="1" stride="3"/></technique_common></source>
  <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
)" + primitive +
           R"(</mesh></geometry></library_geometries>
<library_nodes><node id="part"><instance_geometry url="#g"><bind_material><technique_common>
  <instance_material symbol="m" target="#ID7"/></technique_common></bind_material>
</instance_geometry></node></library_nodes>
<library_visual_scenes><visual_scene id="s"><node id="top">)" +
           nodes + R"(</node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>)";
}

std::string
MakePrimitive(const std::string& tag, const std::string& content)
{
    return "<" + tag + R"( material="m"><input semantic="VERTEX" source="#v" offset="0"/>)" +
           content + "</" + tag + ">";
}

const std::string PART = R"(<instance_node url="#part"/>)";
const std::string Z_UP = "<up_axis>Z_UP</up_axis>";
const std::string QUAD = MakePrimitive("polygons", "<p>0 1 2 3</p>");

} // namespace

THZ_TEST(MitsubaPlacesAWallInManyWays)
{
    const std::string steps =
        R"(<scale x="3" y="2"/><rotate x="1" angle="90"/><translate value="1, 5, 2"/>)";
    const auto wall = [](const std::string& name, const std::string& steps) {
        return MakeShape("rectangle", "<transform name=\"" + name + "\">" + steps + "</transform>");
    };
    WriteFile("parts/wall.xml",
              MakeScene(R"(<default name="far" value="9"/>)" +
                        MakeShape("obj", R"(<string name="filename" value="at-$far.obj"/>)")));
    WriteFile("parts/at-5.obj", "v -2 5 0\nv 4 5 0\nv 4 5 4\nv -2 5 4\nf 1 2 3 4\n");
    for (const std::string& content :
         {wall("to_world", steps),
          wall("toWorld", steps),
          wall("to_world",
               R"(<scale x="3" y="2"/><lookAt origin="1,5,2" target="1,0,2" up="0,0,1"/>)"),
          wall("to_world",
               R"(<matrix value="3 0 0  0 0 1  0 2 0"/><translate x="1" y="5" z="2"/>)"),
          R"(<shape type="merge">)" + wall("to_world", steps) + "</shape>",
          R"(<shape type="shapegroup" id="g">)" + wall("to_world", R"(<scale x="3" y="2"/>)") +
              R"(</shape><shape type="instance"><ref id="g"/><transform name="to_world">
              <rotate x="1" angle="90"/><translate value="1 5 2"/></transform></shape>)",
          std::string(R"(<default name="far" value="5"/><include filename="parts/wall.xml"/>)")})
    {
        const std::string warnings = WarningsOf([&] {
            const auto scene = Load(WriteFile("a.xml", MakeScene(content)));
            THZ_EXPECT(AreNear(GetCorners(scene), {-2, 5, 0, 4, 5, 4}, 1e-9), content);
            THZ_EXPECT_NEAR(GetArea(scene, "metal"), 24, 1e-9, content);
        });
        THZ_EXPECT(warnings.empty(), warnings);
    }
}

THZ_TEST(MitsubasShapesHaveTheirAreasAndNormals)
{
    const std::string radius = R"(<float name="radius" value="0.5"/>)";
    const std::string cylinder = MakeShape(
        "cylinder",
        radius + R"(<point name="p0" value="1,2,3"/><point name="p1" x="5" y="2" z="3"/>)");
    const std::string sphere =
        MakeShape("sphere", radius + R"(<point name="center" value="1,2,3"/>)");
    const std::vector<std::tuple<std::string, double, std::vector<double>>> cases{
        {MakeShape("cube", ""), 24, {-1, -1, -1, 1, 1, 1}},
        {MakeShape("disk", ""), PI, {-1, -1, 0, 1, 1, 0}},
        {cylinder, 4 * PI, {1, 1.5, 2.5, 5, 2.5, 3.5}},
        {sphere, PI, {0.5, 1.5, 2.5, 1.5, 2.5, 3.5}}};
    for (const auto& [shape, area, corners] : cases)
    {
        const std::string path = WriteFile("a.xml", MakeScene(shape));
        THZ_EXPECT_NEAR(GetArea(Load(path)), area, 0.01 * area, shape);
        THZ_EXPECT(AreNear(GetCorners(Load(path)), corners, 1e-9), shape);
        SceneContent content;
        ReadScene(path, content);
        for (size_t i = 0; i < content.shapes.vertices.size(); ++i)
        {
            Vec3 out = 2 * (content.shapes.vertices[i] - Vec3{1, 2, 3});
            out.x = shape == cylinder ? 0 : out.x;
            out = shape == cylinder || shape == sphere ? out : Vec3{};
            THZ_EXPECT_NEAR(Length(content.shapes.normals[i] - out), 0, 1e-9, shape);
        }
    }
}

THZ_TEST(NothingInASionnaFileIsLostWithoutAWord)
{
    const std::string xml = MakeScene(R"(<bsdf type="twosided" id="pane">
<bsdf type="itu-radio-material"><string name="type" value="glass"/>
<float name="thickness" value="0.01"/><float name="scattering_coefficient" value="0.3"/>
<float name="xpd_coefficient" value="0.2"/></bsdf></bsdf><shap/>
<shape type="cube"><transform name="world"/><ref id="pane"/></shape>)");
    Ptr<ThzScene> scene;
    const std::string warnings = WarningsOf([&] { scene = Load(WriteFile("said.xml", xml)); });
    THZ_EXPECT_TEXT(warnings, "said.xml:5: the property 'xpd_coefficient' is not used");
    THZ_EXPECT_TEXT(warnings, "said.xml:5: the element 'shap' is not read");
    THZ_EXPECT_TEXT(warnings, "said.xml:6: the property 'world' is not used");
    DoubleValue scattering;
    scene->GetMaterial("pane")->GetAttribute("ScatteringCoefficient", scattering);
    THZ_EXPECT(scattering.Get() == 0.3 && scene->GetMaterial("pane")->GetThickness() == 0.01,
               "both");

    THZ_EXPECT_TEXT(WarningsOf([&] { Load(WriteFile("void.xml", MakeScene(""))); }), "no shape");
    const std::string loop = WriteFile("loop.xml", MakeScene(R"(<include filename="loop.xml"/>)"));
    THZ_EXPECT_TEXT(ErrorOf([&] { Load(loop); }), "loop.xml:2: includes are nested too deeply");
    const std::string ring = MakeScene(R"(<shape type="shapegroup" id="g"><shape type="instance">
        <ref id="g"/></shape></shape><shape type="instance"><ref id="g"/></shape>)");
    THZ_EXPECT_TEXT(ErrorOf([&] { Load(WriteFile("a.xml", ring)); }), "of type 'instance'");
}

THZ_TEST(ColladaKeepsItsUnitAxisInstancesAndMaterials)
{
    for (const std::string& primitive :
         {QUAD,
          MakePrimitive("triangles", "<p>0 1 2 0 2 3</p>"),
          MakePrimitive("trifans", "<p>0 1 2 3</p>"),
          MakePrimitive("tristrips", "<p>0 1 3 2</p>"),
          MakePrimitive("polylist", R"(<input semantic="TEXCOORD" source="#t" offset="1"/>
              <vcount>4</vcount><p>0 7 1 7 2 7 3 7</p>)")})
    {
        const auto scene = Load(WriteFile("a.dae", MakeCollada(Z_UP, primitive, PART)));
        THZ_EXPECT_NEAR(GetArea(scene, "brick"), 2, 1e-9, primitive);
    }
    // The last step acts first. With no axis stated, y is up.
    const std::string nodes = "<translate>0 0 -10</translate><rotate>0 0 1 90</rotate><node>"
                              "<matrix>5 0 0 0 0 5 0 0 0 0 5 0 0 0 0 1</matrix>" +
                              PART + "</node>";
    const auto inches =
        Load(WriteFile("a.dae", MakeCollada(R"(<unit meter="0.0254"/>)", QUAD, nodes)));
    THZ_EXPECT(AreNear(GetCorners(inches), {-0.127, 0.254, 0, 0, 0.254, 0.254}, 1e-9), "placed");

    const std::string smooth =
        MakePrimitive("triangles",
                      R"(<input semantic="NORMAL" source="#n" offset="1"/><p>0 0 1 0 2 0</p>)");
    SceneContent content;
    ReadScene(WriteFile("a.dae", MakeCollada("", smooth, PART)), content);
    THZ_EXPECT_NEAR(Length(content.shapes.normals.at(2) - Vec3{0, -0.8, 0.6}), 0, 1e-9, "normal");

    const std::vector<std::pair<std::string, std::string>> cases{
        {MakeCollada("<up_axis>up</up_axis>", QUAD, PART), "X_UP, Y_UP or Z_UP"},
        {MakeCollada("", MakePrimitive("triangles", "<p>0 1 4</p>"), PART),
         "a.dae:9: a face has the index 4"},
        {MakeCollada("", MakePrimitive("triangles", "<p>0 1 2 3</p>"), PART), "do not fit"},
        {MakeCollada("", MakePrimitive("polygons", "<ph/>"), PART), "holes"},
        {MakeCollada("", QUAD, R"(<instance_node url="#top"/>)"), "nested too deeply"},
        {MakeCollada("", QUAD, R"(<instance_node url="b.dae#a"/>)"), "'b.dae#a' is not in this"},
        {MakeCollada("", QUAD, "<skew>1</skew>" + PART), "cannot apply this 'skew'"},
        {MakeCollada("", QUAD, ""), "holds no faces"}};
    for (const auto& bad : cases)
    {
        THZ_EXPECT_TEXT(ErrorOf([&] { Load(WriteFile("a.dae", bad.first)); }), bad.second);
    }
}

THZ_TEST(BlendersNamesAreKnownAndItsAxisIsQuestioned)
{
    const std::string obj = "# Blender 3.6.1\nv 0 0 0\nv 2 0 0\nv 0 1 0\nv 0 0 3\nusemtl Wood.003\n"
                            "f 1 2 3\nusemtl ITU_glass\nf 1 2 4\n";
    const std::string path = WriteFile("blender.obj", obj);
    const std::string json = R"({"meshes": [{"file": "blender.obj", "up": "z"}]})";
    const std::string warnings = WarningsOf([&] {
        const auto scene = Load(WriteFile("a.json", json));
        THZ_EXPECT_NEAR(GetArea(scene, "wood"), 1, 1e-9, "a copy");
        THZ_EXPECT_NEAR(GetArea(scene, "glass"), 3, 1e-9, "Sionna's name");
    });
    THZ_EXPECT(warnings.empty(), warnings);
    THZ_EXPECT_TEXT(WarningsOf([&] { Load(path); }), "Blender writes OBJ with y up");
    THZ_EXPECT_TEXT(WarningsOf([&] { Load(WriteFile("odd.obj", obj + "call b.obj\n")); }),
                    "odd.obj:10: 'call' is not read");
    THZ_EXPECT(GetCorners(Load("Office")) == GetCorners(Load("office")), "any letter case");
}
