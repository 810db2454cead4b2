"""The work of bounded-surfaces, which has the help."""

import argparse
import contextlib
import itertools
import math
import os
import pathlib
import re
import shlex
import sys
import tempfile
import zlib
from typing import Any, Callable, Iterator, NoReturn, Optional
from xml.sax.saxutils import escape

import numpy as np
from matplotlib import ticker
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkImageData, vtkPolyData
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

import map_picture

HERE = pathlib.Path(__file__).resolve().parent
DATA = (HERE.parent if HERE.name == "Utilities"
        else HERE.parents[1] / "share/doc/paraview-bounded-surfaces") / "Data"
COLORADO = DATA / "colorado_precipitation.csv"
SCHEMES = {"clough-tocher": "NonNegativeCloughTocher",
           "convex-combination": "RangeRestrictedConvexCombination",
           "kriging": "BoundedKriging",
           "curvature": "BoundedMinimumCurvature",
           "sibson": "DiagonalMonotoneSibson"}
NAMED_BOUNDS = {"none": "None", "data": "Data Range", "local": "Local Range"}
RASTERS, CONTOURS = (".tif", ".asc", ".xyz"), (".geojson", ".gpkg", ".shp")

TABLE_SETTINGS = {"--x": "XColumn", "--y": "YColumn", "--select-rows": "SelectRows",
                  "--project-to": "ProjectTo"}
GRID_SETTINGS = {"--band": "Band", "--variable": "Variable"}
READER_SETTINGS = {**TABLE_SETTINGS, **GRID_SETTINGS, "--no-data": "NoDataValue", "--crs": "CRS"}

# More levels than a map can show are a slip in the interval, and would take minutes.
MAX_LEVELS = 1000
# The most that the default cell size gives along the longer side: about a screen's worth.
MAX_DEFAULT_CELLS = 1000
# The signature and the IHDR chunk, which must come first in a PNG.
PNG_HEADER_BYTES = 33


def with_flags(message: str) -> str:
    """The readers' messages name their properties, which this command knows by other names."""
    flags = [f"{name} is {flag}" for flag, name in READER_SETTINGS.items()
             if re.search(rf"\b{name}\b(?!:)", message)]
    return f"{message} (Here, {', '.join(flags)}.)" if flags else message


def fail(message: str) -> NoReturn:
    print(f"error: {with_flags(message)}", file=sys.__stderr__)
    sys.exit(1)


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not above 0")
    return float(text)


def interval_or_levels(text: str) -> Any:
    if "," not in text and float(text) > 0:
        return positive(text)
    levels = sorted({float(word) for word in text.split(",") if word.strip()})
    if not levels or not np.isfinite(levels).all():
        raise argparse.ArgumentTypeError(f"{text} is not a list of levels")
    return levels


def default_output(source: pathlib.Path) -> pathlib.Path:
    """The user has not named this file, so only an earlier result may be replaced."""
    path = pathlib.Path(f"{source.stem}_surface.vtp")
    if path.is_file():
        with path.open("rb") as file:
            if not any(b'Name="CertifiedRange"' in line for line in file):
                fail(f"{path} is not an earlier result. Name the file to write with --output.")
    return path


def picture_mark(picture: bytes) -> bytes:
    """A PNG text chunk with the picture's checksum, which no longer fits once it is edited."""
    chunk = b"tEXtComment\0Drawn by bounded-surfaces, CRC %08x" % zlib.crc32(picture)
    length = len(chunk) - len("tEXt")
    return length.to_bytes(4, "big") + chunk + zlib.crc32(chunk).to_bytes(4, "big")


def with_mark(picture: bytes) -> bytes:
    return picture[:PNG_HEADER_BYTES] + picture_mark(picture) + picture[PNG_HEADER_BYTES:]


def is_own_picture(path: pathlib.Path) -> bool:
    if not path.is_file() or not os.access(path, os.R_OK | os.W_OK):
        return False
    found = path.read_bytes()
    end_of_mark = PNG_HEADER_BYTES + len(picture_mark(b""))
    return found == with_mark(found[:PNG_HEADER_BYTES] + found[end_of_mark:])


def save_picture(draft: pathlib.Path, wanted: pathlib.Path) -> None:
    """Replaces only an earlier picture of ours, and else takes a numbered name."""
    numbered = (wanted.with_stem(f"{wanted.stem}_{number}") for number in itertools.count(2))
    path = next(path for path in itertools.chain([wanted], numbered)
                if not os.path.lexists(path) or is_own_picture(path))
    draft.write_bytes(with_mark(draft.read_bytes()))
    draft.replace(path)
    print(f"Wrote the picture {path}"
          + ("." if path == wanted else f", since {wanted} is another file and is left as it is."))


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bounded-surfaces", usage="see %(prog)s --help")
    parser.add_argument("input", nargs="?", type=pathlib.Path, default=COLORADO)
    for flag, name in READER_SETTINGS.items():
        parser.add_argument(flag, dest=name, type=int if name == "Band" else str)
    for flag in ("--array", "--lower", "--upper"):
        parser.add_argument(flag)
    parser.add_argument("--scheme", choices=SCHEMES)
    parser.add_argument("--clamp", action="store_true")
    parser.add_argument("--height-scale", type=float)
    parser.add_argument("--cell-size", type=positive)
    parser.add_argument("--contours", type=interval_or_levels)
    parser.add_argument("--output", type=pathlib.Path, action="append", dest="outputs")

    # argparse takes -1e31 or -x for a flag, unless it is joined to its own. Ours have two dashes.
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(r"-(?!-)", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    arguments = parser.parse_args(joined)

    arguments.outputs = arguments.outputs or [default_output(arguments.input)]
    for output in arguments.outputs:
        if output.suffix not in (".vtp", *RASTERS, *CONTOURS):
            fail(f"the output {output} must end in {', '.join(RASTERS + CONTOURS)} or .vtp.")
        if not output.parent.is_dir() or not os.access(output.parent, os.W_OK):
            fail(f"{output.parent} is not a folder that you can write to.")
        if output.is_dir() or output.resolve() == arguments.input.resolve():
            fail(f"{output} is a folder or the table itself. Choose another --output.")
    return arguments


def attempt(proxy: Any, action: Callable[[], None]) -> Optional[str]:
    """Prints the warnings that the action gives, and returns its error, less VTK's preamble."""
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    action()
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_WARNING)
    vtkOutputWindow.SetInstance(previous)
    messages = [text.split("): ", 1)[-1].strip() for text in
                re.split(r"^(?:ERROR|Warning): In ", window.GetOutput(), flags=re.MULTILINE)[1:]]
    algorithm = proxy.GetClientSideObject()
    if algorithm.GetErrorCode() != 0:
        return messages[-1] if messages else f"{proxy.GetXMLLabel()} failed."
    # A filter repeats its report's advice as a warning, each time that it runs.
    has_output = algorithm.GetNumberOfOutputPorts() > 0
    advice = text_field(algorithm.GetOutputDataObject(0), "Advice") if has_output else ""
    for message in messages:
        if message != advice:
            print(f"warning: {with_flags(message)}", file=sys.__stderr__)
    return None


def updated(proxy: Any) -> Any:
    if error := attempt(proxy, proxy.UpdatePipeline):
        fail(error)
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def text_field(data: vtkDataSet, name: str) -> str:
    array = data.GetFieldData().GetAbstractArray(name)
    return array.GetValue(0) if array and array.GetNumberOfValues() > 0 else ""


def open_input(arguments: argparse.Namespace) -> Any:
    """The table reader, unless it says that the file is a grid."""
    def settings(others: dict[str, str]) -> dict[str, Any]:
        return {name: getattr(arguments, name) for flag, name in READER_SETTINGS.items()
                if flag not in others and getattr(arguments, name) is not None}

    reader, others, kind = None, GRID_SETTINGS, "table"
    if arguments.scheme != "sibson":
        reader = simple.ScatteredPointsReader(FileName=str(arguments.input), **settings(others))
        error = attempt(reader, reader.UpdatePipeline)
        if error and "Open it with GriddedValuesReader" not in error:
            fail(error)
        reader = None if error else reader
    if reader is None:
        others, kind = TABLE_SETTINGS, "grid"
        reader = simple.GriddedValuesReader(FileName=str(arguments.input), **settings(others))
    for flag, name in others.items():
        if getattr(arguments, name) is not None:
            fail(f"{flag} does not apply to {arguments.input}, which is read as a {kind}.")
    return reader


def choose_array(data: vtkDataSet, wanted: Optional[str]) -> str:
    arrays = data.GetPointData()
    names = [arrays.GetArrayName(index) for index in range(arrays.GetNumberOfArrays())
             if arrays.GetArray(index)]
    if not wanted and not arrays.GetScalars():
        fail(f"no column looks like a value. Choose one of {', '.join(names)} with --array."
             if names else "the table has no numeric column beside its two coordinates.")
    name = wanted or arrays.GetScalars().GetName()
    others = [f'"{other}"' for other in names if other != name]
    print(f'Values from "{name}".'
          + (f" --array takes another: {', '.join(others)}." if others and not wanted else ""))
    return name


def set_bound(surface: Any, side: str, bound: Optional[str], data: vtkDataSet) -> None:
    if bound is None:
        return
    if bound in NAMED_BOUNDS:
        settings: dict[str, Any] = {"BoundMode": NAMED_BOUNDS[bound]}
    elif data.GetPointData().HasArray(bound):
        settings = {"BoundMode": "Array", "Array": ["POINTS", bound]}
    else:
        try:
            settings = {"BoundMode": "Constant", "Bound": float(bound)}
        except ValueError:
            settings = {"BoundMode": "Expression", "Expression": bound}
    if settings["BoundMode"] not in surface.GetProperty(side + "BoundMode").Available:
        fail(f"this scheme does not take --{side.lower()} {bound}.")
    for name, value in settings.items():
        setattr(surface, side + name, value)


def box_of(data: vtkDataSet, name: str) -> list[float]:
    """xmin, xmax, ymin and ymax of a grid, or of the rows that have a position and a value."""
    if not isinstance(data, vtkPolyData) or not data.GetPointData().GetArray(name):
        return list(data.GetBounds()[:4])
    sites = map_picture.sites_of(data, name)
    return [float(end(axis)) if len(sites) else 0.0 for axis in sites.T for end in (np.min, np.max)]


def pleasing_height_scale(data: vtkDataSet, name: str) -> float:
    values = data.GetPointData().GetArray(name)
    low, high = values.GetFiniteRange() if values else (0, 0)
    box = box_of(data, name)
    width = max(box[1] - box[0], box[3] - box[2])
    return float(f"{width / 6 / (high - low):.2g}") if high > low and width > 0 else 1.0


def pixel_centres(box: list[float], size: float) -> vtkImageData:
    """The multiples of `size` within the box."""
    ends = [rounded(end / size) for rounded, end in zip([math.ceil, math.floor] * 2, box)]
    counts = ends[1] - ends[0] + 1, ends[3] - ends[2] + 1
    if min(counts) < 2 or counts[0] * counts[1] >= 2 ** 31:
        fail(f"--cell-size {size:g} would give {counts[0]} x {counts[1]} pixels.")
    pixels = vtkImageData()
    pixels.SetDimensions(*counts, 1)
    pixels.SetOrigin(ends[0] * size, ends[2] * size, 0)
    pixels.SetSpacing(size, size, 1)
    return pixels


def request_image_of_sites(surface: Any, box: list[float], cell_size: Optional[float]) -> None:
    surface.OutputType = "Image"
    short, long = sorted([box[1] - box[0], box[3] - box[2]])
    if cell_size:
        surface.ImageSpacing = cell_size
    elif 0 < long < map_picture.MAX_ASPECT * short:
        power = 10 ** math.floor(math.log10(long / MAX_DEFAULT_CELLS))
        pixels = pixel_centres(box, next(
            step * power for step in (1, 2, 5, 10) if step * power * MAX_DEFAULT_CELLS >= long))
        surface.ImageBounds = pixels.GetBounds()[:4]
        surface.ImageDimensions = pixels.GetDimensions()[:2]


def request_image_of_grid(surface: Any, data: Any, cell_size: Optional[float]) -> None:
    if cell_size:
        # This filter's own image divides the grid's cells, so it is sampled at another's points.
        surface.Probe = simple.TrivialProducer()
        surface.Probe.GetClientSideObject().SetOutput(
            pixel_centres(data.GetBounds()[:4], cell_size))
        surface.OutputType = "Probe"
    else:
        # Twice at least, or the result would be the input.
        cells = max(data.GetDimensions()) - 1
        surface.Refinement = max([2] + [parts for parts in (4, 5, 10, 20, 50, 100, 200)
                                        if parts * cells <= MAX_DEFAULT_CELLS])
        surface.OutputType = "Image"


def contour_levels(choice: Any, low: float, high: float) -> list[float]:
    """Those strictly between low and high: at either end a contour would outline a flat area."""
    if choice is None:
        choice = ticker.MaxNLocator(12, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)
    elif isinstance(choice, float):
        if (high - low) / choice > MAX_LEVELS:
            fail(f"--contours {choice:g} gives more than {MAX_LEVELS} levels "
                 f"between {low:g} and {high:g}.")
        choice = choice * np.arange(math.floor(low / choice), math.ceil(high / choice) + 1)
    rounded = {float(f"{level:.14g}") for level in choice}  # 3 * 0.1 is to be 0.3
    return sorted(level for level in rounded if low < level < high)


def write_map(source: Any, path: pathlib.Path, crs: str) -> None:
    writer = simple.CreateWriter(str(path), source, CRS=crs)
    if error := attempt(writer, writer.UpdatePipeline):
        fail(error)


@contextlib.contextmanager
def shapefile_set_aside(raster: pathlib.Path, outputs: list[pathlib.Path]) -> Iterator[None]:
    """a.asc and a.shp share a.prj, and a writer does not change the CRS of another file. If both
    are to be replaced, the earlier a.shp must therefore be out of the way while a.asc is written.
    """
    shapefile = raster.with_suffix(".shp")
    if raster.suffix != ".asc" or shapefile not in outputs or not shapefile.is_file():
        yield
        return
    with tempfile.TemporaryDirectory(dir=raster.parent) as folder:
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
        fail(f"could not write {path.name}.")


def write_from_surface(surface: Any, name: str, levels: list[float], crs: str,
                       paths: list[pathlib.Path]) -> None:
    """Contours come from the triangles, which follow the border and keep double precision."""
    surface.OutputType, surface.Refinement = "Surface", 0
    result = updated(surface)
    for path in paths:
        if path.suffix in CONTOURS:
            write_map(simple.Contour(Input=surface, ContourBy=["POINTS", name], Isosurfaces=levels,
                                     ComputeScalars=1, ComputeNormals=0), path, crs)
            print(f"Wrote {path}, with {len(levels)} levels from {levels[0]:g} to {levels[-1]:g}"
                  f"{crs_note(crs)}.")
            continue
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = pathlib.Path(folder, path.name)
            write_surface(result, draft)
            draft.replace(path)
        plugin_folder = shlex.quote(os.path.dirname(os.environ["BOUNDED_SURFACES_PLUGIN_FILE"]))
        print(f"Wrote {path}, where z is {surface.HeightScale:g} times the value.")
        print("To open the surface in ParaView, with the filters under Filters > Bounded Surfaces:")
        print(f"    PV_PLUGIN_PATH={plugin_folder} paraview {shlex.quote(str(path.resolve()))}")


def main() -> None:
    arguments = parse_arguments([word.removeprefix(":") for word in sys.argv[1:]])
    if not hasattr(simple, "ScatteredPointsReader"):
        simple.LoadPlugin(os.environ["BOUNDED_SURFACES_PLUGIN_FILE"], ns=vars(simple))
    reader = open_input(arguments)
    data = updated(reader)
    print(text_field(data, "ReaderSummary"))
    name, crs = choose_array(data, arguments.array), text_field(data, "CRS")

    scheme = arguments.scheme or ("clough-tocher" if isinstance(data, vtkPolyData) else "sibson")
    surface = getattr(simple, SCHEMES[scheme])(Input=reader, Scalars=["POINTS", name])
    set_bound(surface, "Lower", arguments.lower, data)
    set_bound(surface, "Upper", arguments.upper, data)
    surface.OutOfRange = "Clamp Data" if arguments.clamp else "Error"
    surface.HeightScale = (pleasing_height_scale(data, name) if arguments.height_scale is None
                           else arguments.height_scale)
    if scheme == "sibson":
        request_image_of_grid(surface, data, arguments.cell_size)
    else:
        request_image_of_sites(surface, box_of(data, name), arguments.cell_size)
    image = updated(surface)
    print(text_field(image, "Summary"))
    if advice := text_field(image, "Advice"):
        print(f"advice: {with_flags(advice)}")

    low, high = image.GetPointData().GetArray(name).GetFiniteRange()
    if low > high:
        fail("no pixel lies on the surface. Choose a smaller --cell-size.")
    levels = contour_levels(arguments.contours, low, high)
    if not levels and any(path.suffix in CONTOURS for path in arguments.outputs):
        fail(f"no level of --contours lies between {low:g} and {high:g}.")

    # Each earlier file is replaced only once the new one is whole.
    picture = arguments.outputs[0].with_suffix(".png")
    with tempfile.TemporaryDirectory(dir=picture.parent) as folder:
        draft = pathlib.Path(folder, "picture.png")
        map_picture.draw(image, data, name, levels, arguments.input.name, crs, draft)
        for path in arguments.outputs:
            if path.suffix in RASTERS:
                with shapefile_set_aside(path, arguments.outputs):
                    write_map(surface, path, crs)
                print("Wrote {}: {} x {} pixels of {:g} x {:g}{}.".format(
                    path, *image.GetDimensions()[:2], *image.GetSpacing()[:2], crs_note(crs)))
        if paths := [path for path in arguments.outputs if path.suffix not in RASTERS]:
            write_from_surface(surface, name, levels, crs, paths)
        save_picture(draft, picture)


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        fail(str(error))
