"""Each rank computes the serial result itself, and compares its part of the distributed one."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkParallelCore import vtkMultiProcessController

import support

CONTROLLER = vtkMultiProcessController.GetGlobalController()
RANK, RANKS = CONTROLLER.GetLocalProcessId(), CONTROLLER.GetNumberOfProcesses()
FILTERS = (simple.NonNegativeCloughTocher, simple.RangeRestrictedConvexCombination)
COUNTS = ("SiteCount", "SkippedSites", "ClampedSites", "LimitedSites", "FallbackTriangles")


def total(numbers):
    """The sum over all ranks of an array."""
    own = support.numpy_support.numpy_to_vtk(np.atleast_1d(numbers).astype(float), deep=True)
    result = own.NewInstance()
    CONTROLLER.AllReduce(own, result, 2)
    return support.numpy_support.vtk_to_numpy(result).copy()


def positions(kind, count=3000):
    rng = np.random.default_rng(1)
    side = round(count ** 0.5)
    lattice = np.indices((side, side)).reshape(2, -1).T / side
    return {
        "uniform": rng.random((count, 2)),
        "clustered": rng.random((5, 2))[rng.integers(5, size=count)]
        + rng.normal(size=(count, 2)) * 0.02,
        "lattice": lattice,
        "turned": lattice @ np.array([[0.8, 0.6], [-0.6, 0.8]]),
        "lines": np.column_stack([rng.integers(3, size=count) / 2, rng.random(count)]),
    }[kind]


def rain(xy):
    noise = np.random.default_rng(2).random(len(xy))
    return np.maximum(0, np.sin(7 * xy[:, 0]) * np.cos(5 * xy[:, 1]) + noise * (xy[:, 0] > 0.5))


def own_rows(xy, division):
    order = np.arange(len(xy))
    return {
        "interleaved": order % RANKS,
        "by region": np.argsort(np.argsort(xy[:, 1])) * RANKS // len(xy),
        "on the first": 0 * order,
        "on the last": 0 * order + RANKS - 1,
    }[division] == RANK


def cloud(xy, rows=slice(None), **arrays):
    # A rank with no points has no arrays either, as after a reader that ran on one rank.
    return support.cloud(xy[rows], **{name: values[rows] for name, values in arrays.items()
                                      if len(xy[rows])})


def make(kind, data, probe=None, **properties):
    proxy = kind(Input=support.source(data), Scalars=["POINTS", "v"], **properties)
    if probe is not None:
        proxy.Probe = support.source(probe)
    return proxy


def serial(kind, data, probe=None, **properties):
    algorithm = make(kind, data, probe, **properties).GetClientSideObject()
    algorithm.UpdatePiece(0, 1, 0)
    return algorithm.GetOutputDataObject(0)


def as_bytes(rows):
    """Each row as one item, which NumPy sorts and compares by its bits."""
    return np.ascontiguousarray(rows).view(f"V{rows.itemsize * rows.shape[1]}").ravel()


def places(own, whole):
    """Where each of `own` rows is among `whole`'s, or -1; they must agree to the last bit."""
    own, whole = as_bytes(own), as_bytes(whole)
    order = np.argsort(whole, kind="stable")
    place = order[np.searchsorted(whole[order], own, side="right") - 1]
    return np.where(whole[place] == own, place, -1)


class Scattered(support.TestCase):
    def assertEverywhere(self, condition):
        """Fails on all ranks together, so that none is left waiting."""
        self.assertEqual(total(not condition)[0], 0)

    def assertSameReport(self, part, whole):
        self.assertEverywhere(all(support.report(part, name) == support.report(whole, name)
                                  for name in COUNTS + ("CertifiedRange",)))

    def assertSameMesh(self, part, whole, names=("v", "Normals")):
        point = places(support.points(part), support.points(whole))
        self.assertEverywhere((point >= 0).all())
        triangle = places(point[support.triangles(part)], support.triangles(whole))
        self.assertEverywhere((triangle >= 0).all())
        self.assertTrue((total(np.bincount(triangle,
                                           minlength=whole.GetNumberOfCells())) == 1).all())
        for name in names:
            self.assertEverywhere(
                np.allclose(support.array(part, name),
                            support.array(whole, name)[point], rtol=0, atol=1e-12, equal_nan=True))
        self.assertSameReport(part, whole)

    def compare(self, kind, xy, rows, names=("v", "Normals"), arrays=None, **properties):
        arrays = {"v": rain(xy), **(arrays or {})}
        properties = {"Refinement": 3, **properties}
        part = self.clean(make(kind, cloud(xy, rows, **arrays), **properties))
        self.assertSameMesh(part, serial(kind, cloud(xy, **arrays), **properties), names)
        return part

    def test_sites_of_every_kind_divided_in_every_way(self):
        divisions = ["interleaved", "by region", "on the first", "on the last", "interleaved"]
        for name, division in zip(["uniform", "clustered", "lattice", "turned", "lines"],
                                  divisions):
            xy = positions(name)
            for kind in FILTERS:
                part = self.compare(kind, xy, own_rows(xy, division))
                share = part.GetNumberOfCells() / total(part.GetNumberOfCells())[0]
                self.assertEverywhere(name == "lines" or share < 1.5 / RANKS)

    def test_fewer_sites_than_ranks_can_use(self):
        for count in (3, 5, 40):
            xy = positions("uniform", count)
            self.compare(FILTERS[0], xy, own_rows(xy, "interleaved"))

    def test_options(self):
        xy = positions("uniform", 1500)
        rows = own_rows(xy, "interleaved")
        v = rain(xy)
        arrays = {"low": -xy[:, 0] * v, "high": v + xy[:, 1], "g": np.sin(90 * xy),
                  "holes": np.where(np.arange(len(xy)) % 7 == 0, np.nan, v)}
        for kind in FILTERS:
            for properties in [
                dict(LowerBoundMode="Local Range", UpperBoundMode="Local Range"),
                dict(InnerOrdinates="Cubic Precision", GradientMethod="Cubic Fit"),
                dict(GradientMethod="Array", Gradients=["POINTS", "g"], NormalizeAxes=1),
                dict(LowerBoundMode="Expression", LowerExpression="-x*y", MaxEdgeLength=0.06),
                dict(LowerBoundMode="Array", LowerArray=["POINTS", "low"],
                     UpperBoundMode="Array", UpperArray=["POINTS", "high"]),
                dict(UpperBoundMode="Constant", UpperBound=0.5, OutOfRange="Clamp Data"),
            ]:
                self.compare(kind, xy, rows, arrays=arrays, **properties)
        self.compare(FILTERS[0], xy, rows, ("v", "holes"), arrays, ExtraArrays=["holes"])

    def test_tilted_plane(self):
        xy = positions("lattice", 900)
        xyz = xy @ np.array([[0.6, 0, 0.8], [0.64, 0.6, -0.48]])
        self.compare(FILTERS[0], xyz, own_rows(xy, "interleaved"))

    def test_cross_validation(self):
        xy = positions("uniform", 250)
        self.compare(FILTERS[0], xy, own_rows(xy, "by region"), ("v", "Residual", "Limited"),
                     OutputType="Sites", CrossValidate=1)

    def test_gap_validation(self):
        xy, self.advised = positions("lines", 240), "GapValidationRMSE"
        v = 2 + np.sin(5 * xy[:, 0]) + xy[:, 1]
        part = self.clean(make(FILTERS[0], cloud(xy, own_rows(xy, "interleaved"), v=v),
                               CrossValidate=1))
        with support.messages():
            whole = serial(FILTERS[0], cloud(xy, v=v), CrossValidate=1)
        self.assertEverywhere(0.5 < support.report(part, "GapValidationRMSE")
                              == support.report(whole, "GapValidationRMSE"))

    def test_duplicates_and_ghosts(self):
        xy = positions("uniform", 800)
        v = rain(xy)
        whole = serial(FILTERS[0], cloud(xy, v=v), Refinement=2)
        part = self.clean(
            make(FILTERS[0], cloud(xy, v=v + RANK), Duplicates="Minimum", Refinement=2))
        self.assertSameMesh(part, whole)
        self.assertEqual(support.report(part, "MergedSites"), 800 * (RANKS - 1))

        ghost = ~own_rows(xy, "by region")
        part = self.clean(
            make(FILTERS[0], cloud(xy, v=v + ghost, vtkGhostType=ghost.astype(np.uint8)),
                 Duplicates="Error", Refinement=2))
        self.assertSameMesh(part, whole)

    def test_image(self):
        xy = positions("clustered")
        properties = dict(OutputType="Image", ImageDimensions=[150, 140], ComputeGradient=1)
        part = self.clean(
            make(FILTERS[0], cloud(xy, own_rows(xy, "interleaved"), v=rain(xy)), **properties))
        whole = serial(FILTERS[0], cloud(xy, v=rain(xy)), **properties)
        x0, x1, y0, y1, _, _ = part.GetExtent()
        pixels = np.arange(150 * 140).reshape(140, 150)[y0:y1 + 1, x0:x1 + 1].ravel()
        for name in ("v", "v_Gradient", "vtkValidPointMask"):
            self.assertEverywhere(
                np.allclose(support.array(part, name),
                            support.array(whole, name)[pixels], rtol=1e-9, atol=1e-12,
                            equal_nan=True))
        self.assertEverywhere(part.GetOrigin() == whole.GetOrigin())
        self.assertEqual(total(part.GetNumberOfCells())[0], 149 * 139)

    def test_probe(self):
        xy = positions("uniform")
        at = np.random.default_rng(3).uniform(-0.1, 1.1, (2000, 2))
        rows = own_rows(at, "interleaved")
        part = self.clean(make(FILTERS[1], cloud(xy, own_rows(xy, "on the last"), v=rain(xy)),
                               cloud(at, rows, v=rain(at)), OutputType="Probe"))
        whole = serial(FILTERS[1], cloud(xy, v=rain(xy)), cloud(at, v=rain(at)), OutputType="Probe")
        self.assertEverywhere(np.allclose(support.array(part, "v"), support.array(whole, "v")[rows],
                                          rtol=0, atol=1e-12, equal_nan=True))
        self.assertAlmostEqual(support.report(part, "ProbeRMSE"),
                               support.report(whole, "ProbeRMSE"), 12)

    def test_bezier_cells(self):
        xy = positions("uniform", 500)
        part = self.clean(make(FILTERS[0], cloud(xy, own_rows(xy, "by region"), v=rain(xy)),
                               OutputType="Bezier Cells"))
        whole = serial(FILTERS[0], cloud(xy, v=rain(xy)), OutputType="Bezier Cells")
        self.assertEqual(total(part.GetNumberOfCells())[0], whole.GetNumberOfCells())
        self.assertEverywhere(
            (places(support.points(part).round(9),
                    support.points(whole).round(9)) >= 0).all())

    def test_blocks_that_some_ranks_lack(self):
        xy = positions("uniform", 400)
        blocks = vtkMultiBlockDataSet()
        blocks.SetNumberOfBlocks(2)
        blocks.SetBlock(0, cloud(xy, own_rows(xy, "interleaved"), v=rain(xy)))
        if RANK == RANKS - 1:
            blocks.SetBlock(1, cloud(xy, v=2 * rain(xy)))
        parts = self.clean(make(FILTERS[0], blocks, Refinement=2))
        for block in (0, 1):
            self.assertSameMesh(
                parts.GetBlock(block),
                serial(FILTERS[0], cloud(xy, v=(block + 1) * rain(xy)), Refinement=2))

    def assertAllRefuse(self, proxy, phrase):
        with support.messages() as window:
            data = support.output(proxy)
        self.assertEqual(total(window.GetOutput().count("ERROR:"))[0], 1)
        self.assertEqual(total(phrase in window.GetOutput())[0], 1)
        self.assertEqual(total(data.GetNumberOfPoints())[0], 0)

    def test_a_failure_on_one_rank_ends_all(self):
        xy = positions("uniform", 400)
        rows, last = own_rows(xy, "interleaved"), RANK == RANKS - 1
        good = cloud(xy, rows, v=rain(xy))
        self.assertAllRefuse(make(FILTERS[0], cloud(xy, rows, w=rain(xy)) if last else good),
                             "no point array named 'v'")
        self.assertAllRefuse(make(FILTERS[0], good, MemoryLimit=1e-6 if last else 0), "MemoryLimit")
        self.assertAllRefuse(
            make(FILTERS[0], cloud(xy, rows, v=rain(xy) - 9 * (np.arange(400) == 7))),
            "1 value is out of range")
        self.assertAllRefuse(make(FILTERS[0], cloud(xy[:, [0, 0]], rows, v=rain(xy))), "one line")

    def test_options_that_are_refused_by_name(self):
        xy = positions("uniform", 100)
        data = cloud(xy, own_rows(xy, "interleaved"), v=rain(xy))
        if RANKS == 1:
            self.clean(make(FILTERS[0], data, Domain="Bounding Box", MergeTolerance=0.01))
            return
        for domain in ("Bounding Box", "Input Triangles", "Boundary"):
            self.assertAllRefuse(make(FILTERS[0], data, Domain=domain), domain)
        self.assertAllRefuse(make(FILTERS[0], data, MergeTolerance=0.01), "MergeTolerance")

    def test_a_point_moved_on_one_rank_is_seen_by_all(self):
        xy = positions("uniform", 400)
        v, rows = rain(xy), own_rows(xy, "interleaved")
        proxy = make(FILTERS[0], cloud(xy, rows, v=v), Refinement=2)
        self.clean(proxy)
        xy[1] += 0.001
        proxy.Input = support.source(cloud(xy, rows, v=v))
        self.assertSameMesh(self.clean(proxy), serial(FILTERS[0], cloud(xy, v=v), Refinement=2))


if __name__ == "__main__":
    support.main()
