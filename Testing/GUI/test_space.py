"""The first views of Bounded Kriging 3D."""

import numpy as np
from matplotlib import image as pictures

import gui
import maps
import support

DATA = support.ROOT / "Data"


def krige(name, reader="ScatteredPointsReader"):
    return (gui.python(f"Show({reader}(FileName={str(DATA / name)!a}, registrationName='table'))")
            + gui.pick_filter("BoundedKriging3D"))


def note_view(name):
    """The style and the vertical scale of each source that is shown."""
    return gui.note(name, "{key[0]: [shown.Representation.GetData(), shown.Scale[2]] "
                          "for key, source in GetSources().items() "
                          "for shown in [servermanager.GetRepresentation(source, GetActiveView())] "
                          "if shown and shown.Visibility}")


def switch(output):
    return gui.choose("OutputType", output) + gui.apply()


class Space(maps.TestCase):
    def test_boreholes_show_as_a_stretched_volume_whose_contour_is_a_shell(self):
        screenshot = str(self.folder / "view.png")
        found = gui.notes(
            krige("made_up_boreholes.csv") + gui.apply() + note_view("first")
            + gui.python("GetDisplayProperties().SetScalarBarVisibility(GetActiveView(), False); "
                         "GetActiveView().OrientationAxesVisibility = 0; "
                         "Hide(FindSource('Sites1')); "
                         f"SaveScreenshot({screenshot!a}); Show(FindSource('Sites1'))")
            + switch("Sites") + note_view("sites") + switch("Image") + note_view("again")
            + gui.pick_filter("Contour", "Alphabetical") + gui.apply() + note_view("shell")
            + gui.note("cells", "GetActiveSource().GetDataInformation().GetNumberOfCells()"))
        beads = {"Sites1": ["Points", 6]}
        self.assertEqual(found["first"], {"BoundedKriging3D1": ["Volume", 6], **beads})
        self.assertEqual(found["sites"], {"BoundedKriging3D1": ["Points", 6]})
        self.assertEqual(found["again"], found["first"])
        self.assertEqual(found["shell"], {"Contour1": ["Surface", 6], **beads})
        self.assertGreater(found["cells"], 100)
        red, _, blue = pictures.imread(screenshot)[..., :3].T
        self.assertGreater(np.sum(red > blue + 0.1), 20)

    def test_a_map_becomes_a_volume_when_z_is_named(self):
        text = (DATA / "made_up_boreholes.csv").read_text().replace("depth", "level")
        table = self.write("levels.csv", "\n".join(text.splitlines()[::4]))
        found = gui.notes(
            krige(table) + gui.apply() + note_view("flat") + gui.choose("Scalars", "nitrate")
            + [(f"{gui.PROPERTIES}/ProxyPanel/ZColumn/ZColumn", "set_string", "-level")]
            + gui.apply() + note_view("volume")
            + gui.note("axes", "list(GetActiveView().AxesGrid.DataScale)")
            + gui.note("colours", "GetDisplayProperties().ColorArrayName[1]"))
        self.assertEqual(found["flat"]["BoundedKriging3D1"], ["Shaded Map", 1])
        self.assertEqual(found["volume"],
                         {"BoundedKriging3D1": ["Volume", 6], "Sites1": ["Points", 6]})
        self.assertEqual((found["colours"], found["axes"]), ("nitrate", [1, 1, 6]))

    def test_a_model_takes_the_place_of_its_probe(self):
        found = gui.notes(
            gui.open_file(DATA / "made_up_pipe.obj") + gui.python("Hide()")
            + krige("made_up_sensors.csv", "CSVReader")
            + gui.choose("OutputType", "Probe") + gui.choose_source("Probe", "made_up_pipe.obj")
            + gui.apply() + note_view("model")
            + gui.note("up", "GetActiveView().CameraViewUp[2] > 0.8")
            + gui.note("colours", "GetDisplayProperties().ColorArrayName[1]")
            + gui.choose("Coordinates", "Longitude Latitude")
            + gui.choose("OutputType", "Image")
            + gui.note("size", "[GetActiveSource().ImageDimensions.SMProperty"
                               ".GetUncheckedElement(axis) for axis in range(3)]"))
        self.assertEqual(found, {
            "model": {"BoundedKriging3D1": ["Surface", 1], "Sites1": ["Points", 1]},
            "up": True, "colours": "temperature", "size": [721, 361, 1]})


if __name__ == "__main__":
    support.main()
