// SPDX-License-Identifier: GPL-2.0-only

#include "thz-horn-antenna-model.h"

#include "antenna/gaussian-beam.h"
#include "core/message.h"
#include "core/optional-number.h"

#include "ns3/boolean.h"

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzHornAntennaModel);

TypeId
ThzHornAntennaModel::GetTypeId()
{
    using Self = ThzHornAntennaModel;
    static TypeId tid =
        TypeId("ns3::ThzHornAntennaModel")
            .SetParent<ThzAntennaModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "Gain",
                "The far-field gain on the axis, in dBi; by default from Beamwidth, or else 25.",
                OptionalNumber(),
                ThzWatch(MakeDoubleAccessor(&Self::m_gainDb)),
                MakeOptionalChecker("Gain", 0, 80, "dBi"))
            .AddAttribute("Beamwidth",
                          "The full width at half power, in degrees; by default from Gain.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_beamwidth)),
                          MakeOptionalChecker("Beamwidth", 0.01, 360, "degrees"))
            .AddAttribute("SideLobeFloor",
                          "The gain away from the beam, in dBi. -200 is none.",
                          DoubleValue(-20),
                          ThzWatch(MakeDoubleAccessor(&Self::m_floorDb)),
                          MakeThzRangeChecker("SideLobeFloor", -200, -1, "dBi"))
            .AddAttribute("FixedAperture",
                          "Whether Gain and Beamwidth hold only at ReferenceFrequency, and the "
                          "gain rises as frequency squared. Otherwise they hold at all.",
                          BooleanValue(false),
                          ThzWatch(MakeBooleanAccessor(&Self::m_fixedAperture)),
                          MakeBooleanChecker());
    return tid;
}

ThzHornAntennaModel::ThzHornAntennaModel()
    : ThzAntennaModel(BEAM)
{
}

void
ThzHornAntennaModel::DoPrepare()
{
    constexpr double USUAL_GAIN_DB = 25;
    const double floor = FromDb(m_floorDb);
    const double peak = FromDb(GivenOr(m_gainDb, USUAL_GAIN_DB)) - floor;
    m_share = 1 - floor;
    if (!IsGiven(m_beamwidth))
    {
        m_sharpness = GetSharpness(peak / m_share);
        return;
    }
    m_sharpness = std::log(2) / (1 - std::cos(DegreesToRadians(m_beamwidth / 2)));
    if (!IsGiven(m_gainDb))
    {
        return;
    }
    // With both figures, what the gain lacks is loss.
    const double directivity = GetDirectivity(m_sharpness);
    if (peak > m_share * directivity)
    {
        Fail("a horn's Gain is ",
             m_gainDb,
             " dBi; its Beamwidth of ",
             m_beamwidth,
             " degrees allows at most ",
             ToDb(m_share * directivity + floor),
             " dBi");
    }
    m_share = peak / directivity;
}

GaussianBeam
ThzHornAntennaModel::DoGetBeam(const Carrier& carrier) const
{
    const double reference = InVacuum(GetReferenceFrequency()).wavelength;
    const double sharpness =
        m_sharpness * (m_fixedAperture ? Square(reference / carrier.wavelength) : 1);
    return {carrier.wavelength,
            sharpness * carrier.wavelength / (4 * PI),
            0,
            m_share,
            FromDb(m_floorDb)};
}

} // namespace ns3
