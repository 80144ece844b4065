// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_FIELD_BATCH_H
#define THZ_BAND_FIELD_BATCH_H

#include "field/path-field.h"

#include <algorithm>
#include <functional>

namespace ns3::thz
{

/** A link's fields at a few of a list of frequencies. */
struct FieldBatch
{
    const Link& link;                     //!< the link
    const PathSet& pathSet;               //!< its paths
    const Carriers& carriers;             //!< the frequencies; lanes beyond count are spare
    const std::vector<PathField>& fields; //!< at them
    size_t first;                         //!< where the carriers begin in the list
    size_t count;                         //!< how many of the list they are
    const double* absorption;             //!< the medium's k at each, 1/m
    const double* layers{nullptr};        //!< if not null, what layered air leaves of each field
    bool swapped{false};                  //!< the link runs from the receiver to the transmitter

    /** @return what the receiver takes from a field, at each carrier */
    Phasors GetReceived(const PathField& field) const
    {
        Phasors received{};
        for (int i = 0; i < static_cast<int>(count); ++i)
        {
            const Complex value =
                field.GetReceived(carriers, i, absorption[i]) * (layers ? layers[i] : 1);
            received.Set(i, {value.real(), value.imag()});
        }
        return received;
    }
};

using FieldVisitor = std::function<void(const FieldBatch&)>; //!< is given each batch in turn

/**
 * Cut a part of a list of frequencies into batches.
 * @param visit is given each batch's first index, its count and its carriers
 */
template <typename Visit>
void
ForEachBatch(const ThzMedium& medium,
             const std::vector<double>& frequencies,
             size_t first,
             size_t end,
             const Visit& visit)
{
    for (; first < end; first += LANES)
    {
        const size_t count = std::min<size_t>(LANES, end - first);
        Lanes batch = Repeat(frequencies[first]);
        std::copy_n(&frequencies[first], count, batch.begin());
        visit(first, count, Carriers(medium, batch));
    }
}

} // namespace ns3::thz

#endif // THZ_BAND_FIELD_BATCH_H
