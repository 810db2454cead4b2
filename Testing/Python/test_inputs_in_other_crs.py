"""A Probe or a Boundary whose CRS is not that of the sites."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray

import grids
import scattered
import support
from scattered import CLOUGH_TOCHER, FILTERS, flat_area, loops, make, sites
from support import array, cloud, report

DEGREES, MERCATOR = "EPSG:4326", "EPSG:3857"


def mercator(degrees):
    """The definition of EPSG:3857, which shares no code with PROJ."""
    longitude, latitude = np.radians(np.asarray(degrees, float)[:, :2]).T
    return 6378137 * np.c_[longitude, np.arctanh(np.sin(latitude))]


def in_crs(data, crs):
    name = vtkStringArray()
    name.SetName("CRS")
    name.InsertNextValue(crs)
    data.GetFieldData().AddArray(name)
    return data


def ramp(xy):
    return 1e-5 * (xy[:, 0] + 2 * xy[:, 1])


XY = mercator([5, 49] + 2 * sites(30))
SHORE = [[4.5, 49.5], [6.5, 49.5], [6.5, 50.5], [4.5, 50.5]]


def survey(crs=MERCATOR):
    return in_crs(cloud(XY, v=ramp(XY)), crs)


def raster(crs=DEGREES):
    return in_crs(grids.image(np.zeros((4, 5)), origin=(5.2, 49.3, 0), spacing=(0.4, 0.5, 1)), crs)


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
