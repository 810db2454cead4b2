"""The kriging filter. Its mathematics is tested in Testing/Core."""

import numpy as np
from paraview import simple
from scipy.spatial import ConvexHull
from scipy.spatial.distance import cdist
from vtkmodules.vtkCommonCore import vtkCommand
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import scattered
import support
from scattered import UNBOUNDED, make, probing, rain

KRIGING = simple.BoundedKriging
XY = np.random.default_rng(3).random((60, 2))
RAIN = support.cloud(XY, v=rain(XY))
AT = scattered.lattice(30)
FIXED = dict(Smoothness="1.5", Range=0.4, Anisotropy="None")


def stages(proxy):
    """The names of the stages that an update goes through."""
    seen = set()
    algorithm = proxy.GetClientSideObject()
    tag = algorithm.AddObserver(vtkCommand.ProgressEvent,
                                lambda *_: seen.add(algorithm.GetProgressText()))
    proxy.UpdatePipeline()
    algorithm.RemoveObserver(tag)
    return seen


class Kriging(scattered.TestCase):
    def test_the_defaults_keep_the_sign_and_fill_the_output(self):
        wide = 3 * AT - 1
        above = self.values(KRIGING, XY, rain(XY), wide)
        self.assertEqual(above.min(), 0)
        self.assertLess(self.values(KRIGING, XY, rain(XY), wide, **UNBOUNDED).min(), -0.01)
        self.assertClose(self.values(KRIGING, XY, -rain(XY), wide), -above, 1e-9)
        mixed = self.clean(make(KRIGING, support.cloud(XY, v=rain(XY) - 0.1)))
        self.assertIn("no bounds", support.report(mixed, "Summary"))

    def test_the_report_counts_data_and_names_the_model(self):
        xy, v = np.vstack([XY, XY[:2], [[0.5, 0.5]]]), np.r_[rain(XY), 0, 0, np.nan]
        result = self.clean(make(
            KRIGING, support.cloud(xy, v=v), OutputType="Sites", Smoothness="2.5", Range=0.3,
            Noise="Constant", NoiseLevel=0.1, Anisotropy="Constant", AnisotropyRatio=2,
            AnisotropyAngle=30, Sill=0.2))
        expected = dict(SiteCount=60, MergedSites=2, SkippedSites=1, KrigingSmoothness=2.5,
                        KrigingRange=0.3, KrigingNoise=0.1, KrigingAnisotropyRatio=2,
                        KrigingAnisotropyAngle=30, KrigingSill=0.2, KrigingRegionalSill=0,
                        KrigingTrend=(0, 0))
        self.assertEqual({name: support.report(result, name) for name in expected}, expected)
        at = support.points(result)
        data = [np.nanmean(v[(xy == point[:2]).all(axis=1)]) for point in at]
        self.assertEqual(len(at), 60)
        self.assertClose(at[:, 2], support.array(result, "v"))
        self.assertClose(support.report(result, "DataRMSE"),
                         np.sqrt(np.mean((at[:, 2] - data) ** 2)))

    def test_a_typed_model_is_textbook_kriging(self):
        v = scattered.bowl(XY) + rain(XY)

        def covariance(a, b):
            return 0.6 * np.exp(-cdist(a, b) / 0.25) + 0.3 * np.exp(-cdist(a, b) / 2)
        for trend, terms in ("None", 1), ("Plane", 3):
            basis, wanted = (np.c_[np.ones(len(p)), p][:, :terms] for p in (XY, AT))
            system = np.block([[covariance(XY, XY) + 0.04 * np.eye(len(XY)), basis],
                               [basis.T, np.zeros((terms, terms))]])
            right = np.r_[covariance(XY, AT), wanted.T]
            weights = np.linalg.solve(system, right)
            variance = 0.9 - (weights * right).sum(axis=0)
            result = self.clean(probing(
                KRIGING, support.cloud(XY, v=v), AT, Smoothness="0.5", Range=0.25, Sill=0.6,
                RegionalSill=0.3, RegionalRange=2, Noise="Constant", NoiseLevel=0.2, Trend=trend,
                Anisotropy="None", ComputeStandardError=1, ComputeReadingError=1))
            self.assertClose(support.array(result, "v"), v @ weights[:len(XY)], 0.02 * v.std())
            self.assertClose(support.array(result, "v_StandardError") ** 2, variance, 1e-8)
            self.assertClose(support.array(result, "v_ReadingError") ** 2, variance + 0.04, 1e-8)
            slopes = np.linalg.solve(system, np.r_[v, np.zeros(terms)])[len(XY) + 1:]
            self.assertClose(support.report(result, "KrigingTrend")[:terms - 1], slopes, 1e-7)

    def test_mesh_error_is_near_the_worst_difference_from_textbook_kriging(self):
        at, count = scattered.lattice(300), len(XY)
        system = np.block([[np.exp(-cdist(XY, XY) / 0.4) + 0.01 * np.eye(count),
                            np.ones((count, 1))], [np.ones(count), 0]])
        weights = np.linalg.solve(system, np.r_[rain(XY), 0])
        field = np.exp(-cdist(at, XY) / 0.4) @ weights[:count] + weights[count]
        result = self.clean(probing(KRIGING, RAIN, at, Smoothness="0.5", Range=0.4, Sill=1,
                                    Noise="Constant", NoiseLevel=0.1, Anisotropy="None",
                                    **UNBOUNDED))
        worst = np.abs(support.array(result, "v") - field).max()
        self.assertClose(support.report(result, "MeshError") / worst, 1, 0.35)

    def test_meuse_is_one_map_in_any_units(self):
        table = np.loadtxt(support.ROOT / "Data/meuse_zinc.csv", delimiter=",", skiprows=1)
        xy, zinc = table[:, :2], table[:, 2]
        at = xy.min(axis=0) + AT * np.ptp(xy, axis=0)
        metres = self.values(KRIGING, xy, zinc, at)
        self.assertLess(metres.max(), 1.05 * zinc.max())
        self.assertClose(self.values(KRIGING, (xy + 1) / 1000, zinc, (at + 1) / 1000), metres,
                         0.01 * np.ptp(zinc))

    def test_without_noise_it_passes_through_the_data_in_every_domain(self):
        v = np.random.default_rng(0).random(len(XY))
        square = support.source(scattered.loops(np.array([[-1, 0], [2, -1], [1, 1], [0, 2]])))
        for domain in ("Whole Output", "Convex Hull", "Bounding Box", "Boundary"):
            self.assertClose(self.values(KRIGING, XY, v, XY, Noise="None", Domain=domain,
                                         Boundary=square), v, 1e-9)

    def test_domains_have_their_areas_and_share_the_map(self):
        ring = np.array([[0.1, 0.1], [0.9, 0.2], [0.8, 0.9], [0.15, 0.8]])
        hole = 0.5 + 0.3 * (ring - 0.5)
        triangles = self.clean(make(scattered.CLOUGH_TOCHER, RAIN, OutputType="Sites",
                                    HeightScale=0, MaxEdgeLength=0.25))
        whole = self.values(KRIGING, XY, rain(XY), AT, **FIXED)
        for data, settings, area in [
                (RAIN, dict(Domain="Convex Hull"), ConvexHull(XY).volume),
                (RAIN, dict(Domain="Bounding Box", Margin=0.5), 4 * np.ptp(XY, axis=0).prod()),
                (RAIN, dict(Domain="Boundary",
                            Boundary=support.source(scattered.loops(ring, hole))),
                 0.91 * ConvexHull(ring).volume),
                (RAIN, dict(Domain="Convex Hull", MaxEdgeLength=0.25),
                 scattered.flat_area(triangles)),
                (triangles, dict(Domain="Input Triangles"), scattered.flat_area(triangles))]:
            with self.subTest(settings):
                surface = self.clean(make(KRIGING, data, Refinement=1, **settings, **FIXED))
                self.assertClose(scattered.flat_area(surface), area)
                part = support.array(
                    self.clean(probing(KRIGING, data, AT, **settings, **FIXED)), "v")
                self.assertLess(np.nanmax(np.abs(part - whole)), 0.01)

    def test_curved_bounds_hold(self):
        floor = 0.3 * XY[:, 0] ** 2
        data = support.cloud(XY, v=floor + rain(XY), floor=floor, top=floor + 1)
        surface = self.clean(make(KRIGING, data, LowerBoundMode="Expression",
                                  LowerExpression="0.3*x^2", Refinement=2))
        clearance = support.array(surface, "v") - 0.3 * support.points(surface)[:, 0] ** 2
        self.assertClose(clearance.min(), 0)
        result = self.clean(probing(
            KRIGING, data, np.vstack([XY, AT]), LowerBoundMode="Array", UpperBoundMode="Array",
            LowerArray=["POINTS", "floor"], UpperArray=["POINTS", "top"]))
        low, v, high = (support.array(result, "v" + end)
                        for end in ("_LowerBound", "", "_UpperBound"))
        self.assertClose(low[:len(XY)], floor, 1e-9)
        self.assertTrue(np.all((low <= v) & (v <= high)))

    def test_each_output_has_standard_errors(self):
        data = support.cloud(XY, v=rain(XY), w=10 * rain(XY))
        settings = dict(ComputeStandardError=1, Noise="None", **FIXED)
        for kind in ("Surface", "Image", "Sites", "Bezier Cells"):
            extra = ["w"] * (kind != "Bezier Cells")
            result = self.clean(make(KRIGING, data, OutputType=kind, Refinement=1,
                                     ImageDimensions=[23, 17], ExtraArrays=extra, **settings))
            errors = support.array(result, "v_StandardError")
            at = np.array([result.GetPoint(i)[:2] for i in range(0, len(errors), 7)])
            probed = self.clean(probing(KRIGING, data, at, **settings))
            self.assertClose(errors[::7], support.array(probed, "v_StandardError"), 1e-6)
            self.assertEqual(errors.max() < 1e-4, kind == "Sites")
            if extra:
                self.assertClose(support.array(result, "w_StandardError"), 10 * errors, 1e-5)

    def test_cross_validation_equals_leaving_out(self):
        settings = dict(Noise="None", **FIXED, **UNBOUNDED)
        result = self.clean(make(KRIGING, RAIN, OutputType="Sites", CrossValidate=1, **settings))
        xy, residuals = support.points(result)[:, :2], support.array(result, "Residual")
        self.assertClose(support.report(result, "CrossValidationRMSE"),
                         np.sqrt(np.mean(residuals ** 2)))
        self.assertIn("keeps the model", support.report(result, "Summary"))
        for site in np.argsort(np.abs(xy - 0.5).max(axis=1))[:4]:
            others = np.delete(xy, site, axis=0)
            predicted = self.values(KRIGING, others, rain(others), xy[[site]], **settings)
            self.assertClose(rain(xy)[site] - predicted, residuals[site], 1e-3)

    def test_a_noise_array_tells_which_sites_to_trust(self):
        v, noise = scattered.bowl(XY), np.zeros(len(XY))
        v[0], noise[0] = 50, 1000
        result = self.clean(probing(KRIGING, support.cloud(XY, v=v, noise=noise), XY,
                                    Noise="Array", NoiseArray=["POINTS", "noise"]))
        self.assertClose(support.array(result, "v")[1:], v[1:], 1e-9)
        self.assertClose(support.array(result, "v")[0], scattered.bowl(XY)[0], 0.05)

    def test_row_order_and_a_stretched_axis_do_not_matter(self):
        v = rain(XY)
        expected = self.values(KRIGING, XY, v, AT)
        self.assertClose(self.values(KRIGING, XY[::-1], v[::-1], AT), expected, 1e-12)
        error, stretched = (np.sqrt(np.mean((found - rain(AT)) ** 2)) for found in (
            expected, self.values(KRIGING, XY * [1, 400], v, AT * [1, 400])))
        self.assertLess(stretched, 2 * error)

    def test_only_new_data_or_a_new_model_are_fitted_again(self):
        proxy = make(KRIGING, RAIN, Refinement=1)
        self.assertIn("Choosing the model", stages(proxy))
        for name, value in dict(OutputType="Sites", UpperBoundMode="Data Range",
                                Domain="Convex Hull", ComputeStandardError=1).items():
            setattr(proxy, name, value)
            self.assertNotIn("Choosing the model", stages(proxy), name)
        proxy.Noise = "None"
        self.assertIn("Choosing the model", stages(proxy))

    def test_an_abort_leaves_no_output_and_no_trace(self):
        proxy = make(KRIGING, RAIN, Refinement=1)
        algorithm = proxy.GetClientSideObject()
        tag = algorithm.AddObserver(vtkCommand.ProgressEvent, lambda *_: algorithm.SetAbortExecute(
            algorithm.GetProgressText() == "Choosing the model"))
        self.assertEqual(self.clean(proxy).GetNumberOfPoints(), 0)
        algorithm.RemoveObserver(tag)
        algorithm.SetAbortExecute(False)
        proxy.HeightScale = 2
        self.assertEqual(support.report(self.clean(proxy), "SiteCount"), 60)

    def test_blocks_have_a_model_each(self):
        blocks = vtkMultiBlockDataSet()
        blocks.SetBlock(0, RAIN)
        blocks.SetBlock(1, support.cloud(XY[:3], v=np.full(3, -2.0)))
        result = self.clean(make(KRIGING, blocks, Refinement=1))
        self.assertEqual(support.report(result.GetBlock(0), "SiteCount"), 60)
        self.assertClose(support.array(result.GetBlock(1), "v"), -2)

    def test_no_peak_between_transects_of_zeros(self):
        table = np.loadtxt(support.ROOT / "Data/fulmar_1999.csv", delimiter=",", skiprows=1)
        result = self.clean(make(KRIGING, support.cloud(table[:, :2], v=table[:, 2]), Refinement=1))
        self.assertLess(support.report(result, "CertifiedRange")[1], 1.1 * table[:, 2].max())

    def test_refusals(self):
        self.assertRefused(make(KRIGING, RAIN, MemoryLimit=0.001), "MemoryLimit")
        # This mesh would take hundreds of MiB, and is refused as it grows.
        self.assertRefused(make(KRIGING, RAIN, MemoryLimit=0.02, Noise="None", Smoothness="0.5",
                                Anisotropy="Constant", AnisotropyRatio=300, AnisotropyAngle=45,
                                OutputType="Sites"), "MemoryLimit")
        self.assertRefused(make(KRIGING, RAIN, Sill=-1), "Sill is -1")
        self.assertRefused(make(KRIGING, RAIN, RegionalSill=1), "RegionalRange")
        self.assertRefused(make(KRIGING, RAIN, Range=-1), "Range is -1")
        self.assertRefused(make(KRIGING, RAIN, Noise="Array", NoiseArray=["POINTS", "no"]),
                           "NoiseArray")
        self.assertRefused(make(KRIGING, RAIN, LowerBoundMode="Constant", LowerBound=0.5), "0.5")
        self.assertRefused(probing(KRIGING, RAIN, [[1e9, 0.0]]), "same coordinates")
        self.assertRefused(make(KRIGING, support.cloud(XY * [1, 0], v=rain(XY)), Plane="XY"),
                           "one line")


class AwkwardSurveys(scattered.TestCase):
    def test_copied_rows_do_not_hide_the_noise(self):
        v = 5 + XY[:, 0] + np.random.default_rng(0).normal(0, 0.3, len(XY))
        for shift, factor in (1e-6, 1), (1e-4, 1), (0, 1 + 1e-7):
            with self.subTest(shift=shift, factor=factor):
                sites = support.cloud(np.r_[XY, XY[:8] + [shift, 0]], v=np.r_[v, v[:8] * factor])
                self.assertGreater(
                    support.report(self.clean(make(KRIGING, sites)), "KrigingNoise"), 0.2)

    def test_the_contours_of_a_mesa_leave_no_crater(self):
        angle = np.linspace(0, 2 * np.pi, 40, endpoint=False)
        ring = np.c_[np.cos(angle), 0.8 * np.sin(angle)]
        radii = {105: 350, 115: 315, 125: 290, 135: 260}
        sites = support.cloud(np.vstack([radius * ring for radius in radii.values()]),
                              v=np.repeat(list(radii), 40).astype(float))
        with support.messages():
            result = support.output(probing(KRIGING, sites, np.r_[10 * ring, 150 * ring],
                                            Domain="Convex Hull"))
        self.assertGreater(support.array(result, "v").min(), 135)
        self.assertIn("lower Smoothness", support.report(result, "Advice"))

    def test_two_typing_errors_are_both_named(self):
        v = 20 + XY[:, 0] + np.random.default_rng(0).normal(0, 0.1, len(XY))
        v[[4, 9]] *= 10
        with support.messages():
            result = support.output(make(KRIGING, support.cloud(XY, v=v)))
        for x, y in XY[[4, 9]]:
            self.assertIn(f"({x:.10g}, {y:.10g})", support.report(result, "Advice"))

    def test_a_hole_among_many_sites_is_kriged_as_by_one_system(self):
        xy = np.random.default_rng(0).random((5600, 2))
        xy = xy[np.hypot(*(xy - 0.5).T) > 0.28][:4010]
        v = np.sin(17 * xy[:, 0]) * np.cos(13 * xy[:, 1])
        model = dict(Smoothness="2.5", Range=0.15, Sill=1, Noise="Constant", NoiseLevel=0.01,
                     Anisotropy="None")
        at = 0.25 + 0.5 * AT
        self.assertClose(self.values(KRIGING, xy, v, at, **model),
                         self.values(KRIGING, xy[:4000], v[:4000], at, **model), 0.05 * v.std())


class AllScatteredFilters(scattered.TestCase):
    def test_data_sign(self):
        for kind in scattered.FILTERS:
            for v, promise in [(rain(XY), "at least 0"), (-rain(XY), "at most 0"),
                               (0 * rain(XY), "at least 0"), (rain(XY) - 0.1, "no bounds")]:
                result = self.clean(make(kind, support.cloud(XY, v=v), Refinement=3,
                                         LowerBoundMode="Data Sign", UpperBoundMode="Data Sign"))
                self.assertIn(promise, support.report(result, "Summary"))
                low, high = support.report(result, "CertifiedRange")
                self.assertEqual(low < 0 < high, promise == "no bounds")

    def test_whole_output_leaves_no_point_without_a_value(self):
        for kind in (*scattered.FILTERS, KRIGING):
            self.assertTrue(np.isfinite(
                self.values(kind, XY, rain(XY), 7.3 * AT - 3, Domain="Whole Output")).all())
            image = self.clean(make(kind, RAIN, Domain="Whole Output", OutputType="Image",
                                    ImageBounds=[0.3, 77.7, -9.1, 0.2], ImageDimensions=[31, 13]))
            self.assertTrue(support.array(image, "vtkValidPointMask").all())

    def test_image_spacing_puts_square_pixels_at_its_multiples(self):
        xy = scattered.sites(60)
        data = support.cloud(xy * [100, 50] + [1003, -207], v=rain(xy))
        for kind in (scattered.CLOUGH_TOCHER, KRIGING):
            image = self.clean(make(kind, data, OutputType="Image", ImageSpacing=10,
                                    Domain="Whole Output"))
            self.assertEqual(image.GetBounds()[:4], (1000, 1110, -210, -150))
            self.assertEqual(image.GetSpacing()[:2], (10, 10))
            self.assertTrue(support.array(image, "vtkValidPointMask").all())
        self.assertRefused(make(KRIGING, data, OutputType="Image", ImageSpacing=1e-9), "too fine")
        self.assertRefused(make(KRIGING, data, OutputType="Image", ImageSpacing=1e-5),
                           "Raise ImageSpacing")


if __name__ == "__main__":
    support.main()
