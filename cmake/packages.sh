# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The Debian packages that the build needs, and how to install them.

# Debian's ns3 CMake package names files of ns3, libgsl-dev, libxml2-dev, libsqlite3-dev and
# libpython3-dev without depending on them.
# shellcheck disable=SC2034
build_packages=(g++ cmake ninja-build libns3-dev ns3 libgsl-dev libxml2-dev libsqlite3-dev
    libpython3-dev libboost-dev libpugixml-dev libassimp-dev gnuplot-nox fonts-dejavu-core)

# Installs those of the named packages that are missing. Does nothing on other systems, where
# CMake reports what it lacks.
install_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=() sudo=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    [[ ${#missing[@]} -gt 0 ]] || return 0
    echo "thz: installing missing packages: ${missing[*]}"
    if [[ $EUID -ne 0 ]]; then
        if ! command -v sudo >/dev/null; then
            echo "thz: no sudo here; as root, run: apt-get install ${missing[*]}"
            return 1
        fi
        sudo=(sudo)
    fi
    # One unreachable source must not stop an install that the others can serve.
    "${sudo[@]}" apt-get update -qq || true
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}
