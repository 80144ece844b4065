// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_MOUNTS_H
#define THZ_CHANNEL_MOUNTS_H

#include "ns3/antenna-model.h"
#include "ns3/mobility-model.h"
#include "ns3/spectrum-phy.h"

#include <set>
#include <unordered_map>

namespace ns3::thz
{

/**
 * The antennas that a loss model was given. ns-3 names a link's ends by their mobility models
 * alone. So a PHY keeps its node's model while no other PHY on the channel uses it. Otherwise it
 * gets a model of its own, which follows the node's.
 */
class Mounts
{
  public:
    /** Give an antenna to whatever uses a mobility model; null takes it away. */
    void Set(Ptr<const MobilityModel> mobility, Ptr<AntennaModel> antenna);

    /** Give an antenna, or none, to a PHY that has a mobility model. */
    void Set(Ptr<SpectrumPhy> phy, Ptr<AntennaModel> antenna);

    /** Forget a PHY that leaves the channel. */
    void Remove(const SpectrumPhy& phy);

    /** Let go of all PHYs, which hold their channel, and keep their antennas. */
    void ReleasePhys();

    /**
     * Note that a PHY uses a mobility model.
     * @return the model to which another PHY has moved to make way, or null
     */
    const MobilityModel* NoteUser(const SpectrumPhy* phy, const MobilityModel* mobility);

    /** @return the antenna that was given, or null */
    Ptr<AntennaModel> Find(const MobilityModel& mobility) const;

    /** @return the model of a node's only PHY if that has one of its own, or else the one given */
    const MobilityModel& Resolve(const MobilityModel& mobility) const;

    /** Throw ThzError if it stands for several PHYs, none of which uses it. @return Resolve() */
    const MobilityModel& RequireOne(const MobilityModel& mobility) const;

  private:
    /** One antenna. */
    struct Mount
    {
        Ptr<const MobilityModel> mobility; //!< held, so that no other takes its address
        Ptr<AntennaModel> antenna;         //!< may be null
        Ptr<SpectrumPhy> phy;              //!< whose it is, if known
    };

    /** Move another PHY off a model that a PHY uses. @return see NoteUser() */
    const MobilityModel* MakeWay(const SpectrumPhy* phy, const MobilityModel* mobility);

    /** Give a PHY a mobility model of its own, with its antenna. */
    void MoveAside(Ptr<SpectrumPhy> phy, Ptr<AntennaModel> antenna);

    std::unordered_map<const MobilityModel*, Mount> m_mounts;              //!< by mobility model
    std::unordered_map<const SpectrumPhy*, const MobilityModel*> m_places; //!< of each PHY's mount

    /** The places of the mounts that follow each model. */
    std::unordered_map<const MobilityModel*, std::set<const MobilityModel*>> m_followers;

    /** The followed models that a PHY with no mount uses. */
    std::set<Ptr<const MobilityModel>> m_taken;
};

/** @return the node's mobility model for one that follows it, and any other model as it is */
Ptr<const MobilityModel> GetLeader(Ptr<const MobilityModel> mobility);

} // namespace ns3::thz

#endif // THZ_CHANNEL_MOUNTS_H
