"""The portable plugin from the folder WHEELS, beside the full one in PLUGIN_FILE."""

import inspect
import os
import pathlib
import shutil
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkRectilinearGrid, vtkTable

import support
from lattices import blank_cells, with_cell_flags

# ParaView 5.11's loader of Python plugins imports this, which Python 3.11 has dropped.
inspect.getargspec = getattr(inspect, "getargspec", inspect.getfullargspec)

RANDOM = np.random.default_rng(5)
SITES = np.vstack([[[0, 0], [9, 0], [0, 9], [9, 9]], 9 * RANDOM.random((50, 2))])
X, Y = SITES.T
RAIN = np.maximum(np.sin(X / 2) * np.cos(Y / 3), 0) + 0.01
LINES = np.arange(6.0)
HILLS = np.sin(LINES[:, None] * LINES / 5).ravel()
CUBIC, CONVEX, SIBSON, KRIGING, CURVATURE, SPACE, TRICUBIC = support.FILTER_NAMES
DEPTH = 5 * RANDOM.random(len(X))


def lines(*points, **arrays):
    data = support.cloud(np.array(points, dtype=float), **arrays)
    data.SetLines(vtkCellArray())
    data.GetLines().InsertNextCell(len(points), range(len(points)))
    return data


def inputs():
    image, uneven = vtkImageData(), vtkRectilinearGrid()
    image.SetExtent(2, 7, 0, 5, 0, 0)
    image.SetSpacing(0.5, -2, 1)
    image.SetOrigin(-1, 9, 3)
    uneven.SetDimensions(6, 6, 1)
    uneven.SetXCoordinates(numpy_to_vtk(LINES ** 1.4, deep=True))
    uneven.SetYCoordinates(numpy_to_vtk(LINES, deep=True))
    table, squares = vtkTable(), support.add_arrays(vtkImageData(), hills=HILLS).GetPointData()
    columns = support.cloud(SITES, id=np.arange(54), north=Y, east=X, rain=RAIN)
    table.GetRowData().ShallowCopy(columns.GetPointData())
    holes, blocks = vtkTable(), vtkImageData()
    holes.GetRowData().ShallowCopy(
        support.cloud(SITES, x=X, y=Y, depth=DEPTH, rain=RAIN + DEPTH / 9).GetPointData())
    blocks.SetDimensions(5, 4, 4)
    blocks.GetCellData().SetScalars(squares.GetArray("hills"))
    cells = vtkImageData()
    cells.SetDimensions(7, 7, 1)
    cells.GetCellData().SetScalars(squares.GetArray("hills"))
    turned, voxels = vtkImageData(), vtkImageData()
    turned.SetExtent(-1, 1, 2, 4, 0, 3)
    turned.SetSpacing(4, 3, -1)
    turned.SetOrigin(9, -1, 1.5)
    turned.SetDirectionMatrix(0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1)
    with_cell_flags(turned, 32 * (np.arange(12) % 5 == 1))
    voxels.SetExtent(0, 3, 1, 4, 0, 4)
    voxels.GetCellData().SetScalars(squares.GetArray("hills"))
    data = dict(
        turned=support.add_arrays(turned, hills=HILLS.astype(np.float32)), bricks=voxels,
        table=table, cells=cells, holes=holes, voxels=blocks,
        space=support.cloud(np.c_[X, Y, DEPTH], rain=RAIN + DEPTH / 9, error=0.02 + X / 100),
        globe=support.cloud(SITES * [38, 18] - [171, 81], rain=RAIN),
        sites=support.cloud(SITES, rain=RAIN, floor=RAIN - 0.1, error=0.02 + X / 100),
        single=support.cloud(SITES.astype(np.float32), rain=np.where(X > 8.5, np.nan, RAIN)),
        twice=support.cloud(np.vstack([SITES, SITES[:5]]), rain=np.r_[RAIN, RAIN[:5] + 0.01]),
        upright=support.cloud(np.c_[X, 0 * X, Y], rain=RAIN),
        heights=support.cloud(np.c_[X, Y, RAIN]),
        probe=support.cloud(10 * RANDOM.random((30, 2)), rain=RANDOM.random(30)),
        image=support.add_arrays(image, hills=np.where(np.arange(36) == 7, np.nan, HILLS)),
        uneven=support.add_arrays(uneven, rain=np.arange(36.0) ** 0.5),
        ring=lines([1, 1], [8, 2], [7, 8], [2, 10], [1, 1]), fault=lines([4, -1], [5, 6]),
        ridge=lines([6, 1, 2], [7, 4, 1]), named=lines([6, 3], [7, 4], rain=[0.5, 1.0]))
    return {name: support.source(each) for name, each in data.items()}


# A value that starts with @ names one of the inputs.
IMAGE = dict(OutputType="Image", ImageDimensions=[12, 9])
PROBE = dict(OutputType="Probe", Probe="@probe")
VOLUME = dict(ImageDimensions=[6, 5, 4], Scalars="rain")
ERRORS = dict(ComputeStandardError=1, ComputeReadingError=1, ComputeExceedance=1, Threshold=0.3)
CASES = [(name, "sites", dict(output, ComputeGradient=1))
         for name in (CUBIC, CONVEX, KRIGING, CURVATURE)
         for output in (dict(Refinement=2), IMAGE, PROBE)] + [
    (SIBSON, grid, dict(output, ComputeGradient=gradient))
    for grid in ("image", "uneven") for gradient in (0, 1)
    for output in (dict(HeightScale=2), dict(OutputType="Image"), PROBE)] + [
    (SIBSON, "uneven", dict(Direction="+X+Y", Strict=1, Refinement=2)),
    (SIBSON, "image", dict(Direction="None", LowerBoundMode="Constant", LowerBound=-0.5,
                           OutOfRange="Clamp Data", UpperBoundMode="Data Range", Refinement=2)),
    (KRIGING, "sites", dict(HeightMode="Relief", Refinement=1)),
    (TRICUBIC, "turned", dict(Refinement=2, MonotoneZ="None", KeepCellRange=0,
                              LowerBoundMode="Data Range")),
    (TRICUBIC, "turned", PROBE), (TRICUBIC, "image", dict(ComputeGradient=1)),
    (TRICUBIC, "uneven", dict(Refinement=3, ComputeGradient=1, MonotoneX="Increasing")),
    (TRICUBIC, "bricks", dict(Refinement=2, Scalars=["CELLS", "hills"])),
    (SIBSON, "uneven", dict(HeightMode="Relief", Refinement=2)),
    (CONVEX, "table", dict(HeightMode="Flat", Refinement=2, Scalars=["ROWS", "rain"])),
    (CUBIC, "table", dict(Refinement=1, XColumn="north", YColumn="east", Scalars=["ROWS", "id"])),
    (CONVEX, "cells", dict(Refinement=2, Scalars=["CELLS", "hills"])),
    (CUBIC, "sites", {}), (CUBIC, "single", PROBE), (CUBIC, "heights", IMAGE),
    (CUBIC, "sites", dict(IMAGE, ImageBounds=[20, 30, 0, 9])),
    (CUBIC, "upright", dict(Refinement=2, HeightScale=3)),
    (CUBIC, "twice", dict(PROBE, Duplicates="Maximum", MergeTolerance=0.3, CrossValidate=1)),
    (CUBIC, "sites", dict(IMAGE, LowerBoundMode="Array", LowerArray="floor", Plane="XY")),
    (CUBIC, "sites", dict(IMAGE, Domain="Bounding Box", Margin=0.2, NormalizeAxes=1)),
    (CUBIC, "sites", dict(IMAGE, Scalars="error", MaxEdgeLength=3, ImageBounds=[1, 5, 2, 4])),
    (CONVEX, "sites", dict(IMAGE, UpperBoundMode="Local Range", Domain="Boundary",
                           Boundary="@ring")),
    (KRIGING, "sites", dict(PROBE, Noise="Array", NoiseArray="error", ComputeStandardError=1)),
    (KRIGING, "sites", dict(IMAGE, Transform="Log", ComputeStandardError=1, Anisotropy="None")),
    (KRIGING, "sites", dict(Refinement=1, Noise="Constant", NoiseLevel=0.1, Smoothness="2.5",
                            Range=4, Sill=0.2, Trend="Plane", Anisotropy="Constant",
                            AnisotropyRatio=2, AnisotropyAngle=30, ComputeStandardError=1)),
    (CURVATURE, "sites", dict(IMAGE, Faults="@fault", BreakLines="@ridge", Noise="None",
                              Tension="Constant", TensionLength=3, MeshSize=2, SnapTolerance=0.1)),
    (CURVATURE, "sites", dict(IMAGE, BreakLines="@named", Domain="Boundary", Boundary="@ring",
                              BoundaryValueMode="Constant", BoundaryValue=0.1, MeshSize=2)),
    (CURVATURE, "sites", dict(IMAGE, MonotoneX="Decreasing", MonotoneY="Increasing", MeshSize=3,
                              Tension="None")),
    (KRIGING, "sites", dict(PROBE, **ERRORS, Range=2, Sill=0.1, RegionalSill=0.1, RegionalRange=9)),
    (SPACE, "space", dict(VOLUME, **ERRORS, ComputeGradient=1, CrossValidate=1)),
    (SPACE, "space", dict(VOLUME, **PROBE, **ERRORS, Transform="Log", Noise="Array",
                          NoiseArray="error")),
    (SPACE, "space", dict(VOLUME, ImageBounds=[0, 20, 1, 8, 2, 3], MaxDistance=1, Range=4, Sill=0.2,
                          Smoothness="2.5", Trend="Plane", Anisotropy="Constant",
                          AnisotropyRatios=[2, 3], AnisotropyAngles=[10, 20, 30], Noise="None",
                          UpperBoundMode="Constant", UpperBound=0.8, OutOfRange="Clamp Data")),
    (SPACE, "holes", dict(VOLUME, Scalars=["ROWS", "rain"])),
    (SPACE, "sites", dict(VOLUME, ZColumn="-error")), (SPACE, "upright", VOLUME),
    (SPACE, "voxels", dict(VOLUME, Scalars=["CELLS", "hills"])),
    (SPACE, "globe", dict(VOLUME, Coordinates="Longitude Latitude", ComputeGradient=1))]


def make(sources, name, source, settings):
    simple.SetActiveSource(sources[source])
    proxy = getattr(simple, name)(Input=sources[source])
    settings = {"Scalars": "rain", **settings} if source == "sites" else settings
    for key, value in settings.items():
        setattr(proxy, key, sources[value[1:]] if str(value).startswith("@") else value)
    return proxy


def contents(proxy):
    """Everything about the output, by name."""
    with support.messages() as window:
        data = support.output(proxy)
    assert "ERROR" not in window.GetOutput(), window.GetOutput()
    found = {"kind": data.GetClassName(), "warned": "warning" in window.GetOutput().lower(),
             "active": data.GetPointData().GetScalars().GetName(),
             "points": np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])}
    if data.IsA("vtkPolyData"):
        found["triangles"] = support.triangles(data)
    if data.GetCellGhostArray():
        found["blank cells"] = blank_cells(data)
    for arrays in (data.GetPointData(), data.GetFieldData()):
        for each in map(arrays.GetAbstractArray, range(arrays.GetNumberOfArrays())):
            found[each.GetName()] = vtk_to_numpy(each).copy() if each.IsNumeric() else \
                each.GetValue(0)
    return found


def is_portable(proxy):
    return proxy.GetClientSideObject().IsA("vtkPythonAlgorithm")


class Portable(support.TestCase):
    """The tests run in the order of their names, since a plugin cannot be unloaded."""

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = pathlib.Path(scratch.name)
        shutil.unpack_archive(next(pathlib.Path(os.environ["WHEELS"]).glob("*.zip")), cls.folder)
        cls.file = next(cls.folder.glob("*/*.py"))
        simple.LoadPlugin(str(cls.file), ns=vars(simple))
        cls.sources = inputs()

    def test_1_bad_input_gets_one_error(self):
        blocks = simple.GroupDatasets(Input=[self.sources["sites"]])
        for phrase, name, source, settings in [
                ("below", CUBIC, "sites", dict(LowerBound=0.5)),
                ("no Probe", KRIGING, "sites", dict(OutputType="Probe")),
                ("Boundary", CUBIC, "sites", dict(Domain="Boundary")),
                ("LowerArray is not set", CUBIC, "sites", dict(LowerBoundMode="Array")),
                ("no lines", CURVATURE, "sites", dict(Faults="@probe")),
                ("memory", SIBSON, "image", dict(Refinement=100_000)),
                ("ZColumn needs", SPACE, "space", dict(PROBE, ZColumn="height")),
                ("but the data fall", TRICUBIC, "turned", dict(PROBE, MonotoneX="Increasing")),
                ("Merge Blocks", CUBIC, "blocks", {})]:
            with self.subTest(phrase):
                self.assertRefused(make({**self.sources, "blocks": blocks}, name, source, settings),
                                   phrase)
        with support.messages() as window:
            image = support.output(make(self.sources, CUBIC, "sites", dict(IMAGE, LowerBound=0.5)))
        self.assertEqual(window.GetOutput().count("ERROR"), 1)
        self.assertTrue(np.isnan(support.array(image, "Refused")).all())
        with support.messages() as window:
            huge = make(self.sources, CUBIC, "sites", dict(IMAGE, ImageDimensions=[10**6, 10**6]))
            self.assertEqual(support.output(huge).GetNumberOfPoints(), 0)
        self.assertIn("memory", window.GetOutput())

    def test_2_a_change_of_output_takes_effect(self):
        proxy = make(self.sources, CUBIC, "sites", dict(IMAGE, Probe="@image"))
        for kind, points in (("Image", 108), ("Probe", 36), ("Surface", None), ("Image", 108)):
            proxy.OutputType = kind
            data = self.clean(proxy)
            self.assertEqual(data.IsA("vtkPolyData"), kind == "Surface")
            self.assertEqual(data.GetNumberOfPoints(), points or data.GetNumberOfPoints())
        proxy.ImageDimensions, proxy.Scalars = [20, 20], "error"
        self.clean(proxy)
        self.assertEqual(proxy.PointData.keys(), ["error", "vtkValidPointMask"])

    def test_3_the_results_are_the_full_plugins_and_both_can_be_loaded(self):
        proxies = [make(self.sources, *case) for case in CASES]
        self.assertTrue(all(map(is_portable, proxies)))
        portable = list(map(contents, proxies))
        simple.LoadPlugin(os.environ["PLUGIN_FILE"], ns=vars(simple))
        shutil.copytree(self.file.parent, self.folder / "again")
        simple.LoadPlugin(str((self.folder / "again" / self.file.name).rename(
            self.folder / "again/Again.py")), ns=vars(simple))
        for case, ours in zip(CASES, portable):
            with self.subTest(case):
                full = make(self.sources, *case)
                self.assertFalse(is_portable(full))
                self.assertSame(ours, contents(full))
        proxies[0].Refinement = 1
        self.assertGreater(self.clean(proxies[0]).GetNumberOfPoints(), 0)

    def assertSame(self, ours, theirs):
        self.assertEqual(sorted(ours), sorted(theirs))
        for name, value in theirs.items():
            if isinstance(value, np.ndarray):
                np.testing.assert_allclose(ours[name], value, rtol=1e-12, atol=1e-12, err_msg=name)
            else:
                self.assertEqual(ours[name], value)


if __name__ == "__main__":
    support.main()
