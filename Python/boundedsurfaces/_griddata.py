"""SciPy's griddata, with bounds."""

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

from .vtkBoundedSurfacesFilters import (
    vtkBoundedKriging,
    vtkNonNegativeCloughTocher,
    vtkRangeRestrictedConvexCombination,
)

_METHODS = {"cubic": vtkNonNegativeCloughTocher, "convex": vtkRangeRestrictedConvexCombination,
            "kriging": vtkBoundedKriging}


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
) -> NDArray[np.float64]:
    """Samples a C1 surface through scattered data that is proven to keep its bounds.

    points      The n sites: an (n, 2) array, or a tuple (x, y).
    values      Shape (n,), or (n, ...) for several surfaces. NaN and masked entries are skipped.
    xi          Where to sample: an (..., 2) array, or a tuple (x, y) that broadcasts.
    method      "cubic" for Clough-Tocher patches, "convex" for the convex combination of cubics,
                "kriging" for measurements, which it may smooth.
    fill_value  The result outside the convex hull of the sites.
    rescale     Whether to bring the axes to one scale first; for axes in different units.
    bounds      (lower, upper). Each is None, a number, n numbers (one for each site), "data" for
                the extreme of all values, or "local" for that of the neighbouring ones.
    noise       For "kriging": "auto", or the standard deviation of all values or of each site's.
                With 0 the surface passes through the data, as the other methods' do.
    extrapolate Whether positions outside the convex hull get a value too.

    The result has the shape of the positions in xi, followed by values.shape[1:]. Data that
    cannot be served, such as a value beyond a bound, raise ValueError.
    """
    if method not in _METHODS:
        raise ValueError(f"method must be 'cubic', 'convex' or 'kriging', not {method!r}")
    sites, targets, data = _positions(points, "points"), _positions(xi, "xi"), _reals(values)
    if sites.ndim != 2 or data.shape[:1] != sites.shape[:1]:
        raise ValueError(f"points and values must have the shapes (n, 2) and (n, ...), "
                         f"not {sites.shape} and {data.shape}")
    columns = data.reshape(len(data), math.prod(data.shape[1:])).T
    names = ["values"] if data.ndim == 1 else [f"values[{i}]" for i in range(len(columns))]

    cloud = _cloud(sites)
    for name, column in zip(names, columns):
        _add_array(cloud, name, column)
    surface = _METHODS[method]()
    surface.SetController(None)
    surface.SetInputData(cloud)
    surface.SetProbeData(_cloud(targets.reshape(-1, 2)))
    surface.SetOutputType(surface.OUTPUT_PROBE)
    surface.SetNormalizeAxes(bool(rescale))
    surface.SetDomain(surface.DOMAIN_WHOLE_OUTPUT if extrapolate else surface.DOMAIN_CONVEX_HULL)
    if not (isinstance(noise, str) and noise == "auto"):
        _set_noise(surface, cloud, noise)
    lower, upper = bounds
    _set_bound(surface, cloud, "Lower", lower)
    _set_bound(surface, cloud, "Upper", upper)

    shape = targets.shape[:-1] + data.shape[1:]
    if math.prod(shape) == 0:
        return np.empty(shape)
    surface.SetScalars(names[0])
    surface.SetExtraArrays(names[1:])
    arrays = _update(surface).GetPointData()
    result = np.stack([vtk_to_numpy(arrays.GetArray(name)) for name in names], axis=-1)
    result[np.isnan(result)] = fill_value
    return result.reshape(shape)


def _reals(numbers: Any) -> NDArray[np.float64]:
    if np.iscomplexobj(numbers):
        raise TypeError("complex numbers have no bounds: interpolate the two parts one by one")
    return np.ma.filled(np.ma.asarray(numbers, dtype=np.float64), math.nan)


def _positions(given: Any, name: str) -> NDArray[np.float64]:
    if isinstance(given, tuple):
        positions = np.stack(np.broadcast_arrays(*map(_reals, given)), axis=-1)
    else:
        positions = _reals(given)
        # SciPy takes a flat [x, y] for a list of one position.
        positions = positions[np.newaxis] if positions.ndim == 1 else positions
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


def _set_noise(surface: Any, cloud: Any, noise: ArrayLike) -> None:
    if isinstance(noise, str):
        raise ValueError(f"noise given by name must be 'auto', not {noise!r}")
    numbers = _reals(noise)
    if not isinstance(surface, vtkBoundedKriging):
        if numbers.any():
            raise ValueError("only method='kriging' can allow for noise")
    elif numbers.shape == (cloud.GetNumberOfPoints(),):
        surface.SetNoise(surface.NOISE_ARRAY)
        _add_array(cloud, "noise", numbers)
        surface.SetNoiseArray("noise")
    elif numbers.ndim == 0:
        surface.SetNoise(surface.NOISE_CONSTANT)
        surface.SetNoiseLevel(float(numbers))
    else:
        raise ValueError(f"noise must be one number or one for each site, not {numbers.shape}")


def _update(surface: Any) -> Any:
    """The output. VTK's error is raised and its advice becomes a warning; neither is printed."""
    messages: dict[str, str] = {}

    @calldata_type(VTK_STRING)
    def keep(_caller: Any, event: str, message: str) -> None:
        # The text follows "ERROR: In <file>, line <n>" and "<class> (<address>): ".
        messages.setdefault(event, message.split("): ", 1)[-1].strip())

    surface.AddObserver("ErrorEvent", keep)
    surface.AddObserver("WarningEvent", keep)
    surface.Update()
    if "ErrorEvent" in messages:
        raise ValueError(messages["ErrorEvent"])
    if "WarningEvent" in messages:
        warnings.warn(messages["WarningEvent"], stacklevel=3)
    return surface.GetOutputDataObject(0)
