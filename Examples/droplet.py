"""One coarse droplet, refined and contoured three ways: pvpython Examples/droplet.py [FOLDER]"""

import numpy as np
from matplotlib.figure import Figure
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkImagingCore import vtkImageReslice

from common import picture_path

SIDE, REFINEMENT, RADIUS = 11, 16, 3.1
FINE = (SIDE - 1) * REFINEMENT + 1


def droplet() -> vtkImageData:
    """The share of each voxel that a sphere fills."""
    parts = 8
    x, y, z = np.meshgrid(*[(np.arange(SIDE * parts) + 0.5) / parts - 0.5] * 3, sparse=True)
    inside = (x - 5.2)**2 + (y - 4.9)**2 + (z - 5)**2 < RADIUS**2
    fraction = numpy_to_vtk(inside.reshape([SIDE, parts] * 3).mean(axis=(1, 3, 5)).ravel(), True)
    fraction.SetName("fraction")
    image = vtkImageData()
    image.SetDimensions(SIDE, SIDE, SIDE)
    image.GetPointData().SetScalars(fraction)
    return image


def resliced(image: vtkImageData, mode: str) -> vtkImageData:
    reslice = vtkImageReslice()
    reslice.SetInputData(image)
    getattr(reslice, f"SetInterpolationModeTo{mode}")()
    reslice.SetOutputSpacing([1 / REFINEMENT] * 3)
    reslice.SetOutputOrigin(0, 0, 0)
    reslice.SetOutputExtent([0, FINE - 1] * 3)
    reslice.Update()
    return reslice.GetOutput()


def bounded(image: vtkImageData) -> vtkImageData:
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    fine = simple.BoundedTricubic(Input=source, Refinement=REFINEMENT)
    fine.UpdatePipeline()
    return fine.GetClientSideObject().GetOutputDataObject(0)


def main() -> None:
    coarse = droplet()
    figure = Figure((11, 4.5), layout="constrained")
    lines = np.linspace(0, SIDE - 1, FINE)
    for axes, (title, image) in zip(figure.subplots(1, 3), [
            ("Trilinear", resliced(coarse, "Linear")), ("VTK's cubic", resliced(coarse, "Cubic")),
            ("Bounded Tricubic", bounded(coarse))]):
        values = vtk_to_numpy(image.GetPointData().GetScalars()).reshape([FINE] * 3)
        # Adding 0 turns -0 into 0.
        title += f": {values.min().round(2) + 0:g} to {values.max().round(2):g}"
        print(title)
        cut = values[FINE // 2]
        axes.pcolormesh(lines, lines, cut, cmap="Blues", vmin=0, vmax=1.4)
        axes.pcolormesh(lines, lines, np.ma.masked_inside(cut, -0.002, 1.002), cmap="autumn",
                        vmin=0, vmax=2)
        axes.contour(lines, lines, cut, [0.1, 0.5, 0.9], colors="black", linewidths=0.9)
        axes.plot(*np.mgrid[:SIDE, :SIDE].reshape(2, -1), ".", color="grey", markersize=2.5)
        axes.set(title=title, aspect="equal", xticks=[], yticks=[])
    figure.supxlabel("A cut through the middle, with the contours 0.1, 0.5 and 0.9. "
                     "Red is below 0, and orange above 1.", fontsize=11)
    figure.savefig(picture_path("droplet"), dpi=90)


if __name__ == "__main__":
    main()
