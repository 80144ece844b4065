// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-frame.h"

#include <array>

namespace ns3
{

uint32_t
ThzRadioSubframe::GetSize() const
{
    return OVERHEAD + (packet ? packet->GetSize() : 0);
}

uint32_t
ThzRadioFrame::GetHeaderBlocks() const
{
    return ThzRadioRate().GetBlocks(HEADER_BYTES + (control ? control->GetSize() : 0));
}

uint32_t
ThzRadioFrame::GetPayloadSize() const
{
    uint32_t bytes = 0;
    for (const ThzRadioSubframe& subframe : subframes)
    {
        bytes += subframe.GetSize();
    }
    return bytes;
}

std::ostream&
operator<<(std::ostream& stream, const ThzRadioFrame& frame)
{
    return stream << "frame " << frame.source << " > " << frame.destination << " (type "
                  << int{frame.type} << ", " << frame.subframes.size() << " packets at "
                  << frame.rate.GetName() << ')';
}

std::ostream&
operator<<(std::ostream& stream, ThzRadioDropReason reason)
{
    constexpr std::array NAMES{"too weak",
                               "transmitting",
                               "collision",
                               "retuned",
                               "header error",
                               "payload error",
                               "too large",
                               "unknown peer",
                               "queue full",
                               "retry limit",
                               "no energy"};
    return stream << NAMES.at(static_cast<size_t>(reason));
}

} // namespace ns3
