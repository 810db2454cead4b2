#include "Core/Scattered/Sampling/Tessellation.h"

namespace bounded
{

Tessellation::Tessellation(const Region& region, int segments, bool everySite, Executor& executor)
  : Part(region)
  , Segments(segments)
  , Numbers(region, this->Segments - 1, (this->Segments - 1) * (this->Segments - 2) / 2, everySite,
      executor)
{
}

template <typename Visit>
void Tessellation::ForEachTriangle(Executor& executor, const Visit& visit) const
{
  const std::size_t grain = 1 + 4 * Executor::Grain / (this->Segments * this->Segments);
  executor.For(this->Part.Triangulation.TriangleCount(), grain,
    [&](std::size_t begin, std::size_t end)
    {
      for (auto triangle = static_cast<Index>(begin); triangle < static_cast<Index>(end);
           ++triangle)
      {
        if (this->Part.OwnsTriangle(triangle))
        {
          visit(triangle);
        }
      }
    });
}

std::int64_t Tessellation::PointAt(Index triangle, std::int64_t j, std::int64_t k) const
{
  const std::int64_t n = this->Segments;
  const std::array<std::int64_t, 3> steps{ n - j - k, j, k };
  for (int edge = 0; edge < 3; ++edge)
  {
    if (steps[Before(edge)] == 0 && steps[edge] > 0)
    {
      return steps[edge] == n
        ? this->Numbers.PointOfSite(this->Part.Triangulation.From(Mesh::EdgeOf(triangle, edge)))
        : this->Numbers.PointOnEdge(Mesh::EdgeOf(triangle, edge), steps[After(edge)] - 1);
    }
  }
  const std::int64_t row = j + k - 2;
  return this->Numbers.FirstPointInside(triangle) + row * (row + 1) / 2 + k - 1;
}

void Tessellation::Connect(long long* connectivity, bool mirrored, Executor& executor) const
{
  const std::int64_t n = this->Segments;
  this->ForEachTriangle(executor,
    [&](Index triangle)
    {
      long long* next = connectivity + 3 * n * n * this->Numbers.OrdinalOf(triangle);
      const auto emit = [&](std::int64_t a, std::int64_t b, std::int64_t c)
      {
        *next++ = a;
        *next++ = mirrored ? c : b;
        *next++ = mirrored ? b : c;
      };
      for (std::int64_t k = 0; k < n; ++k)
      {
        std::int64_t low = this->PointAt(triangle, 0, k);
        std::int64_t high = this->PointAt(triangle, 0, k + 1);
        for (std::int64_t j = 1; j + k <= n; ++j)
        {
          const std::int64_t nextLow = this->PointAt(triangle, j, k);
          emit(low, nextLow, high);
          if (j + k < n)
          {
            const std::int64_t nextHigh = this->PointAt(triangle, j, k + 1);
            emit(nextLow, nextHigh, high);
            high = nextHigh;
          }
          low = nextLow;
        }
      }
    });
}

void Tessellation::Sample(
  const CertifiedSurface& surface, const MeshColumns& columns, Executor& executor) const
{
  const Mesh& mesh = this->Part.Triangulation;
  columns.StoreSites(surface, this->Numbers, executor);
  const std::int64_t n = this->Segments;
  if (n == 1)
  {
    return;
  }

  const bool withGradient = columns.Arrays.Gradients || columns.Normals;
  const auto sampleAt = [&](
                          const TriangleSampler& sampler, std::int64_t point, const Barycentric& at)
  {
    columns.Store(point, bounded::PointAt(sampler.Positions(), at), sampler.Read(at, withGradient));
  };
  const auto share = [n](std::int64_t steps)
  { return static_cast<double>(steps) / static_cast<double>(n); };
  // Samples `from`, which is `edge` or its twin.
  const auto sampleEdge = [&](const TriangleSampler& sampler, Index from, Index edge)
  {
    for (std::int64_t step = 1; step < n; ++step)
    {
      Barycentric at{};
      at[Mesh::CornerOf(from)] = share(n - step);
      at[After(Mesh::CornerOf(from))] = share(step);
      sampleAt(sampler, this->Numbers.PointOnEdge(edge, (from == edge ? step : n - step) - 1), at);
    }
  };
  this->ForEachTriangle(executor,
    [&](Index triangle)
    {
      const TriangleSampler sampler(surface.Triangle(triangle));
      for (int k = 0; k < 3; ++k)
      {
        const Index edge = Mesh::EdgeOf(triangle, k);
        const Index twin = mesh.Twins[edge];
        if (twin == NoIndex || mesh.From(edge) < mesh.To(edge))
        {
          sampleEdge(sampler, edge, edge);
        }
        else if (this->Numbers.Emits(edge))
        {
          sampleEdge(TriangleSampler(surface.Triangle(Mesh::TriangleOf(twin))), twin, edge);
        }
      }
      std::int64_t point = this->Numbers.FirstPointInside(triangle);
      for (std::int64_t row = 2; row < n; ++row)
      {
        for (std::int64_t k = 1; k < row; ++k)
        {
          sampleAt(sampler, point++, { share(n - row), share(row - k), share(k) });
        }
      }
    });
}

}
