#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# The tools outdoors: buildings, terrain, beams that find a wall, placement and fits.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

vacuum=--medium='ns3::ThzAtmosphere[AbsorptionModel=None]'
plain=(--bins=1 --set=MaxReflections=0 --set=Diffraction=false --threads=1 "$vacuum")

# house X0 X1 Y0 Y1: four walls and a roof, 9 m high, with no bottom.
house() {
    for z in 0 9; do printf 'v %s %s %s\n' "$1" "$3" $z "$2" "$3" $z "$2" "$4" $z "$1" "$4" $z; done
    printf 'f %s\n' '-4 -3 -2 -1' '-8 -7 -3 -4' '-7 -6 -2 -3' '-6 -5 -1 -2' '-5 -8 -4 -1'
}
{
    printf 'usemtl concrete\nv 0 0 0\nv 900 0 0\nv 900 30 0\nv 0 30 0\nf 1 2 3 4\n'
    house 1 899 0 10
    house 1 899 20 30
} >street.obj
thz-coverage "${plain[@]}" --scene=street.obj --ap=450:15:6 --grid=4:3 --txPower=1e5 >street.txt 2>stderr.txt
grep -q '; 4 are floor' street.txt || fail "cells in buildings"
grep -q ' 100.0 % by radio rate' street.txt || fail "a served street"
[[ ! -s stderr.txt ]] || fail "a city drew a warning: $(cat stderr.txt)"
# An access point in a house makes that one a room, and leaves the other solid.
[[ $(thz-coverage "${plain[@]}" --scene=street.obj --ap=450:5:6 --grid=1:3 --print=cells 2>stderr.txt | column floor | xargs) == "1 1 0" ]] ||
    fail "a house with an access point"
grep -q 'taken as a room' stderr.txt || fail "no word of an access point in a house"
thz-coverage "${plain[@]}" --scene=street.obj --grid=4:3 --place=1 --candidates=walls --spacing=300 --txPower=100 --print=places >wall.csv
[[ $(column y_m <wall.csv) =~ ^(10.2|19.8)$ && $(column z_m <wall.csv) == 6 ]] || fail "a place on a wall: $(cat wall.csv)"
expect_error "no ceiling" thz-coverage --scene=street.obj --place=1

# Ground that rises 1 in 4 from z = 100.
printf 'usemtl concrete\nv 0 0 100\nv 40 0 110\nv 40 10 110\nv 0 10 100\nf 1 2 3 4\n' >hill.obj
hill=("${plain[@]}" --scene=hill.obj --ap=0:5:108 --grid=2:1 --print=cells)
thz-coverage "${hill[@]}" --height=1.5 >hill.csv
expect_near "$(column z_m <hill.csv | tail -1)" 109 1e-5 "a receiver on a slope"
[[ $(thz-coverage "${hill[@]}" --height=105 --terrain=false | column floor | xargs) == "1 0" ]] || fail "--terrain=false"

# Two horns find the metal wall beside a screen: their gains and Friis over 10 m, as if aimed at it.
cat >screen.json <<'END'
{ "version": 1, "materials": { "mirror": { "preset": "metal", "heightStdDev": 0 } }, "polygons": [
  { "vertices": [[-9, 4, -9], [15, 4, -9], [15, 4, 9], [-9, 4, 9]], "material": "mirror" },
  { "vertices": [[3, -9, -9], [3, 2, -9], [3, 2, 9], [3, -9, 9]], "material": "absorber" } ] }
END
horn=ThzHornAntennaModel
seek=(--bins=1 --txAntenna="${horn}[StrongestPath=true]" --rxAntenna="$horn" --set=rxAntenna.StrongestPath=true)
aimed=$(thz-link --scene=screen.json --tx=0:0:1 --rx=6:0:1 --bins=1 --txAntenna=$horn --rxAntenna=$horn \
    --txAim=3:4:1 --rxAim=3:4:1 --print=metrics | column gain_db)
expect_near "$(thz-link --scene=screen.json --tx=0:0:1 --rx=6:0:1 "${seek[@]}" --print=metrics | column gain_db)" "$aimed" 0.001 "thz-link seeks"
cell=(--ap=0:0:1 --area=5:-1:7:1 --grid=1 --print=cells)
expect_near "$(thz-coverage --scene=screen.json "${cell[@]}" "${seek[@]}" | column gain_db)" "$aimed" 0.001 "a map seeks"
expect_error "StrongestPath" thz-link "${seek[@]}" --txAim=0:0:0
# With no screen, a person stands on the direct path in every trial: only beams that seek get past.
sed '/absorber/s/.*/] }/; s/"mirror" },$/"mirror" }/' screen.json >wall.json
crowd=(--scene=wall.json "${cell[@]}" --blockers=1 --trials=3 --blockerArea=2:-0.01:4:0.01 --txPower=1e-4 --minRate=3e9)
[[ $(thz-coverage "${crowd[@]}" "${seek[@]}" | column radio_outage) == 0 ]] || fail "outage with beams that seek"
[[ $(thz-coverage "${crowd[@]}" --bins=1 --txAntenna=$horn --rxAntenna=$horn | column radio_outage) == 1 ]] || fail "outage with fixed beams"

# 100 m at the water line take 1,500 dB.
line=(--fMin=556e9 --fMax=558e9 --bins=1)
thz-coverage "${line[@]}" --ap=0:0:1 --area=99:0:100:1 --grid=2 >dead.txt
thz-link "${line[@]}" --tx=0:0:1 --rx=100:0:1 >>dead.txt
[[ $(grep -c 'no signal' dead.txt) == 7 ]] || fail "no signal: $(cat dead.txt)"

# Placement among five candidates, against the maps of all ten pairs.
places=(1:1:2.8 4:3:2.8 7:5:2.8 2:4.5:2.8 6:1.5:2.8)
{ echo x_m,y_m,z_m; printf '%s\n' "${places[@]//:/,}"; } >candidates.csv
office=("${plain[@]}" --scene=office --grid=12 --txPower=0.1 --minRate=2.5e9)
share() { sed -n 's/^Share.*: \([0-9.]*\) % by radio.*/\1/p'; }
best=$(for i in 0 1 2 3; do for ((j = i + 1; j < 5; j++)); do
    thz-coverage "${office[@]}" --interference=false --ap="${places[i]}" --ap="${places[j]}" | share
done; done | sort -n | tail -1)
thz-coverage "${office[@]}" --place=2 --candidates=candidates.csv --plot=placed.png >placed.txt
expect_near "$best" 60 35 "a case that tells the pairs apart"
expect_near "$(share <placed.txt)" "$best" 0 "the placed pair's map"
expect_near "$(awk '/ 2 placed/ { print $3 }' placed.txt)" "$best" 0 "the search's own count"
expect_picture placed.png
# Isotropic antennas take in much diffuse power, whose fading the search must pay for as the map does.
head -2 candidates.csv >corner.csv
thz-coverage --scene=office --grid=8 --bins=4 --{tx,rx}Antenna=ns3::ThzIsotropicAntennaModel --txPower=1 --minRate=3e9 \
    --place=1 --candidates=corner.csv >faded.txt
expect_near "$(awk '/ 1 placed/ { print $3 }' faded.txt)" "$(share <faded.txt)" 0 "the count with fading"
thz-coverage "${office[@]}" --place=2 --spacing=2 --print=places >chosen.csv
[[ $(column z_m <chosen.csv | xargs) == "2.8 2.8" ]] || fail "places under the ceiling"
thz-coverage "${office[@]}" --apFile=chosen.csv >/dev/null
expect_error "--place is 6" thz-coverage --place=6 --candidates=candidates.csv
expect_error "--candidates needs --place" thz-coverage --candidates=walls
expect_error "--candidates: roof" thz-coverage --place=1 --candidates=roof
printf 'x,y,z\n1,1,2\n1,one,2\n' >bad.csv
expect_error "bad.csv:3" thz-coverage --place=1 --candidates=bad.csv

# Free space has the exponent 2, and 20 log10(4 pi f / c) at 1 m. A long screen 10 m away hides
# acos(10 / r) / pi of a circle of radius r.
cat >long.json <<'END'
{ "version": 1, "polygons": [ { "vertices": [[10, -99, 0], [10, 99, 0], [10, 99, 9], [10, -99, 9]], "material": "absorber" } ] }
END
open=("${plain[@]}" --scene=long.json --ap=0:0:1 --area=-30:-30:30:30 --grid=90)
thz-coverage "${open[@]}" --print=fits --plot=fits.png >fits.csv
for name in 'ci' 'fi'; do
    expect_near "$(column ${name}_exponent <fits.csv | head -1)" 2 1e-4 "$name exponent"
    expect_near "$(column ${name}_intercept_db <fits.csv | head -1)" 81.9902 0.001 "$name intercept"
    expect_near "$(column ${name}_shadowing_db <fits.csv | head -1)" 0 0.001 "$name shadowing"
done
[[ $(sed -n 3p fits.csv) == nlos,0,2700,,,,,, ]] || fail "links with no signal: $(sed -n 3p fits.csv)"
expect_picture fits.png
read -r radius chance < <(thz-coverage "${open[@]}" --print=los | awk -F, 'NR == 11 { print $1, $3 }')
expect_near "$chance" "$(awk "BEGIN { print 1 - atan2(sqrt($radius ^ 2 - 100), 10) / atan2(0, -1) }")" 0.01 "chance of a direct path"
# With 6 dB more from the antenna, only the floating intercept still fits. The close-in fit of two
# cells at 10 m and 100 m is n = 2 - 6 (10 + 20) / (10^2 + 20^2), which misses by 2.4 and 1.2 dB.
thz-coverage "${plain[@]}" --ap=0:0:1 --area=-35:-1:145:1 --grid=2:1 --print=fits \
    --rxAntenna='CosineAntennaModel[MaxGain=6]' >two.csv 2>stderr.txt
expect_near "$(column ci_exponent <two.csv | head -1)" 1.64 1e-4 "a close-in fit"
expect_near "$(column ci_shadowing_db <two.csv | head -1)" 1.8974 1e-3 "its shadowing"
expect_near "$(column fi_intercept_db <two.csv | head -1)" 75.9902 1e-3 "a floating intercept"
grep -q antennas stderr.txt || fail "no word of the antennas in a fit"

# The example's rates fall with the availability, and with no rain or sway nothing fades.
thz-backhaul --plot=backhaul.png >backhaul.csv 2>stderr.txt
expect_picture backhaul.png
awk -F, 'NR > 1 { if ($3 < $5 || $5 < $7) exit 1; apart += $3 > $5 && $5 > $7 } END { exit !apart }' backhaul.csv ||
    fail "the backhaul's rates"
[[ $(thz-backhaul --rainRate=0 --sway=0 --plot= | column fade_99.99_db | sort -u) == 0 ]] || fail "a calm, dry year"

# A street guides waves: its exponent lies between free space's 2 and the 1.6 that Galeote-Cazorla
# et al. measured in corridors.
expect_near "$(thz-coverage --scene=street --ap=-40:-8:4 --height=1.5 --area=-140:-8:140:8 --grid=20:2 --bins=1 \
    --fMin=141.5e9 --fMax=142.5e9 --print=fits 2>stderr.txt | column ci_exponent | head -1)" 1.8 0.2 "a street's exponent"
