"""The Python package: griddata beside SciPy's, and the classes beside the plugin."""

import os
import pathlib
import re
import subprocess
import unittest

import boundedsurfaces
import numpy as np
import scipy.interpolate
from boundedsurfaces import griddata
from paraview import simple

import support

TABLE = support.ROOT / "Data" / "colorado_precipitation.csv"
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
                   np.full((2, 3, 2), 0.5), np.empty((0, 2))]
        for points, values in ((SITES, plane), ((X, Y), several), (SITES.tolist(), list(plane))):
            for xi in targets:
                expected = scipy.interpolate.griddata(points, values, xi, "linear", -7)
                for method in ("cubic", "convex"):
                    result = griddata(points, values, xi, method, -7)
                    self.assertEqual(result.shape, expected.shape)
                    np.testing.assert_allclose(result, expected, atol=1e-9)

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
                 ("two dimensions", dict(points=np.zeros((len(X), 3)))),
                 ("only method='kriging'", dict(noise=1)), ("'auto'", dict(noise="x")),
                 ("below", dict(bounds=(0.5, None))), ("line", dict(points=(X, X)))]
        for phrase, change in cases:
            with support.messages() as window, self.assertRaisesRegex(ValueError, phrase) as raised:
                griddata(**{"points": SITES, "values": STEP, "xi": GRID, **change})
            self.assertNotIn("ERROR", str(raised.exception) + window.GetOutput())
        self.assertRaises(TypeError, griddata, SITES, STEP * 1j, GRID)


class Package(unittest.TestCase):
    def test_the_plugin_and_the_package_share_a_process_in_either_order(self):
        steps = [f"main_job.classes({str(TABLE)!r})",
                 f"simple.LoadPlugin({os.environ['PLUGIN_FILE']!r}); "
                 f"main_job.plugin({str(TABLE)!r})"]
        for first, second in (steps, reversed(steps)):
            script = f"import main_job; from paraview import simple; {first}; {second}; {first}"
            subprocess.run(["pvpython", "--dr", "-c", script], check=True,
                           env=support.environment(), cwd=pathlib.Path(__file__).parent)

    def test_the_panels_defaults_are_the_classes(self):
        simple.LoadPlugin(os.environ["PLUGIN_FILE"])
        for name in support.FILTER_NAMES:
            proxy = simple.servermanager.ProxyManager().NewProxy("filters", name)
            fresh = getattr(boundedsurfaces, "vtk" + name)()
            compared = 0
            for setting in simple.servermanager.PropertyIterator(proxy):
                getter = getattr(fresh, "Get" + setting.GetXMLName(), None)
                if getter and setting.IsA("vtkSMVectorProperty") and not setting.GetRepeatable():
                    values = [setting.GetElement(k) for k in range(setting.GetNumberOfElements())]
                    self.assertEqual(getter(), tuple(values) if values[1:] else values[0])
                    compared += 1
            self.assertGreater(compared, 12)

    def test_the_manuals_python_runs(self):
        page = (support.ROOT / "Documentation" / "python-and-cpp.md").read_text()
        snippets = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
        self.assertEqual(len(snippets), 2)
        for snippet in snippets:
            with support.messages() as window:
                exec(snippet.replace('"Data/', f'"{support.ROOT}/Data/'), {"print": repr})
            self.assertEqual(window.GetOutput(), "")


if __name__ == "__main__":
    support.main()
