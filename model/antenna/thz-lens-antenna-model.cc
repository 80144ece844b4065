// SPDX-License-Identifier: GPL-2.0-only

#include "thz-lens-antenna-model.h"

#include "antenna/lens-material.h"
#include "core/compat.h"
#include "core/optional-number.h"

#include "ns3/boolean.h"
#include "ns3/mobility-model.h"
#include "ns3/string.h"

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzLensAntennaModel);

TypeId
ThzLensAntennaModel::GetTypeId()
{
    using Self = ThzLensAntennaModel;
    static TypeId tid =
        TypeId("ns3::ThzLensAntennaModel")
            .SetParent<ThzAntennaModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Preset",
                          "A one-inch lens that spreads its beam by 3.6 degrees, or collimates it.",
                          EnumValue(NO_PRESET),
                          ThzWatch(EnumAccessor<Preset>(&Self::m_preset)),
                          MakeEnumChecker(NO_PRESET,
                                          "None",
                                          DIVERGING,
                                          "Diverging",
                                          COLLIMATING,
                                          "Collimating"))
            .AddAttribute("Diameter",
                          "The lens's diameter in m. With none it has no rim, or is one inch wide "
                          "if nothing else sets the beam.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_diameter)),
                          MakeOptionalChecker("Diameter", 1e-7, 10, "m"))
            .AddAttribute(
                "BeamWaist",
                "The radius in m at which a collimated beam's power is down to 1/e^2, at the lens.",
                OptionalNumber(),
                ThzWatch(MakeDoubleAccessor(&Self::m_waist)),
                MakeOptionalChecker("BeamWaist", 1e-7, 10, "m"))
            .AddAttribute("DivergenceAngle",
                          "The angle from the axis in degrees at which the far field's power is "
                          "down to 1/e^2, at ReferenceFrequency.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_divergence)),
                          MakeOptionalChecker("DivergenceAngle", 1e-3, 80, "degrees"))
            .AddAttribute("Gain",
                          "The far-field gain in dBi at ReferenceFrequency, after all losses.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_gainDb)),
                          MakeOptionalChecker("Gain", 1, 100, "dBi"))
            .AddAttribute("FocalLength",
                          "In m; negative for a concave lens.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_focalLength)),
                          MakeOptionalChecker("FocalLength", -100, 100, "m"))
            .AddAttribute("SourceSpacing",
                          "From the source to the lens, in m; by default FocalLength. Nearer, the "
                          "beam diverges; farther, it comes to a focus.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_sourceSpacing)),
                          MakeOptionalChecker("SourceSpacing", 1e-7, 100, "m"))
            .AddAttribute("SourceWaist",
                          "The waist of the source's own beam in m. With none, a point source "
                          "fills the lens at every frequency.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_sourceWaist)),
                          MakeOptionalChecker("SourceWaist", 1e-7, 10, "m"))
            .AddAttribute("Material",
                          "What the lens is made of. None loses nothing.",
                          EnumValue(NO_MATERIAL),
                          ThzWatch(EnumAccessor<Material>(&Self::m_material)),
                          MakeEnumChecker(NO_MATERIAL,
                                          "None",
                                          PTFE,
                                          "PTFE",
                                          TPX,
                                          "TPX",
                                          HDPE,
                                          "HDPE",
                                          SILICON,
                                          "Silicon"))
            .AddAttribute("MaterialFile",
                          "A file of optical constants, in place of Material.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&Self::m_materialFile)),
                          MakeStringChecker())
            .AddAttribute("Thickness",
                          "The path through the material in m; by default, a plano-convex lens's "
                          "thickness at its centre.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_thickness)),
                          MakeOptionalChecker("Thickness", 0, 10, "m"))
            .AddAttribute("Reflection",
                          "Whether the material's two faces reflect; false is a perfect coating.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Self::m_reflection)),
                          MakeBooleanChecker())
            .AddAttribute("Absorption",
                          "Whether the material absorbs.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Self::m_absorption)),
                          MakeBooleanChecker())
            .AddAttribute("Truncation",
                          "Whether the rim cuts the beam, which costs power and widens it.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Self::m_truncation)),
                          MakeBooleanChecker())
            .AddAttribute("SideLobes",
                          "Whether the pattern has the rim's side lobes, and a floor whose power "
                          "the beam loses.",
                          BooleanValue(true),
                          ThzWatch(MakeBooleanAccessor(&Self::m_sideLobes)),
                          MakeBooleanChecker())
            .AddAttribute("SideLobeFloor",
                          "That floor in dBi; by default -20, but for a BeamWaist no more than the "
                          "power that misses the lens.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_floorDb)),
                          MakeOptionalChecker("SideLobeFloor", -200, -1, "dBi"));
    return tid;
}

ThzLensAntennaModel::ThzLensAntennaModel()
    : ThzAntennaModel(BEAM)
{
}

ThzLensAntennaModel::~ThzLensAntennaModel() = default;

Ptr<ThzLensAntennaModel>
ThzLensAntennaModel::CreateCeilingLens()
{
    auto lens = CreateObject<ThzLensAntennaModel>();
    lens->SetAttribute("Preset", EnumValue(DIVERGING));
    lens->SetAttribute("Polarization", EnumValue(RIGHT_CIRCULAR));
    lens->SetDirection(Vector(0, 0, -1));
    return lens;
}

Ptr<ThzLensAntennaModel>
ThzLensAntennaModel::CreateUserLens(Ptr<const MobilityModel> accessPoint)
{
    auto lens = CreateCeilingLens();
    lens->SetAttribute("Preset", EnumValue(COLLIMATING));
    lens->SetDirection(Vector(0, 0, 1));
    lens->Track(accessPoint);
    return lens;
}

} // namespace ns3
