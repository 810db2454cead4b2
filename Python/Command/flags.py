"""Parses the flags, and refuses those that do not go together. The launcher holds the help."""

import argparse
import math
import os
import pathlib
import re
from typing import Any, Optional

from failure import Failure

HERE = pathlib.Path(__file__).resolve().parent
DATA = (HERE.parents[1] if HERE.parent.name == "Python"
        else HERE.parents[2] / "share/doc/paraview-bounded-surfaces") / "Data"
COLORADO = DATA / "colorado_precipitation.csv"

# Each scheme's filter, and what the picture calls it.
SCHEMES = {"clough-tocher": ("NonNegativeCloughTocher", "Clough-Tocher interpolation"),
           "convex-combination": ("RangeRestrictedConvexCombination", "Convex combination"),
           "kriging": ("BoundedKriging", "Kriging"),
           "curvature": ("BoundedMinimumCurvature", "Minimum curvature"),
           "sibson": ("DiagonalMonotoneSibson", "Monotone Sibson interpolation")}
# A flag that only one scheme has chooses that scheme.
SCHEME_OF_FLAG = {"--covariate": "kriging", "--log": "kriging", "--standard-error": "kriging",
                  "--exceedance": "kriging", "--variogram": "kriging", "--faults": "curvature",
                  "--break-lines": "curvature", "--outline-value": "curvature",
                  "--z": "kriging", "--onto": "kriging", "--sphere": "kriging"}
READER_SETTINGS = {"--x": "XColumn", "--y": "YColumn", "--select-rows": "SelectRows",
                   "--project-to": "ProjectTo", "--band": "Band", "--variable": "Variable",
                   "--no-data": "NoDataValue", "--crs": "CRS", "--sheet": "Sheet",
                   "--layer": "Layer", "--non-detects": "NonDetects"}
NON_DETECTS = {"half": "Half Limit", "limit": "Limit", "zero": "Zero", "missing": "Missing"}
DOMAINS = {"hull": "Convex Hull", "box": "Bounding Box"}
# The files of lines, and the filter's input that each goes to.
LINE_INPUTS = {"--outline": "Boundary", "--faults": "Faults", "--break-lines": "BreakLines",
               "--zones": "Zones"}
TABLES = ("--volumes", "--residuals", "--variogram")
RASTERS, CONTOURS = (".tif", ".asc", ".xyz"), (".geojson", ".gpkg", ".shp")
MODELS = (".vtp", ".vtu")
# The flags that krige in space, of which the first that is given decides: the end of the default
# file's name, and the kinds of file that can be written.
SPACE_FLAGS = {"--sphere": ("_globe.vti", (*RASTERS, *CONTOURS, ".vti")),
               "--onto": ("_model.vtp", MODELS), "--z": ("_volume.vti", (".vti",))}
ONLY_IN_PLANE = (*LINE_INPUTS, "--domain", "--covariate", "--volumes", "--variogram",
                 "--height-scale")
# Files that Bounded Tricubic refines into a file of their own kind, and the arguments that it has.
GRIDS = (".vti", ".vtr")
FOR_GRIDS = ("input", "array", "lower", "upper", "clamp", "settings", "outputs", "picture",
             "quantity", "colours", "contours")
# argparse takes any start of a flag that only one flag has. These were such starts in a release.
ABBREVIATIONS = {"--se": "--select-rows", "--l": "--lower", "--lo": "--lower",
                 "--o": "--output", "--ou": "--output", "--out": "--output", "--cr": "--crs",
                 "--co": "--contours", "--n": "--no-data", "--no": "--no-data", "--b": "--band",
                 "--v": "--variable", "--p": "--project-to", "--va": "--variable",
                 "--var": "--variable", "--vari": "--variable", "--zo": "--zones",
                 "--zon": "--zones", "--zone": "--zones"}


def value_of(arguments: argparse.Namespace, flag: str) -> Any:
    """None if the flag is not given."""
    return getattr(arguments, flag.removeprefix("--").replace("-", "_"))


def grid_suffix(arguments: argparse.Namespace) -> Optional[str]:
    suffix = arguments.input.suffix.lower() if arguments.input else None
    return suffix if suffix in GRIDS else None


def space_flag(arguments: argparse.Namespace) -> Optional[str]:
    return next((flag for flag in SPACE_FLAGS if value_of(arguments, flag) is not None), None)


def finite(text: str) -> float:
    if not math.isfinite(float(text)):
        raise argparse.ArgumentTypeError(f"{text} is not a finite number")
    return float(text)


def setting(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError(f"{text} is not Property=Value")
    return name.strip(), value.strip()


def split_layer(path: pathlib.Path) -> tuple[pathlib.Path, str]:
    """FILE:LAYER names a layer, unless a file has that very name."""
    name, colon, layer = path.name.partition(":")
    return (path.with_name(name), layer) if colon and name and not path.exists() else (path, "")


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not above 0")
    return float(text)


def interval_or_levels(text: str) -> Any:
    if "," not in text and float(text) > 0:
        return positive(text)
    levels = sorted({float(word) for word in text.split(",") if word.strip()})
    if not levels or not all(map(math.isfinite, levels)):
        raise argparse.ArgumentTypeError(f"{text} is not a list of levels")
    return levels


def default_output(arguments: argparse.Namespace) -> pathlib.Path:
    """The user has not named this file, so only an earlier result may be replaced."""
    flag = space_flag(arguments)
    path = pathlib.Path(arguments.input.stem + (SPACE_FLAGS[flag][0] if flag else "_surface.vtp"))
    if arguments.onto and arguments.onto.suffix.lower() not in (".stl", ".obj", ".ply", ".vtp"):
        path = path.with_suffix(".vtu")
    if suffix := grid_suffix(arguments):
        path = pathlib.Path(f"{arguments.input.stem}_refined{suffix}")
    if path.is_symlink() and not path.exists():
        raise Failure(f"{path} is a broken link. Name the file to write with --output.")
    if path.is_file():
        with path.open("rb") as file:
            if not any(b'Name="CertifiedRange"' in line for line in file):
                raise Failure(
                    f"{path} is not an earlier result. Name the file to write with --output.")
    return path


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="bounded-surfaces", usage="see %(prog)s --help")
    parser.add_argument("input", nargs="?", type=pathlib.Path)
    for flag in ("--x", "--y", "--select-rows", "--project-to", "--variable", "--no-data", "--crs",
                 "--sheet", "--layer", "--array", "--lower", "--upper", "--zone-name",
                 "--line-value", "--quantity", "--z"):
        parser.add_argument(flag)
    for flag in (*LINE_INPUTS, *TABLES, "--covariate", "--picture", "--onto"):
        parser.add_argument(flag, type=pathlib.Path)
    for flag in ("--clamp", "--log", "--standard-error", "--cross-validate", "--filled",
                 "--sphere"):
        parser.add_argument(flag, action="store_true", default=None)
    for flag in ("--outline-value", "--exceedance", "--level"):
        parser.add_argument(flag, type=finite)
    parser.add_argument("--band", type=int)
    parser.add_argument("--non-detects", choices=NON_DETECTS)
    parser.add_argument("--scheme", choices=SCHEMES)
    parser.add_argument("--colours", choices=("warm", "water", "terrain"))
    parser.add_argument("--domain", choices=DOMAINS)
    parser.add_argument("--set", type=setting, action="append", default=[], dest="settings")
    parser.add_argument("--height-scale", type=float)
    parser.add_argument("--cell-size", type=positive)
    parser.add_argument("--contours", type=interval_or_levels)
    parser.add_argument("--output", type=pathlib.Path, action="append", dest="outputs")
    return parser


def implied_scheme(arguments: argparse.Namespace) -> Optional[str]:
    scheme, chosen_by = arguments.scheme, f"--scheme {arguments.scheme}"
    for flag, needed in SCHEME_OF_FLAG.items():
        if value_of(arguments, flag) is None or scheme == needed:
            continue
        if scheme:
            raise Failure(f"{flag} needs --scheme {needed}, and so does not go with {chosen_by}.")
        scheme, chosen_by = needed, flag
    return scheme


def check_for_grid(arguments: argparse.Namespace) -> None:
    for name, given in vars(arguments).items():
        if given is not None and name not in FOR_GRIDS:
            raise Failure(f"--{name.replace('_', '-')} does not go with a {grid_suffix(arguments)} "
                          "file, which is refined by Bounded Tricubic."
                          + " Use --set Refinement=N." * (name == "cell_size"))


def check_for_space(arguments: argparse.Namespace, chosen_by: str) -> None:
    others = {"--sphere": ("--z", "--onto", "--project-to"),
              "--onto": ("--cell-size", "--contours"), "--z": ()}[chosen_by]
    for flag in (*ONLY_IN_PLANE, *others):
        if value_of(arguments, flag) is not None:
            raise Failure(f"{flag} does not go with {chosen_by}.")


def check_combinations(arguments: argparse.Namespace) -> None:
    if chosen_by := space_flag(arguments):
        check_for_space(arguments, chosen_by)
    for flag, needed in [("--outline-value", "--outline"), ("--level", "--volumes"),
                         ("--zones", "--volumes"), ("--zone-name", "--zones"),
                         ("--line-value", "--break-lines")]:
        if value_of(arguments, flag) is not None and value_of(arguments, needed) is None:
            raise Failure(f"{flag} needs {needed} FILE.")
    if arguments.outline and arguments.domain:
        raise Failure("--outline and --domain both say where the map is. Give one of them.")
    if arguments.filled and not any(path.suffix in CONTOURS for path in arguments.outputs):
        raise Failure(f"--filled needs an --output that ends in {' or '.join(CONTOURS)}.")


def check_files_to_write(arguments: argparse.Namespace) -> None:
    sources = {split_layer(path)[0].resolve(): flag
               for flag in (*LINE_INPUTS, "--covariate", "--onto")
               if (path := value_of(arguments, flag))}
    chosen_by = space_flag(arguments)
    kinds = SPACE_FLAGS[chosen_by][1] if chosen_by else (*RASTERS, *CONTOURS, ".vtp")
    if suffix := grid_suffix(arguments):
        kinds = (suffix,)
    targets = [("--output", path, list(kinds)) for path in arguments.outputs]
    targets += [(flag, value_of(arguments, flag), [".csv"]) for flag in TABLES]
    targets += [("--picture", arguments.picture, [".png"])]
    for flag, path, endings in targets:
        if path is None:
            continue
        if path.suffix not in endings:
            raise Failure(f"{flag} {path} must end in {' or '.join(endings)}.")
        if not path.parent.is_dir() or not os.access(path.parent, os.W_OK):
            raise Failure(f"{path.parent} is not a folder that you can write to.")
        target = pathlib.Path(os.path.realpath(path))
        if target.is_symlink():
            raise Failure(f"{path} is a link that leads in a circle. Choose another {flag}.")
        if not os.access(target.parent, os.W_OK):
            raise Failure(f"{path} is a link into {target.parent}, which you cannot write to.")
        if path.is_dir() or target == arguments.input.resolve():
            raise Failure(f"{path} is a folder or the table itself. Choose another {flag}.")
        if sources.setdefault(target, flag) != flag:
            raise Failure(f"{path} is the file of {sources[target]}. Choose another {flag}.")
        if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
            raise Failure(f"{path} is read-only or not a regular file. Choose another {flag}.")


def choose_example(arguments: argparse.Namespace) -> None:
    """Rain gauges are noisy, so they are kriged unless the user says how to map them."""
    arguments.input = COLORADO
    if arguments.quantity is None and arguments.array is None:
        arguments.quantity = "precipitation in November 1989"
    if not (arguments.scheme or arguments.lower or arguments.upper or arguments.settings):
        arguments.scheme = "kriging"
        arguments.domain = arguments.domain or (None if arguments.outline else "hull")


def parse(words: list[str]) -> argparse.Namespace:
    # argparse takes -1e31 or -x for a flag, unless it is joined to its own. Ours have two dashes.
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(r"-(?!-)", word):
            joined[-1] += f"={word}"
        else:
            flag, sign, value = word.partition("=")
            joined.append(ABBREVIATIONS.get(flag, flag) + sign + value)
    arguments = make_parser().parse_args(joined)
    if grid_suffix(arguments):
        check_for_grid(arguments)
    arguments.non_detects = NON_DETECTS.get(arguments.non_detects)
    arguments.scheme = implied_scheme(arguments)
    if not arguments.input and space_flag(arguments):
        raise Failure(f"{space_flag(arguments)} needs a FILE of measurements.")
    if not arguments.input:
        choose_example(arguments)
    arguments.outputs = arguments.outputs or [default_output(arguments)]
    check_combinations(arguments)
    check_files_to_write(arguments)
    return arguments
