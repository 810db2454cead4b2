#include "Core/Scattered/Sampling/Locator.h"

#include "Core/Common/RemoteSampling.h"
#include "Core/Scattered/Sites/HilbertCurve.h"

namespace bounded
{

Barycentric BarycentricIn(const Corners& v, Vector2 point)
{
  // Areas would each be mostly rounding in a sliver. Along and across its longest edge, only the
  // height is, and an error in that moves the point by no more than the sliver is wide.
  const auto square = [&](int k) { return Dot(v[After(k)] - v[k], v[After(k)] - v[k]); };
  const int longer = square(1) > square(0) ? 1 : 0;
  const int k = square(2) > square(longer) ? 2 : longer;
  const Vector2 edge = v[After(k)] - v[k];
  const Vector2 apex = v[Before(k)] - v[k];
  const Vector2 offset = point - v[k];
  const double along = std::clamp(Dot(offset, edge) / Dot(edge, edge), 0.0, 1.0);
  const double foot = std::clamp(Dot(apex, edge) / Dot(edge, edge), 0.0, 1.0);
  const double highest =
    along == foot ? 1 : (along < foot ? along / foot : (1 - along) / (1 - foot));
  const double area = Cross(edge, apex);
  const double height =
    area > 0 ? std::clamp(Cross(edge, offset) / area, 0.0, highest) : (point == v[Before(k)]);
  Barycentric at{};
  at[Before(k)] = height;
  at[After(k)] = std::max(0.0, along - height * foot);
  at[k] = std::max(0.0, 1 - height - at[After(k)]);
  return at;
}

Locator::Locator(const Region& region, Executor& executor)
  : Part(region)
{
  const Mesh& mesh = region.Triangulation;
  Buffer<Box> leaves(std::max(1, (mesh.TriangleCount() + LeafSize - 1) / LeafSize));
  executor.ForEach(static_cast<Index>(leaves.size()),
    [&](Index leaf)
    {
      Box box;
      const Index last = std::min((leaf + 1) * LeafSize, mesh.TriangleCount());
      for (Index triangle = leaf * LeafSize; triangle < last; ++triangle)
      {
        if (region.OwnsTriangle(triangle))
        {
          for (const Vector2 corner : mesh.PositionsOf(triangle))
          {
            box.Add(corner);
          }
        }
      }
      leaves[leaf] = box;
    });
  this->Levels.push_back(std::move(leaves));
  while (this->Levels.back().size() > 1)
  {
    const Buffer<Box>& children = this->Levels.back();
    Buffer<Box> parents((children.size() + Branching - 1) / Branching);
    for (std::size_t child = 0; child < children.size(); ++child)
    {
      parents[child / Branching] = Union(parents[child / Branching], children[child]);
    }
    this->Levels.push_back(std::move(parents));
  }
}

std::optional<Locator::Place> Locator::Find(Vector2 point, Vector2 rounding) const
{
  const Mesh& mesh = this->Part.Triangulation;
  std::optional<Place> place;
  this->Search({ { point.X, point.X }, { point.Y, point.Y } },
    [&](Index triangle)
    {
      const Corners v = mesh.PositionsOf(triangle);
      const Corners to{ v[0] - point, v[1] - point, v[2] - point };
      // The second test keeps a sliver from claiming the line beyond its ends.
      if (std::min({ Cross(to[0], to[1]), Cross(to[1], to[2]), Cross(to[2], to[0]) }) >= 0 &&
        std::min({ Dot(to[0], to[1]), Dot(to[1], to[2]), Dot(to[2], to[0]) }) <= 0)
      {
        place = Place{ triangle, BarycentricIn(v, point) };
      }
      return place.has_value();
    });
  if (place)
  {
    return place;
  }

  double nearest = Infinity;
  this->Search({ Interval{ point.X, point.X }.Widened(rounding.X),
                 Interval{ point.Y, point.Y }.Widened(rounding.Y) },
    [&](Index triangle)
    {
      const Corners v = mesh.PositionsOf(triangle);
      for (int k = 0; k < 3; ++k)
      {
        const Vector2 edge = v[After(k)] - v[k];
        const double along = std::clamp(Dot(point - v[k], edge) / Dot(edge, edge), 0.0, 1.0);
        const Vector2 gap = point - v[k] - along * edge;
        const double square = Dot(gap, gap);
        if (square < nearest &&
          square <= std::abs(gap.X) * rounding.X + std::abs(gap.Y) * rounding.Y)
        {
          nearest = square;
          place = Place{ triangle, {} };
          place->At[k] = 1 - along;
          place->At[After(k)] = along;
        }
      }
      return false;
    });
  return place;
}

Buffer<Reading> ReadPositions(const CertifiedSurface& surface, const Locator& locator,
  const Buffer<Vector2>& positions, Vector2 rounding, Executor& executor, Team& team)
{
  constexpr int width = sizeof(Reading) / sizeof(double);
  const Box reach{ locator.Extent().X.Widened(rounding.X), locator.Extent().Y.Widened(rounding.Y) };
  const auto readHere = [&](const Buffer<Vector2>& asked)
  {
    Buffer<double> numbers(asked.size() * width, NotANumber);
    if (reach.Empty())
    {
      return numbers;
    }
    // Along the curve, each search finds the last one's boxes and triangles in the cache.
    const Buffer<CurveEntry> order = SortAlong(HilbertCurve(reach), asked, executor);
    executor.ForEach(order.size(),
      [&](std::size_t i)
      {
        const auto point = static_cast<std::size_t>(order[i].Item);
        if (const auto place = locator.Find(asked[point], rounding))
        {
          const Reading reading =
            TriangleSampler(surface.Triangle(place->Triangle)).Read(place->At, true);
          std::memcpy(&numbers[point * width], &reading, sizeof reading);
        }
      });
    return numbers;
  };
  const Buffer<double> numbers = SampleAcross(team, reach, positions, width, readHere);
  Buffer<Reading> readings(positions.size());
  executor.ForEach(readings.size(),
    [&](std::size_t point)
    { std::memcpy(&readings[point], &numbers[point * width], sizeof(Reading)); });
  return readings;
}

}
