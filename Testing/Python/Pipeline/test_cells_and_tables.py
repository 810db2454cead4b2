"""Cell arrays and tables as a scattered filter's input, and inputs that are no height field."""

import json
import pathlib
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData

import support
from scattered import CLOUGH_TOCHER, FILTERS, UNBOUNDED, flat_area, make, probing, sites
from support import array, cloud, points, report

SCATTERED = (*FILTERS, simple.BoundedKriging, simple.BoundedMinimumCurvature)


def ramp(xy):
    return 5 + xy[:, 0] + 2 * xy[:, 1]


def l_of_squares(heights=lambda xy: 0 * xy[:, 0], **point_arrays):
    """The square of side 4 less a corner of side 2, with the ramp on its 12 cells."""
    xy = np.indices((5, 5)).reshape(2, -1).T.astype(float)
    data, cells = cloud(np.c_[xy, heights(xy)], **point_arrays), vtkCellArray()
    lowest = np.array([(i, j) for i in range(4) for j in range(4) if min(i, j) < 2])
    for i, j in lowest:
        cells.InsertNextCell(4, [5 * i + j, 5 * i + j + 5, 5 * i + j + 6, 5 * i + j + 1])
    data.SetPolys(cells)
    values = numpy_to_vtk(ramp(lowest + 0.5), deep=True)
    values.SetName("c")
    data.GetCellData().SetScalars(values)
    return support.source(data)


class Cells(support.TestCase):
    def test_the_map_covers_the_cells(self):
        self.advised = "beyond the data's range"  # with so few cells, their rim is much of the map
        for kind in SCATTERED:
            for domain, area in (("Convex Hull", 14), ("Input Triangles", 12), ("Bounding Box", 16),
                                 ("Whole Output", 16)):
                surface = self.clean(kind(Input=l_of_squares(), Scalars=["CELLS", "c"],
                                          Domain=domain, Refinement=2, **UNBOUNDED))
                self.assertAlmostEqual(flat_area(surface), area, msg=domain)
                self.assertEqual(report(surface, "SiteCount"), 12)
                np.testing.assert_allclose(array(surface, "c"), ramp(points(surface)), atol=0.02)

    def test_the_rim_follows_the_cells_beside_it(self):
        def waves(xy):
            return np.sin(xy[:, 0] / 3) + np.cos(xy[:, 1] / 4)

        grid = vtkImageData()
        grid.SetDimensions(31, 31, 1)
        values = numpy_to_vtk(waves(np.indices((30, 30)).reshape(2, -1).T[:, ::-1] + 0.5), True)
        values.SetName("c")
        grid.GetCellData().SetScalars(values)
        for kind in FILTERS:
            surface = self.clean(kind(Input=support.source(grid), Refinement=3, **UNBOUNDED))
            np.testing.assert_allclose(array(surface, "c"), waves(points(surface)), atol=0.05)

    def test_an_image_covers_the_cells(self):
        image = self.clean(CLOUGH_TOCHER(Input=l_of_squares(), Scalars=["CELLS", "c"],
                                         OutputType="Image", ImageDimensions=[5, 5]))
        self.assertEqual(image.GetBounds()[:4], (0, 4, 0, 4))

    def test_the_default_is_a_point_array_then_a_flat_inputs_cell_array(self):
        def mapped(source):
            return self.clean(CLOUGH_TOCHER(Input=source)).GetPointData().GetScalars().GetName()

        self.assertEqual(mapped(l_of_squares(p=np.arange(25.0))), "p")
        self.assertEqual(mapped(l_of_squares()), "c")
        self.assertEqual(mapped(l_of_squares(ramp)), "c")
        self.assertEqual(mapped(l_of_squares(lambda xy: 0.1 * xy[:, 0] ** 2)), "Elevation")

    def test_a_point_array_beside_cell_values_is_refused(self):
        self.assertRefused(CLOUGH_TOCHER(Input=l_of_squares(p=np.arange(25.0)), ExtraArrays=["p"],
                                         Scalars=["CELLS", "c"]), "no cell array named 'p'")


class Tables(support.TestCase):
    XY = sites(30)

    def csv(self, header, *columns, delimiter=","):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        path = pathlib.Path(folder.name, "table.csv")
        path.write_text("\n".join([header, *(delimiter.join(map(str, row))
                                             for row in zip(*columns))]))
        reader = simple.CSVReader(FileName=[str(path)])
        reader.UpdatePipeline()
        return reader

    def assertRamp(self, proxy, name):
        surface = self.clean(proxy)
        np.testing.assert_allclose(array(surface, name), ramp(points(surface)), atol=1e-3)
        return surface

    def test_columns_are_found_as_the_reader_finds_them(self):
        x, y = self.XY.T
        for kind in SCATTERED:
            table = self.csv("id,northing,easting,rain", range(30), y, x, ramp(self.XY))
            self.assertRamp(kind(Input=table, Refinement=1), "rain")

    def test_named_columns(self):
        table = self.csv("v,b,a", ramp(self.XY), *self.XY.T[::-1])
        for output in ("Surface", "Sites"):
            self.assertRamp(CLOUGH_TOCHER(Input=table, XColumn="a", YColumn="b", OutputType=output,
                                          Scalars=["ROWS", "v"]), "v")
        image = self.clean(CLOUGH_TOCHER(Input=table, XColumn="a", YColumn="b", OutputType="Image"))
        self.assertEqual(image.GetBounds()[:4], (0, 1, 0, 1))
        self.assertRefused(CLOUGH_TOCHER(Input=table, XColumn="east"), "XColumn", "east")

    def test_a_guess_is_advised_on(self):
        self.advised = "XColumn"
        self.assertRamp(CLOUGH_TOCHER(Input=self.csv("a,b,v", *self.XY.T, ramp(self.XY))), "v")

    def test_words_for_missing_values_and_another_delimiter(self):
        values = [*ramp(self.XY)[:-1], "NA"]
        for delimiter in ",;":
            table = self.csv(delimiter.join("xyv"), *self.XY.T, values, delimiter=delimiter)
            surface = self.assertRamp(CLOUGH_TOCHER(Input=table), "v")
            self.assertEqual(report(surface, "SkippedSites"), 1)


def models(random):
    """Points that are no height over a plane."""
    yield "a cloud", random.random((300, 3))
    yield "a lattice", np.indices((6, 6, 3)).reshape(3, -1).T * [100.0, 100, 1]
    sphere = random.normal(size=(400, 3))
    yield "a sphere", sphere / np.linalg.norm(sphere, axis=1)[:, None]
    chord, span = random.random((2, 1500))
    thickness = 0.6 * (0.3 * chord ** 0.5 - 0.3 * chord ** 1.3) * random.choice([-1, 1], 1500)
    yield "a wing", np.c_[chord + 0.3 * span, 2 * span, thickness + 0.2 * span]
    collars = np.repeat(random.random((8, 3)) * [500, 500, 200], 20, axis=0)
    depths = np.tile(np.arange(20.0), 8)[:, None] * 3
    yield "upright holes", collars - depths * [0, 0, 1]
    yield "slanted holes", collars - depths * [0.3, 0.2, 0.9]
    yield "drifting casts", (collars - depths * [0, 0, 20]) / [20, 20, 1] + \
        random.normal(0, 0.005, (160, 3))


def terrains(random):
    xy = random.random((300, 2))
    hills = np.sin(9 * xy[:, 0]) * np.cos(7 * xy[:, 1]) + 0.2 * random.normal(size=300)
    yield "rough, in metres", np.c_[5000 * xy, 1500 + 80 * hills]
    yield "noise alone", np.c_[5000 * xy, 1500 + 20 * random.normal(size=300)]
    yield "metres over kilometres", np.c_[300 * xy + 1000, 1500 + 500 * hills]
    yield "a steep graph", np.c_[xy, np.sin(12 * xy[:, 0]) * np.cos(9 * xy[:, 1])]
    yield "few stations", np.c_[5000 * xy, 1500 + 300 * hills][:8]


class Overlaps(support.TestCase):
    def advice(self, proxy):
        with support.messages():
            return report(support.output(proxy), "Advice")

    def test_volumes_and_closed_models_are_sent_to_three_dimensions(self):
        for seed in range(4):
            random = np.random.default_rng(seed)
            for kinds, expected in ((models, True), (terrains, False)):
                for name, xyz in kinds(random):
                    with self.subTest(name, seed=seed):
                        data = cloud(xyz, v=np.ones(len(xyz)))
                        advice = self.advice(make(CLOUGH_TOCHER, data, OutputType="Sites"))
                        self.assertEqual("Bounded Kriging 3D" in advice, expected)
                        advice = self.advice(probing(
                            CLOUGH_TOCHER, cloud(sites(9), v=np.ones(9)), xyz))
                        self.assertEqual("Bounded Kriging 3D" in advice, expected)

    def test_a_sphere_without_arrays(self):
        sphere = simple.PassArrays(Input=simple.Sphere(), PointDataArrays=[])
        self.assertIn("Bounded Kriging 3D", self.advice(FILTERS[1](Input=sphere)))

    def test_a_volume_is_sent_to_the_tricubic(self):
        self.assertRefused(simple.DiagonalMonotoneSibson(Input=simple.Wavelet()),
                           "Bounded Tricubic")


class Result(support.TestCase):
    def result(self, proxy):
        with support.messages():
            proxy.UpdatePipeline()
        proxy.SMProxy.UpdatePropertyInformation()
        return json.loads(proxy.SMProxy.GetProperty("Result").GetElement(0))

    def test_it_has_the_proof_or_the_error(self):
        name = 'a "<b>\\'
        proxy = CLOUGH_TOCHER(Input=support.source(cloud(sites(9), **{name: np.arange(9.0)})))
        [found] = self.result(proxy)["arrays"]
        lines = {label: "".join(term[1] for term in terms) for label, terms in found["lines"]}
        self.assertEqual((found["name"], lines["Proven"], lines["Sites"]),
                         (name, "at least 0", "9 used"))
        proxy.LowerBound = 3
        refused = self.result(proxy)
        self.assertIn(["set", "OutOfRange", "Clamp Data"], refused["error"])
        self.assertEqual(refused["arrays"], [])


if __name__ == "__main__":
    support.main()
