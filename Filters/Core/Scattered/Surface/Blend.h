#ifndef BoundedSurfaces_Core_Scattered_Surface_Blend_h
#define BoundedSurfaces_Core_Scattered_Surface_Blend_h

// A convex combination, exactly, as a quotient of polynomials. Edge k's weight is the product of
// the coordinates of its ends, to the power 1 (Product) or 2 (SquaredProduct).

#include "Core/Scattered/Surface/Patch.h"

namespace bounded
{

/// The weight of edge k: a single Bernstein polynomial, up to a factor that all three share.
template <int Power>
Net<2 * Power> BlendWeight(int k)
{
  Net<2 * Power> weight{};
  weight.Ordinates[Net<2 * Power>::PlaceFrom(k, Power, 0)] = 1;
  return weight;
}

template <int Power>
Net<2 * Power> BlendDenominator()
{
  return Sum(Sum(BlendWeight<Power>(0), BlendWeight<Power>(1)), BlendWeight<Power>(2));
}

/// The sum of each edge's cubic times its weight. Multiplying by a single Bernstein polynomial only
/// shifts and scales the ordinates.
template <int Power>
Net<2 * Power + 3> BlendNumerator(const Patch& patch)
{
  using Result = Net<2 * Power + 3>;
  static constexpr Cubic own = Multinomials<3>();
  static constexpr Result joint = Multinomials<2 * Power + 3>();
  constexpr double weight = Multinomials<2 * Power>().Ordinates[Result::Place(Power, 0)];
  Result sum{};
#pragma GCC unroll 3
  for (int edge = 0; edge < 3; ++edge)
  {
    const Cubic cubic = patch.Whole(patch.Inner[edge]);
#pragma GCC unroll 4
    for (int j = 0; j <= 3; ++j)
    {
#pragma GCC unroll 4
      for (int k = 0; k <= 3 - j; ++k)
      {
        sum.Ordinates[Result::PlaceFrom(edge, j + Power, k)] +=
          cubic.Ordinates[Cubic::PlaceFrom(edge, j, k)] *
          (weight * own.At(j, k) / joint.At(j + Power, k));
      }
    }
  }
  return sum;
}

/// Calls `use` with the numerator, which has the sign of the patch, in its lowest degree.
template <typename Use>
auto WithBlendNumerator(const Patch& patch, const Use& use)
{
  return WeightPowerOf(patch.Kind) == 1 ? use(BlendNumerator<1>(patch))
                                        : use(BlendNumerator<2>(patch));
}

}

#endif
