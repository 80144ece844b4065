// SPDX-License-Identifier: GPL-2.0-only

#include "thz-mimo.h"

#include "channel/access.h"
#include "core/message.h"
#include "field/array-field.h"
#include "metrics/water-filling.h"

#include <algorithm>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <memory>

namespace ns3
{

using namespace thz;

namespace
{

constexpr size_t MAX_PAIRS = 1 << 18;  //!< of ports
constexpr size_t MAX_VALUES = 1 << 24; //!< that one call returns
constexpr double LEAST_MODE = 1e-14;   //!< over the strongest; H H* holds nothing under it

/** Call an action with the matrix at each frequency in turn. */
void
VisitMatrices(const Ptr<const ThzSpectrumPropagationLossModel>& model,
              const ThzEnd& tx,
              const ThzEnd& rx,
              const std::vector<double>& frequencies,
              const std::function<void(ThzChannelMatrix&&)>& action)
{
    if (!model)
    {
        Fail("a channel matrix needs a loss model, but got none");
    }
    std::vector<Phasors> sums;
    ChannelAccess::GetPropagation(*model)
        .VisitFields(tx, rx, frequencies, [&](const FieldBatch& batch) {
            const Panel a = GetPanel(batch.link.a);
            const Panel b = GetPanel(batch.link.b);
            const size_t txPorts = (batch.swapped ? b : a).GetCount();
            const size_t rxPorts = (batch.swapped ? a : b).GetCount();
            if (txPorts * rxPorts > MAX_PAIRS)
            {
                Fail("a channel matrix of ",
                     rxPorts,
                     " x ",
                     txPorts,
                     " elements is too large; allowed: ",
                     MAX_PAIRS,
                     " pairs");
            }
            sums.assign(txPorts * rxPorts, {});
            for (const PathField& field : batch.fields)
            {
                AddToMatrix(PanelPair(a, b, batch.link, batch.pathSet, field),
                            batch.carriers,
                            batch.GetReceived(field),
                            sums.data());
            }
            for (size_t i = 0; i < batch.count; ++i)
            {
                ThzChannelMatrix matrix{rxPorts, txPorts, std::vector<Complex>(sums.size())};
                for (size_t n = 0; n < sums.size(); ++n)
                {
                    const size_t place = batch.swapped ? n % rxPorts * txPorts + n / rxPorts : n;
                    matrix.values[place] = {sums[n].re[i], sums[n].im[i]};
                }
                action(std::move(matrix));
            }
        });
}

} // namespace

std::vector<ThzChannelMatrix>
ThzGetChannelMatrices(Ptr<const ThzSpectrumPropagationLossModel> model,
                      const ThzEnd& tx,
                      const ThzEnd& rx,
                      const std::vector<double>& frequencies)
{
    std::vector<ThzChannelMatrix> matrices;
    VisitMatrices(model, tx, rx, frequencies, [&](ThzChannelMatrix&& matrix) {
        if (matrix.values.size() * frequencies.size() > MAX_VALUES)
        {
            Fail(frequencies.size(),
                 " channel matrices of ",
                 matrix.values.size(),
                 " values are too many; allowed: ",
                 MAX_VALUES,
                 " values in one call");
        }
        matrices.push_back(std::move(matrix));
    });
    return matrices;
}

std::vector<double>
ThzGetEigenmodes(const ThzChannelMatrix& matrix)
{
    double size = 0;
    bool isFinite = true;
    for (const Complex& value : matrix.values)
    {
        size = std::max({size, std::abs(value.real()), std::abs(value.imag())});
        isFinite = isFinite && std::isfinite(value.real() + value.imag());
    }
    if (!isFinite || matrix.values.size() != matrix.rxPorts * matrix.txPorts)
    {
        Fail("a channel matrix of ",
             matrix.rxPorts,
             " x ",
             matrix.txPorts,
             " ports has ",
             matrix.values.size(),
             " values; allowed: a finite one for each pair");
    }
    const size_t count = std::min(matrix.rxPorts, matrix.txPorts);
    std::vector<double> gains(count);
    if (!std::isnormal(size))
    {
        return gains;
    }

    // The eigenvalues of the smaller of H H* and H* H, at a scale at which nothing underflows
    std::vector<Complex> scaled = matrix.values;
    for (Complex& value : scaled)
    {
        value /= size;
    }
    std::vector<Complex> product(count * count);
    auto h = gsl_matrix_complex_view_array(reinterpret_cast<double*>(scaled.data()),
                                           matrix.rxPorts,
                                           matrix.txPorts);
    auto gram =
        gsl_matrix_complex_view_array(reinterpret_cast<double*>(product.data()), count, count);
    auto values = gsl_vector_view_array(gains.data(), count);
    gsl_blas_zherk(CblasLower,
                   count == matrix.rxPorts ? CblasNoTrans : CblasConjTrans,
                   1,
                   &h.matrix,
                   0,
                   &gram.matrix);
    const std::unique_ptr<gsl_eigen_herm_workspace, void (*)(gsl_eigen_herm_workspace*)> work(
        gsl_eigen_herm_alloc(count),
        gsl_eigen_herm_free);
    gsl_eigen_herm(&gram.matrix, &values.vector, work.get());
    std::sort(gains.begin(), gains.end(), std::greater<>());
    const double least = LEAST_MODE * gains[0];
    for (double& gain : gains)
    {
        gain = gain > least ? gain * size * size : 0;
    }
    return gains;
}

ThzMimoBudget
ThzGetMimoBudget(Ptr<const ThzSpectrumPropagationLossModel> model,
                 const ThzEnd& tx,
                 const ThzEnd& rx,
                 const SpectrumValue& noise,
                 double power)
{
    CheckNoiseAndPower(noise, power);
    std::vector<double> centres;
    for (auto band = noise.ConstBandsBegin(); band != noise.ConstBandsEnd(); ++band)
    {
        centres.push_back(band->fc);
    }
    ThzMimoBudget budget;
    std::vector<Vessel> vessels; // band after band, and in each mode after mode
    VisitMatrices(model, tx, rx, centres, [&](ThzChannelMatrix&& matrix) {
        const size_t band = budget.gains.size();
        for (const double gain : budget.gains.emplace_back(ThzGetEigenmodes(matrix)))
        {
            const BandInfo& edges = noise.ConstBandsBegin()[band];
            vessels.push_back({edges.fh - edges.fl, noise[band] / gain});
        }
    });
    const size_t modes = budget.gains.empty() ? 0 : budget.gains[0].size();
    budget.powers.resize(modes);
    budget.capacities.resize(modes);
    const std::vector<double> depths = FillWater(vessels, power);
    for (size_t i = 0; i < vessels.size(); ++i)
    {
        const double capacity =
            vessels[i].width * std::log1p(depths[i] / vessels[i].floor) / std::log(2);
        budget.powers[i % modes] += vessels[i].width * depths[i];
        budget.capacities[i % modes] += capacity;
        budget.capacity += capacity;
    }
    return budget;
}

} // namespace ns3
