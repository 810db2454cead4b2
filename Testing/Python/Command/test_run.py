"""Utilities/run, on the plugin that is already built."""

import contextlib
import json
import os
import pathlib
import pty
import re
import signal
import subprocess
import tempfile

import numpy as np
from matplotlib import image
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

import maps
import support

PLUGIN = f"{os.environ['PV_PLUGIN_PATH']}/BoundedSurfaces.so"


class Run(support.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def run_command(self, *arguments, status=0):
        environment = {key: value for key, value in support.environment().items()
                       if key not in ("DISPLAY", "PV_PLUGIN_PATH")}
        done = subprocess.run([support.ROOT / "Utilities/run", *arguments], cwd=self.folder,
                              env={**environment, "BOUNDED_SURFACES_PLUGIN_FILE": PLUGIN},
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def read(self, name):
        reader = vtkXMLPolyDataReader()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        return reader.GetOutput()

    def test_colorado(self):
        (self.folder / "colorado_precipitation_surface.vtp").write_text(
            '<DataArray Name="CertifiedRange"/>')
        text = self.run_command()
        self.assertIn("proven at least 0", text)
        self.assertNotRegex(text, "advice|warning")
        surface = self.read("colorado_precipitation_surface.vtp")
        self.assertGreaterEqual(support.array(surface, "value").min(), 0)
        self.assertEqual(support.report(surface, "SiteCount"), 286)
        self.assertTrue(surface.GetFieldData().HasArray("CertifiedRange"))
        picture = image.imread(self.folder / "colorado_precipitation_surface.png")
        self.assertGreater(np.mean(picture.min(axis=2) < 0.95), 0.15)

    def test_minimum_curvature(self):
        text = self.run_command(support.ROOT / "Data/akima.csv", "--scheme", "curvature",
                                "--output", "akima.asc")
        self.assertRegex(text, "minimum-curvature surface.*proven at least 0")

    def test_kriging_to_round_cells(self):
        text = self.run_command(support.ROOT / "Data/meuse_zinc.csv", "--scheme", "kriging",
                                "--cell-size", "40", "--crs", "EPSG:28992", "--upper", "1900",
                                "--output", "zinc.tif")
        self.assertRegex(text, "kriged.*proven between 0 and 1900")
        info = json.loads(subprocess.check_output(["gdalinfo", "-json", "-stats", "zinc.tif"],
                                                  cwd=self.folder))
        left, width, _, top, _, height = info["geoTransform"]
        self.assertEqual((width, height, (left + 20) % 40, (top + 20) % 40), (40, -40, 0, 0))
        self.assertIn("Amersfoort", info["coordinateSystem"]["wkt"])
        self.assertEqual(info["bands"][0]["metadata"][""]["STATISTICS_VALID_PERCENT"], "100")

    def test_advice_is_printed_once(self):
        (self.folder / "north.csv").write_text("lon,lat,v\n8,60,1\n9,60,2\n8,61,3\n9,61.5,4")
        text = self.run_command("north.csv", "--output", "north.gpkg")
        self.assertRegex(text, "north.gpkg.*without a CRS")
        self.assertEqual(text.count("look like degrees"), 1)
        self.assertRegex(text, "advice: .*--project-to")

    def test_a_users_table_with_odd_names_and_every_flag(self):
        name = 'a<b & "c" $x^$ |µ'
        rows = [f"{i % 4};{i // 4};{i * i % 5 - 1};{i % 3};-9" for i in range(16)] + ["9;9;M;0;-9"]
        quoted = name.replace('"', '""')
        (self.folder / "it's $here.csv").write_text(
            "\n".join([f'p;q;"{quoted}";other;floor', *rows]), "utf-8")
        text = self.run_command(
            "it's $here.csv", "--array", name, "--x", "q", "--y", "p", "--no-data", "M", "--scheme",
            "convex-combination", "--lower", "floor", "--upper", "2.5", "--clamp", "--height-scale",
            "2", "--output", "a b.vtp")
        self.assertIn("a b.vtp'", text)
        surface = self.read("a b.vtp")
        values = support.array(surface, name)
        self.assertEqual(values.max(), 2.5)
        np.testing.assert_array_equal(support.points(surface)[:, 2], 2 * values)
        self.assertIn("convex combination", support.report(surface, "Summary"))
        self.assertEqual(support.report(surface, "SkippedSites"), 1)

    def test_a_fault_is_one_line_and_spares_earlier_results(self):
        (self.folder / "kept.vtp").write_text("earlier")
        for arguments, phrase in [(["missing.csv"], "missing.csv"), (["--array", "snow"], "'snow'"),
                                  (["--lower", "1"], "out of range"),
                                  (["--upper", "exp(x)"], "--upper"),
                                  (["kept.vtp"], "the table itself")]:
            text = self.run_command(*arguments, "--output", "kept.vtp", status=1)
            self.assertEqual(text.lower().count("error: "), 1, text)
            self.assertIn(phrase, text.split("error: ")[1])
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["earlier"])

    def test_from_a_table_to_placed_maps_with_negative_numbers(self):
        rows = [f"{i},{52 + i // 4 / 100},{5 + i % 4 / 100},{layer},{scale * (i % 4) - 3}"
                for layer, scale in (("top", 1), ("base", 9)) for i in range(16)]
        (self.folder / "wells.csv").write_text(
            "\n".join([",dec_lat_va,dec_long_va,bed,depth", *rows, "32,53,6,top,-1e31"]))
        text = self.run_command(
            "wells.csv", "--no-data", "-1e31", "--select-rows", "bed=top", "--lower", "-9999",
            "--height-scale", "-2", "--crs", "EPSG:4326", "--project-to", "EPSG:28992",
            "--contours", "-2.5,-0.5", "--output", "map.tif", "--output", "map.gpkg")
        self.assertIn('x from "dec_long_va"', text)
        self.assertIn('Values from "depth"', text)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()),
                         ["map.gpkg", "map.png", "map.tif", "wells.csv"])
        value = maps.tool("gdallocationinfo", "-valonly", "-wgs84", self.folder / "map.tif",
                          5.01, 52.015)
        self.assertAlmostEqual(float(value), -2, delta=0.02)
        lines = maps.features(self.folder / "map.gpkg", "-t_srs", "OGC:CRS84")
        self.assertEqual([line["properties"]["depth"] for line in lines], [-2.5, -0.5])
        np.testing.assert_allclose(np.array(lines[0]["geometry"]["coordinates"])[:, 0], 5.005,
                                   atol=1e-4)

    def test_a_grid_is_refined_at_the_cell_size(self):
        (self.folder / "peak.asc").write_text(
            "ncols 3\nnrows 3\nxllcorner 100\nyllcorner 200\ncellsize 10\n1 1 2\n1 9 1\n1 1 1\n")
        self.run_command("peak.asc", "--cell-size", "2.5", "--crs", "28992", "--output", "a.tif")
        self.assertEqual(maps.information(self.folder / "a.tif")["geoTransform"],
                         [103.75, 2.5, 0, 226.25, 0, -2.5])
        np.testing.assert_allclose(
            maps.values_at(self.folder / "a.tif", [(115, 215), (125, 225)]), [9, 2])
        self.assertEqual(maps.epsg_code(self.folder / "a.tif"), "EPSG:28992")

    def test_other_files_are_spared_and_a_second_run_replaces_the_first(self):
        axes = {"x": ([155000, 155010, 155040], {}), "y": ([463000, 463030, 463040], {})}
        maps.netcdf(self.folder / "site.nc", axes, np.add.outer([0., 1, 4], [0, 30, 40]))
        (self.folder / "site.png").write_text("a photograph")
        for crs in ("EPSG:32631", "EPSG:28992"):
            text = self.run_command("site.nc", "--cell-size", "5", "--crs", crs,
                                    "--output", "site.shp", "--output", "site.asc")
            self.assertIn("site_2.png, since site.png is another file", text)
            self.assertEqual({maps.epsg_code(self.folder / name)
                              for name in ("site.shp", "site.asc")}, {crs})
        self.assertEqual((self.folder / "site.png").read_text(), "a photograph")
        self.assertEqual(len(list(self.folder.glob("*.png"))), 2)
        self.assertGreater(image.imread(self.folder / "site_2.png").size, 10 ** 5)
        np.testing.assert_allclose(
            maps.values_at(self.folder / "site.asc", [(155010, 463030), (155025, 463015)]),
            [31, 17.5], rtol=1e-6)

        (self.folder / "site_surface.vtp").write_text("the user's")
        self.assertIn("not an earlier result", self.run_command("site.nc", status=1))

    def test_a_doubtful_guess_is_printed_with_the_flags_that_settle_it(self):
        (self.folder / "odd.csv").write_text("p,q,r\n0,0,1\n1,0,2\n0,1,4\n")
        self.assertRegex(self.run_command("odd.csv"), 'warning: .*x is taken from "p".*--x and --y')

    def test_ctrl_c_ends_long_work_that_shows_its_progress(self):
        sites = np.random.default_rng(0).random((60_000, 3))
        np.savetxt(self.folder / "many.xyz", sites, "%.6f")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        # This is the command's earlier place, which still starts it.
        with subprocess.Popen(
                [support.ROOT / "Utilities/bounded-surfaces", "many.xyz", "--scheme", "kriging",
                 "--standard-error", "--cross-validate"],
                cwd=self.folder, stdout=subprocess.DEVNULL, stderr=terminal,
                env={**support.environment(), "BOUNDED_SURFACES_PLUGIN_FILE": PLUGIN}) as command:
            os.close(terminal)
            shown = b""
            while not re.search(rb"Interpolating: \d+%", shown):
                shown += os.read(screen, 1000)
            command.send_signal(signal.SIGINT)
        self.assertEqual(command.returncode, -signal.SIGINT)
        with contextlib.suppress(OSError):  # which is how a terminal ends
            while more := os.read(screen, 1000):
                shown += more
        self.assertEqual(re.sub(rb"\r\x1b\[K(\w+: \d+%)?", b"", shown), b"")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["many.xyz"])

    def test_help_names_every_flag(self):
        text = self.run_command("--help")
        source = (support.ROOT / "Python/Command/flags.py").read_text()
        for flag in {word for word in source.split('"') if re.fullmatch("--[a-z-]+", word)}:
            self.assertIn(flag, text)


if __name__ == "__main__":
    support.main()
