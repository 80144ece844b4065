// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_RATE_H
#define THZ_RADIO_RATE_H

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3
{

class SpectrumValue;

/**
 * @ingroup terahertz-device
 * A single-carrier modulation with one of the two LDPC codes, and its error curve. Every SINR
 * here is the linear symbol energy over noise density after the equaliser. See doc/radio.md.
 *
 * The curves come from thz-error-curves, which sends random bits through white Gaussian noise, with
 * max-log demapping and at most 25 iterations of a layered min-sum decoder normalised by 0.75.
 * Points are 0.25 dB apart, and each has 500 block errors or 500,000 blocks. The last lie near
 * 1e-4, and below that the last slope goes on, so there is no error floor. Labels are Gray. OOK's
 * SINR is that of its mean power. 8APSK has two rings of four points, in the ratio 1.93, which may
 * not be the standard's. The parity checks come from a second-hand transcription of the standard's.
 */
class ThzRadioRate
{
  public:
    /** The constellations. */
    enum Modulation : uint8_t
    {
        OOK,   //!< on-off keying, detected coherently
        BPSK,  //!< 1 bit a chip
        QPSK,  //!< 2 bits a chip
        PSK8,  //!< 3 bits a chip, on one ring
        APSK8, //!< 3 bits a chip, on two rings
        QAM16, //!< 4 bits a chip
        QAM64, //!< 6 bits a chip
    };

    static constexpr uint32_t BLOCK_BITS = 1440;        //!< the length of both codes
    static constexpr double CHIPS_PER_HZ = 1.76 / 2.16; //!< chip rate over channel width

    /** The base rate, BPSK-11/15, which is the most robust and carries every header. */
    ThzRadioRate() = default;

    /**
     * Throws ThzError, listing the names, if there is no such rate.
     * @param name such as "16QAM-14/15", in any letter case
     */
    explicit ThzRadioRate(const std::string& name);

    /** @return all 14 rates, by modulation and then by code rate */
    static std::vector<ThzRadioRate> GetAll();

    /**
     * @param sinr the effective SINR
     * @return the fastest rate that loses at most 1 % of 1500-byte packets, if any does
     */
    static std::optional<ThzRadioRate> GetFastest(double sinr);

    /** @return the name, such as "16QAM-14/15" */
    std::string GetName() const;

    /** @return the constellation */
    Modulation GetModulation() const;

    /** @return the coded bits that a chip carries */
    uint32_t GetBitsPerChip() const;

    /** @return the data bits in a block: 1056 or 1344 */
    uint32_t GetDataBitsPerBlock() const;

    /**
     * @param bytes a number of bytes
     * @return the whole blocks that they take
     */
    uint32_t GetBlocks(uint32_t bytes) const;

    /**
     * @param width the channel's width in Hz
     * @return the data rate in bit/s, without preamble and headers
     */
    double GetBitRate(double width) const;

    /**
     * @param sinr the effective SINR
     * @param blocks a number of blocks
     * @return the probability that at least one of them is decoded wrongly
     */
    double GetErrorRate(double sinr, double blocks = 1) const;

    /**
     * @param errorRate a probability, above 0 and below 1
     * @param blocks a number of blocks, above 0
     * @return the effective SINR at which GetErrorRate() is that probability
     */
    double GetRequiredSinr(double errorRate, double blocks = 1) const;

    /**
     * @param other a rate
     * @return whether it is the same
     */
    bool operator==(const ThzRadioRate& other) const;

  private:
    uint8_t m_index{2 * BPSK}; //!< twice the modulation, plus 1 for the code of rate 14/15
};

/**
 * @ingroup terahertz-device
 * @param sinr the linear SINR in each band; bands count by their width
 * @return the SINR after an MMSE equaliser, 1 / mean(1 / (1 + SINR)) - 1
 */
double ThzGetEffectiveSinr(const SpectrumValue& sinr);

/**
 * @ingroup terahertz-device
 * @param sinr the linear SINR in each band of one channel
 * @return the bit/s of ThzRadioRate::GetFastest() at the effective SINR, or 0 if there is none
 */
double ThzGetAchievableRate(const SpectrumValue& sinr);

} // namespace ns3

#endif // THZ_RADIO_RATE_H
