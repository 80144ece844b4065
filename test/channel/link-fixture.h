// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_CHANNEL_LINK_FIXTURE_H
#define THZ_TEST_CHANNEL_LINK_FIXTURE_H

#include "test/test-case.h"

#include "ns3/boolean.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/string.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-lens-antenna-model.h"
#include "ns3/uinteger.h"

#include <random>

/* What the suites of the loss model share. */

namespace ns3::fixture
{

using Model = ThzSpectrumPropagationLossModel;

constexpr double C = 299792458; //!< m/s

inline double
Db(double ratio)
{
    return 10 * std::log10(ratio);
}

/** A wall's figures; by default the thesis's plaster. */
struct Wall
{
    double sigma{0.088e-3};
    double correlation{2.3e-3};
    double n{1.97};
    double alpha{730};
    double thickness{0};

    Ptr<ThzMaterial> Create() const
    {
        auto material = CreateObject<ThzMaterial>();
        material->SetAttribute("RefractiveIndex", DoubleValue(n));
        material->SetAttribute("AbsorptionCoefficient", DoubleValue(alpha));
        material->SetAttribute("Thickness", DoubleValue(thickness));
        if (sigma > 0)
        {
            material->SetAttribute("HeightStdDev", DoubleValue(sigma));
            material->SetAttribute("CorrelationLength", DoubleValue(correlation));
        }
        return material;
    }
};

/** @return a scene that knows the material "wall" and has no face yet */
inline Ptr<ThzScene>
MakeScene(const Wall& wall)
{
    auto scene = CreateObject<ThzScene>();
    scene->SetMaterial("wall", wall.Create());
    return scene;
}

inline Ptr<ThzScene>
MakeRoom(const Vector& size, const Wall& wall = {})
{
    auto scene = MakeScene(wall);
    scene->AddRoom({0, 0, 0}, size, "wall");
    return scene;
}

/** @return a square in the plane z = 0, centred on the origin */
inline Ptr<ThzScene>
MakeFloor(double side, const Wall& wall = {})
{
    const double h = side / 2;
    auto scene = MakeScene(wall);
    scene->AddPolygon({{-h, -h, 0}, {h, -h, 0}, {h, h, 0}, {-h, h, 0}}, "wall");
    return scene;
}

/** @param settings pairs of an attribute and its value as text */
inline Ptr<Model>
MakeModel(Ptr<ThzScene> scene,
          const std::vector<std::pair<std::string, std::string>>& settings = {},
          const std::string& air = "None")
{
    auto model = CreateObject<Model>();
    model->GetMedium()->SetAttribute("AbsorptionModel", StringValue(air));
    model->SetScene(scene);
    for (const auto& [name, value] : settings)
    {
        model->SetAttribute(name, StringValue(value));
    }
    return model;
}

inline Ptr<MobilityModel>
At(const Vector& position)
{
    auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(position);
    return mobility;
}

/** @return an end with a lens of an ideal waist in m, aimed at a point */
inline ThzEnd
LensAt(const Vector& position, const Vector& aim, double waist)
{
    auto lens = CreateObjectWithAttributes<ThzLensAntennaModel>("BeamWaist", DoubleValue(waist));
    lens->PointAt(aim);
    return {position, lens};
}

inline std::vector<double>
ToValues(Ptr<const SpectrumValue> spectrum)
{
    return {spectrum->ConstValuesBegin(), spectrum->ConstValuesEnd()};
}

/** @return what a model makes of a signal of 1 W/Hz, through ns-3's own interface */
inline std::vector<double>
Send(Ptr<const SpectrumPropagationLossModel> model,
     Ptr<const MobilityModel> a,
     Ptr<const MobilityModel> b,
     Ptr<const SpectrumModel> bands)
{
    auto params = Create<SpectrumSignalParameters>();
    params->psd = Create<SpectrumValue>(bands);
    *params->psd = 1;
    return ToValues(model->CalcRxPowerSpectralDensity(params, a, b));
}

/** @return the summed gain of one kind of path */
inline double
SumOf(const std::vector<ThzPath>& paths, ThzPath::Kind kind)
{
    double sum = 0;
    for (const ThzPath& path : paths)
    {
        sum += path.kind == kind ? path.gain : 0;
    }
    return sum;
}

/** Seeded cases, the same with every standard library. */
struct Dice
{
    explicit Dice(uint32_t seed)
        : engine(seed)
    {
    }

    double operator()(double low, double high)
    {
        return low + (high - low) * (engine() + 0.5) / 4294967296.0;
    }

    double Log(double low, double high)
    {
        return std::exp((*this)(std::log(low), std::log(high)));
    }

    Vector Size()
    {
        return {(*this)(3, 10), (*this)(3, 8), (*this)(2.4, 5)};
    }

    /** @return a point of a room, at least a margin from its walls */
    Vector In(const Vector& size, double margin = 0.3)
    {
        return {(*this)(margin, size.x - margin),
                (*this)(margin, size.y - margin),
                (*this)(margin, size.z - margin)};
    }

    std::mt19937 engine;
};

} // namespace ns3::fixture

#endif // THZ_TEST_CHANNEL_LINK_FIXTURE_H
