"""SciPy's griddata, with bounds."""

from __future__ import annotations

import math
from typing import Any, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import positions
from ._problem import Problem
from ._surfaces import Surfaces, warn_of_advice


def griddata(
    points: ArrayLike | tuple[ArrayLike, ...],
    values: ArrayLike,
    xi: ArrayLike | tuple[ArrayLike, ...],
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
    transform: str | None = None,
    options: Mapping[str, Any] | None = None,
) -> NDArray[np.float64]:
    """Samples a C1 surface through scattered data that is proven to keep its bounds.

    points      The n sites: an (n, 2) array, or a tuple (x, y). For "kriging" also (n, 3).
    values      Shape (n,), or (n, ...) for several surfaces. NaN and masked entries are skipped.
    xi          Where to sample: an (..., 2) or (..., 3) array, or a tuple that broadcasts.
    method      "cubic" for Clough-Tocher patches, "convex" for the convex combination of cubics,
                "kriging" for measurements, which it may smooth, "curvature" for measurements
                with faults, break lines or a monotone direction.
    fill_value  The result outside the convex hull of the sites. In three dimensions and on the
                globe every position gets a value, unless options has a "MaxDistance".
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
    transform   For "kriging": "log" kriges the logarithms, for skewed data such as concentrations.
    options     Other properties of the method's ParaView filter, such as {"Smoothness": "1.5"}.
                With {"Coordinates": "Longitude Latitude"}, "kriging" works on the globe.

    The result has the shape of the positions in xi, followed by values.shape[1:]. Data that
    cannot be served, such as a value beyond a bound, raise ValueError.
    """
    problem = Problem(points, values, method, rescale, bounds, noise, faults, break_lines, monotone,
                      transform, options)
    targets = positions(xi, "xi", problem.dimensions)
    shape = targets.shape[:-1] + problem.shape
    if math.prod(shape) == 0:
        return np.empty(shape)
    if extrapolate:
        problem.add("extrapolate", {"Domain": "Whole Output"})
    problem.add("xi", {"ProbePoints": targets.reshape(-1, problem.dimensions)})
    surfaces = Surfaces(problem)
    samples = surfaces.sample(targets, "Values", fill_value, advise=True)
    warn_of_advice(samples.advice, surfaces.vocabulary)
    return samples.numbers
