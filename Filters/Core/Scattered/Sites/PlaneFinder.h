#ifndef BoundedSurfaces_Core_Scattered_Sites_PlaneFinder_h
#define BoundedSurfaces_Core_Scattered_Sites_PlaneFinder_h

#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"
#include "Core/Scattered/Sites/Plane.h"

namespace bounded
{

enum class PlaneChoice
{
  Automatic,
  XY,
  XZ,
  YZ,
  BestFit,
  /// For interpolating heights: XY, unless the sites are all but a line there. They then lie on one
  /// side of the upright plane.
  UnderHeights
};

struct PointSource
{
  std::size_t Count;
  /// Called from several threads.
  std::function<Vector3(std::size_t)> At;
  /// The relative rounding error of the coordinates as they are stored.
  double Precision;
};

/// The same to the last bit however the points are ordered or divided among the ranks. Collective.
Plane FindPlane(PlaneChoice choice, const PointSource& points, Executor& executor, Team& team);

}

#endif
