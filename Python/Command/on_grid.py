"""Refines a .vti or .vtr file with Bounded Tricubic."""

import argparse
import pathlib
from typing import Any

from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkDataSet

import inputs
import interpolation
import levels
import picture_file
import picture_of_grid
import replacement
import results
import settings
import terminal
from failure import Failure


def open_grid(path: pathlib.Path) -> Any:
    if not path.is_file():
        raise Failure(f"{path} is not a file.")
    kind = "XMLImageDataReader" if path.suffix.lower() == ".vti" else "XMLRectilinearGridReader"
    with terminal.silenced():
        reader = getattr(simple, kind)(FileName=[str(path)])
    failed = terminal.run(reader, "Reading").error
    if failed or reader.GetDataInformation().GetNumberOfPoints() == 0:
        raise Failure(f"{path} has no grid that ParaView can read.")
    return reader


def choose_array(data: vtkDataSet, wanted: str) -> list[str]:
    """Where it is, and its name. Active scalars come first, and the points before the cells."""
    found: dict[str, str] = {}
    for place, arrays in (("POINTS", data.GetPointData()), ("CELLS", data.GetCellData())):
        numeric = map(arrays.GetArray, range(arrays.GetNumberOfArrays()))
        for array in [arrays.GetScalars(), *numeric]:
            if array and array.GetName() and not array.GetName().startswith("vtk"):
                found.setdefault(array.GetName(), place)
    if not found:
        raise Failure("the grid has no array of numbers.")
    name = wanted or next(iter(found))
    if name not in found:
        raise Failure(f'--array names "{name}", but the grid has {inputs.quoted(list(found))}.')
    others = [other for other in found if other != name and not wanted]
    print(f'Values from "{name}".'
          + (f" --array takes another: {inputs.quoted(others)}." if others else ""))
    return [found[name], name]


def run(arguments: argparse.Namespace) -> None:
    reader = open_grid(arguments.input)
    data = terminal.updated(reader)
    place, name = choose_array(data, arguments.array)
    given = inputs.Inputs(reader, data, name, "", {}, None)
    field = simple.BoundedTricubic(Input=reader, Scalars=[place, name])
    interpolation.set_bounds(field, arguments, given)
    settings.refuse_unknown([field], arguments.settings)
    settings.apply(field, arguments.settings)
    advice, result = terminal.update(field), terminal.updated(field)
    interpolation.print_report(result, advice)

    contours = levels.for_outputs(arguments, *result.GetPointData().GetArray(name).GetFiniteRange())
    drawing = picture_of_grid.draw(result, given, contours, arguments)
    wanted, picture_path = picture_file.paths(arguments)
    with replacement.all_or_none([*arguments.outputs, picture_path]):
        for path in arguments.outputs:
            with replacement.draft_of(path) as draft:
                results.write_xml(result, draft)
            print("Wrote {}, with {} x {} x {} points.".format(path, *result.GetDimensions()))
            results.say_how_to_open(path, "it")
        picture_file.save(drawing, picture_path, wanted)
