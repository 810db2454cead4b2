#include "Core/Common/Volumes/Zone.h"

namespace bounded
{

double AreaOf(const ZoneShape& shape)
{
  double area = 0;
  for (const Ring& ring : shape)
  {
    area += SignedAreaOf(ring);
  }
  return area;
}

ZoneShape Clipped(const ZoneShape& shape, Vector2 normal, double offset)
{
  ZoneShape result;
  for (const Ring& ring : shape)
  {
    Ring kept;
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
