"""The library's messages name the filters' properties. This says what those are in Python."""

import re

IN_PYTHON = {
    "OutOfRange": "to clamp the data, pass np.clip(values, lower, upper)",
    "(Lower|Upper)Bound(Mode)?": "the bounds are bounds=(lower, upper), with 'data' for Data Range",
    "NormalizeAxes": "NormalizeAxes is rescale=True",
    "Noise(Level|Array)?(?= to)": "the noise is the argument noise, with 0 for None",
    "NoDataValue": "a missing value is NaN",
    "Duplicates|MergeTolerance|SelectRows": "choose or merge the rows before the call",
    "ProjectTo": "project the coordinates before the call, as with pyproj",
    "Transform": "pass np.log(values), and take np.exp of the result",
    "Probe": "the Probe is xi, and extrapolate=True reaches beyond the sites' hull",
    "Domain": "the Domain is the sites' hull unless you give extrapolate or extent",
    "Monotone[XY]": "the directions are the argument monotone",
}


def for_python(message: str) -> str:
    hints = [hint for name, hint in IN_PYTHON.items() if re.search(rf"\b({name})\b", message)]
    return f"{message} In Python, {'; '.join(hints)}." if hints else message
