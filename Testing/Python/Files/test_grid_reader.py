"""GriddedValuesReader, on files that GDAL's tools and SciPy make."""

import contextlib
import os
import pathlib
import shutil

import numpy as np
from osgeo import gdal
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

    def assertValues(self, data, expected):
        np.testing.assert_array_equal(support.array(data, "value"), expected)

    def test_each_format_has_its_nodes_at_the_centres_with_north_up(self):
        for driver in ("GTiff", "AAIGrid", "GSAG", "GSBG", "GS7BG", "netCDF", "HFA", "ZMap"):
            with self.subTest(driver):
                path = self.translate(f"{driver}.grid", "-of", driver, "-a_srs", "EPSG:28992")
                data = self.read(path)
                np.testing.assert_allclose(maps.nodes(data), NODES, rtol=1e-14)
                np.testing.assert_allclose(support.array(data, "value"), VALUES,
                                           rtol=1e-7 if driver == "GSBG" else 1e-13)
                if driver != "ZMap":  # GDAL writes its CRS nowhere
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
        (self.folder / "plain.tif.aux.xml").unlink()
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

    def test_signed_bytes(self):
        # GDAL has the type Int8 from 3.7 on.
        old = not hasattr(gdal, "GDT_Int8")
        file = gdal.GetDriverByName("GTiff").Create(
            str(self.folder / "a.tif"), 3, 2, 1, gdal.GDT_Byte if old else gdal.GDT_Int8,
            ["PIXELTYPE=SIGNEDBYTE"] if old else [])
        file.SetGeoTransform((100, 10, 0, 220, 0, -10))
        file.GetRasterBand(1).SetNoDataValue(-100)
        file.WriteRaster(0, 0, 3, 2, np.array([1, -128, -100, 127, -1, 0], "i1").tobytes())
        del file
        self.assertValues(self.read(self.folder / "a.tif"), [127, -1, 0, 1, -128, np.nan])

    def test_no_data_that_is_rounded_is_masked_as_gdal_masks_it(self):
        for mark, cell in [("-3.4028234663852886e+38", "-3.4028235e+38"),
                           ("-999.9", "-999.90002441"), ("-999.9", "-999.89")]:
            source = self.write("a.asc", ESRI.replace("-9999", mark, 1).replace("-9999", cell))
            maps.tool("gdal_translate", "-q", "-oo", "DATATYPE=Float64", source, source + ".tif")
            file = gdal.Open(source + ".tif")
            masked = (file.GetRasterBand(1).GetMaskBand().ReadAsArray()[::-1] == 0).ravel()
            self.assertEqual(masked[-1], cell != "-999.89")
            for path in (source, source + ".tif"):
                np.testing.assert_array_equal(np.isnan(support.array(self.read(path), "value")),
                                              masked)

    def test_no_data_that_the_header_does_not_name_warns(self):
        bare = self.write("a.asc", ESRI.replace("NODATA_value -9999\n", ""))
        reader = simple.GriddedValuesReader(FileName=bare)
        self.assertValues(self.warned(reader, "names no NODATA_value"), VALUES)
        self.assertValues(self.read(bare, NoDataValue="-9999"), VALUES)
        reader.FileName = self.write("b.asc", ESRI.replace("2 -9999", "2 -3.40282e38"))
        self.assertValues(self.warned(reader, "limit of single precision"), VALUES)

    def test_a_text_grid_as_windows_and_people_save_it(self):
        surfer = "DSAA\n3 2\n105 125\n205 215\n0.1 6\n4 0.1 6\n1 2 1.70141e38\n"
        grass = "north: 220\nsouth: 200\neast: 130\nwest: 100\nrows: 2\ncols: 3\n1 2 *\n4 0.1 6\n"
        for text in (ESRI, surfer, grass):
            for encoding, saved in [("utf-8-sig", text), ("utf-16", text.replace("\n", "\r\n")),
                                    ("cp1252", f"# Höhe\n{text}NOTES\nmeasured in\n1998\n")]:
                (self.folder / "a.txt").write_bytes(saved.encode(encoding))
                data = self.read(self.folder / "a.txt")
                self.assertEqual(maps.nodes(data).tolist(), NODES)
                self.assertValues(data, VALUES)

    def test_grass_in_degrees_and_with_a_multiplier(self):
        data = self.warned(simple.GriddedValuesReader(FileName=self.write(
            "a.txt", "north: 51N\nsouth: 50:30N\neast: 1E\nwest: 1W\nrows: 1\ncols: 2\n"
                     "null: -1\nmultiplier: 0.5\n-1 3\n")), "multiplied by 0.5")
        self.assertEqual(data.GetBounds()[:4], (-0.5, 0.5, 50.75, 50.75))
        self.assertValues(data, [np.nan, 1.5])

    def test_a_zmap_from_a_mapping_package_has_its_limits_on_the_nodes(self):
        text = ("! top\n@top HEADER, GRID, 4\n8, -9999.00, , 2, 1\n2, 3, 105., 125., 205., 215.\n"
                "0., 0., 0.\n@\n+ Grid data starts after this line\n"
                "    1.00    4.00\n    2.00    0.10-9999.00    6.00\n")
        reader = simple.GriddedValuesReader(FileName=self.write("a.zmap", text))
        data = self.warned(reader, "outer nodes")
        self.assertEqual(maps.nodes(data).tolist(), NODES)
        self.assertValues(data, VALUES)
        reader.FileName = self.write("b.zmap", text.replace("    4.00", "     400"))
        self.assertRefused(reader, 'Line 8: "400" has no decimal point')

    def test_rasters_in_two_files(self):
        for driver, name in [("EHdr", "a.bil"), ("ENVI", "b.img"), ("ENVI", "c.dat"),
                             ("ENVI", "d")]:
            path = self.translate(name, "-of", driver, "-ot", "Float32", "-a_srs", "EPSG:28992")
            data = self.read(path)
            self.assertEqual(maps.nodes(data).tolist(), NODES)
            self.assertValues(data, np.float32(VALUES))
            self.assertIn("RD New", support.report(data, "CRS"))
            self.assertRefused(simple.ScatteredPointsReader(FileName=path), "GriddedValuesReader")
            os.truncate(path, 20)
            self.assertRefused(simple.GriddedValuesReader(FileName=path), "holds 20")
        (self.folder / "a.hdr").unlink()
        self.assertRefused(simple.GriddedValuesReader(FileName=str(self.folder / "a.bil")), "a.hdr")

    def test_an_aux_xml_and_a_mask_count_as_in_gdal(self):
        path = self.translate("a.tif", "-mask", "mask", "-a_nodata", "none", "--config",
                              "GDAL_TIFF_INTERNAL_MASK", "NO")
        file = gdal.Open(path)  # read-only, so what is set goes to a.tif.aux.xml
        file.SetGeoTransform((5000, 2, 0, 6004, 0, -2))
        file.SetProjection(maps.tool("gdalsrsinfo", "-o", "wkt1", "EPSG:32631").strip())
        file.GetRasterBand(1).SetNoDataValue(4)
        file.GetRasterBand(1).SetScale(2)
        file.GetRasterBand(1).SetOffset(1)
        del file
        self.assertEqual(sorted(os.listdir(self.folder)),
                         ["a.tif", "a.tif.aux.xml", "a.tif.msk", "source.asc"])
        data = self.read(path)
        self.assertEqual(data.GetBounds()[:4], (5001, 5005, 6001, 6003))
        self.assertValues(data, [np.nan, 1.2, 13, 3, 5, np.nan])
        self.assertIn("UTM zone 31N", support.report(data, "CRS"))

    def test_a_table_beside_an_envi_header_is_a_table(self):
        self.translate("a.img", "-of", "ENVI")
        table = simple.ScatteredPointsReader(FileName=self.write("a.dat", "x y v\n1 2 3\n"))
        self.assertEqual(self.clean(table).GetNumberOfPoints(), 1)

    def test_an_aux_xml_overrides_what_it_does_in_gdal(self):
        other = maps.tool("gdalsrsinfo", "-o", "wkt1", "EPSG:32631").strip()
        aux = (f"<PAMDataset><SRS>{other}</SRS><PAMRasterBand band='1'>"
               "<NoDataValue>4</NoDataValue></PAMRasterBand></PAMDataset>")
        for name in ("AAIGrid.asc", "HFA.img", "EHdr.bil", "ENVI.img", "netCDF.nc", "GTiff.tif",
                     "GSAG.grd", "GSBG.grd", "GS7BG.grd", "ZMap.zmap"):
            with self.subTest(name):
                path = self.translate(name, "-of", name.split(".")[0], "-ot", "Float32",
                                      "-a_srs", "EPSG:32632")
                self.write(name + ".aux.xml", aux)
                data, file = self.read(path), gdal.Open(path)
                self.assertEqual("31N" in support.report(data, "CRS"),
                                 "31N" in file.GetSpatialRef().GetName())
                valid = file.GetRasterBand(1).GetMaskBand().ReadAsArray()[::-1].ravel() > 0
                np.testing.assert_array_equal(np.isfinite(support.array(data, "value")), valid)
        self.write("bare.asc.aux.xml", aux)
        unmarked = ESRI.replace("NODATA_value -9999\n", "").replace("-9999", "3")
        bare = self.write("bare.asc", unmarked)
        self.warned(simple.GriddedValuesReader(FileName=bare), "GDAL does not")

    def test_an_aux_xml_that_contradicts_a_text_grid_warns(self):
        for left in (100, 500):
            path = self.write(f"{left}.asc", ESRI)
            self.write(f"{left}.asc.aux.xml", f"<PAMDataset><GeoTransform>{left},10,0,220,0,-10"
                                              "</GeoTransform></PAMDataset>")
            reader = simple.GriddedValuesReader(FileName=path)
            data = self.clean(reader) if left == 100 else self.warned(reader, "another position")
            self.assertEqual(maps.nodes(data).tolist(), NODES)

    def test_a_prj_counts_beside_any_raster_without_a_crs(self):
        self.write("a.prj", maps.tool("gdalsrsinfo", "-o", "wkt_esri", "EPSG:28992").strip())
        for path in (self.translate("a.tif", "-co", "PROFILE=BASELINE", "-co", "TFW=YES"),
                     self.translate("a.grd", "-of", "GSAG")):
            self.assertIn("RD New", support.report(self.read(path), "CRS"))
        own = self.read(self.translate("a.tiff", "-a_srs", "EPSG:32631"))
        self.assertIn("UTM zone 31N", support.report(own, "CRS"))
        self.write("b.prj", "Projection GEOGRAPHIC\nDatum WGS84\nUnits DS\nParameters\n")
        seconds = self.write("b.asc", ESRI)
        self.assertAlmostEqual(self.read(seconds).GetSpacing()[0],
                               maps.information(seconds)["geoTransform"][1], 12)

    def test_a_sidecar_that_cannot_be_used_is_named(self):
        for index, (suffix, text, phrase) in enumerate([
                (".prj", "a project", "no CRS"), (".tif.aux.xml", "<PAM", "not the XML"),
                (".tif.aux.xml", "<PAMDataset><GCPList/></PAMDataset>", "control points"),
                (".tif.aux.xml", "<PAMDataset><SRS>a.prj</SRS></PAMDataset>", "not valid WKT"),
                (".aux", "EHFA_HEADER_TAG", "gdal_translate")]):
            reader = simple.GriddedValuesReader(FileName=self.translate(f"{index}.tif"))
            self.write(f"{index}{suffix}", text)
            with support.messages() as window:
                self.assertValues(support.output(reader), VALUES)
            self.assertRegex(window.GetOutput(), f"{index}{suffix} is not read.*{phrase}")

    def test_gdals_warnings_are_passed_on(self):
        path = pathlib.Path(self.translate("a.tif", "-co", "ENDIANNESS=LITTLE"))
        content = path.read_bytes()
        first = int.from_bytes(content[4:8], "little") + 2
        width, height = content[first:first + 12], content[first + 12:first + 24]
        path.write_bytes(content[:first] + height + width + content[first + 24:])
        with support.messages() as window:
            data = support.output(simple.GriddedValuesReader(FileName=str(path)))
        self.assertValues(data, VALUES)
        self.assertRegex(window.GetOutput(), "GDAL warns: .*not sorted")

    def test_a_raster_beyond_the_memory_is_refused_but_gives_a_part(self):
        path = self.folder / "huge.tif"
        maps.tool("gdal_create", "-q", "-outsize", 10 ** 6, 10 ** 6, "-a_ullr", 0, 1e6, 1e6, 0,
                  *"-co SPARSE_OK=YES -co TILED=YES".split(),
                  *"-co BLOCKXSIZE=4096 -co BLOCKYSIZE=4096".split(), path)
        reader = simple.GriddedValuesReader(FileName=str(path))
        self.assertRefused(reader, "needs about 7450.6 GiB")
        reader.GetClientSideObject().Modified()
        reader.GetClientSideObject().UpdateExtent((0, 1, 0, 1, 0, 0))
        self.assertValues(reader.GetClientSideObject().GetOutput(), [0, 0, 0, 0])

    def test_degrees_declared_as_utm_warn(self):
        path = self.write("a.asc", ESRI.replace("yllcorner 200", "yllcorner 20"))
        self.warned(simple.GriddedValuesReader(FileName=path, CRS="EPSG:32647"), "look like")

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
                (ESRI + "7\n", "holds 7"), (ESRI.replace("cellsize 10\n", ""), "lacks cellsize"),
                (ESRI.replace("ncols 3", "ncols 0"), "Line 1: ncols"),
                (ESRI.replace("1 2", "1,000 2"), "another decimal mark"),
                ("II*\0 and no more", "cannot be read"),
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

        # GDAL would follow this mask to the raster that it names, and this .img to its .ige.
        masked = self.translate("masked.tif", "-a_nodata", "none")
        self.translate("masked.tif.msk", "-of", "VRT", "-b", "mask",
                       "-mo", "INTERNAL_MASK_FLAGS_1=2")
        self.assertEqual(maps.information(masked)["bands"][0]["mask"]["flags"], ["PER_DATASET"])
        data = self.warned(simple.GriddedValuesReader(FileName=masked), "tif.msk is not read")
        self.assertEqual(support.array(data, "value")[-1], -9999)
        spilled = self.translate("spilled.img", "-of", "HFA", "-co", "USE_SPILL=YES")
        self.assertRefused(simple.GriddedValuesReader(FileName=spilled), ".ige")


if __name__ == "__main__":
    support.main()
