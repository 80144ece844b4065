// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_MODEL_H
#define THZ_ANTENNA_MODEL_H

#include "ns3/antenna-model.h"
#include "ns3/nstime.h"
#include "ns3/thz-revised.h"
#include "ns3/vector.h"

#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace ns3
{

class MobilityModel;

namespace thz
{
class Aperture;
class BeamCache;
class Pointing;
struct GaussianBeam;
struct Carrier;
} // namespace thz

/**
 * @ingroup terahertz-antenna
 * An antenna that can be pointed, has a polarisation, and whose gain depends on frequency.
 * A new antenna overrides DoGetGain(). Directions are in the scene's coordinates, need not have
 * length 1, and lead away from the antenna.
 *
 * Of SetDirection(), PointAt(), Track(), TrackStrongestPath() and Sweep(), the last call holds.
 * The attributes SweepAngle and Jitter then turn the axis further.
 *
 * A packet sees the pose at one instant. The jitter depends only on the time, the run and
 * AssignStreams(). A linear field is upright, or along x if the axis is vertical, and a Tilt of 45
 * facing one of -45 is matched. Off the axis the field follows Ludwig's third definition, with no
 * cross-polar part. Settings are checked against each other at first use, so they can be made in
 * any order.
 */
class ThzAntennaModel : public AntennaModel, public ThzRevised
{
  public:
    /** The field that the antenna sends, and receives best. Hands are in IEEE's sense. */
    enum Polarization
    {
        LINEAR,         //!< upright, turned by the attribute Tilt
        RIGHT_CIRCULAR, //!< turns clockwise, seen from behind the sender
        LEFT_CIRCULAR,  //!< turns anticlockwise
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzAntennaModel();
    ~ThzAntennaModel() override;

    /** @param direction the axis, wherever the antenna moves */
    void SetDirection(Vector direction);

    /** @param position the point to face, wherever the antenna moves; in m */
    void PointAt(const Vector& position);

    /**
     * Face a node as it moves. The antenna does not keep it alive: once it is gone, the antenna
     * faces the place where it last saw it.
     * @param target the node's mobility model
     */
    void Track(Ptr<const MobilityModel> target);

    /**
     * As Track(), but along the strongest path at ReferenceFrequency: by a wall, if the direct
     * path is blocked.
     * @param target the node's mobility model
     */
    void TrackStrongestPath(Ptr<const MobilityModel> target);

    /**
     * Take each direction in turn, from now on, over and over.
     * @param directions one or more axes
     * @param dwell the time spent on each
     */
    void Sweep(const std::vector<Vector>& directions, Time dwell);

    /**
     * Tell the antenna where it is. The terahertz loss model knows that already; other callers
     * of the gain need this for PointAt() and Track() to act. It is not kept alive.
     * @param mobility the mobility model of the antenna's own node, or null
     */
    void SetMobility(Ptr<const MobilityModel> mobility);

    /**
     * Only the loss model knows paths, so here TrackStrongestPath() acts as Track().
     * @param position where the antenna is, in m
     * @return the unit axis now, sweep and jitter included
     */
    Vector GetAxis(const Vector& position) const;

    /**
     * @param angles a direction
     * @return the far-field gain at ReferenceFrequency in dBi, at least -200
     */
    double GetGainDb(Angles angles) override;

    /**
     * Throws ThzError if the settings contradict each other or do not suit the frequency.
     * @param direction where to look
     * @param frequency in Hz, in vacuum
     * @param distance in m; if finite, the gain that Friis's formula needs that near
     * @return the gain in dBi, at least -200
     */
    double GetGainDb(const Vector& direction,
                     double frequency,
                     double distance = std::numeric_limits<double>::infinity()) const;

    /**
     * @param stream the random stream to use for the jitter
     * @return the number of streams used: 1
     */
    int64_t AssignStreams(int64_t stream);

  protected:
    /** How the antenna couples to another. A user's own antenna is a PATTERN. */
    enum Law
    {
        ISOTROPIC, //!< gain 1
        PATTERN,   //!< Friis times DoGetGain()
        BEAM,      //!< the overlap of Gaussian beams
        EMPIRICAL, //!< the law of ThzEmpiricalLensAntennaModel
        ARRAY,     //!< the sum over the elements of a ThzArrayAntennaModel
    };

    /** @param law how the antenna couples to another */
    explicit ThzAntennaModel(Law law);

    /** @return the attribute ReferenceFrequency, in Hz */
    double GetReferenceFrequency() const;

  private:
    friend class thz::Aperture;

    /**
     * @param direction a unit vector in the antenna's frame: x is its axis, and z is up
     * @param frequency in Hz
     * @return the linear far-field gain; by default 1
     */
    virtual double DoGetGain(const Vector& direction, double frequency) const;

    /**
     * A narrow pattern must say so, or diffuse scattering may miss the spot that it lights.
     * @param frequency in Hz
     * @return the angle from the axis, in radians, at which the gain is down to 1/e, and a linear
     *         gain that no side lobe exceeds; by default zeros, for a broad pattern
     */
    virtual std::pair<double, double> DoGetOutline(double frequency) const;

    /** @return a frequency step in Hz that steps over no feature; by default infinity */
    virtual double DoGetResolution() const;

    /** Check the settings and derive what follows from them; runs before use, after a change. */
    virtual void DoPrepare();

    /**
     * @param carrier the frequency and wavelength
     * @return the beam of an antenna whose law is BEAM
     */
    virtual thz::GaussianBeam DoGetBeam(const thz::Carrier& carrier) const;

    /** @param carrier a frequency in use; throws ThzError if the antenna cannot work there */
    virtual void DoCheckCarrier(const thz::Carrier& carrier) const;

    /** Run DoPrepare() if anything has changed. @return the revision */
    uint64_t Prepare() const;

    /** @name Accessors of attributes */
    ///@{
    Vector GetDirection() const;
    void SetAimPoint(std::string text);
    std::string GetAimPoint() const;
    void SetTrackedNode(int64_t id);
    int64_t GetTrackedNode() const;
    void SetJitter(double degrees);
    double GetJitter() const;
    ///@}

    friend class thz::Pointing;

    Law m_law;                               //!< how the antenna couples to another
    Polarization m_polarization{LINEAR};     //!< the field sent
    double m_tilt{0};                        //!< of a linear field, degrees
    double m_referenceFrequency{300e9};      //!< Hz
    bool m_strongestPath{false};             //!< track by the strongest path
    double m_sweepAngle{0};                  //!< degrees
    uint32_t m_sweepSteps{0};                //!< stops in a sweep
    Time m_sweepPeriod;                      //!< of one sweep
    Time m_jitterInterval;                   //!< between draws of the jitter
    std::unique_ptr<thz::Pointing> m_aim;    //!< where the axis points
    std::unique_ptr<thz::BeamCache> m_beams; //!< recent results of DoGetBeam()
    mutable uint64_t m_prepared{0};          //!< the revision that DoPrepare() last saw
};

/**
 * @ingroup terahertz-antenna
 * Gain 1 in all directions, with any polarisation. A linear field at no tilt is vertical.
 */
class ThzIsotropicAntennaModel : public ThzAntennaModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzIsotropicAntennaModel();
};

} // namespace ns3

#endif // THZ_ANTENNA_MODEL_H
