// SPDX-License-Identifier: GPL-2.0-only

// Reuse between packets. The expected gains are those of the same question asked with a ThzEnd,
// which is computed afresh.

#include "band/diffuse-shares.h"
#include "core/math.h"
#include "test/channel/link-fixture.h"

#include "ns3/boolean.h"
#include "ns3/cosine-antenna-model.h"
#include "ns3/pointer.h"
#include "ns3/thz-array-antenna-model.h"
#include "ns3/thz-blocker.h"

#include <numeric>

using namespace ns3;
using namespace ns3::fixture;
using thz::ToVec3;
using thz::ToVector;
using thz::Vec3;

THZ_TEST_SUITE("thz-motion");

namespace
{

/** A link in the office, and people who walk there. */
struct Office
{
    Office(const Vector& first, const Vector& second)
        : model(MakeModel(CreateObjectWithAttributes<ThzScene>("File", StringValue("office")),
                          {},
                          "BuiltIn")),
          a(At(first)),
          b(At(second))
    {
    }

    Ptr<MobilityModel> AddPerson(const Vector& feet) const
    {
        const auto mobility = At(feet);
        model->GetScene()->AddBlocker(
            CreateObjectWithAttributes<ThzBlocker>("Mobility", PointerValue(mobility)));
        return mobility;
    }

    Ptr<ThzLensAntennaModel> AddLens(Ptr<MobilityModel> end, double gain) const
    {
        auto lens = CreateObjectWithAttributes<ThzLensAntennaModel>("Gain", DoubleValue(gain));
        lens->Track(end == a ? b : a);
        model->SetAntenna(end, lens);
        return lens;
    }

    /** @return the errors in dB: of the worst bin within 20 dB of the strongest, and of the mean */
    std::pair<double, double> GetErrors(Ptr<const SpectrumModel> bands) const
    {
        const auto reused = Send(model, a, b, bands);
        const auto exact = ToValues(model->GetGain(model->GetEnd(a), model->GetEnd(b), bands));
        const double strongest = *std::max_element(exact.begin(), exact.end());
        double worst = 0;
        for (size_t i = 0; i < exact.size(); ++i)
        {
            worst = exact[i] > strongest / 100 ? std::max(worst, std::abs(Db(reused[i] / exact[i])))
                                               : worst;
        }
        return {worst,
                std::abs(Db(std::accumulate(reused.begin(), reused.end(), 0.0) /
                            std::accumulate(exact.begin(), exact.end(), 0.0)))};
    }

    /** @return the share of the power at 300 GHz that is diffuse */
    double GetDiffuseShare() const
    {
        double powers[2]{};
        for (const ThzPath& path : model->GetPaths(model->GetEnd(a), model->GetEnd(b), 300e9))
        {
            powers[path.kind == ThzPath::DIFFUSE] += path.gain;
        }
        return powers[1] / (powers[0] + powers[1]);
    }

    Ptr<Model> model;
    Ptr<MobilityModel> a;
    Ptr<MobilityModel> b;
};

void
Move(Ptr<MobilityModel> mobility, const Vec3& step)
{
    mobility->SetPosition(ToVector(ToVec3(mobility->GetPosition()) + step));
}

Ptr<SpectrumModel>
GetBands(uint32_t bins)
{
    return ThzCreateBands(252.72e9, 321.84e9, bins);
}

} // namespace

THZ_TEST(RandomWalksOfEndsAimsAndPeopleStayRight)
{
    const char* more = std::getenv("THZ_MORE_CASES");
    for (int i = 0; i < 20 * (more ? std::atoi(more) : 1); ++i)
    {
        Dice dice(i);
        const Office office({dice(1, 7), dice(1, 5), dice(1.9, 2.9)},
                            {dice(0.6, 7.4), dice(0.6, 5.4), dice(0.85, 1.5)});
        std::vector<Ptr<MobilityModel>> walkers{office.a, office.b};
        for (int person = 0; person < i % 4; ++person)
        {
            walkers.push_back(office.AddPerson({dice(1, 7), dice(1, 5), 0}));
        }
        // No antennas; lenses that track; lenses aimed anywhere; an array; one of ns-3's
        Ptr<ThzAntennaModel> turning;
        if (i % 5 == 1 || i % 5 == 2)
        {
            turning = office.AddLens(office.a, dice(20, 38));
            office.AddLens(office.b, dice(20, 38));
        }
        else if (i % 5 == 3)
        {
            turning = CreateObject<ThzArrayAntennaModel>();
            office.model->SetAntenna(office.b, turning);
        }
        else if (i % 5 == 4)
        {
            office.model->SetAntenna(office.b, CreateObject<CosineAntennaModel>());
        }
        Vector aim{dice(1, 7), dice(1, 5), dice(0, 2)};
        const auto bands = GetBands(i % 3 == 0 ? 1024 : 64);
        for (int step = 0; step < 12; ++step)
        {
            for (const auto& walker : walkers)
            {
                const double size = dice.Log(1e-5, 1e-2);
                const double rise = walker->GetPosition().z == 0 ? 0 : dice(-1, 1);
                Move(walker, size * Vec3{dice(-1, 1), dice(-1, 1), rise});
            }
            if (i % 5 == 2 || i % 5 == 3)
            {
                aim.x += dice(-0.003, 0.003);
                turning->PointAt(aim);
            }
            const auto [bin, mean] = office.GetErrors(bands);
            THZ_EXPECT(bin < 0.2 && mean < 0.05,
                       "case " << i << ", step " << step << ": " << bin << " and " << mean
                               << " dB");
        }
    }
}

THZ_TEST(TheMomentWhenAPersonEntersABeamStaysRight)
{
    for (const double gain : {0, 25, 40})
    {
        const Office office({1.2034, 3.0012, 1.3}, {5.8071, 3.0523, 1.1});
        if (gain > 0)
        {
            office.AddLens(office.a, gain);
            office.AddLens(office.b, gain);
        }
        const auto person = office.AddPerson({3.1, 2.7, 0});
        const auto bands = GetBands(64);
        const double clear = Send(office.model, office.a, office.b, bands)[32];
        while (person->GetPosition().y < 3.03)
        {
            Move(person, {0.0011, 0.0047, 0});
            const auto [bin, mean] = office.GetErrors(bands);
            THZ_EXPECT(bin < 0.2 && mean < 0.05,
                       gain << " dBi, at " << person->GetPosition() << ": " << bin << " and "
                            << mean << " dB");
        }
        THZ_EXPECT(Send(office.model, office.a, office.b, bands)[32] < clear, "the person blocks");
    }
}

// Expected: the same bits, by the rule "repeatable"
THZ_TEST(NeitherOrderNorTheCacheChangesAResult)
{
    const auto bands = GetBands(64);
    const auto walk = [&](bool backwards, bool swapped, uint64_t limit) {
        const Office office({2.013, 3.1, 2.8}, {});
        office.model->SetAttribute("CacheLimit", UintegerValue(limit));
        const auto person = office.AddPerson({});
        std::vector<std::vector<double>> gains(12);
        for (size_t n = 0; n < gains.size(); ++n)
        {
            const size_t i = backwards ? gains.size() - 1 - n : n;
            office.b->SetPosition({4.2 + 3.1e-4 * i, 4.1 - 1.7e-4 * i, 1.05});
            person->SetPosition({3.5, 3.6 + 4.3e-4 * i, 0});
            gains[i] = swapped ? Send(office.model, office.b, office.a, bands)
                               : Send(office.model, office.a, office.b, bands);
            THZ_EXPECT(office.model->GetCacheSize() <= limit, "the limit of " << limit);
        }
        return gains;
    };
    const auto plain = walk(false, false, 100'000'000);
    THZ_EXPECT(plain[0] != plain[1], "each step shows");
    THZ_EXPECT(walk(true, false, 100'000'000) == plain, "backwards");
    THZ_EXPECT(walk(false, true, 100'000'000) == plain, "with the ends swapped");
    THZ_EXPECT(walk(false, false, 20'000) == plain, "with a small cache");
    THZ_EXPECT(walk(false, false, 0) == plain, "with none");
}

THZ_TEST(AJumpOrAnEditShowsInTheNextPacket)
{
    const Office office({2.013, 3.1, 2.8}, {4.2003, 4.1, 1.05});
    const auto bands = GetBands(64);
    const auto person = office.AddPerson({1000, 0, 0});
    const std::function<void()> changes[] = {
        [] {},
        [&] {
            office.b->SetPosition({6.5071, 1.3, 1.2});
        },
        [&] {
            person->SetPosition({5.8, 1.58, 0});
        },
        [&] {
            office.model->GetScene()->AddBox({3, 1, 0}, {3.1, 5, 2.7}, "metal");
        },
        [&] { office.model->SetAttribute("MaxReflections", UintegerValue(1)); }};
    std::vector<double> last;
    for (const auto& change : changes)
    {
        change();
        const auto gains = Send(office.model, office.a, office.b, bands);
        THZ_EXPECT(gains != last && office.GetErrors(bands).first < 0.2,
                   "change " << &change - changes);
        last = gains;
    }
}

THZ_TEST(AnEndBesideAWallIsNotRoundedThroughIt)
{
    const auto scene = MakeRoom({6, 4, 3});
    scene->AddPolygon({{3.0002, 0, 0}, {3.0002, 4, 0}, {3.0002, 4, 3}, {3.0002, 0, 3}}, "wall");
    Office office({5, 2, 2}, {3.0004, 1.5, 1});
    office.model->SetScene(scene);
    THZ_EXPECT(office.GetErrors(GetBands(64)).first < 0.2, "on the near side");
    office.b->SetPosition({3.0001, 1.5, 1});
    THZ_EXPECT(Send(office.model, office.a, office.b, GetBands(1))[0] == 0, "on the far side");
}

// Where scattered rays carry most of a link, the exact gain has a sampling error of its own, of
// over 0.2 dB, and any step draws other rays. There the mean is held to the limit for a band.
THZ_TEST(ACrowdStaysRightInNarrowAndInWideBands)
{
    const Ptr<SpectrumModel> plans[] = {ThzCreateBands(299e9, 301e9, 1),
                                        GetBands(256),
                                        ThzCreateBands(100e9, 400e9, 48)};
    for (int i = 0; i < 9; ++i)
    {
        Dice dice(100 + i);
        const Office office({dice(1, 7), dice(1, 5), 2.9}, {dice(1, 7), dice(1, 5), 1.2});
        std::vector<Ptr<MobilityModel>> people(15);
        std::generate(people.begin(), people.end(), [&] {
            return office.AddPerson({dice(0.5, 7.5), dice(0.5, 5.5), 0});
        });
        for (int step = 0; step < 5; ++step)
        {
            for (const auto& person : people)
            {
                Move(person, {dice(-0.02, 0.02), dice(-0.02, 0.02), 0});
            }
            const auto [bin, mean] = office.GetErrors(plans[i % 3]);
            THZ_EXPECT(bin < 0.2 && mean < (office.GetDiffuseShare() > 0.5 ? 0.2 : 0.05),
                       "case " << i << ", step " << step << ": " << bin << " and " << mean
                               << " dB");
        }
    }
}

// Expected: the bits that a model gives which has kept nothing
THZ_TEST(PeopleWhoComeAndGoShowAtOnce)
{
    const Office office({1.2034, 3.0012, 1.3}, {5.8071, 3.0523, 1.1});
    office.AddLens(office.a, 30);
    office.AddLens(office.b, 30);
    const auto first = office.AddPerson({1000, 0, 0});
    const auto second = office.AddPerson({4.3, 2.5, 0});
    const auto bands = GetBands(64);
    const std::pair<Vector, Vector> places[] = {{{1000, 0, 0}, {4.3, 2.5, 0}},
                                                {{3.1, 3.01, 0}, {4.3, 2.5, 0}},
                                                {{3.1, 2.771, 0}, {4.3, 3.2, 0}},
                                                {{1000, 0, 0}, {4.3, 3.2, 0}},
                                                {{1000, 0, 0}, {1000, 0, 0}},
                                                {{3.1, 2.771, 0}, {4.3, 2.5, 0}}};
    std::vector<std::vector<double>> gains[2];
    for (auto& results : gains)
    {
        for (const auto& [here, there] : places)
        {
            first->SetPosition(here);
            second->SetPosition(there);
            results.push_back(Send(office.model, office.a, office.b, bands));
        }
        office.model->SetAttribute("CacheLimit", UintegerValue(0));
    }
    THZ_EXPECT(gains[0] == gains[1], "with and without a cache");
    THZ_EXPECT(gains[0][1][32] < 1e-3 * gains[0][0][32], "a person blocks the beam");
}

// Expected: the exact gain. Beside noise, an error counts against the sum of signal and noise.
THZ_TEST(ARadiosSignalStaysRightBesideTheNoise)
{
    const auto bands = ThzCreateBands(298e9, 302e9, 32);
    for (int i = 0; i < 12; ++i)
    {
        Dice dice(200 + i);
        const Office office({dice(1, 7), dice(1, 5), 2.9}, {dice(1, 7), dice(1, 5), 1.2});
        const auto person = office.AddPerson({dice(1, 7), dice(1, 5), 0});
        office.AddLens(office.b, 25);
        office.AddLens(office.a, 25)->PointAt(office.b->GetPosition() + Vector(0.15 * i, 0, 0));
        const auto signal = Create<thz::FadingSignal>();
        signal->psd = Create<SpectrumValue>(bands);
        *signal->psd = 1e-12;
        const double noise = thz::BOLTZMANN * 290;
        for (int step = 0; step < 6; ++step)
        {
            Move(office.b, {dice(-0.005, 0.005), dice(-0.005, 0.005), 0});
            Move(person, {dice(-0.005, 0.005), dice(-0.005, 0.005), 0});
            const auto got = office.model->CalcRxPowerSpectralDensity(signal, office.a, office.b);
            const auto exact = office.model->GetGain(office.model->GetEnd(office.a),
                                                     office.model->GetEnd(office.b),
                                                     bands);
            for (size_t bin = 0; bin < bands->GetNumBands(); ++bin)
            {
                THZ_EXPECT_NEAR(Db(((*got)[bin] + noise) / (1e-12 * (*exact)[bin] + noise)),
                                0,
                                0.2,
                                "case " << i << ", step " << step << ", bin " << bin);
            }
        }
    }
}

THZ_TEST(AbsorbingBandsStayRight)
{
    const Office office({2.009, 3, 1.5}, {3.991, 3, 1.5001});
    const auto check = [&](double low, double high) {
        const auto [bin, mean] = office.GetErrors(ThzCreateBands(low, high, 64));
        THZ_EXPECT(bin < 0.2 && mean < 0.05, low << " Hz: " << bin << " and " << mean << " dB");
    };
    check(550e9, 560e9);
    check(1.09e12, 1.1e12);
    office.model->GetScene()->AddPolygon({{3, 0, 0}, {3, 5, 0}, {3, 5, 3}, {3, 0, 3}}, "metal");
    office.model->SetAttribute("DiffuseModel", StringValue("None"));
    check(1.5e12, 1.9e12);
    check(2.5e12, 3e12);
}

THZ_TEST(BeamsThatMeetOnAWallStayRight)
{
    const Office office({2.571, 1.5, 1.5}, {4.433, 1.5, 1.5});
    office.AddLens(office.a, 40)->PointAt({3.5, 0, 1.5});
    office.AddLens(office.b, 40)->PointAt({3.5, 0, 1.5});
    const auto [bin, mean] = office.GetErrors(GetBands(64));
    THZ_EXPECT(bin < 0.2 && mean < 0.05, bin << " and " << mean << " dB");
}

THZ_TEST(TheSideLobesOfArraysStayRight)
{
    for (const uint32_t bits : {0, 1})
    {
        const Office office({1.315516, 3.14212, 1.5}, {5.686501, 3.566629, 1.2});
        office.model->SetAttribute("DiffuseModel", StringValue("None"));
        const auto array =
            CreateObjectWithAttributes<ThzArrayAntennaModel>("PhaseBits", UintegerValue(bits));
        array->PointAt({5, 5.007754, 1});
        office.model->SetAntenna(office.a, array);
        const auto [bin, mean] = office.GetErrors(GetBands(64));
        THZ_EXPECT(bin < 0.2 && mean < 0.05, bits << " bits: " << bin << " and " << mean << " dB");
    }
}

THZ_TEST(WithoutReuseEachPacketIsExact)
{
    const Office office({2.013, 3.1, 2.8}, {4.2003, 4.1, 1.05});
    office.model->SetAttribute("Reuse", BooleanValue(false));
    THZ_EXPECT(office.GetErrors(GetBands(64)).first == 0, "to the last bit");
}
