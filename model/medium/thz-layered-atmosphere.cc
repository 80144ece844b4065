// SPDX-License-Identifier: GPL-2.0-only

#include "thz-layered-atmosphere.h"

#include "core/optional-number.h"
#include "medium/slant-bands.h"

#include "ns3/string.h"

#include <algorithm>
#include <map>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzLayeredAtmosphere);

namespace
{

constexpr size_t MAX_BAND_BYTES = 128 << 20; //!< of the SlantBands that are kept

/** The attributes of ThzAtmosphere that choose the absorption model. */
constexpr std::array GAS_ATTRIBUTES{"AbsorptionModel",
                                    "LineFiles",
                                    "ContinuumFile",
                                    "CollisionFile",
                                    "PartitionFile",
                                    "Gases",
                                    "Continuum",
                                    "TableFile",
                                    "TableFrequencyFile",
                                    "TableLookup"};

/** Uniform air that absorbs as much over a ray's length as the layers do. */
class MeanAir : public ThzMedium
{
  public:
    MeanAir(std::shared_ptr<const thz::AirColumn> column, Vector from, Vector to)
        : m_column(std::move(column))
    {
        if (CalculateDistance(from, to) < 1e-3) // one place has its own air
        {
            from.z = std::max(from.z, m_column->GetGround());
            to = from + Vector(0.01, 0, 0);
        }
        m_length = CalculateDistance(from, to);
        thz::Slant slant(from, to);
        slant.upward = true;
        m_ray = m_column->Trace(slant);
    }

    double GetResolution(double fMin, double fMax) const override
    {
        return m_column->GetResolution(fMin, fMax);
    }

    double GetTemperature() const override
    {
        return m_column->GetTemperature(m_ray.stretches.empty() ? 0 : m_ray.stretches[0].level);
    }

  private:
    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override
    {
        // In batches, since a spectrum holds every level at each frequency.
        constexpr size_t BATCH = 4096;
        std::vector<double> k;
        for (size_t i = 0; i < frequencies.size(); i += BATCH)
        {
            const auto first = frequencies.begin() + i;
            thz::ColumnSpectrum spectrum(m_column,
                                         {first, first + std::min(BATCH, frequencies.size() - i)});
            for (const double depth : spectrum.GetDepth(m_ray))
            {
                k.push_back(depth / m_length);
            }
        }
        return k;
    }

    std::shared_ptr<const thz::AirColumn> m_column;
    thz::AirRay m_ray;
    double m_length{0};
};

} // namespace

/** Reaches one of GAS_ATTRIBUTES in the uniform air that holds them. */
class ThzLayeredAtmosphere::GasAccessor : public AttributeAccessor
{
  public:
    explicit GasAccessor(Ptr<const AttributeAccessor> inner)
        : m_inner(inner)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        return m_inner->Set(GetGases(object), value);
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        return m_inner->Get(GetGases(object), value);
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    static ThzAtmosphere* GetGases(const ObjectBase* object)
    {
        const auto* air = dynamic_cast<const ThzLayeredAtmosphere*>(object);
        return air ? PeekPointer(air->m_gases) : nullptr;
    }

    Ptr<const AttributeAccessor> m_inner;
};

struct ThzLayeredAtmosphere::Prepared
{
    uint64_t revision{0};                                //!< that the rest is for
    std::shared_ptr<const thz::AirColumn> column;        //!< the layers
    std::map<SpectrumModelUid_t, thz::SlantBands> bands; //!< those asked for
    size_t bytes{0};                                     //!< what they may take
};

TypeId
ThzLayeredAtmosphere::GetTypeId()
{
    using Air = ThzLayeredAtmosphere;
    static TypeId tid = [] {
        TypeId type =
            TypeId("ns3::ThzLayeredAtmosphere")
                .SetParent<ThzMedium>()
                .SetGroupName("Terahertz")
                .AddConstructor<Air>()
                .AddAttribute("Profile",
                              "One of ITU-R P.835's airs: MeanAnnualGlobal, LowLatitude, "
                              "MidLatitudeSummer, MidLatitudeWinter, HighLatitudeSummer or "
                              "HighLatitudeWinter. Or a CSV file of altitude, pressure, "
                              "temperature and humidity.",
                              StringValue("MeanAnnualGlobal"),
                              ThzWatch(MakeStringAccessor(&Air::m_profile)),
                              MakeStringChecker())
                .AddAttribute("CloudDensity",
                              "Liquid water in the cloud, in kg/m^3 (ITU-R P.840, up to 1 THz).",
                              DoubleValue(0),
                              ThzWatch(MakeDoubleAccessor(&Air::m_cloudDensity)),
                              MakeThzRangeChecker("CloudDensity", 0, 0.02, "kg/m^3"))
                .AddAttribute("CloudBase",
                              "The altitude at which the cloud starts, in m.",
                              DoubleValue(1000),
                              ThzWatch(MakeDoubleAccessor(&Air::m_cloudBase)),
                              MakeThzRangeChecker("CloudBase", -1000, 20e3, "m"))
                .AddAttribute("CloudTop",
                              "The altitude at which it ends, in m.",
                              DoubleValue(2000),
                              ThzWatch(MakeDoubleAccessor(&Air::m_cloudTop)),
                              MakeThzRangeChecker("CloudTop", -1000, 20e3, "m"))
                .AddAttribute("RainRate",
                              "Rain, in mm/h (ITU-R P.838, up to 1 THz).",
                              DoubleValue(0),
                              ThzWatch(MakeDoubleAccessor(&Air::m_rainRate)),
                              MakeThzRangeChecker("RainRate", 0, 1000, "mm/h"))
                .AddAttribute("RainHeight",
                              "The altitude from which rain falls, in m; none for 360 m above "
                              "the freezing level.",
                              thz::OptionalNumber(),
                              ThzWatch(MakeDoubleAccessor(&Air::m_rainHeight)),
                              thz::MakeOptionalChecker("RainHeight", -1000, 20e3, "m"))
                .AddAttribute("RainTilt",
                              "For rain: the polarisation's angle from the horizontal, in "
                              "degrees; 45 for circular.",
                              DoubleValue(90),
                              ThzWatch(MakeDoubleAccessor(&Air::m_rainTilt)),
                              MakeThzRangeChecker("RainTilt", -180, 180, "degrees"));
        for (const char* name : GAS_ATTRIBUTES)
        {
            TypeId::AttributeInformation info;
            ThzAtmosphere::GetTypeId().LookupAttributeByName(name, &info);
            type.AddAttribute(name,
                              info.help,
                              *info.originalInitialValue,
                              Create<GasAccessor>(info.accessor),
                              info.checker);
        }
        return type;
    }();
    return tid;
}

ThzLayeredAtmosphere::ThzLayeredAtmosphere()
    : m_gases(CreateObject<ThzAtmosphere>()),
      m_prepared(std::make_unique<Prepared>())
{
}

ThzLayeredAtmosphere::~ThzLayeredAtmosphere() = default;

uint64_t
ThzLayeredAtmosphere::GetRevision() const
{
    return std::max(ThzMedium::GetRevision(), m_gases->GetRevision());
}

ThzLayeredAtmosphere::Prepared&
ThzLayeredAtmosphere::Prepare() const
{
    if (m_prepared->revision != GetRevision())
    {
        const auto column = std::make_shared<thz::AirColumn>(
            thz::AirProfile::Read(m_profile),
            thz::Weather{m_cloudDensity,
                         m_cloudBase,
                         m_cloudTop,
                         m_rainRate,
                         m_rainHeight,
                         m_rainTilt},
            [gases = m_gases](const thz::Air& air, const thz::Air& ground) {
                return gases->MakeLayer(air, ground);
            });
        *m_prepared = {GetRevision(), column, {}, 0};
    }
    return *m_prepared;
}

Ptr<const ThzMedium>
ThzLayeredAtmosphere::GetMeanAlong(const Vector& from, const Vector& to) const
{
    return CreateObject<MeanAir>(Prepare().column, from, to);
}

double
ThzLayeredAtmosphere::GetResolution(double fMin, double fMax) const
{
    return Prepare().column->GetResolution(fMin, fMax);
}

double
ThzLayeredAtmosphere::GetTemperature() const
{
    return Prepare().column->GetTemperature(0);
}

std::vector<double>
ThzLayeredAtmosphere::DoGetAbsorption(const std::vector<double>& frequencies) const
{
    const Vector ground(0, 0, Prepare().column->GetGround());
    return MeanAir(Prepare().column, ground, ground).GetAbsorption(frequencies);
}

thz::SlantBands&
ThzLayeredAtmosphere::GetBands(const Ptr<const SpectrumModel>& bands) const
{
    Prepared& prepared = Prepare();
    if (const auto known = prepared.bands.find(bands->GetUid()); known != prepared.bands.end())
    {
        return known->second;
    }
    thz::SlantBands made(prepared.column, bands);
    if (prepared.bytes + made.GetBytes() > MAX_BAND_BYTES)
    {
        prepared.bands.clear();
        prepared.bytes = 0;
    }
    prepared.bytes += made.GetBytes();
    return prepared.bands.emplace(bands->GetUid(), std::move(made)).first->second;
}

} // namespace ns3
