// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/fading.h"

#include <random>

namespace ns3::thz
{

namespace
{

constexpr int FIRST_ORDER_RAYS = 12; //!< enough for a Rayleigh amplitude
constexpr int SECOND_ORDER_RAYS = 3; //!< these lobes come in dozens

/** Lobes are as wide as at this wavenumber in rad/m, so that all band plans see one field. */
constexpr double REFERENCE_WAVENUMBER = 2 * PI / 1e-3;

constexpr int RUNG_RAYS = 3;        //!< on each rung of the ladder
constexpr double RUNG_STEP = 0.14;  //!< the logarithm of the ratio of two rungs' lengths
constexpr double SWAY = 0.02;       //!< how far an end's movement changes a ray's length, over it
constexpr double LEAST_RUNG = 1e-5; //!< a rung with less of the ladder's power has no rays

/** Numbers from 0 to 1 that depend on the seed and a key alone: not on a link, nor on call order.
 */
class Draws
{
  public:
    Draws(const Link& link, uint32_t first, uint32_t second, int count)
    {
        std::seed_seq{static_cast<uint32_t>(link.options.seed), first, second}.generate(m_bits,
                                                                                        m_bits +
                                                                                            count);
    }

    double operator()(int i) const
    {
        return (m_bits[i] + 0.5) * 0x1p-32;
    }

  private:
    uint32_t m_bits[3 * FIRST_ORDER_RAYS];
};

int
CountRays(const Lobe& lobe)
{
    return lobe.mirror ? SECOND_ORDER_RAYS : FIRST_ORDER_RAYS;
}

} // namespace

FadingPowers::FadingPowers(const DiffusePower& diffuse)
{
    const std::vector<Lobe>& all = diffuse.GetIntegral().GetLobes();
    std::vector<PowerSum> sums(all.size());
    for (const DiffuseIntegral::Patch& patch : diffuse.GetIntegral().GetPatches())
    {
        for (int i = 0; i < patch.elements->count; ++i)
        {
            sums[patch.lobe].Add(patch.elements->GetPower(i), patch.elements->length[i]);
        }
    }
    for (size_t i = 0; i < all.size(); ++i)
    {
        if (!sums[i].IsEmpty())
        {
            lobes.emplace(std::tuple(all[i].face, all[i].mirror, all[i].reversed),
                          diffuse.MakeDiffuseTap(1.0 / CountRays(all[i]) * sums[i].power,
                                                 sums[i].GetLength()));
        }
    }

    // An arrival is shared between two rungs, so that their powers are continuous
    std::map<int, PowerSum> ladder;
    double total = 0;
    for (const Arrival& arrival : diffuse.GetFindings().arrivals)
    {
        const double place = std::log(arrival.length) / RUNG_STEP;
        const int below = std::floor(place);
        ladder[below].Add((below + 1 - place) * arrival.power, arrival.length);
        ladder[below + 1].Add((place - below) * arrival.power, arrival.length);
        total += arrival.power[0];
    }
    for (const auto& [rung, sum] : ladder)
    {
        if (sum.power[0] >= LEAST_RUNG * total)
        {
            rungs.emplace(rung,
                          diffuse.MakeDiffuseTap(1.0 / RUNG_RAYS * sum.power, sum.GetLength()));
        }
    }
}

void
Fading::Draw(const Link& link, const std::vector<Lobe>& lobes, const FadingPowers& powers)
{
    m_scatterers.clear();
    DrawLobes(link, lobes, powers);
    DrawLadder(link, powers);
}

void
Fading::DrawLadder(const Link& link, const FadingPowers& powers)
{
    for (const auto& [rung, tap] : powers.rungs)
    {
        const Draws uniform(link, rung, UINT32_MAX, 4 * RUNG_RAYS);
        for (int i = 0; i < RUNG_RAYS; ++i)
        {
            const double z = 2 * uniform(4 * i) - 1;
            const Phasor level = std::sqrt(1 - z * z) * Turn(uniform(4 * i + 1));
            const Vec3 axis{level.re, level.im, z};
            Scatterer ray{tap,
                          {},
                          {},
                          std::exp(RUNG_STEP * (rung + uniform(4 * i + 2) - 0.5)),
                          uniform(4 * i + 3)};

            // A plane wave at each end, which turns back now and then so as to stay on its rung
            const double sway = SWAY * ray.length;
            for (const auto& [end, direction] :
                 {std::pair(&link.a, &ray.departure), {&link.b, &ray.arrival}})
            {
                const double offset = std::remainder(Dot(end->position, axis), 4 * sway);
                *direction = offset < 0 ? axis : -axis;
                ray.length += std::abs(offset) - sway;
            }
            ray.length = Max(ray.length, link.GetDistance());
            m_scatterers.push_back(ray);
        }
    }
}

void
Fading::DrawLobes(const Link& link, const std::vector<Lobe>& lobes, const FadingPowers& powers)
{
    for (const Lobe& lobe : lobes)
    {
        const auto found = powers.lobes.find({lobe.face, lobe.mirror, lobe.reversed});
        if (found == powers.lobes.end())
        {
            continue;
        }
        const int count = CountRays(lobe);
        const DiffuseTap& tap = found->second;
        const Face* faces = link.geometry->GetFaces().data();
        const Draws uniform(link,
                            lobe.face - faces,
                            lobe.mirror ? lobe.mirror - faces + 1 : 0,
                            3 * count);
        const Focus focus = GetWideFocus(lobe, REFERENCE_WAVENUMBER);
        for (int i = 0; i < count; ++i)
        {
            const Phasor normal =
                std::sqrt(-2 * std::log(uniform(3 * i))) * Turn(uniform(3 * i + 1));
            const double x = focus.sigmaX * normal.re;
            const double y = focus.sigmaY * normal.im + focus.shear * x;
            const Vec3 point = lobe.specular + x * lobe.face->u + y * lobe.face->v;
            m_scatterers.push_back(
                {tap,
                 lobe.GetDeparture(lobe.reversed, point),
                 lobe.GetDeparture(!lobe.reversed, point),
                 Length(point - lobe.sources[0]) + Length(point - lobe.sources[1]),
                 uniform(3 * i + 2)});
        }
    }
}

void
Fading::AddRays(const Link& link,
                const Interval& span,
                const Carriers& carriers,
                std::vector<PathField>& fields) const
{
    for (const auto& [tap, departure, arrival, length, phase] : m_scatterers)
    {
        PathField& field = fields.emplace_back();
        field.departure = departure;
        field.arrival = arrival;
        field.length = length;
        field.lossLength = link.GetLossLength(tap.length);
        field.closingSpeed = link.GetClosingSpeed(departure, arrival);
        field.polarization = {}; // the tap has the antennas in it already
        field.coupling = {};
        field.shadow = {};
        for (int i = 0; i < LANES; ++i)
        {
            const double level =
                tap.GetLevel((carriers.frequency[i] - span.Centre()) * span.Scale());
            field.amplitude.Set(i, FastExp(0.5 * Min(0, level)) * Turn(phase));
        }
    }
}

} // namespace ns3::thz
