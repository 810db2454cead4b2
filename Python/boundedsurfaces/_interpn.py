"""SciPy's interpn in two dimensions, keeping a table's monotonicity."""

from __future__ import annotations

import math
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkRectilinearGrid

from ._bridge import _add_array, _cloud, _column_names, _positions, _reals, _sampled, _set_bound
from .vtkBoundedSurfacesFilters import vtkDiagonalMonotoneSibson

_DIRECTIONS = {"pchip": vtkDiagonalMonotoneSibson.DIRECTION_AUTOMATIC,
               "cubic": vtkDiagonalMonotoneSibson.DIRECTION_NONE}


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
    if any(bound is not None and np.ndim(bound) > 0 for bound in bounds):
        raise ValueError("a bound must be None, one number or 'data'")
    lines, data, targets = [_reals(axis) for axis in points], _reals(values), _positions(xi, "xi")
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

    # VTK's first axis varies fastest.
    columns = data.reshape(*data.shape[:2], math.prod(data.shape[2:])).T
    names = _column_names(len(columns), single=data.ndim == 2)
    grid = _grid(*lines)
    for name, column in zip(names, columns):
        _add_array(grid, name, column.ravel())
    surface = vtkDiagonalMonotoneSibson()
    surface.SetController(None)
    surface.SetInputData(grid)
    surface.SetProbeData(_cloud(targets))
    surface.SetOutputType(surface.OUTPUT_PROBE)
    surface.SetDirection(_DIRECTIONS[method])
    _set_bound(surface, grid, "Lower", bounds[0])
    _set_bound(surface, grid, "Upper", bounds[1])
    result = _sampled(surface, names)
    result[~inside.all(axis=0) & ~np.isnan(targets).any(axis=1)] = fill_value
    return result.reshape(shape)


def _grid(x: NDArray[np.float64], y: NDArray[np.float64]) -> Any:
    grid = vtkRectilinearGrid()
    grid.SetDimensions(len(x), len(y), 1)
    grid.SetXCoordinates(numpy_to_vtk(x, deep=True))
    grid.SetYCoordinates(numpy_to_vtk(y, deep=True))
    return grid
