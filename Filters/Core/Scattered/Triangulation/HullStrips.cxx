#include "Core/Scattered/Triangulation/HullStrips.h"

#include "Core/Scattered/Triangulation/Pockets.h"

#include <map>

namespace bounded
{
namespace
{

/// A site and its foot.
struct Footing
{
  Index Site;
  Vector2 Foot;
};

}

void AddHullStrips(Region& region, DataMesh& data, Vector2 rounding, Executor& executor, Team& team)
{
  const Pockets pockets(region, rounding, team);
  if (!team.Any(!pockets.Members.empty()))
  {
    return;
  }
  Mesh& mesh = region.Triangulation;

  // The inner border of the pockets, and the feet of its sites, which are numbered in the order of
  // their keys.
  std::vector<Index> removed;
  std::vector<std::array<Footing, 2>> border;
  std::map<std::pair<Index, Vector2>, Index> feet;
  for (const auto& [triangle, member] : pockets.Members)
  {
    removed.push_back(triangle);
    for (const int k : { After(member.Entry), Before(member.Entry) })
    {
      if (pockets.EndsAt(triangle, k))
      {
        const Triangle sites = mesh.CornersOf(triangle);
        border.push_back(
          { { { sites[k], member.Feet[k] }, { sites[After(k)], member.Feet[After(k)] } } });
      }
    }
  }
  for (const auto& footings : border)
  {
    for (const Footing& footing : footings)
    {
      if (footing.Foot != mesh.Sites[footing.Site]) // the ends of a hull edge are their own feet
      {
        feet.emplace(std::pair(footing.Site, footing.Foot), NoIndex);
      }
    }
  }
  Buffer<Vector2> positions;
  Buffer<Index> anchors;
  Halo halo = data.Copies;
  for (auto& [key, number] : feet)
  {
    number = mesh.SiteCount() + static_cast<Index>(positions.size());
    anchors.push_back(key.first);
    positions.push_back(key.second);
    if (!halo.Foreign.empty())
    {
      halo.Foreign.push_back(data.Copies.Foreign[key.first]);
    }
  }

  std::vector<Triangle> strips;
  for (const auto& [a, b] : border)
  {
    const auto footOf = [&](const Footing& footing)
    {
      const auto found = feet.find({ footing.Site, footing.Foot });
      return found == feet.end() ? footing.Site : found->second;
    };
    const std::array<Index, 4> quad{ a.Site, b.Site, footOf(b), footOf(a) };
    for (const auto& [i, j, k] :
      HalvesOf({ mesh.Sites[a.Site], mesh.Sites[b.Site], b.Foot, a.Foot }))
    {
      if (quad[i] != quad[j] && quad[j] != quad[k] && quad[k] != quad[i])
      {
        strips.push_back({ quad[i], quad[j], quad[k] });
      }
    }
  }
  data.SetAside(removed);
  mesh.Splice(positions, removed, std::move(strips), executor);
  region = Region(std::move(mesh), std::move(halo), team);
  region.Anchors = std::move(anchors);
}

}
