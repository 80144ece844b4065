// SPDX-License-Identifier: GPL-2.0-only

#include "channel/array-links.h"

#include "channel/access.h"
#include "core/message.h"

#include "ns3/boolean.h"
#include "ns3/log.h"
#include "ns3/object-factory.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzPhasedArraySpectrumPropagationLossModel");

namespace
{

/** A moving end's rays are found at the points of a lattice with this step, in m. */
constexpr double STEP = 2e-3;

/** @return the centres of some bands, moved so that their middle is at a carrier if that is not 0
 */
std::vector<double>
GetFrequencies(const SpectrumModel* bands, double carrier)
{
    if (!bands)
    {
        return {carrier};
    }
    const double shift =
        carrier > 0 ? carrier - (bands->Begin()->fc + (bands->End() - 1)->fc) / 2 : 0;
    std::vector<double> frequencies;
    for (auto band = bands->Begin(); band != bands->End(); ++band)
    {
        frequencies.push_back(band->fc + shift);
    }
    return frequencies;
}

} // namespace

ArrayLinks&
Use(const std::unique_ptr<ArrayLinks>& links)
{
    if (!links)
    {
        Fail("a terahertz model for ns-3's arrays was used after Dispose");
    }
    return *links;
}

ArrayLinks::ArrayLinks()
{
    SetModel(nullptr);
}

void
ArrayLinks::SetModel(Ptr<ThzSpectrumPropagationLossModel> model)
{
    m_model = model
                  ? model
                  : CreateObjectWithAttributes<ThzSpectrumPropagationLossModel>("DiffuseFading",
                                                                                BooleanValue(true));
    m_revision = 0;
}

void
ArrayLinks::Refresh()
{
    const Ptr<ThzScene> scene = m_model->GetScene();
    const uint64_t revision = std::max({m_model->GetRevision(),
                                        m_model->GetMedium()->GetRevision(),
                                        scene ? scene->GetRevision() : 0});
    m_newScreens.clear();
    m_newReflectors.clear();
    if (scene)
    {
        scene->GetScreens(m_newScreens);
        scene->GetReflectors(m_newReflectors);
    }
    if (revision == m_revision && m_newScreens == m_screens && m_newReflectors == m_reflectors)
    {
        return;
    }
    m_entries.clear();
    m_index.clear();
    m_bytes = 0;
    m_revision = revision;
    m_screens = m_newScreens;
    m_reflectors = m_newReflectors;

    UintegerValue limit;
    BooleanValue reuses(true);
    BooleanValue fades;
    StringValue diffuse;
    m_model->GetAttribute("CacheLimit", limit);
    m_model->GetAttributeFailSafe("Reuse", reuses);
    m_model->GetAttribute("DiffuseFading", fades);
    m_model->GetAttribute("DiffuseModel", diffuse);
    m_limit = limit.Get();
    m_reuses = reuses.Get();
    m_reciprocal = !m_model->GetMedium()->GetPlaneWaves({1, 0, 0});
    if (scene && !fades.Get() && diffuse.Get() != "None")
    {
        WarnOnce("arrays without fading",
                 "ns-3's arrays need a phase for each ray, so with DiffuseFading off they get no "
                 "diffuse power; turn it on, or set DiffuseModel to None");
    }
}

void
ArrayLinks::Trim()
{
    Entry& newest = m_entries.front();
    m_bytes -= newest.bytes;
    newest.bytes = newest.link.GetBytes();
    m_bytes += newest.bytes;
    for (; m_bytes > m_limit && m_entries.size() > 1; m_entries.pop_back())
    {
        m_bytes -= m_entries.back().bytes;
        m_index.erase(m_entries.back().key);
    }
}

ArrayLinks::Found
ArrayLinks::Find(const Station& tx, const Station& rx, const SpectrumModel* bands, double carrier)
{
    if (!tx.mobility || !rx.mobility || !tx.array || !rx.array)
    {
        Fail("a channel for ns-3's arrays needs a mobility model and a PhasedArrayModel on every "
             "PHY; for other antennas, make the channel with ThzChannelHelper::Create");
    }
    if (bands && bands->GetNumBands() == 0)
    {
        Fail("a signal between arrays has no bands; allowed: one or more");
    }
    Refresh();
    const bool reversed = m_reciprocal && rx.array->GetId() < tx.array->GetId();
    const Station* const stations[] = {reversed ? &rx : &tx, reversed ? &tx : &rx};
    Inputs inputs{{}, {}, carrier, false};
    std::array<Vec3, 2> offsets;
    for (const int side : {0, 1})
    {
        const Vec3 position = ToVec3(stations[side]->mobility->GetPosition());
        const bool moves = m_reuses && ToVec3(stations[side]->mobility->GetVelocity()) != Vec3{};
        inputs.places[side] = moves ? STEP * Vec3{std::round(position.x / STEP),
                                                  std::round(position.y / STEP),
                                                  std::round(position.z / STEP)}
                                    : position;
        inputs.signatures[side] = GetSignature(*stations[side]->array);
        inputs.moves = inputs.moves || moves;
        offsets[side] = position - inputs.places[side];
    }

    const Key key{stations[0]->array->GetId(),
                  stations[1]->array->GetId(),
                  bands ? bands->GetUid() : 0};
    if (const auto known = m_index.find(key); known != m_index.end())
    {
        const Inputs& old = known->second->inputs;
        m_entries.splice(m_entries.begin(), m_entries, known->second);
        if (std::tie(old.places, old.signatures, old.carrier, old.moves) ==
            std::tie(inputs.places, inputs.signatures, inputs.carrier, inputs.moves))
        {
            Trim();
            return {m_entries.front().link, m_entries.front().serial, reversed, offsets};
        }
        m_bytes -= m_entries.front().bytes;
        m_entries.pop_front();
        m_index.erase(known);
    }
    ArrayLink link(ChannelAccess::GetPropagation(*m_model),
                   *m_model->GetMedium(),
                   {{{inputs.places[0], Ports(*stations[0]->array)},
                     {inputs.places[1], Ports(*stations[1]->array)}}},
                   GetFrequencies(bands, carrier),
                   inputs.moves ? STEP : 0);
    NS_LOG_INFO("the link from " << ToVector(inputs.places[0]) << " to "
                                 << ToVector(inputs.places[1]) << " has " << link.GetRays().size()
                                 << " rays");
    m_index[key] = m_entries.insert(m_entries.begin(), {key, inputs, std::move(link), ++m_made, 0});
    Trim();
    return {m_entries.front().link, m_made, reversed, offsets};
}

} // namespace ns3::thz
