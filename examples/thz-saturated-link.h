// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SATURATED_LINK_H
#define THZ_SATURATED_LINK_H

// What the radio examples share: a node at a place, and a link that always has packets to send.

#include "ns3/constant-position-mobility-model.h"
#include "ns3/node.h"
#include "ns3/queue.h"
#include "ns3/simulator.h"
#include "ns3/thz-radio-device.h"

#include <cmath>

namespace ns3
{

/** @return a new node that stands at a position */
inline Ptr<Node>
CreateNodeAt(const Vector& position)
{
    auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(position);
    auto node = CreateObject<Node>();
    node->AggregateObject(mobility);
    return node;
}

/** Keeps one radio's queue full of packets for another, and measures what arrives. */
class SaturatedLink
{
  public:
    /**
     * @param from the sender
     * @param to the receiver
     * @param warmUp the time that the rate gets to settle, before anything is measured
     */
    SaturatedLink(Ptr<NetDevice> from, Ptr<NetDevice> to, Time warmUp)
        : m_from(DynamicCast<ThzRadioDevice>(from)),
          m_to(DynamicCast<ThzRadioDevice>(to)),
          m_warmUp(warmUp)
    {
        m_from->GetQueue()->TraceConnectWithoutContext("Dequeue",
                                                       MakeCallback(&SaturatedLink::Refill, this));
        m_to->TraceConnectWithoutContext("MacRx", MakeCallback(&SaturatedLink::Count, this));
        m_to->GetPhy()->TraceConnectWithoutContext("Sinr",
                                                   MakeCallback(&SaturatedLink::Measure, this));
        for (uint32_t i = 0; i < ThzRadioFrame::WINDOW; ++i)
        {
            Refill(nullptr);
        }
    }

    SaturatedLink(const SaturatedLink&) = delete;
    SaturatedLink& operator=(const SaturatedLink&) = delete;

    /** @return the Gb/s delivered, from the end of one frame to the end of the last */
    double GetGoodput() const
    {
        return m_bytes > 0 ? 8e-9 * m_bytes / (m_last - m_first).GetSeconds() : 0;
    }

    /** @return the mean effective SINR of the packets, in dB */
    double GetSinrDb() const
    {
        return m_sinrSum / m_attempts;
    }

  private:
    /** Send a packet in place of one that has left the queue. */
    void Refill(Ptr<const Packet>)
    {
        m_from->Send(Create<Packet>(m_from->GetMtu()), m_to->GetAddress(), 0x88b5);
    }

    /** Count a delivered packet. */
    void Count(Ptr<const Packet> packet)
    {
        m_last = Simulator::Now();
        if (m_first < m_warmUp)
        {
            m_first = m_last;
        }
        m_bytes += m_last > m_first ? packet->GetSize() : 0;
    }

    /** Note a packet's SINR, which is at least -100 dB here. */
    void Measure(Ptr<const Packet>, const SpectrumValue& sinr)
    {
        m_sinrSum += 10 * std::log10(std::max(ThzGetEffectiveSinr(sinr), 1e-10));
        ++m_attempts;
    }

    Ptr<ThzRadioDevice> m_from; //!< the sender
    Ptr<ThzRadioDevice> m_to;   //!< the receiver
    Time m_warmUp;              //!< before the count of bytes
    Time m_first;               //!< the first delivery after it
    Time m_last;                //!< the last delivery
    double m_bytes{0};          //!< delivered after m_first
    double m_sinrSum{0};        //!< dB
    double m_attempts{0};       //!< packets in that sum
};

} // namespace ns3

#endif // THZ_SATURATED_LINK_H
