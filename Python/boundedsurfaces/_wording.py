"""What the library's properties are in Python."""

from __future__ import annotations

from ._messages import Term
from ._options import PROPERTIES, SPATIAL

_BOUNDS = {f"{side}{ending}": f"the {side.lower()} bound" for side in ("Lower", "Upper")
           for ending in ("Bound", "BoundMode", "Array")}
_TABLE_NAMES = {**_BOUNDS, "Scalars": "values", "Probe": "array xi"}
_SCATTERED_NAMES = {
    **_TABLE_NAMES, "Noise": "noise", "NoiseLevel": "noise", "NoiseArray": "noise",
    "Faults": "faults", "BreakLines": "break_lines", "MonotoneX": "monotone[0]",
    "MonotoneY": "monotone[1]", "Refinement": "refinement", "Transform": "transform",
    "CrossValidate": "cross_validate"}

_TABLE_ACTIONS = {
    Term("set", "OutOfRange", "Clamp Data"): "pass np.clip(values, lower, upper)",
    Term("filter", "Bounded Tricubic"): "pass all the table's axes as points",
    Term("set", "Direction", "None"): "pass method='cubic'"}
_SCATTERED_ACTIONS = {
    Term("set", "OutOfRange", "Clamp Data"): "pass np.clip(values, lower, upper)",
    Term("on", "NormalizeAxes"): "pass rescale=True",
    Term("off", "NormalizeAxes"): "pass rescale=False",
    Term("set", "Noise", "None"): "pass noise=0",
    Term("set", "Noise", "Automatic"): "pass noise='auto'",
    Term("set", "Noise", "Constant"): "pass a number as noise",
    Term("set", "Noise", "Array"): "pass an array as noise",
    Term("set", "UpperBoundMode", "Constant"): "give bounds",
    Term("set", "MonotoneX", "None"): "set monotone[0] to 0",
    Term("set", "MonotoneY", "None"): "set monotone[1] to 0",
    Term("set", "Transform", "Log"): "pass transform='log'",
    Term("set", "Transform", "None"): "leave out transform",
    Term("on", "CrossValidate"): "pass cross_validate=True to Interpolator",
    Term("off", "CrossValidate"): "leave out cross_validate",
    Term("set", "Domain", "Convex Hull"): "leave out extrapolate and extent",
    Term("set", "Domain", "Whole Output"): "pass extrapolate=True",
    Term("filter", "Non-Negative Clough-Tocher"): "pass method='cubic'",
    Term("filter", "Bounded Tricubic"): "use GridInterpolator",
    Term("filter", "Bounded Kriging"): "pass method='kriging'",
    Term("filter", "Bounded Minimum Curvature"): "pass method='curvature'",
    Term("filter", "Bounded Kriging 3D"): "pass points of three columns and method='kriging'",
    Term("set", "Coordinates", "Longitude Latitude"):
        "pass method='kriging' and options={'Coordinates': 'Longitude Latitude'}"}
_SPATIAL_ACTIONS = {
    **{term: words for term, words in _SCATTERED_ACTIONS.items()
       if term.subject in PROPERTIES[SPATIAL] and term.subject != "Coordinates"},
    Term("filter", "Bounded Kriging"): "pass points of two columns in a plane"}
_MODES = {"Data Range": "'data'", "Local Range": "'local'", "Constant": "a number"}


def _words(term: Term, names: dict[str, str], actions: dict[Term, str]) -> str | None:
    if term.kind == "set" and term.subject == "NoDataValue":
        return "replace the missing values with NaN"
    if term == Term("property", "MemoryLimit"):
        return "the check of memory"
    if term in actions or term.subject not in names:
        return actions.get(term)
    value = _MODES.get(term.value, term.value) if term.subject in _BOUNDS else term.value
    kind = "set" if term.kind == "connect" else term.kind
    return Term(kind, term.subject, value).phrase(names[term.subject])


def _as_option(term: Term, kind: object) -> str:
    if term.kind in ("on", "off"):
        return f"pass options={{{term.subject!r}: {term.kind == 'on'}}}"
    if term.value:
        value = repr(term.value) if isinstance(kind, tuple) else term.value
        return f"pass options={{{term.subject!r}: {value}}}"
    return Term("set" if term.kind == "connect" else term.kind, "").phrase(
        f"options[{term.subject!r}]")


def for_sites(term: Term, filter_name: str = "NonNegativeCloughTocher") -> str | None:
    """The vocabulary of griddata and Interpolator, where they use that filter."""
    actions = _SPATIAL_ACTIONS if filter_name == SPATIAL else _SCATTERED_ACTIONS
    kinds = PROPERTIES[filter_name]
    # The Domain is mostly chosen by extrapolate and extent.
    if term in actions or term.subject in _SCATTERED_NAMES or term.subject not in kinds or \
            term == Term("change", "Domain"):
        return _words(term, _SCATTERED_NAMES, actions)
    return _as_option(term, kinds[term.subject])


def for_tables(term: Term) -> str | None:
    """The vocabulary of interpn."""
    return _words(term, _TABLE_NAMES, _TABLE_ACTIONS)
