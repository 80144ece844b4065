// SPDX-License-Identifier: GPL-2.0-only

#include "channel/link-cache.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_ENTRIES = 64;    //!< of one link
constexpr double LEFT_BEHIND = 0.3;   //!< a lattice point this far from the newest is dropped, m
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

uint64_t
Digest(const std::vector<Screen>& screens)
{
    // A change in any one number changes the digest; several cancel by a chance of 2^-64
    uint64_t digest = 0;
    for (const auto& [foot, width, height] : screens)
    {
        for (const double value : {foot.x, foot.y, foot.z, width, height})
        {
            digest = (digest ^ ToBits(value)) * 0x9e3779b97f4a7c15 + 1;
            digest ^= digest >> 29;
        }
    }
    return digest;
}

size_t
LinkCache::Hash::operator()(const Address& address) const noexcept
{
    const std::hash<const void*> hash;
    return hash(address.first.first) * 0x9e3779b1 + hash(address.first.second) + address.second;
}

bool
LinkCache::Entry::IsOutdatedBy(const Query& query) const
{
    const auto isAt = [&](int first, double within) {
        return Length(ends[first].position - query.ends[0]->position) <= within &&
               Length(ends[1 - first].position - query.ends[1]->position) <= within;
    };
    if (query.level == 0)
    {
        return screens != query.screens || !(isAt(0, 0) || isAt(1, 0));
    }
    // Each pose and each level of noise has lattices of its own
    return !(isAt(0, LEFT_BEHIND) || isAt(1, LEFT_BEHIND)) ||
           (bands == query.bands && noise == query.noise &&
            ends[0].aperture == query.ends[0]->aperture &&
            ends[1].aperture == query.ends[1]->aperture);
}

const LinkResult*
LinkCache::Find(const Query& query)
{
    const auto found = m_index.find({query.key, query.level});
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
        if (entry->bands == query.bands && entry->screens == query.screens &&
            entry->noise == query.noise && isSame(0) && isSame(1))
        {
            return &entry->result;
        }
    }
    return nullptr;
}

void
LinkCache::Weigh(Slot& slot)
{
    // The slot, its node in the list and in the index, and the block of entries
    size_t bytes = sizeof(Slot) + sizeof(Address) + 6 * sizeof(void*) + 3 * BLOCK_OVERHEAD +
                   slot.entries.capacity() * sizeof(Entry);
    for (const Entry& entry : slot.entries)
    {
        bytes += entry.bytes;
    }
    m_bytes += bytes - slot.bytes;
    slot.bytes = bytes;
}

const LinkResult&
LinkCache::Store(const Query& query, const PathSet& pathSet, LinkResult& result, size_t limit)
{
    Entry entry{{*query.ends[0], *query.ends[1]},
                query.bands,
                query.screens,
                query.noise,
                {},
                std::move(result)};
    const auto& [gain, shares, snapshot] = entry.result;
    entry.bytes = gain.capacity() * sizeof(double) + BLOCK_OVERHEAD +
                  (shares ? shares->size() * sizeof(float) + 5 * BLOCK_OVERHEAD : 0) +
                  (snapshot ? snapshot->GetBytes() + 4 * BLOCK_OVERHEAD : 0);
    for (int side = 0; side < 2; ++side)
    {
        if (entry.ends[side].aperture.IsStock())
        {
            entry.stock[side] =
                std::make_unique<StockAntennaState>(*query.antennas[side],
                                                    GetProbes(query, pathSet, side));
            entry.bytes += entry.stock[side]->GetBytes() + 3 * BLOCK_OVERHEAD;
        }
    }

    auto [place, isNew] = m_index.try_emplace({query.key, query.level});
    if (isNew)
    {
        place->second = m_slots.insert(m_slots.begin(), Slot{place->first, {}, 0});
    }
    m_slots.splice(m_slots.begin(), m_slots, place->second);
    Slot& slot = m_slots.front();
    auto& entries = slot.entries;
    result = {};
    const auto drop = [&](Entry& old) {
        const bool isOutdated = old.IsOutdatedBy(query);
        if (isOutdated)
        {
            result.gain.swap(old.result.gain);
        }
        return isOutdated;
    };
    entries.erase(std::remove_if(entries.begin(), entries.end(), drop), entries.end());
    entries.erase(entries.begin(), entries.begin() + (entries.size() == MAX_ENTRIES ? 1 : 0));
    entries.push_back(std::move(entry));
    Weigh(slot);

    while (m_bytes > limit)
    {
        Slot& oldest = m_slots.back();
        if (&oldest == &slot)
        {
            result = std::move(entries.back().result);
        }
        m_bytes -= oldest.bytes;
        m_index.erase(oldest.address);
        m_slots.pop_back();
    }
    return m_slots.empty() ? result : entries.back().result;
}

void
LinkCache::Clear()
{
    m_index.clear();
    m_slots.clear();
    m_bytes = 0;
}

} // namespace ns3::thz
