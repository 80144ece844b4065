// SPDX-License-Identifier: GPL-2.0-only

#include "thz-shadow.h"

#include "ns3/thz-fresnel.h"

#include <numeric>

namespace ns3::thz
{

namespace
{

/** An element with less than this share of its patch's power is not worth tracing. */
constexpr double FAINT = 1e-5;

/** The corners of the way from a lobe's first end to its second. */
struct Way
{
    Way(const Lobe& lobe, const Vec3& point)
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
GetTransmittance(const Lighting& lighting, const Face& face, double cosine, int tone)
{
    const Optics& optics = lighting.tones.GetOptics(*face.material);
    const Phasor w = Refract(optics.index[tone], cosine);
    const TeTm r = Fresnel(optics.index[tone], cosine, w);
    const double oneWay = FastExp(2 * lighting.tones.wavenumber[tone] * optics.thickness * w.im);
    const auto polarization = lighting.link.options.polarization;
    const double te = polarization == LossModel::POLARIZATION_TE   ? 1
                      : polarization == LossModel::POLARIZATION_TM ? 0
                                                                   : 0.5;
    return te * MeanSlabTransmittance(Norm(r.te), oneWay) +
           (1 - te) * MeanSlabTransmittance(Norm(r.tm), oneWay);
}

/** Multiply the factors by what the faces on a way let through. @return false if that is nothing */
bool
Trace(const Lighting& lighting, const Vec3& point, std::vector<Hit>& crossings, double* factors)
{
    const Link& link = lighting.link;
    const Lobe& lobe = lighting.lobe;
    const Way way(lobe, point);
    if (lobe.mirror &&
        (HeightOver(*lobe.mirror, point) * HeightOver(*lobe.mirror, way.corners[0]) < 0 ||
         !lobe.mirror->Contains(way.corners[1])))
    {
        return false;
    }
    for (int leg = 0; leg < way.legs; ++leg)
    {
        const Vec3& from = way.corners[leg];
        const Vec3& to = way.corners[leg + 1];
        crossings.clear();
        if (!link.geometry->Trace(from, to, link.options.transmission ? &crossings : nullptr))
        {
            return false;
        }
        for (const Hit& hit : crossings)
        {
            const Face& face = link.GetFace(hit.face);
            if (face.material->IsAbsorber())
            {
                return false;
            }
            const double cosine = Max(1e-12, Min(1, std::abs(Dot(Unit(to - from), face.normal))));
            for (int tone = 0; tone < DIFFUSE_NODES; ++tone)
            {
                factors[tone] *= GetTransmittance(lighting, face, cosine, tone);
            }
        }
    }
    return true;
}

} // namespace

double
GetBlockage(const Link& link, const Lobe& lobe, const Vec3& point, double wavelength)
{
    const Way way(lobe, point);
    const double length = Length(point - lobe.sources[0]) + Length(point - lobe.sources[1]);
    double field = 1;
    double before = 0;
    for (int i = 0; i < way.legs; ++i)
    {
        const double done = before + Length(way.corners[i + 1] - way.corners[i]);
        const double after = i + 1 == way.legs ? 0 : Max(0, length - done);
        const Leg leg{way.corners[i], way.corners[i + 1], before, after};
        for (const Screen& screen : link.screens)
        {
            field *= GetScreenField(screen, leg, wavelength);
        }
        before = done;
    }
    return field * field;
}

void
Shade(const Lighting& lighting, Elements& elements, bool isClear, std::vector<Hit>& crossings)
{
    const Link& link = lighting.link;
    const Lobe& lobe = lighting.lobe;
    if (isClear && link.screens.empty())
    {
        return;
    }
    for (int i = 0; i < elements.count; ++i)
    {
        const Vec3 point = elements.GetPoint(*lobe.face, i);
        double factors[DIFFUSE_NODES] = {1, 1, 1};
        bool matters = false;
        for (int tone = 0; tone < DIFFUSE_NODES; ++tone)
        {
            matters = matters || elements.power[tone][i] > FAINT * elements.total[tone];
        }
        const bool isLit = matters && (isClear || Trace(lighting, point, crossings, factors));
        bool isBlocked = isLit && !link.screens.empty();
        for (const int tone : {1, 0, 2}) // the widest Fresnel zone first
        {
            if (isBlocked)
            {
                const double blockage =
                    GetBlockage(link, lobe, point, lighting.tones.wavelength[tone]);
                factors[tone] *= blockage;
                isBlocked = blockage < 1;
            }
            elements.power[tone][i] *= isLit ? factors[tone] : 0;
        }
    }
    for (int tone = 0; tone < DIFFUSE_NODES; ++tone)
    {
        const double* power = elements.power[tone];
        elements.total[tone] = std::accumulate(power, power + elements.count, 0.0);
    }
}

} // namespace ns3::thz
