"""The command's jobs. They run within this process, since starting it takes longer than most."""

import contextlib
import csv
import io
import json
import sys
from unittest import mock

import numpy as np
from matplotlib import image

import maps
import support

sys.path.insert(0, str(support.ROOT / "Python/Command"))
import flags  # noqa: E402
import main  # noqa: E402
import quantity  # noqa: E402
import remoteness  # noqa: E402
import messages  # noqa: E402
import wording  # noqa: E402

SITES = 100 * np.random.default_rng(0).random((80, 2))


def circle(radius, centre=(50, 50)):
    angles = np.linspace(0, 2 * np.pi, 61)[:-1]
    ring = (np.column_stack([np.cos(angles), np.sin(angles)]) * radius + centre).tolist()
    return [ring + ring[:1]]


class Command(maps.TestCase):
    def command(self, line, status=0):
        printed = io.StringIO()
        with contextlib.chdir(self.folder), contextlib.redirect_stdout(printed), \
                mock.patch("sys.__stderr__", printed), \
                mock.patch.dict("os.environ", BOUNDED_SURFACES_PLUGIN_FILE="loaded/already.so"):
            self.assertEqual(main.run(line.split()), status, printed.getvalue())
        return printed.getvalue()

    def table(self, values, sites=SITES):
        self.write("sites.csv", "x,y,v\n" + "".join(
            f"{x},{y},{value}\n" for (x, y), value in zip(sites, values)))

    def features(self, name, kind, *shapes, crs="EPSG:32631"):
        """Each shape is its coordinates and its attributes."""
        source = self.write("source.geojson", json.dumps({"type": "FeatureCollection", "features": [
            {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates},
             "properties": attributes} for coordinates, attributes in shapes]}))
        maps.tool("ogr2ogr", "-s_srs", "EPSG:32631", "-t_srs", crs, self.folder / name, source)

    def at(self, positions, band=1):
        return maps.values_at(self.folder / "map.tif", positions, band)

    def test_from_gis_points_to_bands_within_a_shapefile_in_another_crs(self):
        self.features("sites.gpkg", "Point", *((site, {"v": site[0]}) for site in SITES.tolist()))
        self.features("site.shp", "Polygon", (circle(30) + circle(5), {}), crs="EPSG:4326")
        self.write("view.png", "an earlier picture")
        text = self.command("sites.gpkg --outline site.shp --cell-size 1 --contours 50, --filled "
                            "--output map.tif --output map.gpkg --picture view.png")
        self.assertIn("the level 50", text)
        self.assertNotIn("noisy", text)
        np.testing.assert_allclose(self.at([(40, 50), (50, 50), (75, 75)]), [40, np.nan, np.nan],
                                   atol=0.01)
        bands = [band["properties"] for band in maps.features(self.folder / "map.gpkg")]
        self.assertEqual(sorted((round(band["lower"], -1), round(band["upper"], -1))
                                for band in bands), [(20, 50), (50, 80)])
        self.assertGreater(image.imread(self.folder / "view.png").size, 10 ** 5)

    def test_a_faulted_horizon_with_a_break_line(self):
        self.table(100 + 20 * (SITES[:, 0] > 50))
        self.write("faults.bln", "2,0\n50,-10\n50,110\n")
        self.write("ridge.bln", "2,0\n10,50,103\n30,50,103\n")
        self.command("sites.csv --faults faults.bln --break-lines ridge.bln --set Noise=None "
                     "--cell-size 1 --output map.tif")
        np.testing.assert_allclose(self.at([(49, 20), (51, 20), (20, 50)]), [100, 120, 103],
                                   atol=0.5)

    def test_a_lake_and_its_volume_by_zone(self):
        soundings = SITES[np.hypot(*(SITES - 50).T) < 38]
        self.table(10 * (1 - np.sum((soundings - 50) ** 2, axis=1) / 40 ** 2), soundings)
        self.features("shore.gpkg", "Polygon", (circle(40), {}))
        self.features("zones.shp", "Polygon", (circle(45) + circle(20), {"name": "=rim"}),
                      (circle(20), {"name": "centre"}))
        self.command("sites.csv --outline shore.gpkg --outline-value 0 --zones zones.shp "
                     "--volumes lake.csv --cell-size 2 --output map.tif")
        with open(self.folder / "lake.csv", encoding="utf-8") as file:
            volumes = {row["Zone"]: float(row["VolumeAbove"]) for row in csv.DictReader(file)}
        # The paraboloid holds 8000 pi in all, and 3500 pi of that within the radius 20.
        np.testing.assert_allclose([volumes["'=rim"], volumes["centre"]],
                                   [4500 * np.pi, 3500 * np.pi], rtol=0.02)

    def rows(self, name):
        with open(self.folder / name, encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def test_attributes_name_the_zones_and_give_the_lines_their_values(self):
        self.table(np.full(len(SITES), 100))
        self.features("zones.gpkg", "Polygon", *(
            (circle(9, (x, 50)), {"lot": n, "owner": "Ann"}) for x, n in [(30, "9"), (60, "4")]))
        self.features("kerb.shp", "LineString", ([[10, 50], [30, 50]], {"v": 90, "top": 103}))
        line = "sites.csv --zones zones.gpkg --volumes v.csv --cell-size 2 --output map.tif "
        self.assertIn('Zones named by "lot"', self.command(line))
        self.assertEqual([row["Zone"] for row in self.rows("v.csv")], ["9", "4"])
        line += "--zone-name owner --break-lines kerb.shp --line-value "
        self.command(line + "top")
        self.assertEqual([row["Zone"] for row in self.rows("v.csv")], ["Ann"])
        np.testing.assert_allclose(self.at([(20, 50)]), [103])
        self.assertIn('"v", "top"', self.command(line + "base", status=1))

    def test_an_unreadable_attribute_is_not_replaced_unasked(self):
        self.features("wells.gpkg", "Point", *(
            (list(site), {"lead": "ND" if i == 2 else str(i / 4), "depth": i % 7 + 0.5})
            for i, site in enumerate(SITES)))
        line = "wells.gpkg --cell-size 2 --output map.tif"
        self.assertIn('choose one of "depth" with --array', self.command(line, status=1))
        self.assertIn('Values from "depth"', self.command(line + " --array depth"))

    def test_residuals_and_the_variogram(self):
        values = SITES[:, 0].copy()
        odd = np.argmin(np.hypot(*(SITES - 50).T))
        values[odd] += 40
        self.table(values)
        for scheme in ("clough-tocher", "curvature", "kriging --variogram g.csv"):
            self.command(f"sites.csv --residuals r.csv --cell-size 5 --out m.tif --scheme {scheme}")
            worst = {name: float(cell) for name, cell in self.rows("r.csv")[0].items()}
            self.assertAlmostEqual(worst.pop("Residual"), 40, delta=3)
            self.assertEqual(list(worst.values()), [*SITES[odd], values[odd]])
        self.assertEqual(len(self.rows("r.csv")), len(SITES))
        lags = self.rows("g.csv")
        self.assertEqual(list(lags[0]), ["Distance", "Pairs", "Semivariance", "Model"])
        distances = np.hypot(*(SITES[:, None] - SITES).T)[np.triu_indices(len(SITES), 1)]
        self.assertAlmostEqual(float(lags[0]["Distance"]),
                               np.sort(distances)[:int(float(lags[0]["Pairs"]))].mean())

    def test_a_run_replaces_all_its_files_or_none(self):
        def files():
            return {path: (path.is_symlink(), path.stat().st_mode, path.read_bytes())
                    for path in self.folder.rglob("*") if not path.is_dir()}

        self.table(SITES[:, 0])
        (self.folder / "store").mkdir()
        for name in ("a.vtp", "a.tif", "a.asc", "a.csv"):
            (self.folder / name).symlink_to(f"store/{name}")
        line = ("sites.csv --cell-size 5 --volumes a.csv --out a.vtp --out a.tif --out a.asc "
                "--out a.xyz --out a.gpkg --out a.shp ")
        self.command(line + "--crs EPSG:32631")
        self.write("a.tif.aux.xml", "<PAMDataset/>")
        self.write("last.dbf", "the user's")
        for path in files():
            path.chmod(0o600)
        before = files()
        line += "--crs EPSG:28992 --upper 200 "
        text = self.command(line + "--out new.asc --out last.shp", status=1)
        self.assertIn("last.dbf", text)
        self.assertNotIn("Wrote", text)
        self.assertEqual(files(), before)

        self.command(line)
        del before[self.folder / "a.tif.aux.xml"]
        self.assertEqual(*({path: found[:2] for path, found in each.items()}
                           for each in (files(), before)))
        self.assertEqual(maps.epsg_code(self.folder / "store/a.asc"), "EPSG:28992")

    def test_noisy_values_get_advice(self):
        self.table(np.random.default_rng(1).random(len(SITES)))
        self.assertRegex(self.command("sites.csv --cell-size 5 --output map.tif"),
                         "noisy.*--scheme kriging")

    def test_the_picture_names_the_quantity_and_is_blue_only_for_much_water(self):
        for line, array, highest, name, is_blue in [
            ("june_rain.csv", "value", 9, "june rain", True), ("rain.csv", "Zn", 9, "Zn", False),
            ("a.csv", "depth", 9, "depth", True), ("a.csv", "depth", -1, "depth", False),
            ("a.csv", "SnowTemp", 9, "SnowTemp", False), ("dem.tif", "value", 9, "dem", False),
            ("a.csv --quantity Head --colours water", "h", 9, "Head", True),
        ]:
            arguments = flags.make_parser().parse_args(line.split())
            self.assertEqual(quantity.name_of(array, arguments), name)
            red, _, blue, _ = quantity.colours_of(name, highest, arguments)(1.0)
            self.assertEqual(blue > red, is_blue, line)

    def test_lines_come_from_a_layer_and_must_be_where_the_data_are(self):
        self.table(SITES[:, 0])
        self.features("all.gpkg", "Polygon", (circle(200), {}))
        self.features("plot.shp", "Polygon", (circle(30), {}))
        maps.tool("ogr2ogr", "-update", self.folder / "all.gpkg", self.folder / "plot.shp")
        text = self.command("sites.csv --outline all.gpkg:plot --zones all.gpkg --volumes v.csv "
                            "--cell-size 2 --output map.tif")
        np.testing.assert_allclose(self.at([(50, 50), (80, 80)]), [50, np.nan], atol=0.01)
        self.assertIn("Use --zones FILE:LAYER", text)
        self.assertIn("it covers 2 %", text)
        self.features("far.shp", "Polygon", (circle(30, (5000, 50)), {}))
        for flag in ("--outline", "--faults", "--break-lines"):
            self.assertIn("with --crs", self.command(f"sites.csv {flag} far.shp", status=1))
        self.assertIn("--zones input lies far", self.command(
            "sites.csv --zones far.shp --volumes w.csv --output far.tif", status=1))
        self.assertFalse((self.folder / "far.tif").exists())

    def test_volumes_that_may_be_in_square_degrees_get_advice(self):
        for sites, advised in ((SITES, False), (SITES / 100 + [-106, 7], True)):
            self.table(SITES[:, 0], sites)
            text = self.command("sites.csv --volumes v.csv --output map.tif")
            self.assertEqual("square degrees" in text, advised)

    def test_a_plume_and_its_chance_of_exceeding_a_limit(self):
        values = 1000 * np.exp(-np.hypot(*(SITES - 50).T) / 5)
        self.table([value if value > 0.5 else "<0.5" for value in values])
        text = self.command("sites.csv --log --exceedance 5 --standard-error --cell-size 2 "
                            "--output map.tif")
        self.assertIn("half their limit", text)
        bands = [band["description"] for band in maps.information(self.folder / "map.tif")["bands"]]
        self.assertIn("v_LogStandardError", bands)
        np.testing.assert_allclose(self.at([(50, 50), (16, 16)], bands.index("v_Exceedance") + 1),
                                   [1, 0], atol=0.01)
        height, width, _ = image.imread(self.folder / "map.png").shape
        self.assertGreater(width, 2.5 * height)

    def test_temperature_follows_an_elevation_model(self):
        def hills(positions):
            return 500 + 400 * np.sin(positions[:, 0] / 3) * np.cos(positions[:, 1] / 4)

        self.save("hills.tif", maps.image((111, 111, 1), (-5, -5, 0), (1, 1, 1), hills))
        self.table(20 - 0.0065 * hills(SITES))
        self.command("sites.csv --covariate hills.tif --cell-size 2 --output map.tif")
        places = np.array([(14., 50), (42, 62), (80, 24)])
        np.testing.assert_allclose(self.at(places), 20 - 0.0065 * hills(places), atol=0.2)

    def test_an_interval_is_explained_and_settings_reach_the_filter_and_the_reader(self):
        self.table(SITES[:, 0])
        text = self.command("sites.csv --scheme kriging --domain hull --contours 5 "
                            "--set Noise=constant --set NoiseLevel=0.25 --set Encoding=latin1 "
                            "--cross-validate --cell-size 2 --out map.tif")
        for phrase in ("interval, and gives 19 levels", "--contours 5,", "noise 0.25", "latin1",
                       "Cross-validation: RMSE"):
            self.assertIn(phrase, text)
        self.assertTrue(np.isnan(self.at([(0, 0)])[0]))

    def test_errors_name_flags_and_write_nothing(self):
        self.table(SITES[:, 0])
        self.write("lab.csv", "x,y,Sheet\n0,0,1\n1,0,ND\n0,1,2\n")
        for line, phrase in [
            ("sites.csv --lower 20", "add --clamp"), ("lab.csv", "--non-detects zero"),
            ("lab.csv", '"Sheet"'), ("sites.csv --set Nois=1", "MergeTolerance"),
            ("sites.csv --set Duplicates=x", "Average"), ("sites.csv --set Margin=a", "a number"),
            ("sites.csv --log --faults a.shp", "does not go with --log"),
            ("sites.csv --outline-value 0", "needs --outline"), ("sites.csv --filled", ".gpkg"),
            ("sites.csv --outline lab.csv", "--outline lab.csv"),
            ("sites.csv --contours " + ",".join(map(str, np.linspace(9, 90, 1001))), "1001 levels"),
            ("sites.csv --volumes a.csv --residuals a.csv", "the file of --volumes"),
            ("sites.csv --volumes sites.csv", "the table itself"),
            ("sites.csv --outline a.shp --output a.shp", "the file of --outline"),
        ]:
            self.assertIn(phrase, self.command(line, status=1).split("error: ")[1])
        self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_the_users_words_are_not_taken_for_properties(self):
        message = [["words", "Band.csv: 'Scalars' and Layer differ."], ["remedy", ""],
                   ["set", "XColumn"], ["or", ""], ["set", "Lambda", "1"], ["or", ""],
                   ["filter", "Calculator"], ["or", ""], ["set", "Delimiter"]]
        self.assertEqual(
            messages.worded(message, wording.vocabulary(["Delimiter"])),
            "Band.csv: 'Scalars' and Layer differ. Use --x, or use --set Delimiter=...")

    def test_only_what_is_far_from_the_sites_fades(self):
        x = y = np.linspace(0, 200, 201)
        exact = np.hypot(x[:, None] - SITES[:, 0], y[:, None, None] - SITES[:, 1]).min(axis=2)
        np.testing.assert_allclose(remoteness.distances(SITES, x, y), exact, atol=0.5)
        fading = remoteness.fading(SITES, [0, 200, 0, 200], 1)
        self.assertAlmostEqual(np.mean(fading[10:90, 10:90] > 0), 1 / 16, delta=0.03)
        self.assertEqual(fading[150:].min(), 1)

    def test_the_world_fades_far_from_a_region_wherever_that_lies(self):
        longitudes = np.linspace(-180, 180, remoteness.CELLS)
        for middle, size in (15, 40), (180, 40), (-100, 0.1):
            sites = (SITES / 100 - 0.5) * size + (middle, 0)
            sites[:, 0] = (sites[:, 0] + 180) % 360 - 180
            equator = remoteness.fading(sites, [-180, 180, -90, 90], 1, wraps=True)[100]
            away = np.abs((longitudes - middle + 180) % 360 - 180)
            self.assertEqual(equator[away > 35].min(), 1)
            self.assertLess(equator[away < max(size / 2, 1)].mean(), 0.1)


class InSpace(maps.TestCase):
    command = Command.command
    TYPED = "--set Smoothness=1.5 --set Range=60 --set Anisotropy=None --set Noise=None"

    def setUp(self):
        super().setUp()
        (self.folder / "Data").symlink_to(support.ROOT / "Data")

    def written(self, name, picture):
        self.assertGreater(image.imread(self.folder / picture).std(), 0.05)
        return self.clean(main.simple.OpenDataFile(str(self.folder / name)))

    def test_a_volume(self):
        text = self.command("Data/made_up_boreholes.csv --z -depth --cell-size 10 --standard-error "
                            + self.TYPED)
        self.assertIn('Values from "nitrate"', text)
        volume = self.written("made_up_boreholes_volume.vti", "made_up_boreholes_volume.png")
        self.assertEqual((volume.GetSpacing(), volume.GetBounds()[4:]), ((10, 10, 10), (-30, 0)))
        self.assertGreaterEqual(support.array(volume, "nitrate").min(), 0)

    def test_boreholes_on_a_flat_map_are_pointed_to_the_volume(self):
        self.assertIn("at several depths, krige in three dimensions with --z",
                      self.command("Data/made_up_boreholes.csv"))

    def test_a_model_and_its_residuals(self):
        self.command("Data/made_up_sensors.csv --onto Data/made_up_pipe.obj --output pipe.vtu "
                     "--residuals errors.csv")
        pipe = self.written("pipe.vtu", "pipe.png")
        hottest = support.points(pipe)[support.array(pipe, "temperature").argmax()]
        self.assertLess(np.linalg.norm(hottest - [10, -6, 37]), 6)
        self.assertEqual(np.loadtxt(self.folder / "errors.csv", skiprows=1, delimiter=",").shape,
                         (60, 4))

    def test_the_globe(self):
        self.command("Data/winter_temperature.csv --sphere --cell-size 5 --output winter.tif")
        saved = self.folder / "winter.tif"
        self.assertEqual(maps.information(saved)["geoTransform"], [-180, 5, 0, 90, 0, -5])
        self.assertEqual(maps.epsg_code(saved), "EPSG:4326")
        siberia, amazon = maps.values_at(saved, [[130, 65], [-60, -4]])
        self.assertTrue(siberia < -30 and amazon > 22, (siberia, amazon))

    def test_what_does_not_fit_is_refused(self):
        self.write("empty.stl", "")
        for line, phrase in [("--z z --output a.tif", "must end in .vti"),
                             ("--z z --domain hull", "--domain does not go with --z"),
                             ("--z deep", "--z: the input has no point array named 'deep'"),
                             ("--z z --scheme curvature", "--z needs --scheme kriging"),
                             ("--onto empty.stl", "--onto empty.stl")]:
            self.assertIn(phrase, self.command(f"Data/made_up_sensors.csv {line}", 1))


if __name__ == "__main__":
    support.main()
