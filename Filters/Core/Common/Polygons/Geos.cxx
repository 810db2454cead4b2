#include "Core/Common/Polygons/Geos.h"

#include "Core/Common/Errors.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <cstdio>

namespace bounded
{
namespace
{

/// One thread's use of GEOS. It must outlive its geometries.
class GeosContext
{
public:
  struct Destroy
  {
    void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(this->Handle, geometry); }
    GEOSContextHandle_t Handle;
  };
  using Geometry = std::unique_ptr<GEOSGeometry, Destroy>;

  GeosContext()
    : Handle(GEOS_init_r())
  {
    if (!this->Handle)
    {
      throw std::bad_alloc();
    }
    GEOSContext_setErrorMessageHandler_r(this->Handle, &GeosContext::NoteError, this);
  }
  GeosContext(const GeosContext&) = delete;
  GeosContext& operator=(const GeosContext&) = delete;
  ~GeosContext() { GEOS_finish_r(this->Handle); }

  void Require(bool succeeded) const
  {
    if (!succeeded)
    {
      throw InputError(Message("GEOS could not process the lines: ", this->Reason.data(), ".")
                         .Remedy("simplify them, and please report this with the data"));
    }
  }

  template <typename T>
  T* Checked(T* result) const
  {
    this->Require(result != nullptr);
    return result;
  }

  Geometry Owned(GEOSGeometry* result) const { return { this->Checked(result), { this->Handle } }; }

  /// The geometry that is made of it takes it over.
  GEOSCoordSequence* SequenceOf(const Polyline& points) const
  {
    const auto count = static_cast<unsigned>(points.size());
    GEOSCoordSequence* sequence = this->Checked(GEOSCoordSeq_create_r(this->Handle, count, 2));
    for (unsigned i = 0; i < count; ++i)
    {
      GEOSCoordSeq_setXY_r(this->Handle, sequence, i, points[i].X, points[i].Y);
    }
    return sequence;
  }

  Geometry MultiLineOf(const std::vector<Polyline>& lines) const
  {
    std::vector<Geometry> owned;
    owned.reserve(lines.size());
    for (const Polyline& line : lines)
    {
      owned.push_back(
        this->Owned(GEOSGeom_createLineString_r(this->Handle, this->SequenceOf(line))));
    }
    std::vector<GEOSGeometry*> parts(owned.size());
    std::transform(
      owned.begin(), owned.end(), parts.begin(), [](Geometry& part) { return part.release(); });
    return this->Owned(GEOSGeom_createCollection_r(
      this->Handle, GEOS_MULTILINESTRING, parts.data(), static_cast<unsigned>(parts.size())));
  }

  std::vector<const GEOSGeometry*> PartsOf(const Geometry& collection) const
  {
    const int count = GEOSGetNumGeometries_r(this->Handle, collection.get());
    this->Require(count >= 0);
    std::vector<const GEOSGeometry*> parts(count);
    for (int k = 0; k < count; ++k)
    {
      parts[k] = this->Checked(GEOSGetGeometryN_r(this->Handle, collection.get(), k));
    }
    return parts;
  }

  /// Of a point, a line or a ring.
  Polyline PointsOf(const GEOSGeometry* geometry) const
  {
    if (GEOSisEmpty_r(this->Handle, this->Checked(geometry)) == 1)
    {
      return {};
    }
    const GEOSCoordSequence* sequence =
      this->Checked(GEOSGeom_getCoordSeq_r(this->Handle, geometry));
    unsigned count = 0;
    this->Require(GEOSCoordSeq_getSize_r(this->Handle, sequence, &count) != 0);
    Polyline points(count);
    for (unsigned i = 0; i < count; ++i)
    {
      this->Require(
        GEOSCoordSeq_getXY_r(this->Handle, sequence, i, &points[i].X, &points[i].Y) != 0);
    }
    return points;
  }

  GEOSContextHandle_t Handle;

private:
  /// GEOS calls this from C, so it must not throw, and therefore does not allocate.
  static void NoteError(const char* text, void* context)
  {
    auto& reason = static_cast<GeosContext*>(context)->Reason;
    std::snprintf(reason.data(), reason.size(), "%s", text);
  }

  std::array<char, 256> Reason{ "it gives no reason" };
};

PlanarFace FaceOfPolygon(const GeosContext& geos, const GEOSGeometry* polygon)
{
  PlanarFace face;
  const auto add = [&](const GEOSGeometry* line)
  {
    Ring ring = geos.PointsOf(line);
    geos.Require(!ring.empty());
    ring.pop_back();
    if ((SignedAreaOf(ring) > 0) != face.Rings.empty())
    {
      std::reverse(ring.begin(), ring.end());
    }
    face.Area += SignedAreaOf(ring);
    face.Rings.push_back(std::move(ring));
  };
  add(GEOSGetExteriorRing_r(geos.Handle, polygon));
  const int holes = GEOSGetNumInteriorRings_r(geos.Handle, polygon);
  geos.Require(holes >= 0);
  for (int k = 0; k < holes; ++k)
  {
    add(GEOSGetInteriorRingN_r(geos.Handle, polygon, k));
  }
  const Polyline inner =
    geos.PointsOf(geos.Owned(GEOSPointOnSurface_r(geos.Handle, polygon)).get());
  geos.Require(!inner.empty());
  face.InnerPoint = inner.front();
  return face;
}

}

std::vector<PlanarFace> FacesBetween(const std::vector<Line>& segments)
{
  // GEOS is several times faster on long lines than on their segments.
  std::vector<Polyline> lines;
  for (const auto& [from, to] : segments)
  {
    if (lines.empty() || lines.back().back() != from)
    {
      lines.emplace_back(1, from);
    }
    lines.back().push_back(to);
  }
  GeosContext geos;
  const auto noded = geos.Owned(GEOSUnaryUnion_r(geos.Handle, geos.MultiLineOf(lines).get()));
  const GEOSGeometry* input = noded.get();
  const auto polygons = geos.Owned(GEOSPolygonize_r(geos.Handle, &input, 1));
  std::vector<PlanarFace> faces;
  for (const GEOSGeometry* polygon : geos.PartsOf(polygons))
  {
    faces.push_back(FaceOfPolygon(geos, polygon));
  }
  return faces;
}

std::optional<Vector2> SelfIntersectionOf(const Ring& ring)
{
  Polyline closed = ring;
  closed.push_back(ring.front());
  GeosContext geos;
  const auto line = geos.Owned(GEOSGeom_createLinearRing_r(geos.Handle, geos.SequenceOf(closed)));
  char* reason = nullptr;
  GEOSGeometry* place = nullptr;
  const char valid = GEOSisValidDetail_r(geos.Handle, line.get(), 0, &reason, &place);
  GEOSFree_r(geos.Handle, reason);
  if (valid == 1)
  {
    return std::nullopt;
  }
  const Polyline points = geos.PointsOf(geos.Owned(place).get());
  geos.Require(!points.empty());
  return points.front();
}

std::vector<Line> SnapRound(const std::vector<Line>& segments)
{
  std::vector<Polyline> lines;
  lines.reserve(segments.size());
  for (const auto& [from, to] : segments)
  {
    lines.push_back({ from, to });
  }
  GeosContext geos;
  const auto rounded =
    geos.Owned(GEOSUnaryUnionPrec_r(geos.Handle, geos.MultiLineOf(lines).get(), 1));
  std::vector<Line> result;
  for (const GEOSGeometry* part : geos.PartsOf(rounded))
  {
    const Polyline points = geos.PointsOf(part);
    for (std::size_t i = 1; i < points.size(); ++i)
    {
      if (const auto [low, high] = std::minmax(points[i - 1], points[i]); low != high)
      {
        result.push_back({ low, high });
      }
    }
  }
  std::sort(result.begin(), result.end());
  result.erase(std::unique(result.begin(), result.end()), result.end());
  return result;
}

}
