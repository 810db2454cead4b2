"""BoundedTricubic in the pipeline. The scheme itself is tested in Testing/Core/Tricubic/."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import support
from grids import fill, positions
from support import array, report
from lattices import blank_cells, table, tricubic, volume, voxels, with_cell_flags

RANDOM = np.random.default_rng(21)
ROUGH = np.clip(RANDOM.normal(0.5, 0.7, (5, 6, 7)), 0, 1)
SLOPES = np.array([2, -3, 0.5])
FREE = dict(KeepCellRange=0)


class Tricubic(support.TestCase):
    def test_the_grid_has_the_nodes_and_keeps_their_range(self):
        given = volume(ROUGH, (-2, 3, 1), (0.5, -2, 3), (7, 8, 9))
        data = self.clean(tricubic(given))
        self.assertEqual(data.GetExtent(), (-6, 12, 9, 24, 3, 15))
        np.testing.assert_allclose(data.GetBounds(), given.GetBounds())
        np.testing.assert_array_equal(voxels(data)[::3, ::3, ::3], ROUGH)
        self.assertEqual((data.GetScalarRange(), report(data, "CertifiedRange")), ((0, 1), (0, 1)))
        self.assertEqual((report(data, "BoundsVerified"), report(data, "MonotoneVerified")), (1, 0))
        self.assertIn("proven within each cell's corner values", report(data, "Summary"))
        self.assertLess(voxels(self.clean(tricubic(given, **FREE))).min(), -0.05)
        data = self.clean(tricubic(given, LowerBoundMode="Data Range", **FREE))
        self.assertEqual(voxels(data).min(), 0)
        self.assertGreater(voxels(data).max(), 1.05)

    def test_planes_and_gradients_on_turned_flat_and_uneven_grids(self):
        turned = volume(ROUGH, (1, -2, 0), (0.5, -2, 3), (7, 8, 9))
        turned.SetDirectionMatrix(0.6, -0.8, 0, 0.48, 0.36, -0.8, 0.64, 0.48, 0.6)
        uneven = table([0, 0.1, 1, 5, 5.5, 9, 20], [9, 4, 3, 2.9, 0, -1], range(5), ROUGH)
        flat = table([0, 1, 3], [4], [2, 1, -2], np.zeros(9))
        for grid, slopes in ((turned, SLOPES), (uneven, SLOPES), (flat, SLOPES * [1, 0, 1])):
            fill(grid, v=positions(grid) @ slopes)
            fine = self.clean(tricubic(grid, ComputeGradient=1))
            self.assertEqual(fine.GetClassName(), grid.GetClassName())
            places = positions(fine)
            probed = self.clean(tricubic(grid, ComputeGradient=1, OutputType="Probe",
                                         Probe=support.source(support.cloud(places))))
            for data in (fine, probed):
                np.testing.assert_allclose(array(data, "v"), places @ slopes, atol=1e-11)
                np.testing.assert_allclose(array(data, "v_Gradient") - slopes, 0, atol=1e-10)
                self.assertEqual(report(data, "MonotoneVerified"), 1)

    def test_types_and_vectors(self):
        vectors = np.stack([ROUGH, 1 - ROUGH], axis=-1).astype(np.float32)
        grid = volume(vectors, small=(255 * ROUGH).astype(np.uint8), wide=(9 * ROUGH).astype(int))
        probe = support.source(support.cloud([(1, 2, 3.0), (-1, 0, 0)]))
        for more in ({}, dict(OutputType="Probe", Probe=probe)):
            data = self.clean(tricubic(grid, ExtraArrays=["small", "wide"], ComputeGradient=1,
                                       **more))
            self.assertEqual([array(data, name).dtype for name in ("v", "small", "wide")],
                             [np.float32, np.float32, np.float64])
            self.assertEqual(array(data, "v_Gradient").shape[1], 6)
            self.assertEqual(data.GetPointData().GetScalars().GetName(), "v")
        np.testing.assert_array_equal(array(data, "v"), [vectors[3, 2, 1], [np.nan] * 2])
        self.assertEqual(array(data, "vtkValidPointMask").tolist(), [1, 0])
        np.testing.assert_array_equal(voxels(self.clean(tricubic(grid)))[..., 1],
                                      voxels(self.clean(tricubic(volume(vectors[..., 1])))))

    def test_floats_keep_a_bound_that_is_no_float(self):
        data = self.clean(tricubic(volume(ROUGH.astype(np.float32)), UpperBoundMode="Constant",
                                   UpperBound=0.1, OutOfRange="Clamp Data", **FREE))
        self.assertTrue(0.0999999 < float(voxels(data).max()) <= 0.1)
        self.assertEqual(report(data, "ClampedSites"), (ROUGH > 0.1).sum())

    def test_cells_and_blocks(self):
        grid = volume(np.zeros((6, 7, 8)))
        cells = numpy_to_vtk(ROUGH.ravel(), deep=True)
        cells.SetName("c")
        grid.GetCellData().AddArray(cells)
        data = self.clean(tricubic(grid, Scalars=["CELLS", "c"]))
        self.assertEqual(data.GetOrigin(), (0.5, 0.5, 0.5))
        expected = voxels(self.clean(tricubic(volume(ROUGH))))
        np.testing.assert_array_equal(voxels(data, "c"), expected)
        blocks = vtkMultiBlockDataSet()
        blocks.SetBlock(0, volume(ROUGH))
        blocks.SetBlock(1, table(range(7), range(6), range(5), ROUGH))
        data = self.clean(tricubic(blocks))
        for k in range(2):
            np.testing.assert_array_equal(voxels(data.GetBlock(k)), expected)

    def test_holes(self):
        values, flags = ROUGH.copy(), np.zeros(ROUGH.shape, np.uint8)
        values[1, 1, 1], values[0, 5, 6], flags[3, 4, 4] = np.nan, np.inf, 2
        data = self.clean(tricubic(volume(values, vtkGhostType=flags)))
        missing = np.zeros((13, 16, 19), bool)
        missing[1:6, 1:6, 1:6] = missing[:3, 13:, 16:] = missing[7:12, 10:15, 10:15] = True
        np.testing.assert_array_equal(np.isnan(voxels(data)), missing)
        np.testing.assert_array_equal(voxels(data, "vtkValidPointMask"), ~missing)
        np.testing.assert_array_equal(voxels(data, "vtkGhostType"), 2 * missing)
        around = sliding_window_view(missing, (2, 2, 2)).any(axis=(3, 4, 5))
        np.testing.assert_array_equal(blank_cells(data), around)
        self.assertIsNone(self.clean(tricubic(volume(ROUGH))).GetCellGhostArray())

    def test_holes_leave_no_dents_in_a_product(self):
        # Many nodes have a hole or the border on both sides along some axis.
        random = np.random.default_rng(4)
        for shape in [(5, 6, 7), (2, 3, 9), (1, 8, 8), (3, 20, 70)] * 2:
            grid = volume(np.zeros(shape), (1, 1, 1))
            holes = np.where(random.random(np.prod(shape)) < 0.15, np.nan, 0)
            fill(grid, v=positions(grid).prod(axis=1) + positions(grid) @ SLOPES + holes)
            data = self.clean(tricubic(grid))
            places, kept = positions(data), np.isfinite(array(data, "v"))
            np.testing.assert_allclose(array(data, "v")[kept],
                                       (places.prod(axis=1) + places @ SLOPES)[kept], atol=1e-9)

    def test_blanked_cells_stay_blanked(self):
        flags = np.random.default_rng(8).choice([0, 0, 0, 8, 32], (4, 5, 6))
        expected = np.kron(flags, np.ones((3, 3, 3))) > 0
        for grid in (volume(ROUGH, (-2, 3, 1)), table(range(7), range(6), range(5), ROUGH)):
            data = self.clean(tricubic(with_cell_flags(grid, flags)))
            np.testing.assert_array_equal(blank_cells(data), expected)
        for extent, cells in (([4, 11, 2, 15, 1, 5], expected[1:5, 2:, 4:11]),
                              ([0, 18, 0, 15, 12, 12], expected[-1:])):
            part = tricubic(grid).GetClientSideObject()
            part.UpdateExtent(extent)
            np.testing.assert_array_equal(blank_cells(part.GetOutputDataObject(0)), cells)

    def test_a_part_of_a_huge_refinement(self):
        huge = tricubic(volume(ROUGH), Refinement=3000, MemoryLimit=0.1)
        part = simple.ExtractSubset(Input=huge, VOI=[3000, 6000, 2000, 2000, 1000, 1001])
        coarse = voxels(self.clean(tricubic(volume(ROUGH))))
        np.testing.assert_allclose(voxels(self.clean(part))[0, 0, ::1000], coarse[1, 2, 3:7],
                                   atol=1e-15)
        self.assertRefused(tricubic(volume(ROUGH), Refinement=3000), "MemoryLimit", "Refinement",
                           "Extract Subset")

    def test_refusals_name_the_node(self):
        rising = np.cumsum(ROUGH, axis=1)
        grid = volume(rising, (10, 20, 30), (1, -1, 1))
        self.assertIn("decreasing along Y",
                      report(self.clean(tricubic(grid, MonotoneY="Decreasing")), "Summary"))
        rising[2, 0, 4] = 50
        grid = volume(rising, (10, 20, 30))
        self.assertRefused(tricubic(grid, MonotoneY="Increasing"), "MonotoneY", "on 1 edge;",
                           "from 50 at node (14, 20, 32)")
        self.assertRefused(tricubic(grid, UpperBoundMode="Constant", UpperBound=9),
                           "50 at node (14, 20, 32)")
        self.assertRefused(tricubic(volume(ROUGH * np.nan)), "No node has a finite value")
        self.assertRefused(tricubic(volume(ROUGH[:1, :1, :1])), "only one node")
        self.assertRefused(tricubic(grid, Refinement=10**8), "indices")


if __name__ == "__main__":
    support.main()
