// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_MOVING_ARRAY_LINK_H
#define THZ_CHANNEL_MOVING_ARRAY_LINK_H

#include "channel/array-link.h"
#include "motion/routes.h"

#include <memory>
#include <optional>

namespace ns3::thz
{

/**
 * The response between two of ns-3's arrays while they or the blockers move (doc/motion.md). Each
 * route is followed as closely as the two beams make it matter. The ends are in the link's order.
 */
class MovingArrayLink
{
  public:
    using Job = Routes::Job;            //!< one question, between isotropic ends
    using Weights = ArrayLink::Weights; //!< of both ends

    /** @param frequencies rising, and all in the bands of each job's plan */
    MovingArrayLink(std::array<Ports, 2> ports, std::vector<double> frequencies);

    /** @return as ArrayLink::GetResponse() */
    const std::vector<Complex>& GetResponse(const Job& job, const Weights& weights);

    /** @return an end's array */
    const Ports& GetPorts(int side) const
    {
        return m_ports[side];
    }

    /** @return the memory that this holds */
    size_t GetBytes();

  private:
    /** Some rays, and what they were made from. */
    struct Rays
    {
        uint64_t key{0};               //!< tells those inputs apart
        std::optional<ArrayLink> link; //!< the rays
    };

    /** What is kept for one lattice point of the search. */
    struct Cell
    {
        uint64_t key;                         //!< tells that point apart
        Routes routes;                        //!< found there
        std::optional<ArrayLink> outline;     //!< all their rays there
        std::vector<std::vector<size_t>> own; //!< each track's rays in the outline
        std::vector<std::vector<Rays>> rays;  //!< for each track and rung
        std::array<uint64_t, 2> beams{}; //!< the digests of the weights for which the next two hold
        std::vector<ArrayLink::Gain> gains; //!< of each track, over its size between bare ends
        std::vector<std::pair<double, Routes::Selection>> selections; //!< by their level
    };

    /** Up to LANES of the frequencies, all in one span. */
    struct Batch
    {
        size_t span;       //!< its index in the plan
        size_t first;      //!< where it begins among the frequencies
        size_t count;      //!< how many it has
        Carriers carriers; //!< those
    };

    /** Overwrites its last argument with the fields of one span, at some carriers. */
    using Source = std::function<void(size_t span, const Carriers&, std::vector<PathField>&)>;

    /** Cut the frequencies into batches. */
    void MakeBatches(const Job& job);

    /** @return the rays of some paths of a link */
    ArrayLink Collect(const Job& job, const Link& link, const PathSet& paths, const Source& source);

    /** @return the cell of the search on a lattice that is some steps finer, made if it is new */
    Cell& FindCell(const Job& job, size_t finer);

    /** Set how much two beams make of each track of a cell. */
    void ApplyBeams(Cell& cell, const Weights& weights);

    /** Set the response to that of a cell's routes. @return false if the cell is too coarse */
    bool SumRoutes(const Job& job, const Weights& weights, Cell& cell);

    /** Add the rays of diffuse fading to the response. */
    void AddFading(const Job& job, const Weights& weights);

    /** Add some rays to the response, times a factor. @param floor see ArrayLink */
    void Add(const Job& job, const Weights& weights, ArrayLink& rays, double factor, double floor);

    /** @return the power against which the response's errors are judged */
    double GetLevel();

    std::array<Ports, 2> m_ports;               //!< of the ends
    std::vector<double> m_frequencies;          //!< Hz
    std::vector<double> m_absorption;           //!< at each, 1/m
    std::vector<Batch> m_batches;               //!< of them
    std::vector<std::unique_ptr<Cell>> m_cells; //!< on ever finer lattices
    std::vector<Screen> m_screens;              //!< on the lattice of diffuse power
    uint64_t m_powersKey{0};                    //!< of the lattice point of the next
    std::vector<FadingPowers> m_powers;         //!< for each span
    Rays m_fading;                              //!< their rays, on a finer lattice
    std::vector<Complex> m_response;            //!< the last result
    std::vector<double> m_gains;                //!< for GetLevel()
    size_t m_bytes{0};                          //!< 0 if they must be counted again
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_MOVING_ARRAY_LINK_H
