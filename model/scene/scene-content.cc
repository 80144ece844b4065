// SPDX-License-Identifier: GPL-2.0-only

#include "scene/scene-content.h"

#include "core/message.h"
#include "io/built-in-data.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh.h"
#include "scene/reflector.h"

#include "ns3/double.h"

#include <filesystem>

namespace ns3::thz
{

bool
IsBuiltInMaterial(const std::string& name)
{
    const auto builtIn = ThzMaterial::GetBuiltInNames();
    return std::find(builtIn.begin(), builtIn.end(), Lower(name)) != builtIn.end();
}

std::string
SceneContent::GetKey(const std::string& name) const
{
    const bool isLower = materials.count(Lower(name)) > 0 || IsBuiltInMaterial(name);
    return materials.count(name) == 0 && isLower ? Lower(name) : name;
}

Ptr<ThzMaterial>
SceneContent::FindMaterial(const std::string& name)
{
    const std::string key = GetKey(name);
    if (const auto found = materials.find(key); found != materials.end())
    {
        return found->second;
    }
    return IsBuiltInMaterial(key) ? materials[key] = ThzMaterial::CreateBuiltIn(key) : nullptr;
}

Ptr<ThzMaterial>
SceneContent::GetMaterial(const std::string& name, const std::string& place)
{
    Ptr<ThzMaterial> material = FindMaterial(name);
    if (!material)
    {
        Fail(place, ": unknown material ", Quote(name), "; allowed: ", ListMaterials());
    }
    return material;
}

void
SceneContent::AddReflector(const Ptr<ThzReflector>& reflector, const std::string& place)
{
    // A material of its own, since a scene may give the name "absorber" to another
    shapes.AddPolygon(reflector->GetState().GetCorners(),
                      ThzMaterial::CreateBuiltIn("absorber"),
                      place);
    reflectors.push_back(reflector);
}

std::string
SceneContent::ListMaterials() const
{
    const auto builtIn = ThzMaterial::GetBuiltInNames();
    std::vector<std::string> names;
    for (const auto& [name, material] : materials)
    {
        if (std::find(builtIn.begin(), builtIn.end(), name) == builtIn.end())
        {
            names.push_back(Quote(name));
        }
    }
    return (names.empty() ? "" : ListNames(names) + " and the built-in ") + ListNames(builtIn);
}

void
ReadScene(const std::string& name, SceneContent& content)
{
    // A built-in name may be in any letter case, unless a file has that very name.
    std::error_code error;
    const std::string key = std::filesystem::is_regular_file(name, error) ? name : Lower(name);
    std::vector<std::string> builtIn;
    for (const auto& [path, text] : GetBuiltInFiles())
    {
        const std::filesystem::path file(path);
        if (file.parent_path() == "scenes" && builtIn.emplace_back(file.stem().string()) == key)
        {
            ReadJsonScene(text, name, content);
            return;
        }
    }
    if (!std::filesystem::exists(name, error) && !error)
    {
        Fail(name, ": no such file, and no built-in scene; built in: ", ListNames(builtIn));
    }
    const std::string type = GetExtension(name);
    if (!IsMeshExtension(type) && type != ".xml" && type != ".amf")
    {
        // Whatever its name, a file that starts as JSON does is a scene file.
        const std::string bytes = ReadFile(name, MAX_SCENE_BYTES);
        if (type == ".json" || type.empty() || bytes.substr(0, 4096).find('{') != std::string::npos)
        {
            ReadJsonScene(DecodeText(bytes, name), name, content);
            return;
        }
        Fail(name, ": not a known kind of scene; allowed: .json, ", MESH_EXTENSIONS);
    }
    MeshImport import;
    import.path = name;
    import.isAlone = true;
    ImportFile(import, content);
}

void
SetNumber(Object& object, const std::string& name, double value, const std::string& place)
{
    const RefusalCatcher catcher;
    if (!object.SetAttributeFailSafe(name, DoubleValue(value)))
    {
        Fail(place, ": ", catcher.reason.empty() ? Text(value, " is not allowed") : catcher.reason);
    }
}

std::string
GetPathBeside(const std::string& file, std::string name)
{
    std::replace(name.begin(), name.end(), '\\', '/'); // as written on Windows
    return (std::filesystem::path(file).parent_path() / name).string();
}

void
AtPlace(const std::string& place, const std::function<void()>& action)
{
    try
    {
        action();
    }
    catch (const ThzError& error)
    {
        Fail(place, ": ", error.what());
    }
}

std::string
ListNames(const std::vector<std::string>& names)
{
    constexpr size_t MOST = 30;
    std::string list;
    for (size_t i = 0; i < std::min(names.size(), MOST); ++i)
    {
        list += (i > 0 ? ", " : "") + names[i];
    }
    return names.size() > MOST ? Text(list, " and ", names.size() - MOST, " more") : list;
}

} // namespace ns3::thz
