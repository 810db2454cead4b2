"""gstat and GMT, each as an accuracy_cases.Method. Both ignore the bound, and may be missing."""

import hashlib
import pathlib
import shutil
import subprocess
import tempfile
from typing import Dict, List, Optional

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

# What GMT's manual suggests for potential fields, and a common choice for all data.
TENSION = 0.25
# Along the longer side.
GMT_CELLS = 260


def run(command: List[str], folder: pathlib.Path) -> bytes:
    return subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout


def has_gstat() -> bool:
    return shutil.which("Rscript") is not None and subprocess.run(
        ["Rscript", "-e", "library(gstat)"], capture_output=True).returncode == 0


def has_gmt() -> bool:
    return shutil.which("gmt") is not None


def gstat(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
          lower_bound: Optional[float]) -> np.ndarray:
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        np.savetxt(folder / "given.txt", np.column_stack([sites, values]))
        np.savetxt(folder / "probes.txt", probes)
        (folder / "krige.R").write_text(GSTAT)
        run(["Rscript", "krige.R"], folder)
        return np.loadtxt(folder / "result.txt", ndmin=1)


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
        digest = hashlib.sha256(repr((GSTAT, TENSION, GMT_CELLS)).encode())
        for array in (sites, values, probes):
            digest.update(np.ascontiguousarray(array, dtype=float).tobytes())
        path = folder / f"{method.__name__}_{digest.hexdigest()[:24]}.npy"
        if not path.exists():
            folder.mkdir(parents=True, exist_ok=True)
            np.save(path, method(sites, values, probes, lower_bound))
        return np.load(path)
    return lookup


def installed(cache: pathlib.Path) -> Dict[str, Method]:
    peers = [("gstat", gstat, has_gstat()), ("GMT surface", gmt, has_gmt())]
    return {name: cached(method, cache) for name, method, present in peers if present}
