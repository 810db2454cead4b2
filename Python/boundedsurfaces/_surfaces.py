"""What griddata and Interpolator share: surfaces through the columns of scattered values."""

from __future__ import annotations

import functools
import json
import math
import warnings
from typing import Any, Iterable, Mapping, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._library import Fit, Named, Refusal, Result
from ._messages import Vocabulary, worded
from ._pickling import PicklableFit
from ._problem import Problem
from ._wording import for_sites

# So many points are sampled in a few milliseconds, and in a few megabytes.
_BRIEF = 20_000
# These take a solve for each point.
_SLOW = {"ComputeStandardError", "ComputeReadingError", "ComputeExceedance"}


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
          **more: float) -> dict[str, Result]:
    arguments = {"OutputType": "Probe", "ProbePoints": points, "Array": array, **more}
    try:
        return fit.sample(arguments, len(points) <= _BRIEF and _SLOW.isdisjoint(more))
    except Refusal as refusal:
        raise explained(refusal, vocabulary) from None


class Samples(NamedTuple):
    numbers: NDArray[np.float64]
    some_outside: bool
    advice: list[Result]


class Surfaces:
    """A surface for each column."""

    def __init__(self, problem: Problem, picklable: bool = False) -> None:
        self.shape = problem.shape
        self.vocabulary: Vocabulary = functools.partial(for_sites, filter_name=problem.filter)
        self._memory_limit = problem.settings.get("MemoryLimit", 0)
        filled = {i: column for i, column in enumerate(problem.columns)
                  if not np.isnan(column.numbers).all()}
        # For each column that has values, its fit and its place in that.
        self.fitted: dict[int, tuple[Fit, int]] = {}
        if filled:
            fit = fit_or_explain({**problem.settings, "Values": list(filled.values())},
                                 self.vocabulary, picklable)
            self.fitted = {i: (fit, place) for place, i in enumerate(filled)}
        # A column without any value is NaN on the whole domain, which ones stand in to find.
        void = [column for i, column in enumerate(problem.columns) if i not in filled]
        if void:
            self._domain = fit_or_explain(
                {**problem.settings, "LowerBoundMode": "None", "UpperBoundMode": "None",
                 "Values": Named(void[0].label, np.ones(len(problem.sites)))},
                self.vocabulary, picklable)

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
               advise: bool = False, **more: Any) -> Samples:
        """One of the library's results at the targets, for each column."""
        if (few := None if advise else self._sample_few(targets, name, outside)) is not None:
            return few
        asked = {} if name == "Values" else {f"Compute{name}": True, **more}
        width = targets.shape[-1:] if name == "Gradient" else ()
        points = targets.reshape(-1, targets.shape[-1])
        result = np.empty((len(points), math.prod(self.shape), math.prod(width)))
        missed, advice = False, []
        for i in range(result.shape[1]):
            fit, place = self.fitted[i] if i in self.fitted else (self._domain, 0)
            found = probe(fit, place, points, self.vocabulary, Report=advise,
                          MemoryLimit=self._memory_limit, **asked)
            advice += [found["Messages"]] if advise and i in self.fitted else []
            numbers = found[name if name in found else f"Log{name}"].numbers
            result[:, i] = numbers[:, :result.shape[2]] if i in self.fitted else np.nan
            beyond = np.isnan(found["Values"].numbers[:, 0])
            result[beyond, i] = outside
            missed = missed or not np.isnan(points[beyond]).any(axis=1).all()
        return Samples(result.reshape(targets.shape[:-1] + self.shape + width), missed, advice)
