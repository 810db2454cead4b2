"""Writes the rasters, the contours, the surface and the volumes."""

import contextlib
import csv
import dataclasses
import os
import pathlib
import re
import shlex
import tempfile
from typing import Any, Iterator
from xml.sax.saxutils import escape

from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

import flags
import levels
import terminal
import wording
from failure import Failure
from inputs import Inputs

# The most zones whose volumes are also printed: about half a screen.
MAX_PRINTED_ZONES = 12
# In degrees, about a large country. A wider map with such coordinates is more likely in metres.
WIDEST_REGION = 45


@contextlib.contextmanager
def draft_of(path: pathlib.Path) -> Iterator[pathlib.Path]:
    """An earlier file is replaced only once the new one is whole."""
    with terminal.uninterrupted(), tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = pathlib.Path(folder, path.name)
        yield draft
        draft.replace(path)


def write_map(source: Any, path: pathlib.Path, **properties: Any) -> None:
    writer = simple.CreateWriter(str(path), source, **properties)
    with terminal.uninterrupted():
        terminal.report(terminal.run(writer, "Writing"), wording.vocabulary([]))


@contextlib.contextmanager
def shapefile_set_aside(raster: pathlib.Path, outputs: list[pathlib.Path]) -> Iterator[None]:
    """a.asc and a.shp share a.prj, and a writer does not change the CRS of another file. If both
    are to be replaced, the earlier a.shp must therefore be out of the way while a.asc is written.
    """
    shapefile = raster.with_suffix(".shp")
    if raster.suffix != ".asc" or shapefile not in outputs or not shapefile.is_file():
        yield
        return
    with terminal.uninterrupted(), tempfile.TemporaryDirectory(dir=raster.parent) as folder:
        aside = shapefile.replace(pathlib.Path(folder, shapefile.name))
        try:
            yield
        finally:
            aside.replace(shapefile)


def crs_note(crs: str) -> str:
    return "" if crs else ", without a CRS. --crs gives it one"


def write_surface(surface: vtkPolyData, path: pathlib.Path) -> None:
    # VTK's writer puts array names into the XML as they are.
    escaped = vtkPolyData()
    escaped.DeepCopy(surface)
    arrays = escaped.GetPointData()
    for array in map(arrays.GetArray, range(arrays.GetNumberOfArrays())):
        array.SetName(escape(array.GetName(), {'"': "&quot;", "\n": "&#10;", "\t": "&#9;"}))
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(escaped)
    writer.SetFileName(str(path))
    writer.SetDataModeToBinary()  # Debian 12's ParaView cannot read the default, appended, mode
    if not writer.Write():
        raise Failure(f"could not write {path.name}.")


def write_from_image(surface: Any, image: vtkImageData, crs: str, contours: list[float],
                     outputs: list[pathlib.Path], filled: bool) -> None:
    """The filter must still be set to give the image."""
    for path in outputs:
        if path.suffix in flags.RASTERS:
            with shapefile_set_aside(path, outputs):
                write_map(surface, path, CRS=crs)
            print("Wrote {}: {} x {} pixels of {:g} x {:g}{}.".format(
                path, *image.GetDimensions()[:2], *image.GetSpacing()[:2], crs_note(crs)))
    for path in outputs:
        if filled and path.suffix in flags.CONTOURS:
            write_map(surface, path, CRS=crs, Levels=contours)
            print(f"Wrote {path}, with the bands below, between and above "
                  f"{levels.counted(contours)}{crs_note(crs)}.")


def write_from_surface(surface: Any, inputs: Inputs, contours: list[float],
                       outputs: list[pathlib.Path], filled: bool, refinement: int) -> None:
    """Contours come from the triangles, which follow the border and keep double precision."""
    paths = [path for path in outputs
             if path.suffix == ".vtp" or (path.suffix in flags.CONTOURS and not filled)]
    if not paths:
        return
    surface.OutputType, surface.Refinement = "Surface", refinement
    result = terminal.updated(surface)
    for path in paths:
        if path.suffix in flags.CONTOURS:
            lines = simple.Contour(Input=surface, ContourBy=["POINTS", inputs.name],
                                   Isosurfaces=contours, ComputeScalars=1, ComputeNormals=0)
            write_map(lines, path, CRS=inputs.crs)
            print(f"Wrote {path}, with {levels.counted(contours)}{crs_note(inputs.crs)}.")
            continue
        with draft_of(path) as draft:
            write_surface(result, draft)
        plugin_folder = shlex.quote(os.path.dirname(os.environ["BOUNDED_SURFACES_PLUGIN_FILE"]))
        print(f"Wrote {path}, where z is {surface.HeightScale:g} times the value.")
        print("To open the surface in ParaView, with the filters under Filters > Bounded Surfaces:")
        print(f"    PV_PLUGIN_PATH={plugin_folder} paraview {shlex.quote(str(path.resolve()))}")


def as_spreadsheet_text(text: str) -> str:
    """A spreadsheet runs a cell such as =A1 as a formula, unless an apostrophe comes first."""
    return f"'{text}" if re.match(r"\s*[-=+@]", text) else text


def may_be_in_degrees(image: vtkImageData) -> bool:
    """For a map without a CRS. The filter itself advises on one that names degrees."""
    west, east, south, north = image.GetBounds()[:4]
    return (not terminal.text_field(image, "CRS") and -180 <= west and east <= 360
            and -90 <= south and north <= 90 and max(east - west, north - south) <= WIDEST_REGION)


@dataclasses.dataclass
class Volumes:
    rows: list[dict[str, Any]]
    level: float
    advice: list[str]


def compute_volumes(surface: Any, printed: list[str]) -> Volumes:
    """`printed` is the advice that the user has had. The filter gets its OutputType back."""
    earlier, surface.OutputType = surface.OutputType.GetData(), "Volumes"
    advice = [each for each in terminal.update(surface, "Integrating") if each not in printed]
    table = terminal.updated(surface)
    columns = [table.GetColumn(index) for index in range(table.GetNumberOfColumns())]
    rows = [{column.GetName(): column.GetValue(row) for column in columns}
            for row in range(table.GetNumberOfRows())]
    surface.OutputType = earlier
    terminal.updated(surface)
    return Volumes(rows, surface.Level, advice)


def write_volumes(volumes: Volumes, path: pathlib.Path, image: vtkImageData) -> None:
    rows = volumes.rows
    with draft_of(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(as_spreadsheet_text, rows[0]))
        writer.writerows([as_spreadsheet_text(cell) if isinstance(cell, str) else cell
                          for cell in row.values()] for row in rows)
    print(f"Wrote {path}, with the volumes above and below {volumes.level:g}.")
    for row in rows if len(rows) <= MAX_PRINTED_ZONES else []:
        print("    {Zone}: area {Area:.6g}, mean {Mean:.6g}, volume above {VolumeAbove:.6g}, "
              "below {VolumeBelow:.6g}".format(**row))
    if may_be_in_degrees(image):
        print("advice: If the coordinates are longitude and latitude, these areas and volumes are "
              "in square degrees. For metres, add --project-to Local.")
    if volumes.advice:
        print(f"advice: {' '.join(volumes.advice)}")
