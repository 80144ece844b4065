// SPDX-License-Identifier: GPL-2.0-only

#include "scene/screen.h"
#include "test/scene/scene-fixture.h"

#include "ns3/building.h"

#include <filesystem>

using namespace ns3;
using namespace ns3::thz;
using namespace ns3::thz::fixture;

THZ_TEST_SUITE("thz-scene");

namespace
{

const std::string ROOM = R"({ "version": 1, // a comment
  "materials": { "wall": { "refractiveIndex": 1.97, "absorptionCoefficient": 730,
                           "heightStdDev": 0.088e-3, "correlationLength": 2.3e-3 } },
  # another
  "rooms":    [ { "min": [0, 0, 0], "max": [8, 6, 3], "material": "wall", "floor": "wood" } ],
  /* and a third */
  "boxes":    [ { "min": [3, 1, 0], "max": [4, 2, 1], "material": "metal" } ],
  "polygons": [ { "vertices": [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]], "Material": "glass" } ],
  "blockers": [ { "position": [5, 4, 0], "width": 0.4, "height": 1.6 } ] }
)";

/** @return a scene file whose second line is a polygon */
std::string
WithPolygon(const std::string& vertices)
{
    return "{\"polygons\": [\n{\"material\": \"wood\", \"vertices\": [" + vertices + "]}]}";
}

/** @return a scene file whose second line is a material */
std::string
WithMaterial(const std::string& keys)
{
    return "{\"materials\": {\n\"mine\": {" + keys + "}}}";
}

} // namespace

THZ_TEST(ASceneFileGivesItsFacesAndMaterials)
{
    const auto scene = Load(WriteFile("room.json", ROOM));
    THZ_EXPECT_NEAR(GetArea(scene, "wall"), 48 + 2 * 3 * (8 + 6) - 1, 1e-12, "but the window");
    THZ_EXPECT_NEAR(GetArea(scene, "wood"), 48, 1e-12, "floor");
    THZ_EXPECT_NEAR(GetArea(scene, "metal"), 5, 1e-12, "the box but its bottom");
    THZ_EXPECT_NEAR(GetArea(scene, "glass"), 1, 1e-12, "window");
    const auto wall = scene->GetMaterial("wall");
    const Complex index(1.97, -730 * LIGHT_SPEED / (4 * PI * 3e11));
    THZ_EXPECT_NEAR(std::abs(wall->GetRefractiveIndex(3e11) - index), 0, 1e-12, "index");
    THZ_EXPECT(wall->GetHeightStdDev() == 0.088e-3 && wall->GetThickness() == 0, "rough, opaque");
    std::vector<Screen> screens;
    scene->GetScreens(screens);
    THZ_EXPECT(screens == std::vector<Screen>({{{5, 4, 0}, 0.4, 1.6}}), "the blocker");
}

THZ_TEST(MaterialsDeriveFromBuiltInOnesAndFiles)
{
    WriteFile("a b/optics/é.csv", "frequency_hz,n,k\n1e11,1.5,0.01\n1e12,1.5,0.01\n");
    const auto scene = Load(WriteFile("a b/scene.json", R"({"materials": {
        "alias": "brick", "glass": {"thickness": 0.004},
        "smooth": {"preset": "concrete", "heightStdDev": 0},
        "measured": {"file": "optics\\\u00e9.csv"},
        "helix": {"refractiveIndex": 2, "extinctionCoefficient": 0.1, "chirality": 0.02,
                  "dichroism": 0.01, "thickness": 1e-3, "name": "Helices"}}})"));
    const auto index = [](Ptr<ThzMaterial> material) { return material->GetRefractiveIndex(2e11); };
    for (const auto& [ours, base] :
         {std::pair("alias", "brick"), {"glass", "glass"}, {"smooth", "concrete"}})
    {
        THZ_EXPECT(index(scene->GetMaterial(ours)) == index(ThzMaterial::CreateBuiltIn(base)),
                   ours);
    }
    THZ_EXPECT(scene->GetMaterial("glass")->GetThickness() == 0.004, "thickness");
    THZ_EXPECT(scene->GetMaterial("smooth")->GetHeightStdDev() == 0, "roughness");
    THZ_EXPECT_NEAR(index(scene->GetMaterial("measured")).real(), 1.5, 1e-12, "from a file");
    THZ_EXPECT(scene->GetMaterial("helix")->GetChirality(2e11).real() == 0.02, "chirality");
    THZ_EXPECT(scene->GetMaterial("helix")->GetName() == "Helices", "name");
}

THZ_TEST(FilesAsPeopleSaveThemReadTheSame)
{
    std::string windows;
    std::string utf16 = "\xFF\xFE";
    for (const char c : ROOM)
    {
        windows += c == '\n' ? "\r\n\r\n" : std::string(1, c == ' ' ? '\t' : c);
        utf16 += {c, '\0'};
    }
    const auto lengths = [this](const std::string& name, const std::string& bytes) {
        return GetLengths(Find(Load(WriteFile(name, bytes)), {1, 1, 1}, {6, 2, 1}, 2));
    };
    const auto clean = lengths("room.json", ROOM);
    THZ_EXPECT(clean.size() > 10, "routes");
    for (const std::string& bytes : {windows, utf16, "\xEF\xBB\xBF" + ROOM})
    {
        THZ_EXPECT(lengths("Büro 1.JSON", bytes) == clean, "a variant");
    }
    THZ_EXPECT(lengths("room.json.txt", ROOM) == clean, "as Notepad names it");
}

THZ_TEST(BadFilesAreNamedWithThePlace)
{
    const std::string box = "{\"boxes\": [\n{\"min\": [0, 0, 0], ";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", ":1: the file is empty or cut off"},
        {ROOM.substr(0, 130), ":3: the file is empty or cut off"},
        {"[]", ":1: found a list of 0; allowed: an object"},
        {"{}\n}", ":2: not JSON: expected the end of the file"},
        {"{\"rooms\": [],\n}", ":1: not JSON: remove the comma"},
        {"{'rooms': []}", ":1: not JSON: expected a key in straight double quotes"},
        {"{\"version\": 2}", ":1: version: found 2; allowed: 1"},
        {"{\n\"room\": []}", ":2: unknown key 'room'; allowed: version, materials, rooms"},
        {"{\"rooms\": [],\n\"rooms\": []}", ":2: rooms: given twice"},
        {"{\"rooms\": {}}", ":1: rooms: found an object; allowed: a list"},
        {std::string(100000, '['), ":1: nested too deeply; the limit is 64"},
        {box + R"("max": [1, 1, 1]}]})", ":2: boxes[0]: the key 'material' is missing"},
        {box + R"("max": [1, 1, 1,5]}]})", ":2: boxes[0].max: found a list of 4"},
        {box + R"("max": [1, "1", 1]}]})", ":2: boxes[0].max[1]: found '1'; allowed: a finite"},
        {box + R"("max": [1, 0, 1], "material": "wood"}]})", ":2: boxes[0]: min [0, 0, 0] must"},
        {box + R"("max": [1, 1, 1e9], "material": "wood"}]})", "within 1e+07 m"},
        {box + R"("max": [1, 1, 1], "material": "wod"}]})",
         ":2: boxes[0].material: unknown material 'wod'; allowed: absorber"},
        {WithMaterial(R"("refractivIndex": 2)"),
         ":2: materials.mine: unknown key 'refractivIndex'"},
        {WithMaterial(R"("thickness": 11)"), ".thickness: Thickness is 11; allowed: 0 to 10 m"},
        {WithMaterial(R"("heightStdDev": -1)"),
         ":2: materials.mine.heightStdDev: HeightStdDev is -1"},
        {WithMaterial(R"("preset": "cheese")"), ":2: materials.mine.preset: "},
        {WithMaterial(R"("file": "none.csv")"), "none.csv: no such file"},
        {WithMaterial(R"("file": "C:\data")"), ":2: not JSON: expected an escape"},
        {WithMaterial(""), ":2: materials.mine: "},
        {WithPolygon("[0,0,0], [1,0,0]"), ":2: polygons[0]: 2 vertices; allowed: 3 to 10000"},
        {WithPolygon("[0,0,0], [1,0,0], [1,NaN,0]"), ":2: polygons[0].vertices[2][1]: found 'NaN'"},
        {WithPolygon("[0,0,0], [1,0,0], [1,1e999,0]"), "found '1e999'"},
        {WithPolygon("[0,0,0], [1,0,0], [1,1,0.01], [0,1,0]"), "[0]: the polygon is not planar"},
        {WithPolygon("[0,0,0], [1,1,0], [1,0,0], [0,1,0]"), "[0]: the polygon is self-crossing"},
        {WithPolygon("[0,0,0], [1,1,0], [3,3,0], [3,-1,0], [1,1,0], [0,2,0]"), "self-crossing"},
        {WithPolygon("[0,0,0], [1,0,0], [0,1,0], [0,0,0], [1,0,0], [0,1,0]"), "self-crossing"},
        {R"({"meshes": [{"file": "none.obj"}]})", ":1: meshes[0]: "},
        {R"({"meshes": [{"file": "none.obj"}]})", "none.obj: no such file"},
        {R"({"meshes": [{"file": "a.obj", "scale": 0}]})", "the scale is 0; allowed"},
        {R"({"meshes": [{"file": "a.obj", "up": "w"}]})", "the up axis is 'w'; allowed"},
        {R"({"meshes": [{"file": "a.amf"}]})", "convert it to OBJ or STL"},
        {R"({"meshes": [{"file": "bad.json"}]})", "not a known kind of mesh"},
        {R"({"blockers": [{"position": [0, 0, 0], "width": -1}]})", "blockers[0].width: "},
    };
    for (const auto& [text, expected] : cases)
    {
        const std::string path = WriteFile("bad.json", text);
        const std::string error = ErrorOf([&] { Load(path); });
        THZ_EXPECT_TEXT(error, path);
        THZ_EXPECT_TEXT(error, expected);
        THZ_EXPECT(error.find('\n') == std::string::npos, "one line");
    }
    THZ_EXPECT_TEXT(ErrorOf([] { Load("ofice"); }), "built in: data-centre, moldovan-room, office");
    THZ_EXPECT_TEXT(ErrorOf([&] { Load(WriteFile("room.amf", "<amf/>")); }), "convert it");
    THZ_EXPECT_TEXT(ErrorOf([&] { Load(WriteFile("room.fbx", "Kaydara")); }), "allowed: .json");

    const std::string large = WriteFile("large.json", "");
    std::filesystem::resize_file(large, 33 << 20);
    THZ_EXPECT_TEXT(ErrorOf([&] { Load(large); }), "the limit is 32 MiB");
    std::filesystem::remove(large);
}

THZ_TEST(OdditiesDrawOneWarning)
{
    const std::string flat = R"({"material": "wood", "vertices": [[0,0,0], [1,1,1], [2,2,2]]})";
    const std::string warnings = WarningsOf(
        [&] { Load(WriteFile("flat.json", "{\"polygons\": [" + flat + "," + flat + "]}")); });
    THZ_EXPECT_TEXT(warnings, "polygons[0]: a zero-area polygon is dropped");
    THZ_EXPECT(std::count(warnings.begin(), warnings.end(), '\n') == 1, warnings);

    const std::string wide = WriteFile("wide.json", WithPolygon("[0,0,0], [8000,0,0], [0,6000,0]"));
    THZ_EXPECT_TEXT(WarningsOf([&] { Load(wide); }), "millimetres");
    THZ_EXPECT(WarningsOf([&] { Load("office")->GetGeometry(); }).empty(), "none for a room");
}

THZ_TEST(EveryEditTakesANewRevision)
{
    const auto scene = CreateObject<ThzScene>();
    const auto blocker = CreateObject<ThzBlocker>();
    const std::vector<std::function<void()>> edits{
        [&] {
            scene->AddRoom({0, 0, 0}, {9, 9, 9}, "brick");
        },
        [&] {
            scene->AddBox({1, 1, 1}, {2, 2, 2}, "wood");
        },
        [&] {
            scene->AddPolygon({{3, 3, 3}, {4, 3, 3}, {3, 4, 3}}, "metal");
        },
        [&] { scene->GetMaterial("wood")->SetAttribute("Thickness", DoubleValue(0.01)); },
        [&] { scene->SetMaterial("metal", ThzMaterial::CreateBuiltIn("marble")); },
        [&] { scene->SetAttribute("File", StringValue("thesis-room")); },
        [&] { scene->GetMaterial("wall")->SetAttribute("HeightStdDev", DoubleValue(0)); },
        [&] { scene->SetAttribute("File", StringValue("")); },
        [&] { scene->GetMaterial("brick")->SetAttribute("HeightStdDev", DoubleValue(0)); },
        [&] { scene->AddBlocker(blocker); },
        [&] { scene->RemoveBlocker(blocker); },
    };
    for (size_t i = 0; i < edits.size(); ++i)
    {
        scene->GetGeometry();
        const uint64_t before = scene->GetRevision();
        edits[i]();
        THZ_EXPECT(scene->GetRevision() > before, "edit " << i);
    }
    THZ_EXPECT_NEAR(GetArea(scene), 6 * 81 + 6 + 0.5, 1e-12, "what was added outlasts the file");
    THZ_EXPECT_NEAR(GetArea(scene, "marble"), 0.5, 1e-12, "the replaced material");
}

THZ_TEST(ARefusedEditLeavesTheScene)
{
    const auto scene = Load("thesis-room");
    const uint64_t revision = scene->GetRevision();
    const std::string bad = WriteFile("bad.json", "{");
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->SetAttribute("File", StringValue(bad)); }), "cut off");
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->GetMaterial("cheese"); }), "'wall' and the built-in");
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->AddBox({0, 0, 0}, {1, NAN, 1}, "wood"); }), "NaN");
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->AddMesh("none.obj"); }), "none.obj: no such file");
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->AddBlocker(nullptr); }), "null");
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->RemoveBlocker(CreateObject<ThzBlocker>()); }), "not in");
    THZ_EXPECT(scene->GetRevision() == revision, "revision");
    THZ_EXPECT_NEAR(GetArea(scene), 6 * 64, 1e-12, "faces");

    scene->SetMaterial("wall", CreateObject<ThzMaterial>());
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->GetGeometry(); }), "RefractiveIndex");
}

THZ_TEST(AMaterialsNameMeansOneThing)
{
    const auto scene = Load(WriteFile("a.json", R"({"materials": {"glass": {"thickness": 0.004}},
        "rooms": [{"min": [0, 0, 0], "max": [1, 1, 1], "material": "plaster"}]})"));
    const auto metal = ThzMaterial::CreateBuiltIn("metal");
    scene->SetMaterial("Plaster", metal);
    THZ_EXPECT_NEAR(GetArea(scene, "metal"), 6, 1e-9, "in any letter case");
    scene->SetMaterial("door", metal);
    THZ_EXPECT_TEXT(ErrorOf([&] { scene->SetMaterial("door", CreateObject<ThzMaterial>()); }),
                    "are one object");

    THZ_EXPECT(scene->GetMaterial("glass")->GetThickness() == 0.004, "the file's");
    scene->SetAttribute("File", StringValue("thesis-room"));
    THZ_EXPECT(scene->GetMaterial("glass")->GetThickness() == 0, "gone with the file");
}

THZ_TEST(BuildingsBringTheirRoomsAndFloors)
{
    const auto building = CreateObject<Building>();
    building->SetBoundaries(Box(0, 12, 0, 10, 0, 6));
    building->SetExtWallsType(Building::Wood);
    building->SetNRoomsX(3);
    building->SetNRoomsY(2);
    building->SetNFloors(2);
    const auto scene = CreateObject<ThzScene>();
    scene->AddBuildings();
    THZ_EXPECT_NEAR(GetArea(scene, "wood"), 2 * 6 * (12 + 10), 1e-9, "outer walls");
    THZ_EXPECT_NEAR(GetArea(scene, "plasterboard"), 6 * (2 * 10 + 12), 1e-9, "inner walls");
    THZ_EXPECT_NEAR(GetArea(scene, "concrete"), 3 * 120, 1e-9, "floors and roof");
    THZ_EXPECT_NEAR(Find(scene, {5, 1, 1}, {6, 2, 2}, 2).paths.size(), 25, 0, "in one room");
    THZ_EXPECT(Find(scene, {3, 1, 1}, {5, 1, 1}, 2).paths.empty(), "to the next");
    scene->GetMaterial("plasterboard")->SetAttribute("Thickness", DoubleValue(0.025));
    THZ_EXPECT_NEAR(Find(scene, {3, 1, 1}, {5, 1, 1}, 0).interactions.size(),
                    1,
                    0,
                    "through the wall");
}

THZ_TEST(ToolsSeeBoundsSolidsAndThePlan)
{
    const auto scene = Load(WriteFile("room.json", ROOM));
    const Box box = scene->GetBounds();
    THZ_EXPECT(box.xMin == 0 && box.xMax == 8 && box.yMax == 6 && box.zMax == 3, "bounds");
    THZ_EXPECT(CreateObject<ThzScene>()->GetBounds().xMax == 0, "of no faces");
    THZ_EXPECT(scene->IsInsideSolid({3.5, 1.5, 0.5}), "in the box");
    THZ_EXPECT(!scene->IsInsideSolid({3.5, 1.5, 1}) && !scene->IsInsideSolid({1, 1, 1}), "not");
    for (const auto& [height, perimeter] : {std::pair(0, 32), {1, 28}, {2, 28}, {4, 0}})
    {
        double length = 0;
        for (const auto& [from, to] : scene->GetOutline(height))
        {
            length += CalculateDistance(from, to);
        }
        THZ_EXPECT_NEAR(length, perimeter, 1e-9, "outline at " << height);
    }
}

THZ_TEST(TheSuggestedLinksOfBuiltInScenesAreClear)
{
    const auto office = Load("office");
    for (const Vec3& desk : {Vec3{1.8, 1.4, 0.9}, {1.8, 4.6, 0.9}, {4.2, 4.6, 0.9}, {6.7, 3, 0.9}})
    {
        THZ_EXPECT(office->GetGeometry().Trace({4, 3, 2.9}, desk, nullptr), "to a desk");
    }
    const auto aisle = Load("data-centre");
    THZ_EXPECT(aisle->GetGeometry().Trace({1.7, 1.8, 2.2}, {8.3, 4.2, 2.2}, nullptr), "rack tops");
    THZ_EXPECT(aisle->GetGeometry().Trace({1.7, 3, 1.5}, {8.3, 3, 1.5}, nullptr), "the aisle");
    THZ_EXPECT(!aisle->GetGeometry().Trace({5, 3, 1.5}, {5, 0.5, 1.5}, nullptr), "across a row");
}
