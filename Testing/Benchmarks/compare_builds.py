"""Runs Clough-Tocher on a million sites with several builds of the plugin, in turns.

pvpython Testing/Benchmarks/compare_builds.py OTHER/lib/BoundedSurfaces build/lib/BoundedSurfaces

A process can load only one build, so each turn is a process of its own.
"""

import json
import os
import subprocess
import sys

from paraview import simple

import speed_scattered as scattered
from measuring import Measurement, best, cloud

ROUNDS = 3


def take_turn() -> None:
    xy = scattered.positions("uniform", scattered.MILLION)
    cases = {}
    for name, v in [("zeros in plateaus", scattered.fronts(xy)),
                    ("zeros at random", scattered.showers(len(xy)))]:
        source = cloud(xy, v=v, w=2 * v)
        cases[name] = scattered.afresh(simple.NonNegativeCloughTocher, source, **scattered.IMAGE)
        cases[f"{name}, new values"] = scattered.with_new_values(source)
        simple.Delete(source)
    print(json.dumps({name: vars(run) for name, run in cases.items()}))


def compare(builds: list[str]) -> None:
    runs: dict[str, dict[str, list[Measurement]]] = {}
    for build in builds * ROUNDS:
        output = subprocess.check_output(["pvpython", __file__],
                                         env={**os.environ, "PV_PLUGIN_PATH": build})
        for name, run in json.loads(output.splitlines()[-1]).items():
            runs.setdefault(name, {}).setdefault(build, []).append(Measurement(**run))
    for name, by_build in runs.items():
        print(name)
        first = best(by_build[builds[0]])
        for build in builds:
            run = best(by_build[build])
            scattered.show(build, run, f"{run.seconds / first.seconds:.2f} of the first's time")


if sys.argv[1:]:
    compare(sys.argv[1:])
else:
    take_turn()
