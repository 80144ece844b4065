// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIT_AIR_H
#define THZ_FIT_AIR_H

#include "medium/gases.h"

namespace ns3::thz
{

constexpr double DAMPING = 0.6; //!< the share of a step to take, since it changes the weights

/** A linear least-squares problem whose rows are sparse, and too many to keep. */
class LeastSquares
{
  public:
    /** The entries of a row that are not zero, by rising column. */
    using Row = std::vector<std::pair<size_t, double>>;

    /** @param unknowns the number of columns */
    explicit LeastSquares(size_t unknowns);

    /** Ask that the row times the solution be the target. */
    void Add(const Row& row, double target);

    /**
     * @param ridge the cost of each unknown's square, which holds those that no row decides
     * @param scale a factor for the solution
     * @return the solution
     */
    std::vector<double> Solve(double ridge, double scale = 1) const;

  private:
    std::vector<double> m_normal; //!< the lower triangle of A^T A
    std::vector<double> m_right;  //!< A^T b
};

/** One air's spectrum on an even grid that resolves its lines. */
struct Sample
{
    Air air;                    //!< the air
    double start{0};            //!< the first position, 1/cm
    double step{0};             //!< 1/cm
    std::vector<double> truth;  //!< by the full calculation, 1/m
    std::vector<double> fitted; //!< by the compact model
    double emphasis{1};         //!< how much its errors near the tolerance count, up to 1

    /** @return a point's position, in 1/cm */
    double GetPosition(size_t point) const
    {
        return start + point * step;
    }

    /** @return the compact model's shortfall at a point, as a share of the truth */
    double GetResidual(size_t point) const
    {
        return 1 - fitted[point] / truth[point];
    }

    /** @return the size of error that a share of the points stay under */
    double GetError(double share) const;

    /** @return the cost of a residual: a step near the tolerance, on a gentle slope */
    double GetCost(double residual) const;

    /** @return a point's weight, with which least squares lowers that cost */
    double GetWeight(size_t point) const;
};

/**
 * @param full the full calculation
 * @param first how many airs of the sequence to pass over
 * @param count how many to take
 * @return airs that fill the range of the built-in model evenly, after its extremes
 */
std::vector<Sample> MakeSamples(const Spectroscopy& full, size_t first, size_t count);

/** Compute each sample's fitted spectrum. */
void Evaluate(const Spectroscopy& model, std::vector<Sample>& samples);

/** @return the fits for the table's partition sums, and the built-in ones for other species */
PartitionSums FitPartitionSums(const PartitionSums& sums);

/** @return the fit for the tables' terms, and the built-in one for terms with no table */
ContinuumFit FitContinuum(const ContinuumData& data);

/** Let the model's continuum take up the wings of the lines that it lacks. */
void RefineContinuum(Spectroscopy& model, const std::vector<Sample>& samples);

/** Shift the emphasis to the samples whose 99th percentile of error is worst. */
void Emphasize(std::vector<Sample>& samples);

/** @return the lines, most important first, after merging those that no air tells apart */
std::vector<Line> RankLines(const Spectroscopy& full, const std::vector<Sample>& samples);

/** Swap a few of the model's lines for spare ones that lower the cost more. */
void ExchangeLines(Spectroscopy& model,
                   std::vector<Line>& spare,
                   const std::vector<Sample>& samples);

/** Let each line in turn take up the weak lines around it. */
void RefineLines(Spectroscopy& model, std::vector<Sample>& samples);

} // namespace ns3::thz

#endif // THZ_FIT_AIR_H
