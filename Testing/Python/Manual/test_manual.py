"""The manual against the product."""

import contextlib
import io
import os
import pathlib
import re
import runpy
import tempfile
import unittest

from paraview import simple

import support

MANUAL = support.ROOT / "Documentation"
PAGES = sorted(MANUAL.rglob("*.md"))
# Testing/Packaging/test_package.py runs this one, since its classes must work without ParaView.
PACKAGE_PAGE = MANUAL / "Guide/python-and-cpp.md"

VERSION = simple.GetParaViewVersion()


def prose(page):
    """The page without its fenced code."""
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def links(page):
    """The file and the anchor, which may be empty, of each link within the project."""
    return [((page.parent / path).resolve() if path else page, anchor)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))]


def anchors(page):
    """Those that GitHub gives the headings."""
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)]


class Manual(support.TestCase):
    def test_the_property_reference_is_current(self):
        generator = runpy.run_path(str(support.ROOT / "Utilities/property_reference.py"))
        self.assertEqual(generator["PAGE"].read_text("utf-8"), generator["page"]())

    @unittest.skipIf((VERSION.major, VERSION.minor) >= (5, 13), "no help under Qt 6")
    def test_the_built_in_help_has_each_property_once(self):
        pages = pathlib.Path(os.environ["PV_PLUGIN_PATH"], "../../Plugin/paraview_help")
        for name in support.FILTER_NAMES:
            page = (pages / f"filters.{name}.html").read_text("utf-8")
            labels = [label.replace(" ", "") for label in re.findall("<th>(.*?)</th>", page)]
            self.assertCountEqual(labels, ["Property", *getattr(simple, name)().ListProperties()])

    def test_a_panel_shows_each_choice_before_what_depends_on_it(self):
        for name in support.FILTER_NAMES:
            settings = simple.servermanager.vtkSMOrderedPropertyIterator()
            proxy = getattr(simple, name)()
            settings.SetProxy(proxy.SMProxy)
            order = []
            while not settings.IsAtEnd():
                order.append(settings.GetKey())
                settings.Next()
            pairs = [("LowerBoundMode", "LowerBound"), ("OutputType", "Probe"),
                     ("UpperBoundMode", "UpperBound")]
            if name not in ("BoundedKriging", "BoundedKriging3D", "BoundedMinimumCurvature",
                            "BoundedTricubic"):
                pairs.append(("GradientMethod", "Gradients"))
            for choice, dependent in pairs:
                self.assertLess(order.index(choice), order.index(dependent))

    def run_snippets(self, snippets):
        simple.ResetSession()
        names = {}
        for snippet in snippets:
            with support.messages() as window, contextlib.redirect_stdout(io.StringIO()):
                exec(snippet, names)
                for proxy in simple.GetSources().values():
                    proxy.UpdatePipeline()
            self.assertEqual(window.GetOutput(), "", snippet)

    def test_each_pages_python_runs_on_its_own(self):
        count = 0
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            os.symlink(support.ROOT / "Data", "Data")
            for page in PAGES:
                snippets = re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
                if snippets and page != PACKAGE_PAGE:
                    with self.subTest(page.name):
                        self.run_snippets(snippets)
                    count += len(snippets)
        self.assertGreater(count, 15)

    def test_links_lead_somewhere(self):
        for page in [support.ROOT / "README.md", *PAGES]:
            for target, anchor in links(page):
                with self.subTest(page=page.name, target=target.name, anchor=anchor):
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        listed = {target for target, _ in links(support.ROOT / "README.md")}
        self.assertEqual(set(PAGES) - listed, set())

    def test_every_picture_is_used_and_small(self):
        used = {target for page in [support.ROOT / "README.md", *PAGES]
                for target, _ in links(page)}
        for picture in (MANUAL / "Images").iterdir():
            self.assertIn(picture, used)
            self.assertLess(picture.stat().st_size, 200_000, picture.name)


if __name__ == "__main__":
    support.main()
