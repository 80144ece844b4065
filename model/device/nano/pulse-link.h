// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_NANO_PULSE_LINK_H
#define THZ_DEVICE_NANO_PULSE_LINK_H

#include "ns3/thz-noise.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <map>

namespace ns3::thz
{

/** What a link makes of a pulse of 1 J. */
struct PulseResponse
{
    double snr;   //!< energy over noise density, after a matched filter
    double width; //!< s: how near another must come to collide; more if the medium narrows its band
    double slowness; //!< s/m, at the group velocity of its mean frequency
};

/**
 * Passes pulses of one shape through a loss model, to receivers of one noise. In a medium with no
 * scene, chirality or anisotropy only the distance counts, so links are then interpolated between
 * distances that are 2^(1/16) apart.
 */
class PulseLinks
{
  public:
    /** The settings of a PHY that decide the response. */
    struct Shape
    {
        double duration;    //!< the Gaussian's standard deviation, s
        double fMin;        //!< Hz
        double fMax;        //!< Hz
        double noiseFigure; //!< dB; negative for ThzNoiseModel's default

        /** @return whether all is equal */
        bool operator==(const Shape& other) const;
    };

    PulseLinks(Ptr<ThzSpectrumPropagationLossModel> loss, const Shape& shape);

    /** @return the settings */
    const Shape& GetShape() const;

    /** @return the response of the link between two places */
    PulseResponse Get(const Vector& tx, const Vector& rx);

  private:
    /** A lattice point's response, in a form that is nearly linear in the distance. */
    struct Point
    {
        double distance;        //!< m
        double level;           //!< ln(snr distance^2)
        PulseResponse response; //!< there
    };

    /** @return the response, from the loss model */
    PulseResponse Compute(const Vector& tx, const Vector& rx) const;

    /** Forget the lattice if the channel has changed. */
    void Refresh();

    /** @return a lattice point, computed if it is new */
    const Point& GetPoint(int index);

    Ptr<ThzSpectrumPropagationLossModel> m_loss; //!< the channel
    Shape m_shape;                               //!< the settings
    Ptr<ThzNoiseModel> m_noise;                  //!< the receivers'
    Ptr<SpectrumValue> m_pulse;                  //!< J/Hz, 1 J in all
    double m_freeBandwidth{0};                   //!< of a pulse that has crossed a vacuum, Hz
    uint64_t m_newest{0};           //!< the newest revision of anything, at the last look
    uint64_t m_revision{0};         //!< of the channel, for which the lattice holds
    bool m_uniform{false};          //!< whether only the distance counts
    std::map<int, Point> m_lattice; //!< by 16 log2(distance)
};

} // namespace ns3::thz

#endif // THZ_DEVICE_NANO_PULSE_LINK_H
