#ifndef BoundedSurfaces_Pipeline_Grid_Extents_h
#define BoundedSurfaces_Pipeline_Grid_Extents_h

#include "Core/Grid/Sites/Extent.h"
#include "Pipeline/Execution/Announcement.h"

#include <array>
#include <optional>

namespace bounded::grid
{

/// A whole extent that is flat along one axis, and the way between its numbers and the core's.
struct FlatExtent
{
  /// Empty unless there are at least two nodes along exactly two axes.
  static std::optional<FlatExtent> Of(const VtkExtent& whole);

  Extent Nodes() const { return this->Nodes(this->Whole); }
  Extent Nodes(const VtkExtent& part) const;
  VtkExtent Part(const Extent& nodes) const;

  /// The cells of one of `count` pieces, as VTK's sources divide the extent.
  Extent Piece(int piece, int count) const;

  /// With `refinement` segments for each; empty if VTK could not number them.
  std::optional<FlatExtent> Refined(int refinement) const;

  VtkExtent Whole;
  /// The two axes in the plane, then the flat one.
  std::array<int, 3> Order;
};

}

#endif
