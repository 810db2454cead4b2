"""The PyVista example, and the other classes under plain VTK."""

import runpy
import unittest
from unittest import mock

import boundedsurfaces
import numpy as np
import pyvista as pv

import support


class PyVista(unittest.TestCase):
    def test_the_example_draws_a_proven_surface(self):
        pictures, plot = [], pv.PolyData.plot

        def off_screen(mesh, **settings):
            pictures.append(plot(mesh, off_screen=True, screenshot=True, return_img=True,
                                 **settings))

        with mock.patch.object(pv.PolyData, "plot", off_screen):
            surface = runpy.run_path(str(support.ROOT / "Examples/with_pyvista.py"))["surface"]
        self.assertEqual((surface["rain"].min(), surface["BoundsVerified"][0]), (0, 1))
        self.assertGreater(np.mean(np.ptp(pictures[0], axis=2) > 30), 0.05)

    def test_a_kriged_image_is_refined_and_contoured_in_place(self):
        reader = boundedsurfaces.vtkScatteredPointsReader()
        reader.SetFileName(str(support.ROOT / "Data/meuse_zinc.csv"))
        kriging = boundedsurfaces.vtkBoundedKriging()
        kriging.SetInputConnection(reader.GetOutputPort())
        kriging.SetOutputType(kriging.OUTPUT_IMAGE)
        kriging.SetImageSpacing(100)
        sibson = boundedsurfaces.vtkDiagonalMonotoneSibson()
        sibson.SetInputConnection(kriging.GetOutputPort())
        sibson.SetOutputType(sibson.OUTPUT_IMAGE)
        sibson.SetRefinement(2)
        sibson.Update()
        image = pv.wrap(sibson.GetOutputDataObject(0))
        self.assertEqual(image.spacing[:2], (50, 50))
        self.assertGreater(image.contour([500]).bounds[0], 178000)


if __name__ == "__main__":
    support.main()
