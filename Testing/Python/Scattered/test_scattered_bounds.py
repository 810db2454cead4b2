"""The main job, and bounds of every kind."""

import numpy as np
from paraview import simple

import scattered
import support
from scattered import CLOUGH_TOCHER, FILTERS, UNBOUNDED, make, rain, sites
from support import array, cloud, points, report


def ramp_and_bump(xy):
    x, y = xy.T
    distance = np.hypot(x - 1.5, y - 0.5)
    return np.clip(2 * (y - x), 0, 1) + (distance <= 0.25) * (np.cos(4 * np.pi * distance) + 1) / 2


class Bounds(scattered.TestCase):
    def test_colorado_from_the_stock_reader_to_contours(self):
        table = simple.CSVReader(FileName=[str(support.ROOT / "Data/colorado_precipitation.csv")])
        stations = simple.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="y",
                                        a2DPoints=1)
        proxy = CLOUGH_TOCHER(Input=stations)
        surface = self.clean(proxy)
        self.assertEqual(array(surface, "value").min(), 0)
        self.assertEqual(report(surface, "BoundsVerified"), 1)
        self.assertEqual(report(surface, "SiteCount"), 286)
        self.assertEqual(report(surface, "CertifiedRange")[0], 0)
        self.assertIn("proven at least 0", report(surface, "Summary"))
        for level, found in ((1, True), (-1e-9, False)):
            contour = simple.Contour(Input=proxy, ContourBy=["POINTS", "value"],
                                     Isosurfaces=[level])
            self.assertEqual(self.clean(contour).GetNumberOfLines() > 0, found)

        free = self.clean(
            CLOUGH_TOCHER(Input=stations, GradientMethod="Triangle Average", **UNBOUNDED))
        self.assertLess(array(free, "value").min(), -0.01)

    def test_kongs_ramp_and_bump(self):
        xy = np.vstack([sites(35) * [2, 1], [1.5, 0.5]])
        data = cloud(xy, v=ramp_and_bump(xy))
        for kind in FILTERS:
            free = array(
                self.clean(make(kind, data, GradientMethod="Triangle Average", **UNBOUNDED)), "v")
            self.assertTrue(free.min() < -0.01 and free.max() > 1.01)
            kept = array(
                self.clean(
                    make(kind, data, GradientMethod="Triangle Average", LowerBoundMode="Constant",
                         UpperBoundMode="Constant")), "v")
            self.assertEqual((kept.min(), kept.max()), (0, 1))

    def test_defaults(self):
        xy = sites(60)
        data = cloud(xy, v=rain(xy) + 2)
        self.assertIn("proven at least 0,", report(self.clean(make(FILTERS[0], data)), "Summary"))
        self.assertEqual(report(self.clean(make(FILTERS[1], data)), "CertifiedRange"),
                         (2, rain(xy).max() + 2))

    def test_out_of_range(self):
        xy = sites(30)
        v = np.r_[-1, -3, np.ones(28)]
        self.assertRefused(make(CLOUGH_TOCHER, cloud(xy, v=v)), "2 values", "-3 at (1, 0)",
                           "Clamp Data")
        surface = self.clean(make(CLOUGH_TOCHER, cloud(xy, v=v), OutOfRange="Clamp Data"))
        self.assertEqual((report(surface, "ClampedSites"), array(surface, "v").min()), (2, 0))

    def test_constant_data_and_equal_bounds(self):
        for kind in FILTERS:
            for value in (0, 0.3):
                surface = self.clean(make(kind, cloud(sites(20), v=np.full(20, value)),
                                          LowerBoundMode="Data Range", UpperBoundMode="Data Range"))
                self.assertEqual(set(array(surface, "v")), {value})

    def test_expressions(self):
        xy = sites(25) * 6 - 3
        x, y = xy.T
        data = cloud(xy, v=np.sin(x) * np.cos(y))
        for kind in FILTERS:
            for upper in ("None", "Constant", "Expression"):
                surface = self.clean(
                    make(kind, data, LowerBoundMode="Expression", UpperBoundMode=upper,
                         OutOfRange="Clamp Data",
                         LowerExpression="-0.55*x^2 - 1.35*x - 0.2*x*y - 0.2*y - 1.35",
                         UpperExpression="sqrt(4) + 1e-2*pow(coordsY, 3)"))
                x, y, _ = points(surface).T
                self.assertClose(array(surface, "v_LowerBound"),
                                 -0.55 * x * x - 1.35 * x - 0.2 * x * y - 0.2 * y - 1.35)
                self.assertTrue((array(surface, "v") >= array(surface, "v_LowerBound")).all())
                if upper != "None":
                    self.assertClose(array(surface, "v_UpperBound"),
                                     1 if upper == "Constant" else 2 + y**3 / 100)
                    self.assertTrue((array(surface, "v") <= array(surface, "v_UpperBound")).all())

    def test_data_exactly_on_an_expression_far_from_the_origin(self):
        xy = sites(40) * 3 + [5.4e6, 6e5]
        floor = 0.001 * xy[:, 0] - 5400 + (xy[:, 1] - 6e5) ** 2
        for normalize in (0, 1):
            surface = self.clean(make(
                CLOUGH_TOCHER, cloud(xy, v=floor + rain(sites(40))), NormalizeAxes=normalize,
                LowerBoundMode="Expression", LowerExpression="0.001*x - 5400 + (y - 600000)^2"))
            self.assertEqual(report(surface, "ClampedSites"), 0)

    def test_expressions_that_are_no_cubics(self):
        data = cloud(sites(20), v=np.full(20, 9.0))
        for text in ("sin(x)", "x^4", "x^2*y^2", "1/(x+2)", "1/x", "abs(x - 0.5)",
                     "exp(-1e9*(x-0.51)^2)", "x > 1", "x^0.5", "x +", "z", "", "iHat*x", "%s%n"):
            self.assertRefused(
                make(CLOUGH_TOCHER, data, LowerBoundMode="Expression", LowerExpression=text),
                f"LowerExpression '{text}'", "Array")

    def test_a_layer_that_pinches_out_stays_on_its_base(self):
        xy = sites(80)
        base = np.sin(3 * xy[:, 0]) + xy[:, 1]
        for kind in FILTERS:
            top = self.clean(
                make(kind, cloud(xy, v=base + rain(xy), base=base), LowerBoundMode="Array",
                     LowerArray=["POINTS", "base"], UpperBoundMode="None"))
            alone = self.clean(make(kind, cloud(xy, v=base), **UNBOUNDED))
            self.assertClose(array(top, "v_LowerBound"), array(alone, "v"))
            self.assertEqual((array(top, "v") - array(top, "v_LowerBound")).min(), 0)

    def test_local_range_never_overshoots_a_triangle(self):
        xy = sites(40)
        data = cloud(xy, v=np.random.default_rng(1).normal(size=40))
        for kind in FILTERS:
            local = dict(LowerBoundMode="Local Range", UpperBoundMode="Local Range")
            coarse = self.clean(make(kind, data, Refinement=1, **local))
            corners = support.triangles(coarse)
            weights = np.random.default_rng(2).dirichlet([1, 1, 1], (len(corners), 50))
            at = (weights @ points(coarse)[corners, :2]).reshape(-1, 2)
            v = self.values(kind, xy, array(data, "v"), at, **local).reshape(len(corners), -1)
            self.assertTrue((v.min(1) >= array(coarse, "v")[corners].min(1)).all())
            self.assertTrue((v.max(1) <= array(coarse, "v")[corners].max(1)).all())

    def test_bounds_that_cannot_hold(self):
        data = cloud(sites(4), v=np.zeros(4), high=np.array([1, 1, -2, 1.0]))
        for phrases, properties in [
            (["lower bound 2 is above the upper bound 1"],
             dict(LowerBound=2, UpperBoundMode="Constant")),
            (["bounds cross", "(0, 1)"], dict(UpperBoundMode="Array", UpperArray=["POINTS",
                                                                                  "high"])),
            (["bounds cross between the sites",
              "triangle"], dict(UpperBoundMode="Expression", UpperExpression="(x - 0.5)^2 - 0.1")),
            (["Local Range cannot be guaranteed"],
             dict(LowerBoundMode="Local Range", UpperBoundMode="Expression")),
            (["LowerBound is not a finite"], dict(LowerBound=float("nan"))),
            (["LowerArray", "'none'"], dict(LowerBoundMode="Array", LowerArray=["POINTS", "none"])),
        ]:
            self.assertRefused(make(CLOUGH_TOCHER, data, **properties), *phrases)

    def test_given_gradients_and_cubic_precision(self):
        xy, at = sites(30), sites(200, 1)
        x, y = xy.T
        for kind in FILTERS:
            for g in (np.c_[3 * x * x - y * y, -2 * x * y], np.c_[3 * x * x - y * y, -2 * x * y,
                                                                  0 * x]):
                probe = self.clean(
                    scattered.probing(kind, cloud(xy * 100, v=x**3 - x * y * y, g=g / 100),
                                      at * 100, GradientMethod="Array", Gradients=["POINTS", "g"],
                                      InnerOrdinates="Cubic Precision", **UNBOUNDED))
                self.assertClose(array(probe, "v"), at[:, 0] ** 3 - at[:, 0] * at[:, 1] ** 2, 1e-10)

    def test_shape_parameters(self):
        xy, at = sites(30), sites(200, 1)

        def surface(shape, rows=slice(None)):
            return self.values(FILTERS[1], xy[rows],
                               rain(xy)[rows], at, InnerOrdinates="Cubic Precision",
                               ShapeParameters=shape)

        self.assertGreater(abs(surface([0, 0, 0]) - surface([1, 1, 1])).max(), 1e-4)
        self.assertClose(surface([0, 1, 5]), surface([0, 1, 5], slice(None, None, -1)), 0)
        self.assertRefused(make(FILTERS[1], cloud(xy, v=rain(xy)), InnerOrdinates="Cubic Precision",
                                ShapeParameters=[1, -2, 1]), "ShapeParameters")


if __name__ == "__main__":
    support.main()
