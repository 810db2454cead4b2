"""GriddedValuesReader, on files that GDAL's tools and SciPy make."""

import contextlib
import shutil

import numpy as np
from paraview import simple
from scipy.io import netcdf_file

import maps
import support

ESRI = ("ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -9999\n"
        "1 2 -9999\n4 0.1 6\n")
NODES = [[x, y, 0] for y in (205, 215) for x in (105, 115, 125)]
VALUES = [4, 0.1, 6, 1, 2, np.nan]


class GridReader(maps.TestCase):
    def translate(self, name, *options):
        maps.tool("gdal_translate", "-q", "-oo", "DATATYPE=Float64", *options,
                  self.write("source.asc", ESRI), self.folder / name)
        return str(self.folder / name)

    def read(self, path, **settings):
        return self.clean(simple.GriddedValuesReader(FileName=str(path), **settings))

    def test_each_format_has_its_nodes_at_the_centres_with_north_up(self):
        for driver in ("GTiff", "AAIGrid", "GSAG", "GSBG", "GS7BG", "netCDF"):
            with self.subTest(driver):
                path = self.translate(f"{driver}.grid", "-of", driver, "-a_srs", "EPSG:28992")
                data = self.read(path)
                np.testing.assert_allclose(maps.nodes(data), NODES, rtol=1e-14)
                np.testing.assert_allclose(support.array(data, "value"), VALUES,
                                           rtol=1e-7 if driver == "GSBG" else 1e-13)
                if not driver.startswith("GS"):
                    self.assertIn("RD New", support.report(data, "CRS"))

    def test_reversed_axes_scales_and_masks(self):
        data = self.read(self.translate("turned.tif", "-a_ullr", 130, 200, 100, 220,
                                        "-a_scale", 2, "-a_offset", 1))
        self.assertEqual(maps.nodes(data).tolist(), NODES)
        np.testing.assert_array_equal(support.array(data, "value"), 2 * np.array(VALUES[::-1]) + 1)
        masked = self.translate("masked.tif", "-mask", "mask", "-a_nodata", "none", "--config",
                                "GDAL_TIFF_INTERNAL_MASK", "YES")
        np.testing.assert_array_equal(support.array(self.read(masked), "value"), VALUES)

    def test_a_plain_tiff_is_placed_by_its_world_file_or_warns(self):
        path = self.translate("plain.tif", "-co", "PROFILE=BASELINE", "-co", "TFW=YES")
        self.assertEqual(maps.nodes(self.read(path)).tolist(), NODES)
        (self.folder / "plain.tfw").unlink()
        data = self.warned(simple.GriddedValuesReader(FileName=path), "does not place")
        self.assertEqual(support.array(data, "value")[0], 4)

    def test_the_users_no_data_and_crs(self):
        data = self.read(self.translate("single.tif", "-ot", "Float32"), NoDataValue="0.1; 6",
                         CRS="EPSG:32631")
        np.testing.assert_array_equal(np.isnan(support.array(data, "value")), [0, 1, 1, 0, 0, 1])
        self.assertIn("UTM zone 31N", support.report(data, "CRS"))

    def test_a_matrix_reads_as_it_is_printed(self):
        data = self.read(self.write("matrix.csv", "1;2;M\n4;0,1;6\n"), NoDataValue="M")
        self.assertEqual(data.GetBounds(), (0, 2, 0, 1, 0, 0))
        np.testing.assert_array_equal(support.array(data, "value"), VALUES)

    def test_a_part_of_the_extent(self):
        for path in (self.write("a.asc", ESRI), self.write("a.txt", "1 2 NA\n4 0.1 6\n")):
            reader = simple.GriddedValuesReader(FileName=path).GetClientSideObject()
            reader.UpdateExtent((1, 2, 0, 0, 0, 0))
            self.assertEqual(support.array(reader.GetOutput(), "value").tolist(), [0.1, 6])

    def test_bands_and_variables_are_not_chosen_in_silence(self):
        reader = simple.GriddedValuesReader(
            FileName=self.translate("two.tif", "-ot", "Float32", "-b", 1, "-b", "mask"))
        self.warned(reader, "first of 2 bands")
        reader.Band = 2
        self.assertEqual(support.array(self.clean(reader), "value")[0], 255)
        reader.Band = 3
        self.assertRefused(reader, "Band is 3")

        with netcdf_file(self.folder / "two.nc", "w") as file:
            for name, axis in (("x", [105, 115, 125]), ("y", [205, 215])):
                file.createDimension(name, len(axis))
                file.createVariable(name, "d", (name,))[:] = axis
            for name, factor in (("rain", 1), ("snow", 2)):
                file.createVariable(name, "d", ("y", "x"))[:] = factor * np.reshape(VALUES, (2, 3))
        reader = simple.GriddedValuesReader(FileName=str(self.folder / "two.nc"))
        self.assertRefused(reader, '"rain", "snow"', "Set Variable")
        reader.Variable = "snow"
        data = self.clean(reader)
        self.assertEqual(maps.nodes(data).tolist(), NODES)
        np.testing.assert_array_equal(support.array(data, "value"), 2 * np.array(VALUES))

    def test_uneven_netcdf_axes_are_not_taken_for_even(self):
        with netcdf_file(self.folder / "uneven.nc", "w") as file:
            for name, axis in (("x", [0, 10, 20, 70, 80]), ("y", [0, 5, 10])):
                file.createDimension(name, len(axis))
                file.createVariable(name, "d", (name,))[:] = axis
            file.createVariable("v", "d", ("y", "x"))[:] = np.arange(15).reshape(3, 5)
        self.warned(simple.GriddedValuesReader(FileName=str(self.folder / "uneven.nc")),
                    "evenly spaced")

    def test_the_sibson_filter_takes_it_as_it_is(self):
        reader = simple.GriddedValuesReader(FileName=self.write("a.asc", ESRI))
        surface = self.clean(simple.DiagonalMonotoneSibson(Input=reader))
        self.assertEqual(surface.GetBounds()[:4], (105, 115, 205, 215))
        np.testing.assert_allclose(surface.GetPointData().GetArray("value").GetRange(), (0.1, 4))

    def test_a_fault_gives_one_error_and_no_stale_output(self):
        reader = simple.GriddedValuesReader(FileName=self.write("a.asc", ESRI))
        self.clean(reader)
        for index, (text, phrase) in enumerate([
                (ESRI.replace("0.1", "NA"), 'Line 8: "NA"'), (ESRI[:-3], "holds 5"),
                (ESRI + "7\n", "holds 7"), ("II*\0 and no more", "cannot be read"),
                ("x,y,v\n1,2,3\n", "ScatteredPointsReader"), ("", "no rows")]):
            reader.FileName = self.write(f"{index}.asc", text)
            self.assertRefused(reader, f"{index}.asc", phrase)
            self.assertNotEqual(reader.GetClientSideObject().GetErrorCode(), 0)
        reader.FileName = self.write("a.asc", ESRI)
        self.assertEqual(self.clean(reader).GetNumberOfPoints(), 6)

    def test_only_the_file_that_is_named_is_opened(self):
        plain = self.translate("plain.tif", "-a_nodata", "none")
        archive = shutil.make_archive(self.folder / "all", "zip", self.folder, "plain.tif")
        with contextlib.chdir(self.folder):
            for name, phrase in [(f"/vsizip/{archive}/plain.tif", "Only local files"),
                                 (f"file://{plain}", "Only local files"),
                                 ("GTIFF_DIR:1:plain.tif", "cannot be opened"),
                                 (self.translate("vrt.tif", "-of", "VRT"), "vrt.tif")]:
                self.assertRefused(simple.GriddedValuesReader(FileName=name), phrase)

        # GDAL would take a mask from the file beside this one, and a scale from the other.
        path = self.translate("beside.tif", "-mask", "mask", "-a_nodata", "none", "--config",
                              "GDAL_TIFF_INTERNAL_MASK", "NO")
        self.write("beside.tif.aux.xml", '<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale>'
                                         "</PAMRasterBand></PAMDataset>")
        band = maps.information(path)["bands"][0]
        self.assertEqual((band["scale"], band["mask"]["flags"]), (2, ["PER_DATASET"]))
        self.assertEqual(support.array(self.read(path), "value")[-1], -9999)


if __name__ == "__main__":
    support.main()
