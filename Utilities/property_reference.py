"""Writes Documentation/Reference/properties.md from the plugin's XML. Any Python 3 runs it."""

import pathlib
from xml.etree import ElementTree

ROOT = pathlib.Path(__file__).resolve().parents[1]
PAGE = ROOT / "Documentation/Reference/properties.md"

SECTIONS = {
    "BoundedSurfaceFilter": "All filters",
    "ScatteredSurfaceFilter": "All scattered filters",
    "BoundedKriging": "`BoundedKriging`",
    "BoundedMinimumCurvature": "`BoundedMinimumCurvature`",
    "EstimatedGradientsFilter": "Clough-Tocher and convex combination",
    "NonNegativeCloughTocher": "`NonNegativeCloughTocher`",
    "RangeRestrictedConvexCombination": "`RangeRestrictedConvexCombination`",
    "DiagonalMonotoneSibson": "`DiagonalMonotoneSibson`",
    "ScatteredPointsReader": "`ScatteredPointsReader`",
    "GriddedValuesReader": "`GriddedValuesReader`",
    "MapFeaturesReader": "`MapFeaturesReader`",
    "RasterMapWriter": "`SaveData` to `.tif`, `.asc` and `.xyz`",
    "ContourMapWriter": "`SaveData` of lines to `.geojson`, `.gpkg` and `.shp`",
    "FilledContourMapWriter": "`SaveData` of an image to `.geojson`, `.gpkg` and `.shp`",
}

PREAMBLE = """# Properties

<!-- Written by Utilities/property_reference.py: change the XML in Plugin/, and run that. -->

These are the names in `paraview.simple`; the C++ setters match. A default among choices is in bold.
The panel shows a property marked * only with its advanced properties (the gear button). The arrays
that come out are in [Outputs and the report](outputs.md). A property that is listed again under a
filter replaces the common one.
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
