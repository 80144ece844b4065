// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_DIFFUSE_PLAIN_ROOM_H
#define THZ_TEST_DIFFUSE_PLAIN_ROOM_H

#include "test/channel/link-fixture.h"

#include <algorithm>
#include <array>
#include <complex>
#include <functional>
#include <optional>

/*
 * A box room computed the plain, slow way, straight from the equations of doc/primer.md. It
 * shares no code with the module: images come from a lattice, fields are 3-vectors, and diffuse
 * power is a sum over a regular grid.
 */

namespace ns3::fixture
{

using Real3 = std::array<double, 3>;
using Complex = std::complex<double>;
using Complex3 = std::array<Complex, 3>;

inline Real3
ToReal3(const Vector& v)
{
    return {v.x, v.y, v.z};
}

inline Vector
ToVector(const Real3& a)
{
    return {a[0], a[1], a[2]};
}

/** @return a + s b */
inline Real3
Plus(const Real3& a, double s, const Real3& b)
{
    return {a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]};
}

template <typename T>
T
Inner(const std::array<T, 3>& a, const Real3& b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Real3
Normalized(const Real3& a)
{
    return Plus({}, 1 / std::sqrt(Inner(a, a)), a);
}

inline Real3
Outer(const Real3& a, const Real3& b)
{
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/** @return the field of a vertically polarised antenna towards a direction */
inline Real3
Upright(const Real3& d)
{
    return Normalized(Plus({0, 0, 1}, -d[2], d));
}

/** The points corner + p u + q v, with p, q and 1 - p - q positive. */
struct Triangle
{
    Real3 corner;
    Real3 u;
    Real3 v;

    std::vector<Vector> GetCorners() const
    {
        return {ToVector(corner), ToVector(Plus(corner, 1, u)), ToVector(Plus(corner, 1, v))};
    }

    /** @return the cosine of incidence, if a leg passes through; by Cramer's rule */
    std::optional<double> Meet(const Real3& from, const Real3& to) const
    {
        const Real3 leg = Plus(to, -1, from);
        const Real3 offset = Plus(from, -1, corner);
        const Real3 normal = Outer(u, v);
        const double whole = Inner(leg, normal);
        const double t = -Inner(offset, normal) / whole;
        const double p = Inner(leg, Outer(offset, v)) / whole;
        const double q = Inner(leg, Outer(u, offset)) / whole;
        if (std::min({t, 1 - t, p, q, 1 - p - q}) <= 0)
        {
            return std::nullopt;
        }
        return std::abs(Inner(Normalized(leg), Normalized(normal)));
    }
};

/** @return the Kirchhoff series, term by term; for g up to some hundreds */
inline double
PlainSeries(double g, double b)
{
    double sum = 0;
    double poisson = std::exp(-g);
    for (int m = 1; m < 12 + g + 6 * std::sqrt(g); ++m)
    {
        poisson *= g / m;
        sum += poisson / m * std::exp(-b / m);
    }
    return sum;
}

struct PlainRoom
{
    Real3 size;
    Wall wall;
    Real3 a;
    Real3 b;

    /** @return the TE and TM coefficients; a slab's echoes are summed one by one */
    std::array<Complex, 2> Fresnel(double f, double cosine) const
    {
        const Complex n(wall.n, -wall.alpha * C / (4 * M_PI * f));
        const Complex inside = std::sqrt(1.0 - (1 - cosine * cosine) / (n * n));
        std::array<Complex, 2> r{(cosine - n * inside) / (cosine + n * inside),
                                 (n * cosine - inside) / (n * cosine + inside)};
        for (size_t i = 0; i < 2 && wall.thickness > 0; ++i)
        {
            const Complex trip =
                std::exp(Complex(0, -4 * M_PI * f / C) * wall.thickness * n * inside);
            const Complex front = r[i];
            for (Complex echo = -front * (1.0 - front * front) * trip; std::norm(echo) > 1e-14;
                 echo *= front * front * trip)
            {
                r[i] += echo;
            }
        }
        return r;
    }

    /** @return a field after the facet that turns one direction into another */
    Complex3 Bounce(double f, const Complex3& e, const Real3& in, const Real3& out) const
    {
        const auto r = Fresnel(f, std::sqrt(0.5 * (1 - Inner(in, out))));
        const Real3 s = Normalized(Outer(in, out));
        const Real3 p = Outer(out, s);
        const Complex te = r[0] * Inner(e, s);
        const Complex tm = r[1] * Inner(e, Outer(in, s));
        return {te * s[0] + tm * p[0], te * s[1] + tm * p[1], te * s[2] + tm * p[2]};
    }

    double Roughness(double f, double cosines) const
    {
        return std::pow(2 * M_PI * f / C * wall.sigma * cosines, 2);
    }

    /** @return the field along the path to one image of b, in air that absorbs k per metre */
    Complex Specular(double f, double k, const std::array<int, 3>& cell) const
    {
        Real3 image;
        std::vector<std::pair<double, int>> walls;
        for (int axis = 0; axis < 3; ++axis)
        {
            const int i = cell[axis];
            image[axis] = i * size[axis] + (i % 2 == 0 ? b[axis] : size[axis] - b[axis]);
            for (int j = std::min(i, 0) + 1; j <= std::max(i, 0); ++j)
            {
                walls.emplace_back((j * size[axis] - a[axis]) / (image[axis] - a[axis]), axis);
            }
        }
        std::sort(walls.begin(), walls.end());
        const Real3 line = Plus(image, -1, a);
        const double length = std::sqrt(Inner(line, line));
        Real3 d = Normalized(line);
        const Real3 sent = Upright(d);
        Complex3 e{sent[0], sent[1], sent[2]};
        double loss = k * length;
        for (const auto& hit : walls)
        {
            Real3 out = d;
            out[hit.second] *= -1;
            e = Bounce(f, e, d, out);
            loss += Roughness(f, 2 * d[hit.second]);
            d = out;
        }
        return Inner(e, Upright(d)) * C / (4 * M_PI * f * length) *
               std::exp(Complex(-loss / 2, -2 * M_PI * f * length / C));
    }

    /** @return H(f) to an order */
    Complex Transfer(double f, double k, int order) const
    {
        Complex sum;
        for (int i = -order; i <= order; ++i)
        {
            for (int j = -order; j <= order; ++j)
            {
                const int rest = order - std::abs(i) - std::abs(j);
                for (int l = -rest; l <= rest; ++l)
                {
                    sum += Specular(f, k, {i, j, l});
                }
            }
        }
        return sum;
    }

    /** Both antennas and whatever else acts on the way through a point. */
    std::function<double(const Real3& point)> factor;

    bool te{false};               //!< diffuse power is that of a TE wave
    bool hasBeams{false};         //!< whose lobes have no cap
    bool hasSmoothMirrors{false}; //!< the first of two faces has no roughness

    /**
     * @param face 0 to 5: x = 0, x = size, y = 0, ...
     * @param mirror the face between from and that one, or -1
     * @param step of the grid, in m
     * @return the power of one lobe
     */
    double Lobe(double f, double k, int face, int mirror, Real3 from, Real3 to, double step) const
    {
        const int axis = face / 2;
        if (mirror >= 0)
        {
            from[mirror / 2] = 2 * (mirror % 2) * size[mirror / 2] - from[mirror / 2];
        }
        const int u = (axis + 1) % 3;
        const int v = (axis + 2) % 3;
        const int columns = std::ceil(size[u] / step);
        const int rows = std::ceil(size[v] / step);
        const double kt = 2 * M_PI * f / C * wall.correlation;
        Real3 point{};
        point[axis] = face % 2 * size[axis];
        double power = 0;
        double bare = 0;
        for (int i = 0; i < columns * rows; ++i)
        {
            const int column = i / rows;
            point[u] = (column + 0.5) * size[u] / columns;
            point[v] = (i % rows + 0.5) * size[v] / rows;
            const Real3 leg1 = Plus(point, -1, from);
            const Real3 leg2 = Plus(to, -1, point);
            const double r1 = std::sqrt(Inner(leg1, leg1));
            const double r2 = std::sqrt(Inner(leg2, leg2));
            const Real3 in = Normalized(leg1);
            const Real3 out = Normalized(leg2);
            const double cosines = std::abs(in[axis]) + std::abs(out[axis]);
            const double vxy2 = std::pow(out[u] - in[u], 2) + std::pow(out[v] - in[v], 2);
            const double scattered =
                M_PI * std::pow(wall.correlation * (1 - Inner(in, out)) / cosines, 2) *
                PlainSeries(Roughness(f, cosines), vxy2 * kt * kt / 4) * size[u] * size[v] /
                (columns * rows) / std::pow(4 * M_PI * r1 * r2, 2);
            if (scattered < 1e-40)
            {
                continue;
            }
            Real3 first = in;
            double share = factor ? factor(point) : 1;
            if (mirror >= 0)
            {
                first[mirror / 2] *= -1;
                share *=
                    hasSmoothMirrors ? 1 : 0.5 + 0.5 * std::exp(-Roughness(f, 2 * in[mirror / 2]));
            }
            const Real3 sent = Upright(first);
            Complex3 e{sent[0], sent[1], sent[2]};
            e = Bounce(f, mirror >= 0 ? Bounce(f, e, first, in) : e, in, out);
            const double across = std::norm(Fresnel(f, std::sqrt(0.5 * (1 - Inner(in, out))))[0]);
            power += scattered * share * (te ? across : std::norm(Inner(e, Upright(out)))) *
                     std::exp(-k * (r1 + r2));
            bare += scattered * across;
        }
        // A lobe returns no more than the specular path lost
        to[axis] = 2 * point[axis] - to[axis];
        const Real3 line = Plus(to, -1, from);
        const double cosine = std::abs(Normalized(line)[axis]);
        const double limit = (1 - std::exp(-Roughness(f, 2 * cosine))) *
                             std::norm(Fresnel(f, cosine)[0]) * std::pow(C / (4 * M_PI * f), 2) /
                             Inner(line, line);
        return power * (hasBeams || bare <= limit ? 1 : limit / bare);
    }

    /** @return all diffuse power to the first or second order, whose lobes are wider and weaker */
    double Diffuse(double f, double k, int order, double step) const
    {
        double sum = 0;
        for (int face = 0; face < 6; ++face)
        {
            sum += Lobe(f, k, face, -1, a, b, step);
            for (int mirror = 0; mirror < 6 && order > 1; ++mirror)
            {
                if (mirror != face)
                {
                    sum += Lobe(f, k, face, mirror, a, b, 4 * step) +
                           Lobe(f, k, face, mirror, b, a, 4 * step);
                }
            }
        }
        return sum;
    }
};

} // namespace ns3::fixture

#endif // THZ_TEST_DIFFUSE_PLAIN_ROOM_H
