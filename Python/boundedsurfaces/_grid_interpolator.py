"""A table that is fitted once and evaluated often, like SciPy's RegularGridInterpolator."""

from __future__ import annotations

import math
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import bounds_of, named_columns, pair_of, positions, reals
from ._interpolator import _plain
from ._library import Named, Result
from ._surfaces import fit_or_explain, in_words, probe
from ._wording import for_tables

_MOST_AXES = 4


def _table(lines: list[NDArray[np.float64]], data: NDArray[np.float64],
           monotone: bool) -> dict[str, Any]:
    """The filter and its data. Two axes get the Sibson split, which knows of diagonals too."""
    count, single = len(lines), data.ndim == len(lines)
    tables = data.reshape(*data.shape[:count], math.prod(data.shape[count:]))
    if count == 2:
        return {"Filter": "DiagonalMonotoneSibson", "X": lines[0], "Y": lines[1],
                "Values": named_columns(tables.T, single),
                "Direction": "Automatic" if monotone else "None"}
    axes = [Named(f"axis {k}", axis) for k, axis in enumerate(lines)]
    return {"Filter": "BoundedTricubic", "Axis": axes, "LastAxisIsFastest": True,
            "Values": named_columns(np.moveaxis(tables, -1, 0), single), "KeepCellRange": monotone,
            **{f"Monotone{axis.label}": "Automatic" if monotone else "None" for axis in axes}}


class GridInterpolator:
    """A C1 cubic through a table with one to four axes, with a proof of what it keeps.

    points        The grid's lines along each axis, strictly rising or falling.
    values        Shape (len(points[0]), len(points[1]), ...), and more axes for several tables. A
                  NaN or masked entry leaves a hole in the cells around it, where the result is NaN.
    method        "pchip" keeps each cell within its corners' values, and is monotone along each
                  axis along which the data are. With two axes it keeps the first that the data have
                  of: monotone along both axes, along a diagonal, along one axis, each cell within
                  its corners. Along a diagonal alone it may overshoot, unless there are bounds.
                  "cubic" keeps only the bounds.
    bounds_error  Whether a position outside the grid raises ValueError.
    fill_value    Otherwise, the result there.
    bounds        (lower, upper). Each is None, a number, or "data" for the extreme of all values.

    It can be pickled and copied, and several threads may evaluate it at once.
    """

    def __init__(
        self,
        points: Sequence[ArrayLike],
        values: ArrayLike,
        method: str = "pchip",
        bounds_error: bool = True,
        fill_value: float | None = math.nan,
        *,
        bounds: tuple[float | str | None, float | str | None] = (None, None),
    ) -> None:
        if method not in ("pchip", "cubic"):
            raise ValueError(f"method must be 'pchip' or 'cubic', not {method!r}")
        if fill_value is None:
            raise ValueError("nothing is proven beyond the grid, so fill_value must be a number")
        if any(np.ndim(bound) > 0 or bound == "local" for bound in pair_of(bounds)):
            raise ValueError("a bound must be None, one number or 'data'")
        lines, data = [reals(axis).copy() for axis in points], reals(values)
        if [axis.shape for axis in lines] != [(count,) for count in data.shape[:len(lines)]]:
            raise ValueError("points and values must have the shapes ((n,), (m,), ...) and (n, m, "
                             f"...), not {tuple(axis.shape for axis in lines)} and {data.shape}")
        if not 1 <= len(lines) <= _MOST_AXES:
            raise ValueError(f"a table must have 1 to {_MOST_AXES} axes, not {len(lines)}")
        self.grid, self.method = tuple(lines), method
        self.bounds_error, self.fill_value = bounds_error, fill_value
        self._bounds, self._shape = bounds, data.shape[len(lines):]
        self._ends = [(float(axis.min(initial=math.inf)), float(axis.max(initial=-math.inf)))
                      for axis in lines]
        self._fit: Any = None if math.prod(self._shape) == 0 else fit_or_explain(
            {**_table(lines, data, method == "pchip"), "OutputType": "Probe",
             **bounds_of(bounds, 0)}, for_tables, picklable=True)

    def __repr__(self) -> str:
        size = " x ".join(str(len(axis)) for axis in self.grid)
        each = f" with values of the shape {self._shape} at each" if self._shape else ""
        return (f"<{type(self).__name__} of {size} nodes{each}, method={self.method!r}, "
                f"bounds={self._bounds!r}>")

    def __call__(self, xi: ArrayLike | tuple[ArrayLike, ...]) -> NDArray[np.float64]:
        """The values at an (..., axes) array of positions, or at a tuple of arrays that broadcast.

        The result has the shape of the positions, followed by the further axes of the values.
        """
        return self._sample(xi, False, self.fill_value)

    def gradient(self, xi: ArrayLike | tuple[ArrayLike, ...]) -> NDArray[np.float64]:
        """The exact derivatives along the axes, in a last axis. NaN outside the grid."""
        return self._sample(xi, True, math.nan)

    @property
    def report(self) -> Any:
        """What was proven: a dict of the Summary and the figures, or a list for several tables."""
        reports = []
        for results in self._fit.reports if self._fit else []:
            summary, *advice = in_words(
                next(each for each in results if each.name == "Messages"), for_tables)
            reports.append({"Summary": summary, "Advice": " ".join(advice), **{
                each.name: _plain(each) for each in results if each.numbers.size}})
        return reports if self._shape else reports[0]

    def _positions(self, xi: Any) -> NDArray[np.float64]:
        if len(self.grid) == 1 and np.ndim(xi) == 0:
            return reals(np.asarray(xi))[None]
        return positions(xi, "xi", len(self.grid))

    def _messages_for(self, xi: Any) -> list[Result]:
        """The library's advice on sampling these positions."""
        points = self._positions(xi).reshape(-1, len(self.grid))
        return [probe(self._fit, table, points, for_tables, Report=True)["Messages"]
                for table in range(math.prod(self._shape))]

    def _beyond(self, points: NDArray[np.float64]) -> NDArray[np.bool_] | None:
        """Which points lie outside the grid; None if all are inside."""
        if len(points) == 1 and all(low <= at <= high for at, (low, high)
                                    in zip(points.tolist()[0], self._ends)):
            return None
        inside = np.array([(at >= low) & (at <= high)
                           for at, (low, high) in zip(points.T, self._ends)])
        if inside.all():
            return None
        if self.bounds_error:
            raise ValueError("One of the requested xi is out of bounds in dimension "
                             f"{np.argmin(inside.all(axis=1))}")
        return ~inside.all(axis=0) & ~np.isnan(points).any(axis=1)

    def _column(self, table: int, points: NDArray[np.float64],
                gradient: bool) -> NDArray[np.float64]:
        if few := self._fit.evaluate(table, points, gradient):
            return few[gradient]
        found = probe(self._fit, table, points, for_tables, ComputeGradient=gradient)
        return found["Gradient"].numbers[:, :len(self.grid)].copy() if gradient else \
            found["Values"].numbers[:, 0].copy()

    def _sample(self, xi: Any, gradient: bool, outside: float) -> NDArray[np.float64]:
        axes = len(self.grid)
        targets = self._positions(xi)
        points = targets.reshape(-1, axes)
        beyond = self._beyond(points)
        shape = targets.shape[:-1] + self._shape + (axes,) * gradient
        if 0 in shape:
            return np.empty(shape)
        result = self._column(0, points, gradient) if not self._shape else np.stack(
            [self._column(i, points, gradient) for i in range(math.prod(self._shape))], axis=1)
        if beyond is not None:
            result[beyond] = outside
        return result.reshape(shape)
