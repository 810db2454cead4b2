"""Real surveys from R's packages, as accuracy cases. R exports each to a folder once.

Only UNTUNED gives headline figures. A survey moves to TUNED as soon as any variable of its data set
has had a say in a default or a prior. Documentation/Methods/accuracy.md credits the sources.
"""

import pathlib
import shutil
import subprocess
from typing import Dict, List, NamedTuple

import numpy as np

from accuracy_cases import Case, Trial, held_out, natural_bound, survey_case

# Of a larger survey, a seeded sample of this many sites is taken. The time of the Gaussian process
# and of the thin plate grows with the cube of it.
MOST_SITES = 500


class Source(NamedTuple):
    """A package's data set, and an R expression for a table of x, y and value."""

    package: str
    data: str
    table: str


def columns(package: str, data: str, frame: str, names: str) -> Source:
    return Source(package, data, f"with(as.data.frame({frame}), cbind({names}))")


def raster(data: str) -> Source:
    return Source("fields", data, f"with({data}, cbind(expand.grid(x, y), c(z)))")


def elevation_image(data: str, image: str) -> Source:
    """An image of spatstat, which has a row for each y."""
    return Source("spatstat.data", data,
                  f"with(unclass({image}), cbind(xcol[col(v)], yrow[row(v)], c(v)))")


UNTUNED: Dict[str, Source] = {
    "north_sea_pcb": columns("gstat", "pcb", "pcb", "x, y, PCB138"),
    "german_dust": Source("gstat", "DE_RB_2005", "cbind(DE_RB_2005@sp@coords, "
                          "tapply(DE_RB_2005@data$PM10, DE_RB_2005@index[, 1], mean))"),
    "galicia_moss_mercury": Source("sm", "mosses", "with(mosses, cbind(loc.m, Hg.m))"),
    "mackerel_eggs": columns("sm", "mackerel", "mackerel", "-mack.long, mack.lat, Density"),
    "biscay_depth": columns("sm", "smacker", "smacker", "-smack.long, smack.lat, smack.depth"),
    "reef_trawl": columns("sm", "trawl", "trawl", "Longitude, Latitude, Score1"),
    "peat_water": Source("vegan", "mite.xy, mite.env", "cbind(mite.xy, mite.env$WatrCont)"),
    "mercer_hall_wheat": columns("spData", "wheat", "wheat", "lon, lat, yield"),
    "baltimore_prices": columns("spData", "baltimore", "baltimore", "X, Y, PRICE"),
    "wheat_trial": columns("nlme", "Wheat2", "Wheat2", "longitude, latitude, yield"),
    "barro_colorado_elevation": elevation_image("bei", "bei.extra$elev"),
    "kagwene_elevation": elevation_image("gorillas", "gorillas.extra$elevation"),
}

TUNED: Dict[str, Source] = {
    "coal_ash": columns("gstat", "coalash", "coalash", "x, y, coalash"),
    "oxford_elevation": columns("gstat", "oxford", "oxford", "XCOORD, YCOORD, ELEV"),
    "oxford_potassium": columns("gstat", "oxford", "oxford", "XCOORD, YCOORD, POT1"),
    "walker_v": columns("gstat", "walker", "walker", "X, Y, V"),
    "walker_u": columns("gstat", "walker", "walker", "X, Y, U"),
    "swiss_rain": columns("gstat", "sic97", "sic_full", "X, Y, rainfall"),
    "midwest_ozone": Source("fields", "ozone2", "with(ozone2, cbind(lon.lat, y[16, ]))"),
    "glacier": Source("fields", "glacier", "with(glacier, cbind(loc, y))"),
    "rocky_mountains": raster("RMelevation"),
    "davis_topography": columns("MASS", "topo", "topo", "x, y, z"),
    "fiji_quake_depth": columns("datasets", "quakes", "quakes", "long, lat, depth"),
}

SOURCES = {**UNTUNED, **TUNED}


def export(source: Source, path: pathlib.Path) -> None:
    script = (f"library(sp); data({source.data}, package = '{source.package}'); "
              f"write.table(na.omit({source.table}), stdout(), sep = ',', quote = FALSE, "
              "row.names = FALSE, col.names = c('x', 'y', 'value'))")
    path.write_bytes(subprocess.run(["Rscript", "-e", script], check=True,
                                    stdout=subprocess.PIPE).stdout)


def available(folder: pathlib.Path) -> bool:
    return shutil.which("Rscript") is not None or all(
        (folder / f"{name}.csv").exists() for name in SOURCES)


def read(name: str, folder: pathlib.Path) -> np.ndarray:
    """Rows of x, y and value. Those at one position are averaged, which the peers need."""
    path = folder / f"{name}.csv"
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        export(SOURCES[name], path)
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    sites, site = np.unique(rows[:, :2], axis=0, return_inverse=True)
    site = site.ravel()
    return np.column_stack([sites, np.bincount(site, rows[:, 2]) / np.bincount(site)])


def sample(table: np.ndarray) -> np.ndarray:
    return table[np.sort(np.random.default_rng(0).permutation(len(table))[:MOST_SITES])]


def cases(sources: Dict[str, Source], folder: pathlib.Path) -> List[Case]:
    """Five folds of each survey."""
    return [survey_case(name, sample(read(name, folder))) for name in sources]


def quadrant_case(name: str, folder: pathlib.Path) -> Case:
    """Each quadrant about the median position is predicted from the other three."""
    table = sample(read(name, folder))
    quadrant = (table[:, :2] > np.median(table[:, :2], axis=0)) @ [1, 2]
    parts = [(table[quadrant != k], table[quadrant == k]) for k in range(4)]
    return Case(name, [Trial(given[:, :2], given[:, 2], hidden[:, :2], hidden[:, 2])
                       for given, hidden in parts], natural_bound(table))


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
