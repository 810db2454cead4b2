#ifndef BoundedSurfaces_Core_Kriging_Space_SmoothLimit_h
#define BoundedSurfaces_Core_Kriging_Space_SmoothLimit_h

#include "Core/Scattered/Sites/Space.h"

namespace bounded::kriging
{

/// How a field in space keeps its bounds. Within d of a lower bound L, a value L + s d becomes
/// L + d s^2 (2 - s), and below L it becomes L; likewise at an upper bound. This map is C1, never
/// falls, and leaves all other values alone.
class SmoothLimit
{
public:
  /// `depth` is d. It is made smaller where the two bounds are close.
  SmoothLimit(Interval bounds, double depth)
    : Bounds(bounds)
    , Depths{ std::min(depth, bounds.Width() / 2), std::min(depth, bounds.Width() / 2) }
  {
  }

  /// Makes d so small that this value is left alone.
  void Spare(double value)
  {
    const std::array<double, 2> distances{ value - this->Bounds.Low, this->Bounds.High - value };
    for (int side = 0; side < 2; ++side)
    {
      this->Depths[side] =
        distances[side] > 0 ? std::min(this->Depths[side], distances[side]) : this->Depths[side];
    }
  }

  Sample3 operator()(const Sample3& given) const
  {
    for (int side = 0; side < 2; ++side)
    {
      const double inwards = side == 0 ? 1 : -1;
      const double bound = side == 0 ? this->Bounds.Low : this->Bounds.High;
      const double inside = inwards * (given.Value - bound);
      if (inside <= 0)
      {
        return { bound, {} };
      }
      if (inside < this->Depths[side])
      {
        const double s = inside / this->Depths[side];
        return { bound + inwards * inside * s * (2 - s), s * (4 - 3 * s) * given.Gradient };
      }
    }
    return given;
  }

private:
  Interval Bounds;
  /// At the lower bound, and at the upper.
  std::array<double, 2> Depths;
};

}

#endif
