"""Smooth surfaces through data, proven to keep their bounds or their monotonicity.

`griddata` and `interpn` are for NumPy arrays. The classes are plain VTK algorithms, and need no
ParaView session.
"""

from ._griddata import griddata
from ._interpn import interpn
from .vtkBoundedSurfacesFilters import (
    vtkBoundedKriging,
    vtkBoundedMinimumCurvature,
    vtkBoundedSurfaceFilter,
    vtkContourMapWriter,
    vtkDiagonalMonotoneSibson,
    vtkFilledContourMapWriter,
    vtkGriddedValuesReader,
    vtkMapFeaturesReader,
    vtkMapWriter,
    vtkNonNegativeCloughTocher,
    vtkRangeRestrictedConvexCombination,
    vtkRasterMapWriter,
    vtkScatteredPointsReader,
    vtkScatteredSurfaceFilter,
)

__all__ = [
    "griddata",
    "interpn",
    "vtkBoundedKriging",
    "vtkBoundedMinimumCurvature",
    "vtkBoundedSurfaceFilter",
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
]
