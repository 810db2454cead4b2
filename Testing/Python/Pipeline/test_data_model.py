"""Pieces, attributes, field data, second inputs and the memory that they all take."""

import os
import pathlib
import subprocess
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes, vtkPolyData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter, vtkXMLUnstructuredGridWriter

import data_models
import grids
import scattered
import support
from data_models import Changing, blocks, field_names, in_pieces, leaves, samples, with_fields
from scattered import CLOUGH_TOCHER, FILTERS, flat_area, loops, make, rain, sites
from support import array, cloud, report

XY = sites(60)
TABLE = str(support.ROOT / "Data" / "colorado_precipitation.csv")
SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])


def inputs():
    """Each filter, with new data over the unit square in the array v."""
    z = grids.climbing(5, 5)
    return [(kind, cloud(XY, v=rain(XY))) for kind in FILTERS] + [
        (simple.DiagonalMonotoneSibson, grids.image(z, spacing=(0.25, 0.25, 1), v=z))]


class Pieces(scattered.TestCase):
    def test_a_streaming_writer_gets_the_one_surface(self):
        table = simple.ScatteredPointsReader(FileName=TABLE)
        sources = [(kind, support.source(data), "v") for kind, data in inputs()]
        for kind, source, name in sources + [(CLOUGH_TOCHER, table, "value")]:
            for output in "Surface", "Sites", "Bezier Cells":
                if kind is FILTERS[1] and output == "Bezier Cells":
                    continue
                proxy = kind(Input=source, Scalars=["POINTS", name], Refinement=2,
                             OutputType=output)
                whole = self.clean(proxy)
                expected = samples([whole], name), whole.GetNumberOfCells()
                curved = output == "Bezier Cells"
                writer = vtkXMLUnstructuredGridWriter() if curved else vtkXMLPolyDataWriter()
                writer.SetInputConnection(proxy.GetClientSideObject().GetOutputPort())
                writer.SetNumberOfPieces(4)
                writer.SetDataModeToBinary()
                with tempfile.TemporaryDirectory() as folder:
                    writer.SetFileName(f"{folder}/pieces.{writer.GetDefaultFileExtension()}")
                    writer.Write()
                    saved = self.clean(simple.OpenDataFile(writer.GetFileName()))
                self.assertEqual((samples([saved], name), saved.GetNumberOfCells()), expected)
                self.assertLess(whole.GetNumberOfCells(), 0.3 * expected[1])

    def test_input_triangles_in_pieces_with_ghosts(self):
        mesh = simple.Delaunay2D(Input=support.source(cloud(XY, v=rain(XY))))
        whole, pieces = self.clean(mesh), []
        corners = support.triangles(whole)
        for piece in 0, 1:
            pieces.append(vtkPolyData())
            pieces[-1].DeepCopy(whole)
            copy = (np.arange(len(XY)) % 2 != piece).astype(np.uint8)
            support.add_arrays(pieces[-1], v=rain(XY) + copy, vtkGhostType=copy)
            flags = numpy_support.vtk_to_numpy(pieces[-1].AllocateCellGhostArray())
            flags[:] = np.arange(len(corners)) % 2 != piece
        settings = dict(Domain="Input Triangles", Duplicates="Error", Refinement=2)
        self.assertEqual(
            samples(leaves(self.clean(make(CLOUGH_TOCHER, in_pieces(pieces), **settings))), "v"),
            samples([self.clean(make(CLOUGH_TOCHER, whole, **settings))], "v"))

    def test_hidden_input_triangles_are_left_out(self):
        mesh = self.clean(simple.Delaunay2D(Input=support.source(cloud(XY, v=rain(XY)))))
        flags = numpy_support.vtk_to_numpy(mesh.AllocateCellGhostArray())
        flags[:30] = vtkDataSetAttributes.HIDDENCELL
        a, b, c = XY[support.triangles(mesh)[30:]].transpose(1, 0, 2)
        for kind in FILTERS:
            surface = self.clean(make(kind, mesh, Domain="Input Triangles", Refinement=1))
            self.assertAlmostEqual(flat_area(surface), abs(np.cross(b - a, c - a)).sum() / 2, 12)

    def test_pieces_that_are_not_of_one_grid(self):
        z = grids.climbing(4, 4)
        apart = in_pieces([grids.image(z), grids.image(z, origin=(0.5, 0, 0))])
        self.assertRefused(grids.sibson(apart), "not parts of one grid")


class Arrays(scattered.TestCase):
    def test_unnamed_active_scalars_are_the_default(self):
        for kind, data in inputs():
            expected = array(self.clean(make(kind, data)), "v")
            proxy = data_models.fed_directly(make(kind, cloud(XY)),
                                             data_models.restore(data, "v", False, True), "")
            self.assertClose(array(self.clean(proxy), "Scalars"), expected, 0)
            self.assertIsNone(data.GetPointData().GetScalars().GetName())

    def test_arrays_selected_by_attribute(self):
        for kind, data in inputs():
            support.add_arrays(data, g=np.full((data.GetNumberOfPoints(), 3), 0.01))
            settings = dict(GradientMethod="Array", OutputType="Sites")
            named = self.clean(make(kind, data, Gradients=["POINTS", "g"], **settings))
            proxy = make(kind, data, **settings)
            algorithm = proxy.GetClientSideObject()
            algorithm.SetInputArrayToProcess(1, 0, 0, 0, vtkDataSetAttributes.VECTORS)
            self.assertRefused(proxy, "Gradients", "no active Vectors")
            data.GetPointData().SetActiveVectors("g")
            proxy.HeightScale = 2
            self.assertClose(array(self.clean(proxy), "v_Gradient"), array(named, "v_Gradient"), 0)

    def test_single_precision_stored_by_component_keeps_its_plane(self):
        at = (XY @ data_models.PLANES["tilted"]).astype(np.float32)
        data = data_models.restore(cloud(at, v=rain(XY)), "v", True, False)
        surface = self.clean(make(CLOUGH_TOCHER, data, HeightScale=0))
        self.assertClose(support.points(surface) @ [-0.48, 0.8, 0.36], 0, 1e-6)

    def test_a_users_mask_is_never_overwritten(self):
        name = "vtkValidPointMask"
        for kind, data in inputs():
            support.add_arrays(data, **{name: array(data, "v") + 5})
            probe = support.source(cloud(XY, **{name: np.full(len(XY), 7.0)}))
            for output in "Image", "Probe":
                result = self.clean(make(kind, data, ExtraArrays=[name], OutputType=output,
                                         Probe=probe))
                self.assertGreater(array(result, name).min(), 4)
                self.assertEqual(set(array(result, name + "_")), {1})
            result = self.clean(make(kind, data, OutputType="Probe", Probe=probe))
            self.assertEqual((set(array(result, name)), set(array(result, name + "_Reference"))),
                             ({1}, {7}))


class Fields(scattered.TestCase):
    def test_field_data_travel(self):
        probe = support.source(with_fields(cloud(XY), Campaign="1999"))
        for kind, data in inputs():
            with_fields(data, CRS="EPSG:28992", Summary="mine")
            for output in "Surface", "Image", "Probe", "Sites":
                for given in data, with_fields(blocks(data), Title="all"), in_pieces([data]):
                    whole = self.clean(make(kind, given, OutputType=output, Probe=probe))
                    result, = leaves(whole)
                    self.assertEqual((report(result, "CRS"), report(result, "Summary_Input")),
                                     ("EPSG:28992", "mine"))
                    self.assertIn("C1", report(result, "Summary"))
                    self.assertEqual("Campaign" in field_names(result), output == "Probe")
                    self.assertLessEqual(field_names(given), field_names(whole))
            self.assertEqual(field_names(data), {"CRS", "Summary"})

    def test_an_earlier_report_does_not_pass_for_the_new_one(self):
        for kind, data in inputs():
            first = make(kind, with_fields(data, CRS="local"), OutputType="Probe",
                         Probe=support.source(cloud(XY[:20], v=XY[:20, 0])))
            if kind in FILTERS:
                first.CrossValidate = 1
            self.assertIn("ProbeRMSE", field_names(self.clean(first)))
            second = self.clean(CLOUGH_TOCHER(Input=first, Scalars=["POINTS", "v"]))
            fresh = self.clean(make(CLOUGH_TOCHER, cloud(XY, v=rain(XY))))
            self.assertEqual(field_names(second), field_names(fresh) | {"CRS"})
            self.assertEqual(report(second, "SiteCount"), 20)


class SecondInputs(scattered.TestCase):
    def test_a_probe_that_moves(self):
        moving = Changing(lambda time: cloud([[time, 0.5]]), [0.2, 0.8])
        for kind, data in inputs():
            support.add_arrays(data, v=grids.positions(data)[:, 0])
            algorithm = make(kind, data, OutputType="Probe").GetClientSideObject()
            algorithm.SetInputConnection(1, moving.GetOutputPort())
            for time in 0.2, 0.8, 0.2:
                algorithm.UpdateTimeStep(time)
                self.assertClose(array(algorithm.GetOutputDataObject(0), "v"), time, 1e-9)
            self.assertEqual(algorithm.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()),
                             (0.2, 0.8))

    def test_a_boundary_with_other_time_steps_than_the_sites(self):
        data = Changing(lambda time: cloud(XY, v=rain(XY)), [0.1, 0.5])
        growing = Changing(lambda time: loops(time * SQUARE), [0.5, 0.75])
        algorithm = make(CLOUGH_TOCHER, cloud(XY), Domain="Boundary").GetClientSideObject()
        algorithm.SetInputConnection(0, data.GetOutputPort())
        algorithm.SetInputConnection(2, growing.GetOutputPort())
        for time in 0.5, 0.75:
            algorithm.UpdateTimeStep(time)
            self.assertAlmostEqual(flat_area(algorithm.GetOutputDataObject(0)), time ** 2, 12)
        self.assertEqual(algorithm.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()),
                         (0.1, 0.5, 0.75))

    def test_an_outline_and_its_hole_in_two_blocks(self):
        rings = loops(SQUARE), loops(0.25 + SQUARE / 2)
        for kind in FILTERS:
            for boundary in blocks(*rings), in_pieces(rings):
                surface = self.clean(make(kind, cloud(XY, v=rain(XY)), Domain="Boundary",
                                          Boundary=support.source(boundary)))
                self.assertAlmostEqual(flat_area(surface), 0.75, 12)

    def test_a_probe_in_blocks(self):
        rest = in_pieces([cloud(XY[9:])], "multipiece")
        probe = support.source(blocks(cloud(XY[:9]), None, rest))
        for kind, data in inputs():
            expected = array(self.clean(scattered.probing(kind, data, XY)), "v")
            parts = leaves(self.clean(make(kind, data, OutputType="Probe", Probe=probe)))
            self.assertClose(np.concatenate([array(part, "v") for part in parts]), expected, 0)
            self.assertTrue(self.clean(make(kind, data, Probe=probe)).IsA("vtkPolyData"))
            self.assertRefused(make(kind, blocks(data), OutputType="Probe", Probe=probe),
                               "both have blocks")


class Memory(scattered.TestCase):
    def test_blocks_add_up(self):
        for kind, data in inputs():
            size = dict(ImageDimensions=[801, 801]) if kind in FILTERS else dict(Refinement=200)
            # Each image takes 5.5 MiB.
            settings = dict(OutputType="Image", MemoryLimit=15 / 1024, **size)
            self.assertEqual(len(leaves(self.clean(make(kind, blocks(data, data), **settings)))), 2)
            self.assertRefused(make(kind, blocks(data, data, data), **settings), "blocks before")

    def test_arrays_with_different_gaps_take_a_triangulation_each(self):
        xy, names = sites(2000), list("abcdefgh")
        settings = dict(ExtraArrays=names, OutputType="Image", ImageDimensions=[9, 9],
                        MemoryLimit=3 / 1024)
        same = {name: rain(xy) for name in names}
        self.clean(make(CLOUGH_TOCHER, cloud(xy, v=rain(xy), **same), **settings))
        gaps = {name: np.where(np.arange(2000) == k, np.nan, 1) for k, name in enumerate(names)}
        self.assertRefused(make(CLOUGH_TOCHER, cloud(xy, v=rain(xy), **gaps), **settings),
                           "MemoryLimit")

    def test_the_points_of_a_boundary_count(self):
        turn = np.linspace(0, 2 * np.pi, 5000, endpoint=False)
        circle = support.source(loops(0.5 + 0.4 * np.c_[np.cos(turn), np.sin(turn)]))
        proxy = make(CLOUGH_TOCHER, cloud(XY, v=rain(XY)), Domain="Boundary", Boundary=circle)
        self.assertLess(self.clean(proxy).GetNumberOfCells(), 500_000)
        proxy.Refinement, proxy.MemoryLimit = 16, 20 / 1024
        self.assertRefused(proxy, "Boundary of 5000 points", "Lower Refinement")


class Package(support.TestCase):
    def test_it_can_be_imported_after_the_plugins_objects_were_touched(self):
        folder = pathlib.Path(os.environ["PV_PLUGIN_PATH"]).parent / "python3" / "dist-packages"
        if not folder.exists():
            self.skipTest("the package is not built")
        script = f"""
import sys
from paraview import simple
names = {("ScatteredPointsReader",) + support.FILTER_NAMES!r}
simple.ScatteredPointsReader(FileName={TABLE!r})
touched = [simple.GetActiveSource().GetClientSideObject()]
touched += [getattr(simple, name)().GetClientSideObject() for name in names[1:]]
sys.path.insert(0, {str(folder)!r})
import boundedsurfaces
for name in names:
    assert getattr(boundedsurfaces, "vtk" + name)().GetClassName() == "vtk" + name
assert abs(boundedsurfaces.griddata([[0, 0], [1, 0], [0, 1]], [0, 1, 0], [0.25, 0]) - 0.25) < 1e-9
"""
        subprocess.run(["pvpython", "--dr", "-c", script], check=True, env=support.environment())


if __name__ == "__main__":
    support.main()
