"""What the filters, writers and views after ours make of its output, and of its refusal."""

import pathlib
import subprocess
import sys
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkContourFilter
from vtkmodules.vtkImagingCore import vtkImageAppendComponents, vtkImageBlend
from vtkmodules.vtkImagingGeneral import vtkImageMedian3D
from vtkmodules.vtkImagingMath import vtkImageMathematics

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


def image_of(source, kind=CLOUGH_TOCHER, **settings):
    """The algorithm of an Image of a VTK source, with no part of ParaView between the two."""
    algorithm = make(kind, cloud(XY, v=XY[:, 0]), OutputType="Image",
                     **settings).GetClientSideObject()
    algorithm.SetInputConnection(source.GetOutputPort())
    return algorithm


def joining(kind, *algorithms):
    consumer = kind()
    for algorithm in algorithms:
        consumer.AddInputConnection(algorithm.GetOutputPort())
    return consumer


def scalars(image):
    return support.numpy_support.vtk_to_numpy(image.GetPointData().GetScalars())


def draw_filters_after(proxy, view):
    proxy.LowerBound = 0
    for after in filters_after(proxy):
        display = simple.Show(after, view)
        for bound in 0, 1000, 0:
            proxy.LowerBound = bound
            with support.messages() as window:
                simple.Render(view)
            assert window.GetOutput().count("Clamp Data") == (bound > 0), window.GetOutput()
            assert (display.GetRepresentedDataInformation().GetNumberOfPoints() > 0) != (
                bound > 0), (after.GetXMLName(), bound)
        simple.Hide(after, view)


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
        if image:
            # Neither of these may take the empty image that a view is given for a whole one.
            for use in (lambda: simple.SaveData(f"{folder}/refused.vti", proxy),
                        lambda: support.output(median(proxy))):
                with tempfile.TemporaryDirectory() as folder, support.messages() as window:
                    proxy.LowerBound += 1000
                    simple.Render(view)
                    use()
                    assert window.GetOutput().count("Clamp Data") >= 2
                    assert not list(pathlib.Path(folder).iterdir())
        simple.Hide(proxy, view)
        if proxy.OutputType == "Image" and proxy.GetXMLName() == "NonNegativeCloughTocher":
            draw_filters_after(proxy, view)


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

    def test_a_refusal_on_either_input_of_an_imaging_filter(self):
        for first, second in zip(every_output(), every_output()):
            if not support.output(first).IsA("vtkImageData"):
                continue
            for kind in vtkImageMathematics, vtkImageBlend, vtkImageAppendComponents:
                pair = [first.GetClientSideObject(), second.GetClientSideObject()]
                for proxy, refused in zip((first, second), pair):
                    last = joining(vtkImageMedian3D, joining(kind, *pair))
                    for bound in 1000, 1000, 0, 1000, 0:
                        proxy.LowerBound = bound
                        with support.messages() as window:
                            succeeded = last.GetExecutive().Update()
                        self.assertEqual(
                            [not succeeded, refused.GetErrorCode() != 0,
                             window.GetOutput().count("ERROR"),
                             window.GetOutput().count("Clamp Data"),
                             refused.GetOutputDataObject(0).GetNumberOfPoints() == 0,
                             last.GetOutput().GetNumberOfPoints() == 0],
                            [bound > 0] * 6, window.GetOutput())
                        if bound == 0:
                            self.assertEqual(last.GetOutput().GetBounds(), (0, 1, 0, 1, 0, 0))

    def test_a_smaller_image_after_one_that_was_too_large(self):
        proxy = make(CLOUGH_TOCHER, cloud(XY, v=XY[:, 0]), OutputType="Image",
                     ImageDimensions=[10 ** 6, 10 ** 6])
        smooth = median(proxy)
        self.assertRefused(smooth, "Lower ImageDimensions")
        proxy.ImageDimensions = [9, 8]
        self.assertEqual(self.clean(smooth).GetDimensions(), (9, 8, 1))

    def test_a_second_input_that_is_smaller_than_the_first(self):
        ramp = np.tile(np.arange(5.0), (5, 1))
        large, small = (grids.sibson(grids.image(ramp), OutputType="Image", Refinement=parts)
                        for parts in (64, 2))
        total = joining(vtkImageMathematics, large.GetClientSideObject(),
                        small.GetClientSideObject())
        with support.messages() as window:
            total.Update()
        self.assertIn("Give its inputs one size", window.GetOutput())
        self.assertEqual(total.GetOutput().GetNumberOfPoints(), 0)

    def test_a_refusal_leaves_a_saved_file_alone(self):
        proxy = make(CLOUGH_TOCHER, cloud(XY, v=XY[:, 0]), OutputType="Image",
                     ImageDimensions=[9, 8])
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder) / "map.vti"
            simple.SaveData(str(path), proxy)
            saved = path.read_bytes()
            proxy.LowerBound = 1000
            with support.messages() as window:
                simple.SaveData(str(path), proxy)
            self.assertIn("Clamp Data", window.GetOutput())
            self.assertEqual(path.read_bytes(), saved)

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
            return cloud(XY @ plane + time * np.sum(plane, 0), v=XY[:, 0] - 9 * (time == 2))

        algorithm = image_of(Changing(at, [0, 4]), ImageDimensions=[21, 16])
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
                    self.assertClose(smooth.GetOutput().GetBounds(), [0, 5, 0, 5, 0, 0])
                    image = algorithm.GetOutputDataObject(0)
                    valid = np.isfinite(array(image, "v"))
                    covered = grids.positions(image)[valid]
                    self.assertClose(np.c_[covered.min(0), covered.max(0)].ravel(),
                                     at(time).GetBounds())
                    self.assertClose(array(image, "v")[valid], covered[:, 0] - time)

    def test_sites_that_spread_and_shrink_on_both_inputs(self):
        series = Changing(lambda time: cloud(XY * (1 + time), v=XY[:, 0] * (1 + time)), [0, 2])
        for kind in CLOUGH_TOCHER, simple.BoundedKriging:
            maps = [image_of(series, kind, ImageSpacing=0.25, Domain="Convex Hull")
                    for _ in range(2)]
            total = joining(vtkImageMathematics, *maps)
            for time in 0, 2, 1, 0:
                with support.messages() as window:
                    total.UpdateTimeStep(time)
                self.assertEqual(window.GetOutput(), "")
                result = total.GetOutput()
                self.assertEqual((result.GetDimensions(), result.GetBounds()),
                                 ((13, 13, 1), (0, 3, 0, 3, 0, 0)))
                x, y, _ = grids.positions(result).T
                self.assertClose(scalars(result),
                                 np.where(np.maximum(x, y) <= 1 + time, 2 * x, np.nan), 0.02)

    def test_a_time_step_that_leaves_the_image_is_named(self):
        series = Changing(lambda time: cloud(XY + 3 * (time == 1) / 4, v=XY[:, 0]), [0, 2])
        for settings, warnings in ({}, 1), (dict(ImageBounds=[0, 2, 0, 2]), 0):
            algorithm = image_of(series, ImageDimensions=[9, 9], **settings)
            with support.messages() as window:
                algorithm.UpdateTimeStep(1)
            self.assertEqual(window.GetOutput().count("Set ImageBounds"), warnings)

    def test_an_image_keeps_no_array_of_its_last_update(self):
        proxy = make(CLOUGH_TOCHER, cloud(XY, v=XY[:, 0], w=XY[:, 1]), OutputType="Image",
                     ImageDimensions=[9, 8])
        self.clean(proxy)
        proxy.Scalars, proxy.ImageDimensions = ["POINTS", "w"], [20, 20]
        self.assertFalse(self.clean(proxy).GetPointData().HasArray("v"))

    def test_the_centres_of_cells_are_announced(self):
        cells = simple.PointDatatoCellData(Input=simple.Wavelet(WholeExtent=[0, 5, 0, 4, 0, 0]))
        # Asked for by name on the points, the array is moved there by ParaView.
        for name, bounds in ("", (0.5, 4.5, 0.5, 3.5, 0, 0)), ("RTData", (0, 5, 0, 4, 0, 0)):
            algorithm = simple.DiagonalMonotoneSibson(
                Input=cells, Scalars=["POINTS", "RTData"], OutputType="Image",
                Refinement=2).GetClientSideObject()
            algorithm.SetInputArrayToProcess(0, 0, 0, 0, name)
            total = joining(vtkImageMathematics, algorithm, algorithm)
            total.Update()
            self.assertEqual(total.GetOutput().GetBounds(), bounds)
            self.assertClose(scalars(total.GetOutput()),
                             2 * array(algorithm.GetOutputDataObject(0), "RTData"))

    def test_an_array_that_paraview_makes_on_demand(self):
        proxy = make(CLOUGH_TOCHER, cloud(2 * XY + 1, wind=np.c_[XY, XY[:, 0]]),
                     Scalars=["POINTS", "wind_X"], OutputType="Image", ImageSpacing=0.25)
        self.assertEqual(self.clean(simple.GradientMagnitude(Input=proxy)).GetBounds(),
                         (1, 3, 1, 3, 0, 0))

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
