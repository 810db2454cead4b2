"""Kriging beside GMT's blockmean and surface, and gstat, if they are installed. See speed.py."""

import pathlib
import tempfile

import numpy as np
from paraview import simple

import peers
from accuracy_cases import FRANKE
from measuring import cloud, measure
from speed_scattered import IMAGE, MILLION, afresh, positions, show

NOISE = 0.1
# Waves have far more detail than Franke's peaks, so under little noise their blocks stay small.
NOISES_OF_WAVES = (0.005, 0.05, 0.3)


def noisy(count: int) -> tuple[np.ndarray, np.ndarray]:
    xy = positions("random", count)
    return xy, FRANKE["peaks"](*xy.T) + np.random.default_rng(2).normal(0, NOISE, count)


def gmt_seconds(xy: np.ndarray, values: np.ndarray) -> float:
    """With 2,001 nodes a side: 1,999 cells are a prime number, which would slow GMT down."""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        np.column_stack([xy, values]).tofile(folder / "given.bin")
        return measure(lambda: peers.gmt_grid(folder, np.ones(2), np.full(2, 2001))).seconds


def main() -> None:
    xy, values = noisy(300)
    few = afresh(simple.BoundedKriging, cloud(xy, v=values), 2, OutputType="Image")
    verdict = ""
    if peers.has_gstat():
        pixels = positions("lattice", 128 ** 2)
        seconds = measure(lambda: peers.gstat(xy, values, pixels, None)).seconds
        verdict = f"{seconds / few.seconds:.0f} times as fast as gstat makes 128 x 128"
    show("kriging, 300 sites to 512 x 512", few, verdict)

    xy, values = noisy(MILLION // 10)
    tenth = afresh(simple.BoundedKriging, cloud(xy, v=values), 2, **IMAGE)
    show("kriging, 100,000 noisy sites", tenth)
    xy, values = noisy(MILLION)
    whole = afresh(simple.BoundedKriging, cloud(xy, v=values), 2, **IMAGE)
    verdict = f"{whole.seconds / tenth.seconds:.1f} times the last"
    if peers.has_gmt():
        verdict += f"; {gmt_seconds(xy, values) / whole.seconds:.1f} times as fast as GMT"
    show("kriging, 1,000,000 noisy sites", whole, verdict)

    waves = 2 + np.sin(20 * xy[:, 0]) * np.cos(17 * xy[:, 1])
    for level in NOISES_OF_WAVES:
        values = waves + np.random.default_rng(2).normal(0, level, MILLION)
        wavy = afresh(simple.BoundedKriging, cloud(xy, v=values), 2, **IMAGE)
        verdict = ""
        if peers.has_gmt():
            verdict = f"{gmt_seconds(xy, values) / wavy.seconds:.1f} times as fast as GMT"
        show(f"kriging, 1,000,000 sites on waves, noise {level}", wavy, verdict)

    source = cloud(xy, v=FRANKE["peaks"](*xy.T))
    for noise in ("Automatic", "None"):
        exact = afresh(simple.BoundedKriging, source, 2, Noise=noise, **IMAGE)
        show(f"kriging, 1,000,000 exact sites, Noise {noise}", exact,
             f"{exact.seconds / whole.seconds:.1f} times the noisy ones")
