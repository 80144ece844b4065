// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_LINK_CACHE_H
#define THZ_CHANNEL_LINK_CACHE_H

#include "antenna/stock-antenna.h"
#include "band/diffuse-shares.h"
#include "field/link.h"
#include "path/path-set.h"

#include <list>
#include <unordered_map>

namespace ns3::thz
{

/**
 * The band gains of recent links, within a memory limit. A result is valid by the values that it
 * came from; the pair of addresses only says where to look, so nothing is kept alive.
 */
class LinkCache
{
  public:
    using Key = std::pair<const void*, const void*>; //!< the ends' mobility models

    /** What a result depends on, beside what Clear() is called for. */
    struct Query
    {
        const End* ends[2];        //!< a and b
        AntennaModel* antennas[2]; //!< theirs, or null
        uint64_t bands;            //!< the SpectrumModel's identifier
        uint64_t screens;          //!< counts the blockers' moves
    };

    /** @return the gains, valid until the next call, or null @param shares gets theirs */
    const std::vector<double>* Find(const Key& key, const Query& query, DiffuseShares& shares);

    /**
     * Keep gains if they fit, dropping the least recently used links for them.
     * @param paths the link's, along which stock antennas are watched
     * @param gain is exchanged for memory to reuse, if it is kept
     * @return the gains, wherever they now are
     */
    const std::vector<double>& Store(const Key& key,
                                     const Query& query,
                                     const PathSet& pathSet,
                                     std::vector<double>& gain,
                                     const DiffuseShares& shares,
                                     size_t limit);

    /** Drop everything. */
    void Clear();

    /** @return the memory that the cache holds */
    size_t GetBytes() const
    {
        return m_bytes;
    }

  private:
    /** One result. */
    struct Entry
    {
        End ends[2];                                 //!< their apertures are only compared
        uint64_t bands;                              //!< see Query
        uint64_t screens;                            //!< see Query
        std::unique_ptr<StockAntennaState> stock[2]; //!< for an end with a stock antenna
        std::vector<double> gain;                    //!< in each band
        DiffuseShares shares;                        //!< of the gains

        /** @return whether the ends and blockers are where they were */
        bool IsInPlace(const Query& query) const;
    };

    /** The results of one link: one for each pose of its antennas and each band plan. */
    struct Slot
    {
        Key key;                    //!< whose
        std::vector<Entry> entries; //!< the newest last
        size_t bytes{0};            //!< their memory
    };

    /** Mixes two addresses. */
    struct Hash
    {
        /** @return the hash */
        size_t operator()(const Key& key) const noexcept;
    };

    /** Count a slot's memory again. */
    void Weigh(Slot& slot);

    std::list<Slot> m_slots;                                          //!< the most recent first
    std::unordered_map<Key, std::list<Slot>::iterator, Hash> m_index; //!< into m_slots
    size_t m_bytes{0};                                                //!< of all slots
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_LINK_CACHE_H
