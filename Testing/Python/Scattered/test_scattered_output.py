"""Each kind of output, and what ParaView can do with it."""

import pathlib
import resource
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import reference

import scattered
import support
from scattered import CLOUGH_TOCHER, FILTERS, UNBOUNDED, bowl, make, rain, sites
from support import array, cloud, points, report

XY = sites(50)
RAIN = cloud(XY, v=rain(XY), w=bowl(XY))


class Output(scattered.TestCase):
    def feet(self):
        """How many support sites the unit square's sides get."""
        mesh = points(self.clean(make(CLOUGH_TOCHER, cloud(XY, v=rain(XY)), Refinement=1)))[:, :2]
        added = np.array(list(set(map(tuple, mesh)) - set(map(tuple, XY))))
        self.assertTrue(np.isin(added, [0, 1]).any(axis=1).all())
        return len(added)

    def test_surface(self):
        feet = self.feet()
        for kind in FILTERS:
            for segments in (1, 2, 5):
                surface = self.clean(
                    make(kind, cloud(XY, v=bowl(XY)), Refinement=segments, HeightScale=-3,
                         ComputeGradient=1, **UNBOUNDED))
                x, y, z = points(surface).T
                self.assertEqual(surface.GetNumberOfCells(), (2 * 50 - 6 + feet) * segments ** 2)
                self.assertEqual(len(scattered.open_edges(surface)), (4 + feet) * segments)
                self.assertEqual(len(np.unique(points(surface), axis=0)), len(x))
                self.assertLessEqual({tuple(p) for p in np.c_[XY, -3 * bowl(XY)]}, set(zip(x, y,
                                                                                           z)))
                self.assertClose(z, -3 * array(surface, "v"), 0)
                slope = np.c_[1 + 2 * y, -1 + 2 * x + 2 * y, 0 * x]
                self.assertClose(array(surface, "v_Gradient"), slope, 1e-7)
                normal = 3 * slope + [0, 0, 1]
                self.assertClose(array(surface, surface.GetPointData().GetNormals().GetName()),
                                 normal / np.linalg.norm(normal, axis=1)[:, None], 1e-7)

    def test_image_agrees_with_probe(self):
        xy = sites(400)[4:]
        for kind in FILTERS:
            for dimensions in ([7, 5], [300, 170]):
                properties = dict(ComputeGradient=1, LowerBoundMode="Expression",
                                  LowerExpression="-x*y")
                proxy = make(kind, cloud(xy, v=rain(xy)), OutputType="Image",
                             ImageDimensions=dimensions, ImageBounds=[-0.1, 1.1, 0.2,
                                                                      1], **properties)
                image = self.clean(proxy)
                self.assertClose(image.GetBounds(), [-0.1, 1.1, 0.2, 1, 0, 0])
                probe = self.clean(
                    make(kind, cloud(xy, v=rain(xy)), OutputType="Probe", Probe=proxy,
                         **properties))
                self.assertEqual(probe.GetDimensions(), (*dimensions, 1))
                for name in ("v", "v_Gradient", "v_LowerBound"):
                    self.assertClose(array(probe, name), array(image, name), 1e-9)
                self.assertEqual(list(array(image, "vtkValidPointMask")),
                                 list(~np.isnan(array(probe, "v"))))

    def test_plain_image_agrees_with_probe(self):
        for xy in (sites(3000), sites(12), scattered.lattice(26)):
            for kind in FILTERS:
                proxy = make(kind, cloud(xy, v=rain(xy)), OutputType="Image",
                             ImageDimensions=[151, 201])
                image = self.clean(proxy)
                self.assertTrue(array(image, "vtkValidPointMask").all())
                self.assertEqual(array(image, "v").min(), 0)
                probe = self.clean(
                    make(kind, cloud(xy, v=rain(xy)), OutputType="Probe", Probe=proxy))
                self.assertLess(report(probe, "ProbeMaxError"), 1e-11)

    def test_image_serves_a_part_of_its_extent(self):
        whole = array(self.clean(make(CLOUGH_TOCHER, RAIN, OutputType="Image")),
                      "v").reshape(512, 512)
        part = simple.ExtractSubset(Input=make(CLOUGH_TOCHER, RAIN, OutputType="Image"))
        part.VOI = [100, 199, 300, 349, 0, 0]
        self.assertClose(array(self.clean(part), "v").reshape(50, 100), whole[300:350, 100:200])

    def test_bad_output_settings(self):
        for phrase, properties in (("ImageDimensions",
                                    dict(OutputType="Image",
                                         ImageDimensions=[0,
                                                          5])), ("ImageBounds",
                                                                 dict(OutputType="Image",
                                                                      ImageBounds=[1, 0, 0, 1])),
                                   ("no Probe input", dict(OutputType="Probe")),
                                   ("HeightScale", dict(HeightScale=float("inf")))):
            self.assertRefused(make(CLOUGH_TOCHER, RAIN, **properties), phrase)

    def test_probe_reports_its_errors(self):
        at = np.vstack([sites(30, 1), [[2, 2]]])
        truth = (rain(at) + 0.1).astype(np.float32)
        points_with_truth = cloud(at, v=truth, label=np.arange(31))
        probe = self.clean(
            make(CLOUGH_TOCHER, RAIN, OutputType="Probe", Probe=support.source(points_with_truth)))
        self.assertClose(array(probe, "v_Reference"), truth, 0)
        self.assertClose(array(probe, "label"), np.arange(31), 0)
        self.assertEqual(points_with_truth.GetPointData().GetNumberOfArrays(), 2)
        errors = (array(probe, "v") - truth)[:30]
        self.assertAlmostEqual(report(probe, "ProbeRMSE"), np.sqrt(np.mean(errors ** 2)), 12)
        self.assertAlmostEqual(report(probe, "ProbeMaxError"), abs(errors).max(), 12)
        self.assertAlmostEqual(report(probe, "ProbeR2"),
                               1 - np.mean(errors**2) / truth[:30].astype(float).var(), 12)

    def test_bezier_cells_as_vtk_evaluates_them(self):
        in_xz = cloud(np.c_[XY[:, 0], 0 * XY[:, 0], XY[:, 1]], v=rain(XY))
        for data, properties in ((RAIN, {}), (in_xz, {}), (RAIN, dict(SplitPoint="Centroid")),
                                 (RAIN, dict(LowerBoundMode="Expression", LowerExpression="-x^3")),
                                 (RAIN,
                                  dict(UpperBoundMode="Array", UpperArray="w",
                                       LowerBoundMode="None", OutOfRange="Clamp Data"))):
            properties["ComputeGradient"] = 1
            cells = self.clean(make(CLOUGH_TOCHER, data, OutputType="Bezier Cells", **properties))
            self.assertEqual((cells.GetNumberOfCells(), cells.GetCellType(0)),
                             (3 * (94 + self.feet()), 76))
            control = np.c_[array(cells, "v"), array(cells, "v_Gradient")]
            at, expected = [], []
            for i in range(cells.GetNumberOfCells()):
                cell, position, weights = cells.GetCell(i), [0.0] * 3, [0.0] * 10
                cell.EvaluateLocation(reference(0), [0.2, 0.45, 0], position, weights)
                at.append(position)
                expected.append(weights @ control[[cell.GetPointId(k) for k in range(10)]])
            probe = self.clean(scattered.probing(CLOUGH_TOCHER, data, at, **properties))
            self.assertClose(np.c_[array(probe, "v"), array(probe, "v_Gradient")], expected, 1e-9)
            self.assertClose(np.array(at)[:, 1 if data is in_xz else 2], array(probe, "v"))

    def test_bezier_cells_need_a_cubic(self):
        self.assertRefused(make(FILTERS[1], RAIN, OutputType="Bezier Cells"), "rational")
        self.assertRefused(
            make(CLOUGH_TOCHER, RAIN, OutputType="Bezier Cells", UpperBoundMode="Expression",
                 UpperExpression="2 + x"), "product of cubics")

    def test_sites(self):
        mesh = self.clean(
            make(CLOUGH_TOCHER, RAIN, OutputType="Sites", GradientMethod="Triangle Average"))
        free = self.clean(
            make(CLOUGH_TOCHER, RAIN, OutputType="Sites", GradientMethod="Triangle Average",
                 **UNBOUNDED))
        self.assertClose(array(mesh, "v"), rain(points(mesh)))
        changed = (array(mesh, "v_Gradient") != array(free, "v_Gradient")).any(1)
        self.assertEqual(list(array(mesh, "Limited")), list(changed))
        self.assertEqual(report(mesh, "LimitedSites"), changed.sum())
        self.assertGreater(changed.sum(), 0)

    def test_an_array_keeps_its_name_whatever_it_is(self):
        names = ["Normals", "Limited", "Normals_Gradient", "<b>%s &amp; \"rain\" ü"]
        data = cloud(XY, **{name: rain(XY) + i for i, name in enumerate(names)})
        mesh = self.clean(make(CLOUGH_TOCHER, data, Scalars=["POINTS", names[0]], ExtraArrays=names,
                               OutputType="Sites"))
        for i, name in enumerate(names):
            self.assertClose(array(mesh, name), rain(points(mesh)) + i)
            self.assertIn(name, report(mesh, "Summary", i))

    def test_cross_validation_is_really_leaving_each_site_out(self):
        xy = sites(900)
        v = rain(xy) * np.random.default_rng(4).uniform(0.5, 1, 900)
        for kind in FILTERS:
            mesh = self.clean(make(kind, cloud(xy, v=v), OutputType="Sites", CrossValidate=1))
            residuals, at, values = array(mesh, "Residual"), points(mesh)[:, :2], array(mesh, "v")
            self.assertEqual(sorted(map(tuple, at[np.isnan(residuals)])), sorted(map(tuple,
                                                                                     xy[:4])))
            for i in [*range(0, 900, 30), values.argmax()]:
                # The second point is always inside, and spares the warning of a blank output.
                predicted = self.values(kind, np.delete(at, i, 0), np.delete(values, i),
                                        [at[i], [0.5, 0.5]])
                self.assertClose(residuals[i], values[i] - predicted[0])
            self.assertAlmostEqual(report(mesh, "CrossValidationRMSE"),
                                   np.sqrt(np.nanmean(residuals**2)), 12)
            self.assertEqual(report(mesh, "CrossValidationMaxError"), np.nanmax(abs(residuals)))

    def test_a_survey_in_lines_is_judged_across_its_gaps(self):
        xy = np.indices((5, 80)).reshape(2, -1).T / [4, 79]
        waves = cloud(xy, v=2 + np.sin(11 * xy[:, 0]) + np.cos(3 * xy[:, 1]) / 2)
        for kind in CLOUGH_TOCHER, simple.BoundedKriging:
            self.advised = None
            even = self.clean(make(kind, RAIN, CrossValidate=1))
            self.assertNotIn("across the gaps", report(even, "Summary"))
            self.advised = "GapValidationRMSE"
            lines = self.clean(make(kind, waves, CrossValidate=1))
            self.assertIn(self.advised, report(lines, "Advice"))
            self.assertLess(report(lines, "CrossValidationRMSE"), 0.05)
            self.assertGreater(report(lines, "GapValidationRMSE"), 0.8)
            self.assertRegex(report(lines, "Summary"),
                             f"but {report(lines, 'GapValidationRMSE'):.4g} across the gaps, "
                             ".* better than their mean")

    def test_paraview_works_on_each_output(self):
        data = cloud(XY, v=1 + XY[:, 0])
        for output, suffix in (("Surface", "vtp"), ("Image", "vti"), ("Bezier Cells", "vtu"),
                               ("Sites", "vtp")):
            proxy = make(CLOUGH_TOCHER, data, OutputType=output, HeightScale=0,
                         ImageDimensions=[40, 40])
            contour = self.clean(
                simple.Contour(Input=proxy, ContourBy=["POINTS", "v"], Isosurfaces=[1.25]))
            self.assertClose(points(contour)[:, 0], 0.25, 1e-6)
            clip = simple.Clip(Input=proxy)
            clip.ClipType.Origin, clip.ClipType.Normal = [0.5, 0, 0], [1, 0, 0]
            for part, integral in ((proxy, 1.5), (clip, 0.625)):
                self.assertAlmostEqual(
                    array(self.clean(simple.IntegrateVariables(Input=part)), "v")[0], integral, 5)
            with tempfile.TemporaryDirectory() as folder:
                simple.SaveData(f"{folder}/saved.{suffix}", proxy, DataMode="Binary")
                saved = self.clean(simple.OpenDataFile(f"{folder}/saved.{suffix}"))
            self.assertClose(array(saved, "v"), array(support.output(proxy), "v"), 0)
            self.assertEqual(report(saved, "BoundsVerified"), 1)

    def test_work_above_the_memory_limit_is_refused(self):
        for kind in FILTERS:
            self.assertRefused(make(kind, RAIN, Refinement=2_000_000_000), "GiB",
                               "Lower Refinement")
            self.assertRefused(
                make(kind, RAIN, OutputType="Image", ImageDimensions=[15000, 13000], MemoryLimit=1),
                "1.6 GiB", "Lower ImageDimensions")

    def test_a_memory_cap_is_the_automatic_limit(self):
        proxy = make(CLOUGH_TOCHER, RAIN, OutputType="Image", ImageDimensions=[15000, 13000])
        used = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        limits = resource.getrlimit(resource.RLIMIT_AS)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_AS, limits)
        resource.setrlimit(resource.RLIMIT_AS, (used + 2 ** 30, limits[1]))
        self.assertRefused(proxy, "needs about 1.6 GiB", "automatic")


if __name__ == "__main__":
    support.main()
