"""Grids for the tests of DiagonalMonotoneSibson. Arrays are indexed [j, i], as VTK stores them."""

import numpy as np
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid

import support

PLANES = {"XY": (0, 1, 2), "XZ": (0, 2, 1), "YZ": (1, 2, 0)}


def fill(grid, **arrays):
    flat = {name: np.reshape(a, (grid.GetNumberOfPoints(), -1)) for name, a in arrays.items()}
    return support.add_arrays(grid, **flat)


def image(z, plane="XY", first=(0, 0, 0), spacing=(1, 1, 1), origin=(0, 0, 0), **arrays):
    """An image with the array z."""
    extent = np.repeat(first, 2)
    for axis, count in zip(PLANES[plane], np.shape(z)[::-1]):
        extent[2 * axis + 1] += count - 1
    grid = vtkImageData()
    grid.SetExtent(*extent)
    grid.SetSpacing(spacing)
    grid.SetOrigin(origin)
    return fill(grid, z=z, **arrays)


def rectilinear(x, y, z, level=0.0, **arrays):
    grid = vtkRectilinearGrid()
    grid.SetDimensions(len(x), len(y), 1)
    setters = grid.SetXCoordinates, grid.SetYCoordinates, grid.SetZCoordinates
    for setter, values in zip(setters, (x, y, [level])):
        setter(numpy_support.numpy_to_vtk(np.array(values, float), deep=True))
    return fill(grid, z=z, **arrays)


def positions(data):
    """The points of any data set."""
    return np.array([data.GetPoint(k) for k in range(data.GetNumberOfPoints())])


def pixels(data, name="z"):
    return support.array(data, name).reshape([n for n in data.GetDimensions()[::-1] if n > 1])


def climbing(rows, columns, seed=0):
    """Rises along +X+Y, while its rows and columns zigzag."""
    random = np.random.default_rng(seed)
    z = random.uniform(0, 3, (rows, columns))
    for j in range(1, rows):
        z[j, 1:] = z[j - 1, :-1] + 10 ** random.uniform(-2, 0, columns - 1)
    return z


def sibson(grid, **settings):
    """The filter on a data set or a pipeline source, interpolating z."""
    source = support.source(grid) if hasattr(grid, "IsA") and grid.IsA("vtkDataObject") else grid
    proxy = simple.DiagonalMonotoneSibson(Input=source)
    for name, value in {"Scalars": ["POINTS", "z"], **settings}.items():
        setattr(proxy, name, value)
    return proxy
