#ifndef BoundedSurfaces_Core_Scattered_Sites_MortonCurve_h
#define BoundedSurfaces_Core_Scattered_Sites_MortonCurve_h

#include "Core/Scattered/Sites/HilbertCurve.h"
#include "Core/Scattered/Sites/Space.h"

namespace bounded
{

/// Morton's (1966) order through the cube that holds a box: the HilbertCurve's counterpart in
/// space. The positions whose keys share their first 3n bits fill one cell of an octree at level n.
class MortonCurve
{
public:
  static constexpr int Levels = 21;

  explicit MortonCurve(const Box3& box)
    : Extent(box)
    , StepsPerUnit(box.Size() > 0 ? Steps / box.Size() : 1.0)
  {
  }

  std::uint64_t Key(const Vector3& position) const
  {
    std::uint64_t key = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double offset = position[axis] - this->Extent.Sides[axis].Low;
      const auto step =
        static_cast<std::uint64_t>(std::clamp(offset * this->StepsPerUnit, 0.0, Steps - 1));
      for (int bit = 0; bit < Levels; ++bit)
      {
        key |= ((step >> bit) & 1U) << (3 * bit + 3 - axis);
      }
    }
    return key;
  }

private:
  static constexpr double Steps = 1 << Levels;

  Box3 Extent;
  double StepsPerUnit;
};

Buffer<CurveEntry> SortAlong(
  const MortonCurve& curve, const Buffer<Vector3>& positions, Executor& executor);

template <int D>
using CurveIn = std::conditional_t<D == 2, HilbertCurve, MortonCurve>;

}

#endif
