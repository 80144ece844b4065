// SPDX-License-Identifier: GPL-2.0-only

#include "channel/air-layers.h"

#include "core/message.h"

#include "ns3/string.h"

namespace ns3::thz
{

namespace
{

/** Vapour thins by 1/e in 2 km, so over this climb its mean is 5 % under that at the start. */
constexpr double GREATEST_CLIMB = 200;

} // namespace

Ptr<const ThzMedium>
AirLayers::Reset(const Ptr<ThzMedium>& medium, const Ptr<ThzScene>& scene)
{
    const double altitude = scene ? scene->GetBounds().zMin : 0;
    if (medium == m_medium && medium->GetRevision() == m_revision && altitude == m_altitude)
    {
        return m_uniform;
    }
    m_uniform = medium->GetMeanAlong({0, 0, altitude}, {0, 0, altitude});
    m_medium = medium;
    m_revision = medium->GetRevision();
    m_altitude = altitude;
    m_layers = DynamicCast<ThzLayeredAtmosphere>(medium);

    StringValue model("None");
    if (DynamicCast<ThzAtmosphere>(medium))
    {
        medium->GetAttribute("AbsorptionModel", model);
    }
    m_greatestClimb = model.Get() == "None" ? HUGE_VAL : GREATEST_CLIMB;
    return m_uniform;
}

void
AirLayers::WarnOfClimb(double climb) const
{
    m_greatestClimb = HUGE_VAL;
    WarnOnce("climb",
             Text("a link climbs ",
                  climb,
                  " m, but ThzAtmosphere is uniform, so it absorbs too much; the medium "
                  "ns3::ThzLayeredAtmosphere thins with altitude"));
}

std::vector<double>
AirLayers::GetFields(const ThzEnd& tx,
                     const ThzEnd& rx,
                     const std::vector<double>& frequencies) const
{
    if (!m_layers)
    {
        CheckClimb(tx, rx);
        return std::vector<double>(frequencies.size(), 1);
    }
    const double distance = CalculateDistance(tx.position, rx.position);
    std::vector<double> fields =
        m_layers->GetMeanAlong(tx.position, rx.position)->GetAbsorption(frequencies);
    for (double& field : fields)
    {
        field = std::exp(-0.5 * field * distance);
    }
    return fields;
}

void
AirLayers::Apply(const ThzEnd& tx,
                 const ThzEnd& rx,
                 double frequency,
                 std::vector<ThzPath>& paths) const
{
    const double passed = Square(GetFields(tx, rx, {frequency})[0]);
    for (ThzPath& path : paths)
    {
        path.gain *= passed;
        path.absorption *= passed;
    }
}

void
AirLayers::Apply(const ThzEnd& tx,
                 const ThzEnd& rx,
                 const std::vector<double>& frequencies,
                 std::vector<Complex>& transfer) const
{
    const std::vector<double> fields = GetFields(tx, rx, frequencies);
    for (size_t i = 0; i < transfer.size(); ++i)
    {
        transfer[i] *= fields[i];
    }
}

} // namespace ns3::thz
