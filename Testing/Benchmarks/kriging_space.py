"""Bounded Kriging 3D: typed models beside exact kriging and gstat, and accuracy on ocean casts.

    PV_PLUGIN_PATH=build/lib/BoundedSurfaces pvpython Testing/Benchmarks/kriging_space.py [PART...]

The casts are columns of the ocean atlas of Levitus (1982), from Debian's ferret-datasets.
"""

import sys
import warnings
from typing import Any

import numpy as np
from paraview import simple
from scipy.interpolate import RBFInterpolator
from scipy.io import netcdf_file
from scipy.linalg import solve
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist
from sklearn.gaussian_process import GaussianProcessRegressor, kernels
from vtkmodules.util.numpy_support import vtk_to_numpy

import peers
from measuring import certified, cloud
from speed_space import readings

ATLAS = "/usr/share/ferret-vis/data/levitus_climatology.cdf"
# West, east, south and north, in degrees.
SEAS = {"North Atlantic": (290, 350, 15, 60), "Indian Ocean": (45, 105, -45, 10),
        "North Pacific": (145, 230, 10, 55)}
CASTS, HELD_OUT_CASTS, KM_PER_DEGREE = 40, 150, 111.2

RANGE, NOISE = 0.3, 0.1
RATIOS, ANGLES = (2.0, 5.0), (25.0, -15.0, 50.0)
GSTAT = f"""
suppressMessages(library(gstat))
given <- setNames(read.table('given.txt'), c('x', 'y', 'z', 'v'))
probes <- setNames(read.table('probes.txt'), c('x', 'y', 'z'))
anis <- c({(90 - ANGLES[2]) % 360}, {-ANGLES[1] % 360}, {ANGLES[0] % 360}, 1 / {RATIOS[0]},
          1 / {RATIOS[1]})
model <- vgm(1, 'Mat', {RANGE} / sqrt(3), {NOISE ** 2}, kappa = 1.5, anis = anis)
result <- krige(v ~ 1, ~ x + y + z, given, probes, model, debug.level = 0)
write.table(result$var1.pred, 'result.txt', row.names = FALSE, col.names = FALSE)
"""


def kriged(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
           **properties: Any) -> list[np.ndarray]:
    """The values, and their reading errors."""
    proxy = simple.BoundedKriging3D(
        Input=cloud(sites, v=values), Scalars=["POINTS", "v"], Probe=cloud(probes),
        OutputType="Probe", ComputeReadingError=1, **properties)
    proxy.UpdatePipeline()
    arrays = certified(proxy).GetPointData()
    return [vtk_to_numpy(arrays.GetArray(name)).copy() for name in ("v", "v_ReadingError")]


def dense(sites: np.ndarray, values: np.ndarray, probes: np.ndarray) -> np.ndarray:
    def covariances(points: np.ndarray) -> np.ndarray:
        t = cdist(points, sites) * (np.sqrt(3) / RANGE)
        return (1 + t) * np.exp(-t)

    matrix = covariances(sites)
    matrix.flat[::len(sites) + 1] += NOISE ** 2
    of_values, of_ones = solve(matrix, np.c_[values, np.ones(len(sites))], assume_a="pos").T
    mean = of_values.sum() / of_ones.sum()
    return mean + covariances(probes) @ (of_values - mean * of_ones)


def typed() -> None:
    model = dict(Smoothness="1.5", Sill=1, Range=RANGE, Noise="Constant", NoiseLevel=NOISE,
                 Anisotropy="Constant")
    probes = np.random.default_rng(3).random((2000, 3))
    sites, values = readings(11_000, NOISE)
    found = kriged(sites, values, probes, **model)[0]
    misses = (found - dense(sites, values, probes)) / values.std()
    print(f"11,000 sites: differs from a dense solve by {misses.std():.2%} of the deviation, "
          f"and by {np.abs(misses).max():.2%} at most")
    if peers.has_gstat():
        sites, values = readings(300, NOISE)
        found = kriged(sites, values, probes, AnisotropyRatios=RATIOS, AnisotropyAngles=ANGLES,
                       **model)[0]
        misses = (found - peers.in_r(GSTAT, sites, values, probes)) / values.std()
        print(f"a turned anisotropy: differs from gstat by {np.abs(misses).max():.1e} at most")


def casts(quantity: str, sea: str) -> list[np.ndarray]:
    """Rows of x and y in km, z in m and the value: those that are given, and those held out."""
    west, east, south, north = SEAS[sea]
    with netcdf_file(ATLAS, mmap=False) as atlas:
        variable = atlas.variables[quantity]
        depths, latitudes, longitudes = (atlas.variables[name][:] for name in variable.dimensions)
        field = variable[:].astype(float)
    wet = field > -1e9
    inside = np.outer((south < latitudes) & (latitudes < north),
                      (west < longitudes) & (longitudes < east))
    columns = np.random.default_rng(4).permutation(np.argwhere(inside & wet[0]))
    east_scale = KM_PER_DEGREE * np.cos(np.radians((south + north) / 2))
    return [np.array([(east_scale * longitudes[i], KM_PER_DEGREE * latitudes[j], -depths[k],
                       field[k, j, i]) for j, i in part for k in np.flatnonzero(wet[:, j, i])])
            for part in (columns[:CASTS], columns[CASTS:CASTS + HELD_OUT_CASTS])]


def by_peers(sites: np.ndarray, values: np.ndarray, probes: np.ndarray) -> list[np.ndarray]:
    distances, nearest = cKDTree(sites).query(probes, 16)
    inverse_distance = np.average(values[nearest], axis=1, weights=distances ** -2.0)
    centre, spread = sites.mean(axis=0), sites.std(axis=0)
    sites, probes = (sites - centre) / spread, (probes - centre) / spread
    kernel = kernels.ConstantKernel() * kernels.Matern([1, 1, 1]) + kernels.WhiteKernel(0.01)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        process = GaussianProcessRegressor(kernel, normalize_y=True).fit(sites, values)
    return [process.predict(probes), RBFInterpolator(sites, values)(probes), inverse_distance]


def accuracy() -> None:
    print("RMSE over inverse distance's: ours, Gaussian process, RBF; and our coverage")
    ratios = []
    for quantity in "TEMP", "SALT":
        for sea in SEAS:
            given, held = casts(quantity, sea)
            problem = given[:, :3], given[:, 3].copy(), held[:, :3]
            ours, errors = kriged(*problem)
            rmse = np.sqrt(np.mean((np.array([ours, *by_peers(*problem)]) - held[:, 3]) ** 2, 1))
            ratios.append(rmse[:-1] / rmse[-1])
            covered = np.mean(np.abs(ours - held[:, 3]) < 1.96 * errors)
            print(f"{quantity} {sea:15} {np.round(ratios[-1], 2)} {covered:.0%}")
    print("geometric means", np.round(np.exp(np.log(ratios).mean(axis=0)), 2))


if __name__ == "__main__":
    for part in sys.argv[1:] or ("typed", "accuracy"):
        {"typed": typed, "accuracy": accuracy}[part]()
