"""Bounded Tricubic beside vtkImageReslice and SciPy. Its times include the proof."""

import pathlib
import sys
import time
from typing import Any, Callable

import numpy as np
from paraview import simple
from scipy.interpolate import RegularGridInterpolator
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkImagingCore import vtkImageReslice

from measuring import certified, measure, source_of

sys.path.append(str(pathlib.Path(__file__).resolve().parents[2] / "build/lib/python3/dist-packages"))
from boundedsurfaces import GridInterpolator, Interpolator  # noqa: E402

SIDE, REFINEMENT, RUNS = 128, 4, 2


def timed(work: Callable[[], Any]) -> tuple[float, float, int]:
    """The least seconds on the clock and of all threads' work, and the peak bytes."""
    runs = []
    for run in range(RUNS):
        start = time.process_time()
        found = measure(work, run)
        runs.append((found.seconds, time.process_time() - start, found.peak_bytes))
    return min(run[0] for run in runs), min(run[1] for run in runs), runs[0][2]


def fields(side: int) -> dict[str, np.ndarray]:
    z, y, x = np.meshgrid(*[np.linspace(0, 1, side)] * 3, indexing="ij", sparse=True)
    return {"waves": np.sin(9 * x + 5 * y) * np.cos(7 * z - 4 * y),
            "noise": np.random.default_rng(0).random((side,) * 3),
            "monotone": np.tanh(20 * (x + y * y + z - 1.2))}


def refine(name: str, values: np.ndarray) -> None:
    image = vtkImageData()
    image.SetDimensions(values.shape)
    array = numpy_to_vtk(values.astype(np.float32).ravel(), deep=True)
    array.SetName("v")
    image.GetPointData().SetScalars(array)
    source, last = source_of(image), (SIDE - 1) * REFINEMENT

    def ours() -> None:
        proxy = simple.BoundedTricubic(Input=source, Refinement=REFINEMENT)
        proxy.UpdatePipeline()
        certified(proxy).ReleaseData()
        simple.Delete(proxy)

    def peer() -> None:
        reslice = vtkImageReslice()
        reslice.SetInputData(image)
        reslice.SetInterpolationModeToCubic()
        reslice.SetOutputOrigin(0, 0, 0)
        reslice.SetOutputSpacing([1 / REFINEMENT] * 3)
        reslice.SetOutputExtent([0, last] * 3)
        # Its own threads, since those of vtkSMPTools may be switched off.
        reslice.SetEnableSMP(False)
        reslice.Update()

    (clock, work, peak), (their_clock, their_work, _) = timed(ours), timed(peer)
    print(f"{name}: {clock:.2f} s ({work:.2f} s of CPU), vtkImageReslice {their_clock:.2f} s "
          f"({their_work:.2f} s): {their_clock / clock:.1f} times as fast ({their_work / work:.1f} "
          f"by CPU), in {peak / (4 * (last + 1)**3):.2f} times the output's memory")


def probe(side: int, name: str) -> None:
    """SciPy takes one point at a time, so a few tell its rate."""
    axes, values = [np.linspace(0, 1, side)] * 3, fields(side)[name]
    places, few = np.random.default_rng(1).random((10**6, 3)), 500
    clock, work, _ = timed(lambda: GridInterpolator(axes, values)(places))
    their_clock, their_work, _ = (each * len(places) / few for each in timed(
        lambda: RegularGridInterpolator(axes, values, "pchip")(places[:few])))
    print(f"{side} cubed, {name}: {clock:.3f} s ({work:.3f} s of CPU), {their_clock / clock:.0f} "
          f"times as fast as SciPy's pchip ({their_work / work:.0f} by CPU)")


def one_point() -> None:
    random, calls = np.random.default_rng(2), 5000
    sites = random.random((1000, 2))
    tables: dict[str, tuple[Any, int]] = {"Interpolator": (Interpolator(sites, sites[:, 0]), 2)}
    for axes, side in ((1, 1000), (2, 1000), (3, 32), (4, 12)):
        tables[f"{axes} axes"] = GridInterpolator([np.linspace(0, 1, side)] * axes,
                                                  random.random((side,) * axes)), axes
    for name, (table, axes) in tables.items():
        place = [0.4] * axes
        work = timed(lambda: [table(place) for _ in range(calls)])[1]
        print(f"{name}: {1e6 * work / calls:.1f} microseconds of CPU")


def main() -> None:
    print(f"{SIDE} cubed floats, refined {REFINEMENT} times")
    for name, values in fields(SIDE).items():
        refine(name, values)
    print("A million probes, with the fit")
    for side, name in ((16, "monotone"), (64, "waves")):
        probe(side, name)
    print("One point")
    one_point()
