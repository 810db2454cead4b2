"""Where the surface is."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCellArray

import grids
import scattered
import support
from scattered import (CLOUGH_TOCHER, FILTERS, UNBOUNDED, flat_area, lattice, loops, make, rain,
                       sites)
from support import array, cloud, points, report

OUTLINE = [[-0.2, -0.2], [1.2, -0.2], [1.2, 0.5], [0.5, 0.5], [0.5, 1.2], [-0.2, 1.2]]
HOLE = [[0.1, 0.1], [0.3, 0.1], [0.3, 0.3], [0.1, 0.3]]


def inside(kind, data, boundary, **properties):
    return make(kind, data, Domain="Boundary", Boundary=support.source(boundary), **properties)


class Domain(scattered.TestCase):
    def test_the_default_image_holds_the_whole_outline(self):
        xy = 0.4 + 0.2 * sites(30)
        for kind in *FILTERS, simple.BoundedKriging:
            for size in dict(ImageDimensions=[141, 141]), dict(ImageSpacing=0.01):
                proxy = inside(kind, cloud(xy, v=1 + xy[:, 0]), loops(OUTLINE), OutputType="Image",
                               LowerBoundMode="Data Range", UpperBoundMode="Data Range", **size)
                for each in proxy, simple.GradientMagnitude(Input=proxy):
                    self.assertClose(self.clean(each).GetBounds()[:4], [-0.2, 1.2, -0.2, 1.2])
                self.assertEqual(np.isfinite(array(self.clean(proxy), "v")).sum(),
                                 141 ** 2 - 70 ** 2)

    def test_the_map_follows_the_sites_along_an_outlines_long_sides(self):
        """A surface that followed only the corners would miss by more than 1."""
        outlines = ([[0.2, 0.2], [0.8, 0.2], [0.8, 0.8], [0.2, 0.8]],
                    [[0.1, 0.2], [0.9, 0.3], [0.4, 0.9]])
        for seed, (kind, outline) in enumerate(zip(FILTERS * 2, np.repeat([0, 1], 2))):
            xy = sites(300, seed)
            data = cloud(xy, v=np.sin(9 * xy[:, 0]) * np.cos(7 * xy[:, 1]))
            surface = self.clean(inside(kind, data, loops(outlines[outline]), **UNBOUNDED))
            x, y, _ = points(surface).T
            self.assertLess(np.abs(array(surface, "v") - np.sin(9 * x) * np.cos(7 * y)).max(), 0.2)

    def test_the_default_image_still_holds_the_sites_outside_an_outline(self):
        proxy = inside(CLOUGH_TOCHER, cloud(sites(30), v=rain(sites(30))), loops(HOLE),
                       OutputType="Image", ImageDimensions=[11, 11])
        self.assertEqual(self.clean(proxy).GetBounds()[:4], (0, 1, 0, 1))

    def test_an_output_without_any_value_gets_a_warning(self):
        xy = sites(20)
        data = cloud(xy, v=xy[:, 0], w=np.r_[np.full(4, np.nan), xy[4:, 1]])
        grid = grids.image(np.eye(3), v=np.eye(3))
        near, far = support.source(cloud([[0.0, 0]])), support.source(cloud(xy + 5))
        for proxy, blank in [
            (make(CLOUGH_TOCHER, data, OutputType="Image", ImageBounds=[2, 3, 2, 3]), "v"),
            (make(CLOUGH_TOCHER, data, OutputType="Probe", Probe=far), "v"),
            (make(CLOUGH_TOCHER, data, OutputType="Probe", Probe=near, ExtraArrays=["w"]), "w"),
            (make(simple.DiagonalMonotoneSibson, grid, OutputType="Probe", Probe=far), "v"),
            (make(CLOUGH_TOCHER, data, OutputType="Probe",
                  Probe=simple.GroupDatasets(Input=[far, far])), "v"),
            (make(CLOUGH_TOCHER, data, OutputType="Probe",
                  Probe=simple.GroupDatasets(Input=[far, near])), None),
        ]:
            with support.messages() as window:
                support.output(proxy)
            text = window.GetOutput()
            self.assertEqual([text.count("Warning"), text.count("has no value at all"),
                              text.count(f"'{blank}' has")], [blank is not None] * 3, text)

    def test_a_part_of_an_image_may_have_no_value(self):
        algorithm = make(CLOUGH_TOCHER, cloud(sites(20), v=np.ones(20)), OutputType="Image",
                         ImageBounds=[0, 9, 0, 9], ImageDimensions=[10, 10]).GetClientSideObject()
        with support.messages() as window:
            algorithm.UpdateExtent([5, 9, 5, 9, 0, 0])
        self.assertTrue(np.isnan(array(algorithm.GetOutputDataObject(0), "v")).all())
        self.assertEqual(window.GetOutput(), "")

    def test_max_edge_length_parts_clusters(self):
        xy = np.vstack([lattice(6), lattice(6) + [3, 0], [[2, 5]]])
        for kind in FILTERS:
            surface = self.clean(make(kind, cloud(xy, v=rain(xy)), MaxEdgeLength=0.3))
            self.assertAlmostEqual(flat_area(surface), 2, 12)
            self.assertIn("1 of the sites outside", report(surface, "Summary"))
            between, on = self.values(kind, xy, rain(xy), [[2, 0.5], [3, 0.5]], MaxEdgeLength=0.3)
            self.assertTrue(np.isnan(between) and on >= 0)
            self.assertRefused(make(kind, cloud(xy, v=rain(xy)), MaxEdgeLength=0.1),
                               "MaxEdgeLength")

    def test_boundary_with_a_hole(self):
        xy = sites(120)
        data = cloud(xy, v=rain(xy), low=rain(xy) - xy[:, 0])
        for kind in FILTERS:
            surface = self.clean(inside(kind, data, loops(OUTLINE, HOLE),
                                        UpperBoundMode="Constant"))
            self.assertAlmostEqual(flat_area(surface), 1.4 ** 2 - 0.7 ** 2 - 0.2 ** 2, 12)
            self.assertTrue(0 <= array(surface, "v").min() and array(surface, "v").max() <= 1)

            probe = self.clean(
                inside(kind, data, loops(OUTLINE, HOLE), OutputType="Probe",
                       Probe=support.source(data), LowerBoundMode="Array", LowerArray="low"))
            outside = (xy > 0.5).all(1) | (abs(xy - 0.2) < 0.1).all(1)
            self.assertEqual(list(array(probe, "vtkValidPointMask")), list(~outside))
            self.assertLess(report(probe, "ProbeMaxError"), 1e-13)

    def test_boundary_as_polygons_through_sites(self):
        disk = simple.Disk(InnerRadius=0.25, OuterRadius=1, CircumferentialResolution=4)
        xy = lattice(9) * 2 - 1
        surface = self.clean(
            make(CLOUGH_TOCHER, cloud(xy, v=rain(xy)), Domain="Boundary", Boundary=disk))
        self.assertAlmostEqual(flat_area(surface), 2 - 2 * 0.25 ** 2, 6)

    def test_all_filters_take_the_same_outlines(self):
        xy = sites(60)
        data = cloud(xy, v=xy[:, 0])
        west = [[0, 0], [0.5, 0], [0.6, 1], [0, 1]]
        for rings, area in (([west, [[0.53, 0.3], [1, 0.3], [1, 0.7], [0.57, 0.7]]], 0.55 + 0.18),
                            ([west, [[0.2, 0.3], [1, 0.3], [1, 0.7], [0.2, 0.7]]], 0.55 + 0.18),
                            ([[[0, 0], [1, 1], [1, 0], [0, 1]]], 0.5)):
            for kind in (*FILTERS, simple.BoundedKriging, simple.BoundedMinimumCurvature):
                surface = support.output(inside(kind, data, loops(*rings)))
                self.assertAlmostEqual(flat_area(surface), area, 6)

    def test_bad_boundaries(self):
        data = cloud(sites(20), v=rain(sites(20)))
        self.assertRefused(make(CLOUGH_TOCHER, data, Domain="Boundary"), "no Boundary input")
        for boundary, phrase in ((support.output(simple.Line()), "not closed"),
                                 (data, "no lines or polygons"),
                                 (loops([[0, 0], [1, 1], [0.5, 0.5]]), "enclose no area"),
                                 (loops([[0, 0], [1, np.nan], [1, 0]]), "not finite")):
            self.assertRefused(inside(CLOUGH_TOCHER, data, boundary), phrase)

    def test_input_triangles(self):
        xy = np.array([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2.0]])

        def mesh(*cells):
            data, polygons = cloud(xy, v=xy[:, 0]), vtkCellArray()
            for cell in cells:
                polygons.InsertNextCell(len(cell), cell)
            data.SetPolys(polygons)
            return data

        for kind in FILTERS:
            surface = self.clean(make(kind, mesh([0, 1, 2, 3], [0, 4, 3], [0, 4, 5], [1, 1, 2]),
                                      Domain="Input Triangles"))
            self.assertAlmostEqual(flat_area(surface), 3, 12)
            self.assertClose(array(surface, "v"), points(surface)[:, 0], 1e-9)
            self.assertRefused(make(kind, mesh(), Domain="Input Triangles"), "no triangle")
            self.assertRefused(make(kind, mesh([0, 1, 2], [0, 1, 3]), Domain="Input Triangles"),
                               "overlap")

    def test_bounding_box_extrapolates_smoothly_within_the_bounds(self):
        xy = sites(60)[4:]
        size = np.ptp(xy, axis=0)
        for kind in FILTERS:
            for margin in (0, 0.25):
                box = dict(Domain="Bounding Box", Margin=margin)
                image = self.clean(
                    make(kind, cloud(xy, v=rain(xy)), OutputType="Image", ComputeGradient=1,
                         UpperBoundMode="Data Range", **box))
                self.assertClose(image.GetOrigin()[:2], xy.min(0) - margin * size)
                self.assertTrue(array(image, "vtkValidPointMask").all())
                self.assertTrue(0 <= array(image, "v").min()
                                and array(image, "v").max() <= rain(xy).max())

                plane = self.clean(make(kind, cloud(xy, v=xy @ [2, -1]), **box, **UNBOUNDED))
                self.assertAlmostEqual(flat_area(plane), np.prod(size * (1 + 2 * margin)), 12)
                self.assertClose(array(plane, "v"), points(plane) @ [2, -1, 0], 1e-9)

            mesh = self.clean(make(kind, cloud(xy, v=rain(xy)), Refinement=1, **box))
            corners = points(mesh)[support.triangles(mesh), :2]
            middles = ((corners + np.roll(corners, 1, 1)) / 2).reshape(-1, 2)
            slopes = [
                array(
                    self.clean(
                        scattered.probing(kind, cloud(xy, v=rain(xy)), middles + step,
                                          ComputeGradient=1, **box)), "v_Gradient")
                for step in ([1e-10, 2e-10], [-1e-10, -2e-10])
            ]
            self.assertLess(np.nanmax(abs(slopes[0] - slopes[1])), 1e-4)

    def test_a_lattice_fills_its_bounding_box_already(self):
        xy = lattice(7)
        mesh = self.clean(
            make(CLOUGH_TOCHER, cloud(xy, v=rain(xy)), Domain="Bounding Box", OutputType="Sites"))
        self.assertEqual(mesh.GetNumberOfPoints(), 49)


if __name__ == "__main__":
    support.main()
