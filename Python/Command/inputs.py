"""Opens the files: the data, and the lines and the covariate that go with them."""

import argparse
import dataclasses
import pathlib
import re
from typing import Any, Optional

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkPolyData

import flags
import settings
import terminal
import wording
from failure import Failure
from messages import Vocabulary

# In the order in which they are tried.
READERS = {"ScatteredPointsReader": "a table", "GriddedValuesReader": "a grid",
           "MapFeaturesReader": "map features"}


@dataclasses.dataclass
class Inputs:
    reader: Any
    data: vtkDataSet
    # The array to interpolate.
    name: str
    # WKT, or empty.
    crs: str
    # The reader of each flag of flags.LINE_INPUTS that is given.
    lines: dict[str, Any]
    covariate: Any

    def sites(self) -> Any:
        """x, y and the value of each row that has all three, or None for a grid."""
        values = self.data.GetPointData().GetArray(self.name)
        if not isinstance(self.data, vtkPolyData) or not values:
            return None
        rows = np.column_stack([vtk_to_numpy(self.data.GetPoints().GetData())[:, :2],
                                vtk_to_numpy(values)])
        return rows[np.isfinite(rows).all(axis=1)]

    def box(self) -> list[float]:
        """xmin, xmax, ymin and ymax of the outline, or else of the sites or the grid."""
        if "--outline" in self.lines:
            return list(terminal.updated(self.lines["--outline"]).GetBounds()[:4])
        if (sites := self.sites()) is None:
            return list(self.data.GetBounds()[:4])
        return [float(end(axis)) if len(sites) else 0.0
                for axis in sites.T[:2] for end in (np.min, np.max)]


def open_data(arguments: argparse.Namespace, kind: str, may_redirect: bool = True) -> Any:
    """Reads the file with the reader `kind`, or with the one that its error names."""
    reader = getattr(simple, kind)(FileName=str(arguments.input))
    given = {flag: name for flag, name in flags.READER_SETTINGS.items()
             if flags.value_of(arguments, flag) is not None}
    unfit = [flag for flag, name in given.items() if name not in reader.ListProperties()]
    for flag in given.keys() - unfit:
        setattr(reader, given[flag], flags.value_of(arguments, flag))
    settings.apply(reader, arguments.settings)
    notices = terminal.run(reader, "Reading")
    for kind_of_term, other, *_ in (term for error in notices.error for term in error):
        if may_redirect and kind_of_term == "filter" and other in READERS:
            return open_data(arguments, other, may_redirect=False)
    terminal.report(notices, terminal.vocabulary_of(reader))
    if unfit:
        raise Failure(
            f"{unfit[0]} does not apply to {arguments.input}, which is read as {READERS[kind]}.")
    return reader


def numeric_arrays(data: vtkDataSet) -> list[str]:
    arrays = data.GetPointData()
    return [arrays.GetArrayName(index) for index in range(arrays.GetNumberOfArrays())
            if arrays.GetArray(index)]


def quoted(names: list[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)


def likeliest_in_space(reader: Any, arguments: argparse.Namespace) -> str:
    """The reader's choice may be the column of z."""
    field = simple.BoundedKriging3D(
        Input=reader, ZColumn="None" if arguments.sphere else arguments.z or "Automatic")
    return str(field.Scalars[1] or "")


def choose_array(data: vtkDataSet, wanted: Optional[str], likeliest: str = "") -> str:
    arrays, names = data.GetPointData(), numeric_arrays(data)
    active = arrays.GetScalars()
    if active and active.GetName().endswith(" (unreadable)"):
        names.remove(active.GetName())
        if not wanted:
            raise Failure(
                "the attribute to map cannot be read. Mend it as the warning says"
                + (f", or choose one of {quoted(names)} with --array." if names else "."))
    if not wanted and not active:
        raise Failure(
            f"no column looks like a value. Choose one of {', '.join(names)} with --array."
            if names else "the table has no numeric column beside its two coordinates.")
    name = wanted or likeliest or active.GetName()
    others = [other for other in names if other != name]
    print(f'Values from "{name}".'
          + (f" --array takes another: {quoted(others)}." if others and not wanted else ""))
    return name


def companion_vocabulary(flag: str) -> Vocabulary:
    """The flags for reading belong to the data, so another file has none of them."""
    named = {"Layer": f"{flag} FILE:LAYER", "NameAttribute": "--zone-name"}
    return wording.vocabulary([], named if flag in flags.LINE_INPUTS else {})


def open_companion(kind: str, flag: str, path: pathlib.Path, **properties: str) -> Any:
    reader = getattr(simple, kind)(FileName=str(path), **properties)
    terminal.report(terminal.run(reader, "Reading"), companion_vocabulary(flag), f"{flag} ")
    return reader


def open_lines(flag: str, arguments: argparse.Namespace, crs: str) -> Any:
    """Brings the lines into the CRS of the map. Without their own, they are in that of --crs."""
    path, layer = flags.split_layer(flags.value_of(arguments, flag))
    name = arguments.zone_name if flag == "--zones" else None
    reader = open_companion("MapFeaturesReader", flag, path, Layer=layer, NameAttribute=name or "")
    if terminal.text_field(terminal.updated(reader), "CRS"):
        reader.ProjectTo = crs
    elif arguments.project_to:
        reader.CRS, reader.ProjectTo = arguments.crs or "EPSG:4326", crs
    # The file's warnings have been printed.
    terminal.report(terminal.Notices(terminal.run(reader, "Reading").error),
                    companion_vocabulary(flag), f"{flag} ")
    if terminal.updated(reader).GetNumberOfLines() == 0:
        raise Failure(f"{flag} {flags.value_of(arguments, flag)} has no lines or polygons.")
    return reader


def with_line_values(reader: Any, name: str, arguments: argparse.Namespace) -> Any:
    """The filter takes a break line's values from the array of the data's name, or else from z."""
    lines, wanted = vtkPolyData(), arguments.line_value
    lines.ShallowCopy(terminal.updated(reader))
    arrays = lines.GetPointData()
    names = numeric_arrays(lines)
    if wanted is None:
        if name not in names and "Elevation" not in names:
            terminal.write_error_stream(
                f'warning: --break-lines {arguments.break_lines} has neither heights nor an '
                f'attribute "{name}", so the surface is held at 0 along the lines.'
                + (f" --line-value takes another: {quoted(names)}.\n" if names else "\n"))
        return reader
    found = [each for each in names if each == wanted] or [
        each for each in names if each.lower() == wanted.lower()]
    if not found:
        raise Failure(f'--line-value names "{wanted}", but the attributes of '
                      f"{arguments.break_lines} that hold numbers are: {quoted(names) or 'none'}.")
    values = arrays.GetArray(found[0]).NewInstance()
    values.DeepCopy(arrays.GetArray(found[0]))
    values.SetName(name)
    arrays.AddArray(values)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(lines)
    return source


def print_zone_names(reader: Any) -> None:
    summary = terminal.text_field(terminal.updated(reader), "ReaderSummary")
    if named := re.search(r' Names from (".*?")\.', summary):
        print(f"Zones named by {named[1]}. --zone-name takes another attribute, and joins the "
              "polygons that have the same name.")


def read(arguments: argparse.Namespace) -> Inputs:
    is_grid = arguments.scheme == "sibson"
    reader = open_data(arguments, "GriddedValuesReader" if is_grid else "ScatteredPointsReader",
                       may_redirect=not is_grid)
    data = terminal.updated(reader)
    print(terminal.text_field(data, "ReaderSummary"))
    likeliest = likeliest_in_space(reader, arguments) if flags.space_flag(arguments) else ""
    name, crs = choose_array(data, arguments.array, likeliest), terminal.text_field(data, "CRS")
    lines = {flag: open_lines(flag, arguments, crs) for flag in flags.LINE_INPUTS
             if flags.value_of(arguments, flag)}
    if "--break-lines" in lines:
        lines["--break-lines"] = with_line_values(lines["--break-lines"], name, arguments)
    if "--zones" in lines and not arguments.zone_name:
        print_zone_names(lines["--zones"])
    covariate = arguments.covariate and open_companion(
        "GriddedValuesReader", "--covariate", arguments.covariate)
    return Inputs(reader, data, name, crs, lines, covariate)
