// SPDX-License-Identifier: GPL-2.0-only

#include "channel/link-cache.h"

#include "core/memory.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_ENTRIES = 64;  //!< of one link
constexpr double LEFT_BEHIND = 0.3; //!< a lattice point this far from the newest is dropped, m
constexpr double SAME_BEAM = 0.03;  //!< an axis this near to the newest is its forerunner, rad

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
        return digest != query.digest || !(isAt(0, 0) || isAt(1, 0));
    }
    // Each beam of a radio has lattice points of its own
    const auto isAimedAlike = [&](int side) {
        return Length(ends[side].aperture.GetAxis() - query.ends[side]->aperture.GetAxis()) <
               SAME_BEAM;
    };
    const bool isSameBeam = isAt(0, 0) ? ends[0].aperture == query.ends[0]->aperture &&
                                             ends[1].aperture == query.ends[1]->aperture
                                       : isAimedAlike(0) && isAimedAlike(1);
    return !(isAt(0, LEFT_BEHIND) || isAt(1, LEFT_BEHIND)) ||
           (bands == query.bands && noise == query.noise && isSameBeam);
}

const LinkResult*
LinkCache::Find(const Query& query)
{
    const auto found = m_index.find({query.key, query.level});
    if (found == m_index.end())
    {
        return nullptr;
    }
    std::list<Slot>& slots = GetShelf(query.level).slots;
    slots.splice(slots.begin(), slots, found->second);
    const auto& entries = found->second->entries;
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry)
    {
        auto isSame = [&](int side) {
            return entry->ends[side].position == query.ends[side]->position &&
                   entry->ends[side].aperture == query.ends[side]->aperture &&
                   (!entry->stock[side] || entry->stock[side]->Matches(*query.antennas[side]));
        };
        if (entry->bands == query.bands && entry->digest == query.digest &&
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
        bytes += entry.bytes + (entry.result.snapshot ? entry.result.snapshot->GetBytes() : 0);
    }
    GetShelf(slot.address.second).bytes += bytes - slot.bytes;
    slot.bytes = bytes;
}

const LinkResult&
LinkCache::Store(const Query& query, const PathSet& pathSet, LinkResult& result, size_t limit)
{
    Entry entry{{*query.ends[0], *query.ends[1]},
                query.bands,
                query.digest,
                query.noise,
                {},
                std::move(result)};
    const auto& [gain, shares, snapshot] = entry.result;
    entry.bytes = gain.capacity() * sizeof(double) + BLOCK_OVERHEAD +
                  (shares ? shares->size() * sizeof(float) + 5 * BLOCK_OVERHEAD : 0);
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

    std::list<Slot>& slots = GetShelf(query.level).slots;
    auto [place, isNew] = m_index.try_emplace({query.key, query.level});
    if (isNew)
    {
        place->second = slots.insert(slots.begin(), Slot{place->first, {}, 0});
    }
    slots.splice(slots.begin(), slots, place->second);
    Slot& slot = slots.front();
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

    bool isKept = true;
    while (Shelf* shelf = FindTooFull(limit))
    {
        if (isKept && &shelf->slots.back() == &slot)
        {
            result = std::move(entries.back().result);
            isKept = false;
        }
        DropOldest(*shelf);
    }
    return isKept ? entries.back().result : result;
}

void
LinkCache::Reweigh(const Key& key, int level, size_t limit)
{
    if (const auto found = m_index.find({key, level}); found != m_index.end())
    {
        Weigh(*found->second);
    }
    while (Shelf* shelf = FindTooFull(limit))
    {
        DropOldest(*shelf);
    }
}

void
LinkCache::DropOldest(Shelf& shelf)
{
    shelf.bytes -= shelf.slots.back().bytes;
    m_index.erase(shelf.slots.back().address);
    shelf.slots.pop_back();
}

void
LinkCache::Clear()
{
    m_index.clear();
    m_shelves = {};
}

} // namespace ns3::thz
