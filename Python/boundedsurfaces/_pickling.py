"""Lets a fit be pickled and copied, although it lives in the library's memory.

A pickle holds the arguments and a key. A process that has the fit of that key uses it, as a forked
worker does. Any other fits again at the first use, and gets the same result.
"""

from __future__ import annotations

import collections
import copy
import os
import threading
import weakref
from typing import Any, Mapping

from ._library import Fit

_ALIVE: weakref.WeakValueDictionary[bytes, PicklableFit] = weakref.WeakValueDictionary()

# A pool's worker drops its arguments after each task, so it keeps its latest fits for the next.
# They are enough for a task on a dozen quantities, and still a bound on the worker's memory.
_KEPT_BY_WORKER: collections.deque[PicklableFit] = collections.deque(maxlen=16)


class PicklableFit(Fit):
    """It keeps a copy of the arguments."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        self._register(os.urandom(16), copy.deepcopy(arguments))
        super().__init__(self._arguments)

    def _register(self, key: bytes, arguments: Mapping[str, Any]) -> None:
        self._key, self._arguments = key, arguments
        # By process, since a fork may inherit a lock without the thread that would release it.
        self._locks: dict[int, threading.Lock] = {}
        _ALIVE[key] = self

    def __getattr__(self, name: str) -> Any:
        """Fits at the first use. An error while unpickling would make a Pool wait for ever."""
        if name not in ("_call", "reports"):
            raise AttributeError(name)
        with self._locks.setdefault(os.getpid(), threading.Lock()):
            if name not in vars(self):
                vars(self).update(vars(Fit(self._arguments)))
                if _is_worker():
                    _KEPT_BY_WORKER.append(self)
        return vars(self)[name]

    def __reduce__(self) -> Any:
        return _unpickle, (self._key, self._arguments)

    def __deepcopy__(self, _memo: Any) -> PicklableFit:
        """A fit never changes, so copies share it."""
        return self


def _is_worker() -> bool:
    import multiprocessing  # It is slow to import, and a worker has done so already.
    return multiprocessing.parent_process() is not None


def _unpickle(key: bytes, arguments: Mapping[str, Any]) -> PicklableFit:
    fit = _ALIVE.get(key)
    if fit is None:
        fit = PicklableFit.__new__(PicklableFit)
        fit._register(key, arguments)
    return fit
