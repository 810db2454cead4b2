#ifndef BoundedSurfaces_Pipeline_Scattered_MeshOutputs_h
#define BoundedSurfaces_Pipeline_Scattered_MeshOutputs_h

// The outputs that have cells of our own making. Each fills `job.Output`, and is collective.

#include "Pipeline/Scattered/PointArrays.h"

namespace bounded
{

/// A Surface, or the Sites of a surface on the data's own triangles.
void WriteTriangles(const Job& job, const OutputRequest& request, const Interpolants& interpolants);

/// The data's triangles, which are not those of a kriged surface.
void WriteKrigedSites(
  const Job& job, const OutputRequest& request, const Interpolants& interpolants);

void WriteBezierCells(
  const Job& job, const OutputRequest& request, const Interpolants& interpolants);

}

#endif
