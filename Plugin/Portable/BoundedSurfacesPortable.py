"""The filters of BoundedSurfaces for any ParaView. Load this file in the Plugin Manager.

It only carries arrays between VTK and the library in package/, which does all the work.
"""

from __future__ import annotations

import contextlib
import importlib.util
import json
import pathlib
import re
import sys
from typing import Any
from xml.etree import ElementTree

import numpy as np
from paraview.modules.vtkRemotingCore import vtkPVPluginTracker
from paraview.util.vtkAlgorithm import VTKPythonAlgorithmBase, smproperty, smproxy
from vtkmodules import vtkCommonCore as core, vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkFiltersGeneral import vtkImageDataToPointSet, vtkRectilinearGridToPointSet

PACKAGE = pathlib.Path(__file__).resolve().with_name("package")
PORTS = ("Input", "Probe", "Boundary", "Faults", "BreakLines")
# By the numbers that the panels give to SetInputArrayToProcess.
ARRAYS = {0: "Scalars", 2: "LowerArray", 3: "UpperArray", 4: "NoiseArray"}
# A larger grid may have been refused for its size. The update then fails, and nothing else runs.
MOST_BLANK_POINTS = 2e7


def _load(module: str) -> Any:
    """By its path, since another version of the package may be installed."""
    spec: Any = importlib.util.spec_from_file_location(__name__ + module, PACKAGE / f"{module}.py")
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
    return sys.modules[spec.name]


library, messages = _load("_library"), _load("_messages")


def points_of(data: Any, name: str) -> dict[str, Any]:
    if not data.IsA("vtkPointSet"):
        spell = vtkImageDataToPointSet() if data.IsA("vtkImageData") else \
            vtkRectilinearGridToPointSet()
        spell.SetInputData(data)
        spell.Update()
        data = spell.GetOutput()
    points = vtk_to_numpy(data.GetPoints().GetData()) if data.GetPoints() else np.empty((0, 3))
    return {name: points, f"{name}AreSingle": points.dtype == np.float32}


def segments_of(data: Any, name: str) -> list[int]:
    """Two points for each piece of a line, and for each edge of a polygon."""
    lines, edges = [], []
    for cell in map(data.GetCell, range(data.GetNumberOfCells())):
        if cell.GetCellDimension() == 1:
            ids = [cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]
            lines += np.repeat(ids, 2)[1:-1].tolist()
        elif cell.GetCellDimension() == 2:
            edges += [cell.GetEdge(k).GetPointId(end)
                      for k in range(cell.GetNumberOfEdges()) for end in (0, 1)]
    if data.GetNumberOfPoints() > 0 and not lines + edges:
        raise ValueError(f"The {name} input has points, but no lines or polygons.")
    return lines if name == "Boundary" and lines else lines + edges


def point_array(data: Any, name: str, role: str) -> Any:
    """The array, with NaN at hidden points."""
    array = data.GetPointData().GetArray(name)
    if not array or array.GetNumberOfComponents() != 1:
        arrays = data.GetPointData()
        names = map(arrays.GetArrayName, range(arrays.GetNumberOfArrays()))
        raise ValueError(f"{role} needs a numeric array with one component, and '{name}' is "
                         f"none. The arrays beside the values are {list(names)}.")
    numbers, ghosts = vtk_to_numpy(array), data.GetPointGhostArray()
    if ghosts:
        numbers = np.where(vtk_to_numpy(ghosts) & model.vtkDataSetAttributes.HIDDENPOINT, np.nan,
                           numbers)
    return library.Named(name, numbers)


def scalar_names(arrays: Any) -> list[str]:
    """The active scalars, and then the arrays of one component that are not VTK's own."""
    return [each.GetName() for each in
            [arrays.GetScalars(), *map(arrays.GetArray, range(arrays.GetNumberOfArrays()))]
            if each and each.GetNumberOfComponents() == 1
            and (each.GetName() or "vtk")[:3] != "vtk"]


def vertical_column(data: Any, scalars: str | None) -> str:
    """What ZColumn Automatic stands for. Of several likely arrays, the user must choose."""
    if points_of(data, "Points")["Points"][:, 2].any():
        return "None"
    names = [name for name in scalar_names(data.GetPointData()) if name != scalars]
    roles = {name: role for name, role in zip(names, library.column_roles(names)) if role in "zd"}
    if len(roles) > 1:
        raise ValueError(f"Any of {list(roles)} may hold z. Set ZColumn to the one that does.")
    for name, role in roles.items():
        # Depths that are written as negative numbers already count downwards.
        return "-" * (role == "d" and any(point_array(data, name, "").numbers > 0)) + name
    return "None"


def lifted(data: Any, column: str, scalars: str | None) -> tuple[Any, dict[str, str]]:
    """The sites with the z that ZColumn chooses, and a remark on that for the Summary."""
    column = vertical_column(data, scalars) if column in ("", "Automatic") else column
    if column == "None":
        return data, {}
    downwards = column.startswith("-")
    name, heights = point_array(data, column[downwards:], "ZColumn")
    sites = points_at([*points_of(data, "Points")["Points"].T[:2],
                       -1.0 * heights if downwards else heights])
    sites.GetPointData().ShallowCopy(data.GetPointData())
    if name != scalars:
        sites.GetPointData().RemoveArray(name)
    return sites, {"Remark": f"with z from '{name}'" + ", counted downwards" * downwards}


def points_at(coordinates: list[Any]) -> Any:
    sites = model.vtkPolyData()
    sites.SetPoints(core.vtkPoints())
    sites.GetPoints().SetData(numpy_to_vtk(np.column_stack(coordinates).astype(float), deep=True))
    return sites


def sites_of_table(table: Any, x: str, y: str) -> Any:
    """The coordinates are the columns named, else those whose names say so, else the first two."""
    columns = {each.GetName(): each for each in map(table.GetRowData().GetArray,
                                                    range(table.GetNumberOfColumns()))
               if each and each.GetName() and each.GetNumberOfComponents() == 1}
    roles = dict(zip(columns, re.sub("[zd]", "v", library.column_roles(list(columns)))))
    axes = [x, y]
    for k, letter in enumerate("xy"):
        if axes[k] in ("", "Automatic"):
            axes[k] = next((name for role in (letter, "v") for name in roles
                            if roles[name] == role and name not in axes), "")
        if axes[k] not in columns:
            raise ValueError(f"Set {letter.upper()}Column to a numeric column: {list(columns)}.")
    sites = points_at([*(vtk_to_numpy(columns[name]) for name in axes),
                       np.zeros(table.GetNumberOfRows())])
    # The first array is the default one.
    for name in sorted(roles, key=lambda each: roles[each] != "v"):
        if name not in axes:
            sites.GetPointData().AddArray(columns[name])
    return sites


def sites_of_cells(data: Any) -> Any:
    centres = vtkCellCenters()
    centres.SetInputData(data)
    centres.Update()
    if ghosts := centres.GetOutput().GetPointGhostArray():
        flags = vtk_to_numpy(data.GetCellGhostArray())
        if len(flags) == ghosts.GetNumberOfValues():
            hidden = np.where(flags, model.vtkDataSetAttributes.HIDDENPOINT, 0).astype(np.uint8)
            centres.GetOutput().GetPointData().RemoveArray(ghosts.GetName())
            add_array(centres.GetOutput().GetPointData(), "vtkGhostType", hidden)
    return centres.GetOutput()


def lines_of_grid(grid: Any) -> dict[str, Any]:
    if grid.IsA("vtkImageData") and grid.GetDirectionMatrix().IsIdentity():
        x, y, z = (origin + spacing * np.arange(first, last + 1) for origin, spacing, first, last in
                   zip(grid.GetOrigin(), grid.GetSpacing(), grid.GetExtent()[::2],
                       grid.GetExtent()[1::2]))
    elif grid.IsA("vtkRectilinearGrid"):
        x, y, z = (vtk_to_numpy(getattr(grid, f"Get{axis}Coordinates")()) for axis in "XYZ")
    else:
        z = ()
    if len(z) != 1 or grid.HasAnyBlankCells():
        raise ValueError("The portable plugin takes only grids that are one layer in z, not "
                         "turned, and without hidden cells. From a volume, take such a layer with "
                         "Extract Subset. Any other grid needs the full plugin.")
    return {"X": x, "Y": y, "Z": z}


def lines_along_axes(grid: Any) -> list[Any]:
    """An image's are before it is turned and moved to its origin."""
    if grid.IsA("vtkImageData"):
        return [spacing * np.arange(first, last + 1) for spacing, (first, last) in
                zip(grid.GetSpacing(), np.reshape(grid.GetExtent(), (3, 2)))]
    return [vtk_to_numpy(getattr(grid, f"Get{axis}Coordinates")()).astype(float) for axis in "XYZ"]


def set_lines(grid: Any, lines: list[Any]) -> None:
    for axis, each in zip("XYZ", lines):
        getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(each, deep=True))


def place_of(grid: Any) -> tuple[Any, Any]:
    """The origin and the direction matrix."""
    if not grid.IsA("vtkImageData"):
        return np.zeros(3), np.eye(3)
    return np.array(grid.GetOrigin()), np.reshape(grid.GetDirectionMatrix().GetData(), (3, 3))


def add_array(arrays: Any, name: str, numbers: Any, kind: int | None = None) -> None:
    """An array that has this name already is kept, as <name>_Reference."""
    if arrays.HasArray(name):
        kept = arrays.GetAbstractArray(name).NewInstance()
        kept.DeepCopy(arrays.GetAbstractArray(name))
        kept.SetName(f"{name}_Reference")
        while arrays.HasArray(kept.GetName()):
            kept.SetName(f"{kept.GetName()}_Reference")
        arrays.AddArray(kept)
    array = numpy_to_vtk(numbers, deep=True, array_type=kind)
    array.SetName(name)
    arrays.AddArray(array)


def write_points(output: Any, found: dict[str, Any], name: str, probe: Any) -> None:
    numbers = {key: result.numbers for key, result in found.items()}
    arrays = output.GetPointData()
    if "Triangles" in found:
        output.SetPoints(core.vtkPoints())
        output.GetPoints().SetData(numpy_to_vtk(numbers["Points"], deep=True))
        output.SetPolys(model.vtkCellArray())
        output.GetPolys().SetData(3, numpy_to_vtkIdTypeArray(numbers["Triangles"].ravel(), True))
    elif "Origin" in found:
        output.SetDimensions([*numbers["Dimensions"][0].astype(int), 1][:3])
        output.SetOrigin(numbers["Origin"][0])
        output.SetSpacing(numbers["Spacing"][0])
        if "Direction" in found:
            output.SetDirectionMatrix(numbers["Direction"][0])
    else:
        output.ShallowCopy(probe)
    add_array(arrays, name, numbers["Values"])
    for suffix in ("Gradient", "LowerBound", "UpperBound", "StandardError", "LogStandardError",
                   "ReadingError", "LogReadingError", "Exceedance"):
        if suffix in found:
            add_array(arrays, f"{name}_{suffix}", numbers[suffix])
    own = "Normals" if "Normals" in found else "vtkValidPointMask"
    own += "_" if own == name else ""
    if "Normals" in found:
        add_array(arrays, own, numbers["Normals"])
        arrays.SetActiveNormals(own)
    else:
        add_array(arrays, own, (~np.isnan(numbers["Values"])).astype(np.int8), core.VTK_CHAR)
    arrays.SetActiveScalars(name)


def blank(output: Any, extent: Any, given: Any, probe: Any) -> bool:
    """After a refusal. The next filter reads a grid's announced extent, so it gets that as NaN."""
    counts = np.diff(extent)[::2] + 1.0
    if counts.prod() > MOST_BLANK_POINTS:
        return False
    if probe and probe.IsA(output.GetClassName()) and probe.GetExtent() == extent:
        output.CopyStructure(probe)
    else:
        output.SetExtent(extent)
        if output.IsA("vtkRectilinearGrid"):
            set_lines(output, [np.arange(count) for count in counts])
        elif given.IsA("vtkDataSet") and given.GetNumberOfPoints() > 0:
            sizes = np.diff(given.GetBounds())[::2]
            output.SetOrigin(given.GetBounds()[::2])
            output.SetSpacing(np.where(sizes > 0, sizes, 1) / np.maximum(counts - 1, 1))
    add_array(output.GetPointData(), "Refused", np.full(output.GetNumberOfPoints(), np.nan))
    output.GetPointData().SetActiveScalars("Refused")
    return True


def hide_holes(grid: Any, missing: Any, blank_cells: Any = False) -> None:
    """Blanks points and the cells around them: a volume rendering would show NaN as a high."""
    cells, kinds = missing.reshape(grid.GetDimensions()[::-1]), model.vtkDataSetAttributes
    for axis in np.flatnonzero(np.greater(cells.shape, 1)):
        cells = np.delete(cells, 0, axis) | np.delete(cells, -1, axis)
    for arrays, hidden, flag in ((grid.GetPointData(), missing, kinds.HIDDENPOINT),
                                 (grid.GetCellData(), cells | blank_cells, kinds.HIDDENCELL)):
        add_array(arrays, "vtkGhostType", hidden.ravel() * np.uint8(flag))


def add_text(fields: Any, name: str, text: str) -> None:
    words = core.vtkStringArray()
    words.SetName(name)
    words.InsertNextValue(text)
    fields.AddArray(words)


def write_report(output: Any, report: list[Any], given: Any) -> None:
    """The input's field data are passed on, less an earlier report."""
    fields = model.vtkFieldData()
    for name, text, numbers in report:
        if numbers.size > 0:
            add_array(fields, name, numbers,
                      {"Flag": core.VTK_INT, "Count": core.VTK_ID_TYPE}.get(text))
        elif name != "Messages":
            add_text(fields, name, text)
    for array in map(given.GetAbstractArray, range(given.GetNumberOfArrays())):
        if array.GetName() == "CRS" or not (given.HasArray("BoundsVerified")
                                            or fields.HasArray(array.GetName() or "")):
            fields.AddArray(array)
    output.SetFieldData(fields)


class Filter(VTKPythonAlgorithmBase):
    panels: Any

    def __init__(self) -> None:
        super().__init__(nInputPorts=len(PORTS), outputType="vtkDataSet")
        self.settings: dict[str, Any] = {"Filter": type(self).__name__, "OutputType": "Surface"}
        self.on_grid = self.settings["Filter"] == "DiagonalMonotoneSibson"
        self.in_space = self.settings["Filter"] == "BoundedKriging3D"

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        info.Set(self.INPUT_IS_OPTIONAL(), int(port > 0))
        info.Set(self.INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject")
        return 1

    def RequestDataObject(self, _request: Any, inputs: Any, outputs: Any) -> int:
        kind, probe = self.settings["OutputType"], model.vtkDataSet.GetData(inputs[1])
        wanted = probe.NewInstance() if kind == "Probe" and probe else \
            model.vtkImageData() if kind == "Image" else model.vtkPolyData()
        if type(model.vtkDataObject.GetData(outputs)) is not type(wanted):
            outputs.GetInformationObject(0).Set(model.vtkDataObject.DATA_OBJECT(), wanted)
        return 1

    def RequestInformation(self, _request: Any, inputs: Any, outputs: Any) -> int:
        kind, info = self.settings["OutputType"], outputs.GetInformationObject(0)
        source = inputs[int(kind == "Probe")].GetInformationObject(0)
        extent = source.Get(Pipeline.WHOLE_EXTENT()) if source and kind != "Surface" else None
        if kind == "Image" and self.on_grid and extent:
            cells = [extent[1] - extent[0], extent[3] - extent[2]]
            steps = self.settings["Refinement"] or library.image_refinement(*np.add(cells, 1))
            extent = (0, min(cells[0] * steps, 2**30), 0, min(cells[1] * steps, 2**30), 0, 0)
        elif kind == "Image" and not self.on_grid:
            columns, rows, layers = np.maximum(self.image_dimensions(), 1)
            extent = (0, columns - 1, 0, rows - 1, 0, layers - 1)
        for key in (Pipeline.WHOLE_EXTENT(), model.vtkDataObject.ORIGIN(),
                    model.vtkDataObject.SPACING()):
            info.Remove(key)
        if extent:
            info.Set(Pipeline.WHOLE_EXTENT(), extent, 6)
        return 1

    def image_dimensions(self) -> list[int]:
        """In space they depend on the sites, which may be flat, so the input is updated early."""
        if self.in_space and (connection := self.GetInputConnection(0, 0)):
            connection.GetProducer().Update(connection.GetIndex())
            with contextlib.suppress(ValueError):  # RequestData meets it again, and reports it.
                return list(library.image_dimensions(
                    self.arguments({"Input": self.GetInputDataObject(0, 0)})))
        return [*self.settings["ImageDimensions"], 1][:3]

    def RequestUpdateExtent(self, _request: Any, inputs: Any, _outputs: Any) -> int:
        for info in (port.GetInformationObject(0) for port in inputs):
            if info and info.Has(Pipeline.WHOLE_EXTENT()):
                info.Set(Pipeline.UPDATE_EXTENT(), info.Get(Pipeline.WHOLE_EXTENT()), 6)
        return 1

    def RequestData(self, _request: Any, inputs: Any, outputs: Any) -> int:
        data = dict(zip(PORTS, map(model.vtkDataObject.GetData, inputs)))
        output = model.vtkDataSet.GetData(outputs)
        output.Initialize()
        extent = outputs.GetInformationObject(0).Get(Pipeline.WHOLE_EXTENT())
        try:
            if Pipeline.GetUpdateNumberOfPieces(outputs.GetInformationObject(0)) > 1:
                raise ValueError("The portable plugin runs on one process. Use the full plugin.")
            arguments = self.arguments(data)
            found = library.Fit(arguments, self.UpdateProgress).sample({**arguments, "Report": 1})
            if extent and self.in_space and len(found["Values"].numbers) != \
                    (np.diff(extent)[::2] + 1).prod():
                raise ValueError("The sites are flat at some time steps and not at others. Use "
                                 "the full plugin.")
        except ValueError as error:
            self.tell("Error", [getattr(error, "terms", [["words", str(error)]])])
            return int(not extent or blank(output, extent, data["Input"], data["Probe"]))
        name = arguments["Values"].label if "Values" in arguments else "Elevation"
        self.write(output, found, name, data)
        report = list(found.values())[list(found).index("Summary"):]
        write_report(output, report, data["Input"].GetFieldData())
        if self.settings.get("Coordinates") == "Longitude Latitude" and \
                not output.GetFieldData().HasArray("CRS"):
            add_text(output.GetFieldData(), "CRS", "EPSG:4326")
        self.tell("Warning", json.loads(found["Messages"].text)[1:])
        return 1

    def write(self, output: Any, found: dict[str, Any], name: str, data: dict[str, Any]) -> None:
        write_points(output, found, name, data["Probe"])
        if self.settings["OutputType"] == "Image" and self.settings.get("MaxDistance", 0) > 0:
            hide_holes(output, np.isnan(found["Values"].numbers))

    def words_for(self, term: Any) -> str | None:
        """A remedy may need a property or a choice that only the full plugin has."""
        if term.kind == "filter":
            return term.phrase()
        panel = self.panels.find(f"*[@name='{term.subject}']")
        choices = [] if panel is None else [entry.get("text") for entry in panel.iter("Entry")]
        lacking = panel is None or (term.value and choices and term.value not in choices)
        return None if lacking else term.phrase()

    def tell(self, kind: str, said: list[Any]) -> None:
        if text := " ".join(messages.worded(each, self.words_for) for each in said):
            getattr(core.vtkOutputWindow.GetInstance(), f"Display{kind}Text")(
                f"{kind.upper()}: {self.settings['Filter']}: {text}\n")

    def chosen_arrays(self, sites: Any, scalars: str | None) -> dict[str, Any]:
        infos = {role: self.GetInputArrayInformation(index) for index, role in ARRAYS.items()}
        names = {role: info.Get(model.vtkDataObject.FIELD_NAME()) for role, info in infos.items()}
        names["Scalars"] = scalars or next(iter(scalar_names(sites.GetPointData())), None)
        used = {"Scalars": not self.settings.get("UseElevation"),
                "LowerArray": self.settings["LowerBoundMode"] == "Array",
                "UpperArray": self.settings["UpperBoundMode"] == "Array",
                "NoiseArray": self.settings.get("Noise") == "Array"}
        return {"Values" if role == "Scalars" else role: point_array(sites, name, role)
                for role, name in names.items() if used[role] and name and name != "None"}

    def read_sites(self, given: Any) -> dict[str, Any]:
        choice = self.GetInputArrayInformation(0)
        name = choice.Get(model.vtkDataObject.FIELD_NAME())
        if given.IsA("vtkTable"):
            sites = sites_of_table(given, self.settings["XColumn"], self.settings["YColumn"])
            # ParaView's list starts at the first column in the alphabet, which may be a coordinate.
            if name and given.GetColumnByName(name) and not sites.GetPointData().GetArray(name):
                name = None
        elif choice.Get(model.vtkDataObject.FIELD_ASSOCIATION()) == model.vtkDataObject.CELL \
                and name and not self.on_grid and not self.settings.get("UseElevation"):
            sites, corners = sites_of_cells(given), points_of(given, "CellCorners")
            return {**self.chosen_arrays(sites, name), **points_of(sites, "Points"), **corners}
        else:
            sites = given
        remark: dict[str, str] = {}
        if self.in_space and self.settings["Coordinates"] == "Cartesian":
            sites, remark = lifted(sites, self.settings["ZColumn"], name)
        return {**self.chosen_arrays(sites, name), **remark,
                **(lines_of_grid(sites) if self.on_grid else points_of(sites, "Points"))}

    def arguments(self, data: dict[str, Any]) -> dict[str, Any]:
        for port, each in data.items():
            if each and not each.IsA("vtkDataSet") and not (
                    port == "Input" and each.IsA("vtkTable") and not self.on_grid):
                remedy = "Table To Points" if each.IsA("vtkTable") else "Merge Blocks"
                raise ValueError(f"The {port} is not one data set. Apply {remedy} to it first.")
        probe = data.get("Probe")
        arguments = {**self.settings, **self.read_sites(data["Input"])}
        name = arguments["Values"].label if "Values" in arguments else "Elevation"
        if self.settings["OutputType"] == "Probe":
            if not probe:
                raise ValueError("OutputType is Probe, but no Probe input is connected.")
            arguments.update(points_of(probe, "ProbePoints"))
            reference = probe.GetPointData().GetArray(name)
            if reference and reference.GetNumberOfComponents() == 1:
                arguments["Reference"] = point_array(probe, name, "Probe")
        for port in filter(data.get, PORTS[2:]):
            ids = segments_of(data[port], port)
            arguments[port] = points_of(data[port], port)[port][ids]
            if port == "BreakLines" and data[port].GetPointData().HasArray(name):
                arguments["BreakValues"] = point_array(data[port], name, port).numbers[ids]
        return arguments


class Tricubic(Filter):
    """Its Grid is of the input's kind, and a cell array's nodes are the cells' centres."""

    def is_on_cells(self) -> bool:
        chosen = self.GetInputArrayInformation(0).Get(model.vtkDataObject.FIELD_ASSOCIATION())
        return bool(chosen == model.vtkDataObject.CELL)

    def refined(self, extent: Any) -> tuple[Any, list[int]]:
        """The segments for each cell along each axis, and the Grid's extent."""
        ends = np.reshape(extent, (3, 2)).astype(int)
        ends[:, 1] -= self.is_on_cells() & (ends[:, 1] > ends[:, 0])
        counts = ends[:, 1] - ends[:, 0] + 1
        steps = np.where(counts > 1,
                         self.settings["Refinement"] or library.table_refinement(*counts), 1)
        return steps, np.clip(ends * steps[:, None], -2**29, 2**29).ravel().tolist()

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        if self.settings["OutputType"] == "Probe":
            return super().RequestDataObject(request, inputs, outputs)
        kind = model.vtkRectilinearGrid if model.vtkRectilinearGrid.GetData(inputs[0]) else \
            model.vtkImageData
        if type(model.vtkDataObject.GetData(outputs)) is not kind:
            outputs.GetInformationObject(0).Set(model.vtkDataObject.DATA_OBJECT(), kind())
        return 1

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        super().RequestInformation(request, inputs, outputs)
        info = outputs.GetInformationObject(0)
        if self.settings["OutputType"] != "Probe":
            extent = info.Get(Pipeline.WHOLE_EXTENT()) or (0,) * 6
            info.Set(Pipeline.WHOLE_EXTENT(), self.refined(extent)[1], 6)
        return 1

    def lines_of_nodes(self, grid: Any) -> list[Any]:
        return [each[:-1] / 2 + each[1:] / 2 if self.is_on_cells() and len(each) > 1 else each
                for each in lines_along_axes(grid)]

    def read_sites(self, given: Any) -> dict[str, Any]:
        if given.GetExtentType() != model.VTK_3D_EXTENT or given.IsA("vtkStructuredGrid"):
            raise ValueError("The input is not an image or a rectilinear grid.")
        name = self.GetInputArrayInformation(0).Get(model.vtkDataObject.FIELD_NAME())
        found = self.chosen_arrays(sites_of_cells(given) if self.is_on_cells() else given, name)
        kind = found["Values"].numbers.dtype if found else np.dtype(float)
        axes = [library.Named(*each) for each in zip("XYZ", self.lines_of_nodes(given))]
        return {**found, "Axis": [axis for axis in axes if len(axis.numbers) > 1],
                "ValuesAreSingle": kind == np.float32 or kind.itemsize <= 2}

    def duals(self, grid: Any) -> Any:
        """A row for each of the library's axes: the gradient of its coordinate."""
        return np.linalg.inv(place_of(grid)[1])[
            [len(each) > 1 for each in self.lines_of_nodes(grid)]]

    def arguments(self, data: dict[str, Any]) -> dict[str, Any]:
        arguments, grid = super().arguments(data), data["Input"]
        if "ProbePoints" in arguments:
            points = arguments["ProbePoints"] - place_of(grid)[0]
            # Moving to the origin hides from the library how coarsely the points are rounded.
            slack = 4 * np.finfo(arguments["ProbePoints"].dtype).eps * np.abs(
                arguments["ProbePoints"]) @ np.abs(self.duals(grid).T)
            points = points @ self.duals(grid).T
            lines = [axis.numbers for axis in arguments["Axis"]]
            inside = np.clip(points, [*map(np.min, lines)], [*map(np.max, lines)])
            arguments["ProbePoints"] = np.where(np.abs(inside - points) <= slack, inside, points)
        self.kind = np.float32 if arguments["ValuesAreSingle"] else np.float64
        return arguments

    def write(self, output: Any, found: dict[str, Any], name: str, data: dict[str, Any]) -> None:
        grid, shape = data["Input"], data["Probe"]
        if self.settings["OutputType"] != "Probe":
            (steps, extent), lines = self.refined(grid.GetExtent()), self.lines_of_nodes(grid)
            shape = output.NewInstance()
            shape.SetExtent(extent)
            if shape.IsA("vtkImageData"):
                origin, turn = place_of(grid)
                shifts = [nodes[0] - corners[0]
                          for nodes, corners in zip(lines, lines_along_axes(grid))]
                shape.SetOrigin(origin + turn @ shifts)
                shape.SetSpacing(grid.GetSpacing() / steps)
                shape.SetDirectionMatrix(turn.ravel())
            else:
                set_lines(shape, [np.interp(np.arange((len(each) - 1) * step + 1) / step,
                                            np.arange(len(each)), each)
                                  for each, step in zip(lines, steps)])
        numbers = {"Values": found["Values"].numbers}
        if "Gradient" in found:
            numbers["Gradient"] = found["Gradient"].numbers @ self.duals(grid)
        write_points(output, {key: found[key]._replace(numbers=each.astype(self.kind))
                              for key, each in numbers.items()}, name, shape)
        if shape is not data["Probe"] and not found["SkippedSites"].numbers.any():
            output.GetPointData().RemoveArray(
                "vtkValidPointMask" + "_" * (name == "vtkValidPointMask"))
        if shape is not data["Probe"]:
            missing, ghosts = np.isnan(numbers["Values"]), grid.GetCellGhostArray()
            kinds = model.vtkDataSetAttributes
            coarse = np.zeros(1, bool) if self.is_on_cells() or not ghosts else \
                vtk_to_numpy(ghosts) & (kinds.HIDDENCELL | kinds.REFINEDCELL) > 0
            if coarse.any():
                coarse = coarse.reshape(np.maximum(np.subtract(grid.GetDimensions()[::-1], 1), 1))
                hide_holes(output, missing, np.kron(coarse, np.ones(steps[::-1], bool)))
            elif missing.any():
                hide_holes(output, missing)


def setter(panel: Any) -> Any:
    """The method that ParaView calls for a property."""
    name = panel.get("name")
    choices = {int(entry.get("value")): entry.get("text") for entry in panel.iter("Entry")}

    def assign(self: Filter, *given: Any) -> None:
        if name in PORTS:
            self.SetInputConnection(PORTS.index(name), given[0] if given and given[0] else None)
            return
        value = given[0] if len(given) == 1 else given
        # A state of the full plugin may hold a choice that is not here. The library refuses it.
        self.settings[name] = choices.get(value, str(value)) if choices else value
        self.Modified()

    return assign


def define(panels: Any) -> Any:
    methods = {each.get("command"): setter(each) for each in panels
               if each.get("command") and not hasattr(Filter, each.get("command"))}
    base = Tricubic if panels.get("name") == "BoundedTricubic" else Filter
    made = type(panels.get("name"), (base,),
                {**methods, "panels": panels, "__module__": __name__})
    xml = "".join(ElementTree.tostring(each, encoding="unicode") for each in panels)
    register = smproxy.filter(label=panels.get("label"), support_reload=False)
    return register(smproperty.xml(xml)(made))


def full_plugin_is_loaded() -> bool:
    plugins = vtkPVPluginTracker.GetInstance()
    return any(plugins.GetPluginName(i) == "BoundedSurfaces" and plugins.GetPluginLoaded(i)
               for i in range(plugins.GetNumberOfPlugins()))


# The later of two definitions wins, and the full plugin's can do more.
if not full_plugin_is_loaded():
    globals().update({panels.attrib["name"]: define(panels)
                      for panels in ElementTree.parse(PACKAGE / "filters.xml").getroot()})
