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
