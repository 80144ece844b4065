// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_ARRAY_FIELD_H
#define THZ_FIELD_ARRAY_FIELD_H

#include "antenna/panel.h"
#include "field/path-field.h"

namespace ns3::thz
{

/** The elements of both ends along one unfolded path. An end that is no array has one. */
struct PanelPair
{
    /** @param pathSet holds the field's path */
    PanelPair(const Panel& a,
              const Panel& b,
              const Link& link,
              const PathSet& pathSet,
              const PathField& field);

    std::array<Panel, 2> panels; //!< a's, and b's as a sees it through the path's reflections
    std::array<Vec3, 2> towards; //!< unit vectors from each to the other
    double length;               //!< from centre to centre, m
};

/** @return a vector at end b, as end a sees it through the reflections of a field's path */
Vec3 UnfoldFromB(const Link& link, const PathSet& pathSet, const PathField& field, Vec3 vector);

/** A link between the centres of another's panels, with one element at each. */
struct ElementLink
{
    /** @param arrays a link whose ends need not be arrays */
    explicit ElementLink(const Link& arrays);
    ElementLink(const ElementLink&) = delete;
    ElementLink& operator=(const ElementLink&) = delete;

    End a;     //!< the transmitter
    End b;     //!< the receiver
    Link link; //!< between them
};

/** @return an end's panel; one element if it is no array */
Panel GetPanel(const End& end);

/**
 * Multiply fields by the factor of the arrays at one or both ends, with spherical waves.
 * @param fields of the link's ElementLink
 */
void ApplyArrays(const Link& link,
                 const PathSet& pathSet,
                 const Carriers& carriers,
                 std::vector<PathField>& fields);

/**
 * Add a field between two panels' centres to that between each two of their elements.
 * @param matrix for each element of b, one for each element of a
 */
void AddToMatrix(const PanelPair& pair,
                 const Carriers& carriers,
                 const Phasors& field,
                 Phasors* matrix);

} // namespace ns3::thz

#endif // THZ_FIELD_ARRAY_FIELD_H
