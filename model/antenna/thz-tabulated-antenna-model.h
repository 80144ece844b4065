// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TABULATED_ANTENNA_MODEL_H
#define THZ_TABULATED_ANTENNA_MODEL_H

#include "thz-antenna-model.h"

namespace ns3
{

namespace thz
{
class PatternTable;
} // namespace thz

/**
 * @ingroup terahertz-antenna
 * A measured or simulated far-field pattern from a file, over angle and optionally
 * frequency. doc/files.md has the layouts.
 *
 * Gains are interpolated in dB. Out of the plane of a single cut, its two sides blend. Between two
 * cuts, their losses from the peak add in dB, down to the least gain that either has. A cut that
 * covers one side only is mirrored, and so is a pattern that has only phi = 0 and 90 degrees. A
 * gap, which needs FillGain, is a range that the file does not reach, a step over 90 degrees, or a
 * step over 4 times both its neighbours.
 */
class ThzTabulatedAntennaModel : public ThzAntennaModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzTabulatedAntennaModel();
    ~ThzTabulatedAntennaModel() override;

  private:
    void DoPrepare() override;
    void DoCheckCarrier(const thz::Carrier& carrier) const override;
    double DoGetGain(const Vector& direction, double frequency) const override;
    std::pair<double, double> DoGetOutline(double frequency) const override;
    double DoGetResolution() const override;

    /** @param path the pattern's file, which is read now, or empty */
    void SetFile(std::string path);

    /** @return that file's path */
    std::string GetFile() const;

    std::string m_file;                         //!< the pattern's file
    std::unique_ptr<thz::PatternTable> m_table; //!< its content
    Vector m_boresight{0, 0, 1};                //!< the axis in the file's frame
    double m_offsetDb{0};                       //!< added to every gain in the file
    double m_fillDb{0};                         //!< dBi where the file has no data, or NaN
};

} // namespace ns3

#endif // THZ_TABULATED_ANTENNA_MODEL_H
