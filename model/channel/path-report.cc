// SPDX-License-Identifier: GPL-2.0-only

#include "channel/path-report.h"

#include "diffuse/fading.h"
#include "diffuse/shadow.h"

#include "core/message.h"

#include <algorithm>
#include <map>

namespace ns3::thz
{

namespace
{

/** One frequency, and the medium there. */
struct Carrier
{
    Carriers carriers;
    double absorption; //!< 1/m
    double slowness;   //!< s/m
};

/** @return a / b, or the fallback where b has underflowed */
double
Ratio(double a, double b, double fallback)
{
    return b > 1e-300 ? a / b : fallback;
}

/** Append a route's rays as one path. @param lag what they add to its delay, in s */
void
AddPath(const Link& link,
        const Path& route,
        const RouteTerms& terms,
        const std::vector<Ray>& rays,
        double lag,
        const Carrier& carrier,
        std::vector<ThzPath>& paths)
{
    ThzPath& path = paths.emplace_back();
    path.kind = route.order == 0 ? ThzPath::DIRECT : ThzPath::SPECULAR;
    path.order = route.order;
    path.crossings = route.count - route.order;
    path.points.push_back(ToVector(link.a.position));
    for (uint32_t h = route.first; h < route.first + route.count; ++h)
    {
        if (link.pathSet.interactions[h].reflects)
        {
            path.points.push_back(ToVector(link.pathSet.interactions[h].point));
        }
    }
    path.points.push_back(ToVector(link.b.position));
    path.departure = ToVector(terms.path.fromA);
    path.arrival = ToVector(terms.path.fromB);
    path.length = route.length;

    Complex field;
    double sent = 0;
    double left = 0;
    double extra = 0;
    for (const Ray& ray : rays)
    {
        const Complex part = GetField(ray, carrier.carriers, 0, carrier.absorption);
        field += part;
        sent += Norm(ray.amplitude[0]);
        left += std::norm(part);
        extra += Norm(ray.amplitude[0]) * ray.extra;
    }
    path.delay = Max(route.length / LIGHT_SPEED,
                     route.length * carrier.slowness + lag +
                         Ratio(extra, sent, rays[0].extra) / LIGHT_SPEED);
    path.gain = Min(1, std::norm(field));
    path.spreading = GetSpreading(route.length, carrier.carriers.wavelength[0]);
    path.antennas = Square(terms.coupling[0]) / path.spreading;
    path.absorption = Ratio(left, sent, std::exp(-carrier.absorption * route.length));
    path.blockage = Square(terms.blockage[0]);
    const double others = Square(terms.coupling[0] * terms.blockage[0]);
    path.surfaces = Ratio(path.gain, others * path.absorption, Ratio(sent, others, 0));
}

/** @param splits whether circular waves that are many turns apart become paths of their own */
void
AddRoute(const Link& link,
         const Path& route,
         const Carrier& carrier,
         bool splits,
         std::vector<ThzPath>& paths)
{
    constexpr double MANY_TURNS = 10;
    std::vector<Ray> rays;
    const RouteTerms terms = AddRays(link, route, carrier.carriers, rays);
    const double turns = carrier.carriers.rotation[0].re / (2 * PI); // for each metre of twist
    splits = splits && 2 * std::abs(turns) * route.length > MANY_TURNS;
    std::map<double, std::vector<Ray>> byLag;
    for (const Ray& ray : rays)
    {
        byLag[splits ? ray.twist * turns / carrier.carriers.frequency[0] : 0].push_back(ray);
    }
    for (const auto& [lag, some] : byLag)
    {
        AddPath(link, route, terms, some, lag, carrier, paths);
    }
}

/** Diffuse elements, summed with their power as the weight. */
struct Bundle
{
    double power{0};
    double unblocked{0};
    double length{0};
    double antennas{0};
    Vec3 point;

    void Add(const Link& link, const Lobe& lobe, const Carrier& carrier, const Elements& elements, int i)
    {
        const double weight = elements.power[0][i];
        const Vec3 at = elements.GetPoint(*lobe.face, i);
        double gains = 1;
        for (int side = 0; side < 2; ++side)
        {
            const Aperture& aperture = lobe.ends[side]->aperture;
            gains *= aperture.GetGain(lobe.GetDeparture(side, at),
                                      Length(at - lobe.sources[side]),
                                      carrier);
        }
        power += weight;
        unblocked += Ratio(weight, GetBlockage(link, lobe, at, carrier.wavelength), weight);
        length += weight * elements.length[i];
        antennas += weight * gains;
        point = point + weight * at;
    }

    ThzPath ToPath(const Link& link, const Lobe& lobe, const Carrier& carrier) const
    {
        const Vec3 centre = 1 / power * point;
        ThzPath path;
        path.kind = ThzPath::DIFFUSE;
        path.order = lobe.mirror ? 2 : 1;
        path.points.push_back(ToVector(lobe.ends[0]->position));
        if (lobe.mirror)
        {
            path.points.push_back(ToVector(lobe.GetMirrorPoint(centre)));
        }
        path.points.insert(path.points.end(), {ToVector(centre), ToVector(lobe.ends[1]->position)});
        path.departure = ToVector(lobe.GetDeparture(0, centre));
        path.arrival = ToVector(lobe.GetDeparture(1, centre));
        if (lobe.reversed)
        {
            std::reverse(path.points.begin(), path.points.end());
            std::swap(path.departure, path.arrival);
        }
        path.length = Max(length / power, link.GetDistance());
        path.delay = path.length * carrier.slowness;

        // The elements' power lacks the absorption over the distance between the ends
        path.gain = Min(1, power * std::exp(-carrier.absorption * link.GetDistance()));
        path.spreading = GetSpreading(path.length, carrier.carriers.wavelength[0]);
        path.antennas = antennas / power;
        path.absorption = std::exp(-carrier.absorption * path.length);
        path.blockage = power / unblocked;
        const double beyond = std::exp(-carrier.absorption * (path.length - link.GetDistance()));
        path.surfaces = Ratio(path.gain < 1 ? power : 1,
                              path.spreading * path.antennas * beyond * path.blockage,
                              0);
        return path;
    }
};

void
AddLobes(const Link& link, const Carrier& carrier, bool asElements, std::vector<ThzPath>& paths)
{
    DiffuseIntegral diffuse;
    if (!diffuse.Begin(link))
    {
        return;
    }
    diffuse.Integrate(link, carrier.carriers, carrier.absorption, std::nullopt);
    const std::vector<Lobe>& lobes = diffuse.GetLobes();
    std::vector<Bundle> bundles(lobes.size());
    for (const DiffuseIntegral::Patch& patch : diffuse.GetPatches())
    {
        const Lobe& lobe = lobes[patch.lobe];
        for (int i = 0; i < patch.elements->count; ++i)
        {
            if (patch.elements->power[0][i] > 1e-200)
            {
                Bundle alone;
                Bundle& bundle = asElements ? alone : bundles[patch.lobe];
                bundle.Add(link, lobe, carrier.carriers[0], *patch.elements, i);
                if (asElements)
                {
                    paths.push_back(alone.ToPath(link, lobe, carrier));
                }
            }
        }
    }
    for (size_t i = 0; i < lobes.size(); ++i)
    {
        if (bundles[i].power > 0)
        {
            paths.push_back(bundles[i].ToPath(link, lobes[i], carrier));
        }
    }
}

} // namespace

std::vector<ThzPath>
ListPaths(const Link& link, double frequency, LossModel::Detail detail)
{
    const double absorption = GetCheckedAbsorption(link.medium, {frequency}).front();
    const Carrier carrier{Carriers(link.medium, Repeat(frequency)),
                          absorption,
                          link.medium.GetGroupIndex(frequency) / LIGHT_SPEED};
    std::vector<ThzPath> paths;
    for (const Path& route : link.pathSet.paths)
    {
        AddRoute(link, route, carrier, detail == LossModel::ELEMENTS, paths);
    }
    AddLobes(link, carrier, detail == LossModel::ELEMENTS, paths);
    std::stable_sort(paths.begin(), paths.end(), [](const ThzPath& a, const ThzPath& b) {
        return a.delay < b.delay;
    });
    return paths;
}

std::vector<Complex>
GetTransferFunction(const Link& link,
                    const std::vector<double>& frequencies,
                    const std::vector<double>& extraPhase)
{
    if (!std::is_sorted(frequencies.begin(), frequencies.end()) ||
        (!extraPhase.empty() && extraPhase.size() != frequencies.size()))
    {
        Fail("GetTransferFunction needs rising frequencies, and no extra phase or one for each");
    }
    if (frequencies.empty())
    {
        return {};
    }
    const std::vector<double> k = GetCheckedAbsorption(link.medium, frequencies);
    std::vector<Complex> response(frequencies.size());
    DiffuseIntegral diffuse;
    Fading fading;
    const bool fades = link.options.fading && diffuse.Begin(link);
    std::vector<Ray> rays;
    size_t first = 0;
    for (const Interval& span : GetSpans(frequencies.front(), frequencies.back()))
    {
        const size_t end = std::upper_bound(frequencies.begin(), frequencies.end(), span.high) -
                           frequencies.begin();
        if (fades && first < end)
        {
            const double least = *std::min_element(k.begin() + first, k.begin() + end);
            diffuse.Integrate(link, Carriers(link.medium, span.At(DIFFUSE_X)), least, std::nullopt);
            fading.Draw(link, diffuse);
        }
        for (; first < end; first = std::min(end, first + LANES))
        {
            const size_t count = std::min<size_t>(LANES, end - first);
            Lanes batch = Repeat(frequencies[first]);
            std::copy_n(&frequencies[first], count, batch.begin());
            const Carriers carriers(link.medium, batch);
            rays.clear();
            for (const Path& route : link.pathSet.paths)
            {
                AddRays(link, route, carriers, rays);
            }
            fading.AddRays(span, carriers, rays);
            for (const Ray& ray : rays)
            {
                for (size_t i = 0; i < count; ++i)
                {
                    const Complex field = GetField(ray, carriers, i, k[first + i]);
                    response[first + i] +=
                        extraPhase.empty()
                            ? field
                            : field * std::polar(1.0, -extraPhase[first + i] * ray.length);
                }
            }
        }
    }
    for (Complex& value : response)
    {
        value /= Max(1, std::abs(value));
    }
    return response;
}

} // namespace ns3::thz
