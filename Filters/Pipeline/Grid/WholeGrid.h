#ifndef BoundedSurfaces_Pipeline_Grid_WholeGrid_h
#define BoundedSurfaces_Pipeline_Grid_WholeGrid_h

#include "Core/Grid/Sites/Axis.h"
#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Execution/Job.h"

namespace bounded::grid
{

/// How VTK places an image. A rectilinear grid has the defaults.
struct Placement
{
  Vector3 Origin{ 0, 0, 0 };
  Vector3 Spacing{ 1, 1, 1 };
  std::array<double, 9> Matrix{ 1, 0, 0, 0, 1, 0, 0, 0, 1 };
};

/// The image or rectilinear grid of which all the ranks' pieces are parts.
class WholeGrid
{
public:
  /// Throws InputError if there is none. Collective.
  explicit WholeGrid(const Job& job);

  /// The coordinates of a rectilinear grid along x, y or z. Collective.
  std::vector<double> LinesAlong(int axis, const Job& job) const;

  /// One that has at least two nodes; an image's is without its origin. Collective.
  Axis AxisAlong(int axis, const Job& job) const;

  VtkExtent Nodes = NoExtent;
  bool IsImage = true;
  Placement Placed;
  /// This rank's pieces that have points, and then nulls: all ranks have as many.
  std::vector<vtkDataSet*> Pieces;
  /// Their extents: by piece, then by rank.
  std::vector<std::vector<VtkExtent>> Parts;
};

}

#endif
