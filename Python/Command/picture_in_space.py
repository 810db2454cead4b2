"""Draws a volume as three cuts through it, and a model from two sides."""

import argparse
from typing import Any

import numpy as np
from matplotlib import cm
from matplotlib.figure import Figure
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkImageData
from vtkmodules.vtkFiltersCore import vtkTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

import picture
from inputs import Inputs

# In inches.
PANEL_WIDTH, PANEL_HEIGHT = 4.6, 4.0
# The axes across and up each cut, and the one through it.
CUTS = [(0, 1, 2), (0, 2, 1), (1, 2, 0)]
# The cuts meet in the middle of this share of the highest values, where a plume has its core.
HIGHEST_SHARE = 0.02
# Towards the viewer.
SIDES = {"from above": (1, -2, 1.5), "from the opposite side, below": (-1, 2, -1.5)}
# Each site on a model is tested against every triangle.
MAX_SITES_ON_MODEL = 1000
# A sensor may lie under the surface by this share of the model's size, and still show.
SENSOR_DEPTH = 0.02


def values_of(data: vtkDataSet, layer: picture.Layer) -> Any:
    return np.ma.masked_invalid(vtk_to_numpy(data.GetPointData().GetArray(layer.array)))


def draw_dots(axes: Any, x: Any, y: Any) -> None:
    if 0 < len(x) <= picture.MAX_SITES:
        size = min(12, 1200 / len(x))
        axes.scatter(x, y, size, "#1a1a1a", edgecolors="white", linewidths=size / 35, zorder=6)


def middle_of_the_highest(values: Any) -> list[int]:
    """The indices along x, y and z."""
    high = values.filled(-np.inf) >= np.quantile(values.compressed(), 1 - HIGHEST_SHARE)
    places = np.argwhere(high)
    # Of two plumes, the middle of both may lie in neither.
    return list(places[np.argmin(((places - np.median(places, axis=0)) ** 2).sum(axis=1))])


def cuts_through(image: vtkImageData) -> list[tuple[int, int, int]]:
    """A flat image has only one."""
    sizes = image.GetDimensions()
    return [cut for cut in CUTS if min(sizes[cut[0]], sizes[cut[1]]) > 1]


def draw_cuts(row: Any, image: vtkImageData, layer: picture.Layer, sites: Any, labels: list[str],
              first: picture.Layer) -> None:
    sizes, box = image.GetDimensions(), np.reshape(image.GetBounds(), (3, 2))
    values = values_of(image, layer).reshape(sizes, order="F")
    middle = middle_of_the_highest(values_of(image, first).reshape(sizes, order="F"))
    nodes = [np.linspace(low, high, count) for (low, high), count in zip(box, sizes)]
    for axes, (across, up, through) in zip(row, cuts_through(image)):
        cut = values.take(middle[through], axis=through).T
        axes.imshow(cut, layer.colours, layer.scale, origin="lower", interpolation="bilinear",
                    extent=[*box[across], *box[up]], aspect="auto")
        if layer.levels and cut.count():
            axes.contour(nodes[across], nodes[up], cut, layer.levels, colors="#202020",
                         linewidths=0.4, linestyles="solid")
        draw_dots(axes, sites[:, across], sites[:, up])
        axes.set(xlabel=labels[across], ylabel=labels[up], xlim=box[across], ylim=box[up],
                 title=f"at {labels[through]} = {nodes[through][middle[through]]:.7g}")
        axes.ticklabel_format(useOffset=False, scilimits=(-5, 8))
        axes.locator_params("x", nbins=4)
        if up == 2 and labels[2].lower().startswith("depth") and box[2, 1] > 0:
            axes.invert_yaxis()


def frame_towards(viewer: tuple[float, float, float]) -> Any:
    """The columns point to the right, up, and out of the picture."""
    out = np.divide(viewer, np.linalg.norm(viewer))
    right = np.cross([0, 0, 1], out)
    right /= np.linalg.norm(right)
    return np.column_stack([right, np.cross(out, right), out])


def is_in_sight(site: Any, corners: Any, tolerance: float) -> bool:
    """Both are in the picture's frame."""
    over = corners[(corners[..., :2].min(axis=1) <= site[:2]).all(axis=1)
                   & (corners[..., :2].max(axis=1) >= site[:2]).all(axis=1)] - site
    weights = np.cross(over[..., 0], over[..., 1])
    covering = ((weights >= 0).all(axis=1) | (weights <= 0).all(axis=1)) & weights.any(axis=1)
    weights = weights[covering] / weights[covering].sum(axis=1, keepdims=True)
    return bool(((weights * over[covering, :, 2]).sum(axis=1) <= tolerance).all())


def triangles_of(model: vtkDataSet) -> Any:
    surface, triangles = vtkGeometryFilter(), vtkTriangleFilter()
    surface.SetInputData(model)
    triangles.SetInputConnection(surface.GetOutputPort())
    triangles.Update()
    return triangles.GetOutput()


def draw_model(row: Any, model: vtkDataSet, layer: picture.Layer, sites: Any) -> None:
    surface = triangles_of(model)
    shown = surface if surface.GetNumberOfPolys() else model
    points = (vtk_to_numpy(shown.GetPoints().GetData()) if shown.IsA("vtkPointSet") else
              np.array([shown.GetPoint(index) for index in range(shown.GetNumberOfPoints())]))
    colours = layer.colours(layer.scale(values_of(shown, layer)))
    triangles = vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    for axes, (title, viewer) in zip(row, SIDES.items()):
        frame = frame_towards(viewer)
        seen, dots = points @ frame, sites[:, :3] @ frame
        if len(triangles):
            far_first = triangles[np.argsort(seen[triangles, 2].mean(axis=1))]
            corners, shaded = seen[far_first], colours[far_first]
            normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
            lengths = np.maximum(np.linalg.norm(normals, axis=1), np.finfo(float).tiny)
            shaded[..., :3] *= (0.6 + 0.4 * np.abs(normals[:, 2]) / lengths)[:, None, None]
            mesh = axes.tripcolor(*corners.reshape(-1, 3).T[:2],
                                  np.arange(far_first.size).reshape(-1, 3),
                                  np.zeros(far_first.size), shading="gouraud")
            mesh.set(array=None, facecolor=shaded.reshape(-1, 4))
            few = dots if len(dots) <= MAX_SITES_ON_MODEL else []
            dots = np.reshape([dot for dot in few if is_in_sight(
                dot, corners, SENSOR_DEPTH * model.GetLength())], (-1, 3))
        else:
            order = np.argsort(seen[:, 2])
            axes.scatter(*seen[order, :2].T, min(40, 40_000 / len(seen)), colours[order])
        draw_dots(axes, dots[:, 0], dots[:, 1])
        axes.set(title=title, aspect="equal")
        axes.set_axis_off()


def draw(result: vtkDataSet, sites: Any, inputs: Inputs, levels: list[float],
         arguments: argparse.Namespace) -> bytes:
    """The picture as PNG, with a further row for each measure of uncertainty that is asked for."""
    layers = [picture.main_layer(result, inputs, levels, arguments),
              *picture.uncertainty_layers(result, inputs.name, arguments)]
    labels = [*picture.axis_labels(inputs),
              arguments.z if arguments.z and arguments.z[0] != "-" else "z"]
    panels = len(SIDES if arguments.onto else cuts_through(result))
    most = MAX_SITES_ON_MODEL if arguments.onto else picture.MAX_SITES
    notes = ["Kriging in space" + (" of logarithms (the median)" if arguments.log else ""),
             f"{len(sites):,} sites" + (", too many to show" if len(sites) > most else
                                        " (dots)" if arguments.onto else
                                        " (dots, at any distance from the cut)"),
             f"on {arguments.onto.name}" if arguments.onto else "not to scale"]
    # The title needs the width of two panels.
    size = (PANEL_WIDTH * max(panels, 2), PANEL_HEIGHT * len(layers))
    with picture.plain_text():
        figure = Figure(size, layout="constrained")
        for part, layer in zip(figure.subfigures(len(layers), squeeze=False).ravel(), layers):
            row = part.subplots(1, max(panels, 1), squeeze=False)[0]
            layer.scale.autoscale_None(values_of(result, layer))
            if arguments.onto:
                draw_model(row, result, layer, sites)
            else:
                draw_cuts(row, result, layer, sites, labels, layers[0])
            bar = part.colorbar(cm.ScalarMappable(layer.scale, layer.colours), ax=row,
                                label=layer.bar_label, format="%.6g", pad=0.02)
            bar.minorticks_off()
            if 2 < len(layer.levels) <= picture.MAX_LABELLED_LEVELS:
                bar.set_ticks(layer.levels)
            part.suptitle(layer.title + ("\n" + "; ".join(notes) if layer is layers[0] else ""),
                          fontsize=11)
        return picture.as_png(figure)
