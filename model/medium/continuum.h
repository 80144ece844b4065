// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_CONTINUUM_H
#define THZ_MEDIUM_CONTINUUM_H

#include "medium/air.h"

#include <array>
#include <optional>

namespace ns3::thz
{

/**
 * The four smooth terms of absorption. Each is a factor that depends on the air's make-up, times
 * a coefficient that depends on frequency and temperature.
 *
 * With the symbols of LineProfile, and a and b the ratios of N2 and O2, they add up to
 *
 *     water       N x R (P/1013) (296/T) (x C_self (296/T)^n_self + (1 - x) C_foreign)
 *     collisions  N^2 (1 - x) (a (a (1 - x) + 1.143 b) B_n2n2 + b (b (1 - x) + 0.822 a) B_o2o2)
 */
enum ContinuumTerm
{
    WATER_SELF,     //!< water among water
    WATER_FOREIGN,  //!< water among dry air
    NITROGEN_PAIRS, //!< induced in N2 by collisions
    OXYGEN_PAIRS,   //!< induced in O2 by collisions
    CONTINUUM_TERMS //!< how many
};

/** One number for each ContinuumTerm. */
using ContinuumValues = std::array<double, CONTINUUM_TERMS>;

/** @return what turns each coefficient into 1/m */
ContinuumValues GetContinuumFactors(const Air& air);

/** The module's fit: ln(coefficient / nu^2) is a spline in nu, times each of the air's powers. */
struct ContinuumFit
{
    static constexpr double MAX_NU = 360; //!< where the spline ends, 1/cm
    static constexpr size_t NODES = 63;   //!< of a cubic B-spline, evenly spaced in sqrt(nu)
    static constexpr size_t POWERS = 5;   //!< of the air

    /**
     * The term in v lets the built-in model allow for the weak lines that show in hot, thin air.
     * @return 1, u, u^2, u^3 and v, with u = ln(296 K / T) and v = (10 kPa / P)^2 (T / 330 K)^8
     */
    static std::array<double, POWERS> GetPowers(const Air& air);

    /** The four B-splines that are not zero at a position. */
    struct Basis
    {
        /** @param nu in 1/cm, up to MAX_NU */
        explicit Basis(double nu);

        size_t first;                  //!< the first one's node
        std::array<double, 4> weights; //!< their values
    };

    /** @return the fit in a built-in table, with one row for each node */
    static ContinuumFit FromBuiltIn(const std::string& path);

    /** By node, then term, then power. */
    std::array<std::array<std::array<double, POWERS>, CONTINUUM_TERMS>, NODES> coefficients{};
};

/** The water continuum as MT_CKD tabulates it. */
struct WaterContinuumTable
{
    /** Read the columns nu, C_self, C_foreign and n_self. */
    explicit WaterContinuumTable(const std::string& path);

    ValidRange range;             //!< what the table covers
    std::vector<double> nu;       //!< 1/cm, rising
    std::vector<double> self;     //!< cm^2/molecule per 1/cm, at 296 K
    std::vector<double> foreign;  //!< the same
    std::vector<double> exponent; //!< of 296 K / T, for the self term
};

/** Collision-induced absorption against frequency and temperature. */
struct CollisionTable
{
    /** One pair of molecules. */
    struct Pair
    {
        std::vector<double> temperatures;      //!< K, rising
        std::vector<std::vector<double>> rows; //!< for each nu, cm^5 at each temperature
    };

    /** Read a column of frequency, and columns such as n2n2_300K and o2o2_300K. */
    explicit CollisionTable(const std::string& path);

    std::string file;          //!< for messages
    ValidRange range;          //!< what the table covers
    std::vector<double> nu;    //!< 1/cm, rising and positive
    std::array<Pair, 2> pairs; //!< N2 and O2
};

/** Where the coefficients come from: a table if there is one, or else the fit. */
struct ContinuumData
{
    ContinuumFit fit;                         //!< for all four terms
    std::optional<WaterContinuumTable> water; //!< for the first two
    std::optional<CollisionTable> collisions; //!< for the last two
};

/** The coefficients in one air. */
class Continuum
{
  public:
    /** Throws ThzError if a table does not reach the air's temperature. */
    Continuum(const ContinuumData& data, const Air& air);

    /** @return the coefficients at nu in 1/cm, which must be in the range of the data */
    ContinuumValues At(double nu) const;

  private:
    /** Two terms from a table. */
    struct Curves
    {
        std::vector<double> nu;                    //!< rising, or none
        std::array<std::vector<double>, 2> values; //!< at those
    };

    std::array<ContinuumValues, ContinuumFit::NODES> m_nodes{}; //!< of the fit
    Curves m_water;                                             //!< the coefficients
    Curves m_collisions;                                        //!< the coefficients over nu^2
};

} // namespace ns3::thz

#endif // THZ_MEDIUM_CONTINUUM_H
