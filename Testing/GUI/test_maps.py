import numpy as np
from matplotlib import image as pictures
from scipy import ndimage

import gui
import maps
import support


class Files(maps.TestCase):
    def test_a_finer_raster_that_is_saved_without_an_extension_is_a_geotiff(self):
        source = str(self.save("in.tif", maps.image(), CRS="EPSG:28992"))
        # Playback cannot pick under Files of type, but the dialog offers the last type again.
        image = gui.play(
            gui.python(f"Show(GriddedValuesReader(FileName={source!a}))")
            + gui.pick_filter("DiagonalMonotoneSibson") + gui.choose("OutputType", "Image")
            + gui.apply() + gui.save_data(self.folder / "first.tif")
            + gui.save_data(self.folder / "out"))
        saved = self.folder / "out.tif"
        self.assertEqual(maps.information(saved)["driverShortName"], "GTiff")
        nodes = np.array([image.GetPoint(i) for i in (0, 5000, image.GetNumberOfPoints() - 1)])
        np.testing.assert_allclose(maps.values_at(saved, nodes), maps.plane(nodes), rtol=1e-12)

    def test_the_reader_asks_for_a_sheet_only_in_a_workbook_and_lists_the_time_column(self):
        table = self.write("wells.csv", "x,y,year,level\n0,0,2001,5\n1,0,2002,6\n")
        maps.tool("ogr2ogr", self.folder / "wells.xlsx", table)
        sheet = f"{gui.PROPERTIES}/ProxyPanel/Sheet"
        found = gui.notes(
            gui.open_file(self.folder / "wells.xlsx") + gui.expect(sheet, "visible", "true")
            + gui.python(f"ScatteredPointsReader(FileName={str(table)!a})")
            + gui.expect(sheet, "visible", "false")
            + gui.choose("TimeColumn", "year") + gui.apply()
            + gui.note("times", "list(GetActiveSource().TimestepValues)")
            + gui.choose("TimeColumn", "None") + gui.apply()
            + gui.note("column", "GetActiveSource().TimeColumn"))
        self.assertEqual(found, {"times": [2001, 2002], "column": ""})

    def test_a_faulted_surface_from_a_workbook_shows_its_slopes_sites_and_fault(self):
        sites = [(x, y) for x in range(5, 100, 10) for y in range(5, 100, 10)]
        table = self.write("tops.csv", "x,y,top\n" + "".join(
            f"{x},{y},{10 * y + 200 * (x > 50)}\n" for x, y in sites))
        maps.tool("ogr2ogr", self.folder / "tops.xlsx", table)
        screenshot = str(self.folder / "view.png")
        surface = gui.play(
            gui.open_file(self.folder / "tops.xlsx") + gui.python("tops = GetActiveSource()")
            + gui.open_file(self.write("faults.bln", "2,0\n50,0\n50,100\n"))
            # The camera is now lower than most of the surface will be.
            + gui.python("SetActiveSource(tops); ResetCamera()")
            + gui.pick_filter("BoundedMinimumCurvature")
            + gui.choose_source("Faults", "faults.bln") + gui.apply()
            + gui.python("view = GetActiveView(); view.OrientationAxesVisibility = 0; "
                         "view.UseFXAA = 0; "
                         "GetDisplayProperties().SetScalarBarVisibility(view, False); "
                         f"SaveScreenshot({screenshot!a}, TransparentBackground=1)"))
        x, y, _ = support.points(surface).T
        away = np.abs(x - 50) > 0.01
        np.testing.assert_allclose(support.array(surface, "top")[away],
                                   (10 * y + 200 * (x > 50))[away], atol=1)

        # The slope is 84 degrees, and only the rims of the sites' markers are black.
        pixels = pictures.imread(screenshot)
        brightness = pixels[..., :3].max(axis=2)
        self.assertGreater(np.median(brightness[pixels[..., 3] == 1]), 0.5)
        rows, columns = np.nonzero(pixels[..., 3] == 1)
        self.assertGreater(len(rows) / (np.ptp(rows) * np.ptp(columns)), 0.7)
        _, markers = ndimage.label((brightness < 0.1) & (pixels[..., 3] > 0.5), np.ones((3, 3)))
        self.assertEqual(markers, len(sites))
        # The fault is a white line across the middle of the map.
        middle = pixels[len(pixels) // 3:2 * len(pixels) // 3]
        self.assertTrue((middle.min(axis=2) > 0.8).any(axis=1).all())


if __name__ == "__main__":
    support.main()
