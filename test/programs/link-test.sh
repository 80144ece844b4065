#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# thz-link: each output against a closed form or a published figure, its pictures and its refusals.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

calc() { awk "BEGIN { pi = atan2(0, -1); c = 299792458; db = 10 / log(10); printf \"%.12g\", $1 }"; }
sum_db() { awk '$1 != "-inf" { s += 10 ^ ($1 / 10) } END { printf "%.12g", 10 * log(s) / log(10) }'; }
vacuum=--medium='ns3::ThzAtmosphere[AbsorptionModel=None]'
open=(--tx=0:0:1 --rx=10:0:1 --bins=1 "$vacuum")
thesis=(--scene=thesis-room --medium='ns3::ThzAtmosphere[RelativeHumidity=70|Temperature=298.55]'
    --ns3::ThzSpectrumPropagationLossModel::MaxReflections=1
    --set=DiffuseModel=None --set=Polarization=Te --set=FresnelModel=Exponential)

thz-link | grep 'Transmission windows' >/dev/null || fail "no summary without arguments"
thz-link --help | grep -- --txAim >/dev/null || fail "--help"
thz-link --PrintAttributes=ns3::ThzAtmosphere | grep RelativeHumidity >/dev/null || fail "--PrintAttributes"

# Friis, Planck and Shannon.
friis=$(calc '2 * db * log(c / (4 * pi * 10 * 300e9))')
planck=$(calc '6.62607015e-34 * 300e9 / (exp(6.62607015e-34 * 300e9 / (1.380649e-23 * 296)) - 1)')
snr=$(calc "$friis + db * log(0.5 / 1e9 / $planck)")
thz-link "${open[@]}" --txPower=0.5 --print=spectrum >spectrum.csv
expect_near "$(column f_hz <spectrum.csv)" 300e9 1 "frequency"
expect_near "$(column gain_db <spectrum.csv)" "$friis" 0.001 "gain"
expect_near "$(column absorption_db_per_km <spectrum.csv)" 0 0 "absorption"
expect_near "$(column noise_w_per_hz <spectrum.csv)" "$planck" 1e-26 "noise"
expect_near "$(column snr_db <spectrum.csv)" "$snr" 0.001 "SNR"
expect_near "$(thz-link "${open[@]}" --txPower=0.5 --set=NoiseFigure=7 --print=metrics | column flat_capacity_bps)" \
    "$(calc "1e9 * log(1 + exp(($snr - 7) / db)) / log(2)")" 1e6 "capacity"
expect_near "$(thz-link "${open[@]}" --print=transfer | column h_real)" \
    "$(calc "exp($friis / db / 2) * cos(2 * pi * 300e9 * 10 / c)")" 1e-9 "transfer function"

# The thesis: Table 5.1, 6.16 ns and 32.46 MHz.
thz-link "${thesis[@]}" --print=paths >paths.csv
[[ $(column kind <paths.csv | uniq -c | xargs) == "1 direct 6 specular" ]] || fail "kinds of path"
expect_near "$(column gain_db <paths.csv | sed -n 2p)" -110.5426 0.2 "the ceiling's path"
expect_near "$(column delay_s <paths.csv | head -1)" "$(calc 'sqrt(6) / c')" 1e-17 "delay"
expect_near "$(column departure_azimuth_deg <paths.csv | head -1)" "$(calc 'atan2(1, 2) * 180 / pi')" 1e-7 "azimuth"
thz-link "${thesis[@]}" --print=metrics >metrics.csv
expect_near "$(column nlos_rms_delay_spread_s <metrics.csv)" 6.16e-9 0.06e-9 "spread"
expect_near "$(column nlos_coherence_bandwidth_hz <metrics.csv)" 32.46e6 0.33e6 "coherence bandwidth"
expect_near "$(column rms_delay_spread_s <metrics.csv)" 2.44e-9 0.03e-9 "spread with the direct path"

# The same energy in frequency, in time and in the paths.
expect_near "$(thz-link "${thesis[@]}" --print=impulse --taper=rectangular | column gain_db | sum_db)" \
    "$(column gain_db <metrics.csv)" 0.01 "impulse response"
expect_near "$(thz-link --scene=thesis-room --print=profile | column gain_db | sum_db)" \
    "$(thz-link --scene=thesis-room --print=paths | column gain_db | sum_db)" 0.01 "delay profile"

# Two facing 8 mm waists 1 m apart overlap by -8.559 dB, wherever they stand, until one is turned.
lens='ns3::ThzLensAntennaModel[Diameter=0.1|BeamWaist=0.008'
lenses=(--tx=0:0:0 --rx=0.48:0.64:0.6 --bins=1 "$vacuum" --print=spectrum --rxAntenna="$lens]")
expect_near "$(thz-link "${lenses[@]}" --txAntenna="$lens]" | column gain_db)" -8.559 0.01 "aimed lenses"
expect_near "$(thz-link "${lenses[@]}" --txAntenna="$lens]" --txAim=0:0:-1 | column gain_db)" \
    "$(thz-link "${lenses[@]}" --txAntenna="$lens|Direction=0:0:-1]" | column gain_db)" 1e-6 "two ways to aim"
expect_near "$(thz-link "${lenses[@]}" --txAntenna="$lens]" --txAim=0:0:-1 | column gain_db)" -150 120 "turned away"
expect_near "$(thz-link "${open[@]}" --rxAntenna='ns3::CosineAntennaModel[MaxGain=9]' --print=spectrum | column gain_db)" \
    "$(calc "$friis + 9")" 0.001 "one of ns-3's antennas is aimed"

# Three water lines split 0.45-1 THz into four windows.
[[ $(thz-link --rx=2:3:6 --fMin=450e9 --fMax=1000e9 --windowLoss=3 | grep -c ' wide)') == 4 ]] || fail "windows"

# Sweeps: 20 dB for ten times the distance or frequency, and each value as if it were typed.
for sweep in distance=10:1000:3:log frequency=300e9,3e12; do
    expect_near "$(thz-link "${open[@]}" --sweep=$sweep --print=metrics | column gain_db | sed -n 2p)" \
        "$(calc "$friis - 20")" 0.001 "$sweep"
done
expect_near "$(thz-link --sweep=RelativeHumidity=0:100:5 --bins=1 --print=spectrum | column snr_db | sed -n 4p)" \
    "$(thz-link --ns3::ThzAtmosphere::RelativeHumidity=75 --bins=1 --print=spectrum | column snr_db)" 1e-9 "humidity"
# The ceiling's path is -105.69 dB if the wall is smooth (computed independently).
expect_near "$(thz-link --scene=thesis-room "$vacuum" --set=Polarization=Te --set=DiffuseModel=None \
    --sweep=wall.HeightStdDev=0,1e-4 --print=paths | column gain_db | sed -n 2p)" -105.69 0.02 "a material"

for output in summary spectrum paths metrics impulse profile transfer; do
    thz-link "${thesis[@]}" --print=$output --plot=$output.png >/dev/null
    expect_picture $output.png
done
thz-link --sweep=DiffuseModel=None,Tiles --plot=words.png | grep '^Tiles' >/dev/null || fail "a sweep's summary"
thz-link --sweep=txPower=1:2:12 --print=spectrum --plot=curves.png >/dev/null
expect_picture words.png
expect_picture curves.png

# Zero distance and no path at all are results, not errors.
for output in summary spectrum paths metrics impulse profile transfer; do
    thz-link --rx=2:3:5 --txAntenna="$lens]" --print=$output >edge.txt
    thz-link --scene=thesis-room --rx=20:4:4 --print=$output >>edge.txt
    ! grep -qiw nan edge.txt || fail "NaN in $output"
done
thz-link --scene=thesis-room --rx=20:4:4 --plot=dead.png >/dev/null
expect_picture dead.png

program=$(command -v thz-link)
PATH=/no/such/folder "$program" --plot=none.png 2>stderr.txt >/dev/null
[[ $(grep -c 'gnuplot is not installed' stderr.txt) == 1 && ! -e none.png ]] || fail "without gnuplot"

expect_error "--bins: '-1'" thz-link --bins=-1
expect_error "--fMin: 'abc'" thz-link --fMin=abc
expect_error "--fMax is 300.5 GHz; allowed: more than --fMin" thz-link --fMin=400e9
expect_error "--fMax" thz-link --fMax=2e12 --medium='ns3::ThzAtmosphere[AbsorptionModel=ItuP676]'
expect_error "--medium: RelativeHumidity is 120" thz-link --medium='ns3::ThzAtmosphere[RelativeHumidity=120]'
expect_error "--txAntenna: 'dish'" thz-link --txAntenna=dish
expect_error "--txAim" thz-link --txAim=2:3:5
expect_error "missing.json" thz-link --scene=missing.json
expect_error "--print: 'all'" thz-link --print=all
expect_error "--plot: cannot write" thz-link --plot=no/such.png
expect_error "--set: this link has no attribute 'Diameter'" thz-link --set=Diameter=1
expect_error "--sweep: RelativeHumidity is 150" thz-link --sweep=RelativeHumidity=0:150:2
expect_error "from:to:count" thz-link --sweep=distance=1:2
if [[ -w /dev/full ]]; then
    expect_error "standard output" bash -c 'thz-link >/dev/full'
fi
expect_error "--rxAntenna: a lens's BeamWaist" thz-link --rxAntenna='ThzLensAntennaModel[Diameter=0.01|BeamWaist=1]'
expect_error "--bins is 40000" thz-link --fMin=300e9 --fMax=300.000000001e9 --bins=40000

# The circular waves of n = 2 and xi = 1 cross 3 m at c and at c / 3: each is 3 m / c off the mean.
expect_near "$(thz-link --tx=0:0:1 --rx=3:0:1 --print=metrics \
    --medium='ThzChiralMedium[Permittivity=3|Chirality=1]' | column rms_delay_spread_s)" \
    1.00069e-8 1e-12 "the delay spread of two circular waves"

# Two equal waists that touch couple fully.
lens='ThzLensAntennaModel[BeamWaist=0.008]'
expect_near "$(thz-link --tx=1:1:1 --rx=1:1:1 --txAntenna="$lens" --rxAntenna="$lens" --print=metrics |
    column gain_db)" 0 0.01 "lenses at one place"

# A receiver that leaves at 3 m/s, while the transmitter moves across the line: -v f / c.
moving=("${open[@]}" --rxVelocity=3:0:0)
expect_near "$(thz-link "${moving[@]}" --txVelocity=0:7:0 --print=paths | column doppler_hz)" \
    "$(calc '-3 * 300e9 / c')" 1e-6 "Doppler shift"
expect_near "$(thz-link "${open[@]}" --txVelocity=2:0:0 --print=metrics | column mean_doppler_hz)" \
    "$(calc '2 * 300e9 / c')" 1e-6 "mean Doppler shift"
# After 30 s it is ten times as far away.
expect_near "$(thz-link "${moving[@]}" --sweep=time=0:30:4 --print=metrics --plot=walk.png | column gain_db | tail -1)" \
    "$(calc "$friis - 20")" 0.001 "a walk"
expect_picture walk.png
thz-link "${thesis[@]}" --rxVelocity=1:0:0 | grep 'Coherence time' >/dev/null || fail "motion in the summary"
thz-link "${thesis[@]}" --rxVelocity=1:0:0 --print=paths --plot=doppler.png >/dev/null
expect_picture doppler.png
expect_error "--rxVelocity" thz-link --sweep=time=0:1:3
expect_error "slower than light" thz-link --txVelocity=3e8:0:0
