// SPDX-License-Identifier: GPL-2.0-only

#include "helper/link-setup.h"

#include "core/math.h"
#include "geometry/geometry.h"
#include "helper/output-file.h"
#include "helper/parse.h"
#include "io/text-file.h"
#include "thz-channel-helper.h"

#include "ns3/boolean.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/isotropic-antenna-model.h"
#include "ns3/pointer.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-material.h"

#include <algorithm>
#include <set>

namespace ns3::thz
{

namespace
{

constexpr double MAX_FREQUENCY = 1e15;
constexpr uint32_t MAX_BINS = 1 << 22;
constexpr double FINEST_BIN = 1e-13; // of the frequency; a double cannot tell finer edges apart
constexpr int64_t RX_STREAM = 0;
constexpr int64_t FIRST_TX_STREAM = 1;
constexpr int64_t FIRST_MODEL_STREAM = FIRST_FREE_STREAM / 2;
constexpr std::array POINTING{"Direction", "AimPoint", "TrackedNode", "Orientation"};

/** @return whether the command line gave an attribute a default */
bool
HasNewDefault(TypeId type, const std::string& name)
{
    const auto attribute = FindAttribute(type, name);
    return attribute && attribute->initialValue != attribute->originalInitialValue;
}

/** @return the names of the attributes that a valid spec sets */
std::vector<std::string>
GetNamesSet(const std::string& spec)
{
    std::vector<std::string> names;
    for (const std::string& setting : SplitOutsideBrackets(spec.substr(spec.find('[') + 1), '|'))
    {
        names.emplace_back(Trim(setting.substr(0, setting.find('='))));
    }
    return names;
}

/** An object whose attributes LinkSetup::Set() reaches. */
struct Part
{
    std::string name;
    int rank; //!< an attribute that parts of several ranks have means that of the least
    Ptr<Object> object;
    AimedAntenna* antenna{nullptr};
};

std::vector<Part>
GetParts(LinkSetup& setup)
{
    const Ptr<ThzScene> scene = setup.model->GetScene();
    std::vector<Part> parts{{"model", 0, setup.model},
                            {"medium", 1, setup.model->GetMedium()},
                            {"noise", 2, setup.noise},
                            {"scene", 3, scene},
                            {"rxAntenna", 4, setup.rx.antenna, &setup.rx}};
    for (AimedAntenna& tx : setup.tx)
    {
        parts.push_back({"txAntenna", 4, tx.antenna, &tx});
    }
    std::set<const ThzMaterial*> seen;
    for (size_t i = 0; scene && i < scene->GetGeometry().GetFaces().size(); ++i)
    {
        // The scene owns its materials, and follows changes to them.
        auto* material = const_cast<ThzMaterial*>(scene->GetGeometry().GetFaces()[i].material);
        if (seen.insert(material).second)
        {
            parts.push_back({material->GetName(), 5, Ptr<ThzMaterial>(material)});
        }
    }
    parts.erase(std::remove_if(parts.begin(), parts.end(), [](auto& part) { return !part.object; }),
                parts.end());
    return parts;
}

} // namespace

void
LinkOptions::AddTo(ThzCommandLine& cmd)
{
    cmd.AddValue("scene",
                 "a scene file, a mesh, a Sionna XML file or a built-in scene's name",
                 scene);
    cmd.AddValue("fMin", "the band's lower edge, in Hz", fMin, 1, MAX_FREQUENCY);
    cmd.AddValue("fMax", "its upper edge, in Hz", fMax, 1, MAX_FREQUENCY);
    cmd.AddValue("bins", "the number of equal bins in the band", bins, 1, MAX_BINS);
    cmd.AddValue("txPower", "the power sent, in W", txPower, 1e-30, 1e12);
    cmd.AddValue("medium",
                 "such as 'ns3::ThzAtmosphere[RelativeHumidity=70]'; default: air",
                 medium);
    cmd.AddValue("txAntenna",
                 "such as 'ns3::ThzLensAntennaModel[Diameter=0.05]'; default: isotropic",
                 txAntenna);
    cmd.AddValue("rxAntenna", "the receiver's antenna, likewise", rxAntenna);
    cmd.AddReader("txAim",
                  "the point x:y:z that txAntenna faces; default: the other end",
                  [this](auto& text) { txAim = ReadPoint(text); });
    cmd.AddReader("rxAim", "the point that rxAntenna faces, likewise", [this](auto& text) {
        rxAim = ReadPoint(text);
    });
    cmd.AddReader("set",
                  "an attribute of any part, as NoiseFigure=8 or rxAntenna.Tilt=90; repeatable",
                  [this](const std::string& text) {
                      if (text.find('=') == std::string::npos)
                      {
                          Fail("'", text, "' is not allowed; give Attribute=value");
                      }
                      settings.push_back(text);
                  });
}

AimedAntenna::AimedAntenna(const std::string& end,
                           const std::string& spec,
                           const std::optional<Vector>& aim,
                           int64_t stream)
    : m_end(end),
      m_aim(aim)
{
    if (spec.empty())
    {
        return;
    }
    antenna = ThzCommandLine::Create<AntennaModel>(end + "Antenna", spec);
    const TypeId type = antenna->GetInstanceTypeId();
    m_told = std::any_of(POINTING.begin(), POINTING.end(), [type](auto* name) {
        return HasNewDefault(type, name);
    });
    for (const std::string& name : GetNamesSet(spec))
    {
        NoteAttribute(name);
    }

    if (const auto ours = DynamicCast<ThzAntennaModel>(antenna))
    {
        ours->AssignStreams(stream);
        UpdateTracking();
    }
    else if (const auto orientation = FindAttribute(type, "Orientation"))
    {
        m_orientation = orientation->accessor;
    }
    else if (!DynamicCast<IsotropicAntennaModel>(antenna))
    {
        WarnOnce(type.GetName(), Text(type.GetName(), " cannot be turned, so it is not aimed"));
    }
}

ThzEnd
AimedAntenna::Face(const Vector& position, const Vector& otherEnd) const
{
    Vec3 direction = ToVec3(m_aim.value_or(otherEnd)) - ToVec3(position);
    if (m_aim && direction == Vec3{})
    {
        Fail("--", m_end, "Aim: ", position, " is where the antenna is; allowed: any other point");
    }
    if (direction == Vec3{})
    {
        direction.x = m_end == "tx" ? 1 : -1; // ends at one place still face each other
    }
    if (m_target)
    {
        m_target->SetPosition(otherEnd);
    }
    else if (m_aim || !m_told)
    {
        if (auto* ours = dynamic_cast<ThzAntennaModel*>(PeekPointer(antenna)))
        {
            ours->PointAt(position + ToVector(direction));
        }
        else if (m_orientation)
        {
            m_orientation->Set(PeekPointer(antenna),
                               DoubleValue(std::atan2(direction.y, direction.x) * 180 / PI));
        }
    }
    return {position, antenna};
}

void
AimedAntenna::Check(const Ptr<ThzMedium>& medium, double frequency) const
{
    if (antenna)
    {
        const auto openSpace = CreateObject<ThzSpectrumPropagationLossModel>();
        openSpace->SetMedium(medium);
        openSpace->SetScene(nullptr);
        InContext(Text("--", m_end, "Antenna"), [&] {
            openSpace->GetPaths({{0, 0, 0}, antenna}, {{1, 0, 0}}, frequency);
        });
    }
}

bool
AimedAntenna::Follows() const
{
    return antenna && !m_aim && !m_told;
}

void
AimedAntenna::NoteAttribute(const std::string& name)
{
    m_told = m_told || MatchName({POINTING.begin(), POINTING.end()}, name);
    UpdateTracking();
}

void
AimedAntenna::UpdateTracking()
{
    const auto ours = DynamicCast<ThzAntennaModel>(antenna);
    BooleanValue wanted(false);
    if (ours)
    {
        ours->GetAttribute("StrongestPath", wanted);
    }
    if (!wanted.Get())
    {
        m_target = nullptr;
    }
    else if (!Follows())
    {
        Fail("--",
             m_end,
             "Antenna has StrongestPath=true, but is also told where to point; allowed: one of the "
             "two");
    }
    else if (!m_target)
    {
        m_target = CreateObject<ConstantPositionMobilityModel>();
        ours->TrackStrongestPath(m_target);
    }
}

LinkSetup::LinkSetup(const LinkOptions& options, const std::vector<std::optional<Vector>>& txAims)
    : model(CreateObject<ThzSpectrumPropagationLossModel>()),
      noise(CreateObject<ThzNoiseModel>()),
      rx("rx", options.rxAntenna, options.rxAim, RX_STREAM)
{
    for (const auto& aim : txAims)
    {
        tx.emplace_back("tx",
                        options.txAntenna,
                        aim ? aim : options.txAim,
                        FIRST_TX_STREAM + tx.size());
    }
    if (!options.medium.empty())
    {
        model->SetMedium(ThzCommandLine::Create<ThzMedium>("medium", options.medium));
    }
    if (!options.scene.empty())
    {
        model->SetScene(CreateObject<ThzScene>());
        InContext("--scene", [&] { SetAttributeText(*model->GetScene(), "File", options.scene); });
    }
    else if (!model->GetScene() && HasNewDefault(ThzScene::GetTypeId(), "File"))
    {
        model->SetScene(CreateObject<ThzScene>());
    }
    for (const std::string& setting : options.settings)
    {
        const size_t equals = setting.find('=');
        InContext("--set", [&] { Set(setting.substr(0, equals), setting.substr(equals + 1)); });
    }

    PointerValue extraLoss;
    model->GetAttribute("ExtraLoss", extraLoss);
    if (extraLoss.GetObject())
    {
        WarnOnce("ExtraLoss", "ExtraLoss acts on packets alone, and is not part of these results");
    }
    model->AssignStreams(FIRST_MODEL_STREAM);
    SetBands(options.fMin, options.fMax, options.bins);
    rx.Check(model->GetMedium(), options.fMin);
    tx[0].Check(model->GetMedium(), options.fMin);
}

void
LinkSetup::SetBands(double fMin, double fMax, uint32_t bins)
{
    if (fMax <= fMin)
    {
        Fail("--fMax is ",
             FormatFrequency(fMax),
             "; allowed: more than --fMin, which is ",
             FormatFrequency(fMin));
    }
    if ((fMax - fMin) / bins < FINEST_BIN * fMax)
    {
        Fail("--bins is ",
             bins,
             ", so a bin is ",
             (fMax - fMin) / bins,
             " Hz wide; allowed between these --fMin and --fMax: bins of ",
             FINEST_BIN * fMax,
             " Hz or more");
    }
    bands = InContext("--fMin, --fMax, --bins", [&] { return ThzCreateBands(fMin, fMax, bins); });
    bandwidth = fMax - fMin;
    InContext("--medium, from --fMin to --fMax", [&] {
        model->GetMedium()->GetAbsorption({fMin, fMax});
    });
}

void
LinkSetup::Set(const std::string& name, const std::string& value, const std::string& others)
{
    const size_t cut = name.find_last_of(".:");
    const std::string attribute = name.substr(cut + 1);
    const bool byType = cut != std::string::npos && name[cut] == ':';
    const TypeId base = byType ? ReadType(name.substr(0, name.rfind("::"))) : Object::GetTypeId();

    std::optional<int> found;
    std::vector<std::string> types;
    for (const Part& part : GetParts(*this))
    {
        const TypeId type = part.object->GetInstanceTypeId();
        const bool named =
            cut == std::string::npos || byType || Lower(part.name) == Lower(name.substr(0, cut));
        if (named && found.value_or(part.rank) == part.rank &&
            (type == base || type.IsChildOf(base)) && FindAttribute(type, attribute))
        {
            SetAttributeText(*part.object, attribute, value);
            found = part.rank;
            if (part.antenna)
            {
                part.antenna->NoteAttribute(attribute);
            }
        }
        const std::string label = Text(part.name, " (", type.GetName(), ")");
        if (std::find(types.begin(), types.end(), label) == types.end())
        {
            types.push_back(label);
        }
    }
    if (!found)
    {
        Fail("this link has no attribute '",
             name,
             "'; allowed: ",
             others,
             "the attributes of ",
             JoinNames(types),
             ", which --PrintAttributes=TYPE lists");
    }
}

Ptr<SpectrumValue>
LinkSetup::GetNoise(const SpectrumValue& gain,
                    double power,
                    const Vector& from,
                    const Vector& to) const
{
    const auto received = Create<SpectrumValue>(gain * (power / bandwidth));
    return noise->GetNoise(bands, model->GetMedium(), from, to, received);
}

std::string
DescribeSignal(double gain, double level, const std::string& unit)
{
    return gain < NO_SIGNAL ? "no signal" : Decibels(level, unit);
}

void
AddWalls(ThzPlot& plot, const Ptr<ThzScene>& scene, double height)
{
    if (!scene)
    {
        return;
    }
    std::vector<double> x;
    std::vector<double> y;
    for (const auto& [from, to] : scene->GetOutline(height))
    {
        x.insert(x.end(), {from.x, to.x, NAN});
        y.insert(y.end(), {from.y, to.y, NAN});
    }
    plot.Add("", x, y, ThzPlot::WALLS);
}

} // namespace ns3::thz
