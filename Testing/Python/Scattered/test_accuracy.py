"""With default settings, the surface beats SciPy's cubic by the stated margins and has no spike.

No peer runs here. Their errors are recorded below, and Testing/Benchmarks/accuracy.py runs them.
"""

import functools
import sys

import numpy as np

import support

sys.path.append(str(support.ROOT / "Testing" / "Benchmarks"))
import accuracy_cases as cases  # noqa: E402
from accuracy_methods import DEFAULT, METHODS  # noqa: E402

AVERAGE = "Clough-Tocher, Triangle Average"
FIT = "Clough-Tocher, Cubic Fit"

# The RMSE of SciPy 1.10's cubic as a share of the truth's range, rounded down. For a group of cases
# it is their geometric mean.
CUBIC_ON_FRANKE_NODES = 0.005934
CUBIC_ON_RANDOM_NODES = [0.0003894, 0.0003001, 0.0003423]
CUBIC_ON_SURVEYS = 0.2744
CUBIC_ON_SIC97 = 0.1432
# The same for its linear interpolation.
LINEAR = {"colorado_precipitation": 0.09719, "meuse_zinc": 0.1318, "jura_cadmium": 0.1678,
          "fulmar_1999": 0.05630, "sic2004_dose": 0.1030, "north_american_rainfall": 0.04462}


def error(name, case):
    """The RMSE as a share of the truth's range. It is NaN if any probe got no value."""
    found = np.concatenate([METHODS[name](trial.sites, trial.values, trial.probes, case.lower_bound)
                            for trial in case.trials])
    truth = np.concatenate([trial.truth for trial in case.trials])
    return np.sqrt(np.mean((found - truth) ** 2)) / np.ptp(truth)


@functools.lru_cache(maxsize=None)
def survey_errors():
    return {case.name: error(DEFAULT, case) for case in cases.survey_cases()}


class Accuracy(support.TestCase):
    def assertMeets(self, group, target, missed_by):
        """The default meets the target, which another method shows to be a real one."""
        default, other = (cases.geometric_mean(error(name, case) for case in group)
                          for name in (DEFAULT, missed_by))
        self.assertLessEqual(default, target)
        self.assertGreater(other, target)

    def test_franke_nodes(self):
        self.assertMeets(cases.franke_cases(cases.read("franke100")),
                         0.55 * CUBIC_ON_FRANKE_NODES, AVERAGE)

    def test_random_nodes(self):
        for seed, cubic in enumerate(CUBIC_ON_RANDOM_NODES):
            self.assertMeets(cases.franke_cases(cases.random_sites(seed)), 0.20 * cubic, AVERAGE)

    def test_surveys(self):
        self.assertLessEqual(cases.geometric_mean(survey_errors().values()),
                             0.72 * CUBIC_ON_SURVEYS)

    def test_each_survey_is_about_as_good_as_linear(self):
        # SciPy's cubic fails so badly on some surveys that the mean alone would hide a fault.
        for name, found in survey_errors().items():
            self.assertLessEqual(found, 1.08 * LINEAR[name], name)

    def test_sic97(self):
        self.assertMeets([cases.sic97_case()], 0.88 * CUBIC_ON_SIC97, FIT)

    def test_no_spikes_between_dense_lines(self):
        fulmar = cases.read("fulmar_1999")
        surveys = [(fulmar[:, :2], fulmar[:, 2])] + [cases.line_survey(seed) for seed in range(40)]
        for number, survey in enumerate(surveys):
            self.assertLess(cases.highest(METHODS[DEFAULT], *survey), 1.5, number)
        self.assertTrue(any(cases.highest(METHODS[AVERAGE], *survey) > 1.5 for survey in surveys))


if __name__ == "__main__":
    support.main()
