// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MIMO_H
#define THZ_MIMO_H

#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <complex>
#include <vector>

namespace ns3
{

/**
 * @ingroup terahertz-metrics
 * The field gain from each element of one end to each of the other, at one frequency. Each element
 * of a ThzArrayAntennaModel is a port of its own, so the array's steering and weights play no part.
 * Any other antenna is one port. See doc/recipes/arrays.md.
 *
 * Each pair of elements has its own spherical wave along each path. The work of finding eigenmodes
 * grows with the cube of the number of ports.
 */
struct ThzChannelMatrix
{
    size_t rxPorts{0};                        //!< the rows
    size_t txPorts{0};                        //!< the columns
    std::vector<std::complex<double>> values; //!< row after row: values[rx * txPorts + tx]
};

/**
 * @ingroup terahertz-metrics
 * As in GetTransferFunction(), diffuse power is part of the result only if the model's
 * DiffuseFading is on. Throws ThzError beyond 262,144 pairs of ports, or 16,777,216 values in all.
 * @param model the channel
 * @param tx the transmitter
 * @param rx the receiver
 * @param frequencies in Hz, rising
 * @return the matrix at each frequency
 */
std::vector<ThzChannelMatrix> ThzGetChannelMatrices(
    Ptr<const ThzSpectrumPropagationLossModel> model,
    const ThzEnd& tx,
    const ThzEnd& rx,
    const std::vector<double>& frequencies);

/**
 * @ingroup terahertz-metrics
 * @param matrix any matrix
 * @return the power gain of each eigenmode, strongest first: the squares of the singular values.
 *         One that is over 140 dB under the strongest is lost in rounding, and reads 0.
 */
std::vector<double> ThzGetEigenmodes(const ThzChannelMatrix& matrix);

/**
 * @ingroup terahertz-metrics
 * What a link's eigenmodes make of a power, with water-filling over modes and bands. Each vector
 * has a value for each mode, strongest first.
 */
struct ThzMimoBudget
{
    std::vector<std::vector<double>> gains; //!< for each band, ThzGetEigenmodes() at its centre
    std::vector<double> powers;             //!< sent, over all bands, W
    std::vector<double> capacities;         //!< over all bands, bit/s
    double capacity{0};                     //!< their sum
};

/**
 * @ingroup terahertz-metrics
 * @param model the channel
 * @param tx the transmitter
 * @param rx the receiver
 * @param noise in W/Hz at each receiving port, in rising bands; positive
 * @param power what all sending ports share, in W
 * @return the modes' gains and their capacity
 */
ThzMimoBudget ThzGetMimoBudget(Ptr<const ThzSpectrumPropagationLossModel> model,
                               const ThzEnd& tx,
                               const ThzEnd& rx,
                               const SpectrumValue& noise,
                               double power);

} // namespace ns3

#endif // THZ_MIMO_H
