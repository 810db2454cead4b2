"""Checks that our code would build against a ParaView without MPI: without_mpi.py BUILD_DIRECTORY

Such a ParaView has no mpi.h and no vtkMPI* classes, and defines DIY_NO_MPI. No source may then
include them, and the sources that use DIY must compile to objects that need no MPI symbol.
"""

import json
import pathlib
import re
import shlex
import subprocess
import sys
import tempfile

FILTERS = pathlib.Path(__file__).resolve().parents[2] / "Filters"


def run(words, directory):
    return subprocess.run(words, cwd=directory, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def faults(unit, scratch):
    words = shlex.split(unit["command"])
    words = words[:words.index("-o")] + ["-DDIY_NO_MPI", "-O0", unit["file"]]
    headers = run([*words, "-M"], unit["directory"])
    found = re.findall(r"/(mpi\.h|vtkMPI\w*\.h)\b", headers)
    if "vtk_diy2.h" in headers:
        run([*words, "-c", "-o", f"{scratch}/unit.o"], unit["directory"])
        found += re.findall(r"\b(?:P?MPI|ompi)_\w+", run(["nm", "-u", "unit.o"], scratch))
    return [f"{unit['file']} needs {name}" for name in sorted(set(found))]


def main():
    units = json.loads((pathlib.Path(sys.argv[1]) / "compile_commands.json").read_text())
    # The core links no VTK, so it has no way to MPI. A unit may be a batch of sources.
    units = [unit for unit in units
             if re.search(r" -o \S*/(Filters|BoundedSurfacesIO)\.dir/", unit["command"])]
    if not units:
        sys.exit("compile_commands.json lists no source of Filters/")

    found = [f"vtk.module depends on {name}"
             for name in re.findall(r"(?i)\w+::\w*mpi\w*", (FILTERS / "vtk.module").read_text())]
    with tempfile.TemporaryDirectory() as scratch:
        for unit in units:
            found += faults(unit, scratch)
    sys.exit("\n".join(found) or 0)


if __name__ == "__main__":
    main()
