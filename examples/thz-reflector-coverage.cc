// SPDX-License-Identifier: GPL-2.0-only

/*
 * The SNR in an L-shaped corridor, with and without a reconfigurable surface on the outer wall of
 * its corner. The access point is at the end of one arm. At each place the surface is set for the
 * user there, and both horns take the strongest path.
 *
 *     +------------=--+    = the surface
 *     | AP            |
 *     +----------+    |
 *                |    |
 *                +----+
 */

#include "ns3/constant-position-mobility-model.h"
#include "ns3/terahertz-module.h"

#include <algorithm>
#include <iostream>

using namespace ns3;

namespace
{

constexpr double ARM = 10;     //!< m
constexpr double WIDTH = 2;    //!< m
constexpr double HEIGHT = 1.5; //!< of the antennas and the surface, m
constexpr double POWER = 0.01; //!< W

Ptr<ThzScene>
CreateCorridor()
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({0, 0, 0}, {ARM, ARM, 3}, "plaster", "floorboard", "ceiling_board");
    scene->AddBox({0, 0, 0}, {ARM - WIDTH, ARM - WIDTH, 3}, "plaster");
    return scene;
}

int
Run(int argc, char* argv[])
{
    double size = 0.1;
    uint32_t cells = 25;
    std::string plot = "reflector-coverage.png";
    ThzCommandLine cmd(__FILE__,
                       "The SNR in an L-shaped corridor, with and without a surface, as CSV.");
    cmd.AddValue("size", "The side of the surface, in m", size, 0.005, 1);
    cmd.AddValue("cells", "The cells along each arm", cells, 5, 500);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    const Vector centre(ARM - WIDTH / 2, ARM, HEIGHT);
    const std::array<Ptr<MobilityModel>, 2> ends{CreateObject<ConstantPositionMobilityModel>(),
                                                 CreateObject<ConstantPositionMobilityModel>()};
    ends[0]->SetPosition({0.5, ARM - 0.9 * WIDTH, HEIGHT});
    const auto bands = ThzCreateBands(299e9, 301e9, 8);
    const auto noise = ThzCreateThermalNoise(bands, 296);
    std::vector<double> places(cells);
    std::generate(places.begin(), places.end(), [&, i = 0]() mutable {
        return (i++ + 0.5) * ARM / cells;
    });

    std::cout << "surface,x_m,y_m,snr_db\n";
    std::vector<ThzPlot> panels;
    for (const bool hasSurface : {false, true})
    {
        const Ptr<ThzScene> scene = CreateCorridor();
        if (hasSurface)
        {
            scene->AddReflector(centre, {0, -1, 0}, size, size)->Follow(ends[0], ends[1]);
        }
        const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
        model->SetScene(scene);
        for (const int i : {0, 1})
        {
            const auto horn = CreateObject<ThzHornAntennaModel>();
            horn->TrackStrongestPath(ends[1 - i]);
            model->SetAntenna(ends[i], horn);
        }
        std::vector<double> snrs(size_t{cells} * cells, NAN);
        for (size_t i = 0; i < snrs.size(); ++i)
        {
            const Vector place(places[i % cells], places[i / cells], HEIGHT - 0.3);
            if (!scene->IsInsideSolid(place))
            {
                ends[1]->SetPosition(place);
                snrs[i] = 10 * std::log10(ThzGetLinkBudget(*model->GetGain(model->GetEnd(ends[0]),
                                                                           model->GetEnd(ends[1]),
                                                                           bands),
                                                           *noise,
                                                           POWER)
                                              .snr);
                std::cout << hasSurface << ',' << place.x << ',' << place.y << ',' << snrs[i]
                          << '\n';
            }
        }
        ThzPlot& panel =
            panels.emplace_back(hasSurface ? "With a surface" : "Without", "x (m)", "y (m)");
        panel.SetMap("SNR (dB)", places, places, snrs).SetMapRange(-10, 60).SetEqualScales();
        panel.AddMarker("access point", ends[0]->GetPosition().x, ends[0]->GetPosition().y);
        if (hasSurface)
        {
            panel.AddMarker("surface", centre.x, centre.y);
        }
    }
    if (!plot.empty())
    {
        ThzPlot::Save(plot, panels, 2);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
