// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SURFACE_MATERIAL_PRESET_H
#define THZ_SURFACE_MATERIAL_PRESET_H

#include "core/math.h"

#include <atomic>
#include <map>
#include <string>

namespace ns3::thz
{

/** A built-in material: one row of data/materials/built-in.csv. */
struct MaterialPreset
{
    /**
     * Beyond the range n keeps its last value. So does kappa below it; above it, kappa goes on
     * rising. The first such call warns.
     * @return the complex index n - j kappa
     */
    Complex GetIndex(double frequency) const;

    std::string name;                        //!< as users write it
    std::string source;                      //!< where the figures come from
    double minFrequency{0};                  //!< Hz
    double maxFrequency{0};                  //!< Hz
    double a{0};                             //!< P.2040: the real permittivity at 1 GHz
    double b{0};                             //!< its exponent
    double c{0};                             //!< the conductivity at 1 GHz, S/m
    double d{0};                             //!< its exponent
    double index{0};                         //!< a constant n instead of those four, or 0
    double alpha{0};                         //!< the absorption coefficient beside it, 1/m
    double rise{0};                          //!< above the range, kappa goes as f to this power
    double scatteringCoefficient{0};         //!< S
    double heightStdDev{0};                  //!< m
    double correlationLength{0};             //!< m
    mutable std::atomic<bool> warned{false}; //!< a frequency beyond the range was asked for
};

/** @return the built-in materials by name */
const std::map<std::string, MaterialPreset>& GetMaterialPresets();

} // namespace ns3::thz

#endif // THZ_SURFACE_MATERIAL_PRESET_H
