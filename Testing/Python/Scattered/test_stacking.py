"""Layers that never cross."""

import numpy as np
from paraview import simple

import maps
import scattered
import support
from boreholes import LAYERS, levels, logged, stacked
from scattered import CLOUGH_TOCHER, FILTERS, lattice, loops, make, sites
from support import array, cloud, points, report

KRIGING = simple.BoundedKriging
XY = sites(40)
# With the model given, a fit is quick, and it passes through its data.
EXACT = dict(Noise="None", Range=0.6, Smoothness="1.5", Anisotropy="None")


def stack(kind, data, first="ground", **settings):
    return make(kind, data, **{**stacked(first), **settings})


def at(positions):
    return dict(OutputType="Probe", Probe=support.source(cloud(positions)))


def table(data):
    return np.array([array(data, name) for name in LAYERS])


def row_of(result, name):
    return next(row for row in range(len(LAYERS))
                if report(result, "Summary", row).startswith(f"'{name}'"))


class Stacking(scattered.TestCase, maps.TestCase):
    def assertInOrder(self, values):
        """Every value is there, and none is above the layer over it, not even by rounding."""
        self.assertTrue((values[:-1] >= values[1:]).all())

    def assertHonoured(self, found, data, tolerance=1e-11):
        given = np.array([data[name] for name in LAYERS])
        self.assertClose(found[np.isfinite(given)], given[np.isfinite(given)], tolerance)

    def test_layers_keep_their_order_and_their_data(self):
        for seed, gaps in enumerate(["none", "short", "short in the east", "anywhere"] * 4):
            xy = lattice(7) if seed % 3 == 0 else sites(45, seed)
            data, first = logged(xy, gaps, seed), LAYERS[seed // 4]
            known = np.isfinite(list(data.values())).any(0)
            inner = xy[known].mean(0) + 0.4 * (sites(2000, seed) - 0.5)
            probe = at(np.r_[xy[known], inner, sites(2000, seed)])
            for kind, settings in [(kind, {}) for kind in FILTERS] + [(KRIGING, EXACT)]:
                with self.subTest(seed=seed, kind=kind):
                    result = self.clean(stack(kind, cloud(xy, **data), first, **probe, **settings))
                    values = table(result)
                    inside = np.isfinite(values).any(0)
                    self.assertTrue(inside[:known.sum() + len(inner)].all())
                    self.assertInOrder(values[:, inside])
                    self.assertHonoured(values[:, :known.sum()],
                                        {name: data[name][known] for name in LAYERS}, 1e-7)
                    for name, layer in zip(LAYERS, values[:, inside]):
                        low, high = report(result, "CertifiedRange", row_of(result, name))
                        self.assertTrue(low <= layer.min() and layer.max() <= high)

    def test_separate_surfaces_of_these_data_do_cross(self):
        values = table(self.clean(stack(CLOUGH_TOCHER, cloud(XY, **levels(XY)), Stacking=0)))
        self.assertGreater((values[1:] - values[:-1]).max(), 0.05)

    def test_every_output_type(self):
        data = cloud(XY, **logged(XY, "short"))
        for kind in *FILTERS, KRIGING:
            for output in "Surface", "Image", "Sites":
                result = self.clean(stack(kind, data, "sand", OutputType=output, Refinement=3,
                                          ImageDimensions=[40, 40], HeightScale=2))
                self.assertInOrder(table(result))
                if output != "Image":
                    self.assertClose(points(result)[:, 2], 2 * array(result, "sand"))

    def test_bezier_cells_are_the_same_layers(self):
        data, settings = cloud(XY, **logged(XY, "short")), dict(SplitPoint="Incenter")
        cells = stack(CLOUGH_TOCHER, data, OutputType="Bezier Cells", HeightScale=0, **settings)
        mesh = self.clean(cells)
        nets = support.numpy_support.vtk_to_numpy(
            mesh.GetCells().GetConnectivityArray()).reshape(-1, 10)
        # The Bernstein polynomials at a cell's centre, in VTK's order of control points.
        weights = np.array([1, 1, 1, 3, 3, 3, 3, 3, 3, 6]) / 27
        centres = points(mesh)[nets[:, :3]].mean(1)
        self.assertClose(table(mesh)[:, nets] @ weights,
                         table(self.clean(stack(CLOUGH_TOCHER, data, **at(centres), **settings))),
                         1e-9)
        self.assertRefused(stack(KRIGING, data, OutputType="Bezier Cells", **EXACT),
                           "Change OutputType")

    def test_a_saved_raster(self):
        proxy = stack(KRIGING, cloud(XY, **logged(XY, "short")), OutputType="Image",
                      ImageDimensions=[30, 30])
        path = self.folder / "layers.tif"
        simple.SaveData(str(path), proxy)
        bands = [band["description"] for band in maps.information(path)["bands"]]
        nodes = maps.nodes(self.clean(proxy))
        self.assertInOrder(np.array([maps.values_at(path, nodes, 1 + bands.index(name))
                                     for name in LAYERS]))
        picked = [simple.Calculator(Input=proxy, Function=name) for name in LAYERS]
        self.assertInOrder(np.array([maps.values_at(self.save(f"{name}.asc", layer), nodes)
                                     for name, layer in zip(LAYERS, picked)]))

    def test_a_bed_that_pinches_out_has_no_thickness_at_all(self):
        xy = lattice(9)
        top = 100.1 + np.sin(5 * xy[:, 0]) + xy[:, 1]
        data = cloud(xy, top=top, base=top - 3 * np.maximum(0, xy[:, 0] - 0.5))
        for kind in FILTERS:
            result = self.clean(stack(kind, data, "top", ExtraArrays=["base"]))
            x, thickness = points(result)[:, 0], array(result, "top") - array(result, "base")
            self.assertTrue((thickness[x <= 0.375] == 0).all())
            self.assertTrue((thickness[x >= 0.625] > 0).all())

    def test_gradients_are_those_of_the_layers(self):
        centres, step = 0.1 + 0.8 * sites(30, 1), 1e-6
        around = np.concatenate([centres + offset for offset in [(0, 0), (step, 0), (-step, 0)]])
        for kind, settings in (CLOUGH_TOCHER, {}), (KRIGING, EXACT):
            result = self.clean(stack(kind, cloud(XY, **levels(XY)), "clay", ComputeGradient=1,
                                      **at(around), **settings))
            for name in LAYERS:
                _, right, left = array(result, name).reshape(3, -1)
                self.assertClose(array(result, name + "_Gradient")[:30, 0],
                                 (right - left) / (2 * step), 1e-2)

    def test_a_standard_error_holds_those_of_the_layers_under_it(self):
        data = levels(XY)
        settings = dict(ComputeStandardError=1, **at(sites(50, 1)), **EXACT)
        result = self.clean(stack(KRIGING, cloud(XY, **data), ExtraArrays=["sand"], **settings))
        apart = self.clean(stack(KRIGING, cloud(XY, bed=data["ground"] - data["sand"], **data),
                                 ExtraArrays=["bed"], Stacking=0, **settings))
        self.assertClose(array(result, "sand_StandardError") ** 2,
                         array(apart, "ground_StandardError") ** 2
                         + array(apart, "bed_StandardError") ** 2, 1e-9)

    def test_the_bounds_are_those_of_scalars(self):
        data = levels(XY)
        low = data["ground"].min()
        result = self.clean(stack(CLOUGH_TOCHER, cloud(XY, floor=np.full(40, low), **data),
                                  LowerBoundMode="Array", LowerArray=["POINTS", "floor"]))
        self.assertGreaterEqual(array(result, "ground").min(), low - 1e-12)
        self.assertLess(array(result, "rock").min(), low - 1)
        self.assertIn("'ground_LowerBound', and not about another", report(result, "Summary"))
        self.assertIn("proven never above this output's 'clay'",
                      report(result, "Summary", row_of(result, "rock")))

    def test_other_layers_keep_their_data_when_scalars_are_clamped(self):
        data = levels(XY)
        data["ground"] = data["ground"] + 30
        result = self.clean(stack(CLOUGH_TOCHER, cloud(XY, **data), UpperBoundMode="Constant",
                                  UpperBound=33, OutOfRange="Clamp Data", **at(XY)))
        self.assertHonoured(table(result), {**data, "ground": np.minimum(data["ground"], 33)})

    def test_repeated_boreholes_are_merged_layer_by_layer(self):
        one, other = levels(XY), levels(XY)
        for shift, name in zip([0.2, 0.1, -0.1, -0.3], LAYERS):
            other[name] = other[name] + shift
        other["rock"][::2] = np.nan
        both = cloud(np.r_[XY, XY], **{name: np.r_[one[name], other[name]] for name in LAYERS})
        for rule, merge in ("Average", np.nanmean), ("Minimum", np.nanmin), ("Maximum", np.nanmax):
            merged = {name: merge([one[name], other[name]], axis=0) for name in LAYERS[:3]}
            found = table(self.clean(stack(CLOUGH_TOCHER, both, Duplicates=rule, **at(XY))))
            self.assertInOrder(found)
            self.assertClose(found[:3], list(merged.values()), 1e-11)

    def test_a_row_for_each_layer_of_a_borehole(self):
        data = levels(XY)
        rows = {name: np.where(np.arange(160) // 40 == depth, np.tile(data[name], 4), np.nan)
                for depth, name in enumerate(LAYERS)}
        xy = np.tile(XY, (4, 1))
        self.assertHonoured(table(self.clean(stack(CLOUGH_TOCHER, cloud(xy, **rows), **at(XY)))),
                            data)
        rows["rock"][123] = 50
        self.assertRefused(stack(CLOUGH_TOCHER, cloud(xy, **rows)), "cross at 1 site", "(1, 1)")

    def test_data_that_cross_are_named(self):
        for kind in CLOUGH_TOCHER, KRIGING:
            data = levels(XY)
            data["ground"][1], data["rock"][1] = 20.5, 21.25
            data["sand"][1] = data["clay"][1] = np.nan
            self.assertRefused(stack(kind, cloud(XY, **data)),
                               "at (1, 0), 'ground' is 20.5 and 'rock' is 21.25")

    def test_bounds_do_not_move_another_layers_datum(self):
        xy = np.r_[sites(4), [[0.5, 0.5]]]
        ground, rock = np.arange(10., 14), np.arange(5., 9)
        valley = dict(ground=np.r_[ground, -2], rock=np.r_[rock, np.nan])
        hill = dict(ground=np.r_[ground, np.nan], rock=np.r_[rock, 15])
        for kind, more in [(kind, {}) for kind in FILTERS] + [(KRIGING, EXACT)]:
            for data, first, other, bound in [
                (valley, "rock", "ground", dict(LowerBoundMode="Constant", LowerBound=0)),
                (hill, "ground", "rock", dict(UpperBoundMode="Constant", UpperBound=13)),
                (hill, "ground", "rock", dict(UpperBoundMode="Array", UpperArray=["POINTS", "up"])),
            ]:
                if kind == CLOUGH_TOCHER and first == "ground":
                    continue
                proxy = stack(kind, cloud(xy, up=np.r_[ground + 9, np.nan], **data), first,
                              ExtraArrays=[other], **bound, **more)
                self.assertRefused(proxy, f"at (0.5, 0.5), where '{other}' is {data[other][4]:g}")
                proxy.OutOfRange = "Clamp Data"
                self.assertEqual(report(self.clean(proxy), "ClampedSites", 1), 1)

    def test_even_rock_does_not_inherit_the_hills(self):
        def truth(xy):
            ground = 100 + 25 * np.sin(11 * xy[:, 0]) * np.cos(9 * xy[:, 1])
            return dict(ground=ground, sand=ground - 3, rock=50 + 2 * xy[:, 0])
        xy, inner = sites(300), 0.1 + 0.8 * sites(500, 1)
        data = truth(xy)
        data["sand"][20:] = data["rock"][20:] = np.nan
        for kind in *FILTERS, KRIGING:
            result = self.clean(stack(kind, cloud(xy, **data), ExtraArrays=["sand", "rock"],
                                      **at(inner)))
            self.assertClose(array(result, "rock"), truth(inner)["rock"], 1)
            self.assertClose(array(result, "ground") - array(result, "sand"), 3, 1e-6)
            self.assertEqual(["by its level" in report(result, "Summary", row) for row in (1, 2)],
                             [False, True])

    def test_even_rock_stays_under_a_valley_that_cuts_it(self):
        xy = sites(200)
        ground = 300 - 70 * np.exp(-40 * (xy[:, 0] - 0.5) ** 2)
        rock = np.where((np.arange(200) < 40) & (ground > 255), 250, np.nan)
        for kind, more in (CLOUGH_TOCHER, {}), (KRIGING, EXACT):
            for output in "Surface", "Image", "Sites":
                result = self.clean(stack(kind, cloud(xy, ground=ground, rock=rock), **more,
                                          ExtraArrays=["rock"], OutputType=output, CrossValidate=1))
                self.assertIn("by its level", report(result, "Summary", 1))
                self.assertLess(report(result, "CrossValidationRMSE", 1), 1e-9)
                self.assertInOrder(np.array([array(result, "ground"), array(result, "rock")]))

    def test_layers_that_share_no_site_are_ordered_by_their_depth(self):
        self.advised = "For 'clay': It is only a guess that it lies below 'sand'"
        ground, west = 100 + 100 * XY[:, 0], XY[:, 0] < 0.5
        data = cloud(XY, ground=ground, sand=np.where(west, ground - 5, np.nan),
                     clay=np.where(west, np.nan, ground - 20))
        for names in ["sand", "clay"], ["clay", "sand"]:
            result = self.clean(stack(CLOUGH_TOCHER, data, ExtraArrays=names))
            self.assertClose(array(result, "sand") - array(result, "clay"), 15, 1e-9)
            self.assertIn("guess", report(result, "Advice", 1 + names.index("clay")))

    def test_a_code_for_a_missing_level_is_recognised(self):
        self.advised = "-9999, at 1 site, (0, 1)"
        data = levels(XY)
        data["rock"][2] = -9999
        result = self.clean(stack(CLOUGH_TOCHER, cloud(XY, **data)))
        self.assertIn("NoDataValue", report(result, "Advice", row_of(result, "rock")))

    def test_the_report_counts_data_and_not_estimates(self):
        data = logged(XY, "short")
        known = np.isfinite(data["rock"]).sum()
        for kind, settings in (CLOUGH_TOCHER, {}), (KRIGING, EXACT):
            result = self.clean(stack(kind, cloud(XY, **data), "rock", CrossValidate=1, **settings))
            alone = self.clean(stack(kind, cloud(XY, **data), "rock", CrossValidate=1,
                                     ExtraArrays=[], **settings))
            self.assertEqual(report(result, "SiteCount"), known)
            self.assertIn(f"estimated in the {40 - known} rows", report(result, "Summary"))
            self.assertEqual(report(result, "CrossValidationRMSE"),
                             report(alone, "CrossValidationRMSE"))

    def test_other_domains(self):
        data = cloud(XY, **logged(XY, "anywhere"))
        shore = support.source(loops([[-0.2, 0.1], [0.8, 0.1], [0.5, 1.3]]))
        for kind, more in (CLOUGH_TOCHER, {}), (KRIGING, EXACT):
            for domain in "Convex Hull", "Bounding Box", "Boundary", "Whole Output":
                values = table(self.clean(stack(kind, data, Domain=domain, Boundary=shore,
                                                Refinement=2, **more)))
                self.assertInOrder(values)


if __name__ == "__main__":
    support.main()
