#include "Core/Scattered/Triangulation/Region.h"

#include <stdexcept>

namespace bounded
{
namespace
{

/// A triangle as another rank can find it: by its first site's place in their list of shared
/// sites, and by where its second site is.
struct TriangleName
{
  Vector2 Second;
  std::int64_t First;
};

}

Region::Region(Mesh mesh, Halo halo, Team& team)
  : Triangulation(std::move(mesh))
  , Copies(std::move(halo))
{
  if (!team.Distributed())
  {
    return;
  }
  const Mesh& own = this->Triangulation;
  this->Triangles.Sent.resize(team.Size());
  this->Triangles.Received.resize(team.Size());
  std::vector<Buffer<TriangleName>> names(team.Size());
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    const Buffer<Index>& copies = this->Copies.Sites.Received[rank];
    for (std::size_t place = 0; place < copies.size(); ++place)
    {
      for (const Index edge : own.Star(copies[place]))
      {
        if (Mesh::CornerOf(edge) == 0)
        {
          names[rank].push_back({ own.Sites[own.To(edge)], static_cast<std::int64_t>(place) });
          this->Triangles.Received[rank].push_back(Mesh::TriangleOf(edge));
        }
      }
    }
  }
  names = team.Exchange(std::move(names));
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    for (const TriangleName& name : names[rank])
    {
      const Mesh::EdgeRange star = own.Star(this->Copies.Sites.Sent[rank][name.First]);
      const Index* edge = std::find_if(
        star.begin(), star.end(), [&](Index e) { return own.Sites[own.To(e)] == name.Second; });
      if (edge == star.end())
      {
        throw std::logic_error("the ranks disagree about a triangle");
      }
      this->Triangles.Sent[rank].push_back(Mesh::TriangleOf(*edge));
    }
  }
}

Region Region::Without(const Buffer<std::uint8_t>& dropped, Executor& executor, Team& team) const
{
  return { this->Triangulation.Without(dropped, executor), this->Copies, team };
}

}
