// SPDX-License-Identifier: GPL-2.0-only

#include "thz-atmosphere.h"

#include "core/message.h"
#include "medium/absorption-table.h"
#include "medium/gases.h"
#include "medium/itu-gases.h"
#include "medium/molecules.h"
#include "medium/weather.h"

#include <algorithm>

namespace ns3
{

struct ThzAtmosphere::Prepared
{
    /** @return what the files hold; they are read again only if they have changed */
    const thz::Spectroscopy& Read(const thz::SpectroscopyFiles& files)
    {
        if (std::string now = files.GetStamp(); now != stamp)
        {
            spectroscopy = thz::Spectroscopy::Read(files);
            stamp = std::move(now);
        }
        return spectroscopy;
    }

    uint64_t revision{0};                       //!< that the absorbers are for
    thz::Absorbers absorbers;                   //!< the causes of loss
    std::string stamp;                          //!< of the files last read
    thz::Spectroscopy spectroscopy;             //!< what they hold
    std::shared_ptr<const thz::Absorber> table; //!< which all layers share
    uint64_t tableRevision{0};                  //!< that it is for
};

ThzAtmosphere::ThzAtmosphere()
    : m_prepared(std::make_unique<Prepared>())
{
}

ThzAtmosphere::~ThzAtmosphere() = default;

void
ThzAtmosphere::NotifyConstructionCompleted()
{
    m_constructed = true;
    ThzMedium::NotifyConstructionCompleted();
}

double
ThzAtmosphere::GetTemperature() const
{
    return m_temperature;
}

uint64_t
ThzAtmosphere::GetRevision() const
{
    uint64_t revision = ThzMedium::GetRevision();
    for (const auto& particles : m_particles)
    {
        revision = std::max(revision, particles->GetRevision());
    }
    return revision;
}

void
ThzAtmosphere::AddParticles(Ptr<ThzParticles> particles)
{
    if (!particles)
    {
        thz::Fail("AddParticles needs a population, not null");
    }
    m_particles.push_back(particles);
    NotifyChanged();
}

const std::vector<Ptr<ThzParticles>>&
ThzAtmosphere::GetParticles() const
{
    return m_particles;
}

void
ThzAtmosphere::SetParticleList(std::string list)
{
    m_particles.clear();
    m_particleError.clear();
    try
    {
        for (const std::string& settings : thz::SplitList(list, ';'))
        {
            m_particles.push_back(ThzParticles::Parse(settings));
        }
    }
    catch (const ThzError& error)
    {
        // ns-3 cannot unwind an object whose construction throws.
        m_particleError = error.what();
        m_badParticleList = std::move(list);
    }
}

std::string
ThzAtmosphere::GetParticleList() const
{
    std::string list;
    for (const auto& particles : m_particles)
    {
        list += (list.empty() ? "" : ";") + particles->Describe();
    }
    return m_particleError.empty() ? list : m_badParticleList;
}

void
ThzAtmosphere::CheckUnused() const
{
    if (m_model == NONE)
    {
        return;
    }
    if (m_model != LINE_BY_LINE && (!m_gases.empty() || !m_continuum))
    {
        thz::Fail(m_gases.empty() ? "Continuum=false" : "Gases",
                  " needs AbsorptionModel=LineByLine");
    }
    const auto warn = [](const std::string& message) { thz::WarnOnce(message, message); };
    if (m_model != LINE_BY_LINE &&
        !(m_lineFiles + m_continuumFile + m_collisionFile + m_partitionFile).empty())
    {
        warn("LineFiles and its tables are read only with AbsorptionModel=LineByLine");
    }
    if (m_model != TABLE && !(m_tableFile + m_tableFrequencyFile).empty())
    {
        warn("TableFile is read only with AbsorptionModel=Table");
    }
}

std::unique_ptr<thz::Absorber>
ThzAtmosphere::MakeGases(const thz::Air& air) const
{
    switch (m_model)
    {
    case BUILT_IN:
        return thz::MakeBuiltInGases(air);
    case LINE_BY_LINE:
        return thz::MakeLineByLineGases(
            m_prepared->Read({m_lineFiles, m_continuumFile, m_collisionFile, m_partitionFile}),
            air,
            m_continuum);
    case ITU_P676:
        return thz::MakeItuGases(air);
    case TABLE:
        return thz::MakeAbsorptionTable(m_tableFile,
                                        m_tableFrequencyFile,
                                        m_tableLookup == TERASIM);
    default:
        return nullptr;
    }
}

std::unique_ptr<thz::Absorber>
ThzAtmosphere::MakeLayer(const thz::Air& air, const thz::Air& ground) const
{
    // Only P.676 gives lines a Doppler width. In the others they narrow no further than this
    // pressure makes them, and keep their area.
    constexpr double THINNEST = 100;
    CheckUnused();
    thz::Air modelled = air;
    modelled.gases = thz::ParseGases(m_gases);
    modelled.temperature = std::min(air.temperature, 350.0);
    modelled.pressure = m_model == ITU_P676 ? air.pressure : std::max(air.pressure, THINNEST);
    double factor = air.pressure / modelled.pressure;
    if (m_model == TABLE)
    {
        factor = air.GetNumberDensity() / ground.GetNumberDensity() *
                 (ground.water > 0 ? air.water / ground.water : 1);
        if (!m_prepared->table || m_prepared->tableRevision != GetRevision())
        {
            m_prepared->table = MakeGases(modelled);
            m_prepared->tableRevision = GetRevision();
        }
        return thz::MakeScaled(m_prepared->table, factor);
    }
    return thz::MakeScaled(MakeGases(modelled), factor);
}

const ThzAtmosphere::Prepared&
ThzAtmosphere::Prepare() const
{
    if (m_prepared->revision == GetRevision())
    {
        return *m_prepared;
    }
    if (!m_particleError.empty())
    {
        throw ThzError(m_particleError);
    }
    const thz::Air air{m_temperature, m_pressure, GetWaterVolumeRatio(), thz::ParseGases(m_gases)};
    CheckUnused();

    thz::Absorbers absorbers;
    const auto add = [&](auto absorber) { absorbers.push_back(std::move(absorber)); };
    if (m_model == BUILT_IN)
    {
        thz::RequireFittedAir(air);
    }
    if (m_model != NONE)
    {
        add(MakeGases(air));
    }
    if (m_rainRate > 0)
    {
        add(thz::MakeRain(m_rainRate, m_rainElevation, m_rainTilt));
    }
    if (m_fogDensity > 0)
    {
        add(thz::MakeFog(m_fogDensity, m_temperature));
    }
    if (m_molecularScattering)
    {
        add(thz::MakeMolecularScattering(air));
    }
    for (const auto& particles : m_particles)
    {
        add(particles->MakeAbsorber(m_temperature));
    }
    m_prepared->absorbers = std::move(absorbers);
    m_prepared->revision = GetRevision();
    return *m_prepared;
}

double
ThzAtmosphere::GetResolution(double fMin, double fMax) const
{
    double step = fMax;
    for (const auto& absorber : Prepare().absorbers)
    {
        absorber->Check(fMin, fMax);
        step = std::min(step, absorber->GetResolution(fMin, fMax));
    }
    return step;
}

std::vector<double>
ThzAtmosphere::DoGetAbsorption(const std::vector<double>& frequencies) const
{
    const Prepared& prepared = Prepare();
    std::vector<double> k(frequencies.size());
    if (frequencies.empty())
    {
        return k;
    }
    const auto [fMin, fMax] = std::minmax_element(frequencies.begin(), frequencies.end());
    for (const auto& absorber : prepared.absorbers)
    {
        absorber->Check(*fMin, *fMax);
        for (size_t i = 0; i < k.size(); ++i)
        {
            k[i] += absorber->At(frequencies[i]);
        }
    }
    return k;
}

} // namespace ns3
