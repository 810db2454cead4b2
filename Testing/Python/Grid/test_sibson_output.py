"""DiagonalMonotoneSibson: each kind of output, and ParaView's own filters on it."""

import resource
import tempfile

import numpy as np
from paraview import simple, smtrace
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import VTK_BEZIER_TRIANGLE

import support
from grids import climbing, image, pixels, positions, rectilinear, sibson
from support import array, report

Z = climbing(5, 6)
UNEVEN = [0, 0.3, 1, 3, 3.5, 5], [0, 2, 2.5, 3, 4]


def probe(grid, at, **settings):
    return sibson(grid, OutputType="Probe", Probe=support.source(support.cloud(at)), **settings)


class Outputs(support.TestCase):
    def test_surface_is_watertight_through_the_data(self):
        data = self.clean(sibson(image(Z), Refinement=4))
        self.assertEqual(data.GetNumberOfPoints(), 17 * 21)
        np.testing.assert_array_equal(array(data, "z").reshape(17, 21)[::4, ::4], Z)
        corners = support.triangles(data)
        edges = np.sort(np.stack([corners, np.roll(corners, 1, 1)], -1).reshape(-1, 2), 1)
        uses = np.unique(edges, axis=0, return_counts=True)[1]
        self.assertEqual((np.sum(uses == 1), uses.max()), (2 * (16 + 20), 2))

    def test_the_summary_does_not_show_the_rounding_allowance(self):
        surface = self.clean(sibson(image([[0, 2, 2.5], [1, 1.5, 4]])))
        self.assertLess(support.report(surface, "CertifiedRange")[0], 0)
        self.assertIn("ranging from 0 to 4;", support.report(surface, "Summary"))
        beyond = self.clean(sibson(image([[-2e-11, 2, 2.5], [1, 1.5, 4]])))
        self.assertIn("ranging from -2e-11 to 4;", support.report(beyond, "Summary"))

    def test_contours_of_a_strict_surface_are_never_closed(self):
        def closed(**settings):
            surface = sibson(image(climbing(8, 8)), Refinement=6, **settings)
            lines = self.clean(simple.Contour(Input=surface, ContourBy=["POINTS", "z"],
                                              Isosurfaces=list(np.linspace(0.1, 4, 60))))
            pieces = self.clean(simple.Connectivity(Input=support.source(lines)))
            x, y, _ = support.points(pieces).T
            region = array(pieces, "RegionId")
            return len(set(region) - set(region[(x == 0) | (x == 7) | (y == 0) | (y == 7)]))

        self.assertEqual(closed(Strict=1), 0)
        self.assertGreater(closed(Direction="None"), 0)

    def test_image_agrees_with_probe(self):
        for grid in image(Z, first=(3, -2, 1)), rectilinear(*UNEVEN, Z):
            for gradient in 0, 1:
                data = self.clean(
                    sibson(grid, OutputType="Image", Refinement=5, ComputeGradient=gradient))
                self.assertEqual((data.GetClassName(), data.GetDimensions()),
                                 ("vtkImageData", (26, 21, 1)))
                probed = self.clean(probe(grid, positions(data)))
                np.testing.assert_allclose(array(data, "z"), array(probed, "z"), equal_nan=False)

    def test_a_part_of_the_image_is_that_part_of_the_whole(self):
        for grid in image(Z), rectilinear(*UNEVEN, Z):
            whole = pixels(self.clean(sibson(grid, OutputType="Image", Refinement=5)))
            algorithm = sibson(grid, OutputType="Image", Refinement=5).GetClientSideObject()
            algorithm.UpdateExtent([7, 18, 4, 20, 0, 0])
            part = algorithm.GetOutputDataObject(0)
            self.assertEqual(part.GetExtent(), (7, 18, 4, 20, 0, 0))
            np.testing.assert_array_equal(pixels(part), whole[4:, 7:19])

    def test_pieces_asked_of_one_process_add_up(self):
        layer = simple.Wavelet(WholeExtent=[-6, 6, -5, 5, 0, 0])
        proxy = sibson(layer, Scalars=["POINTS", "RTData"], Refinement=2)
        whole = set(map(tuple, support.points(self.clean(proxy))))
        algorithm, points, cells = proxy.GetClientSideObject(), set(), 0
        for piece in range(3):
            algorithm.Modified()
            algorithm.UpdatePiece(piece, 3, 0)
            points |= set(map(tuple, support.points(algorithm.GetOutputDataObject(0))))
            cells += algorithm.GetOutputDataObject(0).GetNumberOfCells()
        self.assertEqual((points, cells), (whole, 12 * 10 * 8))

    def test_gradients_are_those_of_the_values_and_continuous(self):
        grid = rectilinear(*UNEVEN, Z)
        at = np.random.default_rng(3).uniform(0.01, 3.99, (200, 2))
        at[:50, 0], at[50:100, 1] = 3, 2.5  # on grid lines
        gradients = array(self.clean(probe(grid, at, ComputeGradient=1)), "z_Gradient")
        for axis, step in enumerate(1e-7 * np.eye(2)):
            before, here, after = (array(self.clean(probe(grid, at + k * step)), "z")
                                   for k in (-1, 0, 1))
            for difference in here - before, after - here:
                np.testing.assert_allclose(difference / 1e-7, gradients[:, axis], atol=1e-4)

    def test_probe_borders_rims_and_reference(self):
        z = Z.copy()
        z[2, 2] = np.nan
        grid = image(z, spacing=(0.1, 0.7, 1), origin=(0.3, 0.1, 0))
        for kind in np.float64, np.float32:
            at = np.vstack([positions(grid), [[0.2999, 1, 0], [np.nan, 1, 0]]]).astype(kind)
            points = support.cloud(at, z=np.append(Z.ravel() + 0.5, [0, 0]))
            data = self.clean(sibson(grid, OutputType="Probe", Probe=support.source(points)))
            expected = np.append(z.ravel(), [np.nan, np.nan])
            np.testing.assert_allclose(array(data, "z"), expected, atol=100 * np.finfo(kind).eps)
            np.testing.assert_array_equal(array(data, "vtkValidPointMask"), ~np.isnan(expected))
            np.testing.assert_array_equal(array(data, "z_Reference"), array(points, "z"))
            self.assertAlmostEqual(report(data, "ProbeRMSE"), 0.5, 5)

    def test_an_image_as_the_probe(self):
        target = image(np.zeros((9, 30)), first=(40, 0, 0), spacing=(0.1, 0.5, 1),
                       origin=(-4, 0, 0))
        data = self.clean(sibson(image(Z), OutputType="Probe", Probe=support.source(target)))
        self.assertEqual(data.GetExtent(), target.GetExtent())
        np.testing.assert_allclose(pixels(data)[::2, ::10], Z[:, :3])

    def test_paraview_evaluates_bezier_cells_as_we_do(self):
        for grid, even in (image(Z, spacing=(-1, 2, 1)), True), (rectilinear(*UNEVEN, Z), False):
            data = self.clean(sibson(grid, OutputType="Bezier Cells", ComputeGradient=even))
            self.assertEqual(data.GetNumberOfCells(), 4 * 20)
            self.assertEqual(data.GetNumberOfPoints(), (31 * 25 + 1) // 2)
            at, gradients = [], []
            for index in range(data.GetNumberOfCells()):
                cell = data.GetCell(index)
                self.assertEqual(cell.GetCellType(), VTK_BEZIER_TRIANGLE)
                point, weights = [0.0] * 3, [0.0] * 10
                cell.EvaluateLocation(reference(0), [0.15, 0.55, 0], point, weights)
                at.append(point)
                if even:
                    ids = [cell.GetPointId(k) for k in range(10)]
                    gradients.append(weights @ array(data, "z_Gradient")[ids])
            ours = self.clean(probe(grid, np.array(at), ComputeGradient=1))
            np.testing.assert_allclose(np.array(at)[:, 2], array(ours, "z"), rtol=0, atol=1e-13)
            if even:
                np.testing.assert_allclose(gradients, array(ours, "z_Gradient"), atol=1e-12)
        self.assertRefused(sibson(grid, OutputType="Bezier Cells", ComputeGradient=1), "unevenly")

    def test_sites_show_what_was_limited(self):
        free = self.clean(sibson(image(Z), OutputType="Sites", Direction="None"))
        data = self.clean(sibson(image(Z), OutputType="Sites"))
        np.testing.assert_array_equal(array(data, "z"), Z.ravel())
        np.testing.assert_allclose(array(free, "z_Gradient")[:, 0],
                                   np.gradient(Z, axis=1, edge_order=2).ravel())
        changed = (array(data, "z_Gradient") != array(free, "z_Gradient")).any(1)
        np.testing.assert_array_equal(array(data, "Limited"), changed)
        self.assertTrue(0 < report(data, "LimitedSites") == changed.sum())

    def test_paraview_filters_and_writers_take_the_outputs(self):
        plane = image(np.add.outer(np.arange(5.0), np.arange(5.0)))
        for kind, suffix in (("Surface", "vtp"), ("Image", "vti"), ("Bezier Cells", "vtu"),
                             ("Sites", "vtp")):
            with self.subTest(kind), tempfile.TemporaryDirectory() as folder:
                proxy = sibson(plane, OutputType=kind, Refinement=3, HeightScale=0)
                lines = self.clean(
                    simple.Contour(Input=proxy, ContourBy=["POINTS", "z"], Isosurfaces=[2.4]))
                np.testing.assert_allclose(support.points(lines).sum(1), 2.4, rtol=1e-6)
                half = simple.Clip(Input=proxy, ClipType="Scalar", Scalars=["POINTS", "z"],
                                   Value=3.1)
                total = self.clean(simple.IntegrateVariables(Input=half))
                area = total.GetCellData().GetArray("Area").GetValue(0)
                self.assertAlmostEqual(area, 3.1 ** 2 / 2, 5)
                total = self.clean(simple.IntegrateVariables(Input=proxy))
                self.assertAlmostEqual(array(total, "z")[0], 64, 9)
                simple.SaveData(f"{folder}/a.{suffix}", proxy, DataMode="Binary")
                saved = self.clean(simple.OpenDataFile(f"{folder}/a.{suffix}"))
                np.testing.assert_array_equal(array(saved, "z"), array(self.clean(proxy), "z"))
                self.assertIn("monotone along +X+Y", report(saved, "Summary"))

    def test_a_large_image_needs_little_more_than_itself(self):
        proxy = sibson(image(climbing(501, 501)), OutputType="Image", Refinement=16)
        before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        count = self.clean(proxy).GetNumberOfPoints()
        growth = 1024 * (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before)
        self.assertEqual(count, 8001 ** 2)
        self.assertLess(growth, 1.05 * 9 * count)
        simple.Delete(proxy)


class Sessions(support.TestCase):
    def test_a_trace_replays_and_a_state_reloads(self):
        simple.ResetSession()
        layer = simple.Wavelet(WholeExtent=[0, 6, 0, 5, 0, 0])
        proxy = simple.DiagonalMonotoneSibson(Input=layer, registrationName="smooth")
        self.assertEqual((proxy.Direction, proxy.GradientMethod, proxy.Lambda, proxy.Strict),
                         ("Automatic", "Automatic", 2 / 3, 0))
        proxy.Direction, proxy.UpperBoundMode, proxy.Refinement = "None", "Data Range", 3
        expected = support.points(self.clean(proxy))
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveState(f"{folder}/a.pvsm")
            config = smtrace.start_trace()
            config.SetPropertiesToTraceOnCreate(config.RECORD_MODIFIED_PROPERTIES)
            smtrace.RegisterPipelineProxy(proxy).finalize()
            trace = smtrace.stop_trace()
            simple.Delete(proxy)
            exec(trace, {})
            replayed = self.clean(simple.FindSource("smooth"))
            np.testing.assert_array_equal(support.points(replayed), expected)
            simple.ResetSession()
            simple.LoadState(f"{folder}/a.pvsm")
            reloaded = self.clean(simple.FindSource("smooth"))
            np.testing.assert_array_equal(support.points(reloaded), expected)


if __name__ == "__main__":
    support.main()
