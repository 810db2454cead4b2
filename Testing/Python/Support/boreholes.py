"""Made-up boreholes for the tests of Stacking."""

import numpy as np

# From the top down.
LAYERS = ("ground", "sand", "clay", "rock")


def levels(xy, seed=0):
    """Each layer at the positions. The three beds between them pinch out in places."""
    phase = np.random.default_rng(seed).uniform(0, 6, 4)
    x, y = np.asarray(xy).T
    beds = np.maximum(0, [4 * np.sin(6 * x + 3 * y + phase[1]) + 1,
                          5 * np.cos(5 * y + phase[2]) + 2, 2 * np.sin(7 * x + phase[3])])
    ground = 3 + 6 * np.sin(5 * x + phase[0]) + 7 * y
    return dict(zip(LAYERS, ground - np.cumsum(np.r_[[0 * x], beds], axis=0)))


def logged(xy, gaps, seed=0):
    """The levels, with NaN where a borehole's log lacks one."""
    found, random = levels(xy, seed), np.random.default_rng(seed)
    reached = {"none": np.full(len(xy), 4),
               "short": random.integers(2, 6, len(xy)),
               "short in the east": np.where(xy[:, 0] > 0.6, 2, 4),
               "anywhere": np.full(len(xy), 4)}[gaps]
    for depth, name in enumerate(LAYERS):
        missing = (depth >= reached) | (gaps == "anywhere") & (random.random(len(xy)) < 0.3)
        found[name][missing] = np.nan
    return found


def stacked(first="ground"):
    """The settings that make a stack of all layers, whose names come in no useful order."""
    return dict(Scalars=["POINTS", first], ExtraArrays=sorted(LAYERS), Stacking=1,
                LowerBoundMode="None", UpperBoundMode="None")
