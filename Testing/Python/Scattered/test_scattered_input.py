"""Sites as they really come: the clean result, or one error that names the cause."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkPolyData

import scattered
import support
from scattered import CLOUGH_TOCHER, FILTERS, UNBOUNDED, bowl, lattice, make, probing, rain, sites
from support import array, cloud, points, report

INSIDE = np.random.default_rng(9).uniform(0.02, 0.98, (300, 2))


def turned(xy, angle):
    return xy @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


class Input(scattered.TestCase):
    def test_sites_too_close_for_a_slope_are_named(self):
        for kind in FILTERS:
            for gap in (1e-160, 1e-300):
                xy = np.vstack([2 * sites(24) - 1, [[0, 0], [gap, 0]]])
                data = cloud(xy, v=np.arange(26.0) % 5)
                self.assertRefused(make(kind, data), f"({gap}, 0)", "too close", "MergeTolerance")
                merged = self.clean(make(kind, data, MergeTolerance=1e-9))
                self.assertEqual(report(merged, "SiteCount"), 25)

    def test_refusals(self):
        xy, line = sites(9), np.linspace(0, 1, 9)
        labelled = cloud(xy)
        text = vtkStringArray()
        text.SetName("v")
        text.SetNumberOfValues(9)
        labelled.GetPointData().AddArray(text)
        for kind in FILTERS:
            for data, phrase in [
                (vtkPolyData(), "no points"),
                (cloud(xy[:2], v=line[:2]), "at least 3 sites"),
                (cloud(xy[[0, 1, 0, 1]], v=line[:4]), "one line"),
                (cloud(xy[[0, 3, 0, 3]], v=line[:4]), "2 distinct"),
                (cloud(xy, v=line * np.nan), "has 0 with a finite"),
                (cloud(np.c_[line, line], v=line), "one line"),
                (cloud(np.c_[line, 0.1 * line + 0.3], v=line), "one line"),
                (cloud(np.c_[line, 0.7 * line, 0.3 * line], v=line), "one line"),
                (cloud(xy, w=line), "no point array named 'v'. It has 'w'"),
                (cloud(xy, v=xy), "2 components"),
                (labelled, "not numeric"),
                (cloud(xy, v=line * 1e200), "1e100"),
            ]:
                self.assertRefused(make(kind, data), phrase)

    def test_an_error_leaves_no_stale_result_and_mending_it_recovers(self):
        proxy = make(CLOUGH_TOCHER, cloud(sites(20), v=rain(sites(20))))
        count = self.clean(proxy).GetNumberOfPoints()
        proxy.LowerBound = 5
        self.assertRefused(proxy, "out of range")
        self.assertNotEqual(proxy.GetClientSideObject().GetErrorCode(), 0)
        proxy.LowerBound = 0
        self.assertEqual(self.clean(proxy).GetNumberOfPoints(), count)
        self.assertEqual(proxy.GetClientSideObject().GetErrorCode(), 0)

    def test_duplicates(self):
        xy = np.vstack([sites(20), [[0.5, 0.5]] * 3, [[-0.0, 0]]])
        v = np.r_[np.full(20, 0.1), 1, 2, 6, 0.1]
        for kind in FILTERS:
            for rule, expected in (("Average", 3), ("Minimum", 1), ("Maximum", 6)):
                probe = self.clean(probing(kind, cloud(xy, v=v), [[0.5, 0.5]], Duplicates=rule))
                self.assertEqual(array(probe, "v")[0], expected)
                self.assertEqual((report(probe, "SiteCount"), report(probe, "MergedSites")),
                                 (21, 3))
            self.assertRefused(make(kind, cloud(xy, v=v), Duplicates="Error"),
                               "3 of the rows repeat")

    def test_sites_a_hair_apart(self):
        self.advised = "MergeTolerance"
        xy = np.vstack([sites(40), sites(40)[4:14] + 1e-12])
        for kind in FILTERS:
            for jump in (0, 0.3):
                v = rain(xy) + jump * (np.arange(50) >= 40)
                self.assertClose(self.values(kind, xy, v, xy), v)
                surface = self.clean(make(kind, cloud(xy, v=v)))
                self.assertTrue(0 <= array(surface, "v").min() and array(surface, "v").max() < 2)
                self.assertTrue(np.isfinite(array(surface, "Normals")).all())
            merged = self.clean(make(kind, cloud(xy, v=v), MergeTolerance=1e-9))
            self.assertEqual(report(merged, "MergedSites"), 10)

    def test_merging_does_not_run_along_a_line(self):
        xy = np.c_[np.tile(np.linspace(0, 1, 101), 2), np.repeat([0, 1], 101)]
        surface = self.clean(make(CLOUGH_TOCHER, cloud(xy, v=xy[:, 0]), MergeTolerance=0.025))
        self.assertGreater(report(surface, "SiteCount"), 40)

    def test_rows_that_are_not_finite_are_skipped_for_their_own_array(self):
        xy = sites(60)
        v, w, spoiled = rain(xy) + 1, bowl(xy), xy.copy()
        v[10], v[11], w[12], spoiled[13, 0], spoiled[14,
                                                     1] = np.nan, np.inf, -np.inf, np.nan, np.inf
        data = cloud(spoiled, v=v, w=w)
        for kind in FILTERS:
            probe = self.clean(probing(kind, data, INSIDE, ExtraArrays=["w"]))
            for row, (name, values, gone) in enumerate([("v", v, [10, 11, 13, 14]),
                                                        ("w", w, [12, 13, 14])]):
                self.assertEqual(report(probe, "SkippedSites", row), len(gone))
                self.assertClose(array(probe, name), self.values(
                    kind, np.delete(xy, gone, 0), np.delete(values, gone), INSIDE), 0)
            surface = self.clean(make(kind, data, ExtraArrays=["w"], **UNBOUNDED))
            self.assertClose(array(surface, "w"), bowl(points(surface)), 1e-8)

    def test_the_order_of_rows_does_not_matter(self):
        tilt = np.array([[0.6, 0, 0.8], [0.64, 0.6, -0.48]])
        for xy in (sites(200), lattice(12), turned(lattice(12), 1e-9), lattice(12) @ tilt):
            v = np.random.default_rng(1).random(len(xy)) * (xy[:, 0] > 0.3)
            order = np.random.default_rng(2).permutation(len(xy))
            for kind in FILTERS:
                first, second = (self.clean(make(kind, cloud(xy[rows], v=v[rows]), Refinement=3))
                                 for rows in (slice(None), order))
                self.assertClose(points(first), points(second), 0)

    def test_turned_lattices_keep_true_slopes_up_to_their_border(self):
        for angle in (1e-15, 1e-12, 1e-7, 0.3):
            for precision in (np.float64, np.float32):
                xy = (turned(lattice(15), angle) + 0.1).astype(precision)
                v = 5 + 2 * xy[:, 0].astype(float) - xy[:, 1]
                for kind in FILTERS:
                    surface = self.clean(make(kind, cloud(xy, v=v), ComputeGradient=1))
                    self.assertClose(array(surface, "v_Gradient") - [2, -1, 0], 0, 1e-8)
                    border = np.c_[np.linspace(0, 1, 50), np.zeros(50)]
                    self.assertFalse(
                        np.isnan(self.values(kind, xy, v,
                                             turned(border, angle) + 0.1)).any())

    def test_dense_lines_and_digitised_contours(self):
        along = np.linspace(0, 1, 200)
        lines = np.vstack([np.c_[along, np.full(200, y)] for y in (0, 0.4, 1)])
        rings = np.vstack(
            [r * np.c_[np.cos(6.25 * along), np.sin(6.25 * along)] for r in (0.2, 0.5, 0.9)])
        for xy, v in ((lines, rain(lines)), (rings, np.repeat([2.0, 1, 0], 200))):
            for kind in FILTERS:
                self.assertClose(self.values(kind, xy, v, xy), v)
                low, high = report(self.clean(make(kind, cloud(xy, v=v))), "CertifiedRange")
                self.assertTrue(low == 0 and high < 1.5 * v.max())

    def test_any_scale_and_offset(self):
        # Multiples of 1/4096 stay exact near 5,400,000, so the triangles are the same.
        xy, at = np.round(sites(60) * 4096) / 4096, np.round(INSIDE * 4096) / 4096
        for kind in FILTERS:
            expected = self.values(kind, xy, rain(xy), at)
            for scale, offset, size in ((0.125, 5.4e6, 1), (1e-20, 0, 1e20), (1e20, 0, 1e-20)):
                self.assertClose(
                    self.values(kind, xy * scale + offset,
                                rain(xy) * size, at * scale + offset) / size, expected, 1e-9)

    def test_axes_in_different_units(self):
        self.advised = "NormalizeAxes"
        xy, stretch = sites(60), np.array([1e6, 1])
        for kind in FILTERS:
            self.assertClose(
                self.values(kind, xy * stretch, rain(xy), INSIDE * stretch, NormalizeAxes=1),
                self.values(kind, xy, rain(xy), INSIDE), 1e-9)
            for normalize in (0, 1):
                surface = self.clean(
                    make(kind, cloud(xy * stretch, v=rain(xy)), NormalizeAxes=normalize))
                self.assertEqual("NormalizeAxes" in report(surface, "Summary"), not normalize)

    def test_other_planes(self):
        xy = sites(50)
        for axes, up in (([[1, 0, 0], [0, 0, 1]], [0, 1, 0]), ([[0, 1, 0], [0, 0, 1]], [1, 0, 0]),
                         ([[0.6, 0, 0.8], [0.64, 0.6, -0.48]], [-0.48, 0.8, 0.36])):
            axes, origin = np.array(axes, float), np.array([3, 4, 5])
            for kind in FILTERS:
                data = cloud(xy @ axes + origin, v=bowl(xy))
                surface = self.clean(make(kind, data, HeightScale=2, ComputeGradient=1,
                                          **UNBOUNDED))
                flat = (points(surface) - origin) @ axes.T
                self.assertClose(array(surface, "v"), bowl(flat), 1e-8)
                self.assertClose((points(surface) - origin) @ up, 2 * bowl(flat), 1e-7)
                slope = np.c_[1 + 2 * flat[:, 1], -1 + 2 * flat[:, 0] + 2 * flat[:, 1]]
                self.assertClose(array(surface, "v_Gradient"), slope @ axes, 1e-6)
                a, b, c = points(surface)[support.triangles(surface)].transpose(1, 0, 2)
                self.assertTrue((np.cross(b - a, c - a) @ up > 0).all())

                image = self.clean(
                    make(kind, data, OutputType="Image", ImageDimensions=[9, 9], **UNBOUNDED))
                flat = (np.array([image.GetPoint(i) for i in range(81)]) - origin) @ axes.T
                valid = array(image, "vtkValidPointMask") == 1
                self.assertGreater(valid.sum(), 20)
                self.assertClose(array(image, "v")[valid], bowl(flat)[valid], 1e-8)

    def test_a_real_slice(self):
        cut = simple.Slice(Input=simple.Wavelet(WholeExtent=[-4, 4] * 3))
        cut.SliceType.Normal = [1, 2, 3]
        for domain in ("Convex Hull", "Input Triangles"):
            surface = self.clean(CLOUGH_TOCHER(Input=cut, HeightScale=0, Domain=domain))
            self.assertClose(points(surface) @ [1, 2, 3], 0, 1e-5)

    def test_heights(self):
        xy = sites(40)
        for data, properties in ((cloud(np.c_[xy, bowl(xy)]), {}),
                                 (cloud(np.c_[xy, bowl(xy)], v=xy[:, 0]), dict(UseElevation=1))):
            surface = self.clean(CLOUGH_TOCHER(Input=support.source(data), **properties))
            self.assertClose(array(surface, "Elevation"), bowl(points(surface)), 1e-8)
            self.assertClose(points(surface)[:, 2], array(surface, "Elevation"), 0)
        ramp = self.clean(CLOUGH_TOCHER(Input=support.source(cloud(np.c_[xy, 1 + xy[:, 0]]))))
        self.assertClose(array(ramp, "Elevation"), 1 + points(ramp)[:, 0], 1e-9)

    def test_a_plane_that_is_chosen(self):
        xy = sites(40)
        data = cloud(np.c_[xy[:, 0], 0.01 * rain(xy), xy[:, 1]], v=bowl(xy))
        surface = self.clean(make(CLOUGH_TOCHER, data, Plane="XZ"))
        self.assertClose(array(surface, "v"), bowl(points(surface)[:, [0, 2]]), 1e-8)
        self.assertClose(
            points(self.clean(make(CLOUGH_TOCHER, data, Plane="Best Fit", HeightScale=0)))[:, 1], 0,
            0.01)

    def test_any_numeric_type_and_the_input_is_unchanged(self):
        xy = sites(30)
        whole = np.round(100 * rain(xy))
        expected = self.values(CLOUGH_TOCHER, xy, whole, INSIDE)
        for kind in (np.float32, np.uint8, np.int16, np.int64):
            data = cloud(xy, v=whole.astype(kind))
            stamp = data.GetMTime()
            probe = self.clean(probing(CLOUGH_TOCHER, data, INSIDE))
            self.assertEqual(array(probe, "v").dtype, np.float64)
            self.assertClose(array(probe, "v"), expected, 0)
            self.assertEqual(data.GetMTime(), stamp)

    def test_probes_on_sites_and_edges_are_inside(self):
        xy = np.vstack(
            [turned(sites(40), 0.4),
             turned(np.array([[0.5, -1e-11], [0.2, 1e-13]]), 0.4)]) + 1000
        v = bowl(xy - 1000) + 5
        mesh = self.clean(make(CLOUGH_TOCHER, cloud(xy, v=v), Refinement=1))
        corners = points(mesh)[support.triangles(mesh), :2]
        at = np.vstack([xy] + [(corners * t + np.roll(corners, 1, 1) * (1 - t)).reshape(-1, 2)
                               for t in (0.5, 0.1)])
        for kind in FILTERS:
            self.assertClose(self.values(kind, xy, v, at, **UNBOUNDED), bowl(at - 1000) + 5, 1e-6)
        self.assertFalse(np.isnan(self.values(CLOUGH_TOCHER, xy, v, at.astype(np.float32))).any())
        beyond = turned(np.array([[0.5, -1e-8], [np.nan, 0], [1e300, 0]]), 0.4) + 1000
        found = self.values(CLOUGH_TOCHER, xy, v, np.r_[xy[:1], beyond])
        self.assertTrue(np.isnan(found[1:]).all())


if __name__ == "__main__":
    support.main()
