// SPDX-License-Identifier: GPL-2.0-only

#include "thz-nano-helper.h"

#include "core/message.h"

#include "ns3/mobility-model.h"

namespace ns3
{

namespace
{

/** @return one of some devices, which must be a nano device */
Ptr<ThzNanoDevice>
GetNano(const NetDeviceContainer& devices, uint32_t i)
{
    const auto device = DynamicCast<ThzNanoDevice>(devices.Get(i));
    if (!device || !device->GetPhy())
    {
        thz::Fail("ThzNanoHelper: device ", i, " is not a ThzNanoDevice, or was disposed of");
    }
    return device;
}

} // namespace

ThzNanoHelper::ThzNanoHelper()
    : m_phy("ns3::ThzNanoPhy"),
      m_device("ns3::ThzNanoDevice"),
      m_capacitor("ns3::ThzNanoCapacitor")
{
}

void
ThzNanoHelper::SetPhyAttribute(const std::string& name, const AttributeValue& value)
{
    m_phy.Set(name, value);
}

void
ThzNanoHelper::SetDeviceAttribute(const std::string& name, const AttributeValue& value)
{
    m_device.Set(name, value);
}

void
ThzNanoHelper::SetCapacitorAttribute(const std::string& name, const AttributeValue& value)
{
    m_capacitor.Set(name, value);
}

NetDeviceContainer
ThzNanoHelper::Install(const NodeContainer& nodes, Ptr<SpectrumChannel> channel) const
{
    NetDeviceContainer devices;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        if (!node->GetObject<MobilityModel>())
        {
            thz::Fail("ThzNanoHelper: node ",
                      node->GetId(),
                      " has no position; install a MobilityModel first");
        }
        const auto device = m_device.Create<ThzNanoDevice>();
        device->SetAddress(Mac48Address::Allocate());
        node->AddDevice(device);
        device->Assemble(m_phy.Create<ThzNanoPhy>(), channel);
        devices.Add(device);
    }
    return devices;
}

thz::ns3energy::EnergySourceContainer
ThzNanoHelper::InstallCapacitors(const NetDeviceContainer& devices) const
{
    using Sources = thz::ns3energy::EnergySourceContainer;
    Sources sources;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const Ptr<ThzNanoDevice> device = GetNano(devices, i);
        const Ptr<Node> node = device->GetNode();
        const auto source = m_capacitor.Create<ThzNanoCapacitor>();
        source->SetNode(node);
        // ns-3 starts and disposes of a node's sources through a container on the node.
        if (!node->GetObject<Sources>())
        {
            node->AggregateObject(CreateObject<Sources>());
        }
        node->GetObject<Sources>()->Add(source);
        device->GetPhy()->SetEnergySource(source);
        sources.Add(source);
    }
    return sources;
}

int64_t
ThzNanoHelper::AssignStreams(const NetDeviceContainer& devices, int64_t stream)
{
    int64_t next = stream;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        next += GetNano(devices, i)->AssignStreams(next);
    }
    return next - stream;
}

} // namespace ns3
