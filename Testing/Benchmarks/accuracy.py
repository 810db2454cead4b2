"""Prints the tables of Documentation/Methods/accuracy.md: our filters beside other interpolators.

    PV_PLUGIN_PATH=build/lib/BoundedSurfaces pvpython Testing/Benchmarks/accuracy.py
"""

import argparse
from typing import Dict, List

import numpy as np

import accuracy_cases as cases
from accuracy_methods import DEFAULT, METHODS, REFERENCE

LINE_SURVEYS = 20

# For each method, a score for each case.
Scores = Dict[str, List[cases.Score]]


def print_table(title: str, header: List[str], rows: List[List[str]]) -> None:
    print(f"### {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print(f"| {' | '.join(row)} |")
    print(flush=True)


def format_r2(r2: float) -> str:
    """With two digits of its distance from 1."""
    return f"{r2:.{max(0, 1 - int(np.floor(np.log10(1 - r2))))}f}"


def summary_row(name: str, scores: Scores) -> List[str]:
    own = scores[name]
    rmse = cases.geometric_mean(score.rmse for score in own)
    unanswered = np.mean([score.unanswered for score in own])
    return [
        name + (f" (no value at {100 * unanswered:.2g} %)" if unanswered else ""),
        f"{rmse / cases.geometric_mean(score.rmse for score in scores[REFERENCE]):.3g}",
        f"{rmse:.3g}",
        f"{cases.geometric_mean(score.largest_error for score in own):.3g}",
        format_r2(float(np.median([score.r2 for score in own]))),
        f"{100 * np.mean([score.negative_area for score in own]):.2g} %"]


def case_row(name: str, scores: Dict[str, cases.Score]) -> List[str]:
    ratios = {method: score.rmse / scores[REFERENCE].rmse for method, score in scores.items()}
    peers = [method for method in ratios if not method.startswith((DEFAULT, "convex"))]
    best = min(peers, key=ratios.__getitem__)
    return [name, f"{ratios[DEFAULT]:.3f}", f"{ratios[best]:.3g}", best]


def compare(title: str, group: List[cases.Case]) -> List[List[str]]:
    """Prints the group's table, and returns a row for each of its cases."""
    scores = {name: [cases.score(method, case) for case in group]
              for name, method in METHODS.items()}
    print_table(title, ["method", "RMSE / SciPy's", "RMSE", "largest error", "r²", "area below 0"],
                [summary_row(name, scores) for name in METHODS])
    return [case_row(case.name, {name: scores[name][i] for name in METHODS})
            for i, case in enumerate(group)]


def compare_spikes() -> None:
    surveys = [cases.line_survey(seed) for seed in range(LINE_SURVEYS)]
    fulmar = cases.read("fulmar_1999")
    print_table(
        "Highest point over the largest datum, with no upper bound",
        ["method", f"worst of {LINE_SURVEYS} made-up line surveys", "fulmar_1999"],
        [[name, f"{max(cases.highest(method, *survey) for survey in surveys):.3g}",
          f"{cases.highest(method, fulmar[:, :2], fulmar[:, 2]):.3g}"]
         for name, method in METHODS.items()])


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    rows = []
    for label, sites in [("100 nodes", cases.read("franke100")),
                         ("1,000 random nodes", cases.random_sites(0))]:
        for name, *rest in compare(f"Franke's functions on {label}", cases.franke_cases(sites)):
            rows.append([f"{name}, {label}", *rest])
    rows += compare("Held-out sites of the surveys", cases.survey_cases())
    rows += compare("Held-out sites of sic97", [cases.sic97_case()])
    compare_spikes()
    print_table("RMSE / SciPy's, case by case", ["case", DEFAULT, "best peer", "which"], rows)


if __name__ == "__main__":
    main()
