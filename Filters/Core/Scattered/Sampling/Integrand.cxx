#include "Core/Scattered/Sampling/Integrand.h"

#include "Core/Scattered/Sampling/SurfaceSampler.h"

namespace bounded
{

Integrand IntegrandOf(const CertifiedSurface& surface, const Region& region, const Scaling& axes)
{
  const auto boxOf = [&surface, &region, &axes](std::size_t cell)
  {
    Box box;
    for (const Vector2 corner : surface->Domain->PositionsOf(static_cast<Index>(cell)))
    {
      box.Add(axes.ToPlane(corner));
    }
    return region.OwnsTriangle(static_cast<Index>(cell)) ? box : Box{};
  };
  const auto forEachPiece =
    [&surface, &axes](std::size_t cell, const std::function<void(const SmoothPiece&)>& visit)
  {
    const auto triangle = static_cast<Index>(cell);
    const TriangleSampler sampler(surface.Triangle(triangle));
    const Corners& v = sampler.Positions();
    const Barycentric split = surface->Shape.PatchOf(*surface->Domain, triangle).Split;
    for (int k = 0; k < 3; ++k)
    {
      const auto value = [&](const Barycentric& at)
      {
        Barycentric whole{ at[2] * split[0], at[2] * split[1], at[2] * split[2] };
        whole[k] += at[0];
        whole[After(k)] += at[1];
        return sampler.Read(whole, false).Value;
      };
      visit({ { axes.ToPlane(v[k]), axes.ToPlane(v[After(k)]), axes.ToPlane(PointAt(v, split)) },
        std::cref(value) });
    }
  };
  const Interval range = surface->Curved()
    ? surface.SampleRange()
    : Intersection(surface.SampleRange(), surface->ShapeLimits.Range);
  return { static_cast<std::size_t>(surface->Domain->TriangleCount()), boxOf, forEachPiece, range };
}

}
