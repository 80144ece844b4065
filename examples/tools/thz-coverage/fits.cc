// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "helper/output-file.h"
#include "study.h"

#include <algorithm>
#include <gsl/gsl_fit.h>

namespace ns3::thz::tool
{

namespace
{

constexpr size_t DISTANCE_BINS = 20;
constexpr size_t POINTS_DRAWN = 3000;

/**
 * The two laws of Sun et al., "Investigation of Prediction Accuracy, Sensitivity, and Parameter
 * Stability of Large-Scale Propagation Path Loss Models for 5G Wireless Communications":
 *
 *     close-in:            loss = free space to 1 m + 10 n log10(d)
 *     floating intercept:  loss = intercept + 10 n log10(d)
 */
struct Fit
{
    /** A line through loss in dB against 10 log10 of the distance. */
    struct Line
    {
        double intercept{NAN}; //!< dB at 1 m
        double exponent{NAN};  //!< n
        double shadowing{NAN}; //!< the RMS of the rest, dB
    };

    Fit(const Study& study, const std::vector<MapLink>& links, std::string name)
        : name(std::move(name))
    {
        for (const MapLink& link : links)
        {
            if (link.distance >= 1 && this->name != (link.direct ? "nlos" : "los"))
            {
                const bool heard = -ToDb(link.gain) <= study.maxLoss;
                lost += !heard;
                x.insert(x.end(), heard, ToDb(link.distance));
                loss.insert(loss.end(), heard, -ToDb(link.gain));
            }
        }
        if (x.empty())
        {
            return;
        }
        double unused[3];
        double squares = 0;
        closeIn.intercept = 2 * ToDb(2 * PI * (study.link.fMin + study.link.fMax) / LIGHT_SPEED);
        std::vector<double> excess = loss;
        std::for_each(excess.begin(), excess.end(), [&](double& y) { y -= closeIn.intercept; });
        gsl_fit_mul(x.data(), 1, excess.data(), 1, x.size(), &closeIn.exponent, unused, &squares);
        closeIn.shadowing = std::sqrt(squares / x.size());

        const auto [nearest, farthest] = std::minmax_element(x.begin(), x.end());
        if (*farthest - *nearest > 1e-6)
        {
            gsl_fit_linear(x.data(),
                           1,
                           loss.data(),
                           1,
                           x.size(),
                           &floating.intercept,
                           &floating.exponent,
                           unused,
                           unused + 1,
                           unused + 2,
                           &squares);
            floating.shadowing = std::sqrt(squares / x.size());
        }
    }

    std::string name;         //!< "los", "nlos" or "all"
    std::vector<double> x;    //!< 10 log10 of each link's distance
    std::vector<double> loss; //!< dB
    size_t lost{0};           //!< links beyond the greatest loss
    Line closeIn;
    Line floating;
};

/** The links in equal bins of their distance over the ground. */
struct DirectChance
{
    explicit DirectChance(const std::vector<MapLink>& links)
    {
        double farthest = 1e-9;
        for (const MapLink& link : links)
        {
            farthest = std::max(farthest, link.run);
        }
        std::vector<std::array<double, 3>> sums(DISTANCE_BINS);
        for (const MapLink& link : links)
        {
            auto& sum =
                sums[std::min<size_t>(link.run / farthest * DISTANCE_BINS, DISTANCE_BINS - 1)];
            sum = {sum[0] + 1, sum[1] + link.run, sum[2] + link.direct};
        }
        for (const auto& [number, run, direct] : sums)
        {
            if (number > 0)
            {
                count.push_back(number);
                distance.push_back(run / number);
                chance.push_back(direct / number);
            }
        }
    }

    std::vector<double> count;
    std::vector<double> distance; //!< the mean, m
    std::vector<double> chance;   //!< of a direct path
};

/** @return the fields of a CSV row; an unknown number is left empty */
std::string
Join(const std::vector<double>& numbers)
{
    std::string row;
    for (const double number : numbers)
    {
        row += (std::isnan(number) ? "" : CsvNumber(number)) + ',';
    }
    row.back() = '\n';
    return row;
}

} // namespace

std::string
TabulateFits(const Study& study, const Results& results)
{
    if (study.print == "los")
    {
        const DirectChance sight(results.links);
        std::string csv = "distance_m,links,los_probability\n";
        for (size_t i = 0; i < sight.count.size(); ++i)
        {
            csv += Join({sight.distance[i], sight.count[i], sight.chance[i]});
        }
        return csv;
    }
    std::string csv = "condition,links,links_lost,ci_intercept_db,ci_exponent,ci_shadowing_db,"
                      "fi_intercept_db,fi_exponent,fi_shadowing_db\n";
    for (const char* name : {"los", "nlos", "all"})
    {
        const Fit fit(study, results.links, name);
        csv += fit.name + ',' +
               Join({double(fit.x.size()),
                     double(fit.lost),
                     fit.closeIn.intercept,
                     fit.closeIn.exponent,
                     fit.closeIn.shadowing,
                     fit.floating.intercept,
                     fit.floating.exponent,
                     fit.floating.shadowing});
    }
    return csv;
}

void
DrawFits(const Study& study, const Results& results)
{
    ThzPlot losses("Path loss, and its close-in fits", "Distance (m)", "Loss (dB)");
    const std::array fits{Fit(study, results.links, "los"), Fit(study, results.links, "nlos")};
    for (const Fit& fit : fits)
    {
        std::vector<double> distances;
        std::vector<double> drawn;
        for (size_t i = 0; i < fit.x.size(); i += 1 + fit.x.size() / POINTS_DRAWN)
        {
            distances.push_back(FromDb(fit.x[i]));
            drawn.push_back(fit.loss[i]);
        }
        losses.Add(fit.name == "los" ? "direct path" : "none", distances, drawn, ThzPlot::POINTS);
    }
    for (const Fit& fit : fits)
    {
        if (!fit.x.empty())
        {
            const auto [a, b] = std::minmax_element(fit.x.begin(), fit.x.end());
            const Fit::Line& line = fit.closeIn;
            losses.Add(Text("n = ", std::round(100 * line.exponent) / 100),
                       {FromDb(*a), FromDb(*b)},
                       {line.intercept + line.exponent * *a, line.intercept + line.exponent * *b});
        }
    }
    const DirectChance sight(results.links);
    ThzPlot chances("Chance of a direct path", "Distance over the ground (m)", "Probability");
    chances.Add("", sight.distance, sight.chance, ThzPlot::LINE_POINTS).SetYRange(0, 1.05);
    ThzPlot::Save(study.plot, {losses.SetLogX(), chances}, 2);
}

} // namespace ns3::thz::tool
