import numpy as np

import gui
import maps
import support


class Files(maps.TestCase):
    def test_from_a_raster_to_a_finer_one(self):
        source = str(self.save("in.tif", maps.image(), CRS="EPSG:28992"))
        saved = str(self.folder / "out.tif")
        image = gui.play(
            gui.python(f"Show(GriddedValuesReader(FileName={source!a}))")
            + gui.pick_filter("DiagonalMonotoneSibson") + gui.choose("OutputType", "Image")
            + gui.apply() + gui.python(f"SaveData({saved!a})"))
        nodes = np.array([image.GetPoint(i) for i in (0, 5000, image.GetNumberOfPoints() - 1)])
        np.testing.assert_allclose(maps.values_at(saved, nodes), maps.plane(nodes), rtol=1e-12)


if __name__ == "__main__":
    support.main()
