// SPDX-License-Identifier: GPL-2.0-only

// ThzTensorMedium::MeetFace(). Every wave at a face shares the incident one's tangential wave
// vector. For the four tangential fields t, Maxwell's equations are then B t = q t, with Berreman's
// matrix B and the wave vector's normal part q. Two solutions run forward, and two back.

#include "core/math.h"
#include "core/message.h"
#include "thz-tensor-medium.h"

#include <algorithm>
#include <functional>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>

namespace ns3
{

using namespace thz;

namespace
{

constexpr double LOSS = 1e-9;     //!< given to a medium, so that each wave decays as it runs
constexpr double ONE_WAVE = 1e-5; //!< two waves whose q differ by less are taken as one
constexpr double NO_POWER = 1e-7; //!< a smaller share is that of an evanescent wave, or of none

/** A small complex matrix. A vector is one with a single column. */
struct SmallMatrix
{
    SmallMatrix(size_t rowCount, size_t columnCount, Complex diagonal = 0)
        : rows(rowCount),
          columns(columnCount),
          entries(rows * columns)
    {
        for (size_t i = 0; i < std::min(rows, columns); ++i)
        {
            (*this)(i, i) = diagonal;
        }
    }

    Complex& operator()(size_t row, size_t column)
    {
        return entries[row * columns + column];
    }

    gsl_matrix_complex_view View()
    {
        return gsl_matrix_complex_view_array(reinterpret_cast<double*>(entries.data()),
                                             rows,
                                             columns);
    }

    size_t rows;
    size_t columns;
    std::vector<Complex> entries; //!< by rows
};

SmallMatrix
operator*(Complex factor, SmallMatrix a)
{
    for (Complex& entry : a.entries)
    {
        entry *= factor;
    }
    return a;
}

SmallMatrix
operator+(SmallMatrix a, const SmallMatrix& b)
{
    std::transform(a.entries.begin(),
                   a.entries.end(),
                   b.entries.begin(),
                   a.entries.begin(),
                   std::plus());
    return a;
}

SmallMatrix
operator-(const SmallMatrix& a, const SmallMatrix& b)
{
    return a + -1.0 * b;
}

/** @return a, or its adjoint, times b */
SmallMatrix
Multiply(SmallMatrix a, SmallMatrix b, CBLAS_TRANSPOSE form)
{
    SmallMatrix product(form == CblasNoTrans ? a.rows : a.columns, b.columns);
    auto [left, right, result] = std::array{a.View(), b.View(), product.View()};
    gsl_blas_zgemm(form,
                   CblasNoTrans,
                   {{1, 0}},
                   &left.matrix,
                   &right.matrix,
                   {{0, 0}},
                   &result.matrix);
    return product;
}

SmallMatrix
operator*(const SmallMatrix& a, const SmallMatrix& b)
{
    return Multiply(a, b, CblasNoTrans);
}

/** @return the parts of b along the columns of a */
SmallMatrix
Project(const SmallMatrix& a, const SmallMatrix& b)
{
    return Multiply(a, b, CblasConjTrans);
}

double
GetNorm(const SmallMatrix& a)
{
    double sum = 0;
    for (const Complex& entry : a.entries)
    {
        sum += std::norm(entry);
    }
    return std::sqrt(sum);
}

Complex
GetTrace(SmallMatrix a)
{
    return a(0, 0) + a(1, 1) + a(2, 2) + a(3, 3);
}

SmallMatrix
Invert(SmallMatrix a)
{
    SmallMatrix inverse(a.rows, a.rows);
    std::vector<size_t> order(a.rows);
    gsl_permutation permutation{order.size(), order.data()};
    auto [factors, result] = std::array{a.View(), inverse.View()};
    int sign = 0;
    gsl_linalg_complex_LU_decomp(&factors.matrix, &permutation, &sign);
    for (size_t i = 0; i < a.rows; ++i)
    {
        if (!std::isnormal(std::abs(a(i, i))))
        {
            Fail("the wave runs along the face, or excites a surface wave; change its direction");
        }
    }
    gsl_linalg_complex_LU_invert(&factors.matrix, &permutation, &result.matrix);
    return inverse;
}

/** @return the matrix that takes (E, H) to (-k x H, k x E), which a wave's (D, B) must equal */
SmallMatrix
GetCurl(const Vec3& k)
{
    const double cross[3][3] = {{0, -k.z, k.y}, {k.z, 0, -k.x}, {-k.y, k.x, 0}};
    SmallMatrix curl(6, 6);
    for (size_t i = 0; i < 9; ++i)
    {
        curl(i / 3, i % 3 + 3) = -cross[i / 3][i % 3];
        curl(i / 3 + 3, i % 3) = cross[i / 3][i % 3];
    }
    return curl;
}

/** @return the fields (E, H) in which E, and then H, is each of the directions, as columns */
SmallMatrix
GetBasis(const std::vector<Vec3>& directions)
{
    SmallMatrix basis(6, 2 * directions.size());
    for (size_t i = 0; i < basis.columns; ++i)
    {
        const Vec3& d = directions[i % directions.size()];
        const size_t row = i < directions.size() ? 0 : 3;
        basis(row, i) = d.x;
        basis(row + 1, i) = d.y;
        basis(row + 2, i) = d.z;
    }
    return basis;
}

/** @return Re(E x H*) of the fields (E, H) */
Vec3
GetPoynting(const SmallMatrix& fields)
{
    const auto along = [&](const Vec3& d) {
        return Project(fields, GetCurl(d) * fields)(0, 0).real() / 2;
    };
    return {along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1})};
}

/** @return the fields (E, H) of a wave with a wave vector, which the medium must carry */
SmallMatrix
GetFields(const SmallMatrix& medium, const ThzPlaneWave& wave, const Vec3& k)
{
    SmallMatrix fields(6, 1);
    std::copy(wave.polarization.begin(), wave.polarization.end(), fields.entries.begin());
    SmallMatrix magnetic(6, 3);
    magnetic(3, 0) = magnetic(4, 1) = magnetic(5, 2) = 1;
    const SmallMatrix equations = medium - GetCurl(k);
    fields = fields - magnetic * Invert(Project(magnetic, equations * magnetic)) *
                          Project(magnetic, equations * fields);
    if (!(GetNorm(equations * fields) < 1e-6 * GetNorm(medium * fields)))
    {
        Fail("the medium carries no wave with this index and field in this direction; take one "
             "from GetPlaneWaves()");
    }
    return fields;
}

/** The waves of a medium that have one tangential wave vector. */
struct HalfSpace
{
    HalfSpace(const SmallMatrix& medium, const Vec3& along, const Vec3& faceNormal)
        : tangential(along),
          normal(faceNormal)
    {
        // The normal parts of the fields follow from the others.
        const SmallMatrix equations = medium - SmallMatrix(6, 6, {0, LOSS}) - GetCurl(tangential);
        const SmallMatrix across = GetBasis({normal});
        lift = plane - across * Invert(Project(across, equations * across)) *
                           Project(across, equations * plane);
        berreman = Project(plane, GetCurl(normal) * equations * lift);

        // Newton's iteration for the sign of j B needs no eigenvectors, which equal q leave open.
        sign = Complex(0, 1) * berreman;
        for (int step = 0; step < 100; ++step)
        {
            sign = 0.5 * (sign + Invert(sign));
        }
    }

    /** @return the projector onto the waves that run along the normal (1), or against it (-1) */
    SmallMatrix GetProjector(double way) const
    {
        return 0.5 * (SmallMatrix(4, 4, 1) + way * sign);
    }

    /** Add the waves of tangential fields that run one way, with their power over a flux. */
    void AddWaves(const SmallMatrix& fields,
                  double way,
                  double flux,
                  std::vector<ThzTensorMedium::FaceWave>& waves) const
    {
        const SmallMatrix own = berreman * GetProjector(way);
        const Complex mean = GetTrace(own) / 2.0;
        const SmallMatrix spread = own - mean * GetProjector(way);
        const Complex half = std::sqrt(GetTrace(spread * spread) / 2.0);
        const bool isOne = std::abs(half) < ONE_WAVE / 2;
        for (const double which : isOne ? std::vector{0.0} : std::vector{-way, way})
        {
            SmallMatrix whole =
                lift * (isOne ? fields : 0.5 * (fields + which / half * (spread * fields)));
            const Vec3 poynting = GetPoynting(whole);
            const Vec3 k = tangential + (mean + which * half).real() * normal;
            const double size =
                std::hypot(std::abs(whole(0, 0)), std::abs(whole(1, 0)), std::abs(whole(2, 0)));
            if (const double power = way * Dot(poynting, normal) / flux; power > NO_POWER)
            {
                const ThzPlaneWave wave{
                    Length(k),
                    {whole(0, 0) / size, whole(1, 0) / size, whole(2, 0) / size},
                    ToVector(Unit(poynting))};
                waves.push_back({wave, ToVector(Unit(k)), power, way < 0});
            }
        }
    }

    Vec3 tangential;
    Vec3 normal;
    SmallMatrix plane{
        GetBasis({Across(normal), Cross(normal, Across(normal))})}; //!< the four fields
    SmallMatrix lift{6, 4}; //!< from tangential fields to all six
    SmallMatrix berreman{4, 4};
    SmallMatrix sign{4, 4};
};

} // namespace

std::vector<ThzTensorMedium::FaceWave>
ThzTensorMedium::MeetFace(const ThzPlaneWave& incident,
                          const Vector& direction,
                          const Vector& normal,
                          const ThzTensorMedium& beyond) const
{
    const auto getMatrix = [](const ThzTensorMedium& medium) {
        medium.Prepare();
        SmallMatrix matrix(6, 6);
        matrix.entries.assign(medium.m_matrix.begin(), medium.m_matrix.end());
        return matrix;
    };
    const Vec3 k = incident.index * Unit(ToVec3(direction), {});
    const SmallMatrix fields = GetFields(getMatrix(*this), incident, k);
    const Vec3 poynting = GetPoynting(fields);
    const double flux = Dot(poynting, Unit(ToVec3(normal), {}));
    if (!(std::abs(flux) > 1e-3 * Length(poynting)))
    {
        Fail("the face's normal is ",
             normal,
             "; allowed: one that the wave's power crosses at 0.06 degrees or more");
    }
    const Vec3 inwards = (flux > 0 ? 1 : -1) * Unit(ToVec3(normal));
    const Vec3 tangential = k - Dot(k, inwards) * inwards;
    const HalfSpace before(getMatrix(*this), tangential, inwards);
    const HalfSpace behind(getMatrix(beyond), tangential, inwards);

    // The incident and the reflected tangential fields add up to the transmitted.
    const SmallMatrix source =
        Invert(behind.GetProjector(1) - before.GetProjector(-1)) * Project(before.plane, fields);
    std::vector<FaceWave> waves;
    before.AddWaves(before.GetProjector(-1) * source, -1, std::abs(flux), waves);
    behind.AddWaves(behind.GetProjector(1) * source, 1, std::abs(flux), waves);
    return waves;
}

} // namespace ns3
