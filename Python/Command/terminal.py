"""What the user sees while the command works: warnings, the one error, progress, and Ctrl-C."""

import contextlib
import os
import re
import signal
import sys
import time
from typing import Any, Iterator, Optional

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject

import wording

# In seconds. Work that ends sooner would only make the line flicker.
PROGRESS_DELAY = 1.0
CLEAR_LINE = "\r\x1b[K"


class Failure(Exception):
    """Ends the command, with a message that names the cause and the remedy."""


def write_error_stream(text: str) -> None:
    # pvpython routes sys.stderr through VTK's output window.
    print(text, end="", file=sys.__stderr__, flush=True)


@contextlib.contextmanager
def progress_shown(algorithm: Any, activity: str) -> Iterator[None]:
    """Keeps one line up to date, but only on a terminal, so that a log stays clean."""
    start, shown = time.monotonic(), ""

    def show(*_: Any) -> None:
        nonlocal shown
        line = f"{activity}: {algorithm.GetProgress():.0%}"
        if line != shown and time.monotonic() - start >= PROGRESS_DELAY:
            shown = line
            write_error_stream(CLEAR_LINE + line)

    on_terminal = sys.__stderr__ is not None and sys.__stderr__.isatty()
    observer = algorithm.AddObserver("ProgressEvent", show) if on_terminal else None
    try:
        yield
    finally:
        if observer is not None:
            algorithm.RemoveObserver(observer)
        if shown:
            write_error_stream(CLEAR_LINE)


@contextlib.contextmanager
def uninterrupted() -> Iterator[None]:
    """Puts Ctrl-C off until a file is written, so that no draft of it is left behind."""
    received: list[int] = []
    previous = signal.signal(signal.SIGINT, lambda number, _: received.append(number))
    try:
        yield
    finally:
        # Python cannot put back a handler that pvpython has set.
        signal.signal(signal.SIGINT, signal.SIG_DFL if previous is None else previous)
        if received:
            os.kill(os.getpid(), signal.SIGINT)


def text_field(data: vtkDataObject, name: str) -> str:
    array = data.GetFieldData().GetAbstractArray(name)
    return array.GetValue(0) if array and array.GetNumberOfValues() > 0 else ""


def reworded(message: str, proxy: Any) -> str:
    file_name = proxy.GetProperty("FileName")
    return wording.with_flags(message, proxy.ListProperties(),
                              file_name.GetElement(0) if file_name is not None else "")


def run(proxy: Any, activity: str) -> tuple[Optional[str], list[str]]:
    """Updates the proxy. Returns its error, if any, and its warnings, less VTK's preamble."""
    algorithm = proxy.GetClientSideObject()
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    with progress_shown(algorithm, activity):
        proxy.UpdatePipeline()
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_WARNING)
    vtkOutputWindow.SetInstance(previous)
    messages = [text.split("): ", 1)[-1].strip() for text in
                re.split(r"^(?:ERROR|Warning): In ", window.GetOutput(), flags=re.MULTILINE)[1:]]
    if algorithm.GetErrorCode() != 0:
        return messages[-1] if messages else f"{proxy.GetXMLLabel()} failed.", []
    # A filter repeats its report's advice as a warning, each time that it runs.
    has_output = algorithm.GetNumberOfOutputPorts() > 0
    advice = text_field(algorithm.GetOutputDataObject(0), "Advice") if has_output else ""
    return None, [message for message in messages if message != advice]


def report(proxy: Any, error: Optional[str], warnings: list[str]) -> None:
    if error:
        raise Failure(reworded(error, proxy))
    for warning in warnings:
        write_error_stream(f"warning: {reworded(warning, proxy)}\n")


def updated(proxy: Any, activity: str = "Interpolating") -> Any:
    """The output, which the next update overwrites. Prints the warnings, and raises the error."""
    report(proxy, *run(proxy, activity))
    return proxy.GetClientSideObject().GetOutputDataObject(0)
