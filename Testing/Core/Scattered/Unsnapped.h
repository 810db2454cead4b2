#ifndef BoundedSurfaces_Testing_Core_Scattered_Unsnapped_h
#define BoundedSurfaces_Testing_Core_Scattered_Unsnapped_h

// An evaluation from the definitions, in long doubles. It shares no code with the samplers or the
// certificate, and snaps nothing to a bound.

#include "Core/Scattered/Surface/Surface.h"

namespace bounded
{

inline long double BernsteinSum(const Cubic& cubic, long double u, long double v, long double w)
{
  const auto& b = cubic.Ordinates;
  return b[0] * u * u * u + b[6] * v * v * v + b[9] * w * w * w + 6 * b[4] * u * v * w +
    3 *
    (u * u * (b[1] * v + b[2] * w) + v * v * (b[3] * u + b[7] * w) + w * w * (b[5] * u + b[8] * v));
}

inline long double Unsnapped(const Patch& patch, const Barycentric& at)
{
  const std::array<long double, 3> p{ at[0], at[1], at[2] };
  if (patch.Kind == PatchKind::Incenter || patch.Kind == PatchKind::Centroid)
  {
    const auto inward = [&](int k) { return p[(k + 2) % 3] / patch.Split[(k + 2) % 3]; };
    int k = inward(1) < inward(0) ? 1 : 0;
    k = inward(2) < inward(k) ? 2 : k;
    const int l = (k + 1) % 3;
    return BernsteinSum(patch.Pieces()[k], p[k] - inward(k) * patch.Split[k],
      p[l] - inward(k) * patch.Split[l], inward(k));
  }
  long double sum = 0;
  long double total = 0;
  for (int k = 0; k < 3; ++k)
  {
    const long double product = p[k] * p[(k + 1) % 3];
    const long double weight = patch.Kind == PatchKind::Product ? product : product * product;
    sum += weight * BernsteinSum(patch.Whole(patch.Inner[k]), p[0], p[1], p[2]);
    total += weight;
  }
  return total > 0 ? sum / total : BernsteinSum(patch.Whole(0), p[0], p[1], p[2]);
}

inline double Unsnapped(const Surface& surface, Index triangle, const Barycentric& at)
{
  const Mesh& mesh = *surface.Domain;
  const auto layer = [&](const MeshFunction& which, long double ifAbsent) -> long double
  {
    if (const auto* polynomial = std::get_if<Polynomial>(&which))
    {
      return polynomial->At(PointAt(mesh.PositionsOf(triangle), at)).Value;
    }
    const auto* spline = std::get_if<Spline>(&which);
    return spline ? Unsnapped(spline->PatchOf(mesh, triangle), at) : ifAbsent;
  };
  return static_cast<double>(layer(surface.Base, 0) +
    layer(surface.Width, 1) * Unsnapped(surface.Shape.PatchOf(mesh, triangle), at));
}

/// Calls `visit(triangle, at)` on a lattice in each triangle.
template <typename Visit>
void ForEachLatticePoint(const Mesh& mesh, int segments, const Visit& visit)
{
  const auto share = [segments](int steps) { return static_cast<double>(steps) / segments; };
  for (Index triangle = 0; triangle < mesh.TriangleCount(); ++triangle)
  {
    for (int j = 0; j <= segments; ++j)
    {
      for (int k = 0; j + k <= segments; ++k)
      {
        visit(triangle, Barycentric{ share(segments - j - k), share(j), share(k) });
      }
    }
  }
}

}

#endif
