// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_BOUNCE_H
#define THZ_DIFFUSE_BOUNCE_H

#include "diffuse/facet-table.h"
#include "diffuse/rules.h"

#include <map>
#include <optional>

namespace ns3::thz
{

/** Power that runs one way, without its phase. */
struct Flux
{
    Vec3 direction; //!< a unit vector
    Field field;    //!< of unit size, at the first carrier; unused unless it is tracked
    Powers power;   //!< at each carrier
};

/**
 * What a material does to power (doc/primer.md). Of what it reflects, S^2 goes into the wide
 * lobe; of the rest, exp(-g) is mirrored and the remainder goes into the Kirchhoff lobe. A slab
 * also lets power through, and scatters that if it is rough. Normals are on the side of the source.
 *
 * With R(t) the smooth face's reflectance and Rm its mean over an evenly lit hemisphere, the wide
 * lobe sends this share of the incident power into each steradian:
 *
 *     S^2 R(t1) R(t2) cos t2 / (pi Rm).
 *
 * For a conductor that is Lambert's law. Other tools leave out R(t2) / Rm, which makes the lobe
 * reciprocal and keeps its power; it lowers a plaster wall's echo at normal incidence by about 2
 * dB. A tracked field takes R as the mean of TE and TM, and the polarisation of the mirroring
 * facet.
 *
 * A wave that goes straight through a rough slab keeps exp(-gt) of its power, with gt = 2 (k sigma
 * (Re sqrt(n^2 - sin^2 t) - cos t))^2. The rest is a forward lobe: Kirchhoff's series with gt for
 * g. So broad antennas get about what a smooth slab passes, while the built-in plaster costs two
 * lenses 7 dB more at 300 GHz. S does not act on what passes through.
 */
class BounceLaw
{
  public:
    /** What happens to a ray. */
    enum Event
    {
        MIRRORED,  //!< it is reflected
        SCATTERED, //!< it goes into a lobe, on either side of the face
        PASSED,    //!< it goes straight through
    };

    /** Tabulate a material at the first DIFFUSE_NODES carriers. */
    BounceLaw(const Optics& optics, const Carriers& carriers, const Options& options);

    /** @return whether rays can go through */
    bool IsSlab() const
    {
        return m_isSlab;
    }

    /** @return whether it has any lobe */
    bool Scatters() const
    {
        return m_facets || m_wideShare > 0;
    }

    /** @return about the share of power that Redirect() leaves */
    double GetTypicalShare() const
    {
        return m_albedo + (m_isSlab ? m_smooth[STEPS].passed[0][0] : 0);
    }

    /** @return about the share of a ray's power that leaves the face, on either side */
    double GetOutput(const Vec3& normal, const Vec3& in) const
    {
        const Smooth& smooth =
            m_smooth[static_cast<int>(2 * STEPS * Min(1, -Dot(in, normal)) + 1) / 2];
        return smooth.mean + (m_isSlab ? smooth.passed[1][0] : 0);
    }

    /** The outcome of Draw(). */
    struct Outcome
    {
        Event event;  //!< what happened
        double width; //!< of the lobe, in rad; 0 unless the ray was scattered
    };

    /**
     * Choose what happens to a ray, and weigh its power for the choice.
     * @param draws three numbers, uniform from 0 to 1
     * @param isEarly whether to weigh for each carrier's own Kirchhoff lobe, and for what it lacks
     *        of the mirror path's loss. Small errors in those would grow over many bounces.
     * @param canPass whether a slab lets it through here
     */
    Outcome Draw(const Vec3& normal,
                 const double* draws,
                 bool isEarly,
                 bool canPass,
                 Flux& flux) const;

    /** The share of the incident power that leaves in each steradian, before Redirect(). */
    struct Intensity
    {
        Powers mirrored{};  //!< by the mirror reflection, taken as a narrow lobe
        Powers scattered{}; //!< by the others
    };

    /**
     * @param blur the least width of any lobe, in rad
     * @param withKirchhoff whether to count the Kirchhoff lobe of the reflection
     */
    Intensity GetIntensity(const Vec3& normal,
                           const Vec3& in,
                           const Vec3& out,
                           double blur,
                           bool withKirchhoff) const;

    /** Send a flux another way, with Fresnel's factors for reflection or transmission. */
    void Redirect(const Vec3& normal, const Vec3& out, Flux& flux) const;

    /** Keep of a flux what goes straight through the slab. */
    void Pass(const Vec3& normal, Flux& flux) const;

  private:
    static constexpr int STEPS = 64; //!< of the cosine of incidence

    /** The smooth face at one incidence. A slab's echoes add in power. */
    struct Smooth
    {
        double reflected[2][DIFFUSE_NODES]; //!< the share of a TE and of a TM wave's power
        double passed[2][DIFFUSE_NODES];    //!< likewise
        double mean;                        //!< reflected, for the polarisations in use
        double detour;                      //!< GetSlabRoughness() over (k sigma)^2
        Phasor te;                          //!< Fresnel's coefficient at the first carrier
        Phasor tm;                          //!< likewise
    };

    /** @return a figure of the smooth face, interpolated @param pick selects it from a Smooth */
    template <typename Pick>
    auto Read(double cosine, const Pick& pick) const;

    /** @return the wide lobe's intensity over Lambert's, before Redirect() */
    double GetWideFactor(double cosIn, double cosOut, double local) const;

    /** @return the share of power that a rough slab lets straight through, over a smooth one's */
    Powers GetClarity(double cosine) const;

    /** Draw() for a ray that is to go through. */
    Outcome DrawPassage(const Vec3& normal, double choice, const double* draws, Flux& flux) const;

    /** GetIntensity() behind the slab. */
    Powers GetForwardLobe(const Vec3& normal, const Vec3& in, const Vec3& out, double blur) const;

    std::array<Smooth, STEPS + 1> m_smooth{}; //!< from grazing to normal incidence
    std::optional<FacetTable> m_facets;       //!< if it is rough
    Powers m_height{};                        //!< k sigma
    Powers m_length{};                        //!< k T
    double m_albedo{0};                       //!< Smooth::mean, over an evenly lit hemisphere
    double m_wideShare;                       //!< S^2
    double m_teShare;                         //!< of the power, if the field is not tracked
    bool m_isTracked;                         //!< the field is
    bool m_isSlab;                            //!< see IsSlab()
};

/** The BounceLaw of each face of a scene at one set of carriers, made at its first use. */
class FaceLaws
{
  public:
    /** @return a face's law, or null for an absorber */
    const BounceLaw* Get(const Link& link, const Carriers& carriers, uint32_t face);

    /** @return the number of materials so far */
    size_t GetCount() const
    {
        return m_byMaterial.size();
    }

  private:
    std::vector<const BounceLaw*> m_byFace;               //!< null until asked for
    std::map<const ThzMaterial*, BounceLaw> m_byMaterial; //!< what they point to
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_BOUNCE_H
