"""Drives the real ParaView under Xvfb, by playing back events as its own test recorder would."""

import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile
from xml.etree import ElementTree

from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

import support

WINDOW = "pqClientMainWindow"
PANEL = f"{WINDOW}/propertiesDock/propertiesPanel"
PROPERTIES = f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame"
RESULT = f"{PROPERTIES}/ProxyPanel/bounded_result"
SHELL = f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget"


def pick_filter(name, category="Bounded Surfaces"):
    """Filters > the category > the filter of this Python name."""
    return [(f"{WINDOW}/menubar", "activate", "menuFilters"),
            (f"{WINDOW}/menubar/menuFilters/{category}", "activate", name)]


def open_file(path):
    """File > Open, of a file that only one reader takes."""
    return [(f"{WINDOW}/menubar", "activate", "menu_File"),
            (f"{WINDOW}/menubar/menu_File", "activate", "actionFileOpen"),
            (f"{WINDOW}/FileOpenDialog", "filesSelected", str(path)), *apply()]


def save_data(path):
    """File > Save Data, with the writer's default settings."""
    return [(f"{WINDOW}/menubar", "activate", "menu_File"),
            (f"{WINDOW}/menubar/menu_File", "activate", "actionFileSaveData"),
            (f"{WINDOW}/FileSaveDialog", "filesSelected", str(path)),
            (f"{WINDOW}/WriterSettingsDialog/widget/OKButton", "activate", "")]


def choose(name, text):
    """An entry of an enumeration's combo box."""
    return [(f"{PROPERTIES}/ProxyPanel/{name}/ComboBox", "activated", text)]


def choose_source(name, source):
    """The pipeline source of an optional input."""
    return [(f"{PROPERTIES}/ProxyPanel/{name}/1QComboBox0", "activated", source)]


def type_number(name, number):
    return [(f"{PROPERTIES}/ProxyPanel/{name}/DoubleLineEdit0", "set_string", str(number))]


def apply():
    return [(f"{PANEL}/Accept", "activate", "")]


def python(code):
    """One line in the Python shell."""
    return [(SHELL, "executeCommand", code)]


def click(name):
    """A button of the result box."""
    return [(f"{RESULT}/{name}", "activate", "")]


def tick(name, ticked=True):
    return [(f"{PROPERTIES}/ProxyPanel/{name}/CheckBox", "set_boolean", str(ticked).lower())]


def menu(title, action):
    return [(f"{WINDOW}/menubar", "activate", title),
            (f"{WINDOW}/menubar/{title}", "activate", action)]


def undo():
    return menu("menu_Edit", "actionEditUndo")


def redo():
    return menu("menu_Edit", "actionEditRedo")


def save_defaults():
    return [(f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/"
             "PropertiesButtons/PropertiesSaveAsDefaults", "activate", "")]


def expect(widget, qt_property, value):
    """Fails the run unless the widget's Qt property has this value."""
    return [(widget, {"property": qt_property}, value)]


def note(name, expression):
    """Keeps the value of a Python expression for `notes` to return. It must suit JSON."""
    return python(f"kept[{name!r}] = {expression}")


def run(events, folder, arguments=(), errors=0):
    """Plays the events in a fresh ParaView in `folder`, which must give just so many errors."""
    root = ElementTree.Element("pqevents")
    for target, command, text in [*menu("menu_View", "Python Shell"), *events]:
        if isinstance(command, dict):
            ElementTree.SubElement(root, "pqcheck", command, object=target, arguments=text)
        else:
            ElementTree.SubElement(root, "pqevent", object=target, command=command, arguments=text)
    ElementTree.ElementTree(root).write(folder / "events.xml")
    done = subprocess.run(
        [support.ROOT / "Utilities/headless", "paraview", "--dr", *arguments,
         f"--test-script={folder / 'events.xml'}", "--exit"], cwd=folder, capture_output=True,
        env={**support.environment(), "XDG_RUNTIME_DIR": str(folder)}, text=True, timeout=200)
    # ParaView fails its exit code on any error or warning in the Output Messages.
    complaints = len(re.findall(r"\b(?:ERR|WARN)\|", done.stderr))
    if (complaints != errors if errors else done.returncode) or not (folder / "result").exists():
        raise AssertionError(done.stdout + done.stderr)


def notes(events, **options):
    """Plays the events, and returns what they noted."""
    with tempfile.TemporaryDirectory() as name:
        run(python("kept = {}") + events
            + python("import json, pathlib; pathlib.Path('result').write_text(json.dumps(kept))"),
            pathlib.Path(name), **options)
        return json.loads(pathlib.Path(name, "result").read_text())


def play(events):
    """Plays the events, and returns the output of the active source."""
    with tempfile.TemporaryDirectory() as name:
        run(events + python(
            "from vtkmodules.vtkIOXML import vtkXMLDataSetWriter as Writer; w = Writer(); "
            "w.SetInputData(GetActiveSource().GetClientSideObject().GetOutputDataObject(0)); "
            "w.SetFileName('result'); w.SetDataModeToBinary(); w.Write()"), pathlib.Path(name))
        reader = vtkXMLGenericDataObjectReader()
        reader.SetFileName(f"{name}/result")
        reader.Update()
        return reader.GetOutput()


def main():
    """Runs a module whose tests also draw in this process."""
    if "DISPLAY" in os.environ:
        support.main()
    else:
        subprocess.run([support.ROOT / "Utilities/headless", "pvpython", "--dr", *sys.argv],
                       env=support.environment(), check=True)
