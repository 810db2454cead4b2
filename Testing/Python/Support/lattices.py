"""Grids for the tests of BoundedTricubic. Arrays are indexed [k, j, i], as VTK stores them."""

import numpy as np
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid

import support
from grids import fill


def volume(values, first=(0, 0, 0), spacing=(1, 1, 1), origin=(0, 0, 0), **arrays):
    """An image with the array v."""
    grid = vtkImageData()
    grid.SetExtent(*np.column_stack([first, np.add(first, values.shape[2::-1]) - 1]).ravel())
    grid.SetSpacing(spacing)
    grid.SetOrigin(origin)
    return fill(grid, v=values, **arrays)


def table(x, y, z, values):
    grid = vtkRectilinearGrid()
    grid.SetDimensions(len(x), len(y), len(z))
    for axis, lines in zip("XYZ", (x, y, z)):
        getattr(grid, f"Set{axis}Coordinates")(
            numpy_support.numpy_to_vtk(np.array(lines, float), deep=True))
    return fill(grid, v=values)


def voxels(data, name="v"):
    values = support.array(data, name)
    return values.reshape(data.GetDimensions()[::-1] + values.shape[1:])


def with_cell_flags(grid, flags):
    ghosts = numpy_support.numpy_to_vtk(np.ravel(flags).astype(np.uint8), deep=True)
    ghosts.SetName("vtkGhostType")
    grid.GetCellData().AddArray(ghosts)
    return grid


def blank_cells(data):
    flags = numpy_support.vtk_to_numpy(data.GetCellGhostArray())
    return flags.reshape(np.maximum(np.subtract(data.GetDimensions()[::-1], 1), 1)) & 32 > 0


def tricubic(grid, **settings):
    """The filter on a data set or a pipeline source, interpolating v."""
    source = support.source(grid) if hasattr(grid, "IsA") and grid.IsA("vtkDataObject") else grid
    proxy = simple.BoundedTricubic(Input=source)
    for name, value in {"Scalars": ["POINTS", "v"], "Refinement": 3, **settings}.items():
        setattr(proxy, name, value)
    return proxy
