"""SciPy's griddata, with bounds."""

from __future__ import annotations

import math
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import _add_array, _cloud, _column_names, _positions, _reals, _sampled, _set_bound
from ._lines import _set_lines_and_directions
from .vtkBoundedSurfacesFilters import (
    vtkBoundedKriging,
    vtkBoundedMinimumCurvature,
    vtkNonNegativeCloughTocher,
    vtkRangeRestrictedConvexCombination,
)

_METHODS = {"cubic": vtkNonNegativeCloughTocher, "convex": vtkRangeRestrictedConvexCombination,
            "kriging": vtkBoundedKriging, "curvature": vtkBoundedMinimumCurvature}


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
    if method not in _METHODS:
        raise ValueError(
            f"method must be 'cubic', 'convex', 'kriging' or 'curvature', not {method!r}")
    sites, targets, data = _positions(points, "points"), _positions(xi, "xi"), _reals(values)
    if sites.ndim != 2 or data.shape[:1] != sites.shape[:1]:
        raise ValueError(f"points and values must have the shapes (n, 2) and (n, ...), "
                         f"not {sites.shape} and {data.shape}")
    columns = data.reshape(len(data), math.prod(data.shape[1:])).T
    names = _column_names(len(columns), single=data.ndim == 1)

    cloud = _cloud(sites)
    # A column without any value is NaN on the whole domain, which zeros stand in to find.
    void = np.isnan(columns).all(axis=1)
    for name, column, is_void in zip(names, columns, void):
        _add_array(cloud, name, np.zeros(len(column)) if is_void else column)
    surface = _METHODS[method]()
    surface.SetController(None)
    surface.SetInputData(cloud)
    surface.SetProbeData(_cloud(targets.reshape(-1, 2)))
    surface.SetOutputType(surface.OUTPUT_PROBE)
    surface.SetNormalizeAxes(bool(rescale))
    surface.SetDomain(surface.DOMAIN_WHOLE_OUTPUT if extrapolate else surface.DOMAIN_CONVEX_HULL)
    if not (isinstance(noise, str) and noise == "auto"):
        _set_noise(surface, cloud, noise)
    _set_lines_and_directions(surface, faults, break_lines, monotone)
    lower, upper = bounds
    _set_bound(surface, cloud, "Lower", lower)
    _set_bound(surface, cloud, "Upper", upper)

    shape = targets.shape[:-1] + data.shape[1:]
    if math.prod(shape) == 0:
        return np.empty(shape)
    result = np.empty((math.prod(targets.shape[:-1]), len(names)))
    if not void.all():
        result[:, ~void] = _sampled(surface, [name for name, no in zip(names, void) if not no])
        result[np.isnan(result)] = fill_value
    if void.any():
        surface.SetLowerBoundMode(surface.BOUND_NONE)
        surface.SetUpperBoundMode(surface.BOUND_NONE)
        outside = np.isnan(_sampled(surface, [names[void.argmax()]]))
        result[:, void] = np.where(outside, fill_value, math.nan)
    return result.reshape(shape)


def _set_noise(surface: Any, cloud: Any, noise: ArrayLike) -> None:
    if isinstance(noise, str):
        raise ValueError(f"noise given by name must be 'auto', not {noise!r}")
    numbers = _reals(noise)
    if not isinstance(surface, (vtkBoundedKriging, vtkBoundedMinimumCurvature)):
        if numbers.any():
            raise ValueError("only method='kriging' and method='curvature' can allow for noise")
    elif numbers.shape == (cloud.GetNumberOfPoints(),):
        surface.SetNoise(surface.NOISE_ARRAY)
        _add_array(cloud, "noise", numbers)
        surface.SetNoiseArray("noise")
    elif numbers.ndim == 0:
        surface.SetNoise(surface.NOISE_CONSTANT)
        surface.SetNoiseLevel(float(numbers))
    else:
        raise ValueError(f"noise must be one number or one for each site, not {numbers.shape}")
