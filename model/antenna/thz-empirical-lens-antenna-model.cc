// SPDX-License-Identifier: GPL-2.0-only

#include "thz-empirical-lens-antenna-model.h"

#include "antenna/aperture.h"

#include "ns3/double.h"

#include <algorithm>

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzEmpiricalLensAntennaModel);

TypeId
ThzEmpiricalLensAntennaModel::GetTypeId()
{
    using Self = ThzEmpiricalLensAntennaModel;
    static TypeId tid =
        TypeId("ns3::ThzEmpiricalLensAntennaModel")
            .SetParent<ThzAntennaModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Diameter",
                          "The lens's diameter in m.",
                          DoubleValue(0.0254),
                          ThzWatch(MakeDoubleAccessor(&Self::m_diameter)),
                          MakeThzRangeChecker("Diameter", 1e-5, 10, "m"))
            .AddAttribute("DivergenceAngle",
                          "The angle in degrees between the beam's edge and its axis.",
                          DoubleValue(3.6),
                          ThzWatch(MakeDoubleAccessor(&Self::m_divergence)),
                          MakeThzRangeChecker("DivergenceAngle", 0, 89, "degrees"))
            .AddAttribute("PathLossExponent",
                          "The power of the ratio of the receiver's radius to the beam's.",
                          DoubleValue(3.1),
                          ThzWatch(MakeDoubleAccessor(&Self::m_exponent)),
                          MakeThzRangeChecker("PathLossExponent", 0, 10))
            .AddAttribute("ProfileWidth",
                          "The offset from the axis in m at which the power is down to 1/e.",
                          DoubleValue(0.0194),
                          ThzWatch(MakeDoubleAccessor(&Self::m_profileWidth)),
                          MakeThzRangeChecker("ProfileWidth", 1e-6, 1e4, "m"))
            .AddAttribute("Gain",
                          "This end's gain in the law, in dB. It sets the absolute level.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_gainDb)),
                          MakeThzRangeChecker("Gain", -100, 150, "dB"));
    return tid;
}

ThzEmpiricalLensAntennaModel::ThzEmpiricalLensAntennaModel()
    : ThzAntennaModel(EMPIRICAL)
{
}

void
ThzEmpiricalLensAntennaModel::DoPrepare()
{
    m_slope = std::tan(DegreesToRadians(m_divergence));
}

double
ThzEmpiricalLensAntennaModel::GetLaw(double cosine,
                                     double length,
                                     const ThzEmpiricalLensAntennaModel* receiver) const
{
    // The profile stops at -200 dB, which also holds behind the lens, so that levels stay finite.
    const double deepest = -std::log(LEAST_GAIN);
    const double offsetSquared = Square(length / m_profileWidth) * (1 - Square(cosine));
    const double profile = cosine > 0 ? std::min(offsetSquared, deepest) : deepest;
    const double covered = m_diameter + 2 * length * std::abs(cosine) * m_slope;
    const double caught = (receiver ? receiver : this)->m_diameter;
    const double gainsDb = m_gainDb + (receiver ? receiver->m_gainDb : 0);
    return std::exp(m_exponent * std::log(caught / covered) - profile + gainsDb / DB_PER_E);
}

} // namespace ns3
