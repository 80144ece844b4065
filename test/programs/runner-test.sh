#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# A case that lacks its reference data is listed and counted as skipped, not as passed.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

THZ_REFERENCE_DATA=$work/absent test-runner --suite=thz-table --verbose >report.txt
grep -q '^  SKIP DownloadedFilesGiveTheirLastRow ' report.txt || fail "not listed as skipped"
[[ $(tail -n 1 report.txt) == "$(grep -c '^  PASS ' report.txt) passed, 0 failed, 1 skipped" ]] ||
    fail "the closing line is '$(tail -n 1 report.txt)'"
