"""A surface that is fitted once and evaluated often, like SciPy's interpolators."""

from __future__ import annotations

import math
import warnings
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import positions, reals
from ._library import Refusal, Result
from ._surfaces import Problem, Surfaces, explained, in_words, warn_of_advice
from ._wording import for_sites

# What extrapolate=True adds on each side of the sites' box, as a share of its width and height.
# Further out, the sites say little.
_MARGIN = 0.5


class Interpolator:
    """A C1 surface through scattered data that is proven to keep its bounds.

    The arguments are those of `griddata`, without xi. The surface covers the convex hull of the
    sites, and is `fill_value` elsewhere. To cover more, give one of these:

    extrapolate  True covers the box around the sites, widened on each side by half its size.
    extent       (xmin, xmax, ymin, ymax) covers that box and the sites.

    Fitting and evaluating release the GIL, and Ctrl-C stops them. Several threads may evaluate one
    surface at once. It keeps no reference to the arrays that it was given.
    """

    def __init__(
        self,
        points: ArrayLike | tuple[ArrayLike, ArrayLike],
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
    ) -> None:
        problem = Problem(points, values, method, rescale, bounds, noise, faults, break_lines,
                          monotone)
        domain: dict[str, Any] = {}
        if extent is not None:
            domain = {"Domain": "Whole Output", "ProbePoints": _corners(extent)}
        elif extrapolate:
            domain = {"Domain": "Bounding Box", "Margin": _MARGIN}
        self.method = method
        self.fill_value = float(fill_value)
        self._promises_all = bool(extrapolate) and extent is None
        self._surfaces = Surfaces(problem, domain)
        warn_of_advice(result for fit, place in self._surfaces.fitted.values()
                       for result in fit.reports[place])

    def __call__(self, *xi: ArrayLike) -> NDArray[np.float64]:
        """The values at an (..., 2) array of positions, or at x and y that broadcast."""
        return self._sample(xi, "Values", self.fill_value)

    def gradient(self, *xi: ArrayLike) -> NDArray[np.float64]:
        """The exact derivatives along x and y, in a last axis. NaN outside the surface."""
        return self._sample(xi, "Gradient", math.nan)

    def standard_error(self, *xi: ArrayLike) -> NDArray[np.float64]:
        """How far the true field may be from a kriged surface. NaN outside the surface."""
        if self.method != "kriging":
            raise ValueError("only method='kriging' has a standard error")
        return self._sample(xi, "StandardError", math.nan)

    def mesh(self, refinement: int = 0) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """Vertices as rows of x, y and value, and counter-clockwise triangles as rows of indices.

        Each edge of the surface's own triangles is cut into `refinement` segments. 0 takes as many
        as look smooth and stay quick to draw.
        """
        if math.prod(self._surfaces.shape) != 1 or not self._surfaces.fitted:
            raise ValueError("a mesh needs values of the shape (n,), and not all NaN")
        fit, _ = self._surfaces.fitted[0]
        try:
            found = fit.sample({"OutputType": "Surface", "Refinement": refinement})
        except Refusal as refusal:
            raise explained(refusal) from None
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
            summary, *advice = in_words(results["Messages"], for_sites)
            reports[i] = {"Summary": summary, "Advice": " ".join(advice), **{
                name: _plain(result) for name, result in results.items() if result.numbers.size}}
        return reports if shape else reports[0]

    def __reduce__(self) -> Any:
        raise TypeError("an Interpolator cannot be pickled or copied: share it between threads, "
                        "or fit it again in each process")

    def _sample(self, xi: tuple[Any, ...], name: str, outside: float) -> NDArray[np.float64]:
        targets = positions(xi[0] if len(xi) == 1 else xi, "xi")
        samples = self._surfaces.sample(targets, name, outside)
        if self._promises_all and samples.some_outside:
            warnings.warn("Some positions lie beyond the box that extrapolate=True covers, and get "
                          "no value. Give an extent that holds them.", stacklevel=3)
        return samples.numbers


def _corners(extent: Sequence[float]) -> NDArray[np.float64]:
    ends = reals(extent)
    if ends.shape != (4,) or not (np.isfinite(ends).all() and (ends[::2] < ends[1::2]).all()):
        raise ValueError("extent must be (xmin, xmax, ymin, ymax), all finite, with xmin < xmax "
                         f"and ymin < ymax, not {extent!r}")
    return ends.reshape(2, 2).T


def _plain(result: Result) -> Any:
    numbers = result.numbers.ravel().tolist()
    if result.text == "Flag":
        return bool(numbers[0])
    return numbers[0] if len(numbers) == 1 else tuple(numbers)
