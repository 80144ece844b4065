// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-phy.h"

#include "channel/access.h"
#include "core/compat.h"
#include "core/message.h"
#include "core/optional-number.h"
#include "device/phy/network-channel.h"
#include "device/phy/receiver.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/thz-noise.h"
#include "ns3/uinteger.h"

#include <iomanip>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioPhy");
NS_OBJECT_ENSURE_REGISTERED(ThzRadioPhy);

namespace
{

/**
 * For a number that overrides the numbered channel's unless it is 0. Read as a number, it is the
 * value in force. Read as text, as ConfigStore does, it is the setting, so that loading what was
 * saved overrides nothing more.
 */
class OverrideAccessor : public AttributeAccessor
{
  public:
    OverrideAccessor(void (ThzRadioPhy::*set)(double),
                     double (ThzRadioPhy::*get)() const,
                     double ThzRadioPhy::*setting)
        : m_number(MakeDoubleAccessor(set, get)),
          m_setting(setting)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        return m_number->Set(object, value);
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        auto* text = dynamic_cast<StringValue*>(&value);
        const auto* phy = dynamic_cast<const ThzRadioPhy*>(object);
        if (!text || !phy)
        {
            return m_number->Get(object, value);
        }
        text->Set(thz::Text(std::setprecision(17), phy->*m_setting));
        return true;
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    Ptr<const AttributeAccessor> m_number; //!< to the value in force
    double ThzRadioPhy::*m_setting;        //!< what was set
};

/** @return whether a script has set the default of a type's NoiseFigure */
bool
HasNoiseFigureDefault(TypeId type)
{
    TypeId::AttributeInformation attribute;
    type.LookupAttributeByName("NoiseFigure", &attribute);
    return attribute.initialValue != attribute.originalInitialValue;
}

/** @return the noise figure in dB of a radio that is given none */
double
GetDefaultNoiseFigure()
{
    constexpr double USUAL_DB = 8;
    DoubleValue db;
    CreateObject<ThzNoiseModel>()->GetAttribute("NoiseFigure", db);
    // ConfigStore sets every default as it loads, so its 0 is no choice of the user's.
    const bool chosen = HasNoiseFigureDefault(ThzNoiseModel::GetTypeId()) &&
                        !HasNoiseFigureDefault(ThzRadioPhy::GetTypeId());
    return chosen || db.Get() > 0 ? db.Get() : USUAL_DB;
}

} // namespace

TypeId
ThzRadioPhy::GetTypeId()
{
    using Self = ThzRadioPhy;
    static TypeId tid =
        TypeId("ns3::ThzRadioPhy")
            .SetParent<SpectrumPhy>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("ChannelNumber",
                          "The channel, from 252.72 GHz up: 1-32 are 2.16 GHz wide, 33-48 4.32, "
                          "49-56 8.64, 57-61 12.96, 62-65 17.28, 66-67 25.92, 68 51.84, 69 69.12.",
                          UintegerValue(69),
                          MakeUintegerAccessor(&Self::SetChannelNumber, &Self::GetChannelNumber),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("CenterFrequency",
                          "The channel's centre in Hz; 0 for that of ChannelNumber.",
                          DoubleValue(0),
                          Create<OverrideAccessor>(&Self::SetCenterFrequency,
                                                   &Self::GetCenterFrequency,
                                                   &Self::m_centerFrequency),
                          MakeThzRangeChecker("CenterFrequency", 0, 10e12, "Hz"))
            .AddAttribute("ChannelWidth",
                          "The channel's width in Hz; 0 for that of ChannelNumber.",
                          DoubleValue(0),
                          Create<OverrideAccessor>(&Self::SetChannelWidth,
                                                   &Self::GetChannelWidth,
                                                   &Self::m_channelWidth),
                          MakeThzRangeChecker("ChannelWidth", 0, 9.9e12, "Hz"))
            .AddAttribute("Bins",
                          "The number of equal bins in which the SINR is followed.",
                          UintegerValue(64),
                          MakeUintegerAccessor(&Self::SetBins, &Self::GetBins),
                          MakeUintegerChecker<uint32_t>(1, 65536))
            .AddAttribute("TxPower",
                          "The transmit power in W.",
                          DoubleValue(0.01),
                          MakeDoubleAccessor(&Self::m_txPower),
                          MakeThzRangeChecker("TxPower", 1e-18, 1e6, "W"))
            .AddAttribute("PowerAllocation",
                          "How the power is shared over the bins: equally, for the greatest "
                          "capacity, or for the greatest SINR after the equaliser.",
                          EnumValue(POWER_FLAT),
                          thz::EnumAccessor<PowerAllocation>(&Self::m_allocation),
                          MakeEnumChecker(POWER_FLAT,
                                          "Flat",
                                          POWER_WATER_FILLING,
                                          "WaterFilling",
                                          POWER_MMSE,
                                          "Mmse"))
            .AddAttribute("NoiseFigure",
                          "The receiver's noise figure in dB, which sets that of Noise; none for a "
                          "default that was set for ThzNoiseModel::NoiseFigure, or else 8.",
                          thz::OptionalNumber(),
                          MakeDoubleAccessor(&Self::SetNoiseFigure, &Self::GetNoiseFigure),
                          thz::MakeOptionalChecker("NoiseFigure", 0, 100, "dB"))
            .AddAttribute("Noise",
                          "The radio's own model of thermal and molecular noise.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetNoiseModel),
                          MakePointerChecker<ThzNoiseModel>())
            .AddAttribute("Antenna",
                          "The antenna.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetAntennaModel),
                          MakePointerChecker<AntennaModel>())
            .AddAttribute("PreambleChips",
                          "The length of the preamble in chips: 3328 is short and 5120 long.",
                          UintegerValue(3328),
                          MakeUintegerAccessor(&Self::m_preambleChips),
                          MakeUintegerChecker<uint32_t>(0, 1'000'000))
            .AddAttribute(
                "DetectionThreshold",
                "The effective SINR in dB from which an idle receiver locks on to a frame.",
                DoubleValue(-3),
                MakeDoubleAccessor(&Self::m_detectionThreshold),
                MakeThzRangeChecker("DetectionThreshold", -100, 200, "dB"))
            .AddAttribute("CaptureThreshold",
                          "The effective SINR in dB from which a frame takes the receiver from "
                          "an earlier one.",
                          DoubleValue(5),
                          MakeDoubleAccessor(&Self::m_captureThreshold),
                          MakeThzRangeChecker("CaptureThreshold", 0, 200, "dB"))
            .AddAttribute("CcaThreshold",
                          "The power of all signals, in dB over the noise, from which the channel "
                          "is busy.",
                          DoubleValue(3),
                          MakeDoubleAccessor(&Self::m_ccaThreshold),
                          MakeThzRangeChecker("CcaThreshold", -100, 200, "dB"))
            .AddAttribute("Steering",
                          "Where the antenna turns for a peer: along the strongest path, along "
                          "the straight line, or not at all.",
                          EnumValue(STEERING_BEST_PATH),
                          thz::EnumAccessor<Steering>(&Self::m_steering),
                          MakeEnumChecker(STEERING_BEST_PATH,
                                          "BestPath",
                                          STEERING_DIRECT,
                                          "Direct",
                                          STEERING_FIXED,
                                          "Fixed"))
            .AddAttribute("TrainingInterval",
                          "The time for which the beams of a link stay where they were trained. 0 "
                          "follows a peer without a lag.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&Self::m_trainingInterval),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("BeamSearch",
                          "The strategy that trains the beams, in time on the air. By default "
                          "there is none, and training is ideal.",
                          PointerValue(),
                          MakePointerAccessor(&Self::m_search),
                          MakePointerChecker<ThzBeamSearch>())
            .AddTraceSource("Search",
                            "The strategy BeamSearch has chosen the beams of a link.",
                            MakeTraceSourceAccessor(&Self::m_searchTrace),
                            "ns3::ThzRadioPhy::SearchTracedCallback")
            .AddTraceSource("Tx",
                            "A frame starts, with its rate, duration and power spectrum.",
                            MakeTraceSourceAccessor(&Self::m_txTrace),
                            "ns3::ThzRadioPhy::TxTracedCallback")
            .AddTraceSource("Sinr",
                            "The SINR spectrum of a packet, whether or not it is decoded.",
                            MakeTraceSourceAccessor(&Self::m_sinrTrace),
                            "ns3::ThzRadioPhy::SinrTracedCallback")
            .AddTraceSource("RxDrop",
                            "One attempt at a packet fails, and why.",
                            MakeTraceSourceAccessor(&Self::m_dropTrace),
                            "ns3::ThzRadioDevice::DropTracedCallback");
    return tid;
}

ThzRadioPhy::ThzRadioPhy()
    : m_noise(CreateObject<ThzNoiseModel>()),
      m_random(CreateObject<UniformRandomVariable>()),
      m_rx(std::make_unique<Receiver>())
{
}

ThzRadioPhy::~ThzRadioPhy() = default;

void
ThzRadioPhy::DoDispose()
{
    m_tuning.Cancel();
    m_rx->end.Cancel();
    *m_rx = {};
    UnregisterAntenna();
    if (m_channel && GetReferenceCount() > 0) // else it is being deleted, so no channel holds it
    {
        m_channel->RemoveRx(this);
    }
    // The mobility model stays, since the channel asks for it for the signals in flight.
    m_device = nullptr;
    m_channel = nullptr;
    m_loss = nullptr;
    m_target = nullptr;
    m_receive.Nullify();
    m_busy.Nullify();
    SpectrumPhy::DoDispose();
}

void
ThzRadioPhy::SetDevice(Ptr<NetDevice> device)
{
    m_device = device;
}

Ptr<NetDevice>
ThzRadioPhy::GetDevice() const
{
    return m_device;
}

void
ThzRadioPhy::SetAddress(Mac48Address address)
{
    m_address = address;
}

void
ThzRadioPhy::SetMobility(Ptr<MobilityModel> mobility)
{
    m_mobility = mobility;
    RegisterAntenna();
}

Ptr<MobilityModel>
ThzRadioPhy::GetMobility() const
{
    return m_mobility;
}

void
ThzRadioPhy::SetChannel(Ptr<SpectrumChannel> channel)
{
    if (!channel)
    {
        thz::Fail("ThzRadioPhy::SetChannel needs a channel, not null");
    }
    if (const auto view = DynamicCast<thz::NetworkChannel>(channel))
    {
        channel = view->GetShared();
    }
    if (m_channel)
    {
        m_channel->RemoveRx(this);
    }
    UnregisterAntenna();
    m_channel = channel;
    m_loss =
        DynamicCast<ThzSpectrumPropagationLossModel>(channel->GetSpectrumPropagationLossModel());
    m_bands = nullptr;
    Tune();
    RegisterAntenna();
}

Ptr<SpectrumChannel>
ThzRadioPhy::GetChannel() const
{
    return m_channel;
}

void
ThzRadioPhy::SetAntenna(Ptr<AntennaModel> antenna)
{
    m_antenna = antenna;
    m_directional = DynamicCast<ThzIsotropicAntennaModel>(antenna)
                        ? nullptr
                        : DynamicCast<ThzAntennaModel>(antenna);
    m_direction.reset();
    RegisterAntenna();
    Aim();
}

void
ThzRadioPhy::RegisterAntenna()
{
    if (m_loss && m_mobility)
    {
        thz::ChannelAccess::GetMounts(*m_loss).Set(Ptr<SpectrumPhy>(this), m_antenna);
    }
}

void
ThzRadioPhy::UnregisterAntenna()
{
    if (m_loss)
    {
        thz::ChannelAccess::GetMounts(*m_loss).Remove(*this);
    }
}

Ptr<AntennaModel>
ThzRadioPhy::GetAntennaModel() const
{
    return m_antenna;
}

Ptr<Object>
ThzRadioPhy::GetAntenna() const
{
    return m_loss ? nullptr : m_antenna;
}

Ptr<const ThzMedium>
ThzRadioPhy::GetMedium() const
{
    if (m_loss)
    {
        return m_loss->GetMedium();
    }
    if (!m_defaultAir)
    {
        m_defaultAir = CreateObject<ThzAtmosphere>();
    }
    return m_defaultAir;
}

void
ThzRadioPhy::SetChannelNumber(uint32_t number)
{
    thz::RadioChannel::FromNumber(number);
    m_channelNumber = number;
    TuneSoon();
}

uint32_t
ThzRadioPhy::GetChannelNumber() const
{
    return m_channelNumber;
}

void
ThzRadioPhy::SetCenterFrequency(double hertz)
{
    m_centerFrequency = hertz;
    TuneSoon();
}

double
ThzRadioPhy::GetCenterFrequency() const
{
    return m_centerFrequency > 0 ? m_centerFrequency
                                 : thz::RadioChannel::FromNumber(m_channelNumber).centre;
}

void
ThzRadioPhy::SetChannelWidth(double hertz)
{
    m_channelWidth = hertz;
    TuneSoon();
}

double
ThzRadioPhy::GetChannelWidth() const
{
    return m_channelWidth > 0 ? m_channelWidth
                              : thz::RadioChannel::FromNumber(m_channelNumber).width;
}

void
ThzRadioPhy::SetBins(uint32_t bins)
{
    m_bins = bins;
    TuneSoon();
}

uint32_t
ThzRadioPhy::GetBins() const
{
    return m_bins;
}

void
ThzRadioPhy::SetNoiseFigure(double db)
{
    m_noise->SetAttribute("NoiseFigure",
                          DoubleValue(thz::IsGiven(db) ? db : GetDefaultNoiseFigure()));
}

double
ThzRadioPhy::GetNoiseFigure() const
{
    DoubleValue db;
    m_noise->GetAttribute("NoiseFigure", db);
    return db.Get();
}

Ptr<ThzNoiseModel>
ThzRadioPhy::GetNoiseModel() const
{
    return m_noise;
}

void
ThzRadioPhy::TuneSoon()
{
    if (m_channel)
    {
        m_tuning.Cancel();
        m_tuning = Simulator::ScheduleNow(&ThzRadioPhy::Tune, this);
    }
}

void
ThzRadioPhy::Tune()
{
    const thz::RadioChannel channel{GetCenterFrequency(), GetChannelWidth()};
    if (m_bands && channel == m_rx->channel && m_bands->GetNumBands() == m_bins)
    {
        return;
    }
    const Ptr<const SpectrumModel> bands = channel.GetBands(m_bins);
    if (m_loss)
    {
        try
        {
            GetMedium()->GetAbsorption({bands->Begin()->fl, (bands->End() - 1)->fh});
        }
        catch (const ThzError& error)
        {
            thz::Fail(
                "ThzRadioPhy: change ChannelNumber, CenterFrequency, ChannelWidth or the medium: ",
                error.what());
        }
    }
    NS_LOG_INFO(m_address << " tunes to " << thz::FormatFrequency(channel.centre) << ", "
                          << thz::FormatFrequency(channel.width) << " wide, in " << m_bins
                          << " bins");
    AbortRx(ThzRadioDropReason::RETUNED);
    m_bands = bands;
    m_rx->channel = channel;
    m_rx->interference.Forget(Simulator::Now().GetTimeStep());
    m_rx->interference.Convert(bands);
    m_rx->converters.clear();
    m_rx->noise = nullptr;
    m_rx->sinr = Create<SpectrumValue>(bands);
    m_channel->RemoveRx(this);
    m_channel->AddRx(this);
}

Ptr<const SpectrumModel>
ThzRadioPhy::GetRxSpectrumModel() const
{
    return m_bands ? m_bands
                   : thz::RadioChannel{GetCenterFrequency(), GetChannelWidth()}.GetBands(m_bins);
}

int64_t
ThzRadioPhy::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    const auto antenna = DynamicCast<ThzAntennaModel>(m_antenna);
    return 1 + (antenna ? antenna->AssignStreams(stream + 1) : 0);
}

} // namespace ns3
