"""Blocks, time, the kept triangulation, progress, abort and threads."""

import hashlib
import os
import unittest.mock

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet, vtkPartitionedDataSetCollection
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkCommonSystem import vtkTimerLog

import scattered
import support
from scattered import CLOUGH_TOCHER, FILTERS, bowl, make, rain, sites
from support import array, cloud, points


def digest():
    xy = sites(40000)
    v = rain(xy) * np.random.default_rng(1).random(len(xy))
    results = [support.output(make(kind, cloud(xy, v=v), OutputType=output))
               for kind in FILTERS for output in ("Surface", "Image")]
    return hashlib.sha256(b"".join(
        array(result, "v").tobytes() + support.report(result, "Summary").encode()
        for result in results)).hexdigest()


class Pipeline(scattered.TestCase):
    def triangulations(self, proxy, time=0.0):
        """How many triangulations an update takes."""
        vtkTimerLog.SetMaxEntries(10000)
        vtkTimerLog.ResetLog()
        proxy.UpdatePipeline(time)
        events = [vtkTimerLog.GetEventString(i) for i in range(vtkTimerLog.GetNumberOfEvents())]
        self.assertIn("BoundedSurfaces: Sampling", events)
        return events.count("BoundedSurfaces: Triangulating") // 2

    def test_the_input_may_be_positional_or_the_active_source(self):
        xy = scattered.sites(20)
        for kind in scattered.FILTERS:
            source = support.source(support.cloud(xy, v=scattered.rain(xy)))
            for proxy in (kind(), kind(source)):
                self.assertEqual((proxy.Input, proxy.Probe, proxy.Boundary), (source, None, None))
                self.assertEqual(support.report(self.clean(proxy), "SiteCount"), 20)

    def test_blocks(self):
        clouds = [cloud(sites(20, seed) + seed, v=rain(sites(20, seed))) for seed in (0, 1)]
        tree, collection = vtkMultiBlockDataSet(), vtkPartitionedDataSetCollection()
        for i, data in enumerate(clouds):
            tree.SetBlock(2 * i, data)
            collection.SetPartition(i, 0, data)
        for output in ("Surface", "Image"):
            proxy = make(CLOUGH_TOCHER, tree, OutputType=output)
            blocks, parts = self.clean(proxy), self.clean(
                make(CLOUGH_TOCHER, collection, OutputType=output))
            self.assertIsNone(blocks.GetBlock(1))
            for i, data in enumerate(clouds):
                alone = array(self.clean(make(CLOUGH_TOCHER, data, OutputType=output)), "v")
                self.assertClose(array(blocks.GetBlock(2 * i), "v"), alone, 0)
                self.assertClose(array(parts.GetPartition(i, 0), "v"), alone, 0)
            proxy.LowerBound = -1
            self.assertEqual(self.triangulations(proxy), 0)
        tree.SetBlock(1, cloud(sites(4)[:2], v=np.ones(2)))
        self.assertRefused(make(CLOUGH_TOCHER, tree), "Block 2", "at least 3 sites")

    def test_time_steps_share_a_triangulation(self):
        series = simple.TimeSource(XAmplitude=0, YAmplitude=0)
        proxy = CLOUGH_TOCHER(Input=series, Scalars=["POINTS", "Point Value"],
                              LowerBoundMode="None")
        seen = set()
        for step, time in enumerate(series.TimestepValues[:3]):
            self.assertEqual(self.triangulations(proxy, time), step == 0)
            expected = array(series.GetClientSideObject().GetOutputDataObject(0), "Point Value")[0]
            self.assertClose(
                array(proxy.GetClientSideObject().GetOutputDataObject(0), "Point Value"), expected)
            seen.add(expected)
        self.assertEqual(len(seen), 3)

    def test_the_kept_triangulation_is_used_and_never_stale(self):
        xy = sites(80)
        self.advised = "beyond the data's range"  # Cubic Fit, once LowerBound leaves it room
        v, moved = rain(xy), xy.copy()
        moved[9, 0] = np.nextafter(moved[9, 0], 1)
        square = support.source(scattered.loops([[0, 0], [1, 0], [1, 1], [0, 1]]))
        wedge = support.source(scattered.loops([[0, 0], [1, 0], [1, 0.8]]))
        proxy = make(CLOUGH_TOCHER, cloud(xy, v=v, w=bowl(xy)), Refinement=2)
        self.assertEqual(self.triangulations(proxy), 1)
        settings = dict(Input=proxy.Input, Scalars=["POINTS", "v"], Refinement=2)
        for name, value, cost in [
            ("LowerBound", -1, 0), ("ExtraArrays", ["w"], 0), ("GradientMethod", "Cubic Fit", 0),
            ("ExtraArrays", [], 0), ("Input", support.source(cloud(xy, v=2 * v)), 0),
            ("Input", support.source(cloud(moved, v=v)), 1),
            ("Input", support.source(cloud(moved, v=np.where(xy[:, 0] == xy[7, 0], np.nan, v))), 1),
            ("MergeTolerance", 0.05, 1), ("NormalizeAxes", 1, 1), ("Domain", "Bounding Box", 1),
            ("Margin", 0.1, 1), ("Boundary", square, 0), ("Domain", "Boundary", 1),
            ("Boundary", wedge, 1), ("MaxEdgeLength", 0.3, 1),
        ]:
            setattr(proxy, name, value)
            settings[name] = value
            self.assertEqual(self.triangulations(proxy), cost, name)
            self.assertClose(points(self.clean(proxy)),
                             points(self.clean(CLOUGH_TOCHER(**settings))), 0)

    def test_progress_and_abort(self):
        xy = sites(30000)
        proxy = make(CLOUGH_TOCHER, cloud(xy, v=rain(xy)))
        algorithm, seen = proxy.GetClientSideObject(), []

        def watch(caller, event):
            seen.append(algorithm.GetProgress())
            if 0.5 < seen[-1] < limit:
                algorithm.SetAbortExecuteAndUpdateTime()

        algorithm.AddObserver("ProgressEvent", watch)
        limit = 1
        self.assertEqual(self.clean(proxy).GetNumberOfPoints(), 0)
        limit = 0
        seen.clear()
        algorithm.SetAbortExecute(0)
        proxy.Refinement = 2
        self.assertGreater(self.clean(proxy).GetNumberOfPoints(), 30000)
        self.assertEqual(seen, sorted(seen))
        self.assertGreater(len(set(seen)), 6)

    def test_threads_change_no_bit_and_no_setting(self):
        backend = vtkSMPTools.GetBackend()
        expected = digest()
        self.assertEqual(vtkSMPTools.GetBackend(), backend)
        with unittest.mock.patch.dict(os.environ, VTK_SMP_BACKEND_IN_USE="Sequential"):
            self.assertEqual(digest(), expected)


if __name__ == "__main__":
    support.main()
