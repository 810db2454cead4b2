#ifndef BoundedSurfaces_Core_Common_Volumes_Volumes_h
#define BoundedSurfaces_Core_Common_Volumes_Volumes_h

#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"
#include "Core/Common/Volumes/Piece.h"

#include <optional>

namespace bounded
{

/// One rank's part of a surface, as cells in the plane. Close numbers should be close cells.
struct Integrand
{
  std::size_t CellCount;
  /// Empty for a cell that is missing, or another rank's.
  std::function<Box(std::size_t cell)> BoxOf;
  std::function<void(std::size_t cell, const std::function<void(const SmoothPiece&)>& visit)>
    ForEachPiece;
  /// Holds the values of the whole surface.
  Interval Range;
};

/// In each zone, over all ranks. A zone without a shape is the whole domain. Collective.
std::vector<Volumes> VolumesOf(const Integrand& surface,
  const std::vector<std::optional<ZoneShape>>& zones, double level, Executor& executor, Team& team);

}

#endif
