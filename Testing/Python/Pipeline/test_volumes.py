"""The Volumes output, against closed forms."""

import csv
import pathlib
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import grids
import scattered
import support
from scattered import CLOUGH_TOCHER, CONVEX_COMBINATION, FILTERS, UNBOUNDED, make
from support import column

XY = scattered.sites(80)
BOWL = support.cloud(XY, v=scattered.bowl(XY))


def rectangle(x0, x1, y0, y1):
    return np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1]])


def under_bowl(x0, x1, y0, y1):
    """The integral of scattered.bowl over a rectangle."""
    x, y, yy = (x0 + x1) / 2, (y0 + y1) / 2, (y0 * y0 + y0 * y1 + y1 * y1) / 3
    return (x1 - x0) * (y1 - y0) * (1 + x - y + 2 * x * y + yy)


def zones(*rings, names=None):
    data = scattered.loops(*rings)
    if names:
        texts = vtkStringArray()
        texts.SetName("name")
        for name in names:
            texts.InsertNextValue(name)
        data.GetCellData().AddArray(texts)
    return support.source(data)


class Volumes(scattered.TestCase):
    def table(self, kind, data, **properties):
        return self.clean(make(kind, data, OutputType="Volumes", **properties))

    def test_the_whole_domain_whatever_the_picture(self):
        for kind in FILTERS:
            table = self.table(kind, BOWL, Refinement=1, HeightScale=7, **UNBOUNDED)
            self.assertEqual(column(table, "Zone"), ["All"])
            for name, expected in dict(Area=1, AreaAbove=1, VolumeBelow=0, Mean=11 / 6,
                                       VolumeAbove=under_bowl(0, 1, 0, 1)).items():
                self.assertClose(column(table, name), [expected])
            self.assertIn("C1", support.report(table, "Summary"))

    def test_zones_overlap_have_holes_and_run_either_way(self):
        outer, hole, other = (.1, .8, .2, .9), (.3, .45, .4, .7), (.5, 1, 0, .6)
        table = self.table(CLOUGH_TOCHER, BOWL, **UNBOUNDED, Zones=zones(
            rectangle(*outer)[::-1], rectangle(*other), rectangle(*hole)[::-1],
            names=["ring", "other", "ring"]))
        self.assertEqual(column(table, "Zone"), ["ring", "other"])
        self.assertClose(column(table, "Area"), [0.49 - 0.045, 0.3])
        self.assertClose(column(table, "VolumeAbove"),
                         [under_bowl(*outer) - under_bowl(*hole), under_bowl(*other)])

    def test_overlapping_rings_of_a_zone_count_once(self):
        a, b, both = (.1, .6, .2, .7), (.4, .9, .5, .8), (.4, .6, .5, .7)
        table = self.table(CLOUGH_TOCHER, BOWL, **UNBOUNDED,
                           Zones=zones(rectangle(*a), rectangle(*b), names=["farm", "farm"]))
        self.assertClose(column(table, "VolumeAbove"),
                         [under_bowl(*a) + under_bowl(*b) - under_bowl(*both)])

    def test_a_concave_zone_far_from_the_origin(self):
        shift = np.array([5e5, 6e6])
        ell = np.array([[.1, .1], [.9, .1], [.9, .3], [.4, .3], [.4, .8], [.1, .8]])
        table = self.table(CLOUGH_TOCHER, support.cloud(1000 * XY + shift, v=scattered.bowl(XY)),
                           Zones=zones(1000 * ell + shift), **UNBOUNDED)
        self.assertEqual(column(table, "Zone"), ["1"])
        self.assertClose(column(table, "VolumeAbove"),
                         [1e6 * (under_bowl(.1, .9, .1, .3) + under_bowl(.1, .4, .3, .8))], 1e-4)

    def test_only_the_covered_part_of_a_zone_counts(self):
        self.advised = "does not cover 2 of the zones"
        table = self.table(CLOUGH_TOCHER, BOWL, **UNBOUNDED,
                           Zones=zones(rectangle(.5, 2, -1, .5), rectangle(3, 4, 0, 1)))
        self.assertClose(column(table, "Area"), [0.25, 0])
        self.assertClose(column(table, "Mean"), [4 * under_bowl(.5, 1, 0, .5), np.nan])

    def test_a_level_cuts_a_paraboloid(self):
        square = 0.09
        data = support.cloud(XY, v=((XY - 0.5) ** 2).sum(axis=1))
        below = np.pi * square ** 2 / 2
        for kind in FILTERS:
            table = self.table(kind, data, Level=square, **UNBOUNDED)
            found = [column(table, name)[0] for name in ("VolumeBelow", "VolumeAbove", "AreaAbove")]
            np.testing.assert_allclose(
                found, [below, 1 / 6 - square + below, 1 - np.pi * square], rtol=1e-5)

    def test_limited_and_rational_surfaces_match_a_fine_sum(self):
        side = 900
        at = (np.indices((side, side)).reshape(2, -1).T + 0.5) / side
        rain = scattered.rain(XY)
        for kind in (CONVEX_COMBINATION, simple.BoundedKriging):
            values = self.values(kind, XY, rain, at)
            for level in 0, 0.3:
                table = self.table(kind, support.cloud(XY, v=rain), Level=level,
                                   Zones=zones(rectangle(0, 1, 0, 1)))
                np.testing.assert_allclose(
                    [column(table, "VolumeAbove")[0], column(table, "VolumeBelow")[0]],
                    [np.maximum(values - level, 0).mean(), np.maximum(level - values, 0).mean()],
                    rtol=1e-4)

    def test_a_box_that_nobody_chose_gets_advice(self):
        self.advised = "a box around the sites"
        for kind in simple.BoundedKriging, simple.BoundedMinimumCurvature:
            self.assertIn(self.advised, support.report(self.table(kind, BOWL), "Advice"))

    def test_zones_in_degrees_on_projected_data_get_advice(self):
        self.advised = "Zones input seems to be in degrees"
        valley = simple.ScatteredPointsReader(
            FileName=str(support.ROOT / "Data/san_luis_valley.csv"), ProjectTo="Local")
        table = self.clean(CLOUGH_TOCHER(Input=valley, Scalars=["POINTS", "value"],
                                         OutputType="Volumes",
                                         Zones=zones(rectangle(-106, -105.8, 37.4, 37.6))))
        self.assertIn(self.advised, support.report(table, "Advice"))

    def test_dry_land_is_not_above_zero(self):
        xy = scattered.lattice(5)
        table = self.table(CLOUGH_TOCHER, support.cloud(xy, v=np.maximum(xy[:, 0] - 0.5, 0)))
        self.assertLessEqual(column(table, "AreaAbove")[0], 0.75 + 1e-12)
        self.assertGreaterEqual(column(table, "AreaAbove")[0], 0.5 - 1e-12)

    def test_grids(self):
        for x in np.linspace(0, 1, 7), np.array([0, .1, .25, .5, .7, .8, 1]):
            y = np.linspace(0, 1, 5)
            grid = grids.rectilinear(x, y, 2 * x + y[:, None])
            table = self.clean(simple.DiagonalMonotoneSibson(
                Input=support.source(grid), Scalars=["POINTS", "z"], OutputType="Volumes", Level=1,
                Zones=zones(rectangle(0, 1, 0, 1), np.array([[0, 0], [.9, 0], [0, .9]]))))
            self.assertClose(column(table, "Mean"), [1.5, 0.9], 1e-4)
            self.assertClose(column(table, "VolumeBelow")[0], 1 / 12, 1e-4)
            self.assertClose(column(table, "AreaAbove")[0], 0.75, 1e-4)

    def test_further_arrays_and_blocks(self):
        data = support.cloud(XY, v=XY[:, 0], w=XY[:, 0] + 2)
        self.assertClose(column(self.table(CLOUGH_TOCHER, data, ExtraArrays=["w"]), "w_Mean"),
                         [2.5])
        stack = self.table(CLOUGH_TOCHER, data, ExtraArrays=["w"], Stacking=1)
        self.assertClose(column(stack, "w_Thickness_VolumeAbove"), [2])
        blocks = vtkMultiBlockDataSet()
        blocks.SetBlock(0, data)
        blocks.SetBlock(1, support.cloud(2 * XY, v=XY[:, 0]))
        tables = self.table(CLOUGH_TOCHER, blocks)
        self.assertClose([column(tables.GetBlock(k), "Area")[0] for k in range(2)], [1, 4])

    def test_names_stay_text_in_a_csv_file(self):
        names = ["=SUM(A1)", 'Lac "Noir", nord', "Zürich"]
        proxy = make(CLOUGH_TOCHER, BOWL, OutputType="Volumes",
                     Zones=zones(*[rectangle(0, 1, 0, 1)] * 3, names=names))
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "volumes.csv")
            simple.SaveData(str(path), proxy, FieldAssociation="Row Data")
            rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        self.assertEqual([row["Zone"] for row in rows],
                         ["'=SUM(A1)", "Lac 'Noir', nord", "Zürich"])
        self.assertEqual([float(row["Area"]) for row in rows], [1, 1, 1])

    def test_refusals(self):
        line = simple.Line()
        self.assertRefused(make(CLOUGH_TOCHER, BOWL, OutputType="Volumes", Zones=line),
                           "is not closed")
        bow_tie = zones([[0, 0], [1, 1], [1, 0], [0, 1]], names=["knot"])
        self.assertRefused(make(CLOUGH_TOCHER, BOWL, OutputType="Volumes", Zones=bow_tie),
                           "'knot' crosses itself at (0.5, 0.5)")
        self.assertRefused(make(CLOUGH_TOCHER, BOWL, OutputType="Volumes",
                                Zones=support.source(BOWL)), "no closed lines")
        self.assertRefused(make(CLOUGH_TOCHER, BOWL, OutputType="Volumes", Level=np.inf),
                           "Level must be")


if __name__ == "__main__":
    support.main()
