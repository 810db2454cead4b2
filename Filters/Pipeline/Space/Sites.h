#ifndef BoundedSurfaces_Pipeline_Space_Sites_h
#define BoundedSurfaces_Pipeline_Space_Sites_h

#include "Pipeline/Scattered/SitePieces.h"
#include "Pipeline/Space/Vertical.h"

#include <vtkAlgorithm.h>

namespace bounded
{

/// A filter's XColumn, YColumn and ZColumn.
using CoordinateColumns = std::array<std::string, 3>;

struct SitesInSpace : SitePieces
{
  /// Scalars, and then the ExtraArrays.
  std::vector<std::string> Arrays;
  VerticalArrays Vertical;
};

/// Gives the job an Input whose points are the sites, with their z. It lives as long as the result.
/// Collective.
SitesInSpace PlaceSitesInSpace(Job& job, vtkAlgorithm* filter, const CoordinateColumns& columns,
  const std::vector<std::string>& extraArrays);

/// Gives `output` a vertex for each of its points that has a position.
void AddVertices(vtkDataSet* output, Executor& executor);

}

#endif
