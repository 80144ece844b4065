// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/shadow.h"

#include "diffuse/rules.h"
#include "surface/fresnel.h"
#include "surface/kirchhoff.h"

#include <numeric>

namespace ns3::thz
{

namespace
{

/** An element with less than this share of its patch's power is not worth tracing. */
constexpr double FAINT = 1e-5;

/** @return the share of power that a slab lets through; a tracked field counts as unpolarised */
double
GetTransmittance(const Illumination& illumination, const Face& face, double cosine, int carrier)
{
    const Optics& optics = illumination.carriers.GetOptics(*face.material);
    const Phasor w = Refract(optics.index[carrier], cosine);
    const TeTm r = Fresnel(optics.index[carrier], cosine, w);
    const double oneWay =
        FastExp(2 * illumination.carriers.wavenumber[carrier] * optics.thickness * w.im);
    const double te = GetTeShare(illumination.link.options);

    // What a rough slab scatters is Transport's, if that follows it; else it goes straight on
    const double g = Reverberates(illumination.link.options)
                         ? GetSlabRoughness(illumination.carriers.wavenumber[carrier],
                                            optics.heightStdDev,
                                            w.re,
                                            cosine)
                         : 0;
    return FastExp(-g) * (te * MeanSlabTransmittance(Norm(r.te), oneWay) +
                          (1 - te) * MeanSlabTransmittance(Norm(r.tm), oneWay));
}

/** Multiply the factors by what the faces on a way let through. @return false if that is nothing */
bool
Trace(const Illumination& illumination,
      const Vec3& point,
      std::vector<Interaction>& crossings,
      double* factors)
{
    const Link& link = illumination.link;
    const Lobe& lobe = illumination.lobe;
    const Sight* const* sights = lobe.sights;
    if (sights[0] && !(sights[1]->Sees(point) && (lobe.mirror || sights[0]->Sees(point))))
    {
        return false;
    }
    const Polyline corners = lobe.GetCorners(point);
    if (lobe.mirror && (lobe.mirror->GetHeight(point) * lobe.mirror->GetHeight(corners[0]) < 0 ||
                        !lobe.mirror->Contains(corners[1])))
    {
        return false;
    }
    for (size_t leg = 0; leg + 1 < corners.size(); ++leg)
    {
        const Vec3& from = corners[leg];
        const Vec3& to = corners[leg + 1];
        crossings.clear();
        if (!link.geometry->Trace(from, to, link.options.transmission ? &crossings : nullptr))
        {
            return false;
        }
        for (const Interaction& hit : crossings)
        {
            const Face& face = link.GetFace(hit.face);
            if (face.material->IsAbsorber() || (sights[0] && sights[0]->Hides(hit.face)))
            {
                return false;
            }
            const double cosine = GetIncidence(Unit(to - from), face.normal);
            for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
            {
                factors[carrier] *= GetTransmittance(illumination, face, cosine, carrier);
            }
        }
    }
    return true;
}

} // namespace

void
Shade(const Illumination& illumination,
      Elements& elements,
      bool isClear,
      std::vector<Interaction>& crossings)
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
        double fields[DIFFUSE_NODES] = {1, 1, 1};
        if (isLit && !link.screens.empty())
        {
            ApplyScreens(link.screens,
                         lobe.GetCorners(point),
                         elements.length[i],
                         illumination.carriers.wavelength.data(),
                         DIFFUSE_NODES,
                         fields);
        }
        for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
        {
            elements.power[carrier][i] *= isLit ? factors[carrier] * Square(fields[carrier]) : 0;
        }
    }
    for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
    {
        const double* power = elements.power[carrier];
        elements.total[carrier] = std::accumulate(power, power + elements.count, 0.0);
    }
}

} // namespace ns3::thz
