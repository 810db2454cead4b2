"""The tables of volumes, of residuals and of the variogram."""

import argparse
import csv
import dataclasses
import pathlib
import re
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData, vtkStaticPointLocator

import replacement
import terminal
from failure import Failure
from inputs import Inputs

# The most zones whose volumes are also printed: about half a screen.
MAX_PRINTED_ZONES = 12
# In degrees, about a large country. A wider map with such coordinates is more likely in metres.
WIDEST_REGION = 45


@dataclasses.dataclass
class Table:
    path: pathlib.Path
    header: list[str]
    rows: list[Any]
    # Follows "Wrote FILE, with ".
    description: str


def as_cell(value: Any) -> Any:
    """A spreadsheet runs a cell such as =A1 as a formula, unless an apostrophe comes first."""
    return f"'{value}" if isinstance(value, str) and re.match(r"\s*[-=+@]", value) else value


def write(table: Table) -> None:
    with replacement.draft_of(table.path) as draft, \
            draft.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(map(as_cell, row) for row in [table.header, *table.rows])
    print(f"Wrote {table.path}, with {table.description}")


def header_and_rows(output: Any) -> tuple[list[str], list[Any]]:
    columns = [output.GetColumn(index) for index in range(output.GetNumberOfColumns())]
    return ([column.GetName() for column in columns],
            [[column.GetValue(row) for column in columns]
             for row in range(output.GetNumberOfRows())])


def may_be_in_degrees(image: vtkImageData) -> bool:
    """For a map without a CRS. The filter itself advises on one that names degrees."""
    west, east, south, north = image.GetBounds()[:4]
    return (not terminal.text_field(image, "CRS") and -180 <= west and east <= 360
            and -90 <= south and north <= 90 and max(east - west, north - south) <= WIDEST_REGION)


def volumes(surface: Any, path: pathlib.Path, image: vtkImageData, printed: list[str]) -> Table:
    surface.OutputType = "Volumes"
    advice = [each for each in terminal.update(surface, "Integrating") if each not in printed]
    header, rows = header_and_rows(terminal.updated(surface))
    lines = [f"the volumes above and below {surface.Level:g}."]
    for row in rows if len(rows) <= MAX_PRINTED_ZONES else []:
        lines.append("    {Zone}: area {Area:.6g}, mean {Mean:.6g}, volume above {VolumeAbove:.6g},"
                     " below {VolumeBelow:.6g}".format(**dict(zip(header, row))))
    if may_be_in_degrees(image):
        lines.append("advice: If the coordinates are longitude and latitude, these areas and "
                     "volumes are in square degrees. For metres, add --project-to Local.")
    if advice:
        lines.append(f"advice: {' '.join(advice)}")
    return Table(path, header, rows, "\n".join(lines))


def variogram(surface: Any, path: pathlib.Path) -> Table:
    surface.OutputType = "Variogram"
    header, rows = header_and_rows(terminal.updated(surface))
    subject = "the logarithms" if surface.Transform == "Log" else "the values"
    return Table(path, header, rows,
                 f"the variogram of {subject} and of the model at {len(rows)} distances.")


def measured_at(positions: Any, sites: Any) -> Any:
    """x, y and the mean value of the rows at the place that is nearest to each position."""
    places, place_of_row = np.unique(sites[:, :2], axis=0, return_inverse=True)
    means = np.bincount(place_of_row.ravel(), sites[:, 2]) / np.bincount(place_of_row.ravel())
    points, cloud, locator = vtkPoints(), vtkPolyData(), vtkStaticPointLocator()
    points.SetData(numpy_to_vtk(np.column_stack([places, np.zeros(len(places))]), deep=True))
    cloud.SetPoints(points)
    locator.SetDataSet(cloud)
    locator.BuildLocator()
    nearest = [locator.FindClosestPoint((x, y, 0)) for x, y in positions.tolist()]
    return np.column_stack([places, means])[nearest]


def residuals_of(sites: vtkPolyData, name: str) -> tuple[str, Any]:
    """The name of their array in a Sites output, and its values."""
    # Ours gives way to an array of its name.
    array = sites.GetPointData().GetArray("Residual" + "_" * (name == "Residual"))
    if not array or not np.isfinite(vtk_to_numpy(array)).any():
        raise Failure("no site can be predicted from the others, so there are no --residuals.")
    return array.GetName(), vtk_to_numpy(array)


def of_residuals(path: pathlib.Path, header: list[str], rows: Any, axes: int) -> Table:
    """Each row begins with so many coordinates, and ends with its residual."""
    rows = rows[np.argsort(-np.abs(rows[:, -1]), kind="stable")]
    place = ", ".join(f"{coordinate:.10g}" for coordinate in rows[0, :axes])
    return Table(path, header, rows.tolist(), f"the residuals of {len(rows)} sites. "
                 f"The largest is {rows[0, -1]:.4g}, at ({place}).")


def residuals(surface: Any, path: pathlib.Path, inputs: Inputs) -> Table:
    surface.OutputType = "Sites"
    output = terminal.updated(surface, "Cross-validating")
    title, errors = residuals_of(output, inputs.name)
    known = np.isfinite(errors)
    positions = vtk_to_numpy(output.GetPoints().GetData())[known, :2]
    rows = np.column_stack([measured_at(positions, inputs.sites()), errors[known]])
    return of_residuals(path, ["x", "y", inputs.name, title], rows, 2)


def compute(surface: Any, inputs: Inputs, image: vtkImageData, printed: list[str],
            arguments: argparse.Namespace) -> list[Table]:
    """`printed` is the advice that the user has had. The filter gets its OutputType back."""
    earlier, tables = surface.OutputType.GetData(), []
    if arguments.volumes:
        tables.append(volumes(surface, arguments.volumes, image, printed))
    if arguments.residuals:
        tables.append(residuals(surface, arguments.residuals, inputs))
    if arguments.variogram:
        tables.append(variogram(surface, arguments.variogram))
    surface.OutputType = earlier
    return tables
