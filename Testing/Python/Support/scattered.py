"""Shared by the tests of the scattered filters."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCellArray

import support

CLOUGH_TOCHER = simple.NonNegativeCloughTocher
CONVEX_COMBINATION = simple.RangeRestrictedConvexCombination
FILTERS = (CLOUGH_TOCHER, CONVEX_COMBINATION)
UNBOUNDED = dict(LowerBoundMode="None", UpperBoundMode="None")


def sites(count, seed=0):
    """The corners of the unit square, and random positions in it."""
    return np.vstack([[[0, 0], [1, 0], [0, 1], [1, 1]],
                      np.random.default_rng(seed).random((count - 4, 2))])


def lattice(side):
    return np.indices((side, side)).reshape(2, -1).T / (side - 1)


def rain(xy):
    return np.maximum(0, np.sin(7 * xy[:, 0]) * np.cos(5 * xy[:, 1]))


def bowl(xy):
    return 1 + xy[:, 0] - xy[:, 1] + 2 * xy[:, 0] * xy[:, 1] + xy[:, 1] ** 2


def make(kind, data, **properties):
    """A filter on the array `v` of `data`."""
    return kind(Input=support.source(data), **{"Scalars": ["POINTS", "v"], **properties})


def probing(kind, data, at, **properties):
    return make(kind, data, OutputType="Probe", Probe=support.source(support.cloud(at)),
                **properties)


def loops(*rings):
    """Closed polylines."""
    data, lines, start = support.cloud(np.vstack(rings).astype(float)), vtkCellArray(), 0
    for ring in rings:
        lines.InsertNextCell(len(ring) + 1, [*range(start, start + len(ring)), start])
        start += len(ring)
    data.SetLines(lines)
    return data


def polylines(*parts):
    """Open polylines, each from m x 2 or m x 3 positions."""
    data = support.cloud(np.vstack(parts or [np.empty((0, 2))]).astype(float))
    lines, start = vtkCellArray(), 0
    for part in parts:
        lines.InsertNextCell(len(part), range(start, start + len(part)))
        start += len(part)
    data.SetLines(lines)
    return data


def flat_area(surface):
    a, b, c = support.points(surface)[support.triangles(surface), :2].transpose(1, 0, 2)
    return np.cross(b - a, c - a).sum() / 2


def open_edges(surface):
    """The edges that one triangle has and none has the other way round."""
    corners = support.triangles(surface)
    edges = [tuple(edge) for k in range(3) for edge in corners[:, [k, (k + 1) % 3]]]
    distinct = set(edges)
    assert len(distinct) == len(edges)
    return np.array([edge for edge in edges if edge[::-1] not in distinct])


class TestCase(support.TestCase):
    def values(self, kind, xy, v, at, **properties):
        """The surface through `v` at the positions `at`."""
        return support.array(self.clean(probing(kind, support.cloud(xy, v=v), at, **properties)),
                             "v")

    def assertClose(self, actual, expected, tolerance=1e-12):
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)
