"""Draws the picture of Utilities/run: the surface from above, its contours, and the sites."""

import math
import pathlib
import re
import warnings
from typing import Any

import matplotlib
import numpy as np
from matplotlib import colors, patheffects
from matplotlib.figure import Figure
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkImageData, vtkPolyData

# Light to dark, and not so dark that black lines and sites are lost.
COLOURS = colors.LinearSegmentedColormap.from_list(
    "map", ["#fbf6d9", "#c5e5b4", "#74c6bd", "#3f9bc9", "#4a68b8"])
# In inches, at 150 dots each.
LONGER_SIDE = 7.5
# A narrower strip cannot be read to scale, and its axes are probably in different units.
MAX_ASPECT = 8
# More sites than this would hide the map, and more contour labels than this each other.
MAX_SITES = 20_000
MAX_LABELLED_LEVELS = 25
# No finer than the picture's own dots.
MAX_PIXELS = 1200


def axis_labels(data: vtkDataSet, crs: str) -> tuple[str, str]:
    if crs.startswith("GEOGCRS"):
        return "longitude", "latitude"
    summary = data.GetFieldData().GetAbstractArray("ReaderSummary").GetValue(0)
    columns = re.search(r'x from "(.*?)" and y from "(.*?)"\. Read as', summary)
    return (columns[1], columns[2]) if columns and not crs else ("x", "y")


def sites_of(table: vtkPolyData, name: str) -> Any:
    """x and y of the rows that have a position and a value."""
    positions = vtk_to_numpy(table.GetPoints().GetData())[:, :2]
    values = vtk_to_numpy(table.GetPointData().GetArray(name))
    return positions[np.isfinite(positions).all(axis=1) & np.isfinite(values)]


def draw_sites(axes: Any, data: vtkDataSet, name: str) -> str:
    """Returns what the caption is to say of them."""
    if not isinstance(data, vtkPolyData):
        return "a grid of {} x {} nodes".format(*data.GetDimensions())
    sites = sites_of(data, name)
    if len(sites) > MAX_SITES:
        return f"{len(sites):,} sites, too many to show"
    size = min(14, 4000 / len(sites))  # in square points: together, a fiftieth of the map
    axes.scatter(sites[:, 0], sites[:, 1], size, "#b2182b", edgecolors="white",
                 linewidths=size / 35, zorder=3)
    return f"{len(sites):,} sites (dots)"


def draw(image: vtkImageData, data: vtkDataSet, name: str, levels: list[float], source: str,
         crs: str, path: pathlib.Path) -> None:
    columns, rows, _ = image.GetDimensions()
    stride = math.ceil(max(columns, rows) / MAX_PIXELS)
    step = stride if min(columns, rows) > stride else 1
    values = vtk_to_numpy(image.GetPointData().GetArray(name)).reshape(rows, columns)
    shown = np.ma.masked_invalid(values[::step, ::step])
    box = image.GetBounds()
    x, y = np.linspace(box[0], box[1], columns)[::step], np.linspace(box[2], box[3], rows)[::step]

    # A degree of longitude is shorter than one of latitude.
    stretch = 1 / math.cos(math.radians(min(abs(y.mean()), 80))) if crs.startswith("GEOGCRS") else 1
    shape = stretch * np.ptp(y) / np.ptp(x)
    to_scale = 1 / MAX_ASPECT < shape < MAX_ASPECT
    width, height = (min(1, 1 / shape), min(1, shape)) if to_scale else (1, 0.7)

    # A name with $ in it is not a formula, and a letter that the font lacks needs no warning.
    with matplotlib.rc_context({"text.parse_math": False}), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        figure = Figure((LONGER_SIDE * width, LONGER_SIDE * height))
        axes = figure.add_axes((0, 0, 1, 1))
        low, high = np.nanmin(values), np.nanmax(values)
        half = (x[1] - x[0]) / 2, (y[1] - y[0]) / 2
        picture = axes.imshow(
            shown, COLOURS, vmin=low, vmax=high, origin="lower", interpolation="nearest",
            extent=(x[0] - half[0], x[-1] + half[0], y[0] - half[1], y[-1] + half[1]))
        bar = figure.colorbar(picture, axes.inset_axes((1 + 0.025 / width, 0, 0.03 / width, 1)),
                              label=name)
        if levels:
            lines = axes.contour(x, y, shown, levels, colors="#202020", linewidths=0.5,
                                 linestyles="solid")
            bar.add_lines(lines)
            if len(levels) <= MAX_LABELLED_LEVELS:
                bar.set_ticks(levels if len(levels) > 2 else [low, *levels, high])
                for label in axes.clabel(lines, fmt="%.10g", fontsize=7, inline_spacing=2):
                    label.set_path_effects([patheffects.withStroke(linewidth=1.5, foreground="w")])
        caption = draw_sites(axes, data, name)
        axes.use_sticky_edges = False
        axes.margins(0.02)
        axes.autoscale()
        axes.set_aspect(stretch if to_scale else "auto")
        axes.ticklabel_format(useOffset=False, scilimits=(-5, 8))
        axes.locator_params("x", nbins=max(2, round(7 * width)))
        labels = axis_labels(data, crs)
        axes.set(xlabel=labels[0], ylabel=labels[1])
        crs_name = re.match(r'\w+\["([^"]*)', crs)
        if crs_name and crs_name[1] != "unknown":
            caption += f"; {crs_name[1]}"
        axes.set_title(f"{name}, from {source}\n{caption}{'' if to_scale else '; not to scale'}",
                       fontsize=11)
        figure.savefig(path, dpi=150, bbox_inches="tight", pad_inches=0.15)
