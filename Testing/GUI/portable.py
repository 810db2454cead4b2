"""The portable plugin in the real GUI. PV_PLUGIN_PATH is its unpacked folder.

Debian 12's ParaView loads no Python plugin, so Utilities/bare-check runs this in Debian 13.
"""

import gui
import support

TABLE = support.ROOT / "Data/meuse_zinc.csv"
OPEN_SITES = gui.python(f"Show(TableToPoints(CSVReader(FileName={str(TABLE)!r}), XColumn='x', "
                        "YColumn='y', ZColumn='x', a2DPoints=1))")
FAULT = gui.python("Line(registrationName='fault', Point1=[178000, 331500, 0], "
                   "Point2=[182000, 331000, 0])")


class PortablePanels(support.TestCase):
    def test_menu_and_apply_are_enough(self):
        # The others give volumes.
        for name in support.FILTER_NAMES[:5]:
            source = gui.python("Show(Wavelet(WholeExtent=[-10, 10, -8, 8, 0, 0]))") \
                if name == "DiagonalMonotoneSibson" else OPEN_SITES
            surface = gui.play(source + gui.pick_filter(name) + gui.apply())
            self.assertIn("proven", support.report(surface, "Summary"))
            self.assertGreater(surface.GetNumberOfPolys(), 1000)

    def test_a_fault_and_an_image(self):
        image = gui.play(
            FAULT + OPEN_SITES + gui.pick_filter("BoundedMinimumCurvature")
            + gui.choose_source("Faults", "fault") + gui.choose("OutputType", "Image")
            + gui.apply())
        self.assertEqual(image.GetDimensions(), (512, 512, 1))
        self.assertIn("away from its lines", support.report(image, "Summary"))
        self.assertGreaterEqual(support.array(image, "value").min(), 0)


if __name__ == "__main__":
    support.main()
