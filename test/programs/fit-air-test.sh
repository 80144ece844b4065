#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# thz-fit-air fits a shorter list to the built-in lines, and its tables can be read back.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

# Tables whose fits are known: Q = T^1.5, and B = 1e-46 cm^5 (f / 100 GHz)^2 (296 K / T).
printf 'T_K,Q_1_1\n100,1000\n400,8000\n' >q.csv
printf 'f_GHz,n2n2_148K,n2n2_592K,o2o2_148K,o2o2_592K\n%s\n%s\n%s\n' 0,0,0,0,0 \
    100,2e-46,5e-47,2e-46,5e-47 20000,8e-42,2e-42,8e-42,2e-42 >b.csv
thz-fit-air --lines="$source_dir/data/air/effective-lines.csv" --partition=q.csv \
    --collisions=b.csv --maxLines=700 --airs=4 --rounds=3 --credit='a test' >report.txt

table() { grep -v '^#' "$1"; }
expect_near "$(table effective-lines.csv | column nu | wc -l)" 700 0 "the number of lines"
expect_near "$(table partition-sums.csv | column a1 | sed -n 1p)" 1.5 1e-5 "the power of T in Q"
expect_near "$(table continuum.csv | column n2n2_u | sed -n 30p)" 1 1e-4 "the power of T in B"
expect_near "$(table continuum.csv | column n2n2_1 | sed -n 30p)" -108.32826 1e-4 "ln(B / nu^2)"
grep -q '^# From a test' effective-continuum.csv || fail "no credit"
awk '/^selected/ { before = $3 } /^round 3/ { after = $4 } END { exit !(after < before) }' report.txt ||
    fail "least squares did not lower the 99th percentile: $(cat report.txt)"

mkdir again
thz-fit-air --lines=effective-lines.csv --airs=3 --rounds=0 --output=again >report.txt 2>/dev/null
expect_near "$(awk '/^selected/ { print $2 }' report.txt)" 0 0.01 "the median error with every line"

expect_error "--lines is needed" thz-fit-air
expect_error "absent.par" thz-fit-air --lines=absent.par
expect_error "nowhere" thz-fit-air --lines=effective-lines.csv --output=nowhere
