"""What is called proven is true: of any text for a bound, and beside any value."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonMisc import vtkExprTkFunctionParser

import grids
import scattered
import support
from scattered import CLOUGH_TOCHER, FILTERS, make, rain, sites
from support import array, cloud, points, report


def calculated(text, xy):
    parser = vtkExprTkFunctionParser()
    parser.SetFunction(text)
    values = []
    for x, y in xy:
        for name, value in dict(x=x, y=y, coordsX=x, coordsY=y).items():
            parser.SetScalarVariableValue(name, value)
        values.append(parser.GetScalarResult())
    return values


class Proof(scattered.TestCase):
    def test_cubics_mean_what_they_do_in_the_calculator(self):
        data = cloud(sites(8), v=np.full(8, 600.0))
        for text in ("-x^2", "2^3^2 - y", "2^-2*x", "1/2x", "x^2y", "(x+1)(y-1)2", "- -coordsX^3",
                     "pow(x - y, 3)/-4", "sqrt(2)x*ln(3)", "max(1, 2e-1, log10(1000))^2*coordsY",
                     "mag(iHat)*x", "1 0*x", "x^sqrt(4)", "(x+1)^4 - x^4"):
            surface = self.clean(make(CLOUGH_TOCHER, data, LowerBoundMode="Expression",
                                      LowerExpression=text, Refinement=2))
            self.assertClose(array(surface, "v_LowerBound"),
                             calculated(text, points(surface)[:, :2]))

    def test_a_spike_between_any_samples_is_refused(self):
        data = cloud(sites(20), v=np.ones(20))
        for kind in FILTERS:
            for text in ("100/(1+(10000*((x-0.5)^2+(y-0.5)^2))^20) - 1",
                         "1e-16/((x-0.5)^2+(y-0.5)^2+1e-18) - 1", "1e-12*x^4", "x^99999999",
                         "sqrt(-1)", "abs(repeat(1)until(0))", "(" * 10**4, "x+" * 10**6 + "1"):
                self.assertRefused(make(kind, data, LowerBoundMode="Expression",
                                        LowerExpression=text), "LowerExpression '" + text[:50])

    def test_one_huge_value_stays_where_it_is(self):
        self.advised = "NoDataValue"
        xy, at = sites(1500), sites(300, 1) * 0.3 + 0.05
        v = rain(xy)
        plain = self.values(CLOUGH_TOCHER, xy, v, at)
        for huge in (1e9, 1e20, 9.97e36):
            v[3] = huge
            self.assertClose(self.values(CLOUGH_TOCHER, xy, v, at), plain, 1e-10)

    def test_the_certified_range_holds_every_sample(self):
        at = support.source(cloud(sites(3000, 1)))
        far_below = dict(LowerBoundMode="Expression", LowerExpression="-1e4 * (1 + x*y)")
        between = dict(far_below, UpperBoundMode="Expression", UpperExpression="1e3 * (2 - x)")
        for seed, level in enumerate([0.1, -1 / 3, 1e9 + 0.1]):
            xy = sites(30, seed)
            for v in np.full(30, level), level + np.minimum(xy[:, 0], 0.3):
                cases = [(kind, cloud(xy, v=v), {**scattered.UNBOUNDED, **bounds})
                         for kind in (*FILTERS, simple.BoundedKriging)
                         for bounds in [{}] + [far_below, between] * (level < 1)]
                cases.append((simple.DiagonalMonotoneSibson,
                              grids.image(v.reshape(5, 6), spacing=(0.2, 0.25, 1), v=v),
                              dict(Direction="None")))
                for kind, data, settings in cases:
                    # The map takes on some of the shape of these huge bounds.
                    self.advised = "tighten the bounds" if "LowerExpression" in settings else None
                    result = self.clean(make(kind, data, OutputType="Probe", Probe=at, **settings))
                    low, high = report(result, "CertifiedRange")
                    values = array(result, "v")
                    self.assertTrue(low <= values.min() and values.max() <= high, (kind, settings))
                    if "LowerExpression" not in settings and np.ptp(v) == 0:
                        self.assertLess(high - low, 1e-12 * abs(level))

    def test_the_summary_keeps_a_small_end_beside_a_huge_one(self):
        self.advised = "NoDataValue"
        surface = self.clean(make(FILTERS[1], cloud(sites(20), v=np.r_[1e20, np.full(19, -3.0)])))
        self.assertIn("ranging from -3 to 1e+20", report(surface, "Summary"))

    def test_max_edge_length_does_not_change_cross_validation(self):
        data = cloud(sites(60), v=rain(sites(60)))
        whole, trimmed = (report(self.clean(make(CLOUGH_TOCHER, data, CrossValidate=1,
                                                 MaxEdgeLength=length)), "CrossValidationRMSE")
                          for length in (0, 0.3))
        self.assertEqual(whole, trimmed)


if __name__ == "__main__":
    support.main()
