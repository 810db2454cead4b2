"""Fits under a limit on the address space, and in other processes. None may hang."""

import multiprocessing
import subprocess
import sys
import threading
import unittest
from unittest import mock

import numpy as np
from boundedsurfaces import Interpolator, _library

# Seconds after which a fit of a few dozen sites counts as hung.
PATIENCE = 60

LIMITED_FIT = """
import resource, sys
import numpy as np
from boundedsurfaces import Interpolator

sites = np.random.default_rng(5).random((40, 2))
with open("/proc/self/statm") as pages:
    limit = int(pages.read().split()[0]) * resource.getpagesize() + int(sys.argv[1]) * 2 ** 20
resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
try:
    print(round(Interpolator(sites, sites.sum(1), "curvature")([[0.5, 0.5]])[0], 3))
except ValueError as error:
    print(error)
"""


def fit_a_plane(count):
    sites = np.random.default_rng(count).random((count, 2))
    surface = Interpolator(sites, sites.sum(1), "curvature")
    np.testing.assert_allclose(surface([[0.5, 0.5]]), 1, atol=1e-6)


def sample_and_count_fits(surface, at):
    """The values, and how often this call had to fit."""
    fit = _library._C.bs_fit
    with mock.patch.object(_library._C, "bs_fit", side_effect=fit) as counted:
        return surface(at), counted.call_count


@unittest.skipUnless(sys.platform == "linux", "It reads /proc, and forks.")
class Process(unittest.TestCase):
    def test_little_address_space_gives_a_refusal_or_a_map(self):
        def outcome(mebibytes):
            return subprocess.run([sys.executable, "-c", LIMITED_FIT, str(mebibytes)], check=True,
                                  text=True, stdout=subprocess.PIPE, timeout=PATIENCE).stdout

        self.assertIn("129 MiB of address space", outcome(110))
        for mebibytes in (150, 210, 270):
            self.assertRegex(outcome(mebibytes), r"^1\.0$|address space|memory")
        self.assertEqual(outcome(2000), "1.0\n")

    def assertWorkersEnd(self, busy, work, workers):
        """Forks workers that `work`, while a thread is `busy`."""
        forked = threading.Event()

        def keep_busy():
            while not forked.is_set():
                busy()

        work()
        thread = threading.Thread(target=keep_busy)
        thread.start()
        self.addCleanup(thread.join)
        self.addCleanup(forked.set)
        for _ in range(workers):
            worker = multiprocessing.get_context("fork").Process(target=work)
            worker.start()
            self.addCleanup(worker.kill)
            worker.join(PATIENCE)
            self.assertEqual(worker.exitcode, 0)

    def test_a_pools_worker_fits_at_most_once(self):
        at = np.random.default_rng(4).random((6, 10, 2))

        def make():
            return Interpolator(at.reshape(-1, 2), np.sin(6 * at[..., 0]).ravel(), "kriging")

        early = make()
        for start, expected in (("fork", [0, 1]), ("spawn", [1, 1])):
            with multiprocessing.get_context(start).Pool(1) as pool:
                for surface, count in zip((early, make()), expected):
                    tasks = [(surface, each) for each in at]
                    values, fits = zip(*pool.starmap(sample_and_count_fits, tasks, chunksize=1))
                    np.testing.assert_array_equal(values, surface(at))
                    self.assertEqual(sum(fits), count)
                np.testing.assert_array_equal(pool.map(early.gradient, at), early.gradient(at))

    def test_a_worker_that_is_forked_during_a_fit_can_fit(self):
        # The thread is in the BLAS for about half of its time.
        self.assertWorkersEnd(lambda: fit_a_plane(1500), lambda: fit_a_plane(30), 12)

    def test_a_worker_that_is_forked_during_sampling_can_sample(self):
        at = np.random.default_rng(3).random((20_000, 2))
        surface = Interpolator(at[:40], np.sin(3 * at[:40, 0]), "kriging")
        self.assertWorkersEnd(lambda: surface.standard_error(at),
                              lambda: surface.standard_error(at[:3]), 4)


if __name__ == "__main__":
    unittest.main()
