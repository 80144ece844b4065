// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_MEMORY_H
#define THZ_CORE_MEMORY_H

#include <cstddef>
#include <vector>

namespace ns3::thz
{

constexpr size_t BLOCK_OVERHEAD = 16; //!< what the allocator adds to each block, bytes

/** @return the memory of a vector's own block, in bytes */
template <typename Item, typename Allocator>
size_t
GetCapacity(const std::vector<Item, Allocator>& items)
{
    return items.capacity() > 0 ? items.capacity() * sizeof(Item) + BLOCK_OVERHEAD : 0;
}

} // namespace ns3::thz

#endif // THZ_CORE_MEMORY_H
