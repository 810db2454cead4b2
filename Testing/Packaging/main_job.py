"""The main job, by each way in: main_job.py plugin|classes|griddata TABLE, or: file SURFACE.vtp

The table is Data/colorado_precipitation.csv. This needs nothing else from the checkout, so that
Utilities/release-check can run it against an installed copy.
"""

import sys

import numpy as np
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader


def check(surface):
    assert surface.GetNumberOfPolys() > 1000
    assert surface.GetFieldData().GetArray("BoundsVerified").GetValue(0) == 1
    assert surface.GetFieldData().GetArray("SiteCount").GetValue(0) == 286
    lowest, highest = surface.GetPointData().GetArray("value").GetRange()
    # Kriging smooths the dry gauges, so it need not quite reach 0.
    kriged = surface.GetFieldData().HasArray("KrigingNoise")
    assert 0 <= lowest <= (0.01 if kriged else 0) and highest > 1, (lowest, highest)


def plugin(table):
    from paraview import simple
    simple.LoadDistributedPlugin("BoundedSurfaces")
    for kind in (simple.NonNegativeCloughTocher, simple.BoundedKriging):
        check(simple.servermanager.Fetch(kind(Input=simple.ScatteredPointsReader(FileName=table))))


def classes(table):
    import boundedsurfaces
    reader = boundedsurfaces.vtkScatteredPointsReader()
    reader.SetFileName(table)
    for kind in (boundedsurfaces.vtkNonNegativeCloughTocher, boundedsurfaces.vtkBoundedKriging):
        surface = kind()
        surface.SetInputConnection(reader.GetOutputPort())
        surface.Update()
        check(surface.GetOutputDataObject(0))


def griddata(table):
    import boundedsurfaces
    x, y, rain = np.loadtxt(table, delimiter=",", skiprows=1).T
    grid = tuple(np.mgrid[x.min():x.max():200j, y.min():y.max():200j])
    assert np.nanmin(boundedsurfaces.griddata((x, y), rain, grid)) < 0
    for method in ("cubic", "kriging"):
        # Through every gauge, kriging too would go below 0.
        bounded = boundedsurfaces.griddata((x, y), rain, grid, method, bounds=(0, None), noise=0)
        assert np.nanmin(bounded) == 0


def file(path):
    reader = vtkXMLPolyDataReader()
    reader.SetFileName(path)
    reader.Update()
    check(reader.GetOutput())


if __name__ == "__main__":
    *ways, path = sys.argv[1:]
    for way in ways:
        {"plugin": plugin, "classes": classes, "griddata": griddata, "file": file}[way](path)
