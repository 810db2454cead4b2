"""SaveData to rasters and contours, read back with GDAL's tools."""

import os
import pathlib
import resource
import signal

import numpy as np
from paraview import simple
from vtkmodules.vtkIOImage import vtkTIFFReader

import maps
import support

RASTERS, LINES = ("tif", "asc", "xyz"), ("geojson", "gpkg", "shp")
ODD_NAME = 'a<b & "c"; \'µ\' %s'


def cone(name="v", levels=(0.3, 0.7), crs="EPSG:28992"):
    """Contours of the distance from (155000, 463000), in km, on triangles."""
    data = maps.image((41, 41, 1), (154000, 462000, 0), (50, 50, 1),
                      lambda p: np.hypot(p[:, 0] - 155000, p[:, 1] - 463000) / 1000)
    data.GetPointData().GetArray("v").SetName(name)
    mesh = simple.Tetrahedralize(Input=support.source(maps.with_crs(data, crs)))
    return simple.Contour(Input=mesh, ContourBy=["POINTS", name], Isosurfaces=list(levels))


class Rasters(maps.TestCase):
    def test_values_lie_at_their_coordinates_with_north_up_and_the_crs(self):
        for spacing in [(10, 10, 1), (-10, 2.5, 1), (10, -10, 1)]:
            data = maps.with_crs(maps.image(spacing=spacing), "EPSG:28992")
            for extension in RASTERS:
                with self.subTest(spacing=spacing, extension=extension):
                    path = self.save(f"map.{extension}", data)
                    nodes = maps.nodes(data)
                    np.testing.assert_allclose(maps.values_at(path, nodes), maps.plane(nodes),
                                               rtol=1e-14 if extension == "tif" else 2e-7)
                    dx, dy = np.abs(spacing[:2])
                    self.assertEqual(
                        maps.information(path)["geoTransform"],
                        [nodes[:, 0].min() - dx / 2, dx, 0, nodes[:, 1].max() + dy / 2, 0, -dy])
                    self.assertEqual(maps.epsg_code(path), "EPSG:28992")

    def test_a_filters_image_has_no_data_outside_the_hull(self):
        sites = np.array([(0, 0), (40, 0), (0, 40), (10, 10)], float)
        surface = simple.NonNegativeCloughTocher(
            Input=support.source(support.cloud(sites, v=maps.plane(sites))), OutputType="Image",
            ImageDimensions=[5, 5])
        for extension in RASTERS:
            path = self.save(f"map.{extension}", surface, CRS="EPSG:32631")
            bands = maps.information(path)["bands"]
            self.assertEqual(len(bands), 1)
            np.testing.assert_allclose(maps.values_at(path, [(20, 10), (40, 40)]),
                                       [0.1 + 20 / 3 + 70, float(bands[0]["noDataValue"])], 1e-6)
            self.assertEqual(maps.epsg_code(path), "EPSG:32631")

    def test_a_readers_crs_reaches_the_files_through_the_filters(self):
        table = simple.ScatteredPointsReader(
            FileName=str(support.ROOT / "Data/meuse_zinc.csv"), CRS="EPSG:28992")
        image = simple.NonNegativeCloughTocher(Input=table, OutputType="Image",
                                               ImageDimensions=[20, 20])
        grid = simple.GriddedValuesReader(FileName=str(self.save("zinc.tif", image)))
        surface = simple.DiagonalMonotoneSibson(Input=grid, Refinement=2)
        contour = simple.Contour(Input=surface, ContourBy=["POINTS", "value"], Isosurfaces=[400])
        self.assertEqual(maps.epsg_code(self.save("zinc.gpkg", contour)), "EPSG:28992")

    def test_further_arrays_are_named_bands(self):
        data = support.add_arrays(maps.image(), **{ODD_NAME: np.arange(20), "g": np.ones((20, 2))})
        data.GetPointData().SetActiveScalars(ODD_NAME)
        path = self.save("it's %d $x.tif", data)
        self.assertEqual([band["description"] for band in maps.information(path)["bands"]],
                         [ODD_NAME, "v", "g_0", "g_1"])
        self.assertEqual(maps.values_at(path, maps.nodes(data)).tolist(), list(range(20)))

    def test_rounding_keeps_the_bounds(self):
        low, high = 0.7, 1.1
        self.assertTrue(float(np.float32(low)) < low and float(np.float32(high)) > high)
        data = maps.image(values=lambda p: np.linspace(low, high, len(p)))
        for extension in RASTERS:
            values = maps.values_at(self.save(f"map.{extension}", data), maps.nodes(data))
            self.assertTrue(low <= values.min() < low + 1e-6 and high - 1e-6 < values.max() <= high)

    def test_no_value_is_taken_for_no_data(self):
        data = maps.image(values=lambda p: np.r_[np.nan, np.full(len(p) - 1, -9999.0)])
        reader = simple.GriddedValuesReader(FileName=str(self.save("map.asc", data)))
        np.testing.assert_array_equal(support.array(self.clean(reader), "value"),
                                      support.array(data, "v"))

    def test_the_datas_crs_comes_first_and_an_earlier_one_goes(self):
        data = maps.with_crs(maps.image(), "EPSG:28992")
        self.save("map.asc", data, CRS="EPSG:28992")
        self.assertIn("passed over", self.try_to_save("map.asc", data, CRS="EPSG:32631"))
        self.assertEqual(maps.epsg_code(self.folder / "map.asc"), "EPSG:28992")
        self.assertNotIn("coordinateSystem", maps.information(self.save("map.asc", maps.image())))

    def test_pictures_stay_with_paraviews_writer(self):
        picture = support.add_arrays(maps.image(), rgb=np.full((20, 3), 7, np.uint8))
        picture.GetPointData().SetActiveScalars("rgb")
        reader = vtkTIFFReader()
        reader.SetFileName(str(self.save("picture.tiff", picture)))
        reader.Update()
        self.assertEqual(reader.GetOutput().GetScalarTypeAsString(), "unsigned char")


class Contours(maps.TestCase):
    def test_segments_become_whole_lines_with_their_levels(self):
        for extension in LINES:
            with self.subTest(extension):
                path = self.save(f"map.{extension}", cone("zinc", (0.3, 0.7, 1.2)))
                found = maps.features(path)
                self.assertEqual([line["properties"] for line in found if
                                  line["geometry"]["coordinates"][0] ==
                                  line["geometry"]["coordinates"][-1]],
                                 [{"zinc": 0.3}, {"zinc": 0.7}])
                self.assertEqual(len(found), 2 + 4)  # the widest circle shows in the corners
                for line in found:
                    x, y = np.transpose(line["geometry"]["coordinates"])
                    np.testing.assert_allclose(np.hypot(x - 155000, y - 463000),
                                               1000 * line["properties"]["zinc"], atol=3)
                self.assertEqual(maps.epsg_code(path), "EPSG:28992")

    def test_contours_of_an_image_end_at_no_data(self):
        data = maps.image((9, 9, 1), (0, 0, 0), (1, 1, 1),
                          lambda p: np.where(p[:, 1] > 5, np.nan, p[:, 0] / 10))
        contour = simple.Contour(Input=support.source(data), ContourBy=["POINTS", "v"],
                                 Isosurfaces=[0.25])
        (line,) = maps.features(self.save("map.geojson", contour))
        self.assertEqual(line["properties"], {"v": 0.25})
        self.assertEqual(sorted(line["geometry"]["coordinates"]), [[2.5, y] for y in range(6)])

    def test_zero_as_the_only_level(self):
        shifted = simple.Calculator(Input=cone().Input, Function="v - 0.4321", ResultArrayName="w")
        contour = simple.Contour(Input=shifted, ContourBy=["POINTS", "w"], Isosurfaces=[0])
        found = maps.features(self.save("map.gpkg", contour))
        self.assertEqual([line["properties"] for line in found], [{"w": 0}])

    def test_names_stay_text(self):
        for name in (ODD_NAME, "fid", "geom"):
            for extension in ("geojson", "gpkg"):
                found = maps.features(self.save(f"map.{extension}", cone(name, [0.3])))
                self.assertEqual(found[0]["properties"], {name: 0.3})
        self.assertIn("room only", self.try_to_save("map.shp", cone("Bodenhöhenµ", [0.3])))
        self.assertEqual(maps.features(self.folder / "map.shp")[0]["properties"],
                         {"Bodenhöhe": 0.3})

    def test_a_crs_without_a_code_is_still_placed(self):
        local = "+proj=aeqd +lon_0=8 +lat_0=47 +x_0=155000 +y_0=463000 +datum=WGS84"
        for extension in LINES:
            path = self.save(f"map.{extension}", cone(levels=[0.3], crs=local))
            line = maps.features(path, "-t_srs", "OGC:CRS84")[0]["geometry"]["coordinates"]
            np.testing.assert_allclose(np.mean(line, axis=0), (8, 47), atol=1e-3)


class Places(maps.TestCase):
    def test_a_datum_shift_of_the_users_reaches_every_format(self):
        crs = ("+proj=tmerc +lon_0=15 +x_0=155000 +y_0=-4800000 +ellps=bessel "
               "+towgs84=577.3,90.1,463.9,5.137,1.474,5.297,2.42")

        def centre(source):
            text = maps.tool("gdaltransform", "-s_srs", source, "-t_srs", "EPSG:4326",
                             text="155000 463000\n")
            return np.array(text.split()[:2], float)

        expected = centre(crs)
        self.assertGreater(np.abs(centre(crs.split(" +towgs84")[0]) - expected).max(), 5e-4)
        for extension in RASTERS:
            path = self.save(f"raster.{extension}", maps.image(), CRS=crs)
            np.testing.assert_allclose(centre(maps.information(path)["coordinateSystem"]["wkt"]),
                                       expected, rtol=0, atol=1e-7)
        for extension in LINES:
            path = self.save(f"lines.{extension}", cone(levels=[0.3], crs=crs))
            line = maps.features(path, "-t_srs", "OGC:CRS84")[0]["geometry"]["coordinates"]
            np.testing.assert_allclose((np.min(line, axis=0) + np.max(line, axis=0)) / 2, expected,
                                       rtol=0, atol=1e-5)

    def test_geojson_in_metres_without_a_crs_warns(self):
        lines = simple.Contour(Input=support.source(maps.image()), ContourBy=["POINTS", "v"],
                               Isosurfaces=[float(maps.plane(maps.nodes(maps.image())).mean())])
        self.assertIn("longitude and latitude", self.try_to_save("map.geojson", lines))
        self.assertEqual(len(maps.features(self.save("map.geojson", lines, CRS="28992"))), 1)


class Faults(maps.TestCase):
    def assertFailsAndSpares(self, name, data, phrase, **settings):
        def files():
            return {path: path.is_file() and path.read_bytes() for path in self.folder.iterdir()}

        before = files()
        text = self.try_to_save(name, data, **settings)
        self.assertEqual(text.count("ERROR:"), 1, text)
        self.assertIn(phrase, text)
        self.assertEqual(files(), before)

    def test_unfit_data_or_places(self):
        self.write("map.tif", "earlier")
        self.write("map.shp", "earlier")
        turned = maps.image()
        turned.SetDirectionMatrix(0.8, -0.6, 0, 0.6, 0.8, 0, 0, 0, 1)
        self.assertFailsAndSpares("map.tif", turned, "along the axes")
        self.assertFailsAndSpares("map.tif", maps.image((3, 3, 3)), "3 x 3 x 3")
        self.assertFailsAndSpares("map.tif", maps.image(), "EPSG:1", CRS="EPSG:1")
        self.assertFailsAndSpares("absent/map.tif", maps.image(), "No such file")
        self.assertFailsAndSpares("/vsimem/map.tif", maps.image(), "Only local files")
        self.assertFailsAndSpares("map.shp", simple.Sphere(), "no lines")
        (self.folder / "map.dbf").mkdir()
        self.assertFailsAndSpares("map.shp", cone(), "map.dbf")

    def test_the_prj_of_another_file_is_spared(self):
        degrees = maps.tool("gdalsrsinfo", "-o", "wkt_esri", "EPSG:4326").strip()
        grid = maps.tool("gdalsrsinfo", "-o", "wkt_esri", "EPSG:28992").strip()
        for owner, name, data in [("a.shp", "a.asc", maps.image()),
                                  ("b.csv", "b.asc", maps.image()), ("c.asc", "c.shp", cone())]:
            self.write(owner, "the user's")
            prj = pathlib.Path(self.write(f"{owner[0]}.prj", degrees))
            self.assertFailsAndSpares(name, data, f"may belong to {owner}", CRS="EPSG:28992")
            prj.write_text(grid)
            self.save(name, data, CRS="EPSG:28992")
            self.save(name, data, CRS="EPSG:28992")
            self.assertEqual(prj.read_text(), grid)
        for name in ("a.asc", "b.asc"):
            self.assertFailsAndSpares(name, maps.image(), "may belong", CRS="EPSG:32631")
            self.assertIn("left as it is", self.try_to_save(name, maps.image()))
            self.assertEqual(maps.epsg_code(self.folder / name), "EPSG:28992")

    def test_a_maps_own_prj_is_replaced_until_another_map_needs_it(self):
        self.write("a.csv", "x,y,v")
        for crs in ("EPSG:32631", "EPSG:28992"):
            self.assertEqual(maps.epsg_code(self.save("a.asc", maps.image(), CRS=crs)), crs)
        self.save("a.shp", cone())
        self.assertFailsAndSpares("a.asc", maps.image(), "may belong to a.shp", CRS="EPSG:32631")
        self.write("b.shp", "without a CRS")
        self.assertIn("of b.shp too", self.try_to_save("b.asc", maps.image(), CRS="EPSG:28992"))

    def test_a_maps_own_prj_is_known_in_a_copy_of_its_folder(self):
        self.write("a.csv", "x,y,v")
        for crs in ("EPSG:2263", "EPSG:4326", "+proj=aeqd +lat_0=52.123456789 +lon_0=5.1",
                    "+proj=utm +zone=31 +ellps=intl +towgs84=-87,-98,-121", "EPSG:3857",
                    "EPSG:27700", "EPSG:32631"):
            self.save("a.asc", maps.image(), CRS=crs)
            for path in self.folder.iterdir():
                os.utime(path)
        self.assertIn("left as it is", self.try_to_save("a.asc", maps.image()))
        self.assertEqual(maps.epsg_code(self.folder / "a.asc"), "EPSG:32631")
        self.write("a.csvt", "Real,Real,Real")
        self.assertFailsAndSpares("a.asc", maps.image(), "a.csvt", CRS="EPSG:28992")

    def test_a_replaced_file_keeps_its_mode_and_a_link_its_target(self):
        store = self.folder / "store"
        store.mkdir()
        for extension in RASTERS + LINES:
            with self.subTest(extension):
                earlier, data = (maps.with_crs(maps.image(), crs) if extension in RASTERS
                                 else cone(crs=crs) for crs in ("EPSG:32631", "EPSG:28992"))
                link = f"a{extension}"
                target = self.save(f"store/b{extension}.{extension}", earlier)
                parts = list(store.glob(f"b{extension}.*"))
                for path in parts:
                    path.chmod(0o640)
                (self.folder / f"{link}.{extension}").symlink_to(f"store/{target.name}")
                path = self.save(f"{link}.{extension}", data)
                self.assertTrue(path.is_symlink())
                self.assertEqual({maps.epsg_code(path), maps.epsg_code(target)}, {"EPSG:28992"})
                self.assertEqual({part.stat().st_mode & 0o777
                                  for part in [*parts, *self.folder.glob(f"{link}.*")]}, {0o640})

    def test_the_links_of_companions_do_not_lead_to_other_files(self):
        self.save("a.asc", maps.image(), CRS="EPSG:32631")
        (self.folder / "a.prj").rename(self.folder / "common.prj")
        (self.folder / "a.prj").symlink_to("common.prj")
        self.assertFailsAndSpares("a.asc", maps.image(), "may belong", CRS="EPSG:28992")
        (self.folder / "b.xyz.aux.xml").symlink_to(self.write("notes.txt", "the user's"))
        self.assertFailsAndSpares("b.xyz", maps.image(), "another kind of file", CRS="EPSG:28992")

    def test_a_table_is_not_taken_for_part_of_a_shapefile(self):
        self.write("wells.dbf", "the user's")
        self.assertFailsAndSpares("wells.shp", cone(), "wells.dbf is not part")

    def test_a_full_disk(self):
        noise = maps.image((40, 40, 1), values=lambda p: np.random.default_rng(1).random(len(p)))
        maps.with_crs(noise, "EPSG:28992")
        cases = {f"map.{extension}": noise if extension in RASTERS else cone()
                 for extension in RASTERS + LINES}
        handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        self.addCleanup(signal.signal, signal.SIGXFSZ, handler)
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        for name, data in cases.items():
            size = self.save(name, data).stat().st_size
            for room in (size // 2, size - 1):
                with self.subTest(name=name, room=room):
                    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
                    try:
                        self.assertFailsAndSpares(name, data, "cannot be written")
                    finally:
                        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


if __name__ == "__main__":
    support.main()
