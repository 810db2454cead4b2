"""Each rank kriges all the data by itself, and compares its piece of the distributed result."""

import numpy as np
from paraview import simple

import support
from test_scattered import cloud, make, own_rows, places, serial, total

KRIGING = simple.BoundedKriging3D
RANDOM = np.random.default_rng(4)
HOLES = np.array([(x, y, z) for x, y in RANDOM.random((12, 2)) for z in np.linspace(0.1, 1, 6)])
VALUES = np.sin(3 * HOLES[:, 0]) + HOLES[:, 1] * HOLES[:, 2] + RANDOM.normal(0, 0.02, len(HOLES))
TYPED = dict(Smoothness="1.5", Range=0.7, Sill=1, Noise="None", Anisotropy="None")


def positions_of(data):
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())]).reshape(-1, 3)


class DistributedKrigingInSpace(support.TestCase):
    def compare(self, division, names, probe=None, **properties):
        """Returns the number of points and of cells on all ranks."""
        flat = HOLES[:, :2]
        arrays = dict(v=VALUES, depth=HOLES[:, 2])
        parts = [None, None] if probe is None else [
            support.cloud(probe), support.cloud(probe[own_rows(probe, "by region")])]
        with support.messages():
            whole = serial(KRIGING, cloud(flat, **arrays), parts[0], **properties)
            part = support.output(make(KRIGING, cloud(flat, own_rows(flat, division), **arrays),
                                       parts[1], **properties))
        counts = total([part.GetNumberOfPoints(), part.GetNumberOfCells()])
        place = places(positions_of(part), positions_of(whole))
        for name in names:
            np.testing.assert_array_equal(support.array(part, name),
                                          support.array(whole, name)[place])
        self.assertEqual(support.report(part, "Summary"), support.report(whole, "Summary"))
        return counts

    def test_an_image_with_the_model_that_is_found(self):
        _, cells = self.compare("on the last", ["v", "v_StandardError"], ComputeStandardError=1,
                                MaxDistance=0.2, ImageDimensions=[9, 8, 7])
        self.assertEqual(cells, 8 * 7 * 6)

    def test_a_probe(self):
        points, _ = self.compare("by region", ["v", "v_Gradient"],
                                 RANDOM.random((50, 3)) * [1, 1, -1], OutputType="Probe",
                                 ComputeGradient=1, **TYPED)
        self.assertEqual(points, 50)

    def test_each_site_comes_once(self):
        points, _ = self.compare("interleaved", ["v", "Residual"], OutputType="Sites",
                                 CrossValidate=1, **TYPED)
        self.assertEqual(points, len(HOLES))

    def test_an_error_on_one_rank_ends_all(self):
        data = cloud(HOLES, own_rows(HOLES, "on the last"), v=VALUES)
        with support.messages() as window:
            result = support.output(make(KRIGING, data, ZColumn="absent", OutputType="Sites"))
        self.assertEqual(list(total([result.GetNumberOfPoints(), "absent" in window.GetOutput()])),
                         [0, 1])


if __name__ == "__main__":
    support.main()
