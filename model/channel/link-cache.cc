// SPDX-License-Identifier: GPL-2.0-only

#include "channel/link-cache.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_ENTRIES = 64;    //!< of one link
constexpr size_t BLOCK_OVERHEAD = 16; //!< what the allocator adds to each block, bytes

/** @return the directions in which an end's antenna is watched: along each path, and the axes */
std::vector<Vec3>
GetProbes(const LinkCache::Query& query, const PathSet& pathSet, int side)
{
    const Vec3& here = query.ends[side]->position;
    std::vector<Vec3> probes{Unit(query.ends[1 - side]->position - here),
                             {1, 0, 0},
                             {-1, 0, 0},
                             {0, 1, 0},
                             {0, -1, 0},
                             {0, 0, 1},
                             {0, 0, -1}};
    for (const Path& path : pathSet.paths)
    {
        if (path.count > 0)
        {
            const Interaction& hit =
                pathSet.interactions[path.first + (side == 0 ? 0 : path.count - 1)];
            probes.push_back(Unit(hit.point - here));
        }
    }
    return probes;
}

} // namespace

size_t
LinkCache::Hash::operator()(const Key& key) const noexcept
{
    const std::hash<const void*> hash;
    return hash(key.first) * 0x9e3779b1 + hash(key.second);
}

bool
LinkCache::Entry::IsInPlace(const Query& query) const
{
    return screens == query.screens && ((ends[0].position == query.ends[0]->position &&
                                         ends[1].position == query.ends[1]->position) ||
                                        (ends[0].position == query.ends[1]->position &&
                                         ends[1].position == query.ends[0]->position));
}

const std::vector<double>*
LinkCache::Find(const Key& key, const Query& query, DiffuseShares& shares)
{
    const auto found = m_index.find(key);
    if (found == m_index.end())
    {
        return nullptr;
    }
    m_slots.splice(m_slots.begin(), m_slots, found->second);
    const auto& entries = found->second->entries;
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry)
    {
        auto isSame = [&](int side) {
            return entry->ends[side].position == query.ends[side]->position &&
                   entry->ends[side].aperture == query.ends[side]->aperture &&
                   (!entry->stock[side] || entry->stock[side]->Matches(*query.antennas[side]));
        };
        if (entry->bands == query.bands && entry->screens == query.screens && isSame(0) &&
            isSame(1))
        {
            shares = entry->shares;
            return &entry->gain;
        }
    }
    return nullptr;
}

void
LinkCache::Weigh(Slot& slot)
{
    // The slot, its node in the list and in the index, and the block of entries
    size_t bytes = sizeof(Slot) + sizeof(Key) + 6 * sizeof(void*) + 3 * BLOCK_OVERHEAD +
                   slot.entries.capacity() * sizeof(Entry);
    for (const Entry& entry : slot.entries)
    {
        bytes += entry.gain.capacity() * sizeof(double) + BLOCK_OVERHEAD;
        bytes += entry.shares ? entry.shares->size() * sizeof(float) + 5 * BLOCK_OVERHEAD : 0;
        for (const auto& stock : entry.stock)
        {
            bytes += stock ? stock->GetBytes() + 3 * BLOCK_OVERHEAD : 0;
        }
    }
    m_bytes += bytes - slot.bytes;
    slot.bytes = bytes;
}

const std::vector<double>&
LinkCache::Store(const Key& key,
                 const Query& query,
                 const PathSet& pathSet,
                 std::vector<double>& gain,
                 const DiffuseShares& shares,
                 size_t limit)
{
    Entry entry{{*query.ends[0], *query.ends[1]}, query.bands, query.screens, {}, {}, shares};
    for (int side = 0; side < 2; ++side)
    {
        if (entry.ends[side].aperture.IsStock())
        {
            entry.stock[side] =
                std::make_unique<StockAntennaState>(*query.antennas[side],
                                                    GetProbes(query, pathSet, side));
        }
    }
    entry.gain.swap(gain);

    auto [place, isNew] = m_index.try_emplace(key);
    if (isNew)
    {
        place->second = m_slots.insert(m_slots.begin(), Slot{key, {}, 0});
    }
    m_slots.splice(m_slots.begin(), m_slots, place->second);
    Slot& slot = m_slots.front();
    // All of a link's entries are from one place, so a move ends them all
    if (!slot.entries.empty() && !slot.entries.back().IsInPlace(query))
    {
        gain.swap(slot.entries.back().gain);
        slot.entries.clear();
    }
    else if (slot.entries.size() == MAX_ENTRIES)
    {
        slot.entries.erase(slot.entries.begin());
    }
    slot.entries.push_back(std::move(entry));
    Weigh(slot);

    while (m_bytes > limit)
    {
        Slot& oldest = m_slots.back();
        gain.swap(oldest.entries.back().gain);
        m_bytes -= oldest.bytes;
        m_index.erase(oldest.key);
        m_slots.pop_back();
    }
    return m_slots.empty() ? gain : slot.entries.back().gain;
}

void
LinkCache::Clear()
{
    m_index.clear();
    m_slots.clear();
    m_bytes = 0;
}

} // namespace ns3::thz
