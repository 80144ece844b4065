#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Input past each stated limit is refused with one message, within 1 GiB of memory and 10 s of CPU.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

libraries=$(ldd "$(command -v thz-link)")

# A sanitizer reserves terabytes of addresses, and is many times slower.
if grep -q 'lib[at]san' <<<"$libraries"; then
    echo "SKIP limits: a sanitizer cannot run under the caps"
    exit 0
fi

capped() (
    ulimit -v $((1 << 20)) -t 10
    exec "$@"
)

# refused TEXT ARGUMENT...
refused() {
    expect_error "$1" capped thz-link "${@:2}"
}

# repeat COUNT TEXT
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN { while (count-- > 0) printf "%s", text }'
}

# Sizes of files. These are sparse, and take no room.
table=--medium='ThzAtmosphere[AbsorptionModel=Table|TableFile=table.csv]'
truncate -s $(((128 << 20) + 1)) table.csv
truncate -s 100G lines.par
truncate -s $(((32 << 20) + 1)) scene.json scene.xml
truncate -s $(((256 << 20) + 1)) mesh.obj
refused "128 MiB" "$table"
refused "128 MiB" --txAntenna='ThzTabulatedAntennaModel[File=table.csv]'
refused "128 MiB" --medium='ThzDielectricMedium[File=table.csv]'
refused "128 MiB" --medium='ThzAtmosphere[AbsorptionModel=LineByLine|LineFiles=lines.par]'
refused "32 MiB" --scene=scene.json
refused "32 MiB" --scene=scene.xml
refused "mesh.obj" --scene=mesh.obj
mkfifo endless.json
refused "endless.json" --scene=endless.json

# Tables.
{ echo f_GHz,k_per_m && repeat 2000001 '1,1\n'; } >table.csv
refused 2000000 "$table"
{ repeat 16384 1, && echo 1; } >table.csv
refused 16384 "$table"
repeat 8001 "$(repeat 999 1,)1\n" >table.csv
refused 8000000 "$table"

# Scenes.
repeat 1000000 '[' >scene.json
refused 64 --scene=scene.json
repeat 1000000 '<scene>' >scene.xml
refused 64 --scene=scene.xml
echo "{\"rooms\": [$(repeat 4000000 0,)0]}" >scene.json
refused 4000000 --scene=scene.json
echo "<scene>$(repeat 500000 '<a/>')</scene>" >scene.xml
refused 500000 --scene=scene.xml
echo "{\"materials\": {$(seq -s, -f '"m%g": "wood"' 10001)}}" >scene.json
refused 10000 --scene=scene.json
echo "{\"polygons\": [{\"material\": \"wood\", \"vertices\": [$(seq -s, -f '[%g, 0, 0]' 10001)]}]}" \
    >scene.json
refused 10000 --scene=scene.json
{ printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\n' && repeat 2000001 'f 1 2 3\n'; } >mesh.obj
refused 2000000 --scene=mesh.obj
echo '{"rooms": [{"min": [0, 0, 0], "max": [2e7, 1, 1], "material": "wood"}]}' >scene.json
refused "rooms[0]" --scene=scene.json

# Work.
refused MaxReflections --scene=office --set=MaxReflections=33
refused 10000000 --scene=office --tx=4:3:2.9 --rx=1.8:1.4:0.9 --set=MaxReflections=12
refused --bins --bins=4194305
refused --sweep --sweep=distance=1:2:100001
expect_error --grid capped thz-coverage --grid=2001:2000
