#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# The tools take values as people type them, warn of what is surely a mistake, and keep their inputs.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

quick=(--bins=1 --set=MaxReflections=0)
room='"rooms": [{"min": [0, 0, 0], "max": [5, 4, 3], "material": "metal"}]'
echo "{$room}" >room.json

# expect_warning TEXT COMMAND...: it succeeds with one warning that has TEXT, or none if that is empty.
expect_warning() {
    local text=$1
    shift
    "$@" "${quick[@]}" >/dev/null 2>stderr.txt || fail "$*: $(cat stderr.txt)"
    [[ $(wc -l <stderr.txt) -eq $((${#text} > 0)) ]] || fail "$*: warned '$(cat stderr.txt)'"
    [[ -z $text ]] || grep -qF -- "$text" stderr.txt || fail "$*: '$(cat stderr.txt)' lacks '$text'"
}

inside=(thz-link --scene=room.json '--tx=1,1,1')
expect_warning "" "${inside[@]}" --rx=5:2:3
expect_warning "--rx at 6:2:1 m is outside the walls" "${inside[@]}" --rx=6:2:1
expect_warning "above the roof" "${inside[@]}" --rx=2:2:3.1
expect_warning "under the floor" "${inside[@]}" --rx=2:2:-1
expect_warning "outside the walls" "${inside[@]}" --rx=2:1:1 --sweep=distance=1:9:5
expect_warning "above the roof" thz-coverage --scene=room.json --ap=2:2:4 --grid=2
expect_warning "inside a solid" thz-link --scene=office --tx=4:3:2 --rx=0.2:3:1

# Round a building on open ground, an end may be anywhere.
echo "{$room, \"polygons\": [{\"vertices\": [[-1,-1,0], [6,-1,0], [6,5,0], [-1,5,0]], \"material\": \"wood\"}]}" >yard.json
expect_warning "" thz-link --scene=yard.json --tx=9:1:1 --rx=2:2:5

echo "{$room, \"blockers\": [{\"position\": [4, 3, 0.9]}]}" >floating.json
expect_warning "0.9 m above the floor" thz-link --scene=floating.json --tx=1:1:1 --rx=2:1:1
echo "{$room, \"blockers\": [{\"position\": [4, 3, 0.9], \"height\": 0.2}, {\"position\": [4, 2, 0]}]}" >hand.json
expect_warning "" thz-link --scene=hand.json --tx=1:1:1 --rx=2:1:1

level=(thz-link --tx=0:0:1 --rx=2:0:1)
expect_warning "cross-polarised" "${level[@]}" --txAntenna='horn[tilt=90]'
expect_warning "cross-polarised" "${level[@]}" --txAntenna='horn[polarization=rightcircular]' \
    --rxAntenna='horn[polarization=leftcircular]'
expect_warning "" "${level[@]}" --txAntenna='horn[polarization=rightcircular]' \
    --rxAntenna='horn[polarization=rightcircular]'
expect_warning "" "${level[@]}" --txAntenna='horn[tilt=90]' --medium='chiral[chirality=1e-4]'

around=(thz-coverage --ap=0:0:3 --area=-2.5:-2.5:2.5:2.5 --grid=5)
expect_warning "cross-polarised" "${around[@]}" --txAntenna='horn[tilt=90]'
expect_warning "" "${around[@]}" --txAntenna=horn
# A horn that points down is crossed with upright receivers along one line only.
expect_warning "" "${around[@]}" --txAntenna=horn --txAim=0:0:0

# An attribute in lower case still tells the antenna where to point.
[[ $("${level[@]}" --txAntenna='horn[direction=0,1,0]' --print=metrics) == \
    "$("${level[@]}" --txAntenna=horn --txAim=0:1:1 --print=metrics)" ]] || fail "direction"
[[ $("${level[@]}" --sweep=TXPOWER=0dBm:20dBm:3 --print=metrics | column tx_power_w | xargs) == "0.001 0.01 0.1" ]] ||
    fail "a sweep in dBm"
[[ $("${level[@]}" --sweep=temperature=0C,20C --print=metrics | column temperature | xargs) == "273.15 293.15" ]] ||
    fail "a sweep of an attribute"

# Every way to write 20 mW at 1:0.5:2 gives the same map.
map=(thz-coverage --area=3:0:4:1 --grid=1 --print=cells "${quick[@]}")
"${map[@]}" --ap='#1=1:0.5:2' --txPower=0.02 >expected.csv
# shellcheck disable=SC2016
for table in 'name,x,y,z,power_w\n#1,1,0.5,2,0.02' 'Name;X (cm);Y [mm];Z;Tx power (mW)\n#1;100;500;2;20' \
    'name,x_m,y_cm,z_m,power_mw\n,m,cm,m,mW\n#1,1,50,2,20' \
    'x_m,y_m,z_m,power,name\n1,50cm,2,20 mW,#1' '```\nname,x,y,z,power\n,m,cm,m,mW\n#1,1,50,2,20\nTotal,1,50,2,20\n```'; do
    printf '%b\n' "$table" >aps.csv
    "${map[@]}" --apFile=aps.csv 2>/dev/null | cmp - expected.csv || fail "$table"
done
printf 'x_m (cm),y,z\n1,0.5,2\n' >aps.csv
expect_error "'x_m (cm)' has two units" "${map[@]}" --apFile=aps.csv
printf 'name,x,y,z\n"By the\ndoor",1,0.5,2\n' >aps.csv
"${map[@]}" --apFile=aps.csv | grep -q 'By the door' || fail "a name of two lines"
printf 'x,y,z,power_dbm\n1,0.5,2,13.0103\n' >aps.csv
expect_near "$("${map[@]}" --apFile=aps.csv | column rx_power_dbm)" "$(column rx_power_dbm <expected.csv)" 1e-4 "dBm"

cp room.json kept.json
expect_error "is an input of this run" thz-coverage --scene=room.json --grid=2000 --csv=./room.json
expect_error "is an input of this run" thz-coverage --grid=2000 --apFile=aps.csv --plot=aps.csv
expect_error "is an input of this run" "${inside[@]}" --rx=2:2:2 --plot=room.json
cmp room.json kept.json || fail "the scene was written over"
