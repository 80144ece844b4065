// SPDX-License-Identifier: GPL-2.0-only

#include "helper/gnuplot.h"
#include "helper/output-file.h"
#include "helper/plot-labels.h"
#include "io/text-file.h"
#include "test/test-case.h"

#include "ns3/thz-plot.h"

#include <filesystem>
#include <fstream>

using namespace ns3;
namespace fs = std::filesystem;

THZ_TEST_SUITE("thz-plot");

namespace
{

const char* const AWKWARD = "''a\"b `echo c` @d $e \\n _f^g{/h}&~ 5%s #; \xc2\xb5";

std::string
Read(const std::string& file)
{
    std::ifstream stream(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
}

bool
HasGnuplot()
{
    return thz::RunGnuplot("", "").has_value();
}

} // namespace

// gnuplot itself says what it has read.
THZ_TEST(TextReachesGnuplotUnchanged)
{
    if (!HasGnuplot())
    {
        Skip("gnuplot is not installed");
    }
    const std::string script =
        "set print '-'\nprint " + thz::GnuplotText(AWKWARD + std::string("\n1")) + "\n";
    const std::string echo = thz::RunGnuplot(script, "").value_or("");
    THZ_EXPECT(echo == AWKWARD + std::string(" 1\n"), echo);
    THZ_EXPECT_TEXT(ErrorOf([] { thz::RunGnuplot("nonsense\n", "a.png"); }),
                    "could not draw 'a.png'");
}

THZ_TEST(EveryKindOfPanelIsDrawnHoweverLittleItHolds)
{
    if (!HasGnuplot())
    {
        Skip("gnuplot is not installed");
    }
    ThzPlot curves(AWKWARD, AWKWARD, AWKWARD);
    for (auto style : {ThzPlot::LINE,
                       ThzPlot::DASHED,
                       ThzPlot::POINTS,
                       ThzPlot::LINE_POINTS,
                       ThzPlot::STEMS,
                       ThzPlot::WALLS})
    {
        curves.Add(AWKWARD, {NAN, 1, 2, 3, 4}, {1, -1, INFINITY, 0, 5}, style);
    }
    const ThzPlot empty("", "", "");
    const std::string file = WriteFile("it's `a` \"picture\".png", "old");
    ThzPlot::Save(file,
                  {curves,
                   ThzPlot(curves).SetLogX().SetLogY(),
                   ThzPlot(curves).SetXRange(10, 20),
                   empty,
                   ThzPlot(empty).Add("", {0}, {0}).AddMarker(AWKWARD, 0, 0).SetEqualScales(),
                   ThzPlot(empty).SetMap(AWKWARD, {1}, {1}, {0}).SetMapNames({AWKWARD}),
                   ThzPlot(empty).SetMap("", {1, 2}, {1}, {NAN, -INFINITY}),
                   ThzPlot(empty).SetMap("", {1, 2}, {1, 2}, {1, 2, 3, 4}).SetMapRange(2, NAN)},
                  3);
    const std::string picture = Read(file);
    THZ_EXPECT(picture.substr(1, 3) == "PNG" && picture.substr(picture.size() - 8, 4) == "IEND",
               "a whole PNG");

    // A copy is its own panel, and the data shows in the picture.
    ThzPlot copy = curves;
    copy.Add("", {1, 4}, {0, 4});
    const auto draw = [&](const ThzPlot& plot) { return plot.Save(file) ? Read(file) : ""; };
    THZ_EXPECT(draw(copy) != draw(curves), "one more curve");
}

THZ_TEST(TheEndingChoosesTheFormat)
{
    if (!HasGnuplot())
    {
        Skip("gnuplot is not installed");
    }
    // No font has a character of the last private plane.
    ThzPlot plot("a<b & \U0010FFFD \xff", "x", "y");
    plot.Add("curve", {1, 2}, {3, 4});
    const auto draw = [&](const std::string& name) {
        const std::string file = WriteFile(name, "");
        plot.Save(file);
        return Read(file);
    };
    THZ_EXPECT_TEXT(draw("a.svg"), "a&lt;b &amp; \U0010FFFD \u00ff");
    THZ_EXPECT_TEXT(WarningsOf([&] { THZ_EXPECT(draw("a.PDF").substr(0, 4) == "%PDF", "PDF"); }),
                    "no installed font");
    THZ_EXPECT(thz::KeepDrawable("a\U0010FFFD\u00b5").find("\U0010FFFD") == std::string::npos,
               "replaced");
    THZ_EXPECT(draw("a.eps").substr(0, 4) == "%!PS", "EPS");
    THZ_EXPECT_TEXT(WarningsOf([&] { THZ_EXPECT(draw("a.jpg").substr(1, 3) == "PNG", "PNG"); }),
                    "written as a PNG");
}

THZ_TEST(LabelsKeepApartAndInsideThePanel)
{
    // Five markers at one place in the upper right corner leave only the rows below, to the left.
    std::vector<thz::MarkerLabel> labels(5, {"access point", 395, 295});
    thz::PlaceLabels(labels, 400, 300);
    for (size_t i = 0; i < labels.size(); ++i)
    {
        THZ_EXPECT(labels[i].isLeft && labels[i].rise + thz::LINE_HEIGHT / 2 <= 5, "inside");
        THZ_EXPECT(i == 0 || labels[i - 1].rise - labels[i].rise > 0.999 * thz::LINE_HEIGHT,
                   "apart");
    }
    THZ_EXPECT(thz::Shorten("\u00e4bcdefghij", 7) == "\u00e4bcd\u2026ij", "whole characters");
    THZ_EXPECT(thz::Wrap("one two three", 8) == std::vector<std::string>({"one two", "three"}),
               "at blanks");
}

THZ_TEST(BadPlotsAreRefusedAndLeaveTheOldFile)
{
    ThzPlot plot("", "x", "y");
    const std::string file = WriteFile("kept.png", "old");
    THZ_EXPECT_TEXT(ErrorOf([&] { plot.Add("a", {1, 2}, {1}); }), "2 x but 1 y");
    THZ_EXPECT_TEXT(ErrorOf([&] { plot.SetMap("a", {1, 2}, {1}, {1}); }), "2 by 1 cells");
    THZ_EXPECT_TEXT(ErrorOf([&] { plot.SetXRange(2, 1); }), "must rise");
    THZ_EXPECT_TEXT(ErrorOf([&] { plot.Save(file + "/a.png"); }), "cannot write");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzPlot::Save(file, {}); }), "0 panels");
    THZ_EXPECT(Read(file) == "old", "untouched");
}

THZ_TEST(AFileIsReplacedWholeThroughItsLink)
{
    const fs::path file = WriteFile("target.csv", "old");
    const fs::path link = file.parent_path() / "link.csv";
    const fs::path twin = file.parent_path() / "twin.csv";
    fs::create_symlink(file.filename(), link);
    fs::create_hard_link(file, twin);
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    thz::WriteWholeFile(link, "new");
    THZ_EXPECT(fs::is_symlink(link) && Read(file) == "new", "written through the link");
    THZ_EXPECT(Read(twin) == "old", "the old bytes were never written over");
    THZ_EXPECT((fs::status(file).permissions() & fs::perms::others_read) == fs::perms::none,
               "still private");
    THZ_EXPECT(std::distance(fs::directory_iterator(file.parent_path()), {}) == 3,
               "no draft is left");
}

THZ_TEST(AnInputIsNotWrittenOverByAnyOfItsNames)
{
    const fs::path file = WriteFile("scene.json", "{}");
    const fs::path link = file.parent_path() / "link.csv";
    fs::create_symlink(file.filename(), link);
    thz::ReadFile(file, 100);
    for (const fs::path& name : {file, link, file.parent_path() / "." / "scene.json"})
    {
        THZ_EXPECT_TEXT(ErrorOf([&] { thz::WriteWholeFile(name, "new"); }),
                        "is an input of this run");
    }
    THZ_EXPECT(Read(file) == "{}", "untouched");
}

// RFC 4180's quoting, and the leading quote by which spreadsheets take a field as text.
THZ_TEST(CsvFieldsStayPlain)
{
    for (const auto& [text, field] : {std::pair("desk 1", "desk 1"),
                                      std::pair("a,b", "\"a,b\""),
                                      std::pair("a\"b", "\"a\"\"b\""),
                                      std::pair("=1+1", "'=1+1"),
                                      std::pair("\t@a\nb", "' @a b"),
                                      std::pair("", "")})
    {
        const std::string actual = thz::CsvText(text);
        THZ_EXPECT(actual == field, actual);
    }
    THZ_EXPECT(thz::CsvNumber(-1.0 / 3) == "-0.333333333333" && thz::CsvNumber(-0.0) == "0",
               "numbers");
    THZ_EXPECT(thz::WithPrefix(2.44e-9, "s") == "2.44 ns" && thz::WithPrefix(999.99, "m") == "1 km",
               "prefixes");
}
