"""The table reader's CRS and ProjectTo."""

import http.server
import subprocess
import threading

import numpy as np
from paraview import simple

import maps
import support

# The tower of Amersfoort, which defines the Dutch grid, in WGS 84 and in that grid.
TOWER, TOWER_IN_GRID = (5.38720621, 52.15517440), (155000, 463000)


class Coordinates(maps.TestCase):
    def reader(self, positions, **settings):
        rows = "".join(f"{y},{x},1\n" for x, y in positions)
        return simple.ScatteredPointsReader(FileName=self.write("a.csv", "y,x,v\n" + rows),
                                            **settings)

    def positions(self, *arguments, **settings):
        return support.points(self.clean(self.reader(*arguments, **settings)))[:, :2]

    def test_the_crs_alone_moves_nothing(self):
        self.assertFalse(self.clean(self.reader([TOWER])).GetFieldData().HasArray("CRS"))
        for crs in ("EPSG:28992", "28992", "Amersfoort / RD New"):
            data = self.clean(self.reader([TOWER_IN_GRID], CRS=crs))
            self.assertEqual(tuple(support.points(data)[0, :2]), TOWER_IN_GRID)
            self.assertTrue(support.report(data, "CRS").endswith('ID["EPSG",28992]]'))

    def test_longitude_is_x_whatever_the_axis_order(self):
        for degrees in ("EPSG:4326", "OGC:CRS84", "+proj=longlat +datum=WGS84"):
            found = self.positions([TOWER, ("NA", 1)], CRS=degrees, ProjectTo="EPSG:28992")
            np.testing.assert_allclose(found, [TOWER_IN_GRID, (np.nan, np.nan)], atol=1)
        found = self.positions([TOWER_IN_GRID], CRS="EPSG:28992", ProjectTo="EPSG:4326")
        np.testing.assert_allclose(found, [TOWER], atol=1e-5)
        # This CRS declares the northing first. Its central meridian has the easting 500 km.
        found = self.positions([(15, 60)], CRS="EPSG:4326", ProjectTo="EPSG:3006")
        self.assertAlmostEqual(found[0, 0], 500000, 3)

    def test_local_is_metres_about_the_centre_also_across_the_date_line(self):
        east, north = 6378137 * np.radians(0.5), 110574.3 / 2  # half a degree at the equator
        for west, middle, beyond in [(9.5, 10, 10.5), (179.5, 180, -179.5), (359.5, 0, 0.5)]:
            found = self.positions([(west, 0), (beyond, 0), (middle, 0.5), (middle, -0.5)],
                                   ProjectTo="Local")
            np.testing.assert_allclose(found, [(-east, 0), (east, 0), (0, north), (0, -north)],
                                       atol=0.1)

    def test_all_pieces_have_one_centre(self):
        reader = self.reader([(row, 40 + row % 3) for row in range(12)], ProjectTo="Local")
        whole, pieces = support.points(self.clean(reader)), []
        for piece in range(3):
            reader.GetClientSideObject().UpdatePiece(piece, 3, 0)
            pieces.append(support.points(reader.GetClientSideObject().GetOutput()))
        np.testing.assert_array_equal(np.concatenate(pieces), whole)

    def test_one_datum_shift_serves_all_sites_and_pieces(self):
        # The area of the shift from OSGB36 ends within this line, in the North Sea.
        line = [(1.5 + step / 100, 52.5) for step in range(60)]
        reader = self.reader(line, CRS="EPSG:4277", ProjectTo="EPSG:32631")
        data = self.clean(reader)
        found = support.points(data)[:, :2]
        self.assertRegex(support.report(data, "ReaderSummary"), r"datum shift that is good to \d")
        text = maps.tool("gdaltransform", "-s_srs", "EPSG:4277", "-t_srs", "EPSG:32631",
                         text="".join(f"{x} {y}\n" for x, y in line))
        by_site = np.loadtxt(text.splitlines())[:, :2]
        self.assertGreater(np.abs(np.diff(by_site, 2, axis=0)).max(), 50)
        self.assertLess(np.abs(np.diff(found, 2, axis=0)).max(), 1)
        np.testing.assert_allclose(found[0], by_site[0], rtol=0, atol=5)
        reader.GetClientSideObject().UpdatePiece(19, 20, 0)
        np.testing.assert_array_equal(
            support.points(reader.GetClientSideObject().GetOutput())[-1, :2], found[-1])

    def test_places_that_do_not_fit_the_crs_warn(self):
        for positions, settings, phrase in [
                ([TOWER[::-1]], dict(CRS="4326", ProjectTo="28992"), "x and y swapped"),
                ([(39.9, 32.8)], dict(CRS="4326", ProjectTo="32636"), "x and y swapped"),
                ([(5800000, 400000)], dict(CRS="25832"), "x and y swapped"),
                ([TOWER, (0, 0)], dict(CRS="4326", ProjectTo="28992"), "(0, 0) lies far outside"),
                ([TOWER], dict(CRS="32631"), "look like longitude and latitude"),
                ([TOWER], dict(CRS="3857"), "look like longitude and latitude"),
                ([TOWER], dict(CRS="+proj=utm +zone=31"), "look like longitude and latitude")]:
            with self.subTest(positions=positions, settings=settings):
                self.warned(self.reader(positions, **settings), phrase)

    def test_places_a_little_beyond_the_area_of_a_crs_do_not_warn(self):
        norway, fiji = [(5, 60), (31, 70.4)], [(178, -18), (-179, -17)]
        for positions, settings in [(norway, dict(CRS="4258", ProjectTo="25833")),
                                    (fiji, dict(CRS="4326", ProjectTo="3460")),
                                    ([(3, 4), (20, 9)], dict(CRS="+proj=aeqd +lat_0=50"))]:
            self.assertTrue(np.isfinite(self.positions(positions, **settings)).all())

    def test_proj_stays_off_the_network_even_where_it_is_allowed(self):
        requests = []

        class GridServer(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                requests.append(self.path)
                self.send_error(404)

        server = http.server.HTTPServer(("127.0.0.1", 0), GridServer)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        environment = {
            **{key: value for key, value in support.environment().items()
               if not key.lower().endswith("_proxy")},
            "PROJ_NETWORK": "ON", "PROJ_USER_WRITABLE_DIRECTORY": str(self.folder),
            "PROJ_NETWORK_ENDPOINT": f"http://127.0.0.1:{server.server_port}"}

        # The best way to the British grid is a table of shifts, which PROJ would fetch.
        table = self.write("a.csv", "x,y,v\n-1,52,1\n")
        script = self.write("read.py", (
            "from paraview import simple\n"
            f"reader = simple.ScatteredPointsReader(FileName={table!a}, CRS='EPSG:4258',\n"
            "                                      ProjectTo='EPSG:27700')\n"
            "reader.UpdatePipeline()\n"
            "assert 468e3 < reader.GetDataInformation().GetBounds()[0] < 469e3\n"))
        subprocess.run(["pvpython", "--dr", script], env=environment, check=True)
        self.assertEqual(requests, [])
        subprocess.run(["gdaltransform", "-s_srs", "EPSG:4258", "-t_srs", "EPSG:27700"],
                       input=b"-1 52\n", env=environment, capture_output=True)
        self.assertNotEqual(requests, [])

    def test_faults(self):
        for settings, phrase in [
                (dict(CRS="EPSG:1"), 'CRS is "EPSG:1"'), (dict(CRS="foo"), 'CRS is "foo"'),
                (dict(CRS="EPSG:4978"), "CRS of a map"), (dict(ProjectTo="3857"), "needs CRS"),
                (dict(CRS="28992", ProjectTo="nowhere"), 'ProjectTo is "nowhere"'),
                (dict(CRS="EPSG:4326"), "not a longitude"),
                (dict(ProjectTo="Local"), "not a longitude")]:
            self.assertRefused(self.reader([TOWER_IN_GRID], **settings), phrase)
        self.assertRefused(self.reader([(170, 0)], CRS="4326", ProjectTo="+proj=ortho"), "no place")


if __name__ == "__main__":
    support.main()
