// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "io/optical-table.h"
#include "io/table.h"
#include "io/text-file.h"
#include "test/test-case.h"

#include <filesystem>
#include <locale>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-table");

namespace
{

constexpr const char* CLEAN = "f_GHz,n,alpha_1/cm\n100,1.5,2.25\n200.5,1.75,4\n300,2,8.5\n";

/** @return what the reader makes of a file like CLEAN, in SI, or its message */
std::string
Digest(const std::string& bytes)
{
    try
    {
        auto table = Table::FromText(bytes, "t.csv");
        const auto f = table.SortByFrequency();
        const auto n = table.GetNumbers(table.GetColumn({"n"}));
        const auto alpha = table.GetAbsorptions();
        std::string digest;
        for (size_t row = 0; row < f.size(); ++row)
        {
            digest += Text(f[row], " ", n[row], " ", alpha[row], "|");
        }
        return digest;
    }
    catch (const ThzError& error)
    {
        return error.what();
    }
}

constexpr const char* EXPECTED = "1e+11 1.5 225|2.005e+11 1.75 400|3e+11 2 850|";

std::string
Replace(std::string text, const std::string& from, const std::string& to)
{
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    {
        text.replace(at, from.size(), to);
    }
    return text;
}

/** @return Latin-1 as UTF-16 */
std::string
Utf16(const std::string& text, bool bigEndian)
{
    std::string bytes;
    for (const char c : text)
    {
        bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
    }
    return bytes;
}

/** The number format of a German locale, which need not be installed. */
struct DecimalComma : std::numpunct<char>
{
    char do_decimal_point() const override
    {
        return ',';
    }
};

Complex
IndexOf(const std::string& text, double frequency)
{
    return OpticalTable::FromText(text, "o.txt").GetIndex(frequency);
}

} // namespace

THZ_TEST(EveryMixOfSavingHabitsReadsAsTheCleanFile)
{
    const std::string clean = CLEAN;
    const std::string semicolons = Replace(clean, ",", ";");
    for (const std::string& cells : {clean,
                                     semicolons,
                                     Replace(semicolons, ".", ","),
                                     Replace(clean, ",", "\t"),
                                     Replace(Replace(clean, ",", "\t"), ".", ","),
                                     Replace(clean, ",", "   "),
                                     Replace(Replace(clean, ",", " "), ".", ","),
                                     Replace(clean, ",", " , "),
                                     Replace(clean, "\n", ",,\n")})
    {
        for (const char* above : {"",
                                  "\n\n",
                                  "# measured; by us, 2024\n",
                                  "Plaster\n",
                                  "Plaster sample 2\n\n",
                                  "Mesure du pl\xE2tre, salle B\n",
                                  "Sample,Plaster\nTemperature,296\n\n",
                                  "Exported 2024-03-01 12:00;;\n"})
        {
            for (const char* end : {"\n", "\r\n", "\r", "\n\n", "\n% remark\n"})
            {
                const std::string text = Replace(above + cells, "\n", end);
                THZ_EXPECT(Digest(text) == EXPECTED, text << " gives " << Digest(text));
            }
            const std::string text = above + cells;
            for (const std::string& bytes : {"\xEF\xBB\xBF" + text,
                                             "\xFF\xFE" + Utf16(text, false),
                                             "\xFE\xFF" + Utf16(text, true),
                                             Utf16(text, false),
                                             Utf16(text, true)})
            {
                THZ_EXPECT(Digest(bytes) == EXPECTED, text << " encoded gives " << Digest(bytes));
            }
        }
    }
}

THZ_TEST(HeadersAndRowsMayComeInAnyFormAndOrder)
{
    constexpr const char* QUOTED = R"csv("f, GHz","n","alpha, 1/cm"
100,"1,5","2,25"
"200,5","1,75",4
300,2,"8,5")csv";
    for (const char* text :
         {"ALPHA (1/CM),N,FREQUENCY [GHZ]\n2.25,1.5,100\n4,1.75,200.5\n8.5,2,300",
          "f/THz,n,\u03b1 (cm\u207b\u00b9)\n0.3,2,8.5\n0.2005,1.75,4\n.1,1.5,2.25\n",
          "freq,note,n,absorption in 1/m\n1e11,a b,1.5,225\n3E+11,,2,850\n2.005e11,c,1.75,400\n",
          "f,n,alpha\nGHz,-,1/cm\n100,1.5,2.25\n200.5,1.75,4\n300,2,8.5\n",
          "f (GHz),n,alpha (1/cm)\n(GHz),-,-\n100,1.5,2.25\n200.5,1.75,4\n300,2,8.5\n",
          "# f_GHz n alpha_per_cm\n100 1.5 2.25\n200.5 1.75 4 # good\n300 2 8.5\n",
          "f (GHz) n alpha (1/cm)\n100 1.5 2.25\n200.5 1.75 4\n300 2 8.5\n",
          "sep=;\nf_GHz;n;alpha_1/cm\n100;1,5;2,25\n200,5;1,75;4\n;;\n300;2;8,5\n",
          QUOTED,
          "Plaster\n# f_GHz,n,alpha_per_cm\n# measured\n100,1.5,2.25\n200.5,1.75,4\n300,2,8.5\n",
          "# f n alpha\n# GHz - 1/cm\n100 1.5 2.25\n200.5 1.75 4\n300 2 8.5\n",
          "f (GHz)  n  absorption coefficient (1/cm)\n100 1.5 2.25\n200.5 1.75 4\n300 2 8.5\n",
          "f_GHz,n,alpha_1/cm\n-----,---,---\n100,1.5,2.25\n200.5,1.75,4\n300,2,8.5\n",
          "f_GHz,n,alpha_per_m\nGHz,-,m\n100,1.5,225\n200.5,1.75,400\n300,2,850\n",
          "f_GHz,f_THz,n,k_1/cm\n100,0.1,1.5,2.25\n200.5,0.2,1.75,4\n300,0.3,2,8.5\n",
          ",f_GHz,n,alpha_1/cm\n0,100,1.5,2.25\n1,200.5,1.75,4\n2,+300,2,8.5\n",
          "f_GHz,n,k_1/cm\n100,1.5,2.25\n200.5,1.75,4\nf_GHz,n,k_1/cm\n200.5,1.75,4\n300,2,8.5\n"})
    {
        THZ_EXPECT(Digest(text) == EXPECTED, text << " gives " << Digest(text));
    }
    // 10 log10(e) dB is a power ratio of e.
    THZ_EXPECT_NEAR(Table::FromText("f_Hz,loss dB/km\n1,4342.944819", "t").GetAbsorptions()[0],
                    1,
                    1e-9,
                    "dB/km");
}

THZ_TEST(PathsAndLocalesDoNotMatter)
{
    const auto path = WriteFile("mes donn\u00e9es/pl\u00e2tre n\u00b0 2.csv", CLEAN);
    const std::locale before = std::locale::global(std::locale(std::locale(), new DecimalComma));
    const std::string digest = Digest(ReadTextFile(path, 1000));
    const double n = OpticalTable::FromFile(path).GetIndex(100e9).real();
    std::locale::global(before);
    THZ_EXPECT(digest == EXPECTED, digest);
    THZ_EXPECT_NEAR(n, 1.5, 0, "n");
}

THZ_TEST(AnAmbiguousOrDamagedFileNamesTheCause)
{
    const std::string head = "f_GHz,n,alpha_1/cm\n100,1.5,2\n";
    const std::pair<std::string, const char*> cases[] = {
        {"", "t.csv: the file has no data"},
        {"f_GHz,n,alpha_1/cm\n", "no rows of numbers"},
        {"100,1.5,2\n200,1.6,3\n", "t.csv:1: no header"},
        {"f,n,alpha_1/cm\n100,1.5,2\n", "'f' needs a unit in its header, one of: Hz, kHz"},
        {"f_GHz,n,alpha_1/cm\nTHz,-,-\n100,1.5,2\n", "the header has 'f_GHz (THz)'"},
        {"f_GHz,n,alpha\n100,1.5,2\n", "'alpha' needs a unit"},
        {"f_GHz,m,alpha_1/cm\n100,1.5,2\n", "no column 'n'; the header has 'f_GHz', 'm'"},
        {"f_GHz,n,N,alpha_1/cm\n100,1.5,1.6,2\n", "two columns are named 'n'"},
        {"f_GHz,f_THz,n,alpha_1/cm\n100,0.2,1.6,2\n", "two columns of f disagree"},
        {head + "200,1,6,2,5\n", "t.csv:3: 5 cells, but the header on line 1 has 3; with decimal"},
        {head + "200,1.6\n", "t.csv:3: alpha_1/cm has no value"},
        {head + "200,nan,3\n", "t.csv:3: n is 'nan'"},
        {head + "#DIV/0!,1.6,3\n", "t.csv:3: f_GHz is '#DIV/0!'"},
        {head + "######,1.6,3\n", "t.csv:3: f_GHz is '######'"},
        {"f_GHz;n;alpha_1/cm\n100;2;1.700\n", "'1.700', which is ambiguous"},
        {head + "200,#N/A,3\n", "t.csv:3: n is '#N/A'"},
        {"f_GHz n k_1/cm\n100 1.5 2\n200 1.\n", "t.csv:3: k_1/cm has no value"},
        {head + "200,1e999,3\n", "not a finite number"},
        {head + "200,1.6,-3\n", "t.csv:3: the absorption is negative"},
        {head + "-200,1.6,3\n", "t.csv:3: the frequency is negative"},
        {head + "100,1.6,3\n", "t.csv:3: the same frequency as line 2"},
        {head + "\"1,200\",1.6,3\n", "'1,200', which is ambiguous"},
        {"f_GHz,n,alpha_1/cm\n1OO,1.5,2\n200,1.6,3\n", "t.csv:2: f_GHz is '1OO'"},
        {"f_GHz,n,alpha_1/cm\nn/a,n/a,n/a\n200,1.6,3\n", "t.csv:2"},
        {"f_GHz;n;alpha_1/cm\n1.200;1,5;2\n", "'1.200', which is ambiguous"},
        {"f_GHz;n;alpha_1/cm\n1.200,5;1,5;2\n", "no thousands separators"},
        {"PK\x03\x04workbook", "a workbook or an archive"},
        {"\xFF\xFE" + Utf16(CLEAN, false) + "x", "damaged UTF-16"},
        {CLEAN + std::string(1, '\0'), "not a text file"},
    };
    for (const auto& [text, part] : cases)
    {
        THZ_EXPECT_TEXT(Digest(text), part);
    }
}

// Expected: RFC 4180, by which a cell in quotes may hold line breaks
THZ_TEST(ACellInQuotesMayHoldLineBreaks)
{
    const Table table = Table::FromText(
        "name,\"x\n(m)\"\r\n\"By the\r\ndoor\",5\r\n\"a \"\"b\"\"\n\n# c\",6\nlast,7\n",
        "a");
    THZ_EXPECT(table.GetQuantity({"x"}, Table::GetLengthUnits()) == std::vector<double>({5, 6, 7}),
               "the rows");
    THZ_EXPECT(table.GetText(0, 0) == "By the\ndoor", table.GetText(0, 0));
    THZ_EXPECT(table.GetLine(0) == 3 && table.GetLine(2) == 8, "their lines");
    for (const char* text : {"name,x\n2\" horn,5\n3\",6\n",
                             "# a \"remark\nname,x\n2,5\n3\",6\n",
                             "name,x\n\"open,5\n\"shut\",6\n"})
    {
        THZ_EXPECT(Table::FromText(text, "a").GetNumbers(1) == std::vector<double>({5, 6}), text);
    }
}

THZ_TEST(ANameThatStartsAsACommentDoesIsNotLost)
{
    const std::string text = "name,x\n#1,5\n# a remark\n\"%a\",6\n#old,7\nlast,8\n";
    const std::string warnings = WarningsOf([&] {
        const Table table = Table::FromText(text, "named.csv");
        THZ_EXPECT(table.GetNumbers(1) == std::vector<double>({5, 6, 8}), "the rows");
        THZ_EXPECT(table.GetText(0, 0) == "#1" && table.GetText(1, 0) == "%a", "their names");
    });
    THZ_EXPECT_TEXT(warnings, "named.csv:5: the row '#old' is taken as a comment");
    THZ_EXPECT(Table::FromText("x,y,Name\n5,6,#1\n", "a").GetText(0, 2) == "#1",
               "in the last column");
    THZ_EXPECT(Table::FromText("f,x\n#1,5\n2,6\n", "a").GetRowCount() == 1, "among numbers");
}

THZ_TEST(AColumnThatWasNotReadCanBeNamed)
{
    const Table table = Table::FromText("f_GHz,dicroism\n1,2\n", "typo.csv");
    table.GetFrequencies();
    const std::string warnings = WarningsOf([&] { table.WarnOfUnreadColumns("f"); });
    THZ_EXPECT_TEXT(warnings, "typo.csv: the column 'dicroism' is not read");
    THZ_EXPECT(warnings.find("f_GHz") == std::string::npos, warnings);
}

THZ_TEST(LimitsAreRefused)
{
    const auto path = WriteFile("large.csv", "");
    std::filesystem::resize_file(path, Table::MAX_BYTES + 1); // sparse, and never read
    THZ_EXPECT_TEXT(ErrorOf([&] { Table::FromFile(path); }), "too large");
    THZ_EXPECT_TEXT(ErrorOf([&] { Table::FromFile(path + ".absent"); }), "no such file");
    THZ_EXPECT_TEXT(ErrorOf([&] { Table::FromFile(CreateTempDirFilename("")); }), "is a folder");
    THZ_EXPECT_TEXT(Digest(Replace(std::string(Table::MAX_COLUMNS + 1, 'x'), "x", "1,")),
                    "too many columns");
    std::string rows;
    for (size_t row = 0; row < Table::MAX_ROWS + 1000; ++row)
    {
        rows += "1\n";
    }
    THZ_EXPECT_TEXT(Digest(rows), "too many rows");
}

THZ_TEST(ATableOfNumbersAloneIsReadByIndex)
{
    for (const char* text : {"1.5\n-2\n", "1,5\n-2\n", "1.5,7\n\u22122,8\n", "1,5;7\n-2;8\n"})
    {
        const auto table = Table::FromText(text, "t");
        THZ_EXPECT(!table.HasHeader(), text);
        THZ_EXPECT(table.GetNumbers(0) == std::vector<double>({1.5, -2}), text);
    }
}

THZ_TEST(OpticalConstantsReadTheSameInEveryFormat)
{
    // 1000 um is 299.792458 GHz and 10 /cm, where k = 0.1 is alpha = 4 pi k / lambda.
    for (const char* text :
         {"f_GHz,n,k\n299.792458,2,0.1\n599.584916,3,0.2\n",
          "f (THz);alpha (1/cm);n\n0,599584916;50,26548246;3\n0,299792458;12,56637061;2\n",
          "Wavelength (mm)\tRefractive index\tExtinction coefficient\n0.5\t3\t0.2\n1\t2\t0.1\n",
          "wavenumber (1/cm),n,kappa\n0,0,0\n10,2,0.1\n20,3,0.2\n",
          "Frequency (cm\u207b\u00b9),Ref. index,Abs. coeff. "
          "[1/cm]\n10,2,12.56637061\n20,3,50.26548246\n",
          "Wavenumbers [1/cm],n',n''\n10,2,0.1\n20,3,0.2\n",
          "freq, ref_ind, alpha_invcm\n2.99792458e11, 2, 12.56637061\n5.99584916e11, 3, "
          "50.26548246\n",
          // (2 - 0.1j)^2 = 3.99 - 0.4j, (3 - 0.2j)^2 = 8.96 - 1.2j, and eps'' = sigma / (omega
          // eps0).
          "wn (1/cm)\teps'\teps''\n10\t3.99\t0.4\n20\t8.96\t1.2\n",
          "wn (1/cm),\u03b5\u2033,\u03b5\u2032\n10,0.4,3.99\n20,1.2,8.96\n",
          "wn (1/cm),Re(epsilon),Im(epsilon)\n10,3.99,-0.4\n20,8.96,-1.2\n",
          "wn (1/cm),Permittivity (imag),Permittivity (real)\n10,0.4,3.99\n20,1.2,8.96\n",
          "wn (1/cm),Dk,tan \u03b4\n10,3.99,0.1002506266\n20,8.96,0.1339285714\n",
          "wn (1/cm),eps_r,sigma (S/m)\n10,3.99,6.6712819\n20,8.96,40.0276914\n",
          "wl,n\n500,3\n1000,2\n\nwl,k\n500,0.2\n1000,0.1\n",
          "WL;N\n500;3\n1000;2\n\nWL;K\n500;0,2\n1000;0,1\n",
          "\"wl\",\"n\"\n500,3\n1000,2\n\n\"wl\",\"k\"\n500,0.2\n1000,0.1\n",
          "REFERENCES: \"a: b\"\nDATA:\n  - type: tabulated nk\n    data: |\n      500 3 0.2\n"
          "      1000 2 0.1\nSPECS:\n  temperature: 20\n",
          "DATA:\r\n- type: tabulated n\r\n  data: |\r\n    500 3\r\n    1000 2\r\n"
          "- type: tabulated k\r\n  data: |\r\n    500 0.2\r\n    1000 0.1\r\n"})
    {
        const std::string error = ErrorOf([&] {
            THZ_EXPECT_NEAR(std::abs(IndexOf(text, 299.792458e9) - Complex(2, -0.1)),
                            0,
                            1e-8,
                            text);
            THZ_EXPECT_NEAR(std::abs(IndexOf(text, 599.584916e9) - Complex(3, -0.2)),
                            0,
                            1e-8,
                            text);
        });
        THZ_EXPECT(error == "(no error)", text << " gives " << error);
    }
}

THZ_TEST(DispersionFormulasFollowTheDatabasesDefinitions)
{
    // Each by hand at 100 um.
    const std::pair<const char*, double> cases[] = {
        {"1\n  coefficients: 1 1.5 50", 2},             // n^2 = 2 + 1.5 / (1 - 0.25)
        {"2\n  coefficients: 1 1.5 2500", 2},           // the same, with the pole not squared
        {"3\n  coefficients: 8 0.01 1", 3},             // n^2 = 8 + 1
        {"4\n  coefficients: 2 1.5 2 50 2", 2},         // n^2 = 2 + 1.5e4 / (1e4 - 2500)
        {"5\n  coefficients: 1.5 1000 -2 0.1 0", 1.7}}; // n = 1.5 + 0.1 + 0.1
    WarningsOf([&] {
        for (const auto& [formula, n] : cases)
        {
            const auto text =
                Text("DATA:\n- type: formula ", formula, "\n  wavelength_range: 80 200\n");
            THZ_EXPECT_NEAR(IndexOf(text, LIGHT_SPEED / 100e-6).real(), n, 1e-6, formula);
        }
    });
}

THZ_TEST(OpticalConstantsAreHeldBeyondTheirRange)
{
    const auto table = OpticalTable::FromText("f_GHz,n,k\n100,2,0.1\n200,3,0.3\n", "held.csv");
    THZ_EXPECT_TEXT(WarningsOf([&] { table.GetIndex(1e12); }), "held.csv covers 100 GHz to 200");
    THZ_EXPECT(WarningsOf([&] { table.GetIndex(1e10); }).empty(), "once");
    THZ_EXPECT(table.GetIndex(1e12) == Complex(3, -0.3), "above");
    THZ_EXPECT(table.GetIndex(1e10) == Complex(2, -0.1), "below");
}

THZ_TEST(BadOpticalConstantsAreNamed)
{
    const std::pair<const char*, const char*> cases[] = {
        {"f_GHz,n\n100,2\n", "no column of loss"},
        {"f_GHz,permittivity\n100,2\n", "no column of loss"},
        {"f_GHz,eps',eps''\n100,2,0.5\n200,2,-0.4\n", "o.txt:3: k is -0.14"},
        {"f_GHz,n,k (x10^-3)\n100,2,3\n", "'k (x10^-3)' has another unit or scale"},
        {"N,f_GHz,refractive index,k (imag)\n1,100,0,0\n", "o.txt:2: n is 0"},
        {"f_GHz,n,k\n100,0,0\n", "o.txt:2: n is 0"},
        {"f_GHz,n,k\n100,2,-0.5\n", "o.txt:2: k is -0.5"},
        {"f_Hz,n,k\n100,2,0\n300,2,0\n", "check the unit"},
        {"wl,n,k\n0.4,2,0\n0.8,2,0\n", "check the unit"},
        {"wl,n\n100,2\n200,2\nwl,k\n300,0\n400,0\n", "no frequency in common"},
        {"DATA:\n- type: formula 9\n", "o.txt:2: the type is 'formula 9'"},
        {"DATA:\n- type: formula 1\n  coefficients: 1 x\n", "'x' in coefficients"},
        {"DATA:\n- type: tabulated nk\n  data: |\n    500 3 0.2\n    1000 2\n", "o.txt:5"},
    };
    for (const auto& test : cases)
    {
        THZ_EXPECT_TEXT(ErrorOf([&] { IndexOf(test.first, 100e9); }), test.second);
    }
}

THZ_TEST(DownloadedFilesGiveTheirLastRow)
{
    for (const char* name : {"HDPE-Smith",
                             "K108-borosilicate-Bassarab",
                             "Kapton-Sahin",
                             "TPX-Smith",
                             "sodalime-Rubin-IR",
                             "water-Afsar",
                             "water-Segelstein"})
    {
        const auto path = Reference(Text("materials/", name, ".yml"));
        std::istringstream lines(ReadTextFile(path, Table::MAX_BYTES));
        Vec3 last; // wavelength in um, n and k
        for (std::string line; std::getline(lines, line);)
        {
            Vec3 row;
            last = std::istringstream(line) >> row.x >> row.y >> row.z ? row : last;
        }
        const auto index = OpticalTable::FromFile(path).GetIndex(LIGHT_SPEED / (last.x * 1e-6));
        THZ_EXPECT_NEAR(std::abs(index - Complex(last.y, -last.z)), 0, 1e-9, name);
    }
}
