"""Smooth surfaces through data, proven to keep their bounds or their monotonicity.

`griddata` is for NumPy arrays. The classes are plain VTK algorithms, and need no ParaView session.
"""

from ._griddata import griddata
from .vtkBoundedSurfacesFilters import (
    vtkBoundedSurfaceFilter,
    vtkContourMapWriter,
    vtkDiagonalMonotoneSibson,
    vtkGriddedValuesReader,
    vtkMapWriter,
    vtkNonNegativeCloughTocher,
    vtkRangeRestrictedConvexCombination,
    vtkRasterMapWriter,
    vtkScatteredPointsReader,
    vtkScatteredSurfaceFilter,
)

__all__ = [
    "griddata",
    "vtkBoundedSurfaceFilter",
    "vtkContourMapWriter",
    "vtkDiagonalMonotoneSibson",
    "vtkGriddedValuesReader",
    "vtkMapWriter",
    "vtkNonNegativeCloughTocher",
    "vtkRangeRestrictedConvexCombination",
    "vtkRasterMapWriter",
    "vtkScatteredPointsReader",
    "vtkScatteredSurfaceFilter",
]
