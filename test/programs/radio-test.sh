#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# The radio's examples and thz-error-curves, in each mode.
# shellcheck source=test/programs/common.sh
source "$(dirname "$0")/common.sh"

# holds CONDITION WHAT
holds() {
    awk "BEGIN { exit !($1) }" || fail "$2: not $1"
}

# cell ROW COLUMN FILE: the row is a regular expression.
cell() {
    sed -n "1p; /$1/p" "$3" | column "$2" | head -n 1
}

thz-first --rate=5Gbps --duration=1ms >first.txt
for station in 1 2; do
    expect_near "$(awk -v s="$station:" '$2 == s { print $3 }' first.txt)" 5 0.05 "station $station gets what it is offered"
done

# The log tells why a packet was lost.
NS_LOG='ThzRadioPhyRx=info:ThzRadioDevice=info' thz-first --rate=5Gbps --duration=0.5ms \
    --ns3::ThzRadioPhy::TxPower=1e-9 >/dev/null 2>log.txt
grep -q 'misses packet [0-9]*: too weak' log.txt || fail "no attempt in the log"
grep -q 'drops packet [0-9]*: retry limit' log.txt || fail "no drop in the log"

# The person is in the beam at half time.
for mac in Polling Contention; do
    thz-office-wlan --duration=0.1 --stations=2 --mac=$mac >office.txt
    holds "$(awk '$1 == "0.05" { print $2 }' office.txt) > 1" "$mac keeps the blocked link"
    grep -q '0.05 .* reflected' office.txt || fail "no reflected path: $(cat office.txt)"
done
expect_picture office-wlan.png
thz-office-wlan --duration=0.1 --stations=2 --steering=Direct --plot= >office.txt
expect_near "$(awk '$1 == "0.05" { print $2 }' office.txt)" 0 0 "a beam that cannot turn breaks"
thz-office-wlan --duration=0.02 --stations=5 --pcap=first.pcap --plot= >first.txt
thz-office-wlan --duration=0.02 --stations=5 --pcap=second.pcap --ascii=events.tr --plot= >second.txt
[[ $(wc -c <first.pcap) -gt 100000 ]] || fail "the capture is empty"
cmp first.txt second.txt
cmp first.pcap second.pcap
for event in + - r; do
    grep -q "^[$event] .*ns3::TcpHeader" events.tr || fail "no event '$event' in the ASCII trace"
done
expect_error "Polling" thz-office-wlan --mac=Aloha

# At 56.32 Gchip/s, 256 packets of 1500 + 22 bytes fill 2320 blocks of 1440 coded bits. Each of the
# two frames of an exchange has 4768 chips of preamble and header, and flies 1 m.
for mode in Polling:Adaptive:6:400 Contention:Adaptive:6:2300 Polling:QPSK-14/15:2:400; do
    IFS=: read -r mac rate bits gaps_ns <<<"$mode"
    thz-rate-vs-distance --points=2 --mac="$mac" --rate="$rate" >rate.csv
    expected=$(awk "BEGIN { print 256 * 12000 / ((2320 * 1440 / $bits + 2 * 4768) / 56.32 + $gaps_ns + 6.7) }")
    expect_near "$(cell '^2.8728e+11,.*,50,1,' goodput_gbps rate.csv)" "$expected" \
        "$(awk "BEGIN { print 0.02 * $expected }")" "goodput, $mode"
    expect_near "$(cell '^8.5e+11,.*,90,1000,' goodput_gbps rate.csv)" 0 0 "a humid kilometre"
done
expect_picture rate-vs-distance.png
for power in Flat WaterFilling Mmse; do
    thz-rate-vs-distance --points=2 --maxDistance=100 --power=$power --plot= >$power.csv
done
row='^6.7e+11,.*,90,100,'
holds "$(cell "$row" sinr_db Mmse.csv) > $(cell "$row" sinr_db Flat.csv)" "power for the equaliser"
holds "$(cell "$row" sinr_db Mmse.csv) > $(cell "$row" sinr_db WaterFilling.csv)" "the same"
expect_error "unknown rate '256QAM'" thz-rate-vs-distance --rate=256QAM

thz-data-centre --links=3 --duration=1e-3 >racks.csv
holds "$(cell '^shared,2' sinr_db racks.csv) < $(cell '^alternating,2' sinr_db racks.csv) - 10" "interference"
expect_picture data-centre.png
thz-data-centre --links=3 --duration=1e-3 --mac=Contention --plot= >racks.csv
holds "$(cell '^separate,2' goodput_gbps racks.csv) > 30" "a channel of its own"

thz-nano-link --points=5 >nano.csv
holds "$(cell '^Skin,0.0005,' goodput_gbps nano.csv) > 0.5" "half a millimetre of skin"
expect_near "$(cell '^Water,0.0025,' goodput_gbps nano.csv)" 0 0 "2.5 mm of water"
expect_picture nano-link.png
expect_error "within 100 GHz to 10 THz" thz-nano-link --frequency=0.1e12

thz-custom-mac --duration=1e-3 >macs.csv
for mac in ExampleTdma RadioPolling RadioContention; do
    expect_near "$(cell "${mac}Mac,50," goodput_gbps macs.csv)" 50 5 "$mac carries a light load"
done
expect_picture custom-mac.png

thz-beam-search --points=3 --duration=0.1 >beams.csv
for speed in 0 5; do
    best=$(cell "^Exhaustive,$speed,5\." goodput_gbps beams.csv)
    holds "$best > $(cell "^Exhaustive,$speed,1," goodput_gbps beams.csv) + 5" "a narrow beam takes too long to find"
    holds "$best > $(cell "^Exhaustive,$speed,32," goodput_gbps beams.csv) + 5" "a wide beam is too weak"
done
expect_picture beam-search.png

thz-handover --accessPoints=3 --users=2 --people=60 --duration=3 >outage.csv
holds "$(cell '^3,' outage_percent outage.csv) < $(cell '^1,' outage_percent outage.csv)" "more access points, less outage"
holds "$(cell '^3,' handovers outage.csv) > 0 && $(cell '^1,' handovers outage.csv) == 0" "handovers"
expect_near "$(cell '^3,' received_mbps outage.csv)" 1 0.05 "the streams cross them"
expect_picture handover.png

thz-nano-network --sensors=300 --packets=3 >sensors.csv
holds "$(cell '^3e-05,0.0004875,' delivered_share sensors.csv) > 0.95" "sensors that wait get through"
holds "$(cell '^0,0.0004875,' delivered_share sensors.csv) < 0.8" "those that send at once collide"
expect_near "$(cell '^3e-05,0.0008625,' delivered_share sensors.csv)" 0 0 "0.9 mm of skin"
expect_picture nano-network.png

# The built-in table is what the tool prints: its first points need few blocks.
thz-error-curves --rate=QPSK-14/15 --blocks=2000 >curve.csv
table=$source_dir/data/radio/error-curves.csv
expect_near "$(cell '^QPSK-14.15,7,' block_errors curve.csv)" "$(cell '^QPSK-14.15,7,' block_errors "$table")" 15 "errors"
expect_near "$(cell '^QPSK-14.15,7,' blocks curve.csv)" "$(cell '^QPSK-14.15,7,' blocks "$table")" 32 "blocks"
# Q(sqrt(SNR)) at 7 dB
expect_near "$(cell '^QPSK-14.15,7,' uncoded_ber curve.csv)" 0.012587 0.0003 "uncoded QPSK"
thz-error-curves --blocks=100 --errors=10 --step=0.25 --seed=2 >curves.csv
holds "$(column rate <curves.csv | sort -u | wc -l) == 14" "every rate"
expect_error "unknown rate" thz-error-curves --rate=fast
