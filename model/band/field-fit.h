// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_FIELD_FIT_H
#define THZ_BAND_FIELD_FIT_H

#include "band/coherent-sum.h"
#include "field/path-field.h"

#include <functional>

namespace ns3::thz
{

/** A link's response over one span, before it is summed into bands. */
struct SpanResponse
{
    /** An interval over which one polynomial fits each field's amplitude. */
    struct Segment
    {
        Interval range; //!< its frequencies
        size_t first;   //!< its fields are fields[first, first + count)
        size_t count;   //!< see first
    };

    std::vector<Segment> segments;   //!< by rising frequency
    std::vector<FittedField> fields; //!< of all segments
    std::vector<DiffuseTap> taps;    //!< the diffuse power
    double ripple{0};                //!< the shortest period of the antennas' patterns, Hz
};

/** Overwrites its last argument with a link's fields at some carriers, but for some paths. */
using FieldSource = std::function<void(const Carriers&, const PathList&, std::vector<PathField>&)>;

/**
 * @param fields at the span's fieldCarriers
 * @return the power of the strongest, at the carrier where that is least, without the absorption
 *         that all of the span has over the distance between the ends
 */
double GetStrongestPower(const Link& link, const Span& span, const std::vector<PathField>& fields);

/**
 * Set a response's segments and fields. The span is halved until each amplitude is a polynomial.
 * @param fields at the span's fieldCarriers; it is used up
 * @param source gives them at other carriers
 * @param beside the link's strongest field, if these are only some of them
 */
void FitFields(const Link& link,
               Span& span,
               std::vector<PathField>& fields,
               const FieldSource& source,
               SpanResponse& response,
               double beside = 0);

} // namespace ns3::thz

#endif // THZ_BAND_FIELD_FIT_H
