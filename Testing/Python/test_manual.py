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

VERSION = simple.GetParaViewVersion()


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
            if name in ("BoundedKriging", "BoundedMinimumCurvature"):
                self.assertNotIn("GradientMethod", proxy.ListProperties())
            else:
                pairs.append(("GradientMethod", "Gradients"))
            for choice, dependent in pairs:
                self.assertLess(order.index(choice), order.index(dependent))

    def test_the_cookbook_runs(self):
        page = "".join((MANUAL / name).read_text("utf-8")
                       for name in ("cookbook.md", "maps.md", "curvature.md"))
        snippets = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
        self.assertGreater(len(snippets), 8)
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            os.symlink(support.ROOT / "Data", "Data")
            simple.ResetSession()
            names = {}
            for snippet in snippets:
                with support.messages() as window, contextlib.redirect_stdout(io.StringIO()):
                    exec(snippet, names)
                    for proxy in simple.GetSources().values():
                        proxy.UpdatePipeline()
                self.assertEqual(window.GetOutput(), "", snippet)

    def test_links_lead_somewhere(self):
        for page in [support.ROOT / "README.md", *MANUAL.glob("*.md")]:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_the_readme_lists_every_page(self):
        readme = (support.ROOT / "README.md").read_text("utf-8")
        for page in MANUAL.glob("*.md"):
            self.assertIn(f"(Documentation/{page.name})", readme)


if __name__ == "__main__":
    support.main()
