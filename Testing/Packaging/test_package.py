"""The Python package: the classes beside the plugin."""

import os
import pathlib
import re
import subprocess
import unittest

import boundedsurfaces
from paraview import simple

import support

TABLE = support.ROOT / "Data" / "colorado_precipitation.csv"


class Package(unittest.TestCase):
    def test_the_plugin_and_the_package_share_a_process_in_either_order(self):
        steps = [f"main_job.classes({str(TABLE)!r})",
                 f"simple.LoadPlugin({os.environ['PLUGIN_FILE']!r}); "
                 f"main_job.plugin({str(TABLE)!r})"]
        for first, second in (steps, reversed(steps)):
            script = f"import main_job; from paraview import simple; {first}; {second}; {first}"
            subprocess.run(["pvpython", "--dr", "-c", script], check=True,
                           env=support.environment(), cwd=pathlib.Path(__file__).parent)

    def test_the_panels_defaults_are_the_classes(self):
        simple.LoadPlugin(os.environ["PLUGIN_FILE"])
        for name in support.FILTER_NAMES:
            proxy = simple.servermanager.ProxyManager().NewProxy("filters", name)
            fresh = getattr(boundedsurfaces, "vtk" + name)()
            compared = 0
            for setting in simple.servermanager.PropertyIterator(proxy):
                getter = getattr(fresh, "Get" + setting.GetXMLName(), None)
                if getter and setting.IsA("vtkSMVectorProperty") and not setting.GetRepeatable():
                    values = [setting.GetElement(k) for k in range(setting.GetNumberOfElements())]
                    self.assertEqual(getter(), tuple(values) if values[1:] else values[0])
                    compared += 1
            self.assertGreater(compared, 12)

    def test_the_manuals_python_runs(self):
        page = (support.ROOT / "Documentation/Guide/python-and-cpp.md").read_text()
        snippets = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
        self.assertEqual(len(snippets), 6)
        for snippet in snippets:
            with support.messages() as window:
                exec(snippet.replace('"Data/', f'"{support.ROOT}/Data/'),
                     {"print": lambda *_: None})
            self.assertEqual(window.GetOutput(), "")


if __name__ == "__main__":
    support.main()
