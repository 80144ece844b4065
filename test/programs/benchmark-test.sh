#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Shows that the benchmark runs. No test judges a time.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

thz-benchmark --quick >report.txt
grep -q 'box room, diffuse .* x Friis' report.txt || fail "no ratio in: $(cat report.txt)"
if grep -wiE 'nan|inf' report.txt; then
    fail "a result is not a number"
fi
expect_error "--cases" thz-benchmark --cases=everything
