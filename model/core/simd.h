// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_SIMD_H
#define THZ_CORE_SIMD_H

#include "core/math.h"

#include <cstdint>
#include <cstring>

/*
 * Vector instructions without intrinsics. The functions here have no branch and no library call,
 * so the compiler vectorises any plain loop over them in a file named *-kernel.cc.
 */

/**
 * Compile a function once for each width of vector, and choose among them when the program
 * starts. The sanitizers are not yet running then, so their builds test the plain path. A build
 * for one processor, as with -march=native, needs no choice.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SSE3__) &&      \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#if __GNUC__ >= 12
#define THZ_VECTORIZED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define THZ_VECTORIZED __attribute__((target_clones("avx512f", "avx2", "default")))
#endif
#else
#define THZ_VECTORIZED
#endif

/** A function that must become part of the loop that calls it. */
#define THZ_INLINE __attribute__((always_inline)) inline

/**
 * The next loop's passes are independent: vectorise it, and do not unroll it first. Unlike
 * "omp simd", this lets GCC keep the loop's small structs in registers.
 */
#ifdef __clang__
#define THZ_SIMD
#else
#define THZ_SIMD _Pragma("GCC ivdep") _Pragma("GCC unroll 1")
#endif

namespace ns3::thz
{

constexpr int LANES = 8; //!< doubles in the widest vector

/** @return the bits of a number */
THZ_INLINE uint64_t
ToBits(double x)
{
    uint64_t bits;
    std::memcpy(&bits, &x, sizeof bits);
    return bits;
}

/** @return the number with these bits */
THZ_INLINE double
FromBits(uint64_t bits)
{
    double x;
    std::memcpy(&x, &bits, sizeof x);
    return x;
}

/** @return the larger number */
THZ_INLINE double
Max(double a, double b)
{
    return a > b ? a : b;
}

/** @return the smaller number */
THZ_INLINE double
Min(double a, double b)
{
    return a < b ? a : b;
}

/** Adding this rounds a number under 2^51 to a whole one, which then stands in the lowest bits. */
constexpr double ROUNDER = 0x1.8p52;

/** @return exp(x) within 3e-10 of its value, for x up to 700; exactly 0 below -700 */
THZ_INLINE double
FastExp(double x)
{
    // exp(x) = 2^n exp(r), with |r| <= ln(2) / 2
    const double shifted = x * 1.4426950408889634 + ROUNDER;
    const double r = x - (shifted - ROUNDER) * 0.6931471805599453;
    const double r2 = r * r;
    const double low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    const double high =
        (1.0 / 24 + r * (1.0 / 120)) + r2 * ((1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320));
    const double result = FromBits(ToBits(low + r2 * r2 * high) + (ToBits(shifted) << 52));
    return x < -700 ? 0 : result;
}

/** @return ln(x) within 1e-12, for a positive, normal x */
THZ_INLINE double
FastLog(double x)
{
    // x = 2^n m, with m near 1, and ln(m) = 2 artanh(s)
    const uint64_t biased = (ToBits(x) + (ToBits(1.0) - ToBits(0.7071067811865476))) >> 52;
    const double m = FromBits(ToBits(x) - (biased << 52) + ToBits(1.0));
    const double n = FromBits(biased | ToBits(0x1p52)) - (0x1p52 + 1023);
    const double s = (m - 1) / (m + 1);
    const double q = s * s;
    const double tail = 2.0 / 7 + q * (2.0 / 9 + q * (2.0 / 11 + q * (2.0 / 13)));
    return n * 0.6931471805599453 + s * (2 + q * (2.0 / 3 + q * (2.0 / 5 + q * tail)));
}

/** A complex number whose arithmetic, unlike std::complex's, has no branch for infinities. */
struct Phasor
{
    double re; //!< real part
    double im; //!< imaginary part
};

/** @name Complex algebra */
///@{
THZ_INLINE Phasor
operator+(Phasor a, Phasor b)
{
    return {a.re + b.re, a.im + b.im};
}

THZ_INLINE Phasor
operator-(Phasor a, Phasor b)
{
    return {a.re - b.re, a.im - b.im};
}

THZ_INLINE Phasor
operator*(double s, Phasor a)
{
    return {s * a.re, s * a.im};
}

THZ_INLINE Phasor
operator*(Phasor a, Phasor b)
{
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

THZ_INLINE double
Norm(Phasor a)
{
    return a.re * a.re + a.im * a.im;
}

/** 0 / 0 is 0. */
THZ_INLINE Phasor
operator/(Phasor a, Phasor b)
{
    return (1 / (Norm(b) + 1e-300)) * (a * Phasor{b.re, -b.im});
}

///@}

/** @return the square root with re >= 0 and im <= 0, of a number with im <= 0 */
THZ_INLINE Phasor
LossySqrt(Phasor a)
{
    const double large = std::sqrt(0.5 * (std::sqrt(Norm(a)) + std::abs(a.re)) + 1e-300);
    const double small = 0.5 * std::abs(a.im) / large;
    return {a.re >= 0 ? large : small, a.re >= 0 ? -small : -large};
}

/** @return the principal square root */
THZ_INLINE Phasor
Sqrt(Phasor a)
{
    const Phasor root = LossySqrt({a.re, -std::abs(a.im)});
    return {root.re, a.im > 0 ? -root.im : root.im};
}

/** @return exp(j 2 pi turns) within 1e-9; exactly 1 for no turn */
THZ_INLINE Phasor
Turn(double turns)
{
    // Taylor series of a quarter of the angle, doubled twice
    const double x = (PI / 2) * Max(-0.5, Min(0.5, turns - ((turns + ROUNDER) - ROUNDER)));
    const double q = x * x;
    const double sine =
        x + x * q *
                (-1.0 / 6 +
                 q * (1.0 / 120 + q * (-1.0 / 5040 + q * (1.0 / 362880 - q * (1.0 / 39916800)))));
    const double cosine =
        1 + q * (-1.0 / 2 +
                 q * (1.0 / 24 + q * (-1.0 / 720 + q * (1.0 / 40320 - q * (1.0 / 3628800)))));
    const double sine2 = 2 * sine * cosine;
    const double cosine2 = 1 - 2 * sine * sine;
    return {1 - 2 * sine2 * sine2, 2 * sine2 * cosine2};
}

/** @return exp(-j phase), for a phase in radians whose imaginary part is a loss */
THZ_INLINE Phasor
Propagate(Phasor phase)
{
    return FastExp(phase.im) * Turn(phase.re * (-0.5 / PI));
}

/** @return exp(z), with the real part of z capped so that products stay finite */
THZ_INLINE Phasor
Exp(Phasor z)
{
    return Propagate({-z.im, Min(z.re, 150)});
}

} // namespace ns3::thz

#endif // THZ_CORE_SIMD_H
