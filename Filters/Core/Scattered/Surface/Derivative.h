#ifndef BoundedSurfaces_Core_Scattered_Surface_Derivative_h
#define BoundedSurfaces_Core_Scattered_Surface_Derivative_h

#include "Core/Scattered/Surface/Patch.h"

namespace bounded
{

/// The corners of piece k of a split patch, measured from the triangle's corner k.
inline Corners PieceCorners(const Corners& v, const Barycentric& split, int k)
{
  const Vector2 edge = v[After(k)] - v[k];
  return { Vector2{ 0, 0 }, edge,
    split[After(k)] * edge + split[Before(k)] * (v[Before(k)] - v[k]) };
}

/// How fast each barycentric coordinate grows along `direction`.
inline Barycentric RatesAlong(const Corners& v, Vector2 direction)
{
  const double area = Cross(v[1] - v[0], v[2] - v[0]);
  const auto rate = [&](int k) { return Cross(v[Before(k)] - v[After(k)], direction) / area; };
  return { rate(0), rate(1), rate(2) };
}

/// The Bernstein coefficients of a polynomial's derivative, in the direction that has these rates.
template <int N>
Net<N - 1> Derivative(const Net<N>& net, const Barycentric& rates)
{
  return Affine(Reduced(net, rates), N, 0);
}

}

#endif
