"""Carries NumPy's arrays into a filter, and its results, errors and advice back."""

from __future__ import annotations

import math
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_STRING, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData


def _column_names(count: int, single: bool) -> list[str]:
    """The names by which errors and warnings refer to the caller's values."""
    return ["values"] if single else [f"values[{i}]" for i in range(count)]


def _reals(numbers: Any) -> NDArray[np.float64]:
    if np.iscomplexobj(numbers):
        raise TypeError("complex numbers have no bounds: interpolate the two parts one by one")
    return np.ma.filled(np.ma.asarray(numbers, dtype=np.float64), math.nan)


def _positions(given: Any, name: str) -> NDArray[np.float64]:
    """As SciPy reads them: a flat list is pairs of x and y, and a mask hides nothing of xi."""
    if isinstance(given, tuple) and len(given) == 1:
        given = given[0]
    if isinstance(given, tuple):
        axes = [_reals(np.asarray(axis) if name == "xi" else axis) for axis in given]
        positions = np.stack(np.broadcast_arrays(*axes), axis=-1)
    else:
        positions = _reals(np.asarray(given) if name == "xi" else given)
        if positions.ndim == 1 and len(positions) % 2 == 0:
            positions = positions.reshape(-1, 2)
    if positions.shape[-1:] != (2,):
        raise ValueError(f"{name} must hold positions in two dimensions, not {positions.shape}")
    return positions


def _cloud(positions: NDArray[np.float64]) -> Any:
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.pad(positions, ((0, 0), (0, 1))), deep=True))
    cloud = vtkPolyData()
    cloud.SetPoints(points)
    return cloud


def _add_array(cloud: Any, name: str, numbers: NDArray[np.float64]) -> None:
    array = numpy_to_vtk(numbers, deep=True)
    array.SetName(name)
    cloud.GetPointData().AddArray(array)


def _set_bound(surface: Any, cloud: Any, side: str, bound: ArrayLike | None) -> None:
    set_mode = getattr(surface, f"Set{side}BoundMode")
    if isinstance(bound, str):
        modes = {"data": surface.BOUND_DATA_RANGE, "local": surface.BOUND_LOCAL_RANGE}
        if bound not in modes:
            raise ValueError(f"a bound given by name must be 'data' or 'local', not {bound!r}")
        set_mode(modes[bound])
        return

    unbounded = -math.inf if side == "Lower" else math.inf
    numbers = _reals(unbounded if bound is None else bound)
    if numbers.shape == (cloud.GetNumberOfPoints(),):
        set_mode(surface.BOUND_ARRAY)
        _add_array(cloud, side.lower(), numbers)
        getattr(surface, f"Set{side}Array")(side.lower())
    elif numbers.ndim == 0:
        set_mode(surface.BOUND_NONE if numbers == unbounded else surface.BOUND_CONSTANT)
        getattr(surface, f"Set{side}Bound")(float(numbers))
    else:
        raise ValueError(f"a bound must be one number or one for each site, not {numbers.shape}")


def _sampled(surface: Any, names: list[str]) -> NDArray[np.float64]:
    """A column for each array, at the probe's points."""
    surface.SetScalars(names[0])
    surface.SetExtraArrays(names[1:])
    arrays = _update(surface).GetPointData()
    return np.stack([vtk_to_numpy(arrays.GetArray(name)) for name in names], axis=-1)


def _update(surface: Any) -> Any:
    """The output. VTK's error is raised and its advice becomes a warning; neither is printed."""
    messages: dict[str, str] = {}

    @calldata_type(VTK_STRING)
    def keep(_caller: Any, event: str, message: str) -> None:
        # The text follows "ERROR: In <file>, line <n>" and "<class> (<address>): ".
        messages.setdefault(event, message.split("): ", 1)[-1].strip())

    observers = [surface.AddObserver(event, keep) for event in ("ErrorEvent", "WarningEvent")]
    surface.Update()
    for observer in observers:
        surface.RemoveObserver(observer)
    if "ErrorEvent" in messages:
        raise ValueError(messages["ErrorEvent"])
    if "WarningEvent" in messages:
        warnings.warn(messages["WarningEvent"], stacklevel=4)
    return surface.GetOutputDataObject(0)
