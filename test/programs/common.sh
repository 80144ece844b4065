# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Shared by the tests of programs. Each gets the programs' folder as its argument, and runs in
# an empty temporary folder with those programs on its PATH.
set -euo pipefail

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034
reference=${THZ_REFERENCE_DATA:-$source_dir/../shared/data}
PATH=$(cd "$1" && pwd):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# expect_near ACTUAL EXPECTED TOLERANCE WHAT
expect_near() {
    [[ $1 =~ ^[-+]?[0-9.]+([eE][-+]?[0-9]+)?$ ]] || fail "$4: '$1' is not a number"
    awk -v a="$1" -v e="$2" -v t="$3" 'BEGIN { exit !(a - e <= t && e - a <= t) }' ||
        fail "$4: $1, expected $2 +- $3"
}

# expect_error TEXT COMMAND...: the command exits 1 with one line on standard error that has TEXT.
expect_error() {
    local text=$1 status=0
    shift
    "$@" >/dev/null 2>stderr.txt || status=$?
    [[ $status -eq 1 ]] || fail "$*: exit status $status, expected 1"
    [[ $(wc -l <stderr.txt) -eq 1 ]] || fail "$*: expected one message, got: $(cat stderr.txt)"
    grep -qF -- "$text" stderr.txt || fail "$*: '$(cat stderr.txt)' lacks '$text'"
}

# expect_picture FILE: the file is a PNG, unless gnuplot is absent.
expect_picture() {
    if command -v gnuplot >/dev/null; then
        [[ $(head -c 4 "$1" | tail -c 3) == PNG ]] || fail "$1 is not a PNG"
    else
        echo "SKIP $1: no gnuplot"
    fi
}

# column NAME: prints that column of the CSV on standard input.
column() {
    awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i; if (!c) exit 1; next }
                          { print $c }'
}
