"""Draws a refined grid as cuts through its middle, along its own axes."""

import argparse
import itertools
from typing import Any

import numpy as np
from matplotlib import cm
from matplotlib.figure import Figure
from vtkmodules.util.numpy_support import vtk_to_numpy

import picture
from inputs import Inputs
from picture_in_space import PANEL_HEIGHT, PANEL_WIDTH

LONGEST_CUT = 4  # In widths. A longer one would fill under a quarter of its panel.


def lines_of(grid: Any) -> list[Any]:
    """An image's are as if it were not turned."""
    if grid.IsA("vtkImageData"):
        return [origin + spacing * np.arange(first, last + 1) for origin, spacing, (first, last) in
                zip(grid.GetOrigin(), grid.GetSpacing(), np.reshape(grid.GetExtent(), (3, 2)))]
    return [vtk_to_numpy(getattr(grid, f"Get{axis}Coordinates")()) for axis in "XYZ"]


def is_to_scale(grid: Any, lines: list[Any]) -> bool:
    """A table's axes have unlike units, and a cut that is far longer than wide shows nothing."""
    lengths = [np.ptp(each) for each in lines if len(each) > 1]
    return bool(grid.IsA("vtkImageData") and max(lengths) <= LONGEST_CUT * min(lengths))


def draw_cut(axes: Any, values: Any, lines: list[Any], pair: tuple[int, ...],
             layer: picture.Layer) -> None:
    across, up = pair
    through = 3 - across - up
    middle = len(lines[through]) // 2
    cut = values.take(middle, axis=through).T
    x, y = (slice(None, None, 1 + len(lines[axis]) // picture.MAX_PIXELS) for axis in pair)
    shown = lines[across][x], lines[up][y], np.ma.masked_invalid(cut[y, x])
    axes.pcolormesh(*shown, cmap=layer.colours, norm=layer.scale, shading="gouraud")
    if layer.levels and shown[2].count() and shown[2].min() < shown[2].max():
        axes.contour(*shown, layer.levels, colors="#202020", linewidths=0.4, linestyles="solid")
    axes.set(xlabel="xyz"[across], ylabel="xyz"[up],
             title=f"at {'xyz'[through]} = {lines[through][middle]:.7g}")


def draw(grid: Any, inputs: Inputs, levels: list[float], arguments: argparse.Namespace) -> bytes:
    """The picture as PNG."""
    layer, lines = picture.main_layer(grid, inputs, levels, arguments), lines_of(grid)
    components = vtk_to_numpy(grid.GetPointData().GetArray(inputs.name)).reshape(
        *grid.GetDimensions()[::-1], -1).T
    spanned = [axis for axis in range(3) if len(lines[axis]) > 1]
    pairs = list(itertools.combinations(spanned, 2))
    to_scale = is_to_scale(grid, lines)
    turned = grid.IsA("vtkImageData") and not grid.GetDirectionMatrix().IsIdentity()
    notes = (["Bounded Tricubic"] + ["not to scale"] * (not to_scale)
             + ["along the turned grid's own axes"] * turned
             + ["the first component"] * (len(components) > 1))
    with picture.plain_text():
        figure = Figure((PANEL_WIDTH * max(len(pairs), 1.4), PANEL_HEIGHT), layout="constrained")
        row = figure.subplots(1, max(len(pairs), 1), squeeze=False)[0]
        for axes, pair in zip(row, pairs):
            draw_cut(axes, components[0], lines, pair, layer)
            axes.set_aspect("equal" if to_scale else "auto")
        if pairs:
            figure.colorbar(cm.ScalarMappable(layer.scale, layer.colours), ax=row,
                            label=layer.bar_label, format="%.6g", pad=0.02)
        else:
            row[0].plot(lines[spanned[0]], components[0].ravel())
            row[0].set(xlabel="xyz"[spanned[0]], ylabel=layer.bar_label)
        figure.suptitle(f"{layer.title}\n{'; '.join(notes)}", fontsize=11)
        return picture.as_png(figure)
