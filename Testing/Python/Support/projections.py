"""A made-up survey that names its CRS."""

import numpy as np
from vtkmodules.vtkCommonCore import vtkStringArray

from scattered import sites
from support import cloud

DEGREES, MERCATOR = "EPSG:4326", "EPSG:3857"


def mercator(degrees):
    """The definition of EPSG:3857, which shares no code with PROJ."""
    longitude, latitude = np.radians(np.asarray(degrees, float)[:, :2]).T
    return 6378137 * np.c_[longitude, np.arctanh(np.sin(latitude))]


def in_crs(data, crs):
    name = vtkStringArray()
    name.SetName("CRS")
    name.InsertNextValue(crs)
    data.GetFieldData().AddArray(name)
    return data


def ramp(xy):
    return 1e-5 * (xy[:, 0] + 2 * xy[:, 1])


XY = mercator([5, 49] + 2 * sites(30))


def survey(crs=MERCATOR):
    return in_crs(cloud(XY, v=ramp(XY)), crs)
