"""Gives a reader or a filter the properties of --set."""

from typing import Any

from paraview import servermanager

from failure import Failure

# The command sets these itself, several times for some, or they need a source and not a text.
RESERVED = ("FileName", "Input", "Scalars", "OutputType", "Probe", "TimeColumn")
SWITCHES = {"on": 1, "true": 1, "off": 0, "false": 0}


def settable(proxy: Any) -> list[str]:
    return [name for name in proxy.ListProperties() if name not in RESERVED
            and not proxy.GetProperty(name).SMProperty.IsA("vtkSMProxyProperty")
            and not proxy.GetProperty(name).SMProperty.GetInformationOnly()
            and not proxy.GetProperty(name).SMProperty.GetIsInternal()]


def parse_value(target: Any, name: str, text: str) -> Any:
    if isinstance(target, servermanager.EnumerationProperty):
        choices = {choice.lower(): choice for choice in target.Available}
        if text.lower() not in choices:
            raise Failure(f"--set {name} takes one of: {', '.join(target.Available)}.")
        return choices[text.lower()]
    if isinstance(target, servermanager.ArraySelectionProperty):
        return ["POINTS", text]
    words = [word.strip() for word in text.split(",")]
    if target.SMProperty.IsA("vtkSMStringVectorProperty"):
        return words if target.SMProperty.GetRepeatCommand() else text
    count = target.SMProperty.GetNumberOfElements()
    whole = target.SMProperty.IsA("vtkSMIntVectorProperty")
    try:
        numbers = [int(SWITCHES.get(word.lower(), word)) if whole else float(word)
                   for word in words]
    except ValueError:
        numbers = []
    if len(numbers) != count:
        kind = "whole number" if whole else "number"
        raise Failure(f"--set {name} takes "
                      + (f"a {kind}." if count == 1 else f"{count} {kind}s with commas between."))
    return numbers


def apply(proxy: Any, settings: list[tuple[str, str]]) -> None:
    """Passes over the properties that the proxy does not have."""
    for name, text in settings:
        if name in settable(proxy):
            setattr(proxy, name, parse_value(proxy.GetProperty(name), name, text))


def refuse_unknown(proxies: list[Any], settings: list[tuple[str, str]]) -> None:
    known = sorted({name for proxy in proxies for name in settable(proxy)})
    for name, _ in settings:
        if name not in known:
            raise Failure(f"--set does not take {name} here. It takes {', '.join(known)}.")
