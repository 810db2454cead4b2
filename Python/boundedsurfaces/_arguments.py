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


def positions(given: Any, name: str) -> NDArray[np.float64]:
    """As SciPy reads them: a flat list is pairs of x and y, and a mask hides nothing of xi."""
    if hasattr(given, "simplices"):
        raise ValueError(f"{name} cannot be a triangulation: pass its attribute points")
    if isinstance(given, tuple) and len(given) == 1:
        given = given[0]
    if isinstance(given, tuple):
        axes = [reals(np.asarray(axis) if name == "xi" else axis) for axis in given]
        found = np.stack(np.broadcast_arrays(*axes), axis=-1)
    else:
        found = reals(np.asarray(given) if name == "xi" else given)
        if found.ndim == 1 and len(found) % 2 == 0:
            found = found.reshape(-1, 2)
    if found.shape[-1:] != (2,):
        raise ValueError(f"{name} must hold positions in two dimensions, not {found.shape}")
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


def filter_of(method: str) -> dict[str, Any]:
    if method not in _FILTERS:
        raise ValueError(
            f"method must be 'cubic', 'convex', 'kriging' or 'curvature', not {method!r}")
    return {"Filter": _FILTERS[method]}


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
    modes = {0: "None", 1: "Increasing", -1: "Decreasing"}
    return {"Faults": _segments(faults, 2, "faults"),
            "BreakLines": _segments(break_lines, 3, "break_lines"),
            "MonotoneX": modes[monotone[0]], "MonotoneY": modes[monotone[1]]}


def _segments(lines: Sequence[ArrayLike], columns: int, name: str) -> NDArray[np.float64]:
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
