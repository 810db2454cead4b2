"""Calls the C library: see Filters/CInterface/Interface.h."""

from __future__ import annotations

import contextlib
import ctypes
import json
import math
import os
import pathlib
import sys
import threading
from typing import Any, Callable, Iterator, Mapping, NamedTuple

import numpy as np
from numpy.typing import NDArray


def _load() -> ctypes.CDLL:
    """The process may hold other versions of GEOS and CHOLMOD, as ParaView does.

    Deep binding makes the library use those that it was built with.
    """
    folder = pathlib.Path(__file__).parent
    if sys.platform == "linux":
        # The BLAS needs libgfortran, which frees at exit what libc has allocated for it. Bound
        # deeply, it would hand memory of a preloaded malloc, such as jemalloc, to libc's own free.
        fortran = next(folder.glob("libraries/libgfortran*"), "libgfortran.so.5")
        with contextlib.suppress(OSError):  # Not every BLAS needs it.
            ctypes.CDLL(str(fortran), ctypes.RTLD_LOCAL)
    name = "libboundedsurfaces.dylib" if sys.platform == "darwin" else "libboundedsurfaces.so"
    return ctypes.CDLL(str(folder / name), getattr(os, "RTLD_DEEPBIND", 0) | ctypes.RTLD_LOCAL)


_C = _load()

# Seconds between two reports of progress.
_PATIENCE = 0.1

# The library gives so many points to one thread anyway, and is done with them in an instant.
_FEW = 4096


class _Item(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("text", ctypes.c_char_p), ("numbers", ctypes.c_void_p),
                ("rows", ctypes.c_size_t), ("columns", ctypes.c_size_t), ("integers", ctypes.c_int)]


def _declare(name: str, result: Any, *parameters: Any) -> None:
    function = getattr(_C, name)
    function.restype, function.argtypes = result, parameters


_HANDLE, _ITEMS = ctypes.c_void_p, ctypes.POINTER(_Item)
_declare("bs_new", _HANDLE)
_declare("bs_free", None, _HANDLE)
_declare("bs_fit", ctypes.c_int, _HANDLE, _ITEMS, ctypes.c_size_t)
_declare("bs_sample", ctypes.c_int, _HANDLE, _HANDLE, _ITEMS, ctypes.c_size_t)
_declare("bs_evaluate", ctypes.c_int, _HANDLE, ctypes.c_int, ctypes.POINTER(ctypes.c_double),
         ctypes.c_size_t, ctypes.c_size_t, ctypes.c_int)
_declare("bs_place_image", ctypes.c_int, _HANDLE, _ITEMS, ctypes.c_size_t)
_declare("bs_stop", None, _HANDLE)
_declare("bs_progress", ctypes.c_double, _HANDLE)
_declare("bs_error", ctypes.c_char_p, _HANDLE)
_declare("bs_result", _ITEMS, _HANDLE, ctypes.c_size_t)
_declare("bs_image_refinement", ctypes.c_int, ctypes.c_int, ctypes.c_int)
_declare("bs_table_refinement", ctypes.c_int, ctypes.c_int, ctypes.c_int, ctypes.c_int)

_declare("bs_column_roles", ctypes.c_int, ctypes.c_void_p, ctypes.c_size_t, ctypes.c_char_p)
image_refinement: Callable[[int, int], int] = _C.bs_image_refinement
table_refinement: Callable[[int, int, int], int] = _C.bs_table_refinement


def column_roles(names: list[str]) -> str:
    """A letter for each name: see bs_column_roles."""
    encoded = (ctypes.c_char_p * len(names))(*(name.encode(errors="replace") for name in names))
    roles = ctypes.create_string_buffer(len(names) + 1)
    if _C.bs_column_roles(encoded, len(names), roles) != 0:
        raise MemoryError()
    return roles.value.decode()


class Named(NamedTuple):
    """An argument's numbers, and what errors and reports call them."""

    label: str
    numbers: NDArray[Any]


class Result(NamedTuple):
    name: str
    text: str
    numbers: NDArray[Any]


class Refusal(ValueError):
    """`terms` is the message as _messages.py takes it."""

    def __init__(self, text: str, terms: Any = None) -> None:
        super().__init__(text)
        self.terms = terms or [["words", text]]


class _Call:
    """Owns a call of the library's, and so the memory of its results."""

    def __init__(self) -> None:
        self._free = _C.bs_free
        self._as_parameter_ = _HANDLE(_C.bs_new())

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def results(self) -> Iterator[Result]:
        index = 0
        while found := _C.bs_result(self, index):
            item, index = found.contents, index + 1
            kind = ctypes.c_int64 if item.integers else ctypes.c_double
            numbers = np.asarray(_View(self, item.numbers, (item.rows, item.columns), kind)) \
                if item.rows * item.columns > 0 else np.empty((item.rows, item.columns), kind)
            yield Result(item.name.decode(), item.text.decode(errors="replace"), numbers)


class _View:
    """Shows NumPy a result's numbers, and keeps their owner alive."""

    def __init__(self, owner: _Call, address: int, shape: tuple[int, int], kind: Any) -> None:
        self.owner = owner
        self.__array_interface__ = {"data": (address, False), "shape": shape, "version": 3,
                                    "typestr": np.dtype(kind).str}


def _thread_count() -> int:
    """The cores that this process may use, within the limit that VTK's filters keep too."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    limit = os.environ.get("VTK_SMP_MAX_THREADS", "")
    return min(cores or 1, int(limit)) if limit.isdecimal() and int(limit) > 0 else cores or 1


def _items(arguments: Mapping[str, Any]) -> tuple[Any, list[NDArray[np.float64]]]:
    """The arguments as the library takes them, and the arrays that these point into.

    An argument is a text, numbers, a Named, or a list of Named.
    """
    items, arrays = [], []
    for name, given in {"Threads": _thread_count(), **arguments}.items():
        for each in given if isinstance(given, list) else [given]:
            label, numbers = each if isinstance(each, Named) else \
                (each, ()) if isinstance(each, str) else (name, each)
            array = np.require(numbers, np.float64, ("C_CONTIGUOUS", "ALIGNED"))
            arrays.append(array)
            items.append(_Item(name.encode(), label.encode(errors="replace"), array.ctypes.data,
                               len(array) if array.ndim else 1, math.prod(array.shape[1:])))
    return (_Item * len(items))(*items), arrays


def _run(function: Any, handles: tuple[_Call, ...], arguments: Mapping[str, Any], brief: bool,
         progress: Callable[[float], None] | None) -> None:
    """Runs a call, which is the first of the handles. ctypes releases the GIL meanwhile."""
    items, arrays = _items(arguments)
    statuses, done = [], threading.Event()

    def work(_kept_alive: object) -> None:
        try:
            statuses.append(function(*handles, items, len(items)))
        finally:
            done.set()

    if brief:
        work(arrays)
    else:
        # Python handles Ctrl-C only between its own instructions, so this thread merely waits.
        try:
            threading.Thread(target=work, args=(arrays,)).start()
            while not done.wait(_PATIENCE):
                if progress:
                    progress(_C.bs_progress(handles[0]))
        except BaseException:
            _C.bs_stop(handles[0])
            raise
    if statuses != [0]:
        terms = [json.loads(each.text) for each in handles[0].results() if each.name == "Error"]
        raise Refusal(_C.bs_error(handles[0]).decode(errors="replace"), *terms)


def image_dimensions(arguments: Mapping[str, Any]) -> list[int]:
    """Those that the Image of Bounded Kriging 3D will have."""
    call = _Call()
    _run(_C.bs_place_image, (call,), arguments, True, None)
    return [int(count) for count in next(call.results()).numbers[0]]


class Fit:
    """The certified surfaces of one call. Data that cannot be served raise Refusal.

    `progress` is called now and then with the share that is done, and may raise to stop the work.
    """

    def __init__(self, arguments: Mapping[str, Any],
                 progress: Callable[[float], None] | None = None) -> None:
        self._call = _Call()
        _run(_C.bs_fit, (self._call,), arguments, False, progress)
        self.reports: list[list[Result]] = []
        for result in self._call.results():
            if result.name == "Summary":
                self.reports.append([])
            self.reports[-1].append(result)

    def evaluate(self, array: int, points: NDArray[np.float64], gradient: bool = False
                 ) -> tuple[NDArray[np.float64], NDArray[np.float64]] | None:
        """The values at rows of coordinates, and their gradients if asked for, in microseconds.

        None means that `sample` must be asked: for many points, or to learn why this failed.
        """
        count, dimensions = points.shape
        if not 0 < count <= _FEW:
            return None
        first, last = points.size, points.size + count
        samples = np.empty(last + first * gradient)
        samples[:first] = points.ravel()
        if _C.bs_evaluate(self._call, array, ctypes.c_double.from_buffer(samples.data), count,
                          dimensions, gradient):
            return None
        return samples[first:last], samples[last:].reshape(-1, dimensions)

    def sample(self, arguments: Mapping[str, Any], brief: bool = False,
               progress: Callable[[float], None] | None = None) -> dict[str, Result]:
        """A `brief` call saves the time of a thread and of a look at the free memory."""
        call = _Call()
        _run(_C.bs_sample, (call, self._call),
             {**arguments, "MemoryLimit": math.inf} if brief else arguments, brief, progress)
        return {result.name: result for result in call.results()}
