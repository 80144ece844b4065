// SPDX-License-Identifier: GPL-2.0-only

#include "thz-phased-array-spectrum-propagation-loss-model.h"

#include "channel/array-links.h"
#include "core/compat.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/pointer.h"

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzPhasedArraySpectrumPropagationLossModel);

namespace
{

using ArrayModel = ThzPhasedArraySpectrumPropagationLossModel;

using Response = ArrayLinks::Response;

/** @return the signal with its channel matrix, which holds the root of the PSD, and its precoded
 * power */
template <typename Parameters>
auto
ReceiveWithPorts(const Parameters& params, const Response& response)
{
    const auto received = params.Copy();
    using Matrix = std::decay_t<decltype(*params.precodingMatrix)>;
    const auto matrix = Create<Matrix>(response.rxPorts, response.txPorts, response.bands);
    const auto& precoder = params.precodingMatrix;
    if (precoder &&
        (precoder->GetNumRows() != response.txPorts || precoder->GetNumPages() != response.bands))
    {
        Fail("a precoding matrix has ",
             precoder->GetNumRows(),
             " rows and ",
             precoder->GetNumPages(),
             " pages; the signal has ",
             response.txPorts,
             " ports and ",
             response.bands,
             " bands");
    }
    received->psd = params.psd->Copy();
    for (size_t band = 0; band < response.bands; ++band)
    {
        const double size = std::sqrt((*params.psd)[band]);
        double power = 0;
        for (size_t rx = 0; rx < response.rxPorts; ++rx)
        {
            for (size_t stream = 0; stream < (precoder ? precoder->GetNumCols() : 1); ++stream)
            {
                Complex sum = 0;
                for (size_t tx = 0; tx < response.txPorts; ++tx)
                {
                    const Complex field = (*matrix)(rx, tx, band) = size * response(rx, tx, band);
                    sum += field * (precoder ? (*precoder)(tx, stream, band)
                                             : 1 / std::sqrt(response.txPorts));
                }
                power += std::norm(sum);
            }
        }
        (*received->psd)[band] = power;
    }
    received->spectrumChannelMatrix = matrix;
    return received;
}

/** @return what this release's interface returns */
template <typename Array, typename Parameters>
auto
Receive(const Parameters& params, const Response& response)
{
    if constexpr (HAS_PORTS<Array>)
    {
        return ReceiveWithPorts(params, response);
    }
    else
    {
        const Ptr<SpectrumValue> psd = params.psd->Copy();
        auto value = psd->ValuesBegin();
        for (const Complex& field : response.fields)
        {
            *value++ *= Min(1, Square(field.real()) + Square(field.imag()));
        }
        return psd;
    }
}

} // namespace

TypeId
ThzPhasedArraySpectrumPropagationLossModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzPhasedArraySpectrumPropagationLossModel")
            .SetParent<PhasedArraySpectrumPropagationLossModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<ArrayModel>()
            .AddAttribute("PathModel",
                          "The model whose medium, scene and attributes give the paths. By default "
                          "a new one, with DiffuseFading on.",
                          PointerValue(),
                          MakePointerAccessor(&ArrayModel::SetPathModel, &ArrayModel::GetPathModel),
                          MakePointerChecker<ThzSpectrumPropagationLossModel>())
            .AddAttribute("CarrierFrequency",
                          "Where the middle of each signal's bands really is, in Hz, for PHYs that "
                          "refuse terahertz carriers. 0 takes the bands as they are.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ArrayModel::m_carrier),
                          MakeThzRangeChecker("CarrierFrequency", 0, 1e14, "Hz"));
    return tid;
}

ThzPhasedArraySpectrumPropagationLossModel::ThzPhasedArraySpectrumPropagationLossModel()
    : m_links(std::make_unique<ArrayLinks>())
{
}

ThzPhasedArraySpectrumPropagationLossModel::~ThzPhasedArraySpectrumPropagationLossModel() = default;

void
ThzPhasedArraySpectrumPropagationLossModel::DoDispose()
{
    m_links = nullptr;
    PhasedArraySpectrumPropagationLossModel::DoDispose();
}

void
ThzPhasedArraySpectrumPropagationLossModel::SetPathModel(Ptr<ThzSpectrumPropagationLossModel> model)
{
    Use(m_links).SetModel(model);
}

Ptr<ThzSpectrumPropagationLossModel>
ThzPhasedArraySpectrumPropagationLossModel::GetPathModel() const
{
    return Use(m_links).GetModel();
}

ArrayModel::Received
ThzPhasedArraySpectrumPropagationLossModel::DoCalcRxPowerSpectralDensity(
    Ptr<const SpectrumSignalParameters> params,
    Ptr<const MobilityModel> a,
    Ptr<const MobilityModel> b,
    Ptr<const PhasedArrayModel> aArray,
    Ptr<const PhasedArrayModel> bArray) const
{
    return Receive<PhasedArrayModel>(*params,
                                     Use(m_links).GetResponse({PeekPointer(a), PeekPointer(aArray)},
                                                              {PeekPointer(b), PeekPointer(bArray)},
                                                              *params->psd->GetSpectrumModel(),
                                                              m_carrier));
}

int64_t
ThzPhasedArraySpectrumPropagationLossModel::DoAssignStreams(int64_t stream)
{
    return GetPathModel()->AssignStreams(stream);
}

} // namespace ns3
