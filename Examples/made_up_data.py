"""Writes the made-up files of Data/: python3 Examples/made_up_data.py FOLDER"""

import pathlib
import sys

import numpy as np

FOLDER = pathlib.Path(sys.argv[1])
RANDOM = np.random.default_rng(7)

# A plume sinks as it drifts east, through 48 boreholes with a sample every 2 m.
holes = (np.indices((8, 6)).reshape(2, -1).T + RANDOM.uniform(0.1, 0.9, (48, 2))) * 50
with (FOLDER / "made_up_boreholes.csv").open("w") as file:
    file.write("well,x,y,depth,nitrate\n")
    for number, (x, y) in enumerate(holes):
        for depth in range(1, 30, 2):
            across = (y - 150 - 40 * np.sin(x / 70)) / (35 + x / 12)
            down = (depth - 7 - x / 28) / 4.5
            nitrate = 120 * np.exp(-((x - 170) / 140) ** 2 - across ** 2 - down ** 2)
            file.write(f"W{number + 1},{x:.1f},{y:.1f},{depth},"
                       f"{nitrate * RANDOM.lognormal(0, 0.05):.1f}\n")


def on_the_pipe(along: np.ndarray, around: np.ndarray) -> np.ndarray:
    """In centimetres, on half a ring. Both arguments run from 0 to 1."""
    radius = 30 + 10 * np.cos(2 * np.pi * around)
    return np.column_stack([radius * np.cos(np.pi * along), 10 * np.sin(2 * np.pi * around),
                            radius * np.sin(np.pi * along)])


ALONG, AROUND = 49, 24
rings, steps = np.indices((ALONG, AROUND)).reshape(2, -1)
with (FOLDER / "made_up_pipe.obj").open("w") as file:
    np.savetxt(file, on_the_pipe(rings / (ALONG - 1), steps / AROUND), "v %.2f %.2f %.2f")
    here, beside = 1 + rings * AROUND + steps, 1 + rings * AROUND + (steps + 1) % AROUND
    np.savetxt(file, np.column_stack([here, here + AROUND, beside + AROUND, beside])[:-AROUND],
               "f %d %d %d %d")

# The pipe cools along its length, and has a hot spot on the outside of its bend.
sensors = on_the_pipe(np.linspace(0.02, 0.98, 60), np.arange(60) * (np.sqrt(5) - 1) / 2)
heat = 60 + sensors[:, 0] / 3 + 45 * np.exp(-((sensors - [10, -6, 37]) ** 2).sum(axis=1) / 250)
np.savetxt(FOLDER / "made_up_sensors.csv",
           np.column_stack([sensors, heat + RANDOM.normal(0, 0.3, 60)]), "%.2f", ",",
           header="x,y,z,temperature", comments="")
