"""The grid reader and the map writers on several ranks."""

import pathlib
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.vtkParallelCore import vtkMultiProcessController

import maps
import support

RANKS = vtkMultiProcessController.GetGlobalController()


class Maps(support.TestCase):
    def setUp(self):
        # Each rank has its own copy of the input, and only the first should write.
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        self.is_first = RANKS.GetLocalProcessId() == 0
        y, x = np.mgrid[20:-1:-1, 0:31]
        self.nodes = np.column_stack([x.ravel(), y.ravel()])
        self.values = np.hypot(x - 15.2, y - 9.7)
        np.savetxt(self.folder / "cone.txt", self.values)
        self.grid = simple.GriddedValuesReader(FileName=str(self.folder / "cone.txt"))

    def save(self, name, source):
        with support.messages() as window:
            simple.SaveData(str(self.folder / name), source)
        self.assertEqual(window.GetOutput(), "")
        self.assertEqual((self.folder / name).exists(), self.is_first)
        return self.folder / name

    def test_the_pieces_of_an_image_make_one_raster(self):
        share = support.output(self.grid).GetNumberOfPoints() / self.values.size
        refined = simple.DiagonalMonotoneSibson(Input=self.grid, OutputType="Image", Refinement=2)
        paths = [self.save("grid.tif", self.grid), self.save("refined.tif", refined)]
        self.assertLess(share, 1.5 / RANKS.GetNumberOfProcesses())
        for path in paths if self.is_first else []:
            np.testing.assert_allclose(maps.values_at(path, self.nodes), self.values.ravel(), 1e-13)

    def test_contours_are_joined_across_the_ranks(self):
        surface = simple.DiagonalMonotoneSibson(Input=self.grid, Refinement=2)
        path = self.save("lines.gpkg", simple.Contour(
            Input=surface, ContourBy=["POINTS", "value"], Isosurfaces=[2, 8]))
        if self.is_first:
            lines = maps.features(path)
            self.assertEqual([line["properties"]["value"] for line in lines], [2, 8])
            for points in (line["geometry"]["coordinates"] for line in lines):
                self.assertEqual(points[0], points[-1])

    def test_a_failed_write_is_reported_once(self):
        with support.messages() as window:
            simple.SaveData(str(self.folder / "absent" / "map.tif"), self.grid)
        self.assertEqual(window.GetOutput().count("ERROR:"), self.is_first)


if __name__ == "__main__":
    support.main()
