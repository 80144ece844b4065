// SPDX-License-Identifier: GPL-2.0-only

#include "channel/array-links.h"

#include "channel/access.h"
#include "core/message.h"

#include "ns3/boolean.h"
#include "ns3/log.h"
#include "ns3/object-factory.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzPhasedArraySpectrumPropagationLossModel");

namespace
{

// Where Routes cannot follow a moving end, its rays are found on a lattice of this density, in 1/m
constexpr double PLAIN_DENSITY = 500;
constexpr double SHADOW_DENSITY = 4000; //!< among blockers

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
    if (revision == m_revision)
    {
        return;
    }
    m_entries.clear();
    m_index.clear();
    m_bytes = 0;
    m_revision = revision;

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
    newest.bytes = (newest.link ? newest.link->GetBytes() : 0) +
                   (newest.moving ? newest.moving->GetBytes() : 0);
    m_bytes += newest.bytes;
    for (; m_bytes > m_limit && m_entries.size() > 1; m_entries.pop_back())
    {
        m_bytes -= m_entries.back().bytes;
        m_index.erase(m_entries.back().key);
    }
}

ArrayLinks::Pair
ArrayLinks::Recall(const Station& tx, const Station& rx, const SpectrumModel* bands, double carrier)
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
    const std::array stations{reversed ? &rx : &tx, reversed ? &tx : &rx};
    const Key key{stations[0]->array->GetId(),
                  stations[1]->array->GetId(),
                  bands ? bands->GetUid() : 0};
    const auto [place, isNew] = m_index.try_emplace(key);
    if (isNew)
    {
        place->second = m_entries.emplace(m_entries.begin());
    }
    m_entries.splice(m_entries.begin(), m_entries, place->second);
    Entry& entry = m_entries.front();
    const std::array signatures{GetSignature(*stations[0]->array),
                                GetSignature(*stations[1]->array)};
    if (isNew || signatures != entry.signatures || carrier != entry.carrier ||
        entry.bytes > m_limit)
    {
        m_bytes -= entry.bytes;
        entry = {};
        entry.key = key;
        entry.frequencies = GetFrequencies(bands, carrier);
        const auto [low, high] =
            std::minmax_element(entry.frequencies.begin(), entry.frequencies.end());
        entry.range = Create<SpectrumModel>(Bands{{*low, (*low + *high) / 2, *high}});
        entry.signatures = signatures;
        entry.carrier = carrier;
    }
    return {entry,
            stations,
            {ToVec3(stations[0]->mobility->GetPosition()),
             ToVec3(stations[1]->mobility->GetPosition())},
            reversed};
}

ArrayLinks::Found
ArrayLinks::Find(const Pair& pair)
{
    Propagation& propagation = ChannelAccess::GetPropagation(*m_model);
    std::array<Vec3, 2> places = pair.positions;
    const bool isShadowed = propagation.FindBlockers(places[0], places[1]) > 0;
    double slack = 0;
    for (const int side : {0, 1})
    {
        if (m_reuses && ToVec3(pair.stations[side]->mobility->GetVelocity()) != Vec3{})
        {
            places[side] =
                propagation.Round(places[side], isShadowed ? SHADOW_DENSITY : PLAIN_DENSITY);
            slack = 1 / PLAIN_DENSITY;
        }
    }
    const Vec3& a = places[0];
    const Vec3& b = places[1];
    const uint64_t inputs = Digest(propagation.GetDigest(), {a.x, a.y, a.z, b.x, b.y, b.z, slack});
    Entry& entry = pair.entry;
    if (!entry.link || entry.inputs != inputs)
    {
        const auto visitAll = [&](const FieldVisitor& visit) {
            propagation.VisitFields({ToVector(a)}, {ToVector(b)}, entry.frequencies, visit);
        };
        entry.link.emplace(visitAll,
                           *m_model->GetMedium(),
                           std::array<ArrayLink::Side, 2>{{{a, Ports(*pair.stations[0]->array)},
                                                           {b, Ports(*pair.stations[1]->array)}}},
                           entry.frequencies,
                           slack);
        entry.inputs = inputs;
        entry.serial = ++m_made;
        NS_LOG_INFO("the link from " << ToVector(a) << " to " << ToVector(b) << " has "
                                     << entry.link->GetRays().size() << " rays");
    }
    Trim();
    return {*entry.link,
            entry.serial,
            pair.reversed,
            {pair.positions[0] - a, pair.positions[1] - b}};
}

ArrayLinks::Found
ArrayLinks::Find(const Station& tx, const Station& rx, const SpectrumModel* bands, double carrier)
{
    return Find(Recall(tx, rx, bands, carrier));
}

ArrayLinks::Response
ArrayLinks::GetResponse(const Station& tx,
                        const Station& rx,
                        const SpectrumModel& bands,
                        double carrier)
{
    const Pair pair = Recall(tx, rx, &bands, carrier);
    Entry& entry = pair.entry;
    entry.weights[0].Update(*pair.stations[0]->array);
    entry.weights[1].Update(*pair.stations[1]->array);
    const std::vector<Complex>* fields = nullptr;
    const auto follow = [&](const Routes::Job& job, bool isSwapped) {
        if (!entry.moving || entry.isSwapped != isSwapped)
        {
            entry.moving.emplace(std::array{Ports(*pair.stations[isSwapped]->array),
                                            Ports(*pair.stations[!isSwapped]->array)},
                                 entry.frequencies);
            entry.isSwapped = isSwapped;
        }
        fields =
            &entry.moving->GetResponse(job,
                                       {&entry.weights[isSwapped], &entry.weights[!isSwapped]});
    };
    if (std::is_sorted(entry.frequencies.begin(), entry.frequencies.end()) &&
        ChannelAccess::GetPropagation(*m_model).VisitMoving(pair.positions[0],
                                                            pair.positions[1],
                                                            *entry.range,
                                                            std::cref(follow)))
    {
        Trim();
        const bool reversed = pair.reversed != entry.isSwapped;
        return {*fields,
                entry.moving->GetPorts(reversed).ports.size(),
                entry.moving->GetPorts(!reversed).ports.size(),
                bands.GetNumBands(),
                reversed};
    }
    const Found found = Find(pair);
    return {found.link.GetResponse({entry.weights.data(), &entry.weights[1]}, found.offsets),
            found.link.GetSide(found.reversed).ports.ports.size(),
            found.link.GetSide(!found.reversed).ports.ports.size(),
            bands.GetNumBands(),
            found.reversed};
}

} // namespace ns3::thz
