"""Rewrites the plugin's messages, which name properties, in terms of the command's flags."""

import re

# Longer phrases come before the names that they contain. A message that the user can follow with
# one flag gets that flag, and any other property is reached through --set.
PHRASES = {
    r"set OutOfRange to Clamp Data": "add --clamp",
    r"set Domain to Convex Hull": "use --domain hull",
    r"set LowerBoundMode and UpperBoundMode to Data Range": "use --lower data --upper data",
    r"set UpperBoundMode to Constant and UpperBound to": "use --upper",
    r"set LowerBoundMode to None": "use --lower none",
    r"set UpperBoundMode to None": "use --upper none",
    r"set NonDetects to Zero, or to Missing": "use --non-detects zero, or --non-detects missing",
    r"set Transform to None": "leave out --log",
    r"set Transform to Log": "add --log",
    r"(?:Transform (?:is )?Log|Log Transform)": "--log",
    r"Lower ImageDimensions": "Raise --cell-size",
    r"the reader's (?=[A-Z])": "",
}
# These names mean the property wherever they stand.
FLAGS = {
    "XColumn": "--x", "YColumn": "--y", "SelectRows": "--select-rows", "ProjectTo": "--project-to",
    "NoDataValue": "--no-data", "NonDetects": "--non-detects", "Scalars": "--array",
    "OutOfRange": "--clamp", "ImageSpacing": "--cell-size", "HeightScale": "--height-scale",
    "Boundary": "--outline", "BoundaryValue": "--outline-value", "Domain": "--domain",
    "BoundaryValueMode": "--outline-value", "BreakLines": "--break-lines", "Faults": "--faults",
    "Covariates": "--covariate", "Threshold": "--exceedance", "ComputeExceedance": "--exceedance",
    "ComputeStandardError": "--standard-error", "CrossValidate": "--cross-validate",
    "Zones": "--zones", "Levels": "--contours", "Band": "--band", "Variable": "--variable",
    "Sheet": "--sheet", "Layer": "--layer",
    **{side + ending: f"--{side.lower()}" for side in ("Lower", "Upper")
       for ending in ("Bound", "BoundMode", "Expression", "Array")},
}
# Names of columns, arrays and files are the user's text, and stay as they are.
QUOTED = re.compile(r"""("[^"]*"|(?<!\w)'[^']*'(?!\w))""")


def _reword(text: str, properties: list[str]) -> str:
    for phrase, flag in PHRASES.items():
        text = re.sub(phrase, flag, text)
        if phrase[0].islower():
            text = re.sub(phrase[0].upper() + phrase[1:], flag[:1].upper() + flag[1:], text)
    # "CRS" is also a plain noun.
    text = re.sub(r"(?:(?<=\b[Ss]et )|(?<=needs )|^)CRS\b(?!:)", "--crs", text)
    text = re.sub(rf"\b({'|'.join(FLAGS)})\b(?!:)", lambda found: FLAGS[found[1]], text)
    for name in properties:
        # A name of one word, such as Noise, may just be the start of a sentence.
        anywhere = "" if re.search("[a-z][A-Z]", name) else r"(?<=[a-z,] )"
        text = re.sub(rf"\b([Ss])et {name} to (?=\w)",
                      lambda found: ("Use" if found[1] == "S" else "use") + f" --set {name}=", text)
        text = re.sub(rf"\b([Ss])et {name}\b(?!=)",
                      lambda found: ("Use" if found[1] == "S" else "use") + f" --set {name}=...",
                      text)
        text = re.sub(rf"{anywhere}\b{name}\b(?![=:])", f"--set {name}=...", text)
    return text.replace("=....", "=...")


def with_flags(message: str, properties: list[str], file_name: str = "") -> str:
    """`properties` are those that --set reaches, and the message may start with `file_name`."""
    prefix = f"{file_name}: " if message.startswith(f"{file_name}: ") else ""
    others = [name for name in properties if name not in FLAGS and name != "CRS"]
    parts = QUOTED.split(message.removeprefix(prefix))
    parts[::2] = [_reword(part, others) for part in parts[::2]]
    return prefix + "".join(parts)
