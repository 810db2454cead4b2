"""GriddedValuesReader on netCDF files that SciPy writes by the CF conventions."""

import itertools

import numpy as np
from paraview import simple
from scipy.io import netcdf_file

import maps
import support

EAST, NORTH = {"units": "degrees_east"}, {"units": "degrees_north"}


class NetCdf(maps.TestCase):
    def reader(self, axes, values, variables=None, **attributes):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.nc"
        return simple.GriddedValuesReader(
            FileName=maps.netcdf(path, axes, values, variables, **attributes))

    def plane(self, axes, x="lon", y="lat", **more):
        """A reader of maps.plane, plus the coordinate along each other dimension."""
        grids = dict(zip(axes, np.meshgrid(*(np.array(axis, float) for axis, _ in axes.values()),
                                           indexing="ij")))
        positions = np.column_stack([grids.pop(x).ravel(), grids.pop(y).ravel()])
        shape = [len(axis) for axis, _ in axes.values()]
        return self.reader(axes, maps.plane(positions).reshape(shape) + sum(grids.values()), **more)

    def assertPlane(self, data, x, y, offset=0):
        nodes = maps.nodes(data)
        np.testing.assert_allclose(nodes, [(i, j, 0) for j in y for i in x], rtol=1e-14)
        np.testing.assert_allclose(support.array(data, "value"), maps.plane(nodes) + offset, 1e-14)

    def test_the_dimensions_may_come_in_any_order_and_direction(self):
        axes = {"a": ([13, 12, 11, 10], EAST), "b": ([52, 51, 50], NORTH), "time": ([0, 100], {})}
        for order in itertools.permutations(axes):
            reader = self.plane({name: axes[name] for name in order}, "a", "b")
            reader.Band = 2
            data = self.clean(reader)
            self.assertEqual(data.GetClassName(), "vtkImageData")
            self.assertPlane(data, [10, 11, 12, 13], [50, 51, 52], 100)
            self.assertTrue(support.report(data, "CRS").endswith('ID["EPSG",4326]]'))
        reader.Band = 0
        self.warned(reader, "first of 2 bands")

    def test_names_tell_the_axes_where_attributes_do_not(self):
        for x, y in [("x", "y"), ("lon", "lat"), ("easting", "northing")]:
            data = self.clean(self.plane({x: ([1, 2, 3], {}), y: ([5, 6], {})}, x, y))
            self.assertPlane(data, [1, 2, 3], [5, 6])
            self.assertEqual(bool(data.GetFieldData().HasArray("CRS")), x == "lon")

    def test_uneven_axes_give_a_rectilinear_grid(self):
        slightly = [50, 50.01, 50.03, 50.06]
        for x, y in [([10, 11, 12], slightly), ([10, 11, 13, 17], [52, 51, 50])]:
            for axes in itertools.permutations([("lat", (y, NORTH)), ("lon", (x, EAST))]):
                reader = self.plane(dict(axes))
                data = self.clean(reader)
                self.assertEqual(data.GetClassName(), "vtkRectilinearGrid")
                self.assertPlane(data, x, sorted(y))
        refined = self.clean(simple.DiagonalMonotoneSibson(Input=reader, OutputType="Image",
                                                           Refinement=2))
        self.assertPlane(refined, np.linspace(10, 17, 7), np.linspace(50, 52, 5))

        algorithm = reader.GetClientSideObject()
        algorithm.Modified()
        algorithm.UpdateExtent((1, 3, 0, 1, 0, 0))
        self.assertPlane(algorithm.GetOutputDataObject(0), [11, 13, 17], [50, 51])
        reader.FileName = self.write("matrix.txt", "1 2\n3 4\n")
        self.assertEqual(self.clean(reader).GetClassName(), "vtkImageData")

    def test_axes_that_are_even_but_for_rounding_give_an_image(self):
        for x in (np.float32(170 + np.arange(9) / 1200), np.round(np.arange(9) / 120, 6)):
            data = self.clean(self.plane({"lat": ([1, 2], NORTH), "lon": (x, EAST)}))
            self.assertEqual(data.GetClassName(), "vtkImageData")

    def test_longitudes_across_the_date_line_and_axes_out_of_order(self):
        for x, bounds in [([170, 180, -170], (170, 190)), ([350, 0, 10], (-10, 10)),
                          ([200, 210, 220], (-160, -140))]:
            data = self.clean(self.plane({"lat": ([1, 2], NORTH), "lon": (x, EAST)}))
            self.assertEqual(data.GetBounds()[:2], bounds)
        self.assertRefused(self.plane({"lat": ([1, 3, 2], NORTH), "lon": ([1, 2], EAST)}),
                           '"lat" must only rise or only fall')

    def test_a_projection_in_kilometres(self):
        mapping = dict(grid_mapping_name="lambert_azimuthal_equal_area",
                       longitude_of_projection_origin=10., latitude_of_projection_origin=0.)
        axes = {name: ([0, 100, 300],
                       dict(units="km", standard_name=f"projection_{name}_coordinate"))
                for name in "xy"}
        reader = self.plane(axes, "x", "y", variables={"crs": mapping}, grid_mapping="crs")
        data = self.clean(reader)
        text = maps.tool("gdaltransform", "-s_srs", support.report(data, "CRS"), "-t_srs",
                         "EPSG:4326", text=f"{data.GetPoint(1)[0]} 0\n")
        self.assertAlmostEqual(float(text.split()[0]), 10 + 100 / 111.32, 3)

    def test_missing_values_and_packing(self):
        axes = {"y": ([1, 2], {}), "x": ([1, 2], {})}
        nan = np.nan
        for stored, attributes, expected in [
                (np.int8([-2, -100, 0, 127]), dict(missing_value=np.int8(-100)), [-2, nan, 0, 127]),
                (np.int8([-2, -1, 0, 1]), dict(_Unsigned="true", _FillValue=np.int8(-1)),
                 [254, nan, 0, 1]),
                (np.float32([-999.9, 1e20, -888, 1]),
                 dict(_FillValue=np.float32(1e20), missing_value=np.array([-999.9, -888])),
                 [nan, nan, nan, 1]),
                (np.float32([0, 1, 2, 9.96921e36]), dict(missing_value="none"), [0, 1, 2, nan]),
                (np.float32([-1, 0, 0.1, 1]),
                 dict(valid_min=np.float64(0), valid_max=np.float64(0.1)),
                 [nan, 0, np.float32(0.1), nan]),
                (np.int16([0, 2, 4, 6]),
                 dict(scale_factor=0.5, add_offset=10., valid_range=np.int16([2, 4])),
                 [nan, 11, 12, nan]),
                (np.int16([0, 2, 4, 6]),
                 dict(scale_factor=0.5, add_offset=10., valid_range=np.float32([10, 12])),
                 [10, 11, 12, nan])]:
            with self.subTest(attributes):
                data = self.clean(self.reader(axes, stored.reshape(2, 2), **attributes))
                np.testing.assert_array_equal(support.array(data, "value"), expected)

    def test_a_grid_without_coordinate_variables_warns(self):
        with netcdf_file(self.folder / "bare.nc", "w") as file:
            file.createDimension("row", 2)
            file.createDimension("column", 3)
            file.createVariable("z", "d", ("row", "column"))[:] = np.arange(6).reshape(2, 3)
        reader = simple.GriddedValuesReader(FileName=str(self.folder / "bare.nc"))
        data = self.warned(reader, "does not place")
        self.assertEqual(support.array(data, "value").tolist(), list(range(6)))

    def test_gdals_cache_beside_the_file_is_not_opened(self):
        reader = self.plane({"lat": ([1, 2], NORTH), "lon": ([1, 2], EAST)})
        self.write("0.nc.gmac", "")
        self.assertRefused(reader, "0.nc.gmac")


if __name__ == "__main__":
    support.main()
