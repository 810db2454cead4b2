"""Pieces on several ranks, and the filters after ours."""

import pathlib
import shutil
import tempfile

import numpy as np
from paraview import simple

import data_models
import scattered
import support
import test_scattered
from data_models import PLANES, in_pieces, leaves, samples
from scattered import CLOUGH_TOCHER
from test_scattered import CONTROLLER, RANK, RANKS, total

TABLE = str(support.ROOT / "Data" / "colorado_precipitation.csv")
VALUE = dict(Scalars=["POINTS", "value"], Refinement=2)


def serial(proxy):
    algorithm = proxy.GetClientSideObject()
    algorithm.UpdatePiece(0, 1, 0)
    return algorithm.GetOutputDataObject(0)


class Pieces(support.TestCase):
    assertEverywhere = test_scattered.Scattered.assertEverywhere

    def assertPartsOf(self, parts, name, whole, whole_name):
        """Between them the ranks have each sample of `whole`, to rounding, and each cell once."""
        own, expected = (np.reshape(list(samples(*each)), (-1, 4))
                         for each in ((parts, name), ([whole], whole_name)))
        near = abs(own[:, None] - expected).max(2, initial=0) < 1e-9
        self.assertEverywhere(near.any(1).all())
        self.assertTrue(total(near.any(0)).all())
        if whole.GetNumberOfCells():
            self.assertEqual(total(sum(part.GetNumberOfCells() for part in parts))[0],
                             whole.GetNumberOfCells())

    def test_random_data_models(self):
        for seed in range(24):
            kind, settings, plain, pieces, name = data_models.random_case(seed)
            make = getattr(simple, kind)
            whole = serial(make(Input=support.source(plain), Scalars=["POINTS", "v"], **settings))
            owners = np.random.default_rng(seed).integers(RANKS, size=len(pieces))
            data = in_pieces([piece for piece, rank in zip(pieces, owners) if rank == RANK],
                             data_models.CONTAINERS[seed // 3 % 3])
            proxy = data_models.fed_directly(make(Input=support.source(plain), **settings), data)
            self.assertPartsOf(leaves(self.clean(proxy)), name, whole, "v")

    def test_a_file_saved_in_pieces(self):
        name = support.numpy_support.numpy_to_vtk(
            np.frombuffer(tempfile.mkdtemp().encode() if RANK == 0 else b"?", np.uint8), deep=True)
        CONTROLLER.Broadcast(name, 0)
        folder = pathlib.Path(support.numpy_support.vtk_to_numpy(name).tobytes().decode())
        table = simple.ScatteredPointsReader(FileName=TABLE)
        simple.SaveData(str(folder / "sites.vtm"), simple.GroupDatasets(Input=[table]),
                        DataMode="Binary")
        CONTROLLER.Barrier()
        whole = serial(CLOUGH_TOCHER(Input=simple.ScatteredPointsReader(FileName=TABLE), **VALUE))
        proxy = CLOUGH_TOCHER(Input=simple.OpenDataFile(str(folder / "sites.vtm")), **VALUE)
        self.assertPartsOf(leaves(self.clean(proxy)), "value", whole, "value")
        alone = leaves(serial(proxy))
        self.assertEverywhere(len(alone) == 1
                              and samples(alone, "value") == samples([whole], "value"))
        if RANK == 0:
            shutil.rmtree(folder)

    def test_more_pieces_than_ranks(self):
        for make, name in [
            (lambda: CLOUGH_TOCHER(Input=simple.ScatteredPointsReader(FileName=TABLE), **VALUE),
             "value"),
            (lambda: simple.DiagonalMonotoneSibson(
                Input=simple.Wavelet(WholeExtent=[0, 9, 0, 8, 0, 0]), Refinement=2), "RTData"),
        ]:
            algorithm, parts = make().GetClientSideObject(), []
            for piece in range(RANK, 5, RANKS):
                algorithm.UpdatePiece(piece, 5, 0)
                parts.append(algorithm.GetOutputDataObject(0).NewInstance())
                parts[-1].DeepCopy(algorithm.GetOutputDataObject(0))
            self.assertPartsOf(parts, name, serial(make()), name)

    def test_an_upright_image_its_refusal_and_the_next_filters(self):
        xy = scattered.sites(200)[RANK::RANKS]
        data = support.cloud(xy @ PLANES["XZ"] + 3, v=xy @ [1, 2])
        proxy = scattered.make(CLOUGH_TOCHER, data, OutputType="Image", ImageDimensions=[20, 15])
        contour = simple.Contour(Input=proxy, ContourBy=["POINTS", "v"], Isosurfaces=[1.5])
        for bound in 0, 1000, 0:
            proxy.LowerBound = bound
            with support.messages() as window:
                line = support.output(contour)
            self.assertEqual(total(window.GetOutput().count("ERROR"))[0], bound > 0)
            self.assertEqual(total(line.GetNumberOfPoints())[0] == 0, bound > 0)
            self.assertEverywhere(line.GetNumberOfPoints() == 0 or np.allclose(
                (support.points(line) - 3) @ [[1, 0], [0, 1], [2, 0]], [1.5, 0], atol=1e-5))
        self.assertEqual(total(support.output(proxy).GetNumberOfCells())[0], 19 * 14)


if __name__ == "__main__":
    support.main()
