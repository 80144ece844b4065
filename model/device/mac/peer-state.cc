// SPDX-License-Identifier: GPL-2.0-only

#include "device/mac/peer-state.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::thz
{

void
PeerState::Receive(const ThzRadioReception& reception, std::vector<ThzRadioSubframe>& ready)
{
    const ThzRadioFrame& frame = reception.frame;
    lastHeard = Simulator::Now();
    m_sinrHere = reception.sinr;
    m_snrHere = reception.snr;
    quality.Add(frame);

    const uint64_t expected = m_expected;
    const bool hadGap = !m_ahead.empty();
    Advance(frame.oldest, ready);
    for (size_t i = 0; i < frame.subframes.size(); ++i)
    {
        if (reception.decoded[i])
        {
            Insert(frame.subframes[i], ready);
        }
    }
    if (!hadGap || m_expected != expected)
    {
        lastProgress = Simulator::Now();
    }
}

void
PeerState::Insert(const ThzRadioSubframe& subframe, std::vector<ThzRadioSubframe>& ready)
{
    if (subframe.sequence == m_expected)
    {
        ready.push_back(subframe);
        Advance(m_expected + 1, ready);
    }
    else if (subframe.sequence > m_expected)
    {
        m_ahead.try_emplace(subframe.sequence, subframe);
    }
}

void
PeerState::Advance(uint64_t sequence, std::vector<ThzRadioSubframe>& ready)
{
    m_expected = std::max(m_expected, sequence);
    while (!m_ahead.empty() && m_ahead.begin()->first <= m_expected)
    {
        const ThzRadioSubframe& first = m_ahead.begin()->second;
        if (first.packet)
        {
            ready.push_back(first);
        }
        m_expected = std::max(m_expected, first.sequence + 1);
        m_ahead.erase(m_ahead.begin());
    }
}

void
PeerState::Release(std::vector<ThzRadioSubframe>& ready)
{
    for (auto& [sequence, subframe] : m_ahead)
    {
        if (subframe.packet)
        {
            ready.push_back(subframe);
            subframe.packet = nullptr;
        }
    }
}

void
PeerState::ForgetChannel()
{
    quality = {};
    m_sinrHere = 0;
    m_snrHere = 0;
}

void
PeerState::Report(ThzRadioFrame& frame) const
{
    frame.reportedSinr = m_sinrHere;
    frame.reportedSnr = m_snrHere;
    frame.expected = m_expected;
    for (const auto& [sequence, subframe] : m_ahead)
    {
        if (sequence - m_expected < ThzRadioFrame::WINDOW)
        {
            frame.received.set(sequence - m_expected);
        }
    }
}

bool
PeerState::HasReceived(uint64_t sequence) const
{
    return sequence < m_expected || m_ahead.count(sequence) > 0;
}

uint32_t
PeerState::CountHeld() const
{
    return std::count_if(m_ahead.begin(), m_ahead.end(), [](const auto& entry) {
        return static_cast<bool>(entry.second.packet);
    });
}

} // namespace ns3::thz
