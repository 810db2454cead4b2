#include "Core/Common/Volumes/Zone.h"

namespace bounded
{
namespace
{

double SignedAreaOf(const ZoneRing& ring)
{
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
  {
    twice += Cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  }
  return twice / 2;
}

bool Encircles(const ZoneRing& ring, Vector2 point)
{
  bool inside = false;
  Vector2 a = ring.back();
  for (const Vector2 b : ring)
  {
    if ((a.Y > point.Y) != (b.Y > point.Y) && (Cross(b - a, point - a) > 0) == (b.Y > a.Y))
    {
      inside = !inside;
    }
    a = b;
  }
  return inside;
}

/// Both run counter-clockwise. Neighbours share corners and edges, so points just inside are asked.
bool IsNested(const ZoneRing& inner, const ZoneRing& outer)
{
  constexpr std::size_t samples = 8;
  constexpr double inwards = 1e-4;
  for (std::size_t i = 0; i < inner.size(); i += 1 + inner.size() / samples)
  {
    const Vector2 edge = inner[(i + 1) % inner.size()] - inner[i];
    if (Length(edge) > 0 &&
      !Encircles(outer, inner[i] + 0.5 * edge + inwards * Perpendicular(edge)))
    {
      return false;
    }
  }
  return true;
}

}

double AreaOf(const ZoneShape& shape)
{
  double area = 0;
  for (const ZoneRing& ring : shape)
  {
    area += SignedAreaOf(ring);
  }
  return area;
}

std::optional<Vector2> SelfCrossingOf(const ZoneRing& ring)
{
  // Each edge from left to right, in the order of their left ends.
  std::vector<std::pair<Vector2, Vector2>> edges;
  for (std::size_t i = 0; i < ring.size(); ++i)
  {
    edges.emplace_back(std::minmax(ring[i], ring[(i + 1) % ring.size()]));
  }
  std::sort(edges.begin(), edges.end());
  // Whether c and d are on two sides of the line through a and b, by more than rounding.
  const auto straddle = [](Vector2 a, Vector2 b, Vector2 c, Vector2 d)
  {
    const double slack = 8 * Epsilon * (Length(a) + Length(b)) * Length(b - a);
    const auto [least, most] = std::minmax({ Cross(b - a, c - a), Cross(b - a, d - a) });
    return least < -slack && most > slack;
  };
  for (auto edge = edges.begin(); edge != edges.end(); ++edge)
  {
    const auto [a, b] = *edge;
    for (auto other = edge + 1; other != edges.end() && other->first.X <= b.X; ++other)
    {
      if (const auto [c, d] = *other; straddle(a, b, c, d) && straddle(c, d, a, b))
      {
        return a + Cross(c - a, d - c) / Cross(b - a, d - c) * (b - a);
      }
    }
  }
  return std::nullopt;
}

void OrientByNesting(ZoneShape& shape)
{
  std::vector<double> areas;
  for (ZoneRing& ring : shape)
  {
    const double area = SignedAreaOf(ring);
    if (area < 0)
    {
      std::reverse(ring.begin(), ring.end());
    }
    areas.push_back(std::abs(area));
  }
  std::vector<bool> holes(shape.size(), false);
  for (std::size_t i = 0; i < shape.size(); ++i)
  {
    for (std::size_t j = 0; j < shape.size(); ++j)
    {
      holes[i] = holes[i] != (areas[i] < areas[j] && IsNested(shape[i], shape[j]));
    }
  }
  for (std::size_t i = 0; i < shape.size(); ++i)
  {
    if (holes[i])
    {
      std::reverse(shape[i].begin(), shape[i].end());
    }
  }
}

ZoneShape Clipped(const ZoneShape& shape, Vector2 normal, double offset)
{
  ZoneShape result;
  for (const ZoneRing& ring : shape)
  {
    ZoneRing kept;
    Vector2 a = ring.back();
    for (const Vector2 b : ring)
    {
      const double from = Dot(normal, a) + offset;
      const double to = Dot(normal, b) + offset;
      if ((from < 0 && to > 0) || (from > 0 && to < 0))
      {
        kept.push_back(a + from / (from - to) * (b - a));
      }
      if (to >= 0)
      {
        kept.push_back(b);
      }
      a = b;
    }
    if (kept.size() >= 3)
    {
      result.push_back(std::move(kept));
    }
  }
  return result;
}

ZoneShape Clipped(const ZoneShape& shape, const Box& box)
{
  const ZoneShape strip = Clipped(Clipped(shape, { 1, 0 }, -box.X.Low), { -1, 0 }, box.X.High);
  return Clipped(Clipped(strip, { 0, 1 }, -box.Y.Low), { 0, -1 }, box.Y.High);
}

}
