import gui
import support

TABLE = str(support.ROOT / "Data/colorado_precipitation.csv")
OPEN_COLORADO = gui.python(f"Show(ScatteredPointsReader(FileName={TABLE!r}))")


class ScatteredPanels(support.TestCase):
    def test_menu_bound_apply(self):
        surface = gui.play(OPEN_COLORADO + gui.pick_filter("NonNegativeCloughTocher") + gui.apply()
                           + gui.type_number("LowerBound", -0.05) + gui.apply())
        lowest = support.array(surface, "value").min()
        self.assertGreaterEqual(lowest, -0.05)
        self.assertLess(lowest, 0)
        self.assertIn("proven at least -0.05", support.report(surface, "Summary"))

    def test_output_type_changes_after_apply(self):
        image = gui.play(OPEN_COLORADO + gui.pick_filter("RangeRestrictedConvexCombination")
                         + gui.apply() + gui.choose("OutputType", "Image") + gui.apply())
        self.assertEqual(image.GetDimensions(), (512, 512, 1))
        self.assertEqual(support.report(image, "BoundsVerified"), 1)

    def test_kriging_with_a_noise_level(self):
        surface = gui.play(OPEN_COLORADO + gui.pick_filter("BoundedKriging") + gui.apply()
                           + gui.choose("Noise", "Constant") + gui.type_number("NoiseLevel", 0.5)
                           + gui.apply())
        self.assertEqual(support.report(surface, "KrigingNoise"), 0.5)
        lines = support.report(surface, "Caption").splitlines()
        self.assertEqual(" ".join(lines), support.report(surface, "Summary"))
        self.assertLessEqual(max(map(len, lines)), 60)
        self.assertIn("proven at least 0", support.report(surface, "Summary"))

    def test_the_probe_is_picked_in_the_panel(self):
        transect = gui.python("Line(Point1=[-108, 39, 0], Point2=[-103, 39, 0], Resolution=20)")
        probed = gui.play(
            transect + OPEN_COLORADO + gui.pick_filter("NonNegativeCloughTocher")
            + gui.choose("OutputType", "Probe") + gui.choose_source("Probe", "Line1")
            + gui.apply())
        self.assertEqual(support.array(probed, "vtkValidPointMask").tolist(), [1] * 21)


if __name__ == "__main__":
    support.main()
