// SPDX-License-Identifier: GPL-2.0-only

#include "channel/array-link.h"
#include "core/chebyshev.h"
#include "core/compat.h"
#include "core/memory.h"
#include "field/array-field.h"
#include "motion/lattice.h"

#include <algorithm>
#include <cstring>
#include <numeric>

namespace ns3::thz
{

namespace
{

constexpr double TOLERANCE = 1e-3; //!< of an array factor's interpolation over the band
constexpr double LEFT_OUT = 1e-6;  //!< the share of the power that dropped rays may have
constexpr double FAINT =
    2e-4; //!< a ray whose field a beam pair weakens to this, beside the strongest, is not summed
constexpr size_t MAX_BEAMS = 256; //!< kept at each end

/** @return the number of blocks of LANES that hold a count */
size_t
CountBlocks(size_t count)
{
    return (count + LANES - 1) / LANES;
}

/** @return the field between two elements that send these fields along a path */
PathField
Polarise(PathField field, bool isTracked, const Vec3& sent, const Vec3& heard)
{
    const Vec3 s[] = {Across(field.departure), Across(field.arrival)};
    const double in[] = {Dot(sent, s[0]), Dot(sent, Cross(field.departure, s[0]))};
    const double out[] = {Dot(heard, s[1]), Dot(heard, Cross(field.arrival, s[1]))};
    const auto& at = field.polarization.at;
    for (int i = 0; i < LANES; ++i)
    {
        if (!isTracked)
        {
            field.amplitude.Set(i, Length(sent) * Length(heard) * field.amplitude[i]);
        }
        else if (!field.path)
        {
            // A ray of diffuse fading has one amplitude, and keeps the polarisation
            field.amplitude.Set(i, (out[0] * in[0] + out[1] * in[1]) * field.amplitude[i]);
        }
        else
        {
            const Phasor passed = out[0] * (in[0] * at[0][0][i] + in[1] * at[0][1][i]) +
                                  out[1] * (in[0] * at[1][0][i] + in[1] * at[1][1][i]);
            field.amplitude.Set(i, field.coupling[i] * field.shadow[i] * passed);
        }
    }
    return field;
}

} // namespace

void
ArrayLink::Weighting::Update(const PhasedArrayModel& array)
{
    const PhasedArrayModel::ComplexVector now = GetWeights(array);
    const size_t count = SizeOf(now);
    if (count == values.size() && std::memcmp(&now[0], values.data(), count * sizeof(Complex)) == 0)
    {
        return;
    }
    values.assign(&now[0], &now[0] + count);
    digest = 0;
    for (const Complex& value : values)
    {
        digest = Digest(digest, {value.real(), value.imag()});
    }
}

ArrayLink::ArrayLink(const std::function<void(const FieldVisitor&)>& visitAll,
                     const ThzMedium& medium,
                     std::array<Side, 2> sides,
                     const std::vector<double>& frequencies,
                     double slack)
    : m_sides(std::move(sides)),
      m_count(frequencies.size())
{
    const auto getWavelength = [&medium](double f) {
        return LIGHT_SPEED / (f * GetCheckedIndex(medium, f));
    };
    const double centre = (frequencies.front() + frequencies.back()) / 2;
    const double wavelength = getWavelength(centre);
    double reach = 2 * slack;
    for (Side& side : m_sides)
    {
        double& radius = m_radii[&side - m_sides.data()];
        for (Vec3& place : side.ports.places)
        {
            place = wavelength * place;
            radius = Max(radius, Length(place));
        }
        reach += radius;
    }
    Known known;
    visitAll([&](const FieldBatch& batch) { Collect(batch, known); });
    Prune();
    for (Side& side : m_sides)
    {
        side.ports.getField = nullptr;
    }

    // The array factors are smooth in frequency, so they are found at a few nodes
    const Interpolation band(frequencies, 2 * PI * reach / (wavelength * centre), TOLERANCE);
    for (const double node : band.nodes)
    {
        m_perMetre.push_back(1 / getWavelength(node));
    }
    m_shares.resize(CountBlocks(m_count) * band.nodes.size());
    for (size_t i = 0; i < m_count; ++i)
    {
        for (size_t node = 0; node < band.nodes.size(); ++node)
        {
            m_shares[i / LANES * band.nodes.size() + node][i % LANES] = band.GetShare(i, node);
        }
    }
}

void
ArrayLink::Collect(const FieldBatch& batch, Known& known)
{
    const Ports& first = m_sides[0].ports;
    const Ports& second = m_sides[1].ports;
    const size_t blocks = CountBlocks(m_count);
    for (const PathField& field : batch.fields)
    {
        const Vec3& d0 = batch.swapped ? field.arrival : field.departure;
        const Vec3& d1 = batch.swapped ? field.departure : field.arrival;
        const auto [entry, isNew] =
            known.try_emplace({d0.x, d0.y, d0.z, d1.x, d1.y, d1.z}, Collected{m_rays.size(), {}});
        auto& [index, sent] = entry->second;
        if (isNew)
        {
            for (const int side : {0, 1})
            {
                for (uint32_t n = 0; n < m_sides[side].ports.polarizations; ++n)
                {
                    sent[side][n] = m_sides[side].ports.getField(side == 0 ? d0 : d1, n);
                }
            }
            Ray& ray = m_rays.emplace_back(
                Ray{{d0, d1},
                    field.length,
                    0,
                    {},
                    std::vector<Phasors>(blocks * first.polarizations * second.polarizations)});
            for (size_t n = 0; n < first.ports.size() * second.ports.size(); ++n)
            {
                // Fresnel's term in both offsets across the path
                const Vec3 centres[] = {first.GetCentre(first.ports[n / second.ports.size()]),
                                        second.GetCentre(second.ports[n % second.ports.size()])};
                const Vec3& a = centres[batch.swapped];
                const Vec3 b =
                    UnfoldFromB(batch.link, batch.pathSet, field, centres[!batch.swapped]);
                ray.crossings.push_back(
                    (Dot(a, b) - Dot(a, field.departure) * Dot(b, field.departure)) /
                    Max(field.length, 1e-9));
            }
        }
        Ray& ray = m_rays[index];
        for (uint32_t n = 0; n < first.polarizations * second.polarizations; ++n)
        {
            const Vec3 own[] = {sent[0][n / second.polarizations],
                                sent[1][n % second.polarizations]};
            const Phasors received = batch.GetReceived(Polarise(field,
                                                                batch.link.options.IsTracked(),
                                                                own[batch.swapped],
                                                                own[!batch.swapped]));
            for (size_t i = 0; i < batch.count; ++i)
            {
                Phasors& block = ray.fields[n * blocks + (batch.first + i) / LANES];
                const int lane = (batch.first + i) % LANES;
                block.Set(lane, block[lane] + received[i]);
                ray.size = Max(ray.size, Norm(block[lane]));
            }
        }
    }
}

void
ArrayLink::Prune()
{
    std::stable_sort(m_rays.begin(), m_rays.end(), [](const Ray& a, const Ray& b) {
        return a.size > b.size;
    });
    double allowed =
        LEFT_OUT *
        std::accumulate(m_rays.begin(), m_rays.end(), 0.0, [](double sum, const Ray& ray) {
            return sum + ray.size;
        });
    while (!m_rays.empty() && m_rays.back().size <= allowed)
    {
        allowed -= m_rays.back().size;
        m_rays.pop_back();
    }
    for (Ray& ray : m_rays)
    {
        ray.size = std::sqrt(ray.size);
    }
}

THZ_VECTORIZED void
ArrayLink::Form(int side, const Weighting& weights, Beam& beam) const
{
    const Ports& array = m_sides[side].ports;
    const size_t blocks = CountBlocks(m_rays.size());
    const size_t nodes = m_perMetre.size();
    const double nearest = 1 / (4 * PI * m_perMetre[0]);
    beam.factors.assign(array.ports.size() * nodes * blocks, {});
    for (size_t block = 0; block < blocks; ++block)
    {
        Lanes x;
        Lanes y;
        Lanes z;
        Lanes length;
        for (int i = 0; i < LANES; ++i)
        {
            const Ray& ray = m_rays[std::min(block * LANES + i, m_rays.size() - 1)];
            x[i] = ray.directions[side].x;
            y[i] = ray.directions[side].y;
            z[i] = ray.directions[side].z;
            length[i] = Max(ray.length, nearest);
        }
        for (size_t port = 0; port < array.ports.size(); ++port)
        {
            for (size_t e = 0; e < array.ports[port].elements.size(); ++e)
            {
                const Vec3 place = array.places[array.ports[port].elements[e]];
                const Complex own = weights.values[array.ports[0].elements[e]];
                Lanes excess;
                Phasors weight;
                THZ_SIMD
                for (int i = 0; i < LANES; ++i)
                {
                    const double change =
                        Dot(place, place) -
                        2 * length[i] * (place.x * x[i] + place.y * y[i] + place.z * z[i]);
                    const double distance =
                        Max(std::sqrt(std::abs(length[i] * length[i] + change)), nearest);
                    const double inverse = 1 / (distance * (length[i] + distance));
                    excess[i] = change * distance * inverse;
                    weight.Set(i,
                               length[i] * (length[i] + distance) * inverse *
                                   Phasor{own.real(), own.imag()});
                }
                for (size_t node = 0; node < nodes; ++node)
                {
                    Phasors& factor = beam.factors[(port * nodes + node) * blocks + block];
                    const double perMetre = m_perMetre[node];
                    THZ_SIMD
                    for (int i = 0; i < LANES; ++i)
                    {
                        factor.Set(i, factor[i] + weight[i] * Turn(-excess[i] * perMetre));
                    }
                }
            }
        }
    }
}

void
ArrayLink::Outline(int side, const Weighting& weights, Beam& beam) const
{
    const Ports& array = m_sides[side].ports;
    double peak = 0;
    for (const uint32_t element : array.ports[0].elements)
    {
        peak += std::sqrt(Square(weights.values[element].real()) +
                          Square(weights.values[element].imag()));
    }
    // By Bernstein's inequality, a pattern is steep only as far as it is under its peak
    const double steepest = 2 * PI * m_perMetre.back() * m_radii[side];
    const size_t blocks = CountBlocks(m_rays.size());
    for (size_t ray = 0; ray < m_rays.size(); ++ray)
    {
        double least = HUGE_VAL;
        double most = 0;
        for (size_t row = 0; row < array.ports.size() * m_perMetre.size(); ++row)
        {
            const double power = Norm(beam.factors[row * blocks + ray / LANES][ray % LANES]);
            least = Min(least, power);
            most = Max(most, power);
        }
        beam.gains.push_back({std::sqrt(most), steepest * std::sqrt(Max(0, Square(peak) - least))});
    }
}

void
ArrayLink::Aim(const Weights& weights)
{
    for (const int side : {0, 1})
    {
        if (Beam& beam = GetBeam(side, *weights[side]); beam.gains.empty())
        {
            Outline(side, *weights[side], beam);
        }
    }
}

ArrayLink::Gain
ArrayLink::GetGain(size_t ray) const
{
    const Gain& a = m_beams[0][m_last[0]].gains[ray];
    const Gain& b = m_beams[1][m_last[1]].gains[ray];
    return {m_rays[ray].size * a.size * b.size,
            m_rays[ray].size * (a.slope * b.size + a.size * b.slope)};
}

ArrayLink::Beam&
ArrayLink::GetBeam(int side, const Weighting& weights)
{
    // A scan stays on a beam or goes on to the next, so the search starts at the last
    std::deque<Beam>& beams = m_beams[side];
    for (size_t i = 0; i < beams.size(); ++i, m_last[side] = (m_last[side] + 1) % beams.size())
    {
        if (beams[m_last[side]].digest == weights.digest)
        {
            return beams[m_last[side]];
        }
    }
    if (beams.size() == MAX_BEAMS)
    {
        beams.pop_front();
    }
    m_last[side] = beams.size();
    Beam& beam = beams.emplace_back(Beam{weights.digest, {}, {}});
    ++m_made;
    Form(side, weights, beam);
    return beam;
}

THZ_VECTORIZED void
ArrayLink::Sum(const Beam& first, const Beam& second)
{
    const auto& ports0 = m_sides[0].ports.ports;
    const auto& ports1 = m_sides[1].ports.ports;
    const size_t rayBlocks = CountBlocks(m_rays.size());
    const size_t blocks = CountBlocks(m_count);
    const size_t nodes = m_perMetre.size();
    m_response.resize(ports0.size() * ports1.size() * m_count);
    m_factors.resize(rayBlocks * nodes);
    m_powers.resize(rayBlocks);
    m_sums.resize(blocks);
    Phasors* const factors = m_factors.data();
    Lanes* const powers = m_powers.data();
    Phasors* const sums = m_sums.data();
    for (size_t pair = 0; pair < ports0.size() * ports1.size(); ++pair)
    {
        // Both arrays' factors on each ray, at the nodes
        const size_t p0 = pair / ports1.size();
        const size_t p1 = pair % ports1.size();
        double strongest = 0;
        for (size_t block = 0; block < rayBlocks; ++block)
        {
            Lanes ahead{};
            Lanes size{};
            for (size_t r = block * LANES; r < std::min(m_rays.size(), (block + 1) * LANES); ++r)
            {
                const Ray& ray = m_rays[r];
                ahead[r % LANES] = ray.crossings[pair] + Dot(ray.directions[0], m_offsets[0]) +
                                   Dot(ray.directions[1], m_offsets[1]);
                size[r % LANES] = ray.size;
            }
            Lanes power{};
            for (size_t node = 0; node < nodes; ++node)
            {
                const Phasors& a = first.factors[(p0 * nodes + node) * rayBlocks + block];
                const Phasors& b = second.factors[(p1 * nodes + node) * rayBlocks + block];
                Phasors& both = factors[block * nodes + node];
                const double perMetre = m_perMetre[node];
                THZ_SIMD
                for (int i = 0; i < LANES; ++i)
                {
                    both.Set(i, a[i] * b[i] * Turn(ahead[i] * perMetre));
                    power[i] = Max(power[i], size[i] * size[i] * Norm(both[i]));
                }
            }
            powers[block] = power;
            strongest = Max(strongest, *std::max_element(power.begin(), power.end()));
        }

        // Interpolated to each frequency, times the ray's own field there
        const size_t polarization =
            ports0[p0].polarization * m_sides[1].ports.polarizations + ports1[p1].polarization;
        const double least = Max(Square(FAINT) * strongest, Square(m_floor));
        std::fill_n(sums, blocks, Phasors{});
        for (size_t r = 0; r < m_rays.size(); ++r)
        {
            for (size_t block = 0; block < blocks && powers[r / LANES][r % LANES] > least; ++block)
            {
                Phasors factor{};
                for (size_t node = 0; node < nodes; ++node)
                {
                    const Phasor value = factors[r / LANES * nodes + node][r % LANES];
                    const Lanes& shares = m_shares[block * nodes + node];
                    THZ_SIMD
                    for (int i = 0; i < LANES; ++i)
                    {
                        factor.Set(i, factor[i] + shares[i] * value);
                    }
                }
                const Phasors& field = m_rays[r].fields[polarization * blocks + block];
                Phasors& sum = sums[block];
                THZ_SIMD
                for (int i = 0; i < LANES; ++i)
                {
                    sum.Set(i, sum[i] + factor[i] * field[i]);
                }
            }
        }
        for (size_t i = 0; i < m_count; ++i)
        {
            m_response[pair * m_count + i] = {sums[i / LANES].re[i % LANES],
                                              sums[i / LANES].im[i % LANES]};
        }
    }
}

const std::vector<Complex>&
ArrayLink::GetResponse(const Weights& weights, const std::array<Vec3, 2>& offsets, double floor)
{
    const Beam& first = GetBeam(0, *weights[0]);
    const Beam& second = GetBeam(1, *weights[1]);
    if (m_response.empty() || m_digests != std::array{first.digest, second.digest} ||
        m_offsets != offsets || m_floor != floor)
    {
        m_digests = {first.digest, second.digest};
        m_offsets = offsets;
        m_floor = floor;
        Sum(first, second);
    }
    return m_response;
}

size_t
ArrayLink::GetBytes() const
{
    size_t bytes =
        sizeof(*this) + m_shares.size() * sizeof(Lanes) + m_response.size() * sizeof(Complex);
    if (!m_rays.empty())
    {
        bytes += m_rays.size() * (sizeof(Ray) + m_rays[0].fields.size() * sizeof(Phasors) +
                                  m_rays[0].crossings.size() * sizeof(double));
    }
    for (const int side : {0, 1})
    {
        const std::deque<Beam>& beams = m_beams[side];
        bytes += m_sides[side].ports.places.size() * (sizeof(Vec3) + sizeof(uint32_t));
        bytes += beams.empty() ? 0
                               : beams.size() * (sizeof(Beam) + GetCapacity(beams[0].factors) +
                                                 GetCapacity(beams[0].gains));
    }
    return bytes;
}

} // namespace ns3::thz
