#! /usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only

# What ns-3's test.py runs: (the program and its arguments, whether to run it, and under valgrind).
# The arguments keep each short in a debug build. test/programs checks their results.
# A program that is not built, as thz-nr without 5G-LENA, is left out.
cpp_examples = [
    ("thz-first --rate=5Gbps --duration=1ms", "True", "True"),
    ("thz-backhaul", "True", "False"),
    ("thz-beam-search --points=2 --duration=0.01 --plot=", "True", "False"),
    ("thz-beam-squint --plot=", "True", "False"),
    ("thz-chiral-link --plot=", "True", "False"),
    ("thz-custom-mac --duration=1e-3", "True", "True"),
    ("thz-data-centre --links=2 --duration=1e-3 --plot=", "True", "False"),
    ("thz-handover --accessPoints=2 --duration=0.1 --plot=", "True", "False"),
    ("thz-indoor-network", "True", "False"),
    ("thz-lens-coverage --plot=", "True", "False"),
    ("thz-nano-link --points=3 --plot=", "True", "False"),
    ("thz-nano-network --sensors=200 --packets=1 --plot=", "True", "False"),
    ("thz-nr --duration=0.1 --plot=", "True", "False"),
    ("thz-office-wlan --duration=0.02 --stations=2 --plot=", "True", "False"),
    ("thz-rate-vs-distance --points=2 --plot=", "True", "False"),
    ("thz-reflector-coverage --cells=5 --plot=", "True", "False"),
    ("thz-link --scene=office --tx=4:3:2.9 --rx=1.8:1.4:0.9 --bins=4", "True", "True"),
    ("thz-coverage --grid=3 --bins=1", "True", "False"),
    ("thz-benchmark --quick --cases=link", "True", "False"),
    ("thz-error-curves --rate=QPSK-14/15 --blocks=100 --errors=10", "True", "False"),
    (
        # test.py runs a program two folders below the root of ns-3.
        "thz-fit-air --lines=../../contrib/terahertz/data/air/effective-lines.csv"
        " --airs=3 --rounds=0",
        "True",
        "False",
    ),
    ("thz-validate --paper=mirhosseini --pictures=", "True", "False"),
]

python_examples = []
