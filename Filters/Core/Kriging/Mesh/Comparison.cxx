#include "Core/Kriging/Mesh/Comparison.h"

#include "Core/Scattered/Sampling/SurfaceSampler.h"

namespace bounded::kriging
{
namespace
{

/// The share of the data's deviation by which the surface may miss the field at the points that
/// are compared. Between them it then stays within 5 %.
constexpr double Tolerance = 0.02;
/// A field that swings far beyond the data is also allowed this share of that swing.
constexpr double SwingTolerance = 1e-4;
/// Of a value that has come through kriging, the limiter and a patch, as a share of its size.
constexpr double ValueRounding = 1e3 * Epsilon;
/// Between curved bounds even a constant is no cubic. So the surface may also miss by this share of
/// the bounds, which matters only for data that hardly vary.
constexpr double BoundTolerance = 1e-7;
/// A larger mesh is compared at its triangles' centroids alone, and not also at their edges.
constexpr std::int64_t MostSitesForEdges = 500'000;
/// Keeps the points' memory small beside the mesh's.
constexpr Index TrianglesPerBatch = 1 << 17;

struct CheckPoint
{
  Index Triangle;
  /// The middle of this edge, or with 3 the centroid.
  int Edge;

  Barycentric Coordinates() const
  {
    Barycentric at{ 1.0 / 3, 1.0 / 3, 1.0 / 3 };
    if (this->Edge < 3)
    {
      at = { 0.5, 0.5, 0.5 };
      at[Before(this->Edge)] = 0;
    }
    return at;
  }
};

std::vector<CheckPoint> CheckPointsOf(const TriangulatedSites& mesh, Index begin, Index end)
{
  const Region& region = mesh.Domain();
  std::vector<CheckPoint> points;
  for (Index triangle = begin; triangle < end; ++triangle)
  {
    if (!region.OwnsTriangle(triangle))
    {
      continue;
    }
    points.push_back({ triangle, 3 });
    const Corners v = region.Triangulation.PositionsOf(triangle);
    for (int k = 0; k < 3 && mesh.SiteCount <= MostSitesForEdges; ++k)
    {
      if (v[k] < v[After(k)] || region.Triangulation.Twin(triangle, k) == NoIndex)
      {
        points.push_back({ triangle, k });
      }
    }
  }
  return points;
}

Comparison Worse(const Comparison& a, const Comparison& b)
{
  const bool first = std::pair(a.WorstMiss, a.WorstPlace) > std::pair(b.WorstMiss, b.WorstPlace);
  Comparison both = first ? a : b;
  both.LargestError = std::max(a.LargestError, b.LargestError);
  const Buffer<Miss>& more = (first ? b : a).Misses;
  both.Misses.insert(both.Misses.end(), more.begin(), more.end());
  return both;
}

class Comparer
{
public:
  Comparer(const CertifiedSurface& surface, const TriangulatedSites& mesh, const Field& field,
    const FieldScales& scales)
    : Fitted(surface)
    , Triangles(mesh.Domain().Triangulation)
    , Axes(mesh.Axes)
    , Target(field)
    , Scales(scales)
  {
  }

  Vector2 PositionOf(const CheckPoint& point) const
  {
    const Corners v = this->Triangles.PositionsOf(point.Triangle);
    return this->Axes.ToPlane(point.Edge < 3 ? 0.5 * (v[point.Edge] + v[After(point.Edge)])
                                             : v[0] + 1.0 / 3 * ((v[1] - v[0]) + (v[2] - v[0])));
  }

  void Compare(
    const CheckPoint& point, Vector2 position, const Sample& field, Comparison& found) const
  {
    const Reading reading =
      TriangleSampler(this->Fitted.Triangle(point.Triangle)).Read(point.Coordinates(), false);
    const Interval allowed = this->Fitted->Curved() ? Interval{ reading.Lower, reading.Upper }
                                                    : this->Fitted->ShapeLimits.Range;
    const double wanted = allowed.Nearest(field.Value);
    const double error = std::abs(reading.Value - wanted);
    const auto sizeOf = [](double bound) { return std::isfinite(bound) ? std::abs(bound) : 0; };
    const double tolerance = this->ToleranceAt({ wanted, field.Gradient }) +
      BoundTolerance * (sizeOf(reading.Lower) + sizeOf(reading.Upper));
    found.LargestError = std::max(found.LargestError, error);
    if (!(error > tolerance) || this->Target.HasMoreWithin(position, this->Scales.TipRadius, 0))
    {
      return;
    }
    if (error > found.WorstMiss)
    {
      found.WorstMiss = error;
      found.WorstPlace = position;
    }
    // The error falls with the cube of the triangle's size, but beside a cone or a bound only with
    // the size itself. The square is assumed.
    const Corners v = this->Triangles.PositionsOf(point.Triangle);
    const double size = std::max({ Length(v[1] - v[0]), Length(v[2] - v[1]), Length(v[0] - v[2]) });
    const double share = std::max(std::sqrt(tolerance / error), 0.125);
    found.Misses.push_back({ position, 1.5 * share * size / this->Axes.Factor.X });
  }

private:
  double ToleranceAt(const Sample& wanted) const
  {
    const FieldScales& scales = this->Scales;
    const double transformed = scales.Transformed(wanted.Value);
    const double swing = std::abs(transformed - scales.Values.Nearest(transformed));
    const Vector2 shift = scales.Detail ? scales.Detail->Shift : Vector2{ 0, 0 };
    // Values that span many orders of magnitude are rounded each by itself.
    const double largest = scales.LeastLogarithmic > 0 ? 0 : this->Fitted.Range().Magnitude();
    return scales.UnitAt(wanted.Value) * (Tolerance * scales.Deviation + SwingTolerance * swing) +
      std::hypot(shift.X * wanted.Gradient.X, shift.Y * wanted.Gradient.Y) +
      ValueRounding * (std::abs(wanted.Value) + largest);
  }

  const CertifiedSurface& Fitted;
  const Mesh& Triangles;
  const Scaling& Axes;
  const Field& Target;
  const FieldScales& Scales;
};

}

Comparison CompareWithField(const CertifiedSurface& surface, const TriangulatedSites& mesh,
  SampleCache& field, const FieldScales& scales, Executor& executor, Team& team)
{
  const Comparer comparer(surface, mesh, field.Source, scales);
  const Index count = mesh.Domain().Triangulation.TriangleCount();
  Comparison own;
  for (Index first = 0; first < count; first += TrianglesPerBatch)
  {
    const std::vector<CheckPoint> points =
      CheckPointsOf(mesh, first, std::min(first + TrianglesPerBatch, count));
    Buffer<Vector2> positions(points.size());
    executor.ForEach(
      points.size(), [&](std::size_t i) { positions[i] = comparer.PositionOf(points[i]); });
    const Buffer<Sample> samples = field.At(positions, executor);
    const auto chunk = [&](std::size_t begin, std::size_t end)
    {
      Comparison found;
      for (std::size_t i = begin; i < end; ++i)
      {
        comparer.Compare(points[i], positions[i], samples[i], found);
      }
      return found;
    };
    own =
      Worse(own, executor.Reduce(points.size(), 4 * Executor::Grain, Comparison{}, chunk, Worse));
  }

  struct Worst
  {
    double Error;
    Vector2 Place;
  };
  Comparison all;
  for (const Worst& worst : team.Gather(Worst{ own.WorstMiss, own.WorstPlace }))
  {
    all = Worse(all, { {}, worst.Error, worst.Place });
  }
  all.LargestError = team.Max(own.LargestError);
  all.Misses = team.GatherJoined(std::move(own.Misses));
  // By position, so that the quadtree's cells have the same numbers for any number of ranks.
  std::sort(all.Misses.begin(), all.Misses.end(),
    [](const Miss& a, const Miss& b) { return a.Position < b.Position; });
  return all;
}

}
