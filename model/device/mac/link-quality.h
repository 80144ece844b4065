// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_MAC_LINK_QUALITY_H
#define THZ_DEVICE_MAC_LINK_QUALITY_H

#include "ns3/thz-radio-frame.h"

#include <array>

namespace ns3::thz
{

/**
 * The SINR to choose a rate for, from a peer's reports. The channel and the interference are kept
 * apart. The SNR follows a fall at once, and a rise by a quarter of the dB with each report.
 * Interference comes and goes, so of its recent levels the one is allowed for at which the rate,
 * times the share of frames that met no more, is greatest. A collision now and then is thus no
 * reason to slow down, and a steady interferer is.
 */
class LinkQuality
{
  public:
    /** Take the report in a frame from the peer, if it has one. */
    void Add(const ThzRadioFrame& frame);

    /**
     * @param margin the factor by which the rate's SINR will lie lower
     * @return the linear SINR; 0 before any report
     */
    double GetSinr(double margin) const;

  private:
    static constexpr size_t REPORTS = 8; //!< as many as a packet has attempts by default

    double m_snr{0};                        //!< smoothed
    std::array<double, REPORTS> m_ratios{}; //!< SINR over SNR in the last reports
    size_t m_count{0};                      //!< of all reports
};

} // namespace ns3::thz

#endif // THZ_DEVICE_MAC_LINK_QUALITY_H
