// SPDX-License-Identifier: GPL-2.0-only

#include "helper/placement.h"
#include "test/test-case.h"

#include <algorithm>
#include <bitset>
#include <random>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-placement");

namespace
{

constexpr size_t POINTS = 12;
constexpr size_t CELLS = 60;

/** @return the cells that the access points of a mask cover, counted trial by trial */
size_t
CountCovered(const Service& service, uint32_t mask, uint32_t mostLost)
{
    size_t covered = 0;
    for (size_t cell = 0; cell < CELLS; ++cell)
    {
        const auto served = [&](uint32_t bit) {
            uint64_t word = 0;
            for (size_t i = 0; i < POINTS; ++i)
            {
                word |= mask >> i & 1
                            ? service.bits[(cell * POINTS + i) * service.GetWords() + bit / 64]
                            : 0;
            }
            return word >> bit % 64 & 1;
        };
        uint32_t lost = 0;
        for (uint32_t trial = 1; trial <= service.trials && lost <= mostLost; ++trial)
        {
            lost += !served(trial);
        }
        covered += served(0) && lost <= mostLost;
    }
    return covered;
}

} // namespace

// Every subset is tried. With 70 trials, a tenth of which may be lost, most cells need two servers.
THZ_TEST(TheSearchFindsWhatExhaustiveSearchFinds)
{
    for (uint32_t seed = 0; seed < 6; ++seed)
    {
        std::mt19937 random(seed);
        Service service{POINTS, seed % 2 ? 70U : 0U, {}};
        service.bits.resize(CELLS * POINTS * service.GetWords());
        for (size_t link = 0; link < CELLS * POINTS; ++link)
        {
            const bool serves = random() % 3 == 0;
            for (uint32_t bit = 0; serves && bit <= service.trials; ++bit)
            {
                const uint64_t value = bit == 0 || random() % 6 > 0;
                service.bits[link * service.GetWords() + bit / 64] |= value << bit % 64;
            }
        }
        const size_t fixed = seed / 4;
        std::vector<size_t> best(5);
        for (uint32_t mask = fixed; mask < 1 << POINTS; mask += 1 + fixed)
        {
            if (const size_t size = std::bitset<POINTS>(mask).count() - fixed; size < best.size())
            {
                best[size] = std::max(best[size], CountCovered(service, mask, 7));
            }
        }
        const std::vector<Placement> placements = Place(service, fixed, 4, 0.1);
        NS_TEST_ASSERT_MSG_EQ(placements.size(), 4, "sizes");
        for (size_t size = 1; size <= 4; ++size)
        {
            uint32_t mask = fixed;
            for (const size_t i : placements[size - 1].chosen)
            {
                mask |= 1 << i;
            }
            THZ_EXPECT(std::bitset<POINTS>(mask).count() == size + fixed, "each place once");
            THZ_EXPECT_NEAR(CountCovered(service, mask, 7),
                            best[size],
                            0,
                            size << ", seed " << seed);
            THZ_EXPECT_NEAR(placements[size - 1].covered, best[size], 0, "its own count");
        }
    }
}
