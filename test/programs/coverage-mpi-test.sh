#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# thz-coverage gives the same bytes on two or three ranks of this machine as in one process.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

program=$(command -v thz-coverage)
if ! command -v mpirun >/dev/null || [[ $(ldd "$program") != *libmpi* ]]; then
    echo "SKIP thz-coverage under mpirun: built without MPI"
    exit 0
fi

# Open MPI must not be run by root, so root hands the job to an ordinary user.
user=()
if [[ $EUID -eq 0 ]]; then
    user=(setpriv --reuid=65534 --regid=65534 --clear-groups env "HOME=$work")
    chown 65534 "$work"
    if ! "${user[@]}" "$program" --help >/dev/null 2>&1; then
        echo "SKIP thz-coverage under mpirun: run the tests as an ordinary user"
        exit 0
    fi
fi
# Shared memory alone, and more ranks than there may be cores.
export OMPI_MCA_btl=self,vader OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
on_ranks() { "${user[@]}" mpirun -n "$1" "$program" "${@:2}"; }

study=(--scene=office --ap=2:3:2.9 --ap=6:3:2.9 --grid=7:5 --bins=4 --blockers=3 --trials=2 --set=MaxReflections=1)
thz-coverage "${study[@]}" --csv=1.csv >1.txt
for ranks in 2 3; do
    on_ranks $ranks "${study[@]}" --csv=$ranks.csv >$ranks.txt
    cmp 1.csv $ranks.csv || fail "$ranks ranks"
    cmp 1.txt $ranks.txt || fail "the summary of $ranks ranks"
done

! on_ranks 2 --grid=0 2>stderr.txt || fail "a bad grid was accepted"
[[ $(grep -c -- "--grid: '0'" stderr.txt) == 1 ]] || fail "one message for all ranks: $(cat stderr.txt)"

study=(--scene=office --grid=5:3 --bins=1 --set=MaxReflections=0 --txPower=0.1 --minRate=3e9 --blockers=4 --trials=70
    --place=2 --spacing=3)
for print in summary fits; do
    thz-coverage "${study[@]}" --print=$print >1.txt
    on_ranks 2 "${study[@]}" --print=$print >2.txt
    cmp 1.txt 2.txt || fail "placement on two ranks, with --print=$print"
done
