"""Checks the arguments of the SciPy-like functions, and puts them in the library's terms."""

from __future__ import annotations

import math
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Named

_FILTERS = {"cubic": "NonNegativeCloughTocher", "convex": "RangeRestrictedConvexCombination",
            "kriging": "BoundedKriging", "curvature": "BoundedMinimumCurvature"}


def reals(numbers: Any) -> NDArray[np.float64]:
    if np.iscomplexobj(numbers):
        raise TypeError("complex numbers have no bounds: interpolate the two parts one by one")
    if type(numbers) is np.ndarray:  # it has no mask, and a masked array is slow to make
        return numbers.astype(np.float64, copy=False)
    return np.asarray(np.ma.filled(np.ma.asarray(numbers, dtype=np.float64), math.nan))


def _coordinates(given: Any, name: str) -> tuple[NDArray[np.float64], bool]:
    """The numbers, and whether they came as a flat list.

    As in SciPy, a tuple has an array for each axis, and a mask hides nothing of xi.
    """
    if hasattr(given, "simplices"):
        raise ValueError(f"{name} cannot be a triangulation: pass its attribute points")
    if isinstance(given, tuple) and len(given) == 1:
        given = given[0]
    if isinstance(given, tuple):
        axes = [reals(np.asarray(axis) if name == "xi" else axis) for axis in given]
        return np.stack(np.broadcast_arrays(*axes), axis=-1), False
    found = reals(np.asarray(given) if name == "xi" else given)
    return found, found.ndim == 1


def positions(given: Any, name: str, dimensions: int = 2) -> NDArray[np.float64]:
    """A flat list is one position after another."""
    found, flat = _coordinates(given, name)
    if flat and len(found) % dimensions == 0:
        found = found.reshape(-1, dimensions)
    if found.shape[-1:] != (dimensions,):
        raise ValueError(f"{name} must hold positions in {dimensions} dimensions, as points does, "
                         f"but has the shape {found.shape}")
    return found


def sites_of(points: Any, rows: tuple[int, ...]) -> NDArray[np.float64]:
    """`rows` holds the count of the values. A flat list of twice as many is pairs of x and y."""
    found, flat = _coordinates(points, "points")
    if found.size > 0 and found.shape in (rows, (*rows, 1)):
        raise ValueError("points are in one dimension, but need two or three. For a curve without "
                         "overshoot, use scipy.interpolate.PchipInterpolator.")
    if flat and len(found) % 2 == 0:
        found = found.reshape(-1, 2)
    if found.shape[-1:] not in ((2,), (3,)):
        raise ValueError("points must be in two or three dimensions, with the shape (n, 2) or "
                         f"(n, 3), not {found.shape}")
    return found


def named_columns(columns: NDArray[np.float64], single: bool) -> list[Named]:
    """With the names by which errors and warnings refer to the caller's values."""
    return [Named("values" if single else f"values[{i}]", column.ravel())
            for i, column in enumerate(columns)]


def pair_of(bounds: Any) -> tuple[Any, Any]:
    try:
        lower, upper = (None, None) if bounds is None else bounds
    except (TypeError, ValueError):
        raise ValueError("bounds must be a pair (lower, upper), such as (0, None)") from None
    return lower, upper


def bounds_of(bounds: tuple[Any, Any], count: int) -> dict[str, Any]:
    lower, upper = pair_of(bounds)
    return {**_bound("Lower", lower, count), **_bound("Upper", upper, count)}


def _bound(side: str, bound: ArrayLike | None, count: int) -> dict[str, Any]:
    mode = f"{side}BoundMode"
    if isinstance(bound, str):
        if bound not in ("data", "local"):
            raise ValueError(f"a bound given by name must be 'data' or 'local', not {bound!r}")
        return {mode: f"{bound.title()} Range"}
    unbounded = -math.inf if side == "Lower" else math.inf
    numbers = reals(unbounded if bound is None else bound)
    if numbers.shape == (count,):
        return {mode: "Array", f"{side}Array": Named(side.lower(), numbers)}
    if numbers.ndim > 0:
        raise ValueError(f"a bound must be one number or one for each site, not {numbers.shape}")
    return {} if numbers == unbounded else {mode: "Constant", f"{side}Bound": numbers}


def filter_of(method: str) -> str:
    if method not in _FILTERS:
        raise ValueError(
            f"method must be 'cubic', 'convex', 'kriging' or 'curvature', not {method!r}")
    return _FILTERS[method]


def transform_of(method: str, transform: str | None) -> dict[str, Any]:
    if str(transform).lower() == "none":
        return {}
    if str(transform).lower() != "log":
        raise ValueError(f"transform must be None or 'log', not {transform!r}")
    if method != "kriging":
        raise ValueError("only method='kriging' takes a transform")
    return {"Transform": "Log"}


def noise_of(method: str, noise: ArrayLike, count: int) -> dict[str, Any]:
    if noise is None:
        raise ValueError("noise must be 'auto', 0 for none, or a standard deviation")
    if isinstance(noise, str):
        if noise != "auto":
            raise ValueError(f"noise given by name must be 'auto', not {noise!r}")
        return {}
    numbers = reals(noise)
    if method not in ("kriging", "curvature"):
        if numbers.any():
            raise ValueError("only method='kriging' and method='curvature' can allow for noise")
        return {}
    if numbers.shape == (count,):
        return {"Noise": "Array", "NoiseArray": Named("noise", numbers)}
    if numbers.ndim > 0:
        raise ValueError(f"noise must be one number or one for each site, not {numbers.shape}")
    return {"Noise": "Constant", "NoiseLevel": numbers}


def lines_of(method: str, faults: Sequence[ArrayLike], break_lines: Sequence[ArrayLike],
             monotone: tuple[int, int]) -> dict[str, Any]:
    faults, break_lines = (() if lines is None else lines for lines in (faults, break_lines))
    if np.shape(monotone) != (2,) or not set(monotone) <= {-1, 0, 1}:
        raise ValueError(f"monotone must be two of 1, -1 and 0, not {monotone!r}")
    if method != "curvature":
        if len(faults) > 0 or len(break_lines) > 0 or any(monotone):
            raise ValueError("only method='curvature' takes faults, break_lines and monotone")
        return {}
    return {"Faults": segments(faults, 2, "faults"),
            "BreakLines": segments(break_lines, 3, "break_lines"),
            **{f"Monotone{axis}": "Increasing" if sign > 0 else "Decreasing"
               for axis, sign in zip("XY", monotone) if sign}}


def segments(lines: Sequence[ArrayLike], columns: int, name: str) -> NDArray[np.float64]:
    """Two rows for each segment. A line of one point has none."""
    parts = [np.empty((0, columns))]
    for line in map(reals, lines):
        if line.ndim != 2 or line.shape[1] != columns or len(line) == 0:
            raise ValueError(f"{name} must be a list of (m, {columns}) arrays with m of at least "
                             f"1, but one has the shape {line.shape}")
        parts.append(np.repeat(line, 2, axis=0)[1:-1])
    ends = np.vstack(parts)
    if len(lines) > 0 and len(ends) == 0:
        raise ValueError(f"{name} has points, but no lines: each needs at least 2 points")
    return ends
