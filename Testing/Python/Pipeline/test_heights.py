"""HeightMode, and results that take their input's place."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import grids
import support
from scattered import FILTERS, flat_area, make, sites
from support import array, cloud, points

SCATTERED = (*FILTERS, simple.BoundedKriging, simple.BoundedMinimumCurvature)
XY = sites(40) * [30, 10]
DEPTHS = 1500 + np.sin(XY[:, 0] / 9) + XY[:, 1] / 5


def on_every_filter(**properties):
    for kind in SCATTERED:
        yield make(kind, cloud(np.c_[XY, np.full(40, 7.0)], v=DEPTHS), Refinement=4, **properties)
    table = 1500 + np.add.outer(np.arange(3.0), np.arange(4.0) ** 2)
    grid = grids.image(table, origin=(0, 0, 7), spacing=(10, 5, 1))
    grid.GetPointData().GetArray(0).SetName("v")
    yield simple.DiagonalMonotoneSibson(Input=support.source(grid), Refinement=4, **properties)


class Heights(support.TestCase):
    def test_scripts_lift_by_the_value(self):
        for proxy in on_every_filter(HeightScale=2):
            surface = self.clean(proxy)
            np.testing.assert_allclose(points(surface)[:, 2], 7 + 2 * array(surface, "v"))

    def test_flat_stays_in_the_plane(self):
        for output in ("Surface", "Sites"):
            for proxy in on_every_filter(HeightMode="Flat", OutputType=output):
                surface = self.clean(proxy)
                np.testing.assert_array_equal(points(surface)[:, 2], 7)
                self.assertGreater(np.ptp(array(surface, "v")), 1)

    def test_a_relief_is_a_fifth_of_the_longer_side_high(self):
        for proxy in on_every_filter(HeightMode="Relief", HeightScale=0.5):
            surface = self.clean(proxy)
            low, high = support.report(surface, "CertifiedRange")
            heights = points(surface)[:, 2] - 7
            np.testing.assert_allclose(heights, 3 * (array(surface, "v") - low) / (high - low),
                                       atol=1e-6)
            np.testing.assert_allclose([heights.min(), heights.max()], [0, 3], atol=0.03)
            corners = points(surface)[support.triangles(surface)]
            facets = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
            facets /= np.linalg.norm(facets, axis=1)[:, None]
            normals = array(surface, "Normals")[support.triangles(surface)[:, 0]]
            self.assertGreater(np.median(np.sum(facets * normals, axis=1)), 0.9999)

    def test_equal_values_make_a_level_relief(self):
        for kind in SCATTERED:
            surface = self.clean(make(kind, cloud(XY, v=np.full(40, 0.3)), HeightMode="Relief"))
            np.testing.assert_array_equal(points(surface)[:, 2], 0)

    def test_a_flat_map_lies_under_sites_with_heights_of_their_own(self):
        terrain = cloud(np.c_[XY, DEPTHS], v=XY[:, 0])
        surface = self.clean(make(FILTERS[0], terrain, HeightMode="Flat"))
        np.testing.assert_array_equal(points(surface)[:, 2], DEPTHS.min())
        surface = self.clean(make(FILTERS[0], terrain, HeightMode="Flat", UseElevation=1))
        self.assertGreater(array(surface, "Elevation").min(), 1498)

    def test_slices_of_any_orientation_stay_in_place(self):
        blocks, normals = vtkMultiBlockDataSet(), [[0, 0, 1], [1, 0, 0], [0, 1, 0], [1, 2, 3]]
        for k, normal in enumerate(normals):
            cut = simple.Slice(Input=simple.Wavelet(WholeExtent=[-3, 3] * 3))
            cut.SliceType.Normal, cut.SliceType.Origin = normal, [0.3, 0.3, 0.3]
            blocks.SetBlock(k, support.output(cut))
        result = self.clean(FILTERS[1](Input=support.source(blocks), HeightMode="Flat",
                                       Refinement=2))
        for k, normal in enumerate(normals):
            np.testing.assert_allclose((points(result.GetBlock(k)) - 0.3) @ normal, 0, atol=1e-5)
            np.testing.assert_allclose(result.GetBlock(k).GetBounds(),
                                       blocks.GetBlock(k).GetBounds(), atol=1e-5)
        self.assertAlmostEqual(flat_area(result.GetBlock(0)), 36)


if __name__ == "__main__":
    support.main()
