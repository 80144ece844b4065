// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_BAND_SUM_H
#define THZ_BAND_BAND_SUM_H

#include "band/diffuse-shares.h"
#include "band/field-fit.h"

namespace ns3::thz
{

/** Sums responses into bands: the mean of |H(f)|^2, plus the diffuse power. It keeps only memory.
 */
class BandSum
{
  public:
    /**
     * Add a span's share to the gain of each band.
     * @param coherent gets the same without the diffuse power, unless it is null
     */
    void Add(const ThzMedium& medium,
             Span& span,
             const SpanResponse& response,
             double* gain,
             double* coherent);

  private:
    /**
     * Set the sub-bands whose centres lie in an interval to the mean of |sum of the rays|^2. Call
     * it for adjoining intervals in rising order.
     * @param rays fitted over that interval
     * @param isLast whether the interval ends the span
     */
    void SetRays(const Interval& interval, const FittedField* rays, size_t count, bool isLast);

    /** Add each sub-band's share to its band, up to a gain of 1. */
    void AddTo(double* gain) const;

    const SubBands* m_subBands{nullptr}; //!< the group
    size_t m_done{0};                    //!< the sub-bands that have their rays
    std::vector<double> m_power;         //!< for each sub-band
    CoherentSumMemory m_memory;          //!< for SumCoherently()
};

/** @return how finely a response needs the bands cut, with so many sub-bands in each segment */
Resolution GetResolution(const SpanResponse& response, double inSegment);

/** @return the diffuse shares, from the gains with and without diffuse power */
DiffuseShares GetDiffuseShares(const std::vector<double>& gain,
                               const std::vector<double>& coherent);

/** Add diffuse power, which may be empty, to coherent gains. @return its shares */
DiffuseShares AddDiffuse(const std::vector<double>& diffuse, std::vector<double>& gain);

/** @return the greatest of some values, or 0 */
double GetGreatest(const double* values, size_t count);

/** Multiply values by gains and by a common factor. */
void ApplyGains(const double* gain, double factor, size_t count, double* values);

} // namespace ns3::thz

#endif // THZ_BAND_BAND_SUM_H
