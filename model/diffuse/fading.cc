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

} // namespace

void
Fading::Draw(const Link& link, const DiffuseIntegral& diffuse)
{
    const std::vector<Lobe>& lobes = diffuse.GetLobes();
    std::vector<std::array<double, DIFFUSE_NODES + 1>> sums(lobes.size());
    for (const DiffuseIntegral::Patch& patch : diffuse.GetPatches())
    {
        for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
        {
            for (int i = 0; i < patch.elements->count; ++i)
            {
                sums[patch.lobe][carrier] += patch.elements->power[carrier][i];
                sums[patch.lobe].back() +=
                    patch.elements->power[carrier][i] * patch.elements->length[i];
            }
        }
    }
    m_scatterers.clear();
    for (size_t index = 0; index < lobes.size(); ++index)
    {
        const Lobe& lobe = lobes[index];
        const double power = sums[index][0] + sums[index][1] + sums[index][2];
        if (power < 1e-280)
        {
            continue;
        }
        const int count = lobe.mirror ? SECOND_ORDER_RAYS : FIRST_ORDER_RAYS;
        DiffuseTap tap = diffuse.MakeDiffuseTap(sums[index].data(), sums[index].back() / power);
        tap.c[0] -= std::log(count);

        // The draws depend on the seed and the faces alone: not on the link, nor on call order
        const Face* faces = link.geometry->GetFaces().data();
        std::seed_seq key{static_cast<uint32_t>(link.options.seed),
                          static_cast<uint32_t>(lobe.face - faces),
                          static_cast<uint32_t>(lobe.mirror ? lobe.mirror - faces + 1 : 0)};
        uint32_t draws[3 * FIRST_ORDER_RAYS];
        key.generate(draws, draws + 3 * count);
        auto uniform = [&](int i) { return (draws[i] + 0.5) * 0x1p-32; };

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
