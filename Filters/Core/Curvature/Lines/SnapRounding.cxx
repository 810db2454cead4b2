#include "Core/Curvature/Lines/SnapRounding.h"

#include "Core/Common/Errors.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

namespace bounded::curvature
{

std::vector<Line> SnapRound(const std::vector<Line>& segments)
{
  const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context(
    GEOS_init_r(), &GEOS_finish_r);
  GEOSContextHandle_t geos = context.get();
  const auto destroy = [geos](GEOSGeometry* geometry) { GEOSGeom_destroy_r(geos, geometry); };
  using Geometry = std::unique_ptr<GEOSGeometry, decltype(destroy)>;

  // Each geometry takes over its parts.
  std::vector<GEOSGeometry*> parts;
  parts.reserve(segments.size());
  for (const auto& [from, to] : segments)
  {
    GEOSCoordSequence* ends = GEOSCoordSeq_create_r(geos, 2, 2);
    GEOSCoordSeq_setXY_r(geos, ends, 0, from.X, from.Y);
    GEOSCoordSeq_setXY_r(geos, ends, 1, to.X, to.Y);
    parts.push_back(GEOSGeom_createLineString_r(geos, ends));
  }
  const Geometry given(GEOSGeom_createCollection_r(geos, GEOS_MULTILINESTRING, parts.data(),
                         static_cast<unsigned>(parts.size())),
    destroy);
  const Geometry rounded(given ? GEOSUnaryUnionPrec_r(geos, given.get(), 1) : nullptr, destroy);
  if (!rounded)
  {
    throw InputError("GEOS could not divide the lines where they meet. Simplify the Faults, "
                     "BreakLines and Boundary, and please report this with the data.");
  }

  std::vector<Line> result;
  for (int part = 0; part < GEOSGetNumGeometries_r(geos, rounded.get()); ++part)
  {
    const GEOSCoordSequence* points =
      GEOSGeom_getCoordSeq_r(geos, GEOSGetGeometryN_r(geos, rounded.get(), part));
    unsigned count = 0;
    if (points)
    {
      GEOSCoordSeq_getSize_r(geos, points, &count);
    }
    for (unsigned point = 1; point < count; ++point)
    {
      Vector2 a{};
      Vector2 b{};
      GEOSCoordSeq_getXY_r(geos, points, point - 1, &a.X, &a.Y);
      GEOSCoordSeq_getXY_r(geos, points, point, &b.X, &b.Y);
      if (a != b)
      {
        result.push_back({ std::min(a, b), std::max(a, b) });
      }
    }
  }
  std::sort(result.begin(), result.end());
  result.erase(std::unique(result.begin(), result.end()), result.end());
  return result;
}

}
