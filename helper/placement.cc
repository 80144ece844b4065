// SPDX-License-Identifier: GPL-2.0-only

#include "helper/placement.h"

#include "ns3/log.h"

#include <algorithm>
#include <bitset>
#include <numeric>
#include <random>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzPlacement");

namespace
{

constexpr double RESTART_WORK = 2e8; //!< words read in one round of exchanges from all starts
constexpr double MAX_RESTARTS = 100; //!< for each size

using Score = std::pair<size_t, size_t>; //!< covered cells, and served trials
using Set = std::vector<size_t>;

class Search
{
  public:
    Search(const Service& service, size_t fixed, double maxOutage)
        : m_words(service.GetWords()),
          m_fixed(fixed),
          m_least(1 + service.trials - size_t(maxOutage * service.trials + 1e-9)),
          m_bits(service.accessPoints)
    {
        for (size_t i = 0; i < service.bits.size(); ++i)
        {
            m_bits[i / m_words % m_bits.size()].push_back(service.bits[i]);
        }
    }

    /** Put the best access point that is not in a set in one of its places. @return the score */
    Score Fill(Set& set, size_t place) const
    {
        std::vector<uint64_t> others(m_bits[0].size());
        const auto add = [&](size_t i) {
            std::transform(others.begin(),
                           others.end(),
                           m_bits[i].begin(),
                           others.begin(),
                           std::bit_or());
        };
        for (size_t i = 0; i < m_fixed + set.size(); ++i)
        {
            if (i != m_fixed + place)
            {
                add(i < m_fixed ? i : set[i - m_fixed]);
            }
        }
        Score best = GetScore(others, m_bits[set[place]]);
        for (size_t i = m_fixed; i < m_bits.size(); ++i)
        {
            const bool isFree = std::find(set.begin(), set.end(), i) == set.end();
            if (const Score score = isFree ? GetScore(others, m_bits[i]) : Score{}; score > best)
            {
                best = score;
                set[place] = i;
            }
        }
        return best;
    }

    /** Exchange access points, the last first, until no one exchange helps. @return the score */
    Score Improve(Set& set) const
    {
        Score best;
        for (size_t i = set.size() - 1, idle = 0; idle < set.size(); i = (i + 1) % set.size())
        {
            const Score score = Fill(set, i);
            idle = score > best ? 1 : idle + 1;
            best = score;
        }
        return best;
    }

  private:
    Score GetScore(const std::vector<uint64_t>& a, const std::vector<uint64_t>& b) const
    {
        Score score;
        for (size_t cell = 0; cell < a.size(); cell += m_words)
        {
            size_t served = 0;
            for (size_t i = cell; i < cell + m_words; ++i)
            {
                served += std::bitset<64>(a[i] | b[i]).count();
            }
            score.first += (a[cell] | b[cell]) & 1 && served >= m_least;
            score.second += served;
        }
        return score;
    }

    size_t m_words;
    size_t m_fixed;
    size_t m_least;                            //!< bits that a covered cell has
    std::vector<std::vector<uint64_t>> m_bits; //!< by access point
};

} // namespace

std::vector<Placement>
Place(const Service& service, size_t fixed, size_t count, double maxOutage)
{
    const Search search(service, fixed, maxOutage);
    Set all(service.accessPoints - fixed);
    std::iota(all.begin(), all.end(), fixed);
    std::mt19937 random(1); // the same starts in every run
    std::vector<Placement> placements;
    Set best;
    while (best.size() < std::min(count, all.size()))
    {
        best.push_back(*std::find_if(all.begin(), all.end(), [&](size_t i) {
            return std::find(best.begin(), best.end(), i) == best.end();
        }));
        Score bestScore = search.Improve(best);
        const double work = double(service.bits.size()) * best.size() * count;
        for (int restart = 1;
             best.size() > 1 && restart <= std::min(RESTART_WORK / work, MAX_RESTARTS);
             ++restart)
        {
            for (size_t i = 0; i < best.size(); ++i)
            {
                std::swap(all[i], all[i + random() % (all.size() - i)]);
            }
            Set set(all.begin(), all.begin() + best.size());
            if (const Score score = search.Improve(set); score > bestScore)
            {
                NS_LOG_DEBUG("start " << restart << " beats " << bestScore.first << " cells");
                bestScore = score;
                best = set;
            }
        }
        std::sort(best.begin(), best.end());
        placements.push_back({best, bestScore.first});
        NS_LOG_INFO(best.size() << " access points cover " << bestScore.first << " cells");
    }
    return placements;
}

} // namespace ns3::thz
