#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Arrays in the tools and the examples.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

vacuum=('--medium=ns3::ThzAtmosphere[AbsorptionModel=None]' --fMin=299.9995e9 --fMax=300.0005e9)

# Friis's formula at 4.093 m, -94.23 dB, and 256 elements; unfocused, Fresnel's integrals cost 4.04.
line='ns3::ThzArrayAntennaModel[Rows=1|Columns=256|Focus=true]'
gain=$(thz-link "${vacuum[@]}" --tx=0:0:0 --rx=4.093:0:0 --txAntenna="$line" --print=metrics | column gain_db)
expect_near "$gain" -70.15 0.02 "the tool focuses on the other end"

thz-beam-squint >squint.csv
expect_picture beam-squint.png
goodput() { grep "^$1,$2," squint.csv | cut -d, -f4; }
expect_near "$(goodput PhaseShift 2.16e+09)" "$(goodput TrueTimeDelay 2.16e+09)" 0.1 "a narrow channel"
awk -v phases="$(goodput PhaseShift 6.912e+10)" -v delays="$(goodput TrueTimeDelay 6.912e+10)" \
    'BEGIN { exit !(delays > 2 * phases) }' || fail "squint costs nothing: $(cat squint.csv)"

# At the spacing sqrt(lambda R / N), four equal modes each have 4 times Friis's -101.99 dB.
line='ns3::ThzArrayAntennaModel[Rows=1|Columns=4|Spacing=0.04998]'
ends=(--txAntenna="$line" --rxAntenna="$line" "${vacuum[@]}")
thz-link "${ends[@]}" --tx=0:0:0 --rx=10:0:0 --print=mimo --plot=mimo.png >mimo.csv
expect_picture mimo.png
[[ $(column mode <mimo.csv | xargs) == "1 2 3 4" ]] || fail "not four modes: $(cat mimo.csv)"
for gain in $(column gain_db <mimo.csv); do
    expect_near "$gain" -95.97 0.02 "an eigenmode"
done
thz-coverage "${ends[@]}" --ap=0:0:1 --area=9:-1:11:1 --grid=1 --map=mimo --plot=map.png --print=cells >map.csv
expect_picture map.png
expect_near "$(column mimo_capacity_bps <map.csv)" \
    "$(column capacity_bps <mimo.csv | awk '{ sum += $1 } END { printf "%.0f", sum }')" 1000 "the map's capacity"

# Deep in the corridor's far arm, a surface brings back the link.
thz-reflector-coverage --cells=5 >corridor.csv
expect_picture reflector-coverage.png
awk -F, '$2 == 9 && $3 == 1 { snr[$1] = $4 } END { exit !(snr[1] > snr[0] + 20) }' corridor.csv ||
    fail "the surface does not help: $(cat corridor.csv)"
