// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_ARRAY_LINKS_H
#define THZ_CHANNEL_ARRAY_LINKS_H

#include "channel/moving-array-link.h"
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

    /** The fields between two arrays' ports in each band. */
    struct Response
    {
        const std::vector<Complex>& fields; //!< as ArrayLink::GetResponse() gives them
        size_t txPorts;                     //!< how many the sender has
        size_t rxPorts;                     //!< and the receiver
        size_t bands;                       //!< how many
        bool reversed;                      //!< the receiver's ports are the outer index

        /** @return one field */
        Complex operator()(size_t rx, size_t tx, size_t band) const
        {
            return fields[(reversed ? rx * txPorts + tx : tx * rxPorts + rx) * bands + band];
        }
    };

    /** @return the response with the arrays' weights now, valid until the next call; see Find() */
    Response GetResponse(const Station& tx,
                         const Station& rx,
                         const SpectrumModel& bands,
                         double carrier);

  private:
    using Key = std::array<uint32_t, 3>; //!< the arrays' identifiers, and that of the bands

    /** What is kept of two arrays. */
    struct Entry
    {
        Key key{}; //!< whose
        std::array<Ports::Signature, 2>
            signatures{};                //!< of the arrays, for which all the rest holds
        double carrier{0};               //!< likewise, Hz
        std::vector<double> frequencies; //!< Hz
        Ptr<SpectrumModel> range;        //!< one band over all of them
        std::array<ArrayLink::Weighting, 2> weights; //!< of the arrays, in the last response
        std::optional<ArrayLink> link;               //!< at fixed places
        uint64_t inputs{0};                          //!< a digest of those, and of the blockers
        uint64_t serial{0};                          //!< see Found
        std::optional<MovingArrayLink> moving;       //!< for links that Routes can follow
        bool isSwapped{false};                       //!< that runs from end 1 to end 0
        size_t bytes{0};                             //!< when it was last weighed
    };

    /** Two stations in the order of their entry. */
    struct Pair
    {
        Entry& entry;                           //!< theirs, which is the newest
        std::array<const Station*, 2> stations; //!< ends 0 and 1
        std::array<Vec3, 2> positions;          //!< of those, m
        bool reversed;                          //!< end 0 is the receiver
    };

    /** @return two stations with their entry, emptied if an array has changed; see Find() */
    Pair Recall(const Station& tx, const Station& rx, const SpectrumModel* bands, double carrier);

    /** @return a pair's link at fixed places, made if anything has changed */
    Found Find(const Pair& pair);

    /** Drop all links if the model, the medium or the scene has changed. */
    void Refresh();

    /** Count the newest link's memory again, and drop the oldest links beyond the limit. */
    void Trim();

    Ptr<ThzSpectrumPropagationLossModel> m_model;      //!< see GetModel()
    std::list<Entry> m_entries;                        //!< the most recent first
    std::map<Key, std::list<Entry>::iterator> m_index; //!< into m_entries
    size_t m_bytes{0};                                 //!< of all entries
    uint64_t m_made{0};                                //!< links so far
    uint64_t m_revision{0};                            //!< for which they hold
    size_t m_limit{0};                                 //!< the model's CacheLimit
    bool m_reuses{true};                               //!< its Reuse
    bool m_reciprocal{true};                           //!< its medium is
};

/** @return a model's links. Throws ThzError if it was disposed of, and has none. */
ArrayLinks& Use(const std::unique_ptr<ArrayLinks>& links);

} // namespace ns3::thz

#endif // THZ_CHANNEL_ARRAY_LINKS_H
