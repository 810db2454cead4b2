"""GIS files, workbooks, laboratory tables and filled contours. GDAL's tools make and judge them."""

import gzip
import http.server
import json
import sqlite3
import subprocess
import threading
import zipfile

import numpy as np
from osgeo import ogr
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import maps
import support

SQUARE = [[0, 0], [8, 0], [8, 8], [0, 8], [0, 0]]
HOLE = [[3, 3], [3, 5], [5, 5], [5, 3], [3, 3]]
WELLS = "well,x,y,benzene,depth\nA,0,0,<0.5,1\nB,4,0,3,2\nC,0,4,< 0.1,4\nD,4,4,<2,3\n"


def texts(arrays, name):
    array = arrays.GetAbstractArray(name)
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def lines(data):
    cells = data.GetLines()
    return [part.tolist() for part in np.split(
        support.points(data)[vtk_to_numpy(cells.GetConnectivityArray()), :2],
        vtk_to_numpy(cells.GetOffsetsArray())[1:-1])]


class Files(maps.TestCase):
    def geojson(self, name, *features, **members):
        return self.write(name, json.dumps({"type": "FeatureCollection", **members, "features": [
            {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates},
             "properties": properties} for kind, coordinates, properties in features]}))

    def converted(self, source, name, *options):
        subprocess.run(["ogr2ogr", *options, self.folder / name, source], check=True,
                       capture_output=True)
        return str(self.folder / name)


class Features(Files):
    def test_an_outline_with_a_hole_clips_a_map_in_every_format(self):
        source = self.geojson("site.geojson", ("Polygon", [SQUARE, HOLE], {"name": "plot A"}))
        paths = [source, self.converted(source, "site.csv", "-lco", "GEOMETRY=AS_WKT"),
                 *(self.converted(source, f"site.{end}") for end in ("shp", "gpkg", "kml")),
                 self.converted(source, "site.dxf", "-sql", "SELECT name AS Layer FROM site"),
                 self.write("site.bln", "".join(
                     '5,0,"plot A"\n' + "".join(f"{x}, {y}\n" for x, y in ring)
                     for ring in (SQUARE, HOLE)))]
        sites = support.source(support.cloud([[1., 1], [7, 1], [7, 7], [1, 7]], v=[1., 2, 3, 4]))
        for path in paths:
            with self.subTest(path):
                reader = simple.MapFeaturesReader(FileName=path)
                data = self.clean(reader)
                self.assertEqual(texts(data.GetCellData(), data.GetCellData().GetArrayName(0)),
                                 ["plot A"] * 2)
                surface = self.clean(simple.NonNegativeCloughTocher(
                    Input=sites, Scalars=["POINTS", "v"], Domain="Boundary", Boundary=reader))
                a, b, c = support.points(surface)[support.triangles(surface).T]
                area = np.sum((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]) / 2
                self.assertAlmostEqual(abs(area), 60)

    def test_sites_keep_their_attributes_and_are_projected(self):
        places = [[5.1, 52.1], [5.2, 52.1], [5.1, 52.3]]
        source = self.geojson("wells.geojson", *(
            ("Point", place, {"id": 7 * i, "name": f"00{i}", "ele": value})
            for i, (place, value) in enumerate(zip(places, [1.5, None, 4]))))
        expected = [feature["geometry"]["coordinates"]
                    for feature in maps.features(source, "-t_srs", "EPSG:32631")]
        for path in (source, self.converted(source, "wells.kml"),
                     self.converted(source, "wells.gpx", "-select", "name,ele"),
                     self.converted(source, "wells.shp", "-t_srs", "EPSG:3857")):
            with self.subTest(path):
                data = self.clean(simple.MapFeaturesReader(FileName=path, ProjectTo="EPSG:32631"))
                np.testing.assert_allclose(support.points(data)[:, :2], expected, rtol=0, atol=1e-3)
                np.testing.assert_array_equal(vtk_to_numpy(data.GetPointData().GetScalars()),
                                              [1.5, np.nan, 4])
                self.assertIn("UTM zone 31N", support.report(data, "CRS"))
                self.assertEqual(data.GetNumberOfVerts(), 3)

    def test_contour_lines_are_sites_by_their_attribute_or_their_height(self):
        by_attribute = self.geojson("a.geojson", *(
            ("LineString", [[x, 0], [x, 2], [x, 4]], {"id": x, "level": 10 * x})
            for x in (1, 2, 3)))
        by_height = self.converted(by_attribute, "b.dxf", "-zfield", "level")
        for path, name in [(by_attribute, "level"), (by_height, "Elevation")]:
            reader = simple.MapFeaturesReader(FileName=path)
            self.assertEqual(lines(self.clean(reader))[1], [[2, 0], [2, 2], [2, 4]])
            surface = self.clean(simple.NonNegativeCloughTocher(Input=reader, Plane="XY"))
            np.testing.assert_allclose(support.array(surface, name),
                                       10 * support.points(surface)[:, 0])

    def test_layers(self):
        path = self.converted(self.geojson("plot.geojson", ("Polygon", [SQUARE], {})), "all.gpkg")
        self.converted(self.geojson("fault.geojson", ("LineString", HOLE[:3], {})), "all.gpkg",
                       "-update")
        self.warned(simple.MapFeaturesReader(FileName=path), '"fault"')
        self.assertEqual(lines(self.clean(simple.MapFeaturesReader(FileName=path, Layer="fault"))),
                         [HOLE[:3]])
        self.assertRefused(simple.MapFeaturesReader(FileName=path, Layer="x"), '"plot"', '"fault"')

    def test_a_drawing_names_its_layers_and_not_its_hatch_patterns(self):
        source = self.geojson("plan.geojson", ("Polygon", [SQUARE], {"Layer": "frame"}),
                              ("Polygon", [HOLE], {"Layer": "plot"}))
        path = self.converted(source, "plan.dxf")
        self.warned(simple.MapFeaturesReader(FileName=path), '"frame"')
        plot = self.clean(simple.MapFeaturesReader(FileName=path, Layer="plot"))
        self.assertFalse(plot.GetCellData().HasArray("Text"))

    def test_an_attribute_with_nd_gets_the_question(self):
        path = self.geojson("wells.geojson", *(("Point", [i, i % 2], {"benzene": value})
                                               for i, value in enumerate(["3", "ND", "<1"])))
        self.warned(simple.MapFeaturesReader(FileName=path), "What was the detection limit?")

    def test_geojson_in_metres_is_not_taken_for_degrees(self):
        path = self.geojson("a.geojson", ("Point", [155000, 463000], {}))
        data = self.warned(simple.MapFeaturesReader(FileName=path), "Set CRS")
        self.assertFalse(data.GetFieldData().HasArray("CRS"))

    def test_faults_in_a_file_are_named(self):
        shapefile = self.converted(self.geojson("a.geojson", ("Polygon", [SQUARE], {})), "a.shp")
        (self.folder / "a.shx").unlink()
        for path, phrase in [
            (shapefile, "a.shx"), (self.write("b.bln", "3,1\n0,0\n1,1"), "vertex 3"),
            (self.write("c.geojson", '{"type": "FeatureCollection", "f'), "damaged"),
        ]:
            self.assertRefused(simple.MapFeaturesReader(FileName=path), phrase)

    def test_intact_files_are_read_or_named_and_not_called_damaged(self):
        feature = {"type": "Feature", "properties": {"name": 'a"}{'},
                   "geometry": {"type": "Point", "coordinates": [5, 52]}}
        line = json.dumps(feature) + "\n"
        for name, text in [("a.geojsonl", 2 * line), ("b.geojson", "\ufeff" + 2 * line),
                           ("c.geojsons", 2 * ("\x1e" + json.dumps(feature, indent=1))),
                           ("d.csv", 'WKT\n"POINT (1 2)"\nPOINT (3 4)\n'),
                           ("e.csv", "geometry\nLINESTRING (0 0, 1 1)\n")]:
            data = self.clean(simple.MapFeaturesReader(FileName=self.write(name, text)))
            self.assertEqual(data.GetNumberOfPoints(), 2, name)
        for name, text, phrase in [
            ("f.json", '{"type": "Topology", "objects": {}}', "TopoJSON"),
            ("g.json", '{"geometryType": "esriGeometryPoint", "features": []}', "Esri's JSON"),
            ("h.sqlite", "SQLite format 3\0", "SQLite database"),
            ("i.geojson", '{"a": 1}', "in a form that is read"),
        ]:
            self.assertRefused(simple.MapFeaturesReader(FileName=self.write(name, text)), phrase)

    def test_links_are_not_followed(self):
        requests = []

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                requests.append(self.path)
                self.send_error(404)

        server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        url = f"http://127.0.0.1:{server.server_port}/a"
        database = self.converted(self.geojson("a.geojson", ("Point", [1, 2], {})), "a.gpkg")
        with sqlite3.connect(database) as connection:
            connection.executescript(
                "PRAGMA writable_schema=ON; INSERT INTO sqlite_master VALUES ('table', 't', 't', 0,"
                " 'CREATE VIRTUAL TABLE t USING VirtualText(other.csv, UTF-8)')")
        for path, phrase in [
            (self.geojson("b.geojson", ("Point", [1, 2], {}),
                          crs={"type": "link", "properties": {"href": url}}), "network"),
            (self.write("c.kml", '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
                        f"<NetworkLink><Link><href>{url}</href></Link></NetworkLink>"
                        "</Document></kml>"), "not followed"),
            (self.write("d.vrt", f"<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>{url}"
                        "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"), "no column"),
            (database, "virtual table"), (f"/vsicurl/{url}", "Only local"),
        ]:
            self.assertRefused(simple.MapFeaturesReader(FileName=path), phrase)
        self.assertEqual(requests, [])

    def test_the_wrong_reader_names_the_format_and_the_right_one(self):
        source = self.geojson("a.geojson", ("Polygon", [SQUARE], {"v": 1}))
        table, features = simple.ScatteredPointsReader, simple.MapFeaturesReader
        for reader, path, phrases in [
            (table, source, ("GeoJSON", "MapFeaturesReader")),
            (table, self.converted(source, "a.shp"), ("shapefile", "MapFeaturesReader")),
            (table, str(self.folder / "a.dbf"), ("dBASE", ".shp")),
            (table, self.converted(source, "a.csv", "-lco", "GEOMETRY=AS_WKT"), ("WKT", "MapFea")),
            (features, self.write("b.csv", WELLS), ("ScatteredPointsReader",)),
            (features, str(self.save("a.tif", maps.image())), ("TIFF", "GriddedValuesReader")),
        ]:
            self.assertRefused(reader(FileName=path), *phrases)
        with support.messages() as window:
            simple.GriddedValuesReader(FileName=self.converted(source, "a.gpkg")).UpdatePipeline()
        self.assertRegex(window.GetOutput(), "GeoPackage.*MapFeaturesReader")


class Tables(Files):
    def test_workbooks_follow_the_rules_of_text(self):
        titled = self.write("lab.csv", 'a,b,c,d,e\nResults,,,,\n,,,,\n'
                            + WELLS.replace("B,", '"B, ""deep""",'))
        dated = self.write("rounds.csv", "x,y,v,day\n0,0,0.123456789012,2021-07-02\n"
                           "1,0,2,2022-01-01\n")
        for name in ("book.xlsx", "book.ods"):
            path = self.converted(titled, name)
            self.converted(dated, name, "-update", "-oo", "AUTODETECT_TYPE=YES")
            data = self.clean(simple.ScatteredPointsReader(FileName=path))
            self.assertEqual(support.array(data, "benzene").tolist(), [0.25, 3, 0.05, 1])
            self.assertEqual(texts(data.GetPointData(), "well")[1], 'B, "deep"')
            self.assertRegex(support.report(data, "ReaderSummary"), 'sheet "lab".*header in line 4')
            rounds = simple.ScatteredPointsReader(FileName=path, Sheet="rounds", TimeColumn="day")
            self.assertEqual(support.array(self.clean(rounds), "v").tolist(), [0.123456789012])
            self.assertEqual(list(rounds.TimestepValues), [2021 + 182 / 365, 2022])
            self.assertRefused(simple.ScatteredPointsReader(FileName=path, Sheet="x"), '"rounds"')

    def test_gzip(self):
        rows = np.random.default_rng(1).random((12000, 3))
        packed = gzip.compress("".join(f"{x},{y},{v}\n" for x, y, v in rows.tolist()).encode(), 1)
        path = self.folder / "a.csv.gz"
        path.write_bytes(packed)
        data = self.clean(simple.ScatteredPointsReader(FileName=str(path)))
        np.testing.assert_array_equal(support.array(data, "Column3"), rows[:, 2])
        path.write_bytes(packed[:-100])
        self.assertRefused(simple.ScatteredPointsReader(FileName=str(path)), "cut short")

    def test_files_that_unpack_to_too_much_are_refused(self):
        mebibyte = b"0,0\n" * 2 ** 18
        (self.folder / "a.gz").write_bytes(gzip.compress(mebibyte) * 65)
        with zipfile.ZipFile(self.folder / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("xl/sharedStrings.xml", mebibyte * 65)
        for name in ("a.gz", "a.xlsx"):
            self.assertRefused(simple.ScatteredPointsReader(FileName=str(self.folder / name)),
                               "unpacks to far more")

    def test_non_detects(self):
        path = self.write("wells.csv", WELLS)
        for rule, values, phrase in [("Half Limit", [0.25, 3, 0.05, 1], "half their limit"),
                                     ("Limit", [0.5, 3, 0.1, 2], "as their limit"),
                                     ("Zero", [0, 3, 0, 0], "as 0")]:
            data = self.clean(simple.ScatteredPointsReader(FileName=path, NonDetects=rule))
            self.assertEqual(vtk_to_numpy(data.GetPointData().GetScalars()).tolist(), values)
            self.assertRegex(support.report(data, "ReaderSummary"), f'3 in "benzene".*{phrase}')

    def test_time_steps_share_one_raster(self):
        # Only the second of many rounds has the far well.
        rows = [f"{x},{y},{year},{year - 2000 + x}" for year in range(2020, 2000, -1)
                for x, y in [(0, 0), (4, 0), (0, 4), *[(9, 9)] * (year == 2002)]]
        reader = simple.ScatteredPointsReader(
            FileName=self.write("a.csv", "\n".join(["x,y,year,v", *rows])), TimeColumn="year")
        image = simple.NonNegativeCloughTocher(Input=reader, OutputType="Image", ImageSpacing=1)
        self.assertEqual(list(reader.TimestepValues), list(range(2001, 2021)))
        for time, year in [(2001, 2001), (2002, 2002), (2010.5, 2010)]:
            with support.messages() as window:
                image.UpdatePipeline(time)
            data = image.GetClientSideObject().GetOutputDataObject(0)
            self.assertEqual((window.GetOutput(), data.GetBounds()[:4]), ("", (0, 9, 0, 9)))
            self.assertAlmostEqual(support.array(data, "v")[1], year - 1999)
        moved = simple.Calculator(Input=reader, CoordinateResults=1, Function="coords + 5 * iHat")
        image = simple.NonNegativeCloughTocher(Input=moved, Scalars=["POINTS", "v"],
                                               OutputType="Image", ImageSpacing=1)
        self.assertEqual(self.clean(image).GetBounds()[:4], (5, 14, 0, 9))
        reader.TimeColumn = ""
        self.assertEqual(servermanager.Fetch(reader).GetNumberOfPoints(), len(rows))


class FilledContours(Files):
    def bands(self, path):
        return [(feature["properties"]["lower"], feature["properties"]["upper"],
                 ogr.CreateGeometryFromJson(json.dumps(feature["geometry"])))
                for feature in maps.features(path)]

    def test_a_cone_gives_rings_at_any_magnitude(self):
        for name, unit in [("a.gpkg", 1), ("a.shp", 1e-9), ("a.geojson", 1e9)]:
            cone = maps.image((81, 81, 1), (154600, 462600, 0), values=lambda nodes:
                              unit * np.hypot(nodes[:, 0] - 155000, nodes[:, 1] - 463000))
            path = self.save(name, cone, CRS="EPSG:28992",
                             Levels=[300 * unit, 100 * unit, -unit, 1e4 * unit])
            self.assertEqual(maps.epsg_code(path), "EPSG:28992")
            found = [(low / unit, high / unit, shape.Area())
                     for low, high, shape in self.bands(path)]
            np.testing.assert_allclose(
                sorted(found), [(0, 100, np.pi * 1e4), (100, 300, np.pi * 8e4),
                                (300, 400 * 2 ** 0.5, 810 ** 2 - np.pi * 9e4)], rtol=3e-3)

    def test_ties_saddles_and_gaps_give_valid_polygons_that_hold_their_pixels(self):
        random = np.random.default_rng(2)
        values = random.integers(0, 5, 400).astype(float)
        values[random.random(400) < 0.1] = np.nan
        image = maps.image((20, 20, 1), values=lambda _: values)
        bands = self.bands(self.save("a.gpkg", image, Levels=[0.5, 2, 3]))
        self.assertTrue(all(shape.IsValid() for _, _, shape in bands))
        self.assertAlmostEqual(sum(shape.Area() for _, _, shape in bands),
                               100 * np.isfinite(values).sum(), 3)
        for (x, y, _), value in zip(maps.nodes(image), values):
            point = ogr.CreateGeometryFromWkt(f"POINT ({x} {y})")
            holders = [(low, high) for low, high, shape in bands if shape.Intersects(point)]
            self.assertEqual(bool(holders), np.isfinite(value))
            self.assertTrue(all(low <= value <= high for low, high in holders), (value, holders))

    def test_default_levels_are_round(self):
        image = maps.image(values=lambda nodes: 0.05 + (nodes[:, 0] - 155000) / 50)
        self.assertEqual(sorted(low for low, _, _ in self.bands(self.save("a.gpkg", image))),
                         [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8])
        flat = self.bands(self.save("b.gpkg", maps.image(values=lambda nodes: 0 * nodes[:, 0] + 3)))
        self.assertEqual([(low, high, shape.Area()) for low, high, shape in flat], [(3, 3, 2000)])

    def test_a_raster_without_an_extension_is_a_geotiff(self):
        simple.RasterMapWriter(Input=support.source(maps.image()),
                               FileName=str(self.folder / "map")).UpdatePipeline()
        self.assertEqual(maps.information(self.folder / "map")["driverShortName"], "GTiff")
        # Save Data adds the first extension of the chosen entry in this list.
        writers = servermanager.vtkSMProxyManager.GetProxyManager().GetWriterFactory()
        writers.UpdateAvailableWriters()
        self.assertRegex(writers.GetSupportedFileTypes(support.source(maps.image()).SMProxy, 0),
                         r"Raster Map: GeoTIFF ?\(\*\.tif ?\)")


if __name__ == "__main__":
    support.main()
