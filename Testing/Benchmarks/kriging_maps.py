"""Draws hill-shaded maps of four surveys by kriging, Clough-Tocher and, if installed, gstat.

    PV_PLUGIN_PATH=build/lib/BoundedSurfaces pvpython Testing/Benchmarks/kriging_maps.py [FOLDER]

FOLDER gets a picture for each survey, and keeps what R exports and computes.
"""

import pathlib
import sys

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import LightSource, Normalize
from matplotlib.figure import Figure

import accuracy_cases as cases
import peers
import surveys
from accuracy_methods import DEFAULT, METHODS, ours


def draw(table: np.ndarray, methods: dict[str, cases.Method], path: pathlib.Path) -> None:
    sites, values = table[:, :2], table[:, 2]
    # gstat takes minutes for a fine map of a large survey.
    side = 260 if len(sites) < 500 else 140
    low, high = sites.min(axis=0), sites.max(axis=0)
    box, step = (low[0], high[0], low[1], high[1]), (high - low) / (side - 1)
    probes = cases.grid(low, high, side)
    inside = cases.inside(sites, probes)
    scale = Normalize(values.min(), np.quantile(values, 0.99))
    figure = Figure(figsize=(4.5 * len(methods), 4.5 * step[1] / step[0] + 0.4), layout="tight")
    for axes, (name, method) in zip(figure.subplots(1, len(methods)), methods.items()):
        surface = np.full(side * side, np.nan)
        surface[inside] = method(sites, values, probes[inside], 0.0)
        surface = surface.reshape(side, side)
        # The values' range stands a sixth of the map's size tall.
        by_y, by_x = np.gradient(surface * (high - low).max() / np.ptp(values) / 6, *step[::-1])
        lit = np.stack([-by_x, -by_y, np.ones_like(by_x)], axis=-1) @ LightSource().direction
        shade = 0.45 + 0.65 * np.clip(lit / np.sqrt(1 + by_x ** 2 + by_y ** 2), 0, 1)
        colours = colormaps["YlGnBu"](0.8 * np.clip(scale(surface), 0, 1))[..., :3]
        colours[surface < 0] = (0.9, 0.3, 0.3)
        axes.imshow(np.nan_to_num(np.clip(colours * shade[..., None], 0, 1), nan=1),
                    origin="lower", extent=box)
        axes.contour(surface, np.linspace(values.min(), values.max(), 14)[1:], extent=box,
                     colors="black", linewidths=0.3)
        axes.plot(*sites.T, "k.", markersize=min(2, 600 / len(sites)))
        axes.set(title=name, xticks=[], yticks=[])
    figure.savefig(path, dpi=90)


def main() -> None:
    folder = pathlib.Path(sys.argv[1] if len(sys.argv) > 1 else "build/surveys")
    folder.mkdir(parents=True, exist_ok=True)
    methods = {"Bounded Kriging": ours("BoundedKriging"), DEFAULT: METHODS[DEFAULT]}
    tables = {name: cases.read(name)
              for name in ("colorado_precipitation", "meuse_zinc", "fulmar_1999")}
    if peers.has_gstat():
        methods["gstat (red: below 0)"] = peers.cached(peers.gstat, folder / "peers")
        tables["glacier"] = surveys.read("glacier", folder)[::4]
    for name, table in tables.items():
        draw(table, methods, folder / f"{name}.png")


if __name__ == "__main__":
    main()
