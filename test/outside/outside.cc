// SPDX-License-Identifier: GPL-2.0-only

// Prints the loss of a link in open air, and fails unless it is Friis's plus a little absorption.

#include "ns3/terahertz-module.h"

#include <cmath>
#include <iostream>

using namespace ns3;

int
main()
{
    const double frequency = 300e9;
    const double distance = 10;

    const auto model = ThzChannelHelper::GetLossModel(ThzChannelHelper().Create());
    const auto gain = model->GetGain(ThzEnd{{0, 0, 1}},
                                     ThzEnd{{distance, 0, 1}},
                                     ThzCreateBands(frequency - 1e6, frequency + 1e6, 1));
    const double lossDb = -10 * std::log10((*gain)[0]);
    std::cout << "loss over 10 m at 300 GHz: " << lossDb << " dB\n";

    const double friisDb = 20 * std::log10(4 * M_PI * distance * frequency / 299792458);
    return lossDb > friisDb && lossDb < friisDb + 0.2 ? 0 : 1;
}
