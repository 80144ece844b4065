// SPDX-License-Identifier: GPL-2.0-only

#include "thz-spectrum-propagation-loss-model.h"

#include "channel/antenna-finder.h"
#include "channel/config-path.h"
#include "channel/mistakes.h"
#include "channel/propagation.h"
#include "core/compat.h"
#include "core/message.h"

#include "ns3/boolean.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/spectrum-converter.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzSpectrumPropagationLossModel);

namespace
{

constexpr uint32_t CHECKED_SIGNALS = 100; //!< the first so many are checked for mistakes
constexpr double NO_SIGNAL = 1e-30;       //!< a gain under this is none

using Model = ThzSpectrumPropagationLossModel;

/** @return the object, which must be there */
template <typename T>
const T&
Required(const Ptr<const T>& object, const char* what)
{
    if (!object)
    {
        thz::Fail("ThzSpectrumPropagationLossModel needs ", what, ", but got none");
    }
    return *object;
}

/** @return where a link is cached, whichever way it runs */
thz::LinkCache::Key
KeyOf(const MobilityModel& a, const MobilityModel& b)
{
    return std::minmax<const void*>({&a, &b}, std::less<>());
}

/** @return about the gain at which a spectrum, times a factor, peaks at the noise of a room; or 0
 */
double
GetNoiseGain(const SpectrumValue& psd, double factor)
{
    constexpr double ROOM = 290; // K
    const size_t count = psd.GetValuesN();
    const double peak = count > 0 ? factor * thz::GetGreatest(&*psd.ConstValuesBegin(), count) : 0;
    // In powers of two, so that it does not change with each packet
    return peak > 0 ? std::ldexp(1, std::ilogb(thz::BOLTZMANN * ROOM / peak)) : 0;
}

Ptr<SpectrumValue>
ToSpectrum(Ptr<const SpectrumModel> bands, const std::vector<double>& values)
{
    auto spectrum = Create<SpectrumValue>(bands);
    std::copy(values.begin(), values.end(), spectrum->ValuesBegin());
    return spectrum;
}

/** @return a spectrum on the bands of another */
Ptr<const SpectrumValue>
Convert(Ptr<const SpectrumValue> psd, const SpectrumValue& like)
{
    if (psd->GetSpectrumModelUid() == like.GetSpectrumModelUid())
    {
        return psd;
    }
    return SpectrumConverter(psd->GetSpectrumModel(), like.GetSpectrumModel()).Convert(psd);
}

constexpr const char* MOBILITY = "a mobility model at each end";

} // namespace

TypeId
ThzSpectrumPropagationLossModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzSpectrumPropagationLossModel")
            .SetParent<SpectrumPropagationLossModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<Model>()
            .AddAttribute("Medium",
                          "What fills the space. By default a ThzAtmosphere.",
                          PointerValue(),
                          MakePointerAccessor(&Model::SetMedium, &Model::GetMedium),
                          MakePointerChecker<ThzMedium>())
            .AddAttribute("Scene",
                          "The walls and blockers. By default none: open space.",
                          PointerValue(),
                          MakePointerAccessor(&Model::SetScene, &Model::GetScene),
                          MakePointerChecker<ThzScene>())
            .AddAttribute("MaxReflections",
                          "The most bounces of a path.",
                          UintegerValue(2),
                          ThzWatch(MakeUintegerAccessor(&Model::m_maxReflections)),
                          MakeUintegerChecker<uint32_t>(0, 32))
            .AddAttribute("DirectPath",
                          "Whether the path with no bounce counts.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Model::m_directPath)),
                          MakeBooleanChecker())
            .AddAttribute("Diffraction",
                          "Whether edges bend waves, and faces act by their size. False gives "
                          "sharp shadows and endless mirrors.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Model::m_diffraction)),
                          MakeBooleanChecker())
            .AddAttribute("Reverberation",
                          "Whether the power of all later bounces is added as diffuse. It needs "
                          "Kirchhoff scattering, and MaxReflections of 2 or more.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Model::m_reverberation)),
                          MakeBooleanChecker())
            .AddAttribute("DiffuseModel",
                          "How rough faces scatter. Tiles makes energy; it is for comparison only.",
                          EnumValue(DIFFUSE_KIRCHHOFF),
                          ThzWatch(thz::EnumAccessor<DiffuseModel>(&Model::m_diffuseModel)),
                          MakeEnumChecker(DIFFUSE_KIRCHHOFF,
                                          "Kirchhoff",
                                          DIFFUSE_TILES,
                                          "Tiles",
                                          DIFFUSE_NONE,
                                          "None"))
            .AddAttribute("Polarization",
                          "Follow the field from antenna to antenna, or give every face a TE or a "
                          "TM wave that both antennas match.",
                          EnumValue(POLARIZATION_TRACKED),
                          ThzWatch(thz::EnumAccessor<Polarization>(&Model::m_polarization)),
                          MakeEnumChecker(POLARIZATION_TRACKED,
                                          "Tracked",
                                          POLARIZATION_TE,
                                          "Te",
                                          POLARIZATION_TM,
                                          "Tm"))
            .AddAttribute(
                "FresnelModel",
                "Fresnel's equations, or the exponential approximation of an opaque "
                "face's TE coefficient.",
                EnumValue(FRESNEL_EXACT),
                ThzWatch(thz::EnumAccessor<FresnelModel>(&Model::m_fresnelModel)),
                MakeEnumChecker(FRESNEL_EXACT, "Exact", FRESNEL_EXPONENTIAL, "Exponential"))
            .AddAttribute("Transmission",
                          "Whether paths pass through materials that have a thickness.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Model::m_transmission)),
                          MakeBooleanChecker())
            .AddAttribute(
                "GeometricFactor",
                "The factor F of the Kirchhoff theory. Only Beckmann's is reciprocal.",
                EnumValue(THZ_BECKMANN),
                ThzWatch(thz::EnumAccessor<ThzGeometricFactor>(&Model::m_geometricFactor)),
                MakeEnumChecker(THZ_BECKMANN,
                                "Beckmann",
                                THZ_VERNOLD_HARVEY,
                                "VernoldHarvey",
                                THZ_NIETO_VESPERINAS,
                                "NietoVesperinas"))
            .AddAttribute("ShortSeries",
                          "Cut the Kirchhoff series after two terms, which needs a roughness g "
                          "under 1; for comparison only.",
                          BooleanValue(false),
                          ThzWatch(MakeBooleanAccessor(&Model::m_shortSeries)),
                          MakeBooleanChecker())
            .AddAttribute("DiffuseFading",
                          "Make diffuse power a seeded random field that varies smoothly with "
                          "position, in place of its mean.",
                          BooleanValue(false),
                          ThzWatch(MakeBooleanAccessor(&Model::m_diffuseFading)),
                          MakeBooleanChecker())
            .AddAttribute("Reuse",
                          "Carry a link's paths and diffuse power over small moves, within 0.2 dB. "
                          "Questions that take a ThzEnd are exact either way.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Model::m_reuse)),
                          MakeBooleanChecker())
            .AddAttribute("ExtraLoss",
                          "A model applied after this one. Use it in place of SetNext, with which "
                          "ns-3 drops the first model's result.",
                          PointerValue(),
                          MakePointerAccessor(&Model::m_extraLoss),
                          MakePointerChecker<SpectrumPropagationLossModel>())
            .AddAttribute(
                "CacheLimit",
                "The most memory for cached links, in bytes. Results do not depend on it.",
                UintegerValue(256'000'000),
                ThzWatch(MakeUintegerAccessor(&Model::m_cacheLimit)),
                MakeUintegerChecker<uint64_t>())
            .AddTraceSource("Loss",
                            "The loss of each signal in dB, antennas and ExtraLoss included. The "
                            "channel's PathLoss trace leaves this model out.",
                            MakeTraceSourceAccessor(&Model::m_lossTrace),
                            "ns3::ThzSpectrumPropagationLossModel::LossTracedCallback");
    return tid;
}

ThzSpectrumPropagationLossModel::ThzSpectrumPropagationLossModel()
    : m_medium(CreateObject<ThzAtmosphere>()),
      m_random(CreateObject<UniformRandomVariable>()),
      m_propagation(std::make_unique<thz::Propagation>()),
      m_antennas(Create<thz::AntennaFinder>(this))
{
}

ThzSpectrumPropagationLossModel::~ThzSpectrumPropagationLossModel()
{
    m_antennas->Close();
}

void
ThzSpectrumPropagationLossModel::DoDispose()
{
    m_antennas->Close();
    m_propagation = nullptr;
    m_medium = nullptr;
    m_scene = nullptr;
    m_extraLoss = nullptr;
    SpectrumPropagationLossModel::DoDispose();
}

void
ThzSpectrumPropagationLossModel::SetMedium(Ptr<ThzMedium> medium)
{
    m_medium = medium ? medium : Ptr<ThzMedium>(CreateObject<ThzAtmosphere>());
    NotifyChanged();
}

Ptr<ThzMedium>
ThzSpectrumPropagationLossModel::GetMedium() const
{
    return m_medium;
}

void
ThzSpectrumPropagationLossModel::SetScene(Ptr<ThzScene> scene)
{
    m_scene = scene;
    NotifyChanged();
}

Ptr<ThzScene>
ThzSpectrumPropagationLossModel::GetScene() const
{
    return m_scene;
}

void
ThzSpectrumPropagationLossModel::SetAntenna(Ptr<const MobilityModel> mobility,
                                            Ptr<AntennaModel> antenna)
{
    Required(mobility, "a mobility model for an antenna");
    m_antennas->GetMounts().Set(mobility, antenna);
}

ThzEnd
ThzSpectrumPropagationLossModel::GetEnd(Ptr<const MobilityModel> mobility) const
{
    ThzEnd end = m_antennas->GetEnd(Required(mobility, MOBILITY));
    end.velocity = mobility->GetVelocity();
    return end;
}

void
ThzSpectrumPropagationLossModel::WarnOfMistakes(const ThzEnd& tx,
                                                const ThzEnd& rx,
                                                double frequency,
                                                bool isSilent) const
{
    thz::WarnIfCrossPolarised(GetPropagation(), PeekPointer(m_scene), tx, rx, frequency);
    if (m_scene && m_checkedSignals == 1)
    {
        thz::WarnOfFloatingBlockers(*m_scene);
    }
    // A node outside that still gets a signal may well be meant to be there.
    if (m_scene && isSilent)
    {
        thz::WarnOfPlace(*m_scene, tx.position, "a node");
        thz::WarnOfPlace(*m_scene, rx.position, "a node");
    }
}

void
ThzSpectrumPropagationLossModel::Install(Ptr<SpectrumChannel> channel)
{
    Required<SpectrumChannel>(channel, "a channel to install on");
    const Ptr<SpectrumPropagationLossModel> present = channel->GetSpectrumPropagationLossModel();
    if (!present)
    {
        channel->AddSpectrumPropagationLossModel(this);
    }
    else if (PeekPointer(present) != this)
    {
        thz::Fail("the channel already has a ",
                  present->GetInstanceTypeId().GetName(),
                  ", and ns-3 does not multiply chained models; give that one to the attribute "
                  "ExtraLoss instead");
    }
    m_antennas->Listen(channel);
    thz::ShowToConfig(channel, this);
}

thz::Propagation&
ThzSpectrumPropagationLossModel::GetPropagation() const
{
    if (!m_propagation)
    {
        thz::Fail("ThzSpectrumPropagationLossModel was used after Dispose");
    }
    const uint64_t newest = GetNewestRevision();
    if (newest == m_newestSeen)
    {
        return *m_propagation;
    }
    const uint64_t revision =
        std::max({GetRevision(), m_medium->GetRevision(), m_scene ? m_scene->GetRevision() : 0});
    if (revision != m_revisionSeen)
    {
        if (m_diffuseFading && m_seed == 0)
        {
            m_seed = m_random->GetInteger(1, UINT32_MAX - 1);
        }
        thz::Options options;
        options.maxReflections = m_maxReflections;
        options.scattering = static_cast<thz::Options::Scattering>(m_diffuseModel);
        options.polarization = static_cast<thz::Options::Polarization>(m_polarization);
        options.laws = thz::SurfaceLaws::Choose(m_fresnelModel == FRESNEL_EXPONENTIAL,
                                                m_shortSeries,
                                                m_geometricFactor);
        options.directPath = m_directPath;
        options.transmission = m_transmission;
        options.diffraction = m_diffraction;
        options.reverberation = m_reverberation;
        options.reuse = m_reuse;
        options.fading = m_diffuseFading;
        options.seed = m_seed;
        m_propagation->Reset(options, m_medium, m_scene, m_cacheLimit);
        m_revisionSeen = revision;
    }
    m_newestSeen = newest;
    return *m_propagation;
}

Ptr<SpectrumValue>
ThzSpectrumPropagationLossModel::GetGain(Ptr<const MobilityModel> tx,
                                         Ptr<const MobilityModel> rx,
                                         Ptr<const SpectrumModel> bands) const
{
    const ThzEnd from = m_antennas->GetEnd(Required(tx, MOBILITY));
    const ThzEnd to = m_antennas->GetEnd(Required(rx, MOBILITY));
    return ToSpectrum(
        bands,
        GetPropagation().GetGain(from, to, Required(bands, "bands"), KeyOf(*tx, *rx)));
}

Ptr<SpectrumValue>
ThzSpectrumPropagationLossModel::GetGain(const ThzEnd& tx,
                                         const ThzEnd& rx,
                                         Ptr<const SpectrumModel> bands) const
{
    return ToSpectrum(bands, GetPropagation().GetGain(tx, rx, Required(bands, "bands")));
}

std::vector<ThzPath>
ThzSpectrumPropagationLossModel::GetPaths(const ThzEnd& tx,
                                          const ThzEnd& rx,
                                          double frequency,
                                          Detail detail) const
{
    return GetPropagation().GetPaths(tx, rx, frequency, detail == ELEMENTS);
}

std::vector<std::complex<double>>
ThzSpectrumPropagationLossModel::GetTransferFunction(const ThzEnd& tx,
                                                     const ThzEnd& rx,
                                                     const std::vector<double>& frequencies,
                                                     const std::vector<double>& extraPhase,
                                                     double time) const
{
    return GetPropagation().GetTransferFunction(tx, rx, frequencies, extraPhase, time);
}

size_t
ThzSpectrumPropagationLossModel::GetCacheSize() const
{
    return GetPropagation().GetCacheSize();
}

Ptr<SpectrumValue>
ThzSpectrumPropagationLossModel::DoCalcRxPowerSpectralDensity(
    Ptr<const SpectrumSignalParameters> params,
    Ptr<const MobilityModel> a,
    Ptr<const MobilityModel> b) const
{
    if (thz::HasNext(*this, 0))
    {
        thz::WarnOnce("chained loss",
                      "ThzSpectrumPropagationLossModel has a next model, so ns-3 drops its result; "
                      "give that model to the attribute ExtraLoss instead");
    }
    const auto signal = m_antennas->Take(*params, Required(a, MOBILITY), Required(b, MOBILITY));
    const Ptr<const SpectrumValue> restored =
        signal.sent ? Convert(signal.sent, *params->psd) : nullptr;
    const SpectrumValue& sent = restored ? *restored : *params->psd;
    const double undo =
        signal.appliedDb == 0 ? 1 : thz::FromDb(std::min(3000.0, -signal.appliedDb));

    // Only of our own radio is it known that it hears thermal noise
    const auto* fading =
        m_scene ? dynamic_cast<const thz::FadingSignal*>(PeekPointer(params)) : nullptr;
    const std::vector<double>& gain = GetPropagation().GetGain(
        signal.tx,
        signal.rx,
        *params->psd->GetSpectrumModel(),
        KeyOf(*a, *b),
        fading && !m_extraLoss && m_lossTrace.IsEmpty() ? GetNoiseGain(sent, undo) : 0);
    const bool isSilent = !gain.empty() && gain[gain.size() / 2] < NO_SIGNAL;
    if (fading)
    {
        fading->diffuseShares = m_propagation->GetDiffuseShares();
    }

    auto psd = Create<SpectrumValue>(sent);
    if (!gain.empty())
    {
        thz::ApplyGains(gain.data(), undo, gain.size(), &*psd->ValuesBegin());
    }
    if (m_checkedSignals < CHECKED_SIGNALS && !gain.empty())
    {
        ++m_checkedSignals;
        WarnOfMistakes(signal.tx, signal.rx, params->psd->ConstBandsBegin()->fc, isSilent);
    }
    if (m_extraLoss)
    {
        const Ptr<SpectrumSignalParameters> weakened = params->Copy();
        weakened->psd = psd;
        psd =
            m_extraLoss->CalcRxPowerSpectralDensity(weakened, thz::GetLeader(a), thz::GetLeader(b));
    }
    if (!m_lossTrace.IsEmpty())
    {
        const double received = Integral(*psd);
        m_lossTrace(thz::GetLeader(a),
                    thz::GetLeader(b),
                    received > 0 ? thz::ToDb(undo * Integral(sent) / received) : HUGE_VAL);
    }
    return psd;
}

int64_t
ThzSpectrumPropagationLossModel::AssignStreams(int64_t stream)
{
    return DoAssignStreams(stream);
}

int64_t
ThzSpectrumPropagationLossModel::DoAssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    m_seed = 0;
    NotifyChanged();
    return 1 + (m_extraLoss ? thz::AssignStreamsOf(*m_extraLoss, stream + 1, 0) : 0);
}

Ptr<SpectrumModel>
ThzCreateBands(double fMin, double fMax, uint32_t bins)
{
    constexpr uint32_t MAX_BINS = 1 << 22;
    if (!(fMin > 0 && fMin < fMax && fMax <= 1e15))
    {
        thz::Fail("bands from ", fMin, " to ", fMax, " Hz; allowed: 0 < fMin < fMax <= 1e15");
    }
    if (bins < 1 || bins > MAX_BINS)
    {
        thz::Fail("bins is ", bins, "; allowed: 1 to ", MAX_BINS);
    }
    Bands bands(bins);
    for (uint32_t i = 0; i < bins; ++i)
    {
        bands[i].fl = i == 0 ? fMin : bands[i - 1].fh;
        bands[i].fh = i + 1 == bins ? fMax : fMin + (fMax - fMin) * (i + 1) / bins;
        bands[i].fc = 0.5 * (bands[i].fl + bands[i].fh);
    }
    return Create<SpectrumModel>(std::move(bands));
}

} // namespace ns3
