"""Minimum curvature on divided sites and lines gives the serial result."""

import numpy as np
from paraview import simple

import support
from scattered import flat_area, loops, polylines
from test_scattered import RANKS, cloud, make, own_rows, positions, rain, serial, total

CURVATURE = simple.BoundedMinimumCurvature
XY = positions("uniform", 50)
FAULTS = np.array([[[0.5, -1], [0.4, 0.6]], [[0.2, 0.7], [0.9, 0.5]]])
LAKE = [[0, 0], [1, 0], [1, 1], [0.5, 0.8], [0, 1]]


def settings(faults):
    """Every rank has the whole Boundary."""
    return dict(Faults=support.source(polylines(*faults)), Domain="Boundary", MeshSize=0.15,
                Boundary=support.source(loops(LAKE)), CrossValidate=1)


class DistributedCurvature(support.TestCase):
    def divided(self, probe=None, **properties):
        faults = FAULTS[own_rows(FAULTS[:, 0], "interleaved")]
        data = cloud(XY, own_rows(XY, "on the last"), v=rain(XY))
        return self.clean(make(CURVATURE, data, probe, **settings(faults), **properties))

    def test_probes(self):
        at = np.random.default_rng(5).random((200, 2))
        mine = own_rows(at, "interleaved")
        whole = serial(CURVATURE, cloud(XY, v=rain(XY)), support.cloud(at), OutputType="Probe",
                       **settings(FAULTS))
        part = self.divided(support.cloud(at[mine]), OutputType="Probe")
        np.testing.assert_array_equal(support.array(part, "v"), support.array(whole, "v")[mine])
        for name in ("SiteCount", "FittedNoise", "DataRMSE", "CrossValidationRMSE"):
            self.assertEqual(support.report(part, name), support.report(whole, name))

    def test_each_triangle_comes_once(self):
        surface = self.divided(Refinement=1)
        self.assertAlmostEqual(total(flat_area(surface))[0], 0.9)
        self.assertLess(flat_area(surface), 1.5 / RANKS)


if __name__ == "__main__":
    support.main()
