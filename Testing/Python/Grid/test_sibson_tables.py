"""Ordinary tables: monotone along their axes, on cells, with uneven lines, and from NumPy."""

import numpy as np
import scipy.interpolate
import scipy.stats
from boundedsurfaces import interpn, vtkDiagonalMonotoneSibson
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk

import support
from grids import image, pixels, positions, rectilinear, sibson
from support import array, report

X, Y = np.array([0, 1, 3, 7.0, 8]), np.array([10, 8, 7.5, 2])


def with_cells(grid, z):
    grid.GetPointData().RemoveArray("z")
    cells = numpy_to_vtk(z.ravel(), deep=True)
    cells.SetName("z")
    grid.GetCellData().AddArray(cells)
    return grid


class Tables(support.TestCase):
    def test_identical_rows_stay_identical(self):
        for row, claim in (([0, 0, 1, 5, 5, 5.0], "+X and +Y (both axes)"),
                           ([0, 3, 1, 5, 5, 2.0], "along +Y, with")):
            data = self.clean(sibson(image(np.tile(row, (6, 1))), OutputType="Image"))
            z = pixels(data)
            self.assertLessEqual(np.ptp(z, axis=0).max(), 1e-12)
            self.assertEqual((z.min(), z.max(), report(data, "MonotoneVerified")), (0, 5, 1))
            self.assertIn(claim, report(data, "Summary"))

    def test_a_distribution_never_falls_unless_a_diagonal_is_named(self):
        steps = scipy.stats.norm.cdf(np.arange(-4, 5) / 0.7)
        for direction, falls in (("Automatic", False), ("+X+Y", True)):
            z = pixels(self.clean(sibson(image(np.outer(steps, steps)), OutputType="Image",
                                         Direction=direction)))
            self.assertEqual(min(np.diff(z, axis=k).min() for k in (0, 1)) < -1e-14, falls)

    def test_the_summary_names_the_senses_of_the_coordinates(self):
        data = self.clean(sibson(rectilinear(X, Y, np.add.outer(2 * Y, -X))))
        self.assertIn("along -X and +Y", report(data, "Summary"))
        self.assertGreater(report(data, "CertifiedSlope"), 0)

    def test_a_rectilinear_grid_keeps_its_lines(self):
        z = np.random.default_rng(0).random((4, 5))
        for grid in (rectilinear(X, Y, z, level=3),
                     image(z, "XZ", (2, 1, -1), (2, 1, 3), (5, 6, 7))):
            proxy = sibson(grid, OutputType="Rectilinear Grid", Refinement=3, ComputeGradient=1)
            data = self.clean(proxy)
            self.assertTrue(data.IsA("vtkRectilinearGrid"))
            at = positions(data).reshape(10, 13, 3)
            np.testing.assert_allclose(at[::3, ::3].reshape(-1, 3), positions(grid), atol=1e-14)
            np.testing.assert_allclose(at[0, 7], (2 * at[0, 6] + at[0, 9]) / 3)
            np.testing.assert_array_equal(pixels(data)[::3, ::3], z)
            probed = self.clean(sibson(grid, OutputType="Probe",
                                       Probe=support.source(support.cloud(positions(data)))))
            np.testing.assert_allclose(array(data, "z"), array(probed, "z"), atol=1e-13)
            contour = simple.Contour(Input=proxy, ContourBy=["POINTS", "z"], Isosurfaces=[0.5])
            self.assertGreater(self.clean(contour).GetNumberOfCells(), 0)
            proxy.LowerBoundMode, proxy.LowerBound = "Constant", 2
            self.assertRefused(proxy, "out of range")
            self.assertEqual(support.output(contour).GetNumberOfCells(), 0)
        grid.SetDirectionMatrix(0, 1, 0, -1, 0, 0, 0, 0, 1)
        self.assertRefused(sibson(grid, OutputType="Rectilinear Grid"), "direction matrix")

    def test_cell_centres_are_the_nodes(self):
        z, blank = np.random.default_rng(1).random((3, 4)), np.zeros((4, 5))
        for cells, nodes in (
            (rectilinear(X, Y, blank), rectilinear((X[1:] + X[:-1]) / 2, (Y[1:] + Y[:-1]) / 2, z)),
            (image(blank, spacing=(2, 4, 1)), image(z, spacing=(2, 4, 1), origin=(1, 2, 0))),
        ):
            with_cells(cells, z)
            for kind in ("Surface", "Rectilinear Grid", "Image"):
                settings = dict(OutputType=kind, Refinement=2)
                expected = self.clean(sibson(nodes, **settings))
                for proxy in (sibson(cells, Scalars=["CELLS", "z"], **settings),
                              simple.DiagonalMonotoneSibson(Input=support.source(cells),
                                                            **settings)):
                    data = self.clean(proxy)
                    np.testing.assert_array_equal(array(data, "z"), array(expected, "z"))
                    np.testing.assert_allclose(positions(data), positions(expected))
            self.assertEqual(self.clean(simple.Median(Input=proxy)).GetBounds(), data.GetBounds())
        plain = vtkDiagonalMonotoneSibson()
        plain.SetInputData(cells)
        plain.SetOutputType(plain.OUTPUT_IMAGE)
        plain.SetRefinement(2)
        plain.Update()
        np.testing.assert_array_equal(array(plain.GetOutput(), "z"), array(expected, "z"))

    def test_interpn_takes_scipys_arguments(self):
        plane = np.add.outer(2 * X, -Y)
        at = np.random.default_rng(2).uniform([0, 2], [8, 10], (3, 4, 2))
        for values in (plane, np.stack([plane, 1 - plane, 0 * plane], -1)):
            for xi in (at, [1.5, 3], (at[0, :, :1], at[1, :, 1]), np.empty((0, 2))):
                ours, scipys = (f((X, Y), values, xi) for f in (interpn, scipy.interpolate.interpn))
                self.assertEqual(ours.shape, scipys.shape)
                np.testing.assert_allclose(ours, scipys, atol=1e-12)
        self.assertEqual(interpn((X, Y), plane, [9, 3], bounds_error=False, fill_value=-1), [-1])
        step, line = np.tile([0, 0, 1, 1, 1.0], (4, 1)).T, (np.linspace(0, 8, 50), 5)
        self.assertLess(interpn((X, Y), step, line, "cubic").min(), 0)
        self.assertEqual(interpn((X, Y), step, line, "cubic", bounds=(0, None)).min(), 0)
        self.assertGreaterEqual(np.diff(interpn((X, Y), step, line)).min(), -1e-15)
        for phrase, arguments in (("dimension 1", ((X, Y), plane, [1, 11])),
                                  ("shapes", ((Y, X), plane, [3, 3])),
                                  ("all rise or all fall",
                                   ((X[[0, 2, 1, 3, 4]], Y), plane, [3, 3])),
                                  ("method", ((X, Y), plane, [3, 3], "nearest"))):
            with self.assertRaisesRegex(ValueError, phrase):
                interpn(*arguments)


if __name__ == "__main__":
    support.main()
