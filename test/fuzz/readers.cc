// SPDX-License-Identifier: GPL-2.0-only

#include "test/fuzz/readers.h"

#include "path/image-method.h"

#include "ns3/string.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/thz-chiral-medium.h"
#include "ns3/thz-dielectric-medium.h"
#include "ns3/thz-error.h"
#include "ns3/thz-height-map.h"
#include "ns3/thz-scene.h"
#include "ns3/thz-tabulated-antenna-model.h"

#include <cmath>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>

namespace ns3
{

namespace
{

constexpr double FREQUENCY = 300e9;
constexpr size_t LONGEST_MESSAGE = 2000;

using Settings = std::vector<std::pair<std::string, std::string>>;

void
Require(bool condition, const std::string& rule)
{
    if (!condition)
    {
        throw std::logic_error(rule);
    }
}

/** @return the path of a new file */
std::string
Write(const std::filesystem::path& path, std::string_view bytes)
{
    std::filesystem::remove(path);
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

/** @return the path of a new file beside another */
std::string
WriteBeside(const std::string& other, const std::string& name, std::string_view bytes)
{
    return Write(std::filesystem::path(other).replace_filename(name), bytes);
}

template <typename Type>
Ptr<Type>
Make(const Settings& settings)
{
    const auto object = CreateObject<Type>();
    for (const auto& [name, value] : settings)
    {
        object->SetAttribute(name, StringValue(value));
    }
    return object;
}

void
UseMedium(Ptr<ThzMedium> medium)
{
    for (double k : medium->GetAbsorption({FREQUENCY, 557e9}))
    {
        Require(std::isfinite(k) && k >= 0, "absorption must be finite and not negative");
    }
    Require(medium->GetResolution(FREQUENCY, 557e9) > 0, "a frequency step must be positive");
    Require(std::isfinite(medium->GetGroupIndex(FREQUENCY)), "an index must be finite");
    Require(std::isfinite(std::abs(medium->GetChirality(FREQUENCY))), "chirality must be finite");
}

void
UseLines(const std::string& path)
{
    UseMedium(Make<ThzAtmosphere>({{"AbsorptionModel", "LineByLine"}, {"LineFiles", path}}));
}

/** One water line, as HITRAN writes it. */
const std::string&
GetRecord()
{
    static const std::string record =
        " 11   18.577385 5.238E-20 3.458E-03.10390.486   23.79440.750.006520" +
        std::string(93, ' ');
    return record;
}

void
UseHapiHeader(const std::string& path)
{
    UseLines(WriteBeside(path, "input.data", GetRecord()));
}

/** @return the use of a file that LineByLine takes beside its lines */
std::function<void(const std::string&)>
BesideLines(const std::string& attribute)
{
    return [attribute](const std::string& path) {
        UseMedium(Make<ThzAtmosphere>({{"AbsorptionModel", "LineByLine"},
                                       {"Temperature", "280"},
                                       {"LineFiles", WriteBeside(path, "one.par", GetRecord())},
                                       {attribute, path}}));
    };
}

void
UseAbsorption(const std::string& path)
{
    UseMedium(Make<ThzAtmosphere>({{"AbsorptionModel", "Table"}, {"TableFile", path}}));
}

void
UseChirality(const std::string& path)
{
    UseMedium(Make<ThzChiralMedium>({{"ChiralityFile", path}}));
}

void
UseOpticalConstants(const std::string& path)
{
    const auto index = Make<ThzMaterial>({{"File", path}})->GetRefractiveIndex(FREQUENCY);
    Require(std::isfinite(std::abs(index)) && index.real() > 0 && index.imag() <= 0,
            "an index must be finite and passive");
    UseMedium(Make<ThzDielectricMedium>({{"File", path}}));
}

void
UsePattern(const std::string& path)
{
    const auto antenna = Make<ThzTabulatedAntennaModel>({{"File", path}, {"FillGain", "-20"}});
    for (const Vector& direction : {Vector(1, 0, 0), {-1, 0, 0}, {0, 0, 1}, {3, -2, -1}})
    {
        Require(std::isfinite(antenna->GetGainDb(direction, FREQUENCY)), "a gain must be finite");
    }
}

void
UseHeights(const std::string& path)
{
    Require(std::isfinite(ThzHeightMap::FromFile(path).GetHeightStdDev()), "heights are finite");
}

void
UseScene(const std::string& path)
{
    const auto scene = Make<ThzScene>({{"File", path}});
    thz::PathSet pathSet;
    thz::ImageMethod(scene->GetGeometry()).Find({1, 1, 1}, {3, 2, 1.5}, 2, true, pathSet);
    for (const auto& path : pathSet.paths)
    {
        Require(std::isfinite(path.length) && path.length > 2.29, "no route beats the direct");
    }
    scene->GetOutline(1);
    scene->IsInsideSolid({1, 1, 1});
}

void
UseMesh(const std::string& path)
{
    const std::string name = std::filesystem::path(path).filename();
    UseScene(WriteBeside(path,
                         "mesh.json",
                         R"({"meshes": [{"material": "wood", "file": ")" + name + R"("}]})"));
}

/** How a reader is reached. */
struct Reader
{
    std::string extension;
    std::function<void(const std::string&)> use;
};

const std::map<std::string, Reader>&
GetReaders()
{
    static const std::map<std::string, Reader> readers{
        {"lines", {".txt", UseLines}},
        {"hapi", {".header", UseHapiHeader}},
        {"continuum", {".csv", BesideLines("ContinuumFile")}},
        {"collisions", {".csv", BesideLines("CollisionFile")}},
        {"partition", {".csv", BesideLines("PartitionFile")}},
        {"absorption", {".csv", UseAbsorption}},
        {"chirality", {".csv", UseChirality}},
        {"optical", {".txt", UseOpticalConstants}},
        {"pattern", {".csv", UsePattern}},
        {"heights", {".csv", UseHeights}},
        {"scene", {".json", UseScene}},
        {"sionna", {".xml", UseScene}},
        {"obj", {".obj", UseMesh}},
        {"ply", {".ply", UseMesh}},
        {"stl", {".stl", UseMesh}},
        {"collada", {".dae", UseMesh}},
#ifdef THZ_HAVE_ASSIMP
        {"gltf", {".gltf", UseMesh}},
#endif
    };
    return readers;
}

} // namespace

std::vector<std::string>
GetReaderNames()
{
    std::vector<std::string> names;
    for (const auto& [name, reader] : GetReaders())
    {
        names.push_back(name);
    }
    return names;
}

std::string
TryReader(const std::string& reader, std::string_view bytes, const std::string& folder)
{
    const auto& [extension, use] = GetReaders().at(reader);
    try
    {
        use(Write(folder + "/input" + extension, bytes));
    }
    catch (const ThzError& error)
    {
        std::string message = error.what();
        Require(!message.empty() && message.size() < LONGEST_MESSAGE &&
                    message.find_first_of("\n\r\x1b") == std::string::npos,
                "a message must be one short line: " + message);
        return message;
    }
    return "";
}

} // namespace ns3
