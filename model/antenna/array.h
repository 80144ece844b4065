// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_ARRAY_H
#define THZ_ANTENNA_ARRAY_H

#include "antenna/aperture.h"
#include "antenna/panel.h"

#include <vector>

namespace ns3::thz
{

/**
 * A ThzArrayAntennaModel as its settings make it, apart from where its beam points. Element n has
 * the weight GetWeights()[n] exp(j 2 pi leads[n] GetTurnsPerMetre()), with leads from GetLeads().
 */
class Array
{
  public:
    /** What steers the beam. */
    struct Feed
    {
        double frequency; //!< at which phase shifters are right, Hz
        bool delays;      //!< true time delay
        uint32_t bits;    //!< of the phases; 0 is exact
        bool focuses;     //!< on the point aimed at
    };

    /** @param weights one for each element, at any scale @param element must outlive this */
    Array(const Panel& panel,
          const Feed& feed,
          std::vector<Complex> weights,
          const ThzAntennaModel& element);

    /** @return where the elements are */
    const Panel& GetPanel() const
    {
        return m_panel;
    }

    /** @return whether the beam is focused at a Pose's distance */
    bool Focuses() const
    {
        return m_feed.focuses;
    }

    /** @return whether the phases come in steps */
    bool IsQuantised() const
    {
        return m_feed.bits > 0;
    }

    /** @return one element, facing along the normal */
    const Aperture& GetElement() const
    {
        return m_element;
    }

    /** @return the weights before steering; their squares add up to 1 */
    const std::vector<Complex>& GetWeights() const
    {
        return m_weights;
    }

    /** @return the path in m by which each element's signal leads, valid until the next call */
    const std::vector<double>& GetLeads(const Pose& pose, const Carrier& carrier) const;

    /** @return the phase of a metre of lead, in turns */
    double GetTurnsPerMetre(const Carrier& carrier) const
    {
        return (m_feed.delays ? 1 : m_feed.frequency / carrier.frequency) / carrier.wavelength;
    }

    /** @return the array factor towards a point, summed over the elements */
    Complex GetFactor(const Pose& pose,
                      const Vec3& direction,
                      double distance,
                      const Carrier& carrier) const;

    /**
     * Scattered power comes from many directions at once, and so sees no null.
     * @return the power of GetFactor(), with its side lobes averaged and the lobes that copy its
     * main beam widened
     */
    double GetMeanFactor(const Pose& pose,
                         const Vec3& direction,
                         double distance,
                         const Carrier& carrier) const;

    /** @return the outline of GetMeanFactor() */
    BeamShape GetShape(const Pose& pose, double distance, const Carrier& carrier) const;

  private:
    /** The mean power pattern of a row or a column, against the phase x from element to element. */
    struct Line
    {
        Line() = default;

        /** @param amplitudes of its elements */
        explicit Line(const std::vector<double>& amplitudes);

        /** @return the pattern at t = sin^2(x / 2), with the beam's variance grown by a factor */
        double At(double t, double widening) const;

        double peak{1};     //!< on the beam's axis
        double variance{0}; //!< the beam is exp(-t / variance); 0 for one element
        double tail{0};     //!< the side lobes' mean is this over t
        double onset{0};    //!< from about this t on
    };

    /** @return the square of a beam's width in the sine of the angle, in the far field */
    double GetFarWidth2(int axis, const Carrier& carrier) const;

    /** @return by what factor the near field grows that */
    double GetWidening(int axis, const Pose& pose, double distance, const Carrier& carrier) const;

    Panel m_panel;                  //!< where the elements are
    Feed m_feed;                    //!< what steers them
    std::vector<Complex> m_weights; //!< see GetWeights()
    Aperture m_element;             //!< see GetElement()
    std::array<Line, 2> m_lines;    //!< along the panel's axes
    bool m_hasOneBeam{true};        //!< the weights are a taper, and so m_lines hold

    mutable std::vector<double> m_leads; //!< the last result of GetLeads()
    mutable Pose m_leadsPose;            //!< for this pose
    mutable double m_leadsWavelength{0}; //!< and this wavelength at the feed's frequency
    mutable double m_coherent{1};        //!< the share of the beam's power that their steps leave
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_ARRAY_H
