// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_OPTICAL_TABLE_H
#define THZ_IO_OPTICAL_TABLE_H

#include "core/math.h"

#include <atomic>
#include <complex>
#include <memory>
#include <string>
#include <vector>

namespace ns3::thz
{

constexpr double VACUUM_PERMITTIVITY = 8.8541878128e-12; //!< F/m

/**
 * Optical constants against frequency: a table of n and alpha or k, or a file from
 * refractiveindex.info (doc/files.md). Linear between the rows.
 */
class OpticalTable
{
  public:
    /** One quantity against frequency. */
    struct Curve
    {
        std::vector<double> frequencies; //!< Hz, rising
        std::vector<double> values;      //!< one for each frequency

        /** @return the value, which is held beyond the ends */
        double At(double frequency) const;

        /** @return the least distance between the rows that span a range, or infinity */
        double GetSpacing(double fMin, double fMax) const;
    };

    /** @return the constants in a file, whose content shows its format */
    static OpticalTable FromFile(const std::string& path);

    /** @return the constants in a text, which messages call by the name */
    static OpticalTable FromText(std::string_view text, const std::string& name);

    /**
     * Beyond the range, n and kappa keep their last values, and the first such call warns.
     * Thread-safe; no other call allocates or locks.
     * @return the complex index n - j kappa, with n > 0 and kappa >= 0
     */
    std::complex<double> GetIndex(double frequency) const;

    double GetMinFrequency() const; //!< @return where the data start, in Hz
    double GetMaxFrequency() const; //!< @return where the data end, in Hz

    /** @return the least distance in Hz between the rows that span a range, or infinity */
    double GetSpacing(double fMin, double fMax) const;

  private:
    OpticalTable() = default;

    /** Read a CSV-like text. */
    void ReadColumns(std::string_view text);

    /** Read the YAML of refractiveindex.info. */
    void ReadDatabaseFile(std::string_view text);

    /** Find the range, and refuse data that are far from the terahertz band. */
    void SetRange();

    std::string m_name;                          //!< for messages
    Curve m_index;                               //!< n
    Curve m_loss;                                //!< kappa, or alpha in 1/m
    bool m_lossIsAlpha{false};                   //!< which of the two
    double m_minFrequency{0};                    //!< both curves have started, Hz
    double m_maxFrequency{0};                    //!< neither curve has ended, Hz
    std::shared_ptr<std::atomic<bool>> m_warned; //!< a frequency beyond the range was asked for
};

/** @return the extinction coefficient kappa of a power absorption coefficient in 1/m */
inline double
ExtinctionOf(double alpha, double frequency)
{
    return alpha * LIGHT_SPEED / (4 * PI * frequency);
}

} // namespace ns3::thz

#endif // THZ_IO_OPTICAL_TABLE_H
