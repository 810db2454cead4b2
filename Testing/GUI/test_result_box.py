"""The box at the top of each panel."""

import pathlib
import socket
import subprocess
import tempfile

import gui
import support

NAME = "<b>rain</b> $a$"
# Planes, whose range is that of their corners. One row of the second year has no value.
ROWS = f"x,y,year,{NAME}\n" + "".join(
    f"{x},{y},{year},{(year - 2000) * (1 + x + y)}\n"
    for year in (2001, 2002) for x in (0, 1) for y in (0, 1)) + "0.5,0.5,2002,\n"


def says(*lines):
    return gui.expect(f"{gui.RESULT}/Text", "plainText", "\n".join(lines))


def says_range(text, sites="4 used"):
    return says(NAME, "Proven: at least 0", f"Range: {text}", f"Sites: {sites}",
                "Model: Clough-Tocher, through every datum")


def caption(name):
    return gui.note(name, "FindSource('Caption1').GetClientSideObject().GetOutputDataObject(0)"
                          ".GetValue(0, 0).ToString()")


class ResultBox(support.TestCase):
    def setUp(self):
        table = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()), "rain.csv")
        table.write_text(ROWS)
        self.first_map = (
            gui.python(f"Show(ScatteredPointsReader(FileName={str(table)!r}, TimeColumn='year')); "
                       "GetAnimationScene().UpdateAnimationUsingDataTimeSteps()")
            + gui.pick_filter("NonNegativeCloughTocher") + says() + gui.apply()
            + says_range("1 to 3"))
        self.next_year = (gui.python("GetAnimationScene().GoToNext()")
                          + says_range("2 to 6", "4 used; 1 row skipped as not finite"))

    def test_it_and_the_caption_follow_time_and_show_an_error_under_the_panels_labels(self):
        found = gui.notes(
            self.first_map + gui.click("Caption") + caption("first") + self.next_year
            + caption("second") + gui.type_number("LowerBound", 3) + gui.apply()
            + says("Error: 1 value is out of range; the worst is 2 at (0, 0), below the lower "
                   "bound 3. Change the bound, or set Out Of Range to Clamp Data.")
            + caption("refused")
            + gui.choose("OutOfRange", "Clamp Data") + gui.apply() + caption("clamped")
            + gui.click("Caption")
            + gui.note("shown", "GetDisplayProperties(FindSource('Caption1')).Visibility"),
            errors=1)
        self.assertIn("1 to 3", " ".join(found["first"].split()))
        self.assertIn(r"<b>rain</b> \$a\$", found["first"])
        self.assertIn("2 to 6", " ".join(found["second"].split()))
        self.assertEqual(found["refused"], "")
        self.assertIn("at least 3", " ".join(found["clamped"].split()))
        self.assertEqual(found["shown"], 0)

    def test_with_a_remote_server(self):
        with socket.socket() as probe:
            probe.bind(("localhost", 0))
            port = probe.getsockname()[1]
        server = self.enterContext(subprocess.Popen(
            ["pvserver", "--dr", "--disable-xdisplay-test", f"--server-port={port}"],
            env=support.environment(), stdout=subprocess.PIPE, text=True))
        self.addCleanup(server.kill)
        next(line for line in server.stdout if line.startswith("Accepting"))
        found = gui.notes(
            self.first_map + self.next_year
            + gui.note("remote", "servermanager.ActiveConnection.IsRemote()"),
            arguments=[f"--url=cs://localhost:{port}"])
        self.assertTrue(found["remote"])


if __name__ == "__main__":
    support.main()
