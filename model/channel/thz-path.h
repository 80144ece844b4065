// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_H
#define THZ_PATH_H

#include "ns3/antenna-model.h"
#include "ns3/vector.h"

#include <cstdint>
#include <vector>

namespace ns3
{

/**
 * @ingroup terahertz-channel
 * One end of a link, for questions that need no node.
 */
struct ThzEnd
{
    Vector position;                    //!< m
    Ptr<AntennaModel> antenna{nullptr}; //!< null is isotropic and vertically polarised
    Vector velocity{};                  //!< m/s; it gives the paths their Doppler shifts
};

/**
 * @ingroup terahertz-channel
 * One way from a transmitter to a receiver, at one frequency. All factors are linear power
 * ratios, and gain is their product.
 */
struct ThzPath
{
    /** How the path gets there. */
    enum Kind
    {
        DIRECT,       //!< no reflection
        SPECULAR,     //!< mirror reflections only
        DIFFUSE,      //!< scattered by a rough face; adds in power
        DIFFRACTED,   //!< bent round an edge, perhaps with reflections
        RECONFIGURED, //!< by a reconfigurable surface
    };

    Kind kind{DIRECT};          //!< how the path gets there
    uint32_t order{0};          //!< the number of bounces
    uint32_t crossings{0};      //!< the number of slabs passed through
    std::vector<Vector> points; //!< the transmitter, each bounce, the receiver
    double length{0};           //!< m; for a whole diffuse lobe, the mean by power
    double delay{0};            //!< s, at the group velocity; likewise
    Vector departure;           //!< unit vector along the first leg, away from the transmitter
    Vector arrival;             //!< unit vector along the last leg, away from the receiver

    double gain{0};       //!< received over sent
    double spreading{1};  //!< Friis over the length, at most 1
    double antennas{1};   //!< both antennas, near field included
    double absorption{1}; //!< the medium
    double surfaces{1};   //!< reflection, scattering, slabs and polarisation mismatch
    double blockage{1};   //!< diffraction round blockers

    double doppler{
        0}; //!< the shift in Hz from both ends' velocities; positive as the path shortens
};

} // namespace ns3

#endif // THZ_PATH_H
