// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_LINK_CACHE_H
#define THZ_CHANNEL_LINK_CACHE_H

#include "antenna/stock-antenna.h"
#include "motion/snapshot.h"

#include <list>
#include <memory>
#include <unordered_map>

namespace ns3::thz
{

/** What is kept of a link. */
struct LinkResult
{
    std::vector<double> gain;           //!< in each band
    DiffuseShares shares;               //!< of the gains
    std::shared_ptr<Snapshot> snapshot; //!< in place of those two, at a lattice point
};

/**
 * The results of recent links, within a memory limit. A result is valid by the values that it
 * came from; the pair of addresses only says where to look, so nothing is kept alive.
 */
class LinkCache
{
  public:
    using Key = std::pair<const void*, const void*>; //!< the ends' mobility models

    /** What a result depends on, beside what Clear() is called for. */
    struct Query
    {
        Key key;                   //!< whose
        int level;                 //!< 0 for a link itself; others are Motion's lattices
        const End* ends[2];        //!< a and b
        AntennaModel* antennas[2]; //!< theirs, or null
        uint64_t bands;            //!< the SpectrumModel's identifier
        uint64_t digest;           //!< of the blockers, and of all else
        double noise;              //!< the gain beside which errors are judged; see Motion
    };

    /** @return the result, valid until the next Store(), or null */
    const LinkResult* Find(const Query& query);

    /**
     * Keep a result if it fits, dropping the least recently used links for it.
     * @param pathSet the link's, along which stock antennas are watched
     * @param result is exchanged for memory to reuse, if it is kept
     * @return the result, wherever it now is
     */
    const LinkResult& Store(const Query& query,
                            const PathSet& pathSet,
                            LinkResult& result,
                            size_t limit);

    /** Count the memory of a link's snapshots at a level again, since they grow, and keep the
     * limit. */
    void Reweigh(const Key& key, int level, size_t limit);

    /** Drop everything. */
    void Clear();

    /** @return the memory that the cache holds */
    size_t GetBytes() const
    {
        return m_shelves[0].bytes + m_shelves[1].bytes;
    }

  private:
    /** One result. */
    struct Entry
    {
        End ends[2];                                 //!< their apertures are only compared
        uint64_t bands;                              //!< see Query
        uint64_t digest;                             //!< see Query
        double noise;                                //!< see Query
        std::unique_ptr<StockAntennaState> stock[2]; //!< for an end with a stock antenna
        LinkResult result;                           //!< see Store()
        size_t bytes{0};                             //!< its memory, but for the snapshot

        /** @return whether a new result means that this one will not be asked for soon */
        bool IsOutdatedBy(const Query& query) const;
    };

    using Address = std::pair<Key, int>; //!< a Query's key and level

    /** The results of one link on one level: one for each pose of its antennas and band plan. */
    struct Slot
    {
        Address address;            //!< whose
        std::vector<Entry> entries; //!< the newest last
        size_t bytes{0};            //!< their memory
    };

    /** Mixes two addresses and a level. */
    struct Hash
    {
        /** @return the hash */
        size_t operator()(const Address& address) const noexcept;
    };

    /** Slots, of which the least recently used go first. */
    struct Shelf
    {
        std::list<Slot> slots; //!< the most recent first
        size_t bytes{0};       //!< their memory
    };

    /** @return the shelf of a level */
    Shelf& GetShelf(int level)
    {
        return m_shelves[level > 0];
    }

    /** Count a slot's memory again. */
    void Weigh(Slot& slot);

    /** @return the shelf to drop a slot from, or null; lattice points may take half the limit */
    Shelf* FindTooFull(size_t limit)
    {
        if (m_shelves[1].bytes > limit / 2)
        {
            return &m_shelves[1];
        }
        return GetBytes() > limit ? m_shelves.data() : nullptr;
    }

    /** Drop a shelf's least recently used slot. */
    void DropOldest(Shelf& shelf);

    /** Of links, and of lattice points. These are large, and of no use to links that stand still.
     */
    std::array<Shelf, 2> m_shelves;
    std::unordered_map<Address, std::list<Slot>::iterator, Hash> m_index; //!< into the shelves
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_LINK_CACHE_H
