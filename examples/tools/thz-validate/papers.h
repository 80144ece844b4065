// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_VALIDATE_PAPERS_H
#define THZ_VALIDATE_PAPERS_H

#include "core/math.h"
#include "core/message.h"
#include "report.h"

#include "ns3/spectrum-value.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <functional>

namespace validate
{

using ns3::Ptr;
using ns3::ThzPlot;
using ns3::thz::Text;
using ns3::thz::ToDb;
using Channel = ns3::ThzSpectrumPropagationLossModel; //!< what is validated
using Series = std::vector<double>;                   //!< one axis of a curve

constexpr double DEGREE = ns3::thz::PI / 180; //!< in radians

/**
 * @name The papers
 * Each recomputes one paper's results, and draws its figures.
 */
///@{
void CheckMoldovan(Report& report);
void CheckThesis(Report& report);
void CheckShah(Report& report);
void CheckVegni(Report& report);
void CheckMirhosseini(Report& report);
///@}

/** Compare with published measurements of links. */
void CheckMeasuredLinks(Report& report);

/** Compare with published measurements of air, glass and walls. */
void CheckMeasuredMaterials(Report& report);

/** The part of the thesis that is about one surface. */
void CheckThesisSurfaces(Report& report);

/** @return an object from the parts of a text such as "ns3::Type[Name=value]" */
template <typename T, typename... Parts>
Ptr<T>
Make(const Parts&... parts)
{
    return ns3::ThzCommandLine::Create<T>("paper", Text(parts...));
}

/**
 * @param medium as Make() takes it
 * @param scene the walls, or null
 * @param attributes more of the model's, each as "|Name=value"
 * @return a channel with one reflection at most and no diffraction, as in all the papers
 */
Ptr<Channel> MakeChannel(const std::string& medium,
                         Ptr<ns3::ThzScene> scene = nullptr,
                         const std::string& attributes = "");

/** @return a channel with all its defaults, in a scene or in open space */
Ptr<Channel> MakeFullChannel(Ptr<ns3::ThzScene> scene = nullptr);

/** @return an end with a horn of some attributes that faces a point */
ns3::ThzEnd MakeHorn(const std::string& attributes,
                     const ns3::Vector& position,
                     const ns3::Vector& aim);

/** @return a link's loss in dB over a band, given in GHz */
double GetLoss(Ptr<const Channel> channel,
               const ns3::ThzEnd& tx,
               const ns3::ThzEnd& rx,
               double fMin,
               double fMax);

/** @return the mean of some values */
double GetMean(const Series& values);

/** @return evenly spaced values, both ends included */
Series Span(double first, double last, size_t count);

/** @return values in a constant ratio, both ends included */
Series LogSpan(double first, double last, size_t count);

/** @return a function's value at each x */
Series Map(const Series& x, const std::function<double(double)>& function);

/** @return even bins between two frequencies in Hz */
Ptr<ns3::SpectrumModel> MakeBins(double fMin, double fMax, size_t count);

/** @return the bins' centres in THz */
Series GetTerahertz(Ptr<const ns3::SpectrumModel> bins);

/** @return the values in dB */
Series GetDecibels(const ns3::SpectrumValue& values);

/** @return the direct path between isotropic ends that are a distance apart */
ns3::ThzPath GetDirectPath(Ptr<const Channel> channel, double distance, double frequency);

/** @return a panel of the path loss in open space over the bins, at each distance */
ThzPlot PlotLoss(const std::string& title,
                 Ptr<const Channel> channel,
                 Ptr<const ns3::SpectrumModel> bins,
                 const Series& distances);

} // namespace validate

#endif // THZ_VALIDATE_PAPERS_H
