// SPDX-License-Identifier: GPL-2.0-only

#include "thz-horn-antenna-model.h"

#include "antenna/gaussian-beam.h"
#include "core/message.h"
#include "core/optional-number.h"
#include "core/solve.h"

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
                          "The gain away from the beam, in dBi. -200 leaves an ideal Gaussian "
                          "beam, with no shoulders either.",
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

double
ThzHornAntennaModel::GetDirectivity(double sharpness) const
{
    return 1 / ((1 - m_shoulders) / thz::GetDirectivity(sharpness) +
                m_shoulders * SideLobes::GetMeanOfHorn(sharpness));
}

void
ThzHornAntennaModel::FitBeamwidth()
{
    double fall = 0;
    Solve(fall, 0.5, 1, [&] {
        return std::exp(-fall) + m_shoulders * SideLobes::GetShoulder(fall) - 0.5;
    });
    m_sharpness = fall / (1 - std::cos(DegreesToRadians(m_beamwidth / 2)));
}

void
ThzHornAntennaModel::DoPrepare()
{
    constexpr double USUAL_GAIN_DB = 25;
    constexpr double NO_FLOOR_DB = -200;
    const double floor = FromDb(m_floorDb);
    const double peak = FromDb(GivenOr(m_gainDb, USUAL_GAIN_DB)) - floor;
    const auto excess = [&] { return m_share * GetDirectivity(m_sharpness) - peak; };
    m_share = 1 - floor;
    m_shoulders = m_floorDb > NO_FLOOR_DB ? 1 : 0;
    if (!IsGiven(m_beamwidth))
    {
        m_sharpness = 0;
        if (excess() < -1e-12)
        {
            Solve(m_sharpness, 0, peak / m_share, excess);
        }
        return;
    }
    FitBeamwidth();
    if (!IsGiven(m_gainDb))
    {
        return;
    }
    // With both figures, what the gain lacks is loss. A gain that is too high for the usual
    // shoulders is that of a horn with lower ones, such as a corrugated horn.
    if (excess() < 0)
    {
        m_shoulders = 0;
        FitBeamwidth();
        if (excess() < 0)
        {
            Fail("a horn's Gain is ",
                 m_gainDb,
                 " dBi; its Beamwidth of ",
                 m_beamwidth,
                 " degrees allows at most ",
                 ToDb(excess() + peak + floor),
                 " dBi");
        }
        Solve(m_shoulders, 0, 1, [&] {
            FitBeamwidth();
            return excess();
        });
    }
    m_share = peak / GetDirectivity(m_sharpness);
}

GaussianBeam
ThzHornAntennaModel::DoGetBeam(const Carrier& carrier) const
{
    const double reference = InVacuum(GetReferenceFrequency()).wavelength;
    const double sharpness =
        m_sharpness * (m_fixedAperture ? Square(reference / carrier.wavelength) : 1);
    const double peak = m_share * GetDirectivity(sharpness);
    GaussianBeam beam(carrier.wavelength,
                      sharpness * carrier.wavelength / (4 * PI),
                      0,
                      peak / thz::GetDirectivity(sharpness),
                      FromDb(m_floorDb));
    beam.sideLobes = SideLobes::OfHorn(m_shoulders * peak);
    return beam;
}

} // namespace ns3
