"""Moves NumPy data in and out of ParaView pipelines. The plugin comes from PV_PLUGIN_PATH."""

import contextlib
import os
import pathlib
import sys
import unittest

import numpy as np
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkPoints, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkPolyData

ROOT = pathlib.Path(__file__).resolve().parents[3]
FILTER_NAMES = ("NonNegativeCloughTocher", "RangeRestrictedConvexCombination",
                "DiagonalMonotoneSibson", "BoundedKriging", "BoundedMinimumCurvature",
                "BoundedKriging3D", "BoundedTricubic")


def environment():
    """For another ParaView process, which must not take itself for part of this one's MPI job."""
    return {key: value for key, value in os.environ.items()
            if not key.startswith(("OMPI_", "PMIX_", "ORTE_"))}


def add_arrays(data, **arrays):
    for name, values in arrays.items():
        array = numpy_support.numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    return data


def cloud(positions, **arrays):
    """A vtkPolyData without cells, from n x 2 or n x 3 positions."""
    positions = np.asarray(positions)
    if positions.shape[1] == 2:
        positions = np.column_stack([positions, np.zeros(len(positions), positions.dtype)])
    points = vtkPoints()
    points.SetData(numpy_support.numpy_to_vtk(np.ascontiguousarray(positions), deep=True))
    data = vtkPolyData()
    data.SetPoints(points)
    return add_arrays(data, **arrays)


def source(data):
    """A pipeline source that gives `data`."""
    from paraview import simple  # here, so that the rest serves plain VTK too
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    producer.UpdatePipeline()
    return producer


def output(proxy):
    """This process's part of the up-to-date output."""
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def points(data):
    return numpy_support.vtk_to_numpy(data.GetPoints().GetData()).copy()


def triangles(data):
    return numpy_support.vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3).copy()


def array(data, name):
    return numpy_support.vtk_to_numpy(data.GetPointData().GetArray(name)).copy()


def column(table, name):
    values = table.GetColumnByName(name)
    return [values.GetValue(row) for row in range(table.GetNumberOfRows())]


def report(data, name, row=0):
    column = data.GetFieldData().GetAbstractArray(name)
    return column.GetTuple(row) if column.GetNumberOfComponents() > 1 else column.GetValue(row)


@contextlib.contextmanager
def messages():
    """Collects VTK's errors and warnings in the window that it yields."""
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield window
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_INFO)
        vtkOutputWindow.SetInstance(previous)


class TestCase(unittest.TestCase):
    # For a test whose input deserves advice: the setting that its one warning must name.
    advised = None

    def run(self, result=None):
        """Spares ParaView two lists of all proxies, which it would copy for each new one."""
        simple = sys.modules.get("paraview.simple")
        if simple and simple.servermanager.ActiveConnection:
            simple.servermanager.ProxyManager().SMProxyManager.DisableStateUpdateNotification()
            simple.GetTimeKeeper().SMProxy.GetProperty("TimeSources").RemoveAllProxies()
        return super().run(result)

    def clean(self, proxy):
        """The output, which must come without any error, or any warning but the advised."""
        with messages() as window:
            data = output(proxy)
        text = window.GetOutput()
        if text and self.advised:
            self.assertEqual((text.count("Warning:"), text.count("ERROR:")), (1, 0), text)
            self.assertIn(self.advised, text)
        else:
            self.assertEqual(text, "")
        return data

    def assertRefused(self, proxy, *phrases):
        """Exactly one error, which holds every phrase, and an empty output."""
        with messages() as window:
            data = output(proxy)
        text = window.GetOutput()
        self.assertEqual(text.count("ERROR:"), 1, text)
        for phrase in phrases:
            self.assertIn(phrase, text)
        self.assertEqual(data.GetNumberOfElements(data.POINT) + data.GetNumberOfElements(data.ROW),
                         0)
        self.assertEqual(data.GetFieldData().GetNumberOfArrays(), 0)


def main():
    # pvpython routes sys.stderr through VTK's output window, which some tests replace.
    runner = unittest.TextTestRunner(stream=sys.__stderr__, verbosity=2)
    result = unittest.main(testRunner=runner, exit=False).result
    # Even sys.exit(0) would skip MPI_Finalize, which mpirun takes for a failure.
    if not result.wasSuccessful() or result.testsRun == 0:
        sys.exit(1)
