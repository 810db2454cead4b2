"""BoundedMinimumCurvature in the pipeline. Testing/Core/Curvature has its mathematics."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCellArray
from vtkmodules.vtkCommonSystem import vtkTimerLog

import scattered
import support
from projections import DEGREES, XY, in_crs, mercator, survey
from scattered import flat_area, loops, open_edges, polylines, sites
from support import array, cloud, report

CURVATURE = simple.BoundedMinimumCurvature
SITES = sites(60)
X, Y = SITES.T
FAULT = [[0.5, -1], [0.5, 2]]


def stepped(xy):
    return 1 + xy[:, 1] + 2 * (xy[:, 0] >= 0.5)


def make(data, **properties):
    """Lines are given as data sets. A coarse mesh keeps the tests quick."""
    for name in {"Faults", "BreakLines", "Boundary", "Probe"} & properties.keys():
        properties[name] = support.source(properties[name])
    return scattered.make(CURVATURE, data, **{"MeshSize": 0.12, **properties})


def faulted(**properties):
    return make(cloud(SITES, v=stepped(SITES)), Faults=polylines(FAULT), **properties)


def centres(surface):
    return support.points(surface)[support.triangles(surface)].mean(axis=1)


class Outputs(scattered.TestCase):
    def test_the_fit_is_kept_while_only_the_output_changes(self):
        proxy = make(cloud(SITES, v=stepped(SITES)), Faults=polylines(FAULT), Noise="None")

        def solves(**changes):
            for name, value in changes.items():
                setattr(proxy, name, value)
            vtkTimerLog.SetMaxEntries(10000)
            vtkTimerLog.ResetLog()
            self.assertGreater(self.clean(proxy).GetNumberOfCells(), 0)
            return "BoundedSurfaces: Solving" in map(vtkTimerLog.GetEventString,
                                                     range(vtkTimerLog.GetNumberOfEvents()))

        self.assertTrue(solves())
        for changes in (dict(Refinement=2), dict(HeightMode="Relief"), dict(OutputType="Sites"),
                        dict(OutputType="Image", ComputeGradient=1)):
            self.assertFalse(solves(**changes), changes)
        for changes in (dict(MeshSize=0.2), dict(Tension="None"), dict(Domain="Convex Hull"),
                        dict(Faults=support.source(polylines([[0.51, -1], [0.5, 2]]))),
                        dict(UpperBoundMode="Constant", UpperBound=5), dict(UpperBound=6),
                        dict(Input=support.source(cloud(SITES, v=stepped(SITES) + 1)))):
            self.assertTrue(solves(**changes), changes)

    def test_each_side_of_a_fault_has_its_own_vertices_and_contours_stop(self):
        proxy = faulted(Refinement=2)
        surface = self.clean(proxy)
        self.assertClose(flat_area(surface), 1)
        self.assertClose(array(surface, "v")[support.triangles(surface)].mean(axis=1),
                         stepped(centres(surface)), 1e-5)
        ends = support.points(surface)[open_edges(surface), :2]
        self.assertClose(np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1).sum(), 4 + 2, 1e-6)
        within_the_throw = simple.Contour(Input=proxy, ContourBy=["POINTS", "v"], Isosurfaces=[2.5])
        self.assertEqual(self.clean(within_the_throw).GetNumberOfPoints(), 0)

    def test_pixels_and_probes_on_a_fault_take_its_east_side(self):
        at = scattered.lattice(11)[:, ::-1]
        image = self.clean(faulted(OutputType="Image", ImageDimensions=[11, 11]))
        self.assertClose(array(image, "v"), stepped(at), 1e-5)
        probed = self.clean(faulted(OutputType="Probe", Probe=cloud(at), ComputeGradient=1))
        self.assertClose(array(probed, "v"), stepped(at), 1e-5)
        self.assertClose(array(probed, "v_Gradient") - [0, 1, 0], 0, 1e-4)

    def test_bezier_cells_hold_a_bent_break_line(self):
        line = np.array([[0.1, 0.2, 3], [0.5, 0.5, 3], [0.9, 0.3, 3]])
        cells = self.clean(make(cloud(SITES, v=X * Y), BreakLines=polylines(line),
                                OutputType="Bezier Cells"))
        x, y, z = support.points(cells).T
        on_line = (x > 0.1) & (x < 0.9) & (abs(y - np.interp(x, *line.T[:2])) < 1e-12)
        self.assertGreater(on_line.sum(), 30)
        self.assertClose(z[on_line], 3)

    def test_sites_carry_the_residuals(self):
        noise = np.random.default_rng(0).normal(0, 0.1, 60)
        result = self.clean(make(cloud(SITES, v=stepped(SITES) + noise), Faults=polylines(FAULT),
                                 OutputType="Sites", CrossValidate=1))
        self.assertEqual(result.GetNumberOfPoints(), 60)
        rmse = np.sqrt(np.mean(array(result, "Residual") ** 2))
        self.assertClose(report(result, "CrossValidationRMSE"), rmse)
        self.assertClose([rmse, report(result, "FittedNoise")], 0.1, 0.03)
        self.assertLess(report(result, "DataRMSE"), rmse)

    def test_the_report(self):
        result = self.clean(make(cloud(SITES, v=2 * X - Y + 1), Noise="None", Refinement=1,
                                 Faults=polylines([[0.3, 0.5], [0.3, 0.998]]), Tension="Constant",
                                 TensionLength=0.25, MonotoneX="Increasing",
                                 MonotoneY="Decreasing"))
        figures = ("MonotoneVerified", "CertifiedSlope", "FittedNoise", "FittedTensionLength",
                   "DataRMSE")
        self.assertClose([report(result, name) for name in figures], [1, 1, 0, 0.25, 0], 1e-4)
        for phrase in ("through 60 sites, proven at least 0 and never falling along x and never "
                       "rising along y", "1 loose end joined", "(0.3, 0.998)"):
            self.assertIn(phrase, report(result, "Summary"))

    def test_stacked_layers_are_faulted_together_and_never_cross(self):
        thickness = np.where(X < 0.5, 1, np.maximum(0, Y - 0.5))
        base = stepped(SITES) - thickness
        base[10:14] = np.nan
        surface = self.clean(make(cloud(SITES, v=stepped(SITES), base=base), ExtraArrays=["base"],
                                  Stacking=1, Faults=polylines(FAULT), Refinement=2))
        found = (array(surface, "v") - array(surface, "base"))[support.triangles(surface)]
        self.assertGreaterEqual(found.min(), 0)
        west = centres(surface)[:, 0] < 0.5
        self.assertClose(found[west], 1, 0.05)
        self.assertLess(found[~west].max(), 0.6)


class Inputs(scattered.TestCase):
    def test_a_break_lines_array_comes_before_its_z(self):
        ends = [[0.2, 0.5, 5], [0.8, 0.5, 5]]
        settings = dict(OutputType="Probe", Probe=cloud([[0.35, 0.5]]), ExtraArrays=["w"],
                        Noise="Constant", NoiseLevel=1)
        data = cloud(SITES, v=X, w=Y)
        result = self.clean(make(data, BreakLines=polylines(ends), **settings))
        self.assertClose([array(result, "v")[0], array(result, "w")[0]], [5, 0.5], 1e-6)
        named = support.add_arrays(polylines(ends), v=np.array([-1.0, 3]), w=np.array([7.0, 7]))
        result = self.clean(make(data, BreakLines=named, **settings))
        self.assertClose([array(result, "v")[0], array(result, "w")[0]], [0, 7])

    def test_a_polygon_is_a_closed_fault_whatever_its_z(self):
        square = cloud([[0.2, 0.2, 9], [0.8, 0.2, np.nan], [0.8, 0.8, 9], [0.2, 0.8, 9]])
        polygons = vtkCellArray()
        polygons.InsertNextCell(4, range(4))
        square.SetPolys(polygons)
        inside = (abs(SITES - 0.5).max(axis=1) < 0.3).astype(float)
        surface = self.clean(make(cloud(SITES, v=inside), Faults=square, Refinement=1))
        self.assertClose(array(surface, "v").round(), array(surface, "v"), 1e-6)
        ends = support.points(surface)[open_edges(surface), :2]
        self.assertClose(np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1).sum(), 4 + 4.8, 1e-6)

    def test_a_shore(self):
        lake = loops([[0.1, 0.1], [0.9, 0.2], [0.5, 0.5], [0.8, 0.9], [0.1, 0.8]])
        surface = self.clean(make(cloud(SITES, v=1 + X), Domain="Boundary", Boundary=lake,
                                  BoundaryValueMode="Constant", BoundaryValue=0.25, Refinement=3))
        on_shore = np.zeros(surface.GetNumberOfPoints(), bool)
        on_shore[open_edges(surface)] = True
        self.assertClose(array(surface, "v")[on_shore], 0.25)
        self.assertGreater(array(surface, "v").max(), 1)

    def test_lines_in_another_crs_are_converted(self):
        data = support.add_arrays(survey(), v=1.0 * (XY[:, 0] > mercator([[6, 50]])[0, 0]))
        at = mercator([[5.999, 50], [6.001, 50], [6.5, 49.5]])
        result = self.clean(make(
            data, OutputType="Probe", Probe=cloud(at), MeshSize=30000,
            Faults=in_crs(polylines([[6, 40], [6, 60]]), DEGREES),
            BreakLines=in_crs(polylines([[6.4, 49.5, 1.001], [6.6, 49.5, 1.001]]), DEGREES)))
        self.assertClose(array(result, "v")[:2], [0, 1], 0.01)
        self.assertClose(array(result, "v")[2], 1.001)

    def test_break_lines_without_values_get_advice(self):
        with support.messages() as window:
            support.output(make(cloud(SITES, v=100 + X), BreakLines=polylines(FAULT)))
        self.assertIn("connect them as Faults", window.GetOutput())

    def test_refusals(self):
        for phrase, properties in [
                ("no lines or polygons", dict(Faults=cloud(FAULT))),
                ("not finite", dict(BreakLines=polylines([[0, 0, 1], [1, 1, np.nan]]))),
                ("Set Domain to Boundary", dict(BoundaryValueMode="Constant")),
                ("No site lies", dict(Domain="Boundary", Boundary=loops([[5, 5], [6, 5], [5, 6]]))),
                ("TensionLength", dict(Tension="Constant", TensionLength=0)),
                ("SnapTolerance", dict(SnapTolerance=np.nan)),
                ("Raise MeshSize", dict(MeshSize=1e-9)),
                ("MemoryLimit", dict(MeshSize=0.005, MemoryLimit=0.1))]:
            with self.subTest(phrase):
                self.assertRefused(make(cloud(SITES, v=X), **properties), phrase)

    def test_progress_and_abort(self):
        proxy = faulted(Refinement=1)
        algorithm, seen = proxy.GetClientSideObject(), []

        def stop_while_choosing(*_):
            seen.append(algorithm.GetProgressText())
            if seen[-1] == "Finding the noise and the tension":
                algorithm.SetAbortExecuteAndUpdateTime()

        algorithm.AddObserver("ProgressEvent", stop_while_choosing)
        self.assertEqual(self.clean(proxy).GetNumberOfPoints(), 0)
        self.assertIn("Meshing", seen)
        self.assertNotIn("Solving", seen)


class NoiseAndAdvice(scattered.TestCase):
    SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    LAKE = 1.02 * SQUARE - 0.01
    SHORE = dict(Domain="Boundary", BoundaryValueMode="Constant", BoundaryValue=0)
    DATA_RANGE = dict(LowerBoundMode="Data Range", UpperBoundMode="Data Range")

    def result(self, values, xy=SITES, **properties):
        """The output, with whatever advice."""
        with support.messages() as window:
            result = support.output(make(cloud(xy, v=values), **properties))
        self.assertNotIn("ERROR", window.GetOutput())
        return result

    def test_a_flooded_quarry_is_advised_to_keep_the_range(self):
        quarry = dict(Boundary=loops(self.LAKE), **self.SHORE)
        depths = np.full(60, 10.0)
        self.assertRegex(report(self.result(depths, Tension="None", **quarry), "Advice"),
                         r"well beyond the data's range: it reaches \d\d.* near \(.*Data Range")
        self.clean(make(cloud(SITES, v=depths), Tension="None", **quarry, **self.DATA_RANGE))

    def test_three_wells_that_tilt_their_block_get_advice(self):
        xy = np.vstack([SITES[X < 0.6], [[0.8, 0.5], [0.805, 0.51], [0.81, 0.5]]])
        tops = 1000 + 20 * xy[:, 1] + np.sin(11 * xy[:, 0]) + 20 * (xy[:, 0] > 0.6)
        tops[-2] += 2
        block = dict(Faults=polylines([[0.62, -1], [0.62, 2]]), Noise="None", Tension="None")
        self.assertIn("well beyond", report(self.result(tops, xy, **block), "Advice"))
        self.clean(make(cloud(xy, v=tops), **block, **self.DATA_RANGE))

    def test_one_wild_value_is_named(self):
        values = np.where(np.arange(60) == 7, 100.0, 10)
        self.assertIn(f"The value 100 at ({X[7]:.6f}"[:-3], report(self.result(values), "Advice"))

    def test_dips_against_a_direction_count_as_noise(self):
        values = 50 + 30 * X + 10 * Y + 5 * np.sin(10 * X)
        result = self.clean(make(cloud(SITES, v=values), MonotoneX="Increasing"))
        self.assertLess(report(result, "DataRMSE"), 1.2 * report(result, "FittedNoise"))
        self.assertLess(array(result, "v").max(), values.max() + 2)

    def test_the_wrong_direction_gets_advice(self):
        result = self.result(X + 0.1 * Y, MonotoneX="Decreasing")
        self.assertIn("The data go against MonotoneX", report(result, "Advice"))
        self.assertClose(report(result, "FittedNoise") / report(result, "DataRMSE"), 1, 0.2)

    def test_a_steep_bank_does_not_pass_for_noise(self):
        depths = 1 + 3 * np.sin(np.pi * X) * np.sin(np.pi * Y)
        result = self.result(depths, Boundary=loops(self.LAKE), **self.SHORE)
        self.assertLess(report(result, "FittedNoise"), 0.05)

    def test_a_ditch_that_raises_the_noise_gets_advice_that_works(self):
        levels = 100 + 5 * X + np.sin(6 * Y)
        ditch = polylines([[0.1, 0.5, 95], [0.5, 0.55, 96], [0.9, 0.5, 97]])
        self.assertRegex(report(self.result(levels, BreakLines=ditch), "Advice"),
                         r"noise was raised .* the one at \(.*Data Range")
        result = self.clean(make(cloud(SITES, v=levels), BreakLines=ditch, **self.DATA_RANGE))
        self.assertLess(report(result, "FittedNoise"), 0.05)
        self.assertLess(report(result, "DataRMSE"), 0.05)

    def test_a_site_that_contradicts_a_line_does_not_swing_the_map(self):
        result = self.result(X, BreakLines=polylines([[0.2, 0.5, 5], [0.8, 0.5, 5]]))
        self.assertLess(array(result, "v").max(), 6)

    def test_a_pond_without_soundings_is_named(self):
        lakes = loops(self.LAKE, 0.3 * self.SQUARE + [2, 0])
        result = self.result(X * (1 - X) * Y * (1 - Y), Boundary=lakes, **self.SHORE)
        self.assertRegex(report(result, "Advice"), r"No site lies in 1 of the parts .* at \(2\.")

    def test_a_boundary_without_effect_gets_advice(self):
        self.assertIn("Set Domain to Boundary",
                      report(self.result(X, Boundary=loops(self.LAKE)), "Advice"))

    def test_a_ring_is_closed_to_within_rounding(self):
        def ring(gap):
            line = polylines(np.vstack([self.SQUARE, [[gap, -gap]]]))
            return make(cloud(SITES, v=X), Domain="Boundary", Boundary=line)

        self.assertClose(flat_area(self.clean(ring(1e-14))), 1, 1e-6)
        self.assertRefused(ring(1e-3), "not closed")


if __name__ == "__main__":
    support.main()
