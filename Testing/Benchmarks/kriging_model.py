"""Checks the manual's translation of a model into gstat's terms, on Meuse's zinc.

    PV_PLUGIN_PATH=build/lib/BoundedSurfaces pvpython Testing/Benchmarks/kriging_model.py
"""

import pathlib
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import accuracy_cases as cases
import peers
from measuring import certified, cloud

SILL, RANGE, NOISE, RATIO, ANGLE = 120_000.0, 700.0, 100.0, 2.0, 55.0
REGIONAL_SILL, REGIONAL_RANGE = 40_000.0, 3000.0

GSTAT = """
suppressMessages(library(gstat))
given <- setNames(read.table('given.txt'), c('x', 'y', 'z'))
probes <- setNames(read.table('probes.txt'), c('x', 'y'))
anis <- c({azimuth}, {inverse_ratio})
model <- vgm({sill}, 'Mat', {range}, {nugget}, kappa = {kappa}, anis = anis)
model <- vgm({regional_sill}, 'Exp', {regional_range}, anis = anis, add.to = model)
result <- krige({formula}, ~ x + y, given, probes, model, debug.level = 0)
write.table(result[3:4], 'result.txt', row.names = FALSE, col.names = FALSE)
"""


def by_gstat(table: np.ndarray, probes: np.ndarray, smoothness: float, trend: str) -> np.ndarray:
    """Rows of the prediction and its variance."""
    script = GSTAT.format(
        azimuth=(90 - ANGLE) % 360, inverse_ratio=1 / RATIO, sill=SILL, nugget=NOISE ** 2,
        range=RANGE / np.sqrt(2 * smoothness), kappa=smoothness, regional_sill=REGIONAL_SILL,
        regional_range=REGIONAL_RANGE, formula="z ~ x + y" if trend == "Plane" else "z ~ 1")
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        np.savetxt(folder / "given.txt", table)
        np.savetxt(folder / "probes.txt", probes)
        (folder / "krige.R").write_text(script)
        peers.run(["Rscript", "krige.R"], folder)
        return np.loadtxt(folder / "result.txt")


def main() -> None:
    table = cases.read("meuse_zinc")
    probes = cases.grid(table[:, :2].min(axis=0), table[:, :2].max(axis=0), 40)
    for smoothness, trend in (0.5, "None"), (1.5, "Plane"), (2.5, "None"):
        proxy = simple.BoundedKriging(
            Input=cloud(table[:, :2], v=table[:, 2].copy()), Scalars=["POINTS", "v"],
            Probe=cloud(probes), OutputType="Probe", LowerBoundMode="None", Trend=trend,
            Smoothness=str(smoothness), Sill=SILL, Range=RANGE, Noise="Constant", NoiseLevel=NOISE,
            RegionalSill=REGIONAL_SILL, RegionalRange=REGIONAL_RANGE, Anisotropy="Constant",
            AnisotropyRatio=RATIO, AnisotropyAngle=ANGLE, ComputeReadingError=1)
        proxy.UpdatePipeline()
        arrays = certified(proxy).GetPointData()
        values, errors = (vtk_to_numpy(arrays.GetArray(name)) for name in ("v", "v_ReadingError"))
        expected, variances = by_gstat(table, probes, smoothness, trend).T
        print(f"smoothness {smoothness}, trend {trend}: values differ by at most "
              f"{np.abs(values - expected).max() / table[:, 2].std():.2%} of the data's deviation, "
              f"and reading errors by {np.abs(errors / np.sqrt(variances) - 1).max():.1e}")


if __name__ == "__main__":
    main()
