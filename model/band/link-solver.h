// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_LINK_SOLVER_H
#define THZ_BAND_LINK_SOLVER_H

#include "band/band-sum.h"
#include "band/field-batch.h"
#include "band/reflector-paths.h"
#include "diffuse/fading.h"
#include "path/bend-search.h"
#include "path/image-method.h"

namespace ns3::thz
{

/**
 * Takes a link through the stages of doc/design.md. Between calls it keeps only memory to reuse,
 * and what depends on the scene alone.
 */
class LinkSolver
{
  public:
    /** @param geometry that of all links to come; it must outlive this, and is null in open space
     */
    LinkSolver(const Options& options, const Geometry* geometry);

    /**
     * @param carriers they set how far edges reach, and which of their paths matter
     * @param absorption the greatest k of the medium there, in 1/m
     * @param reserve see FindEdgePaths()
     * @return a link's paths, valid until the next call of any method
     */
    const PathSet& FindPaths(const Link& link,
                             const Carriers& carriers,
                             double absorption,
                             std::optional<double> reserve = std::nullopt);

    /** FindPaths() for one route through a scene, which takes no search. */
    const PathSet& Follow(const Link& link, const Carriers& carriers, const Route& route);

    /**
     * @param gain is overwritten with received over sent power in each of the plan's bands
     * @return the shares of it that fade
     */
    DiffuseShares GetBandGains(const Link& link, BandPlan& plan, std::vector<double>& gain);

    /** @param gain is overwritten with the diffuse part of GetBandGains(), or emptied if it has
     * none */
    void GetDiffuseGains(const Link& link, BandPlan& plan, std::vector<double>& gain);

    /** @return the powers of a link's diffuse fading in a span, for a link in a scene */
    FadingPowers WeighFading(const Link& link, const Span& span);

    /** @return its rays there, with the powers of a link close by */
    Fading DrawFading(const Link& link, const Span& span, const FadingPowers& powers);

    /** See ThzSpectrumPropagationLossModel::GetTransferFunction(). */
    std::vector<Complex> GetTransferFunction(const Link& link,
                                             const std::vector<double>& frequencies,
                                             const std::vector<double>& extraPhase,
                                             double time);

    /** Show a visitor a link's fields at rising frequencies, a few at a time. */
    void VisitFields(const Link& link,
                     const std::vector<double>& frequencies,
                     const FieldVisitor& visit);

    /** @return what finds the paths over this scene's reconfigurable surfaces */
    ReflectorPaths& GetReflectorPaths()
    {
        return m_reflectors;
    }

    /** @return the paths of the last link */
    const PathSet& GetPathSet() const
    {
        return m_pathSet;
    }

    /** @return what finds the diffuse power of links in this scene */
    DiffusePower& GetDiffuse()
    {
        return m_diffuse;
    }

  private:
    /** Set m_pathSet to the paths by flat mirrors alone. */
    void FindMirrorPaths(const Link& link, const Carriers& carriers);

    /** Append to those the paths over edges and smooth bodies; see FindPaths(). */
    void AddBentPaths(const Link& link,
                      const Carriers& carriers,
                      double absorption,
                      std::optional<double> reserve);

    /** Begin a search for the paths that bend, with up to some reflections. */
    BendSearch& BeginBends(const Link& link, const Carriers& carriers, uint32_t maxReflections);

    /** Find a span's diffuse power: its mean as taps, or else fading rays that join m_fields. */
    void Scatter(const Link& link, const Span& span);

    /** Set fields to those of the paths, and of the fading rays that were drawn over a span. */
    void Sample(const Link& link,
                const Interval& span,
                const Carriers& carriers,
                std::vector<PathField>& fields,
                const PathList& skipped = {}) const;

    std::optional<ImageMethod> m_search; //!< finds the paths; none in open space
    std::optional<BendSearch> m_bends;   //!< finds those over edges and smooth bodies
    DiffusePower m_diffuse;              //!< finds the diffuse power
    ReflectorPaths m_reflectors;         //!< finds the paths over reconfigurable surfaces
    Fading m_fading;                     //!< its random rays
    BandSum m_sum;                       //!< sums into bands
    PathSet m_pathSet;                   //!< of the link in hand
    std::vector<PathField> m_fields;     //!< of the span in hand
    SpanResponse m_response;             //!< likewise
    std::vector<double> m_coherent;      //!< the link's gains without its diffuse power
};

} // namespace ns3::thz

#endif // THZ_BAND_LINK_SOLVER_H
