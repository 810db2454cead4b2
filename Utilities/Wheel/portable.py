"""Packs the portable plugin from an unpacked wheel: portable.py WHEEL_FOLDER FOLDER

Its panels are cut from the full plugin's, so that names, defaults and help are the same.
"""

from __future__ import annotations

import pathlib
import re
import shutil
import sys
import tempfile
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

PLUGIN = pathlib.Path(__file__).resolve().parents[2] / "Plugin"
NAME = "BoundedSurfacesPortable"

PROPERTIES = set("""
    Input Scalars UseElevation LowerBoundMode LowerBound LowerArray UpperBoundMode UpperBound
    UpperArray OutOfRange CrossValidate Plane NormalizeAxes Duplicates MergeTolerance
    Domain Margin Boundary MaxEdgeLength
    OutputType Probe Refinement ImageDimensions ImageBounds HeightMode HeightScale ComputeGradient
    MemoryLimit XColumn YColumn ZColumn Coordinates AnisotropyRatios AnisotropyAngles MaxDistance
    Noise NoiseLevel NoiseArray Smoothness Range Sill Trend Anisotropy AnisotropyRatio
    AnisotropyAngle RegionalSill RegionalRange Transform ComputeStandardError ComputeReadingError
    ComputeExceedance Threshold
    Faults BreakLines SnapTolerance BoundaryValueMode BoundaryValue MonotoneX MonotoneY Tension
    TensionLength MeshSize Direction Strict KeepCellRange MonotoneZ""".split())

# The choices that need the full plugin.
CHOICES = {"Expression", "Input Triangles", "Bezier Cells", "Sites", "Rectilinear Grid", "Volumes",
           "Variogram"}


def definitions(group: str) -> dict[str, Element]:
    return {proxy.attrib["name"]: proxy for file in sorted(PLUGIN.glob("*.xml"))
            for proxy in ElementTree.parse(file).iterfind(f"ProxyGroup[@name='{group}']/*")}


def properties_of(proxy: Element) -> dict[str, Element]:
    """With the inherited ones."""
    base = proxy.get("base_proxyname")
    found = properties_of(definitions("internal_filters")[base]) if base else {}
    found.update({each.attrib["name"]: each for each in proxy if each.get("name") in PROPERTIES})
    return found


def cut_down(proxy: Element) -> Element:
    result = Element("Filter", name=proxy.attrib["name"], label=proxy.attrib["label"])
    result.extend(proxy.findall("Documentation"))
    properties = properties_of(proxy)
    for each in properties.values():
        each.attrib.pop("override", None)
        for arrays in each.iterfind("MappedArrayDomain"):
            arrays.tag = "ArrayListDomain"
        for choices in each.iterfind("EnumerationDomain"):
            choices[:] = [entry for entry in choices if entry.get("text") not in CHOICES]
        result.append(each)
    for group in proxy.iterfind("PropertyGroup"):
        group[:] = [member for member in group if member.get("name") in properties]
        result.extend([group] if len(group) > 0 else [])
    for hints in proxy.iterfind("Hints"):
        hints[:] = [hint for hint in hints if hint.tag in ("ShowInMenu", "Visibility")]
        for hint in hints:
            hint.attrib.pop("icon", None)  # They are compiled into the full plugin.
        result.append(hints)
    return result


def main() -> None:
    tree, target = map(pathlib.Path, sys.argv[1:])
    info = next(tree.glob("*.dist-info"))
    version = info.stem.split("-")[1]
    platform = re.findall(r"Tag: py3-none-(\S+)", (info / "WHEEL").read_text())[0]
    panels = Element("Filters")
    panels.extend([cut_down(proxy) for proxy in definitions("filters").values()
                   if proxy.find("Hints/ShowInMenu") is not None])
    with tempfile.TemporaryDirectory() as scratch:
        # ParaView tries to load every .py and .xml file at the top of a plugin's folder.
        folder = pathlib.Path(scratch, NAME)
        shutil.copytree(tree / "boundedsurfaces", folder / "package")
        ElementTree.ElementTree(panels).write(folder / "package/filters.xml", encoding="utf-8")
        shutil.copytree(info, folder / "licences",
                        ignore=shutil.ignore_patterns("METADATA", "RECORD", "WHEEL", "top_level*"))
        shutil.copy(PLUGIN / f"Portable/{NAME}.py", folder)
        print(shutil.make_archive(str(target / f"{NAME}-{version}-{platform}"), "zip", scratch))


if __name__ == "__main__":
    main()
