// SPDX-License-Identifier: GPL-2.0-only

#include "device/phy/network-channel.h"

#include "ns3/trace-source-accessor.h"

#include <utility>

namespace ns3::thz
{

NS_OBJECT_ENSURE_REGISTERED(NetworkChannel);

namespace
{

/** @return the shared channel of a NetworkChannel */
ObjectBase*
GetShared(const ObjectBase* view)
{
    return PeekPointer(dynamic_cast<const NetworkChannel&>(*view).GetShared());
}

/** Reaches an attribute of the shared channel. */
struct SharedAttribute : AttributeAccessor
{
    bool Set(ObjectBase* view, const AttributeValue& value) const override
    {
        return inner->Set(GetShared(view), value);
    }

    bool Get(const ObjectBase* view, AttributeValue& value) const override
    {
        return inner->Get(GetShared(view), value);
    }

    bool HasGetter() const override
    {
        return inner->HasGetter();
    }

    bool HasSetter() const override
    {
        return inner->HasSetter();
    }

    Ptr<const AttributeAccessor> inner; //!< SpectrumChannel's own
};

/** Reaches a trace source of the shared channel. */
struct SharedTrace : TraceSourceAccessor
{
    bool ConnectWithoutContext(ObjectBase* view, const CallbackBase& sink) const override
    {
        return inner->ConnectWithoutContext(GetShared(view), sink);
    }

    bool Connect(ObjectBase* view, std::string context, const CallbackBase& sink) const override
    {
        return inner->Connect(GetShared(view), context, sink);
    }

    bool DisconnectWithoutContext(ObjectBase* view, const CallbackBase& sink) const override
    {
        return inner->DisconnectWithoutContext(GetShared(view), sink);
    }

    bool Disconnect(ObjectBase* view, std::string context, const CallbackBase& sink) const override
    {
        return inner->Disconnect(GetShared(view), context, sink);
    }

    Ptr<const TraceSourceAccessor> inner; //!< SpectrumChannel's own
};

} // namespace

TypeId
NetworkChannel::GetTypeId()
{
    static TypeId tid = [] {
        TypeId view = TypeId("ns3::ThzRadioNetworkChannel")
                          .SetParent<Channel>()
                          .SetGroupName("Terahertz")
                          .HideFromDocumentation();
        const TypeId shared = SpectrumChannel::GetTypeId();
        for (size_t i = 0; i < shared.GetAttributeN(); ++i)
        {
            const TypeId::AttributeInformation info = shared.GetAttribute(i);
            const auto accessor = Create<SharedAttribute>();
            accessor->inner = info.accessor;
            view.AddAttribute(info.name,
                              info.help,
                              info.flags & ~TypeId::ATTR_CONSTRUCT,
                              *info.originalInitialValue,
                              accessor,
                              info.checker);
        }
        for (size_t i = 0; i < shared.GetTraceSourceN(); ++i)
        {
            const TypeId::TraceSourceInformation info = shared.GetTraceSource(i);
            const auto accessor = Create<SharedTrace>();
            accessor->inner = info.accessor;
            view.AddTraceSource(info.name, info.help, accessor, info.callback);
        }
        return view;
    }();
    return tid;
}

void
NetworkChannel::Set(Ptr<SpectrumChannel> shared, std::vector<Ptr<NetDevice>> devices)
{
    m_shared = shared;
    m_devices = std::move(devices);
    m_propagationLoss = shared->GetPropagationLossModel();
    m_spectrumPropagationLoss = shared->GetSpectrumPropagationLossModel();
}

void
NetworkChannel::DoDispose()
{
    m_shared = nullptr;
    m_devices.clear();
    SpectrumChannel::DoDispose();
}

Ptr<SpectrumChannel>
NetworkChannel::GetShared() const
{
    return m_shared;
}

std::size_t
NetworkChannel::GetNDevices() const
{
    return m_devices.size();
}

Ptr<NetDevice>
NetworkChannel::GetDevice(std::size_t i) const
{
    return m_devices.at(i);
}

void
NetworkChannel::StartTx(Ptr<SpectrumSignalParameters> params)
{
    m_shared->StartTx(params);
}

void
NetworkChannel::AddRx(Ptr<SpectrumPhy> phy)
{
    m_shared->AddRx(phy);
}

void
NetworkChannel::RemoveRx(Ptr<SpectrumPhy> phy)
{
    m_shared->RemoveRx(phy);
}

} // namespace ns3::thz
