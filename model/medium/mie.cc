// SPDX-License-Identifier: GPL-2.0-only

#include "medium/mie.h"

#include "core/math.h"
#include "core/message.h"

#include <algorithm>
#include <unordered_map>

namespace ns3::thz
{

namespace
{

constexpr double LARGEST_SERIES = 2000; //!< the size x beyond which the asymptote takes over
constexpr double SIZE_STEP = 0.005;     //!< the most, in ln x, between the sizes that are summed
constexpr double TAIL = 5;              //!< standard deviations of size that are summed
constexpr double LEAST_SPREAD = 1e-4;   //!< in ln D; below this all spheres have one size
constexpr size_t MAX_MEMO = 1 << 16;    //!< entries

/** @return psi_n'(z) / psi_n(z) for n up to the last, by the recurrence that is stable downwards */
template <typename Number>
std::vector<Number>
LogDerivatives(Number z, size_t last)
{
    const double size = std::abs(z);
    const Number inverse = 1.0 / z;
    std::vector<Number> values(last + 1);
    Number d = 0;
    for (size_t n = std::max<size_t>(last, size + 8 * std::cbrt(size)) + 8; n > 0; --n)
    {
        const Number ratio = static_cast<double>(n) * inverse;
        d = ratio - 1.0 / (d + ratio);
        if (n <= last + 1)
        {
            values[n - 1] = d;
        }
    }
    return values;
}

/** Bohren and Huffman, "Absorption and scattering of light by small particles", section 4.8. */
double
SumMieSeries(double x, Complex index)
{
    const Complex m = std::conj(index); // the book's fields vary as exp(-i omega t)
    const auto last = static_cast<size_t>(x + 4.05 * std::cbrt(x) + 2);
    const auto inside = LogDerivatives(m * x, last);
    const auto outside = LogDerivatives(x, last);
    Complex before(std::cos(x), std::sin(x)); // xi = psi - i chi, of order n - 2
    Complex previous(std::sin(x), -std::cos(x));
    double sum = 0;
    for (size_t n = 1; n <= last; ++n)
    {
        Complex xi = (2.0 * n - 1) / x * previous - before;
        if (n > x)
        {
            xi.real(previous.real() / (outside[n] + n / x)); // upwards, psi would cancel away
        }
        for (const Complex factor : {inside[n] / m + n / x, inside[n] * m + n / x})
        {
            const Complex term = (factor * xi.real() - previous.real()) / (factor * xi - previous);
            sum += (2.0 * n + 1) * term.real();
        }
        before = previous;
        previous = xi;
    }
    return 2 * sum / (x * x);
}

/** Van de Hulst's anomalous diffraction, with the edge term of Nussenzveig and Wiscombe. */
double
LargeSphereExtinction(double x, Complex index)
{
    const Complex w = Complex(0, 2 * x) * (index - 1.0);
    const Complex k = std::abs(w) < 1e-2 ? w * (1.0 / 3 - w * (1.0 / 8 - w / 30.0))
                                         : 0.5 + std::exp(-w) / w + (std::exp(-w) - 1.0) / (w * w);
    return 2 * k.real() * (2 + 1.9924 / std::cbrt(x * x));
}

class MiePopulation : public Absorber
{
  public:
    explicit MiePopulation(const Population& spheres)
        : m_spheres(spheres),
          m_spread(std::log(spheres.deviation)),
          m_step(std::min(m_spread / 4, 0.02))
    {
    }

    void Check(double fMin, double fMax) const override
    {
        m_spheres.range.Require(fMin, fMax);
    }

    /** A spread of sizes is slow to sum but smooth in frequency, so it is interpolated. */
    double At(double frequency) const override
    {
        if (m_spread < LEAST_SPREAD)
        {
            const double q = MieExtinction(GetSize(frequency), m_spheres.index(frequency));
            return std::max(0.0, q) * GetShadow();
        }
        const double position = std::log(frequency) / m_step;
        const long node = std::lround(std::floor(position));
        const double t = position - node;
        const double logarithm = -t * (t - 1) * (t - 2) / 6 * GetNode(node - 1) +
                                 (t + 1) * (t - 1) * (t - 2) / 2 * GetNode(node) -
                                 (t + 1) * t * (t - 2) / 2 * GetNode(node + 1) +
                                 (t + 1) * t * (t - 1) / 6 * GetNode(node + 2);
        return std::exp(logarithm) * GetShadow();
    }

    double GetResolution(double fMin, double fMax) const override
    {
        // Spheres of one size ring; a spread of sizes smooths that out.
        const double ringing = 0.1 * fMin / (GetSize(fMin) * std::abs(m_spheres.index(fMin)));
        return std::min(Absorber::GetResolution(fMin, fMax),
                        std::max(ringing, m_spread * fMin / 2));
    }

  private:
    /** @return x of the median sphere */
    double GetSize(double frequency) const
    {
        return PI * m_spheres.diameter * frequency / LIGHT_SPEED;
    }

    /** @return the area that median spheres would shade, in 1/m */
    double GetShadow() const
    {
        return m_spheres.concentration * PI / 4 * Square(m_spheres.diameter);
    }

    /** @return ln Integrate() at a frequency of exp(node m_step) */
    double GetNode(long node) const
    {
        if (m_nodes.size() > MAX_MEMO)
        {
            m_nodes.clear();
        }
        const auto [entry, isNew] = m_nodes.try_emplace(node);
        if (isNew)
        {
            entry->second = std::log(std::max(Integrate(std::exp(node * m_step)), 1e-300));
        }
        return entry->second;
    }

    /** @return the mean cross-section, over the median sphere's shadow */
    double Integrate(double frequency) const
    {
        const Complex index = m_spheres.index(frequency);
        if (index != m_index || m_efficiencies.size() > MAX_MEMO)
        {
            m_efficiencies.clear();
            m_index = index;
        }
        // A cross-section grows as D^6 at most, and as D^2 once the sphere delays a wave by 4 rad.
        const double median = std::log(GetSize(frequency));
        const double variance = Square(m_spread);
        const double large = std::log(2 + 2 / (std::abs(index - 1.0) + 1e-12));
        const double low = median + 2 * variance - TAIL * m_spread;
        const double high =
            std::clamp(large, median + 2 * variance, median + 6 * variance) + TAIL * m_spread;

        // The sizes lie on one lattice in ln x for all frequencies, so its error is smooth too.
        const double step = std::min(SIZE_STEP, m_spread / 8);
        double sum = 0;
        for (long i = std::lround(low / step); i * step < high; ++i)
        {
            const double offset = i * step - median;
            const auto [entry, isNew] = m_efficiencies.try_emplace(i);
            if (isNew)
            {
                entry->second = MieExtinction(std::exp(median + offset), index);
            }
            sum += entry->second * std::exp(2 * offset - offset * offset / (2 * variance));
        }
        return sum * step / (m_spread * std::sqrt(2 * PI));
    }

    Population m_spheres;
    double m_spread;                                         //!< ln of the deviation
    double m_step;                                           //!< between nodes, in ln f
    mutable std::unordered_map<long, double> m_nodes;        //!< see GetNode()
    mutable Complex m_index;                                 //!< of the spheres last summed
    mutable std::unordered_map<long, double> m_efficiencies; //!< theirs, by place in the lattice
};

class RayleighPopulation : public Absorber
{
  public:
    explicit RayleighPopulation(const Population& spheres)
        : m_spheres(spheres),
          m_variance(Square(std::log(spheres.deviation)))
    {
    }

    void Check(double fMin, double fMax) const override
    {
        m_spheres.range.Require(fMin, fMax);
        // Half of the scattering comes from spheres above this diameter.
        const double diameter = m_spheres.diameter * std::exp(6 * m_variance);
        if (PI * diameter * fMax / LIGHT_SPEED > 0.5)
        {
            WarnOnce("Rayleigh particles",
                     Text("Scattering=Rayleigh does not hold at ",
                          FormatFrequency(fMax),
                          ", where particles of ",
                          diameter,
                          " m and more do half of the scattering; use Scattering=Mie"));
        }
    }

    double At(double frequency) const override
    {
        const Complex index = m_spheres.index(frequency);
        const Complex eps = index * index;
        return m_spheres.concentration * 2 * std::pow(PI, 5) / 3 *
               std::pow(frequency / LIGHT_SPEED, 4) * std::norm((eps - 1.0) / (eps + 2.0)) *
               std::pow(m_spheres.diameter, 6) * std::exp(18 * m_variance);
    }

  private:
    Population m_spheres;
    double m_variance; //!< of ln D
};

} // namespace

double
MieExtinction(double x, Complex index)
{
    return x < LARGEST_SERIES ? SumMieSeries(x, index) : LargeSphereExtinction(x, index);
}

std::unique_ptr<Absorber>
MakeMieExtinction(const Population& spheres)
{
    return std::make_unique<MiePopulation>(spheres);
}

std::unique_ptr<Absorber>
MakeRayleighScattering(const Population& spheres)
{
    return std::make_unique<RayleighPopulation>(spheres);
}

} // namespace ns3::thz
