"""DiagonalMonotoneSibson on several ranks, against the serial result that each rank computes."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet

import support
import test_scattered
from grids import climbing, image, rectilinear, sibson
from support import array, report
from test_scattered import RANK, RANKS, places, total

Z = climbing(23, 31)
HOLES = np.where(np.random.default_rng(4).random(Z.shape) < 0.04, np.nan, Z)
RTDATA = dict(Scalars=["POINTS", "RTData"])


def serial(grid, **settings):
    algorithm = sibson(grid, **settings).GetClientSideObject()
    algorithm.UpdatePiece(0, 1, 0)
    return algorithm.GetOutputDataObject(0)


def band(grid):
    """This rank's band of rows, which is not how the filter divides a grid."""
    extent = list(grid.GetExtent())
    cuts = np.linspace(extent[2], extent[3], RANKS + 1).astype(int)
    extent[2:4] = cuts[RANK:RANK + 2]
    part = grid.NewInstance()
    part.DeepCopy(grid)
    part.Crop(extent)
    return part


def on_last(grid):
    return grid if RANK == RANKS - 1 else grid.NewInstance()


def wavelet():
    """A source that gives the pieces and ghost layers that it is asked for."""
    return simple.Wavelet(WholeExtent=[-14, 16, 2, 2, -9, 11])


class Grids(support.TestCase):
    assertEverywhere = test_scattered.Scattered.assertEverywhere
    assertSameReport = test_scattered.Scattered.assertSameReport
    assertSameMesh = test_scattered.Scattered.assertSameMesh
    assertAllRefuse = test_scattered.Scattered.assertAllRefuse

    def assertSameGridReport(self, part, whole):
        self.assertSameReport(part, whole)
        self.assertEverywhere(all(report(part, name) == report(whole, name)
                                  for name in ("Summary", "CertifiedSlope", "MonotoneVerified")))

    def compare(self, divided, whole, name="z", **settings):
        settings = {"Refinement": 3, **settings}
        part, whole = self.clean(sibson(divided, **settings)), serial(whole, **settings)
        self.assertSameMesh(part, whole, (name,))
        self.assertSameGridReport(part, whole)
        return part

    def assertSameImage(self, part, whole, name="z"):
        """Each cell once, with the values of `whole`."""
        extent, all_of_it = np.array(part.GetExtent()), np.array(whole.GetExtent())
        first = extent[::2] - all_of_it[::2]
        window = tuple(slice(a, a + n) for a, n in zip(first, part.GetDimensions()))[::-1]
        expected = array(whole, name).reshape(whole.GetDimensions()[::-1])[window].ravel()
        self.assertEverywhere(np.array_equal(array(part, name), expected, equal_nan=True))
        self.assertEverywhere(part.GetSpacing() + part.GetOrigin()
                              == whole.GetSpacing() + whole.GetOrigin())
        self.assertEqual(total(part.GetNumberOfCells())[0], whole.GetNumberOfCells())
        self.assertSameGridReport(part, whole)

    def test_a_source_is_asked_for_pieces_with_ghost_layers(self):
        source = wavelet()
        for settings in {}, dict(Direction="None", LowerBoundMode="Data Range"):
            part = self.compare(source, wavelet(), "RTData", **RTDATA, **settings)
            self.assertEverywhere(part.GetNumberOfCells() < 1.5 * 30 * 20 * 18 / RANKS)
        held = source.GetClientSideObject().GetOutputDataObject(0)
        self.assertEverywhere(RANKS == 1 or (held.HasAnyGhostCells()
                                             and held.GetNumberOfCells() < 0.7 * 30 * 20))

    def test_grids_divided_in_any_way(self):
        lines = np.cumsum(np.random.default_rng(5).uniform(0.2, 3, (2, 31)), 1)
        for grid in image(HOLES, first=(5, -3, 0)), rectilinear(lines[0], lines[1, :23], HOLES):
            for divided in band(grid), on_last(grid), grid:
                self.compare(divided, grid)

    def test_options(self):
        grid = image(Z, g=np.random.default_rng(6).normal(size=Z.shape + (2,)), other=-HOLES)
        for settings in [
            dict(Strict=1, UpperBoundMode="Data Range"),
            dict(GradientMethod="Admissible"),
            dict(GradientMethod="Array", Gradients=["POINTS", "g"], Direction="Per Cell"),
            dict(UpperBoundMode="Constant", UpperBound=4, OutOfRange="Clamp Data"),
            dict(OutputType="Sites"),
            dict(ExtraArrays=["other"], name="other"),
        ]:
            self.compare(band(grid), grid, **settings)
        part = self.clean(sibson(band(grid), OutputType="Bezier Cells"))
        self.assertEqual(total(part.GetNumberOfCells())[0], 4 * 22 * 30)
        whole = support.points(serial(grid, OutputType="Bezier Cells"))
        self.assertEverywhere((places(support.points(part), whole) >= 0).all())

    def test_limiting_that_runs_across_all_ranks(self):
        # On level diagonals, one small gradient pulls down all the others, a cell a round.
        x, y = np.meshgrid(np.arange(30.0), np.arange(30.0))
        grid = image(x - y, g=np.stack([np.where(y == 0, 0.5, 1), np.where(y == 0, -0.5, -1)], -1))
        part = self.compare(band(grid), grid, "z_Gradient", Direction="+X+Y", OutputType="Sites",
                            GradientMethod="Array", Gradients=["POINTS", "g"])
        self.assertEqual(report(part, "LimitedSites"), 29 * 30 // 2)

    def test_automatic_sees_one_cell_on_one_rank(self):
        z = Z.copy()
        z[-1, -1] = -1
        self.assertIn("Per Cell", report(self.compare(band(image(z)), image(z)), "Summary"))

    def test_slopes_along_the_axes_are_limited_across_all_ranks(self):
        steps = np.random.default_rng(0).random((30, 30)) ** 9
        steps[:, 3] = steps[:25, 20] = 0  # level edges tie the slopes across them together
        for z, claim in ((steps.cumsum(0).cumsum(1), "both axes"),
                         (steps.cumsum(1) + np.sin(np.arange(30))[:, None], "along +X, with")):
            part = self.compare(band(image(z)), image(z), "z_Gradient", OutputType="Sites")
            self.assertIn(claim, report(part, "Summary"))

    def test_cell_data_with_ghosts(self):
        cells = simple.PointDatatoCellData(Input=wavelet())
        settings = dict(Scalars=["CELLS", "RTData"], OutputType="Image", Refinement=2)
        part = self.clean(sibson(cells, **settings))
        whole = simple.PointDatatoCellData(Input=wavelet()).GetClientSideObject()
        whole.UpdatePiece(0, 1, 0)
        self.assertSameImage(part, serial(whole.GetOutputDataObject(0), **settings), "RTData")

    def test_fewer_cells_than_ranks(self):
        for z in Z[:2, :2], Z[:3, :2]:
            part = self.clean(sibson(on_last(image(z)), Refinement=2))
            self.assertEqual(total(part.GetNumberOfCells())[0], 8 * (len(z) - 1))
            self.assertSameGridReport(part, serial(image(z), Refinement=2))

    def test_an_image_is_split(self):
        settings = dict(OutputType="Image", Refinement=3)
        part = self.clean(sibson(wavelet(), **RTDATA, **settings))
        self.assertSameImage(part, serial(wavelet(), **RTDATA, **settings), "RTData")
        self.assertEverywhere(part.GetNumberOfCells() < 1.6 * 90 * 60 / RANKS)
        for grid in image(HOLES), rectilinear(np.arange(31.0) ** 2, np.arange(23.0), HOLES):
            for divided in band(grid), on_last(grid):
                part = self.clean(sibson(divided, **settings))
                self.assertSameImage(part, serial(grid, **settings))

    def test_an_update_extent_is_honoured(self):
        settings = dict(OutputType="Image", Refinement=3, **RTDATA)
        box = [20, 40, 2, 2, -20, -5]
        algorithm = sibson(wavelet(), **settings).GetClientSideObject()
        algorithm.UpdatePiece(RANK, RANKS, 0, box)
        whole = vtkImageData()
        whole.DeepCopy(serial(wavelet(), **settings))
        whole.Crop(box)
        self.assertSameImage(algorithm.GetOutputDataObject(0), whole, "RTData")

    def test_probe(self):
        at = np.random.default_rng(7).uniform(-1, 31, (1000, 2))
        at[:500] = at[:500].round()
        grid, settings = image(HOLES), dict(OutputType="Probe", ComputeGradient=1)
        own = support.source(support.cloud(at[RANK::RANKS], z=at[RANK::RANKS, 0]))
        part = self.clean(sibson(band(grid), Probe=own, **settings))
        whole = serial(grid, Probe=support.source(support.cloud(at, z=at[:, 0])), **settings)
        for name in "z", "z_Gradient":
            self.assertEverywhere(np.allclose(array(part, name), array(whole, name)[RANK::RANKS],
                                              rtol=0, atol=1e-13, equal_nan=True))
        self.assertAlmostEqual(report(part, "ProbeRMSE"), report(whole, "ProbeRMSE"), 12)

    def test_blocks_that_some_ranks_lack(self):
        blocks = vtkMultiBlockDataSet()
        blocks.SetBlock(0, band(image(Z)))
        blocks.SetBlock(1, image(HOLES) if RANK == 0 else None)
        settings = dict(OutputType="Image", Refinement=2)
        parts = self.clean(sibson(blocks, **settings))
        for index, z in enumerate((Z, HOLES)):
            self.assertSameImage(parts.GetBlock(index), serial(image(z), **settings))

    def test_a_failure_on_one_rank_ends_all(self):
        last = RANK == RANKS - 1
        z = Z.copy()
        z[-1, 3], z[1, -1] = -1, -1
        self.assertAllRefuse(sibson(band(image(z)), Direction="+X+Y"),
                             "2 cells, the first of them cell (29, 0)")
        self.assertAllRefuse(sibson(band(image(Z)), MemoryLimit=1e-6 * last), "MemoryLimit")
        part = band(image(Z))
        part.GetPointData().RemoveArray("z" if last else "")
        self.assertAllRefuse(sibson(part), "no point array named 'z'")
        if RANKS > 1:
            self.assertAllRefuse(sibson(image(Z, origin=(RANK, 0, 0))), "not parts of one grid")


if __name__ == "__main__":
    support.main()
