"""What the user sees while the command works: warnings, the one error, progress, and Ctrl-C."""

import contextlib
import dataclasses
import json
import os
import signal
import sys
import time
from typing import Any, Iterator, Union

from vtkmodules.vtkCommonCore import VTK_STRING, vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject

import settings
import wording
from failure import Failure
from messages import Message, Vocabulary, worded

# In seconds. Work that ends sooner would only make the line flicker.
PROGRESS_DELAY = 1.0
CLEAR_LINE = "\r\x1b[K"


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


@contextlib.contextmanager
def silenced() -> Iterator[None]:
    """Keeps VTK's own errors and warnings from the terminal."""
    previous = vtkOutputWindow.GetInstance()
    vtkOutputWindow.SetInstance(vtkStringOutputWindow())
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_WARNING)
        vtkOutputWindow.SetInstance(previous)


def text_field(data: vtkDataObject, name: str) -> str:
    array = data.GetFieldData().GetAbstractArray(name)
    return array.GetValue(0) if array and array.GetNumberOfValues() > 0 else ""


@dataclasses.dataclass
class Notices:
    """What a reader, a filter or a writer said in one update."""

    error: list[Message] = dataclasses.field(default_factory=list)
    warning: list[Message] = dataclasses.field(default_factory=list)
    advice: list[Message] = dataclasses.field(default_factory=list)


def vocabulary_of(proxy: Any) -> Vocabulary:
    """--set reaches the reader too, from which a filter's data come."""
    owners = [proxy, proxy.Input] if "Scalars" in proxy.ListProperties() else [proxy]
    settable = [name for owner in owners for name in settings.settable(owner)]
    if "Coordinates" in proxy.ListProperties():
        return wording.vocabulary(settable, wording.FLAGS_IN_SPACE, wording.ACTIONS_IN_SPACE)
    return wording.vocabulary(settable)


def run(proxy: Any, activity: str) -> Notices:
    """Updates the proxy, and prints nothing but its progress."""
    notices, algorithm = Notices(), proxy.GetClientSideObject()

    def note(_caller: Any, _event: str, text: Union[str, bytes]) -> None:
        notice = json.loads(text.decode(errors="replace") if isinstance(text, bytes) else text)
        if notice["message"] not in getattr(notices, notice["kind"]):
            getattr(notices, notice["kind"]).append(notice["message"])

    setattr(note, "CallDataType", VTK_STRING)
    observer = algorithm.AddObserver("MessageEvent", note)
    with silenced(), progress_shown(algorithm, activity):
        proxy.UpdatePipeline()
    algorithm.RemoveObserver(observer)

    if algorithm.GetErrorCode() != 0:
        return Notices(notices.error or [[["words", f"{proxy.GetXMLLabel()} failed."]]])
    return Notices([], notices.warning, notices.advice)


def report(notices: Notices, vocabulary: Vocabulary, prefix: str = "") -> list[str]:
    """Prints the warnings, raises the error, and returns the advice.

    An input that is far from the data is only advised on in ParaView, where the user sees it. Here
    it would give a wrong file, so it is an error.
    """
    far = [each for each in notices.advice if any(term[0] == "far" for term in each)]
    if errors := notices.error or far:
        raise Failure(prefix + worded(errors[-1], vocabulary))
    for warning in notices.warning:
        write_error_stream(f"warning: {prefix}{worded(warning, vocabulary)}\n")
    return [worded(each, vocabulary) for each in notices.advice]


def update(proxy: Any, activity: str = "Interpolating") -> list[str]:
    return report(run(proxy, activity), vocabulary_of(proxy))


def updated(proxy: Any, activity: str = "Interpolating") -> Any:
    """The output, which the next update overwrites. Prints the warnings, and raises the error."""
    update(proxy, activity)
    return proxy.GetClientSideObject().GetOutputDataObject(0)
