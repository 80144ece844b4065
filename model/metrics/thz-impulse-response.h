// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IMPULSE_RESPONSE_H
#define THZ_IMPULSE_RESPONSE_H

#include "ns3/thz-path.h"

#include <complex>
#include <vector>

namespace ns3
{

class ThzSpectrumPropagationLossModel;

/**
 * @ingroup terahertz-metrics
 * A link's causal response in one band, in frequency and in time. The taps are the complex
 * envelope about the band's centre, and the sum of |tap|^2 is the mean of |window x transfer|^2.
 *
 * The band is cut into a power of two of sub-bands, at least 128, such that the record spans twice
 * the paths' delays and the ringing of the medium's lines. An eighth of it precedes the first
 * arrival, so start may be negative. The first path falls on a tap.
 *
 * Each path gets the minimum phase of its absorption: the Hilbert transform over the band, mirrored
 * at its edges. With HANN, under 0.1 % of the energy then comes more than two taps early. That
 * fails at losses over 400 dB in a line's flank, where the window's own edge shapes the pulse.
 * Lines outside the band add no phase, so widen the band to see their dispersion. A medium whose
 * index varies with frequency has its phase already, and gets no more. The loss model's
 * GetTransferFunction() alone omits this phase.
 */
struct ThzImpulseResponse
{
    /** The shape that the band is given before the transform; its mean square is 1. */
    enum Window
    {
        HANN,        //!< a pulse ends 2 taps either side of its peak, but for 0.05 % of its energy
        RECTANGULAR, //!< all frequencies count alike; a pulse between taps has long skirts
    };

    std::vector<double> frequencies;            //!< the centres of the sub-bands, Hz
    std::vector<std::complex<double>> transfer; //!< H(f) there, with the absorption's phase
    double start{0};                            //!< the delay of the first tap, s
    double step{0};                             //!< between taps: 1 over the band's width, s
    std::vector<std::complex<double>> taps;     //!< as many as there are sub-bands
};

/**
 * @ingroup terahertz-metrics
 * Sample a link in sub-bands that resolve its longest path and its medium's lines, and transform
 * them. Diffuse scattering is part of the result only if the model's DiffuseFading is on.
 * Throws ThzError if that takes more than 4,194,304 sub-bands.
 * @param model the channel
 * @param tx the transmitter
 * @param rx the receiver
 * @param fMin the band's lower edge, in Hz
 * @param fMax its upper edge
 * @param window the band's shape
 * @return the response, from well before the first arrival to well after the last
 */
ThzImpulseResponse ThzGetImpulseResponse(
    Ptr<const ThzSpectrumPropagationLossModel> model,
    const ThzEnd& tx,
    const ThzEnd& rx,
    double fMin,
    double fMax,
    ThzImpulseResponse::Window window = ThzImpulseResponse::HANN);

} // namespace ns3

#endif // THZ_IMPULSE_RESPONSE_H
