"""The same data, stored in the many ways that VTK allows."""

import itertools

import numpy as np
from vtkmodules.util import numpy_support
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkSOADataArrayTemplate, vtkStringArray
from vtkmodules.vtkCommonDataModel import (
    vtkCompositeDataSet, vtkDataSetAttributes, vtkMultiBlockDataSet, vtkMultiPieceDataSet,
    vtkPartitionedDataSet, vtkPartitionedDataSetCollection, vtkPolyData)
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

import grids
import support

DUPLICATE, HIDDEN = vtkDataSetAttributes.DUPLICATEPOINT, vtkDataSetAttributes.HIDDENPOINT
# Of the random values. Up to 100, they would be taken for percentages, and get advice.
LARGEST = 250
PLANES = {"XY": [[1, 0, 0], [0, 1, 0]], "XZ": [[1, 0, 0], [0, 0, 1]], "YZ": [[0, 1, 0], [0, 0, 1]],
          "tilted": [[0.6, 0, 0.8], [0.64, 0.6, -0.48]]}
CONTAINERS = ("partitioned", "multipiece", "collection")


class Changing(VTKPythonAlgorithmBase):
    """A source that gives the vtkPolyData `at(time)`, and announces two time steps."""

    def __init__(self, at, times):
        super().__init__(0, None, 1, "vtkPolyData")
        self.at, self.times = at, times

    def RequestInformation(self, request, inputs, outputs):
        for key in Pipeline.TIME_STEPS(), Pipeline.TIME_RANGE():
            outputs.GetInformationObject(0).Set(key, self.times, 2)
        return 1

    def RequestData(self, request, inputs, outputs):
        asked, key = outputs.GetInformationObject(0), Pipeline.UPDATE_TIME_STEP()
        time = asked.Get(key) if asked.Has(key) else self.times[0]
        vtkPolyData.GetData(asked).ShallowCopy(self.at(time))
        vtkPolyData.GetData(asked).GetInformation().Set(vtkPolyData.DATA_TIME_STEP(), time)
        return 1


def leaves(data):
    """The data sets in `data` that have points."""
    if not isinstance(data, vtkCompositeDataSet):
        return [data] if data.GetNumberOfPoints() else []
    found, each = [], data.NewIterator()
    while not each.IsDoneWithTraversal():
        found += leaves(each.GetCurrentDataObject())
        each.GoToNextItem()
    return found


def blocks(*children):
    tree = vtkMultiBlockDataSet()
    for index, child in enumerate(children):
        tree.SetBlock(index, child)
    return tree


def in_pieces(pieces, container="partitioned"):
    """One data set."""
    parent = vtkMultiPieceDataSet() if container == "multipiece" else vtkPartitionedDataSet()
    for index, piece in enumerate(pieces):
        parent.SetPartition(index, piece)
    if container == "collection":
        collection = vtkPartitionedDataSetCollection()
        collection.SetPartitionedDataSet(0, parent)
        return collection
    return blocks(parent) if container == "multipiece" else parent


def by_component(array):
    stored = vtkSOADataArrayTemplate[numpy_support.vtk_to_numpy(array).dtype.name]()
    stored.DeepCopy(array)
    return stored


def with_fields(data, **texts):
    for name, text in texts.items():
        field = vtkStringArray()
        field.SetName(name)
        field.InsertNextValue(text)
        data.GetFieldData().AddArray(field)
    return data


def field_names(data):
    fields = data.GetFieldData()
    return {fields.GetArrayName(k) for k in range(fields.GetNumberOfArrays())}


def samples(parts, name):
    """The set of (x, y, z, value) at the points that have a value."""
    rows = [np.c_[grids.positions(part), support.array(part, name)] for part in parts]
    return {tuple(row) for table in rows for row in table if not np.isnan(row[3])}


def restore(data, name, soa, unnamed):
    """Stores the array `name` anew, as the active scalars after a decoy."""
    arrays = data.GetPointData()
    values = arrays.GetArray(name)
    arrays.RemoveArray(name)
    support.add_arrays(data, decoy=np.arange(float(data.GetNumberOfPoints())))
    values = by_component(values) if soa else values
    values.SetName(None if unnamed else name)
    arrays.SetScalars(values)
    if soa and data.IsA("vtkPointSet"):
        data.GetPoints().SetData(by_component(data.GetPoints().GetData()))
    return data


def random_sites(random):
    """A plain cloud with the array v, and pieces with the same sites among ghosts."""
    count = random.integers(20, 80)
    axes = np.array(PLANES[random.choice(list(PLANES))], float)
    at = (random.random((count, 2)) @ axes + random.integers(-3, 4, 3)).astype(
        random.choice([np.float32, np.float64]))
    v = (LARGEST * random.random(count) ** 3).astype(
        random.choice([np.float32, np.float64, np.int16]))
    shown = random.random(count) < random.choice([0.8, 1])
    plain = support.cloud(at[shown], v=v[shown].astype(float))
    at[~shown] += 7
    owner = random.integers(random.integers(1, 6), size=count)
    pieces = []
    for piece in np.unique(owner):
        rows = (owner == piece) | (shown & (random.random(count) < random.choice([0, 0.3])))
        flags = (DUPLICATE * (owner != piece) + HIDDEN * ~shown).astype(np.uint8)[rows]
        pieces.append(support.cloud(at[rows], v=np.where(flags, -1, v[rows]).astype(v.dtype),
                                    **({"vtkGhostType": flags} if flags.any() else {})))
    return plain, pieces


def random_grid(random):
    """A plain grid with the array v, and its tiles, some with a layer of spoiled ghosts."""
    shape = random.integers(6, 12, 2)
    v = (LARGEST * random.random(shape)).astype(random.choice([np.float32, np.float64, np.int16]))
    hidden = random.random(shape) < random.choice([0, 0.05])
    gone = random.random(shape - 1) < random.choice([0, 0.05])
    plane = random.choice(list(grids.PLANES))
    uneven = plane == "XY" and random.random() < 0.6
    y, x = (np.cumsum(random.uniform(0.2, 2, n)) for n in shape)
    first, *place = random.integers(-5, 5, 3), random.uniform(0.2, 2, 3), random.normal(size=3)

    def tile(low, high, values, point_flags, cell_flags):
        nodes, cells = tuple(map(slice, low, high + 1)), tuple(map(slice, low, high))
        if uneven:
            grid = grids.rectilinear(x[nodes[1]], y[nodes[0]], values[nodes])
            grid.SetExtent(low[1], high[1], low[0], high[0], 0, 0)
        else:
            shift = np.eye(3, dtype=int)[:, grids.PLANES[plane][:2]] @ low[::-1]
            grid = grids.image(values[nodes], plane, first + shift, *place)
        numpy_support.vtk_to_numpy(grid.AllocateCellGhostArray())[:] = cell_flags[cells].ravel()
        return grids.fill(grid, v=values[nodes], vtkGhostType=point_flags[nodes].astype(np.uint8))

    blanked = vtkDataSetAttributes.HIDDENCELL * gone
    plain = tile(0 * shape, shape - 1, np.where(hidden, np.nan, v.astype(float)), 0 * v, blanked)
    cuts = [np.unique([0, random.integers(n), n - 1]) for n in shape]
    pieces = []
    for down, across in itertools.product(*(zip(cut, cut[1:]) for cut in cuts)):
        low, high = np.transpose([down, across])
        ghost = np.ones(shape, bool)
        ghost[tuple(map(slice, low, high + 1))] = False
        copied = vtkDataSetAttributes.DUPLICATECELL * (ghost[1:, 1:] | ghost[:-1, :-1])
        layers = random.integers(2)
        pieces.append(tile(np.maximum(low - layers, 0), np.minimum(high + layers, shape - 1),
                           np.where(ghost, -1, v).astype(v.dtype),
                           HIDDEN * hidden + DUPLICATE * ghost, blanked + copied))
    return plain, pieces


def random_case(seed):
    """A filter's name and settings, plain data, their pieces, and the name of the result."""
    random = np.random.default_rng(seed)
    kind = support.FILTER_NAMES[seed % 3]
    on_grid = kind == "DiagonalMonotoneSibson"
    plain, pieces = random_grid(random) if on_grid else random_sites(random)
    soa, unnamed = random.random(2) < 0.5
    pieces = [restore(pieces[k], "v", soa, unnamed) for k in random.permutation(len(pieces))]
    outputs = ["Surface", "Image", "Probe", "Sites"]
    outputs += ["Bezier Cells"] * (kind != "RangeRestrictedConvexCombination")
    settings = dict(OutputType=str(random.choice(outputs)), Refinement=int(random.integers(1, 4)))
    if not on_grid:
        settings.update(ImageDimensions=random.integers(5, 20, 2).tolist(), Duplicates="Error")
    if settings["OutputType"] == "Probe":
        at = grids.positions(plain)
        settings["Probe"] = support.source(support.cloud((at[1:] + at[:-1]) / 2))
    return kind, settings, plain, pieces, "Scalars" if unnamed else "v"


def fed_directly(proxy, data, scalars=vtkDataSetAttributes.SCALARS):
    """Passes by ParaView's own handling of arrays, which crashes on one without a name."""
    proxy.GetClientSideObject().SetInputDataObject(0, data)
    proxy.GetClientSideObject().SetInputArrayToProcess(0, 0, 0, 0, scalars)
    return proxy
