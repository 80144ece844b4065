// SPDX-License-Identifier: GPL-2.0-only

#include "thz-particles.h"

#include "core/compat.h"
#include "core/math.h"
#include "core/message.h"
#include "io/optical-table.h"
#include "io/text-file.h"
#include "medium/mie.h"
#include "medium/weather.h"

#include "ns3/double.h"
#include "ns3/string.h"

#include <algorithm>
#include <charconv>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzParticles);

namespace
{

constexpr double DUST_INDEX = 1.6;
constexpr double MAX_INDEX = 100;
constexpr double MAX_FILLING = 0.01; //!< of the volume; denser spheres do not scatter independently

/** @return the shortest text that reads back as the same number */
std::string
Spell(double number)
{
    char text[32];
    return {text, std::to_chars(text, text + sizeof text, number).ptr};
}

/** @return whether the text is the second of two names; it must be one of them */
bool
IsSecond(const std::string& name, const std::string& text, const char* first, const char* second)
{
    if (text != first && text != second)
    {
        thz::Fail("Particles: ", name, " is '", text, "'; allowed: ", first, ", ", second);
    }
    return text == second;
}

/** Give the population the index in a file. */
void
UseIndexFile(const std::string& path, thz::Population& spheres)
{
    const auto table = thz::OpticalTable::FromFile(path);
    const double fMin = table.GetMinFrequency();
    const double fMax = table.GetMaxFrequency();
    spheres.range = {fMin, fMax, path, ""};
    spheres.index = [=](double f) {
        const thz::Complex index = table.GetIndex(std::clamp(f, fMin, fMax));
        if (std::max(index.real(), -index.imag()) > MAX_INDEX)
        {
            thz::Fail(path, ": n or k is too large for particles; allowed: up to ", MAX_INDEX);
        }
        return index;
    };
}

} // namespace

TypeId
ThzParticles::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzParticles")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzParticles>()
            .AddAttribute("Concentration",
                          "The number of particles in 1 m^3.",
                          DoubleValue(1e9),
                          ThzWatch(MakeDoubleAccessor(&ThzParticles::m_concentration)),
                          MakeThzRangeChecker("Concentration", 0, 1e22, "/m^3"))
            .AddAttribute("MedianDiameter",
                          "The diameter that half of the particles exceed, in m.",
                          DoubleValue(2.5e-6),
                          ThzWatch(MakeDoubleAccessor(&ThzParticles::m_diameter)),
                          MakeThzRangeChecker("MedianDiameter", 1e-9, 0.1, "m"))
            .AddAttribute("GeometricDeviation",
                          "The diameters' geometric standard deviation; 1 for a single size.",
                          DoubleValue(1),
                          ThzWatch(MakeDoubleAccessor(&ThzParticles::m_deviation)),
                          MakeThzRangeChecker("GeometricDeviation", 1, 5))
            .AddAttribute("Material",
                          "Custom takes RefractiveIndex and ExtinctionIndex, or IndexFile; Water "
                          "is liquid water at the air's temperature.",
                          EnumValue(CUSTOM),
                          ThzWatch(thz::EnumAccessor<Material>(&ThzParticles::m_material)),
                          MakeEnumChecker(CUSTOM, "Custom", WATER, "Water"))
            .AddAttribute("RefractiveIndex",
                          "n of the complex index n - j k.",
                          DoubleValue(DUST_INDEX),
                          ThzWatch(MakeDoubleAccessor(&ThzParticles::m_index)),
                          MakeThzRangeChecker("RefractiveIndex", 1, MAX_INDEX))
            .AddAttribute("ExtinctionIndex",
                          "k of the complex index n - j k.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&ThzParticles::m_extinction)),
                          MakeThzRangeChecker("ExtinctionIndex", 0, MAX_INDEX))
            .AddAttribute("IndexFile",
                          "A table of n and k against frequency, in place of the two constants.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&ThzParticles::m_indexFile)),
                          MakeStringChecker())
            .AddAttribute("Scattering",
                          "Mie holds for any size and includes absorption; Rayleigh is scattering "
                          "alone, by particles far under the wavelength.",
                          EnumValue(MIE),
                          ThzWatch(thz::EnumAccessor<Scattering>(&ThzParticles::m_scattering)),
                          MakeEnumChecker(MIE, "Mie", RAYLEIGH, "Rayleigh"));
    return tid;
}

Ptr<ThzParticles>
ThzParticles::Parse(const std::string& settings)
{
    auto particles = CreateObject<ThzParticles>();
    for (const std::string& setting : thz::SplitList(settings, ','))
    {
        // ns-3 aborts on a value that it cannot read, so none is left to it.
        const auto [name, value] = thz::SplitSetting(setting);
        TypeId::AttributeInformation unused;
        if (!GetTypeId().LookupAttributeByName(name, &unused))
        {
            std::string names;
            for (size_t i = 0; i < GetTypeId().GetAttributeN(); ++i)
            {
                names += (i == 0 ? "" : ", ") + GetTypeId().GetAttribute(i).name;
            }
            thz::Fail("Particles: unknown attribute '", name, "'; allowed: ", names);
        }
        if (name == "Material")
        {
            particles->m_material = IsSecond(name, value, "Custom", "Water") ? WATER : CUSTOM;
        }
        else if (name == "Scattering")
        {
            particles->m_scattering = IsSecond(name, value, "Mie", "Rayleigh") ? RAYLEIGH : MIE;
        }
        else if (name == "IndexFile")
        {
            particles->m_indexFile = value;
        }
        else if (const auto number = thz::ParseNumber(value))
        {
            thz::RefusalCatcher refusal;
            if (!particles->SetAttributeFailSafe(name, DoubleValue(*number)))
            {
                thz::Fail("Particles: ", refusal.reason);
            }
        }
        else
        {
            thz::Fail("Particles: ", name, " is '", value, "', which is not a number");
        }
    }
    return particles;
}

std::string
ThzParticles::Describe() const
{
    return "Concentration=" + Spell(m_concentration) + ",MedianDiameter=" + Spell(m_diameter) +
           ",GeometricDeviation=" + Spell(m_deviation) +
           ",Material=" + (m_material == WATER ? "Water" : "Custom") +
           ",RefractiveIndex=" + Spell(m_index) + ",ExtinctionIndex=" + Spell(m_extinction) +
           ",IndexFile=" + m_indexFile +
           ",Scattering=" + (m_scattering == MIE ? "Mie" : "Rayleigh");
}

std::unique_ptr<thz::Absorber>
ThzParticles::MakeAbsorber(double temperature) const
{
    const double filling = m_concentration * thz::PI / 6 * std::pow(m_diameter, 3) *
                           std::exp(4.5 * thz::Square(std::log(m_deviation)));
    if (filling > MAX_FILLING)
    {
        thz::Fail("Particles: Concentration, MedianDiameter and GeometricDeviation fill ",
                  100 * filling,
                  " % of the air; allowed: up to ",
                  100 * MAX_FILLING,
                  " %");
    }
    const thz::Complex constant(m_index, -m_extinction);
    if ((m_material == WATER) + !m_indexFile.empty() + (constant != DUST_INDEX) > 1)
    {
        thz::Fail("Particles: give one of Material=Water, IndexFile, or RefractiveIndex with "
                  "ExtinctionIndex");
    }

    thz::Population spheres{m_concentration,
                            m_diameter,
                            m_deviation,
                            [constant](double) { return constant; },
                            {1e6, 1e15, "Particles", ""}};
    if (m_material == WATER)
    {
        spheres.range = {1e9, 30e12, "Particles with Material=Water", ""};
        thz::RequireLiquidWater(temperature, spheres.range.owner);
        spheres.index = [temperature](double f) {
            return std::sqrt(thz::GetWaterPermittivity(f, temperature));
        };
    }
    else if (!m_indexFile.empty())
    {
        UseIndexFile(m_indexFile, spheres);
    }
    return m_scattering == MIE ? thz::MakeMieExtinction(spheres)
                               : thz::MakeRayleighScattering(spheres);
}

} // namespace ns3
