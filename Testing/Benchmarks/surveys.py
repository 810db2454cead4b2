"""Real surveys from R's packages gstat, fields, sp, MASS and datasets, as accuracy cases.

R exports each to a folder once. TUNING shares no data set with HELD_OUT. Documentation/accuracy.md
names those of HELD_OUT that kriging's priors were tried on too.
"""

import pathlib
import shutil
import subprocess
from typing import Dict, List, NamedTuple

import numpy as np

from accuracy_cases import Case, Trial, held_out, survey_case

# Of a larger survey, a seeded sample of this many sites is taken.
MOST_SITES = 1500


class Source(NamedTuple):
    """A package's data set, and an R expression for a table of x, y and value."""

    package: str
    data: str
    table: str


def columns(package: str, data: str, frame: str, names: str) -> Source:
    return Source(package, data, f"with(as.data.frame({frame}), cbind({names}))")


def colorado(values: str) -> Source:
    return Source("fields", "COmonthlyMet", f"cbind(CO.loc, {values})")


def raster(data: str) -> Source:
    return Source("fields", data, f"with({data}, cbind(expand.grid(x, y), c(z)))")


VOLCANO = Source("datasets", "volcano", "10 * cbind(c(row(volcano)), c(col(volcano)), "
                 "c(volcano) / 10)")

TUNING: Dict[str, Source] = {
    "meuse_zinc": columns("sp", "meuse", "meuse", "x, y, zinc"),
    "meuse_elevation": columns("sp", "meuse", "meuse", "x, y, elev"),
    "meuse_organic_matter": columns("sp", "meuse", "meuse", "x, y, om"),
    "jura_cadmium": columns("gstat", "jura", "jura.pred", "Xloc, Yloc, Cd"),
    "jura_cobalt": columns("gstat", "jura", "jura.pred", "Xloc, Yloc, Co"),
    "jura_lead": columns("gstat", "jura", "jura.pred", "Xloc, Yloc, Pb"),
    "fulmar_1998": columns("gstat", "fulmar", "subset(fulmar, year == 1998)", "x, y, fulmar"),
    "fulmar_1999": columns("gstat", "fulmar", "subset(fulmar, year == 1999)", "x, y, fulmar"),
    "sea_depth": columns("gstat", "fulmar", "subset(fulmar, year == 1999)", "x, y, depth"),
    "colorado_rain": colorado("CO.ppt[CO.years == 1989, 11, ]"),
    "colorado_temperature": colorado("CO.tmax.MAM.climate"),
    "colorado_elevation": colorado("CO.elev"),
    "german_dose": columns("gstat", "sic2004", "rbind(sic.val, sic.test)", "x, y, dayx"),
    "american_rain": columns("fields", "NorthAmericanRainfall", "NorthAmericanRainfall[1:3]",
                             "longitude, latitude, precip"),
    "volcano": VOLCANO,
}

HELD_OUT: Dict[str, Source] = {
    "coal_ash": columns("gstat", "coalash", "coalash", "x, y, coalash"),
    "oxford_elevation": columns("gstat", "oxford", "oxford", "XCOORD, YCOORD, ELEV"),
    "oxford_potassium": columns("gstat", "oxford", "oxford", "XCOORD, YCOORD, POT1"),
    "north_sea_pcb": columns("gstat", "pcb", "pcb", "x, y, PCB138"),
    "walker_v": columns("gstat", "walker", "walker", "X, Y, V"),
    "walker_u": columns("gstat", "walker", "walker", "X, Y, U"),
    "swiss_rain": columns("gstat", "sic97", "sic_full", "X, Y, rainfall"),
    "midwest_ozone": Source("fields", "ozone2", "with(ozone2, cbind(lon.lat, y[16, ]))"),
    "carbon_dioxide": Source("fields", "CO2", "with(CO2, cbind(lon.lat, y))"),
    "glacier": Source("fields", "glacier", "with(glacier, cbind(loc, y))"),
    "rocky_mountains": raster("RMelevation"),
    "davis_topography": columns("MASS", "topo", "topo", "x, y, z"),
    "fiji_quake_depth": columns("datasets", "quakes", "quakes", "long, lat, depth"),
}


def export(source: Source, path: pathlib.Path) -> None:
    script = (f"library(sp); data({source.data}, package = '{source.package}'); "
              f"write.table(na.omit({source.table}), stdout(), sep = ',', quote = FALSE, "
              "row.names = FALSE, col.names = c('x', 'y', 'value'))")
    path.write_bytes(subprocess.run(["Rscript", "-e", script], check=True,
                                    stdout=subprocess.PIPE).stdout)


def available(folder: pathlib.Path) -> bool:
    return shutil.which("Rscript") is not None or all(
        (folder / f"{name}.csv").exists() for name in [*TUNING, *HELD_OUT])


def read(name: str, folder: pathlib.Path) -> np.ndarray:
    """Rows of x, y and value. Those at one position are averaged, which the peers need."""
    path = folder / f"{name}.csv"
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        export({**TUNING, **HELD_OUT}[name], path)
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    sites, site = np.unique(rows[:, :2], axis=0, return_inverse=True)
    site = site.ravel()
    return np.column_stack([sites, np.bincount(site, rows[:, 2]) / np.bincount(site)])


def sample(table: np.ndarray) -> np.ndarray:
    return table[np.sort(np.random.default_rng(0).permutation(len(table))[:MOST_SITES])]


def cases(sources: Dict[str, Source], folder: pathlib.Path) -> List[Case]:
    """Five folds of each survey. No value in them is negative."""
    return [survey_case(name, sample(read(name, folder))) for name in sources]


def quadrant_case(name: str, folder: pathlib.Path) -> Case:
    """Each quadrant about the median position is predicted from the other three."""
    table = sample(read(name, folder))
    quadrant = (table[:, :2] > np.median(table[:, :2], axis=0)) @ [1, 2]
    parts = [(table[quadrant != k], table[quadrant == k]) for k in range(4)]
    return Case(name, [Trial(given[:, :2], given[:, 2], hidden[:, :2], hidden[:, 2])
                       for given, hidden in parts], 0.0)


def whole_lines_case(name: str, table: np.ndarray, line: np.ndarray) -> Case:
    """Each fifth line, in the order of `line`, is predicted from the others."""
    fold = np.unique(line, return_inverse=True)[1] % 5
    return Case(name, [held_out(table[fold != k], table[fold == k]) for k in range(5)], 0.0)


def contour_case(folder: pathlib.Path) -> Case:
    """Digitised contours of a glacier, with whole contours held out."""
    table = read("glacier", folder)
    return whole_lines_case("glacier_contours", table, table[:, 2])


def flight_line_case(folder: pathlib.Path) -> Case:
    """Every eighth column of an elevation model, with whole columns held out."""
    table = read("rocky_mountains", folder)
    table = table[np.unique(table[:, 0], return_inverse=True)[1] % 8 == 0]
    return whole_lines_case("rocky_mountain_lines", table, table[:, 0])
