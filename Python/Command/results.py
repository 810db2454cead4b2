"""Writes the rasters, the contours and the surface."""

import argparse
import contextlib
import os
import pathlib
import shlex
from typing import Any, ContextManager
from xml.sax.saxutils import escape

from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkImageData
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter

import flags
import levels
import replacement
import terminal
import wording
from failure import Failure
from inputs import Inputs


def write_map(source: Any, path: pathlib.Path, **properties: Any) -> None:
    writer = simple.CreateWriter(str(path), source, **properties)
    with terminal.uninterrupted():
        terminal.report(terminal.run(writer, "Writing"), wording.vocabulary([]))


def shapefile_set_aside(raster: pathlib.Path, outputs: list[pathlib.Path]) -> ContextManager[None]:
    """a.asc and a.shp share a.prj, and a writer does not change the CRS of another file. If both
    are to be replaced, the earlier a.shp must therefore be out of the way while a.asc is written.
    """
    shapefile = raster.with_suffix(".shp")
    if raster.suffix != ".asc" or shapefile not in outputs or not shapefile.is_file():
        return contextlib.nullcontext()
    return replacement.set_aside(shapefile)


def crs_note(crs: str) -> str:
    return "" if crs else ", without a CRS. --crs gives it one"


def write_xml(data: vtkDataSet, path: pathlib.Path) -> None:
    # VTK's writer puts array names into the XML as they are.
    escaped = data.NewInstance()
    escaped.DeepCopy(data)
    arrays = escaped.GetPointData()
    for array in map(arrays.GetAbstractArray, range(arrays.GetNumberOfArrays())):
        array.SetName(escape(array.GetName() or "", {'"': "&quot;", "\n": "&#10;", "\t": "&#9;"}))
    writer = vtkXMLDataSetWriter()
    writer.SetInputData(escaped)
    writer.SetFileName(str(path))
    writer.SetDataModeToBinary()  # Debian 12's ParaView cannot read the default, appended, mode
    if not writer.Write():
        raise Failure(f"could not write {path.name}.")


def frozen(surface: Any) -> Any:
    """A source of the filter's output as it is now."""
    output, source = terminal.updated(surface), simple.TrivialProducer()
    copy = output.NewInstance()
    copy.ShallowCopy(output)
    source.GetClientSideObject().SetOutput(copy)
    return source


def compute_triangles(surface: Any, arguments: argparse.Namespace) -> None:
    """Only if a file needs them. Contours do, to follow the border in double precision."""
    if not any(path.suffix == ".vtp" or (path.suffix in flags.CONTOURS and not arguments.filled)
               for path in arguments.outputs):
        return
    # A grid's image has changed the Refinement, for which 0 is the filter's own choice.
    surface.OutputType = "Surface"
    surface.Refinement = int(dict(arguments.settings).get("Refinement", 0))
    terminal.update(surface)


def write_from_image(source: Any, image: vtkImageData, crs: str, contours: list[float],
                     outputs: list[pathlib.Path], filled: bool) -> None:
    for path in outputs:
        if path.suffix in flags.RASTERS:
            with shapefile_set_aside(path, outputs):
                write_map(source, path, CRS=crs)
            print("Wrote {}: {} x {} pixels of {:g} x {:g}{}.".format(
                path, *image.GetDimensions()[:2], *image.GetSpacing()[:2], crs_note(crs)))
    for path in outputs:
        if filled and path.suffix in flags.CONTOURS:
            write_map(source, path, CRS=crs, Levels=contours)
            print(f"Wrote {path}, with the bands below, between and above "
                  f"{levels.counted(contours)}{crs_note(crs)}.")


def write_contour_lines(source: Any, name: str, crs: str, contours: list[float],
                        outputs: list[pathlib.Path], filled: bool) -> None:
    for path in outputs:
        if path.suffix in flags.CONTOURS and not filled:
            lines = simple.Contour(Input=source, ContourBy=["POINTS", name],
                                   Isosurfaces=contours, ComputeScalars=1, ComputeNormals=0)
            write_map(lines, path, CRS=crs)
            print(f"Wrote {path}, with {levels.counted(contours)}{crs_note(crs)}.")


def say_how_to_open(path: pathlib.Path, what: str) -> None:
    plugin_folder = shlex.quote(os.path.dirname(os.environ["BOUNDED_SURFACES_PLUGIN_FILE"]))
    print(f"To open {what} in ParaView, with the filters under Filters > Bounded Surfaces:")
    print(f"    PV_PLUGIN_PATH={plugin_folder} paraview {shlex.quote(str(path.resolve()))}")


def write_from_triangles(surface: Any, inputs: Inputs, contours: list[float],
                         outputs: list[pathlib.Path], filled: bool) -> None:
    write_contour_lines(surface, inputs.name, inputs.crs, contours, outputs, filled)
    for path in outputs:
        if path.suffix != ".vtp":
            continue
        with replacement.draft_of(path) as draft:
            write_xml(terminal.updated(surface), draft)
        print(f"Wrote {path}, where z is {surface.HeightScale:g} times the value.")
        say_how_to_open(path, "the surface")
