import tempfile

import numpy as np
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter

import gui
import support
from lattices import table, volume


class TricubicPanel(support.TestCase):
    def test_menu_and_apply_show_the_inside_of_a_volume(self):
        found = gui.notes(
            gui.python("Show(Wavelet(WholeExtent=[-1, 1, -1, 1, 0, 1]))")
            + gui.pick_filter("BoundedTricubic") + gui.apply()
            + gui.note("style", "str(GetDisplayProperties().Representation).strip(\"'\")")
            + gui.note("colours", "GetDisplayProperties().ColorArrayName[1]")
            + gui.note("extent", "GetActiveSource().GetDataInformation().GetExtent()"))
        self.assertEqual(found, {"style": "Volume", "colours": "RTData",
                                 "extent": [-16, 16, -16, 16, 0, 16]})

    def test_what_a_volume_rendering_gets_wrong_shows_its_surface(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        values, steps = np.arange(12.0).reshape(2, 2, 3), []
        for name, grid in (("a.vtr", table([9, 1, 0], [0, 5], [0, 5], values)),
                           ("b.vti", volume(values, spacing=(1, -1, 1)))):
            writer = vtkXMLDataSetWriter()
            writer.SetInputData(grid)
            writer.SetFileName(f"{folder.name}/{name}")
            writer.SetDataModeToBinary()
            writer.Write()
            steps.append(
                gui.python(f"Show(OpenDataFile({writer.GetFileName()!r}))")
                + gui.pick_filter("BoundedTricubic") + gui.apply()
                + gui.note(name, "str(GetDisplayProperties().Representation).strip(\"'\")"))
        self.assertEqual(gui.notes(steps[0] + steps[1]), {"a.vtr": "Surface", "b.vti": "Surface"})


if __name__ == "__main__":
    support.main()
