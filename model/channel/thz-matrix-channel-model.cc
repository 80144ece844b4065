// SPDX-License-Identifier: GPL-2.0-only

#include "thz-matrix-channel-model.h"

#include "antenna/panel.h"
#include "channel/array-links.h"
#include "core/compat.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzMatrixChannelModel);

namespace
{

constexpr size_t MAX_RAYS = 32;
constexpr size_t MAX_VALUES = 1 << 24;  //!< of a matrix
constexpr double NS3_LIGHT_SPEED = 3e8; //!< in the loss model's Doppler term, m/s

uint32_t
GetNodeId(const Ptr<const MobilityModel>& mobility)
{
    const Ptr<Node> node = mobility ? mobility->GetObject<Node>() : nullptr;
    if (!node)
    {
        Fail("ThzMatrixChannelModel needs mobility models that are aggregated to nodes");
    }
    return node->GetId();
}

/** @return each element's factor on a ray, and its polarisation */
std::vector<std::pair<Complex, uint32_t>>
Steer(const Ports& array, const Vec3& direction, double length, double wavelength)
{
    std::vector<std::pair<Complex, uint32_t>> factors(array.places.size());
    for (const Ports::Port& port : array.ports)
    {
        for (const uint32_t element : port.elements)
        {
            const double excess = GetExcessPath(array.places[element], direction, length);
            factors[element] = {std::polar(1.0, -2 * PI * excess / wavelength), port.polarization};
        }
    }
    return factors;
}

} // namespace

TypeId
ThzMatrixChannelModel::GetTypeId()
{
    using Self = ThzMatrixChannelModel;
    static TypeId tid =
        TypeId("ns3::ThzMatrixChannelModel")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("PathModel",
                          "The model whose medium, scene and attributes give the paths. By default "
                          "a new one, with DiffuseFading on.",
                          PointerValue(),
                          MakePointerAccessor(&Self::SetPathModel, &Self::GetPathModel),
                          MakePointerChecker<ThzSpectrumPropagationLossModel>())
            .AddAttribute("Frequency",
                          "The carrier in Hz, at the middle of the signals' bands.",
                          DoubleValue(300e9),
                          MakeDoubleAccessor(&Self::m_frequency),
                          MakeThzRangeChecker("Frequency", 1e9, 1e14, "Hz"));
    return tid;
}

ThzMatrixChannelModel::ThzMatrixChannelModel()
    : m_links(std::make_unique<ArrayLinks>())
{
}

ThzMatrixChannelModel::~ThzMatrixChannelModel() = default;

void
ThzMatrixChannelModel::DoDispose()
{
    m_links = nullptr;
    m_results.clear();
    m_params.clear();
    MatrixBasedChannelModel::DoDispose();
}

void
ThzMatrixChannelModel::SetPathModel(Ptr<ThzSpectrumPropagationLossModel> model)
{
    Use(m_links).SetModel(model);
}

Ptr<ThzSpectrumPropagationLossModel>
ThzMatrixChannelModel::GetPathModel() const
{
    return Use(m_links).GetModel();
}

Ptr<const MatrixBasedChannelModel::ChannelMatrix>
ThzMatrixChannelModel::GetChannel(Ptr<const MobilityModel> aMob,
                                  Ptr<const MobilityModel> bMob,
                                  Ptr<const PhasedArrayModel> aAntenna,
                                  Ptr<const PhasedArrayModel> bAntenna)
{
    const auto found = Use(m_links).Find({PeekPointer(aMob), PeekPointer(aAntenna)},
                                         {PeekPointer(bMob), PeekPointer(bAntenna)},
                                         nullptr,
                                         m_frequency);
    // Each direction has a matrix of its own, since ns-3's Doppler term takes the sender for node s
    const int from = found.reversed;
    const int to = 1 - from;
    const std::pair nodes{GetNodeId(aMob), GetNodeId(bMob)};
    const Vec3 velocities[] = {ToVec3(aMob->GetVelocity()), ToVec3(bMob->GetVelocity())};
    Result& result = m_results[{aAntenna->GetId(), bAntenna->GetId()}];
    if (result.serial == found.serial && ToVec3(result.velocities[0]) == velocities[0] &&
        ToVec3(result.velocities[1]) == velocities[1])
    {
        m_params[GetKey(nodes.first, nodes.second)] = result.params;
        return result.matrix;
    }

    // ns-3 needs one ray at least, and takes a new time for the sign of a new matrix
    const Ports& sender = found.link.GetSide(from).ports;
    const Ports& receiver = found.link.GetSide(to).ports;
    const auto& rays = found.link.GetRays();
    const size_t count = std::clamp<size_t>(rays.size(), 1, MAX_RAYS);
    if (sender.places.size() * receiver.places.size() * MAX_RAYS > MAX_VALUES)
    {
        Fail("ThzMatrixChannelModel has arrays of ",
             sender.places.size(),
             " and ",
             receiver.places.size(),
             " elements; allowed: ",
             MAX_VALUES / MAX_RAYS,
             " pairs. ThzPhasedArraySpectrumPropagationLossModel takes larger ones");
    }
    const auto matrix = Create<ChannelMatrix>();
    const auto params = Create<ChannelParams>();
    const Time now = Simulator::Now();
    matrix->m_generatedTime = params->m_generatedTime = m_lastTime =
        std::max(now, m_lastTime + TimeStep(1));
    matrix->m_antennaPair = {aAntenna->GetId(), bAntenna->GetId()};
    matrix->m_nodeIds = params->m_nodeIds = nodes;
    params->m_delay = params->m_alpha = params->m_D = DoubleVector(count);
    params->m_angle.assign(4, DoubleVector(count));
    Shape(matrix->m_channel, receiver.places.size(), sender.places.size(), count);

    const Ptr<ThzMedium> medium = GetPathModel()->GetMedium();
    const double wavelength = LIGHT_SPEED / (m_frequency * medium->GetRefractiveIndex(m_frequency));
    for (size_t r = 0; r < std::min(count, rays.size()); ++r)
    {
        const Vec3& departure = rays[r].directions[from];
        const Vec3& arrival = rays[r].directions[to];
        const Angles leaving(ToVector(departure));
        const Angles coming(ToVector(arrival));
        params->m_delay[r] = rays[r].length * medium->GetGroupIndex(m_frequency) / LIGHT_SPEED;
        params->m_angle[AOA_INDEX][r] = RadiansToDegrees(coming.GetAzimuth());
        params->m_angle[ZOA_INDEX][r] = RadiansToDegrees(coming.GetInclination());
        params->m_angle[AOD_INDEX][r] = RadiansToDegrees(leaving.GetAzimuth());
        params->m_angle[ZOD_INDEX][r] = RadiansToDegrees(leaving.GetInclination());

        // The loss model adds the delay's phase, and Doppler's since time began, so take both out
        const double closing = Dot(departure, velocities[0]) + Dot(arrival, velocities[1]);
        const double turns =
            m_frequency * (params->m_delay[r] - closing * now.GetSeconds() / NS3_LIGHT_SPEED) +
            (Dot(departure, found.offsets[from]) + Dot(arrival, found.offsets[to])) / wavelength;
        const Complex undo = std::polar(1.0, 2 * PI * turns);
        const auto sent = Steer(sender, departure, rays[r].length, wavelength);
        const auto heard = Steer(receiver, arrival, rays[r].length, wavelength);
        for (size_t u = 0; u < heard.size(); ++u)
        {
            for (size_t s = 0; s < sent.size(); ++s)
            {
                const uint32_t both =
                    found.reversed ? heard[u].second * sender.polarizations + sent[s].second
                                   : sent[s].second * receiver.polarizations + heard[u].second;
                const Phasor field = rays[r].fields[both][0];
                At(matrix->m_channel, u, s, r) =
                    Complex(field.re, field.im) * undo * sent[s].first * heard[u].first;
            }
        }
    }
    CacheAngles(*params, 0);
    result = {found.serial, {ToVector(velocities[0]), ToVector(velocities[1])}, matrix, params};
    m_params[GetKey(nodes.first, nodes.second)] = params;
    return matrix;
}

Ptr<const MatrixBasedChannelModel::ChannelParams>
ThzMatrixChannelModel::GetParams(Ptr<const MobilityModel> aMob, Ptr<const MobilityModel> bMob) const
{
    const auto params = m_params.find(GetKey(GetNodeId(aMob), GetNodeId(bMob)));
    return params == m_params.end() ? nullptr : params->second;
}

} // namespace ns3
