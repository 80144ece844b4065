// SPDX-License-Identifier: GPL-2.0-only

#include "test/test-case.h"

#include "ns3/double.h"
#include "ns3/object.h"
#include "ns3/thz-revised.h"

using namespace ns3;

THZ_TEST_SUITE("thz-revised");

namespace
{
/** An object with one watched attribute. */
struct Dial : Object, ThzRevised
{
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::ThzTestDial")
                                .SetParent<Object>()
                                .AddAttribute("Level",
                                              "A level.",
                                              DoubleValue(1),
                                              ThzWatch(MakeDoubleAccessor(&Dial::level)),
                                              MakeThzRangeChecker("Level", 0, 100, "%"));
        return tid;
    }

    double level{0};
};
} // namespace

THZ_TEST(SettingAnAttributeTakesANewRevision)
{
    auto dial = CreateObject<Dial>();
    const uint64_t before = dial->GetRevision();
    dial->SetAttribute("Level", DoubleValue(2));
    THZ_EXPECT(dial->GetRevision() > before, "the revision grows");
    THZ_EXPECT(dial->GetRevision() == ThzRevised::GetNewestRevision(), "and is the newest");
}

THZ_TEST(ARefusedValueIsNamedWithItsRange)
{
    auto dial = CreateObject<Dial>();
    for (double bad : {-1.0, 101.0, std::nan("")})
    {
        bool set = true;
        const auto message =
            WarningsOf([&] { set = dial->SetAttributeFailSafe("Level", DoubleValue(bad)); });
        THZ_EXPECT(!set && dial->level == 1, bad << " is refused");
        THZ_EXPECT_TEXT(message, "Level is ");
        THZ_EXPECT_TEXT(message, "allowed: 0 to 100 %");
    }
}
