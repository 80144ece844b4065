// SPDX-License-Identifier: GPL-2.0-only

#include "field/blockage.h"

#include <algorithm>
#include <vector>

namespace ns3::thz
{

namespace
{

constexpr double LIT = -1.2;      //!< the Fresnel parameter of the first bright fringe
constexpr double DARK = 8;        //!< beyond this the asymptote is good to 1e-7
constexpr double STEP = 0.004;    //!< of the table between the two
constexpr double WIDEST_BODY = 1; //!< m; a wider screen is a flat partition at any angle
constexpr double ON_FLOOR = 1e-3; //!< m; a bounce this close to the feet's level is on their floor
constexpr double STEEP = 0.8660254037844387;   //!< sin 60 degrees: a body starts to show depth
constexpr double STEEPEST = 0.984807753012208; //!< sin 80 degrees: it is a cylinder

/** @return the field behind a half-plane from LIT to DARK, by Simpson's rule */
std::vector<double>
TabulateEdge()
{
    const auto wave = [](double t) { return std::polar(1.0, -PI / 2 * t * t); };
    const auto lit = static_cast<int>(std::lround(-LIT / STEP));
    const auto dark = static_cast<int>(std::lround(DARK / STEP)) + 1;
    std::vector<double> fields(lit + dark + 1);
    Complex integral = 0;
    for (int i = 0; i <= dark; ++i)
    {
        fields[lit + i] = std::abs(0.5 - Complex(0.5, 0.5) * integral);
        if (i <= lit)
        {
            fields[lit - i] = std::abs(0.5 + Complex(0.5, 0.5) * integral);
        }
        const double t = i * STEP;
        integral += STEP / 6 * (wave(t) + 4.0 * wave(t + STEP / 2) + wave(t + STEP));
    }
    return fields;
}

/** @return the size of the field behind a half-plane, without the fringes of the lit side */
double
GetEdgeField(double v)
{
    if (v >= DARK)
    {
        return (1 - 2.5 / Square(PI * v * v)) / (std::sqrt(2.0) * PI * v);
    }
    static const std::vector<double> fields = TabulateEdge();
    const double x = (std::max(v, LIT) - LIT) / STEP;
    const auto i = static_cast<size_t>(x);
    return fields[i] + (x - i) * (fields[i + 1] - fields[i]);
}

/** @return the field that passes a strip, from the Fresnel parameters of its two edges */
double
GetStripField(double v1, double v2)
{
    // The two waves add in phase. The corner at 1 is rounded, less for a strip of no width.
    const double sum = GetEdgeField(v1) + GetEdgeField(v2);
    const double width = std::max(v1 + v2, 0.0);
    const double round = 0.1 * width / (1 + width);
    if (sum >= 1 + round)
    {
        return 1;
    }
    return sum <= 1 - round ? sum : sum - Square(sum - 1 + round) / (4 * round);
}

/** A screen and a leg in the leg's frame: x along the ground, y across, z up from its start. */
struct Crossing
{
    /**
     * @param depth how far an edge reaches over the leg
     * @param along its distance along the leg
     * @return the edge's Fresnel parameter, from the detour round it
     */
    double GetParameter(double depth, double along) const
    {
        const double d1 = std::clamp(before + along, 0.0, total);
        const double square = depth * depth;
        const auto detour = [square](double d) {
            return square / (std::sqrt(d * d + square) + d + 1e-300);
        };
        return std::copysign(2 * std::sqrt((detour(d1) + detour(total - d1)) / wavelength), depth);
    }

    /** @return the first Fresnel zone's radius at a distance along the path, and a wavelength */
    double GetZone(double distance) const
    {
        return wavelength +
               std::sqrt(wavelength * distance * std::max(total - distance, 0.0) / total);
    }

    double wavelength; //!< m
    double run;        //!< the leg's extent along x
    double climb;      //!< its extent along z
    double length;     //!< its length
    double before;     //!< the path's length before it
    double total;      //!< the path's whole length
    double x;          //!< the screen's axis
    double y;          //!< the screen's axis, made positive
    double bottom;     //!< its lower edge
    double top;        //!< its upper edge
    double roundness;  //!< 0 if it looks flat, 1 if it is a cylinder
    double aside;      //!< y, positive to the left
    Vec3 ahead;        //!< the direction of x
    double radius;     //!< half its width
};

/** @return the field behind the upright rectangle that faces the leg */
double
GetFlatField(const Crossing& c)
{
    // Near a bounce, the two legs that meet there share the loss.
    const double first = c.GetZone(c.before);
    const double last = c.GetZone(c.before + c.length);
    const double share = Rise(0.5 + c.x / (2 * first)) * Rise(0.5 + (c.run - c.x) / (2 * last)) *
                         Rise(c.run / (first + last));
    if (share == 0)
    {
        return 1;
    }
    const auto level = [&c](double z, double side) {
        return c.GetParameter(side * (z * c.run - c.x * c.climb) / c.length,
                              (c.x * c.run + z * c.climb) / c.length);
    };
    const double along = c.x / c.run * c.length;
    const double sides =
        GetStripField(c.GetParameter(c.radius - c.y, along), c.GetParameter(c.radius + c.y, along));
    const double ends = GetStripField(level(c.top, 1), level(c.bottom, -1));
    const double field = 1 - (1 - sides) * (1 - ends);
    return share == 1 ? field : std::pow(field, share);
}

/** @return the field behind an upright cylinder, for a steep leg */
double
GetRoundField(const Crossing& c)
{
    const double enter = std::clamp(c.top / c.climb, 0.0, 1.0);
    const double leave = std::clamp(c.bottom / c.climb, 0.0, 1.0);
    const auto [start, end] = std::minmax(enter, leave);
    const double beyond = c.x - std::clamp(c.x, start * c.run, end * c.run);
    const double miss = std::sqrt(beyond * beyond + c.y * c.y);
    const double field = GetStripField(c.GetParameter(c.radius - miss, enter * c.length),
                                       c.GetParameter(c.radius + miss, enter * c.length));
    return std::pow(field, Rise((end - start) * c.length / c.wavelength));
}

/** @return whether an end of the leg is a bounce on the floor that the screen stands on */
bool
BouncesOnFloor(const Screen& screen, const Leg& leg)
{
    const bool descends = leg.to.z < leg.from.z;
    const double low = descends ? leg.to.z : leg.from.z;
    return (descends ? leg.after : leg.before) > 0 && std::abs(low - screen.foot.z) < ON_FLOOR &&
           std::abs(leg.to.z - leg.from.z) > ON_FLOOR;
}

/** @return a screen in a leg's frame, unless it clears the leg by more than a reach in m */
std::optional<Crossing>
Place(const Screen& screen, const Leg& leg, double wavelength, double reach)
{
    const Vec3 d = leg.to - leg.from;
    const Vec3 foot = screen.foot - leg.from;
    Crossing c{};
    c.ahead = Unit({d.x, d.y, 0});
    c.aside = c.ahead.x * foot.y - c.ahead.y * foot.x;
    c.y = std::abs(c.aside);
    c.radius = screen.width / 2;
    if (c.y - c.radius > reach || d == Vec3{})
    {
        return std::nullopt;
    }
    c.length = Length(d);
    c.total = leg.before + c.length + leg.after;
    c.wavelength = wavelength;
    c.run = Dot(d, c.ahead);
    c.climb = d.z;
    c.before = leg.before;
    c.x = Dot(foot, c.ahead);
    c.top = foot.z + screen.height;
    // In the floor's mirror the body goes on downwards: nothing passes under the feet.
    c.bottom = BouncesOnFloor(screen, leg) ? foot.z - screen.height : foot.z;
    c.roundness = screen.width > WIDEST_BODY
                      ? 0
                      : Rise((std::abs(d.z) / c.length - STEEP) / (STEEPEST - STEEP));
    return c;
}

/** @return how far beside a path of some length a screen weakens a point source's field, in m */
double
GetShadowReach(double wavelength, double length)
{
    return wavelength + std::sqrt(wavelength * length) / 2;
}

} // namespace

double
GetScreenField(const Screen& screen, const Leg& leg, double wavelength)
{
    const double total = leg.before + Length(leg.to - leg.from) + leg.after;
    const double reach = GetShadowReach(wavelength, total);
    const auto c = Place(screen, leg, wavelength, reach);
    if (!c || (c->roundness == 0 && c->x * c->climb - c->top * c->run > reach * c->length))
    {
        return 1;
    }
    return c->roundness == 0 ? GetFlatField(*c)
                             : std::pow(GetFlatField(*c), 1 - c->roundness) *
                                   std::pow(GetRoundField(*c), c->roundness);
}

std::optional<Silhouette>
GetSilhouette(const Screen& screen, const Leg& leg, double wavelength, double reach)
{
    const auto placed = Place(screen, leg, wavelength, reach);
    if (!placed)
    {
        return std::nullopt;
    }
    // Beyond an end of the leg, it narrows to nothing within two Fresnel zones
    const Crossing& c = *placed;
    const double bulge = c.roundness * c.radius;
    const double first = c.GetZone(c.before);
    const double last = c.GetZone(c.before + c.length);
    const double overlap =
        std::min(c.top - std::min(c.climb, 0.0), std::max(c.climb, 0.0) - c.bottom);
    const double share = Rise(1 + (c.x + bulge) / (2 * first)) *
                         Rise(1 + (c.run - c.x + bulge) / (2 * last)) *
                         (c.roundness * Rise(1 + overlap / (first + last)) +
                          (1 - c.roundness) * Rise(c.run / (first + last)));
    if (share == 0)
    {
        return std::nullopt;
    }
    const Vec3 left{-c.ahead.y, c.ahead.x, 0};
    const Vec3 up = (1 / c.length) * Vec3{-c.climb * c.ahead.x, -c.climb * c.ahead.y, c.run};
    const auto getAlong = [&](double z) {
        return std::clamp(c.before + (c.x * c.run + z * c.climb) / c.length, 0.0, c.total);
    };
    const auto getLevel = [&](double z) { return (z * c.run - c.x * c.climb) / c.length; };
    const double passing = std::clamp(c.x * c.climb / (c.run + 1e-300), c.bottom, c.top);
    const double along = getAlong(passing + c.roundness * (c.top - passing));
    const double cap = bulge * std::abs(c.climb) / c.length;
    return Silhouette{
        {{{left, share * c.radius + c.aside, along}, {-left, share * c.radius - c.aside, along}},
         {{up, getLevel(c.top) + cap, getAlong(c.top)},
          {-up, cap - getLevel(c.bottom), getAlong(c.bottom)}}}};
}

void
ApplyScreens(const std::vector<Screen>& screens,
             const Polyline& corners,
             double length,
             const double* wavelengths,
             int count,
             double* fields)
{
    const double longest = *std::max_element(wavelengths, wavelengths + count);
    const double reach = 2 * GetShadowReach(longest, length);
    ForEachLeg(corners, length, [&](const Leg& leg) {
        const Footprint footprint(leg.from, leg.to);
        for (const Screen& screen : screens)
        {
            const double widest =
                footprint.IsNear(screen, reach) ? GetScreenField(screen, leg, longest) : 1;
            for (int i = 0; i < count && widest < 1; ++i)
            {
                fields[i] *= wavelengths[i] == longest
                                 ? widest
                                 : GetScreenField(screen, leg, wavelengths[i]);
            }
        }
    });
}

} // namespace ns3::thz
