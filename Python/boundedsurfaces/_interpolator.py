"""A surface that is fitted once and evaluated often, like SciPy's interpolators."""

from __future__ import annotations

import math
import reprlib
import warnings
from typing import Any, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import positions, reals
from ._library import Refusal, Result
from ._problem import Problem
from ._surfaces import Surfaces, explained, in_words, warn_of_advice

# What extrapolate=True adds on each side of the sites' box, as a share of its width and height.
# Further out, the sites say little.
_MARGIN = 0.5


class Interpolator:
    """A C1 surface through scattered data that is proven to keep its bounds.

    The arguments are those of `griddata`, without xi. The surface covers the convex hull of the
    sites, and is `fill_value` elsewhere. To cover more, give one of these:

    extrapolate  True covers the box around the sites, widened on each side by half its size.
    extent       (xmin, xmax, ymin, ymax) covers that box and the sites.

    In three dimensions and on the globe, it covers everything without them.

    cross_validate  True adds to the `report` how well data that are left out are predicted.

    Fitting and evaluating release the GIL, and Ctrl-C stops them. Several threads may evaluate one
    surface at once. It keeps no reference to the arrays that it was given.

    It can be pickled and copied. A copy shares the fit, and so does a worker that is forked later.
    Any other process fits once more, at the first use, and gets the same surface.
    """

    def __init__(
        self,
        points: ArrayLike | tuple[ArrayLike, ...],
        values: ArrayLike,
        method: str = "cubic",
        fill_value: float = math.nan,
        rescale: bool = False,
        *,
        bounds: tuple[ArrayLike | None, ArrayLike | None] = (None, None),
        noise: ArrayLike = "auto",
        extrapolate: bool = False,
        extent: Sequence[float] | None = None,
        faults: Sequence[ArrayLike] = (),
        break_lines: Sequence[ArrayLike] = (),
        monotone: tuple[int, int] = (0, 0),
        transform: str | None = None,
        cross_validate: bool = False,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        problem = Problem(points, values, method, rescale, bounds, noise, faults, break_lines,
                          monotone, transform, options)
        if extent is not None:
            problem.add("extent", {"Domain": "Whole Output",
                                   "ProbePoints": _corners(extent, problem.dimensions)})
        elif extrapolate:
            problem.add("extrapolate", {"Domain": "Bounding Box", "Margin": _MARGIN})
        elif problem.settings.get("Domain") == "Whole Output":
            raise ValueError("an Interpolator must know its area when it is made: give an extent "
                             "in place of the Domain 'Whole Output'")
        if cross_validate:
            problem.add("cross_validate", {"CrossValidate": True})
        self.method = method
        self.fill_value = float(fill_value)
        self._dimensions, self._in_space = problem.dimensions, problem.in_space
        self._stacked = problem.settings.get("Stacking", False) and len(problem.columns) > 1
        self._promises_all = bool(extrapolate) and extent is None and not problem.in_space
        self._surfaces = Surfaces(problem, picklable=True)
        self._description = _describe(problem, {"method": method, "bounds": bounds}, {
            "fill_value": None if math.isnan(self.fill_value) else fill_value,
            "rescale": rescale or None, "noise": None if isinstance(noise, str) else noise,
            "extrapolate": extrapolate or None, "extent": extent, "faults": _unless_empty(faults),
            "break_lines": _unless_empty(break_lines),
            "monotone": monotone if any(monotone) else None, "transform": transform,
            "cross_validate": cross_validate or None, "options": _unless_empty(options)})
        warn_of_advice((result for fit, place in self._surfaces.fitted.values()
                        for result in fit.reports[place]), self._surfaces.vocabulary)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self._description}>"

    def __call__(self, *xi: ArrayLike) -> NDArray[np.float64]:
        """The values at an array of positions, or at x, y and any z, which broadcast."""
        return self._sample(xi, "Values", self.fill_value)

    def gradient(self, *xi: ArrayLike) -> NDArray[np.float64]:
        """The exact derivatives along each coordinate, in a last axis. NaN outside the surface."""
        return self._sample(xi, "Gradient", math.nan)

    def standard_error(self, *xi: ArrayLike) -> NDArray[np.float64]:
        """How far the true field may be from a kriged surface. NaN outside the surface.

        With transform="log", it is that of the natural logarithm.
        """
        self._require_kriging("a standard error")
        return self._sample(xi, "StandardError", math.nan)

    def reading_error(self, *xi: ArrayLike) -> NDArray[np.float64]:
        """The same for a new reading, whose noise adds to the standard error."""
        self._require_kriging("a reading's error")
        return self._sample(xi, "ReadingError", math.nan)

    def exceedance(self, *xi: ArrayLike, threshold: float) -> NDArray[np.float64]:
        """The probability that the true field is above `threshold`. NaN outside the surface."""
        self._require_kriging("a probability of exceedance")
        if self._stacked:
            raise ValueError("stacked layers are sums of surfaces, and have no one probability")
        if not math.isfinite(threshold):
            raise ValueError(f"threshold must be a finite number, not {threshold!r}")
        return self._sample(xi, "Exceedance", math.nan, Threshold=threshold)

    def mesh(self, refinement: int = 0) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """Vertices as rows of x, y and value, and counter-clockwise triangles as rows of indices.

        Each edge of the surface's own triangles is cut into `refinement` segments. 0 takes as many
        as look smooth and stay quick to draw.
        """
        if self._in_space:
            raise ValueError("kriging in space or on the globe has no mesh: evaluate it on a grid")
        if math.prod(self._surfaces.shape) != 1:
            raise ValueError("a mesh needs values of the shape (n,)")
        fit, _ = self._surfaces.fitted[0]
        try:
            found = fit.sample({"OutputType": "Surface", "Refinement": refinement})
        except Refusal as refusal:
            raise explained(refusal, self._surfaces.vocabulary) from None
        return found["Points"].numbers.copy(), found["Triangles"].numbers.copy()

    @property
    def report(self) -> Any:
        """What was done and proven: a dict of the Summary, the Advice and the figures.

        For several surfaces it is a list of these, with None for a column that has no values.
        """
        fitted, shape = self._surfaces.fitted, self._surfaces.shape
        reports: list[dict[str, Any] | None] = [None] * math.prod(shape)
        for i, (fit, place) in fitted.items():
            results = {result.name: result for result in fit.reports[place]}
            summary, *advice = in_words(results["Messages"], self._surfaces.vocabulary)
            reports[i] = {"Summary": summary, "Advice": " ".join(advice), **{
                name: _plain(result) for name, result in results.items() if result.numbers.size}}
        return reports if shape else reports[0]

    def _require_kriging(self, what: str) -> None:
        if self.method != "kriging":
            raise ValueError(f"only method='kriging' has {what}")

    def _sample(self, xi: tuple[Any, ...], name: str, outside: float,
                **more: Any) -> NDArray[np.float64]:
        targets = positions(xi[0] if len(xi) == 1 else xi, "xi", self._dimensions)
        samples = self._surfaces.sample(targets, name, outside, **more)
        if self._promises_all and samples.some_outside:
            warnings.warn("Some positions lie beyond the box that extrapolate=True covers, and get "
                          "no value. Give an extent that holds them.", stacklevel=3)
        return samples.numbers


def _corners(extent: Sequence[float], dimensions: int) -> NDArray[np.float64]:
    ends = reals(extent)
    if ends.shape != (2 * dimensions,) or not (np.isfinite(ends).all()
                                               and (ends[::2] < ends[1::2]).all()):
        names = ", ".join(f"{axis}min, {axis}max" for axis in "xyz"[:dimensions])
        raise ValueError(f"extent must be ({names}), all finite, and each min below its max, "
                         f"not {extent!r}")
    return ends.reshape(dimensions, 2).T


def _unless_empty(given: Any) -> Any:
    return given if given is not None and len(given) > 0 else None


class _Brief(reprlib.Repr):
    """Keeps a repr on one line, whatever arrays the arguments hold."""

    def repr1(self, x: Any, level: int) -> str:
        if not hasattr(x, "shape"):
            return super().repr1(x, level)
        short = x.ndim < 2 and x.size <= self.maxlist
        return repr(np.asarray(x).tolist()) if short else f"<array {x.shape}>"


def _describe(problem: Problem, always: Mapping[str, Any], if_given: Mapping[str, Any]) -> str:
    data = f"{len(problem.sites)} points in {problem.dimensions} dimensions"
    if problem.shape:
        data += f" with values of the shape {problem.shape} at each"
    shown = {**always, **{name: each for name, each in if_given.items() if each is not None}}
    return ", ".join([data, *(f"{name}={_Brief().repr(each)}" for name, each in shown.items())])


def _plain(result: Result) -> Any:
    numbers = result.numbers.ravel().tolist()
    if result.text == "Flag":
        return bool(numbers[0])
    return numbers[0] if len(numbers) == 1 else tuple(numbers)
