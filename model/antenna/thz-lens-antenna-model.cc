// SPDX-License-Identifier: GPL-2.0-only

#include "thz-lens-antenna-model.h"

#include "thz-gaussian-beam.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/thz-compat.h"
#include "ns3/thz-message.h"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <functional>

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzLensAntennaModel);

namespace
{

constexpr double INCH = 0.0254;           //!< the presets' diameter, m
constexpr double PRESET_DIVERGENCE = 3.6; //!< degrees
constexpr double USUAL_FILL = 2.0 / 3;    //!< beam radius over lens radius that passes 99 %
constexpr double BEST_FILL = 0.8921;      //!< the one that gives the most gain
constexpr double USUAL_FLOOR = 0.01;      //!< -20 dBi
constexpr double LEAST_DIAMETER = 3;      //!< in wavelengths
constexpr double LEAST_RADIUS = 0.5;      //!< of the beam, in wavelengths
constexpr double LEAST_LENGTH = 1e-7;     //!< m

/** Set a variable to where a function of it, which changes sign between two values, is 0. */
void
Solve(double& variable, double low, double high, const std::function<double()>& excess)
{
    const auto at = [&](double value) {
        variable = value;
        return excess();
    };
    variable =
        boost::math::tools::bisect(at, low, high, boost::math::tools::eps_tolerance<double>(45))
            .first;
}

} // namespace

TypeId
ThzLensAntennaModel::GetTypeId()
{
    using Self = ThzLensAntennaModel;
    static TypeId tid =
        TypeId("ns3::ThzLensAntennaModel")
            .SetParent<ThzAntennaModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Preset",
                          "A one-inch lens that spreads its beam by 3.6 degrees, or collimates it.",
                          EnumValue(NO_PRESET),
                          ThzWatch(EnumAccessor<Preset>(&Self::m_preset)),
                          MakeEnumChecker(NO_PRESET,
                                          "None",
                                          DIVERGING,
                                          "Diverging",
                                          COLLIMATING,
                                          "Collimating"))
            .AddAttribute("Diameter",
                          "The lens's diameter in m. 0: no rim if the beam is set without one, "
                          "else one inch.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_diameter)),
                          MakeThzRangeChecker("Diameter", 0, 10, "m"))
            .AddAttribute("BeamWaist",
                          "The radius in m at which a collimated beam's power is down to 1/e^2, "
                          "at the lens. 0: not given.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_waist)),
                          MakeThzRangeChecker("BeamWaist", 0, 10, "m"))
            .AddAttribute("DivergenceAngle",
                          "The angle from the axis in degrees at which the far field's power is "
                          "down to 1/e^2, at ReferenceFrequency. 0: not given.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_divergence)),
                          MakeThzRangeChecker("DivergenceAngle", 0, 80, "degrees"))
            .AddAttribute("Gain",
                          "The far-field gain in dBi at ReferenceFrequency, after all losses. "
                          "0: not given.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_gainDb)),
                          MakeThzRangeChecker("Gain", 0, 100, "dBi"))
            .AddAttribute("FocalLength",
                          "In m; negative for a concave lens. 0: not given.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_focalLength)),
                          MakeThzRangeChecker("FocalLength", -100, 100, "m"))
            .AddAttribute("SourceSpacing",
                          "From the source to the lens, in m. Under FocalLength the beam "
                          "diverges; over it, it comes to a focus. 0: at the focus.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_sourceSpacing)),
                          MakeThzRangeChecker("SourceSpacing", 0, 100, "m"))
            .AddAttribute("SourceWaist",
                          "The waist of the source's own beam in m. 0: a point source that "
                          "fills the lens at every frequency.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_sourceWaist)),
                          MakeThzRangeChecker("SourceWaist", 0, 10, "m"))
            .AddAttribute("Truncation",
                          "Whether the rim cuts the beam, which costs power and widens it.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Self::m_truncation)),
                          MakeBooleanChecker())
            .AddAttribute("SideLobes",
                          "Whether the pattern has a floor, whose power the beam loses.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Self::m_sideLobes)),
                          MakeBooleanChecker())
            .AddAttribute("SideLobeFloor",
                          "That floor in dBi. 0: -20 dBi, but for a BeamWaist no more than the "
                          "power that misses the lens.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_floorDb)),
                          MakeThzRangeChecker("SideLobeFloor", -200, 0, "dBi"));
    return tid;
}

ThzLensAntennaModel::ThzLensAntennaModel()
    : ThzAntennaModel(BEAM)
{
}

Ptr<ThzLensAntennaModel>
ThzLensAntennaModel::CreateCeilingLens()
{
    auto lens = CreateObject<ThzLensAntennaModel>();
    lens->SetAttribute("Preset", EnumValue(DIVERGING));
    lens->SetAttribute("Polarization", EnumValue(RIGHT_CIRCULAR));
    lens->SetDirection(Vector(0, 0, -1));
    return lens;
}

Ptr<ThzLensAntennaModel>
ThzLensAntennaModel::CreateUserLens(Ptr<const MobilityModel> accessPoint)
{
    auto lens = CreateCeilingLens();
    lens->SetAttribute("Preset", EnumValue(COLLIMATING));
    lens->SetDirection(Vector(0, 0, 1));
    lens->Track(accessPoint);
    return lens;
}

void
ThzLensAntennaModel::CheckSettings() const
{
    const std::pair<const char*, double> ways[] = {{"BeamWaist", m_waist},
                                                   {"DivergenceAngle", m_divergence},
                                                   {"Gain", m_gainDb},
                                                   {"FocalLength", m_focalLength}};
    const char* given = nullptr;
    for (const auto& [name, value] : ways)
    {
        if (value != 0 && given)
        {
            Fail("a lens has both ", given, " and ", name, ", which each set its beam; give one");
        }
        given = value != 0 ? name : given;
    }
    const std::pair<const char*, double> sizes[] = {{"Diameter", m_diameter},
                                                    {"BeamWaist", m_waist},
                                                    {"DivergenceAngle", m_divergence},
                                                    {"FocalLength", m_focalLength},
                                                    {"SourceSpacing", m_sourceSpacing},
                                                    {"SourceWaist", m_sourceWaist}};
    for (const auto& [name, value] : sizes)
    {
        if (value != 0 && std::abs(value) < LEAST_LENGTH)
        {
            Fail("a lens's ", name, " is ", value, "; allowed: ", LEAST_LENGTH, " or more, or 0");
        }
    }
    if (m_focalLength == 0 && (m_sourceSpacing > 0 || m_sourceWaist > 0))
    {
        Fail("a lens with a SourceSpacing or a SourceWaist needs a FocalLength");
    }
    if (m_focalLength < 0 && m_sourceSpacing == 0)
    {
        Fail("a lens with a negative FocalLength needs a SourceSpacing");
    }
    if (m_rim > 0 && m_waist > 2 * m_rim)
    {
        Fail("a lens's BeamWaist, ",
             m_waist,
             " m, is over its Diameter, ",
             2 * m_rim,
             " m; the waist is a radius, usually a third of the diameter");
    }
}

void
ThzLensAntennaModel::DoPrepare()
{
    const bool isBeamGiven = m_waist > 0 || m_divergence > 0 || m_gainDb > 0;
    const bool needsRim = m_preset != NO_PRESET || !(isBeamGiven || m_sourceWaist > 0);
    m_rim = (m_diameter == 0 && needsRim ? INCH : m_diameter) / 2;
    CheckSettings();

    m_wavefront = {m_waist > 0 ? m_waist : USUAL_FILL * m_rim, 0};
    if (m_gainDb > 0)
    {
        FitGain();
    }
    else if (m_divergence > 0)
    {
        FitDivergence(m_divergence);
    }
    else if (m_sourceSpacing > 0)
    {
        m_wavefront.curvature = 1 / m_sourceSpacing - 1 / m_focalLength;
    }
    else if (m_preset == DIVERGING && !isBeamGiven && m_focalLength == 0)
    {
        FitDivergence(PRESET_DIVERGENCE);
    }
}

GaussianBeam
ThzLensAntennaModel::GetReferenceBeam() const
{
    return DoGetBeam(InVacuum(GetReferenceFrequency()));
}

void
ThzLensAntennaModel::FitGain()
{
    const auto excess = [this] { return ToDb(GetReferenceBeam().GetFarGain(1)) - m_gainDb; };
    const double widest = m_rim > 0 ? BEST_FILL * m_rim : 10;
    m_wavefront.radius = widest;
    if (!(excess() >= 0))
    {
        Fail("a lens's Gain is ",
             m_gainDb,
             " dBi; its Diameter and losses allow at most ",
             m_gainDb + excess(),
             " dBi at ",
             FormatFrequency(GetReferenceFrequency()));
    }
    Solve(m_wavefront.radius, 0, widest, [&] { return m_wavefront.radius > 0 ? excess() : -1; });
}

void
ThzLensAntennaModel::FitDivergence(double degrees)
{
    // The pattern exp(2 k range (cos - 1)) is at 1/e^2 where k range = 1 / (1 - cos).
    const double wavenumber = 2 * PI * GetReferenceFrequency() / LIGHT_SPEED;
    const double range = 1 / (2 * wavenumber * Square(std::sin(DegreesToRadians(degrees) / 2)));
    const auto excess = [&] { return GetReferenceBeam().rayleigh - range; };
    if (m_rim == 0)
    {
        m_wavefront.radius = std::sqrt(2 * range / wavenumber);
        return;
    }
    if (excess() >= 0)
    {
        // Wider than diffraction makes it: the source moves in from the focus.
        Solve(m_wavefront.curvature, 0, 100 / m_rim, excess);
        return;
    }
    m_wavefront.radius = BEST_FILL * m_rim;
    if (excess() < 0)
    {
        const double cosine = std::max(-1.0, 1 - 1 / (wavenumber * GetReferenceBeam().rayleigh));
        Fail("a lens's DivergenceAngle is ",
             degrees,
             " degrees; its Diameter of ",
             2 * m_rim,
             " m allows no less than ",
             RadiansToDegrees(std::acos(cosine)),
             " at ",
             FormatFrequency(GetReferenceFrequency()));
    }
    Solve(m_wavefront.radius, USUAL_FILL * m_rim, BEST_FILL * m_rim, excess);
}

ThzLensAntennaModel::Wavefront
ThzLensAntennaModel::GetWavefront(double wavelength) const
{
    if (m_sourceWaist == 0)
    {
        return m_wavefront;
    }
    // The source's beam crosses the spacing, and a thin lens takes 1 / f from its curvature.
    const double spacing = m_sourceSpacing > 0 ? m_sourceSpacing : m_focalLength;
    const double range = PI * Square(m_sourceWaist) / wavelength;
    const double square = Square(spacing) + Square(range);
    return {m_sourceWaist * std::sqrt(square) / range, spacing / square - 1 / m_focalLength};
}

GaussianBeam
ThzLensAntennaModel::DoGetBeam(const Tone& tone) const
{
    const auto [radius, curvature] = GetWavefront(tone.wavelength);
    double area = PI * Square(radius);
    double spill = 0;
    if (m_truncation && m_rim > 0)
    {
        // The cut beam becomes the Gaussian with the same power and the same gain on the axis.
        // The wave from the rim lowers that gain only while it is in phase with the centre.
        const double edge = std::exp(-Square(m_rim / radius));
        const double inPhase = std::exp(-Square(Square(m_rim) * curvature / tone.wavelength));
        spill = Square(edge);
        area *= (1 - spill) / Square(1 + inPhase * edge);
    }
    double floor = 0;
    if (m_sideLobes)
    {
        const double usual = m_waist > 0 ? std::min(spill, USUAL_FLOOR) : USUAL_FLOOR;
        floor = m_floorDb < 0 ? FromDb(m_floorDb) : usual;
    }
    const Complex q = 1.0 / Complex(curvature, -tone.wavelength / area);
    return {tone.wavelength, q.imag(), -q.real(), (1 - spill) * (1 - floor), floor};
}

void
ThzLensAntennaModel::DoCheckTone(const Tone& tone) const
{
    const auto check = [&](const char* what, double size, double least) {
        if (size < least * tone.wavelength)
        {
            Fail("a lens's ",
                 what,
                 ", ",
                 size,
                 " m, is ",
                 size / tone.wavelength,
                 " wavelengths at ",
                 FormatFrequency(tone.frequency),
                 "; allowed: ",
                 least,
                 " or more (ThzHornAntennaModel makes broad beams)");
        }
    };
    if (m_rim > 0)
    {
        check("Diameter", 2 * m_rim, LEAST_DIAMETER);
    }
    check(m_waist > 0 ? "BeamWaist" : "beam radius",
          GetWavefront(tone.wavelength).radius,
          LEAST_RADIUS);
}

} // namespace ns3
