"""SciPy's interpn in two dimensions, keeping a table's monotonicity."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import bounds_of, named_columns, pair_of, positions, reals
from ._surfaces import fit_or_explain, probe, warn_of_advice
from ._wording import for_tables

_DIRECTIONS = {"pchip": "Automatic", "cubic": "None"}


def interpn(
    points: Sequence[ArrayLike],
    values: ArrayLike,
    xi: ArrayLike | tuple[ArrayLike, ArrayLike],
    method: str = "pchip",
    bounds_error: bool = True,
    fill_value: float | None = math.nan,
    *,
    bounds: tuple[float | str | None, float | str | None] = (None, None),
) -> NDArray[np.float64]:
    """Samples a C1 surface through a table that is proven to keep the table's monotonicity.

    points        The grid's lines (x, y), each strictly rising or falling.
    values        Shape (len(x), len(y)), or more axes for several tables. A NaN or masked entry
                  leaves a hole of four cells, in which the result is NaN.
    xi            Where to sample: an (..., 2) array, or a tuple (x, y) that broadcasts.
    method        "pchip" keeps the first that the data have of: monotone along both axes, along a
                  diagonal, along one axis, each cell within its corners. "cubic" keeps only bounds.
    bounds_error  Whether a position outside the grid raises ValueError.
    fill_value    Otherwise, the result there.
    bounds        (lower, upper). Each is None, a number, or "data" for the extreme of all values.

    The result has the shape of the positions in xi, followed by values.shape[2:].
    """
    if method not in _DIRECTIONS:
        raise ValueError(f"method must be 'pchip' or 'cubic', not {method!r}")
    if fill_value is None:
        raise ValueError("nothing is proven beyond the grid, so fill_value must be a number")
    if any(np.ndim(bound) > 0 or bound == "local" for bound in pair_of(bounds)):
        raise ValueError("a bound must be None, one number or 'data'")
    lines, data, targets = [reals(axis) for axis in points], reals(values), positions(xi, "xi")
    if [axis.shape for axis in lines] != [(count,) for count in data.shape[:2]] or len(lines) != 2:
        raise ValueError("points and values must have the shapes ((n,), (m,)) and (n, m, ...), "
                         f"not {tuple(axis.shape for axis in lines)} and {data.shape}")
    shape, targets = targets.shape[:-1] + data.shape[2:], targets.reshape(-1, 2)
    inside = np.array([(at >= axis.min(initial=math.inf)) & (at <= axis.max(initial=-math.inf))
                       for axis, at in zip(lines, targets.T)])
    if bounds_error and not inside.all():
        raise ValueError("One of the requested xi is out of bounds in dimension "
                         f"{np.argmin(inside.all(axis=1))}")
    if math.prod(shape) == 0:
        return np.empty(shape)

    # In the library, x varies fastest.
    columns = named_columns(data.reshape(*data.shape[:2], math.prod(data.shape[2:])).T,
                            single=data.ndim == 2)
    fit = fit_or_explain({
        "Filter": "DiagonalMonotoneSibson", "X": lines[0], "Y": lines[1], "Values": columns,
        "Direction": _DIRECTIONS[method], "OutputType": "Probe", "ProbePoints": targets,
        **bounds_of(bounds, math.prod(data.shape[:2]))}, for_tables)
    found = [probe(fit, i, targets, for_tables, Report=True) for i in range(len(columns))]
    warn_of_advice((each["Messages"] for each in found), for_tables)
    result = np.hstack([each["Values"].numbers for each in found])
    result[~inside.all(axis=0) & ~np.isnan(targets).any(axis=1)] = fill_value
    return result.reshape(shape)
