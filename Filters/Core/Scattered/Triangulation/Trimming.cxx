#include "Core/Scattered/Triangulation/Trimming.h"

namespace bounded
{
namespace
{

/// A sliver's widest angle is within this of a half turn, in radians. It tells one from a
/// well-shaped triangle that is merely as small as the rounding.
constexpr double SliverAngle = 1e-2;

/// A flat triangle whose third site lies between the ends of `edge`, and which the other two edges
/// keep attached to the rest.
bool IsSliverOn(const Mesh& mesh, Index edge, Vector2 rounding)
{
  const Vector2 a = mesh.Sites[mesh.From(edge)];
  const Vector2 b = mesh.Sites[mesh.To(edge)];
  const Vector2 c = mesh.Sites[mesh.From(Mesh::Previous(edge))];
  return Dot(c - a, b - a) > 0 && Dot(c - b, a - b) > 0 && IsFlat({ a, b, c }, rounding) &&
    Cross(b - a, c - a) < SliverAngle * Dot(c - a, b - c) &&
    mesh.Twins[Mesh::Next(edge)] != NoIndex && mesh.Twins[Mesh::Previous(edge)] != NoIndex;
}

}

bool IsFlat(const std::array<Vector2, 3>& corners, Vector2 rounding)
{
  Box box;
  std::for_each(corners.begin(), corners.end(), [&](Vector2 p) { box.Add(p); });
  return Cross(corners[1] - corners[0], corners[2] - corners[0]) <=
    box.Y.Width() * rounding.X + box.X.Width() * rounding.Y;
}

void PeelSlivers(Region& region, Vector2 rounding, Executor& executor, Team& team)
{
  const Mesh& mesh = region.Triangulation;
  Buffer<std::uint8_t> dropped(mesh.TriangleCount(), 0);
  // The half-edges that have nothing on their other side.
  std::vector<Index> exposed = mesh.BoundaryEdges();
  const auto expose = [&](Index triangle)
  {
    const Index* twins = &mesh.Twins[Mesh::EdgeOf(triangle, 0)];
    std::copy_if(
      twins, twins + 3, std::back_inserter(exposed), [](Index twin) { return twin != NoIndex; });
  };

  for (int round = 0;; ++round)
  {
    bool peeled = false;
    while (!exposed.empty())
    {
      const Index edge = exposed.back();
      exposed.pop_back();
      if (dropped[Mesh::TriangleOf(edge)] == 0 && region.OwnsTriangle(Mesh::TriangleOf(edge)) &&
        IsSliverOn(mesh, edge, rounding))
      {
        dropped[Mesh::TriangleOf(edge)] = 1;
        peeled = true;
        expose(Mesh::TriangleOf(edge));
      }
    }
    if (!team.Any(peeled))
    {
      if (round > 0)
      {
        region = region.Without(dropped, executor, team);
      }
      return;
    }
    region.Triangles.Share(dropped, team);
    for (const Buffer<Index>& copies : region.Triangles.Received)
    {
      for (const Index triangle : copies)
      {
        if (dropped[triangle] != 0)
        {
          expose(triangle);
        }
      }
    }
  }
}

std::optional<Region> WithoutLongEdges(
  const Region& region, double length, const Scaling& scaling, Executor& executor, Team& team)
{
  const Mesh& mesh = region.Triangulation;
  Buffer<std::uint8_t> dropped(mesh.TriangleCount());
  const auto tooLong = [&](Vector2 edge)
  { return Length((1 / length) * scaling.Shrunk(edge)) > 1 + 4 * Epsilon; };
  executor.ForEach(mesh.TriangleCount(),
    [&](Index triangle)
    {
      const auto [a, b, c] = mesh.PositionsOf(triangle);
      dropped[triangle] = tooLong(b - a) || tooLong(c - b) || tooLong(a - c);
    });
  if (!team.Any(std::find(dropped.begin(), dropped.end(), 1) != dropped.end()))
  {
    return std::nullopt;
  }
  return region.Without(dropped, executor, team);
}

}
