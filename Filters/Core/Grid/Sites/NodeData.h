#ifndef BoundedSurfaces_Core_Grid_Sites_NodeData_h
#define BoundedSurfaces_Core_Grid_Sites_NodeData_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Geometry.h"

namespace bounded::grid
{

/// The data at the nodes of a Division's Window.
struct NodeData
{
  /// Not finite for a hole.
  Buffer<double> Values;
  /// Per unit length along the axes; may be empty.
  Buffer<Vector2> Gradients;
  /// Not 0 for the cells to leave out; may be empty.
  Buffer<std::uint8_t> HiddenCells;
};

}

#endif
