"""Carries faults, break lines and monotone directions into the filter for minimum curvature."""

from __future__ import annotations

from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkCellArray

from ._bridge import _cloud, _reals
from .vtkBoundedSurfacesFilters import vtkBoundedMinimumCurvature


def _set_lines_and_directions(surface: Any, faults: Sequence[ArrayLike],
                              break_lines: Sequence[ArrayLike], monotone: tuple[int, int]) -> None:
    if np.shape(monotone) != (2,) or not set(monotone) <= {-1, 0, 1}:
        raise ValueError(f"monotone must be two of 1, -1 and 0, not {monotone!r}")
    if not isinstance(surface, vtkBoundedMinimumCurvature):
        if len(faults) > 0 or len(break_lines) > 0 or any(monotone):
            raise ValueError("only method='curvature' takes faults, break_lines and monotone")
        return
    if len(faults) > 0:
        surface.SetFaultsData(_polylines(faults, 2, "faults"))
    if len(break_lines) > 0:
        surface.SetBreakLinesData(_polylines(break_lines, 3, "break_lines"))
    modes = {0: surface.MONOTONE_NONE, 1: surface.MONOTONE_INCREASING,
             -1: surface.MONOTONE_DECREASING}
    surface.SetMonotoneX(modes[monotone[0]])
    surface.SetMonotoneY(modes[monotone[1]])


def _polylines(lines: Sequence[ArrayLike], columns: int, name: str) -> Any:
    """A third column becomes z. The filter passes over a line of one point."""
    parts = [_reals(line) for line in lines]
    cells, start = vtkCellArray(), 0
    for part in parts:
        if part.ndim != 2 or part.shape[1] != columns or len(part) == 0:
            raise ValueError(f"{name} must be a list of (m, {columns}) arrays with m of at least "
                             f"1, but one has the shape {part.shape}")
        cells.InsertNextCell(len(part), range(start, start + len(part)))
        start += len(part)
    rows = np.pad(np.vstack(parts), ((0, 0), (0, 3 - columns)))
    data = _cloud(rows[:, :2])
    data.GetPoints().SetData(numpy_to_vtk(rows, deep=True))
    data.SetLines(cells)
    return data
