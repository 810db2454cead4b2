"""A filter on 1, 2 and 4 ranks: time, the largest rank's memory, and the halos.

PV_PLUGIN_PATH=build/lib/BoundedSurfaces pvpython Testing/Benchmarks/distributed.py [SITES [KIND]]

KIND is clough-tocher, noisy-kriging or exact-kriging.
"""

import json
import pathlib
import re
import subprocess
import sys
import tempfile

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonSystem import vtkTimerLog
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from accuracy_cases import FRANKE
from measuring import certified, cloud, measure, memory

MPIRUN = pathlib.Path(__file__).resolve().parents[2] / "Utilities" / "mpirun-local"
MIB = 2 ** 20


def run_one_rank(sites: int, kind: str, folder: str) -> None:
    """Each rank starts with sites from all over the square, so most of them must move."""
    controller = vtkMultiProcessController.GetGlobalController()
    rank, count = controller.GetLocalProcessId(), sites // controller.GetNumberOfProcesses()
    rng = np.random.default_rng(rank)
    xy, noise = rng.random((count, 2)), rng.normal(size=count)
    values = {"clough-tocher": np.maximum(0, noise), "exact-kriging": FRANKE["peaks"](*xy.T),
              "noisy-kriging": FRANKE["peaks"](*xy.T) + 0.1 * noise}[kind]
    make = simple.NonNegativeCloughTocher if kind == "clough-tocher" else simple.BoundedKriging
    proxy = make(Input=cloud(xy, v=values), Scalars=["POINTS", "v"], OutputType="Image",
                 ImageDimensions=[2000, 2000])
    controller.Barrier()
    run = measure(proxy.UpdatePipeline)
    certified(proxy)
    events = map(vtkTimerLog.GetEventString, range(vtkTimerLog.GetNumberOfEvents()))
    halo = sum(map(int, re.findall(r"BoundedSurfaces halo: (\d+)", "\n".join(events))))
    pathlib.Path(folder, str(rank)).write_text(json.dumps(
        {"seconds": run.seconds, "filter": run.peak_bytes, "peak": memory("VmHWM"), "halo": halo}))


def main(sites: int, kind: str) -> None:
    print(f"{sites:,} random sites by {kind} to a 2000 x 2000 Image")
    alone = 0
    for ranks in (1, 2, 4):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([str(MPIRUN), str(ranks), "pvbatch", "--symmetric", "--dr", __file__,
                            str(sites), kind, folder], check=True)
            results = [json.loads(path.read_text()) for path in pathlib.Path(folder).iterdir()]
        most = {key: max(result[key] for result in results) for key in results[0]}
        alone = alone or most["peak"]
        halos = sum(result["halo"] for result in results)
        print(f"{ranks} ranks: {most['seconds']:.1f} s; the largest process peaks at "
              f"{most['peak'] / MIB:.0f} MiB, {most['peak'] / alone:.0%} of one rank's; its filter "
              f"takes {most['filter'] * ranks / sites:.0f} bytes a site; the halos hold {halos:,} "
              f"sites, {halos / sites:.2%}")


if len(sys.argv) == 4:
    run_one_rank(int(sys.argv[1]), sys.argv[2], sys.argv[3])
else:
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000_000,
         sys.argv[2] if sys.argv[2:] else "clough-tocher")
