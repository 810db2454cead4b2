"""Draws the picture: the surface from above, with its contours, sites and lines."""

import argparse
import contextlib
import dataclasses
import io
import math
import re
import warnings
from typing import Any, Iterator

import matplotlib
import numpy as np
from matplotlib import colors, patheffects
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkImageData

import quantity
import remoteness
import terminal
from inputs import Inputs

# The legend's word, the colour, the width in points and the dashes of each flag's lines.
LINE_STYLES = {"--outline": ("outline", "black", 1.2, "solid"),
               "--faults": ("faults", "#7b1fa2", 1.8, "solid"),
               "--break-lines": ("break lines", "#00695c", 1.4, "dashdot"),
               "--zones": ("zones", "#404040", 1.0, "dashed")}
# In inches, at 150 dots each: a map's longer side, and the room for its colour bar and labels.
LONGER_SIDE = 7.5
BETWEEN_MAPS = 2.2
# A narrower strip cannot be read to scale, and its axes are probably in different units.
MAX_ASPECT = 8
# More sites than this would hide the map, and more contour labels than this each other.
MAX_SITES = 20_000
MAX_LABELLED_LEVELS = 25
# No finer than the picture's own dots.
MAX_PIXELS = 1200
# Above this skewness, most values share the first colours of an even scale.
SKEWED = 1
# The veil over what is furthest from the sites. Some colour still shows through, and it is grey
# because white would look like a low value.
VEIL_GREY, MAX_FADING = 0.9, 0.85


@dataclasses.dataclass
class Layer:
    """One array of the image, and how it is shown."""
    array: str
    title: str
    colours: colors.Colormap
    scale: colors.Normalize
    bar_label: str
    levels: list[float]


class Frame:
    """The pixels that are drawn, and the shape of a map."""

    def __init__(self, image: vtkImageData, crs: str) -> None:
        self.image = image
        columns, rows, _ = image.GetDimensions()
        stride = math.ceil(max(columns, rows) / MAX_PIXELS)
        self.step = stride if min(columns, rows) > stride else 1
        box = image.GetBounds()
        self.x = x = np.linspace(box[0], box[1], columns)[::self.step]
        self.y = y = np.linspace(box[2], box[3], rows)[::self.step]
        half = (x[1] - x[0]) / 2, (y[1] - y[0]) / 2
        self.extent = [x[0] - half[0], x[-1] + half[0], y[0] - half[1], y[-1] + half[1]]

        # A degree of longitude is shorter than one of latitude.
        in_degrees = crs.startswith("GEOGCRS")
        stretch = 1 / math.cos(math.radians(min(abs(y.mean()), 80))) if in_degrees else 1
        shape = stretch * np.ptp(y) / np.ptp(x)
        self.to_scale = 1 / MAX_ASPECT < shape < MAX_ASPECT
        self.width, self.height = (min(1, 1 / shape), min(1, shape)) if self.to_scale else (1, 0.7)
        self.stretch = self.height / self.width * np.ptp(x) / np.ptp(y)

    def values(self, name: str) -> Any:
        columns, rows, _ = self.image.GetDimensions()
        values = vtk_to_numpy(self.image.GetPointData().GetArray(name)).reshape(rows, columns)
        return np.ma.masked_invalid(values[::self.step, ::self.step])


def is_skewed(values: Any) -> bool:
    """Whether there are many small values and a few large ones, as with concentrations and rain."""
    if not 0 <= values.min() < values.max() / 2:
        return False
    deviations = (values - values.mean()) / np.ptp(values)
    return bool(np.mean(deviations ** 3) > SKEWED * np.mean(deviations ** 2) ** 1.5)


def main_layer(image: vtkDataSet, inputs: Inputs, levels: list[float],
               arguments: argparse.Namespace) -> Layer:
    name, sites = quantity.name_of(inputs.name, arguments), inputs.sites()
    low, high = image.GetPointData().GetArray(inputs.name).GetFiniteRange()
    scale, label = colors.Normalize(low, high), name
    if arguments.log and 0 < low < high:
        scale, label = colors.LogNorm(low, high), f"{name} (logarithmic scale)"
    elif sites is not None and low < high and is_skewed(sites[:, 2]):
        scale, label = colors.PowerNorm(0.5, low, high), f"{name} (square-root scale)"
    return Layer(inputs.name, f"{name}, from {arguments.input.name}",
                 quantity.colours_of(name, high, arguments), scale, label, levels)


def uncertainty_layers(image: vtkDataSet, name: str,
                       arguments: argparse.Namespace) -> list[Layer]:
    layers, called, colours = [], quantity.name_of(name, arguments), quantity.UNCERTAINTY_COLOURS
    if arguments.exceedance is not None:
        layers.append(Layer(f"{name}_Exceedance", f"Chance that {called} exceeds "
                            f"{arguments.exceedance:g}", colours,
                            colors.Normalize(0, 1), "probability", [0.1, 0.5, 0.9]))
    for ending, subject in [("StandardError", called), ("LogStandardError", f"ln({called})")]:
        if arguments.standard_error and image.GetPointData().HasArray(f"{name}_{ending}"):
            layers.append(Layer(f"{name}_{ending}", f"Standard error of {subject}",
                                colours, colors.Normalize(), "standard error", []))
    return layers


def draw_layer(axes: Any, frame: Frame, layer: Layer) -> None:
    values = frame.values(layer.array)
    shown = axes.imshow(values, layer.colours, layer.scale, origin="lower",
                        interpolation="nearest", extent=frame.extent)
    place = axes.inset_axes((1 + 0.025 / frame.width, 0, 0.03 / frame.width, 1))
    bar = axes.figure.colorbar(shown, place, label=layer.bar_label, format="%.6g")
    bar.minorticks_off()
    if layer.levels:
        lines = axes.contour(frame.x, frame.y, values, layer.levels, colors="#202020",
                             linewidths=0.5, linestyles="solid")
        bar.add_lines(lines)
        if len(layer.levels) <= MAX_LABELLED_LEVELS:
            bar.set_ticks(layer.levels if len(layer.levels) > 2
                          else [layer.scale.vmin, *layer.levels, layer.scale.vmax])
            for label in axes.clabel(lines, fmt="%.10g", fontsize=7, inline_spacing=2):
                label.set_path_effects([patheffects.withStroke(linewidth=1.5, foreground="w")])


def polylines(reader: Any) -> list[Any]:
    data = terminal.updated(reader)
    points, cells = vtk_to_numpy(data.GetPoints().GetData())[:, :2], data.GetLines()
    return np.split(points[vtk_to_numpy(cells.GetConnectivityArray())],
                    vtk_to_numpy(cells.GetOffsetsArray())[1:-1])


def fade(axes: Any, frame: Frame, inputs: Inputs) -> bool:
    """Veils what is far from all data, and returns whether any of the map is."""
    if (sites := inputs.sites()) is None:
        return False
    wraps = inputs.crs.startswith("GEOGCRS") and frame.extent[1] - frame.extent[0] > 359
    fading = remoteness.fading(sites, frame.extent, frame.stretch, wraps)
    on_map = ~np.ma.getmaskarray(frame.values(inputs.name))
    rows, columns = (np.linspace(0, remoteness.CELLS - 1, count).round().astype(int)
                     for count in on_map.shape)
    veil = np.full((*on_map.shape, 4), VEIL_GREY)
    veil[..., 3] = MAX_FADING * fading[np.ix_(rows, columns)] * on_map
    # Above the contours and their labels, and below the lines and the sites.
    axes.imshow(veil, origin="lower", interpolation="nearest", extent=frame.extent, zorder=4.5)
    return bool(veil[..., 3].any())


def draw_data(axes: Any, inputs: Inputs) -> str:
    """Draws the lines and the sites, and returns what the caption is to say of the sites."""
    for flag, reader in inputs.lines.items():
        label, colour, width, dashes = LINE_STYLES[flag]
        axes.add_collection(
            LineCollection(polylines(reader), label=label, colors=colour, linewidths=width,
                           linestyles=dashes, zorder=5), autolim=False)
    if (sites := inputs.sites()) is None:
        return "a grid of {} x {} nodes".format(*inputs.data.GetDimensions())
    if len(sites) > MAX_SITES:
        return f"{len(sites):,} sites, too many to show"
    size = min(14, 4000 / len(sites))  # in square points: together, a fiftieth of the map
    axes.scatter(sites[:, 0], sites[:, 1], size, "#1a1a1a", edgecolors="white",
                 linewidths=size / 35, zorder=6)
    return f"{len(sites):,} sites (dots)"


def axis_labels(inputs: Inputs) -> tuple[str, str]:
    if inputs.crs.startswith("GEOGCRS"):
        return "longitude", "latitude"
    columns = re.search(r'x from "(.*?)" and y from "(.*?)"\. Read as',
                        terminal.text_field(inputs.data, "ReaderSummary"))
    return (columns[1], columns[2]) if columns and not inputs.crs else ("x", "y")


def draw_axes(axes: Any, frame: Frame, inputs: Inputs) -> None:
    # Sites beyond an outline are not to widen the map.
    west, east, south, north = frame.extent
    margins = 0.02 * (east - west), 0.02 * (north - south)
    labels = axis_labels(inputs)
    axes.set(xlim=(west - margins[0], east + margins[0]), xlabel=labels[0],
             ylim=(south - margins[1], north + margins[1]), ylabel=labels[1])
    axes.set_aspect("auto")
    axes.ticklabel_format(useOffset=False, scilimits=(-5, 8))
    axes.locator_params("x", nbins=max(2, round(7 * frame.width)))


def caption(method: str, of_sites: str, is_faded: bool, frame: Frame, crs: str) -> str:
    crs_name = re.match(r'\w+\["([^"]*)', crs)
    notes = [crs_name[1] if crs_name and crs_name[1] != "unknown" else "",
             "faded where far from any site" if is_faded else "",
             "" if frame.to_scale else "not to scale"]
    return f"{method}; {of_sites}\n{'; '.join(filter(None, notes))}".strip()


@contextlib.contextmanager
def plain_text() -> Iterator[None]:
    """A name with $ in it is not a formula, and a letter that the font lacks needs no warning."""
    with matplotlib.rc_context({"text.parse_math": False}), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        yield


def as_png(figure: Figure) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=150, bbox_inches="tight", pad_inches=0.15)
    return file.getvalue()


def draw(image: vtkImageData, inputs: Inputs, levels: list[float], method: str,
         arguments: argparse.Namespace) -> bytes:
    """The picture as PNG, with a further map for each measure of uncertainty that is asked for."""
    frame = Frame(image, inputs.crs)
    layers = [main_layer(image, inputs, levels, arguments),
              *uncertainty_layers(image, inputs.name, arguments)]
    method += " of logarithms (the median)" if arguments.log else ""
    method += f" on {arguments.covariate.name}" if arguments.covariate else ""

    with plain_text():
        figure = Figure((LONGER_SIDE * frame.width, LONGER_SIDE * frame.height))
        for place, layer in enumerate(layers):
            # The figure is the size of one map, and is saved with all that lies beyond it.
            axes = figure.add_axes((place * (1 + BETWEEN_MAPS / figure.get_figwidth()), 0, 1, 1))
            draw_layer(axes, frame, layer)
            of_sites, title = draw_data(axes, inputs), layer.title
            if place == 0:
                is_faded = fade(axes, frame, inputs)
                title += "\n" + caption(method, of_sites, is_faded, frame, inputs.crs)
            if place == 0 and inputs.lines:
                axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.07 / frame.height),
                            ncol=len(inputs.lines), frameon=False)
            draw_axes(axes, frame, inputs)
            axes.set_title(title, fontsize=11)
        return as_png(figure)
