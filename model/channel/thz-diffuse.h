// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_H
#define THZ_DIFFUSE_H

#include "thz-band-sum.h"
#include "thz-elements.h"

#include <deque>
#include <optional>

namespace ns3::thz
{

/** Integrates the power that a link's rough faces scatter, at DIFFUSE_NODES tones. */
class Diffuse
{
  public:
    /** A window on one piece of a face, in one view. */
    struct Patch
    {
        uint32_t view;          //!< index among the views
        uint32_t lobe;          //!< index among the lobes
        const Trapezoid* piece; //!< the piece; null for tiles
        Window window;          //!< the part of it
        double estimate;        //!< its power, roughly and at most
        int order;              //!< of its rule; 0 if it was left out
        int splitAxis;          //!< the coordinate along which its power is least smooth
        double error;           //!< of its power, as far as one can tell
        Elements* elements;     //!< its points
    };

    /** Find a link's lobes. @return whether it has any */
    bool Begin(const Link& link);

    /**
     * Integrate, refining wherever that changes the sum most.
     * @param absorption a k in 1/m that all of the band has. The elements' power includes it over
     *        their length beyond the distance between the ends.
     * @param rays the power of the strongest ray, on the same scale; lobes that are
     *        negligible beside it are left out. With none, every lobe is kept.
     */
    void Integrate(const Link& link,
                   const Tones& tones,
                   double absorption,
                   std::optional<double> rays);

    /**
     * @param greatest the band's greatest k, which sets how finely lengths must be told apart
     * @param glows is overwritten with the elements, grouped by length
     */
    void GetGlows(double greatest, std::vector<Glow>& glows);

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

    /** @return the glow of elements with this total power and mean length */
    Glow MakeGlow(const double* power, double length) const;

  private:
    /** What one call of Integrate() works with. */
    struct Job;

    /** Make a patch of each piece that each view may light, strongest first. @param mirrored which
     * lobes: of the second order, or of the first */
    void Survey(const Job& job, bool mirrored);

    /** Evaluate the patches until the rest are negligible, and drop these. @return the power */
    double EvaluateStrongest(const Job& job);

    /** Place and light a patch's elements. @return its power */
    double Evaluate(const Job& job, Patch& patch, int order);

    /** Refine the patches with the largest errors. @param total their power @return it, refined */
    double Refine(const Job& job, double total);

    /** Scale down a lobe that would return more than the specular path lost. */
    void Conserve(const Job& job);

    /** The thesis's tiles, in place of all the above. */
    void LayTiles(const Job& job);

    /** @return unused elements */
    Elements* Allocate();

    /** Power of about one length. */
    struct Bin
    {
        double power[DIFFUSE_NODES]; //!< at each tone
        double moment;               //!< the sum over tones of power times length
    };

    std::vector<Lobe> m_lobes;    //!< of the link
    std::vector<View> m_views;    //!< of the lobes
    std::vector<Patch> m_patches; //!< of the views
    std::deque<Elements> m_pool;  //!< of the patches
    size_t m_used{0};             //!< how many of the pool
    std::vector<Hit> m_crossings; //!< for Shade()
    std::vector<Bin> m_bins;      //!< for GetGlows() and Conserve()
    StockBeam m_stockBeams[2];    //!< of the link's ends
    double m_absorption{0};       //!< of the last Integrate()
    double m_distance{0};         //!< between the ends
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_H
