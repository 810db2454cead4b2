#include "Core/Scattered/Sampling/Numbering.h"

namespace bounded
{

Numbering::Numbering(const Region& region, std::int64_t pointsPerEdge, std::int64_t pointsInside,
  bool everySite, Executor& executor)
  : Part(region)
  , PointsPerEdge(pointsPerEdge)
  , SitePoints(region.Triangulation.SiteCount())
  , Emitted(region.Triangulation.TriangleCount())
  , FirstPoints(this->Emitted.size() + 1)
  , Ordinals(this->Emitted.size() + 1)
{
  const Mesh& mesh = region.Triangulation;
  executor.ForEach(mesh.SiteCount(),
    [&](Index site)
    {
      const Mesh::EdgeRange star = mesh.Star(site);
      this->SitePoints[site] = (everySite && region.OwnsSite(site)) ||
        std::any_of(star.begin(), star.end(),
          [&](Index e) { return region.OwnsTriangle(Mesh::TriangleOf(e)); });
    });
  executor.ForEach(mesh.TriangleCount(),
    [&](Index triangle)
    {
      int bits = 0;
      for (int k = 0; k < 3; ++k)
      {
        const Index edge = Mesh::EdgeOf(triangle, k);
        const Index twin = mesh.Twins[edge];
        bits |= static_cast<int>(twin == NoIndex || mesh.From(edge) < mesh.To(edge) ||
                  !region.OwnsTriangle(Mesh::TriangleOf(twin)))
          << k;
      }
      this->Emitted[triangle] = static_cast<std::uint8_t>(bits);
    });

  Index sites = 0;
  for (Index& point : this->SitePoints)
  {
    point = point != 0 ? sites++ : NoIndex;
  }
  this->FirstPoints[0] = sites;
  this->Ordinals[0] = 0;
  for (Index triangle = 0; triangle < mesh.TriangleCount(); ++triangle)
  {
    const bool own = region.OwnsTriangle(triangle);
    this->FirstPoints[triangle + 1] =
      own ? this->FirstPointInside(triangle) + pointsInside : this->FirstPoints[triangle];
    this->Ordinals[triangle + 1] = this->Ordinals[triangle] + static_cast<Index>(own);
  }
}

}
