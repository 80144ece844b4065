// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <optional>
#include <set>

namespace ns3::thz
{

namespace
{

/** A value of a scene file, which knows its place and complains in its name. */
class Entry
{
  public:
    Entry(const Json& value, const std::string& file, std::string key)
        : m_value(&value),
          m_file(&file),
          m_key(std::move(key))
    {
    }

    /** @return such as "office.json:12: boxes[3].min" */
    std::string GetPlace() const
    {
        return *m_file + ":" + std::to_string(m_value->line) + (m_key.empty() ? "" : ": ") + m_key;
    }

    bool IsText() const
    {
        return m_value->type == Json::STRING;
    }

    const std::string& AsText() const
    {
        Expect(IsText() && !m_value->text.empty(), "a name in double quotes");
        return m_value->text;
    }

    double AsNumber() const
    {
        Expect(m_value->type == Json::NUMBER && std::isfinite(m_value->number),
               "a finite number, with no quotes");
        return m_value->number;
    }

    Vec3 AsPoint() const
    {
        Expect(m_value->type == Json::ARRAY && m_value->items.size() == 3,
               "three numbers, [x, y, z], with decimal points");
        const auto xyz = AsList();
        return {xyz[0].AsNumber(), xyz[1].AsNumber(), xyz[2].AsNumber()};
    }

    std::vector<Entry> AsList() const
    {
        Expect(m_value->type == Json::ARRAY, "a list, [...]");
        std::vector<Entry> list;
        for (const Json& item : m_value->items)
        {
            list.emplace_back(item, *m_file, m_key + "[" + std::to_string(list.size()) + "]");
        }
        return list;
    }

    /** @return an object's members, whose keys are names of the user's choosing */
    std::vector<std::pair<std::string, Entry>> AsNamed() const
    {
        Expect(m_value->type == Json::OBJECT, "an object, {...}");
        std::vector<std::pair<std::string, Entry>> members;
        std::set<std::string_view> seen;
        for (size_t i = 0; i < m_value->items.size(); i += 2)
        {
            const std::string& key = m_value->items[i].text;
            members.emplace_back(key, GetMember(i));
            if (!seen.insert(key).second)
            {
                Fail(members.back().second.GetPlace(), ": given twice");
            }
        }
        return members;
    }

    /** Throw unless it is an object with only these keys, in any letter case, each once. */
    void CheckKeys(const std::vector<std::string>& allowed) const
    {
        Expect(m_value->type == Json::OBJECT, "an object, {...}");
        for (size_t i = 0; i < m_value->items.size(); i += 2)
        {
            const Json& key = m_value->items[i];
            const auto isKey = [&key](const auto& name) { return Lower(name) == Lower(key.text); };
            if (std::none_of(allowed.begin(), allowed.end(), isKey))
            {
                Fail(Entry(key, *m_file, m_key).GetPlace(),
                     ": unknown key ",
                     Quote(key.text),
                     "; allowed: ",
                     ListNames(allowed));
            }
            if (IndexOf(key.text) != i)
            {
                Fail(GetMember(i).GetPlace(), ": given twice");
            }
        }
    }

    std::optional<Entry> Find(const std::string& key) const
    {
        const size_t i = IndexOf(key);
        return i < m_value->items.size() ? std::optional(GetMember(i)) : std::nullopt;
    }

    Entry Get(const std::string& key) const
    {
        const auto member = Find(key);
        if (!member)
        {
            Fail(GetPlace(), ": the key '", key, "' is missing");
        }
        return *member;
    }

  private:
    size_t IndexOf(const std::string& key) const
    {
        size_t i = 0;
        while (i < m_value->items.size() && Lower(m_value->items[i].text) != Lower(key))
        {
            i += 2;
        }
        return i;
    }

    Entry GetMember(size_t i) const
    {
        const std::string quoted = Quote(m_value->items[i].text);
        return {m_value->items[i + 1],
                *m_file,
                m_key + (m_key.empty() ? "" : ".") + quoted.substr(1, quoted.size() - 2)};
    }

    void Expect(bool isSo, const char* what) const
    {
        if (!isSo)
        {
            const std::string found = m_value->type == Json::ARRAY
                                          ? Text("a list of ", m_value->items.size())
                                      : m_value->type == Json::OBJECT ? "an object"
                                                                      : Quote(m_value->text);
            Fail(GetPlace(), ": found ", found, "; allowed: ", what);
        }
    }

    const Json* m_value;
    const std::string* m_file;
    std::string m_key;
};

/** See ReadJsonScene(). */
class Reader
{
  public:
    Reader(const std::string& path, SceneContent& content)
        : m_path(path),
          m_content(content)
    {
    }

    void Read(const Entry& root);

  private:
    Ptr<ThzMaterial> GetMaterial(const Entry& name)
    {
        return m_content.GetMaterial(name.AsText(), name.GetPlace());
    }

    void DefineMaterial(const std::string& name, const Entry& entry);
    void SetAttributes(ThzMaterial& material, const Entry& entry) const;
    void AddBox(const Entry& entry, Role role);
    void AddPolygon(const Entry& entry);
    void AddMesh(const Entry& entry);
    void AddBlocker(const Entry& entry);
    void AddReflector(const Entry& entry);

    const std::string& m_path;
    SceneContent& m_content;
};

void
Reader::Read(const Entry& root)
{
    root.CheckKeys(
        {"version", "materials", "rooms", "boxes", "polygons", "meshes", "blockers", "reflectors"});
    if (const auto version = root.Find("version"); version && version->AsNumber() != 1)
    {
        Fail(version->GetPlace(), ": found ", version->AsNumber(), "; allowed: 1");
    }
    if (const auto materials = root.Find("materials"))
    {
        const auto members = materials->AsNamed();
        if (members.size() > MAX_MATERIALS)
        {
            Fail(materials->GetPlace(), ": too many; the limit is ", MAX_MATERIALS);
        }
        for (const auto& [name, entry] : members)
        {
            DefineMaterial(name, entry);
        }
    }
    const auto forEach = [&root](const char* key, const auto& add) {
        if (const auto list = root.Find(key))
        {
            for (const Entry& entry : list->AsList())
            {
                add(entry);
            }
        }
    };
    forEach("rooms", [this](const Entry& entry) { AddBox(entry, Role::ROOM); });
    forEach("boxes", [this](const Entry& entry) { AddBox(entry, Role::SOLID); });
    forEach("meshes", [this](const Entry& entry) { AddMesh(entry); });
    forEach("polygons", [this](const Entry& entry) { AddPolygon(entry); });
    forEach("reflectors", [this](const Entry& entry) { AddReflector(entry); });
    forEach("blockers", [this](const Entry& entry) { AddBlocker(entry); });
}

void
Reader::DefineMaterial(const std::string& name, const Entry& entry)
{
    const auto material = CreateObject<ThzMaterial>();
    material->SetAttribute("Name", StringValue(name));
    std::string preset;
    if (entry.IsText())
    {
        preset = entry.AsText();
    }
    else
    {
        SetAttributes(*material, entry);
        // With a built-in name and no optical constants, it changes that built-in material.
        if (!entry.Find("preset") && !entry.Find("file") && !entry.Find("refractiveIndex") &&
            IsBuiltInMaterial(name))
        {
            preset = Lower(name);
        }
    }
    AtPlace(entry.GetPlace(), [&] {
        if (!preset.empty())
        {
            material->SetAttribute("Preset", StringValue(preset));
        }
        material->Check();
    });
    m_content.materials[IsBuiltInMaterial(name) ? Lower(name) : name] = material;
}

/** A material's keys are its attributes, with a small first letter. */
void
Reader::SetAttributes(ThzMaterial& material, const Entry& entry) const
{
    const TypeId type = ThzMaterial::GetTypeId();
    std::vector<std::string> keys;
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        const std::string name = type.GetAttribute(i).name;
        keys.push_back(Lower(name.substr(0, 1)) + name.substr(1));
    }
    entry.CheckKeys(keys);
    for (size_t i = 0; i < keys.size(); ++i)
    {
        const auto value = entry.Find(keys[i]);
        const auto attribute = type.GetAttribute(i);
        if (value && DynamicCast<const StringValue>(attribute.originalInitialValue))
        {
            const std::string text =
                keys[i] == "file" ? GetPathBeside(m_path, value->AsText()) : value->AsText();
            AtPlace(value->GetPlace(),
                    [&] { material.SetAttribute(attribute.name, StringValue(text)); });
        }
        else if (value)
        {
            SetNumber(material, attribute.name, value->AsNumber(), value->GetPlace());
        }
    }
}

void
Reader::AddBox(const Entry& entry, Role role)
{
    Lining lining;
    if (role == Role::ROOM)
    {
        entry.CheckKeys({"min", "max", "material", "floor", "ceiling"});
        const auto floor = entry.Find("floor");
        const auto ceiling = entry.Find("ceiling");
        lining.floor = floor ? GetMaterial(*floor) : nullptr;
        lining.ceiling = ceiling ? GetMaterial(*ceiling) : nullptr;
    }
    else
    {
        entry.CheckKeys({"min", "max", "material"});
    }
    const Bounds box{entry.Get("min").AsPoint(), entry.Get("max").AsPoint()};
    lining.walls = GetMaterial(entry.Get("material"));
    m_content.shapes.AddBox(box, lining, role, entry.GetPlace());
}

void
Reader::AddPolygon(const Entry& entry)
{
    entry.CheckKeys({"vertices", "material"});
    std::vector<Vec3> corners;
    for (const Entry& vertex : entry.Get("vertices").AsList())
    {
        corners.push_back(vertex.AsPoint());
    }
    m_content.shapes.AddPolygon(corners, GetMaterial(entry.Get("material")), entry.GetPlace());
}

void
Reader::AddMesh(const Entry& entry)
{
    entry.CheckKeys({"file", "material", "materials", "scale", "up", "offset"});
    MeshImport import;
    import.path = GetPathBeside(m_path, entry.Get("file").AsText());
    if (const auto material = entry.Find("material"))
    {
        import.material = GetMaterial(*material);
    }
    if (const auto materials = entry.Find("materials"))
    {
        for (const auto& [theirs, ours] : materials->AsNamed())
        {
            import.materials[theirs] = GetMaterial(ours);
        }
    }
    const double scale = entry.Find("scale") ? entry.Get("scale").AsNumber() : 1;
    const std::string up = entry.Find("up") ? entry.Get("up").AsText() : "";
    const Vec3 offset = entry.Find("offset") ? entry.Get("offset").AsPoint() : Vec3{};
    AtPlace(entry.GetPlace(), [&] {
        import.Place(scale, up, offset);
        ImportFile(import, m_content);
    });
}

void
Reader::AddBlocker(const Entry& entry)
{
    entry.CheckKeys({"position", "width", "height"});
    const Vec3 position = entry.Get("position").AsPoint();
    CheckPoint(position, entry.GetPlace());
    const auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(ToVector(position));
    const auto blocker = CreateObject<ThzBlocker>();
    blocker->SetAttribute("Mobility", PointerValue(mobility));
    for (const char* name : {"Width", "Height"})
    {
        if (const auto value = entry.Find(name))
        {
            SetNumber(*blocker, name, value->AsNumber(), value->GetPlace());
        }
    }
    m_content.blockers.push_back(blocker);
}

void
Reader::AddReflector(const Entry& entry)
{
    entry.CheckKeys({"center", "normal", "size", "from", "to", "frequency", "phaseBits"});
    const auto point = [&entry](const char* key) { return ToVector(entry.Get(key).AsPoint()); };
    const std::vector<Entry> size = entry.Get("size").AsList();
    if (size.size() != 2)
    {
        Fail(entry.Get("size").GetPlace(),
             ": found a list of ",
             size.size(),
             "; allowed: [width, height]");
    }
    const Vector center = point("center");
    const Vector normal = point("normal");
    const double width = size[0].AsNumber();
    const double height = size[1].AsNumber();
    Ptr<ThzReflector> reflector;
    AtPlace(entry.GetPlace(),
            [&] { reflector = CreateObject<ThzReflector>(center, normal, width, height); });
    if (const auto frequency = entry.Find("frequency"))
    {
        SetNumber(*reflector, "Frequency", frequency->AsNumber(), frequency->GetPlace());
    }
    if (const auto entryOfBits = entry.Find("phaseBits"))
    {
        const double bits = entryOfBits->AsNumber();
        if (!(bits >= 0 && bits <= 16 && bits == std::floor(bits)))
        {
            Fail(entryOfBits->GetPlace(),
                 ": found ",
                 bits,
                 "; allowed: a whole number from 0 to 16");
        }
        reflector->SetAttribute("PhaseBits", UintegerValue(bits));
    }
    if (entry.Find("from") || entry.Find("to"))
    {
        const Vector from = point("from");
        const Vector to = point("to");
        AtPlace(entry.GetPlace(), [&] { reflector->Join(from, to); });
    }
    AtPlace(entry.GetPlace(), [&] { m_content.AddReflector(reflector, "its outline"); });
}

} // namespace

void
ReadJsonScene(std::string_view text, const std::string& path, SceneContent& content)
{
    const Json root = ParseJson(text, path);
    Reader(path, content).Read(Entry(root, path, ""));
}

} // namespace ns3::thz
