// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_LINK_H
#define THZ_FIELD_LINK_H

#include "ns3/thz-spectrum-propagation-loss-model.h"

#include "antenna/aperture.h"
#include "geometry/geometry.h"
#include "scene/screen.h"

namespace ns3::thz
{

using LossModel = ThzSpectrumPropagationLossModel; //!< owns the enums

/** The loss model's attributes, as the physics reads them. */
struct Options
{
    uint32_t maxReflections{0};              //!< MaxReflections
    LossModel::DiffuseModel diffuse{};       //!< DiffuseModel
    LossModel::Polarization polarization{};  //!< Polarization
    LossModel::FresnelModel fresnel{};       //!< FresnelModel
    ThzGeometricFactor factor{THZ_BECKMANN}; //!< GeometricFactor
    bool transmission{false};                //!< Transmission
    bool shortSeries{false};                 //!< ShortSeries
    bool fading{false};                      //!< DiffuseFading
    uint64_t seed{0};                        //!< of the fading

    /** @return whether the field is followed from antenna to antenna */
    bool IsTracked() const
    {
        return polarization == LossModel::POLARIZATION_TRACKED;
    }
};

/** One end of a link at one instant. */
struct End
{
    Vec3 position;     //!< m
    Aperture aperture; //!< its antenna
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
    const PathSet& routes;               //!< the direct and specular routes from a to b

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
};

/** @return a point's height over a face's plane, along its normal */
inline double
HeightOver(const Face& face, const Vec3& point)
{
    return Dot(point - face.origin, face.normal);
}

/** @return a point mirrored in a face's plane */
inline Vec3
ImageIn(const Face& face, const Vec3& point)
{
    return point - 2 * HeightOver(face, point) * face.normal;
}

/** @return Friis's spreading over a length, at most 1 */
inline double
GetSpreading(double length, double wavelength)
{
    return 4 * PI * length > wavelength ? Square(wavelength / (4 * PI * length)) : 1;
}

} // namespace ns3::thz

#endif // THZ_FIELD_LINK_H
