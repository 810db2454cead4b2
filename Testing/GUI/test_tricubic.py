import gui
import support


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


if __name__ == "__main__":
    support.main()
