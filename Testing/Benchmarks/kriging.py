"""Prints the figures of Documentation/Methods/accuracy.md, beside the peers that are installed.

    PV_PLUGIN_PATH=build/lib/BoundedSurfaces pvpython Testing/Benchmarks/kriging.py [FOLDER
        [TABLE...]]

FOLDER keeps the surveys that R exports, and the peers' results. A TABLE has a header and the
columns x, y, value and 1 for a row that is held out, as the sets of Heaton et al. (2019) can be
saved. Kriging's own RMSE is printed for each.
"""

import pathlib
import sys
from typing import Dict, List, Optional

import numpy as np
from scipy import interpolate

import accuracy_cases as cases
import peers
import surveys
from accuracy_methods import DEFAULT, METHODS, REFERENCE, ours, peer

REFERENCES = {**METHODS, "the nearest site": peer(interpolate.NearestNDInterpolator)}


def rmse(method: cases.Method, case: cases.Case) -> float:
    errors = [method(trial.sites, trial.values, trial.probes, case.lower_bound) - trial.truth
              for trial in case.trials if len(trial.truth) > 0]
    return float(np.sqrt(np.nanmean(np.concatenate(errors) ** 2)))


def clipped(method: cases.Method) -> cases.Method:
    """Any user can cut a peer's map off at the bound, so keeping it must not win us the score."""
    def bounded(sites: np.ndarray, values: np.ndarray, probes: np.ndarray,
                lower_bound: Optional[float]) -> np.ndarray:
        result = method(sites, values, probes, lower_bound)
        return result if lower_bound is None else np.maximum(result, lower_bound)
    return bounded


def compare(title: str, group: List[cases.Case], methods: Dict[str, cases.Method],
            reference: str) -> None:
    print(f"\n{title}: RMSE over that of {reference}\n\n| | {' | '.join(methods)} |")
    print("|---" * (len(methods) + 1) + "|")

    def row(name: str, figures: np.ndarray) -> None:
        print(f"| {name} | {' | '.join(f'{figure:.3f}' for figure in figures)} |", flush=True)

    ratios = []
    for case in group:
        errors = np.array([rmse(method, case) for method in methods.values()])
        ratios.append(errors / rmse(REFERENCES[reference], case))
        row(case.name, ratios[-1])
    row("best", np.min(ratios, axis=0))
    row("median", np.median(ratios, axis=0))
    row("geometric mean", np.exp(np.log(ratios).mean(axis=0)))
    row("worst", np.max(ratios, axis=0))


def main() -> None:
    folder = pathlib.Path(sys.argv[1] if len(sys.argv) > 1 else "build/surveys")
    methods = {"kriging": ours("BoundedKriging")}
    for name in (DEFAULT, "convex combination", REFERENCE):
        methods[name] = METHODS[name]
    compare("Franke's functions on 100 nodes", cases.franke_cases(cases.read("franke100")),
            methods, REFERENCE)
    for path in sys.argv[2:]:
        table = np.loadtxt(path, delimiter=",", skiprows=1)
        given, hidden = table[table[:, 3] == 0], table[table[:, 3] == 1]
        trial = cases.Trial(given[:, :2], given[:, 2], hidden[:, :2], hidden[:, 2])
        print(f"{path}: RMSE {rmse(methods['kriging'], cases.Case(path, [trial], None)):.3f}")
    if not surveys.available(folder):
        sys.exit("The surveys come from R: run Utilities/install-dependencies benchmark.")
    for name, method in peers.installed(folder / "peers").items():
        methods[name] = clipped(method)
    compare("Surveys that took no part in tuning", surveys.cases(surveys.UNTUNED, folder), methods,
            "SciPy linear")
    compare("Surveys that took part in tuning", surveys.cases(surveys.TUNED, folder), methods,
            "SciPy linear")
    compare("Whole lines held out",
            [surveys.contour_case(folder), surveys.flight_line_case(folder)],
            {name: method for name, method in methods.items() if name not in peers.FOR_FEW_SITES},
            "SciPy linear")
    # The other methods of ours and SciPy's stop at the hull.
    beyond = {name: method for name, method in methods.items() if name not in METHODS}
    compare("A whole quadrant held out, in the surveys that took no part in tuning",
            [surveys.quadrant_case(name, folder) for name in surveys.UNTUNED], beyond,
            "the nearest site")


if __name__ == "__main__":
    main()
