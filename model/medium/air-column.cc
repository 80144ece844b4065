// SPDX-License-Identifier: GPL-2.0-only

#include "medium/air-column.h"

#include "core/message.h"
#include "medium/column-kernel.h"
#include "medium/weather.h"

#include "ns3/log.h"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzAirColumn");

namespace
{

constexpr double EARTH_RADIUS = 6371e3; //!< m
constexpr double BURIED = 20e3;         //!< the ground's air goes on for this far under it, m
constexpr double SPACE = 1e13;          //!< beyond any end, m
constexpr double LEAST_SLOPE = 0.1;     //!< of u; at 0 a duct would trap the ray
constexpr double GRAZING = 10;          //!< a ray may dip this far into the ground, m
constexpr double TROPOPAUSE = 16e3;     //!< m
constexpr double OPAQUE = 1e4;          //!< an optical depth that nothing passes

/** Where the weather's absorbers are, after the levels' gases. */
enum WeatherAbsorber
{
    CLOUD,
    LEVEL_RAIN,
    STEEP_RAIN,
    WEATHER_ABSORBERS
};

/** @return n - 1 at radio frequencies, by ITU-R P.453 */
double
GetRefractivity(const Air& air)
{
    const double hectopascals = air.pressure / 100;
    return 1e-6 * hectopascals / air.temperature * (77.6 + 3.732e5 * air.water / air.temperature);
}

/** @return a positive number, rounded to 13 binary digits */
double
RoundDigits(double x)
{
    int exponent = 0;
    const double mantissa = std::frexp(x, &exponent);
    return std::ldexp(std::round(mantissa * 0x1p13), exponent - 13);
}

/** @return the altitudes of the levels: close enough for the vapour, and at each change */
std::vector<double>
ChooseAltitudes(const AirProfile& profile, const Weather& weather)
{
    const double ground = profile.levels[0];
    const auto spacing = [ground](double z) { return 100 + 0.04 * (z - ground); };
    std::vector<double> altitudes{ground};
    while (altitudes.back() < TOP_OF_AIR)
    {
        const double z = altitudes.back();
        const auto given =
            std::lower_bound(profile.levels.begin(), profile.levels.end(), z + spacing(z) / 5);
        altitudes.push_back(std::min(
            {z + spacing(z), given == profile.levels.end() ? HUGE_VAL : *given, TOP_OF_AIR}));
    }
    for (const double z : {weather.cloudDensity > 0 ? weather.cloudBase : ground,
                           weather.cloudDensity > 0 ? weather.cloudTop : ground,
                           weather.rainRate > 0 ? weather.rainHeight : ground})
    {
        const auto next = std::lower_bound(altitudes.begin(), altitudes.end(), z - 1e-3);
        if (z > ground && *next > z + 1e-3)
        {
            altitudes.insert(next, z);
        }
    }
    return altitudes;
}

/** @return the height of rain by ITU-R P.839: 360 m over the highest air that is above freezing */
double
FindRainHeight(const AirProfile& profile)
{
    double z = TROPOPAUSE;
    while (z > profile.levels[0] && profile.air(z).temperature < 273.15)
    {
        z -= 10;
    }
    return std::max(z, profile.levels[0]) + 360;
}

} // namespace

Slant::Slant(const Vector& from, const Vector& to)
    : low(std::min(from.z, to.z)),
      rise(std::abs(to.z - from.z)),
      run(std::sqrt(Square(to.x - from.x) + Square(to.y - from.y))),
      upward(from.z <= to.z)
{
    if (!(std::abs(from.z) + std::abs(to.z) + run < SPACE / 2))
    {
        Fail("a ray through layered air runs from ", from, " to ", to, "; allowed: finite ends");
    }
}

Slant
Slant::Round() const
{
    Slant rounded = *this;
    rounded.low = std::round(4 * low) / 4;
    rounded.rise = RoundDigits(rise);
    rounded.run = RoundDigits(run);
    return rounded;
}

AirColumn::AirColumn(const AirProfile& profile, const Weather& weather, GasMaker makeGases)
    : m_weather(weather),
      m_makeGases(std::move(makeGases))
{
    if (std::isnan(weather.rainHeight))
    {
        m_weather.rainHeight = FindRainHeight(profile);
    }
    const double ground = profile.levels[0];
    if (weather.cloudDensity > 0 && weather.cloudTop <= std::max(weather.cloudBase, ground))
    {
        Fail("CloudTop is ",
             weather.cloudTop,
             " m; allowed: above CloudBase and the ground, so more than ",
             std::max(weather.cloudBase, ground),
             " m");
    }
    if (weather.rainRate > 0 && m_weather.rainHeight <= ground)
    {
        Fail("RainHeight is ",
             weather.rainHeight,
             " m; allowed: above the ground, at ",
             ground,
             " m");
    }

    m_levels.push_back({ground - BURIED, 0, 1, profile.air(ground)});
    for (const double z : ChooseAltitudes(profile, m_weather))
    {
        const Air air = profile.air(z);
        m_levels.push_back({z, (1 + GetRefractivity(air)) * (EARTH_RADIUS + z), 1, air});
    }
    for (size_t i = 1; i + 1 < m_levels.size(); ++i)
    {
        Level& level = m_levels[i];
        const double thickness = m_levels[i + 1].z - level.z;
        level.slope = std::max((m_levels[i + 1].u - level.u) / thickness, LEAST_SLOPE);
        m_levels[i + 1].u = level.u + level.slope * thickness;
    }
    m_levels[0].slope = m_levels[1].slope;
    m_levels[0].u = m_levels[1].u - BURIED * m_levels[0].slope;
    NS_LOG_INFO(m_levels.size() << " levels; the effective Earth radius at the ground is "
                                << 1 / m_levels[1].slope << " times the true one");

    m_absorbers.resize(m_levels.size() + WEATHER_ABSORBERS);
    auto* const extras = &m_absorbers[m_levels.size()];
    if (weather.cloudDensity > 0)
    {
        const double middle = (std::max(weather.cloudBase, ground) + weather.cloudTop) / 2;
        const double temperature = profile.air(middle).temperature;
        RequireLiquidWater(temperature, "CloudDensity, in the middle of the cloud");
        extras[CLOUD] = MakeFog(weather.cloudDensity, temperature);
    }
    if (weather.rainRate > 0)
    {
        extras[LEVEL_RAIN] = MakeRain(weather.rainRate, 0, weather.rainTilt);
        extras[STEEP_RAIN] = MakeRain(weather.rainRate, 90, weather.rainTilt);
    }
}

template <typename Visit>
double
AirColumn::March(double z, double sine, double length, const Visit& visit) const
{
    const auto above = [](double height, const Level& level) { return height < level.z; };
    size_t shell =
        std::upper_bound(m_levels.begin() + 1, m_levels.end(), z, above) - m_levels.begin() - 1;
    const double u0 = m_levels[shell].u + m_levels[shell].slope * (z - m_levels[shell].z);
    const double t0 = u0 * sine;
    const auto squareAt = [&](size_t i) {
        return (m_levels[i].u - u0) * (m_levels[i].u + u0) + t0 * t0;
    };
    const auto heightAt = [&](double t) {
        const double excess = (t - t0) * (t + t0);
        const double u = u0 + excess / (std::sqrt(std::max(u0 * u0 + excess, 0.0)) + u0);
        return m_levels[shell].z + (u - m_levels[shell].u) / m_levels[shell].slope;
    };
    for (double t = t0;;)
    {
        const bool sinks = t < 0 && shell > 0 && squareAt(shell) > 0;
        const double exit = sinks ? -std::sqrt(squareAt(shell))
                            : shell + 1 < m_levels.size()
                                ? std::sqrt(std::max(squareAt(shell + 1), 0.0))
                                : HUGE_VAL;
        const double step = std::max(exit - t, 0.0) / m_levels[shell].slope;
        if (step >= length)
        {
            const double end = t + length * m_levels[shell].slope;
            visit(shell, length, t, end, heightAt);
            return heightAt(end);
        }
        visit(shell, step, t, exit, heightAt);
        length -= step;
        t = exit;
        sinks ? --shell : ++shell;
    }
}

double
AirColumn::Aim(double from, double to, double length) const
{
    // With no air the law of cosines gives it, and air bends a ray less than the Earth curves.
    const double radius = EARTH_RADIUS + from;
    const double straight = std::clamp(((to - from) * (2 * radius + to - from) - length * length) /
                                           (2 * radius * length),
                                       -1.0,
                                       1.0);
    const double bend = std::min(length / EARTH_RADIUS, 0.2);
    if (length * bend < 0.01)
    {
        return straight;
    }
    const auto miss = [&](double sine) { return March(from, sine, length, [](auto...) {}) - to; };
    const double low = std::max(straight - 5 * bend, -1.0);
    const double high = std::min(straight + bend, 1.0);
    const double lowMiss = miss(low);
    const double highMiss = miss(high);
    if (lowMiss >= 0 || highMiss <= 0)
    {
        return lowMiss >= 0 ? low : high;
    }
    boost::uintmax_t iterations = 60;
    const auto [a, b] = boost::math::tools::toms748_solve(
        miss,
        low,
        high,
        lowMiss,
        highMiss,
        [](double x, double y) { return y - x < 1e-7; },
        iterations);
    return (a + b) / 2;
}

AirRay
AirColumn::Trace(const Slant& slant, bool onward) const
{
    const double ground = GetGround();
    if (slant.low < ground - 500)
    {
        WarnOnce("under the profile",
                 Text("an end at z = ",
                      slant.low,
                      " m is far under the ground of the layered air's Profile, at ",
                      ground,
                      " m, and gets the air of that level; z is altitude"));
    }
    const double low = std::max(slant.low, ground - BURIED / 2);
    const double length = std::max(std::hypot(slant.run, slant.rise), 1e-9);

    // An end far overhead is where the lower one sees it, and so higher over the curved Earth.
    const double sighted = std::clamp((slant.rise - 30e3) / 50e3, 0.0, 1.0);
    const double radius = EARTH_RADIUS + low + slant.rise;
    const double high = low + slant.rise + sighted * (std::hypot(radius, slant.run) - radius);
    double start = low;
    double sine = Aim(low, high, length);
    if (!slant.upward)
    {
        March(low, sine, length, [&](size_t shell, double, double, double t, const auto& heightAt) {
            start = heightAt(t);
            const Level& level = m_levels[shell];
            sine = std::clamp(-t / (level.u + level.slope * (start - level.z)), -1.0, 1.0);
        });
    }

    AirRay ray;
    ray.stretches.reserve(m_levels.size());
    const auto add = [&ray](size_t absorber, size_t level, double part) {
        if (!ray.stretches.empty() && ray.stretches.back().absorber == absorber)
        {
            ray.stretches.back().length += part;
        }
        else if (part > 0)
        {
            ray.stretches.push_back({uint32_t(absorber), uint32_t(level), part});
        }
    };
    const double deepest = std::min(low, ground) - GRAZING;
    const auto cross = [&](size_t shell, double step, double ta, double tb, const auto& heightAt) {
        if (shell + 1 == m_levels.size() || ray.grounded)
        {
            return;
        }
        const Level& level = m_levels[shell];
        const double thickness = m_levels[shell + 1].z - level.z;
        if (shell == 0 && heightAt(std::min(std::max(ta, 0.0), tb)) < deepest)
        {
            ray.grounded = true;
            return;
        }
        const double middle = (ta + tb) / 2;
        const double z = (heightAt(ta) + 4 * heightAt(middle) + heightAt(tb)) / 6;
        const double upper = std::clamp((z - level.z) / thickness, 0.0, 1.0);
        const size_t first = middle < 0 ? shell + 1 : shell;
        const double share = middle < 0 ? upper : 1 - upper;
        const size_t nearest = upper < 0.5 ? shell : shell + 1;
        add(first, first, step * share);
        const double centre = std::max(level.z + thickness / 2, ground);
        if (m_weather.cloudDensity > 0 && centre >= m_weather.cloudBase &&
            centre < m_weather.cloudTop)
        {
            add(m_levels.size() + CLOUD, nearest, step);
        }
        if (m_weather.rainRate > 0 && centre < m_weather.rainHeight)
        {
            const double steep =
                std::min(Square(middle / (level.u + level.slope * (z - level.z))), 1.0);
            add(m_levels.size() + LEVEL_RAIN, nearest, step * (1 - steep));
            add(m_levels.size() + STEEP_RAIN, nearest, step * steep);
        }
        add(2 * shell + 1 - first, 2 * shell + 1 - first, step * (1 - share));
    };
    March(start, sine, onward ? SPACE : length, cross);
    if (ray.grounded && !onward)
    {
        WarnOnce("horizon",
                 Text("the ends of a link ",
                      length / 1000,
                      " km long are beyond each other's horizon, so it has no signal"));
    }
    NS_LOG_DEBUG("from z = " << start << " at " << std::asin(sine) * 180 / PI << " degrees");
    return ray;
}

const Absorber&
AirColumn::GetAbsorber(uint32_t index) const
{
    if (!m_absorbers[index])
    {
        m_absorbers[index] = m_makeGases(m_levels[index].air, m_levels[0].air);
    }
    return *m_absorbers[index];
}

size_t
AirColumn::GetAbsorberCount() const
{
    return m_absorbers.size();
}

double
AirColumn::GetTemperature(uint32_t level) const
{
    return m_levels[level].air.temperature;
}

double
AirColumn::GetGround() const
{
    return m_levels[1].z;
}

double
AirColumn::GetResolution(double fMin, double fMax) const
{
    const auto high = std::find_if(m_levels.begin(), m_levels.end(), [](const Level& level) {
        return level.z >= TROPOPAUSE;
    });
    double step = fMax;
    for (size_t i = 1; i < m_absorbers.size(); ++i)
    {
        if (i == 1 || i == size_t(high - m_levels.begin()) ||
            (i >= m_levels.size() && m_absorbers[i]))
        {
            GetAbsorber(i).Check(fMin, fMax);
            step = std::min(step, GetAbsorber(i).GetResolution(fMin, fMax));
        }
    }
    return step;
}

ColumnSpectrum::ColumnSpectrum(std::shared_ptr<const AirColumn> column,
                               std::vector<double> frequencies)
    : m_column(std::move(column)),
      m_frequencies(std::move(frequencies)),
      m_k(m_column->GetAbsorberCount()),
      m_thermal(m_k.size())
{
}

const std::vector<double>&
ColumnSpectrum::GetAbsorption(uint32_t absorber)
{
    std::vector<double>& k = m_k[absorber];
    if (k.size() != m_frequencies.size())
    {
        const Absorber& cause = m_column->GetAbsorber(absorber);
        const auto [fMin, fMax] = std::minmax_element(m_frequencies.begin(), m_frequencies.end());
        cause.Check(*fMin, *fMax);
        for (const double frequency : m_frequencies)
        {
            k.push_back(cause.At(frequency));
        }
    }
    return k;
}

std::vector<double>
ColumnSpectrum::GetDepth(const AirRay& ray)
{
    std::vector<double> depth(m_frequencies.size(), ray.grounded ? OPAQUE : 0);
    for (const Stretch& stretch : ray.stretches)
    {
        AddDepth(GetAbsorption(stretch.absorber).data(),
                 stretch.length,
                 depth.size(),
                 depth.data());
    }
    return depth;
}

std::vector<double>
ColumnSpectrum::GetEmission(const AirRay& ray, double background)
{
    const auto thermal = [this](double temperature) {
        std::vector<double> noise;
        noise.reserve(m_frequencies.size());
        for (const double frequency : m_frequencies)
        {
            noise.push_back(GetThermalNoise(frequency, temperature));
        }
        return noise;
    };
    std::vector<double> noise = thermal(background);
    for (auto stretch = ray.stretches.rbegin(); stretch != ray.stretches.rend(); ++stretch)
    {
        std::vector<double>& source = m_thermal[stretch->level];
        if (source.empty())
        {
            source = thermal(m_column->GetTemperature(stretch->level));
        }
        PassNoise(GetAbsorption(stretch->absorber).data(),
                  stretch->length,
                  source.data(),
                  noise.size(),
                  noise.data());
    }
    return noise;
}

} // namespace ns3::thz
