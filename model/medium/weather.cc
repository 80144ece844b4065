// SPDX-License-Identifier: GPL-2.0-only

#include "medium/weather.h"

#include "core/math.h"
#include "core/message.h"

#include <algorithm>
#include <functional>

namespace ns3::thz
{

namespace
{

constexpr double DB_PER_KM = 1e-3 / DB_PER_E; //!< in 1/m

/** A smooth law of frequency. */
class Law : public Absorber
{
  public:
    Law(ValidRange range, std::function<double(double)> law)
        : m_range(std::move(range)),
          m_law(std::move(law))
    {
    }

    void Check(double fMin, double fMax) const override
    {
        m_range.Require(fMin, fMax);
    }

    double At(double frequency) const override
    {
        return m_law(frequency);
    }

  private:
    ValidRange m_range;
    std::function<double(double)> m_law;
};

/** One of the regressions of ITU-R P.838-3, tables 1 to 4. */
struct Regression
{
    double slope;           //!< m
    double offset;          //!< c
    double gaussians[5][3]; //!< a, b and c of each

    /** @param x log10 of the frequency in GHz */
    double At(double x) const
    {
        double sum = slope * x + offset;
        for (const auto& [a, b, c] : gaussians)
        {
            sum += a == 0 ? 0 : a * std::exp(-Square((x - b) / c));
        }
        return sum;
    }
};

constexpr Regression LOG_K_H = {-0.18961,
                                0.71147,
                                {{-5.33980, -0.10008, 1.13098},
                                 {-0.35351, 1.26970, 0.45400},
                                 {-0.23789, 0.86036, 0.15354},
                                 {-0.94158, 0.64552, 0.16817}}};
constexpr Regression LOG_K_V = {-0.16398,
                                0.63297,
                                {{-3.80595, 0.56934, 0.81061},
                                 {-3.44965, -0.22911, 0.51059},
                                 {-0.39902, 0.73042, 0.11899},
                                 {0.50167, 1.07319, 0.27195}}};
constexpr Regression ALPHA_H = {0.67849,
                                -1.95537,
                                {{-0.14318, 1.82442, -0.55187},
                                 {0.29591, 0.77564, 0.19822},
                                 {0.32177, 0.63773, 0.13164},
                                 {-5.37610, -0.96230, 1.47828},
                                 {16.1721, -3.29980, 3.43990}}};
constexpr Regression ALPHA_V = {-0.053739,
                                0.83433,
                                {{-0.07771, 2.33840, -0.76284},
                                 {0.56727, 0.95545, 0.54039},
                                 {-0.20238, 1.14520, 0.26809},
                                 {-48.2991, 0.791669, 0.116226},
                                 {48.5833, 0.791459, 0.116479}}};

constexpr const char* USE_DROPLETS = "Above that, give the drops as Particles with Material=Water";

} // namespace

Complex
GetWaterPermittivity(double frequency, double temperature)
{
    const double f = frequency / 1e9;
    const double theta = 300 / temperature - 1;
    const double e0 = 77.66 + 103.3 * theta;
    const double e1 = 0.0671 * e0;
    const double e2 = 3.52;
    const double fp = 20.20 - 146 * theta + 316 * theta * theta;
    const double fs = 39.8 * fp;
    const Complex debye = (e0 - e1) / Complex(1, f / fp) + (e1 - e2) / Complex(1, f / fs) + e2;

    const double terahertz = frequency / 1e12;
    const auto resonance = [&](double strength, double centre, double width) {
        return strength / Complex(Square(centre) - Square(terahertz), width * terahertz) -
               strength / Square(centre);
    };
    const double t = std::clamp(terahertz - 1, 0.0, 1.0);
    return debye +
           t * t * (3 - 2 * t) * (resonance(25.03, 5.11, 4.46) + resonance(282.4, 18.2, 15.4));
}

void
RequireLiquidWater(double temperature, const std::string& owner)
{
    constexpr double COLDEST = 233;
    if (temperature < COLDEST)
    {
        Fail("Temperature is ",
             temperature,
             " K; allowed with ",
             owner,
             ": ",
             COLDEST,
             " K or more");
    }
}

RainLaw
GetRainLaw(double frequency, double elevation, double tilt)
{
    const double q = Square(std::cos(elevation * PI / 180)) * std::cos(2 * tilt * PI / 180);
    const double x = std::log10(frequency / 1e9);
    const double h = std::pow(10, LOG_K_H.At(x)) * (1 + q) / 2;
    const double v = std::pow(10, LOG_K_V.At(x)) * (1 - q) / 2;
    return {h + v, (h * ALPHA_H.At(x) + v * ALPHA_V.At(x)) / (h + v)};
}

std::unique_ptr<Absorber>
MakeRain(double rate, double elevation, double tilt)
{
    const ValidRange range{1e9, 1e12, "RainRate (ITU-R P.838)", USE_DROPLETS};
    return std::make_unique<Law>(range, [=](double frequency) {
        const auto [k, alpha] = GetRainLaw(frequency, elevation, tilt);
        return k * std::pow(rate, alpha) * DB_PER_KM;
    });
}

std::unique_ptr<Absorber>
MakeFog(double density, double temperature)
{
    RequireLiquidWater(temperature, "FogDensity");
    const ValidRange range{0, 1e12, "FogDensity (ITU-R P.840)", USE_DROPLETS};
    return std::make_unique<Law>(range, [=](double frequency) {
        const Complex eps = GetWaterPermittivity(frequency, temperature);
        const double perGram = 0.819 * frequency / 1e9 * -eps.imag() / std::norm(eps + 2.0);
        return 1000 * density * perGram * DB_PER_KM;
    });
}

std::unique_ptr<Absorber>
MakeMolecularScattering(const Air& air)
{
    // The dry term of the radio refractivity (ITU-R P.453), and the depolarisation of air.
    constexpr double DEPOLARIZATION = 0.0279;
    const double square = Square(1 + 77.6e-8 * air.pressure / air.temperature);
    const double scale = 24 * PI * PI * PI / air.GetNumberDensity() *
                         Square((square - 1) / (square + 2)) * (6 + 3 * DEPOLARIZATION) /
                         (6 - 7 * DEPOLARIZATION);
    return std::make_unique<Law>(ValidRange{0, 1e15, "MolecularScattering", ""},
                                 [=](double f) { return scale * Square(Square(f / LIGHT_SPEED)); });
}

} // namespace ns3::thz
