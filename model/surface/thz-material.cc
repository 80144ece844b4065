// SPDX-License-Identifier: GPL-2.0-only

#include "thz-material.h"

#include "core/message.h"
#include "core/optional-number.h"
#include "io/optical-table.h"
#include "io/text-file.h"
#include "surface/material-preset.h"

#include "ns3/double.h"
#include "ns3/string.h"

#include <tuple>

namespace ns3
{

using thz::GivenOr;
using thz::IsGiven;

NS_OBJECT_ENSURE_REGISTERED(ThzMaterial);

namespace
{

constexpr double LOWEST_FREQUENCY = 60e9; //!< Hz; a constant alpha gives its largest kappa here

const thz::MaterialPreset&
FindPreset(const std::string& name)
{
    const auto& presets = thz::GetMaterialPresets();
    const auto found = presets.find(thz::Lower(name));
    if (found == presets.end())
    {
        std::string names;
        for (const auto& preset : presets)
        {
            names += (names.empty() ? "" : ", ") + preset.first;
        }
        thz::Fail("there is no built-in material '", name, "'; allowed: ", names);
    }
    return found->second;
}

} // namespace

TypeId
ThzMaterial::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzMaterial")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzMaterial>()
            .AddAttribute("Name",
                          "What messages call the material; by default its preset or file.",
                          StringValue(""),
                          MakeStringAccessor(&ThzMaterial::m_name),
                          MakeStringChecker())
            .AddAttribute(
                "Preset",
                "A built-in material, such as concrete, whose figures apply where no "
                "other attribute is given.",
                StringValue(""),
                ThzWatch(MakeStringAccessor(&ThzMaterial::SetPreset, &ThzMaterial::GetPreset)),
                MakeStringChecker())
            .AddAttribute(
                "File",
                "Optical constants against frequency: a table of n and alpha or k, or "
                "a file from refractiveindex.info.",
                StringValue(""),
                ThzWatch(MakeStringAccessor(&ThzMaterial::SetFile, &ThzMaterial::GetFile)),
                MakeStringChecker())
            .AddAttribute("RefractiveIndex",
                          "The real index n; by default the preset's or the file's.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_index)),
                          thz::MakeOptionalChecker("RefractiveIndex", 1e-6, 1e6))
            .AddAttribute("AbsorptionCoefficient",
                          "Power falls as exp(-alpha d) inside: alpha in 1/m.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_alpha)),
                          thz::MakeOptionalChecker("AbsorptionCoefficient", 0, 1e12, "1/m"))
            .AddAttribute("ExtinctionCoefficient",
                          "The loss as kappa of the complex index n - j kappa, instead of "
                          "AbsorptionCoefficient.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_kappa)),
                          thz::MakeOptionalChecker("ExtinctionCoefficient", 0, 1e6))
            .AddAttribute("HeightStdDev",
                          "The standard deviation of the surface's height, in m; 0 is smooth. "
                          "By default the preset's, or 0.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_heightStdDev)),
                          thz::MakeOptionalChecker("HeightStdDev", 0, 0.02, "m"))
            .AddAttribute("CorrelationLength",
                          "The distance at which the height's correlation falls to 1/e, in m; "
                          "by default the preset's.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_correlationLength)),
                          thz::MakeOptionalChecker("CorrelationLength", 0, 1, "m"))
            .AddAttribute("ScatteringCoefficient",
                          "The effective roughness S: the share of the reflected field that goes "
                          "into a wide lobe. By default the preset's, or 0.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_scatteringCoefficient)),
                          thz::MakeOptionalChecker("ScatteringCoefficient", 0, 1))
            .AddAttribute("Thickness",
                          "The thickness of a slab that lets waves through, in m; 0 is opaque.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_thickness)),
                          MakeThzRangeChecker("Thickness", 0, 10, "m"))
            .AddAttribute("Chirality",
                          "The real part of xi: in a slab, the two circular waves have the "
                          "indices n + xi and n - xi.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_chirality)),
                          MakeThzRangeChecker("Chirality", -100, 100))
            .AddAttribute("Dichroism",
                          "The imaginary part of xi; in size at most kappa.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&ThzMaterial::m_dichroism)),
                          MakeThzRangeChecker("Dichroism", -100, 100));
    return tid;
}

Ptr<ThzMaterial>
ThzMaterial::CreateBuiltIn(const std::string& name)
{
    const std::string known = FindPreset(name).name;
    auto material = CreateObject<ThzMaterial>();
    material->SetAttribute("Preset", StringValue(known));
    return material;
}

std::vector<std::string>
ThzMaterial::GetBuiltInNames()
{
    std::vector<std::string> names;
    for (const auto& preset : thz::GetMaterialPresets())
    {
        names.push_back(preset.first);
    }
    return names;
}

void
ThzMaterial::SetPreset(std::string name)
{
    m_preset = name.empty() ? nullptr : &FindPreset(name);
    m_absorber = GetPreset() == "absorber";
}

std::string
ThzMaterial::GetPreset() const
{
    return m_preset ? m_preset->name : "";
}

void
ThzMaterial::SetFile(std::string path)
{
    m_table = path.empty() ? nullptr
                           : std::make_shared<thz::OpticalTable>(thz::OpticalTable::FromFile(path));
    m_file = path;
}

std::string
ThzMaterial::GetFile() const
{
    return m_file;
}

void
ThzMaterial::Refuse(const std::string& reason) const
{
    thz::Fail("material '", GetName(), "': ", reason);
}

void
ThzMaterial::CheckConstants() const
{
    if (IsGiven(m_alpha) && IsGiven(m_kappa))
    {
        Refuse("give AbsorptionCoefficient or ExtinctionCoefficient, not both");
    }
    const bool hasConstants = IsGiven(m_index) || IsGiven(m_alpha) || IsGiven(m_kappa);
    if (m_table && hasConstants)
    {
        Refuse("give File or constants such as RefractiveIndex, not both");
    }
    if (m_absorber && (m_table || hasConstants))
    {
        Refuse("the absorber has no optical constants; give them without that Preset");
    }
}

void
ThzMaterial::Check() const
{
    CheckConstants();
    const bool isTabulated = m_table || m_preset;
    if (!isTabulated && !IsGiven(m_index))
    {
        GetRefractiveIndex(LOWEST_FREQUENCY); // throws, unless a subclass supplies the index
    }
    GetCorrelationLength();
    if ((m_chirality != 0 || m_dichroism != 0) && GetThickness() == 0)
    {
        Refuse("chirality acts only on waves that pass through; give a Thickness");
    }
    if (!isTabulated && IsGiven(m_index))
    {
        GetChirality(LOWEST_FREQUENCY);
    }
}

std::complex<double>
ThzMaterial::GetRefractiveIndex(double frequency) const
{
    CheckConstants();
    if (!(frequency > 0) || std::isinf(frequency))
    {
        Refuse(thz::Text("the frequency is ", frequency, " Hz; it must be positive and finite"));
    }
    if (m_table)
    {
        return m_table->GetIndex(frequency);
    }
    if (!m_preset && !IsGiven(m_index))
    {
        Refuse("give RefractiveIndex, File or Preset");
    }
    const bool hasLoss = IsGiven(m_alpha) || IsGiven(m_kappa);
    std::complex<double> index;
    if (m_preset && !(IsGiven(m_index) && hasLoss))
    {
        index = m_preset->GetIndex(frequency);
    }
    const double kappa = IsGiven(m_alpha) ? thz::ExtinctionOf(m_alpha, frequency) : m_kappa;
    return {GivenOr(m_index, index.real()), hasLoss ? -kappa : -std::abs(index.imag())};
}

std::complex<double>
ThzMaterial::GetChirality(double frequency) const
{
    if (m_dichroism != 0)
    {
        const double kappa = std::abs(GetRefractiveIndex(frequency).imag());
        if (std::abs(m_dichroism) > kappa)
        {
            Refuse(thz::Text("Dichroism is ",
                             m_dichroism,
                             ", which would amplify one circular wave at ",
                             thz::FormatFrequency(frequency),
                             "; allowed: in size up to the extinction coefficient, ",
                             kappa));
        }
    }
    return {m_chirality, m_dichroism};
}

bool
ThzMaterial::IsAbsorber() const
{
    return m_absorber;
}

double
ThzMaterial::GetHeightStdDev() const
{
    return GivenOr(m_heightStdDev, m_preset ? m_preset->heightStdDev : 0);
}

double
ThzMaterial::GetCorrelationLength() const
{
    const double length = GivenOr(m_correlationLength, m_preset ? m_preset->correlationLength : 0);
    if (GetHeightStdDev() > 0 && length == 0)
    {
        Refuse("a rough surface needs a positive CorrelationLength beside HeightStdDev");
    }
    return length;
}

double
ThzMaterial::GetScatteringCoefficient() const
{
    return GivenOr(m_scatteringCoefficient, m_preset ? m_preset->scatteringCoefficient : 0);
}

double
ThzMaterial::GetThickness() const
{
    return m_absorber ? 0 : m_thickness;
}

std::string
ThzMaterial::GetName() const
{
    return !m_name.empty() ? m_name : m_table ? m_file : m_preset ? m_preset->name : "unnamed";
}

std::string
ThzMaterial::GetSource() const
{
    if (!m_table && !m_preset)
    {
        return "given constants";
    }
    const auto [source, min, max] =
        m_table ? std::tuple(m_file, m_table->GetMinFrequency(), m_table->GetMaxFrequency())
                : std::tuple(m_preset->source, m_preset->minFrequency, m_preset->maxFrequency);
    return source + " (" + thz::FormatFrequency(min) + " to " + thz::FormatFrequency(max) + ")";
}

} // namespace ns3
