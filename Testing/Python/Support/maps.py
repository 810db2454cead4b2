"""Files in a folder of the test's own, and GDAL's command-line tools as the judges of them."""

import functools
import json
import pathlib
import subprocess
import tempfile

import numpy as np
from paraview import simple
from scipy.io import netcdf_file
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData

import support


def tool(*words, text=None):
    return subprocess.run([str(word) for word in words], input=text, text=True, check=True,
                          stdout=subprocess.PIPE).stdout


def information(path):
    return json.loads(tool("gdalinfo", "-json", path))


def values_at(path, positions, band=1):
    text = "".join(f"{x!r} {y!r}\n" for x, y, *_ in np.asarray(positions).tolist())
    found = tool("gdallocationinfo", "-valonly", "-geoloc", "-b", band, path, text=text)
    # For a pixel without data, GDAL 3.10 prints an empty line instead of the mark.
    return np.array([line or information(path)["bands"][band - 1]["noDataValue"]
                     for line in found.splitlines()], float)


def features(path, *options):
    text = tool("ogr2ogr", "-f", "GeoJSON", *options, "/dev/stdout", path)
    return json.loads(text)["features"]


def epsg_code(path):
    return tool("gdalsrsinfo", "-o", "epsg", path).split()[-1]


def nodes(image):
    return np.array([image.GetPoint(i) for i in range(image.GetNumberOfPoints())])


def plane(positions):
    return 0.1 + positions[:, 0] / 3 + 7 * positions[:, 1]


def image(size=(5, 4, 1), origin=(155000, 463000, 0), spacing=(10, 10, 1), values=plane):
    data = vtkImageData()
    data.SetDimensions(size)
    data.SetOrigin(origin)
    data.SetSpacing(spacing)
    support.add_arrays(data, v=values(nodes(data))).GetPointData().SetActiveScalars("v")
    return data


@functools.lru_cache(maxsize=None)
def wkt(crs):
    """The answer is kept, because each of GDAL's tools takes long to start."""
    return tool("gdalsrsinfo", "--single-line", "-o", "wkt2", crs).strip()


def with_crs(data, crs):
    array = vtkStringArray()
    array.SetName("CRS")
    array.InsertNextValue(wkt(crs))
    data.GetFieldData().AddArray(array)
    return data


def netcdf(path, axes, values, variables=None, **attributes):
    """Writes the variable z. `axes` gives each of its dimensions its coordinates and attributes."""
    with netcdf_file(path, "w") as file:
        def add(name, dimensions, data, settings):
            variable = file.createVariable(name, data.dtype, dimensions)
            variable.data[...] = data
            for key, value in settings.items():
                setattr(variable, key, value)

        for name, (coordinates, settings) in axes.items():
            file.createDimension(name, len(coordinates))
            kind = getattr(coordinates, "dtype", "d")
            add(name, (name,), np.asarray(coordinates, kind), settings)
        for name, settings in (variables or {}).items():
            add(name, (), np.array(0, "i4"), settings)
        add("z", tuple(axes), values, attributes)
    return str(path)


class TestCase(support.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="maps é ")
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, "utf-8")
        return str(self.folder / name)

    def try_to_save(self, name, data, **settings):
        """Returns the messages. `data` is a proxy or a data set."""
        source = data if hasattr(data, "SMProxy") else support.source(data)
        with support.messages() as window:
            simple.SaveData(str(self.folder / name), source, **settings)
        return window.GetOutput()

    def save(self, name, data, **settings):
        self.assertEqual(self.try_to_save(name, data, **settings), "")
        return self.folder / name

    def warned(self, proxy, phrase):
        with support.messages() as window:
            data = support.output(proxy)
        self.assertEqual(window.GetOutput().count("Warning:"), 1, window.GetOutput())
        self.assertIn(phrase, window.GetOutput())
        return data
