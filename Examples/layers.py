"""A section through layers that never cross: pvpython Examples/layers.py [FOLDER]"""

import numpy as np
from matplotlib.figure import Figure
from paraview import simple
from vtkmodules.numpy_interface import dataset_adapter

from common import cloud, picture_path

# Two made-up rows of boreholes, with the top of each layer in metres. The clay ends in the east.
ALONG = np.array([0, 20, 40, 60, 80, 100])
LEVELS: dict[str, list[float]] = {"ground": [15, 16, 15, 14, 15, 14],
                                  "clay": [12, 13, 11, 10, 11, 10],
                                  "rock": [4, 5, 10.8, 10, 11, 10]}
COLOURS = {"ground": "wheat", "clay": "peru", "rock": "silver"}

boreholes = cloud(np.array([(x, y) for y in (0, 20) for x in ALONG], float),
                  **{name: np.tile(levels, 2).astype(float) for name, levels in LEVELS.items()})
x = np.linspace(0, 100, 400)
section = cloud(np.c_[x, 0 * x])

figure = Figure(figsize=(10, 3.2), layout="constrained")
for stacking, axes in enumerate(figure.subplots(1, 2, sharey=True)):
    layers = simple.NonNegativeCloughTocher(
        Input=boreholes, Scalars=["POINTS", "ground"], ExtraArrays=["clay", "rock"],
        Stacking=stacking, OutputType="Probe", Probe=section)
    z = dataset_adapter.WrapDataObject(simple.servermanager.Fetch(layers)).PointData
    for name, colour in COLOURS.items():
        axes.fill_between(x, 0, z[name], facecolor=colour, edgecolor="0.3", label=name)
        axes.plot(ALONG, LEVELS[name], "k.")
    axes.fill_between(x, z["clay"], np.maximum(z["clay"], z["rock"]), color="red", linewidth=0)
    crossing = max(0.0, float(np.max(z["rock"] - z["clay"])))
    title = (f"{'With' if stacking else 'Without'} Stacking: the rock is "
             + (f"up to {crossing:.2f} m" if crossing else "never") + " above the clay")
    print(title)
    axes.set(title=title, xlim=(0, 100), ylim=(2, 17), xlabel="metres")
axes.legend(loc="lower right")
figure.savefig(picture_path("layers"), dpi=90)
