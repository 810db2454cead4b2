"""Interpolator, and the library under it. It needs only NumPy, so that it can test the wheel."""

import copy
import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from boundedsurfaces import Interpolator, _library, griddata, interpn

RANDOM = np.random.default_rng(3)
SITES = np.vstack([[[0, 0], [1, 0], [0, 1], [1, 1]], RANDOM.random((60, 2))])
X, Y = SITES.T
RAIN = np.maximum(np.sin(4 * X) * np.cos(3 * Y), 0)
AT = RANDOM.random((200, 2))
METHODS = ("cubic", "convex", "kriging", "curvature")


def setUpModule():
    warnings.simplefilter("ignore")


class Surface(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.surfaces = {method: Interpolator(SITES, RAIN, method, bounds=(0, None), noise=0)
                        for method in METHODS}

    def test_it_meets_the_data_and_the_bounds_and_is_griddatas(self):
        for method, surface in self.surfaces.items():
            np.testing.assert_allclose(surface(SITES), RAIN, atol=1e-6)
            self.assertGreaterEqual(surface(AT).min(), 0)
            np.testing.assert_array_equal(
                surface(AT), griddata(SITES, RAIN, AT, method, bounds=(0, None), noise=0))

    def test_the_gradient_is_that_of_the_values(self):
        rescaled = Interpolator(SITES * [1, 50], RAIN, rescale=True)
        for surface in (*self.surfaces.values(), rescaled):
            slopes = [(surface(AT + step) - surface(AT - step)) / 2e-7 for step in 1e-7 * np.eye(2)]
            np.testing.assert_allclose(surface.gradient(AT), np.transpose(slopes), atol=1e-4)

    def test_the_mesh_lies_on_the_surface_and_covers_the_hull_once(self):
        for surface in self.surfaces.values():
            vertices, triangles = surface.mesh(refinement=2)
            np.testing.assert_allclose(surface(vertices[:, :2]), vertices[:, 2], atol=1e-9)
            areas = np.linalg.det(vertices[triangles[:, 1:], :2] - vertices[triangles[:, :1], :2])
            self.assertGreater(areas.min(), 0)
            self.assertAlmostEqual(areas.sum() / 2, 1)

    def test_the_report_says_what_was_proven(self):
        report = self.surfaces["kriging"].report
        self.assertIn("proven at least 0", report["Summary"])
        self.assertIs(report["BoundsVerified"], True)
        self.assertEqual((report["SiteCount"], report["KrigingNoise"]), (len(X), 0))
        self.assertLessEqual(self.surfaces["kriging"](AT).max(), report["CertifiedRange"][1])

    def test_the_standard_error_grows_away_from_the_data(self):
        surface = self.surfaces["kriging"]
        between = surface.standard_error(AT).mean()
        self.assertLess(surface.standard_error(SITES).max(), 0.1 * between)
        self.assertTrue(np.isnan(surface.standard_error([2, 2])))
        with self.assertRaisesRegex(ValueError, "only method='kriging'"):
            self.surfaces["cubic"].standard_error(AT)

    def test_shapes_and_fill_value(self):
        several = Interpolator((X, Y), np.c_[X, np.full(len(X), np.nan), Y], fill_value=-7)
        np.testing.assert_allclose(several([0.25, 2], 0.5), [[0.25, np.nan, 0.5], [-7, -7, -7]])
        self.assertEqual(several.gradient(np.zeros((4, 5, 2))).shape, (4, 5, 3, 2))
        self.assertEqual(several(np.empty((0, 2))).shape, (0, 3))
        self.assertEqual([each is None for each in several.report], [False, True, False])
        self.assertEqual(self.surfaces["cubic"](0.5, 0.5).shape, ())
        self.assertRaisesRegex(ValueError, "shape", several.mesh)

    def test_copies_outlive_the_original_and_its_arrays(self):
        for method in METHODS:
            sites, values = SITES.copy(), np.c_[RAIN, X * np.nan]
            surface = Interpolator(sites, values, method, -7, bounds=(0, None))
            expected = surface(1.1 * AT), surface.report, repr(surface)
            sites[:] = values[:] = 0
            copy.copy(surface).fill_value = 0
            np.testing.assert_array_equal(copy.deepcopy(surface)(1.1 * AT), expected[0])
            pickled = pickle.dumps(surface)
            del surface
            again = pickle.loads(pickle.dumps(pickle.loads(pickled)))
            np.testing.assert_equal((again(1.1 * AT), again.report, repr(again)), expected)

    def test_its_repr_says_how_it_was_made(self):
        self.assertEqual(repr(self.surfaces["kriging"]), "<Interpolator of 64 points in 2 "
                         "dimensions, method='kriging', bounds=(0, None), noise=0>")
        self.assertRegex(repr(Interpolator(SITES, SITES, bounds=(X - 9, np.float64(1)),
                                           options={"MaxEdgeLength": 2})),
                         r"shape \(2,\).*bounds=\(<array \(64,\)>, 1.0\), options={'Max.*2}>$")

    def test_it_reaches_beyond_the_hull_on_request(self):
        for method in METHODS:
            wide = Interpolator(SITES, RAIN, method, bounds=(0, None), extent=(-3, 1, 0, 2))
            self.assertGreaterEqual(wide([[-3, 2], [1, 2]]).min(), 0)
        surface = Interpolator(SITES, RAIN, extrapolate=True)
        self.assertTrue(np.isfinite(surface(-0.5, 1.5)))
        with self.assertWarnsRegex(UserWarning, "Give an extent"):
            self.assertTrue(np.isnan(surface(-0.6, 0)))
        self.assertRaisesRegex(ValueError, "extent", Interpolator, SITES, X, extent=(1, 0, 0, 1))

    def test_it_needs_none_of_the_callers_arrays(self):
        sites, values = SITES.copy(), X.copy()
        surface = Interpolator(sites, values)
        vertices, _ = surface.mesh()
        sites[:] = values[:] = np.nan
        np.testing.assert_allclose(surface(AT), AT[:, 0], atol=1e-9)
        del surface
        gc.collect()
        np.testing.assert_allclose(vertices[:, 2], vertices[:, 0], atol=1e-9)

    def test_advice_points_at_the_caller(self):
        for call in (Interpolator, lambda *given: griddata(*given, AT)):
            with self.assertWarnsRegex(UserWarning, "missing values with NaN[.]") as caught:
                call(SITES, np.r_[-9999, X[1:]])
            self.assertEqual(caught.filename, __file__)


class Library(unittest.TestCase):
    def test_vtk_is_not_imported(self):
        subprocess.run([sys.executable, "-c", "import sys, boundedsurfaces as b;"
                        "b.griddata([[0, 0], [1, 0], [0, 1]], [0, 1, 2], [0, 0]);"
                        "assert not any('vtk' in name for name in sys.modules)"], check=True)

    def test_threads_get_the_serial_results(self):
        def work(method):
            return Interpolator(SITES, RAIN, method)(AT)
        alone = {method: work(method) for method in METHODS}
        # Minimum curvature calls the BLAS, which may not be safe for threads.
        methods = sorted(2 * METHODS + 8 * ("curvature",))
        with ThreadPoolExecutor(4) as pool:
            for together, method in zip(pool.map(work, methods), methods):
                np.testing.assert_array_equal(together, alone[method])

    def test_python_runs_during_a_fit_and_ctrl_c_ends_it(self):
        """Another thread sees the fit under way, which it could not if the GIL were held."""
        sites = RANDOM.random((200_000, 2))
        calls, make = [], _library._Call.__init__
        self.addCleanup(setattr, _library._Call, "__init__", make)
        _library._Call.__init__ = lambda call: (make(call), calls.append(call))[0]

        def interrupt():
            while not (calls and _library._C.bs_progress(calls[0]) > 0):
                pass
            os.kill(os.getpid(), signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            threading.Thread(target=interrupt).start()
            Interpolator(sites, np.sin(9 * sites[:, 0]), "kriging", noise=0)
        for thread in set(threading.enumerate()) - {threading.current_thread()}:
            thread.join()
        self.assertEqual(list(calls[0].results()), [])

    def test_any_layout_in_memory_will_do(self):
        unaligned = np.frombuffer(b"." + SITES.tobytes(), offset=1).reshape(-1, 2)
        for sites in (unaligned, SITES.astype(">f8"), np.asfortranarray(SITES),
                      np.repeat(SITES, 2, axis=0)[::2], SITES.astype(object), np.matrix(SITES)):
            np.testing.assert_array_equal(griddata(sites, RAIN, AT), griddata(SITES, RAIN, AT))

    def test_bad_arrays_raise(self):
        bad = [[], [[]], 3, "text", None, np.full_like(SITES, np.nan), np.zeros_like(SITES),
               np.full_like(SITES, np.inf), SITES * 1e308, SITES[:2], np.zeros((4, 4, 2)),
               SITES * 1j]
        for method in METHODS:
            for sites in bad:
                with self.assertRaises((ValueError, TypeError)) as raised:
                    Interpolator(sites, RAIN, method)
                self.assertNotIn("Internal", str(raised.exception))
        for axis in ([], [0], [0, 0], [0, np.nan]):
            with self.assertRaises(ValueError):
                interpn((axis, [0, 1]), np.zeros((len(axis), 2)), [0, 0], bounds_error=False)
        with self.assertRaisesRegex(ValueError, "memory"):
            Interpolator(SITES, RAIN).mesh(refinement=10**9)


if __name__ == "__main__":
    unittest.main()
