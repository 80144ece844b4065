# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Shared by the stages. Each starts in the checkout, and builds under $THZ_CI_DIR.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"
# shellcheck source=cmake/packages.sh
source cmake/packages.sh

export THZ_JOBS=${THZ_JOBS:-$(nproc)}
export THZ_CI_DIR=${THZ_CI_DIR:-$root/build/ci}
mkdir -p "$THZ_CI_DIR"

# use_build NAME [CMAKE ARGUMENTS]: makes ./thz work in that build folder.
use_build() {
    export THZ_BUILD_DIR=$THZ_CI_DIR/$1
    shift
    export THZ_CMAKE_ARGS="-DTHZ_WERROR=ON $*"
}

# Prints the name of a new, empty folder for a stage.
empty_folder() {
    rm -rf "${THZ_CI_DIR:?}/$1"
    mkdir "$THZ_CI_DIR/$1"
    echo "$THZ_CI_DIR/$1"
}

# Lists the project's files that match the patterns, committed or not.
project_files() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# Runs a command on all cores, once for each line of standard input, which replaces {}.
for_each() {
    xargs --delimiter='\n' --no-run-if-empty --max-procs="$THZ_JOBS" -I{} "$@"
}

# install_module PREFIX: installs the release build there, and shows it to pkg-config.
install_module() {
    use_build release
    ./thz build
    cmake --install "$THZ_BUILD_DIR" --prefix "$1" >/dev/null
    export PKG_CONFIG_PATH=$1/lib/pkgconfig
}
