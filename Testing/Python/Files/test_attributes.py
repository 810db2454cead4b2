"""The attributes, heights and zones of GIS files, which GDAL's own bindings write."""

import json

import numpy as np
from osgeo import gdal
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import maps
import support

gdal.UseExceptions()
FORMATS = {"geojson": "GeoJSON", "shp": "ESRI Shapefile", "gpkg": "GPKG", "kml": "LIBKML",
           "csv": "CSV"}
PLACES = [[5.0, 52.0], [5.2, 52.0], [5.0, 52.3], [5.2, 52.3], [5.1, 52.1]]
DEPTHS = [75, 12, 35, 97, 45]


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def read(path, kind="MapFeaturesReader", **settings):
    """The output, or None after an error; and the messages."""
    reader = getattr(simple, kind)(FileName=path, **settings).GetClientSideObject()
    with support.messages() as window:
        reader.Update()
    return None if reader.GetErrorCode() else reader.GetOutputDataObject(0), window.GetOutput()


def mapped(data):
    scalars = data and data.GetPointData().GetScalars()
    return scalars and (scalars.GetName(), vtk_to_numpy(scalars).tolist())


def texts(array):
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


class Layers(maps.TestCase):
    def layer(self, kind, shapes, extension="geojson", *options, **columns):
        source = self.write("source.geojson", json.dumps({
            "type": "FeatureCollection", "features": [
                {"type": "Feature", "geometry": {"type": kind, "coordinates": shape},
                 "properties": {name: cells[i] for name, cells in columns.items()}}
                for i, shape in enumerate(shapes)]}))
        if extension == "geojson":
            return source
        path = str(self.folder / f"layer{len(list(self.folder.iterdir()))}.{extension}")
        gdal.VectorTranslate(path, source, format=FORMATS[extension], layerCreationOptions=[
            *options, *["GEOMETRY=AS_WKT"] * (extension == "csv")])
        return path

    def drawing(self, *entities):
        words = f"0 SECTION 2 ENTITIES {' '.join(entities)} 0 ENDSEC 0 EOF".split()
        return self.write("plan.dxf", "\n".join(words) + "\n")


class Attributes(Layers):
    def test_every_format_is_read_as_the_same_table_is(self):
        for cells, settings, expected in [
            (["1,5", "0,25", "NA", "3", "12,5"], {}, [1.5, 0.25, np.nan, 3, 12.5]),
            (["1,500", "2,250", "7", "3", "1"], {}, None),
            (["1,500", "2,250", "7", "3", "1"], {"DecimalMark": 1}, [1500, 2250, 7, 3, 1]),
            ([2.5, "ND", "<1", 4, 3], {}, None),
            ([2.5, "ND", "<1", 4, 3], {"NonDetects": 2}, [2.5, 0, 0, 4, 3]),
            (["2.5", "< 0.5", "<1", "4", "3"], {}, [2.5, 0.25, 0.5, 4, 3]),
            (["2.5", "dry", "1", "4", "3"], {}, None),
            (["2.5", "dry", "1", "4", "3"], {"NoDataValue": "dry"}, [2.5, np.nan, 1, 4, 3]),
            (["2.5", ">100", "1", "4", "3"], {}, None),
            ([2.5, -99.9, 1, 4, 3], {"NoDataValue": "-99.9"}, [2.5, np.nan, 1, 4, 3]),
            ([2.5, 8, 1, 4, 3], {"SelectRows": "depth=35; depth=75"}, [2.5, 1]),
        ]:
            table = self.write("table.txt", "x\ty\tlead\tdepth\n" + "".join(
                f"{10 * x:.0f}\t{10 * y:.0f}\t{cell}\t{depth}\n"
                for (x, y), cell, depth in zip(PLACES, cells, DEPTHS)))
            wanted = expected and ("lead", expected)
            np.testing.assert_equal(
                mapped(read(table, "ScatteredPointsReader", **settings)[0]), wanted)
            for extension in FORMATS:
                with self.subTest(cells=cells, settings=settings, extension=extension):
                    data, said = read(self.layer("Point", PLACES, extension, lead=cells,
                                                 depth=DEPTHS), **settings)
                    np.testing.assert_equal(mapped(data),
                                            wanted or ("lead (unreadable)", [np.nan] * 5))
                    self.assertRegex(said, "^$" if expected else r"Feature \d: ")

    def test_a_fault_elsewhere_stops_nothing_and_maps_nothing_else_in_silence(self):
        cells = ["2.5", "ND", "1", "4", "3"]
        data, said = read(self.layer("Point", PLACES, depth=DEPTHS, lead=cells))
        self.assertEqual(mapped(data), ("depth", DEPTHS))
        self.assertIn('"lead" has numbers, but cannot be mapped', said)
        data, said = read(self.layer("Point", PLACES, lead=cells, depth=DEPTHS), TextColumns="lead")
        self.assertEqual((mapped(data), said), (("depth", DEPTHS), ""))
        data, said = read(self.layer("LineString", [[place, [6, 53]] for place in PLACES],
                                     level=["10", "20", "lost", "40", "50"], length=DEPTHS))
        self.assertEqual((data.GetNumberOfLines(), mapped(data)), (5, None))
        self.assertIn('"lost"', said)

    def test_a_fault_in_the_likeliest_attribute_stops_only_its_own_map(self):
        path = self.layer("Point", PLACES, lead=["2.5", "ND", "1", "4", "3"], depth=DEPTHS)
        for settings, count in [({}, 0), ({"Scalars": ["POINTS", "depth"]}, 5)]:
            with support.messages() as window:
                sites = simple.NonNegativeCloughTocher(
                    Input=simple.MapFeaturesReader(FileName=path), OutputType="Sites", **settings)
                sites.UpdatePipeline()
            self.assertEqual(sites.GetDataInformation().GetNumberOfPoints(), count)
            self.assertIn('"lead" has numbers, but cannot be mapped', window.GetOutput())
        data, said = read(self.layer("Point", PLACES, lead=["2 mg/l"] * 5, depth=DEPTHS))
        self.assertIn('"lead" has numbers, but cannot be mapped', said)

    def test_counters_and_flags_are_not_values(self):
        for extension in ("geojson", "shp", "gpkg"):
            for name, cells in [("cat", [4, 2, 9, 1, 7]), ("n", [0, 1, 2, 3, 4]),
                                ("pnt", [3, 8, 9, 14, 15]), ("dry", [True, False] * 2 + [True])]:
                with self.subTest(name=name, extension=extension):
                    path = self.layer("Point", PLACES, extension, **{name: cells}, depth=DEPTHS)
                    self.assertEqual(mapped(read(path)[0]), ("depth", DEPTHS))
        self.assertEqual(mapped(read(self.layer("Point", PLACES, n=range(5)))[0])[0], "n")
        contours = self.layer("LineString", [[place, [6, 53]] for place in PLACES],
                              level=range(101, 106), length=DEPTHS)
        self.assertEqual(mapped(read(contours)[0])[0], "level")

    def test_encodings(self):
        for name, encoding, setting in [("Šárka €", "cp1252", ""), ("Łódź", "utf-8", ""),
                                        ("Łódź", "cp1250", "CP1250"), ("井戸", "sjis", "SJIS")]:
            written = name.encode(encoding)
            for extension in ("geojson", "csv", "shp", "dxf"):
                with self.subTest(name=name, encoding=encoding, extension=extension):
                    blank = "Q" * len(written)
                    path = (self.drawing(f"0 POINT 8 {blank} 10 1 20 2") if extension == "dxf"
                            else self.layer("Point", PLACES[:1], extension, Layer=[blank]))
                    file = self.folder / path.replace(".shp", ".dbf")
                    file.write_bytes(file.read_bytes().replace(blank.encode(), written))
                    arrays = read(path, Encoding=setting)[0].GetPointData()
                    self.assertEqual(texts(arrays.GetAbstractArray("Layer")), [name])


class Heights(Layers):
    def test_a_missing_height_is_not_0(self):
        heights = [310, 304, 322, 317]
        spots = [place + [z] for place, z in zip(PLACES, heights)] + PLACES[-1:]
        for extension, settings in [("geojson", {}), ("csv", {}), ("kml", {}),
                                    ("shp", {"NoDataValue": "0"})]:
            with self.subTest(extension):
                data, said = read(self.layer("Point", spots, extension), **settings)
                np.testing.assert_equal(mapped(data), ("Elevation", heights + [np.nan]))
                self.assertEqual("no height" in said, not settings)
        self.assertIn("Some heights are 0", read(self.layer("Point", spots, "shp"))[1])

        data, said = read(self.layer("Point", spots, depth=DEPTHS))
        self.assertEqual((np.isfinite(support.points(data)).all(), said), (True, ""))
        shore = [place + [z] for place, z in zip(PLACES, [0, 2, 3.5, 0, 5])]
        data, said = read(self.layer("Point", shore, "kml"))
        self.assertEqual((mapped(data)[1], said), ([0, 2, 3.5, 0, 5], ""))

    def test_a_break_line_without_heights_is_refused(self):
        lines = simple.MapFeaturesReader(FileName=self.write(
            "ridges.bln", "2,0\n1,1,30\n3,1,31\n2,0\n1,3\n3,3\n"))
        self.warned(lines, "2 of the 4 vertices")
        sites = support.source(support.cloud([[0., 0], [4, 0], [0, 4], [4, 4]], v=[30.] * 4))
        self.assertRefused(simple.BoundedMinimumCurvature(Input=sites, BreakLines=lines),
                           "no height at (1, 3)")

    def test_a_drawings_frame_and_labels_are_not_sites(self):
        def polyline(corners, z=0, closed=0):
            return (f"0 LWPOLYLINE 8 A 90 {len(corners)} 70 {closed} {f'38 {z}' if z else ''} "
                    + " ".join(f"10 {x} 20 {y}" for x, y in corners))

        frame = polyline(box(-9, -9, 99, 99)[:4], closed=1)
        spots = [(10, 10, 0.5), (60, 15, 2.5), (20, 70, 0), (70, 80, 1.5)]
        labels = [f"0 {kind} 8 A 10 {x + 1} 20 {y} 30 0 40 1 1 {i + 7}"
                  for i, ((x, y, _), kind) in enumerate(zip(spots, ["TEXT", "MTEXT"] * 2))]
        title = "0 TEXT 8 A 10 0 20 95 40 1 1 Survey"
        sheet = "0 POINT 8 A 67 1 10 500 20 500 30 0"
        points = [f"0 POINT 8 A 10 {x} 20 {y} 30 {z}" for x, y, z in spots]
        contours = [polyline([(z, 0), (z, 50)], z) for z in (0, 1, 2)]
        bends = [polyline([(z + y % 3, y) for y in range(5)], z) for z in (0, 1)]
        for entities, name, expected in [
            (bends + [polyline([(0, -5), (90, -5)])], "Elevation", [0] * 5 + [1] * 5),
            (points + labels, "Elevation", [0.5, 2.5, 0, 1.5]),
            (contours + labels, "Elevation", [0, 0, 1, 1, 2, 2]), (labels, "Text", [7, 8, 9, 10]),
        ]:
            found, values = mapped(read(self.drawing(frame, title, sheet, *entities))[0])
            self.assertEqual((found, [v for v in values if np.isfinite(v)]), (name, expected))


class Zones(Layers):
    SHAPES = [[box(1, 1, 7, 7), box(2, 2, 3, 3)], [box(4, 4, 6, 6)], [box(7, 1, 8, 4)]]

    def areas(self, path, **settings):
        table = self.clean(simple.NonNegativeCloughTocher(
            Input=support.source(support.cloud([[0., 0], [9, 0], [0, 9], [9, 9]], v=[1.] * 4)),
            OutputType="Volumes", Zones=simple.MapFeaturesReader(FileName=path, **settings)))
        return dict(zip(texts(table.GetColumnByName("Zone")),
                        np.round(texts(table.GetColumnByName("Area")), 9)))

    def test_each_polygon_is_a_zone_under_the_name_that_tells_it_apart(self):
        town = ["Ely"] * 3
        for extension in FORMATS:
            for columns, names in [
                ({"size": [1.5, 2.5, 3.5], "parcel": ["30", "7", "12"]}, ["30", "7", "12"]),
                ({"town": town, "lot": [3, 1, 2]}, ["3", "1", "2"]),
                ({"town": town, "part": ["site", "pit", "road"]}, ["site", "pit", "road"]),
                ({"town": town}, ["Ely (1)", "Ely (2)", "Ely (3)"]),
                ({"lot": ["2", None, "2a"]}, ["2", "(2)", "2a"]), ({}, ["1", "2", "3"]),
            ]:
                with self.subTest(columns=columns, extension=extension):
                    path = self.layer("Polygon", self.SHAPES, extension, **columns)
                    self.assertEqual(self.areas(path), dict(zip(names, [35, 4, 3])))

    def test_a_chosen_attribute_joins_them(self):
        path = self.layer("Polygon", self.SHAPES, part=["a", "b", "c"], owner=[5, 8, 5])
        self.assertEqual(self.areas(path, NameAttribute="owner"), {"5": 38, "8": 4})
        self.assertRefused(simple.MapFeaturesReader(FileName=path, NameAttribute="x"), '"owner"')


if __name__ == "__main__":
    support.main()
