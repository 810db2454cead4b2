"""The data on which interpolators are compared, and the scores. Shared with test_accuracy.py."""

import dataclasses
import pathlib
from typing import Callable, Dict, Iterable, List, Optional, Tuple

import numpy as np
from scipy.spatial import Delaunay

DATA = pathlib.Path(__file__).resolve().parents[2] / "Data"

SURVEYS = ["colorado_precipitation", "meuse_zinc", "jura_cadmium", "fulmar_1999", "sic2004_dose",
           "north_american_rainfall"]

# (sites, values, probes, lower bound or None) -> values at the probes
Method = Callable[[np.ndarray, np.ndarray, np.ndarray, Optional[float]], np.ndarray]


def bump(x: np.ndarray, y: np.ndarray, steepness: float) -> np.ndarray:
    return np.exp(-steepness * (x * x + y * y))


FRANKE: Dict[str, Callable[[np.ndarray, np.ndarray], np.ndarray]] = {
    "peaks": lambda x, y: (
        0.75 * bump(9 * x - 2, 9 * y - 2, 0.25)
        + 0.75 * np.exp(-(9 * x + 1) ** 2 / 49 - (9 * y + 1) / 10)
        + 0.5 * bump(9 * x - 7, 9 * y - 3, 0.25) - 0.2 * bump(9 * x - 4, 9 * y - 7, 1)),
    "cliff": lambda x, y: (np.tanh(9 * y - 9 * x) + 1) / 9,
    "saddle": lambda x, y: (1.25 + np.cos(5.4 * y)) / (6 + 6 * (3 * x - 1) ** 2),
    "gentle": lambda x, y: bump(x - 0.5, y - 0.5, 81 / 16) / 3,
    "steep": lambda x, y: bump(x - 0.5, y - 0.5, 81 / 4) / 3,
    "sphere": lambda x, y: np.sqrt(64 - 81 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)) / 9 - 0.5,
}


@dataclasses.dataclass(frozen=True)
class Trial:
    """Given sites, and the truth at other places inside their hull."""

    sites: np.ndarray
    values: np.ndarray
    probes: np.ndarray
    truth: np.ndarray


@dataclasses.dataclass(frozen=True)
class Case:
    """Trials whose errors are pooled."""

    name: str
    trials: List[Trial]
    lower_bound: Optional[float]


@dataclasses.dataclass(frozen=True)
class Score:
    """Errors are shares of the truth's range. They leave out the probes that got no value."""

    largest_error: float
    rmse: float
    r2: float
    negative_area: float
    unanswered: float


def read(name: str) -> np.ndarray:
    return np.loadtxt(DATA / f"{name}.csv", delimiter=",", skiprows=1)


def grid(low: np.ndarray, high: np.ndarray, side: int) -> np.ndarray:
    return np.stack(np.meshgrid(*np.linspace(low, high, side).T), axis=-1).reshape(-1, 2)


def inside(sites: np.ndarray, points: np.ndarray) -> np.ndarray:
    """A mask. It leaves out points on the hull, where rounding would decide."""
    centre = sites.mean(axis=0)
    return Delaunay(sites - centre).find_simplex((points - centre) * (1 + 1e-9)) >= 0


def franke_cases(sites: np.ndarray) -> List[Case]:
    probes = grid(np.zeros(2), np.ones(2), 33)
    probes = probes[inside(sites, probes)]
    return [Case(name, [Trial(sites, function(*sites.T), probes, function(*probes.T))], None)
            for name, function in FRANKE.items()]


def random_sites(seed: int) -> np.ndarray:
    return np.random.default_rng(seed).random((1000, 2))


def held_out(given: np.ndarray, hidden: np.ndarray) -> Trial:
    hidden = hidden[inside(given[:, :2], hidden[:, :2])]
    return Trial(given[:, :2], given[:, 2], hidden[:, :2], hidden[:, 2])


def natural_bound(table: np.ndarray) -> Optional[float]:
    """The lower bound is 0, unless the survey has negative values."""
    return 0.0 if table[:, 2].min() >= 0 else None


def survey_case(name: str, table: np.ndarray) -> Case:
    """Each fifth of the sites is predicted from the others."""
    fold = np.random.default_rng(0).permutation(len(table)) % 5
    return Case(name, [held_out(table[fold != k], table[fold == k]) for k in range(5)],
                natural_bound(table))


def survey_cases() -> List[Case]:
    return [survey_case(name, read(name)) for name in SURVEYS]


def sic97_case() -> Case:
    return Case("sic97", [held_out(read("sic97_train"), read("sic97_test"))], 0.0)


def line_survey(seed: int) -> Tuple[np.ndarray, np.ndarray]:
    """Sites on dense lines far apart, and values that are 0 but for isolated peaks up to 1."""
    rng = np.random.default_rng(seed)
    count = rng.choice([40, 150])
    lines = []
    for offset in rng.random(rng.integers(2, 9)):
        along = rng.random(count) if seed % 2 else np.linspace(0, 1, count)
        tilt, meander = rng.normal(size=2) * [0.3, 0.02] * (rng.random(2) < 0.3)
        lines.append(np.column_stack([along, offset + tilt * along + meander * np.sin(9 * along)]))
    sites = np.concatenate(lines)
    sites += rng.normal(size=sites.shape) * rng.choice([1e-7, 1e-4, 3e-3])

    values = np.zeros(len(sites))
    width = rng.choice([0.01, 1.5, 4]) / count
    for peak in sites[rng.choice(len(sites), 6)]:
        x, y = (sites - peak).T
        values += rng.uniform(0.3, 1) * bump(x, y, width ** -2)
    values[values < 0.01] = 0
    return sites, values / values.max()


def highest(method: Method, sites: np.ndarray, values: np.ndarray) -> float:
    """The largest of 15 samples in each triangle, over the largest datum."""
    weights = np.array([(i, j, 4 - i - j) for i in range(5) for j in range(5 - i)]) + 0.2
    weights /= weights.sum(axis=1, keepdims=True)
    probes = (weights @ sites[Delaunay(sites - sites.mean(axis=0)).simplices]).reshape(-1, 2)
    return float(np.nanmax(method(sites, values, probes, 0.0)) / values.max())


def score(method: Method, case: Case) -> Score:
    errors, negative = [], []
    for trial in case.trials:
        area = grid(trial.sites.min(axis=0), trial.sites.max(axis=0), 60)
        probes = np.concatenate([trial.probes, area[inside(trial.sites, area)]])
        result = method(trial.sites, trial.values, probes, case.lower_bound)
        errors.append(result[:len(trial.truth)] - trial.truth)
        # A peer is not blamed for rounding.
        negative.append(np.mean(result[len(trial.truth):] < -1e-12 * trial.values.max()))
    error = np.concatenate(errors)
    truth = np.concatenate([trial.truth for trial in case.trials])
    mean_square = np.nanmean(error ** 2)
    return Score(largest_error=np.nanmax(np.abs(error)) / np.ptp(truth),
                 rmse=np.sqrt(mean_square) / np.ptp(truth),
                 r2=1 - mean_square / truth.var(),
                 negative_area=float(np.mean(negative)),
                 unanswered=float(np.mean(np.isnan(error))))


def geometric_mean(numbers: Iterable[float]) -> float:
    return float(np.exp(np.mean(np.log(list(numbers)))))
