// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_APERTURE_H
#define THZ_ANTENNA_APERTURE_H

#include "core/math.h"

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>

namespace ns3
{
class AntennaModel;
class MobilityModel;
class ThzAntennaModel;
class ThzArrayAntennaModel;
} // namespace ns3

namespace ns3::thz
{

class Array;
struct GaussianBeam;

constexpr double FAR = std::numeric_limits<double>::infinity(); //!< a distance in the far field
constexpr double LEAST_GAIN = 1e-20; //!< -200 dBi: what an ideal beam has off its axis

/** A frequency, and the wavelength that the medium gives it. */
struct Carrier
{
    double frequency;  //!< Hz
    double wavelength; //!< m
};

/** @return the carrier of a frequency in Hz, in vacuum */
inline Carrier
InVacuum(double frequency)
{
    return {frequency, LIGHT_SPEED / frequency};
}

/** How an antenna is turned. */
struct Pose
{
    Vec3 axis{1, 0, 0};   //!< the unit axis of the main beam
    Vec3 up{0, 0, 1};     //!< a unit vector across it: the field of a linear antenna at no tilt
    double distance{FAR}; //!< to the point aimed at, in m, for an antenna that focuses on it
};

/** @return whether two poses are the same */
inline bool
operator==(const Pose& a, const Pose& b)
{
    return a.axis == b.axis && a.up == b.up && a.distance == b.distance;
}

/** A pattern in outline, which tells the scattering integral where to look. */
struct BeamShape
{
    /**
     * The main beam falls about as exp(-(angle / width)^2) round the axis; in radians.
     * 0 if the pattern is broad or has no single beam.
     */
    double width{0};
    double floor{0}; //!< a linear gain that nothing outside the main beam exceeds
};

/** A path with its reflections undone, as the antenna at its start, a, sees it. */
struct UnfoldedPath
{
    Vec3 fromA;    //!< unit vector along the first leg, away from a
    Vec3 fromB;    //!< unit vector along the last leg, away from b
    Vec3 axisOfB;  //!< b's axis, mirrored in every reflecting face from the last to the first
    double length; //!< m; may be 0
};

/** Finds where a target seems to be along the strongest path, at a frequency in Hz: its direction
 * times its length. */
using StrongestPathFinder = std::function<Vec3(const MobilityModel& target, double frequency)>;

/**
 * An antenna of any kind, held still at one instant. Cheap to make and to copy; it owns nothing.
 * Directions are unit vectors that point away from the antenna, in the scene's coordinates.
 */
class Aperture
{
  public:
    /** An isotropic, vertically polarised end. */
    Aperture() = default;

    /** Resolve an antenna's pointing as of now. A null antenna is isotropic. */
    Aperture(AntennaModel* antenna, const Vec3& position, const StrongestPathFinder& finder);

    /** The same for one of our antennas. With no position, it cannot face a point or a node. */
    Aperture(const ThzAntennaModel& antenna,
             const std::optional<Vec3>& position,
             const StrongestPathFinder& finder);

    /** One of our antennas that is no array, in a pose that is not its own. */
    Aperture(const ThzAntennaModel& antenna, const Pose& pose);

    /**
     * @return true if both give the same results: the same revision and pose of our antennas.
     * Stock antennas have no revision, so for them the caller also compares GetGain().
     */
    bool operator==(const Aperture& other) const;

    /** @return whether the gain is 1 in all directions and at all frequencies */
    bool IsIsotropic() const;

    /** @return whether this is one of ns-3's antennas, which may change without notice */
    bool IsStock() const;

    /** @return false for an antenna whose law differs between sending and receiving */
    bool IsReciprocal() const;

    /** @return the axis of the main beam */
    const Vec3& GetAxis() const;

    /** @return how the antenna is turned; for an array, its beam */
    const Pose& GetPose() const
    {
        return m_pose;
    }

    /** Give it another pose. */
    void Turn(const Pose& pose)
    {
        m_pose = pose;
    }

    /** @return the array, or null for another antenna */
    const Array* GetArray() const;

    /** @return one element of an array, with the array's polarisation; another antenna as it is */
    Aperture GetElement() const;

    /**
     * An array's side lobes are averaged, as power from a spread of directions sees them. A single
     * path gets its array factor from FindFields().
     * @return the linear gain towards a point at a distance in m, near field included
     */
    double GetGain(const Vec3& direction, double distance, const Carrier& carrier) const;

    /**
     * @return the field towards a point, over that of a spherical wave. Its square is GetGain(),
     * but with all of an array's lobes and nulls.
     */
    Complex GetField(const Vec3& direction, double distance, const Carrier& carrier) const;

    /** @return the q of a lens's or horn's beam at a distance along it, in m */
    Complex GetBeamParameter(double distance, const Carrier& carrier) const;

    /** @return the Rayleigh range of a lens's or horn's beam in m; 0 for other antennas */
    double GetRayleighRange(const Carrier& carrier) const
    {
        return -GetSourceOffset(carrier).imag();
    }

    /**
     * A lens's or horn's beam is the wave of a point source at a complex distance ahead of it.
     * @return that of the waist, less j times the Rayleigh range, in m; 0 for other antennas
     */
    Complex GetSourceOffset(const Carrier& carrier) const;

    /** @return the share of GetGain() that such a beam's Gaussian part has; 0 for other antennas */
    double GetBeamShare(const Vec3& direction, double distance, const Carrier& carrier) const;

    /** @return the outline of GetGain() at that distance */
    BeamShape GetShape(double distance, const Carrier& carrier) const;

    /**
     * By reciprocity, an arriving field E gives the signal E . e, with no conjugate.
     * @return e, the unit field sent in a direction; Across(direction) for an isotropic end
     */
    Field GetPolarization(const Vec3& direction) const;

    /** @return a frequency step that steps over no feature of a measured pattern, or infinity */
    double GetResolution() const;

    /** @return the shortest period in Hz with which an array's pattern ripples, or infinity */
    double GetRipplePeriod() const;

  private:
    friend class ns3::ThzAntennaModel;
    friend class ns3::ThzArrayAntennaModel;
    friend double GetCoupling(const Aperture& a,
                              const Aperture& b,
                              const UnfoldedPath& path,
                              const Carrier& carrier);

    /** Take one of our antennas as it is now. */
    void Hold(const ThzAntennaModel& antenna,
              const std::optional<Vec3>& position,
              const StrongestPathFinder& finder);

    bool IsBeam() const; //!< @return whether GetBeam() applies
    const GaussianBeam& GetBeam(const Carrier& carrier) const; //!< @return a lens's or horn's beam

    /** @return the linear gain of one of our antennas whose law is a pattern */
    double GetPatternGain(const Vec3& direction, double frequency) const;

    /** @return the far-field gain at ReferenceFrequency, even if the antenna cannot work there */
    double GetReferenceGain(const Vec3& direction) const;

    const ThzAntennaModel* m_ours{nullptr};      //!< the antenna, if it is one of ours
    const ThzAntennaModel* m_polariser{nullptr}; //!< whose polarisation holds: m_ours, or its array
    AntennaModel* m_stock{nullptr};              //!< the antenna, if it is one of ns-3's
    uint64_t m_revision{0};                      //!< of m_ours
    Pose m_pose;                                 //!< of m_ours
};

/**
 * Spreading and both antennas together: Friis times the gains in the far field, the overlap of
 * the beams in the near field. Without polarisation, absorption and surfaces.
 * @return received over sent power from a to b, from 0 to 1
 */
double GetCoupling(const Aperture& a,
                   const Aperture& b,
                   const UnfoldedPath& path,
                   const Carrier& carrier);

} // namespace ns3::thz

#endif // THZ_ANTENNA_APERTURE_H
