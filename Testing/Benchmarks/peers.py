"""gstat, GMT, a thin plate and a Gaussian process, each as an accuracy_cases.Method.

All of them ignore the bound, and any may be missing.
"""

import functools
import hashlib
import importlib.util
import inspect
import pathlib
import shutil
import subprocess
import tempfile
import warnings
from typing import Any, Dict, List, Optional

import numpy as np

from accuracy_cases import Method

# Ordinary kriging with the variogram that fits best. Where none can be fitted, the exponential
# starting guess is used. Where all sites would take minutes, each probe takes its 64 nearest.
GSTAT = """
suppressMessages(library(gstat))
given <- setNames(read.table('given.txt'), c('x', 'y', 'z'))
probes <- setNames(read.table('probes.txt'), c('x', 'y'))
seen <- variogram(z ~ 1, ~ x + y, given)
guess <- function(kind) vgm(var(given$z), kind, max(seen$dist) / 3, min(seen$gamma) / 2)
model <- guess('Exp')
least <- Inf
for (kind in c('Exp', 'Sph', 'Mat')) {
  fit <- try(suppressWarnings(fit.variogram(seen, guess(kind), fit.kappa = kind == 'Mat')), TRUE)
  if (!inherits(fit, 'try-error') && all(fit$psill >= 0) && fit$range[2] > 0 &&
      attr(fit, 'SSErr') < least) {
    model <- fit
    least <- attr(fit, 'SSErr')
  }
}
most <- if (nrow(given) > 2000 || nrow(given)^2 * nrow(probes) > 1e10) 64 else Inf
result <- krige(z ~ 1, ~ x + y, given, probes, model, nmax = most, debug.level = 0)
writeLines(sprintf('%.17g', ifelse(is.na(result$var1.pred), NaN, result$var1.pred)), 'result.txt')
"""

# A thin-plate smoothing spline, with the smoothing that generalised cross-validation chooses. By
# default Tps would scale each axis by itself, which distorts a map.
THIN_PLATE = """
given <- as.matrix(read.table('given.txt'))
probes <- as.matrix(read.table('probes.txt'))
suppressMessages(library(fields))
fit <- Tps(given[, 1:2], given[, 3], scale.type = 'unscaled', give.warnings = FALSE)
writeLines(sprintf('%.17g', predict(fit, probes)), 'result.txt')
"""

# Runs each script whose path it is given, in that script's folder.
R_SERVER = """
input <- file('stdin', 'r')
while (length(path <- readLines(input, 1))) {
  source(path, local = new.env(), chdir = TRUE)
  cat('finished', fill = TRUE)
  flush(stdout())
}
"""

# What GMT's manual suggests for potential fields, and a common choice for all data.
TENSION = 0.25
# Along the longer side.
GMT_CELLS = 260

GAUSSIAN_PROCESS, SMOOTHING_SPLINE = "Gaussian process", "thin plate"
# These solve one dense system for all sites, so they are too slow for thousands of sites.
FOR_FEW_SITES = (GAUSSIAN_PROCESS, SMOOTHING_SPLINE)


def run(command: List[str], folder: pathlib.Path) -> bytes:
    return subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout


def has_r_package(name: str) -> bool:
    return shutil.which("Rscript") is not None and subprocess.run(
        ["Rscript", "-e", f"library({name})"], capture_output=True).returncode == 0


def has_gstat() -> bool:
    return has_r_package("gstat")


def has_gmt() -> bool:
    return shutil.which("gmt") is not None


@functools.lru_cache(maxsize=None)
def r_server() -> Any:
    """One process serves all calls, because loading R's packages takes longer than most fits."""
    return subprocess.Popen(["Rscript", "-e", R_SERVER.strip()], stdin=subprocess.PIPE,
                            stdout=subprocess.PIPE, text=True)


def in_r(script: str, sites: np.ndarray, values: np.ndarray, probes: np.ndarray) -> np.ndarray:
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        np.savetxt(folder / "given.txt", np.column_stack([sites, values]))
        np.savetxt(folder / "probes.txt", probes)
        (folder / "predict.R").write_text(script)
        print(folder / "predict.R", file=r_server().stdin, flush=True)
        if not any(line.endswith("finished\n") for line in r_server().stdout):
            raise RuntimeError("R ended with an error.")
        return np.loadtxt(folder / "result.txt", ndmin=1)


def gstat(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
          lower_bound: Optional[float]) -> np.ndarray:
    return in_r(GSTAT, sites, values, probes)


def in_unit_box(sites: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Moves and scales the points so that the longer side of the sites' box is 1."""
    return (points - sites.min(axis=0)) / np.ptp(sites, axis=0).max()


def thin_plate(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
               lower_bound: Optional[float]) -> np.ndarray:
    return in_r(THIN_PLATE, in_unit_box(sites, sites), values, in_unit_box(sites, probes))


def gaussian_process(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
                     lower_bound: Optional[float]) -> np.ndarray:
    """scikit-learn's, with a Matern covariance plus white noise, by maximum likelihood."""
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    def fit(sill: float, length: Any, smoothness: float, noise: float) -> Any:
        kernel = (kernels.ConstantKernel(sill, (1e-3, 1e3))
                  * kernels.Matern(length, (1e-3, 1e2), smoothness)
                  + kernels.WhiteKernel(noise, (1e-8, 10)))
        with warnings.catch_warnings():
            # It warns when a parameter ends on its limit, as the noise of exact data does.
            warnings.simplefilter("ignore", ConvergenceWarning)
            return GaussianProcessRegressor(kernel, normalize_y=True).fit(
                in_unit_box(sites, sites), values)

    # The likelihood can have several maxima, so each smoothness starts from two lengths.
    best = max((fit(1, length, smoothness, 0.1)
                for smoothness in (0.5, 1.5, 2.5) for length in (0.05, 0.5)),
               key=lambda model: model.log_marginal_likelihood_value_)
    # A length for each axis is one more parameter, so by Akaike's criterion it must gain 1.
    sill, matern, noise = best.kernel_.k1.k1, best.kernel_.k1.k2, best.kernel_.k2
    stretched = fit(sill.constant_value, [matern.length_scale] * 2, matern.nu, noise.noise_level)
    if stretched.log_marginal_likelihood_value_ > best.log_marginal_likelihood_value_ + 1:
        best = stretched
    return best.predict(in_unit_box(sites, probes))


def gmt_grid(folder: pathlib.Path, size: np.ndarray, nodes: np.ndarray) -> None:
    """Grids `given.bin`, rows of three doubles in a box from 0 to `size`, into `grid.nc`."""
    step = size / (nodes - 1)
    lattice = [f"-R0/{size[0]:.17g}/0/{size[1]:.17g}", f"-I{step[0]:.17g}/{step[1]:.17g}", "-bi3d"]
    (folder / "means.bin").write_bytes(
        run(["gmt", "blockmean", "given.bin", *lattice, "-bo3d"], folder))
    run(["gmt", "surface", "means.bin", *lattice, f"-T{TENSION}", "-Ggrid.nc"], folder)


def gmt(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
        lower_bound: Optional[float]) -> np.ndarray:
    both = np.concatenate([sites, probes])
    low, extent = both.min(axis=0), np.ptp(both, axis=0)
    step = extent.max() / GMT_CELLS
    # `surface` converges best when the two counts of cells share factors.
    cells = 20 * np.maximum(1, np.ceil(extent / step / 20 - 1e-9)).astype(int)
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        np.column_stack([(sites - low) / step, values]).tofile(folder / "given.bin")
        np.minimum((probes - low) / step, cells).tofile(folder / "probes.bin")
        gmt_grid(folder, cells, cells + 1)
        track = run(["gmt", "grdtrack", "probes.bin", "-Ggrid.nc", "-N", "-bi2d", "-bo3d"], folder)
        return np.frombuffer(track).reshape(-1, 3)[:, 2]


def cached(method: Method, folder: pathlib.Path) -> Method:
    """Keeps each result in `folder`, under a hash of its input and settings."""
    def lookup(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
               lower_bound: Optional[float]) -> np.ndarray:
        settings = GSTAT, THIN_PLATE, TENSION, GMT_CELLS, inspect.getsource(method)
        digest = hashlib.sha256(repr(settings).encode())
        for array in (sites, values, probes):
            digest.update(np.ascontiguousarray(array, dtype=float).tobytes())
        path = folder / f"{method.__name__}_{digest.hexdigest()[:24]}.npy"
        if not path.exists():
            folder.mkdir(parents=True, exist_ok=True)
            np.save(path, method(sites, values, probes, lower_bound))
        return np.load(path)
    return lookup


def installed(cache: pathlib.Path) -> Dict[str, Method]:
    peers = [(GAUSSIAN_PROCESS, gaussian_process, importlib.util.find_spec("sklearn") is not None),
             (SMOOTHING_SPLINE, thin_plate, has_r_package("fields")),
             ("GMT", gmt, has_gmt()), ("gstat", gstat, has_gstat())]
    return {name: cached(method, cache) for name, method, present in peers if present}
