// SPDX-License-Identifier: GPL-2.0-only

#include "papers.h"

#include "ns3/thz-antenna-model.h"

using namespace ns3;

namespace validate
{

namespace
{

constexpr double FREQUENCY = 300e9;
constexpr double NEAREST = 8; //!< the paper's first distance, cm

/** Two lenses in air. The transmitter looks along x, and the receiver at the transmitter. */
class Bench
{
  public:
    /** Each argument is an antenna, as Make() takes it. */
    Bench(const std::string& tx, const std::string& rx)
        : m_channel(MakeChannel("ns3::ThzAtmosphere")),
          m_tx(Make<ThzAntennaModel>(tx)),
          m_rx(Make<ThzAntennaModel>(rx))
    {
        m_tx->SetDirection({1, 0, 0});
        m_rx->PointAt({0, 0, 0});
    }

    /** @return the power in dB at a place in cm, relative to that on the axis at NEAREST */
    double GetPower(double along, double offset = 0) const
    {
        return GetGain(along, offset) - GetGain(NEAREST, 0);
    }

  private:
    double GetGain(double along, double offset) const
    {
        const auto paths = m_channel->GetPaths(ThzEnd{{0, 0, 0}, m_tx},
                                               ThzEnd{{along / 100, offset / 100, 0}, m_rx},
                                               FREQUENCY);
        return ToDb(paths.empty() ? 0 : paths.front().gain);
    }

    Ptr<Channel> m_channel;
    Ptr<ThzAntennaModel> m_tx;
    Ptr<ThzAntennaModel> m_rx;
};

/** @return the paper's (3) in dB at a distance in cm, relative to NEAREST */
double
GetLaw(double along)
{
    const double slope = std::tan(3.6 * DEGREE);
    return 3.1 * ToDb((1.27 + NEAREST * slope) / (1.27 + along * slope));
}

} // namespace

void
CheckMirhosseini(Report& report)
{
    report.Start("Mirhosseini and Singh");
    const char* const empirical = "ns3::ThzEmpiricalLensAntennaModel";
    const char* const isotropic = "ns3::ThzIsotropicAntennaModel";
    const Bench paper(empirical, empirical);
    for (const double along : {20, 50, 100})
    {
        report.ExpectNear(
            {Text("power at ", along, " cm over 8 cm (dB)"), "(3)", GetLaw(along), EQUATION},
            paper.GetPower(along),
            0.01);
    }
    // ProfileWidth was set from this point, to three digits, which leaves 0.2 dB.
    report.ExpectNear({"drop at 36.86 degrees (dB)", "Fig. 2", 40.7, CALIBRATION},
                      paper.GetPower(10) - paper.GetPower(8, 6),
                      0.2);
    report.Explain({"measured power against distance and offset", "Figs. 6-10", NAN},
                   NAN,
                   "The measurements are given only as figures, and the law's absolute level "
                   "rests on gains that the paper does not state.");

    const Bench beam("ns3::ThzLensAntennaModel[DivergenceAngle=3.6]", "ns3::ThzLensAntennaModel");
    const Bench friis(isotropic, isotropic);
    const Series distances = Span(NEAREST, 100, 47);
    const Series offsets = Span(-6, 6, 61);
    ThzPlot byDistance("Fig. 6: on the axis, 300 GHz", "Distance (cm)", "Relative power (dB)");
    ThzPlot byOffset("Fig. 10: at 8 cm", "Offset (cm)", "Relative power (dB)");
    for (const auto& curve : {std::pair("the paper's law", &paper),
                              std::pair("Gaussian beams", &beam),
                              std::pair("Friis", &friis)})
    {
        const Bench& bench = *curve.second;
        byDistance.Add(curve.first, distances, Map(distances, [&](double d) {
                           return bench.GetPower(d);
                       }));
        byOffset.Add(curve.first, offsets, Map(offsets, [&](double x) {
                         return bench.GetPower(NEAREST, x);
                     }));
    }
    report.Draw("mirhosseini", {byDistance, byOffset.SetYRange(-60, 5)});
}

} // namespace validate
