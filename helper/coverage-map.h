// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_COVERAGE_MAP_H
#define THZ_HELPER_COVERAGE_MAP_H

#include "helper/link-setup.h"

#include <memory>

namespace ns3::thz
{

/** A transmitter of a map. */
struct AccessPoint
{
    std::string name;          //!< any text
    Vector position;           //!< m
    double power{1};           //!< W
    std::optional<Vector> aim; //!< the point that it faces; if empty, LinkOptions decide
};

/** Equal cells on a level rectangle, counted along x first. */
struct MapGrid
{
    double xMin{0};      //!< m
    double yMin{0};      //!< m
    double xMax{0};      //!< m
    double yMax{0};      //!< m
    double height{1};    //!< z of the receivers, m
    uint32_t columns{0}; //!< cells along x
    uint32_t rows{0};    //!< cells along y

    size_t GetSize() const;              //!< @return the number of cells
    Vector GetCentre(size_t cell) const; //!< @return where a cell's receiver is
};

/** What to map. */
struct MapOptions
{
    LinkOptions link;                      //!< what all links share
    std::vector<AccessPoint> accessPoints; //!< at least one
    MapGrid grid;                          //!< the receivers
    bool interference{true};               //!< whether all access points send in one band
    double minRate{1e9};                   //!< a link below this is out, bit/s
    uint32_t blockers{0};                  //!< people on the floor
    MapGrid people;                        //!< where their feet may be; its cells are not used
    uint32_t trials{20};                   //!< random placings of them
};

/** One receiver's results. Ratios are linear. It holds doubles alone, to be sent between ranks. */
struct MapCell
{
    double server{-1};        //!< the index of the strongest access point, or -1 if none is heard
    double gain{0};           //!< from the server
    double power{0};          //!< received from it, W
    double snr{0};            //!< without interference
    double sinr{0};           //!< with it
    double capacity{0};       //!< by water-filling, bit/s
    double flatCapacity{0};   //!< bit/s
    double radioRate{0};      //!< bit/s
    double radioOutage{0};    //!< the share of trials with a radio rate under minRate
    double capacityOutage{0}; //!< likewise for the capacity
};

/**
 * Computes a map's cells on several threads. A cell's result depends on the options and on
 * ns-3's seed and run alone, so any division of the work gives the same map.
 */
class CoverageMap
{
  public:
    /** Is told, a few times a second and on the calling thread, what share of the work is done. */
    using Progress = std::function<void(double share)>;

    /** Set up one thread's objects, and place the blockers. Throws ThzError on bad options. */
    explicit CoverageMap(MapOptions options);
    ~CoverageMap();

    /** Set up one more thread. It must share no object with the others, not even a default. */
    void AddThread();

    /** @return the cells first, first + stride, ... */
    std::vector<MapCell> Compute(size_t first = 0,
                                 size_t stride = 1,
                                 const Progress& progress = nullptr);

    /**
     * @return whether a point counts as floor: it is in no solid and, unless the grid has no floor
     *         anywhere, has a face below it
     */
    bool IsFloor(const Vector& point) const;

  private:
    class Worker;

    /** @return whether there is a face under a point */
    bool HasFaceBelow(const Vector& point) const;

    /** Draw where the blockers stand in each trial. */
    void PlaceBlockers();

    MapOptions m_options;                           //!< what to map
    bool m_hasGround{false};                        //!< whether any cell has a face below it
    std::vector<Vector> m_feet;                     //!< of the blockers, trial after trial
    std::vector<std::unique_ptr<Worker>> m_workers; //!< one for each thread
};

} // namespace ns3::thz

#endif // THZ_HELPER_COVERAGE_MAP_H
