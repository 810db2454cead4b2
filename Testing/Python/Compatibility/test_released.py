"""State files and Python traces that a release saved, in Released/. They are never edited."""

import contextlib
import os
import subprocess
import sys
import tempfile
from xml.etree import ElementTree

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support

RELEASES = sorted((support.ROOT / "Testing/Python/Released").iterdir())
READERS = ("scatteredPointsReader", "griddedValuesReader", "mapFeaturesReader")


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
                arrays = data.GetRowData() if data.IsA("vtkTable") else data.GetPointData()
                results[name] = {
                    each.GetName(): vtk_to_numpy(each).copy()
                    for each in map(arrays.GetArray, range(arrays.GetNumberOfArrays()))
                    if each  # not text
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
                if saved.get("type") not in (*support.FILTER_NAMES, *READERS, "SitesInSpace"):
                    continue
                # ParaView may name a reader after its file when it loads a state.
                names = [item.get("name")] + [
                    os.path.basename(file.get("value"))
                    for file in saved.iterfind("Property[@name='FileName']/Element")]
                proxy = next(filter(None, map(simple.FindSource, names))).SMProxy
                for element in saved.iterfind("Property[Element]"):
                    actual = proxy.GetProperty(element.get("name"))
                    if actual.GetInformationOnly():  # a result, and no setting
                        continue
                    self.assertEqual([
                        as_number(actual.GetElement(k)) for k in range(actual.GetNumberOfElements())
                    ], [as_number(value.get("value")) for value in element.iterfind("Element")])
                    checked += 1
            self.assertGreater(checked, 250)

    def test_kriging_lists_the_gradient_properties_of_1_1_hidden_and_without_effect(self):
        sites = simple.ScatteredPointsReader(FileName="Data/franke33.csv")
        plain = simple.BoundedKriging(Input=sites)
        old = simple.BoundedKriging(Input=sites, GradientMethod="Array", Gradients=["POINTS", "g"])
        for name in ("GradientMethod", "Gradients"):
            self.assertIn(name, old.ListProperties())
            self.assertEqual(old.GetProperty(name).GetPanelVisibility(), "never")
        np.testing.assert_array_equal(support.points(self.clean(old)),
                                      support.points(self.clean(plain)))

    def test_a_view_keeps_our_representations(self):
        release = support.ROOT / "Testing/Python/Released/1.2"
        for action in (lambda: exec((release / "trace.txt").read_text(), {}),
                       lambda: simple.LoadState(str(release / "state.pvsm"))):
            simple.ResetSession()
            action()
            surface, sites = (simple.GetRepresentation(simple.FindSource(name),
                                                       simple.GetRenderViews()[0])
                              for name in ("faulted", "sheet"))
            self.assertEqual((surface.Representation, surface.MapAmbient, surface.MapDiffuse,
                              sites.Representation, sites.MarkerSize),
                             ("Shaded Map", 0.7, 0.3, "Map Overlay", 6))


if __name__ == "__main__":
    if "DISPLAY" in os.environ:
        support.main()
    else:  # a state may hold a view
        subprocess.run([support.ROOT / "Utilities/headless", "pvpython", "--dr", __file__,
                        *sys.argv[1:]], env=support.environment(), check=True)
