// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-rate.h"

#include "core/message.h"
#include "device/phy/error-curve.h"
#include "device/phy/sinr.h"
#include "io/text-file.h"

#include "ns3/spectrum-value.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3
{

namespace
{

/** What a modulation is called, and what it carries. */
struct ModulationInfo
{
    const char* name;
    uint32_t bitsPerChip;
};

constexpr std::array<ModulationInfo, 7> MODULATIONS{
    {{"OOK", 1}, {"BPSK", 1}, {"QPSK", 2}, {"8PSK", 3}, {"8APSK", 3}, {"16QAM", 4}, {"64QAM", 6}}};

} // namespace

ThzRadioRate::ThzRadioRate(const std::string& name)
{
    std::string names;
    for (const ThzRadioRate& rate : GetAll())
    {
        if (thz::Lower(rate.GetName()) == thz::Lower(name))
        {
            *this = rate;
            return;
        }
        names += (names.empty() ? "" : ", ") + rate.GetName();
    }
    thz::Fail("unknown rate '", name, "'; allowed: ", names);
}

std::vector<ThzRadioRate>
ThzRadioRate::GetAll()
{
    std::vector<ThzRadioRate> rates(2 * MODULATIONS.size());
    for (size_t i = 0; i < rates.size(); ++i)
    {
        rates[i].m_index = i;
    }
    return rates;
}

std::optional<ThzRadioRate>
ThzRadioRate::GetFastest(double sinr)
{
    // The fastest first, and of two equally fast the more robust, each with the SINR it needs.
    static const auto ladder = [] {
        std::vector<std::pair<ThzRadioRate, double>> steps;
        for (const ThzRadioRate& rate : GetAll())
        {
            steps.emplace_back(rate, rate.GetRequiredSinr(0.01, rate.GetBlocks(1500)));
        }
        std::sort(steps.begin(), steps.end(), [](const auto& a, const auto& b) {
            return std::pair(-a.first.GetBitRate(1), a.second) <
                   std::pair(-b.first.GetBitRate(1), b.second);
        });
        return steps;
    }();
    for (const auto& [rate, required] : ladder)
    {
        if (sinr >= required)
        {
            return rate;
        }
    }
    return std::nullopt;
}

std::string
ThzRadioRate::GetName() const
{
    return std::string(MODULATIONS[GetModulation()].name) + (m_index % 2 ? "-14/15" : "-11/15");
}

ThzRadioRate::Modulation
ThzRadioRate::GetModulation() const
{
    return static_cast<Modulation>(m_index / 2);
}

uint32_t
ThzRadioRate::GetBitsPerChip() const
{
    return MODULATIONS[GetModulation()].bitsPerChip;
}

uint32_t
ThzRadioRate::GetDataBitsPerBlock() const
{
    return m_index % 2 ? 1344 : 1056;
}

uint32_t
ThzRadioRate::GetBlocks(uint32_t bytes) const
{
    return (uint64_t{8} * bytes + GetDataBitsPerBlock() - 1) / GetDataBitsPerBlock();
}

double
ThzRadioRate::GetBitRate(double width) const
{
    return width * CHIPS_PER_HZ * GetBitsPerChip() * GetDataBitsPerBlock() / BLOCK_BITS;
}

double
ThzRadioRate::GetErrorRate(double sinr, double blocks) const
{
    return -std::expm1(-blocks * thz::ErrorCurve::Get(*this).GetHazard(sinr));
}

double
ThzRadioRate::GetRequiredSinr(double errorRate, double blocks) const
{
    if (!(errorRate > 0 && errorRate < 1 && blocks > 0))
    {
        thz::Fail("ThzRadioRate::GetRequiredSinr: an error rate of ",
                  errorRate,
                  " over ",
                  blocks,
                  " blocks; allowed: between 0 and 1, over more than 0 blocks");
    }
    return thz::ErrorCurve::Get(*this).GetSinr(-std::log1p(-errorRate) / blocks);
}

bool
ThzRadioRate::operator==(const ThzRadioRate& other) const
{
    return m_index == other.m_index;
}

double
ThzGetEffectiveSinr(const SpectrumValue& sinr)
{
    const size_t count = sinr.GetValuesN();
    return count > 0 ? thz::Equalise(&*sinr.ConstValuesBegin(), &*sinr.ConstBandsBegin(), count)
                     : 0;
}

double
ThzGetAchievableRate(const SpectrumValue& sinr)
{
    double width = 0;
    for (auto band = sinr.ConstBandsBegin(); band != sinr.ConstBandsEnd(); ++band)
    {
        width += band->fh - band->fl;
    }
    const auto rate = ThzRadioRate::GetFastest(ThzGetEffectiveSinr(sinr));
    return rate ? rate->GetBitRate(width) : 0;
}

} // namespace ns3
