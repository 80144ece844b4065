// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BEAM_SEARCH_H
#define THZ_BEAM_SEARCH_H

#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/thz-path.h"

#include <array>
#include <optional>
#include <vector>

namespace ns3
{

class ThzAntennaModel;
class UniformRandomVariable;

/**
 * @ingroup terahertz-device
 * A beam that one end of a link can try, from ThzBeamSounder::GetBeam().
 */
struct ThzBeam
{
    Vector direction;          //!< its unit axis
    std::vector<double> gains; //!< linear, along each path; a strategy must not look at them
};

/**
 * @ingroup terahertz-device
 * A beam for each end of a link.
 */
struct ThzBeamPair
{
    std::array<Vector, 2> directions; //!< of the end that searches, and of its peer
    double snr{0};                    //!< linear, as it was measured
};

/**
 * @ingroup terahertz-device
 * Sends the probes of a beam search, and counts them. End 0 is the radio that searches.
 *
 * With the beams' gains a and b along each path, the link has snr = sum a b s, where s is a path's
 * SNR between isotropic antennas. A probe of G chips measures |sqrt(G snr) + n|^2 / G, where n is
 * complex Gaussian noise of power 1: the output of a correlator.
 */
class ThzBeamSounder
{
  public:
    /** One end of the link. */
    struct End
    {
        Ptr<ThzAntennaModel> antenna; //!< is turned, and left so; null if this end cannot turn
        double width;                 //!< of its beam at half power, in radians
    };

    /**
     * @param ends both ends
     * @param paths from end 0 to end 1, each with its SNR in place of its gain
     * @param frequency in Hz
     * @param chips the length of a probe
     * @param random draws the noise
     */
    ThzBeamSounder(std::array<End, 2> ends,
                   std::vector<ThzPath> paths,
                   double frequency,
                   double chips,
                   Ptr<UniformRandomVariable> random);
    ~ThzBeamSounder();

    /**
     * @param end 0 or 1
     * @return its own beam's full width at half power in radians; 2 pi if it cannot turn
     */
    double GetWidth(size_t end) const;

    /**
     * A beam wider than the antenna's own, as from defocusing a lens or using part of an array,
     * is a lossless Gaussian one. From 2 pi on it is isotropic.
     * @param end 0 or 1
     * @param direction the axis
     * @param width at half power in radians; up to GetWidth() it gives the antenna's own pattern
     * @return the beam; making it takes no time on the air
     */
    ThzBeam GetBeam(size_t end, const Vector& direction, double width = 0) const;

    /**
     * Send a probe.
     * @param a a beam of one end
     * @param b a beam of the other
     * @return the linear SNR as it is measured
     */
    double Measure(const ThzBeam& a, const ThzBeam& b);

    /** @return the number of probes sent */
    uint64_t GetNProbes() const;

  private:
    friend class ThzRadioPhy;

    /** @return the true SNR of two beams */
    double GetSnr(const ThzBeam& a, const ThzBeam& b) const;

    std::array<End, 2> m_ends;           //!< both ends
    std::vector<ThzPath> m_paths;        //!< with their SNR as gain
    double m_frequency;                  //!< Hz
    double m_chips;                      //!< of a probe
    Ptr<UniformRandomVariable> m_random; //!< draws the noise
    uint64_t m_probes{0};                //!< sent
};

/**
 * @ingroup terahertz-device
 * A strategy for finding the beams of a link, for ThzRadioPhy's attribute BeamSearch. A new one
 * overrides Search(). Each probe takes ProbeChips and SwitchTime on the air. A strategy keeps
 * nothing of a link, so radios may share one. See doc/radio.md.
 *
 * A link is searched before its first frame, TrainingInterval after the end of its last search, and
 * when an answer is missed, though at most ten times in an interval. The channel must come from
 * ThzChannelHelper.
 *
 * - A search lengthens the frame that it goes before, and sees the channel as it is at that frame's
 *   start. Other radios hear one signal for all that time, in the beam that is chosen. A MAC with
 *   fixed slots must leave room for it.
 * - Probes see the 16 strongest paths, added in power, and neither diffuse scattering nor
 *   interference. The feedback that names the best beam is free.
 * - Codebooks cover the whole sphere, even for an array that can use only half of it. An array does
 *   not focus while it searches.
 */
class ThzBeamSearch : public Object
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * @param sounder sends the probes
     * @param last what the last search of this link found, if there was one
     * @return the beams to use
     */
    virtual ThzBeamPair Search(ThzBeamSounder& sounder,
                               const std::optional<ThzBeamPair>& last) const = 0;

  protected:
    /**
     * @param width of a beam, in radians
     * @return ceil(4 pi / (Spacing width)^2) directions spread evenly over the sphere; one, if the
     * width is 2 pi
     */
    std::vector<Vector> GetCodebook(double width) const;

    /**
     * @param direction a unit vector
     * @param step in radians
     * @return it and its eight neighbours on a square grid
     */
    static std::vector<Vector> GetNeighbours(const Vector& direction, double step);

    /**
     * Send one probe for each direction of one end, while the other holds its beam.
     * @param sounder sends the probes
     * @param end the end that turns
     * @param directions what it tries
     * @param width of those beams, as for ThzBeamSounder::GetBeam()
     * @param beams both ends'; the best one found replaces that end's
     * @return the SNR measured with it
     */
    static double Sweep(ThzBeamSounder& sounder,
                        size_t end,
                        const std::vector<Vector>& directions,
                        double width,
                        std::array<ThzBeam, 2>& beams);

    /**
     * @param sounder sends the probes
     * @return both ends listening in all directions
     */
    static std::array<ThzBeam, 2> GetIsotropic(const ThzBeamSounder& sounder);

    /** @return the attribute Spacing */
    double GetSpacing() const;

  private:
    friend class ThzRadioPhy;

    uint32_t m_probeChips{0}; //!< of a probe
    Time m_switchTime;        //!< before each probe
    double m_spacing{0};      //!< of a codebook, in beam widths
};

} // namespace ns3

#endif // THZ_BEAM_SEARCH_H
