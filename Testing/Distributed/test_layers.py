"""Stacked layers on several ranks are the serial ones."""

import numpy as np
from paraview import simple

import boreholes
import support
import test_scattered
from test_scattered import cloud, own_rows, positions, total


def stack(kind, data, first, **settings):
    return kind(Input=support.source(data), **boreholes.stacked(first), **settings)


class Stacking(support.TestCase):
    assertEverywhere = test_scattered.Scattered.assertEverywhere

    def test_layers_with_gaps(self):
        xy = positions("uniform", 150)
        probe = support.source(support.cloud(0.1 + 0.8 * positions("lattice", 400)))
        model = dict(Noise="None", Range=0.6, Smoothness="1.5", Anisotropy="None")
        for kind, gaps, first, division, more in [
            (simple.NonNegativeCloughTocher, "short in the east", "rock", "by region", {}),
            (simple.RangeRestrictedConvexCombination, "anywhere", "sand", "on the last", {}),
            (simple.BoundedKriging, "anywhere", "clay", "interleaved", model),
        ]:
            data = boreholes.logged(xy, gaps)
            settings = dict(OutputType="Probe", Probe=probe, **more)
            part = self.clean(stack(kind, cloud(xy, own_rows(xy, division), **data), first,
                                    **settings))
            serial = stack(kind, cloud(xy, **data), first, **settings).GetClientSideObject()
            serial.UpdatePiece(0, 1, 0)
            found, expected = (np.array([support.array(each, name) for name in boreholes.LAYERS])
                               for each in (part, serial.GetOutputDataObject(0)))
            self.assertEverywhere((found[:-1] >= found[1:]).all())
            self.assertEverywhere(np.allclose(found, expected, rtol=0, atol=1e-8))

    def test_even_rock_under_hills(self):
        xy = positions("uniform", 150)
        data = boreholes.levels(xy)
        data["rock"] = np.where(np.arange(len(xy)) % 5 == 0, -30, np.nan)
        probe = support.source(support.cloud(0.2 + 0.6 * positions("lattice", 400)))
        part = self.clean(stack(simple.NonNegativeCloughTocher,
                                cloud(xy, own_rows(xy, "by region"), **data), "ground",
                                OutputType="Probe", Probe=probe))
        self.assertEverywhere(np.allclose(support.array(part, "rock"), -30, rtol=0, atol=1))

    def test_data_that_cross_on_one_rank(self):
        xy = np.r_[positions("uniform", 60), [[0.25, 0.5]]]
        data = boreholes.levels(xy)
        data["rock"][-1] = 40
        proxy = stack(simple.NonNegativeCloughTocher,
                      cloud(xy, own_rows(xy, "interleaved"), **data), "ground")
        with support.messages() as window:
            self.assertEverywhere(support.output(proxy).GetNumberOfPoints() == 0)
        self.assertEqual(total(window.GetOutput().count("1 site: at (0.25, 0.5)"))[0], 1)


if __name__ == "__main__":
    support.main()
