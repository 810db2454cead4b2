"""The shaders of Shaded Map and Map Overlay, judged by the pixels that they draw."""

import pathlib
import tempfile

import numpy as np
from matplotlib import image as pictures
from paraview import simple
from scipy import ndimage
from vtkmodules.vtkRenderingCore import vtkMapper

import gui
import support

SITES = np.indices((5, 5)).reshape(2, -1).T - 2.0
GREEN = [0, 1, 0]


def patches(mask):
    return ndimage.label(mask, np.ones((3, 3)))[1]


class Looks(support.TestCase):
    def setUp(self):
        simple.ResetSession()
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.view = simple.CreateRenderView(ViewSize=[400, 400], OrientationAxesVisibility=0,
                                            UseFXAA=0, UseColorPaletteForBackground=0,
                                            Background=[1, 0, 1])

    def hill(self, sites=SITES, **settings):
        table = self.folder / "hill.csv"
        np.savetxt(table, np.c_[sites, 9 - (sites ** 2).sum(axis=1)], delimiter=",",
                   header="x,y,value", comments="")
        self.sites = simple.ScatteredPointsReader(FileName=str(table))
        surface = simple.NonNegativeCloughTocher(Input=self.sites, **settings)
        simple.Show(surface, self.view)
        return surface

    def pixels(self, tilt=0):
        self.view.ResetCamera()
        self.view.GetActiveCamera().Elevation(-tilt)
        with support.messages() as window:
            simple.SaveScreenshot(str(self.folder / "view.png"), self.view)
        self.assertEqual(window.GetOutput(), "")
        self.view.GetActiveCamera().Elevation(tilt)
        return pictures.imread(self.folder / "view.png")[..., :3]

    def test_a_contour_on_a_relief_is_one_line(self):
        surface = self.hill(HeightMode="Relief")
        line = simple.Show(simple.Contour(Input=surface, Isosurfaces=[6]), self.view,
                           Ambient=1, Diffuse=0, AmbientColor=GREEN)
        line.ColorArrayName = ["POINTS", ""]
        for tilt in (0, 30):
            self.assertEqual(patches((self.pixels(tilt) == GREEN).all(axis=2)), 1)

    def test_pixels_without_a_value_show_the_background(self):
        self.hill(SITES[SITES.sum(axis=1) <= 0], OutputType="Image", ImageDimensions=[101, 101])
        pixels = self.pixels()
        drawn = (pixels != [1, 0, 1]).any(axis=2)
        rows, columns = np.nonzero(drawn)
        self.assertAlmostEqual(drawn.sum() / (np.ptp(rows) * np.ptp(columns)), 0.5, delta=0.03)

    def test_sites_show_on_a_relief_however_coincident_topology_is_resolved(self):
        self.hill(HeightMode="Relief")
        self.addCleanup(vtkMapper.SetResolveCoincidentTopology,
                        vtkMapper.GetResolveCoincidentTopology())
        for resolve in (vtkMapper.GetResolveCoincidentTopology(), 0):
            vtkMapper.SetResolveCoincidentTopology(resolve)
            # New representations, so that their shaders are made anew.
            sites = simple.Show(self.sites, self.view)
            source = simple.Line(Point1=[-0.4, 0.5, 0], Point2=[0.4, 0.5, 0])
            simple.Show(source, self.view, Representation="Map Overlay", Ambient=1, Diffuse=0,
                        AmbientColor=GREEN)
            pixels = self.pixels(30)
            self.assertEqual(patches(pixels.max(axis=2) == 0), len(SITES))
            self.assertEqual(patches((pixels == GREEN).all(axis=2)), 1)
            simple.Delete(sites)
            simple.Delete(source)


if __name__ == "__main__":
    gui.main()
