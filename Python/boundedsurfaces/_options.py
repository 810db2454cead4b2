"""The filters' properties that `options` takes, and the check of their names and values."""

from __future__ import annotations

import difflib
import numbers
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from ._arguments import reals, segments
from ._library import Named

SPATIAL = "BoundedKriging3D"
GLOBE = "Longitude Latitude"


def _bounds(*modes: str) -> dict[str, Any]:
    kinds: dict[str, Any] = {"BoundMode": ("None", "Constant", "Data Range", "Data Sign", *modes),
                             "Bound": 1}
    if modes:
        kinds["Expression"], kinds["Array"] = str, "per site"
    return {side + name: kind for side in ("Lower", "Upper") for name, kind in kinds.items()}


# A property's kind is its choices, its count of numbers, bool, str, or the name of an array's form.
_FOUND = ("Automatic", "None", "Constant")
_MONOTONE = ("None", "Increasing", "Decreasing")
_INNER = ("Linear Normal", "Cubic Precision")
_EVERY = {"OutOfRange": ("Error", "Clamp Data"), "CrossValidate": bool, "MemoryLimit": 1}
_PLANE = {
    **_EVERY, **_bounds("Expression", "Array"), "Stacking": bool, "NormalizeAxes": bool,
    "Duplicates": ("Average", "Minimum", "Maximum", "Error"), "MergeTolerance": 1,
    "Domain": ("Convex Hull", "Bounding Box", "Boundary", "Whole Output"), "Margin": 1,
    "Boundary": "rings", "MaxEdgeLength": 1}
_PATCHES: dict[str, Any] = {
    **_PLANE, **_bounds("Local Range", "Expression", "Array"), "Gradients": "pair per site",
    "GradientMethod": ("Automatic", "Triangle Average", "Cubic Fit", "Array"),
    "InnerOrdinates": _INNER}
_NOISE = {"Noise": (*_FOUND, "Array"), "NoiseLevel": 1, "NoiseArray": "per site"}
_KRIGING = {
    **_NOISE, "Smoothness": ("Automatic", "0.5", "1.5", "2.5", "3.5", "4.5"), "Range": 1, "Sill": 1,
    "Trend": ("Automatic", "None", "Plane"), "Anisotropy": _FOUND, "Transform": ("None", "Log"),
    "Coordinates": ("Cartesian", GLOBE)}
PROPERTIES: dict[str, dict[str, Any]] = {
    "NonNegativeCloughTocher": {**_PATCHES, "SplitPoint": ("Incenter", "Centroid")},
    "RangeRestrictedConvexCombination": {
        **_PATCHES, "BlendWeights": ("Product", "Squared Product"), "ShapeParameters": 3},
    "BoundedKriging": {**_PLANE, **_KRIGING, "AnisotropyRatio": 1, "AnisotropyAngle": 1,
                       "RegionalSill": 1, "RegionalRange": 1, "InnerOrdinates": _INNER},
    "BoundedMinimumCurvature": {
        **_PLANE, **_NOISE, "SnapTolerance": 1, "BoundaryValueMode": ("Free", "Constant"),
        "BoundaryValue": 1, "MonotoneX": _MONOTONE, "MonotoneY": _MONOTONE, "Tension": _FOUND,
        "TensionLength": 1, "MeshSize": 1},
    SPATIAL: {**_EVERY, **_bounds(), **_KRIGING, "AnisotropyRatios": 2, "AnisotropyAngles": 3,
              "MaxDistance": 1}}

_USERS = {"NonNegativeCloughTocher": "method='cubic'",
          "RangeRestrictedConvexCombination": "method='convex'",
          "BoundedKriging": "method='kriging' in the plane",
          "BoundedMinimumCurvature": "method='curvature'",
          SPATIAL: "method='kriging' in space or on the globe"}

# The other properties, and what stands for them in Python.
ELSEWHERE = {name: instead for names, instead in {
    "Input XColumn YColumn ZColumn Plane": "pass the coordinates as points",
    "Scalars ExtraArrays UseElevation": "pass the arrays as the columns of values",
    "OutputType Probe ImageDimensions ImageBounds ImageSpacing": "pass the positions as xi",
    "Refinement HeightMode HeightScale": "call Interpolator.mesh",
    "ComputeGradient": "call Interpolator.gradient",
    "ComputeStandardError": "call Interpolator.standard_error",
    "ComputeReadingError": "call Interpolator.reading_error",
    "ComputeExceedance Threshold": "call Interpolator.exceedance",
    "Faults": "pass faults", "BreakLines": "pass break_lines",
    "Zones Level Covariates CovariateArrays": "use the filter, in ParaView or as a VTK class",
}.items() for name in names.split()}

# Settings that count only with one choice of another property, which they therefore imply.
_IMPLIED = {
    **{side + name: (f"{side}BoundMode", choice) for side in ("Lower", "Upper") for name, choice
       in (("Bound", "Constant"), ("Expression", "Expression"), ("Array", "Array"))},
    **{f"Anisotropy{name}": ("Anisotropy", "Constant")
       for name in ("Ratio", "Angle", "Ratios", "Angles")},
    "NoiseLevel": ("Noise", "Constant"), "NoiseArray": ("Noise", "Array"),
    "Margin": ("Domain", "Bounding Box"), "Boundary": ("Domain", "Boundary"),
    "Gradients": ("GradientMethod", "Array"), "TensionLength": ("Tension", "Constant"),
    "ShapeParameters": ("InnerOrdinates", "Cubic Precision"),
    "BoundaryValue": ("BoundaryValueMode", "Constant")}
# Of those, the ones whose default makes sense for any data.
_OPTIONAL = ("Anisotropy", "Margin", "ShapeParameters")


def is_on_globe(options: Mapping[str, Any]) -> bool:
    return _choice("Coordinates", options.get("Coordinates", "Cartesian"),
                   ("Cartesian", GLOBE)) == GLOBE


def settings_of(options: Mapping[str, Any], filter_name: str, count: int) -> dict[str, Any]:
    """The options in the library's terms, for `count` sites."""
    kinds = PROPERTIES[filter_name]
    for name in options:
        if name not in kinds:
            raise ValueError(_why_not(name, filter_name))
    settings = {name: _value(name, given, kinds[name], count) for name, given in options.items()}
    for name, (mode, choice) in _IMPLIED.items():
        if name in settings and settings.setdefault(mode, choice) != choice:
            raise ValueError(f"options[{name!r}] needs {mode!r} to be {choice!r}, "
                             f"not {settings[mode]!r}")
        if settings.get(mode) == choice and name not in settings and not name.startswith(_OPTIONAL):
            raise ValueError(f"options has {mode!r}: {choice!r}, so it needs {name!r} too")
    if "Gradients" in settings:
        settings["GradientsX"], settings["GradientsY"] = (
            Named("Gradients", each) for each in settings.pop("Gradients").T)
    return settings


def _why_not(name: Any, filter_name: str) -> str:
    if name in ELSEWHERE:
        return f"options cannot have {name!r}: {ELSEWHERE[name]}"
    known = {each.lower(): each for each in sorted(PROPERTIES[filter_name])}
    users = [_USERS[each] for each, kinds in PROPERTIES.items()
             if str(name).lower() in map(str.lower, kinds)]
    if users and str(name).lower() not in known:
        return f"options[{name!r}] is for {' or '.join(users)}, not for {_USERS[filter_name]}"
    alike = difflib.get_close_matches(str(name).lower(), known, n=1, cutoff=0.75)
    return f"{_USERS[filter_name]} has no option {name!r}. " + (
        f"Did you mean {known[alike[0]]!r}?" if alike else f"It has {', '.join(known.values())}.")


def _choice(name: str, given: Any, choices: tuple[str, ...]) -> str:
    """By its text, so that 1.5 and None are choices too."""
    for choice in choices:
        if str(given).lower() == choice.lower():
            return choice
    raise ValueError(f"options[{name!r}] must be one of {', '.join(map(repr, choices))}, "
                     f"not {given!r}")


def _value(name: str, given: Any, kind: Any, count: int) -> Any:
    if isinstance(kind, tuple):
        return _choice(name, given, kind)
    if kind is bool:
        if not isinstance(given, (numbers.Real, np.bool_)) or given not in (0, 1):
            raise ValueError(f"options[{name!r}] must be True or False, not {given!r}")
        return bool(given)
    if kind is str:
        if not isinstance(given, str):
            raise ValueError(f"options[{name!r}] must be a text such as 'x + y', not {given!r}")
        return given
    if kind == "rings":
        return _rings(given)
    if isinstance(kind, str):
        shape = (count,) if kind == "per site" else (count, 2)
        array = _numbers(given, shape)
        if array is None:
            raise ValueError(f"options[{name!r}] must be numbers of the shape {shape}")
        return Named(name, array) if kind == "per site" else array
    array = _numbers(given, () if kind == 1 else (kind,))
    if array is None or np.isnan(array).any():
        raise ValueError(f"options[{name!r}] must be "
                         f"{'a number' if kind == 1 else f'{kind} numbers'}, not {given!r}")
    return array


def _numbers(given: Any, shape: tuple[int, ...]) -> NDArray[np.float64] | None:
    try:
        array = reals(given)
    except (TypeError, ValueError):
        return None
    return array if array.shape == shape else None


def _rings(given: Any) -> NDArray[np.float64]:
    """The segments of one polygon or of several, each of which is closed if it is not."""
    try:
        rings = [reals(ring) for ring in ([given] if np.ndim(given[0]) == 1 else given)]
    except (TypeError, ValueError, LookupError):
        rings = []
    if not rings or any(ring.shape[1:] != (2,) or len(ring) < 3 for ring in rings):
        raise ValueError("options['Boundary'] must be a polygon's corners as an (m, 2) array with "
                         "m of at least 3, or a list of such arrays")
    return segments([ring if (ring[0] == ring[-1]).all() else np.vstack([ring, ring[0]])
                     for ring in rings], 2, "Boundary")
