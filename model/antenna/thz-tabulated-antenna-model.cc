// SPDX-License-Identifier: GPL-2.0-only

#include "thz-tabulated-antenna-model.h"

#include "antenna/pattern-table.h"
#include "core/optional-number.h"

#include "ns3/string.h"

#include <algorithm>

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzTabulatedAntennaModel);

TypeId
ThzTabulatedAntennaModel::GetTypeId()
{
    using Self = ThzTabulatedAntennaModel;
    static TypeId tid =
        TypeId("ns3::ThzTabulatedAntennaModel")
            .SetParent<ThzAntennaModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "File",
                "A table of gain against angle, and optionally frequency; or a pattern from CST, "
                "HFSS, FEKO or Remcom, or in the MSI or NSMA format.",
                StringValue(""),
                ThzWatch(MakeStringAccessor(&Self::SetFile, &Self::GetFile)),
                MakeStringChecker())
            .AddAttribute("Boresight",
                          "The antenna's axis in a file over theta and phi, where theta is from z.",
                          VectorValue({0, 0, 1}),
                          ThzWatch(MakeVectorAccessor(&Self::m_boresight)),
                          MakeVectorChecker())
            .AddAttribute("GainOffset",
                          "Added to every gain in the file, in dB: a normalised pattern's peak.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_offsetDb)),
                          MakeThzRangeChecker("GainOffset", -200, 200, "dB"))
            .AddAttribute("FillGain",
                          "The gain in dBi at the angles that the file leaves out. With none, "
                          "such a file is refused.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_fillDb)),
                          MakeOptionalChecker("FillGain", -200, 0, "dBi"));
    return tid;
}

ThzTabulatedAntennaModel::ThzTabulatedAntennaModel() = default;

ThzTabulatedAntennaModel::~ThzTabulatedAntennaModel() = default;

void
ThzTabulatedAntennaModel::SetFile(std::string path)
{
    m_table = path.empty() ? nullptr : std::make_unique<PatternTable>(ReadPatternFile(path));
    m_file = std::move(path);
}

std::string
ThzTabulatedAntennaModel::GetFile() const
{
    return m_file;
}

void
ThzTabulatedAntennaModel::DoPrepare()
{
    if (!m_table)
    {
        Fail("ThzTabulatedAntennaModel needs a File");
    }
    if (const std::string gap = m_table->DescribeGap(); !gap.empty() && !IsGiven(m_fillDb))
    {
        Fail(m_file, ": the pattern has a gap in ", gap, "; add rows, or set FillGain");
    }
    m_table->SetBoresight(ToVec3(m_boresight));
    if (const auto peak = m_table->FindPeakOffAxis())
    {
        WarnOnce(
            "peak of " + m_file,
            Text(m_file,
                 ": the beam is far from the axis that is aimed; to aim the beam, set Boresight=",
                 ToVector(*peak)));
    }
    if (m_offsetDb == 0 && m_table->IsNormalised())
    {
        WarnOnce("level of " + m_file,
                 m_file + ": holds relative levels, not dBi; set GainOffset so that the peak has "
                          "its true gain");
    }
}

void
ThzTabulatedAntennaModel::DoCheckCarrier(const Carrier& carrier) const
{
    const auto& known = m_table->GetFrequencies();
    if (known.size() > 1 && (carrier.frequency < known.front() * (1 - 1e-6) ||
                             carrier.frequency > known.back() * (1 + 1e-6)))
    {
        Fail(m_file,
             ": no pattern at ",
             FormatFrequency(carrier.frequency),
             "; the file covers ",
             FormatFrequency(known.front()),
             " to ",
             FormatFrequency(known.back()));
    }
}

double
ThzTabulatedAntennaModel::DoGetGain(const Vector& direction, double frequency) const
{
    const double fillDb = GivenOr(m_fillDb, 0) - m_offsetDb;
    return FromDb(m_table->GetGainDb(ToVec3(direction), frequency, fillDb) + m_offsetDb);
}

std::pair<double, double>
ThzTabulatedAntennaModel::DoGetOutline(double frequency) const
{
    const BeamShape shape = m_table->GetShape(frequency);
    return {shape.width,
            std::max(shape.floor * FromDb(m_offsetDb), FromDb(GivenOr(m_fillDb, -200)))};
}

double
ThzTabulatedAntennaModel::DoGetResolution() const
{
    return m_table->GetResolution();
}

} // namespace ns3
