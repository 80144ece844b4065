// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_CARRIERS_H
#define THZ_FIELD_CARRIERS_H

#include "antenna/aperture.h"
#include "core/simd.h"

#include "ns3/thz-material.h"
#include "ns3/thz-medium.h"

#include <array>
#include <memory>

namespace ns3::thz
{

using Lanes = std::array<double, LANES>; //!< one value for each carrier

/** A complex value for each carrier, laid out for vector instructions. */
struct Phasors
{
    Lanes re; //!< real parts
    Lanes im; //!< imaginary parts

    /** @return one value */
    THZ_INLINE Phasor operator[](int i) const
    {
        return {re[i], im[i]};
    }

    /** Set one value. */
    THZ_INLINE void Set(int i, Phasor value)
    {
        re[i] = value.re;
        im[i] = value.im;
    }
};

/** A range of frequencies, and the coordinate x that runs from -1 to 1 over it. */
struct Interval
{
    double low;  //!< Hz
    double high; //!< Hz

    /** @return the frequency at x = 0 */
    double Centre() const
    {
        return 0.5 * (low + high);
    }

    /** @return dx / df */
    double Scale() const
    {
        return high > low ? 2 / (high - low) : 0;
    }

    /** @return the frequencies at some x */
    Lanes At(const Lanes& x) const;
};

/** A material at the carriers. */
struct Optics
{
    const ThzMaterial* material; //!< whose
    Phasors index;               //!< over the medium's
    Phasors chirality;           //!< over the medium's index
    double thickness;            //!< m; 0 is opaque
    double heightStdDev;         //!< m
    double correlationLength;    //!< m
    double rippleDelay;          //!< s; echoes and rotation repeat over no less than its inverse
    bool chiral;                 //!< the chirality is not 0
    mutable bool rangeChecked;   //!< the correlation length was compared with the wavelength
};

/** A few frequencies that are worked on at once, with the medium and the materials there. */
class Carriers
{
  public:
    /** @param frequencies in Hz; unused lanes repeat another */
    Carriers(const ThzMedium& medium, const Lanes& frequencies);

    /** @return a material's constants, which live as long as this object */
    const Optics& GetOptics(const ThzMaterial& material) const;

    /** @return one carrier */
    Carrier operator[](int i) const
    {
        return {frequency[i], wavelength[i]};
    }

    Lanes frequency;  //!< Hz
    Lanes wavelength; //!< in the medium, m
    Lanes wavenumber; //!< in the medium, rad/m
    Phasors rotation; //!< what the right-hand wave adds to the wavenumber, and the left takes
    bool chiral;      //!< the rotation is not 0
    int longest;      //!< the carrier with the longest wavelength

  private:
    Lanes m_index;                                         //!< the medium's
    mutable std::vector<std::unique_ptr<Optics>> m_optics; //!< the materials asked for so far
};

/** @return the same frequency in every lane */
Lanes Repeat(double frequency);

/** @return the medium's refractive index, which must be positive and finite */
double GetCheckedIndex(const ThzMedium& medium, double frequency);

} // namespace ns3::thz

#endif // THZ_FIELD_CARRIERS_H
