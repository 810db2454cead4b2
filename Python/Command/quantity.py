"""What the picture calls the mapped quantity, and the colours that suit it."""

import argparse
import re

from matplotlib import colors


def ramp(name: str, *steps: str) -> colors.Colormap:
    return colors.LinearSegmentedColormap.from_list(name, steps)


# None is so dark that black lines are lost, and all but the terrain's run from light to dark.
COLOURS = {
    "warm": ramp("warm", "#fffbe0", "#fee79a", "#fdb863", "#f07f45", "#cf3f33"),
    "water": ramp("water", "#fbf6d9", "#c5e5b4", "#74c6bd", "#3f9bc9", "#4a68b8"),
    "terrain": ramp("terrain", "#6fae7b", "#b9d18c", "#f3e7a9", "#d3a468", "#99623f"),
}
UNCERTAINTY_COLOURS = ramp("uncertainty", "#f6e8f3", "#e0bfdf", "#b98ac6", "#8a56ac")
# The starts of words, and their colours. The first row that fits decides, so that the temperature
# of water is warm, and the height of a water table is terrain.
WORDS = [("temp|heat", "warm"), ("rain|precip|prcp|ppt$|snow|swe$", "water"),
         ("elev|ele$|height|alt$|altitude|topo|terrain|dem$|dtm$|dsm$", "terrain"),
         ("depth|bathy|sounding|moisture|humid|flood", "water")]
# Names that say nothing of the quantity.
BLANK_NAME = r"(?i)values?|val|data|(column|band|field)_?\d*"


def name_of(array: str, arguments: argparse.Namespace) -> str:
    if arguments.quantity or not re.fullmatch(BLANK_NAME, array):
        return arguments.quantity or array
    return arguments.variable or arguments.input.name.split(".")[0].replace("_", " ") or array


def colours_of(name: str, highest: float, arguments: argparse.Namespace) -> colors.Colormap:
    words = re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())
    kind = arguments.colours or next(
        (kind for starts, kind in WORDS if any(re.match(starts, word) for word in words)), "warm")
    # Where depths are written as negative numbers, the lowest is the deepest.
    return COLOURS[kind].reversed() if kind == "water" and highest <= 0 else COLOURS[kind]
