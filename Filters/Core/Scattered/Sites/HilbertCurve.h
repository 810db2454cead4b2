#ifndef BoundedSurfaces_Core_Scattered_Sites_HilbertCurve_h
#define BoundedSurfaces_Core_Scattered_Sites_HilbertCurve_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Executor.h"
#include "Core/Common/Geometry.h"

namespace bounded
{

/// A Hilbert curve through the square that holds a box. The positions whose keys share their
/// first 2n bits fill one cell of a quadtree at level n.
class HilbertCurve
{
public:
  static constexpr int Levels = 32;

  explicit HilbertCurve(const Box& box);

  std::uint64_t Key(Vector2 position) const;

  /// A region in which every position of the box belongs to the same cell as `position`. It is
  /// open-ended on the sides where the box ends.
  Box Cell(Vector2 position, int level) const;

private:
  std::uint32_t Step(double offset) const;

  Box Extent;
  double StepsPerUnit;
};

struct CurveEntry
{
  std::uint64_t Key;
  Index Item;
};

/// The positions in the order of the curve; ties go by x, y and then number. Positions with a NaN
/// are left out.
Buffer<CurveEntry> SortAlong(
  const HilbertCurve& curve, const Buffer<Vector2>& positions, Executor& executor);

}

#endif
