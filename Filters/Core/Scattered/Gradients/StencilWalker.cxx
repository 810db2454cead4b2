#include "Core/Scattered/Gradients/StencilWalker.h"

#include <cstring>
#include <numeric>

namespace bounded
{
namespace
{

/// A cubic through a site has nine free terms; the other sites show how well it fits.
constexpr Index FewestSites = 14;

/// Three rings of a lattice have 30 sites beyond the first. A walk finds many more only by the long
/// edges of a hull, and would then bring in values from the other side of the map.
constexpr Index MostOuterSites = 30;

/// Squared distances this near to each other are a tie, even in single-precision coordinates.
constexpr double TieRatio = 1.001;

/// A walk does not go on through a site with more neighbours, so a fan costs linear time.
constexpr Index LargestRing = 32;

/// A site with this many neighbours has only them as its stencil: finding the duplicates in a
/// second ring would take quadratic time.
constexpr Index LargestHub = 1024;

/// An angle this close to a half turn is flat. No common lattice has an angle at just this limit.
constexpr double FlatAngle = 0.0137;

}

Rings::Rings(const Mesh& mesh, Executor& executor)
  : Starts(mesh.SiteCount() + 1)
  , Rim(mesh.SiteCount())
{
  this->FindRim(mesh, executor);
  // Off the boundary, a site's star names all its neighbours, and no twin need be looked up.
  const auto forEachNeighbour = [&](Index site, const auto& visit)
  {
    if (this->OnRim(site))
    {
      mesh.ForEachNeighbour(site, visit);
      return;
    }
    for (const Index edge : mesh.Star(site))
    {
      visit(mesh.To(edge));
    }
  };

  this->Starts[0] = 0;
  executor.ForEach(mesh.SiteCount(),
    [&](Index site)
    {
      Index count = 0;
      forEachNeighbour(site, [&](Index /*neighbour*/) { ++count; });
      this->Starts[site + 1] = count;
    });
  std::partial_sum(this->Starts.begin(), this->Starts.end(), this->Starts.begin());
  this->Neighbours.resize(this->Starts.back() + Slack);
  std::fill(this->Neighbours.end() - Slack, this->Neighbours.end(), NoIndex);
  executor.ForEach(mesh.SiteCount(),
    [&](Index site)
    {
      Index next = this->Starts[site];
      forEachNeighbour(site, [&](Index neighbour) { this->Neighbours[next++] = neighbour; });
    });
}

void Rings::FindRim(const Mesh& mesh, Executor& executor)
{
  executor.ForEach(
    mesh.SiteCount(), [&](Index site) { this->Rim[site].store(false, std::memory_order_relaxed); });
  executor.ForEach(mesh.TriangleCount(),
    [&](Index triangle)
    {
      const std::array<Vector2, 3> corners = mesh.PositionsOf(triangle);
      const double area = std::abs(Cross(corners[1] - corners[0], corners[2] - corners[0]));
      for (int k = 0; k < 3; ++k)
      {
        const double dot =
          Dot(corners[(k + 1) % 3] - corners[k], corners[(k + 2) % 3] - corners[k]);
        if (area < -FlatAngle * dot || mesh.Twin(triangle, k) == NoIndex)
        {
          this->Rim[mesh.From(Mesh::EdgeOf(triangle, k))].store(true, std::memory_order_relaxed);
        }
      }
    });
}

StencilWalker::StencilWalker(
  const Rings& rings, const Buffer<Vector2>& positions, std::size_t siteCount)
  : Adjacent(rings)
  , Positions(positions)
  , List(24 * siteCount)
{
}

inline Index StencilWalker::Append(Index of, Index size)
{
  const Index count = this->Adjacent.Size(of);
  const std::size_t room = this->Used + size + count + Rings::Slack;
  if (this->List.size() < room)
  {
    this->List.resize(2 * room);
  }
  Index* place = &this->List[this->Used + size];
  // Copying a fixed number spares a branch that no processor can predict.
  std::memcpy(place, this->Adjacent.Begin(of), Rings::Slack * sizeof(Index));
  if (count > Rings::Slack)
  {
    std::copy_n(this->Adjacent.Begin(of), count, place);
  }
  return size + count;
}

inline Index StencilWalker::DropKnown(Index site, Index size, Index end)
{
  Index* stencil = &this->List[this->Used];
  for (Index next = size; next < end; ++next)
  {
    const Index other = stencil[next];
    Visit& visit = this->VisitOf(other);
    bool known = visit.Stencil == site;
    // Whether a site is already in the stencil is unpredictable, so the only branch is on the rare
    // collision.
    if ((visit.Site ^ other) & -static_cast<Index>(known))
    {
      known = other == site || std::find(stencil, stencil + size, other) != stencil + size;
    }
    visit = { site, other };
    stencil[size] = other;
    size += known ? 0 : 1;
  }
  return size;
}

Index StencilWalker::DropFarthest(Index site, Index ringSize, Index size)
{
  const auto squaredDistance = [&](Index other)
  {
    const Vector2 offset = this->Positions[other] - this->Positions[site];
    return Dot(offset, offset);
  };
  Index* const stencil = &this->List[this->Used];
  std::vector<double>& squares = this->SquaredDistances;
  squares.resize(size - ringSize);
  std::transform(stencil + ringSize, stencil + size, squares.begin(), squaredDistance);
  std::nth_element(squares.begin(), squares.begin() + (MostOuterSites - 1), squares.end());
  const double limit = TieRatio * squares[MostOuterSites - 1];
  return static_cast<Index>(std::remove_if(stencil + ringSize, stencil + size,
                              [&](Index other) { return squaredDistance(other) > limit; }) -
    stencil);
}

Index StencilWalker::Walk(Index site)
{
  this->VisitOf(site) = { site, site };
  Index size = this->Append(site, 0);

  Index next = 0;
  const auto widen = [&]
  {
    Index end = size;
    for (; next < size; ++next)
    {
      const Index inner = this->List[this->Used + next];
      this->VisitOf(inner) = { site, inner };
      if (this->Adjacent.Size(inner) <= LargestRing)
      {
        end = this->Append(inner, end);
      }
    }
    size = this->DropKnown(site, size, end);
  };
  if (size <= LargestHub)
  {
    widen();
    if (size < FewestSites || this->Adjacent.OnRim(site))
    {
      widen();
    }
  }
  if (const Index ringSize = this->Adjacent.Size(site); size - ringSize > MostOuterSites)
  {
    size = this->DropFarthest(site, ringSize, size);
  }
  this->Used += size;
  return size;
}

}
