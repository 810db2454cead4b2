"""Builds the Python package for pip: CMake compiles its one library, which needs no VTK."""

from __future__ import annotations

import os
import pathlib
import shutil
import subprocess

from setuptools import Distribution, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70
    from wheel.bdist_wheel import bdist_wheel

ROOT = pathlib.Path(__file__).resolve().parent
# setuptools would take build/, which is CMake's.
WORK = pathlib.Path(os.environ.get("BOUNDED_SURFACES_WHEEL_WORK", ROOT / "build-wheel"))


def compile_library() -> pathlib.Path:
    if not shutil.which("cmake"):
        raise SystemExit("CMake is missing. On Debian, run Utilities/install-dependencies wheel. "
                         "For other systems, see Documentation/Guide/installing.md.")
    build = WORK / "cmake"
    subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DCMAKE_BUILD_TYPE=Release",
                    "-DBOUNDED_SURFACES_PLUGIN=OFF", "-DBOUNDED_SURFACES_TESTING=OFF"], check=True)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "--build", build, "--parallel", jobs], check=True)
    return next(build.glob("lib/python3/dist-packages/boundedsurfaces/libboundedsurfaces.*"))


class BuildLibrary(build_ext):
    def run(self) -> None:
        library = os.environ.get("BOUNDED_SURFACES_LIBRARY") or compile_library()
        # An editable installation runs from the checkout.
        package = (ROOT / "Python" if self.inplace else pathlib.Path(self.build_lib))
        (package / "boundedsurfaces").mkdir(parents=True, exist_ok=True)
        shutil.copy(library, package / "boundedsurfaces")


class WithLibrary(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class ForAnyPython(bdist_wheel):
    """The library is loaded by ctypes, so it is tied to the platform and not to one Python."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


if __name__ == "__main__":
    WORK.mkdir(parents=True, exist_ok=True)
    setup(distclass=WithLibrary, cmdclass={"build_ext": BuildLibrary, "bdist_wheel": ForAnyPython},
          options={"build": {"build_base": str(WORK)},
                   "egg_info": {"egg_base": os.path.relpath(WORK, ROOT)}})
