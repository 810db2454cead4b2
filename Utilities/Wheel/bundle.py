"""Makes an unpacked wheel self-contained, and tags it for manylinux: bundle.py FOLDER

This is the job of auditwheel, which Debian 12 lacks. The licences come from Debian's packages.
"""

from __future__ import annotations

import hashlib
import pathlib
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import urllib.parse

# What every manylinux system has.
SYSTEM = re.compile(r"(libc|libm|libdl|librt|libpthread|libgcc_s|libstdc\+\+|ld-linux.*)\.so")

# For each version 3.4.N of the C++ library, the oldest glibc 2.M whose distributions all have it.
GLIBC_WITH_GLIBCXX = {28: 31, 29: 34, 30: 35, 33: 39}

# A header of each library that is compiled in.
HEADERS = ("/usr/include/CGAL/version.h", "/usr/include/eigen3/Eigen/Core",
           "/usr/include/boost/version.hpp")

COMMON_LICENCES = pathlib.Path("/usr/share/common-licenses")

ROOT = pathlib.Path(__file__).resolve().parents[2]
# What it takes to build the wheel again, beside what MANIFEST.in lists.
PACKAGING = ("LICENSE", "MANIFEST.in", "README.md", "pyproject.toml", "setup.py", "Plugin",
             "Python/boundedsurfaces", "Utilities/Wheel", "Utilities/wheel",
             "Utilities/install-dependencies")

SOURCES = """\
These binaries fall under the GNU General Public License, version 3 or later.

The source of BoundedSurfaces from which they were built is boundedsurfaces-source.tar.gz, in the
folder above this one. They also hold code of the Debian packages below, whose source was not
changed. Each line has the package, its source package and version, and the address of that source.
On Debian, `apt-get source SOURCE=VERSION` fetches it too.

"""


def run(*words: str | pathlib.Path) -> str:
    return subprocess.run(words, check=True, text=True, stdout=subprocess.PIPE).stdout


def needed_by(library: pathlib.Path) -> dict[str, pathlib.Path]:
    """Directly or not, by their names, less those of the system."""
    found = re.findall(r"^\s*(\S+) => (\S+)", run("ldd", library), re.MULTILINE)
    return {name: pathlib.Path(path).resolve(strict=True)
            for name, path in found if not SYSTEM.match(name)}


def copy_beside(library: pathlib.Path, needed: dict[str, pathlib.Path]) -> list[pathlib.Path]:
    """Under names of their own, since a process loads only one library of each name."""
    folder = library.with_name("libraries")
    folder.mkdir()
    names = {name: name.replace(".so", f"-{hashlib.sha256(path.read_bytes()).hexdigest()[:8]}.so")
             for name, path in needed.items()}
    copies = [pathlib.Path(shutil.copy(path, folder / names[name]))
              for name, path in needed.items()]
    run("strip", "--strip-unneeded", library)
    for each in [library, *copies]:
        for name in set(run("patchelf", "--print-needed", each).split()) & set(names):
            run("patchelf", "--replace-needed", name, names[name], each)
        run("patchelf", "--set-soname", each.name, each)
        # Unlike a RUNPATH, an RPATH comes before LD_LIBRARY_PATH, which ParaView's launcher sets.
        run("patchelf", "--force-rpath", "--set-rpath",
            "$ORIGIN/libraries" if each == library else "$ORIGIN", each)
    return copies


def platform_tag(libraries: list[pathlib.Path]) -> str:
    versions = run("readelf", "--version-info", "--wide", *libraries)
    glibc = max(map(int, re.findall(r"Name: GLIBC_2\.(\d+)", versions)))
    glibcxx = max(map(int, re.findall(r"Name: GLIBCXX_3\.4\.(\d+)", versions)))
    own = int(platform.libc_ver()[1].split(".")[1])
    for_cxx = min((minor for has, minor in GLIBC_WITH_GLIBCXX.items() if has >= glibcxx),
                  default=own)
    return f"manylinux_2_{max(glibc, for_cxx)}_{platform.machine()}"


def package_of(path: pathlib.Path) -> str:
    """dpkg may know a file in /usr/lib as one in /lib."""
    known = subprocess.run(["dpkg-query", "--search", path, str(path).removeprefix("/usr")],
                           text=True, capture_output=True).stdout
    if not known:
        sys.exit(f"{path} is not from a Debian package, so its licence is unknown.")
    return known.split(":")[0]


def copy_licences(packages: list[str], folder: pathlib.Path) -> None:
    folder.mkdir()
    for package in packages:
        text = pathlib.Path(f"/usr/share/doc/{package}/copyright").read_bytes()
        (folder / f"{package}.txt").write_bytes(text)
        for name in re.findall(rb"common-licenses/([\w.-]*\w)", text):
            if (COMMON_LICENCES / name.decode()).exists():
                shutil.copy(COMMON_LICENCES / name.decode(), folder)


def list_sources(packages: list[str], file: pathlib.Path) -> None:
    """Debian's snapshot archive keeps each version, also after an update has replaced it."""
    known = run("dpkg-query", "--show", "--showformat",
                "${Package} ${source:Package} ${source:Version}\n", *packages)
    file.write_text(SOURCES + "".join(
        f"{package}: {source} {version} "
        f"https://snapshot.debian.org/package/{source}/{urllib.parse.quote(version)}/\n"
        for package, source, version in map(str.split, known.splitlines())))


def pack_own_source(file: pathlib.Path) -> None:
    def unless_built(member: tarfile.TarInfo) -> tarfile.TarInfo | None:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        return None if member.name.endswith(("__pycache__", ".so")) else member

    listed = [name for line in (ROOT / "MANIFEST.in").read_text().splitlines()
              for name in line.split()[1:]]
    with tarfile.open(file, "w:gz") as archive:
        for name in (*listed, *PACKAGING):
            archive.add(ROOT / name, f"boundedsurfaces-source/{name}", filter=unless_built)


def main() -> None:
    tree = pathlib.Path(sys.argv[1])
    library, info = tree / "boundedsurfaces/libboundedsurfaces.so", next(tree.glob("*.dist-info"))
    needed = needed_by(library)
    tag = platform_tag([library, *copy_beside(library, needed)])
    packages = sorted(set(map(package_of, [*needed.values(), *map(pathlib.Path, HEADERS)])))
    copy_licences(packages, info / "third-party")
    list_sources(packages, info / "third-party/SOURCES.txt")
    pack_own_source(info / "boundedsurfaces-source.tar.gz")
    wheel = info / "WHEEL"
    wheel.write_text(re.sub(r"(?m)^Tag: .*", f"Tag: py3-none-{tag}", wheel.read_text()))


if __name__ == "__main__":
    main()
