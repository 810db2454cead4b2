"""griddata beside SciPy's."""

import unittest

import numpy as np
import scipy.interpolate
from boundedsurfaces import griddata, interpn

import support

SITES = np.vstack([[[0, 0], [1, 0], [0, 1], [1, 1]], np.random.default_rng(1).random((80, 2))])
X, Y = SITES.T
STEP = (X + Y > 1).astype(float)
GRID = tuple(np.mgrid[0:1:90j, 0:1:90j])


class Griddata(unittest.TestCase):
    def test_arguments_and_shapes_are_scipys(self):
        plane = 2 * X - 3 * Y + 1
        several = np.stack([plane, X, Y, -plane], axis=-1).reshape(-1, 2, 2)
        axis = np.linspace(-0.25, 1.25, 5)
        targets = [(axis[:, None], axis[None, 1:]), [[0.5, 0.5], [2, 2]], [0.3, 0.4], (0.3, 0.4),
                   np.full((2, 3, 2), 0.5), np.empty((0, 2)), [0.1, 0.2, 0.3, 0.4], []]
        for points, values in ((SITES, plane), ((X, Y), several), (SITES.tolist(), list(plane)),
                               ((SITES,), plane)):
            for xi in targets:
                expected = scipy.interpolate.griddata(points, values, xi, "linear", -7)
                for method in ("cubic", "convex"):
                    result = griddata(points, values, xi, method, -7)
                    self.assertEqual(result.shape, expected.shape)
                    np.testing.assert_allclose(result, expected, atol=1e-9)

    def test_a_column_without_values_and_a_masked_xi_are_scipys(self):
        values = np.c_[np.full(len(X), np.nan), X]
        xi = np.ma.masked_greater([[0.2, 0.3], [0.9, 0.4], [2, 2]], 0.8)
        np.testing.assert_allclose(griddata(SITES, values, xi, fill_value=-7),
                                   scipy.interpolate.griddata(SITES, values, xi, "linear", -7))

    def test_advice_is_a_warning(self):
        with self.assertWarnsRegex(UserWarning, "-9999.*[Rr]eplace the missing values with NaN"):
            griddata(SITES, np.r_[-9999, X[1:]], GRID)
        with self.assertWarnsRegex(UserWarning, "far outside the sites.*no value at all"):
            griddata(SITES, X, SITES + 100)

    def test_nobody_is_told_to_set_what_python_lacks(self):
        lines = np.arange(3.0)
        calls = [lambda: griddata(SITES, X, SITES + 100),
                 lambda: griddata(SITES, X, SITES + 100, "curvature", faults=[SITES[:2] + 50]),
                 lambda: interpn((lines, lines), np.eye(3), [9, 9], bounds_error=False)]
        for call in calls:
            with self.assertWarnsRegex(UserWarning, "xi is in the coordinates") as caught:
                call()
            self.assertNotRegex(str(caught.warning), "Probe|CRS|Domain|Faults")
        self.assertNotIn("extrapolate", str(caught.warning))

    def test_outside_is_nan(self):
        self.assertEqual(np.isnan(griddata(SITES, X, [[2, 2], [1, 1]])).tolist(), [True, False])

    def test_bounds_hold_and_the_data_are_met(self):
        for method in ("cubic", "convex"):
            free = griddata(SITES, STEP, GRID, method)
            self.assertTrue(free.min() < -0.01 and free.max() > 1.01)
            np.testing.assert_array_equal(
                griddata(SITES, STEP, GRID, method, bounds=(-np.inf, np.inf)), free)
            for bounds in ((0, 1), ("data", "data"), ("local", "local")):
                result = griddata(SITES, STEP, GRID, method, bounds=bounds)
                self.assertEqual((result.min(), result.max()), (0, 1))
                np.testing.assert_allclose(
                    griddata(SITES, STEP, SITES, method, bounds=bounds), STEP, atol=1e-12)

    def test_a_bound_for_each_site(self):
        self.assertLess((griddata(SITES, X + STEP, GRID) - GRID[0]).min(), -0.01)
        above = griddata(SITES, X + STEP, GRID, bounds=(X, None)) - GRID[0]
        self.assertGreater(above.min(), -1e-12)

    def test_curvature_takes_lines_and_directions(self):
        at = [[0.49, 0.5], [0.51, 0.5]]
        step = Y + (X > 0.5)
        np.testing.assert_allclose(griddata(SITES, step, at, "curvature",
                                            faults=[[[0.5, -1], [0.5, 2]]]), [0.5, 1.5], atol=1e-4)
        with_a_lone_point = [[[0.5, -1], [0.5, 2]], [[0.2, 0.2]]]
        np.testing.assert_allclose(griddata(SITES, step, at, "curvature", faults=with_a_lone_point),
                                   [0.5, 1.5], atol=1e-4)
        with self.assertWarnsRegex(UserWarning,
                                   "faults input lies far.*lines input lies far"):
            griddata(SITES, Y, at, "curvature", faults=[[[100, 0], [100, 1]]],
                     break_lines=[[[90, 0, 1], [90, 1, 1]]])
        ridge = [[0.4, 0.5, 7], [0.6, 0.5, 9]]
        np.testing.assert_allclose(griddata(SITES, step, at, "curvature", noise=0.1,
                                            break_lines=[ridge]), [7.9, 8.1])
        falling = griddata(SITES, np.cos(5 * X), GRID, "curvature", monotone=(-1, 0))
        self.assertLessEqual(np.diff(falling, axis=0).max(), 0)
        for phrase, method, arguments in [("only method='curvature'", "cubic", dict(faults=[at])),
                                          ("shape", "curvature", dict(faults=at)),
                                          ("two of", "curvature", dict(monotone=(2, 0)))]:
            with self.assertRaisesRegex(ValueError, phrase):
                griddata(SITES, step, at, method, **arguments)

    def test_kriging_allows_for_noise_and_extrapolates_on_request(self):
        noisy = X + np.random.default_rng(2).normal(0, 0.1, len(X))
        for noise in ("auto", 0.1, np.full(len(X), 0.1)):
            self.assertLess(np.std(griddata(SITES, noisy, SITES, "kriging", noise=noise) - X), 0.05)
        np.testing.assert_allclose(griddata(SITES, noisy, SITES, "kriging", noise=0), noisy,
                                   atol=1e-9)
        for method in ("cubic", "kriging"):
            self.assertTrue(np.isnan(griddata(SITES, X, [[-1, 2]], method)))
            self.assertGreaterEqual(
                griddata(SITES, X, [[-1, 2]], method, bounds=(0, None), extrapolate=True), 0)

    def test_masked_values_are_skipped(self):
        spoiled = np.ma.masked_greater(np.where(np.arange(len(X)) == 9, 1e6, X), 2)
        np.testing.assert_allclose(griddata(SITES, spoiled, GRID), GRID[0], atol=1e-9)

    def test_rescale_makes_units_irrelevant(self):
        stretched = griddata((X * 2**20, Y), STEP, (GRID[0] * 2**20, GRID[1]), rescale=True)
        np.testing.assert_allclose(stretched, griddata(SITES, STEP, GRID, rescale=True), atol=1e-9)

    def test_bad_arguments_raise_and_print_nothing(self):
        cases = [("method must be", dict(method="nearest")), ("'data' or", dict(bounds=("x", 1))),
                 ("one for each site", dict(bounds=([0, 0], None))), ("shapes", dict(values=X[1:])),
                 ("two dimensions.*pass method='kriging'", dict(points=np.zeros((len(X), 3)))),
                 ("two or three dimensions", dict(points=np.zeros((len(X), 4)))),
                 *(("in one dimension", dict(points=x, xi=X)) for x in (X, X[:, None], (X,))),
                 ("in one dimension", dict(points=X[1:], values=Y[1:])),
                 *(("all values are NaN", dict(values=v))
                   for v in (X * np.nan, SITES * np.nan, np.ma.masked_all(len(X)))),
                 ("only method='kriging'", dict(noise=1)), ("'auto'", dict(noise="x")),
                 ("below", dict(bounds=(0.5, None))), ("line", dict(points=(X, X))),
                 ("Change the bound, or pass np.clip", dict(bounds=(0.5, None))),
                 ("a pair", dict(bounds="data")), ("0 for none", dict(noise=None))]
        for phrase, change in cases:
            with support.messages() as window, self.assertRaisesRegex(ValueError, phrase) as raised:
                griddata(**{"points": SITES, "values": STEP, "xi": GRID, **change})
            self.assertNotIn("ERROR", str(raised.exception) + window.GetOutput())
        self.assertRaises(TypeError, griddata, SITES, STEP * 1j, GRID)


if __name__ == "__main__":
    support.main()
