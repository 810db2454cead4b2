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
from vtkmodules.vtkImagingCore import vtkImageInterpolator, vtkImageResize, vtkImageReslice

from measuring import certified, measure, source_of

ROOT = pathlib.Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "build/lib/python3/dist-packages"))
from boundedsurfaces import GridInterpolator, Interpolator  # noqa: E402

SIDE, REFINEMENT = 128, 4
LAST = (SIDE - 1) * REFINEMENT

Timing = tuple[float, float, int]


def timed(work: Callable[[], Any], runs: int = 2) -> Timing:
    """The least seconds on the clock and of all threads' work, and the peak bytes."""
    found = []
    for run in range(runs):
        start = time.process_time()
        once = measure(work, run)
        found.append((once.seconds, time.process_time() - start, once.peak_bytes))
    return min(each[0] for each in found), min(each[1] for each in found), found[0][2]


def fields(side: int) -> dict[str, np.ndarray]:
    z, y, x = np.meshgrid(*[np.linspace(0, 1, side)] * 3, indexing="ij", sparse=True)
    return {"waves": np.sin(9 * x + 5 * y) * np.cos(7 * z - 4 * y),
            "noise": np.random.default_rng(0).random((side,) * 3),
            "monotone": np.tanh(20 * (x + y * y + z - 1.2))}


def image_of(values: np.ndarray) -> vtkImageData:
    image = vtkImageData()
    image.SetDimensions(values.shape)
    array = numpy_to_vtk(values.astype(np.float32).ravel(), deep=True)
    array.SetName("v")
    image.GetPointData().SetScalars(array)
    return image


def reslice(image: vtkImageData, separable: bool) -> None:
    """vtkImageResize has the same cubic, one axis at a time: the quickest that VTK offers."""
    peer = vtkImageResize() if separable else vtkImageReslice()
    peer.SetInputData(image)
    if separable:
        cubic = vtkImageInterpolator()
        cubic.SetInterpolationModeToCubic()
        peer.SetInterpolator(cubic)
        peer.SetOutputDimensions([LAST + 1] * 3)
    else:
        peer.SetInterpolationModeToCubic()
        peer.SetOutputOrigin(0, 0, 0)
        peer.SetOutputSpacing([1 / REFINEMENT] * 3)
        peer.SetOutputExtent([0, LAST] * 3)
    # Its own threads, since those of vtkSMPTools may be switched off.
    peer.SetEnableSMP(False)
    peer.Update()


def refine(name: str, values: np.ndarray, peer: Timing) -> None:
    source = source_of(image_of(values))

    def ours() -> None:
        proxy = simple.BoundedTricubic(Input=source, Refinement=REFINEMENT)
        proxy.UpdatePipeline()
        certified(proxy).ReleaseData()
        simple.Delete(proxy)

    clock, work, peak = timed(ours)
    print(f"{name}: {clock:.2f} s ({work:.2f} s of CPU), {peer[0] / clock:.1f} times as fast as "
          f"vtkImageReslice ({peer[1] / work:.1f} by CPU), in {peak / (4 * (LAST + 1)**3):.2f} "
          "times the output's memory")


def probe(side: int, name: str) -> None:
    """SciPy takes one point at a time, so a few tell its rate."""
    axes, values = [np.linspace(0, 1, side)] * 3, fields(side)[name]
    places, few = np.random.default_rng(1).random((10**6, 3)), 300
    clock, work, _ = timed(lambda: GridInterpolator(axes, values)(places))
    their_clock, their_work, _ = (each * len(places) / few for each in timed(
        lambda: RegularGridInterpolator(axes, values, "pchip")(places[:few]), 1))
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
    image = image_of(fields(SIDE)["waves"])
    peers = [timed(lambda: reslice(image, separable), 1) for separable in (False, True)]
    for name, (clock, work, _) in zip(("vtkImageReslice", "vtkImageResize"), peers):
        print(f"{name}'s cubic: {clock:.2f} s ({work:.2f} s of CPU)")
    for name, values in fields(SIDE).items():
        refine(name, values, peers[0])
    print("A million probes, with the fit")
    for side, name in ((16, "monotone"), (64, "waves")):
        probe(side, name)
    print("One point")
    one_point()
