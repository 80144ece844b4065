#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# thz-coverage: against thz-link and closed forms, on any number of threads, and its refusals.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

calc() { awk "BEGIN { pi = atan2(0, -1); db = 10 / log(10); printf \"%.12g\", $1 }"; }
cell() { column "$1" <"$2" | sed -n "$3p"; }
vacuum=--medium='ns3::ThzAtmosphere[AbsorptionModel=None]'
horn=ns3::ThzHornAntennaModel

# A cell equals thz-link at that point: the sixth is at 3:3.
link=(--scene=office --bins=8 --txPower=0.01 --txAntenna="$horn" --rxAntenna="$horn" --set=NoiseFigure=6)
thz-coverage "${link[@]}" --ap=4:2:2.9 --grid=4:3 --height=1.2 --csv=map.csv --plot=map.png >summary.txt
thz-link "${link[@]}" --tx=4:2:2.9 --rx=3:3:1.2 --print=metrics >link.csv
for name in gain_db rx_power_dbm snr_db capacity_bps flat_capacity_bps radio_rate_bps; do
    [[ $(cell $name map.csv 6) == "$(cell $name link.csv 1)" ]] || fail "$name differs from thz-link"
done
expect_picture map.png

# Two access points in open space: the nearer serves, and with no noise to speak of the SINR is
# the square of the ratio of the distances.
two=(--ap=west=0:0:1 --ap=east=4:0:1 --area=0:-1:4:1 --grid=2:1 --txPower=1e6 --bins=1 "$vacuum" --print=cells)
thz-coverage "${two[@]}" >two.csv
[[ $(column server <two.csv | xargs) == "west east" ]] || fail "best server"
expect_near "$(cell sinr_db two.csv 1)" "$(calc 'db * log(9)')" 1e-4 "SINR"
thz-coverage "${two[@]}" --interference=false >apart.csv
expect_near "$(cell sinr_db apart.csv 1)" "$(cell snr_db two.csv 1)" 1e-6 "no interference"
# A receiver that faces its server turns its back on the other: ns-3's parabola is 20 dB down there.
thz-coverage "${two[@]}" --rxAntenna=ns3::ParabolicAntennaModel >faced.csv
expect_near "$(cell sinr_db faced.csv 2)" "$(calc 'db * log(9) + 20')" 0.001 "a receiver's pattern"

# The floor above a rate is a disc, here of radius 3 m in a square of 8 m.
rate=$(thz-link --tx=0:0:1 --rx=3:0:1 --bins=1 --print=metrics | column capacity_bps)
share=$(thz-coverage --ap=0:0:1 --area=-4:-4:4:4 --grid=60 --bins=1 --minRate="$rate" |
    sed -n 's/^Share.* \([0-9.]*\) % by capacity/\1/p')
expect_near "$share" "$(calc '100 * pi * 9 / 64')" 0.5 "share of the floor"

# One person, 0.3 m wide, anywhere in a strip 1 m wide across the link, cuts it 30 % of the time:
# at the edge of the shadow the power is down 6 dB. Three standard deviations are 0.031.
rate=$(thz-link --tx=0:0:1 --rx=8:0:1 --bins=1 --print=metrics | column capacity_bps)
thz-coverage --ap=0:0:1 --area=7.5:-0.5:8.5:0.5 --grid=1 --bins=1 --txPower=4 --minRate="$rate" \
    --blockers=1 --trials=2000 --blockerArea=2:-0.5:6:0.5 --print=cells >outage.csv
expect_near "$(cell capacity_outage outage.csv 1)" 0.3 0.031 "outage"

# Cells in a solid or off the floor do not count.
cat >steps.json <<'END'
{ "version": 1, "rooms": [ { "min": [0, 0, 0], "max": [3, 1, 3], "material": "metal" } ],
  "boxes": [ { "min": [1, 0, 0], "max": [2, 1, 2], "material": "metal" } ] }
END
[[ $(thz-coverage --scene=steps.json --area=0:0:4:1 --grid=4:1 --print=cells | column floor | xargs) == "1 0 1 0" ]] ||
    fail "which cells are floor"

# Names from a file stay plain text.
cat >aps.csv <<'END'
name,x_m,y_m,z_m,power_w,aim_x_m,aim_y_m,aim_z_m
=1+1,2,3,2.9,0.1,2,3,0
"`touch ran`, ""b_1"" 'c'",6,3,2.9,,,,
END
study=(--scene=office --apFile=aps.csv --txPower=0.002 --grid=5:3 --bins=4 --txAntenna="${horn}[Jitter=2]" --blockers=3 --trials=2
    --ns3::ThzSpectrumPropagationLossModel::Medium='ns3::ThzAtmosphere[RelativeHumidity=80]'
    --set=MaxReflections=1 --set=DiffuseFading=true)
thz-coverage "${study[@]}" --threads=1 --csv=1.csv --plot=names.png >1.txt
grep -q ",'=1+1\$" 1.csv || fail "a formula in the CSV"
grep -qF ",\"\`touch ran\`, \"\"b_1\"\" 'c'\"" 1.csv || fail "quotes in the CSV"
[[ ! -e ran ]] || fail "gnuplot ran a name"
expect_picture names.png

# Any number of threads gives the same bytes, and another run other blockers.
for threads in 2 5; do
    thz-coverage "${study[@]}" --threads=$threads --csv=$threads.csv >$threads.txt
    cmp 1.csv $threads.csv || fail "$threads threads"
    cmp 1.txt $threads.txt || fail "the summary of $threads threads"
done
thz-coverage "${study[@]}" --RngRun=2 --print=cells >other.csv
! cmp -s 1.csv other.csv || fail "--RngRun changes nothing"

for map in power snr sinr server capacity rate outage; do
    thz-coverage --ap=0:0:1 --area=1:1:2:2 --grid=2 --bins=1 --blockers=1 --map=$map --plot=$map.png >/dev/null
    expect_picture $map.png
done
thz-coverage --grid=2 | grep '^Map of office' >/dev/null || fail "the default scene"

# An interrupted run shows its progress, and leaves the old file and nothing else.
mkdir stopped
echo good >stopped/map.csv
thz-coverage --grid=1000 --threads=1 --progress --csv=stopped/map.csv 2>progress.txt &
for _ in $(seq 600); do
    grep -q ' left' progress.txt && break
    sleep 0.1
done
kill $!
wait $! 2>/dev/null || true
grep -q '% done, .* left' progress.txt || fail "no progress line"
[[ $(cat stopped/map.csv) == good && $(ls -A stopped) == map.csv ]] || fail "an interrupted run"

expect_error "--grid: '0'" thz-coverage --grid=0:10
expect_error "--grid: 100000 by 100000" thz-coverage --grid=100000:100000
expect_error "--area: '1:1:1:2' is empty" thz-coverage --area=1:1:1:2
expect_error "inside a solid" thz-coverage --grid=2000 --ap=0.2:3:1
expect_error "every cell inside a solid" thz-coverage --scene=steps.json --area=1:0:2:1
expect_error "--csv: cannot write" thz-coverage --grid=2000 --csv=no/such.csv
expect_error "--plot: cannot write" thz-coverage --grid=2000 --plot=stopped
expect_error "--csv and --plot" thz-coverage --csv=a --plot=./a
expect_error "--height is 7" thz-coverage --height=7
expect_error "--ap is needed" thz-coverage --area=0:0:1:1
expect_error "--blockers" thz-coverage --map=outage
expect_error "--blockers" thz-coverage --scene=steps.json --blockers=1 --blockerArea=1.1:0.1:1.9:0.9
expect_error "has the name of another" thz-coverage --ap=a=1:1:2 --ap=a=2:2:2
printf 'x,y,z\n1,1,2\n1,one,2\n' >bad.csv
expect_error "bad.csv:3" thz-coverage --apFile=bad.csv
printf 'x,y,z,power\n1,1,2,10\n' >bad.csv
expect_error "bad.csv:2: power needs a unit" thz-coverage --apFile=bad.csv
printf 'x (px),y,z\n100,1,2\n' >bad.csv
expect_error "'x (px)' is not allowed" thz-coverage --apFile=bad.csv
