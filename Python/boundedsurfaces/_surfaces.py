"""What griddata and Interpolator share: surfaces through the columns of scattered values."""

from __future__ import annotations

import json
import math
import warnings
from typing import Any, Iterable, Mapping, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments
from ._library import Fit, Named, Refusal, Result
from ._messages import Vocabulary, worded
from ._pickling import PicklableFit
from ._wording import for_sites

# So many points are sampled in a few milliseconds, and in a few megabytes.
_BRIEF = 20_000


def in_words(messages: Result, vocabulary: Vocabulary) -> list[str]:
    """From a report's Messages: its Summary, and then each piece of advice."""
    return [worded(each, vocabulary) for each in json.loads(messages.text)]


def warn_of_advice(results: Iterable[Result], vocabulary: Vocabulary = for_sites) -> None:
    """One warning for all, at the line that called the public function."""
    advice = dict.fromkeys(text for each in results if each.name == "Messages"
                           for text in in_words(each, vocabulary)[1:])
    if advice:
        warnings.warn(" ".join(advice), stacklevel=3)


def explained(refusal: Refusal, vocabulary: Vocabulary = for_sites) -> ValueError:
    return ValueError(worded(refusal.terms, vocabulary))


def fit_or_explain(arguments: Mapping[str, Any], vocabulary: Vocabulary = for_sites,
                   picklable: bool = False) -> Fit:
    try:
        return PicklableFit(arguments) if picklable else Fit(arguments)
    except Refusal as refusal:
        raise explained(refusal, vocabulary) from None


def probe(fit: Fit, array: int, points: NDArray[np.float64], vocabulary: Vocabulary,
          **more: bool) -> dict[str, Result]:
    arguments = {"OutputType": "Probe", "ProbePoints": points, "Array": array, **more}
    try:
        return fit.sample(arguments, len(points) <= _BRIEF and "ComputeStandardError" not in more)
    except Refusal as refusal:
        raise explained(refusal, vocabulary) from None


class Samples(NamedTuple):
    numbers: NDArray[np.float64]
    some_outside: bool
    advice: list[Result]


class Problem:
    """The checked arguments. They are those of griddata."""

    def __init__(self, points: Any, values: ArrayLike, method: str, rescale: bool,
                 bounds: tuple[Any, Any], noise: ArrayLike, faults: Sequence[ArrayLike],
                 break_lines: Sequence[ArrayLike], monotone: tuple[int, int]) -> None:
        self.settings = _arguments.filter_of(method)
        self.sites, data = _arguments.positions(points, "points"), _arguments.reals(values)
        if self.sites.ndim != 2 or data.shape[:1] != self.sites.shape[:1]:
            raise ValueError(f"points and values must have the shapes (n, 2) and (n, ...), "
                             f"not {self.sites.shape} and {data.shape}")
        self.shape = data.shape[1:]
        self.columns = _arguments.named_columns(
            data.reshape(len(data), math.prod(self.shape)).T, single=data.ndim == 1)
        self.settings.update(_arguments.noise_of(method, noise, len(data)), Points=self.sites,
                             NormalizeAxes=bool(rescale), OutputType="Probe",
                             **_arguments.lines_of(method, faults, break_lines, monotone))
        self.bounds = _arguments.bounds_of(bounds, len(data))


class Surfaces:
    """A surface for each column. `domain` has the properties that say where they are."""

    def __init__(self, problem: Problem, domain: Mapping[str, Any]) -> None:
        self.shape = problem.shape
        settings = {**problem.settings, **domain}
        filled = {i: column for i, column in enumerate(problem.columns)
                  if not np.isnan(column.numbers).all()}
        # For each column that has values, its fit and its place in that.
        self.fitted: dict[int, tuple[Fit, int]] = {}
        if filled:
            fit = fit_or_explain({**settings, **problem.bounds, "Values": list(filled.values())})
            self.fitted = {i: (fit, place) for place, i in enumerate(filled)}
        # A column without any value is NaN on the whole domain, which zeros stand in to find.
        void = [column for i, column in enumerate(problem.columns) if i not in filled]
        if void:
            zeros = Named(void[0].label, np.zeros(len(problem.sites)))
            self._domain = fit_or_explain({**settings, "Values": zeros})

    def _sample_few(self, targets: NDArray[np.float64], name: str,
                    outside: float) -> Samples | None:
        """The quick way for a loop over points, if it serves these."""
        if self.shape or not self.fitted or name not in ("Values", "Gradient"):
            return None
        fit, place = self.fitted[0]
        found = fit.evaluate(place, targets.reshape(-1, targets.shape[-1]), name == "Gradient")
        if found is None:
            return None
        beyond = np.isnan(found[0])
        numbers = found[0].reshape(targets.shape[:-1]) if name == "Values" else \
            found[1].reshape(targets.shape)
        if not np.count_nonzero(beyond):
            return Samples(numbers, False, [])
        beyond = beyond.reshape(targets.shape[:-1])
        numbers[beyond] = outside
        return Samples(numbers, not np.isnan(targets[beyond]).any(axis=-1).all(), [])

    def sample(self, targets: NDArray[np.float64], name: str, outside: float = math.nan,
               advise: bool = False) -> Samples:
        """One of the library's results at the targets, for each column."""
        if (few := None if advise else self._sample_few(targets, name, outside)) is not None:
            return few
        asked = {} if name == "Values" else {f"Compute{name}": True}
        width = (2,) if name == "Gradient" else ()
        points = targets.reshape(-1, 2)
        result = np.empty((len(points), math.prod(self.shape), math.prod(width)))
        missed, advice = False, []
        for i in range(result.shape[1]):
            fit, place = self.fitted[i] if i in self.fitted else (self._domain, 0)
            found = probe(fit, place, points, for_sites, Report=advise, **asked)
            advice += [found["Messages"]] if advise and i in self.fitted else []
            result[:, i] = found[name].numbers[:, :result.shape[2]] if i in self.fitted else np.nan
            beyond = np.isnan(found["Values"].numbers[:, 0])
            result[beyond, i] = outside
            missed = missed or not np.isnan(points[beyond]).any(axis=1).all()
        return Samples(result.reshape(targets.shape[:-1] + self.shape + width), missed, advice)
