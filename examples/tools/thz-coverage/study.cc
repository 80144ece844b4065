// SPDX-License-Identifier: GPL-2.0-only

#include "study.h"

#include "channel/mistakes.h"
#include "geometry/geometry.h"
#include "helper/access-point-file.h"
#include "helper/ground.h"
#include "helper/output-file.h"
#include "helper/parse.h"
#include "io/text-file.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <unistd.h>

namespace ns3::thz::tool
{

namespace
{

constexpr uint32_t MAX_CELLS = 4'000'000;
constexpr size_t MAX_ACCESS_POINTS = 1000;
constexpr size_t MAX_PLACINGS = 10'000'000;
constexpr double MAX_LINK_BYTES = 2e9; // of the results for each access point in each cell
constexpr double BELOW_CEILING = 0.2;  // m
const char* const AREA = "xMin:yMin:xMax:yMax";

/** An access point as it was given; its power is NaN if --txPower holds. */
struct Given
{
    AccessPoint point;
    std::string source; //!< the flag, or the file and line
};

/** @param text "x:y:z" or "NAME=x:y:z" */
Given
ReadAccessPoint(const std::string& text)
{
    const size_t equals = text.rfind('=');
    const std::string name = equals == std::string::npos ? "" : text.substr(0, equals);
    return {{name, ReadPoint(text.substr(equals + 1)), NAN, std::nullopt}, "--ap"};
}

void
ReadAccessPoints(const std::string& file, std::vector<Given>& list)
{
    for (const auto& [point, line] : ReadAccessPointFile(file))
    {
        list.push_back({point, Text("--apFile: ", file, ":", line)});
    }
}

std::vector<AccessPoint>
CheckAccessPoints(const std::vector<Given>& list, const Ptr<ThzScene>& scene, double power)
{
    if (list.size() > MAX_ACCESS_POINTS)
    {
        Fail("--ap, --apFile and --candidates give ",
             list.size(),
             " access points; allowed: 1 to ",
             MAX_ACCESS_POINTS);
    }
    std::vector<AccessPoint> points;
    std::set<std::string> names;
    for (auto [point, source] : list)
    {
        point.name = point.name.empty() ? Text("AP", points.size() + 1) : point.name;
        point.power = std::isnan(point.power) ? power : point.power;
        const std::string which =
            Text(source, ": the access point '", point.name, "' at ", point.position);
        if (scene && scene->GetGeometry().IsInsideSolid(ToVec3(point.position)))
        {
            Fail(which, " is inside a solid; allowed: any place outside the scene's boxes");
        }
        if (point.aim && *point.aim == point.position)
        {
            Fail(which, " aims at itself; allowed: any other point");
        }
        if (!names.insert(point.name).second)
        {
            Fail(which, " has the name of another; allowed: each name once");
        }
        points.push_back(point);
    }
    return points;
}

void
ReadArea(const std::string& text, MapGrid& grid)
{
    const std::vector<double> corners = ReadNumbers(text, AREA);
    grid = {corners[0], corners[1], corners[2], corners[3], grid.height, grid.columns, grid.rows};
    if (grid.xMax <= grid.xMin || grid.yMax <= grid.yMin)
    {
        Fail("'", text, "' is empty; give ", AREA, ", with each maximum above its minimum");
    }
}

/** @param text "columns:rows", or the cells along the longer side */
void
ReadGrid(const std::string& text, MapGrid& grid)
{
    const std::vector<std::string> parts =
        SplitOutsideBrackets(text, text.find('x') == std::string::npos ? ':' : 'x');
    if (parts.size() > 2)
    {
        Fail("'", text, "' is not allowed; give columns:rows, or the cells along the longer side");
    }
    grid.columns = ReadCount(parts.front(), 1, MAX_CELLS);
    grid.rows = ReadCount(parts.back(), 1, MAX_CELLS);
    if (parts.size() == 1)
    {
        const double aspect = (grid.xMax - grid.xMin) / (grid.yMax - grid.yMin);
        uint32_t& shorter = aspect > 1 ? grid.rows : grid.columns;
        shorter = std::max(1L, std::lround(shorter * std::min(aspect, 1 / aspect)));
    }
    if (grid.GetSize() > MAX_CELLS)
    {
        Fail(grid.columns,
             " by ",
             grid.rows,
             " cells are too many; allowed: at most ",
             MAX_CELLS,
             " in all");
    }
}

void
CheckOutputs(const Study& study)
{
    for (const auto& output : {std::pair("--csv", study.csv), std::pair("--plot", study.plot)})
    {
        if (!output.second.empty())
        {
            InContext(output.first, [&] { CheckWritable(output.second); });
        }
    }
    const auto resolve = [](const std::string& file) {
        return std::filesystem::weakly_canonical(std::filesystem::absolute(file));
    };
    if (!study.csv.empty() && !study.plot.empty() && resolve(study.csv) == resolve(study.plot))
    {
        Fail("--csv and --plot are both '", study.csv, "'; allowed: two different files");
    }
}

void
AddBlockerFlags(ThzCommandLine& cmd, Study& study)
{
    cmd.AddValue("minRate", "the rate that counts as covered, in bit/s", study.minRate, 1, 1e18);
    cmd.AddValue("blockers",
                 "the number of people placed at random, for the outage",
                 study.blockers,
                 0,
                 10'000);
    cmd.AddValue("trials", "the number of such placings", study.trials, 1, 100'000);
    cmd.AddReader("blockerArea",
                  Text("where they stand, as ", AREA, "; default: the scene and the area"),
                  [&study](auto& text) { ReadArea(text, study.people); });
    cmd.AddValue("floor", "z of their feet, in m", study.people.height, -1e9, 1e9);
}

void
AddPlacementFlags(ThzCommandLine& cmd, Study& study)
{
    cmd.AddValue("place",
                 "find places for so many access points, beside those given",
                 study.place,
                 0,
                 MAX_ACCESS_POINTS);
    cmd.AddValue("candidates",
                 "where they may go: ceiling, walls, or a CSV file as for --apFile",
                 study.candidates);
    cmd.AddReader("spacing",
                  "between candidates, in m; default: an eighth of the area's longer side",
                  [&study](auto& text) { study.spacing = ReadNumber(text, 1e-6, 1e9, "m"); });
    cmd.AddReader("mountHeight",
                  "z of those on walls, in m; default: near the ceiling, or 5 m over the receivers",
                  [&study](auto& text) { study.mountHeight = ReadNumber(text, -1e9, 1e9, "m"); });
    cmd.AddValue("maxOutage",
                 "the share of the blockers' trials that a covered cell may lose",
                 study.maxOutage,
                 0,
                 1);
}

/** Refuse a flag that the others leave with no effect. */
void
CheckUnused(const ThzCommandLine& cmd, const Study& study)
{
    const bool places = study.place > 0;
    const bool walls = study.candidates == "walls";
    for (const auto& [flag, used, needs] :
         {std::tuple("candidates", places, "--place"),
          std::tuple("spacing",
                     places && (walls || study.candidates == "ceiling"),
                     "--place, on the ceiling or walls"),
          std::tuple("mountHeight", places && walls, "--place and --candidates=walls"),
          std::tuple("maxOutage", places && study.blockers > 0, "--place and --blockers"),
          std::tuple("maxLoss", study.Fits(), "--print=fits")})
    {
        if (cmd.IsGiven(flag) && !used)
        {
            Fail("--", flag, " needs ", needs);
        }
    }
}

/** Append the places that --place chooses among. */
void
AddCandidates(const Study& study, std::vector<Given>& list)
{
    if (study.candidates == "ceiling" || study.candidates == "walls")
    {
        for (const Vector& place : FindCandidates(study))
        {
            list.push_back({{"", place, NAN, std::nullopt}, "--candidates"});
        }
    }
    else
    {
        InContext("--candidates", [&] { ReadAccessPoints(study.candidates, list); });
    }
    if (list.size() - study.fixed < study.place)
    {
        Fail("--place is ",
             study.place,
             "; allowed: at most the number of candidates, which is ",
             list.size() - study.fixed);
    }
}

/** Warn of an access point that is under the terrain, or in what looks like a building. */
void
WarnOfBuried(const Study& study)
{
    const Ground ground(study.scene, study.grid.GetArea());
    for (const AccessPoint& point : study.accessPoints)
    {
        const Vector& at = point.position;
        const std::string which = OneLine(Text("the access point '", point.name, "' at ", at));
        if (study.terrain && at.z < ground.GetTerrain(at.x, at.y).value_or(-HUGE_VAL) - 1e-3)
        {
            WarnOnce("under the terrain",
                     which + " is under the terrain; its z is not a height above ground");
        }
        else if (ground.IsSolid(at))
        {
            WarnOnce("in a mesh",
                     which + " is inside a closed mesh, which is therefore taken as a room");
        }
        else if (study.scene)
        {
            WarnIfOutside(*study.scene, at, "an access point");
        }
    }
    if (study.scene)
    {
        WarnOfFloatingBlockers(*study.scene);
    }
}

void
AddOutputFlags(ThzCommandLine& cmd, Study& study)
{
    cmd.AddChoice("print",
                  "what goes to standard output",
                  study.print,
                  {"summary", "cells", "places", "fits", "los"});
    cmd.AddValue("maxLoss", "of the links that --print=fits takes, in dB", study.maxLoss, 0, 3000);
    cmd.AddValue("csv", "a CSV file to write the cells to", study.csv);
    cmd.AddValue("plot", "a PNG, PDF or SVG file to draw the maps in", study.plot);
    cmd.AddChoice("map",
                  "the map to draw",
                  study.map,
                  {"all", "power", "snr", "sinr", "server", "capacity", "rate", "outage", "mimo"});
    cmd.AddValue("threads", "of each process; 0 is one for each core", study.threads, 0, 1024);
    cmd.AddValue("progress", "show the time left; the default on a terminal", study.progress);
}

/** Fill in the areas that were not given from the scene's bounds. */
void
FitToScene(const ThzCommandLine& cmd, Study& study)
{
    MapGrid& grid = study.grid;
    Box box = study.scene ? study.scene->GetBounds()
                          : Box(grid.xMin, grid.xMax, grid.yMin, grid.yMax, 0, 0);
    if (!cmd.IsGiven("terrain"))
    {
        const Rectangle whole(box.xMin, box.xMax, box.yMin, box.yMax);
        study.terrain =
            Ground(study.scene, cmd.IsGiven("area") ? grid.GetArea() : whole).IsSloped();
    }
    if (!cmd.IsGiven("area"))
    {
        if (box.xMax <= box.xMin || box.yMax <= box.yMin)
        {
            Fail("--area is needed, since the scene covers no ground; give ", AREA);
        }
        if (!study.terrain && box.zMax > box.zMin &&
            (grid.height < box.zMin || grid.height > box.zMax))
        {
            Fail("--height is ",
                 grid.height,
                 "; allowed in this scene, unless --area is given: ",
                 box.zMin,
                 " to ",
                 box.zMax,
                 " m");
        }
        grid = {box.xMin, box.yMin, box.xMax, box.yMax, grid.height};
    }
    if (!cmd.IsGiven("blockerArea"))
    {
        study.people = {std::min(box.xMin, grid.xMin),
                        std::min(box.yMin, grid.yMin),
                        std::max(box.xMax, grid.xMax),
                        std::max(box.yMax, grid.yMax),
                        study.people.height};
    }
}

} // namespace

Study::Study(int argc, char* argv[], bool writes)
    : progress(isatty(STDERR_FILENO))
{
    std::vector<Given> given;
    std::string size;
    people.height = 0;
    ThzCommandLine cmd(
        "thz-coverage",
        "Maps of power, SINR, best server, capacity, radio rate and outage in a scene.\n"
        "With neither --scene nor --area it maps the built-in office. Units are SI.");
    cmd.AddReader(
        "ap",
        "an access point, as x:y:z or NAME=x:y:z; repeatable; default: one under the ceiling",
        [&](auto& text) { given.push_back(ReadAccessPoint(text)); });
    cmd.AddReader("apFile",
                  "a CSV file of them: name, x_m, y_m, z_m, power_w, aim_x_m, aim_y_m, aim_z_m",
                  [&](auto& text) { ReadAccessPoints(text, given); });
    cmd.AddReader("area",
                  Text("the rectangle to map, as ", AREA, "; default: the scene's"),
                  [this](auto& text) { ReadArea(text, grid); });
    cmd.AddValue(
        "grid",
        "columns:rows, or the cells along the longer side; default: 100, or 30 with --place",
        size);
    cmd.AddValue("height",
                 "z of the receivers, or their height over the terrain, in m",
                 grid.height,
                 -1e9,
                 1e9);
    cmd.AddReader("terrain",
                  "true or false: whether --height and --floor count from the ground; default: if "
                  "that slopes",
                  [this](auto& text) { terrain = ReadBoolean(text); });
    link.AddTo(cmd);
    cmd.AddValue("interference", "all access points send at once in one band", interference);
    AddBlockerFlags(cmd, *this);
    AddPlacementFlags(cmd, *this);
    AddOutputFlags(cmd, *this);
    cmd.Parse(argc, argv);

    CheckUnused(cmd, *this);
    floorOnly = print != "cells" && csv.empty();
    size = cmd.IsGiven("grid") ? size : place > 0 ? "30" : "100";
    if (place > 0 && !cmd.IsGiven("interference"))
    {
        interference = false;
    }
    else if (place > 1 && interference)
    {
        WarnOnce("placed interference",
                 "--place chooses without interference; only the final map has it");
    }
    if (Fits() && !(link.txAntenna + link.rxAntenna).empty())
    {
        WarnOnce("fitted antennas",
                 "the fitted loss includes both antennas' gains; leave them out for path loss");
    }
    mimo = map == "mimo";
    if (map == "outage" && blockers == 0)
    {
        Fail("--map=outage needs --blockers of 1 or more");
    }
    if (size_t{blockers} * trials > MAX_PLACINGS)
    {
        Fail("--blockers times --trials is ",
             size_t{blockers} * trials,
             "; allowed: at most ",
             MAX_PLACINGS);
    }
    scene = LinkSetup(link).model->GetScene();
    if (!scene && !cmd.IsGiven("scene") && !cmd.IsGiven("area"))
    {
        link.scene = "office";
        scene = LinkSetup(link).model->GetScene();
    }
    FitToScene(cmd, *this);
    InContext("--grid", [&] { ReadGrid(size, grid); });

    fixed = given.size();
    if (place > 0)
    {
        accessPoints = CheckAccessPoints(given, scene, link.txPower);
        AddCandidates(*this, given);
    }
    else if (given.empty())
    {
        const Box box = scene ? scene->GetBounds() : Box(0, 0, 0, 0, 0, 0);
        if (box.zMax - box.zMin <= BELOW_CEILING)
        {
            Fail("--ap is needed, since there is no ceiling to hang one from; give x:y:z");
        }
        const Vector middle((box.xMin + box.xMax) / 2,
                            (box.yMin + box.yMax) / 2,
                            box.zMax - BELOW_CEILING);
        given.push_back({{"", middle, NAN, std::nullopt}, "--ap"});
    }
    accessPoints = CheckAccessPoints(given, scene, link.txPower);
    WarnOfBuried(*this);
    if (writes) // now that all inputs have been read
    {
        CheckOutputs(*this);
    }

    const double linkBytes =
        std::max<double>(Fits() ? sizeof(MapLink) : 0, place > 0 ? 8 + trials / 8.0 : 0);
    if (linkBytes * accessPoints.size() * grid.GetSize() > MAX_LINK_BYTES)
    {
        Fail(accessPoints.size(),
             " access points by ",
             grid.GetSize(),
             " cells are too many links; allowed: a coarser --grid");
    }
}

bool
Study::Fits() const
{
    return print == "fits" || print == "los";
}

} // namespace ns3::thz::tool
