// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "io/table.h"
#include "test/test-case.h"

#include "ns3/double.h"
#include "ns3/object-factory.h"
#include "ns3/string.h"
#include "ns3/thz-material.h"

#include <map>

using namespace ns3;

THZ_TEST_SUITE("thz-material");

namespace
{

/** @return a material with attributes written as "A=1|B=2" */
Ptr<ThzMaterial>
Make(const std::string& attributes)
{
    ObjectFactory factory;
    std::istringstream("ns3::ThzMaterial[" + attributes + "]") >> factory;
    return factory.Create<ThzMaterial>();
}

/** A user's own material, as the manual shows one. */
class Drude : public ThzMaterial
{
  public:
    std::complex<double> GetRefractiveIndex(double frequency) const override
    {
        return std::sqrt(thz::Complex(1, -1e16 / frequency));
    }
};

} // namespace

THZ_TEST(ConstantsGiveTheComplexIndex)
{
    // Thesis (5.1): kappa = alpha c / (4 pi f) = 0.058051 for its plaster at 300 GHz.
    const auto plaster = Make("RefractiveIndex=1.97|AbsorptionCoefficient=730");
    plaster->Check();
    THZ_EXPECT_NEAR(plaster->GetRefractiveIndex(300e9).real(), 1.97, 0, "n");
    THZ_EXPECT_NEAR(plaster->GetRefractiveIndex(300e9).imag(), -0.058051, 1e-6, "kappa");
    THZ_EXPECT_NEAR(plaster->GetRefractiveIndex(600e9).imag(), -0.058051 / 2, 1e-6, "kappa");
    THZ_EXPECT(plaster->GetHeightStdDev() == 0 && plaster->GetThickness() == 0, "smooth, opaque");
    const auto other = Make("RefractiveIndex=2.24|ExtinctionCoefficient=0.025");
    THZ_EXPECT(other->GetRefractiveIndex(1e12) == thz::Complex(2.24, -0.025), "kappa as given");
    THZ_EXPECT(Make("RefractiveIndex=3")->GetRefractiveIndex(1e12) == 3.0, "lossless");
}

THZ_TEST(ConcreteFollowsP2040)
{
    // By hand: eps'' = 17.98 x 0.0145 x 300^0.09 = 0.43561.
    const auto concrete = ThzMaterial::CreateBuiltIn("Concrete");
    const auto permittivity = std::pow(concrete->GetRefractiveIndex(300e9), 2);
    THZ_EXPECT_NEAR(permittivity.real(), 5.17, 1e-9, "real part");
    THZ_EXPECT_NEAR(permittivity.imag(), -0.43561, 1e-5, "loss");
    THZ_EXPECT_TEXT(concrete->GetSource(), "P.2040");
    THZ_EXPECT_TEXT(concrete->GetSource(), "110 GHz to 330 GHz");
}

THZ_TEST(EveryP2040MaterialFollowsItsWidestTerahertzRow)
{
    const auto table = thz::Table::FromFile(Reference("figures/p2040-4_materials.csv"));
    const auto cell = [&](size_t row, const char* name) {
        return table.GetNumber(row, table.GetColumn({name}));
    };
    const auto reach = [&](size_t row) {
        return cell(row, "fmax_ghz") - std::max(cell(row, "fmin_ghz"), 100.0);
    };
    std::map<std::string, size_t> rows;
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        size_t& best = rows.emplace(table.GetText(row, 0), row).first->second;
        best = reach(row) > reach(best) ? row : best;
    }
    for (const auto& [name, row] : rows)
    {
        for (const double f : {cell(row, "fmin_ghz"), cell(row, "fmax_ghz")})
        {
            const thz::Complex expected(cell(row, "a") * std::pow(f, cell(row, "b")),
                                        -17.98 * cell(row, "c") * std::pow(f, cell(row, "d")) / f);
            const auto n = ThzMaterial::CreateBuiltIn(name)->GetRefractiveIndex(f * 1e9);
            THZ_EXPECT_NEAR(std::abs(n * n / expected - 1.0), 0, 1e-12, name << " at " << f);
        }
    }
}

THZ_TEST(RoughnessIsThePublishedOne)
{
    const auto table = thz::Table::FromFile(Reference("figures/surface_roughness.csv"));
    const std::map<std::string_view, std::string> ours = {{"ingrain_wallpaper", "wallpaper"},
                                                          {"concrete_plaster_s1", "smooth_plaster"},
                                                          {"concrete_plaster_s2", "plaster"},
                                                          {"glass", "glass"},
                                                          {"concrete", "concrete"},
                                                          {"fire_clay_brick", "brick"}};
    size_t found = 0;
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        if (const auto name = ours.find(table.GetText(row, 0)); name != ours.end())
        {
            const auto material = ThzMaterial::CreateBuiltIn(name->second);
            THZ_EXPECT_NEAR(material->GetHeightStdDev() * 1e3, table.GetNumber(row, 1), 1e-12, row);
            THZ_EXPECT_NEAR(material->GetCorrelationLength() * 1e3,
                            table.GetNumber(row, 2),
                            1e-12,
                            row);
            ++found;
        }
    }
    THZ_EXPECT(found == ours.size(), "every row was there");
}

THZ_TEST(BeyondItsRangeAMaterialWarnsOnceAndItsLossNeverFalls)
{
    const auto tile = ThzMaterial::CreateBuiltIn("vinyl_tile");
    thz::Complex edge;
    THZ_EXPECT(WarningsOf([&] { edge = tile->GetRefractiveIndex(40e9); }).empty(), "in range");
    THZ_EXPECT_TEXT(WarningsOf([&] { tile->GetRefractiveIndex(1e12); }), "1 GHz to 40 GHz");
    THZ_EXPECT(WarningsOf([&] { tile->GetRefractiveIndex(2e12); }).empty(), "once");
    THZ_EXPECT(tile->GetRefractiveIndex(2e12) == edge, "held");
}

// Expected: the absorption of soda-lime glass in Rubin, "Optical properties of soda lime silica
// glasses" (1985). The exponent was set by these figures; the cap is checked here too.
THZ_TEST(LossGoesOnRisingBeyondTheRange)
{
    const auto getAlpha = [](const std::string& name, double f) {
        return -4 * thz::PI * f / thz::LIGHT_SPEED *
               ThzMaterial::CreateBuiltIn(name)->GetRefractiveIndex(f).imag();
    };
    WarningsOf([&] {
        for (const auto& [f, alpha] :
             {std::pair(999e9, 6367.0), {1499e9, 15205}, {1999e9, 27311}, {5996e9, 136'970}})
        {
            THZ_EXPECT_NEAR(getAlpha("glass", f) / alpha, 1, 0.1, "at " << f);
        }
        for (const char* name : {"brick", "concrete", "plaster", "plasterboard", "wood"})
        {
            THZ_EXPECT(getAlpha(name, 2e12) > 2.1 * getAlpha(name, 1e12), name);
        }
    });
}

THZ_TEST(BuiltInsArePassiveAndHaveNoJumps)
{
    WarningsOf([&] {
        for (const auto& name : ThzMaterial::GetBuiltInNames())
        {
            const auto material = ThzMaterial::CreateBuiltIn(name);
            material->Check();
            THZ_EXPECT(material->IsAbsorber() == (name == "absorber"), name);
            auto last = material->GetRefractiveIndex(60e9);
            for (int i = 1; i < 520; ++i)
            {
                // No law here is steeper than f^2, so a step of 1 % moves either part by under 2 %.
                const auto n = material->GetRefractiveIndex(60e9 * std::pow(1.01, i));
                THZ_EXPECT(n.real() >= 1 && n.imag() <= 0, name);
                THZ_EXPECT_NEAR(n.real(), last.real(), 0.02 * n.real(), name);
                THZ_EXPECT_NEAR(n.imag(), last.imag(), -0.02 * n.imag(), name);
                last = n;
            }
        }
    });
}

THZ_TEST(AttributesOverrideAPresetInAnyOrder)
{
    for (const char* text : {"Preset=plaster|HeightStdDev=0|RefractiveIndex=2.5",
                             "RefractiveIndex=2.5|HeightStdDev=0|Preset=plaster"})
    {
        const auto material = Make(text);
        THZ_EXPECT(material->GetHeightStdDev() == 0, "made smooth");
        THZ_EXPECT_NEAR(material->GetRefractiveIndex(300e9).real(), 2.5, 0, "own n");
        THZ_EXPECT_NEAR(material->GetRefractiveIndex(300e9).imag(), -0.058051, 1e-6, "its loss");
    }
    const auto glass = ThzMaterial::CreateBuiltIn("glass");
    const uint64_t revision = glass->GetRevision();
    glass->SetAttribute("Thickness", DoubleValue(0.004));
    THZ_EXPECT(glass->GetRevision() > revision, "the caches learn of it");
    THZ_EXPECT(ThzMaterial::CreateBuiltIn("glass")->GetThickness() == 0, "each is its own");
    THZ_EXPECT(Make("Preset=absorber|Thickness=0.1")->GetThickness() == 0, "always opaque");
}

THZ_TEST(AFileGivesTheConstants)
{
    const auto material = CreateObject<ThzMaterial>();
    const auto path = WriteFile("own.csv", "f (THz),n,k\n0.2,2,0.1\n0.4,3,0.3\n");
    material->SetAttribute("File", StringValue(path));
    material->Check();
    THZ_EXPECT_NEAR(std::abs(material->GetRefractiveIndex(300e9) - thz::Complex(2.5, -0.2)),
                    0,
                    1e-12,
                    "half way");
    THZ_EXPECT_TEXT(material->GetSource(), "200 GHz to 400 GHz");
    material->SetAttribute("RefractiveIndex", DoubleValue(2));
    THZ_EXPECT_TEXT(ErrorOf([&] { material->Check(); }), "File or constants");
    THZ_EXPECT_TEXT(ErrorOf([&] { material->SetAttribute("File", StringValue("absent.csv")); }),
                    "absent.csv");
}

THZ_TEST(AChiralPanelMayNotAmplify)
{
    const std::string panel = "RefractiveIndex=2|Thickness=0.01|Chirality=0.1|";
    const auto passive = Make(panel + "ExtinctionCoefficient=0.01|Dichroism=-0.01");
    passive->Check();
    THZ_EXPECT(passive->GetChirality(1e12) == thz::Complex(0.1, -0.01), "as given");
    THZ_EXPECT_TEXT(ErrorOf([&] { Make(panel + "Dichroism=0.01")->Check(); }), "amplify");
    // alpha = 730 /m is kappa = 0.058 at 300 GHz and 0.0174 at 1 THz.
    const auto partly = Make(panel + "AbsorptionCoefficient=730|Dichroism=0.03");
    THZ_EXPECT_TEXT(ErrorOf([&] { partly->GetChirality(300e9); }), "(no error)");
    THZ_EXPECT_TEXT(ErrorOf([&] { partly->GetChirality(1e12); }), "at 1 THz");
}

THZ_TEST(ContradictionsAreNamed)
{
    const std::pair<const char*, const char*> cases[] = {
        {"Name=wall", "material 'wall': give RefractiveIndex, File or Preset"},
        {"AbsorptionCoefficient=3", "give RefractiveIndex"},
        {"RefractiveIndex=2|AbsorptionCoefficient=1|ExtinctionCoefficient=1", "not both"},
        {"RefractiveIndex=2|HeightStdDev=1e-4", "CorrelationLength"},
        {"RefractiveIndex=2|Chirality=0.1", "Thickness"},
        {"Preset=absorber|RefractiveIndex=2", "absorber"},
    };
    for (const auto& test : cases)
    {
        THZ_EXPECT_TEXT(ErrorOf([&] { Make(test.first)->Check(); }), test.second);
    }
    THZ_EXPECT_TEXT(ErrorOf([] { ThzMaterial::CreateBuiltIn("cheese"); }), "brick, carpet_tile");
    THZ_EXPECT_TEXT(ErrorOf([] { Make("Preset=wood")->GetRefractiveIndex(0); }), "positive");
}

THZ_TEST(NegativeFiguresAreRefusedAtOnce)
{
    for (const char* name : {"RefractiveIndex",
                             "AbsorptionCoefficient",
                             "ExtinctionCoefficient",
                             "HeightStdDev",
                             "CorrelationLength",
                             "ScatteringCoefficient",
                             "Thickness"})
    {
        const thz::RefusalCatcher refusal;
        THZ_EXPECT(!Make("Preset=wood")->SetAttributeFailSafe(name, DoubleValue(-1)), name);
        THZ_EXPECT_TEXT(refusal.reason, thz::Text(name, " is -1; allowed: "));
    }
}

THZ_TEST(ASubclassNeedsNoConstants)
{
    THZ_EXPECT_TEXT(ErrorOf([] { CreateObject<Drude>()->Check(); }), "(no error)");
}
