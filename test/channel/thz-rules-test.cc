// SPDX-License-Identifier: GPL-2.0-only

#include "test/channel/link-fixture.h"

#include "ns3/cosine-antenna-model.h"
#include "ns3/pointer.h"

#include <algorithm>

// Laws that every response obeys, on seeded cases. Each law is its own expected value.

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-rules");

namespace
{

/** A room with a desk, a pane and a person, and two ends with or without lenses. */
struct Case
{
    explicit Case(uint32_t seed)
        : dice(seed),
          size(dice.Size())
    {
        const auto scene = MakeRoom(size, {dice(0, 0.15e-3), dice(3e-3, 6e-3), dice(1.5, 6)});
        if (seed % 2)
        {
            scene->SetMaterial("pane", Wall{0, 0, 2.5, 100, 0.004}.Create());
            scene->AddBox({1, 1, 0}, {2, 2, 0.25}, "wall");
            scene->AddPolygon({{2.5, 0, 0}, {2.5, 2, 0}, {2.5, 2, 2}, {2.5, 0, 2}}, "pane");
            scene->AddBlocker(
                CreateObjectWithAttributes<ThzBlocker>("Mobility",
                                                       PointerValue(At({1.5, 2.5, 0}))));
        }
        model = MakeModel(scene, {}, "BuiltIn");
        a.position = dice.In(size);
        b.position = dice.In(size);
        if (seed % 3 == 0)
        {
            a = LensAt(a.position, dice.In(size, 0), 2e-3);
            b = LensAt(b.position, a.position, 3e-3);
        }
    }

    Dice dice;
    Vector size;
    Ptr<Model> model;
    ThzEnd a;
    ThzEnd b;
};

double
MeanGain(const Case& link, double low, double high, uint32_t bins)
{
    return Db(Sum(*link.model->GetGain(link.a, link.b, ThzCreateBands(low, high, bins))) / bins);
}

/** An antenna that is not ours and has no attributes: a narrow beam over a flat floor. */
struct Torch : AntennaModel
{
    double GetGainDb(Angles angles) override
    {
        return std::abs(angles.GetInclination() - inclination) < 0.01 ? 30 : -10;
    }

    double inclination{0.1};
};

} // namespace

THZ_TEST(TheMeanGainDoesNotDependOnTheBins)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        Case link(seed);
        const double low = seed == 1 ? 556e9 : link.dice.Log(1e11, 2e12);
        const double high = low + (seed == 2 ? 3e12 : link.dice.Log(1e7, 2e11));
        const double one = MeanGain(link, low, high, 1);
        THZ_EXPECT_NEAR(MeanGain(link, low, high, 64), one, 0.02, "64 bins, seed " << seed);
        THZ_EXPECT_NEAR(MeanGain(link, low, high, 16384), one, 0.02, "16,384 bins, seed " << seed);
    }
}

THZ_TEST(PathsAreCausalPassiveAndTheProductOfTheirTerms)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        const Case link(seed);
        const double distance = CalculateDistance(link.a.position, link.b.position);
        double last = distance / C * (1 - 1e-12);
        const auto paths = link.model->GetPaths(link.a, link.b, 5e11);
        for (const ThzPath& p : paths)
        {
            THZ_EXPECT(p.delay >= last && p.length >= distance * (1 - 1e-12),
                       "order, seed " << seed);
            THZ_EXPECT(p.gain >= 0 && p.gain <= 1, "gain " << p.gain);
            THZ_EXPECT(p.kind == ThzPath::DIFFUSE || p.surfaces <= 1 + 1e-9, "surfaces");
            THZ_EXPECT(p.points.size() == p.order + 2 && p.points.front() == link.a.position,
                       "points");
            THZ_EXPECT_NEAR(p.spreading * p.antennas * p.absorption * p.surfaces * p.blockage,
                            p.gain,
                            1e-9 * p.gain,
                            "terms");
            last = p.delay;
        }
        const auto elements = link.model->GetPaths(link.a, link.b, 5e11, Model::ELEMENTS);
        const double diffuse = SumOf(paths, ThzPath::DIFFUSE);
        THZ_EXPECT_NEAR(SumOf(elements, ThzPath::DIFFUSE), diffuse, 1e-9 * diffuse, "elements");
    }
}

// Also far outside the theory's range: steep slopes, short correlation, grazing ends
THZ_TEST(ARoughWallNeverReturnsMoreThanTheSmoothOne)
{
    Dice dice(1);
    WarningsOf([&] {
        for (int i = 0; i < 200; ++i)
        {
            const Wall wall{dice.Log(1e-6, 3e-3), dice.Log(1e-4, 0.1)};
            const ThzEnd a{{dice(-4, 4), dice(-4, 4), dice.Log(1e-4, 5)}};
            const ThzEnd b{{dice(-4, 4), dice(-4, 4), dice.Log(1e-4, 5)}};
            const auto rough =
                MakeModel(MakeFloor(50, wall), {{"Polarization", "Te"}})->GetPaths(a, b, 3e11);
            const auto smooth =
                MakeModel(MakeFloor(50, {0}), {{"Polarization", "Te"}})->GetPaths(a, b, 3e11);
            const double returned =
                SumOf(rough, ThzPath::SPECULAR) + SumOf(rough, ThzPath::DIFFUSE);
            THZ_EXPECT(returned <= SumOf(smooth, ThzPath::SPECULAR) * (1 + 1e-6), "case " << i);
        }
    });
}

THZ_TEST(SwappingTheEndsChangesNothing)
{
    const auto bands = ThzCreateBands(3e11, 3.3e11, 32);
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        const Case link(seed);
        THZ_EXPECT(ToValues(link.model->GetGain(link.a, link.b, bands)) ==
                       ToValues(link.model->GetGain(link.b, link.a, bands)),
                   "seed " << seed);
    }
}

// The model orders the ends by x before it computes. Turning the whole scene by 180 degrees
// reverses that order, and so tests the physics itself. Reverberation then draws other rays.
THZ_TEST(FollowingTheWaveBackwardsChangesNothing)
{
    const auto bands = ThzCreateBands(3e11, 3.3e11, 32);
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        auto gain = [&](double turn) {
            Dice dice(seed);
            auto place = [&](const Vector& p) { return Vector(turn * p.x, turn * p.y, p.z); };
            auto scene = MakeScene({});
            scene->AddRoom({-3, -2, 0}, {3, 2, 3}, "wall");
            auto panel = Wall{0, 0, 1.6, 20, 0.01}.Create();
            panel->SetAttribute("Chirality", DoubleValue(0.02));
            scene->SetMaterial("panel", panel);
            scene->AddPolygon(
                {place({0.3, -2, 0}), place({0, 2, 0}), place({0, 2, 3}), place({0.3, -2, 3})},
                "panel");
            const Vector a = place({dice(-2.5, -1), dice(-1.5, 1.5), dice(0.5, 2.5)});
            const Vector b = place({dice(1, 2.5), dice(-1.5, 1.5), dice(0.5, 2.5)});
            const ThzEnd lens = LensAt(a, place({dice(0, 3), 2, dice(0, 3)}), 1e-3);
            lens.antenna->SetAttribute("Polarization", StringValue("LeftCircular"));
            const auto model = MakeModel(scene,
                                         {{"DiffuseModel", seed % 2 ? "None" : "Kirchhoff"},
                                          {"Reverberation", seed < 12 ? "false" : "true"}});
            return ToValues(model->GetGain(lens, {b}, bands));
        };
        const auto forwards = gain(1);
        const auto backwards = gain(-1);
        for (size_t i = 0; i < forwards.size(); ++i)
        {
            THZ_EXPECT_NEAR(Db(backwards[i]),
                            Db(forwards[i]),
                            seed % 2 ? 1e-4 : (seed < 12 ? 0.05 : 0.3),
                            "seed " << seed);
        }
    }
}

THZ_TEST(MoreReflectionsOnlyAddPaths)
{
    for (uint32_t seed = 0; seed < 6; ++seed)
    {
        const Case link(seed);
        // Which edges matter depends on the power of all paths
        link.model->SetAttribute("Diffraction", BooleanValue(false));
        link.model->SetAttribute("Reverberation", BooleanValue(false));
        std::vector<ThzPath> fewer;
        for (uint32_t order = 0; order < 4; ++order)
        {
            link.model->SetAttribute("MaxReflections", UintegerValue(order));
            const auto more = link.model->GetPaths(link.a, link.b, 3e11);
            THZ_EXPECT(order == 0 || more.size() > fewer.size(), "order " << order);
            for (const ThzPath& old : fewer)
            {
                auto isSame = [&](const ThzPath& p) {
                    return p.kind == old.kind && p.order == old.order &&
                           std::abs(p.length - old.length) < 1e-9 &&
                           std::abs(p.gain - old.gain) <= 1e-9 * old.gain;
                };
                THZ_EXPECT(std::any_of(more.begin(), more.end(), isSame),
                           "seed " << seed << ", order " << order);
            }
            fewer = more;
        }
    }
}

THZ_TEST(ResultsDependOnNeitherCallOrderNorTheCache)
{
    const Case link(1);
    Dice dice(5);
    const Ptr<SpectrumModel> plans[] = {ThzCreateBands(3e11, 3.1e11, 16),
                                        ThzCreateBands(5e11, 6e11, 9)};
    std::vector<Ptr<MobilityModel>> nodes(5);
    for (auto& node : nodes)
    {
        node = At(dice.In(link.size));
    }
    for (const uint64_t limit : {256'000'000, 6000, 0})
    {
        link.model->SetAttribute("CacheLimit", UintegerValue(limit));
        for (int call = 0; call < 25; ++call)
        {
            const auto a = nodes[dice(0, 5)];
            const auto b = nodes[dice(0, 5)];
            const auto bands = plans[call % 2];
            const auto fresh = MakeModel(link.model->GetScene(), {}, "BuiltIn");
            THZ_EXPECT(Send(link.model, a, b, bands) == Send(fresh, a, b, bands), "call " << call);
            THZ_EXPECT(link.model->GetCacheSize() <= limit, "the limit");
        }
        THZ_EXPECT((link.model->GetCacheSize() > 0) == (limit > 0), "the cache is used");
    }
}

THZ_TEST(EveryChangeShowsInTheNextPacket)
{
    const auto scene = MakeRoom({6, 4, 3});
    const auto model = MakeModel(scene, {}, "BuiltIn");
    const auto a = At({1, 2, 1});
    const auto b = At({5, 2, 1});
    const auto person = At({3, 3.5, 0});
    const auto blocker = CreateObjectWithAttributes<ThzBlocker>("Mobility", PointerValue(person));
    const auto lens = CreateObject<ThzLensAntennaModel>();
    const auto cosine = CreateObject<CosineAntennaModel>();
    const auto torch = CreateObject<Torch>();
    const auto bands = ThzCreateBands(3e11, 3.1e11, 8);
    auto set = [](Ptr<Object> object, const char* name, const char* value) {
        return [=] { object->SetAttribute(name, StringValue(value)); };
    };
    const std::vector<std::function<void()>> changes{
        [&] {
            b->SetPosition({5, 2, 1.001});
        },
        set(model->GetMedium(), "RelativeHumidity", "90"),
        set(scene->GetMaterial("wall"), "HeightStdDev", "5e-5"),
        set(scene->GetMaterial("wall"), "RefractiveIndex", "3"),
        [&] { model->SetAntenna(b, torch); },
        [&] { torch->inclination = std::atan(1.0); }, // onto the ceiling's reflection
        [&] { model->SetAntenna(b, cosine); },
        set(cosine, "Orientation", "150"),
        [&] {
            scene->AddBox({2, 0, 0}, {3, 1, 2}, "metal");
        },
        [&] { scene->AddBlocker(blocker); },
        [&] {
            person->SetPosition({3, 2.2, 0});
        },
        set(blocker, "Width", "0.8"),
        [&] { scene->RemoveBlocker(blocker); },
        set(model, "Polarization", "Te"),
        set(model, "FresnelModel", "Exponential"),
        set(model, "DiffuseFading", "true"),
        set(model, "DiffuseModel", "None"),
        set(model, "MaxReflections", "1"),
        [&] { model->SetAntenna(a, lens); },
        [&] {
            lens->SetDirection({1, 0.01, 0});
        },
        set(lens, "Diameter", "0.02"),
        [&] { model->SetMedium(nullptr); },
        [&] { model->SetScene(nullptr); },
    };
    std::vector<Ptr<MobilityModel>> copies;
    for (size_t i = 0; i < changes.size(); ++i)
    {
        const auto before = Send(model, a, b, bands);
        changes[i]();
        const auto after = Send(model, a, b, bands);
        THZ_EXPECT(after != before, "change " << i << " shows");
        // Mobility models that the cache has never seen
        const auto copyOf = [&](Ptr<MobilityModel> end) {
            const auto copy = copies.emplace_back(At(end->GetPosition()));
            model->SetAntenna(copy, model->GetEnd(end).antenna);
            return copy;
        };
        THZ_EXPECT(after == Send(model, copyOf(a), copyOf(b), bands),
                   "change " << i << " is whole");
    }
}

THZ_TEST(TheCacheKeepsNoNodeAlive)
{
    const auto model = MakeModel(nullptr);
    const auto a = At({0, 0, 0});
    const auto b = At({1, 0, 0});
    const uint32_t references = a->GetReferenceCount();
    Send(model, a, b, ThzCreateBands(3e11, 4e11, 4));
    THZ_EXPECT(model->GetCacheSize() > 0 && a->GetReferenceCount() == references, "references");
}

THZ_TEST(DegeneratePlacesGiveFiniteGains)
{
    const Vector places[] = {{0, 0, 0},
                             {4, 4, 4},
                             {2, 2, 2},
                             {2, 2, 0},
                             {3, 1, 0},
                             {3, 1, 1e-8},
                             {1, 3, 1e-12},
                             {2, 2, 4},
                             {0, 2, 0},
                             {1, 1, 1},
                             {2, 2, 2 + 1e-9},
                             {9, 2, 2},
                             {9, 2, 0},
                             {-1e9, 2, 2}};
    const auto bands = ThzCreateBands(3e11, 3.1e11, 3);
    int pairs = 0;
    for (const std::string mode : {"Kirchhoff", "Tiles", "lenses", "fading"})
    {
        ++pairs;
        const auto model = MakeModel(MakeRoom({4, 4, 4}),
                                     {{"DiffuseModel", mode == "Tiles" ? mode : "Kirchhoff"}},
                                     "BuiltIn");
        model->SetAttribute("DiffuseFading", BooleanValue(mode == "fading"));
        for (const Vector& from : places)
        {
            for (const Vector* to = &from; to != std::end(places); ++to)
            {
                // Reverberation takes long to find that there is no way, so it has every fifth pair
                model->SetAttribute("Reverberation", BooleanValue(++pairs % 5 == 0));
                const ThzEnd a = mode == "lenses" ? LensAt(from, {3, 1, 0}, 5e-3) : ThzEnd{from};
                const ThzEnd b = mode == "lenses" ? LensAt(*to, from, 5e-3) : ThzEnd{*to};
                std::vector<double> values = ToValues(model->GetGain(a, b, bands));
                double terms = 0;
                for (const ThzPath& p : model->GetPaths(a, b, 3e11))
                {
                    values.push_back(p.gain);
                    terms += p.delay + p.antennas + p.surfaces + p.blockage + p.arrival.GetLength();
                }
                THZ_EXPECT(std::isfinite(terms) &&
                               std::all_of(values.begin(),
                                           values.end(),
                                           [](double g) { return g >= 0 && g <= 1; }),
                           mode << " from " << from << " to " << *to);
            }
        }
    }
}
