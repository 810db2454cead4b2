"""What kriging can be told and asked: covariates, logarithms, exceedance and the variogram."""

import numpy as np
from paraview import simple
from scipy.spatial.distance import cdist, pdist
from scipy.stats import norm

import grids
import projections
import scattered
import support
from scattered import UNBOUNDED, make, probing
from support import column

KRIGING = simple.BoundedKriging
XY = scattered.sites(60)
AT = scattered.lattice(30)
TYPED = dict(Smoothness="1.5", Range=0.3, Sill=1, Noise="Constant", NoiseLevel=0.2,
             Anisotropy="None")
SIDE = 41


def hills(xy):
    return np.sin(19 * xy[:, 0]) * np.cos(23 * xy[:, 1])


def terrain(**arrays):
    """A grid over the unit square, with the hills as z."""
    nodes = scattered.lattice(SIDE)[:, ::-1]
    heights = hills(nodes).reshape(SIDE, SIDE)
    return grids.image(heights, spacing=(1 / (SIDE - 1),) * 3,
                       **{name: change(heights.copy()) for name, change in arrays.items()})


def covariance(a, b):
    distance = np.sqrt(3) * cdist(a, b) / 0.3
    return (1 + distance) * np.exp(-distance)


def gaussian_field(xy, random):
    factor = np.linalg.cholesky(covariance(xy, xy) + 1e-9 * np.eye(len(xy)))
    return factor @ random.normal(size=len(xy))


WARMTH = 10 - 3 * hills(XY) + XY[:, 0] + np.random.default_rng(1).normal(0, 0.2, len(XY))


class Covariates(scattered.TestCase):
    def run_with(self, grid, data=None, at=AT, **properties):
        return self.clean(probing(KRIGING, data or support.cloud(XY, v=WARMTH), at,
                                  Covariates=support.source(grid), **properties))

    def test_a_typed_model_is_kriging_with_external_drift(self):
        nodes = scattered.lattice(SIDE)
        xy, at = nodes[::29], nodes[::7]
        v = 10 - 3 * hills(xy) + gaussian_field(xy, np.random.default_rng(0))
        result = self.run_with(terrain(), support.cloud(xy, v=v), at, ComputeStandardError=1,
                               **TYPED)
        drift, wanted = (np.c_[np.ones(len(p)), hills(p)] for p in (xy, at))
        system = np.block([[covariance(xy, xy) + 0.04 * np.eye(len(xy)), drift],
                           [drift.T, np.zeros((2, 2))]])
        right = np.c_[covariance(at, xy), wanted]
        weights = np.linalg.solve(system, np.r_[v, 0, 0])
        self.assertClose(support.array(result, "v"), right @ weights, 0.01 * v.std())
        self.assertClose(support.report(result, "CovariateSlopes"), weights[-1], 1e-6)
        variance = 1 - (right * np.linalg.solve(system, right.T).T).sum(axis=1)
        self.assertClose(support.array(result, "v_StandardError"), np.sqrt(variance), 1e-6)

    def test_the_map_has_the_grids_detail_and_keeps_its_bound(self):
        result = self.run_with(terrain(), support.cloud(XY, v=np.maximum(WARMTH - 9, 0)),
                               CrossValidate=1)
        values = support.array(result, "v")
        self.assertEqual(values.min(), 0)
        self.assertLess(np.corrcoef(values, hills(AT))[0, 1], -0.9)
        self.assertIn("predicts most of their variation", support.report(result, "Summary"))

    def test_classes_on_an_uneven_grid_are_not_blended(self):
        x, y = np.linspace(0, 1, 40) ** 1.1, np.linspace(0, 1, 40)
        grid = grids.rectilinear(x, y, 1.0 * (np.sin(9 * x) * np.cos(7 * y[:, None]) > 0))
        clear = XY[np.abs(np.sin(9 * XY[:, 0]) * np.cos(7 * XY[:, 1])) > 0.4]
        v = 5 + 6 * (np.sin(9 * clear[:, 0]) * np.cos(7 * clear[:, 1]) > 0) + 0.1 * clear[:, 0]
        values = support.array(self.run_with(grid, support.cloud(clear, v=v)), "v")
        self.assertClose([values.min(), values.max()], [5, 11.1], 0.2)

    def test_a_falling_uneven_grid(self):
        x, y = np.linspace(0, 1, 60) ** 1.2, np.linspace(1, 0, 50)
        grid = grids.rectilinear(x, y, np.sin(19 * x) * np.cos(23 * y[:, None]))
        self.assertClose(support.array(self.run_with(grid), "v"),
                         10 - 3 * hills(AT) + AT[:, 0], 0.5)

    def test_the_stations_own_heights_are_used(self):
        own = hills(XY) + np.random.default_rng(2).normal(0, 0.1, len(XY))
        result = self.run_with(terrain(), support.cloud(XY, v=10 - 3 * own, z=own))
        self.assertClose(support.report(result, "CovariateSlopes"), -3, 1e-3)
        self.assertIn("their own 'z'", support.report(result, "Summary"))

    def test_longitudes_from_0_to_360_meet_negative_ones(self):
        def mapped(west_of_grid, west_of_sites):
            grid = terrain()
            grid.SetOrigin(west_of_grid, 0, 0)
            grid.SetSpacing(1 / 32, 1 / 32, 1)  # exact at either longitude
            sites = support.cloud(XY + [west_of_sites, 0], v=WARMTH)
            return support.array(self.run_with(grid, projections.in_crs(sites, "EPSG:4326"),
                                               AT + [west_of_sites, 0], **TYPED), "v")

        for grid, sites in (250, -110), (-110, 250):
            self.assertClose(mapped(grid, sites), mapped(sites, sites), 1e-6)

    def test_stations_in_another_unit_than_the_grid_get_advice(self):
        self.advised = "differs from the grid's"
        result = self.run_with(terrain(), support.cloud(XY, v=WARMTH, z=0.3048 * hills(XY)))
        self.assertIn(self.advised, support.report(result, "Advice"))

    def test_constant_and_collinear_covariates_are_left_out(self):
        grid = terrain(feet=lambda z: z / 0.3048 + 5, flat=lambda z: 0 * z + 2)
        alone = self.run_with(grid, CovariateArrays=["z"])
        for name in "feet", "flat":
            self.advised = f"'{name}' was left out"
            result = self.run_with(grid, CovariateArrays=["z", name])
            self.assertEqual(support.report(result, "CovariateSlopes")[1], 0)
            self.assertClose(support.array(result, "v"), support.array(alone, "v"), 1e-9)

    def test_a_code_for_missing_data_is_named_if_it_reaches_the_map(self):
        def with_code(code, where):
            def change(z):
                z[where] = code
                return z
            return terrain(coded=change)

        west = XY[:, 0] < 0.6
        for code in -9999, -32768, 1e30:
            self.advised = None
            self.run_with(with_code(code, np.s_[:, -2:]), support.cloud(XY[west], v=WARMTH[west]),
                          AT[AT[:, 0] < 0.6], CovariateArrays=["coded"])
        for code in -9999, -32768:
            self.advised = f"The value {code} of the covariate 'coded' looks like a code"
            result = self.run_with(with_code(code, np.s_[20:22, 20:22]), CovariateArrays=["coded"])
            self.assertIn(self.advised, support.report(result, "Advice"))

    def test_no_data_is_filled_with_a_warning(self):
        def with_lake(z):
            z[5:20, 5:20] = np.nan
            return z

        self.advised = "'holed' has no value at"
        result = self.run_with(terrain(holed=with_lake), CovariateArrays=["holed"])
        self.assertTrue(np.isfinite(support.array(result, "v")).all())
        self.assertIn("% of the map", support.report(result, "Advice"))

    def test_refusals(self):
        sites, grid = support.cloud(XY, v=WARMTH), support.source(terrain())
        for data, properties, phrase in (
                (support.cloud(XY + 50, v=WARMTH), dict(Covariates=grid), "no value anywhere"),
                (support.cloud(XY[:4], v=WARMTH[:4]), dict(Covariates=grid), "need at least 5"),
                (sites, dict(Covariates=support.source(sites)), "must be one image"),
                (sites, dict(Covariates=grid, CovariateArrays=["height"]), "'height'")):
            self.assertRefused(make(KRIGING, data, **properties), phrase)


class Logarithms(scattered.TestCase):
    PLUME = np.maximum(5e4 * np.exp(-30 * ((XY - 0.4) ** 2).sum(axis=1)), 0.5)

    def test_the_map_is_the_exponential_of_the_kriged_logarithms(self):
        logarithms = self.clean(probing(KRIGING, support.cloud(XY, v=np.log(self.PLUME)), AT,
                                        ComputeStandardError=1, **TYPED))
        result = self.clean(probing(KRIGING, support.cloud(XY, v=self.PLUME), AT, Transform="Log",
                                    ComputeStandardError=1, **TYPED))
        self.assertClose(np.log(support.array(result, "v")), support.array(logarithms, "v"), 0.05)
        self.assertClose(support.array(result, "v_LogStandardError"),
                         support.array(logarithms, "v_StandardError"), 1e-9)
        self.assertIn("median", support.report(result, "Summary"))

    def test_bounds_are_in_the_datas_units(self):
        values = self.values(KRIGING, XY, self.PLUME, AT, Transform="Log",
                             LowerBoundMode="Data Range", UpperBoundMode="Data Range")
        self.assertGreaterEqual(values.min(), 0.5)
        self.assertLessEqual(values.max(), self.PLUME.max())
        self.assertGreater(values.max(), 0.9 * self.PLUME.max())

    def test_zeros_are_reported_and_negative_values_refused(self):
        v = np.where(self.PLUME < 2, 0, np.round(self.PLUME))
        result = self.clean(make(KRIGING, support.cloud(XY, v=v), Transform="Log"))
        self.assertIn(f"since {(v == 0).sum()} of the sites read 0",
                      support.report(result, "Summary"))
        self.assertRefused(make(KRIGING, support.cloud(XY, v=v - 1), Transform="Log"),
                           "is -1, which has no logarithm")

    def test_a_dry_day_is_a_map_of_zeros(self):
        self.assertEqual(set(self.values(KRIGING, XY, 0 * self.PLUME, AT, Transform="Log")), {0})

    def test_orders_of_magnitude_get_advice(self):
        self.advised = "set Transform to Log"
        result = self.clean(make(KRIGING, support.cloud(XY, v=self.PLUME)))
        self.assertIn(self.advised, support.report(result, "Advice"))


class Exceedance(scattered.TestCase):
    def chances(self, xy, v, at, threshold, **properties):
        return self.clean(probing(KRIGING, support.cloud(xy, v=v), at, ComputeExceedance=1,
                                  Threshold=threshold, **properties))

    def test_a_fifth_of_the_places_given_a_fifth_do_exceed(self):
        chances, exceeds = [], []
        for seed, limit in enumerate(np.linspace(-1, 1, 50)):
            random = np.random.default_rng(seed)
            xy = random.random((450, 2))
            truth = gaussian_field(xy, random)
            v = np.exp(truth[:50] + random.normal(0, 0.2, 50))
            with support.messages():
                result = support.output(probing(
                    KRIGING, support.cloud(xy[:50], v=v), xy[50:], Transform="Log",
                    ComputeExceedance=1, Threshold=np.exp(limit)))
            chances += list(support.array(result, "v_Exceedance"))
            exceeds += list(truth[50:] > limit)
        for centre in 0.2, 0.5, 0.8:
            chosen = np.abs(np.array(chances) - centre) < 0.1
            self.assertAlmostEqual(np.mean(np.array(exceeds)[chosen]), centre, delta=0.07)

    def test_it_follows_from_the_map_and_its_error(self):
        result = self.chances(XY, WARMTH, AT, 11, ComputeStandardError=1, **TYPED, **UNBOUNDED)
        margin = (support.array(result, "v") - 11) / support.array(result, "v_StandardError")
        self.assertClose(support.array(result, "v_Exceedance"), norm.cdf(margin), 0.02)

    def test_a_threshold_among_the_zeros_of_logarithms_gets_advice(self):
        self.advised = "below the least positive value, 1,"
        result = self.chances(XY, np.round(3 * scattered.rain(XY)), AT, 0.25, Transform="Log")
        self.assertIn(self.advised, support.report(result, "Advice"))

    def test_it_agrees_with_the_bounds(self):
        rain = scattered.rain(XY)
        for threshold, expected in (-0.01, 1), (1, 0):
            result = self.chances(XY, rain, AT, threshold, UpperBoundMode="Constant", UpperBound=1)
            self.assertEqual(set(support.array(result, "v_Exceedance")), {expected})


class Variogram(scattered.TestCase):
    def test_it_is_matherons_beside_the_model(self):
        xy = XY * [1.3, 1]
        table = self.clean(make(KRIGING, support.cloud(xy, v=WARMTH), OutputType="Variogram",
                                **TYPED))
        distance, pairs = pdist(xy), np.triu_indices(len(xy), 1)
        lag = (distance / (np.hypot(1.3, 1) / 45)).astype(int)
        lags = [lag == k for k in range(15) if (lag == k).any()]
        self.assertEqual(column(table, "Pairs"), [each.sum() for each in lags])
        for name, values in dict(Distance=distance, Model=1.04 - covariance(xy, xy)[pairs],
                                 Semivariance=pdist(WARMTH[:, None]) ** 2 / 2).items():
            self.assertClose(column(table, name), [values[each].mean() for each in lags], 1e-6)


if __name__ == "__main__":
    support.main()
