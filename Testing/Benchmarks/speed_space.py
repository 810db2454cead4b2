"""Bounded Kriging 3D beside SciPy's RBFInterpolator and Point Volume Interpolator. See speed.py."""

from typing import Any

import numpy as np
from paraview import simple
from scipy.interpolate import RBFInterpolator
from vtkmodules.util.numpy_support import vtk_to_numpy

from measuring import Measurement, cloud, measure
from speed_scattered import MILLION, show

SITES, SIDE, NOISE = 50_000, 100, 0.05
# SciPy solves a system for each point, so its time for all of them follows from so many.
POINTS_FOR_SCIPY = 20_000
UNIT_CUBE = [0, 1, 0, 1, 0, 1]


def waves(xyz: np.ndarray) -> np.ndarray:
    x, y, z = xyz.T
    return 3 + np.sin(7 * x) * np.cos(5 * y) + np.sin(9 * z + 3 * x)


def readings(count: int, noise: float) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(1)
    xyz = rng.random((count, 3))
    return xyz, waves(xyz) + rng.normal(0, noise, count)


def lattice(side: int) -> np.ndarray:
    return np.indices((side,) * 3).reshape(3, -1)[::-1].T / (side - 1)


def error_of(values: np.ndarray, points: np.ndarray) -> str:
    return f"RMSE {np.sqrt(np.mean((values - waves(points)) ** 2)):.2g}"


def image_by(proxy: Any, side: int) -> tuple[Measurement, str]:
    taken = measure(proxy.UpdatePipeline)
    image = proxy.GetClientSideObject().GetOutputDataObject(0)
    error = error_of(vtk_to_numpy(image.GetPointData().GetArray("v")), lattice(side))
    simple.Delete(proxy)
    return taken, error


def kriged(count: int, noise: float, side: int) -> Measurement:
    xyz, values = readings(count, noise)
    taken, error = image_by(simple.BoundedKriging3D(
        Input=cloud(xyz, v=values), Scalars=["POINTS", "v"], ImageDimensions=[side] * 3,
        ImageBounds=UNIT_CUBE), side)
    show(f"3D kriging, {count:,} sites, noise {noise}, {side}^3", taken, error)
    return taken


def main() -> None:
    for noise in NOISE, 0:
        ours = kriged(SITES, noise, SIDE)
        xyz, values = readings(SITES, noise)
        points = np.random.default_rng(2).permutation(lattice(SIDE))[:POINTS_FOR_SCIPY]
        rbf, found = RBFInterpolator(xyz, values, neighbors=64), []
        seconds = measure(lambda: found.append(rbf(points))).seconds * SIDE ** 3 / len(points)
        print(f"    RBFInterpolator: {seconds:.0f} s, {error_of(found[0], points)}; "
              f"we are {seconds / ours.seconds:.0f} times as fast")

        peer = simple.PointVolumeInterpolator(Input=cloud(xyz, v=values), Source="Bounded Volume",
                                              Kernel="ShepardKernel")
        peer.Kernel.KernelFootprint, peer.Kernel.NumberOfPoints = "N Closest", 16
        peer.Source.Origin, peer.Source.Scale = [0, 0, 0], [1, 1, 1]
        peer.Source.Resolution = [SIDE - 1] * 3
        taken, error = image_by(peer, SIDE)
        print(f"    Point Volume Interpolator, 16 neighbours: {taken.seconds:.1f} s, {error}")

    kriged(SITES, NOISE, 2 * SIDE)
    kriged(MILLION // 4, 0, 128)
    for noise in 0, NOISE:
        kriged(MILLION, noise, 128)
