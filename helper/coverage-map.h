// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_COVERAGE_MAP_H
#define THZ_HELPER_COVERAGE_MAP_H

#include "helper/link-setup.h"
#include "helper/placement.h"

#include "ns3/rectangle.h"

#include <memory>

namespace ns3::thz
{

class Ground;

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
    double height{1};    //!< of the receivers: z, or over the terrain; m
    uint32_t columns{0}; //!< cells along x
    uint32_t rows{0};    //!< cells along y

    size_t GetSize() const;              //!< @return the number of cells
    Vector GetCentre(size_t cell) const; //!< @return a cell's centre, at z = height
    Rectangle GetArea() const;           //!< @return the rectangle
};

/** What to map. */
struct MapOptions
{
    LinkOptions link;                      //!< what all links share
    std::vector<AccessPoint> accessPoints; //!< at least one
    MapGrid grid;                          //!< the receivers
    bool terrain{false};                   //!< whether heights count from the ground
    bool floorOnly{false};                 //!< whether the other cells are left blank
    bool interference{true};               //!< whether all access points send in one band
    double minRate{1e9};                   //!< a link below this is out, bit/s
    uint32_t blockers{0};                  //!< people on the floor
    MapGrid people;                        //!< where their feet may be; its cells are not used
    uint32_t trials{20};                   //!< random placings of them
    bool mimo{false};                      //!< whether to find the MIMO capacity

    std::vector<Vector> GetPositions() const; //!< @return those of the access points
};

/** One receiver's results. Ratios are linear. It is sent between ranks as bytes. */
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
    double mimoCapacity{0};   //!< with each element a port, and no interference, bit/s
};

/** One access point's link to one cell. */
struct MapLink
{
    double gain{0};     //!< over the band
    double distance{0}; //!< m
    double run{0};      //!< the distance over the ground, m
    bool direct{false}; //!< whether no face is between the ends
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

    /** The cells that one of several processes computes: first, first + stride, ... */
    struct Share
    {
        size_t first;      //!< cell
        size_t stride;     //!< between cells
        Progress progress; //!< or null
    };

    /** @return the share's cells */
    std::vector<MapCell> Compute(const Share& share = {0, 1, nullptr});

    /** @return for each of them, the link from each access point; blank where there is no floor */
    std::vector<MapLink> ComputeLinks(const Share& share);

    /** @return for each of them, the bits of Service, with no interference; 0 off the floor */
    std::vector<uint64_t> ComputeService(const Share& share);

    /** @return where each cell's receiver is */
    const std::vector<Vector>& GetPlaces() const;

    /**
     * @return whether each cell counts as floor: it is in no solid and, unless the grid has no
     *         floor anywhere, has a face below it
     */
    const std::vector<bool>& GetFloor() const;

  private:
    class Worker;

    /**
     * Call job(worker, cell, index in the share) for each cell, on all threads.
     * @param from the part of all the work that is done before
     * @param to and after
     */
    template <typename Job>
    void ForEachCell(const Share& share, double from, double to, const Job& job);

    /** ForEachCell() with the first job and, if there are blockers, among them with the second. */
    template <typename Clear, typename Blocked>
    void RunTrials(const Share& share, const Clear& clear, const Blocked& blocked);

    /** @return the number of cells in a share */
    size_t Count(const Share& share) const;

    /** @return whether a point counts as floor */
    bool IsFloor(const Ground& ground, const Vector& point) const;

    /** Draw where the blockers stand in each trial. */
    void PlaceBlockers(const Ground& ground);

    MapOptions m_options;                           //!< what to map
    bool m_hasGround{false};                        //!< whether any cell has a face below it
    std::vector<Vector> m_places;                   //!< see GetPlaces()
    std::vector<bool> m_floor;                      //!< see GetFloor()
    std::vector<Vector> m_feet;                     //!< of the blockers, trial after trial
    std::vector<std::unique_ptr<Worker>> m_workers; //!< one for each thread
};

} // namespace ns3::thz

#endif // THZ_HELPER_COVERAGE_MAP_H
