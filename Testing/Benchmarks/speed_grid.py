"""DiagonalMonotoneSibson beside SciPy and vtkImageReslice. See speed.py."""

import timeit
from typing import Any

import numpy as np
from paraview import simple
from scipy.interpolate import RectBivariateSpline
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkImagingCore import vtkImageReslice

from measuring import Measurement, best, measure, measure_afresh, source_of

NODES, REFINEMENT = 1001, 4
PIXELS = (NODES - 1) * REFINEMENT + 1
RUNS = 9


def as_image(z: np.ndarray) -> vtkImageData:
    image = vtkImageData()
    image.SetDimensions(z.shape[1], z.shape[0], 1)
    values = numpy_support.numpy_to_vtk(z.ravel(), deep=True)
    values.SetName("z")
    image.GetPointData().SetScalars(values)
    return image


def to_image(z: np.ndarray, runs: int = RUNS, **properties: Any) -> list[Measurement]:
    source = source_of(as_image(z))
    results = measure_afresh(simple.DiagonalMonotoneSibson, runs, Input=source, OutputType="Image",
                             **properties)
    simple.Delete(source)
    return results


def reslice(image: vtkImageData) -> None:
    peer = vtkImageReslice()
    peer.SetInputData(image)
    peer.SetInterpolationModeToCubic()
    peer.SetOutputSpacing(1 / REFINEMENT, 1 / REFINEMENT, 1)
    peer.SetOutputOrigin(0, 0, 0)
    peer.SetOutputExtent(0, PIXELS - 1, 0, PIXELS - 1, 0, 0)
    peer.Update()


def climbing(rows: int, columns: int) -> np.ndarray:
    """Random rises along the diagonals, as in the paper's figure 10: most cells need limiting."""
    z = 0.01 + np.random.default_rng(0).random((rows, columns))
    for j in range(1, rows):
        z[j, 1:] += z[j - 1, :-1]
    return z


def describe(name: str, run: Measurement) -> str:
    return f"  {name}: {1000 * run.seconds:.0f} ms, peak {run.peak_bytes / 2 ** 20:.0f} MiB"


def refine() -> None:
    print(
        f"{NODES} x {NODES} grid to a {PIXELS} x {PIXELS} Image (target: 3 times the faster peer)")
    lines, fine = np.linspace(0, 1, NODES), np.linspace(0, 1, PIXELS)
    x, y = np.meshgrid(lines, lines)
    smooth = x + y + np.sin(40 * (x - y)) + np.tanh(30 * (x + y - 1))
    image = as_image(smooth)
    peers = []
    for name, work in [
        ("RectBivariateSpline", lambda: RectBivariateSpline(lines, lines, smooth)(fine, fine)),
        ("vtkImageReslice, cubic", lambda: reslice(image)),
        ("just filling the output", lambda: np.ones(PIXELS ** 2)),
    ]:
        peers.append(best([measure(work, run) for run in range(RUNS)]))
        print(describe(name, peers[-1]))
    faster = min(peers[0].seconds, peers[1].seconds)
    for name, z in [("smooth monotone data", smooth),
                    ("random monotone data", climbing(NODES, NODES)),
                    ("hills, Per Cell", np.sin(20 * x) * np.cos(17 * y)),
                    ("a table, both axes", np.tanh(9 * x) * np.exp(y))]:
        run = best(to_image(z, Refinement=REFINEMENT))
        print(f"{describe(name, run)}, {faster / run.seconds:.1f} times the faster peer")
        print(f"    ms by stage: {run.describe_stages()}")


def admissible_gradients() -> None:
    print(f"Algorithm 2's gradients on {(NODES - 1) ** 2:,} cells (target: within 3 plain passes)")
    z = climbing(NODES, NODES)
    runs = to_image(z, 20, Refinement=1, GradientMethod="Admissible")
    seconds = min(run.stages["Gradients"] for run in runs)
    # Reads one number and writes two for each node, into memory that is already mapped.
    pairs = np.ones(z.shape, complex)
    print(f"  {1000 * seconds:.2f} ms")
    for name, before in [("in the cache", lambda: None),
                         ("after a run of the filter", lambda: to_image(z, 1, Refinement=1))]:
        plain = min(timeit.repeat(lambda: np.copyto(pairs, z), before, number=1, repeat=20))
        print(f"  {seconds / plain:.1f} times a plain pass {name}, {1000 * plain:.2f} ms")


def large_image() -> None:
    print("1501 x 1301 grid to a 15,001 x 13,001 Image")
    run = to_image(climbing(1301, 1501), 1, Refinement=10)[0]
    print(f"{describe('random monotone data', run)}, "
          f"{run.peak_bytes / (9 * 15001 * 13001):.2f} times its values and mask")


def main() -> None:
    refine()
    admissible_gradients()
    large_image()
