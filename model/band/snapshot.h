// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_SNAPSHOT_H
#define THZ_BAND_SNAPSHOT_H

#include "band/leeway.h"
#include "band/link-solver.h"

namespace ns3::thz
{

/** A link's coherent fields at one place, from which its gains nearby follow by their phases. */
class Snapshot
{
  public:
    /** What Carry() works in. */
    struct Memory
    {
        SpanResponse response;         //!< of the span in hand
        PathSet direct;                //!< the direct path
        std::vector<PathField> fields; //!< its fields
    };

    /**
     * @param diffuse the least power that lies beside the fields in any band
     * @param isDirectLive whether a clear direct path is better computed anew than carried
     */
    Snapshot(LinkSolver& solver,
             const Link& link,
             BandPlan& plan,
             double diffuse,
             bool isDirectLive);

    /**
     * @param link the same link, moved by no more than GetLeeway()
     * @param gain is overwritten with the fields' gain in each band
     */
    void Carry(const Link& link,
               BandPlan& plan,
               BandSum& sum,
               Memory& memory,
               std::vector<double>& gain) const;

    /** @return how far it may be carried */
    const Leeway& GetLeeway() const
    {
        return m_leeway;
    }

    /** @return its paths, if an end has one of ns-3's antennas, which is watched along them */
    const PathSet& GetPathSet() const
    {
        return m_pathSet;
    }

    /** @return the memory that this holds */
    size_t GetBytes() const;

  private:
    std::array<Vec3, 2> m_places;          //!< of the ends
    std::vector<SpanResponse> m_responses; //!< for each span, the fields whose phases matter
    std::vector<bool> m_isLive; //!< for each span, whether the direct path is not among them
    std::vector<double> m_rest; //!< what the others add to each band
    Leeway m_leeway;            //!< see GetLeeway()
    PathSet m_pathSet;          //!< see GetPathSet()
    size_t m_screenCount;       //!< of the link
};

} // namespace ns3::thz

#endif // THZ_BAND_SNAPSHOT_H
