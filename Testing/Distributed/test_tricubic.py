"""BoundedTricubic on several ranks, against the serial result that each rank computes."""

import numpy as np
from paraview import simple

import support
import test_scattered
from support import array, report
from lattices import blank_cells, table, tricubic, volume, voxels, with_cell_flags
from test_grid import band, on_last
from test_scattered import total

RANDOM = np.random.default_rng(12)
ROUGH = RANDOM.random((7, 19, 9)) ** 4
HOLES = np.where(RANDOM.random(ROUGH.shape) < 0.02, np.nan, ROUGH)


def serial(grid, **settings):
    algorithm = tricubic(grid, **settings).GetClientSideObject()
    algorithm.UpdatePiece(0, 1, 0)
    return algorithm.GetOutputDataObject(0)


class Volumes(support.TestCase):
    assertEverywhere = test_scattered.Scattered.assertEverywhere

    def compare(self, divided, whole, name="v", **settings):
        part, whole = self.clean(tricubic(divided, **settings)), serial(whole, **settings)
        ends = np.reshape(part.GetExtent(), (3, 2)) - np.array(whole.GetExtent()[::2])[:, None]
        window = tuple(slice(low, high + 1) for low, high in ends[::-1])
        self.assertEverywhere(
            np.array_equal(voxels(part, name), voxels(whole, name)[window], equal_nan=True))
        self.assertEqual(total(part.GetNumberOfCells()), whole.GetNumberOfCells())
        self.assertEverywhere(report(part, "Summary") == report(whole, "Summary"))

    def test_a_source_of_pieces(self):
        wavelets = [simple.Wavelet(WholeExtent=[-9, 8, -3, 12, 0, 9]) for _ in range(2)]
        self.compare(*wavelets, "RTData", Scalars=["POINTS", "RTData"])

    def test_holes_bounds_and_monotone_axes(self):
        clamped = dict(KeepCellRange=0, LowerBoundMode="Data Range", UpperBoundMode="Constant",
                       UpperBound=0.5, OutOfRange="Clamp Data")
        uneven = table(np.arange(9) ** 2, -np.arange(19) ** 1.5, range(7), ROUGH.cumsum(axis=1))
        for grid, settings in ((volume(HOLES), clamped), (uneven, {})):
            for divide in (band, on_last):
                self.compare(divide(grid), grid, **settings)

    def test_blanked_cells(self):
        flags = 32 * (np.random.default_rng(5).random((6, 18, 8)) < 0.2)
        grid = with_cell_flags(volume(HOLES), flags)
        whole = blank_cells(serial(grid))
        for divide in (band, on_last):
            part = self.clean(tricubic(divide(grid)))
            window = tuple(slice(*ends) for ends in np.reshape(part.GetExtent(), (3, 2))[::-1])
            self.assertEverywhere(np.array_equal(blank_cells(part), whole[window]))

    def test_a_probe(self):
        probe = support.cloud(np.random.default_rng(3).uniform(0, 6, (50, 3)))
        settings = dict(OutputType="Probe", Probe=support.source(probe))
        part = self.clean(tricubic(band(volume(HOLES)), **settings))
        self.assertEverywhere(np.array_equal(
            array(part, "v"), array(serial(volume(HOLES), **settings), "v"), equal_nan=True))
