// SPDX-License-Identifier: GPL-2.0-only

// ns-3's Config paths, saved configurations, and the warnings that a script's own packets draw.

#include "test/test-case.h"

#include "ns3/config.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/object-ptr-container.h"
#include "ns3/pointer.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

using namespace ns3;

THZ_TEST_SUITE("thz-config");

namespace
{

const std::string PARTS = "/ChannelList/*/$ns3::ThzChannelParts";
using Settings = std::vector<std::pair<std::string, std::string>>;

/** A horn and a lens in the office, on a channel. */
struct Office
{
    Office()
    {
        ThzChannelHelper helper;
        helper.SetScene("office");
        helper.SetLossAttribute("MaxReflections", StringValue("1"));
        model = ThzChannelHelper::GetLossModel(helper.Create());
        tx = Add({4, 3, 2.5}, "horn[Gain=12.3456789|AimPoint=2:1:1]");
        rx = Add({1.8, 1.4, 0.9}, "lens[Gain=30|TrackedNode=0]");
    }

    Ptr<MobilityModel> Add(const Vector& position, const std::string& antenna) const
    {
        const auto mobility = CreateObject<ConstantPositionMobilityModel>();
        mobility->SetPosition(position);
        CreateObject<Node>()->AggregateObject(mobility);
        model->SetAntenna(mobility, ThzCommandLine::Create<AntennaModel>("antenna", antenna));
        return mobility;
    }

    double GetGain() const
    {
        return (*model->GetGain(tx, rx, bands))[0];
    }

    Ptr<SpectrumModel> bands{ThzCreateBands(300e9, 301e9, 1)};
    Ptr<ThzSpectrumPropagationLossModel> model;
    Ptr<MobilityModel> tx;
    Ptr<MobilityModel> rx;
};

/** List every attribute under a path as text, as ConfigStore does. */
void
Save(const Ptr<Object>& object, const std::string& path, Settings& settings)
{
    for (TypeId type = object->GetInstanceTypeId(); type.HasParent(); type = type.GetParent())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto attribute = type.GetAttribute(i);
            const std::string name = path + "/" + attribute.name;
            const Ptr<AttributeValue> value = attribute.checker->Create();
            object->GetAttribute(attribute.name, *value);
            if (const auto pointer = DynamicCast<PointerValue>(value))
            {
                if (pointer->GetObject())
                {
                    Save(pointer->GetObject(), name, settings);
                }
            }
            else if (const auto list = DynamicCast<ObjectPtrContainerValue>(value))
            {
                for (auto item = list->Begin(); item != list->End(); ++item)
                {
                    Save(item->second, name + "/" + std::to_string(item->first), settings);
                }
            }
            else if (attribute.accessor->HasSetter())
            {
                settings.emplace_back(name, value->SerializeToString(attribute.checker));
            }
        }
    }
}

} // namespace

THZ_TEST(PathsReachTheModelItsMediumSceneAndAntennas)
{
    const Office office;
    for (const auto& [path, value] : Settings{{"/LossModel/Medium/RelativeHumidity", "90"},
                                              {"/LossModel/Scene/Materials/*/HeightStdDev", "0mm"},
                                              {"/Antennas/0/Tilt", "20"},
                                              {"/LossModel/MaxReflections", "0"}})
    {
        const double before = office.GetGain();
        THZ_EXPECT(Config::SetFailSafe(PARTS + path, StringValue(value)), path);
        THZ_EXPECT(office.GetGain() != before, path);
    }
}

THZ_TEST(ASavedConfigurationLoadsUnchanged)
{
    const Office office;
    const Ptr<Object> parts = Config::LookupMatches(PARTS).Get(0);
    Settings saved;
    Save(parts, PARTS, saved);
    THZ_EXPECT(saved.size() > 100, saved.size());
    const double gain = office.GetGain();
    for (const auto& [path, value] : saved)
    {
        THZ_EXPECT(Config::SetFailSafe(path, StringValue(value)), path << " " << value);
    }
    Settings again;
    Save(parts, PARTS, again);
    THZ_EXPECT(again == saved, "the attributes");
    THZ_EXPECT_NEAR(office.GetGain(), gain, 0, "the gain");
}

THZ_TEST(EveryDefaultSurvivesAsText)
{
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        for (size_t k = 0; type.GetGroupName() == "Terahertz" && k < type.GetAttributeN(); ++k)
        {
            const auto attribute = type.GetAttribute(k);
            const auto number = DynamicCast<const DoubleValue>(attribute.initialValue);
            if (number && !std::isnan(number->Get()))
            {
                THZ_EXPECT_NEAR(std::stod(number->SerializeToString(attribute.checker)),
                                number->Get(),
                                0,
                                type.GetName() << "::" << attribute.name);
            }
        }
    }
}

THZ_TEST(PacketsDrawAWarningOfWhatSilencesThem)
{
    const Office office;
    const auto send = [&](const Ptr<MobilityModel>& from, const Ptr<MobilityModel>& to) {
        const auto signal = Create<SpectrumSignalParameters>();
        signal->psd = Create<SpectrumValue>(office.bands);
        return WarningsOf([&] { office.model->CalcRxPowerSpectralDensity(signal, from, to); });
    };
    const auto upright = office.Add({3, 3, 2}, "isotropic");
    THZ_EXPECT(send(upright, office.Add({5, 3, 2}, "isotropic[Tilt=89]")).empty(), "not exactly");
    THZ_EXPECT_TEXT(send(upright, office.Add({5, 3, 2}, "isotropic[Tilt=90]")), "cross-polarised");
    THZ_EXPECT_TEXT(send(upright, office.Add({0.2, 3, 1}, "isotropic")),
                    "0.2:3:1 m is inside a solid");
}
