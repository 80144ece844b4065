#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

# result STATION_ROW FIELD_FROM_END FLAGS...: 0 is the throughput, 1 the rate, 2 the mean SNR.
result() {
    thz-indoor-network "${@:3}" | awk -v row="$1" -v back="$2" 'NR == row + 1 { print $(NF - back) }'
}

# expect_less A B WHAT
expect_less() {
    awk -v a="$1" -v b="$2" 'BEGIN { exit !(a + 0 < b + 0) }' || fail "$3: $1 is not under $2"
}

# Under its capacity a link delivers every packet, so only the headers separate the two rates.
rate=$(result 1 1)
expect_near "$(result 1 0)" "$rate" "$(awk -v r="$rate" 'BEGIN { print r / 100 }')" "throughput"
expect_picture thz-indoor-network.png

far=$(result 3 0)
expect_less "$far" "$(result 3 0 --absorption=false)" "absorption"
expect_less "$far" "$(result 3 0 --humidity=10)" "humidity"
expect_less "$(result 3 0 --lenses=false)" "$far" "lenses"
expect_less "$(result 4 0)" "$(result 4 0 --chiral=false)" "the chiral panel"
expect_less "$(result 3 2 --lenses=false --walls=false)" "$(result 3 2 --lenses=false)" "reflections"
expect_near "$(result 3 0 --fMin=556e9 --fMax=558e9 --bins=1 --rate=1e9)" 0 0 "on the water line"

expect_error "humidity" thz-indoor-network --humidity=120
expect_error "THz" thz-indoor-network --fMax=20e12
