// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"
#include "io/xml.h"
#include "scene/import/mesh.h"

#include "ns3/string.h"

namespace ns3::thz
{

namespace
{

/** Sionna's "radio-material": a permittivity and a conductivity that hold at every frequency. */
class ConductingMaterial : public ThzMaterial
{
  public:
    explicit ConductingMaterial(double conductivity)
        : m_conductivity(conductivity)
    {
    }

    Complex GetRefractiveIndex(double frequency) const override
    {
        constexpr double VACUUM_PERMITTIVITY = 8.8541878128e-12;
        const Complex lossless = ThzMaterial::GetRefractiveIndex(frequency);
        return std::sqrt(lossless * lossless -
                         Complex(0, m_conductivity / (2 * PI * frequency * VACUUM_PERMITTIVITY)));
    }

  private:
    double m_conductivity; //!< S/m
};

/** @return the text without a prefix that it may have */
std::string
Without(const std::string& prefix, const std::string& text)
{
    return text.substr(text.compare(0, prefix.size(), prefix) == 0 ? prefix.size() : 0);
}

/** @return a turn about an axis, by Rodrigues' formula */
Transform
GetRotation(const Vec3& axis, double degrees)
{
    const double angle = degrees * PI / 180;
    const auto turn = [&](const Vec3& v) {
        return std::cos(angle) * v + std::sin(angle) * Cross(axis, v) +
               (1 - std::cos(angle)) * Dot(axis, v) * axis;
    };
    return {turn({1, 0, 0}), turn({0, 1, 0}), turn({0, 0, 1}), {}};
}

/** See ReadSionna(). */
class SionnaReader
{
  public:
    SionnaReader(const MeshImport& import, SceneContent& content)
        : m_import(import),
          m_content(content),
          m_root(ParseXml(ReadTextFile(import.path, MAX_SCENE_BYTES), import.path))
    {
    }

    size_t Read();

  private:
    std::string GetPlace(const Xml& element) const
    {
        return Text(m_import.path, ":", element.line);
    }

    static const Xml* FindProperty(const Xml& element, const std::string& name);
    std::string GetText(const Xml& element, const std::string& attribute) const;
    std::vector<double> GetNumbers(const Xml& element, const std::string& attribute) const;
    double GetNumber(const Xml& element, const std::string& attribute) const;
    Vec3 GetVector(const Xml& element, double fallback) const;
    Transform GetStep(const Xml& step) const;
    const Xml& FindBsdf(const Xml& shape) const;
    Ptr<ThzMaterial> MakeMaterial(const Xml& bsdf);
    Ptr<ThzMaterial> MakeRadioMaterial(const Xml& bsdf) const;
    size_t AddShape(const Xml& shape);

    const MeshImport& m_import;
    SceneContent& m_content;
    Xml m_root;
    std::map<std::string, std::string> m_defaults;      //!< what "$name" stands for
    std::map<std::string, const Xml*> m_bsdfs;          //!< by id
    std::map<const Xml*, Ptr<ThzMaterial>> m_materials; //!< of those in use
};

size_t
SionnaReader::Read()
{
    if (m_root.tag != "scene")
    {
        Fail(GetPlace(m_root),
             ": starts with ",
             Quote(m_root.tag),
             ", not Sionna's 'scene'",
             m_root.tag == "amf" ? "; AMF is not read: convert it to OBJ or STL" : "");
    }
    std::vector<std::string> names;
    for (const Xml& element : m_root.children)
    {
        if (element.tag == "default")
        {
            m_defaults["$" + element["name"]] = element["value"];
        }
        else if (element.tag == "bsdf")
        {
            m_bsdfs[names.emplace_back(element["id"])] = &element;
        }
        else if (element.tag == "include")
        {
            Fail(GetPlace(element), ": 'include' is not read; put its content in this file");
        }
    }
    m_import.CheckNames(names);
    size_t dropped = 0;
    for (const Xml& element : m_root.children)
    {
        dropped += element.tag == "shape" ? AddShape(element) : 0;
    }
    if (m_materials.empty())
    {
        Fail(m_import.path, ": holds no 'shape'");
    }
    return dropped;
}

const Xml*
SionnaReader::FindProperty(const Xml& element, const std::string& name)
{
    const auto found = std::find_if(element.children.begin(),
                                    element.children.end(),
                                    [&name](const Xml& child) { return child["name"] == name; });
    return found != element.children.end() ? &*found : nullptr;
}

std::string
SionnaReader::GetText(const Xml& element, const std::string& attribute) const
{
    const auto found = m_defaults.find(element[attribute]);
    return found != m_defaults.end() ? found->second : element[attribute];
}

std::vector<double>
SionnaReader::GetNumbers(const Xml& element, const std::string& attribute) const
{
    std::string text = GetText(element, attribute);
    std::replace(text.begin(), text.end(), ',', ' ');
    std::string_view rest = text;
    std::vector<double> numbers;
    for (auto word = TakeWord(rest); !word.empty(); word = TakeWord(rest))
    {
        const auto number = ParseNumber(word);
        if (!number)
        {
            Fail(GetPlace(element), ": found ", Quote(word), "; allowed: a finite number");
        }
        numbers.push_back(*number);
    }
    return numbers;
}

double
SionnaReader::GetNumber(const Xml& element, const std::string& attribute) const
{
    const auto numbers = GetNumbers(element, attribute);
    if (numbers.size() != 1)
    {
        Fail(GetPlace(element), ": '", attribute, "' needs one number, with a decimal point");
    }
    return numbers[0];
}

Vec3
SionnaReader::GetVector(const Xml& element, double fallback) const
{
    const auto v = GetNumbers(element, "value");
    if (v.size() == 2 || v.size() > 3)
    {
        Fail(GetPlace(element), ": 'value' needs one number or three");
    }
    if (!v.empty())
    {
        return {v.front(), v[v.size() / 2], v.back()};
    }
    const auto get = [&](const char* axis) {
        return element.attributes.count(axis) ? GetNumber(element, axis) : fallback;
    };
    return {get("x"), get("y"), get("z")};
}

Transform
SionnaReader::GetStep(const Xml& step) const
{
    if (step.tag == "translate")
    {
        return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, GetVector(step, 0)};
    }
    if (step.tag == "scale")
    {
        const Vec3 s = GetVector(step, 1);
        return {{s.x, 0, 0}, {0, s.y, 0}, {0, 0, s.z}, {}};
    }
    if (step.tag == "rotate" && Length(GetVector(step, 0)) > 0)
    {
        return GetRotation(Unit(GetVector(step, 0)), GetNumber(step, "angle"));
    }
    const auto m = GetNumbers(step, "value");
    if (step.tag != "matrix" || m.size() != 16)
    {
        Fail(GetPlace(step),
             ": cannot apply this ",
             Quote(step.tag),
             "; allowed: translate, scale, rotate with an axis, and a matrix of 16 numbers");
    }
    return {{m[0], m[4], m[8]}, {m[1], m[5], m[9]}, {m[2], m[6], m[10]}, {m[3], m[7], m[11]}};
}

const Xml&
SionnaReader::FindBsdf(const Xml& shape) const
{
    for (const Xml& child : shape.children)
    {
        if (child.tag == "bsdf")
        {
            return child;
        }
        if (child.tag == "ref" && (child["name"].empty() || child["name"] == "bsdf"))
        {
            const auto found = m_bsdfs.find(child["id"]);
            if (found == m_bsdfs.end())
            {
                Fail(GetPlace(child), ": no bsdf has the id ", Quote(child["id"]));
            }
            return *found->second;
        }
    }
    if (!m_import.material)
    {
        Fail(GetPlace(shape), ": the shape has no material; give it a bsdf");
    }
    return shape;
}

Ptr<ThzMaterial>
CopyMaterial(const ThzMaterial& material)
{
    const auto copy = CreateObject<ThzMaterial>();
    const TypeId type = ThzMaterial::GetTypeId();
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        const auto attribute = type.GetAttribute(i);
        const Ptr<AttributeValue> value = attribute.checker->Create();
        attribute.accessor->Get(&material, *value);
        attribute.accessor->Set(PeekPointer(copy), *value);
    }
    return copy;
}

/** The type of a bsdf names an ITU material (Sionna 1), or its id does (Sionna 0, Blender). */
Ptr<ThzMaterial>
SionnaReader::MakeMaterial(const Xml& bsdf)
{
    const std::string id = bsdf["id"];
    if (const Ptr<ThzMaterial> mapped = m_import.Map(id))
    {
        return mapped;
    }
    Ptr<ThzMaterial> material;
    const Xml* thickness = FindProperty(bsdf, "thickness");
    if (bsdf["type"] == "radio-material")
    {
        material = MakeRadioMaterial(bsdf);
    }
    else
    {
        const Xml* type = FindProperty(bsdf, "type");
        // Blender numbers the copies of a material, as in "mat-itu_brick.001".
        const std::string name = type
                                     ? GetText(*type, "value")
                                     : Without("itu_", Without("mat-", id.substr(0, id.find('.'))));
        material = m_content.FindMaterial(name);
        if (!material)
        {
            Fail(GetPlace(type ? *type : bsdf),
                 Text(": the material ", Quote(type ? name : id), " is unmapped; "),
                 "map its id in a scene file's \"materials\", or use one of: ",
                 m_content.ListMaterials());
        }
        // A subclass cannot be copied, and keeps its own thickness
        if (const ThzMaterial& found = *material;
            !thickness || typeid(found) != typeid(ThzMaterial))
        {
            return material;
        }
        AtPlace(GetPlace(bsdf), [&] { material = CopyMaterial(*material); });
    }
    if (thickness)
    {
        SetNumber(*material, "Thickness", GetNumber(*thickness, "value"), GetPlace(*thickness));
    }
    material->SetAttribute("Name", StringValue(id));
    m_content.materials.try_emplace(id.empty() ? GetPlace(bsdf) : id, material);
    return material;
}

Ptr<ThzMaterial>
SionnaReader::MakeRadioMaterial(const Xml& bsdf) const
{
    const std::vector<std::string> known{"relative_permittivity",
                                         "conductivity",
                                         "thickness",
                                         "scattering_coefficient",
                                         "xpd_coefficient",
                                         "alpha_r",
                                         "alpha_i",
                                         "lambda_"};
    for (const Xml& child : bsdf.children)
    {
        if (child.tag == "float" && std::count(known.begin(), known.end(), child["name"]) == 0)
        {
            Fail(GetPlace(child),
                 ": unknown property ",
                 Quote(child["name"]),
                 "; allowed: ",
                 ListNames(known));
        }
    }
    const auto get = [&](const std::string& name, double least) {
        const Xml* property = FindProperty(bsdf, name);
        const double value = property ? GetNumber(*property, "value") : least;
        if (value < least || value > 1e9)
        {
            Fail(GetPlace(bsdf), ": ", name, " is ", value, "; allowed: ", least, " to 1e9");
        }
        return value;
    };
    const Ptr<ThzMaterial> material = CreateObject<ConductingMaterial>(get("conductivity", 0));
    const double index = std::sqrt(get("relative_permittivity", 1));
    SetNumber(*material, "RefractiveIndex", index, GetPlace(bsdf));
    return material;
}

size_t
SionnaReader::AddShape(const Xml& shape)
{
    const std::string place = GetPlace(shape);
    const Xml* file = FindProperty(shape, "filename");
    if (shape["type"] != "rectangle" &&
        (!file || (shape["type"] != "ply" && shape["type"] != "obj")))
    {
        Fail(place,
             ": cannot read this shape of type ",
             Quote(shape["type"]),
             "; allowed: ply and obj with a filename, and rectangle");
    }
    MeshImport mesh;
    if (const Xml* toWorld = FindProperty(shape, "to_world"))
    {
        for (const Xml& step : toWorld->children)
        {
            mesh.transform = GetStep(step).After(mesh.transform);
        }
    }
    mesh.transform = m_import.transform.After(mesh.transform);
    const Xml& bsdf = FindBsdf(shape);
    Ptr<ThzMaterial>& material = m_materials[&bsdf];
    mesh.material = material = material ? material : MakeMaterial(bsdf);
    if (m_materials.size() > MAX_MATERIALS)
    {
        Fail(place, ": too many materials; the limit is ", MAX_MATERIALS);
    }

    size_t dropped = 0;
    if (shape["type"] == "rectangle")
    {
        const Transform& t = mesh.transform;
        const std::vector<Vec3> corners{t({-1, -1, 0}), t({1, -1, 0}), t({1, 1, 0}), t({-1, 1, 0})};
        m_content.shapes.AddPolygon(corners, mesh.material, place, Role::MESH);
    }
    else
    {
        const Xml* flat = FindProperty(shape, "face_normals");
        mesh.isFlat = flat && Lower(GetText(*flat, "value")) == "true";
        mesh.path = GetPathBeside(m_import.path, GetText(*file, "value"));
        AtPlace(GetPlace(*file), [&] { dropped = ReadMesh(mesh, m_content); });
    }
    return dropped;
}

} // namespace

size_t
ReadSionna(const MeshImport& import, SceneContent& content)
{
    return SionnaReader(import, content).Read();
}

} // namespace ns3::thz
