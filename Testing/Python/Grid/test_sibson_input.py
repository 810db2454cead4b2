"""DiagonalMonotoneSibson: grids as they come, and one clear error for those it cannot serve."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes, vtkImageData, vtkMultiBlockDataSet

import support
from grids import PLANES, climbing, fill, image, pixels, positions, rectilinear, sibson
from support import array, report

Z = climbing(6, 7)


class Geometry(support.TestCase):
    def check_plane(self, grid, up):
        """A linear function in space comes out exact, lifted along `up`, in every output."""
        slope = np.array([3.0, -2.0, 5.0])
        slope -= up * (slope @ up)
        fill(grid, z=positions(grid) @ slope)
        for kind in "Surface", "Sites", "Bezier Cells", "Image":
            wanted = kind != "Bezier Cells" or grid.IsA("vtkImageData")
            data = self.clean(
                sibson(grid, OutputType=kind, Refinement=3, HeightScale=2, ComputeGradient=wanted))
            z, at = array(data, "z"), positions(data)
            np.testing.assert_allclose(z, at @ slope, atol=1e-11, err_msg=kind)
            lift = (at - grid.GetPoint(0)) @ up
            np.testing.assert_allclose(lift, 0 if kind == "Image" else 2 * z, atol=1e-11)
            if wanted:
                np.testing.assert_allclose(array(data, "z_Gradient") - slope, 0, atol=1e-10)
            if kind == "Image":
                np.testing.assert_allclose(data.GetBounds(), grid.GetBounds(), atol=1e-12)
            if kind == "Surface":
                normal = (up - 2 * slope) / np.linalg.norm(up - 2 * slope)
                np.testing.assert_allclose(array(data, "Normals") - normal, 0, atol=1e-10)
                a, b, c = at[support.triangles(data)].transpose(1, 0, 2)
                self.assertTrue((np.cross(b - a, c - a) @ normal > 0).all())

    def test_planes_spacings_and_extents(self):
        for plane, (_, _, flat) in PLANES.items():
            for spacing in (0.5, 2, 0.1), (-0.5, 2, 0.1), (0.5, -2, -0.1):
                with self.subTest(plane=plane, spacing=spacing):
                    grid = image(np.zeros((3, 4)), plane, (-7, 5, 2), spacing, (1, 2, 3))
                    self.check_plane(grid, np.eye(3)[flat])

    def test_direction_matrices(self):
        turn = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]
        for matrix in turn, turn * [1, -1, 1], turn @ [[1, 0.5, 0], [0, 2, 0], [0, 0, 1]]:
            grid = image(np.zeros((3, 4)), first=(1, 2, 3), spacing=(0.5, 2, 1))
            grid.SetDirectionMatrix(matrix.ravel())
            self.check_plane(grid, matrix[:, 2])

    def test_uneven_lines_and_two_by_two(self):
        up = np.array([0.0, 0, 1])
        self.check_plane(rectilinear([0, 0.1, 1, 1.5, 9], [4, 3, -1], np.zeros((3, 5)), 7), up)
        self.check_plane(rectilinear([0, 2], [1, 2], np.zeros((2, 2))), up)
        self.check_plane(image(np.zeros((2, 2))), up)

    def test_directions_follow_the_coordinates(self):
        for name, z, spacing in [("+X+Y", Z, 1), ("+X-Y", Z[::-1], 1), ("-X+Y", Z[:, ::-1], 1),
                                 ("-X-Y", -Z, 1), ("-X+Y", Z, -1)]:
            for direction in name, "Automatic":
                grid = image(z, spacing=(spacing, 1, 1))
                data = self.clean(sibson(grid, Direction=direction, ComputeGradient=1, Strict=1))
                self.assertIn("strictly monotone along " + name, report(data, "Summary"))
                along = np.array([int(name[0] + "1"), int(name[2] + "1"), 0]) / np.sqrt(2)
                slopes = array(data, "z_Gradient") @ along
                self.assertEqual(report(data, "MonotoneVerified"), 1)
                self.assertTrue(0 < report(data, "CertifiedSlope") <= slopes.min())

    def test_any_numeric_type(self):
        z = np.random.default_rng(2).integers(0, 127, (4, 5))
        expected = array(self.clean(sibson(image(z.astype(float)))), "z")
        for kind in np.uint8, np.int8, np.int16, np.uint32, np.int64, np.float32:
            data = self.clean(sibson(image(z.astype(kind))))
            self.assertIn("Per Cell", report(data, "Summary"))
            np.testing.assert_array_equal(array(data, "z"), expected)

    def test_extreme_scales(self):
        settings = dict(OutputType="Image", Refinement=3, Strict=1, UpperBoundMode="Data Range")
        expected = pixels(self.clean(sibson(image(Z), **settings)))
        for size, value in (1e-20, 1e20), (1e20, 1e-20), (1e-150, 1e-150), (1e150, 1e150):
            grid = image(Z * value, spacing=(size, size * 1e6, 1))
            result = pixels(self.clean(sibson(grid, **settings)))
            np.testing.assert_allclose(result / value, expected, rtol=0, atol=1e-13)
        far = image(Z, spacing=(0.01, 0.01, 1), origin=(5.4e6, 5.4e6, 0))
        np.testing.assert_allclose(pixels(self.clean(sibson(far, **settings))), expected,
                                   atol=1e-13)

    def test_given_gradients(self):
        x, y = np.meshgrid(*2 * [np.linspace(-0.4, 0.4, 5)])
        slope = 3 * (x + y) ** 2
        for plane, parts in ("XY", [slope, slope]), ("XZ", [slope, np.nan * slope, slope]):
            grid = image((x + y) ** 3, plane, spacing=(0.2, 0.2, 0.2), g=np.stack(parts, -1))
            proxy = sibson(grid, GradientMethod="Array", Gradients=["POINTS", "g"],
                           Direction="None", Refinement=8, ComputeGradient=1)
            data = self.clean(proxy)
            self.assertLess(array(data, "z_Gradient").sum(1).min(), -0.01)
            self.assertEqual(report(data, "MonotoneVerified"), 0)
            self.assertAlmostEqual(array(data, "z_Gradient")[-1, 0], slope[-1, -1])
            proxy.Direction = "+X+Y"
            self.assertGreaterEqual(array(self.clean(proxy), "z_Gradient").sum(1).min(), -1e-15)


class Holes(support.TestCase):
    def test_a_missing_node_takes_its_four_cells_and_no_more(self):
        x, y = np.meshgrid(np.arange(7.0), np.arange(7.0))
        flags = np.zeros((7, 7), np.uint8)
        flags[3, 3] = vtkDataSetAttributes.HIDDENPOINT
        z = x * x + x * y + y
        for grid in (image(np.where(flags, np.nan, z)), image(np.where(flags, np.inf, z)),
                     image(np.where(flags, -9999, z), vtkGhostType=flags)):
            data = self.clean(sibson(grid, OutputType="Image", Refinement=4))
            u, v, _ = positions(data).T
            hole = (abs(u - 3) < 1) & (abs(v - 3) < 1)
            np.testing.assert_allclose(array(data, "z"), np.where(hole, np.nan, u * u + u * v + v))
            np.testing.assert_array_equal(array(data, "vtkValidPointMask"), ~hole)
            self.assertEqual((report(data, "SiteCount"), report(data, "SkippedSites")), (48, 1))
            data = self.clean(sibson(grid, Refinement=4))
            self.assertEqual(data.GetNumberOfPoints(), np.sum(~hole))
            self.assertEqual(data.GetNumberOfCells(), 32 * 2 * 16)

    def test_a_blanked_cell(self):
        grid = image(Z)
        grid.AllocateCellGhostArray().SetValue(8, vtkDataSetAttributes.HIDDENCELL)
        self.assertEqual(self.clean(sibson(grid, Refinement=1)).GetNumberOfCells(), 2 * 29)


class Collections(support.TestCase):
    def test_extra_arrays_have_their_own_holes_and_directions(self):
        other = -Z
        other[0, 0] = np.nan
        grid = image(Z, other=other, Normals=Z ** 2)
        data = self.clean(sibson(grid, ExtraArrays=["other", "Normals"], Refinement=2))
        alone = self.clean(sibson(image(other), OutputType="Image", Refinement=2))
        np.testing.assert_allclose(array(data, "other"), array(alone, "z"), atol=1e-14)
        self.assertEqual([report(data, "SkippedSites", row) for row in range(3)], [0, 1, 0])
        self.assertIn("-X-Y", report(data, "Summary", 1))
        self.assertEqual(array(data, "Normals").ndim, 1)
        self.assertEqual(data.GetPointData().GetScalars().GetName(), "z")

    def test_blocks(self):
        blocks = vtkMultiBlockDataSet()
        parts = image(Z), None, rectilinear([0, 1, 3], [0, 1], [[0.0, 1, 2], [1, 3, 4]])
        for index, part in enumerate(parts):
            blocks.SetBlock(index, part)
        for kind in "Surface", "Image":
            data = self.clean(sibson(blocks, OutputType=kind, Refinement=2))
            self.assertIsNone(data.GetBlock(1))
            for index in 0, 2:
                alone = self.clean(sibson(parts[index], OutputType=kind, Refinement=2))
                np.testing.assert_array_equal(array(data.GetBlock(index), "z"), array(alone, "z"))

    def test_time_series(self):
        source = simple.TimeSource(XAmplitude=0, YAmplitude=0)
        volume = simple.ResampleToImage(Input=source, SamplingDimensions=[3, 3, 3])
        layer = simple.ExtractSubset(Input=volume, VOI=[0, 2, 0, 2, 1, 1])
        proxy = sibson(layer, Scalars=["POINTS", "Point Value"])
        seen = set()
        for time in source.TimestepValues[:3]:
            proxy.UpdatePipeline(time)
            given = proxy.GetClientSideObject().GetInputDataObject(0, 0)
            made = proxy.GetClientSideObject().GetOutputDataObject(0)
            self.assertEqual(array(made, "Point Value").max(), array(given, "Point Value").max())
            seen.add(array(made, "Point Value").max())
        self.assertEqual(len(seen), 3)

    def test_clamping_leaves_the_input_alone(self):
        grid = image(Z)
        stamp = grid.GetMTime()
        data = self.clean(sibson(grid, LowerBoundMode="Constant", LowerBound=1, OutputType="Image",
                                 UpperBoundMode="Constant", UpperBound=2, OutOfRange="Clamp Data"))
        self.assertEqual(report(data, "ClampedSites"), np.sum((Z < 1) | (Z > 2)))
        self.assertEqual((array(data, "z").min(), array(data, "z").max()), (1, 2))
        self.assertEqual(report(data, "CertifiedRange"), (1, 2))
        np.testing.assert_array_equal(pixels(grid), Z)
        self.assertEqual(grid.GetMTime(), stamp)


class Refusals(support.TestCase):
    def test_shapes(self):
        volume = simple.Wavelet()
        for kind in "Surface", "Image":
            self.assertRefused(sibson(volume, Scalars=["POINTS", "RTData"], OutputType=kind),
                               "21 x 21 x 21", "Extract Subset")
            self.assertRefused(sibson(image(Z[:1]), OutputType=kind), "2 x 2")
        self.assertRefused(sibson(vtkImageData()), "no points")
        self.assertRefused(sibson(simple.Sphere()), "vtkPolyData", "Resample To Image")
        self.assertRefused(sibson(image(Z, spacing=(1, 0, 1))), "spacing of 0")
        self.assertRefused(sibson(rectilinear([0, 2, 1], [0, 1], Z[:2, :3])), "2 is followed by 1")

    def test_arrays(self):
        grid = image(Z)
        grid.GetPointData().RemoveArray("z")
        self.assertRefused(simple.DiagonalMonotoneSibson(Input=support.source(grid)), "no array")
        self.assertRefused(sibson(image(Z), Scalars=["POINTS", "w%s"]), "'w%s'")
        self.assertRefused(sibson(image(Z), ExtraArrays=["w"]), "ExtraArrays", "'w'")
        self.assertRefused(sibson(image(Z), GradientMethod="Array"), "Gradients")
        self.assertRefused(sibson(image(np.nan * Z)), "No cell")
        self.assertRefused(sibson(image(1e307 * Z)), "overflow")

    def test_data_against_the_settings(self):
        z = np.add.outer(np.arange(5.0), np.arange(6.0))
        z[2, 3], z[4, 1] = 0, -5
        self.assertRefused(sibson(image(z, first=(10, 20, 0)), Direction="+X+Y"),
                           "+X+Y", "2 cells", "(12, 21)")
        z = np.random.default_rng(0).random((5, 5))
        self.assertRefused(sibson(image(z), Strict=1), "Strict", "monotone along a diagonal")
        self.assertRefused(sibson(image(Z), Direction="Per Cell", Strict=1), "Strict", "Per Cell")
        level = image(np.ones((3, 3)))
        self.assertEqual(set(array(self.clean(sibson(level, Direction="+X+Y")), "z")), {1})
        self.assertRefused(sibson(level, Strict=1), "Strict", "equal in 4 cells")
        self.assertRefused(sibson(level, GradientMethod="Admissible"), "Admissible", "4 cells")
        self.assertRefused(sibson(image(Z), GradientMethod="Admissible", Lambda=1), "Lambda")

    def test_bounds(self):
        both = dict(LowerBoundMode="Constant", UpperBoundMode="Constant")
        self.assertRefused(sibson(image(Z), LowerBound=2, **both), "above the upper bound")
        self.assertRefused(sibson(image(Z), LowerBound=np.nan, **both), "finite")
        self.assertRefused(sibson(image(Z), **both), f"{np.sum(Z > 1)} values", "Clamp Data")

    def test_memory(self):
        self.assertRefused(sibson(image(Z), Refinement=400, MemoryLimit=0.1), "Refinement", "MiB")
        for refinement in 10 ** 6, 2 ** 31 - 1:
            for kind in "Surface", "Image":
                self.assertRefused(sibson(image(Z), OutputType=kind, Refinement=refinement),
                                   "Lower Refinement")

    def test_an_error_leaves_nothing_stale(self):
        proxy = sibson(image(Z), OutputType="Image")
        before = array(self.clean(proxy), "z")
        proxy.Direction = "-X-Y"
        self.assertRefused(proxy, "30 cells")
        proxy.Direction = "+X+Y"
        np.testing.assert_array_equal(array(self.clean(proxy), "z"), before)


if __name__ == "__main__":
    support.main()
