// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_ANTENNA_ARRAY_FIXTURE_H
#define THZ_TEST_ANTENNA_ARRAY_FIXTURE_H

#include "test/antenna/antenna-fixture.h"
#include "test/channel/link-fixture.h"

namespace ns3::thz
{

constexpr double F = 300e9;                    //!< Hz
constexpr double WAVELENGTH = LIGHT_SPEED / F; //!< m

/** @return an end with an array of some attributes that is aimed at a point */
template <typename... Parts>
ThzEnd
ArrayAt(const Vector& position, const Vector& aim, const Parts&... attributes)
{
    const auto array = MakeAntenna("Array", attributes...);
    array->PointAt(aim);
    return {position, array};
}

/** @return the places of a panel's elements, in the manual's order, worked out apart from the
 * module */
inline std::vector<Vec3>
GetPlaces(const Vector& centre, const Vec3& normal, int rows, int columns, double spacing)
{
    const Vec3 level = Unit(Cross({0, 0, 1}, normal));
    const Vec3 up = Cross(Unit(normal), level);
    std::vector<Vec3> places;
    for (int row = 0; row < rows; ++row)
    {
        for (int column = 0; column < columns; ++column)
        {
            places.push_back(ToVec3(centre) + spacing * (column - (columns - 1) / 2.0) * level +
                             spacing * (row - (rows - 1) / 2.0) * up);
        }
    }
    return places;
}

/** @return the field of a spherical wave between isotropic ends in a vacuum */
inline Complex
GetGreen(const Vec3& from, const Vec3& to, double frequency)
{
    const double wavelengths = Length(to - from) * frequency / LIGHT_SPEED;
    return std::polar(1 / (4 * PI * wavelengths), -2 * PI * wavelengths);
}

/** @return a model with no air and one polarisation, in open space or over a metal floor at z = 0
 */
inline Ptr<fixture::Model>
MakeVacuum(bool hasFloor = false)
{
    const auto scene = CreateObject<ThzScene>();
    if (hasFloor)
    {
        scene->SetMaterial("mirror", fixture::Wall{0, 0, 1e6, 0}.Create());
        scene->AddPolygon({{-99, -99, 0}, {99, -99, 0}, {99, 99, 0}, {-99, 99, 0}}, "mirror");
    }
    const auto model = fixture::MakeModel(
        scene,
        {{"Polarization", "Te"}, {"Diffraction", "false"}, {"DiffuseModel", "None"}});
    model->SetMedium(MakeMedium("Chiral"));
    return model;
}

/** @return a link's mean gain over a band, in dB */
inline double
GetBandDb(Ptr<const fixture::Model> model,
          const ThzEnd& tx,
          const ThzEnd& rx,
          double centre = F,
          double width = 1e3,
          uint32_t bins = 1)
{
    return ToDb(
        Sum(*model->GetGain(tx, rx, ThzCreateBands(centre - width / 2, centre + width / 2, bins))) /
        bins);
}

} // namespace ns3::thz

#endif // THZ_TEST_ANTENNA_ARRAY_FIXTURE_H
