#ifndef BoundedSurfaces_Testing_Core_Scattered_WorstJump_h
#define BoundedSurfaces_Testing_Core_Scattered_WorstJump_h

#include "Scattered/ScatteredCase.h"

namespace bounded
{

/// The largest jump of the value or gradient across any outer or inner edge, relative to what
/// rounding allows in triangles of that shape. Below 1 for a C1 surface.
inline double WorstJump(const ScatteredCase& c)
{
  const Mesh& mesh = c.Triangulation();
  const auto allowance = [&](Index triangle)
  {
    const Corners v = mesh.PositionsOf(triangle);
    const double perimeter = Length(v[1] - v[0]) + Length(v[2] - v[1]) + Length(v[0] - v[2]);
    double size = 4;
    for (const MeshFunction* layer : { &c.Built.Result.Base, &c.Built.Result.Width })
    {
      const auto* spline = std::get_if<Spline>(layer);
      size += spline ? spline->PatchOf(mesh, triangle).Range().Magnitude() : 0;
    }
    size *= 1 + c.Built.Result.Shape.PatchOf(mesh, triangle).Range().Magnitude();
    return 1e-10 * size * perimeter / Cross(v[1] - v[0], v[2] - v[0]);
  };
  double worst = 0;
  const auto compare = [&](const Reading& a, const Reading& b, double allowed)
  {
    const double jump = std::abs(a.Value - b.Value) + Length(a.Gradient - b.Gradient);
    worst = std::isnan(jump) ? Infinity : std::max(worst, jump / allowed);
  };
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    const TriangleSampler own = c.SamplerOf(Mesh::TriangleOf(edge));
    const int k = Mesh::CornerOf(edge);
    for (const double t : { 0.0, 0.3, 0.5, 0.8 })
    {
      if (const Index twin = mesh.Twins[edge]; twin != NoIndex)
      {
        Barycentric here{};
        Barycentric there{};
        here[k] = there[After(Mesh::CornerOf(twin))] = 1 - t;
        here[After(k)] = there[Mesh::CornerOf(twin)] = t;
        compare(own.Read(here, true), c.SamplerOf(Mesh::TriangleOf(twin)).Read(there, true),
          allowance(Mesh::TriangleOf(edge)) + allowance(Mesh::TriangleOf(twin)));
      }
      const Barycentric split = c.Built.Result.Shape.PatchOf(mesh, Mesh::TriangleOf(edge)).Split;
      const auto beside = [&](double side)
      {
        Barycentric at{ (1 - t) * split[0], (1 - t) * split[1], (1 - t) * split[2] };
        at[After(k)] *= 1 + side;
        at[k] = 1 - at[After(k)] - at[Before(k)];
        return own.Read(at, true);
      };
      compare(beside(1e-13), beside(-1e-13), allowance(Mesh::TriangleOf(edge)));
    }
  }
  return worst;
}

}

#endif
