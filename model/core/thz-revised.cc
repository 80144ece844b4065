// SPDX-License-Identifier: GPL-2.0-only

#include "thz-revised.h"

#include "core/message.h"
#include "core/number-value.h"

#include "ns3/double.h"
#include "ns3/object-base.h"

#include <atomic>

namespace ns3
{

namespace
{

std::atomic<uint64_t> g_newestRevision{0};

/** See ThzWatch(). */
class WatchedAccessor : public AttributeAccessor
{
  public:
    explicit WatchedAccessor(Ptr<const AttributeAccessor> inner)
        : m_inner(inner)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        const bool set = m_inner->Set(object, value);
        dynamic_cast<ThzRevised&>(*object).NotifyChanged();
        return set;
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        return m_inner->Get(object, value);
    }

    bool HasGetter() const override
    {
        return m_inner->HasGetter();
    }

    bool HasSetter() const override
    {
        return m_inner->HasSetter();
    }

  private:
    Ptr<const AttributeAccessor> m_inner;
};

/** See MakeThzRangeChecker(). */
class RangeChecker : public AttributeChecker
{
  public:
    RangeChecker(const std::string& name, double min, double max, const std::string& unit)
        : m_inner(MakeDoubleChecker<double>(min, max)),
          m_name(name),
          m_unit(unit),
          m_range(thz::Text(min, " to ", max, unit.empty() ? "" : " ", unit))
    {
    }

    bool Check(const AttributeValue& value) const override
    {
        if (m_inner->Check(value))
        {
            return true;
        }
        if (const auto* number = dynamic_cast<const DoubleValue*>(&value))
        {
            thz::ReportRefusal(thz::Text(m_name, " is ", number->Get(), "; allowed: ", m_range));
        }
        return false;
    }

    std::string GetValueTypeName() const override
    {
        return m_inner->GetValueTypeName();
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        return m_inner->GetUnderlyingTypeInformation() + (m_unit.empty() ? "" : " in " + m_unit);
    }

    Ptr<AttributeValue> Create() const override
    {
        return ns3::Create<thz::NumberValue>();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return m_inner->Copy(source, destination);
    }

  private:
    Ptr<const AttributeChecker> m_inner;
    std::string m_name;
    std::string m_unit;
    std::string m_range;
};

} // namespace

ThzRevised::ThzRevised()
{
    NotifyChanged();
}

uint64_t
ThzRevised::GetRevision() const
{
    return m_revision;
}

void
ThzRevised::NotifyChanged()
{
    m_revision = ++g_newestRevision;
}

uint64_t
ThzRevised::GetNewestRevision()
{
    return g_newestRevision;
}

Ptr<const AttributeAccessor>
ThzWatch(Ptr<const AttributeAccessor> accessor)
{
    return Create<WatchedAccessor>(accessor);
}

Ptr<const AttributeChecker>
MakeThzRangeChecker(const std::string& name, double min, double max, const std::string& unit)
{
    return Create<RangeChecker>(name, min, max, unit);
}

} // namespace ns3
