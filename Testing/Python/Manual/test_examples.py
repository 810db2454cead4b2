"""The scripts and the state file in Examples/."""

import os
import pathlib
import re
import subprocess
import tempfile

from matplotlib import image

import support


class Examples(support.TestCase):
    def run_script(self, script, *arguments):
        done = subprocess.run(["Utilities/headless", "pvpython", "--dr", script, *arguments],
                              env=support.environment(), cwd=support.ROOT, capture_output=True,
                              text=True)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def draw(self, name):
        with tempfile.TemporaryDirectory() as folder:
            text = self.run_script(f"Examples/{name}.py", folder)
            self.assertGreater(image.imread(os.path.join(folder, f"{name}.png")).std(), 0.1)
        return text

    def test_the_papers_surfaces_leave_their_bounds_only_when_unconstrained(self):
        for name, count in [("kong", 2), ("saaban", 2), ("karim", 4)]:
            shares = [float(share) for share in re.findall(r"([\d.]+)% of", self.draw(name))]
            self.assertEqual([share > 0 for share in shares], [True, False] * count)

    def test_the_grids_are_proven(self):
        self.assertEqual(self.draw("allemand_giorgis").count(", proven "), 4)

    def test_colorado_goes_negative_without_a_bound(self):
        self.assertGreater(float(re.search(r"([\d.]+)%", self.draw("colorado")).group(1)), 10)

    def test_faults_cut_the_horizons_error(self):
        without, known = map(float, re.findall(r"RMSE ([\d.]+)", self.draw("faulted_horizon")))
        self.assertLess(known, without / 3)

    def test_layers_cross_only_without_stacking(self):
        self.assertRegex(self.draw("layers"), "Without Stacking.*up to.*\nWith Stacking.*never")

    def test_only_vtks_cubic_overshoots_the_droplet(self):
        self.assertRegex(self.draw("droplet"), r"cubic: -0.* to 1\..*\nBounded Tricubic: 0 to 1\n")

    def test_the_variogram_is_drawn(self):
        self.draw("variogram")

    def test_the_state_file_opens(self):
        with tempfile.TemporaryDirectory() as folder:
            script = pathlib.Path(folder, "open.py")
            script.write_text(
                "from paraview.simple import *\nLoadState('Examples/colorado.pvsm')\nRender()\n"
                "print(FindSource('Surface').PointData['value'].GetRange()[0])\n")
            self.assertEqual(self.run_script(script), "0.0\n")


if __name__ == "__main__":
    support.main()
