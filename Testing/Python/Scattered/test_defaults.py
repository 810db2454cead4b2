"""The papers' filters give the right surface at their defaults, or say why not."""

import pathlib
import tempfile

import numpy as np
from paraview import simple

import scattered
import support
from scattered import CLOUGH_TOCHER, FILTERS, UNBOUNDED, make, sites
from support import array, cloud, points, report

RANDOM = np.random.default_rng(0)


def turned(xy, degrees):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return xy @ [[c, s], [-s, c]]


class Surfaces(scattered.TestCase):
    def test_a_rounded_lattice_has_no_wall(self):
        def truth(xy):
            u, w = turned(xy, -17).T
            return 3 + np.sin(u / 4) * np.cos(w / 5)

        exact = turned(np.indices((30, 30)).reshape(2, -1).T, 17)
        for kind in FILTERS:
            for decimals in (2, 4):
                surface = self.clean(make(kind, cloud(exact.round(decimals), v=truth(exact)),
                                          ComputeGradient=1, Refinement=6))
                self.assertClose(array(surface, "v"), truth(points(surface)[:, :2]), 0.01)
                self.assertLess(np.linalg.norm(array(surface, "v_Gradient"), axis=1).max(), 0.4)
                self.assertEqual(report(surface, "SiteCount"), 900)

    def test_sites_that_are_all_but_a_line_in_xy_stand_upright(self):
        a = np.linspace(0, 2 * np.pi, 600, endpoint=False)
        outline = np.c_[145 + 8 * np.cos(a), 0.02 * np.sin(9 * a), 590 + 19 * np.sin(a)]
        u, z = sites(60).T
        wall = np.c_[u * np.cos(0.4), u * np.sin(0.4), z]
        for data, area in ((cloud(outline), np.pi * 8 * 19), (cloud(outline, v=a), np.pi * 8 * 19),
                           (cloud(wall.round(8), v=z), 1), (cloud(wall.round(4), v=z), 1)):
            surface = self.clean(CLOUGH_TOCHER(Input=support.source(data), HeightScale=0,
                                               Refinement=1))
            p, q, r = points(surface)[support.triangles(surface)].transpose(1, 0, 2)
            self.assertClose(np.linalg.norm(np.cross(q - p, r - p), axis=1).sum(), 2 * area,
                             area / 500)

    def test_terrain_stays_in_xy_however_steep_or_narrow(self):
        xy = sites(800)
        road = xy * [10000, 3]
        for positions in (np.c_[xy, 1e4 * np.sin(9 * xy[:, 0]) * xy[:, 1]],
                          np.c_[road, 300 * np.sin(road[:, 0] / 400)],
                          np.c_[xy * [1, 0.005], RANDOM.uniform(0, 900, 800)]):
            surface = support.output(make(FILTERS[1], cloud(positions, v=xy[:, 0]), HeightScale=0,
                                          Refinement=1))
            self.assertEqual(surface.GetBounds()[4:], (0, 0))

    def test_a_valley_near_its_bound_is_unchanged(self):
        at = sites(2000, 1)
        for kind in FILTERS:
            for xy in (sites(64), sites(14)):
                v = (xy[:, 0] - 0.47) ** 2 + 1e-6
                kept = self.values(kind, xy, v, at, LowerBoundMode="Constant",
                                   UpperBoundMode="None")
                self.assertClose(kept, self.values(kind, xy, v, at, **UNBOUNDED), 0)


class Advice(scattered.TestCase):
    def advice(self, xy, v, kind=CLOUGH_TOCHER, **properties):
        """The report's advice, which must also be the one warning."""
        with support.messages() as window:
            text = report(support.output(make(kind, cloud(np.array(xy, float), v=v), Refinement=1,
                                              **properties)), "Advice")
        self.assertEqual(window.GetOutput().count("Warning:"), int(text != ""))
        self.assertIn(text, window.GetOutput())
        return text

    def test_axes_in_different_units_but_not_a_corridor(self):
        unit = scattered.lattice(11) + RANDOM.normal(0, 1e-3, (121, 2))
        v = 2 + np.sin(3 * unit[:, 0]) + 1 / (0.2 + unit[:, 1])
        for scale in ([27, 1], [1, 225]):
            self.assertIn("NormalizeAxes", self.advice(unit * scale, v))
            self.assertEqual(self.advice(unit * scale, v, NormalizeAxes=1), "")
        corridor = sites(900) * [40, 1]
        self.assertEqual(self.advice(corridor, 2 + np.sin(corridor).sum(1)), "")
        self.assertEqual(self.advice(corridor, RANDOM.random(900)), "")

    def test_repeated_readings_but_not_dense_lines(self):
        xy = np.repeat(sites(25) * 20, 3, 0) + RANDOM.normal(0, 0.03, (75, 2))
        v = 50 + xy[:, 0] + RANDOM.normal(0, 3, 75)
        text = self.advice(xy, v)
        tolerance = float(text.split("MergeTolerance to ")[1].split()[0])
        self.assertTrue(0.05 < tolerance <= 0.5, text)
        self.assertEqual(self.advice(xy, v, MergeTolerance=tolerance), "")
        self.assertEqual(self.advice(xy, v, simple.BoundedKriging), "")
        lines = np.indices((300, 5)).reshape(2, -1).T * [0.01, 1]
        lines += RANDOM.normal(0, 1e-3, (1500, 2))
        self.assertEqual(self.advice(lines, RANDOM.random(1500)), "")

    def test_codes_for_missing_data_but_not_large_data(self):
        xy, v = sites(20), 1 + RANDOM.random(20)
        for kind in (FILTERS[1], simple.BoundedKriging):
            for code in (1e31, 99999, -9999, -999.25):
                text = self.advice(xy, np.r_[v[0], code, v[2:]], kind)
                self.assertRegex(text, r"at 1 site, \(1, 0\).*NoDataValue")
        self.assertRefused(make(CLOUGH_TOCHER, cloud(xy, v=np.r_[-9999, v[1:]])), "NoDataValue")
        for data in (np.r_[999, 490 * v[1:]], np.r_[512, v[1:]], 10 ** (15 * v)):
            self.assertEqual(self.advice(xy, data), "")

    def test_a_stray_site(self):
        xy = sites(30) + [500, 200]
        self.assertIn("(0, 3)", self.advice(np.vstack([xy, [0, 3]]), np.arange(31.0)))
        self.assertEqual(self.advice(np.vstack([xy, [504, 203]]), np.arange(31.0)), "")

    def test_two_layers_but_not_replicates(self):
        xy, v = np.tile(sites(12), (2, 1)), np.tile(RANDOM.random(12), 2)
        layers = v + np.repeat([0, 2], 12)
        self.assertRegex(self.advice(xy, layers), "At 12 of the sites.*SelectRows.*Duplicates")
        self.assertEqual(self.advice(xy, layers, Duplicates="Maximum"), "")
        self.assertEqual(self.advice(xy, v + RANDOM.random(24) / 10), "")

    def test_depths(self):
        data = cloud(sites(9), v=-50 - RANDOM.random(9))
        with support.messages() as window:
            support.output(make(CLOUGH_TOCHER, data))
        self.assertIn("LowerBoundMode to None", window.GetOutput())
        self.assertNotIn("Clamp", window.GetOutput())

    def test_degrees_far_north_until_they_are_projected(self):
        xy, v = sites(30) * 4 + [8, 60], RANDOM.random(30)
        self.assertIn("ProjectTo", self.advice(xy, v))
        self.assertEqual(self.advice(xy - [0, 50], v) + self.advice(sites(30) * 90, v), "")
        with tempfile.TemporaryDirectory() as folder:
            table = pathlib.Path(folder, "north.csv")
            np.savetxt(table, np.c_[xy, v], delimiter=",", header="x,y,v", comments="")
            for settings in (dict(ProjectTo="Local"), dict(CRS="+proj=aeqd +lat_0=50")):
                reader = simple.ScatteredPointsReader(FileName=str(table), **settings)
                self.assertEqual(report(self.clean(CLOUGH_TOCHER(Input=reader)), "Advice"), "")

    def test_plane_coordinates_up_to_100_are_no_degrees(self):
        for low, high in ([5, 35], [95, 88]), ([40, 50], [60, 89]), ([3, 60], [97, 80]):
            self.assertEqual(self.advice(low + sites(8) * np.subtract(high, low), np.ones(8)), "")

    def test_the_date_line_and_the_globe(self):
        v = RANDOM.random(30)
        islands = sites(30) * [8, 5] + [176, -20]
        self.assertEqual(self.advice(islands, v), "")
        islands[:, 0] = (islands[:, 0] + 180) % 360 - 180
        self.assertIn("add 360", self.advice(islands, v))
        self.assertRegex(self.advice(sites(30) * [350, 160] - [175, 80], v),
                         "globe.*Coordinates to Longitude Latitude in Bounded Kriging 3D")
        self.assertEqual(self.advice(sites(30) * [350, 80], v), "")

    def test_public_surveys_get_none(self):
        advised = []
        for table in sorted((support.ROOT / "Data").glob("*.csv")):
            # These are for Bounded Kriging 3D, and deserve the advice to use it.
            if table.stem.startswith("made_up") or table.stem == "winter_temperature":
                continue
            with support.messages():
                reader = simple.ScatteredPointsReader(FileName=str(table))
                surface = support.output(FILTERS[1](Input=reader, Refinement=1))
                advised.append(report(surface, "Advice"))
        self.assertLessEqual(10 * sum(map(bool, advised)), len(advised), advised)


if __name__ == "__main__":
    support.main()
