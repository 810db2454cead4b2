#ifndef BoundedSurfaces_Core_Scattered_Gradients_RingPlane_h
#define BoundedSurfaces_Core_Scattered_Gradients_RingPlane_h

#include "Core/Scattered/Gradients/Batch.h"

namespace bounded
{

/// The gradient of the plane through the site that fits its ring best, with equal weights.
///
/// The rises that it gives the edges are a projection of the true ones, so their sum of squares is
/// no larger. However the neighbours lie, a steep step along a short edge cannot become a spike
/// along a long one.
template <typename Lanes>
LaneVector<Lanes> RingPlane(const Batch<Lanes>& batch)
{
  Lanes xy{};
  Lanes xz{};
  Lanes yz{};
  batch.ForEachRingRow(
    [&](const typename Batch<Lanes>::Row& row)
    {
      xy += row.X * row.Y;
      xz += row.X * row.Z;
      yz += row.Y * row.Z;
    });
  // What rounding left of the sum of xy matters in a thin ring.
  const Lanes inverseSpread = InverseAbove(batch.Spread.X, Lanes{});
  const Lanes tilt = xy * inverseSpread;
  const Lanes across = (yz - tilt * xz) *
    InverseAbove(batch.Spread.Y - tilt * xy, ThinnestRing * ThinnestRing * batch.Spread.X);
  return { xz * inverseSpread - tilt * across, across };
}

}

#endif
