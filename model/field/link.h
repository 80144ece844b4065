// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_LINK_H
#define THZ_FIELD_LINK_H

#include "antenna/aperture.h"
#include "geometry/geometry.h"
#include "scene/reflector.h"
#include "scene/screen.h"
#include "surface/surface-laws.h"

#include "ns3/thz-medium.h"

namespace ns3::thz
{

/** The loss model's attributes, as the physics reads them. */
struct Options
{
    /** Polarization, in the order of the attribute's values. */
    enum Polarization
    {
        TRACKED,
        TE,
        TM,
    };

    /** DiffuseModel, likewise. */
    enum Scattering
    {
        KIRCHHOFF,
        TILES,
        NO_SCATTERING,
    };

    uint32_t maxReflections{0};  //!< MaxReflections
    Scattering scattering{};     //!< DiffuseModel
    Polarization polarization{}; //!< Polarization
    SurfaceLaws laws;            //!< FresnelModel, ShortSeries and GeometricFactor
    bool directPath{true};       //!< DirectPath
    bool transmission{false};    //!< Transmission
    bool diffraction{false};     //!< Diffraction
    bool reverberation{false};   //!< Reverberation
    bool reuse{false};           //!< Reuse
    bool fading{false};          //!< DiffuseFading
    bool layered{false};         //!< the air has layers, which AirLayers applies
    uint64_t seed{0};            //!< of the fading

    /** @return whether the field is followed from antenna to antenna */
    bool IsTracked() const
    {
        return polarization == TRACKED;
    }
};

/** One end of a link at one instant. */
struct End
{
    Vec3 position;     //!< m
    Aperture aperture; //!< its antenna
    Vec3 velocity{};   //!< m/s
};

/** Everything that a link's response depends on, but the frequency. The wave runs from a to b. */
struct Link
{
    const Options& options;             //!< how to compute
    const ThzMedium& medium;            //!< what fills the space
    const Geometry* geometry;           //!< the faces; null in open space
    const std::vector<Screen>& screens; //!< the blockers
    const End& a;                       //!< the transmitter
    const End& b;                       //!< the receiver

    /** The reconfigurable surfaces; may be null. */
    const std::vector<Reflector>* reflectors{nullptr};

    /** A gain, such as that at which a signal equals the noise. Errors far under it are free. */
    double background{0};

    /** @return the same link between other ends, among other blockers */
    Link With(const std::array<End, 2>& ends, const std::vector<Screen>& others) const
    {
        return {options, medium, geometry, others, ends[0], ends[1], reflectors, background};
    }

    /** @return a face of the scene */
    const Face& GetFace(uint32_t index) const
    {
        return geometry->GetFaces()[index];
    }

    /** @return the distance between the ends */
    double GetDistance() const
    {
        return Length(b.position - a.position);
    }

    /** @return how much of a path's length the medium absorbs over: under layers, its detour */
    double GetLossLength(double length) const
    {
        return options.layered ? std::max(0.0, length - GetDistance()) : length;
    }

    /** @return how fast a path shortens in m/s, from its directions away from a and from b */
    double GetClosingSpeed(const Vec3& departure, const Vec3& arrival) const
    {
        return Dot(a.velocity, departure) + Dot(b.velocity, arrival);
    }
};

} // namespace ns3::thz

#endif // THZ_FIELD_LINK_H
