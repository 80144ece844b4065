#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# thz-validate reproduces the five papers, and notices when the physics is wrong.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

thz-validate --print=csv >all.csv || fail "$(grep FAIL all.csv)"
for name in moldovan thesis thesis-surfaces shah vegni mirhosseini links materials; do
    expect_picture "validation/validation-$name.png"
done
[[ $(grep ',ok,' all.csv | cut -d, -f1 | sort -u | wc -l) -eq 7 ]] ||
    fail "not five papers and two sets of measurements"
[[ $(grep -c 'ok,.*Table 5.1' all.csv) -eq 12 ]] || fail "Table 5.1 is incomplete"
[[ $(grep -c '^Vegni.*Table 2' all.csv) -ge 32 ]] || fail "Table 2 is incomplete"
if grep -E ',(not reproduced|no number),' all.csv | grep -E ',("")?,[a-z]+$'; then
    fail "a result that is not reproduced has no reason"
fi
# The thesis, section 5.6.
expect_near "$(grep 'of those six' all.csv | cut -d, -f4)" 6.16 0.06 "RMS delay spread"

thz-validate --paper=mirhosseini --pictures='my figures/lens' >table.txt
expect_picture 'my figures/lens/validation-mirhosseini.png'
for count in 'measured values +0' 'evaluated again +3' 'prove nothing +1'; do
    grep -qE "$count +0 +0$" table.txt || fail "no '$count' in the summary: $(cat table.txt)"
done

wrong=(thz-validate --paper=mirhosseini --pictures=
    --ns3::ThzEmpiricalLensAntennaModel::PathLossExponent=2)
expect_error "outside their tolerance" "${wrong[@]}"
"${wrong[@]}" >table.txt 2>/dev/null || true
grep -q 'power at 20 cm.*FAIL' table.txt || fail "the failing row is not marked"

# Dry air cannot match the measured water lines.
thz-validate --paper=materials --pictures= --ns3::ThzAtmosphere::RelativeHumidity=0 \
    >table.txt 2>/dev/null || true
grep -q 'their variance.*FAIL' table.txt || fail "dry air passes for humid air"

expect_error "--paper" thz-validate --paper=einstein
expect_error "--pictures" thz-validate --pictures=table.txt/figures
