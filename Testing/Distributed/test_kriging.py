"""Each rank kriges all the data by itself, and compares its part of the distributed result."""

import numpy as np
from paraview import simple

import support
from test_scattered import RANKS, cloud, make, own_rows, positions, rain, serial, total

KRIGING = simple.BoundedKriging
FIGURES = ("SiteCount", "KrigingSmoothness", "KrigingRange", "KrigingNoise", "DataRMSE",
           "CrossValidationRMSE", "CertifiedRange")


class DistributedKriging(support.TestCase):
    def compare(self, xy, division, **properties):
        at = 1.4 * np.random.default_rng(5).random((400, 2)) - 0.2
        mine = own_rows(at, "interleaved")
        arrays = dict(v=rain(xy), floor=-xy[:, 0] ** 2)
        settings = dict(OutputType="Probe", ComputeStandardError=1, CrossValidate=1, **properties)
        whole = serial(KRIGING, cloud(xy, **arrays), support.cloud(at), **settings)
        part = self.clean(make(KRIGING, cloud(xy, own_rows(xy, division), **arrays),
                               support.cloud(at[mine]), **settings))
        for name in ("v", "v_StandardError"):
            np.testing.assert_allclose(support.array(part, name), support.array(whole, name)[mine],
                                       rtol=0, atol=1e-12)
        for name in FIGURES:
            np.testing.assert_allclose(support.report(part, name), support.report(whole, name),
                                       rtol=1e-9, atol=1e-12, err_msg=name)

    def test_the_defaults(self):
        self.compare(positions("uniform", 30), "on the last")

    def test_the_hull_and_a_bound_from_an_array(self):
        self.compare(positions("turned", 49), "by region", Domain="Convex Hull", Smoothness="1.5",
                     LowerBoundMode="Array", LowerArray=["POINTS", "floor"])

    def test_patches(self):
        self.compare(positions("uniform", 4100), "interleaved", Smoothness="2.5", Range=0.3,
                     Anisotropy="None", Noise="Constant", NoiseLevel=0.3)

    def test_logarithms_and_a_covariate(self):
        grid = simple.Wavelet(WholeExtent=[-2, 2, -2, 2, 0, 0])
        xy = positions("uniform", 40)
        rows = own_rows(xy, "interleaved")
        settings = dict(OutputType="Volumes", Covariates=grid, Transform="Log",
                        Zones=simple.Plane(Origin=[.3, .3, 0], Point1=[.7, .3, 0],
                                           Point2=[.3, .7, 0]))
        whole = serial(KRIGING, cloud(xy, v=1 + rain(xy)), **settings)
        part = self.clean(make(KRIGING, cloud(xy, rows, v=1 + rain(xy)), **settings))
        self.assertAlmostEqual(total(sum(support.column(part, "Mean")))[0],
                               support.column(whole, "Mean")[0], 12)

    def test_each_site_and_pixel_comes_once(self):
        xy = positions("uniform", 50)
        data = cloud(xy, own_rows(xy, "interleaved"), v=rain(xy))
        sites = self.clean(make(KRIGING, data, OutputType="Sites", Smoothness="1.5"))
        ghosts = support.array(sites, "vtkGhostType").astype(bool).sum() if RANKS > 1 else 0
        self.assertEqual(total(sites.GetNumberOfPoints() - ghosts), 50)
        image = self.clean(make(KRIGING, data, OutputType="Image", ImageSpacing=0.125,
                                Smoothness="1.5", ComputeStandardError=1))
        self.assertEqual(total(image.GetNumberOfCells()), 64)
        self.assertTrue(np.isfinite(support.array(image, "v_StandardError")).all())


if __name__ == "__main__":
    support.main()
