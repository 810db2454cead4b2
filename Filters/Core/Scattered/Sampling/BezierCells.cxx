#include "Core/Scattered/Sampling/BezierCells.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Surface/CommonRefinement.h"

namespace bounded
{
namespace
{

/// Inside a triangle: two on each spoke, one in each piece, and the split point.
constexpr int PointsInside = 10;

/// The x and y derivatives of a cubic over `v`, raised to degree 3.
std::array<Cubic, 2> GradientOf(const Cubic& cubic, const Corners& v)
{
  const Vector2 a = v[1] - v[0];
  const Vector2 b = v[2] - v[0];
  const double scale = Cross(a, b) > 0 ? 3 / Cross(a, b) : 0;
  const auto along = [&](double first, double second)
  {
    return Elevated<3>(
      Reduced(cubic, { -scale * (first + second), scale * first, scale * second }));
  };
  return { along(b.Y, -a.Y), along(-b.X, a.X) };
}

}

BezierCells::BezierCells(const Region& region, Executor& executor)
  : Part(region)
  , Numbers(region, 2, PointsInside, false, executor)
{
}

std::array<std::int64_t, BezierCells::PointsPerCell> BezierCells::PointsOf(
  Index triangle, int k) const
{
  const Mesh& mesh = this->Part.Triangulation;
  const Index edge = Mesh::EdgeOf(triangle, k);
  const std::int64_t first = this->Numbers.FirstPointInside(triangle);
  const std::int64_t here = first + 3 * k;
  const std::int64_t next = first + 3 * After(k);
  return { this->Numbers.PointOfSite(mesh.From(edge)), this->Numbers.PointOnEdge(edge, 0), here,
    this->Numbers.PointOnEdge(edge, 1), here + 2, here + 1,
    this->Numbers.PointOfSite(mesh.To(edge)), next, next + 1, first + 9 };
}

void BezierCells::Connect(long long* connectivity, bool mirrored, Executor& executor) const
{
  using Order = std::array<int, PointsPerCell>;
  const Order order =
    mirrored ? Order{ 0, 9, 6, 2, 5, 8, 7, 3, 1, 4 } : Order{ 0, 6, 9, 1, 3, 7, 8, 5, 2, 4 };
  executor.ForEach(this->Part.Triangulation.TriangleCount(),
    [&](Index triangle)
    {
      long long* next =
        connectivity + std::int64_t{ 3 } * PointsPerCell * this->Numbers.OrdinalOf(triangle);
      for (int k = 0; k < 3 && this->Part.OwnsTriangle(triangle); ++k)
      {
        const auto points = this->PointsOf(triangle, k);
        next = std::transform(order.begin(), order.end(), next, [&](int i) { return points[i]; });
      }
    });
}

void BezierCells::Sample(const CertifiedSurface& surface, const CertifiedSurface& layout,
  const MeshColumns& columns, Executor& executor) const
{
  if (Present(surface->Width))
  {
    throw InputError(
      Message("Bezier Cells needs a cubic surface, but between two bounds that are not a "
              "constant apart it is a product of cubics.")
        .Remedy(Change("OutputType")));
  }
  const Mesh& mesh = this->Part.Triangulation;
  columns.StoreSites(surface, this->Numbers, executor);

  executor.ForEach(mesh.TriangleCount(),
    [&](Index triangle)
    {
      if (!this->Part.OwnsTriangle(triangle))
      {
        return;
      }
      const Patch shape = surface->Shape.PatchOf(mesh, triangle);
      const std::optional<Patch> base = PatchOf(surface->Base, mesh, triangle);
      if (shape.Kind != layout->Shape.Kinds[triangle] ||
        (base && IsSplit(base->Kind) && base->Kind != shape.Kind))
      {
        throw InputError(
          Message("Bezier Cells needs all arrays to be cubic on the same pieces, but the "
                  "bounds moved some split points.")
            .Remedy(SetTo("SplitPoint", "Incenter")));
      }
      const Corners v = mesh.PositionsOf(triangle);
      const Interval range = surface->ShapeLimits.Range;
      for (int k = 0; k < 3; ++k)
      {
        const Corners piece{ v[k], v[After(k)], PointAt(v, shape.Split) };
        const Cubic bound = base ? CubicOn(*base, PieceOf(shape.Split, k)) : Constant<3>(0);
        const Cubic cubic = Sum(shape.Pieces()[k], bound);
        const auto gradient = GradientOf(cubic, piece);
        const auto points = this->PointsOf(triangle, k);
        const auto emit = [&](int j, int l)
        {
          const int place = Cubic::Place(j, l);
          columns.Store(points[place], PointAt(piece, { (3 - j - l) / 3.0, j / 3.0, l / 3.0 }),
            { cubic.Ordinates[place],
              { gradient[0].Ordinates[place], gradient[1].Ordinates[place] },
              bound.Ordinates[place] + range.Low, bound.Ordinates[place] + range.High });
        };
        emit(0, 1);
        emit(0, 2);
        emit(0, 3);
        emit(1, 1);
        if (this->Numbers.Emits(Mesh::EdgeOf(triangle, k)))
        {
          emit(1, 0);
          emit(2, 0);
        }
      }
    });
}

}
