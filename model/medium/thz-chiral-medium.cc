// SPDX-License-Identifier: GPL-2.0-only

#include "thz-chiral-medium.h"

#include "core/compat.h"
#include "core/math.h"
#include "core/optional-number.h"
#include "io/optical-table.h"
#include "io/table.h"

#include "ns3/string.h"

#include <algorithm>

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzChiralMedium);

namespace
{

constexpr double MAX_FREQUENCY = 100e12; //!< Hz
constexpr double MAX_CHIRALITY = 1e3;    //!< of either part, and either sign

/** What a preset supplies. */
struct Figures
{
    double permittivity;
    double permeability;
    double chirality;
    double absorption;
};

/** By ThzChiralMedium::Preset. */
constexpr Figures PRESETS[] = {{1, 1, 0, 0}, {1, 1, 1, 0.6}, {40, 40, 10, 0.6}};

} // namespace

/** The columns of a file. One that the file lacks has no values. */
struct ThzChiralMedium::Curves
{
    OpticalTable::Curve chirality;  //!< the real part of xi
    OpticalTable::Curve dichroism;  //!< its imaginary part
    OpticalTable::Curve absorption; //!< 1/m
};

TypeId
ThzChiralMedium::GetTypeId()
{
    using Self = ThzChiralMedium;
    static TypeId tid =
        TypeId("ns3::ThzChiralMedium")
            .SetParent<ThzMedium>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Preset",
                          "A case of Vegni and Loscri, whose figures other attributes override.",
                          EnumValue(NO_PRESET),
                          ThzWatch(EnumAccessor<Preset>(&Self::m_preset)),
                          MakeEnumChecker(NO_PRESET,
                                          "None",
                                          LOW_CHIRALITY,
                                          "LowChirality",
                                          GIANT_OPTICAL_ACTIVITY,
                                          "GiantOpticalActivity"))
            .AddAttribute("Permittivity",
                          "The relative permittivity eps_r; by default the preset's, or 1.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_permittivity)),
                          MakeOptionalChecker("Permittivity", 1e-3, 1e6))
            .AddAttribute("Permeability",
                          "The relative permeability mu_r; by default the preset's, or 1.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_permeability)),
                          MakeOptionalChecker("Permeability", 1e-3, 1e6))
            .AddAttribute("Chirality",
                          "The real part of xi; by default the preset's, or 0. If positive, the "
                          "right-hand wave is the slower.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_chirality)),
                          MakeOptionalChecker("Chirality", -MAX_CHIRALITY, MAX_CHIRALITY))
            .AddAttribute("Dichroism",
                          "The imaginary part of xi; by default 0. If positive, the left-hand "
                          "wave is absorbed more.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_dichroism)),
                          MakeOptionalChecker("Dichroism", -MAX_CHIRALITY, MAX_CHIRALITY))
            .AddAttribute("AbsorptionCoefficient",
                          "The two waves' mean absorption of power, in 1/m; by default the "
                          "preset's, or 0.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_absorption)),
                          MakeOptionalChecker("AbsorptionCoefficient", 0, 1e8, "1/m"))
            .AddAttribute("ChiralityFile",
                          "A CSV file of chirality, and optionally dichroism and absorption, "
                          "against frequency.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&Self::SetFile, &Self::GetFile)),
                          MakeStringChecker())
            .AddAttribute("ResonanceFrequency",
                          "The centre of a Condon resonance, in Hz.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_resonance)),
                          MakeOptionalChecker("ResonanceFrequency", 1e9, 1e16, "Hz"))
            .AddAttribute("ResonanceWidth",
                          "Its full width at half height, in Hz.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_resonanceWidth)),
                          MakeOptionalChecker("ResonanceWidth", 1e6, 1e16, "Hz"))
            .AddAttribute("ResonanceStrength",
                          "Its strength A: far below the centre f0, it adds A f / f0 to xi.",
                          OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Self::m_resonanceStrength)),
                          MakeOptionalChecker("ResonanceStrength", -100, 100))
            .AddAttribute("Temperature",
                          "The temperature in K, which sets the noise.",
                          DoubleValue(296),
                          ThzWatch(MakeDoubleAccessor(&Self::m_temperature)),
                          MakeThzRangeChecker("Temperature", 1, 2000, "K"));
    return tid;
}

ThzChiralMedium::ThzChiralMedium() = default;

ThzChiralMedium::~ThzChiralMedium() = default;

void
ThzChiralMedium::SetFile(std::string path)
{
    std::unique_ptr<Curves> curves;
    if (!path.empty())
    {
        Table table = Table::FromFile(path);
        const auto frequencies = table.SortByFrequency();
        const auto read = [&](size_t column) {
            const auto values = table.GetNumbers(column);
            for (size_t row = 0; row < values.size(); ++row)
            {
                if (std::abs(values[row]) > MAX_CHIRALITY)
                {
                    table.FailAt(row,
                                 table.GetHeader(column),
                                 " is ",
                                 values[row],
                                 "; allowed: ",
                                 -MAX_CHIRALITY,
                                 " to ",
                                 MAX_CHIRALITY);
                }
            }
            return OpticalTable::Curve{frequencies, values};
        };
        curves = std::make_unique<Curves>();
        curves->chirality =
            read(table.RequireUnit(table.GetColumn({"chirality", "xi", "xi_re", "xi_real"})));
        if (const auto column = table.FindColumn({"dichroism", "xi_im", "xi_imag"}))
        {
            curves->dichroism = read(table.RequireUnit(*column));
        }
        if (table.FindQuantity({"alpha", "absorption"}, Table::GetAbsorptionUnits()))
        {
            curves->absorption = {frequencies, table.GetAbsorptions()};
        }
        table.WarnOfUnreadColumns("frequency, chirality, dichroism and absorption");
    }
    m_curves = std::move(curves);
    m_file = std::move(path);
}

std::string
ThzChiralMedium::GetFile() const
{
    return m_file;
}

void
ThzChiralMedium::CheckSettings() const
{
    if (IsGiven(m_resonance) != IsGiven(m_resonanceWidth) ||
        IsGiven(m_resonance) != IsGiven(m_resonanceStrength))
    {
        Fail("a chiral resonance needs all of ResonanceFrequency, ResonanceWidth and "
             "ResonanceStrength");
    }
    const auto checkOnce =
        [this](const char* name, double value, const OpticalTable::Curve& curve) {
            if (IsGiven(value) && !curve.values.empty())
            {
                Fail(name, " is given both as an attribute and in ", m_file, "; give one");
            }
        };
    if (m_curves)
    {
        checkOnce("Chirality", m_chirality, m_curves->chirality);
        checkOnce("Dichroism", m_dichroism, m_curves->dichroism);
        checkOnce("AbsorptionCoefficient", m_absorption, m_curves->absorption);
    }
}

ThzChiralMedium::Constants
ThzChiralMedium::GetBackground(double frequency) const
{
    const Figures& preset = PRESETS[m_preset];
    double chirality = GivenOr(m_chirality, preset.chirality);
    double dichroism = GivenOr(m_dichroism, 0);
    double absorption = GivenOr(m_absorption, preset.absorption);
    if (m_curves)
    {
        // The margin lets a derivative be taken at the table's ends.
        const auto& known = m_curves->chirality.frequencies;
        if (frequency < known.front() * (1 - 1e-6) || frequency > known.back() * (1 + 1e-6))
        {
            Fail(m_file,
                 ": no chirality at ",
                 FormatFrequency(frequency),
                 "; the file covers ",
                 FormatFrequency(known.front()),
                 " to ",
                 FormatFrequency(known.back()));
        }
        const auto at = [frequency](const OpticalTable::Curve& curve, double otherwise) {
            return curve.values.empty() ? otherwise : curve.At(frequency);
        };
        chirality = at(m_curves->chirality, chirality);
        dichroism = at(m_curves->dichroism, dichroism);
        absorption = at(m_curves->absorption, absorption);
    }
    const double product =
        GivenOr(m_permittivity, preset.permittivity) * GivenOr(m_permeability, preset.permeability);
    return {std::sqrt(product + Square(chirality)), {chirality, dichroism}, absorption};
}

ThzChiralMedium::Constants
ThzChiralMedium::GetConstants(double frequency) const
{
    CheckSettings();
    if (!(frequency > 0 && frequency <= MAX_FREQUENCY * (1 + 1e-6)))
    {
        Fail("a chiral medium has no constants at ",
             FormatFrequency(frequency),
             "; allowed: up to ",
             FormatFrequency(MAX_FREQUENCY));
    }
    Constants constants = GetBackground(frequency);
    const double perKappa = 4 * PI * frequency / LIGHT_SPEED;
    if (IsGiven(m_resonance))
    {
        // The oscillator that gives Condon's chirality also has an electric and a magnetic
        // moment. They add to both waves' index, and are the least that keeps both passive.
        const double x = frequency / m_resonance;
        const Complex response = 1.0 / Complex(1 - x * x, x * m_resonanceWidth / m_resonance);
        const Complex common = std::abs(m_resonanceStrength) * (1 + x * x) / 2 * response;
        constants.chirality += m_resonanceStrength * x * response;
        constants.index += common.real();
        constants.absorption -= perKappa * common.imag();
    }
    const double needed = perKappa * std::abs(constants.chirality.imag());
    if (needed > constants.absorption * (1 + 1e-6))
    {
        Fail("the chiral medium would amplify the ",
             constants.chirality.imag() > 0 ? "right" : "left",
             "-hand wave at ",
             FormatFrequency(frequency),
             ": a Dichroism of ",
             constants.chirality.imag(),
             " needs an AbsorptionCoefficient of at least ",
             needed,
             " /m, not ",
             constants.absorption);
    }
    if (const double least = constants.index - std::abs(constants.chirality.real()); least <= 0)
    {
        Fail("the chiral resonance gives a wave the index ",
             least,
             " at ",
             FormatFrequency(frequency),
             "; allowed: above 0 (lower ResonanceStrength or raise ResonanceWidth)");
    }
    return constants;
}

std::vector<double>
ThzChiralMedium::DoGetAbsorption(const std::vector<double>& frequencies) const
{
    std::vector<double> absorption(frequencies.size());
    std::transform(frequencies.begin(), frequencies.end(), absorption.begin(), [this](double f) {
        return GetConstants(f).absorption;
    });
    return absorption;
}

double
ThzChiralMedium::GetRefractiveIndex(double frequency) const
{
    return GetConstants(frequency).index;
}

std::complex<double>
ThzChiralMedium::GetChirality(double frequency) const
{
    return GetConstants(frequency).chirality;
}

double
ThzChiralMedium::GetResolution(double fMin, double fMax) const
{
    CheckSettings();
    double step = ThzMedium::GetResolution(fMin, fMax);
    if (IsGiven(m_resonance))
    {
        const double away = std::max({m_resonanceWidth, fMin - m_resonance, m_resonance - fMax});
        step = std::min(step, away / 16);
    }
    if (m_curves)
    {
        const auto& known = m_curves->chirality.frequencies;
        for (size_t i = 1; i < known.size(); ++i)
        {
            if (known[i] > fMin && known[i - 1] < fMax)
            {
                step = std::min(step, known[i] - known[i - 1]);
            }
        }
    }
    return step;
}

double
ThzChiralMedium::GetTemperature() const
{
    return m_temperature;
}

} // namespace ns3
