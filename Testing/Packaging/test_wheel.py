"""What Utilities/wheel left in the folder WHEELS, installed as a user would."""

import os
import pathlib
import re
import subprocess
import sys
import tarfile
import tempfile
import unittest
import zipfile

WHEEL = next(pathlib.Path(os.environ["WHEELS"]).glob("*.whl"))
HERE = pathlib.Path(__file__).resolve().parent


def run(*words):
    clean = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    return subprocess.run(words, check=True, text=True, stdout=subprocess.PIPE, env=clean).stdout


class Wheel(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        # NumPy and pip come from the system.
        run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", scratch.name)
        cls.python = f"{scratch.name}/bin/python"
        run(cls.python, "-m", "pip", "install", "--no-index", "--no-compile", WHEEL)
        cls.library = next(pathlib.Path(scratch.name).glob("lib/*/*/boundedsurfaces/lib*.so"))

    def test_it_works(self):
        run(self.python, "-B", HERE / "test_interpolator.py", "Surface")
        self.assertEqual(run(self.python, "-c", "import boundedsurfaces as b;"
                             "print(hasattr(b, 'vtkBoundedKriging'), b.__version__)").split(),
                         ["False", re.search(r"VERSION (\d+\.\d+\.\d+)",
                                             (HERE.parents[1] / "CMakeLists.txt").read_text())[1]])

    def test_it_exits_cleanly_with_another_allocator(self):
        fit = ("import boundedsurfaces as b; f = b.Interpolator([[0, 0], [1, 0], [0, 1], [1, 1]],"
               "[0, 1, 1, 2], 'curvature'); print(f([[0.5, 0.5]])[0]);"
               "print(open('/proc/self/maps').read())")
        for allocator in ("libjemalloc.so.2", "libtcmalloc_minimal.so.4"):
            with self.subTest(allocator):
                value, maps = run("env", f"LD_PRELOAD={allocator}", self.python, "-c",
                                  fit).split(maxsplit=1)
                self.assertAlmostEqual(float(value), 1, 6)
                self.assertIn(allocator, maps)

    def test_it_needs_only_the_c_and_cxx_runtimes(self):
        found = re.findall(r"(\S+)\.so\S* => (\S+)", run("ldd", self.library))
        outside = {name for name, path in found if "boundedsurfaces" not in path}
        self.assertLessEqual(outside, {"libc", "libm", "libgcc_s", "libstdc++"})

    def test_it_exports_only_the_interface(self):
        names = run("nm", "-D", "--defined-only", "--just-symbols", self.library).split()
        self.assertEqual([name for name in names if not name.startswith("bs_")], [])

    def test_the_tag_is_no_older_than_what_the_libraries_ask_for(self):
        tagged = int(re.search(r"-py3-none-manylinux_2_(\d+)_", WHEEL.name)[1])
        symbols = run("objdump", "-T", *self.library.parent.rglob("*.so*"))
        self.assertGreaterEqual(tagged, max(map(int, re.findall(r"\(GLIBC_2\.(\d+)", symbols))))

    def test_it_states_its_licences_and_needs(self):
        with zipfile.ZipFile(WHEEL) as wheel:
            names = " ".join(wheel.namelist())
            metadata = wheel.read(re.search(r"\S+/METADATA", names)[0]).decode()
        for part in ("LICENSE", "GPL-3", "libcgal", "libeigen", "libgeos", "libcholmod", "libgmp"):
            self.assertRegex(names, rf"dist-info/\S*{part}")
        self.assertIn("GPL-3.0-or-later", metadata)
        self.assertEqual(re.findall(r"Requires-(?:Dist|Python): (\w+|\S+)", metadata),
                         [">=3.9", "numpy"])

    def test_it_says_where_the_source_is(self):
        info = next(self.library.parents[1].glob("boundedsurfaces-*.dist-info"))
        sources = (info / "third-party/SOURCES.txt").read_text()
        for source in ("cgal", "suitesparse", "geos", "gmp"):
            self.assertRegex(sources, rf"https://snapshot.debian.org/package/{source}/\d\S+/\n")
        with tarfile.open(info / re.search(r"\S+\.tar\.gz", sources)[0]) as archive:
            names = {name.split("/", 1)[1] for name in archive.getnames()}
        self.assertLessEqual({"setup.py", "CMakeLists.txt", "Filters/CInterface/Interface.cxx",
                              "Filters/Core/Kriging/Krige.cxx"}, names)


if __name__ == "__main__":
    unittest.main()
