#ifndef BoundedSurfaces_Core_Scattered_Validation_Outliers_h
#define BoundedSurfaces_Core_Scattered_Validation_Outliers_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Executor.h"
#include "Core/Common/Message.h"
#include "Core/Scattered/Sites/Scaling.h"

#include <functional>

namespace bounded
{

/// The sites of all ranks, and the values that a method was given there.
struct SiteValues
{
  /// In the coordinates in which distances count, and the way from the plane to those.
  Buffer<Vector2> Positions;
  Scaling Axes;
  Buffer<double> Values;
  /// Whether the values are logarithms of the user's.
  bool Logarithms = false;
};

/// Whether the method can account for a site that differs from its neighbours by `difference`,
/// as a large known noise or a fault does.
using ExplainsDifference = std::function<bool(Index site, double difference)>;

/// Names up to three values that differ from the median of their neighbours far more than any
/// others do, unless the worst is `explained`. It needs no surface, which the outliers would have
/// bent.
Advice AdviseOnOutliers(
  const SiteValues& sites, const ExplainsDifference& explained, Executor& executor);

}

#endif
