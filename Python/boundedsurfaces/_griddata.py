"""SciPy's griddata, with bounds."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import positions
from ._surfaces import Problem, Surfaces, warn_of_advice


def griddata(
    points: ArrayLike | tuple[ArrayLike, ArrayLike],
    values: ArrayLike,
    xi: ArrayLike | tuple[ArrayLike, ArrayLike],
    method: str = "cubic",
    fill_value: float = math.nan,
    rescale: bool = False,
    *,
    bounds: tuple[ArrayLike | None, ArrayLike | None] = (None, None),
    noise: ArrayLike = "auto",
    extrapolate: bool = False,
    faults: Sequence[ArrayLike] = (),
    break_lines: Sequence[ArrayLike] = (),
    monotone: tuple[int, int] = (0, 0),
) -> NDArray[np.float64]:
    """Samples a C1 surface through scattered data that is proven to keep its bounds.

    points      The n sites: an (n, 2) array, or a tuple (x, y).
    values      Shape (n,), or (n, ...) for several surfaces. NaN and masked entries are skipped.
    xi          Where to sample: an (..., 2) array, or a tuple (x, y) that broadcasts.
    method      "cubic" for Clough-Tocher patches, "convex" for the convex combination of cubics,
                "kriging" for measurements, which it may smooth, "curvature" for measurements
                with faults, break lines or a monotone direction.
    fill_value  The result outside the convex hull of the sites.
    rescale     Whether to bring the axes to one scale first; for axes in different units.
    bounds      (lower, upper). Each is None, a number, n numbers (one for each site), "data" for
                the extreme of all values, or "local" for that of the neighbouring ones.
    noise       For "kriging" and "curvature": "auto", or the standard deviation of all values or
                of each site's. With 0 the surface passes through the data, as the others' do.
    extrapolate Whether positions outside the convex hull get a value too.
    faults      For "curvature": lines across which the surface may jump, each an (m, 2) array.
    break_lines For "curvature": lines that the surface holds, each an (m, 3) array of x, y and
                value. With several surfaces, only the first holds them.
    monotone    For "curvature": along x and along y, 1 for increasing, -1 for decreasing, else 0.

    The result has the shape of the positions in xi, followed by values.shape[1:]. Data that
    cannot be served, such as a value beyond a bound, raise ValueError.
    """
    problem = Problem(points, values, method, rescale, bounds, noise, faults, break_lines, monotone)
    targets = positions(xi, "xi")
    shape = targets.shape[:-1] + problem.shape
    if math.prod(shape) == 0:
        return np.empty(shape)
    surfaces = Surfaces(problem, {"Domain": "Whole Output" if extrapolate else "Convex Hull",
                                  "ProbePoints": targets.reshape(-1, 2)})
    samples = surfaces.sample(targets, "Values", fill_value, advise=True)
    warn_of_advice(samples.advice)
    return samples.numbers
