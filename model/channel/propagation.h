// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_PROPAGATION_H
#define THZ_CHANNEL_PROPAGATION_H

#include "band/link-solver.h"
#include "channel/air-layers.h"
#include "channel/motion.h"
#include "thz-path.h"

#include "ns3/thz-scene.h"

#include <map>
#include <optional>

namespace ns3::thz
{

/** The loss model's work, apart from ns-3's channels: it turns two ends into a Link, and caches. */
class Propagation
{
  public:
    /** Take new settings, and forget what came from the old ones. Call it before all else. */
    void Reset(const Options& options,
               Ptr<ThzMedium> given,
               Ptr<ThzScene> scene,
               size_t cacheLimit);

    /**
     * @param key where to cache the result; not at all if it is null
     * @param noise the gain at which the signal would equal thermal noise; errors far under it are
     * free
     * @return received over sent power in each band, valid until the next call
     */
    const std::vector<double>& GetGain(const ThzEnd& tx,
                                       const ThzEnd& rx,
                                       const SpectrumModel& bands,
                                       const LinkCache::Key& key = {},
                                       double noise = 0);

    /** @return the shares that fade, of what GetGain() last returned */
    const DiffuseShares& GetDiffuseShares() const
    {
        return m_last->shares;
    }

    /** See ThzSpectrumPropagationLossModel::GetPaths(). */
    std::vector<ThzPath> GetPaths(const ThzEnd& tx,
                                  const ThzEnd& rx,
                                  double frequency,
                                  bool asElements);

    /** See ThzSpectrumPropagationLossModel::GetTransferFunction(). */
    std::vector<Complex> GetTransferFunction(const ThzEnd& tx,
                                             const ThzEnd& rx,
                                             const std::vector<double>& frequencies,
                                             const std::vector<double>& extraPhase,
                                             double time);

    /**
     * Show a visitor a link's fields at rising frequencies. Where an end is an array, they are
     * those of one element at its centre.
     */
    void VisitFields(const ThzEnd& tx,
                     const ThzEnd& rx,
                     const std::vector<double>& frequencies,
                     const FieldVisitor& visit);

    /**
     * Show a visitor the link between two isotropic ends as Routes take it, and whether it runs
     * from the second place to the first.
     * @return false, with no visit, if the link is at rest or cannot be followed
     */
    bool VisitMoving(const Vec3& first,
                     const Vec3& second,
                     const SpectrumModel& bands,
                     const std::function<void(const Routes::Job&, bool)>& visit);

    /** @return how many blockers could touch a link between two places */
    size_t FindBlockers(const Vec3& a, const Vec3& b)
    {
        FindScreens(a, b);
        return m_screens.size();
    }

    /** @return a number that changes with those blockers, and with the reconfigurable surfaces */
    uint64_t GetDigest() const
    {
        return m_digest;
    }

    /** @return a place on a lattice of some density in 1/m, on its own side of all faces */
    Vec3 Round(const Vec3& place, double density)
    {
        return m_motion ? m_motion->GetRounder().Round(place, density) : RoundPoint(place, density);
    }

    /** @return the paths that have a phase, strongest first; diffuse power is not integrated */
    std::vector<ThzPath> GetCoherentPaths(const ThzEnd& tx, const ThzEnd& rx, double frequency);

    /**
     * @param turns for tx and rx, whether the antenna will turn to the path that wins
     * @return the best of GetCoherentPaths(), or one with no gain; its gain leaves out such
     * antennas
     */
    ThzPath GetStrongestPath(const ThzEnd& tx,
                             const ThzEnd& rx,
                             double frequency,
                             std::array<bool, 2> turns = {});

    /** @return the memory of the cached links */
    size_t GetCacheSize() const
    {
        return m_cache.GetBytes();
    }

  private:
    /** Two ends, in the order in which they are computed. */
    struct Pair
    {
        End tx;       //!< the transmitter
        End rx;       //!< the receiver
        bool swapped; //!< the wave is followed from rx to tx
    };

    /** Note where the blockers stand, but for those too far from two places and all faces. */
    void FindScreens(const Vec3& a, const Vec3& b);

    /** GetGain(), but for the layers of the air. */
    const std::vector<double>& GetUniformGain(const ThzEnd& tx,
                                              const ThzEnd& rx,
                                              const SpectrumModel& bands,
                                              const LinkCache::Key& key,
                                              double noise);

    /** Note where the blockers stand, and hold both ends still. */
    Pair Freeze(const ThzEnd& tx, const ThzEnd& rx);

    /** @return a pair with its order chosen, so that swapping reciprocal ends changes no bit */
    Pair Order(const End& tx, const End& rx, const Options& options) const;

    /** @return a pair's link, valid as long as the pair */
    Link Connect(const Pair& pair, const Options& options) const;

    /** @return a pair's paths, from tx to rx */
    std::vector<ThzPath> Report(const Pair& pair,
                                const Options& options,
                                double frequency,
                                bool asElements);

    /** GetCoherentPaths() between ends that are held still. */
    std::vector<ThzPath> GetCoherentPaths(const End& tx, const End& rx, double frequency);

    /** @return the departure of the strongest path that has a phase, times its length */
    Vec3 FindStrongestPath(const Vec3& from, const Vec3& to, double frequency);

    /** @return a band plan, made if it is not among the recent ones */
    BandPlan& GetPlan(const SpectrumModel& bands);

    /** Drop old band plans beyond their share of the limit. @return the memory of the rest */
    size_t TrimPlans();

    Options m_options;                      //!< how to compute
    AirLayers m_layers;                     //!< what altitude adds to the medium
    Ptr<const ThzMedium> m_medium;          //!< what fills the space, uniformly
    uint64_t m_mediumRevision{0};           //!< for which the band plans hold
    bool m_anisotropic{false};              //!< the medium is
    Ptr<ThzScene> m_scene;                  //!< may be null
    const Geometry* m_geometry{nullptr};    //!< the scene's; null if it has no face
    Bounds m_bounds;                        //!< of its faces
    std::vector<Screen> m_screens;          //!< the blockers that could touch the link in hand
    std::vector<Reflector> m_reflectors;    //!< the reconfigurable surfaces
    std::vector<Reflector> m_newReflectors; //!< to compare with them
    uint64_t m_settings{0};                 //!< counts their changes
    uint64_t m_digest{0};                   //!< of the blockers and those changes
    size_t m_cacheLimit{0};                 //!< for plans and links together, bytes

    std::list<std::pair<SpectrumModelUid_t, BandPlan>> m_plans; //!< the most recent first
    std::map<std::pair<std::array<double, 7>, uint64_t>, Vec3>
        m_strongest;                    //!< by both positions and the frequency, and the blockers
    LinkCache m_cache;                  //!< the links
    std::optional<LinkSolver> m_solver; //!< the physics
    std::optional<Motion> m_motion;     //!< carries links over small moves, in a scene
    LinkResult m_new;                   //!< on its way to the cache
    const LinkResult* m_last{&m_new};   //!< the last result
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_PROPAGATION_H
