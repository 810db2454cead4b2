"""Colorado's rain without a bound, and with one: pvpython Examples/colorado.py [FOLDER]

Where there is no display, put Utilities/headless before that.
"""

from typing import Any

from paraview import simple

from common import ROOT, picture_path

HEIGHT_SCALE = 0.09
BLACK = [0, 0, 0]


def raised(source: Any, height: float) -> Any:
    """So that the surface does not hide it."""
    moved = simple.Transform(Input=source)
    moved.Transform.Translate = [0, 0, height]
    return moved


def area(source: Any) -> float:
    total = simple.IntegrateVariables(Input=source)
    total.UpdatePipeline()
    return total.CellData["Area"].GetRange()[0]


def negative_share(gauges: Any, **settings: Any) -> float:
    flat = simple.NonNegativeCloughTocher(Input=gauges, HeightScale=0, **settings)
    below = simple.Clip(Input=flat, ClipType="Scalar", Scalars=["POINTS", "value"], Value=-1e-12)
    return area(below) / area(flat)


def draw(gauges: Any, caption: str, **settings: Any) -> Any:
    view = simple.CreateRenderView(
        OrientationAxesVisibility=0, UseColorPaletteForBackground=0, Background=[1, 1, 1])
    surface = simple.NonNegativeCloughTocher(Input=gauges, HeightScale=HEIGHT_SCALE, **settings)
    colours = simple.GetColorTransferFunction(
        "value", RGBPoints=[0, 0.93, 0.91, 0.8, 2, 0.5, 0.8, 0.73, 6, 0.12, 0.5, 0.72,
                            14, 0.1, 0.15, 0.5],
        ColorSpace="Lab", AutomaticRescaleRangeMode="Never")
    simple.Show(surface, view, ColorArrayName=["POINTS", "value"], LookupTable=colours,
                Representation="Surface", Ambient=0.15)
    below = simple.Clip(Input=surface, ClipType="Scalar", Scalars=["POINTS", "value"], Value=-1e-12)
    red = simple.Show(raised(below, 0.003), view, DiffuseColor=[0.9, 0.1, 0.1])
    red.ColorArrayName = ["POINTS", ""]
    lifted = simple.WarpByScalar(Input=gauges, Scalars=["POINTS", "value"],
                                 ScaleFactor=HEIGHT_SCALE)
    dots = simple.Show(raised(lifted, 0.02), view, DiffuseColor=BLACK, PointSize=3)
    dots.ColorArrayName = ["POINTS", ""]
    simple.Show(simple.Text(Text=caption), view, Color=BLACK, FontSize=20,
                WindowLocation="Upper Center")
    simple.Render(view)
    view.CameraFocalPoint, view.CameraViewUp = [-105.25, 39, 0.1], [0, 0, 1]
    view.CameraPosition = [-105.25, 32, 8.5]
    return view


def main() -> None:
    gauges = simple.ScatteredPointsReader(FileName=str(ROOT / "Data/colorado_precipitation.csv"))
    share = negative_share(gauges, LowerBoundMode="None")
    layout = simple.CreateLayout()
    layout.SplitHorizontal(0, 0.5)
    layout.AssignView(1, draw(gauges, f"Without a bound: negative rain (red) on {share:.0%} of the "
                              "area", LowerBoundMode="None"))
    layout.AssignView(2, draw(gauges, "By default: smooth, and proven never below 0"))
    layout.SetSize(1400, 400)
    simple.SaveScreenshot(picture_path("colorado"), layout, SeparatorWidth=0)
    print(f"Without a bound, {share:.1%} of the area is negative.")


if __name__ == "__main__":
    main()
