// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_PATTERN_TABLE_H
#define THZ_ANTENNA_PATTERN_TABLE_H

#include "antenna/aperture.h"
#include "antenna/import/pattern-file.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::thz
{

/** The values that a pattern has along one of its coordinates. */
struct PatternAxis
{
    /** A place between two nodes. */
    struct Place
    {
        size_t below{0};   //!< a node
        size_t above{0};   //!< the next
        double share{0};   //!< of the way from one to the other
        bool isGap{false}; //!< the file has no data here
    };

    PatternAxis() = default;

    /** @param values one for each row, in any order */
    explicit PatternAxis(std::vector<double> values);

    /** Treat the values as degrees from low to high, or round a circle, and find the gaps. */
    void SetRange(double low, double high, bool isCircle);

    /** @return the index of a value that the constructor saw */
    size_t IndexOf(double value) const;

    /** @return where a value lies; beyond an end, at that end */
    Place Locate(double value) const;

    std::string name;                            //!< for messages
    std::vector<double> nodes;                   //!< rising
    bool wraps{false};                           //!< the first node follows the last, 360 on
    std::vector<std::pair<double, double>> gaps; //!< open intervals with no data
};

/** Gain in dB on a grid of two angles and frequency, interpolated linearly in all three. */
class PatternTable
{
  public:
    /** @param file what a file holds; throws ThzError unless its samples fill a grid */
    explicit PatternTable(const PatternFile& file);

    /** @param axis the antenna's axis, in the frame of theta and phi; at first z */
    void SetBoresight(const Vec3& axis);

    /** @return whether the gains look normalised, and nothing says that they are over isotropic */
    bool IsNormalised() const;

    /** @return where the peak is in the frame of theta and phi, if the axis is far weaker */
    std::optional<Vec3> FindPeakOffAxis() const;

    /** @return the first range of angles that has no data, in words, or empty */
    std::string DescribeGap() const;

    /** @return the gain towards a unit vector in the antenna's frame, or fillDb in a gap */
    double GetGainDb(const Vec3& direction, double frequency, double fillDb) const;

    BeamShape GetShape(double frequency) const;        //!< @return the pattern's outline
    const std::vector<double>& GetFrequencies() const; //!< @return those in the file, or one 0
    double GetResolution() const;                      //!< @return their least step, or infinity

  private:
    /** @return the sample with its angles within the layout's ranges; throws if they cannot be */
    PatternFile::Sample Fold(PatternFile::Sample sample, const std::string& file) const;

    /** Name the axes, and find their gaps. */
    void SetRanges();

    /** @return the gain towards a unit vector, from a horizontal and a vertical cut */
    double CombineCuts(const Vec3& direction, double frequency, double fillDb) const;

    /** @return the direction of a node, in the frame of theta and phi */
    Vec3 GetDirection(size_t polar, size_t circular) const;

    /** Give each pole one value at all bearings, and throw if any other node has none. */
    void Complete(const std::string& file);

    /** @return the index in m_gainsDb of a node */
    size_t Cell(size_t frequency, size_t polar, size_t circular) const;

    /** @return the gain at two angles */
    double Interpolate(double polar, double circular, double frequency, double fillDb) const;

    /** @return the outline at one of the file's frequencies */
    BeamShape FindShape(size_t frequency) const;

    PatternFile::Layout m_layout;    //!< what the angles are
    bool m_isRelative;               //!< as in the file
    Vec3 m_ahead{0, 0, 1};           //!< the antenna's x, in the frame of theta and phi
    Vec3 m_left{1, 0, 0};            //!< its y
    Vec3 m_up{0, 1, 0};              //!< its z
    double m_leastDb{0};             //!< of all gains
    PatternAxis m_frequency;         //!< Hz
    PatternAxis m_polar;             //!< theta or elevation
    PatternAxis m_circular;          //!< phi, azimuth or a cut's angle
    std::vector<double> m_gainsDb;   //!< by Cell()
    std::vector<BeamShape> m_shapes; //!< at each frequency
    double m_resolution{FAR};        //!< Hz
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_PATTERN_TABLE_H
