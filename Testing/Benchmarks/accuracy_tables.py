"""Holds out every second node of real tables, and prints the errors over those of trilinear.

PYTHONPATH=build/lib/python3/dist-packages python3 Testing/Benchmarks/accuracy_tables.py FILE...

A file is a .csv with a header, the coordinates and then the value; a colour profile (.icc), of
whose look-up tables each channel is taken; or a NIfTI scan (.nii, .nii.gz) of 16-bit integers.
"""

import gzip
import pathlib
import struct
import sys
from typing import Iterator

import numpy as np
from scipy.interpolate import PchipInterpolator, interp1d

from boundedsurfaces import interpn

Table = tuple[str, list[np.ndarray], np.ndarray]


def numbered(name: str, values: np.ndarray) -> Table:
    return name, [np.arange(float(count)) for count in values.shape], values.astype(float)


def tables_in(path: pathlib.Path) -> Iterator[Table]:
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    if path.suffix == ".csv":
        *places, column = np.loadtxt(path, delimiter=",", skiprows=1).T
        axes, nodes = zip(*(np.unique(each, return_inverse=True) for each in places))
        values = np.full([len(axis) for axis in axes], np.nan)
        values[nodes] = column
        yield path.name, list(axes), values
    elif path.suffix == ".icc":
        for tag in (b"A2B0", b"B2A0"):
            start, = struct.unpack_from(">I", data, data.index(tag) + 4)
            inputs, outputs, side = data[start + 8:start + 11]
            wide = data[start:start + 4] == b"mft2"
            curves = 4 + 2 * inputs * struct.unpack_from(">H", data, start + 48)[0] if wide else \
                256 * inputs
            values = np.frombuffer(data, ">u2" if wide else "u1", side**inputs * outputs,
                                   start + 48 + curves).reshape([side] * inputs + [outputs])
            for k in range(outputs):
                yield numbered(f"{path.name} {tag.decode()} {k}", values[..., k])
    else:
        order = "<" if struct.unpack_from("<i", data)[0] == 348 else ">"
        shape = struct.unpack_from(f"{order}3h", data, 42)[::-1]
        start = max(352, int(struct.unpack_from(f"{order}f", data, 108)[0]))
        yield numbered(path.name, np.frombuffer(data, f"{order}i2", np.prod(shape),
                                                start).reshape(shape))


def ratios(axes: list[np.ndarray], values: np.ndarray) -> list[float]:
    """Ours, and that of SciPy's pchip, which like its interpn takes the last axis first."""
    kept = [np.unique(np.r_[0:len(axis):2, len(axis) - 1]) for axis in axes]
    coarse = [axis[each] for axis, each in zip(axes, kept)]
    linear = pchip = values[np.ix_(*kept)]
    ours = interpn(coarse, linear, tuple(np.meshgrid(*axes, indexing="ij")))
    for k in reversed(range(len(axes))):
        linear = interp1d(coarse[k], linear, axis=k)(axes[k])
        pchip = PchipInterpolator(coarse[k], pchip, axis=k)(axes[k])
    return [float(np.linalg.norm(each - values) / np.linalg.norm(linear - values))
            for each in (ours, pchip)]


def main() -> None:
    found = []
    print(" ours  pchip")
    for path in sys.argv[1:]:
        for name, axes, values in tables_in(pathlib.Path(path)):
            found.append(ratios(axes, values))
            print("{:.3f}  {:.3f}".format(*found[-1]), name, values.shape)
    print("{:.3f}  {:.3f} geometric mean".format(*np.exp(np.log(found).mean(axis=0))))


if __name__ == "__main__":
    main()
