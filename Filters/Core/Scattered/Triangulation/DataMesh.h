#ifndef BoundedSurfaces_Core_Scattered_Triangulation_DataMesh_h
#define BoundedSurfaces_Core_Scattered_Triangulation_DataMesh_h

#include "Core/Scattered/Triangulation/Region.h"

#include <map>

namespace bounded
{

/// An item for a few of the sites. Asking for any other site costs the test of one bit.
template <typename Item>
class SparseBySite
{
public:
  explicit SparseBySite(Index siteCount = 0)
    : Present(siteCount)
  {
  }

  void Set(Index site, Item item)
  {
    this->Present[site] = true;
    this->Items[site] = std::move(item);
  }

  /// Null if the site has none.
  const Item* Find(Index site) const
  {
    return this->Present[site] ? &this->Items.at(site) : nullptr;
  }

private:
  std::vector<bool> Present;
  std::map<Index, Item> Items;
};

/// The data's sites and the triangles around each, as they were triangulated. It reads them from a
/// host mesh, and remembers only the few stars that hull strips change there. A second mesh would
/// take 92 bytes a site.
class DataMesh
{
public:
  DataMesh() = default;

  /// The host must outlive this.
  explicit DataMesh(const Mesh& host, Halo halo = {});

  /// Remembers these triangles of the host, before they give way to strips.
  void SetAside(const std::vector<Index>& triangles);

  /// Its first sites are the data's. It has the data's triangles unless some were set aside.
  const Mesh& Host() const { return *this->HostMesh; }
  bool HasSetAside() const { return !this->Replaced.empty(); }

  /// A copy of the host as it was at first.
  Mesh Restored(Executor& executor) const;

  Index SiteCount() const { return this->Count; }
  Vector2 Position(Index site) const { return this->Host().Sites[site]; }
  Buffer<Vector2> CopyOfPositions() const;

  bool OwnsSite(Index site) const
  {
    return this->Copies.Foreign.empty() || this->Copies.Foreign[site] == 0;
  }

  /// From an item for each site to one for each own site.
  template <typename T>
  Buffer<T> WithoutCopies(Buffer<T> items) const
  {
    std::size_t kept = 0;
    for (Index site = 0; site < static_cast<Index>(items.size()); ++site)
    {
      if (this->OwnsSite(site))
      {
        items[kept++] = items[site];
      }
    }
    items.resize(kept);
    return items;
  }

  /// From an item for each own site to one for each site. Collective.
  template <typename T>
  Buffer<T> WithCopies(Buffer<T> own, Team& team) const
  {
    if (!team.Distributed())
    {
      return own;
    }
    Buffer<T> items(this->SiteCount());
    for (Index site = 0, next = 0; site < this->SiteCount(); ++site)
    {
      items[site] = this->OwnsSite(site) ? own[next++] : T{};
    }
    this->Copies.Sites.Share(items, team);
    return items;
  }

  Index TrianglesAround(Index site) const;

  /// Calls `visit(a, b)` with the other corners of each triangle around a site, counter-clockwise.
  /// The triangles come in the order of Mesh::Star.
  template <typename Visit>
  void ForEachTriangle(Index site, const Visit& visit) const
  {
    if (const Star* star = this->Stars.Find(site))
    {
      for (const auto& [a, b] : star->Triangles)
      {
        visit(a, b);
      }
      return;
    }
    const Mesh& host = this->Host();
    for (const Index edge : host.Star(site))
    {
      visit(host.To(edge), host.From(Mesh::Previous(edge)));
    }
  }

  /// See Mesh::ForEachNeighbour.
  template <typename Visit>
  void ForEachNeighbour(Index site, const Visit& visit) const
  {
    if (const Star* star = this->Stars.Find(site))
    {
      for (const Index neighbour : star->Neighbours)
      {
        visit(neighbour);
      }
      return;
    }
    this->Host().ForEachNeighbour(site, visit);
  }

  Halo Copies;

private:
  struct Star
  {
    std::vector<std::array<Index, 2>> Triangles;
    std::vector<Index> Neighbours;
  };

  const Mesh* HostMesh = nullptr;
  Index Count = 0;
  /// The triangles that were set aside, and the stars of their corners.
  std::vector<Triangle> Replaced;
  SparseBySite<Star> Stars;
};

}

#endif
