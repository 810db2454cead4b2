"""Output Type turns a map into a table and back. Any error in the GUI fails a run."""

import tempfile

from paraview import simple

import gui
import support

TABLE = str(support.ROOT / "Data/akima.csv")
OPEN_SITES = gui.python(
    f"Show(ScatteredPointsReader(registrationName='sites', FileName={TABLE!r}))")
# The names of what each type of view shows.
VIEWS = ("{view.GetXMLName(): sorted(name for (name, _), source in GetSources().items() "
         "for each in view.Representations if getattr(each, 'Input', None) == source "
         "and each.Visibility) for view in GetViews()}")
KRIGING = "BoundedKriging1"


def switch(output):
    return (gui.choose("OutputType", output) + gui.apply() + gui.note(output, VIEWS)
            + gui.expect(f"{gui.PANEL}/Accept", "enabled", "false"))


class Tables(support.TestCase):
    def test_switching_undoing_and_tracing(self):
        found = gui.notes(
            gui.python("from paraview import smtrace; smtrace.start_trace()")
            + gui.python("GetActiveViewOrCreate('RenderView')") + OPEN_SITES
            + gui.pick_filter("BoundedKriging") + gui.apply() + gui.click("Caption")
            + gui.python("kriging = GetActiveSource(); "
                         "Show(Contour(ContourBy='value', Isosurfaces=20)); "
                         "SetActiveSource(kriging); GetDisplayProperties().MapAmbient = 0.25")
            + switch("Volumes") + switch("Variogram") + gui.note("trace", "smtrace.stop_trace()")
            + switch("Surface") + gui.note("ambient", "GetDisplayProperties().MapAmbient")
            # The Python shell clears what there is to undo.
            + gui.python("Delete(FindSource('Contour1')); SetActiveSource(kriging)")
            + gui.choose("OutputType", "Volumes") + gui.apply() + gui.undo()
            + gui.note("undone", VIEWS)
            + gui.choose("OutputType", "Variogram") + gui.apply() + gui.undo() + gui.redo()
            + gui.note("redone", VIEWS))
        trace = found.pop("trace")
        the_map = {"RenderView": [KRIGING, "Caption1", "Contour1", "sites"]}
        chart = {"RenderView": ["sites"], "XYChartView": [KRIGING]}
        self.assertEqual(found, {
            "Volumes": {"RenderView": ["sites"], "SpreadSheetView": [KRIGING]}, "Variogram": chart,
            "Surface": the_map, "ambient": 0.25, "redone": chart,
            "undone": {"RenderView": [KRIGING, "Caption1", "sites"]}})

        exec(trace, {})
        self.assertEqual(eval(VIEWS, vars(simple)), chart)
        series = simple.GetViews("XYChartView")[0].Representations[0]
        self.assertEqual((series.UseIndexForXAxis, series.XArrayName), (0, "Distance"))
        self.assertEqual(list(series.SeriesVisibility), ["Model", "Semivariance"])

    def test_a_state_that_shows_a_table_keeps_nothing_of_the_map(self):
        state = self.enterContext(tempfile.TemporaryDirectory()) + "/table.pvsm"
        gui.notes(OPEN_SITES + gui.pick_filter("BoundedKriging") + gui.apply() + switch("Volumes")
                  + gui.python(f"SaveState({state!r})"))
        found = gui.notes(gui.python(f"LoadState({state!r})") + gui.note("loaded", VIEWS))
        self.assertEqual(found["loaded"], {"RenderView": ["sites"], "SpreadSheetView": [KRIGING]})

    def test_a_table_at_the_first_apply(self):
        found = gui.notes(
            OPEN_SITES + gui.pick_filter("BoundedKriging") + switch("Variogram") + switch("Surface")
            + gui.note("colour", "GetDisplayProperties().ColorArrayName[1]"))
        self.assertEqual(found, {"Variogram": {"RenderView": ["sites"], "XYChartView": [KRIGING]},
                                 "Surface": {"RenderView": [KRIGING, "sites"]}, "colour": "value"})


if __name__ == "__main__":
    gui.main()
