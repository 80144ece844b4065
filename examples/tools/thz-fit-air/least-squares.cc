// SPDX-License-Identifier: GPL-2.0-only

#include "fit-air.h"

#include <gsl/gsl_linalg.h>

namespace ns3::thz
{

LeastSquares::LeastSquares(size_t unknowns)
    : m_normal(unknowns * unknowns),
      m_right(unknowns)
{
}

void
LeastSquares::Add(const Row& row, double target)
{
    for (size_t i = 0; i < row.size(); ++i)
    {
        const auto [column, value] = row[i];
        m_right[column] += value * target;
        double* sums = &m_normal[column * m_right.size()];
        for (size_t j = 0; j <= i; ++j)
        {
            sums[row[j].first] += value * row[j].second;
        }
    }
}

std::vector<double>
LeastSquares::Solve(double ridge, double scale) const
{
    const size_t size = m_right.size();
    std::vector<double> normal = m_normal;
    for (size_t i = 0; i < size; ++i)
    {
        // The second term keeps the matrix positive in spite of rounding.
        normal[i * size + i] += ridge + 1e-12 * normal[i * size + i];
    }
    std::vector<double> solution = m_right;
    auto matrix = gsl_matrix_view_array(normal.data(), size, size);
    auto vector = gsl_vector_view_array(solution.data(), size);
    gsl_linalg_cholesky_decomp1(&matrix.matrix);
    gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector);
    gsl_vector_scale(&vector.vector, scale);
    return solution;
}

} // namespace ns3::thz
