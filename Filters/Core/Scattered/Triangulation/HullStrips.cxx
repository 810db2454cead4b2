#include "Core/Scattered/Triangulation/HullStrips.h"

#include <set>

namespace bounded
{
namespace
{

/// A sliver's widest angle is within this of a half turn, as a tangent: 25 degrees. Its long edge
/// is then over nine times its height. No common lattice has an angle at just this limit.
constexpr double SliverTangent = 0.466;

/// A foot keeps this many roundings from its site and its neighbours, so that no triangle turns
/// over.
constexpr double LeastRoundings = 8;

struct HullEdge
{
  bool operator<(const HullEdge& other) const
  {
    return this->From < other.From || (this->From == other.From && this->To < other.To);
  }

  Vector2 Direction() const
  {
    return (1 / Length(this->To - this->From)) * (this->To - this->From);
  }
  double Along(Vector2 p) const { return Dot(this->Direction(), p - this->From); }
  double Depth(Vector2 p) const { return Cross(this->Direction(), p - this->From); }
  Vector2 FootOf(Vector2 p) const { return this->From + this->Along(p) * this->Direction(); }

  Vector2 From;
  Vector2 To;
};

/// The lower median of the lengths of a site's edges.
double SpacingAt(const Mesh& mesh, Index site)
{
  std::vector<double> lengths;
  mesh.ForEachNeighbour(
    site, [&](Index other) { lengths.push_back(Length(mesh.Sites[other] - mesh.Sites[site])); });
  const auto median = lengths.begin() + static_cast<std::ptrdiff_t>((lengths.size() - 1) / 2);
  std::nth_element(lengths.begin(), median, lengths.end());
  return *median;
}

/// A pocket grows from a hull edge through slivers, each entered by its long edge. So no order of
/// growing can matter.
class Pockets
{
public:
  Pockets(const Region& data, Vector2 rounding, Team& team)
    : Data(data)
    , Clearance(LeastRoundings * (rounding.X + rounding.Y))
  {
    const Mesh& mesh = data.Triangulation;
    Buffer<HullEdge> own;
    std::vector<Index> entries;
    for (auto twin = mesh.Twins.begin();
         (twin = std::find(twin, mesh.Twins.end(), NoIndex)) != mesh.Twins.end(); ++twin)
    {
      const auto edge = static_cast<Index>(twin - mesh.Twins.begin());
      if (const HullEdge hull{ mesh.Sites[mesh.From(edge)], mesh.Sites[mesh.To(edge)] };
          this->Joins(edge, hull))
      {
        own.push_back(hull);
        entries.push_back(edge);
      }
    }
    for (const Buffer<HullEdge>& list : team.GatherLists(own))
    {
      this->HullEdges.insert(this->HullEdges.end(), list.begin(), list.end());
    }
    if (this->HullEdges.empty())
    {
      return;
    }
    std::sort(this->HullEdges.begin(), this->HullEdges.end());
    this->OfTriangle.assign(mesh.TriangleCount(), NoIndex);
    for (std::size_t k = 0; k < entries.size(); ++k)
    {
      const auto found = std::lower_bound(this->HullEdges.begin(), this->HullEdges.end(), own[k]);
      this->OfTriangle[Mesh::TriangleOf(entries[k])] =
        static_cast<Index>(found - this->HullEdges.begin());
      this->Triangles.push_back(Mesh::TriangleOf(entries[k]));
    }
    this->Grow(team);
    std::sort(this->Triangles.begin(), this->Triangles.end());
  }

  /// Of all ranks, one for each pocket.
  std::vector<HullEdge> HullEdges;
  /// NoIndex outside the pockets.
  Buffer<Index> OfTriangle;
  /// Those in a pocket, sorted.
  std::vector<Index> Triangles;

private:
  /// Whether an own triangle that is entered by `edge` joins the pocket of `hull`. Its third site
  /// must be no deeper than the sites are apart there: across a bay, a foot would get a value from
  /// too far away.
  bool Joins(Index edge, const HullEdge& hull) const
  {
    const Mesh& mesh = this->Data.Triangulation;
    const Index apex = mesh.From(Mesh::Previous(edge));
    const Vector2 a = mesh.Sites[mesh.From(edge)];
    const Vector2 b = mesh.Sites[mesh.To(edge)];
    const Vector2 c = mesh.Sites[apex];
    return this->Data.OwnsTriangle(Mesh::TriangleOf(edge)) &&
      Cross(b - a, c - a) < SliverTangent * Dot(c - a, b - c) &&
      mesh.Twins[Mesh::Next(edge)] != NoIndex && mesh.Twins[Mesh::Previous(edge)] != NoIndex &&
      std::min({ hull.Along(c) - hull.Along(a), hull.Along(b) - hull.Along(c), hull.Depth(c) }) >
      this->Clearance &&
      hull.Depth(c) < SpacingAt(mesh, apex);
  }

  void Grow(Team& team)
  {
    const Mesh& mesh = this->Data.Triangulation;
    std::set<Index> copies;
    for (std::size_t next = 0; team.Any(next < this->Triangles.size());)
    {
      for (; next < this->Triangles.size(); ++next)
      {
        const Index pocket = this->OfTriangle[this->Triangles[next]];
        for (int k = 0; k < 3; ++k)
        {
          const Index twin = mesh.Twin(this->Triangles[next], k);
          if (twin != NoIndex && this->OfTriangle[Mesh::TriangleOf(twin)] == NoIndex &&
            this->Joins(twin, this->HullEdges[pocket]))
          {
            this->OfTriangle[Mesh::TriangleOf(twin)] = pocket;
            this->Triangles.push_back(Mesh::TriangleOf(twin));
          }
        }
      }
      this->Data.Triangles.Share(this->OfTriangle, team);
      for (const Buffer<Index>& received : this->Data.Triangles.Received)
      {
        std::copy_if(received.begin(), received.end(), std::back_inserter(this->Triangles),
          [&](Index triangle)
          { return this->OfTriangle[triangle] != NoIndex && copies.insert(triangle).second; });
      }
    }
  }

  const Region& Data;
  double Clearance;
};

}

std::optional<Region> WithHullStrips(
  const Region& data, Vector2 rounding, Executor& executor, Team& team)
{
  const Pockets pockets(data, rounding, team);
  if (pockets.HullEdges.empty())
  {
    return std::nullopt;
  }
  const Mesh& mesh = data.Triangulation;

  // The inner border of each pocket, and the feet of its sites. The ends of a hull edge are their
  // own feet.
  std::vector<Index> border;
  std::set<std::pair<Index, Index>> siteAndPocket;
  for (const Index triangle : pockets.Triangles)
  {
    const Index pocket = pockets.OfTriangle[triangle];
    for (int k = 0; k < 3; ++k)
    {
      const Index edge = Mesh::EdgeOf(triangle, k);
      const HullEdge& hull = pockets.HullEdges[pocket];
      const Index other = mesh.Neighbour(triangle, k);
      // It runs against the hull edge; what runs with it leads to the triangle before.
      if (other == NoIndex || pockets.OfTriangle[other] == pocket ||
        hull.Along(mesh.Sites[mesh.From(edge)]) < hull.Along(mesh.Sites[mesh.To(edge)]))
      {
        continue;
      }
      border.push_back(edge);
      for (const Index site : { mesh.From(edge), mesh.To(edge) })
      {
        if (mesh.Sites[site] != hull.From && mesh.Sites[site] != hull.To)
        {
          siteAndPocket.emplace(site, pocket);
        }
      }
    }
  }
  const std::vector<std::pair<Index, Index>> feet(siteAndPocket.begin(), siteAndPocket.end());
  Buffer<Vector2> positions;
  Buffer<Index> anchors;
  Halo halo = data.Copies;
  for (const auto& [site, pocket] : feet)
  {
    positions.push_back(pockets.HullEdges[pocket].FootOf(mesh.Sites[site]));
    anchors.push_back(site);
    if (!halo.Foreign.empty())
    {
      halo.Foreign.push_back(data.Copies.Foreign[site]);
    }
  }

  std::vector<Triangle> strips;
  for (const Index edge : border)
  {
    const auto footOf = [&](Index site)
    {
      const std::pair key(site, pockets.OfTriangle[Mesh::TriangleOf(edge)]);
      const auto found = std::lower_bound(feet.begin(), feet.end(), key);
      return found != feet.end() && *found == key
        ? mesh.SiteCount() + static_cast<Index>(found - feet.begin())
        : site;
    };
    const Index a = mesh.From(edge);
    const Index b = mesh.To(edge);
    const HullEdge& hull = pockets.HullEdges[pockets.OfTriangle[Mesh::TriangleOf(edge)]];
    // The diagonal leaves from the site nearer to the hull, which makes the wider angle the less
    // obtuse.
    const bool fromA = hull.Depth(mesh.Sites[a]) < hull.Depth(mesh.Sites[b]);
    for (const Triangle& t : fromA
        ? std::array<Triangle, 2>{ { { a, b, footOf(b) }, { a, footOf(b), footOf(a) } } }
        : std::array<Triangle, 2>{ { { a, b, footOf(a) }, { b, footOf(b), footOf(a) } } })
    {
      if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0])
      {
        strips.push_back(t);
      }
    }
  }
  Region result(
    mesh.Spliced(positions, pockets.Triangles, std::move(strips), executor), std::move(halo), team);
  result.Anchors = std::move(anchors);
  return result;
}

}
