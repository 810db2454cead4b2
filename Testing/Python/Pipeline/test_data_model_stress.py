"""However VTK stores the data, the result is that of one plain data set, to the bit."""

import numpy as np
from paraview import simple

import data_models
import support
from data_models import leaves, samples


class Stress(support.TestCase):
    def test_random_data_models(self):
        for seed in range(120):
            kind, settings, plain, pieces, name = data_models.random_case(seed)
            random = np.random.default_rng([seed, 1])
            data = data_models.in_pieces(pieces, random.choice(data_models.CONTAINERS))
            copies = 2 if data.IsA("vtkMultiBlockDataSet") and random.random() < 0.5 else 1
            data = data_models.blocks(data, None, data) if copies == 2 else data
            with self.subTest(seed=seed, kind=kind, output=settings["OutputType"]):
                make = getattr(simple, kind)
                expected = self.clean(
                    make(Input=support.source(plain), Scalars=["POINTS", "v"], **settings))
                proxy = data_models.fed_directly(
                    make(Input=support.source(plain), **settings), data)
                results = leaves(self.clean(proxy))
                self.assertEqual(len(results), copies)
                self.assertGreater(len(samples([expected], "v")), 3)
                for result in results:
                    self.assertEqual(samples([result], name), samples([expected], "v"))
                    self.assertEqual(result.GetNumberOfCells(), expected.GetNumberOfCells())
                    for figure in "SiteCount", "CertifiedRange":
                        self.assertEqual(support.report(result, figure),
                                         support.report(expected, figure))


if __name__ == "__main__":
    support.main()
