"""Smooth surfaces through data, proven to keep their bounds or their monotonicity.

`griddata`, `Interpolator`, `interpn` and `GridInterpolator` need only NumPy. Where the package was
built on VTK or ParaView, it also has the filters, readers and writers as plain VTK classes.
"""

import importlib
import importlib.util
from typing import Any

from ._grid_interpolator import GridInterpolator
from ._griddata import griddata
from ._interpn import interpn
from ._interpolator import Interpolator

__version__ = "1.3.0"

_WRAPPED = f"{__name__}.vtkBoundedSurfacesFilters"
_CLASSES = (
    "vtkBoundedKriging",
    "vtkBoundedKriging3D",
    "vtkBoundedMinimumCurvature",
    "vtkBoundedSurfaceFilter",
    "vtkBoundedTricubic",
    "vtkContourMapWriter",
    "vtkDiagonalMonotoneSibson",
    "vtkFilledContourMapWriter",
    "vtkGriddedValuesReader",
    "vtkMapFeaturesReader",
    "vtkMapWriter",
    "vtkNonNegativeCloughTocher",
    "vtkRangeRestrictedConvexCombination",
    "vtkRasterMapWriter",
    "vtkScatteredPointsReader",
    "vtkScatteredSurfaceFilter",
    "vtkSitesInSpace",
    "vtkSmoothingSurfaceFilter",
)

__all__ = ["GridInterpolator", "Interpolator", "griddata", "interpn"]
if importlib.util.find_spec(_WRAPPED):
    __all__ += _CLASSES


def __getattr__(name: str) -> Any:
    """Imports VTK only when one of its classes is asked for."""
    if name in _CLASSES and name not in __all__:
        raise AttributeError(f"{name} is a VTK class, and this package was built without VTK. "
                             "Build the project with CMake on ParaView or VTK to get it.")
    if name in _CLASSES:
        return getattr(importlib.import_module(_WRAPPED), name)
    if name == "vtkBoundedSurfacesFilters" and importlib.util.find_spec(_WRAPPED):
        return importlib.import_module(_WRAPPED)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
