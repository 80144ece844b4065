// SPDX-License-Identifier: GPL-2.0-only

#include "device/phy/decoder.h"

#include "device/phy/error-curve.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** The code blocks of a header or a payload, which all have one rate. */
class BlockRun
{
  public:
    /** @param offset the ticks from the start of the frame to that of the first block */
    BlockRun(const Transmission& transmission,
             const ThzRadioRate& rate,
             int64_t start,
             double offset,
             const std::vector<Interference::Chunk>& chunks)
    {
        const ErrorCurve& curve = ErrorCurve::Get(rate);
        const double blockTicks = transmission.GetBlockTicks(rate);
        double begin = -HUGE_VAL;
        for (const auto& chunk : chunks)
        {
            // The last chunk also takes what rounding to ticks cut off the frame.
            const double end =
                &chunk == &chunks.back() ? HUGE_VAL : (chunk.end - start - offset) / blockTicks;
            if (const double hazard = curve.GetHazard(chunk.sinr); hazard > 0)
            {
                m_risks.push_back({begin, end, hazard});
            }
            begin = end;
        }
    }

    /** @return whether no block can fail */
    bool IsClean() const
    {
        return m_risks.empty();
    }

    /** @return a draw of whether any block fails from first up to, but not including, last */
    bool Fails(double first, double last, UniformRandomVariable& random) const
    {
        double hazard = 0;
        for (const Risk& risk : m_risks)
        {
            const double blocks = std::min(last, risk.end) - std::max(first, risk.begin);
            hazard += std::max(0.0, blocks) * risk.hazard;
        }
        const double survival = hazard > 0 ? std::exp(-hazard) : 1;
        return survival < 1 && (survival < 1e-15 || random.GetValue() >= survival);
    }

  private:
    /** A chunk in which blocks can fail. */
    struct Risk
    {
        double begin;  //!< in blocks
        double end;    //!< in blocks
        double hazard; //!< of a whole block
    };

    std::vector<Risk> m_risks; //!< in order
};

} // namespace

double
Transmission::GetPayloadStart() const
{
    return headerStart + frame.GetHeaderBlocks() * GetBlockTicks(ThzRadioRate());
}

double
Transmission::GetBlockTicks(const ThzRadioRate& rate) const
{
    return ticksPerChip * ThzRadioRate::BLOCK_BITS / rate.GetBitsPerChip();
}

Ptr<SpectrumSignalParameters>
RadioSignal::Copy() const
{
    return Create<RadioSignal>(*this);
}

bool
DecodeFrame(const Transmission& transmission,
            int64_t start,
            const std::vector<Interference::Chunk>& chunks,
            UniformRandomVariable& random,
            std::vector<bool>& decoded)
{
    const ThzRadioFrame& frame = transmission.frame;
    const BlockRun header(transmission, ThzRadioRate(), start, transmission.headerStart, chunks);
    const bool understood = !header.Fails(0, frame.GetHeaderBlocks(), random);
    decoded.assign(frame.subframes.size(), understood);
    if (!understood || decoded.empty())
    {
        return understood;
    }

    const BlockRun payload(transmission, frame.rate, start, transmission.GetPayloadStart(), chunks);
    uint32_t bytes = 0;
    uint32_t drawn = 0;      // the blocks whose fate is known
    bool lastFailed = false; // and that of the last of them
    for (size_t i = 0; i < decoded.size() && !payload.IsClean(); ++i)
    {
        bool failed = lastFailed && uint64_t{8} * bytes % frame.rate.GetDataBitsPerBlock() != 0;
        bytes += frame.subframes[i].GetSize();
        if (const uint32_t end = frame.rate.GetBlocks(bytes); end > drawn)
        {
            lastFailed = payload.Fails(end - 1, end, random);
            failed = failed || lastFailed || payload.Fails(drawn, end - 1, random);
            drawn = end;
        }
        decoded[i] = !failed;
    }
    return true;
}

} // namespace ns3::thz
