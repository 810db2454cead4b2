"""A horizon, without and with its faults: pvpython Examples/faulted_horizon.py [FOLDER]"""

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import LightSource
from matplotlib.figure import Figure
from paraview import simple

from common import cloud, picture_path, raster

# Each fault is a curve y = f(x) between two x, and has this throw at its middle. In km and m.
FAULTS = [(lambda x: 5.6 + 0.5 * np.sin(x / 2) - 0.1 * x, -4, 14, 70),
          (lambda x: 1.2 + 0.22 * x + 0.2 * np.cos(x), 1, 9, -55)]


def horizon(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """A dome with a graben across it. A fault's throw dies out at its tips."""
    z = -1500 + 160 * np.exp(-((x - 5) / 4) ** 2 - ((y - 4) / 3.5) ** 2)
    for trace, start, end, throw in FAULTS:
        along = np.sin(np.pi * np.clip((x - start) / (end - start), 0, 1)) ** 2
        across = y - trace(x)
        z += throw / 2 * along * np.sign(across) * np.exp(-abs(across) / 3)
    return z


random = np.random.default_rng(3)
sites = random.random((120, 2)) * [10, 8]
wells = cloud(sites, z=horizon(*sites.T) + random.normal(0, 1, len(sites)))
traces = [np.c_[x, trace(x), 0 * x] for trace, start, end, _ in FAULTS
          for x in [np.linspace(start, end, 40)]]
faults = simple.GroupDatasets(Input=[simple.PolyLineSource(Points=t.ravel()) for t in traces])

figure = Figure(figsize=(11, 4.7), layout="constrained")
for axes, lines in zip(figure.subplots(1, 2), [{}, {"Faults": faults}]):
    x, y, z = raster(simple.BoundedMinimumCurvature(
        Input=wells, Scalars=["POINTS", "z"], ImageBounds=[0, 10, 0, 8],
        ImageDimensions=[500, 400], **lines))
    error = np.sqrt(np.mean((z - horizon(x, y)) ** 2))
    title = f"{'With' if lines else 'Without'} faults: RMSE {error:.1f} m"
    print(title)
    shaded = LightSource().shade(z, colormaps["YlGnBu_r"], vert_exag=1, vmin=-1540, vmax=-1330,
                                 blend_mode="soft")
    axes.imshow(shaded, origin="lower", extent=(0, 10, 0, 8))
    axes.contour(x, y, z, np.arange(-1540, -1300, 10), colors="0.2", linewidths=0.4,
                 linestyles="solid")
    axes.plot(*sites.T, "k.", markersize=4)
    for points in traces if lines else []:
        axes.plot(*points.T[:2], color="firebrick", linewidth=2)
    axes.set(title=title, xlim=(0, 10), ylim=(0, 8))
figure.savefig(picture_path("faulted_horizon"), dpi=90)
