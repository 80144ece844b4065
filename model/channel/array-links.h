// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_ARRAY_LINKS_H
#define THZ_CHANNEL_ARRAY_LINKS_H

#include "channel/array-link.h"
#include "thz-spectrum-propagation-loss-model.h"

#include "ns3/mobility-model.h"

#include <list>
#include <memory>

namespace ns3::thz
{

/** Keeps the ArrayLink of each two arrays for as long as it holds, within the model's CacheLimit.
 */
class ArrayLinks
{
  public:
    /** One end of a signal. */
    struct Station
    {
        const MobilityModel* mobility; //!< where it is; null is refused
        const PhasedArrayModel* array; //!< its antenna; likewise
    };

    /** A link as it is now. */
    struct Found
    {
        ArrayLink& link;             //!< valid until the next call
        uint64_t serial;             //!< no other link has had it
        bool reversed;               //!< its end 0 is the receiver
        std::array<Vec3, 2> offsets; //!< of its two ends from their places, m
    };

    ArrayLinks();

    /** @param model where the paths come from; null makes one with DiffuseFading on */
    void SetModel(Ptr<ThzSpectrumPropagationLossModel> model);

    /** @return where the paths come from */
    Ptr<ThzSpectrumPropagationLossModel> GetModel() const
    {
        return m_model;
    }

    /**
     * @param bands those of the signal; null for the carrier alone
     * @param carrier where their centre is moved to, in Hz; 0 leaves them
     */
    Found Find(const Station& tx, const Station& rx, const SpectrumModel* bands, double carrier);

  private:
    /** What a link was made from, beside what Refresh() looks at. */
    struct Inputs
    {
        std::array<Vec3, 2> places;                 //!< m
        std::array<Ports::Signature, 2> signatures; //!< of the arrays
        double carrier;                             //!< Hz
        bool moves;                                 //!< the places are those of the lattice
    };

    using Key = std::array<uint32_t, 3>; //!< the arrays' identifiers, and that of the bands

    /** A link that is kept. */
    struct Entry
    {
        Key key;         //!< whose
        Inputs inputs;   //!< from what
        ArrayLink link;  //!< the result
        uint64_t serial; //!< see Found
        size_t bytes;    //!< when it was last weighed
    };

    /** Drop all links if the model, the medium, the scene, a blocker or a reflector has changed. */
    void Refresh();

    /** Count the newest link's memory again, and drop the oldest links beyond the limit. */
    void Trim();

    Ptr<ThzSpectrumPropagationLossModel> m_model;      //!< see GetModel()
    std::list<Entry> m_entries;                        //!< the most recent first
    std::map<Key, std::list<Entry>::iterator> m_index; //!< into m_entries
    size_t m_bytes{0};                                 //!< of all entries
    uint64_t m_made{0};                                //!< links so far
    uint64_t m_revision{0};                            //!< for which they hold
    std::vector<Screen> m_screens;                     //!< likewise
    std::vector<Screen> m_newScreens;                  //!< to compare with them
    std::vector<Reflector> m_reflectors;               //!< as m_screens
    std::vector<Reflector> m_newReflectors;            //!< to compare with them
    size_t m_limit{0};                                 //!< the model's CacheLimit
    bool m_reuses{true};                               //!< its Reuse
    bool m_reciprocal{true};                           //!< its medium is
};

/** @return a model's links. Throws ThzError if it was disposed of, and has none. */
ArrayLinks& Use(const std::unique_ptr<ArrayLinks>& links);

} // namespace ns3::thz

#endif // THZ_CHANNEL_ARRAY_LINKS_H
