// SPDX-License-Identifier: GPL-2.0-only

#include "thz-noise.h"

#include "core/math.h"
#include "core/message.h"
#include "core/optional-number.h"
#include "medium/slant-bands.h"
#include "thz-layered-atmosphere.h"

#include "ns3/double.h"

#include <algorithm>
#include <gsl/gsl_integration.h>
#include <map>
#include <tuple>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzNoiseModel);

namespace
{

constexpr double MAX_SAMPLES = 1 << 18; //!< of the medium for one plan, beside one for each band
constexpr size_t MAX_CACHE_BYTES = 16 << 20;

/** @return x / (exp(x) - 1): thermal noise over kB T, at x = h f / kB T */
double
PlanckFactor(double x, void*)
{
    return x > 0 ? x / std::expm1(x) : 1;
}

/** @return the mean thermal noise between two frequencies, in W/Hz */
double
MeanThermalNoise(double low, double high, double temperature)
{
    const double energy = thz::BOLTZMANN * temperature;
    const double a = thz::PLANCK * low / energy;
    const double b = thz::PLANCK * high / energy;
    if (!std::isfinite(b))
    {
        return 0;
    }
    if (b - a <= 1e-5 * std::max(1.0, a))
    {
        return thz::GetThermalNoise((low + high) / 2, temperature);
    }
    // Past 40 e-folds nothing is left to add.
    const gsl_function factor{&PlanckFactor, nullptr};
    double integral = 0;
    double unused[3];
    gsl_integration_qk21(&factor,
                         a,
                         std::min(b, a + 40),
                         &integral,
                         unused,
                         unused + 1,
                         unused + 2);
    return energy * integral / (b - a);
}

/** @return what the medium took from a signal, which without it would have been received / t */
double
GetAbsorbed(double received, double transmittance)
{
    const double t = std::max(transmittance, 1e-280);
    return received * (1 - t) / t;
}

/** Throw unless every band has its edges in order, at or above 0 Hz. */
void
RequireBands(const SpectrumModel& bands)
{
    for (auto band = bands.Begin(); band != bands.End(); ++band)
    {
        if (!(band->fl >= 0 && band->fh >= band->fl && std::isfinite(band->fh)))
        {
            thz::Fail("a band runs from ",
                      band->fl,
                      " to ",
                      band->fh,
                      " Hz; allowed: finite edges in order, from 0 Hz");
        }
    }
}

} // namespace

Ptr<SpectrumValue>
ThzCreateThermalNoise(Ptr<const SpectrumModel> bands, double temperature)
{
    if (!bands)
    {
        thz::Fail("thermal noise needs a SpectrumModel, not null");
    }
    if (!(temperature >= 0 && std::isfinite(temperature)))
    {
        thz::Fail("the noise temperature is ", temperature, "; allowed: 0 K or more");
    }
    RequireBands(*bands);
    auto noise = Create<SpectrumValue>(bands);
    std::transform(bands->Begin(), bands->End(), noise->ValuesBegin(), [&](const BandInfo& band) {
        return MeanThermalNoise(band.fl, band.fh, temperature);
    });
    return noise;
}

/** The noise on one band plan, but for the link's length. */
struct ThzNoiseModel::Plan
{
    /** The medium at one frequency. */
    struct Sample
    {
        double k;          //!< absorption, 1/m
        double air;        //!< thermal noise at the medium's temperature, W/Hz
        double background; //!< and at the background's
    };

    std::vector<double> floor;   //!< for each band, the noise that no link changes, W/Hz
    std::vector<Sample> samples; //!< of equal weight within a band; none if no link matters
    std::vector<size_t> ends;    //!< for each band, where its samples end

    /** Sample the medium in each band, finely enough to follow its lines. */
    void SampleMedium(const SpectrumModel& bands, const ThzMedium& medium, double background)
    {
        double fMin = HUGE_VAL;
        double fMax = 0;
        double width = 0;
        for (auto band = bands.Begin(); band != bands.End(); ++band)
        {
            fMin = std::min(fMin, band->fl);
            fMax = std::max(fMax, band->fh);
            width += band->fh - band->fl;
        }
        const double step = std::max(std::min(medium.GetResolution(fMin, fMax) / 8, fMax / 1000),
                                     width / MAX_SAMPLES);
        std::vector<double> frequencies;
        for (auto band = bands.Begin(); band != bands.End(); ++band)
        {
            const int count = 1 + static_cast<int>((band->fh - band->fl) / step);
            for (int i = 0; i < count; ++i)
            {
                frequencies.push_back(band->fl + (band->fh - band->fl) * (i + 0.5) / count);
            }
            ends.push_back(frequencies.size());
        }
        const std::vector<double> k = medium.GetAbsorption(frequencies);
        samples.reserve(k.size());
        for (size_t i = 0; i < k.size(); ++i)
        {
            const double f = frequencies[i];
            samples.push_back({k[i],
                               MeanThermalNoise(f, f, medium.GetTemperature()),
                               MeanThermalNoise(f, f, background)});
        }
    }
};

/** Plans by band plan, medium and the newer of the two revisions. */
struct ThzNoiseModel::Cache
{
    std::map<std::tuple<SpectrumModelUid_t, const ThzMedium*, uint64_t>, Plan> plans; //!< plans
    size_t bytes{0}; //!< about what they take
};

TypeId
ThzNoiseModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzNoiseModel")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzNoiseModel>()
            .AddAttribute("NoiseFigure",
                          "The receiver's noise figure, in dB.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&ThzNoiseModel::m_noiseFigure)),
                          MakeThzRangeChecker("NoiseFigure", 0, 100, "dB"))
            .AddAttribute("ReferenceTemperature",
                          "The source temperature for which NoiseFigure is stated, in K (290 on a "
                          "data sheet); none for that of the medium.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzNoiseModel::m_referenceTemperature)),
                          thz::MakeOptionalChecker("ReferenceTemperature", 0, 1000, "K"))
            .AddAttribute("BackgroundTemperature",
                          "The temperature of what lies behind the transmitter, in K; none for "
                          "that of the medium.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&ThzNoiseModel::m_backgroundTemperature)),
                          thz::MakeOptionalChecker("BackgroundTemperature", 0, 1e6, "K"))
            .AddAttribute(
                "Reradiation",
                "The fraction of the signal power absorbed on the way that comes back as noise.",
                DoubleValue(0),
                ThzWatch(MakeDoubleAccessor(&ThzNoiseModel::m_reradiation)),
                MakeThzRangeChecker("Reradiation", 0, 1));
    return tid;
}

ThzNoiseModel::ThzNoiseModel()
    : m_cache(std::make_unique<Cache>())
{
}

ThzNoiseModel::~ThzNoiseModel() = default;

bool
ThzNoiseModel::DependsOnLink(Ptr<const ThzMedium> medium) const
{
    if (!medium)
    {
        thz::Fail("noise needs a medium, not null");
    }
    return m_reradiation > 0 || DynamicCast<const ThzLayeredAtmosphere>(medium) ||
           (thz::IsGiven(m_backgroundTemperature) &&
            m_backgroundTemperature != medium->GetTemperature());
}

const ThzNoiseModel::Plan&
ThzNoiseModel::GetPlan(const SpectrumModel& bands, const ThzMedium& medium) const
{
    const std::tuple key{bands.GetUid(), &medium, std::max(GetRevision(), medium.GetRevision())};
    if (const auto found = m_cache->plans.find(key); found != m_cache->plans.end())
    {
        return found->second;
    }

    RequireBands(bands);
    const double air = medium.GetTemperature();
    const double reference = thz::GivenOr(m_referenceTemperature, air);
    const double background = thz::GivenOr(m_backgroundTemperature, air);
    const bool sampled = DependsOnLink(&medium) && bands.GetNumBands() > 0;
    Plan plan;
    for (auto band = bands.Begin(); band != bands.End(); ++band)
    {
        const double receiver =
            (thz::FromDb(m_noiseFigure) - 1) * MeanThermalNoise(band->fl, band->fh, reference);
        plan.floor.push_back(receiver + (sampled ? 0 : MeanThermalNoise(band->fl, band->fh, air)));
    }
    if (sampled && !dynamic_cast<const ThzLayeredAtmosphere*>(&medium))
    {
        plan.SampleMedium(bands, medium, background);
    }

    const size_t bytes = 256 + 32 * plan.floor.size() + sizeof(Plan::Sample) * plan.samples.size();
    if (m_cache->bytes + bytes > MAX_CACHE_BYTES)
    {
        *m_cache = {};
    }
    m_cache->bytes += bytes;
    return m_cache->plans[key] = std::move(plan);
}

Ptr<SpectrumValue>
ThzNoiseModel::GetNoise(Ptr<const SpectrumModel> bands,
                        Ptr<const ThzMedium> medium,
                        double distance,
                        Ptr<const SpectrumValue> received) const
{
    if (!bands || !medium)
    {
        thz::Fail("noise needs a SpectrumModel and a medium, not null");
    }
    if (!(distance >= 0 && std::isfinite(distance)))
    {
        thz::Fail("the distance is ", distance, "; allowed: 0 m or more");
    }
    if (DynamicCast<const ThzLayeredAtmosphere>(medium))
    {
        return GetNoise(bands, medium, {distance, 0, 0}, {0, 0, 0}, received);
    }
    const bool reradiates = Reradiates(*bands, received);
    const Plan& plan = GetPlan(*bands, *medium);
    auto noise = Create<SpectrumValue>(bands);
    std::copy(plan.floor.begin(), plan.floor.end(), noise->ValuesBegin());
    for (size_t band = 0, i = 0; band < plan.ends.size(); ++band)
    {
        const double count = plan.ends[band] - i;
        double seen = 0;
        double passed = 0;
        for (; i < plan.ends[band]; ++i)
        {
            const auto& [k, air, background] = plan.samples[i];
            const double t = std::exp(-k * distance);
            seen += t * background + (1 - t) * air;
            passed += t;
        }
        (*noise)[band] += seen / count;
        if (reradiates)
        {
            (*noise)[band] += m_reradiation * GetAbsorbed((*received)[band], passed / count);
        }
    }
    return noise;
}

Ptr<SpectrumValue>
ThzNoiseModel::GetNoise(Ptr<const SpectrumModel> bands,
                        Ptr<const ThzMedium> medium,
                        const Vector& tx,
                        const Vector& rx,
                        Ptr<const SpectrumValue> received) const
{
    const auto layers = DynamicCast<const ThzLayeredAtmosphere>(medium);
    if (!layers || !bands)
    {
        return GetNoise(bands, medium, CalculateDistance(tx, rx), received);
    }
    const std::vector<double>& floor = GetPlan(*bands, *medium).floor;
    const thz::Slant slant = thz::Slant(rx, tx).Round();
    thz::SlantBands& air = layers->GetBands(bands);
    const std::vector<double>& sky = air.GetNoise(slant, m_backgroundTemperature);
    auto noise = Create<SpectrumValue>(bands);
    std::transform(floor.begin(), floor.end(), sky.begin(), noise->ValuesBegin(), std::plus());
    if (Reradiates(*bands, received))
    {
        const std::vector<double>& passed =
            air.Attenuate(slant, std::vector<double>(air.GetParts()->GetNumBands(), 1));
        for (size_t band = 0; band < passed.size(); ++band)
        {
            (*noise)[band] += m_reradiation * GetAbsorbed((*received)[band], passed[band]);
        }
    }
    return noise;
}

bool
ThzNoiseModel::Reradiates(const SpectrumModel& bands,
                          const Ptr<const SpectrumValue>& received) const
{
    const bool reradiates = received && m_reradiation > 0;
    if (reradiates && received->GetSpectrumModelUid() != bands.GetUid())
    {
        thz::Fail("Reradiation needs the received signal on the same SpectrumModel as the noise");
    }
    return reradiates;
}

} // namespace ns3
