// SPDX-License-Identifier: GPL-2.0-only

// ThzRadioPhy: receiving.

#include "core/math.h"
#include "device/phy/receiver.h"
#include "device/phy/sinr.h"

#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/simulator.h"
#include "ns3/thz-noise.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioPhyRx");

namespace
{

/** @return a frame's effective SINR with no interference */
double
GetSnr(const thz::Lock& lock)
{
    SpectrumValue snr = *lock.noise;
    thz::DivideSignal(&*lock.signal.psd->ConstValuesBegin(), &*snr.ValuesBegin(), snr.GetValuesN());
    thz::PayForFading(lock.signal.shares, snr);
    return ThzGetEffectiveSinr(snr);
}

} // namespace

void
ThzRadioPhy::SetReceiveCallback(Callback<void, const ThzRadioReception&> callback)
{
    m_receive = callback;
}

void
ThzRadioPhy::SetBusyCallback(Callback<void> callback)
{
    m_busy = callback;
}

void
ThzRadioPhy::UpdateNoiseFloor()
{
    const Ptr<const ThzMedium> medium = GetMedium();
    const uint64_t revision = std::max(m_noise->GetRevision(), medium->GetRevision());
    if (!m_rx->noise || revision != m_rx->noiseRevision || PeekPointer(medium) != m_rx->noiseMedium)
    {
        m_rx->noise = m_noise->GetNoise(m_bands, medium, 0);
        m_rx->noiseLevel = Sum(*m_rx->noise);
        m_rx->leastNoise =
            m_bands->GetNumBands() *
            *std::min_element(m_rx->noise->ConstValuesBegin(), m_rx->noise->ConstValuesEnd());
        m_rx->noiseMedium = PeekPointer(medium);
        m_rx->noiseRevision = revision;
    }
}

Ptr<const SpectrumValue>
ThzRadioPhy::GetNoise(Ptr<SpectrumPhy> from, Ptr<const SpectrumValue> signal)
{
    if (!m_mobility || !m_noise->DependsOnLink(m_rx->noiseMedium))
    {
        return m_rx->noise;
    }
    const Vector sender = from->GetMobility()->GetPosition();
    return m_noise->GetNoise(m_bands, m_rx->noiseMedium, sender, m_mobility->GetPosition(), signal);
}

void
ThzRadioPhy::StartRx(Ptr<SpectrumSignalParameters> params)
{
    EndRxIfDue();
    if (!m_channel)
    {
        return;
    }
    UpdateNoiseFloor();
    Receiver& rx = *m_rx;
    const int64_t now = Simulator::Now().GetTimeStep();
    rx.interference.Forget(rx.lock ? rx.lock->signal.start : now);

    Ptr<const SpectrumValue> psd = params->psd;
    if (const SpectrumModelUid_t uid = psd->GetSpectrumModelUid(); uid != m_bands->GetUid())
    {
        const auto made = rx.converters.try_emplace(uid, psd->GetSpectrumModel(), m_bands);
        psd = made.first->second.Convert(psd);
    }
    thz::Interference::Signal signal{psd,
                                     now,
                                     now + params->duration.GetTimeStep(),
                                     std::reduce(psd->ConstValuesBegin(), psd->ConstValuesEnd())};
    rx.interference.Add(signal);

    const auto* ours = dynamic_cast<const thz::RadioSignal*>(PeekPointer(params));
    if (ours && ours->transmission->channel == rx.channel)
    {
        signal.shares = ours->diffuseShares;
        Detect({ours->transmission, signal, GetNoise(params->txPhy, psd), 0});
    }
    if (!m_busy.IsNull() && GetBusyUntil().GetTimeStep() > now)
    {
        m_busy();
    }
}

void
ThzRadioPhy::Detect(thz::Lock lock)
{
    Receiver& rx = *m_rx;
    const ThzRadioFrame& frame = lock.transmission->frame;
    if (IsTransmitting())
    {
        TraceDrops(frame, ThzRadioDropReason::TRANSMITTING);
        return;
    }
    // Most frames are for others and far too weak. The effective SINR is at most the mean SNR.
    const double threshold = thz::FromDb(rx.lock ? m_captureThreshold : m_detectionThreshold);
    if (lock.noise == rx.noise && lock.signal.level < threshold * rx.leastNoise &&
        !IsAddressee(frame))
    {
        return;
    }
    const int64_t now = lock.signal.start;
    rx.interference.GetSinr(lock.signal, *lock.noise, now, now + 1, *rx.sinr);
    lock.sinr = ThzGetEffectiveSinr(*rx.sinr);
    if (lock.sinr < threshold)
    {
        LogSinr(lock, lock.sinr);
        TraceSinr(lock);
        TraceDrops(frame, rx.lock ? ThzRadioDropReason::COLLISION : ThzRadioDropReason::TOO_WEAK);
        return;
    }
    AbortRx(ThzRadioDropReason::COLLISION);
    rx.end = Simulator::Schedule(TimeStep(lock.signal.end - now), &ThzRadioPhy::EndRx, this);
    rx.lock = std::move(lock);
}

void
ThzRadioPhy::EndRxIfDue()
{
    if (m_rx->lock && m_rx->lock->signal.end <= Simulator::Now().GetTimeStep())
    {
        m_rx->end.Cancel();
        EndRx();
    }
}

void
ThzRadioPhy::EndRx()
{
    Receiver& rx = *m_rx;
    const thz::Lock lock = *std::exchange(rx.lock, std::nullopt); // NOLINT(*-optional-access)
    double snr = lock.sinr;
    if (rx.interference.Overlaps(lock.signal))
    {
        snr = IsAddressee(lock.transmission->frame) ? GetSnr(lock) : 0;
        rx.chunks = rx.interference.GetChunks(lock.signal, *lock.noise);
    }
    else
    {
        rx.chunks.assign(1, {lock.signal.end, lock.sinr});
    }
    double least = HUGE_VAL;
    for (const auto& chunk : rx.chunks)
    {
        least = std::min(least, chunk.sinr);
    }
    LogSinr(lock, least);
    TraceSinr(lock);

    const ThzRadioFrame& frame = lock.transmission->frame;
    if (!thz::DecodeFrame(*lock.transmission, lock.signal.start, rx.chunks, *m_random, rx.decoded))
    {
        TraceDrops(frame, ThzRadioDropReason::HEADER_ERROR);
        return;
    }
    TraceDrops(frame, ThzRadioDropReason::PAYLOAD_ERROR, rx.decoded);
    if (!m_receive.IsNull())
    {
        m_receive({frame, rx.decoded, least, snr});
    }
}

void
ThzRadioPhy::AbortRx(ThzRadioDropReason reason)
{
    if (const auto lock = std::exchange(m_rx->lock, std::nullopt))
    {
        m_rx->end.Cancel();
        if (reason == ThzRadioDropReason::COLLISION)
        {
            TraceSinr(*lock);
        }
        TraceDrops(lock->transmission->frame, reason);
    }
}

std::optional<Time>
ThzRadioPhy::GetReceptionEnd() const
{
    const auto& lock = m_rx->lock;
    return lock ? std::optional(TimeStep(lock->signal.end)) : std::nullopt;
}

Time
ThzRadioPhy::GetBusyUntil() const
{
    const auto& lock = m_rx->lock;
    const double level = m_rx->noiseLevel * thz::FromDb(m_ccaThreshold);
    return TimeStep(std::max({m_txEnd.GetTimeStep(),
                              lock ? lock->signal.end : 0,
                              m_rx->interference.GetQuietTime(level)}));
}

bool
ThzRadioPhy::IsAddressee(const ThzRadioFrame& frame) const
{
    return frame.destination == m_address || frame.destination.IsGroup();
}

void
ThzRadioPhy::LogSinr(const thz::Lock& lock, double sinr) const
{
    if (const ThzRadioFrame& frame = lock.transmission->frame; IsAddressee(frame))
    {
        NS_LOG_LOGIC(frame << " has an SINR of " << thz::ToDb(sinr) << " dB at " << m_address
                           << ", and an SNR of " << thz::ToDb(GetSnr(lock)) << " dB");
    }
}

void
ThzRadioPhy::TraceSinr(const thz::Lock& lock)
{
    const thz::Transmission& sent = *lock.transmission;
    if (m_sinrTrace.IsEmpty() || !IsAddressee(sent.frame))
    {
        return;
    }
    const ThzRadioRate& rate = sent.frame.rate;
    const double ticksPerByte = 8 * sent.GetBlockTicks(rate) / rate.GetDataBitsPerBlock();
    SpectrumValue sinr(lock.noise->GetSpectrumModel());
    double offset = sent.GetPayloadStart();
    for (const ThzRadioSubframe& subframe : sent.frame.subframes)
    {
        const int64_t start = lock.signal.start + std::llround(offset);
        offset += subframe.GetSize() * ticksPerByte;
        const int64_t end = std::max<int64_t>(start + 1, lock.signal.start + std::llround(offset));
        m_rx->interference.GetSinr(lock.signal, *lock.noise, start, end, sinr);
        m_sinrTrace(subframe.packet, sinr);
    }
}

void
ThzRadioPhy::TraceDrops(const ThzRadioFrame& frame,
                        ThzRadioDropReason reason,
                        const std::vector<bool>& decoded)
{
    if (!IsAddressee(frame))
    {
        return;
    }
    // A frame with no packets has no payload to lose
    if (reason != ThzRadioDropReason::PAYLOAD_ERROR)
    {
        NS_LOG_INFO(m_address << " misses " << frame << ": " << reason);
    }
    for (size_t i = 0; i < frame.subframes.size(); ++i)
    {
        if (decoded.empty() || !decoded[i])
        {
            NS_LOG_INFO(m_address << " misses packet " << frame.subframes[i].packet->GetUid()
                                  << ": " << reason);
            m_dropTrace(frame.subframes[i].packet, reason);
        }
    }
}

} // namespace ns3
