// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_LENS_MATERIAL_H
#define THZ_ANTENNA_LENS_MATERIAL_H

#include "antenna/aperture.h"
#include "io/optical-table.h"
#include "thz-lens-antenna-model.h"

#include <optional>

namespace ns3::thz
{

/** What a lens is made of, and the power that this costs. */
class LensMaterial
{
  public:
    /** A plano-convex lens, in m. */
    struct Shape
    {
        double diameter;    //!< of the rim
        double focalLength; //!< sets the thickness if that is not given
        double thickness;   //!< at the centre, or NaN
    };

    /** Shares of the power that pass. */
    struct Transmittance
    {
        double faces{1}; //!< both faces, at normal incidence and with no echo between them
        double bulk{1};  //!< the thickness
    };

    /** Take the constants from the file, or if that is empty from the built-in material. */
    LensMaterial(ThzLensAntennaModel::Material material, const std::string& file);

    /** @return what passes through a lens of this material */
    Transmittance GetTransmittance(const Shape& shape, const Carrier& carrier) const;

  private:
    std::optional<Complex> m_index;      //!< of a built-in material, at all frequencies
    std::optional<OpticalTable> m_table; //!< from a file
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_LENS_MATERIAL_H
