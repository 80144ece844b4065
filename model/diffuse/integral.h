// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_INTEGRAL_H
#define THZ_DIFFUSE_INTEGRAL_H

#include "diffuse/elements.h"

#include <deque>
#include <optional>

namespace ns3::thz
{

/**
 * Integrates the power that a link's rough faces scatter, at DIFFUSE_NODES carriers. By Beckmann
 * and Spizzichino, "The Scattering of Electromagnetic Waves from Rough Surfaces", an element dA
 * sends
 *
 *     Gt Gr |Gamma|^2 cos^2(t1) pi T^2 F^2 S dA / (4 pi r1 r2)^2.
 *
 * Here F = (1 + cos t1 cos t2 - sin t1 sin t2 cos t3) / (cos t1 (cos t1 + cos t2)), and Gamma is
 * the reflection of the facet that would mirror one end to the other, which makes the law
 * reciprocal. At steep slopes or grazing angles it makes energy. So a lobe is scaled down if,
 * between isotropic ends and for a TE wave, it would return more than the mirror path lost. Near
 * Brewster's angle a rough face can still return more TM power than a smooth one, as real ones do.
 * A slab's echoes add in power, and a chiral panel does not turn diffuse power.
 *
 * Without Reverberation, each pair of faces with a second-order mirror path scatters at either
 * bounce, while the other mirrors. That mirror passes on its specular power and half of what it
 * scatters, so power that scatters twice counts once, and both directions agree. The scattered half
 * widens a beam to the mirror's own lobe, taken as a round Gaussian: between two lenses that is
 * within 2 dB of scattering at both faces, near the mirror path. Higher orders are specular only.
 * The wide and forward lobes then count at the first bounce alone, and rough slabs pass diffuse
 * power as smooth ones do.
 */
class DiffuseIntegral
{
  public:
    /** How a patch allows for the faces in the line. */
    enum Shading
    {
        UNCUT,   //!< each point is traced; the piece may yet be cut along the shadows' edges
        SAMPLED, //!< each point is traced, for the shadows are too many to cut along
        DIMMED,  //!< each point is traced through the same slabs
        CLEAR,   //!< no face is in the way
        BARE,    //!< its lit parts carry the power; it serves Conserve() alone
    };

    /** A window on one piece of a face, in one view. */
    struct Patch
    {
        uint32_t view;      //!< index among the views
        uint32_t lobe;      //!< index among the lobes
        Trapezoid piece;    //!< of the face, or a lit part of one; unset for tiles
        Shading shading;    //!< of its points
        bool isPart{false}; //!< whether a BARE patch covers it
        double litShare{1}; //!< if BARE, the power of the lit parts over that with no shadow
        Window window{};    //!< the part of the piece
        double estimate{0}; //!< its power, roughly and at most
        int order{0};       //!< of its rule
        int splitAxis{0};   //!< the coordinate along which its power is least smooth
        double error{0};    //!< of its power, as far as one can tell
        Elements* elements{nullptr}; //!< its points
    };

    /** @return the integral that the options ask for */
    static std::unique_ptr<DiffuseIntegral> Create(const Options& options);

    virtual ~DiffuseIntegral() = default;

    /** Find a link's lobes. @return whether it has any */
    bool Begin(const Link& link, const PathSet& pathSet);

    /**
     * Integrate, refining wherever that changes the sum most.
     * @param absorption a k in 1/m that all of the band has. The elements' power includes it over
     *        their length beyond the distance between the ends.
     * @param stockBeams of the link's ends
     * @param rays the power of the strongest ray, on the same scale; lobes that are
     *        negligible beside it are left out. With none, every lobe is kept.
     */
    void Integrate(const Link& link,
                   const Carriers& carriers,
                   double absorption,
                   const StockBeam* stockBeams,
                   std::optional<double> rays);

    /** @return the link's lobes */
    const std::vector<Lobe>& GetLobes() const
    {
        return m_lobes;
    }

    /** @return the patches that Integrate() kept */
    const std::vector<Patch>& GetPatches() const
    {
        return m_patches;
    }

  protected:
    /** @return what the elements of a patch share */
    Illumination Light(const Link& link, const Carriers& carriers, const Patch& patch) const
    {
        return {link,
                m_lobes[patch.lobe],
                m_views[patch.view],
                carriers,
                m_absorption,
                m_stockBeams};
    }

    /** @return unused elements */
    Elements* Allocate();

    std::vector<Lobe> m_lobes;            //!< of the link
    std::vector<View> m_views;            //!< of the lobes
    std::vector<Patch> m_patches;         //!< those kept
    std::vector<Interaction> m_crossings; //!< for Shade()

  private:
    /** Fill m_lobes. */
    virtual void ChooseLobes(const Link& link, const PathSet& pathSet);

    /** Fill m_views and m_patches; see Integrate(). */
    virtual void LayPatches(const Link& link, const Carriers& carriers, std::optional<double> rays);

    /** What one call of Integrate() works with. */
    struct Job;

    /** Propose each piece of each view. @param mirrored the second order's, or the first's */
    void Survey(const Job& job, bool mirrored);

    /** Append a patch with its estimate, if its view may light it. */
    static void Propose(const Job& job, Patch patch, std::vector<Patch>& proposed);

    /**
     * Evaluate and keep proposed patches, strongest first, until the rest are negligible.
     * @param beside the power of all else
     * @param leftOut the share of all power that the rest may have
     * @return their power
     */
    double KeepStrongest(const Job& job,
                         std::vector<Patch>& proposed,
                         double beside,
                         double leftOut);

    /**
     * Evaluate a whole piece with the fine rule. Where it has shadows, keep its lit parts instead.
     * @param beside the power of all else
     * @return the power of the patch and its parts
     */
    double EvaluateFinely(const Job& job, Patch& patch, double beside);

    /** Place and light a patch's elements. @return its power */
    double Evaluate(const Job& job, Patch& patch, int order);

    /** Refine the patches with the largest errors. @param total their power @return it, refined */
    double Refine(const Job& job, double total);

    /** Scale down a lobe that would return more than the specular path lost. */
    void Conserve(const Job& job);

    std::vector<Patch> m_proposed;          //!< by Survey()
    std::deque<Elements> m_pool;            //!< of the patches
    size_t m_used{0};                       //!< how many of the pool
    std::vector<Powers> m_bare;             //!< of each lobe, for Conserve()
    const StockBeam* m_stockBeams{nullptr}; //!< of the last Integrate()
    double m_absorption{0};                 //!< of the last Integrate()
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_INTEGRAL_H
