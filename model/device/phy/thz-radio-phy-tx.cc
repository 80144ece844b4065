// SPDX-License-Identifier: GPL-2.0-only

// ThzRadioPhy: sending.

#include "core/math.h"
#include "core/message.h"
#include "device/phy/receiver.h"

#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-channel.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-capacity.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioPhyTx");

namespace
{

/** @return a signal as it leaves a channel that has no terahertz loss model */
Ptr<SpectrumValue>
PassOtherChannel(Ptr<ThzRadioPhy> from, Ptr<ThzRadioPhy> to, Ptr<SpectrumValue> psd)
{
    const Ptr<MobilityModel> tx = from->GetMobility();
    const Ptr<MobilityModel> rx = to->GetMobility();
    for (const auto& [end, other] : {std::pair(from, rx), std::pair(to, tx)})
    {
        if (const Ptr<AntennaModel> antenna = end->GetAntennaModel())
        {
            const Angles angles(other->GetPosition(), end->GetMobility()->GetPosition());
            *psd *= thz::FromDb(antenna->GetGainDb(angles));
        }
    }
    if (const auto scalar = from->GetChannel()->GetPropagationLossModel())
    {
        *psd *= thz::FromDb(scalar->CalcRxPower(0, tx, rx));
    }
    auto signal = Create<SpectrumSignalParameters>();
    signal->psd = psd;
    signal->txPhy = from;
    const auto loss = from->GetChannel()->GetSpectrumPropagationLossModel();
    return loss ? loss->CalcRxPowerSpectralDensity(signal, tx, rx) : psd;
}

} // namespace

void
ThzRadioPhy::RequireLink(Ptr<const ThzRadioPhy> peer) const
{
    if (!peer || PeekPointer(peer) == this || !m_channel || m_channel != peer->m_channel ||
        !m_mobility || !peer->m_mobility)
    {
        thz::Fail("ThzRadioPhy: a link needs two radios on one SpectrumChannel, each with a "
                  "mobility model");
    }
}

double
ThzRadioPhy::GetTicksPerChip() const
{
    const double ticksPerSecond = Time::FromInteger(1, Time::S).GetTimeStep();
    return ticksPerSecond / (GetChannelWidth() * ThzRadioRate::CHIPS_PER_HZ);
}

void
ThzRadioPhy::CheckResolution(const ThzRadioRate& rate) const
{
    const double ticks = GetTicksPerChip() * ThzRadioRate::BLOCK_BITS / rate.GetBitsPerChip();
    if (ticks < 100)
    {
        const double bitRate = rate.GetBitRate(GetChannelWidth());
        const bool picoseconds = rate.GetDataBitsPerBlock() / bitRate >= 100e-12;
        thz::Fail("ThzRadioPhy: the time resolution is too coarse for ",
                  rate.GetName(),
                  " at ",
                  bitRate / 1e9,
                  " Gb/s; call Time::SetResolution(Time::",
                  picoseconds ? "PS" : "FS",
                  ") at the start of main()");
    }
}

Time
ThzRadioPhy::GetDuration(const ThzRadioFrame& frame) const
{
    const double payload = frame.rate.GetBlocks(frame.GetPayloadSize());
    const double blocks = frame.GetHeaderBlocks() + payload / frame.rate.GetBitsPerChip();
    const double chips = m_preambleChips + blocks * ThzRadioRate::BLOCK_BITS;
    return frame.training + TimeStep(std::llround(chips * GetTicksPerChip()));
}

bool
ThzRadioPhy::IsTransmitting() const
{
    return Simulator::Now() < m_txEnd;
}

Time
ThzRadioPhy::Send(ThzRadioFrame frame, Ptr<ThzRadioPhy> peer)
{
    if (!m_channel || !m_mobility)
    {
        thz::Fail("ThzRadioPhy::Send needs a channel and a mobility model");
    }
    EndRxIfDue();
    if (IsTransmitting())
    {
        thz::Fail("ThzRadioPhy::Send: the last frame is still being sent; wait for the duration "
                  "that Send() returned");
    }
    Tune();
    CheckResolution(frame.rate);

    auto signal = Create<thz::RadioSignal>();
    signal->psd = CreateTxPsd(peer);
    signal->duration = GetDuration(frame);
    signal->txPhy = this;
    signal->txAntenna = m_loss ? nullptr : m_antenna;
    const double chip = GetTicksPerChip();
    const double headerStart = frame.training.GetTimeStep() + m_preambleChips * chip;
    signal->transmission = std::make_shared<const thz::Transmission>(
        thz::Transmission{std::move(frame), m_rx->channel, headerStart, chip});

    NS_LOG_LOGIC(signal->transmission->frame << " starts, and takes "
                                             << signal->duration.As(Time::US));
    m_txEnd = Simulator::Now() + signal->duration;
    AbortRx(ThzRadioDropReason::TRANSMITTING);
    m_txTrace(signal->transmission->frame, signal->duration, *signal->psd);
    m_channel->StartTx(signal);
    return signal->duration;
}

Ptr<SpectrumValue>
ThzRadioPhy::CreateTxPsd(Ptr<ThzRadioPhy> peer)
{
    auto psd = Create<SpectrumValue>(m_bands);
    std::fill(psd->ValuesBegin(), psd->ValuesEnd(), m_txPower / m_rx->channel.width);
    if (m_allocation == POWER_FLAT || !peer)
    {
        return psd;
    }
    // The SNR under flat power is the gain, in a noise as strong as that power.
    const Ptr<SpectrumValue> snr = GetSnrAt(peer);
    if (m_allocation == POWER_WATER_FILLING)
    {
        return ThzGetWaterFilling(*snr, *psd, m_txPower);
    }
    *psd *= thz::FillForEqualiser(*snr);
    return psd;
}

Ptr<SpectrumValue>
ThzRadioPhy::GetSnrAt(Ptr<ThzRadioPhy> peer)
{
    return GetSnrAt(peer, m_bins);
}

Ptr<SpectrumValue>
ThzRadioPhy::GetSnrAt(Ptr<ThzRadioPhy> peer, uint32_t bins)
{
    RequireLink(peer);
    Tune();
    // The channel must not learn of other bins: it would convert every later signal to them.
    const Ptr<const SpectrumModel> bands = m_rx->channel.GetBands(bins);
    auto psd = Create<SpectrumValue>(bands);
    *psd = m_txPower / m_rx->channel.width;
    if (m_loss)
    {
        *psd *= *m_loss->GetGain(m_mobility, peer->m_mobility, bands);
    }
    else
    {
        psd = PassOtherChannel(this, peer, psd);
    }
    *psd /= *peer->m_noise->GetNoise(bands,
                                     GetMedium(),
                                     m_mobility->GetPosition(),
                                     peer->m_mobility->GetPosition(),
                                     psd);
    return psd;
}

} // namespace ns3
