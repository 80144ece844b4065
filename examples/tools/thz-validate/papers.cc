// SPDX-License-Identifier: GPL-2.0-only

#include "papers.h"

#include "ns3/thz-antenna-model.h"

#include <algorithm>
#include <numeric>

using namespace ns3;

namespace validate
{

Ptr<Channel>
MakeChannel(const std::string& medium, Ptr<ThzScene> scene, const std::string& attributes)
{
    auto channel = Make<Channel>("ns3::ThzSpectrumPropagationLossModel[MaxReflections=1|"
                                 "Diffraction=false|Reverberation=false",
                                 attributes,
                                 "]");
    channel->SetMedium(Make<ThzMedium>(medium));
    channel->SetScene(scene);
    return channel;
}

Ptr<Channel>
MakeFullChannel(Ptr<ThzScene> scene)
{
    const auto channel = CreateObject<Channel>();
    channel->SetScene(scene);
    return channel;
}

ThzEnd
MakeHorn(const std::string& attributes, const Vector& position, const Vector& aim)
{
    const auto horn = Make<ThzAntennaModel>("ns3::ThzHornAntennaModel[", attributes, "]");
    horn->PointAt(aim);
    return {position, horn};
}

double
GetLoss(Ptr<const Channel> channel, const ThzEnd& tx, const ThzEnd& rx, double fMin, double fMax)
{
    return -ToDb((*channel->GetGain(tx, rx, MakeBins(1e9 * fMin, 1e9 * fMax, 1)))[0]);
}

double
GetMean(const Series& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0) / values.size();
}

Series
Span(double first, double last, size_t count)
{
    Series values(count, last);
    for (size_t i = 0; i + 1 < count; ++i)
    {
        values[i] = first + (last - first) * i / (count - 1);
    }
    return values;
}

Series
LogSpan(double first, double last, size_t count)
{
    return Map(Span(0, 1, count),
               [=](double t) { return std::min(first * std::pow(last / first, t), last); });
}

Series
Map(const Series& x, const std::function<double(double)>& function)
{
    Series y(x.size());
    std::transform(x.begin(), x.end(), y.begin(), function);
    return y;
}

Ptr<SpectrumModel>
MakeBins(double fMin, double fMax, size_t count)
{
    const Series edges = Span(fMin, fMax, count + 1);
    Bands bands;
    for (size_t i = 0; i < count; ++i)
    {
        bands.push_back({edges[i], (edges[i] + edges[i + 1]) / 2, edges[i + 1]});
    }
    return Create<SpectrumModel>(bands);
}

Series
GetTerahertz(Ptr<const SpectrumModel> bins)
{
    Series centres;
    for (auto band = bins->Begin(); band != bins->End(); ++band)
    {
        centres.push_back(band->fc / 1e12);
    }
    return centres;
}

Series
GetDecibels(const SpectrumValue& values)
{
    return Map({values.ConstValuesBegin(), values.ConstValuesEnd()}, ToDb);
}

ThzPath
GetDirectPath(Ptr<const Channel> channel, double distance, double frequency)
{
    const auto paths = channel->GetPaths(ThzEnd{}, ThzEnd{{distance, 0, 0}}, frequency);
    return paths.empty() ? ThzPath() : paths.front();
}

ThzPlot
PlotLoss(const std::string& title,
         Ptr<const Channel> channel,
         Ptr<const SpectrumModel> bins,
         const Series& distances)
{
    ThzPlot plot(title, "Frequency (THz)", "Path loss (dB)");
    for (const double distance : distances)
    {
        const auto gain = channel->GetGain(ThzEnd{}, ThzEnd{{distance, 0, 0}}, bins);
        plot.Add(Text(distance, " m"), GetTerahertz(bins), Map(GetDecibels(*gain), std::negate()));
    }
    return plot.SetYRange(40, 200);
}

} // namespace validate
