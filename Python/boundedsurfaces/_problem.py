"""The arguments of griddata and Interpolator, checked and in the library's terms."""

from __future__ import annotations

import math
from typing import Any, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _options


class Problem:
    """The arguments are those of griddata."""

    def __init__(self, points: Any, values: ArrayLike, method: str, rescale: bool,
                 bounds: tuple[Any, Any], noise: ArrayLike, faults: Sequence[ArrayLike],
                 break_lines: Sequence[ArrayLike], monotone: tuple[int, int],
                 transform: str | None, options: Mapping[str, Any] | None) -> None:
        options = {} if options is None else options
        if not isinstance(options, Mapping):
            raise ValueError("options must be a dict of the filter's properties, such as "
                             f"{{'MergeTolerance': 0.1}}, not {options!r}")
        self.filter = _arguments.filter_of(method)
        self._read_data(points, values)
        on_globe = _options.is_on_globe(options)
        self.in_space = self.dimensions == 3 or on_globe
        if self.in_space:
            self._move_to_space(method, on_globe)

        count = len(self.sites)
        self._options = _options.settings_of(options, self.filter, count)
        self.settings: dict[str, Any] = {"Filter": self.filter, "Points": self.sites,
                                         "OutputType": "Probe", **self._options}
        self.add("bounds", _arguments.bounds_of(bounds, count))
        self.add("noise", _arguments.noise_of(method, noise, count))
        self.add("monotone", _arguments.lines_of(method, faults, break_lines, monotone))
        self.add("transform", _arguments.transform_of(method, transform))
        if self.in_space:
            self._check_for_space(rescale, on_globe)
        elif rescale:
            self.add("rescale", {"NormalizeAxes": True})

    def add(self, argument: str, settings: Mapping[str, Any]) -> None:
        """Takes the properties that one argument stands for."""
        for name in settings:
            if name in self._options:
                raise ValueError(f"{argument} and options both set {name}: give only one of them")
        self.settings.update(settings)

    def _read_data(self, points: Any, values: ArrayLike) -> None:
        data = _arguments.reals(values)
        self.sites = _arguments.sites_of(points, data.shape[:1])
        if self.sites.ndim != 2 or data.shape[:1] != self.sites.shape[:1]:
            raise ValueError("points and values must have the shapes (n, 2) or (n, 3), and "
                             f"(n, ...), not {self.sites.shape} and {data.shape}")
        if data.size > 0 and np.isnan(data).all():
            raise ValueError("all values are NaN or masked, so there is nothing to interpolate")
        self.dimensions: int = self.sites.shape[1]
        self.shape = data.shape[1:]
        self.columns = _arguments.named_columns(
            data.reshape(len(data), math.prod(self.shape)).T, single=data.ndim == 1)

    def _move_to_space(self, method: str, on_globe: bool) -> None:
        if method != "kriging":
            raise ValueError(f"method={method!r} works only in two dimensions, on a plane. For "
                             f"points {'on the globe' if on_globe else 'in three dimensions'}, "
                             "pass method='kriging'.")
        if on_globe and self.dimensions == 3:
            raise ValueError("points on the globe must have two columns, longitude and latitude, "
                             "since a height cannot be allowed for")
        self.filter = _options.SPATIAL

    def _check_for_space(self, rescale: bool, on_globe: bool) -> None:
        for side in ("Lower", "Upper"):
            if self.settings.get(f"{side}BoundMode") in ("Array", "Local Range"):
                raise ValueError("in space and on the globe, a bound must be None, one number or "
                                 "'data'")
        # Where all three ranges are found, the axes' units do not matter anyway.
        if rescale and (on_globe or self.settings.get("Anisotropy", "Automatic") != "Automatic"
                        or self.settings.get("Range", 0) != 0):
            raise ValueError("rescale=True cannot be combined with the globe, or with a Range or "
                             "an Anisotropy in space: leave it out")
