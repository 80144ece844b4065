// SPDX-License-Identifier: GPL-2.0-only

#include "device/nano/pulse-link.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/thz-layered-atmosphere.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace ns3::thz
{

namespace
{

constexpr uint32_t BINS = 128;
constexpr double STEPS = 16; //!< of the lattice, in an octave

/** @return bins that are equally wide in the logarithm, as tissue passes only the lowest
 * frequencies */
Ptr<SpectrumModel>
CreateBins(double fMin, double fMax)
{
    Bands bands(BINS);
    for (uint32_t i = 0; i < BINS; ++i)
    {
        bands[i].fl = i == 0 ? fMin : bands[i - 1].fh;
        bands[i].fh = i + 1 == BINS ? fMax : fMin * std::pow(fMax / fMin, (i + 1.0) / BINS);
        bands[i].fc = (bands[i].fl + bands[i].fh) / 2;
    }
    return Create<SpectrumModel>(bands);
}

/** @return the equivalent bandwidth of a spectrum, (integral S)^2 / integral S^2 */
double
GetBandwidth(const SpectrumValue& spectrum)
{
    const SpectrumValue shape = spectrum / Integral(spectrum);
    return 1 / Integral(shape * shape);
}

} // namespace

bool
PulseLinks::Shape::operator==(const Shape& other) const
{
    return std::tie(duration, fMin, fMax, noiseFigure) ==
           std::tie(other.duration, other.fMin, other.fMax, other.noiseFigure);
}

PulseLinks::PulseLinks(Ptr<ThzSpectrumPropagationLossModel> loss, const Shape& shape)
    : m_loss(loss),
      m_shape(shape),
      m_noise(CreateObject<ThzNoiseModel>())
{
    if (shape.noiseFigure >= 0)
    {
        m_noise->SetAttribute("NoiseFigure", DoubleValue(shape.noiseFigure));
    }
    if (!(shape.fMin < shape.fMax))
    {
        Fail("ThzNanoPhy: MinFrequency is ",
             FormatFrequency(shape.fMin),
             "; allowed: under MaxFrequency, ",
             FormatFrequency(shape.fMax));
    }
    m_pulse = Create<SpectrumValue>(CreateBins(shape.fMin, shape.fMax));
    auto band = m_pulse->ConstBandsBegin();
    for (uint32_t i = 0; i < BINS; ++i, ++band)
    {
        const double x = Square(2 * PI * band->fc * shape.duration);
        (*m_pulse)[i] = x * std::exp(-x);
    }
    const double total = Integral(*m_pulse);
    if (!(total > 1e-100))
    {
        Fail("ThzNanoPhy: a pulse of PulseDuration ",
             shape.duration,
             " s has no energy above MinFrequency, ",
             FormatFrequency(shape.fMin));
    }
    *m_pulse /= total;

    SpectrumValue spread = *m_pulse;
    band = spread.ConstBandsBegin();
    for (uint32_t i = 0; i < BINS; ++i, ++band)
    {
        spread[i] /= band->fl * band->fh; // the bin's mean of 1 / f^2
    }
    m_freeBandwidth = GetBandwidth(spread);
}

const PulseLinks::Shape&
PulseLinks::GetShape() const
{
    return m_shape;
}

PulseResponse
PulseLinks::Compute(const Vector& tx, const Vector& rx) const
{
    const Ptr<const SpectrumModel> bands = m_pulse->GetSpectrumModel();
    const Ptr<ThzMedium> medium = m_loss->GetMedium();
    const SpectrumValue received = *m_pulse * *m_loss->GetGain(ThzEnd{tx}, ThzEnd{rx}, bands);
    const double energy = Integral(received);
    if (!(energy > 1e-200))
    {
        return {1e-200, m_shape.duration, 1 / LIGHT_SPEED};
    }
    double frequency = 0;
    auto band = bands->Begin();
    for (uint32_t i = 0; i < BINS; ++i, ++band)
    {
        frequency += band->fc * (band->fh - band->fl) * received[i] / energy;
    }
    SpectrumValue noise = *m_noise->GetNoise(bands, medium, tx, rx, nullptr);
    noise += 1e-60; // a cold vacuum has none
    return {Integral(received / noise),
            m_shape.duration * std::max(1.0, m_freeBandwidth / GetBandwidth(received)),
            medium->GetGroupIndex(frequency) / LIGHT_SPEED};
}

void
PulseLinks::Refresh()
{
    const uint64_t newest = ThzRevised::GetNewestRevision();
    if (std::exchange(m_newest, newest) == newest)
    {
        return;
    }
    const Ptr<ThzMedium> medium = m_loss->GetMedium();
    const uint64_t revision = std::max(m_loss->GetRevision(), medium->GetRevision());
    if (std::exchange(m_revision, revision) != revision)
    {
        m_lattice.clear();
        m_uniform = !m_loss->GetScene() && !medium->GetPlaneWaves({1, 0, 0}) &&
                    medium->GetChirality(std::sqrt(m_shape.fMin * m_shape.fMax)) == 0.0 &&
                    !DynamicCast<ThzLayeredAtmosphere>(medium);
    }
}

const PulseLinks::Point&
PulseLinks::GetPoint(int index)
{
    auto point = m_lattice.find(index);
    if (point == m_lattice.end())
    {
        const double distance = std::exp2(index / STEPS);
        const PulseResponse response = Compute({}, {distance, 0, 0});
        point = m_lattice
                    .emplace(index,
                             Point{distance, std::log(response.snr * Square(distance)), response})
                    .first;
    }
    return point->second;
}

PulseResponse
PulseLinks::Get(const Vector& tx, const Vector& rx)
{
    Refresh();
    const double distance = Length(ToVec3(tx) - ToVec3(rx));
    if (!m_uniform || distance < 1e-9)
    {
        return Compute(tx, rx);
    }
    const int index = std::floor(STEPS * std::log2(distance));
    const Point& near = GetPoint(index);
    const Point& far = GetPoint(index + 1);
    const double share = (distance - near.distance) / (far.distance - near.distance);
    const auto between = [share](double a, double b) { return a + share * (b - a); };
    return {std::exp(between(near.level, far.level)) / Square(distance),
            between(near.response.width, far.response.width),
            between(near.response.slowness, far.response.slowness)};
}

} // namespace ns3::thz
