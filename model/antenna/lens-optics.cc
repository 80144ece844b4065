// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/gaussian-beam.h"
#include "antenna/lens-material.h"
#include "core/message.h"
#include "core/optional-number.h"
#include "core/solve.h"
#include "thz-lens-antenna-model.h"

#include <algorithm>

namespace ns3
{

using namespace thz;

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

} // namespace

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
        if (IsGiven(value) && given)
        {
            Fail("a lens has both ", given, " and ", name, ", which each set its beam; give one");
        }
        given = IsGiven(value) ? name : given;
    }
    if (std::abs(m_focalLength) < LEAST_LENGTH)
    {
        Fail("a lens's FocalLength is ",
             m_focalLength,
             "; allowed: ",
             LEAST_LENGTH,
             " m or more, of either sign");
    }
    if (!IsGiven(m_focalLength) && (IsGiven(m_sourceSpacing) || IsGiven(m_sourceWaist)))
    {
        Fail("a lens with a SourceSpacing or a SourceWaist needs a FocalLength");
    }
    if (m_focalLength < 0 && !IsGiven(m_sourceSpacing))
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
    if (m_material != NO_MATERIAL && !m_materialFile.empty())
    {
        Fail("a lens has both Material and MaterialFile; give one");
    }
    if (IsGiven(m_thickness) && m_material == NO_MATERIAL && m_materialFile.empty())
    {
        Fail("a lens with a Thickness needs a Material or a MaterialFile");
    }
}

void
ThzLensAntennaModel::DoPrepare()
{
    const bool isBeamGiven = IsGiven(m_waist) || IsGiven(m_divergence) || IsGiven(m_gainDb);
    const bool needsRim = m_preset != NO_PRESET || !(isBeamGiven || IsGiven(m_sourceWaist));
    m_rim = GivenOr(m_diameter, needsRim ? INCH : 0) / 2;
    CheckSettings();
    m_glass = std::make_unique<LensMaterial>(m_material, m_materialFile);

    m_wavefront = {GivenOr(m_waist, USUAL_FILL * m_rim), 0};
    if (IsGiven(m_gainDb))
    {
        FitGain();
    }
    else if (IsGiven(m_divergence))
    {
        FitDivergence(m_divergence);
    }
    else if (IsGiven(m_sourceSpacing))
    {
        m_wavefront.curvature = 1 / m_sourceSpacing - 1 / m_focalLength;
    }
    else if (m_preset == DIVERGING && !isBeamGiven && !IsGiven(m_focalLength))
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
    // With no rim, a wider beam takes a thicker lens, so the gain has a peak: search upwards.
    double widest = BEST_FILL * m_rim;
    if (m_rim == 0)
    {
        m_wavefront.radius = LEAST_LENGTH;
        while (excess() < 0 && m_wavefront.radius < 10)
        {
            m_wavefront.radius *= 1.1;
        }
        widest = m_wavefront.radius;
    }
    m_wavefront.radius = widest;
    if (!(excess() >= 0))
    {
        Fail("a lens's Gain is ",
             m_gainDb,
             " dBi; its ",
             m_rim > 0 ? Text("Diameter allows at most ", m_gainDb + excess(), " dBi")
                       : "Material absorbs too much for that",
             " at ",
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
    if (!IsGiven(m_sourceWaist))
    {
        return m_wavefront;
    }
    // The source's beam crosses the spacing, and a thin lens takes 1 / f from its curvature.
    const double spacing = GivenOr(m_sourceSpacing, m_focalLength);
    const double range = PI * Square(m_sourceWaist) / wavelength;
    const double square = Square(spacing) + Square(range);
    return {m_sourceWaist * std::sqrt(square) / range, spacing / square - 1 / m_focalLength};
}

double
ThzLensAntennaModel::GetTransmittance(const Carrier& carrier, double beamRadius) const
{
    const double diameter = 2 * (m_rim > 0 ? m_rim : beamRadius / USUAL_FILL);
    const LensMaterial::Shape shape{diameter, GivenOr(m_focalLength, diameter), m_thickness};
    const auto [faces, bulk] = m_glass->GetTransmittance(shape, carrier);
    return (m_reflection ? faces : 1) * (m_absorption ? bulk : 1);
}

GaussianBeam
ThzLensAntennaModel::DoGetBeam(const Carrier& carrier) const
{
    const auto [radius, curvature] = GetWavefront(carrier.wavelength);
    double area = PI * Square(radius);
    double spill = 0;
    if (m_truncation && m_rim > 0)
    {
        // The cut beam becomes the Gaussian with the same power and the same gain on the axis.
        // The wave from the rim lowers that gain only while it is in phase with the centre.
        const double edge = std::exp(-Square(m_rim / radius));
        const double inPhase = std::exp(-Square(Square(m_rim) * curvature / carrier.wavelength));
        spill = Square(edge);
        area *= (1 - spill) / Square(1 + inPhase * edge);
    }
    double floor = 0;
    if (m_sideLobes)
    {
        const double usual = IsGiven(m_waist) ? std::min(spill, USUAL_FLOOR) : USUAL_FLOOR;
        floor = IsGiven(m_floorDb) ? FromDb(m_floorDb) : usual;
    }
    const Complex q = 1.0 / Complex(curvature, -carrier.wavelength / area);
    const double passed = GetTransmittance(carrier, radius);
    const double share = passed * (1 - floor);
    GaussianBeam beam(carrier.wavelength, q.imag(), -q.real(), share * (1 - spill), floor);
    if (m_sideLobes && spill > 0)
    {
        const Complex fill =
            Square(m_rim) * Complex(1 / Square(radius), beam.wavenumber * curvature / 2);
        beam.sideLobes = SideLobes::OfRim(beam.wavenumber * m_rim, fill, share);
    }
    return beam;
}

void
ThzLensAntennaModel::DoCheckCarrier(const Carrier& carrier) const
{
    const auto check = [&](const char* what, double size, double least) {
        if (size < least * carrier.wavelength)
        {
            Fail("a lens's ",
                 what,
                 ", ",
                 size,
                 " m, is ",
                 size / carrier.wavelength,
                 " wavelengths at ",
                 FormatFrequency(carrier.frequency),
                 "; allowed: ",
                 least,
                 " or more (ThzHornAntennaModel makes broad beams)");
        }
    };
    if (m_rim > 0)
    {
        check("Diameter", 2 * m_rim, LEAST_DIAMETER);
    }
    check(IsGiven(m_waist) ? "BeamWaist" : "beam radius",
          GetWavefront(carrier.wavelength).radius,
          LEAST_RADIUS);
}

} // namespace ns3
