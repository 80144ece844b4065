// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SURFACE_GENERATOR_H
#define THZ_SURFACE_GENERATOR_H

#include "thz-height-map.h"

#include "ns3/object.h"
#include "ns3/random-variable-stream.h"

namespace ns3
{

/**
 * @ingroup terahertz-surface
 * Makes random surfaces with Gaussian heights and the correlation exp(-r^2 / T^2).
 *
 * Surfaces are not rescaled afterwards. The sigma of a Hu-Tonder surface of side L varies by about
 * 0.9 T / L from one to the next, so take L above 50 T for 5 %. A Wu surface has almost exactly its
 * sigma and T, and is periodic, if its sides are at least 8 T and their numbers of points have no
 * prime factor above 5. Otherwise it is cut from the next such size.
 */
class ThzSurfaceGenerator : public Object
{
  public:
    /** How a surface is made. */
    enum Method
    {
        HU_TONDER, //!< filtered white noise: a piece of an endless surface
        WU,        //!< the exact spectrum with random phases: a periodic surface
    };

    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzSurfaceGenerator();

    /** @return a new surface; throws ThzError if Step does not suit CorrelationLength */
    ThzHeightMap Generate();

    /**
     * @param stream the first stream index to use
     * @return the number of streams taken
     */
    int64_t AssignStreams(int64_t stream);

  private:
    Method m_method{HU_TONDER};          //!< how
    double m_heightStdDev{0};            //!< m
    double m_correlationLength{0};       //!< m
    double m_step{0};                    //!< m, or 0 for the default
    uint32_t m_columns{0};               //!< points along x
    uint32_t m_rows{0};                  //!< points along y
    Ptr<UniformRandomVariable> m_random; //!< the only source of randomness
};

} // namespace ns3

#endif // THZ_SURFACE_GENERATOR_H
