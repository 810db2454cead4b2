"""A Probe or a Boundary whose CRS is not that of the sites."""

import numpy as np
from paraview import simple

import grids
import scattered
import support
from projections import DEGREES, MERCATOR, XY, in_crs, mercator, ramp, survey
from scattered import CLOUGH_TOCHER, FILTERS, flat_area, loops, make, sites
from support import array, cloud, report

SHORE = [[4.5, 49.5], [6.5, 49.5], [6.5, 50.5], [4.5, 50.5]]


def raster(crs=DEGREES):
    return in_crs(grids.image(np.zeros((4, 5)), origin=(5.2, 49.3, 0), spacing=(0.4, 0.5, 1)), crs)


def warning_of(proxy):
    with support.messages() as window:
        support.output(proxy)
    return window.GetOutput()


class Misplaced(scattered.TestCase):
    KINDS = (*FILTERS, simple.BoundedKriging)

    def test_a_probe_far_from_the_sites(self):
        for kind in self.KINDS:
            for data, probe, cause in [
                (survey(), cloud([[5.5, 50], [6, 50.5]]), "seems to be in degrees"),
                (survey(), cloud([[5500., 50], [6000, 50.5]]), "It names no CRS"),
                (cloud(XY, v=ramp(XY)), raster(), "The sites name no CRS"),
                (survey(), raster(MERCATOR), "Check the CRS that each input names"),
            ]:
                text = warning_of(make(kind, data, OutputType="Probe", Probe=support.source(probe),
                                       Domain="Whole Output"))
                self.assertIn(cause, text)
                self.assertRegex(text, r"The Probe .* from \(5.*the sites from \(556597")

    def test_degrees_among_sites_in_a_local_projection(self):
        xy = 1000 * sites(30) - 500
        data = in_crs(cloud(xy, v=1 + ramp(xy)), "+proj=aeqd +lon_0=6 +lat_0=50 +datum=WGS84")
        for kind in self.KINDS:
            self.assertIn("seems to be in degrees",
                          warning_of(scattered.probing(kind, data, [[6.001, 50.001]])))
            self.clean(scattered.probing(kind, data, [[16., 40]]))

    def test_a_boundary_far_from_the_sites(self):
        for kind in self.KINDS:
            proxy = make(kind, survey(), Domain="Boundary", Boundary=support.source(loops(SHORE)))
            self.assertRegex(warning_of(proxy), r"The Boundary .*\(4.5, 49.5\).*names no CRS")
            proxy.OutputType, proxy.ImageSpacing = "Image", 1
            text = warning_of(proxy)
            self.assertRegex(text, "ERROR(.|\n)*memory.*The Boundary .*names no CRS")
            self.assertNotIn("Raise ImageSpacing", text)

    def test_many_sites_outside_a_boundary_without_a_crs(self):
        whole = mercator([[4.9, 48.9], [7.1, 48.9], [7.1, 51.1], [4.9, 51.1]])
        shifted = whole + [50000, 0]
        for kind in self.KINDS:
            def within(outline, data):
                return make(kind, data, Domain="Boundary", Boundary=support.source(outline),
                            Refinement=1)
            self.assertIn("30 sites lie outside", warning_of(within(loops(shifted), survey())))
            self.clean(within(loops(mercator(SHORE)), survey()))
            self.clean(within(loops(whole), survey()))
            self.clean(within(in_crs(loops(shifted), MERCATOR), survey()))
            self.clean(within(loops(shifted), cloud(XY, v=ramp(XY))))


class Longitudes(scattered.TestCase):
    def test_a_probe_is_brought_to_the_turn_of_the_sites(self):
        west = np.array([[-109.5, 20.5], [-108.5, 21]])
        for own, other in (0, 360), (360, 0):
            xy = [own - 110, 20] + 2 * sites(30)
            grid = grids.rectilinear(xy[:2, 0], xy[1:3, 1], ramp(xy[:4]), v=ramp(xy[:4]))
            for kind, data in (CLOUGH_TOCHER, cloud(xy, v=ramp(xy))), (
                    simple.DiagonalMonotoneSibson, grid):
                in_crs(data, DEGREES)
                for probe in (in_crs(cloud(west + [other, 0]), DEGREES), cloud(west + [other, 0]),
                              in_crs(cloud(west + [[own, 0], [other, 0]]), "EPSG:4269"),
                              in_crs(cloud(mercator(west)), MERCATOR)):
                    result = self.clean(make(kind, data, OutputType="Probe",
                                             Probe=support.source(probe), **scattered.UNBOUNDED))
                    self.assertClose(array(result, "v"), ramp(west + [own, 0]), 1e-8)
                    self.assertClose(support.points(result), support.points(probe), 0)

    def test_a_boundary_turns_as_a_whole(self):
        xy = [250, 20] + 2 * sites(30)
        ring = np.array([[-111, 19], [-107, 19], [-107, 23], [-111, 23]])
        for outline in in_crs(loops(ring), DEGREES), in_crs(loops(mercator(ring)), MERCATOR):
            result = self.clean(make(CLOUGH_TOCHER, in_crs(cloud(xy, v=ramp(xy)), DEGREES),
                                     Domain="Boundary", Boundary=support.source(outline)))
            self.assertClose(result.GetBounds()[:2], [249, 253], 1e-9)


class OtherCrs(scattered.TestCase):
    def test_a_probe_is_sampled_at_its_true_places_and_keeps_its_own(self):
        (x0, y0), (x1, y1) = XY[0], XY[3]
        grid = grids.rectilinear([x0, x1], [y0, y1], ramp(XY[:4]), v=ramp(XY[:4]))
        cases = [(kind, survey(), 1e-9) for kind in FILTERS]
        cases += [(simple.BoundedKriging, survey(), 0.02),
                  (simple.DiagonalMonotoneSibson, in_crs(grid, MERCATOR), 1e-9)]
        places = grids.positions(raster())
        for kind, data, tolerance in cases:
            result = self.clean(make(kind, data, OutputType="Probe", Probe=support.source(raster()),
                                     **scattered.UNBOUNDED))
            self.assertClose(array(result, "v"), ramp(mercator(places)), tolerance)
            self.assertClose(grids.positions(result), places, 0)
            self.assertEqual(report(result, "CRS"), DEGREES)

    def test_each_block_of_a_probe_has_its_own_crs(self):
        at = np.array([[5.5, 50], [6, 49.5], [6, 95]])
        blocks = [in_crs(cloud(at), DEGREES), in_crs(cloud(mercator(at[:2])), "3857"),
                  cloud(mercator(at[:2]))]
        probe = simple.GroupDatasets(Input=[support.source(block) for block in blocks])
        result = self.clean(make(CLOUGH_TOCHER, survey(), OutputType="Probe", Probe=probe))
        for k in range(3):
            self.assertClose(array(result.GetBlock(k), "v")[:2], ramp(mercator(at[:2])), 1e-9)
        self.assertTrue(np.isnan(array(result.GetBlock(0), "v")[2]))

    def test_a_boundary_is_converted(self):
        low, high = mercator(SHORE)[[0, 2]]
        for kind in CLOUGH_TOCHER, simple.BoundedKriging:
            proxy = make(kind, survey(), Domain="Boundary", Refinement=1,
                         Boundary=support.source(in_crs(loops(SHORE), DEGREES)))
            self.assertClose(flat_area(self.clean(proxy)) / np.prod(high - low), 1, 1e-9)
            proxy.OutputType, proxy.ImageDimensions = "Image", [9, 9]
            self.assertClose(self.clean(proxy).GetBounds()[0], low[0], 1e-6)
            self.assertEqual(report(self.clean(proxy), "CRS"), MERCATOR)

    def test_a_refusal_names_both_systems(self):
        self.assertRefused(make(CLOUGH_TOCHER, survey(), OutputType="Probe",
                                Probe=support.source(raster("the quarry's grid"))),
                           "Probe is in 'the quarry's grid'", "Pseudo-Mercator")
        swapped = in_crs(loops([[5, 100], [6, 100], [6, 101]]), DEGREES)
        self.assertRefused(make(CLOUGH_TOCHER, survey(), Domain="Boundary",
                                Boundary=support.source(swapped)),
                           "Boundary is in 'WGS 84'", "Pseudo-Mercator", "(5, 100)")

    def test_one_unknown_crs_on_both_needs_no_conversion(self):
        probe = support.source(in_crs(cloud(XY), "the quarry's grid"))
        result = self.clean(make(CLOUGH_TOCHER, survey("the quarry's grid"), OutputType="Probe",
                                 Probe=probe))
        self.assertClose(array(result, "v"), ramp(XY), 1e-9)


if __name__ == "__main__":
    support.main()
