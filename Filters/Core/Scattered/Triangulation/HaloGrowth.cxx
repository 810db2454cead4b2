#include "Core/Scattered/Triangulation/HaloGrowth.h"

#include "Core/Scattered/Triangulation/Tiles.h"

#include <unordered_map>
#include <unordered_set>

namespace bounded
{
namespace
{

/// A site of any rank.
struct Address
{
  Vector2 Position;
  std::int32_t Rank;
  /// Among that rank's own sites.
  Index Site;

  std::int64_t Key() const { return std::int64_t{ this->Rank } << 32 | this->Site; }
};

/// Triangulates sites in any order; `order` tells which of them each site of the mesh is.
Mesh TriangulateUnsorted(const Buffer<Vector2>& positions, const HilbertCurve& curve,
  Buffer<Index>& order, Executor& executor)
{
  Buffer<Vector2> sites;
  sites.reserve(positions.size());
  order.reserve(positions.size());
  for (const CurveEntry& entry : SortAlong(curve, positions, executor))
  {
    order.push_back(entry.Item);
    sites.push_back(positions[entry.Item]);
  }
  const auto triangles = TriangulateInTiles(sites, curve, executor);
  return { std::move(sites), triangles, executor };
}

/// Knows the neighbours in the whole triangulation of each own site, and a few more. An edge
/// between own sites is in the rank's own triangulation, and one between ranks is in the seam's
/// (see Tiles.h).
class Adjacency
{
public:
  Adjacency(const Buffer<Vector2>& own, const Box& box, const HilbertCurve& curve,
    Executor& executor, Team& team)
    : Rank(team.Rank())
    , Own(own, TriangulateInTiles(own, curve, executor), executor)
  {
    Buffer<Address> seam;
    Buffer<Vector2> positions;
    for (const Buffer<Address>& list : team.GatherLists(this->SeamSites(box, executor)))
    {
      for (const Address& address : list)
      {
        seam.push_back(address);
        positions.push_back(address.Position);
      }
    }
    Buffer<Index> order;
    const Mesh mesh = TriangulateUnsorted(positions, curve, order, executor);
    for (Index site = 0; site < mesh.SiteCount(); ++site)
    {
      const Address& from = seam[order[site]];
      if (from.Rank != this->Rank)
      {
        continue;
      }
      mesh.ForEachNeighbour(site,
        [&](Index neighbour)
        {
          const Address& to = seam[order[neighbour]];
          if (to.Rank != this->Rank || this->Own.TriangleCount() == 0)
          {
            this->Across[from.Site].push_back(to);
          }
        });
    }
  }

  /// The neighbours of the own sites that border on other ranks.
  Buffer<Address> Border() const
  {
    Buffer<Address> all;
    for (const auto& entry : this->Across)
    {
      all.insert(all.end(), entry.second.begin(), entry.second.end());
    }
    return all;
  }

  Buffer<Address> Of(const Buffer<Index>& sites) const
  {
    Buffer<Address> all;
    for (const Index site : sites)
    {
      this->Own.ForEachNeighbour(site,
        [&](Index other) {
          all.push_back({ this->Own.Sites[other], this->Rank, other });
        });
      if (const auto found = this->Across.find(site); found != this->Across.end())
      {
        all.insert(all.end(), found->second.begin(), found->second.end());
      }
    }
    return all;
  }

private:
  Buffer<Address> SeamSites(const Box& box, Executor& executor) const
  {
    const Mesh& mesh = this->Own;
    Buffer<std::uint8_t> inBox(mesh.TriangleCount());
    executor.ForEach(mesh.TriangleCount(),
      [&](Index triangle)
      {
        const auto [a, b, c] = mesh.PositionsOf(triangle);
        inBox[triangle] = CircumcircleInBox(a, b, c, box);
      });
    Buffer<Address> seam;
    for (Index site = 0; site < mesh.SiteCount(); ++site)
    {
      const Mesh::EdgeRange star = mesh.Star(site);
      if (star.empty() ||
        std::any_of(star.begin(), star.end(),
          [&](Index edge)
          { return inBox[Mesh::TriangleOf(edge)] == 0 || mesh.Twins[edge] == NoIndex; }))
      {
        seam.push_back({ mesh.Sites[site], this->Rank, site });
      }
    }
    return seam;
  }

  int Rank;
  Mesh Own;
  std::unordered_map<Index, std::vector<Address>> Across;
};

/// Grows the halo ring by ring, asking each ring's owners for the next.
Buffer<Address> FindCopies(const Adjacency& adjacency, int depth, Team& team)
{
  Buffer<Address> copies;
  std::unordered_set<std::int64_t> known;
  std::vector<Buffer<Address>> found{ adjacency.Border() };
  for (int ring = 1;; ++ring)
  {
    std::vector<Buffer<Index>> fresh(team.Size());
    for (const Buffer<Address>& list : found)
    {
      for (const Address& address : list)
      {
        if (address.Rank != team.Rank() && known.insert(address.Key()).second)
        {
          copies.push_back(address);
          fresh[address.Rank].push_back(address.Site);
        }
      }
    }
    if (ring == depth)
    {
      return copies;
    }
    found.clear();
    for (const Buffer<Index>& asked : team.Exchange(std::move(fresh)))
    {
      found.push_back(adjacency.Of(asked));
    }
    found = team.Exchange(std::move(found));
  }
}

/// Flags the triangles with no corner nearer than `depth` edges to an own site. They may not be
/// triangles of the whole.
Buffer<std::uint8_t> Rim(const Mesh& mesh, const Buffer<std::uint8_t>& foreign, int depth)
{
  Buffer<std::uint8_t> beyond = foreign;
  Buffer<Index> copies;
  for (Index site = 0; site < mesh.SiteCount(); ++site)
  {
    if (foreign[site] != 0)
    {
      copies.push_back(site);
    }
  }
  for (int ring = 1; ring < depth; ++ring)
  {
    const auto reached = std::partition(copies.begin(), copies.end(),
      [&](Index site)
      {
        bool adjacent = false;
        mesh.ForEachNeighbour(site, [&](Index other) { adjacent |= beyond[other] == 0; });
        return !adjacent;
      });
    std::for_each(reached, copies.end(), [&](Index site) { beyond[site] = 0; });
    copies.erase(reached, copies.end());
  }
  Buffer<std::uint8_t> rim(mesh.TriangleCount());
  for (Index triangle = 0; triangle < mesh.TriangleCount(); ++triangle)
  {
    const auto [a, b, c] = mesh.CornersOf(triangle);
    rim[triangle] = beyond[a] & beyond[b] & beyond[c];
  }
  return rim;
}

}

Region TriangulateAcross(Buffer<Vector2> own, const Box& box, const HilbertCurve& curve, int depth,
  Executor& executor, Team& team)
{
  if (!team.Distributed())
  {
    const auto triangles = TriangulateInTiles(own, curve, executor);
    return { Mesh(std::move(own), triangles, executor), {}, team };
  }

  const Buffer<Address> copies =
    FindCopies(Adjacency(own, box, curve, executor, team), depth, team);
  const auto ownCount = static_cast<Index>(own.size());
  own.reserve(own.size() + copies.size());
  for (const Address& copy : copies)
  {
    own.push_back(copy.Position);
  }
  Buffer<Index> order;
  Mesh mesh = TriangulateUnsorted(own, curve, order, executor);
  own = {};

  Halo halo{ Buffer<std::uint8_t>(order.size()), {} };
  halo.Sites.Received.resize(team.Size());
  std::vector<Buffer<Index>> wanted(team.Size());
  Buffer<Index> placeOfOwn(ownCount);
  for (Index site = 0; site < mesh.SiteCount(); ++site)
  {
    halo.Foreign[site] = order[site] >= ownCount;
    if (halo.Foreign[site] != 0)
    {
      const Address& copy = copies[order[site] - ownCount];
      wanted[copy.Rank].push_back(copy.Site);
      halo.Sites.Received[copy.Rank].push_back(site);
    }
    else
    {
      placeOfOwn[order[site]] = site;
    }
  }
  halo.Sites.Sent = team.Exchange(std::move(wanted));
  for (Buffer<Index>& list : halo.Sites.Sent)
  {
    std::transform(
      list.begin(), list.end(), list.begin(), [&](Index site) { return placeOfOwn[site]; });
  }
  mesh = mesh.Without(Rim(mesh, halo.Foreign, depth), executor);
  return { std::move(mesh), std::move(halo), team };
}

}
