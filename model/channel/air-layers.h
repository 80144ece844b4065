// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_AIR_LAYERS_H
#define THZ_CHANNEL_AIR_LAYERS_H

#include "core/math.h"
#include "medium/slant-bands.h"
#include "thz-path.h"

#include "ns3/thz-layered-atmosphere.h"
#include "ns3/thz-scene.h"

#include <vector>

namespace ns3::thz
{

/**
 * Adds layered air to a link that was solved in uniform air. All paths share what the layers take
 * from the ray between the ends. The solver sees the air at the scene's altitude, and applies it to
 * each path's detour alone: see Link::GetLossLength(). In any other medium this changes nothing.
 */
class AirLayers
{
  public:
    /** @return the uniform medium for the solver; the same object while it does not change */
    Ptr<const ThzMedium> Reset(const Ptr<ThzMedium>& medium, const Ptr<ThzScene>& scene);

    /** @return whether the medium has layers */
    bool Exist() const
    {
        return static_cast<bool>(m_layers);
    }

    /**
     * @param rounded whether the ends may be moved to a lattice, so that results can be reused
     * @param solve gives the gains without the layers, in the bands that it is given
     * @return the gains with them, valid until the next call
     */
    template <typename Solve>
    const std::vector<double>& GetGain(const ThzEnd& tx,
                                       const ThzEnd& rx,
                                       const SpectrumModel& bands,
                                       bool rounded,
                                       const Solve& solve) const
    {
        if (!m_layers)
        {
            CheckClimb(tx, rx);
            return solve(bands);
        }
        const Slant slant(tx.position, rx.position);
        SlantBands& air = m_layers->GetBands(&bands);
        return air.Attenuate(rounded ? slant.Round() : slant, solve(*air.GetParts()));
    }

    /** @return the factor on the field of every path, at each frequency */
    std::vector<double> GetFields(const ThzEnd& tx,
                                  const ThzEnd& rx,
                                  const std::vector<double>& frequencies) const;

    /** Let the layers absorb from a link's paths. */
    void Apply(const ThzEnd& tx,
               const ThzEnd& rx,
               double frequency,
               std::vector<ThzPath>& paths) const;

    /** Let them absorb from its transfer function. */
    void Apply(const ThzEnd& tx,
               const ThzEnd& rx,
               const std::vector<double>& frequencies,
               std::vector<Complex>& transfer) const;

  private:
    /** Warn if a link in uniform air climbs so far that real air would differ. */
    void CheckClimb(const ThzEnd& tx, const ThzEnd& rx) const
    {
        if (std::abs(tx.position.z - rx.position.z) > m_greatestClimb)
        {
            WarnOfClimb(std::abs(tx.position.z - rx.position.z));
        }
    }

    /** Say so, once. */
    void WarnOfClimb(double climb) const;

    Ptr<ThzMedium> m_medium;                  //!< as it was given
    uint64_t m_revision{0};                   //!< of the medium
    double m_altitude{0};                     //!< of the scene, m
    Ptr<const ThzLayeredAtmosphere> m_layers; //!< the medium, if it has layers
    Ptr<const ThzMedium> m_uniform;           //!< for the solver
    mutable double m_greatestClimb{HUGE_VAL}; //!< that needs no warning, m
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_AIR_LAYERS_H
