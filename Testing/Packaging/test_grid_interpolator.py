"""GridInterpolator and interpn in one to four dimensions, against SciPy."""

import copy
import pickle
import unittest

import numpy as np
import scipy.interpolate

from boundedsurfaces import GridInterpolator, Interpolator, interpn

RANDOM = np.random.default_rng(8)
AXES = (np.array([0, 0.3, 1, 2.5, 3]), np.linspace(3, 0, 4), np.arange(6.0), np.array([0, 3.0]))


def product(axes):
    return np.prod([1 + k + each for k, each in enumerate(np.meshgrid(*axes, indexing="ij"))], 0)


class Tables(unittest.TestCase):
    def test_shapes_and_fill_values_are_scipys(self):
        for count in (1, 3, 4):
            axes, places = AXES[:count], RANDOM.uniform(-0.3, 3, (2, 5, count))
            several = np.multiply.outer(product(axes), [[1, 2, 3], [-1, 0, 5]])
            for values in (product(axes), several):
                ours, scipys = (kind(axes, values, bounds_error=False, fill_value=-7) for kind in
                                (GridInterpolator, scipy.interpolate.RegularGridInterpolator))
                for xi in (places, places[0, 0], places[0].tolist(), tuple(places[0].T), places[:0],
                           places[0] * np.nan):
                    self.assertEqual(ours(xi).shape, scipys(xi).shape)
                    np.testing.assert_allclose(ours(xi), scipys(xi), atol=1e-10)
                np.testing.assert_array_equal(
                    interpn(axes, values, places, "pchip", False, -7), ours(places))
            with self.assertRaisesRegex(ValueError, f"out of bounds in dimension {count - 1}"):
                GridInterpolator(axes, several)([1] * (count - 1) + [6])

    def test_a_tuple_of_numbers_is_one_point(self):
        for count in (2, 3):
            found = GridInterpolator(AXES[:count], product(AXES[:count]))((1.0,) * count)
            self.assertEqual(found.shape, ())

    def test_few_points_get_what_many_get(self):
        sites = RANDOM.uniform(0.5, 3, (40, 2))
        kinds = [(Interpolator(sites, sites.prod(axis=1), fill_value=-1), 2)] + [
            (GridInterpolator(AXES[:n], RANDOM.random([len(axis) for axis in AXES[:n]])), n)
            for n in (1, 2, 3, 4)]
        for table, count in kinds:
            places = RANDOM.uniform(0, 3, (5000, count))
            for method in (table, table.gradient):
                np.testing.assert_array_equal(np.concatenate([method(at) for at in places[:30]]),
                                              method(places)[:30])

    def test_the_gradient_is_in_the_order_of_the_axes(self):
        table = GridInterpolator(AXES[:3], product(AXES[:3]))
        np.testing.assert_allclose(table.gradient([1, 1, 1]), [[12, 8, 6]])

    def test_methods_and_bounds(self):
        step, line = [0, 0, 0, 1, 1, 1], np.linspace(0, 5, 101)
        self.assertGreaterEqual(np.diff(interpn(AXES[2:3], step, line)).min(), 0)
        self.assertLess(interpn(AXES[2:3], step, line, "cubic").min(), 0)
        found = interpn(AXES[2:3], step, line, "cubic", bounds=(0, None))
        self.assertTrue(found.min() == 0 and found.max() > 1)

    def test_pickles_copies_and_words(self):
        values = product(AXES[:3])
        table = GridInterpolator(AXES[:3], values, bounds=(0, None))
        expected, saved = table([1, 2, 3]), pickle.dumps(table)
        self.assertEqual(repr(table),
                         "<GridInterpolator of 5 x 4 x 6 nodes, method='pchip', bounds=(0, None)>")
        self.assertIn("increasing along axis 1", table.report["Summary"])
        values[:] = 0
        self.assertEqual(copy.deepcopy(table)([1, 2, 3]), expected)
        del table
        self.assertEqual(pickle.loads(saved)([1, 2, 3]), expected)

    def test_refusals(self):
        values = product(AXES[:3])
        values[4, 1, 2] = -1
        for phrase, axes, table in ((r"-1 at node \(4, 1, 2\).*np.clip", AXES[:3], values),
                                    ("No node has a finite value", AXES[:3], values * np.nan),
                                    ("2 points along axis 0", [[1]], [1]),
                                    ("1 to 4 axes", [[0, 1]] * 5, np.zeros([2] * 5))):
            with self.assertRaisesRegex(ValueError, phrase):
                GridInterpolator(axes, table, bounds=(0, None))


if __name__ == "__main__":
    unittest.main()
