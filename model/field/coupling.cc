// SPDX-License-Identifier: GPL-2.0-only

#include "field/coupling.h"

namespace ns3::thz
{

Coupling::Coupling(const Link& itsLink,
                   const PathSet& pathSet,
                   const Path& itsPath,
                   const Carriers& carriers)
    : link(itsLink),
      path(itsPath),
      interactions(pathSet.Along(path)),
      bend(path.bend == Path::NONE ? nullptr : &pathSet.bends[path.bend]),
      m_axisOfB(link.b.aperture.GetAxis())
{
    for (size_t i = interactions.size(); i-- > 0;)
    {
        const Interaction::Kind kind = interactions[i].kind;
        diffracts = diffracts || kind == Interaction::DIFFRACTION;
        if (kind == Interaction::REFLECTION || kind == Interaction::CURVED)
        {
            m_axisOfB = Mirror(m_axisOfB, GetNormal(interactions[i]));
        }
    }
    if (bend)
    {
        departure = bend->departure;
        arrival = bend->arrival;
    }
    else
    {
        Unfold();
    }
    shadow.push_back({{Repeat(path.weight), {}}, 0});
    if (path.opening != Path::NONE || !link.screens.empty())
    {
        Shade(pathSet, carriers);
    }
}

void
Coupling::Unfold()
{
    Vec3 image = link.b.position;
    for (size_t i = interactions.size(); i-- > 0;)
    {
        image =
            interactions[i].Reflects() ? link.GetFace(interactions[i].face).GetImage(image) : image;
    }
    // Ends at one place have no direction, so they take that in which their beams meet best
    const auto getMeeting = [this] {
        return (link.a.aperture.IsIsotropic() ? Vec3{} : link.a.aperture.GetAxis()) -
               (link.b.aperture.IsIsotropic() ? Vec3{} : m_axisOfB);
    };
    departure = Unit(path.length > 1e-12 ? image - link.a.position : getMeeting());
    arrival = -departure;
    for (const Interaction& event : interactions)
    {
        arrival = event.Reflects() ? Mirror(arrival, GetNormal(event)) : arrival;
    }
}

void
Coupling::Shade(const PathSet& pathSet, const Carriers& carriers)
{
    Section sections[2];
    Section* last = sections;
    last->corners.push_back(link.a.position);
    for (const Interaction& event : interactions)
    {
        if (event.Reflects())
        {
            last->corners.push_back(event.point);
            last->normals.push_back(GetNormal(event));
        }
        else if (event.kind != Interaction::CROSSING)
        {
            if (last == sections)
            {
                sections[0].corners.push_back(event.point);
            }
            last = &sections[1];
            last->corners.assign(1, event.point);
        }
    }
    last->corners.push_back(link.b.position);

    Phasors& factor = shadow[0].factor;
    if (!link.options.diffraction)
    {
        ApplyScreens(link.screens,
                     last->corners,
                     path.length,
                     carriers.wavelength.data(),
                     LANES,
                     factor.re.data());
        blockage = Square(factor.re[0]);
        return;
    }
    sections[0].length = bend ? bend->range[0] : path.length;
    sections[0].SetEnd(0, &link.a.aperture, departure, carriers);
    if (bend)
    {
        sections[1].length = bend->range[1];
        sections[0].SetEnd(1, nullptr, {}, carriers);
        sections[1].SetEnd(0, nullptr, {}, carriers);
    }
    last->SetEnd(1, &link.b.aperture, arrival, carriers);

    if (path.opening != Path::NONE)
    {
        ApplyOpening(sections[0],
                     pathSet.openings[path.opening],
                     pathSet.rims.data(),
                     carriers,
                     factor);
    }
    if (bend)
    {
        ApplyOpening(sections[1], bend->onward, pathSet.rims.data(), carriers, factor);
    }
    for (const Section* section = sections; section <= last; ++section)
    {
        ApplyBlockers(*section, link.screens, carriers, shadow);
    }
    Phasor sum{0, 0};
    for (const ShadowTerm& term : shadow)
    {
        sum = sum + term.factor[0] * Propagate({carriers.wavenumber[0] * term.detour, 0});
    }
    blockage = Norm(sum);

    if (diffracts)
    {
        narrowing = GetNarrowing(sections[0], sections[1]);
    }
    for (size_t i = 0; i < shadow.size() && bend && !diffracts; ++i)
    {
        ApplyCurve(bend->curve, sections[0], sections[1], shadow[i].factor);
    }
}

Vec3
Coupling::GetImage(int end, Vec3 point) const
{
    // A path with a bend has one mirror at most
    for (size_t i = 0; i < interactions.size(); ++i)
    {
        const Interaction& event = interactions[end == 0 ? i : interactions.size() - 1 - i];
        if (event.kind != Interaction::CROSSING)
        {
            return event.Reflects() ? link.GetFace(event.face).GetImage(point) : point;
        }
    }
    return point;
}

void
Coupling::GetCoupling(const EdgeWave& wave, const Carriers& carriers, Lanes& coupling) const
{
    const bool isotropic = link.a.aperture.IsIsotropic() && link.b.aperture.IsIsotropic();
    if (!isotropic && !diffracts)
    {
        const UnfoldedPath unfolded{departure, arrival, m_axisOfB, path.length};
        for (int i = 0; i < LANES; ++i)
        {
            coupling[i] = std::sqrt(
                thz::GetCoupling(link.a.aperture, link.b.aperture, unfolded, carriers[i]));
        }
        return;
    }
    for (int i = 0; i < LANES; ++i)
    {
        coupling[i] = GetFriisField(path.length, carriers.wavelength[i]);
    }
    // Each antenna lights the edge, or its corner
    for (int end = 0; end < 2 && !isotropic; ++end)
    {
        const End& own = end == 0 ? link.a : link.b;
        const Vec3 way = wave.corner < 0
                             ? bend->range[end] * (end == 0 ? departure : arrival)
                             : GetImage(end, bend->wedge.corner[wave.corner]) - own.position;
        for (int i = 0; i < LANES; ++i)
        {
            coupling[i] *= std::sqrt(own.aperture.GetGain(Unit(way), Length(way), carriers[i]));
        }
    }
}

} // namespace ns3::thz
