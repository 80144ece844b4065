// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_REVISED_H
#define THZ_REVISED_H

#include "ns3/attribute.h"

#include <cstdint>
#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-core
 * A second base class for an Object whose settings feed cached results, such as a medium.
 * Every change takes a new revision, by which the caches know that they are stale.
 */
class ThzRevised
{
  public:
    ThzRevised();
    virtual ~ThzRevised() = default;

    /**
     * A class that owns other ThzRevised objects returns the largest of their revisions and its
     * own.
     * @return a number that grows with every change, and that no other change has had
     */
    virtual uint64_t GetRevision() const;

    /** Take a new revision. Every setter calls this; ThzWatch() makes an attribute do so. */
    void NotifyChanged();

    /** @return the newest revision of any object: while it stands, nothing has changed */
    static uint64_t GetNewestRevision();

  private:
    uint64_t m_revision{0}; //!< when this object last changed
};

/**
 * @ingroup terahertz-core
 * @param accessor an accessor for an attribute of a ThzRevised object
 * @return the same accessor, which also calls NotifyChanged() when the attribute is set
 */
Ptr<const AttributeAccessor> ThzWatch(Ptr<const AttributeAccessor> accessor);

/**
 * @ingroup terahertz-core
 * @param name the attribute's name
 * @param min the least value allowed
 * @param max the greatest value allowed
 * @param unit the unit, or empty
 * @return a checker for a DoubleValue that states the allowed range when it refuses a value
 */
Ptr<const AttributeChecker> MakeThzRangeChecker(const std::string& name,
                                                double min,
                                                double max,
                                                const std::string& unit = "");

} // namespace ns3

#endif // THZ_REVISED_H
