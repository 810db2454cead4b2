"""Finds the parts of a map that are far from any site."""

from typing import Any

import numpy as np

# Cells along each side. The fading is gradual, so a coarse grid serves.
CELLS = 200
# Among sites that are scattered at random, one place in 16 is further from a site than this many
# times the median distance.
FAR_OVER_MEDIAN = 2
# The directions whose outermost sites stand for the convex hull.
HULL_DIRECTIONS = 16


def distances(sites: Any, x: Any, y: Any) -> Any:
    """From each node of a grid to the nearest site, to within a cell."""
    # Sites beyond the grid count too. Rounding to its rows leaves few rows to search.
    step = y[1] - y[0]
    row_of_site = np.round((sites[:, 1] - y[0]) / step)
    order = np.lexsort((sites[:, 0], row_of_site))
    rows, starts = np.unique(row_of_site[order], return_index=True)
    nearest = np.full((len(y), len(x)), np.inf)
    for row, along in zip(rows, np.split(sites[order, 0], starts[1:])):
        after = np.searchsorted(along, x)
        gaps = np.minimum(np.abs(x - along[np.maximum(after - 1, 0)]),
                          np.abs(x - along[np.minimum(after, len(along) - 1)]))
        nearest = np.minimum(nearest, gaps ** 2 + (y[:, None] - y[0] - row * step) ** 2)
    return np.sqrt(nearest)


def within_hull(sites: Any, x: Any, y: Any) -> Any:
    inside = np.full((len(y), len(x)), True)
    for angle in np.linspace(0, 2 * np.pi, HULL_DIRECTIONS, endpoint=False):
        east, north = np.cos(angle), np.sin(angle)
        inside &= east * x + north * y[:, None] <= np.max(east * sites[:, 0] + north * sites[:, 1])
    return inside


def gathered(longitudes: Any) -> Any:
    """The same longitudes, running east from the end of the widest gap between them."""
    order = np.sort(longitudes % 360)
    west = order[np.argmax(np.diff(order, prepend=order[-1] - 360))]
    return west + (longitudes % 360 - west) % 360


def fading(sites: Any, box: list[float], stretch: float, wraps: bool = False) -> Any:
    """A grid over the box, from the south: 0 near the sites, and up to 1 far from them.

    A unit of y is drawn `stretch` times as long as one of x. If it `wraps`, x is a longitude.
    """
    x, y = np.linspace(box[0], box[1], CELLS), stretch * np.linspace(box[2], box[3], CELLS)
    positions = sites[:, :2] * (1, stretch)
    if wraps:
        positions[:, 0] = gathered(positions[:, 0])
    copies = [positions + (turn, 0) for turn in ((-720, -360, 0) if wraps else (0,))]
    distance = distances(np.vstack(copies), x, y)
    among_sites = distance[np.any([within_hull(copy, x, y) for copy in copies], axis=0)]
    # On a map of the world, all the sites may lie within one cell.
    otherwise = 0 if wraps else np.median(distance)
    typical = np.median(among_sites) if among_sites.size else otherwise
    far = FAR_OVER_MEDIAN * max(typical, x[1] - x[0], y[1] - y[0])
    return np.clip(distance / far - 1, 0, 1)
