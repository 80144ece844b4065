// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_COUPLING_H
#define THZ_FIELD_COUPLING_H

#include "field/bend.h"

namespace ns3::thz
{

/** What a path does alike to all polarisations: its directions, spreading, antennas and shadows. */
class Coupling
{
  public:
    /** Work out a path. All arguments must outlive this. */
    Coupling(const Link& link, const PathSet& pathSet, const Path& path, const Carriers& carriers);

    /** @param coupling gets spreading and both antennas' gains, on the field of one of its waves */
    void GetCoupling(const EdgeWave& wave, const Carriers& carriers, Lanes& coupling) const;

    /** @return the normal of the surface at an interaction that is no edge */
    const Vec3& GetNormal(const Interaction& event) const
    {
        return event.kind == Interaction::CURVED ? bend->curve.normal
                                                 : link.GetFace(event.face).normal;
    }

    const Link& link;                                             //!< its link
    const Path& path;                                             //!< the path
    const boost::iterator_range<const Interaction*> interactions; //!< along it
    const Bend* bend;                                             //!< its bend, or null
    bool diffracts{false};                                        //!< that is an edge
    Vec3 departure;                                               //!< as in PathField
    Vec3 arrival;                                                 //!< as in PathField
    ShadowTerms shadow;                                           //!< of blockers and faces
    double blockage{1};                                           //!< as in PathField
    Lanes narrowing; //!< if it diffracts, GetNarrowing()

  private:
    /** Set the directions of a path with no bend from its images, since a leg may have no length.
     */
    void Unfold();

    /** Cut the path into sections, and set the shadow. */
    void Shade(const PathSet& pathSet, const Carriers& carriers);

    /** @return a point beside the bend as an end sees it, through the mirrors between them */
    Vec3 GetImage(int end, Vec3 point) const;

    Vec3 m_axisOfB; //!< as in UnfoldedPath
};

} // namespace ns3::thz

#endif // THZ_FIELD_COUPLING_H
