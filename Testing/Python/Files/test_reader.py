"""ScatteredPointsReader in the pipeline. The core's tests cover the forms of a table."""

import pathlib
import subprocess
import tempfile

import numpy as np
from paraview import servermanager, simple, smtrace

import support

TABLE = "station;Lat;Lon;z;rain\nZürich;47,5;8,5;400;1,5\nBern;47;7,5;540;NA\nSion;46;7;500;-9999\n"


class Reader(support.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="tables é ")
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, text, name="table.csv"):
        (self.folder / name).write_text(text, encoding="utf-8")
        return str(self.folder / name)

    def reader(self, text=TABLE, **settings):
        return simple.ScatteredPointsReader(FileName=self.write(text), **settings)

    def test_rows_are_vertices_and_columns_are_arrays(self):
        data = self.clean(self.reader(NoDataValue="-9999"))
        self.assertEqual(support.points(data).dtype, np.float64)
        self.assertEqual(support.points(data).tolist(), [[8.5, 47.5, 0], [7.5, 47, 0], [7, 46, 0]])
        self.assertEqual([data.GetCell(i).GetPointId(0) for i in range(3)], [0, 1, 2])
        arrays = data.GetPointData()
        self.assertEqual(arrays.GetNumberOfArrays(), 3)
        self.assertEqual(arrays.GetScalars().GetName(), "z")
        self.assertEqual(arrays.GetAbstractArray("station").GetValue(0), "Zürich")
        np.testing.assert_array_equal(support.array(data, "rain"), [1.5, np.nan, np.nan])
        self.assertIn("Missing numbers: 2", support.report(data, "ReaderSummary"))

    def test_a_survey_is_one_step_from_a_surface(self):
        # The reader has not run, so ParaView cannot fill in Scalars.
        reader = self.reader("id,x,y,rain\n1,0,0,0\n2,1,0,5\n3,0,1,0\n4,,1,9\n")
        surface = self.clean(simple.NonNegativeCloughTocher(Input=reader))
        self.assertEqual(surface.GetPointData().GetArray("rain").GetRange(), (0, 5))
        self.assertEqual(support.report(surface, "SkippedSites"), 1)

    def test_a_row_without_a_position_is_kept_but_not_drawn(self):
        data = self.clean(self.reader("x,y,v\n,1,7\n2,3,8\n4,5,9\n"))
        self.assertEqual(support.array(data, "v").tolist(), [7, 8, 9])
        self.assertEqual(data.GetNumberOfVerts(), 2)
        self.assertEqual(data.GetBounds()[:2], (2, 4))

    def test_the_user_chooses_among_the_columns(self):
        reader = self.reader()
        self.assertEqual(list(reader.GetProperty("XYColumnChoices")),
                         ["Automatic", "station", "Lat", "Lon", "z", "rain"])
        reader.XColumn, reader.YColumn, reader.ZColumn = "Lat", "Lon", "z"
        data = self.clean(reader)
        self.assertEqual(support.points(data)[0].tolist(), [47.5, 8.5, 400])
        self.assertEqual(support.array(data, "z")[0], 400)

    def test_the_filters_take_the_likely_value_of_the_selected_rows(self):
        rows = [f"{i},{i % 2},{i // 2 % 2},{10 * (i // 4) + i % 3},{'ab'[i // 4]}"
                for i in range(8)]
        reader = self.reader("\n".join([",x,y,depth,bed", *rows]), SelectRows="bed=b")
        self.clean(reader)
        surface = self.clean(simple.RangeRestrictedConvexCombination(Input=reader))
        self.assertEqual(surface.GetPointData().GetArray("depth").GetRange(), (10, 12))

    def test_a_fault_gives_one_error_and_no_stale_output(self):
        reader = self.reader()
        self.assertEqual(self.clean(reader).GetNumberOfPoints(), 3)
        reader.FileName = self.write("x,y,v\n1,2,3\n4,oops,6\n", "bad.csv")
        self.assertRefused(reader, "bad.csv: Line 3", "oops")
        self.assertNotEqual(reader.GetClientSideObject().GetErrorCode(), 0)
        reader.FileName = str(self.folder / "absent.csv")
        self.assertRefused(reader, "absent.csv", "cannot be opened")
        reader.FileName = str(self.folder)
        self.assertRefused(reader, "folder")
        reader.FileName = self.write(TABLE)
        self.assertEqual(self.clean(reader).GetNumberOfPoints(), 3)
        self.assertEqual(reader.GetClientSideObject().GetErrorCode(), 0)

    def test_reloading_reads_the_file_again(self):
        reader = self.reader()
        self.clean(reader)
        self.write("1 2\n")
        simple.ReloadFiles(reader)
        self.assertEqual(support.points(self.clean(reader)).tolist(), [[1, 2, 0]])

    def test_pieces_give_each_row_once(self):
        reader = self.reader("".join(f"{row},0\n" for row in range(100))).GetClientSideObject()
        pieces = []
        for piece in range(3):
            reader.UpdatePiece(piece, 3, 1)
            pieces.append(support.points(reader.GetOutput())[:, 0])
        self.assertGreater(min(map(len, pieces)), 30)
        self.assertEqual(np.concatenate(pieces).tolist(), list(range(100)))

    def test_a_trace_and_a_state_give_the_same_points(self):
        settings = dict(XColumn="z", YColumn="Lat", NoDataValue="46", Delimiter="Semicolon")
        trace = smtrace.start_trace()
        trace.SetPropertiesToTraceOnCreate(trace.RECORD_ALL_PROPERTIES)
        expected = support.points(self.clean(self.reader(registrationName="saved", **settings)))
        np.testing.assert_array_equal(expected[:, :2], [[400, 47.5], [540, 47], [500, np.nan]])
        script = smtrace.stop_trace()
        state = str(self.folder / "state.pvsm")
        simple.SaveState(state)
        for restore in (lambda: exec(script, {}), lambda: servermanager.LoadState(state)):
            simple.Delete(simple.FindSource("saved"))
            restore()
            restored = self.clean(simple.FindSource("saved"))
            np.testing.assert_array_equal(support.points(restored), expected)

    def test_open_data_file_keeps_its_readers(self):
        names = [self.write("x,y,v\n1,2,3\n", f"a.{extension}")
                 for extension in "csv tsv txt dat xyz CSV TSV TXT DAT XYZ".split()]
        script = self.write(
            "import sys\nfrom paraview import simple\n"
            "manager = simple.servermanager.vtkSMProxyManager.GetProxyManager()\n"
            "factory = manager.GetReaderFactory()\n"
            "factory.UpdateAvailableReaders()\n"
            "for name in sys.argv[1:]:\n"
            "    known = factory.CanReadFile(name, simple.servermanager.ActiveConnection.Session)\n"
            "    print(factory.GetReaderName() if known else None)\n", "choose.py")

        def readers(environment):
            return subprocess.run(["pvpython", "--dr", script, *names], env=environment, text=True,
                                  stdout=subprocess.PIPE, check=True).stdout.split()

        stock = readers({k: v for k, v in support.environment().items() if k != "PV_PLUGIN_PATH"})
        self.assertEqual(stock[0], "CSVReader")
        self.assertEqual(readers(support.environment()),
                         ["scatteredPointsReader" if name == "None" else name for name in stock])
        self.assertEqual(simple.OpenDataFile(names[0]).GetXMLName(), "CSVReader")

    def tearDown(self):
        for proxy in simple.GetSources().values():
            simple.Delete(proxy)


if __name__ == "__main__":
    support.main()
