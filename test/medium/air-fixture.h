// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_MEDIUM_AIR_FIXTURE_H
#define THZ_TEST_MEDIUM_AIR_FIXTURE_H

#include "core/message.h"
#include "helper/parse.h"
#include "test/test-case.h"

#include "ns3/double.h"
#include "ns3/object-factory.h"
#include "ns3/string.h"
#include "ns3/thz-atmosphere.h"

#include <iomanip>

namespace ns3
{

/** dB/km in 1/m */
constexpr double DB_KM = 4342.944819;

/** @return air with the attributes that the parts spell, as "Name=value|Name=value" */
template <typename... Parts>
Ptr<ThzAtmosphere>
MakeAir(const Parts&... parts)
{
    const std::string spec = thz::Text("ns3::ThzAtmosphere[", std::setprecision(15), parts..., "]");
    return DynamicCast<ThzAtmosphere>(thz::ReadObject(spec, ThzMedium::GetTypeId()));
}

/** @return evenly spaced numbers, with both ends */
inline std::vector<double>
MakeGrid(double first, double last, size_t count)
{
    std::vector<double> grid(count);
    for (size_t i = 0; i < count; ++i)
    {
        grid[i] = first + (last - first) * i / (count - 1);
    }
    return grid;
}

} // namespace ns3

/** Expect a number within a share of another. */
#define THZ_EXPECT_RATIO(actual, expected, share, message)                                         \
    THZ_EXPECT_NEAR((actual) / (expected), 1, share, message)

/** Expect air with some attributes to refuse a frequency, with a message that has a part. */
#define THZ_EXPECT_REFUSED(attributes, frequency, part)                                            \
    THZ_EXPECT_TEXT(ErrorOf([&] { MakeAir(attributes)->GetAbsorption(frequency); }), part)

#endif // THZ_TEST_MEDIUM_AIR_FIXTURE_H
