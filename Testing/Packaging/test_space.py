"""griddata and Interpolator in three dimensions and on the globe. It needs only NumPy."""

import pickle
import unittest
import warnings

import numpy as np
from boundedsurfaces import Interpolator, griddata

RANDOM = np.random.default_rng(23)
SIZE = np.array([400, 300, 10])
SITES, AT = SIZE * RANDOM.random((150, 3)), SIZE * RANDOM.uniform(0.1, 0.9, (100, 3))
GLOBE = {"Coordinates": "Longitude Latitude"}


def plume(points):
    return np.maximum(np.cos(4 * np.linalg.norm(points / SIZE - 0.5, axis=-1)), 0)


def setUpModule():
    warnings.simplefilter("ignore")


class Space(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.field = Interpolator(SITES, plume(SITES), "kriging", bounds=(0, None), noise=0,
                                 cross_validate=True)

    def test_it_meets_the_data_keeps_the_bounds_and_predicts(self):
        self.assertEqual(len(self.field.report["KrigingRanges"]), 3)
        np.testing.assert_allclose(self.field(SITES), plume(SITES), atol=1e-5)
        self.assertGreaterEqual(self.field(SIZE * RANDOM.uniform(-1, 2, (5000, 3))).min(), 0)
        self.assertLess(np.std(self.field(AT) - plume(AT)), 0.3 * np.std(plume(AT)))
        self.assertLess(self.field.report["CrossValidationRMSE"], 0.5 * np.std(plume(SITES)))

    def test_a_typed_model_is_ordinary_kriging(self):
        ranges = np.array([200, 100, 5])

        def covariance(a, b):
            scaled = np.sqrt(3) * np.linalg.norm((a[:, None] - b) / ranges, axis=-1)
            return 0.2 * (1 + scaled) * np.exp(-scaled)

        system = np.pad(covariance(SITES, SITES) + 0.05 ** 2 * np.eye(len(SITES)), (0, 1),
                        constant_values=1)
        system[-1, -1] = 0
        right = np.vstack([covariance(SITES, AT), np.ones(len(AT))])
        weights = np.linalg.solve(system, right)
        field = Interpolator(SITES, plume(SITES), "kriging", noise=0.05, options={
            "Smoothness": "1.5", "Range": 200, "Sill": 0.2, "AnisotropyRatios": (2, 40)})
        variance = 0.2 - (weights * right).sum(axis=0)
        np.testing.assert_allclose(field(AT), plume(SITES) @ weights[:-1], atol=0.005)
        np.testing.assert_allclose(field.standard_error(AT), np.sqrt(variance), rtol=0.05)
        np.testing.assert_allclose(field.reading_error(AT), np.sqrt(variance + 0.05**2), rtol=0.05)
        np.testing.assert_array_equal(field.exceedance(AT, threshold=0.3) > 0.5, field(AT) > 0.3)

    def test_the_gradient_is_that_of_the_values(self):
        slopes = [(self.field(AT + step) - self.field(AT - step)) / 2e-5
                  for step in 1e-5 * np.diag(SIZE)]
        np.testing.assert_allclose(self.field.gradient(AT) * SIZE, np.transpose(slopes), atol=1e-3)

    def test_every_way_to_ask_gives_the_same(self):
        expected = self.field(AT)
        for found in (self.field(*AT.T), [self.field(*point) for point in AT],
                      self.field(np.tile(AT, (50, 1)))[:len(AT)],
                      griddata(tuple(SITES.T), plume(SITES), AT, "kriging", rescale=True,
                               bounds=(0, None), noise=0),
                      pickle.loads(pickle.dumps(Interpolator(
                          SITES, plume(SITES), "kriging", bounds=(0, None), noise=0)))(AT)):
            np.testing.assert_array_equal(found, expected)

    def test_shapes_and_fill_value(self):
        values = np.c_[plume(SITES) + 1, np.full(len(SITES), np.nan)]
        near = Interpolator(SITES, values, "kriging", -7, transform="log",
                            options={"MaxDistance": 1})
        found = near([SITES[0], 1e4 * SIZE])
        np.testing.assert_allclose(found, [values[0], [-7, -7]], rtol=0.1)
        self.assertEqual(near.gradient(np.zeros((4, 5, 3))).shape, (4, 5, 2, 3))
        self.assertEqual(near.standard_error(np.empty((0, 3))).shape, (0, 2))
        self.assertTrue(np.isnan(self.field([[np.nan, 0, 0], [0, np.inf, 0]])).all())

    def test_the_globe_has_no_seam_and_one_value_at_a_pole(self):
        def warmth(longitude, latitude):
            east, north = np.radians(longitude), np.radians(latitude)
            return np.cos(north) * np.cos(east - 1) + np.sin(north) ** 2

        stations, at = (RANDOM.uniform([-180, -85], [180, 85], (n, 2)) for n in (120, 50))
        globe = Interpolator(stations, warmth(*stations.T), "kriging", options=GLOBE)
        np.testing.assert_allclose(globe(at), warmth(*at.T), atol=0.05)
        np.testing.assert_allclose(globe(-180, at[:, 1]), globe(180, at[:, 1]), atol=1e-9)
        self.assertLess(np.ptp(globe(at[:, 0], 90)), 1e-9)
        slopes = [(globe(at + step) - globe(at - step)) / 2e-2 for step in 1e-2 * np.eye(2)]
        np.testing.assert_allclose(globe.gradient(at), np.transpose(slopes), atol=1e-5)
        with self.assertWarnsRegex(UserWarning, f"method='kriging'.*options={GLOBE}"):
            griddata(stations, warmth(*stations.T), at)

    def test_what_space_lacks_is_named(self):
        for phrase, change in [
                ("pass method='kriging'", dict(method="curvature")),
                ("globe, pass method", dict(method="cubic", points=AT[:, :2], options=GLOBE)),
                ("two columns", dict(options=GLOBE)), ("in 3 dimensions", dict(xi=AT[:, :2])),
                ("one number or 'data'", dict(bounds=(AT[:, 0], None))),
                ("one number or 'data'", dict(bounds=("local", None))),
                ("rescale", dict(rescale=True, options={"Anisotropy": "None"})),
                ("in the plane.*not for", dict(options={"AnisotropyRatio": 2})),
                ("below.*np.clip", dict(bounds=(0.5, None)))]:
            with self.subTest(phrase), self.assertRaisesRegex(ValueError, phrase):
                griddata(**{"points": AT, "values": plume(AT), "xi": AT, "method": "kriging",
                            **change})
        self.assertRaisesRegex(ValueError, "no mesh", self.field.mesh)


if __name__ == "__main__":
    unittest.main()
