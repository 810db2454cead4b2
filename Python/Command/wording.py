"""What the plugin's properties are on the command line."""

from typing import Mapping, Optional

import flags
from messages import Term, Vocabulary

FLAGS = {
    **{name: flag for flag, name in {**flags.READER_SETTINGS, **flags.LINE_INPUTS}.items()},
    "Scalars": "--array", "OutOfRange": "--clamp", "ImageSpacing": "--cell-size",
    "HeightScale": "--height-scale", "Domain": "--domain", "Transform": "--log",
    "BoundaryValue": "--outline-value", "BoundaryValueMode": "--outline-value",
    "Covariates": "--covariate", "Threshold": "--exceedance", "ComputeExceedance": "--exceedance",
    "ComputeStandardError": "--standard-error", "CrossValidate": "--cross-validate",
    "Level": "--level", "Levels": "--contours",
    **{side + ending: f"--{side.lower()}" for side in ("Lower", "Upper")
       for ending in ("Bound", "BoundMode", "Expression", "Array")},
}
# What follows a flag, for a property's choice.
CHOICES = {"None": "none", "Data Range": "data", "Local Range": "local", "Constant": "VALUE",
           **{choice: word for word, choice in {**flags.DOMAINS, **flags.NON_DETECTS}.items()}}
ACTIONS = {
    Term("set", "OutOfRange", "Clamp Data"): "add --clamp",
    Term("set", "Transform", "Log"): "add --log",
    Term("set", "Transform", "None"): "leave out --log",
    Term("set", "Domain", "Boundary"): "use --outline",
    Term("set", "Domain", "Whole Output"): "leave out --domain",
    Term("set", "BoundaryValueMode", "Free"): "leave out --outline-value",
    Term("set", "UpperBoundMode", "Constant"): "bound the map",
    Term("decrease", "ImageDimensions"): "raise --cell-size",
    Term("filter", "Non-Negative Clough-Tocher"): "use --scheme clough-tocher",
    Term("filter", "Bounded Kriging"): "use --scheme kriging",
    Term("filter", "Bounded Minimum Curvature"): "use --scheme curvature",
    Term("filter", "Bounded Tricubic"): "give the volume as a .vti or .vtr file",
    Term("filter", "Bounded Kriging 3D"): "krige in three dimensions with --z COLUMN",
    Term("set", "Coordinates", "Longitude Latitude"): "use --sphere",
}
FLAGS_IN_SPACE = {**{name: flag for name, flag in FLAGS.items() if flag not in flags.ONLY_IN_PLANE},
                  "ZColumn": "--z", "Probe": "--onto", "Coordinates": "--sphere"}
ACTIONS_IN_SPACE = {
    **{term: words for term, words in ACTIONS.items()
       if term.subject in FLAGS_IN_SPACE or term.subject == "ImageDimensions"},
    Term("property", "Probe"): "model of --onto",
    Term("set", "Coordinates", "Cartesian"): "leave out --sphere",
    Term("filter", "Bounded Kriging"): "use --scheme kriging without --z, --onto or --sphere",
}


def _with_flag(term: Term, flag: str) -> str:
    if term.kind in ("set", "connect"):
        return f"use {flag} {CHOICES.get(term.value, term.value)}".rstrip()
    verbs = {"on": "add", "off": "leave out"}
    return f"{verbs[term.kind]} {flag}" if term.kind in verbs else term.phrase(flag)


def _with_set(term: Term) -> str:
    value = {"on": "on", "off": "off"}.get(term.kind, term.value) or "..."
    setting = f'--set "{term.subject}={value}"' if " " in value else f"--set {term.subject}={value}"
    if term.kind in ("set", "on", "off"):
        return f"use {setting}"
    return term.subject if term.kind == "property" else f"{term.phrase()} with --set"


def vocabulary(settable: list[str], named: Mapping[str, str] = FLAGS,
               actions: Mapping[Term, str] = ACTIONS) -> Vocabulary:
    """`settable` are the properties that --set reaches, and `named` those that have a flag."""
    def words(term: Term) -> Optional[str]:
        if term in actions:
            return actions[term]
        if term.kind != "filter" and term.subject in named:
            return _with_flag(term, named[term.subject])
        return _with_set(term) if term.kind != "filter" and term.subject in settable else None
    return words
