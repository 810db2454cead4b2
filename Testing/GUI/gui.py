"""Drives the real ParaView under Xvfb, by playing back events as its own test recorder would."""

import pathlib
import subprocess
import tempfile
from xml.etree import ElementTree

from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

import support

WINDOW = "pqClientMainWindow"
PANEL = f"{WINDOW}/propertiesDock/propertiesPanel"
PROPERTIES = f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame"
SHELL = f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget"


def pick_filter(name):
    """Filters > Bounded Surfaces > the filter of this Python name."""
    return [(f"{WINDOW}/menubar", "activate", "menuFilters"),
            (f"{WINDOW}/menubar/menuFilters/Bounded Surfaces", "activate", name)]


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


def play(events):
    """Plays the events in a fresh ParaView, and returns the output of its active source."""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        result = folder / "result"
        root = ElementTree.Element("pqevents")
        for target, command, arguments in [
            (f"{WINDOW}/menubar", "activate", "menu_View"),
            (f"{WINDOW}/menubar/menu_View", "activate", "Python Shell"),
            *events,
            *python("from vtkmodules.vtkIOXML import vtkXMLDataSetWriter as Writer; w = Writer(); "
                    "w.SetInputData(GetActiveSource().GetClientSideObject().GetOutputDataObject(0))"
                    f"; w.SetFileName({str(result)!r}); w.SetDataModeToBinary(); w.Write()"),
        ]:
            ElementTree.SubElement(root, "pqevent", object=target, command=command,
                                   arguments=arguments)
        ElementTree.ElementTree(root).write(folder / "events.xml")
        # ParaView fails its exit code on any error or warning in the Output Messages.
        run = subprocess.run(
            [support.ROOT / "Utilities/headless", "paraview", "--dr",
             f"--test-script={folder / 'events.xml'}", "--exit"],
            env={**support.environment(), "XDG_RUNTIME_DIR": name}, capture_output=True,
            text=True, timeout=200)
        if run.returncode != 0 or not result.exists():
            raise AssertionError(run.stdout + run.stderr)
        reader = vtkXMLGenericDataObjectReader()
        reader.SetFileName(str(result))
        reader.Update()
        return reader.GetOutput()
