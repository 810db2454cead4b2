"""What the filters, writers and views after ours make of its output, and of its refusal."""

import pathlib
import subprocess
import sys
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkContourFilter
from vtkmodules.vtkImagingGeneral import vtkImageMedian3D

import grids
import scattered
import support
from data_models import PLANES, Changing
from scattered import CLOUGH_TOCHER, FILTERS, make, sites
from support import array, cloud

XY = sites(40)
V = ["POINTS", "v"]
SUFFIXES = {"vtkPolyData": ["vtp", "ply"], "vtkUnstructuredGrid": ["vtu"],
            "vtkImageData": ["vti", "pvti", "mhd"]}


def every_output():
    """Each output type of a scattered and the grid filter, with v = 1 + x over the unit square."""
    ramp = np.tile(np.linspace(1, 2, 5), (5, 1))
    grid = grids.image(ramp, spacing=(0.25, 0.25, 1), v=ramp)
    size = dict(ImageDimensions=[9, 8])
    for kind, data, more in [(CLOUGH_TOCHER, cloud(XY, v=1 + XY[:, 0]), size),
                             (simple.DiagonalMonotoneSibson, grid, {})]:
        for output in "Surface", "Image", "Probe", "Bezier Cells", "Sites":
            yield make(kind, data, OutputType=output, Probe=support.source(grid), Refinement=2,
                       LowerBoundMode="Constant", **more)


def median(proxy):
    return simple.Median(Input=proxy, SelectInputScalars=V)


def filters_after(proxy):
    found = [simple.Contour(Input=proxy, ContourBy=V, Isosurfaces=[1.4]),
             simple.Threshold(Input=proxy, Scalars=V, LowerThreshold=1, UpperThreshold=1.6),
             simple.WarpByScalar(Input=proxy, Scalars=V),
             simple.Calculator(Input=proxy, Function="2*v"),
             simple.PointDatatoCellData(Input=proxy)]
    # ParaView 5.11's Gradient corrupts the heap on cubic Bezier triangles, also on VTK's own.
    if proxy.OutputType != "Bezier Cells":
        found.append(simple.Gradient(Input=proxy, ScalarArray=V))
    if support.output(proxy).IsA("vtkImageData"):
        found += [median(proxy),
                  simple.GradientMagnitude(Input=proxy),
                  median(simple.Calculator(Input=proxy, Function="2*v")),
                  simple.ExtractSubset(Input=proxy, VOI=[1, 3, 1, 3, 0, 0]),
                  simple.DiagonalMonotoneSibson(Input=proxy, Scalars=V, OutputType="Image")]
    return found


def draw_each():
    """Run with a display."""
    for proxy in every_output():
        view = simple.GetActiveViewOrCreate("RenderView")
        display = simple.Show(proxy, view)
        image = support.output(proxy).IsA("vtkImageData")
        for representation in ["Surface"] + ["Slice"] * image:
            display.SetRepresentationType(representation)
            for bound in 0, 1000, 0:
                proxy.LowerBound = bound
                with support.messages():
                    simple.Render(view)
                assert (display.GetRepresentedDataInformation().GetNumberOfPoints() > 0) != (
                    bound > 0), (proxy.OutputType, representation, bound)
        simple.Hide(proxy, view)


class Refusals(scattered.TestCase):
    def test_filters_are_emptied_and_recover(self):
        for proxy in every_output():
            for after in filters_after(proxy):
                with self.subTest(output=proxy.OutputType, after=after.GetXMLName()):
                    good = grids.positions(self.clean(after))
                    self.assertGreater(len(good), 0)
                    proxy.LowerBound = 1000
                    with support.messages() as window:
                        count = support.output(after).GetNumberOfPoints()
                    proxy.LowerBound = 0
                    self.assertEqual((count, window.GetOutput().count("Clamp Data")), (0, 1))
                    self.assertClose(grids.positions(self.clean(after)), good, 0)

    def test_a_filter_that_is_attached_after_the_refusal(self):
        for refusal in dict(LowerBound=1000), dict(ImageDimensions=[10 ** 6, 10 ** 6]):
            proxy = make(CLOUGH_TOCHER, cloud(XY, v=XY[:, 0]), OutputType="Image", **refusal)
            self.assertRefused(proxy)
            with support.messages():
                self.assertEqual(support.output(median(proxy)).GetNumberOfPoints(), 0)

    def test_filters_that_were_deleted_or_moved_are_left_alone(self):
        proxy = make(CLOUGH_TOCHER, cloud(XY, v=XY[:, 0]), OutputType="Image",
                     ImageDimensions=[9, 8])
        after = [vtkImageMedian3D() for _ in range(20)]
        for k in range(len(after)):
            after[k].SetInputConnection(proxy.GetClientSideObject().GetOutputPort())
            after[k].Update()
        del after[1:]
        other = simple.Wavelet(WholeExtent=[0, 4, 0, 4, 0, 0])
        after[0].SetInputConnection(other.GetClientSideObject().GetOutputPort())
        after[0].Update()
        proxy.LowerBound = 1000
        self.assertRefused(proxy)
        self.assertEqual(after[0].GetOutputInformation(0).Get(
            after[0].GetExecutive().WHOLE_EXTENT()), (0, 4, 0, 4, 0, 0))

    def test_writers(self):
        for proxy in every_output():
            for suffix in SUFFIXES[support.output(proxy).GetClassName()] + ["vtk", "csv"]:
                with self.subTest(output=proxy.OutputType, suffix=suffix):
                    written = []
                    # VTK 9.3 also writes the ranges that arrays have cached, so a first write,
                    # which is not compared, gives the others the same start.
                    for bound in -1, 0, 1000, 0:
                        proxy.LowerBound = bound
                        with tempfile.TemporaryDirectory() as folder, support.messages():
                            simple.SaveData(f"{folder}/saved.{suffix}", proxy)
                            written.append({path.name: path.read_bytes()
                                            for path in pathlib.Path(folder).rglob("*.*")})
                    self.assertEqual(written[1], written[3])
                    self.assertNotEqual(written[1], written[2])

    def test_views(self):
        subprocess.run([support.ROOT / "Utilities" / "headless", "pvpython", "--dr", __file__,
                        "draw"], check=True, env=support.environment())


class Images(scattered.TestCase):
    def test_imaging_filters_leave_the_image_in_place(self):
        ramp = np.arange(12.0).reshape(3, 4)
        far = cloud(np.r_[5 + 2 * XY, [[99, 99]]], v=np.r_[XY[:, 0], np.nan])
        for after in median, simple.GradientMagnitude:
            cases = [(make(kind, far, OutputType="Image", ImageDimensions=[9, 8], **settings), box)
                     for kind in FILTERS for settings, box in [
                         ({}, [5, 7, 5, 7]), (dict(ImageBounds=[4, 6, 5, 8]), [4, 6, 5, 8]),
                         (dict(Domain="Bounding Box", Margin=0.5), [4, 8, 4, 8])]]
            cases.append((grids.sibson(grids.rectilinear([5, 6, 8, 9], [1, 2, 4], ramp, v=ramp),
                                       Scalars=V, OutputType="Image", Refinement=2), [5, 9, 1, 4]))
            for proxy, box in cases:
                self.assertClose(self.clean(after(proxy)).GetBounds()[:4], box)

    def test_the_place_is_announced_before_the_first_update(self):
        data = cloud(XY @ PLANES["XZ"] + [5, 3, 1], v=XY[:, 0])
        algorithm = make(CLOUGH_TOCHER, data, OutputType="Image",
                         ImageDimensions=[5, 3]).GetClientSideObject()
        algorithm.UpdateInformation()
        announced = algorithm.GetOutputInformation(0)
        self.assertEqual(announced.Get(vtkImageData.ORIGIN()), (5, 3, 1))
        self.assertEqual(announced.Get(vtkImageData.SPACING()), (0.25, 1, 0.5))
        self.assertEqual(announced.Get(algorithm.GetExecutive().WHOLE_EXTENT()), (0, 4, 0, 0, 0, 2))

    def test_sites_that_move_turn_and_fail_in_time(self):
        def at(time):
            plane = PLANES["XZ" if time == 3 else "XY"]
            return cloud(XY @ plane + time, v=XY[:, 0] - 9 * (time == 2))

        series = Changing(at, [0, 4])
        algorithm = make(CLOUGH_TOCHER, at(0), OutputType="Image",
                         ImageDimensions=[9, 8]).GetClientSideObject()
        algorithm.SetInputConnection(series.GetOutputPort())
        smooth, contour = vtkImageMedian3D(), vtkContourFilter()
        smooth.SetInputConnection(algorithm.GetOutputPort())
        contour.SetInputConnection(smooth.GetOutputPort())
        contour.SetValue(0, 0.4)
        for last in smooth, contour:
            for time in 0, 1, 2, 1, 3, 2, 3, 4:
                with support.messages() as window:
                    last.UpdateTimeStep(time)
                self.assertEqual(window.GetOutput().count("ERROR"), time == 2, window.GetOutput())
                self.assertEqual(last.GetOutput().GetNumberOfPoints() == 0, time == 2)
                if time != 2:
                    self.assertClose(smooth.GetOutput().GetBounds(), at(time).GetBounds())

    def test_upright_images_need_no_direction_matrix(self):
        for plane in "XZ", "YZ":
            axes = np.array(PLANES[plane], float)
            data = cloud(XY @ axes + 3, v=XY @ [1, 2])
            for kind in FILTERS:
                proxy = make(kind, data, OutputType="Image", ImageDimensions=[20, 15])
                self.assertTrue(self.clean(proxy).GetDirectionMatrix().IsIdentity())
                line = support.points(
                    self.clean(simple.Contour(Input=proxy, ContourBy=V, Isosurfaces=[1.5]))) - 3
                self.assertClose(line @ axes.T @ [1, 2], 1.5, 1e-5)
                self.assertClose(line @ np.cross(*axes), 0)
                slope = array(self.clean(simple.Gradient(Input=proxy, ScalarArray=V)), "Gradient")
                self.assertClose(slope - [1, 2] @ axes, 0, 1e-6)


if __name__ == "__main__":
    draw_each() if "draw" in sys.argv else support.main()
