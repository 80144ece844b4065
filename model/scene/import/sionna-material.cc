// SPDX-License-Identifier: GPL-2.0-only

#include "scene/import/sionna-material.h"

#include "core/message.h"
#include "io/json.h"
#include "io/optical-table.h"
#include "scene/import/mesh.h"
#include "scene/import/mitsuba-file.h"

#include "ns3/string.h"

#include <algorithm>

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
        const Complex lossless = ThzMaterial::GetRefractiveIndex(frequency);
        return std::sqrt(lossless * lossless -
                         Complex(0, m_conductivity / (2 * PI * frequency * VACUUM_PERMITTIVITY)));
    }

  private:
    double m_conductivity; //!< S/m
};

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

bool
IsRadioMaterial(const Xml& bsdf)
{
    return bsdf["type"] == "radio-material" || bsdf["type"] == "itu-radio-material";
}

/** @return a material with the constants of a "radio-material" */
Ptr<ThzMaterial>
MakeRadioMaterial(const Xml& bsdf)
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
            Fail(child.GetPlace(),
                 ": unknown property " + Quote(child["name"]),
                 "; allowed: " + ListNames(known));
        }
    }
    const auto get = [&](const std::string& name, double least, const char* unit) {
        const Xml* property = FindProperty(bsdf, name);
        const double value = property ? GetNumber(*property) : least;
        if (value < least || value > 1e9)
        {
            Fail(bsdf.GetPlace(), ": ", name, " is ", value, "; allowed: ", least, " to 1e9", unit);
        }
        return value;
    };
    Ptr<ThzMaterial> material = CreateObject<ConductingMaterial>(get("conductivity", 0, " S/m"));
    const double index = std::sqrt(get("relative_permittivity", 1, ""));
    SetNumber(*material, "RefractiveIndex", index, bsdf.GetPlace());
    return material;
}

/** @return the scene's material that a bsdf's "type" names, or else its id */
Ptr<ThzMaterial>
FindNamedMaterial(const Xml& bsdf, const std::string& id, SceneContent& content)
{
    const Xml* type = FindProperty(bsdf, "type");
    const std::string name = type ? (*type)["value"] : GetPlainName(id);
    Ptr<ThzMaterial> material = content.FindMaterial(name);
    if (!material)
    {
        Fail((type ? *type : bsdf).GetPlace(),
             Text(": the material ", Quote(type ? name : id), " is unmapped; "),
             "map its id in a scene file's \"materials\", or use one of: ",
             content.ListMaterials());
    }
    return material;
}

} // namespace

Ptr<ThzMaterial>
ReadSionnaMaterial(const Xml& bsdf, SceneContent& content)
{
    // The id may be on a wrapper, such as "twosided".
    const std::string id = bsdf["id"];
    const Xml* inner = bsdf.Find("bsdf");
    const Xml& radio = inner && IsRadioMaterial(*inner) ? *inner : bsdf;
    const bool isOwn = radio["type"] == "radio-material";
    const Xml* thickness = FindProperty(radio, "thickness");
    const Xml* scattering = FindProperty(radio, "scattering_coefficient");
    Ptr<ThzMaterial> material =
        isOwn ? MakeRadioMaterial(radio) : FindNamedMaterial(radio, id, content);
    if (IsRadioMaterial(radio))
    {
        WarnOfOtherProperties(radio,
                              {isOwn ? "relative_permittivity" : "type",
                               isOwn ? "conductivity" : "type",
                               "thickness",
                               "scattering_coefficient"});
    }
    if (!isOwn && !thickness && !scattering)
    {
        return material;
    }
    if (const ThzMaterial& found = *material; !isOwn && typeid(found) != typeid(ThzMaterial))
    {
        WarnOnce("subclass for " + id,
                 Text(radio.GetPlace(),
                      ": the program's own class of material cannot be copied, ",
                      "so it keeps its own thickness and scattering coefficient"));
        return material;
    }
    if (!isOwn)
    {
        AtPlace(radio.GetPlace(), [&] { material = CopyMaterial(*material); });
    }
    for (const auto& [property, attribute] :
         {std::pair(thickness, "Thickness"), std::pair(scattering, "ScatteringCoefficient")})
    {
        if (property)
        {
            SetNumber(*material, attribute, GetNumber(*property), property->GetPlace());
        }
    }
    material->SetAttribute("Name", StringValue(id));
    content.materials.try_emplace(id.empty() ? bsdf.GetPlace() : id, material);
    return material;
}

} // namespace ns3::thz
