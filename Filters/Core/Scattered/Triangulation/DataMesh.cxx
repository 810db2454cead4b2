#include "Core/Scattered/Triangulation/DataMesh.h"

namespace bounded
{

DataMesh::DataMesh(const Mesh& host, Halo halo)
  : Copies(std::move(halo))
  , HostMesh(&host)
  , Count(host.SiteCount())
  , Stars(host.SiteCount())
{
}

void DataMesh::SetAside(const std::vector<Index>& triangles)
{
  for (const Index triangle : triangles)
  {
    this->Replaced.push_back(this->Host().CornersOf(triangle));
    for (const Index site : this->Replaced.back())
    {
      if (this->Stars.Find(site))
      {
        continue;
      }
      Star star;
      star.Triangles.reserve(this->TrianglesAround(site));
      star.Neighbours.reserve(this->TrianglesAround(site) + 1);
      this->ForEachTriangle(site, [&](Index a, Index b) { star.Triangles.push_back({ a, b }); });
      this->ForEachNeighbour(site, [&](Index other) { star.Neighbours.push_back(other); });
      this->Stars.Set(site, std::move(star));
    }
  }
}

Mesh DataMesh::Restored(Executor& executor) const
{
  Mesh mesh = this->Host();
  // Each triangle of a strip has a foot among its corners.
  std::vector<Index> strips;
  for (Index foot = this->Count; foot < mesh.SiteCount(); ++foot)
  {
    for (const Index edge : mesh.Star(foot))
    {
      strips.push_back(Mesh::TriangleOf(edge));
    }
  }
  std::sort(strips.begin(), strips.end());
  strips.erase(std::unique(strips.begin(), strips.end()), strips.end());
  mesh.Splice({}, strips, this->Replaced, executor);
  mesh.Sites.resize(this->Count);
  mesh.StarStarts.resize(this->Count + 1);
  return mesh;
}

Buffer<Vector2> DataMesh::CopyOfPositions() const
{
  return { this->Host().Sites.begin(), this->Host().Sites.begin() + this->Count };
}

Index DataMesh::TrianglesAround(Index site) const
{
  const Star* star = this->Stars.Find(site);
  return star ? static_cast<Index>(star->Triangles.size())
              : this->Host().StarStarts[site + 1] - this->Host().StarStarts[site];
}

}
