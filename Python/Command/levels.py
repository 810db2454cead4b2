"""Chooses the levels of the contours."""

import argparse
import math
from typing import Any

import numpy as np
from matplotlib import ticker

import flags
from failure import Failure

# More levels than a map can show are a slip in the interval, and would take minutes.
MAX_LEVELS = 1000
# The most levels that are chosen by default.
MAX_ROUND_LEVELS = 12
# The round numbers within a decade, from the finest set to the coarsest.
DECADES = [(1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)]


def round_levels(low: float, high: float, logarithmic: bool) -> Any:
    # Within less than a decade, evenly spaced levels serve a logarithmic scale as well.
    if not logarithmic or not 0 < 10 * low < high:
        return ticker.MaxNLocator(MAX_ROUND_LEVELS, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)
    powers = 10.0 ** np.arange(math.floor(math.log10(low)), math.ceil(math.log10(high)))
    for steps in DECADES:
        levels = [level for level in np.outer(powers, steps).flat if low < level < high]
        if len(levels) <= MAX_ROUND_LEVELS:
            break
    return levels[::math.ceil(len(levels) / MAX_ROUND_LEVELS)]


def choose(choice: Any, low: float, high: float, logarithmic: bool) -> list[float]:
    """Those strictly between low and high: at either end a contour would outline a flat area."""
    if choice is None:
        choice = round_levels(low, high, logarithmic)
    elif isinstance(choice, float):
        if (high - low) / choice > MAX_LEVELS:
            raise Failure(f"--contours {choice:g} gives more than {MAX_LEVELS} levels between "
                          f"{low:g} and {high:g}. For the one level, write --contours {choice:g},")
        choice = choice * np.arange(math.floor(low / choice), math.ceil(high / choice) + 1)
    rounded = {float(f"{level:.14g}") for level in choice}  # 3 * 0.1 is to be 0.3
    levels = sorted(level for level in rounded if low < level < high)
    if len(levels) > MAX_LEVELS:
        raise Failure(f"--contours lists {len(levels)} levels between {low:g} and {high:g}. "
                      f"Give {MAX_LEVELS} at most.")
    return levels


def counted(levels: list[float]) -> str:
    if len(levels) < 2:
        return f"the level {levels[0]:g}" if levels else "no level"
    return f"{len(levels)} levels from {levels[0]:g} to {levels[-1]:g}"


def explain(choice: Any, levels: list[float]) -> str:
    """How --contours was understood."""
    if isinstance(choice, float):
        return (f"--contours {choice:g} is an interval, and gives {counted(levels)}. For the one "
                f"level {choice:g}, put a comma after it: --contours {choice:g},")
    beyond = len(choice) - len(levels)
    return f"--contours gives {counted(levels)}" + (
        f"; beyond the map's values, and left out: {beyond}." if beyond else ".")


def for_outputs(arguments: argparse.Namespace, low: float, high: float) -> list[float]:
    """Those that the flags ask for. It says how it has understood --contours."""
    contours = choose(arguments.contours, low, high, bool(arguments.log))
    if not contours and any(path.suffix in flags.CONTOURS for path in arguments.outputs):
        raise Failure(f"no level of --contours lies between {low:g} and {high:g}.")
    if arguments.contours is not None:
        print(explain(arguments.contours, contours))
    return contours
