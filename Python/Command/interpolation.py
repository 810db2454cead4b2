"""Makes the filter that the flags ask for, and reports what it found."""

import argparse
import math
from typing import Any, Optional

from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkImageData, vtkPolyData

import flags
import picture
import settings
import terminal
from failure import Failure
from inputs import Inputs

NAMED_BOUNDS = {"none": "None", "data": "Data Range", "local": "Local Range"}
# The most that the default cell size gives along the longer side: about a screen's worth.
MAX_DEFAULT_CELLS = 1000
# With fewer sites than this even exact values predict each other badly, and with more the check
# for noise would take seconds.
SITES_CHECKED_FOR_NOISE = range(50, 50_000)
# Cross-validation explains nearly all of the variance of a well-sampled smooth function, and
# about half of that of a survey.
NOISY_BELOW_R2 = 0.8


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
        raise Failure(f"{surface.GetXMLLabel()} does not take --{side.lower()} {bound}. "
                      "Give a number or data"
                      + ("." if {"ZColumn", "MonotoneZ"} & set(surface.ListProperties())
                         else ", or choose another --scheme."))
    for name, value in settings.items():
        setattr(surface, side + name, value)


def set_bounds(surface: Any, arguments: argparse.Namespace, inputs: Inputs) -> None:
    set_bound(surface, "Lower", arguments.lower, inputs.data)
    set_bound(surface, "Upper", arguments.upper, inputs.data)
    surface.OutOfRange = "Clamp Data" if arguments.clamp else "Error"


def pleasing_height_scale(inputs: Inputs) -> float:
    values = inputs.data.GetPointData().GetArray(inputs.name)
    low, high = values.GetFiniteRange() if values else (0, 0)
    box = inputs.box()
    width = max(box[1] - box[0], box[3] - box[2])
    return float(f"{width / 6 / (high - low):.2g}") if high > low and width > 0 else 1.0


def pixel_centres(box: list[float], size: float) -> vtkImageData:
    """The multiples of `size` within the box."""
    ends = [rounded(end / size) for rounded, end in zip([math.ceil, math.floor] * 2, box)]
    counts = ends[1] - ends[0] + 1, ends[3] - ends[2] + 1
    if min(counts) < 2 or counts[0] * counts[1] >= 2 ** 31:
        raise Failure(f"--cell-size {size:g} would give {counts[0]} x {counts[1]} pixels.")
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
    elif 0 < long < picture.MAX_ASPECT * short:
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


def properties_of_flags(arguments: argparse.Namespace, inputs: Inputs) -> dict[str, dict[str, Any]]:
    """The filter's properties, under each flag that is given."""
    properties: dict[str, dict[str, Any]] = {
        "--outline": {"Domain": "Boundary"},
        "--domain": {"Domain": flags.DOMAINS.get(arguments.domain)},
        "--outline-value": {"BoundaryValueMode": "Constant",
                            "BoundaryValue": arguments.outline_value},
        "--covariate": {"Covariates": inputs.covariate},
        "--log": {"Transform": "Log"},
        "--standard-error": {"ComputeStandardError": 1},
        "--exceedance": {"ComputeExceedance": 1, "Threshold": arguments.exceedance},
        "--cross-validate": {"CrossValidate": 1},
        "--residuals": {"CrossValidate": 1},
        "--level": {"Level": arguments.level},
    }
    for flag, reader in inputs.lines.items():
        properties.setdefault(flag, {})[flags.LINE_INPUTS[flag]] = reader
    return {flag: own for flag, own in properties.items()
            if flags.value_of(arguments, flag) is not None}


def choose_scheme(arguments: argparse.Namespace, inputs: Inputs) -> str:
    return arguments.scheme or (
        "clough-tocher" if isinstance(inputs.data, vtkPolyData) else "sibson")


def make_filter(scheme: str, arguments: argparse.Namespace, inputs: Inputs) -> Any:
    """The filter, set to give the image."""
    surface = getattr(simple, flags.SCHEMES[scheme][0])(
        Input=inputs.reader, Scalars=["POINTS", inputs.name])
    set_bounds(surface, arguments, inputs)
    surface.HeightScale = (pleasing_height_scale(inputs) if arguments.height_scale is None
                           else arguments.height_scale)
    for flag, properties in properties_of_flags(arguments, inputs).items():
        for name, value in properties.items():
            if name not in surface.ListProperties():
                raise Failure(f"{flag} does not go with the scheme {scheme}. "
                              "Choose another with --scheme.")
            setattr(surface, name, value)
    settings.refuse_unknown([surface, inputs.reader], arguments.settings)

    if scheme == "sibson":
        request_image_of_grid(surface, inputs.data, arguments.cell_size)
    else:
        request_image_of_sites(surface, inputs.box(), arguments.cell_size)
    settings.apply(surface, arguments.settings)
    return surface


def figure(output: vtkDataSet, name: str) -> float:
    """A number of the report, or NaN."""
    array = output.GetFieldData().GetArray(name)
    return array.GetComponent(0, 0) if array else math.nan


def suggest_kriging(image: vtkImageData, inputs: Inputs) -> None:
    if int(figure(image, "SiteCount")) not in SITES_CHECKED_FOR_NOISE:
        return
    check = simple.NonNegativeCloughTocher(
        Input=inputs.reader, Scalars=["POINTS", inputs.name], LowerBoundMode="None",
        OutputType="Sites", CrossValidate=1)
    if terminal.run(check, "Checking for noise").error:
        return
    explained = figure(terminal.updated(check), "CrossValidationR2")
    if explained < NOISY_BELOW_R2:
        print(f"advice: The values look noisy: their neighbours predict {max(explained, 0):.0%} of "
              "their variance, and Clough-Tocher passes through every one. For a map of "
              "measurements, try --scheme kriging --domain hull.")


def print_report(output: vtkDataSet, advice: list[str]) -> None:
    print(terminal.text_field(output, "Summary"))
    if not math.isnan(rmse := figure(output, "CrossValidationRMSE")):
        gaps = figure(output, "GapValidationRMSE")
        print(f"Cross-validation: RMSE {rmse:.4g}, largest error "
              f"{figure(output, 'CrossValidationMaxError'):.4g}, "
              f"R2 {figure(output, 'CrossValidationR2'):.3f}."
              + ("" if math.isnan(gaps) or gaps == rmse else f" Across the gaps: RMSE {gaps:.4g}."))
    if advice:
        print(f"advice: {' '.join(advice)}")


def compute_image(surface: Any, scheme: str, inputs: Inputs) -> tuple[vtkImageData, list[str]]:
    """Prints the report, whose advice it returns. The image outlives the filter's next output."""
    advice, image = terminal.update(surface), vtkImageData()
    image.ShallowCopy(terminal.updated(surface))
    print_report(image, advice)
    if scheme == "clough-tocher":
        suggest_kriging(image, inputs)
    return image, advice
