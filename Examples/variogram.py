"""The zinc survey's variogram beside the model's: pvpython Examples/variogram.py [FOLDER]"""

from matplotlib.figure import Figure
from paraview import simple
from vtkmodules.numpy_interface import dataset_adapter

from common import ROOT, picture_path

zinc = simple.ScatteredPointsReader(FileName=str(ROOT / "Data/meuse_zinc.csv"))
variogram = simple.BoundedKriging(Input=zinc, Scalars=["POINTS", "value"], Transform="Log",
                                  Domain="Convex Hull", OutputType="Variogram")
rows = dataset_adapter.WrapDataObject(simple.servermanager.Fetch(variogram)).RowData

figure = Figure(figsize=(6, 3.4), layout="constrained")
axes = figure.subplots()
axes.plot(rows["Distance"], rows["Semivariance"], "ko", label="the data")
axes.plot(rows["Distance"], rows["Model"], label="the model")
axes.set(xlabel="distance between two sites, in metres", ylabel="semivariance of log(zinc)",
         xlim=(0, None), ylim=(0, None))
axes.legend()
figure.savefig(picture_path("variogram"), dpi=90)
