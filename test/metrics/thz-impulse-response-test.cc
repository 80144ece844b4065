// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/test-case.h"

#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-impulse-response.h"

using namespace ns3;
using thz::Complex;
using thz::LIGHT_SPEED;
using thz::PI;

THZ_TEST_SUITE("thz-impulse-response");

namespace
{

Ptr<ThzSpectrumPropagationLossModel>
CreateModel(const std::string& medium, const std::string& scene = "")
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetMedium(ThzCommandLine::Create<ThzMedium>("medium", medium));
    model->SetAttribute("DiffuseModel", StringValue("None"));
    if (!scene.empty())
    {
        model->SetScene(CreateObject<ThzScene>());
        model->GetScene()->SetAttribute("File", StringValue(scene));
    }
    return model;
}

double
GetEnergyBefore(const ThzImpulseResponse& response, double delay = INFINITY)
{
    double energy = 0;
    for (size_t i = 0; i < response.taps.size() && response.start + i * response.step < delay; ++i)
    {
        energy += std::norm(response.taps[i]);
    }
    return energy;
}

/** @return the share of the energy that comes over two taps, Hann's half width, before a delay */
double
GetEarlyShare(const ThzImpulseResponse& response, double delay)
{
    return GetEnergyBefore(response, delay - 2 * response.step) / GetEnergyBefore(response);
}

/** One Lorentz line on its own, whose causal response is known in closed form. */
class LineMedium : public ThzMedium
{
  public:
    /** @return attenuation plus j times lag of the field, in 1/m */
    static Complex GetExponent(double frequency)
    {
        return 2.0 / Complex(1, (frequency - 300e9) / 1e9);
    }

    double GetResolution(double, double) const override
    {
        return 0.25e9;
    }

  private:
    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override
    {
        std::vector<double> absorption(frequencies.size());
        for (size_t i = 0; i < frequencies.size(); ++i)
        {
            absorption[i] = 2 * GetExponent(frequencies[i]).real();
        }
        return absorption;
    }
};

} // namespace

// Friis, and the carrier's phase after the delay.
THZ_TEST(FreeSpaceIsOneTap)
{
    const double distance = 7.3;
    const double delay = distance / LIGHT_SPEED;
    const auto response = ThzGetImpulseResponse(CreateModel("ThzAtmosphere[AbsorptionModel=None]"),
                                                {{0, 0, 0}},
                                                {{distance, 0, 0}},
                                                299.5e9,
                                                300.5e9,
                                                ThzImpulseResponse::RECTANGULAR);
    const Complex tap = response.taps.at(std::lround((delay - response.start) / response.step));
    const Complex expected = std::polar(1 / (4 * PI * 300e9 * delay), -2 * PI * 300e9 * delay);
    THZ_EXPECT_NEAR(std::abs(tap / expected - 1.0), 0, 1e-4, "the tap");
    THZ_EXPECT_NEAR(std::norm(tap) / GetEnergyBefore(response), 1, 1e-5, "it holds all");
}

// Parseval's theorem, against the band's gain, which the loss model finds by another method.
THZ_TEST(ImpulseAndFrequencyResponsesHoldTheSameEnergy)
{
    const ThzEnd tx{{2, 3, 5}};
    const ThzEnd rx{{7, 7, 1}};
    const auto model = CreateModel("ThzAtmosphere", "thesis-room");
    for (const auto& [fMin, fMax] : {std::pair(299e9, 301e9), std::pair(500e9, 600e9)})
    {
        const auto plain =
            ThzGetImpulseResponse(model, tx, rx, fMin, fMax, ThzImpulseResponse::RECTANGULAR);
        const double gain = (*model->GetGain(tx, rx, ThzCreateBands(fMin, fMax, 1)))[0];
        THZ_EXPECT_NEAR(GetEnergyBefore(plain) / gain, 1, 0.005, "against the band's gain");

        const auto hann = ThzGetImpulseResponse(model, tx, rx, fMin, fMax);
        double mean = 0;
        for (size_t k = 0; k < hann.transfer.size(); ++k)
        {
            const double window =
                std::pow(std::sin(PI * (hann.frequencies[k] - fMin) / (fMax - fMin)), 2);
            mean += 8.0 / 3 * std::norm(window * hann.transfer[k]) / hann.transfer.size();
        }
        THZ_EXPECT_NEAR(GetEnergyBefore(hann) / mean, 1, 1e-9, "with Hann's window");
    }
}

// Causality. Absorption with no phase would put up to half of the energy too early.
THZ_TEST(NothingArrivesBeforeTheLight)
{
    const auto air = CreateModel("ThzAtmosphere[RelativeHumidity=80]");
    for (const auto& [fMin, fMax] : {std::pair(0.1e12, 1e12),
                                     std::pair(500e9, 620e9),
                                     std::pair(545e9, 560e9),
                                     std::pair(370e9, 390e9)})
    {
        for (double distance : {0.3, 3.0, 30.0, 100.0})
        {
            const auto response =
                ThzGetImpulseResponse(air, {{0, 0, 0}}, {{distance, 0, 0}}, fMin, fMax);
            THZ_EXPECT(response.start < distance / LIGHT_SPEED - 10 * response.step, "a lead");
            THZ_EXPECT_NEAR(GetEarlyShare(response, distance / LIGHT_SPEED),
                            0,
                            1e-3,
                            "from " << fMin << " Hz over " << distance << " m");
        }
    }
    const auto room = ThzGetImpulseResponse(CreateModel("ThzAtmosphere", "thesis-room"),
                                            {{2, 3, 5}},
                                            {{4, 4, 6}},
                                            520e9,
                                            600e9);
    THZ_EXPECT_NEAR(GetEarlyShare(room, std::sqrt(6.0) / LIGHT_SPEED), 0, 1e-3, "in a room");
}

THZ_TEST(ALineGetsLorentzsPhase)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetMedium(CreateObject<LineMedium>());
    const auto response = ThzGetImpulseResponse(model, {{0, 0, 0}}, {{1, 0, 0}}, 100e9, 500e9);
    for (size_t k = 0; k < response.transfer.size(); ++k)
    {
        const double f = response.frequencies[k];
        const Complex free = std::polar(LIGHT_SPEED / (4 * PI * f), -2 * PI * f / LIGHT_SPEED);
        const Complex expected = free * std::exp(-LineMedium::GetExponent(f));
        // The wings beyond the band, which the transform cannot see, are worth 2 / 200 rad.
        THZ_EXPECT_NEAR(std::abs(response.transfer[k] / expected - 1.0), 0, 0.011, "at " << f);
    }
}

THZ_TEST(BadBandsAreRefused)
{
    const auto model = CreateModel("ThzAtmosphere", "thesis-room");
    const ThzEnd tx{{2, 3, 5}};
    const ThzEnd rx{{4, 4, 6}};
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetImpulseResponse(model, tx, rx, 3e11, 2e11); }),
                    "fMin < fMax");
    model->GetScene()->SetAttribute("File", StringValue(""));
    model->GetScene()->AddRoom({0, 0, 0}, {500, 500, 500}, "metal");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetImpulseResponse(model, tx, rx, 1e11, 1e12); }),
                    "a band of at most");
}
