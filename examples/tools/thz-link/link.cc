// SPDX-License-Identifier: GPL-2.0-only

#include "link.h"

namespace ns3::thz::tool
{

Link::Link(const Options& options)
    : options(options),
      setup(options)
{
}

ThzEnd
Link::GetTx() const
{
    ThzEnd end = setup.tx[0].Face(options.txPosition, options.rxPosition);
    end.velocity = options.txVelocity;
    return end;
}

ThzEnd
Link::GetRx() const
{
    ThzEnd end = setup.rx.Face(options.rxPosition, options.txPosition);
    end.velocity = options.rxVelocity;
    return end;
}

bool
Link::Moves() const
{
    return options.txVelocity.GetLength() + options.rxVelocity.GetLength() > 0;
}

Ptr<const ThzMedium>
Link::GetMeanMedium() const
{
    return setup.model->GetMedium()->GetMeanAlong(options.txPosition, options.rxPosition);
}

double
Link::GetDistance() const
{
    return CalculateDistance(options.txPosition, options.rxPosition);
}

double
Link::GetCentre() const
{
    return (options.fMin + options.fMax) / 2;
}

std::vector<double>
Link::GetBins() const
{
    std::vector<double> centres;
    for (auto band = setup.bands->Begin(); band != setup.bands->End(); ++band)
    {
        centres.push_back(band->fc);
    }
    return centres;
}

std::vector<ThzPath>
Link::GetLobes() const
{
    return setup.model->GetPaths(GetTx(), GetRx(), GetCentre());
}

std::vector<ThzPath>
Link::GetElements() const
{
    return setup.model->GetPaths(GetTx(),
                                 GetRx(),
                                 GetCentre(),
                                 ThzSpectrumPropagationLossModel::ELEMENTS);
}

Link::Spectrum
Link::GetSpectrum() const
{
    const Ptr<SpectrumValue> gain = setup.model->GetGain(GetTx(), GetRx(), setup.bands);
    const Ptr<SpectrumValue> noise =
        setup.GetNoise(*gain, options.txPower, options.txPosition, options.rxPosition);
    return {gain, noise, ThzGetLinkBudget(*gain, *noise, options.txPower)};
}

ThzMimoBudget
Link::GetMimoBudget() const
{
    return ThzGetMimoBudget(setup.model, GetTx(), GetRx(), *GetSpectrum().noise, options.txPower);
}

} // namespace ns3::thz::tool
