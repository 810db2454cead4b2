"""Bounded Kriging 3D in the pipeline. The core's tests judge its mathematics."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import maps
import support
from support import array, cloud, report

RANDOM = np.random.default_rng(11)
SITES = RANDOM.random((60, 3)) * [4, 3, 2]
PLACES = 0.2 + RANDOM.random((20, 3)) * [3.6, 2.6, 1.6]
# A typed model spares the search for one.
TYPED = dict(Smoothness="1.5", Range=2, Sill=1, Noise="None", Anisotropy="None")
SMALL = dict(TYPED, ImageDimensions=[6, 5, 4])
HOLES = np.array([(x, y, depth) for x, y in 4 * RANDOM.random((9, 2)) for depth in (0.5, 1, 2)])


def field(points):
    return 3 + np.sin(points[:, 0]) + np.cos(points[:, 1]) * points[:, 2] / 2


def make(data=None, probe=None, **properties):
    data = cloud(SITES, v=field(SITES)) if data is None else data
    if probe is not None:
        properties.update(OutputType="Probe", Probe=support.source(probe))
    return simple.BoundedKriging3D(
        Input=data if hasattr(data, "SMProxy") else support.source(data), **properties)


def solved(sites, values, places, axes):
    """Ordinary kriging with a Matern 3/2 covariance. `axes` takes a step to ranges."""
    def covariance(a, b):
        distance = np.sqrt(3) * np.linalg.norm((a[:, None] - b) @ axes, axis=2)
        return (1 + distance) * np.exp(-distance)
    ones = np.ones((len(sites), 1))
    weights = np.linalg.solve(np.block([[covariance(sites, sites), ones], [ones.T, 0]]),
                              np.append(values, 0))
    return covariance(places, sites) @ weights[:-1] + weights[-1]


class Outputs(maps.TestCase):
    def test_an_image_holds_the_dense_solution_of_a_turned_model(self):
        image = self.clean(make(**dict(SMALL, Anisotropy="Constant"), AnisotropyRatios=[2, 4],
                                AnisotropyAngles=[0, 0, 30], ImageBounds=[0, 4, 0, 3, 0.5, 2]))
        np.testing.assert_allclose(image.GetBounds(), [0, 4, 0, 3, 0.5, 2])
        c, s = np.cos(np.pi / 6), np.sin(np.pi / 6)
        axes = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]) / [2, 1, 0.5]
        np.testing.assert_allclose(array(image, "v"),
                                   solved(SITES, field(SITES), maps.nodes(image), axes), atol=0.01)
        np.testing.assert_allclose(report(image, "KrigingRanges"), [2, 1, 0.5])

    def test_with_no_setting_it_keeps_the_sign_in_the_box_around_the_sites(self):
        values = np.maximum(field(SITES) - 3.5, 0)
        image = support.output(make(cloud(SITES, v=values), ImageDimensions=[9, 9, 9]))
        self.assertEqual(array(image, "v").min(), 0)
        self.assertIn("kept at least 0", report(image, "Summary"))
        np.testing.assert_allclose(image.GetBounds(),
                                   np.column_stack([SITES.min(0), SITES.max(0)]).ravel())

    def test_a_part_of_the_extent_equals_that_of_the_whole(self):
        whole = array(self.clean(make(**SMALL)), "v").reshape(4, 5, 6)
        algorithm = make(**SMALL).GetClientSideObject()
        algorithm.UpdateExtent([1, 3, 2, 4, 1, 2])
        np.testing.assert_array_equal(array(algorithm.GetOutputDataObject(0), "v"),
                                      whole[1:3, 2:5, 1:4].ravel())

    def test_a_probe_gets_every_array_and_its_errors(self):
        result = self.clean(make(
            cloud(SITES, v=field(SITES), w=2 * field(SITES)), cloud(PLACES, v=field(PLACES)),
            ExtraArrays=["w"], ComputeGradient=1, ComputeStandardError=1, ComputeExceedance=1,
            ComputeReadingError=1, Threshold=4, **TYPED))
        values = array(result, "v")
        self.assertAlmostEqual(report(result, "ProbeRMSE"),
                               np.sqrt(np.mean((values - field(PLACES)) ** 2)))
        np.testing.assert_allclose(array(result, "w"), 2 * values)
        np.testing.assert_array_equal(array(result, "v_Exceedance") > 0.5, values > 4)
        self.assertEqual(array(result, "w_Gradient").shape, (20, 3))
        self.assertTrue((array(result, "v_ReadingError") >= array(result, "v_StandardError")).all())

    def test_sites_have_their_data_and_residuals(self):
        sites = support.output(make(OutputType="Sites", CrossValidate=1, **TYPED))
        points, residuals = support.points(sites), array(sites, "Residual")
        self.assertEqual(sites.GetNumberOfVerts(), 60)
        np.testing.assert_allclose(array(sites, "v"), field(points), atol=1e-6)
        alone = solved(points[1:], field(points[1:]), points[:1], np.eye(3) / 2)
        self.assertAlmostEqual(residuals[0], (field(points[:1]) - alone)[0], delta=0.02)
        self.assertAlmostEqual(report(sites, "CrossValidationRMSE"), np.mean(residuals ** 2) ** 0.5)

    def test_max_distance_masks_far_points(self):
        result = support.output(make(probe=cloud(np.vstack([PLACES, [9, 1, 1]])), MaxDistance=1,
                                     **TYPED))
        self.assertEqual(list(array(result, "vtkValidPointMask")), [1] * 20 + [0])
        image = support.output(make(MaxDistance=0.3, **SMALL))
        shown = [image.IsPointVisible(point) for point in range(image.GetNumberOfPoints())]
        np.testing.assert_array_equal(shown, np.isfinite(array(image, "v")))
        self.assertEqual(set(shown), {0, 1})

    def test_the_globe_has_no_seam_and_saves_as_a_geotiff(self):
        degrees = np.column_stack([RANDOM.uniform(0, 360, 80), RANDOM.uniform(-85, 85, 80)])
        warmth = np.cos(np.radians(degrees[:, 1])) * np.sin(np.radians(degrees[:, 0] + 40))
        proxy = make(cloud(degrees, v=warmth), Coordinates="Longitude Latitude",
                     ImageBounds=[-180, 180, -90, 90, 0, 0],
                     **dict(TYPED, Range=9000, ImageDimensions=[13, 7, 5]))
        values = array(self.clean(proxy), "v").reshape(7, 13)
        np.testing.assert_allclose(values[:, 0], values[:, -1], atol=1e-12)
        self.assertLess(np.ptp(values[-1]), 1e-12)
        saved = self.save("globe.tif", proxy)
        self.assertEqual(maps.epsg_code(saved), "EPSG:4326")
        self.assertAlmostEqual(maps.values_at(saved, [[60, 0]])[0], np.sin(np.radians(100)), 1)

    def test_refusals(self):
        self.assertRefused(make(MemoryLimit=0.01, ImageDimensions=[900] * 3), "MemoryLimit")
        self.assertRefused(make(cloud(SITES)), "no array")
        self.assertRefused(make(ZColumn="deep"), "ZColumn", "'deep'")
        self.assertRefused(make(OutputType="Probe"), "no Probe")
        self.assertRefused(make(maps.with_crs(cloud(SITES, v=field(SITES)), "EPSG:28992"),
                                Coordinates="Longitude Latitude"), "not degrees")

    def test_progress_rises_and_an_abort_leaves_nothing(self):
        algorithm, shares = make(**SMALL).GetClientSideObject(), []
        algorithm.AddObserver("ProgressEvent", lambda *_: shares.append(algorithm.GetProgress()))
        algorithm.Update()
        self.assertGreater(len(set(shares)), 2)
        self.assertEqual(shares, sorted(shares))
        algorithm = make(OutputType="Sites").GetClientSideObject()
        algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
        algorithm.Update()
        self.assertEqual(algorithm.GetOutputDataObject(0).GetNumberOfPoints(), 0)


class Inputs(maps.TestCase):
    def table(self, header, *columns, name="holes.csv"):
        return self.write(name, header + "\n" + "".join(
            ",".join(map(repr, row)) + "\n" for row in np.column_stack(columns).tolist()))

    def test_the_third_coordinate_of_a_file_or_a_table(self):
        x, y, depth = HOLES.T
        for header, columns, z, settings in [
                ("x,y,z,v", [depth], depth, {}),
                ("x,y,Depth (m),v", [depth], -depth, {}),
                ("x,y,depth,v", [-depth], -depth, {}),
                ("x,y,elev,depth,v", [x / 4, depth], x / 4 - depth, {}),
                ("x,y,depth,elevation,v", [depth, 9 - depth], 9 - depth, {}),
                ("x,y,Pressure (dbar),v", [depth], -depth, {}),
                ("x,y,From,To,v", [depth / 2, 1.5 * depth], -depth, {}),
                ("x,y,RL,depth_from,depth_to,v", [x, depth - 0.2, depth + 0.2], x - depth, {}),
                ("x,y,z,from_m,to_m,v", [9 - depth, 2 * depth, 3 * depth], 9 - depth, {}),
                ("x,y,level,v", [depth], depth, {"ZColumn": "level"}),
                ("x,y,level,v", [depth], -depth, {"ZColumn": "-level"})]:
            path = self.table(header, x, y, *columns, field(HOLES))
            for reader in simple.ScatteredPointsReader, simple.CSVReader:
                with self.subTest(header, reader=reader.__name__):
                    sites = self.clean(make(reader(FileName=path), OutputType="Sites", **TYPED,
                                            **settings))
                    found = np.column_stack([support.points(sites), array(sites, "v")])
                    np.testing.assert_allclose(
                        sorted(found.tolist()), sorted(np.c_[x, y, z, field(HOLES)].tolist()),
                        atol=1e-6)

    def test_a_probe_from_a_like_table_is_raised_too(self):
        reader = simple.ScatteredPointsReader(
            FileName=self.table("x,y,depth,v", HOLES, field(HOLES)))
        result = self.clean(make(reader, OutputType="Probe", Probe=reader, **TYPED))
        self.assertLess(report(result, "ProbeMaxError"), 1e-6)
        np.testing.assert_array_equal(support.points(result), HOLES * [1, 1, -1])

    def test_depths_under_an_unknown_name_get_advice(self):
        image = self.warned(make(cloud(HOLES[:, :2], v=field(HOLES)), **SMALL), "ZColumn")
        self.assertEqual(image.GetDimensions(), (6, 5, 1))

    def test_coordinates_that_do_not_suit_the_sites_get_advice(self):
        world = cloud(SITES[:, :2] * [90, 50] - [180, 75], v=field(SITES))
        self.warned(make(world, **dict(SMALL, Range=100)), "Longitude Latitude")
        casts = cloud(HOLES[:, :2], v=field(HOLES))
        self.warned(make(casts, Coordinates="Longitude Latitude", **dict(SMALL, Range=200)),
                    "The globe has no z")

    def test_an_elevation_alone_is_the_value(self):
        image = self.clean(make(cloud(SITES[:, :2], elevation=field(SITES)), **SMALL))
        self.assertEqual(array(image, "elevation").shape, (30,))

    def test_a_pressure_in_other_units_than_decibars_is_the_value(self):
        path = self.table("x,y,z,Pressure (Pa),v", SITES, field(SITES), SITES[:, 0])
        image = self.clean(make(simple.ScatteredPointsReader(FileName=path), **SMALL))
        self.assertEqual(image.GetPointData().GetScalars().GetName(), "Pressure (Pa)")

    def test_an_image_holds_the_sites_of_all_time_steps(self):
        path = self.table("x,y,z,v,year", np.vstack([SITES, SITES + [0, 0, 5]]),
                          np.r_[field(SITES), -field(SITES)], np.repeat([1, 2], 60))
        proxy = make(simple.ScatteredPointsReader(FileName=path, TimeColumn="year"), **SMALL)
        for year, sign in (1, 1), (2, -1):
            proxy.UpdatePipeline(year)
            image = proxy.GetClientSideObject().GetOutputDataObject(0)
            np.testing.assert_allclose(image.GetBounds()[4:],
                                       [SITES[:, 2].min(), SITES[:, 2].max() + 5])
            self.assertTrue((sign * array(image, "v") > 0).all())

    def test_each_block_has_its_own_image(self):
        blocks = vtkMultiBlockDataSet()
        for index in 0, 1:
            blocks.SetBlock(index, cloud(SITES + 10 * index, v=field(SITES)))
        images = self.clean(make(blocks, **SMALL))
        first, second = images.GetBlock(0), images.GetBlock(1)
        np.testing.assert_allclose(np.subtract(second.GetOrigin(), first.GetOrigin()), 10)
        np.testing.assert_allclose(array(second, "v"), array(first, "v"), atol=1e-6)

    def test_a_cell_array_is_met_at_the_centres_and_covers_the_cells(self):
        cells = simple.PointDatatoCellData(simple.Wavelet(WholeExtent=[0, 3, 0, 3, 0, 3]))
        image = self.clean(make(cells, Scalars=["CELLS", "RTData"],
                                **dict(TYPED, ImageDimensions=[7, 7, 7])))
        np.testing.assert_allclose(image.GetBounds(), [0, 3] * 3)
        data = support.output(cells).GetCellData().GetArray("RTData")
        centres = array(image, "RTData").reshape(7, 7, 7)[1::2, 1::2, 1::2]
        np.testing.assert_allclose(centres.ravel(), support.numpy_support.vtk_to_numpy(data),
                                   rtol=1e-6)


if __name__ == "__main__":
    support.main()
