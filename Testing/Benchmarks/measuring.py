"""Times work, and reads its peak memory and its stages. Linux only."""

import ctypes
import dataclasses
import gc
import pathlib
import re
import sys
import time
from typing import Any, Callable

import numpy as np
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkCommonSystem import vtkTimerLog

STAGE_PREFIX = "BoundedSurfaces: "
END_EVENT = 2


@dataclasses.dataclass
class Measurement:
    seconds: float
    # Beyond what the process held before the work.
    peak_bytes: int
    stages: dict[str, float]

    def describe_stages(self) -> str:
        return ", ".join(f"{name} {1000 * seconds:.0f}" for name, seconds in self.stages.items())


def memory(key: str) -> int:
    """VmRSS or VmHWM of this process, in bytes."""
    match = re.search(rf"{key}:\s*(\d+)", pathlib.Path("/proc/self/status").read_text())
    return 1024 * int(match.group(1)) if match else 0


def logged_stages() -> dict[str, float]:
    stages: dict[str, float] = {}
    for event in range(vtkTimerLog.GetNumberOfEvents()):
        name = vtkTimerLog.GetEventString(event)
        if name.startswith(STAGE_PREFIX):
            sign = 1 if vtkTimerLog.GetEventType(event) == END_EVENT else -1
            name = name[len(STAGE_PREFIX):]
            stages[name] = stages.get(name, 0) + sign * vtkTimerLog.GetEventWallTime(event)
    return stages


def measure(work: Callable[[], Any], run: int = 0) -> Measurement:
    """Run 0 starts with no freed memory at hand, so its peak is true; later runs may reuse it."""
    gc.collect()
    if run == 0:
        ctypes.CDLL(None).malloc_trim(0)
    vtkTimerLog.SetMaxEntries(10000)
    vtkTimerLog.ResetLog()
    pathlib.Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = memory("VmRSS")
    start = time.perf_counter()
    work()
    seconds = time.perf_counter() - start
    return Measurement(seconds, memory("VmHWM") - before, logged_stages())


def best(runs: list[Measurement]) -> Measurement:
    """The quickest run, with the highest peak."""
    quickest = min(runs, key=lambda run: run.seconds)
    return dataclasses.replace(quickest, peak_bytes=max(run.peak_bytes for run in runs))


def source_of(data: Any) -> Any:
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    producer.UpdatePipeline()
    return producer


def cloud(positions: np.ndarray, **arrays: np.ndarray) -> Any:
    """A pipeline source of points with arrays. The positions have two columns, or three."""
    points, data = vtkPoints(), vtkPolyData()
    xyz = np.pad(positions, [(0, 0), (0, 3 - positions.shape[1])]).astype(float)
    points.SetData(numpy_support.numpy_to_vtk(xyz, deep=True))
    data.SetPoints(points)
    for name, values in arrays.items():
        array = numpy_support.numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    return source_of(data)


def certified(proxy: Any) -> Any:
    """The proxy's output; stops the benchmark if it has no proof."""
    output = proxy.GetClientSideObject().GetOutputDataObject(0)
    if output.GetFieldData().GetArray("BoundsVerified") is None:
        sys.exit("The filter gave no certified output.")
    return output


def measure_afresh(kind: Any, runs: int, **properties: Any) -> list[Measurement]:
    """A new filter each time, so that nothing is kept."""
    results = []
    for run in range(runs):
        proxy = kind(**properties)
        results.append(measure(proxy.UpdatePipeline, run))
        certified(proxy)
        simple.Delete(proxy)
        del proxy
    return results
