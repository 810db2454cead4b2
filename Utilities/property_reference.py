"""Writes Documentation/Reference/properties.md from the plugin's XML. Any Python 3 runs it."""

import pathlib
from xml.etree import ElementTree

ROOT = pathlib.Path(__file__).resolve().parents[1]
PAGE = ROOT / "Documentation/Reference/properties.md"

SECTIONS = {
    "BoundedSurfaceFilter": "All filters",
    "ScatteredSurfaceFilter": "All scattered filters",
    "SmoothingFilter": "Kriging and minimum curvature",
    "BoundedKriging": "`BoundedKriging`",
    "BoundedKriging3D": "`BoundedKriging3D`",
    "BoundedMinimumCurvature": "`BoundedMinimumCurvature`",
    "EstimatedGradientsFilter": "Clough-Tocher and convex combination",
    "NonNegativeCloughTocher": "`NonNegativeCloughTocher`",
    "RangeRestrictedConvexCombination": "`RangeRestrictedConvexCombination`",
    "DiagonalMonotoneSibson": "`DiagonalMonotoneSibson`",
    "BoundedTricubic": "`BoundedTricubic`, which has only these",
    "ScatteredPointsReader": "`ScatteredPointsReader`",
    "GriddedValuesReader": "`GriddedValuesReader`",
    "MapFeaturesReader": "`MapFeaturesReader`",
    "RasterMapWriter": "`SaveData` to `.tif`, `.asc` and `.xyz`",
    "ContourMapWriter": "`SaveData` of lines to `.geojson`, `.gpkg` and `.shp`",
    "FilledContourMapWriter": "`SaveData` of an image to `.geojson`, `.gpkg` and `.shp`",
}

PREAMBLE = """# Properties

<!-- Written by Utilities/property_reference.py: change the XML in Plugin/, and run that. -->

This page lists every setting of the filters, readers and writers, under its name in
`paraview.simple`. The GUI shows the same names with spaces, and the C++ setters match them.
The [glossary](glossary.md) explains the terms, and [Outputs and the report](outputs.md) lists the
arrays that come out.

- Where there are choices, the default is in bold.
- The GUI shows a property that is marked * only after you click the gear button.
- If a common property is listed again under a filter, that entry applies to the filter.
- `BoundedKriging3D` has just the properties in its own section.
"""


def values_of(element: ElementTree.Element) -> str:
    default = element.get("default_values", "")
    choices = [
        f"**{entry.get('text')}**" if entry.get("value") == default else entry.get("text", "")
        for entry in element.iterfind("EnumerationDomain/Entry")
    ]
    if choices:
        return ", ".join(choices)
    if element.tag == "InputProperty":
        return "a pipeline source"
    if element.find("ArrayListDomain") is not None:
        return "a list of names" if element.get("repeat_command") else '`["POINTS", name]`'
    return f"`{default}`" if default else ""


def section(file: str, title: str) -> str:
    lines = [f"## {title}", "", "| property | values, or the default | meaning |", "|---|---|---|"]
    for element in ElementTree.parse(ROOT / "Plugin" / f"{file}.xml").iterfind("ProxyGroup/*/*"):
        hidden = element.get("information_only") or element.get("is_internal")
        if element.tag.endswith("Property") and not hidden:
            mark = " *" if element.get("panel_visibility") == "advanced" else ""
            meaning = " ".join(element.findtext("Documentation", "").split())
            if not meaning:
                raise ValueError(f"{element.get('name')} in {file}.xml has no help")
            lines.append(f"| `{element.get('name')}`{mark} | {values_of(element)} | {meaning} |")
    return "\n".join(lines) + "\n"


def page() -> str:
    return "\n".join([PREAMBLE, *(section(file, title) for file, title in SECTIONS.items())])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
