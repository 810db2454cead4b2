"""Runs the filters and their peers side by side, and prints ratios, peak memory and stages.

PV_PLUGIN_PATH=build/lib/BoundedSurfaces pvpython Testing/Benchmarks/speed.py [PART...]
"""

import sys

import speed_curvature
import speed_grid
import speed_kriging
import speed_scattered
import speed_space
import speed_tricubic

PARTS = {"scattered": speed_scattered.main, "kriging": speed_kriging.main,
         "curvature": speed_curvature.main, "grid": speed_grid.main,
         "space": speed_space.main, "tricubic": speed_tricubic.main}

for part in sys.argv[1:] or PARTS:
    PARTS[part]()
    print()
