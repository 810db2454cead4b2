"""The command on .vti and .vtr files."""

import numpy as np
from matplotlib import image
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

import maps
import support
import test_command
from lattices import table, volume, voxels

STEP = (np.random.default_rng(3).random((4, 5, 6)) > 0.5).astype(float)


class VolumeFiles(maps.TestCase):
    command = test_command.Command.command

    def save(self, name, grid):
        test_command.main.results.write_xml(grid, self.folder / name)

    def load(self, name):
        reader = vtkXMLGenericDataObjectReader()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        return reader.GetOutput()

    def test_each_kind_is_refined_and_drawn(self):
        self.save("a.vti", volume(STEP))
        self.save("b.vtr", table([0, 1, 3, 4, 9, 9.5], range(5), [3, 2, 1, 0], STEP))
        for name, result in (("a.vti", "a_refined.vti"), ("b.vtr", "b_refined.vtr")):
            self.assertIn("tricubic spline", self.command(f"{name} --set Refinement=2"))
            values = voxels(self.load(result))
            np.testing.assert_array_equal(values[::2, ::2, ::2], STEP)
            self.assertEqual((values.min(), values.max()), (0, 1))
            self.assertGreater(image.imread((self.folder / result).with_suffix(".png")).std(), 0.1)

    def test_a_ball_is_drawn_round(self):
        ball = np.linalg.norm(np.indices((9, 9, 9)) - 4, axis=0) < 3
        self.save("a.vti", volume(ball.astype(float)))
        self.command("a.vti --set Refinement=4")
        pixels = image.imread(self.folder / "a_refined.png")
        first = pixels[:, :pixels.shape[1] // 3]
        rows, columns = np.nonzero(first[..., 0] - first[..., 1] > 0.4)
        self.assertAlmostEqual(np.ptp(rows) / np.ptp(columns), 1, delta=0.03)

    def test_refusals_are_in_the_commands_words(self):
        self.save("a.vti", volume(STEP))
        self.write("broken.vti", "no grid")
        for line, phrase in (("a.vti --upper 0.5", "add --clamp"),
                             ("a.vti --upper local", "Give a number or data."),
                             ("a.vti --array w", 'the grid has "v"'),
                             ("a.vti --log", "--log does not go with"),
                             ("a.vti --output a.tif", "must end in .vti"),
                             ("a.vti --set MonotoneX=Increasing", "--set MonotoneX=Automatic"),
                             ("broken.vti", "no grid that ParaView can read")):
            self.assertIn(phrase, self.command(line, 1))


if __name__ == "__main__":
    support.main()
