#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# The examples thz-lens-coverage and thz-chiral-link.
# shellcheck source=test/programs/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# cell FILE ROW COLUMN
cell() {
    awk -v row="$2" -v column="$3" 'NR == row { print $column }' "$1"
}

thz-lens-coverage >lens.txt
expect_picture thz-lens-coverage.png
expect_near "$(cell lens.txt 2 4)" "$(cell lens.txt 2 2)" 0.1 "the two models agree on the axis"
# 64-QAM at rate 14/15 on 8 x 1.76 Gchip/s.
expect_near "$(cell lens.txt 2 3)" 78.8 0.1 "the top rate on the axis"
expect_near "$(cell lens.txt 12 3)" 0 0 "no rate at the edge"

# Far below the lens, the power is down by 1/e^2 at the divergence angle: 4 tenths of the reach.
thz-lens-coverage --height=30 --divergence=5 --frequency=350e9 --bandwidth=1e9 --txPower=1 \
    --noiseFigure=5 --plot= >far.txt
expect_near "$(awk 'NR == 2 { axis = $2 } NR == 6 { print axis - $2 }' far.txt)" 8.69 0.25 "1/e^2"
expect_error "allows no less than" thz-lens-coverage --divergence=0.5
expect_error "--height" thz-lens-coverage --height=0

thz-chiral-link >chiral.txt
expect_picture thz-chiral-link.png

# A quarter turn at 300 GHz. Friis gives -49.94 dB over those 24.983 mm.
thz-chiral-link --medium='ns3::ThzChiralMedium[Chirality=0.01]' --distance=0.024983 \
    --fMin=299.9e9 --fMax=300.1e9 --plot= >turn.txt
expect_near "$(cell turn.txt 3 2)" -49.94 0.01 "cross-polar"
expect_near "$(cell turn.txt 4 2)" -49.94 0.01 "circular"
# The mean of sin^2 over +-0.03 degrees is -70.39 dB.
expect_near "$(cell turn.txt 2 2)" -120.33 0.1 "co-polar"
expect_error "would amplify" thz-chiral-link --medium='ns3::ThzChiralMedium[Dichroism=0.01]'
