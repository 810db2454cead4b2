"""From a PyVista PolyData to a plotted surface that is never negative: python3 with_pyvista.py"""

import numpy as np
import pyvista as pv
from boundedsurfaces import vtkNonNegativeCloughTocher

xy = np.random.default_rng(0).uniform(0, 6, (80, 2))
gauges = pv.PolyData(np.column_stack([xy, np.zeros(80)]))
gauges["rain"] = np.maximum(0, np.sin(xy[:, 0]) * np.cos(xy[:, 1]))

interpolator = vtkNonNegativeCloughTocher()
interpolator.SetInputData(gauges)
interpolator.Update()
surface = pv.wrap(interpolator.GetOutputDataObject(0))
surface.plot(scalars="rain")
