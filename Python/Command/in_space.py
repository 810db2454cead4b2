"""The steps for --z, --onto and --sphere, which all use Bounded Kriging 3D."""

import argparse
import dataclasses
import math
import pathlib
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

import flags
import interpolation
import levels
import picture
import picture_file
import picture_in_space
import replacement
import results
import settings
import tables
import terminal
from failure import Failure
from inputs import Inputs

# In degrees. The whole globe then has 720 x 360 pixels.
GLOBE_CELL_SIZE = 0.5


def open_model(path: pathlib.Path) -> Any:
    if not path.is_file():
        raise Failure(f"--onto {path} is not a file.")
    try:
        with terminal.silenced():
            model = (simple.ScatteredPointsReader(FileName=str(path)) if path.suffix == ".csv"
                     else simple.OpenDataFile(str(path)))
    except RuntimeError:
        raise Failure(f"--onto {path} is not a kind of file that ParaView reads.") from None
    failed = terminal.run(model, "Reading").error
    if failed or model.GetDataInformation().GetNumberOfPoints() == 0:
        raise Failure(f"--onto {path} has no points that can be read.")
    return model if isinstance(terminal.updated(model), vtkDataSet) else simple.MergeBlocks(model)


def sites_in_space(given: Inputs, field: Any) -> Any:
    """x, y, z and the value of each row that has all four."""
    placed = terminal.updated(simple.SitesInSpace(
        Input=given.reader, Scalars=["POINTS", given.name], ZColumn=field.ZColumn))
    values = placed.GetPointData().GetArray(given.name)
    if not values:
        return np.empty((0, 4))
    rows = np.column_stack([vtk_to_numpy(placed.GetPoints().GetData()), vtk_to_numpy(values)])
    return rows[np.isfinite(rows).all(axis=1)]


def request_globe(field: Any, size: float) -> None:
    """Pixels whose edges, and not their centres, lie on the date line and the poles."""
    rows = round(180 / size)
    if not 2 <= rows < 2 ** 15:
        raise Failure(f"--cell-size {size:g} would give {2 * rows} x {rows} pixels.")
    half = 90 / rows
    field.Coordinates = "Longitude Latitude"
    field.ImageDimensions = [2 * rows, rows, 1]
    field.ImageBounds = [half - 180, 180 - half, half - 90, 90 - half, 0, 0]


def request_cubes(field: Any, sites: Any, size: float) -> None:
    """At the multiples of `size`, around the sites."""
    steps = sites[:, :3] / size
    first, last = np.floor(steps.min(axis=0)), np.ceil(steps.max(axis=0))
    counts = last - first + 1
    if counts.prod() >= 2 ** 31:
        raise Failure("--cell-size {:g} would give {:.0f} x {:.0f} x {:.0f} points.".format(
            size, *counts))
    field.ImageDimensions = [int(count) for count in counts]
    field.ImageBounds = (size * np.column_stack([first, last])).ravel().tolist()


def make_filter(arguments: argparse.Namespace, given: Inputs) -> Any:
    field = simple.BoundedKriging3D(Input=given.reader, Scalars=["POINTS", given.name],
                                    ZColumn=arguments.z or "Automatic")
    interpolation.set_bounds(field, arguments, given)
    for properties in interpolation.properties_of_flags(arguments, given).values():
        for name, value in properties.items():
            setattr(field, name, value)
    if arguments.sphere:
        request_globe(field, arguments.cell_size or GLOBE_CELL_SIZE)
    elif arguments.onto:
        field.Probe, field.OutputType = open_model(arguments.onto), "Probe"
    elif arguments.cell_size and len(sites := sites_in_space(given, field)):
        request_cubes(field, sites, arguments.cell_size)
    settings.refuse_unknown([field, given.reader], arguments.settings)
    settings.apply(field, arguments.settings)
    return field


def residuals(field: Any, path: pathlib.Path, name: str, on_globe: bool) -> tables.Table:
    field.OutputType = "Sites"
    output = terminal.updated(field, "Cross-validating")
    title, errors = tables.residuals_of(output, name)
    rows = np.column_stack([vtk_to_numpy(output.GetPoints().GetData())[:, :2 if on_globe else 3],
                            errors])[np.isfinite(errors)]
    return tables.of_residuals(path, [*("xy" if on_globe else "xyz"), title], rows,
                               rows.shape[1] - 1)


def as_on_the_map(given: Inputs) -> Inputs:
    """In degrees, and with the longitudes between -180 and 180."""
    data = vtkPolyData()
    data.DeepCopy(given.data)
    longitudes = vtk_to_numpy(data.GetPoints().GetData())[:, 0]
    longitudes[:] = (longitudes + 180) % 360 - 180
    return dataclasses.replace(given, data=data, crs=given.crs or 'GEOGCRS["WGS 84"]')


def converted(data: vtkDataSet, suffix: str) -> vtkDataSet:
    """Of the kind that such a file holds."""
    if suffix == ".vti" or isinstance(data, vtkPolyData) and suffix == ".vtp":
        return data
    convert = vtkGeometryFilter() if suffix == ".vtp" else vtkAppendFilter()
    convert.SetInputData(data)
    convert.Update()
    result: vtkDataSet = convert.GetOutput()
    result.GetFieldData().ShallowCopy(data.GetFieldData())
    return result


def write_data_sets(data: vtkDataSet, outputs: list[pathlib.Path]) -> None:
    for path in outputs:
        if path.suffix in (".vti", *flags.MODELS):
            with replacement.draft_of(path) as draft:
                results.write_xml(converted(data, path.suffix), draft)
            sizes = data.GetDimensions() if path.suffix == ".vti" else [data.GetNumberOfPoints()]
            print(f"Wrote {path}, with {' x '.join(map(str, sizes))} points.")
            results.say_how_to_open(path, "it")


def run(arguments: argparse.Namespace, given: Inputs) -> None:
    if not isinstance(given.data, vtkPolyData):
        raise Failure(f"{flags.space_flag(arguments)} needs a table of points, but "
                      f"{arguments.input} is read as a grid.")
    field = make_filter(arguments, given)
    advice = terminal.update(field)
    source = results.frozen(field)
    result = terminal.updated(source)
    interpolation.print_report(result, advice)

    low, high = result.GetPointData().GetArray(given.name).GetFiniteRange()
    if not math.isfinite(high - low) or low > high:
        raise Failure("no point of the result has a value.")
    contours = levels.for_outputs(arguments, low, high)
    if arguments.sphere:
        drawing = picture.draw(result, as_on_the_map(given), contours, "Kriging on the globe",
                               arguments)
    else:
        drawing = picture_in_space.draw(result, sites_in_space(given, field), given, contours,
                                        arguments)
    figures = [residuals(field, arguments.residuals, given.name, bool(arguments.sphere))
               ] if arguments.residuals else []

    outputs, crs = arguments.outputs, terminal.text_field(result, "CRS")
    wanted, picture_path = picture_file.paths(arguments)
    with replacement.all_or_none([*outputs, *(table.path for table in figures), picture_path]):
        write_data_sets(result, outputs)
        results.write_from_image(source, result, crs, contours, outputs, arguments.filled)
        results.write_contour_lines(source, given.name, crs, contours, outputs, arguments.filled)
        for table in figures:
            tables.write(table)
        picture_file.save(drawing, picture_path, wanted)
