"""Minimum curvature beside GMT's surface and mgcv's soap film, if installed. See speed.py."""

import pathlib
import shutil
import subprocess
import tempfile
import time
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import peers
from measuring import certified, cloud
from speed_kriging import gmt_seconds, noisy
from speed_scattered import IMAGE, afresh, show

# Ramsay's horseshoe, with the knots of mgcv's own example. Each sample's file also has the soap
# film's mean squared error and the processor seconds that it took.
SOAP_FILM = """
suppressMessages(library(mgcv))
save <- function(table, name) write.table(table, name, row.names = FALSE, col.names = FALSE)
shore <- list(setNames(fs.boundary(), c('v', 'w')))
save(cbind(shore[[1]]$v, shore[[1]]$w), 'shore.txt')
inside <- function(v, w) data.frame(v, w, y = fs.test(v, w))[inSide(shore, v, w), ]
probes <- na.omit(with(expand.grid(v = seq(-1, 4, length = 100), w = seq(-1, 1, length = 40)),
                       inside(v, w)))
save(probes, 'probes.txt')
knots <- expand.grid(v = seq(-0.5, 3, by = 0.5), w = c(-0.6, -0.3, 0.3, 0.6))
set.seed(2)
for (noise in c(0.1, 1)) for (k in 1:%d) {
  given <- head(na.omit(inside(runif(900) * 5 - 1, runif(900) * 2 - 1)), 250)
  given$y <- given$y + rnorm(250, sd = noise)
  seconds <- system.time({
    film <- gam(y ~ s(v, w, k = 30, bs = 'so', xt = list(bnd = shore)), data = given,
                knots = knots, method = 'REML')
    found <- predict(film, probes)
  })
  save(cbind(given, mean((found - probes$y)^2, na.rm = TRUE), seconds[[1]] + seconds[[2]]),
       sprintf('%%g_%%d.txt', noise, k))
}
"""
SAMPLES = 20


def polyline(xy: np.ndarray, closed: bool = False) -> Any:
    return simple.PolyLineSource(Points=np.c_[xy, np.zeros(len(xy))].ravel(), Closed=closed)


def horseshoe(folder: pathlib.Path) -> None:
    shore = polyline(np.loadtxt(folder / "shore.txt"), closed=True)
    probes = np.loadtxt(folder / "probes.txt")
    for noise in (0.1, 1):
        rows = []
        for k in range(1, SAMPLES + 1):
            given = np.loadtxt(folder / f"{noise}_{k}.txt")
            proxy = simple.BoundedMinimumCurvature(
                Input=cloud(given[:, :2], v=given[:, 2].copy()), Scalars=["POINTS", "v"],
                Domain="Boundary", Boundary=shore, OutputType="Probe", Probe=cloud(probes[:, :2]))
            start = time.process_time()
            proxy.UpdatePipeline()
            seconds = time.process_time() - start
            found = vtk_to_numpy(certified(proxy).GetPointData().GetArray("v"))
            rows.append([np.nanmean((found - probes[:, 2]) ** 2), seconds, *given[0, 3:]])
        error, seconds, their_error, their_seconds = np.mean(rows, axis=0)
        worst = max(row[0] / row[2] for row in rows)
        print(f"horseshoe, noise {noise}: MSE {error:.4f} in {seconds:.2f} processor seconds; soap "
              f"film {their_error:.4f} in {their_seconds:.2f}; ratio {error / their_error:.2f}, "
              f"and {worst:.2f} in the worst sample")


def timed(name: str, xy: np.ndarray, values: np.ndarray, with_gmt: bool = False,
          **properties: Any) -> None:
    start = time.process_time()
    ours = afresh(simple.BoundedMinimumCurvature, cloud(xy, v=values), 1, **properties)
    verdict = f"{time.process_time() - start:.1f} processor seconds"
    if with_gmt and peers.has_gmt():
        verdict += f"; GMT takes {gmt_seconds(xy, values):.1f} s"
    show(f"curvature, {name}", ours, verdict)


def main() -> None:
    random = np.random.default_rng(3)
    traces = [random.random(2) + np.cumsum(random.normal(0, 0.01, (20, 2))
                                           + random.normal(0, 0.015, 2), axis=0) for _ in range(20)]
    faults = simple.GroupDatasets(Input=[polyline(trace) for trace in traces])
    timed("300 sites and 20 faults", *noisy(300), Faults=faults, OutputType="Image")
    timed("10,000 noisy sites", *noisy(10_000), **IMAGE)
    xy, values = noisy(100_000)
    timed("100,000 noisy sites", xy, values, with_gmt=True, **IMAGE)
    timed("the same, half of them 0", xy, np.maximum(values - np.median(values), 0), **IMAGE)
    timed("1,000,000 noisy sites", *noisy(1_000_000), **IMAGE)

    if shutil.which("Rscript") and subprocess.run(["Rscript", "-e", "library(mgcv)"],
                                                  capture_output=True).returncode == 0:
        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            (folder / "soap.R").write_text(SOAP_FILM % SAMPLES)
            peers.run(["Rscript", "soap.R"], folder)
            horseshoe(folder)
