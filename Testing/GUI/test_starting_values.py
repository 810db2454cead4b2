"""A filter from the menu starts with values of its own, which everything must reproduce."""

import tempfile

from paraview import simple

import gui
import support

TABLE = str(support.ROOT / "Data/akima.csv")
OPEN_SITES = gui.python(f"sites = ScatteredPointsReader(FileName={TABLE!r}); Show(sites)")
OUTLINE = gui.python("PolyLineSource(registrationName='outline', Closed=1, "
                     "Points=[0, 0, 0, 20, 0, 0, 0, 20, 0])")
BACK_TO_SITES = gui.python("SetActiveSource(sites)")


def note_values(name, source="GetActiveSource()"):
    return gui.note(name, f"[{source}.HeightMode.GetData(), {source}.Domain.GetData()]")


def shown(name, text):
    return gui.expect(f"{gui.PROPERTIES}/ProxyPanel/{name}/ComboBox", "currentText", text)


class StartingValues(support.TestCase):
    def test_traces_states_and_undo_reproduce_them_and_scripts_keep_the_defaults(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        found = gui.notes(
            gui.python("from paraview import smtrace; smtrace.start_trace()")
            + gui.python("GetActiveViewOrCreate('RenderView')") + OUTLINE + OPEN_SITES
            + gui.pick_filter("BoundedKriging") + gui.apply() + note_values("menu")
            + gui.choose_source("Boundary", "outline") + shown("Domain", "Boundary") + gui.apply()
            + note_values("connected")
            + gui.note("trace", "smtrace.stop_trace()")
            + gui.python(f"SaveState('{folder}/state.pvsm')")
            # The Python shell clears what there is to undo.
            + BACK_TO_SITES + gui.pick_filter("BoundedKriging") + gui.apply()
            + gui.choose_source("Boundary", "outline") + gui.apply()
            + 3 * gui.undo() + 2 * gui.redo()
            + note_values("redone", "FindSource('BoundedKriging2')")
            + gui.python("BoundedKriging(Input=sites)") + note_values("script"))
        trace = found.pop("trace")
        self.assertEqual(found, {
            "menu": ["Flat", "Convex Hull"], "connected": ["Flat", "Boundary"],
            "redone": ["Flat", "Convex Hull"], "script": ["Value", "Whole Output"]})

        for restore in (lambda: exec(trace, {}), lambda: simple.LoadState(f"{folder}/state.pvsm")):
            simple.ResetSession()
            restore()
            x, y, z = support.points(self.clean(simple.FindSource("BoundedKriging1"))).T
            self.assertEqual(abs(z).max(), 0)
            self.assertAlmostEqual((x + y).max(), 20)

    def test_clearing_the_boundary_and_drawing_contours(self):
        found = gui.notes(
            OUTLINE + OPEN_SITES + gui.pick_filter("BoundedKriging") + gui.apply()
            + gui.choose_source("Boundary", "outline") + gui.apply()
            + gui.choose_source("Boundary", "(none)") + gui.apply() + note_values("cleared")
            + gui.pick_filter("Contour", "Alphabetical") + gui.apply()
            + gui.note("lines", "[GetActiveSource().GetXMLName(), "
                                "GetDisplayProperties().ColorArrayName[1]]"))
        self.assertEqual(found, {"cleared": ["Flat", "Convex Hull"], "lines": ["Contour", ""]})

    def test_elevation_starts_with_value_and_saved_defaults_come_first(self):
        found = gui.notes(
            gui.python("Show(PointSource(NumberOfPoints=9, Radius=1))")
            + gui.pick_filter("NonNegativeCloughTocher") + note_values("no array")
            + gui.python("Delete(GetActiveSource())") + OPEN_SITES
            + gui.pick_filter("BoundedKriging") + shown("LowerBoundMode", "Data Sign")
            + gui.tick("UseElevation") + shown("HeightMode", "Value")
            + gui.tick("UseElevation", False) + shown("HeightMode", "Flat")
            # These are the defaults of scripts, which ParaView by itself would not save.
            + gui.choose("HeightMode", "Value") + gui.choose("Domain", "Whole Output")
            + gui.expect(f"{gui.PROPERTIES}/ProxyPanel/Domain/Note", "visible", "true")
            + gui.apply() + gui.save_defaults()
            + BACK_TO_SITES + gui.pick_filter("BoundedKriging") + note_values("saved")
            + BACK_TO_SITES + gui.pick_filter("BoundedMinimumCurvature") + note_values("another"))
        self.assertEqual(found, {"no array": ["Value", "Convex Hull"],
                                 "saved": ["Value", "Whole Output"],
                                 "another": ["Flat", "Convex Hull"]})

    def test_paraviews_csv_reader_gives_a_map_beside_its_spreadsheet(self):
        found = gui.notes(
            gui.python(f"map_view = GetActiveView(); table = CSVReader(FileName={TABLE!r}); "
                       "sheet = CreateView('SpreadSheetView'); AssignViewToLayout(sheet); "
                       "Show(table, sheet)")
            + gui.pick_filter("BoundedKriging") + shown("Scalars", "value") + gui.apply()
            + note_values("values")
            + gui.note("colour", "GetDisplayProperties(view=map_view).ColorArrayName[1]")
            + gui.note("visible", "[GetDisplayProperties(view=map_view).Visibility, "
                                  "GetDisplayProperties(table, sheet).Visibility]"))
        self.assertEqual(found, {"values": ["Flat", "Convex Hull"], "colour": "value",
                                 "visible": [1, 1]})

    def test_the_map_takes_the_place_of_a_slice_with_only_a_cell_array(self):
        found = gui.notes(
            gui.python("cells = PointDatatoCellData(Input=Wavelet(WholeExtent=[-3, 3] * 3)); "
                       "cut = Slice(Input=cells); cut.SliceType.Origin[0] = 0.5; Show(cut)")
            + gui.pick_filter("RangeRestrictedConvexCombination") + shown("Scalars", "RTData")
            + gui.apply()
            + gui.note("bounds", "[each.GetDataInformation().GetBounds() "
                                 "for each in (cut, GetActiveSource())]")
            + gui.note("visible", "[GetDisplayProperties(each).Visibility "
                                  "for each in (cut, GetActiveSource())]"))
        self.assertEqual(*found["bounds"])
        self.assertEqual(found["visible"], [0, 1])


if __name__ == "__main__":
    gui.main()
