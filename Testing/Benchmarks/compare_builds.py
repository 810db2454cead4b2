"""Runs Clough-Tocher on a million sites with several builds of the plugin, in turns.

pvpython Testing/Benchmarks/compare_builds.py OTHER/lib/BoundedSurfaces build/lib/BoundedSurfaces

A process can load only one build, so each turn is a process of its own. It has one kind of
values, because memory that an earlier kind left would falsify the peak.
"""

import itertools
import json
import os
import subprocess
import sys
from typing import Callable

import numpy as np
from paraview import simple

import speed_scattered as scattered
from measuring import Measurement, best, cloud

ROUNDS = 3
VALUES: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "zeros in plateaus": scattered.fronts,
    "zeros at random": lambda xy: scattered.showers(len(xy))}


def take_turn(kind: str) -> None:
    xy = scattered.positions("uniform", scattered.MILLION)
    v = VALUES[kind](xy)
    source = cloud(xy, v=v, w=2 * v)
    afresh = scattered.afresh(simple.NonNegativeCloughTocher, source, **scattered.IMAGE)
    again = scattered.with_new_values(source)
    print(json.dumps({kind: vars(afresh), f"{kind}, new values": vars(again)}))


def compare(builds: list[str]) -> None:
    runs: dict[str, dict[str, list[Measurement]]] = {}
    for _, kind, build in itertools.product(range(ROUNDS), VALUES, builds):
        output = subprocess.check_output(["pvpython", __file__, kind],
                                         env={**os.environ, "PV_PLUGIN_PATH": build})
        for name, run in json.loads(output.splitlines()[-1]).items():
            runs.setdefault(name, {}).setdefault(build, []).append(Measurement(**run))
    for name, by_build in runs.items():
        print(name)
        first = best(by_build[builds[0]])
        for build in builds:
            run = best(by_build[build])
            scattered.show(build, run, f"{run.seconds / first.seconds:.2f} of the first's time")


if len(sys.argv) < 2:
    sys.exit(__doc__)
if sys.argv[1] in VALUES:
    take_turn(sys.argv[1])
else:
    compare(sys.argv[1:])
