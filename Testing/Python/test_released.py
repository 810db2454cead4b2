"""State files and Python traces that a release saved, in Released/. They are never edited."""

import contextlib
import os
import tempfile
from xml.etree import ElementTree

import numpy as np
from paraview import simple

import support

RELEASES = sorted((support.ROOT / "Testing/Python/Released").iterdir())
READERS = ("scatteredPointsReader", "griddedValuesReader")


def as_number(value):
    try:
        return float(value)
    except ValueError:
        return value


class Released(support.TestCase):
    def setUp(self):
        # The files name their tables from the root, and the traces write maps.
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))
        for folder in ("Data", "Testing"):
            os.symlink(support.ROOT / folder, folder)

    def restore(self, action):
        """The certified arrays of each of our filters, by the filter's name in the pipeline."""
        simple.ResetSession()
        with support.messages() as window:
            action()
        self.assertEqual(window.GetOutput(), "")
        results = {}
        for (name, _), proxy in simple.GetSources().items():
            if proxy.GetXMLName() in support.FILTER_NAMES:
                data = self.clean(proxy)
                self.assertEqual(support.report(data, "BoundsVerified"), 1)
                results[name] = {
                    array: support.array(data, array) for array in proxy.PointData.keys()
                    if data.GetPointData().GetArray(array)  # not a probe's text
                }
        return results

    def test_the_trace_and_the_state_give_the_same_surfaces(self):
        for release in RELEASES:
            traced = self.restore(lambda: exec((release / "trace.txt").read_text(), {}))
            loaded = self.restore(lambda: simple.LoadState(str(release / "state.pvsm")))
            self.assertGreaterEqual(len(loaded), 10)
            np.testing.assert_equal(loaded, traced)

    def test_every_saved_value_is_restored(self):
        for release in RELEASES:
            self.restore(lambda: simple.LoadState(str(release / "state.pvsm")))
            state = ElementTree.parse(release / "state.pvsm")
            checked = 0
            for item in state.iterfind(".//ProxyCollection[@name='sources']/Item"):
                saved = state.find(f".//Proxy[@id='{item.get('id')}'][@group]")
                proxy = simple.FindSource(item.get("name")).SMProxy
                if saved.get("type") not in (*support.FILTER_NAMES, *READERS):
                    continue
                for element in saved.iterfind("Property[Element]"):
                    actual = proxy.GetProperty(element.get("name"))
                    self.assertEqual([
                        as_number(actual.GetElement(k)) for k in range(actual.GetNumberOfElements())
                    ], [as_number(value.get("value")) for value in element.iterfind("Element")])
                    checked += 1
            self.assertGreater(checked, 250)

    def test_kriging_still_takes_a_gradient_method_by_name(self):
        table = simple.ScatteredPointsReader(FileName="Data/franke33.csv")
        kriging = simple.BoundedKriging(Input=table, OutputType="Sites")
        summary = support.report(self.clean(kriging), "Summary")
        kriging.SetPropertyWithName("GradientMethod", 2)
        kriging.SetPropertyWithName("Gradients", "slope")
        self.assertEqual(support.report(self.clean(kriging), "Summary"), summary)


if __name__ == "__main__":
    support.main()
