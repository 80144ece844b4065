// SPDX-License-Identifier: GPL-2.0-only

#include "thz-array-antenna-model.h"

#include "antenna/array.h"
#include "core/compat.h"
#include "core/message.h"
#include "core/optional-number.h"
#include "thz-empirical-lens-antenna-model.h"

#include "ns3/boolean.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/uinteger.h"

namespace ns3
{

using namespace thz;

NS_LOG_COMPONENT_DEFINE("ThzArrayAntennaModel");
NS_OBJECT_ENSURE_REGISTERED(ThzArrayAntennaModel);

namespace
{

constexpr uint64_t MAX_ELEMENTS = 16384;
constexpr uint32_t MAX_PHASE_BITS = 16;

} // namespace

TypeId
ThzArrayAntennaModel::GetTypeId()
{
    using Self = ThzArrayAntennaModel;
    static TypeId tid =
        TypeId("ns3::ThzArrayAntennaModel")
            .SetParent<ThzAntennaModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "Rows",
                "The number of elements from bottom to top. The panel has at most 16384 in all.",
                UintegerValue(4),
                ThzWatch(MakeUintegerAccessor(&Self::m_rows)),
                MakeUintegerChecker<uint32_t>(1))
            .AddAttribute("Columns",
                          "The number of elements in a row, which is level and across the normal.",
                          UintegerValue(4),
                          ThzWatch(MakeUintegerAccessor(&Self::m_columns)),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute("Spacing",
                          "From one element to the next, in m; by default half a wavelength at "
                          "ReferenceFrequency.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_spacing)),
                          MakeOptionalChecker("Spacing", 1e-7, 100, "m"))
            .AddAttribute("Normal",
                          "Where the panel and its elements face, as x:y:z. It stays fixed while "
                          "the beam is pointed.",
                          VectorValue(Vector(1, 0, 0)),
                          ThzWatch(MakeVectorAccessor(&Self::m_normal)),
                          MakeVectorChecker())
            .AddAttribute("Element",
                          "The antenna of each element, whose own pointing is not used. By default "
                          "it is isotropic, and the panel also sends backwards.",
                          PointerValue(),
                          ThzWatch(MakePointerAccessor(&Self::m_element)),
                          MakePointerChecker<ThzAntennaModel>())
            .AddAttribute(
                "Steering",
                "Phase shifters, with which the beam squints away from ReferenceFrequency, or "
                "delay lines.",
                EnumValue(PHASE_SHIFT),
                ThzWatch(EnumAccessor<Steering>(&Self::m_steering)),
                MakeEnumChecker(PHASE_SHIFT, "PhaseShift", TRUE_TIME_DELAY, "TrueTimeDelay"))
            .AddAttribute("PhaseBits",
                          "The steering takes 2^PhaseBits steps in a period of ReferenceFrequency. "
                          "0 is exact.",
                          UintegerValue(0),
                          ThzWatch(MakeUintegerAccessor(&Self::m_phaseBits)),
                          MakeUintegerChecker<uint32_t>(0, MAX_PHASE_BITS))
            .AddAttribute(
                "Focus",
                "Whether the beam comes to a focus at the point or the node that it is aimed at.",
                BooleanValue(false),
                ThzWatch(MakeBooleanAccessor(&Self::m_focus)),
                MakeBooleanChecker())
            .AddAttribute("Taper",
                          "How far the weights fall from the panel's middle to the outer rows and "
                          "columns, as a Gaussian, in dB. It lowers the side lobes.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_taperDb)),
                          MakeThzRangeChecker("Taper", 0, 100, "dB"));
    return tid;
}

ThzArrayAntennaModel::ThzArrayAntennaModel()
    : ThzAntennaModel(ARRAY),
      m_isotropic(CreateObject<ThzIsotropicAntennaModel>())
{
}

ThzArrayAntennaModel::~ThzArrayAntennaModel() = default;

void
ThzArrayAntennaModel::DoDispose()
{
    m_element = nullptr;
    NotifyChanged();
    ThzAntennaModel::DoDispose();
}

void
ThzArrayAntennaModel::SetWeights(const std::vector<std::complex<double>>& weights)
{
    double power = 0;
    for (const Complex& weight : weights)
    {
        power += std::norm(weight);
    }
    if (!weights.empty() && !std::isnormal(power))
    {
        Fail("an array's weights have the power ", power, "; allowed: finite, and not all 0");
    }
    m_weights = weights;
    NotifyChanged();
}

uint64_t
ThzArrayAntennaModel::GetRevision() const
{
    // An array is refused as an element, and one that is its own element must not be followed
    return std::max(ThzRevised::GetRevision(),
                    m_element && !dynamic_cast<const ThzArrayAntennaModel*>(PeekPointer(m_element))
                        ? m_element->GetRevision()
                        : 0);
}

Ptr<const ThzAntennaModel>
ThzArrayAntennaModel::GetElement()
{
    if (DynamicCast<ThzArrayAntennaModel>(m_element) ||
        DynamicCast<ThzEmpiricalLensAntennaModel>(m_element))
    {
        Fail("an array's Element is a ",
             m_element->GetInstanceTypeId().GetName(),
             "; allowed: a lens, a horn, a tabulated or isotropic antenna, or your own");
    }
    return m_element ? m_element : m_isotropic;
}

std::vector<Complex>
ThzArrayAntennaModel::GetWeights() const
{
    const size_t count = size_t{m_rows} * m_columns;
    if (!m_weights.empty() && m_weights.size() != count)
    {
        Fail("an array has ",
             m_weights.size(),
             " weights; its ",
             m_rows,
             " Rows and ",
             m_columns,
             " Columns need ",
             count);
    }
    const auto taper = [this](size_t i, size_t side) {
        return side > 1 ? FromDb(-m_taperDb / 2 * Square(2.0 * i / (side - 1) - 1)) : 1;
    };
    std::vector<Complex> weights = m_weights;
    weights.resize(count, 1);
    for (size_t i = 0; i < count; ++i)
    {
        weights[i] *= taper(i / m_columns, m_rows) * taper(i % m_columns, m_columns);
    }
    return weights;
}

void
ThzArrayAntennaModel::DoPrepare()
{
    if (uint64_t{m_rows} * m_columns > MAX_ELEMENTS)
    {
        Fail("an array has ",
             m_rows,
             " Rows and ",
             m_columns,
             " Columns; allowed: ",
             MAX_ELEMENTS,
             " elements in all");
    }
    const double length = m_normal.GetLength();
    if (!(length > 0 && std::isfinite(length)))
    {
        Fail("an array's Normal is ", m_normal, "; allowed: a finite vector that is not zero");
    }
    const double wavelength = LIGHT_SPEED / GetReferenceFrequency();
    const double spacing = GivenOr(m_spacing, wavelength / 2);
    const Panel panel(1 / length * ToVec3(m_normal), m_columns, m_rows, spacing, spacing);
    const Array::Feed feed{GetReferenceFrequency(),
                           m_steering == TRUE_TIME_DELAY,
                           m_phaseBits,
                           m_focus};
    m_array = std::make_unique<Array>(panel, feed, GetWeights(), *GetElement());
    NS_LOG_INFO(m_rows << " x " << m_columns << " elements, " << spacing
                       << " m apart; the far field begins at "
                       << 8 * Square(panel.GetRadius()) / wavelength << " m");

    // An element cannot gather more than what falls on its share of the panel
    const double most = 4 * PI * Square(spacing / wavelength);
    const double gain = m_array->GetElement().GetReferenceGain(panel.normal);
    if (std::min(m_rows, m_columns) > 1 && gain > 1.01 * most)
    {
        WarnOnce(
            Text("array spacing ", spacing, gain),
            Text(
                "an array's elements have ",
                ToDb(gain),
                " dBi, but their Spacing of ",
                spacing,
                " m leaves room for ",
                ToDb(most),
                " dBi; real ones would couple, so the array's gain is too high by the difference"));
    }
}

} // namespace ns3
