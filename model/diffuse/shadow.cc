// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/shadow.h"

#include "surface/fresnel.h"

#include <numeric>

namespace ns3::thz
{

namespace
{

/** An element with less than this share of its patch's power is not worth tracing. */
constexpr double FAINT = 1e-5;

/** The corners of the way from a lobe's first end to its second. */
struct Polyline
{
    Polyline(const Lobe& lobe, const Vec3& point)
    {
        corners[legs++] = lobe.ends[0]->position;
        if (lobe.mirror)
        {
            corners[legs++] = lobe.GetMirrorPoint(point);
        }
        corners[legs++] = point;
        corners[legs] = lobe.ends[1]->position;
    }

    Vec3 corners[4];
    int legs{0};
};

/** @return the share of power that a slab lets through; a tracked field counts as unpolarised */
double
GetTransmittance(const Illumination& illumination, const Face& face, double cosine, int carrier)
{
    const Optics& optics = illumination.carriers.GetOptics(*face.material);
    const Phasor w = Refract(optics.index[carrier], cosine);
    const TeTm r = Fresnel(optics.index[carrier], cosine, w);
    const double oneWay = FastExp(2 * illumination.carriers.wavenumber[carrier] * optics.thickness * w.im);
    const auto polarization = illumination.link.options.polarization;
    const double te = polarization == LossModel::POLARIZATION_TE   ? 1
                      : polarization == LossModel::POLARIZATION_TM ? 0
                                                                   : 0.5;
    return te * MeanSlabTransmittance(Norm(r.te), oneWay) +
           (1 - te) * MeanSlabTransmittance(Norm(r.tm), oneWay);
}

/** Multiply the factors by what the faces on a way let through. @return false if that is nothing */
bool
Trace(const Illumination& illumination, const Vec3& point, std::vector<Interaction>& crossings, double* factors)
{
    const Link& link = illumination.link;
    const Lobe& lobe = illumination.lobe;
    const Polyline line(lobe, point);
    if (lobe.mirror &&
        (HeightOver(*lobe.mirror, point) * HeightOver(*lobe.mirror, line.corners[0]) < 0 ||
         !lobe.mirror->Contains(line.corners[1])))
    {
        return false;
    }
    for (int leg = 0; leg < line.legs; ++leg)
    {
        const Vec3& from = line.corners[leg];
        const Vec3& to = line.corners[leg + 1];
        crossings.clear();
        if (!link.geometry->Trace(from, to, link.options.transmission ? &crossings : nullptr))
        {
            return false;
        }
        for (const Interaction& hit : crossings)
        {
            const Face& face = link.GetFace(hit.face);
            if (face.material->IsAbsorber())
            {
                return false;
            }
            const double cosine = Max(1e-12, Min(1, std::abs(Dot(Unit(to - from), face.normal))));
            for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
            {
                factors[carrier] *= GetTransmittance(illumination, face, cosine, carrier);
            }
        }
    }
    return true;
}

} // namespace

double
GetBlockage(const Link& link, const Lobe& lobe, const Vec3& point, double wavelength)
{
    const Polyline line(lobe, point);
    const double length = Length(point - lobe.sources[0]) + Length(point - lobe.sources[1]);
    double field = 1;
    double before = 0;
    for (int i = 0; i < line.legs; ++i)
    {
        const double done = before + Length(line.corners[i + 1] - line.corners[i]);
        const double after = i + 1 == line.legs ? 0 : Max(0, length - done);
        const Leg leg{line.corners[i], line.corners[i + 1], before, after};
        for (const Screen& screen : link.screens)
        {
            field *= GetScreenField(screen, leg, wavelength);
        }
        before = done;
    }
    return field * field;
}

void
Shade(const Illumination& illumination, Elements& elements, bool isClear, std::vector<Interaction>& crossings)
{
    const Link& link = illumination.link;
    const Lobe& lobe = illumination.lobe;
    if (isClear && link.screens.empty())
    {
        return;
    }
    for (int i = 0; i < elements.count; ++i)
    {
        const Vec3 point = elements.GetPoint(*lobe.face, i);
        double factors[DIFFUSE_NODES] = {1, 1, 1};
        bool matters = false;
        for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
        {
            matters = matters || elements.power[carrier][i] > FAINT * elements.total[carrier];
        }
        const bool isLit = matters && (isClear || Trace(illumination, point, crossings, factors));
        bool isBlocked = isLit && !link.screens.empty();
        for (const int carrier : {1, 0, 2}) // the widest Fresnel zone first
        {
            if (isBlocked)
            {
                const double blockage =
                    GetBlockage(link, lobe, point, illumination.carriers.wavelength[carrier]);
                factors[carrier] *= blockage;
                isBlocked = blockage < 1;
            }
            elements.power[carrier][i] *= isLit ? factors[carrier] : 0;
        }
    }
    for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
    {
        const double* power = elements.power[carrier];
        elements.total[carrier] = std::accumulate(power, power + elements.count, 0.0);
    }
}

} // namespace ns3::thz
