#ifndef BoundedSurfaces_Core_Grid_Bounds_ValueStatistics_h
#define BoundedSurfaces_Core_Grid_Bounds_ValueStatistics_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// What the values of the whole grid are like.
struct ValueStatistics
{
  void Add(const ValueStatistics& other);

  /// The smallest and the largest change of value across a cell.
  Interval Rise(Diagonal along) const;

  std::int64_t Sites = 0;
  std::int64_t Cells = 0;
  /// Of the corners of the cells that are no holes.
  Interval Range;
  /// Along (1, 1) and (-1, 1).
  std::array<Interval, 2> Rises;
};

/// Sets the Marks: a cell exists if its corners are finite and `hidden`, which may be empty, is 0
/// for it. Collective.
ValueStatistics FindCells(
  Surface& surface, const Buffer<std::uint8_t>& hidden, const Division& division);

}

#endif
