#include "Core/Scattered/Triangulation/Pockets.h"

namespace bounded
{
namespace
{

/// A sliver is at most this high for the length of the edge that it is entered by. No common
/// lattice has just this shape.
constexpr double SliverHeight = 0.111;

/// One kind has an angle within 25 degrees of a half turn: this is that tangent. The other is as
/// thin as its neighbours in a survey of dense lines, unless its edge is this many times the sites'
/// spacing.
constexpr double CapTangent = 0.466;
constexpr double LongEdge = 3;

/// In spacings. Across a bay, a foot would get its value from too far away.
constexpr double FarthestFoot = 1.5;

/// A strip's triangles are this many roundings high, so that none turns over.
constexpr double LeastRoundings = 8;

/// Beside a tight cluster, a ring can be long in one direction alone. An even ring gives its own
/// edges 0.6.
constexpr double LargestLeverage = 2;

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

/// Whether a site's gradient can be relied on along a new edge. One that gives the ring's edges no
/// more than their true rises then gives the new edge no more than LargestLeverage times those,
/// taken together.
bool RingSpans(const Mesh& mesh, Index site, Vector2 edge)
{
  // In the new edge's frame, its leverage is the first entry of the inverse of the ring's second
  // moments.
  double along = 0;
  double mixed = 0;
  double across = 0;
  mesh.ForEachNeighbour(site,
    [&](Index other)
    {
      const Vector2 offset = (1 / Dot(edge, edge)) * (mesh.Sites[other] - mesh.Sites[site]);
      along += Dot(edge, offset) * Dot(edge, offset);
      mixed += Dot(edge, offset) * Cross(edge, offset);
      across += Cross(edge, offset) * Cross(edge, offset);
    });
  return across < LargestLeverage * LargestLeverage * (along * across - mixed * mixed);
}

/// Whether each half of a strip's quadrilateral is counter-clockwise and higher than `clearance`,
/// or is absent because a site is its own foot. If all are, the strip covers its pocket once.
bool IsSound(const std::array<Vector2, 4>& quadrilateral, double clearance)
{
  const auto halves = HalvesOf(quadrilateral);
  return std::all_of(halves.begin(), halves.end(),
    [&](const std::array<int, 3>& half)
    {
      const Vector2 a = quadrilateral[half[0]];
      const Vector2 b = quadrilateral[half[1]];
      const Vector2 c = quadrilateral[half[2]];
      const auto [shortest, longest] = std::minmax({ Length(b - a), Length(c - b), Length(a - c) });
      const bool ownFoot =
        quadrilateral[0] == quadrilateral[3] || quadrilateral[1] == quadrilateral[2];
      return (shortest == 0 && ownFoot) || Cross(b - a, c - a) > clearance * longest;
    });
}

}

std::array<std::array<int, 3>, 2> HalvesOf(const std::array<Vector2, 4>& quadrilateral)
{
  const auto [a, b, footOfB, footOfA] = quadrilateral;
  if (Length(a - footOfA) < Length(b - footOfB))
  {
    return { { { 0, 1, 2 }, { 0, 2, 3 } } };
  }
  return { { { 0, 1, 3 }, { 1, 2, 3 } } };
}

Pockets::Pockets(const Region& data, Vector2 rounding, Team& team)
  : Data(data)
  , Clearance(LeastRoundings * (rounding.X + rounding.Y))
{
  const Mesh& mesh = data.Triangulation;
  for (const Index edge : mesh.BoundaryEdges())
  {
    const Vector2 from = mesh.Sites[mesh.From(edge)];
    const Vector2 to = mesh.Sites[mesh.To(edge)];
    this->Enter(edge, from, to, from, to);
  }
  // Layer by layer, so that the ranks come to the same pockets as one process.
  while (team.Any(!this->Open.empty()))
  {
    this->ShareMembers(team);
    std::vector<Index> layer = std::exchange(this->Open, {});
    std::sort(layer.begin(), layer.end());
    for (const Index triangle : layer)
    {
      const Member member = this->Members.at(triangle);
      for (const int k : { After(member.Entry), Before(member.Entry) })
      {
        if (const Index twin = mesh.Twin(triangle, k); twin != NoIndex)
        {
          this->Enter(twin, member.From, member.To, member.Feet[After(k)], member.Feet[k]);
        }
      }
    }
  }
}

bool Pockets::EndsAt(Index triangle, int k) const
{
  // Triangles at the rim of the halo lack neighbours, but no own triangle depends on them.
  const Index twin = this->Data.Triangulation.Twin(triangle, k);
  const auto other =
    twin == NoIndex ? this->Members.end() : this->Members.find(Mesh::TriangleOf(twin));
  return twin != NoIndex &&
    (other == this->Members.end() || other->second.Entry != Mesh::CornerOf(twin));
}

void Pockets::Enter(Index edge, Vector2 from, Vector2 to, Vector2 start, Vector2 end)
{
  const Mesh& mesh = this->Data.Triangulation;
  const Index triangle = Mesh::TriangleOf(edge);
  const Index apex = mesh.From(Mesh::Previous(edge));
  const Vector2 a = mesh.Sites[mesh.From(edge)];
  const Vector2 b = mesh.Sites[mesh.To(edge)];
  const Vector2 c = mesh.Sites[apex];
  if (!this->Data.OwnsTriangle(triangle) ||
    Cross(b - a, c - a) >= SliverHeight * Dot(b - a, b - a) || this->Members.count(triangle) > 0 ||
    mesh.Twins[Mesh::Next(edge)] == NoIndex || mesh.Twins[Mesh::Previous(edge)] == NoIndex)
  {
    return;
  }
  const double spacing = SpacingAt(mesh, apex);
  const bool cap = Cross(b - a, c - a) < CapTangent * Dot(c - a, b - c);
  if (!cap && Length(b - a) < LongEdge * spacing)
  {
    return;
  }

  // The foot is the orthogonal projection onto the hull edge, if that passes between the entry
  // edge's ends and between their feet. Else it is projected past the end that is in the way.
  const Vector2 direction = (1 / Length(to - from)) * (to - from);
  const auto along = [&](Vector2 p) { return Dot(direction, p - from); };
  const auto depth = [&](Vector2 p) { return Cross(direction, p - from); };
  const auto shadow = [&](Vector2 p)
  { return along(p) + (along(p) - along(c)) * depth(p) / (depth(c) - depth(p)); };
  const Interval open{ std::max(along(a), along(start)), std::min(along(b), along(end)) };
  double station = along(c);
  if (station >= open.High - this->Clearance)
  {
    station = std::min(shadow(b), open.High) - depth(c) / 2;
  }
  else if (station <= open.Low + this->Clearance)
  {
    station = std::max(shadow(a), open.Low) + depth(c) / 2;
  }
  const Vector2 foot = from + station * direction;
  const auto spanned = [&](Index site, Vector2 itsFoot)
  {
    const Vector2 position = mesh.Sites[site];
    return RingSpans(mesh, site, foot - position) && RingSpans(mesh, site, foot - itsFoot) &&
      RingSpans(mesh, apex, itsFoot - c) && RingSpans(mesh, apex, itsFoot - foot);
  };
  if (Length(c - foot) < FarthestFoot * spacing && depth(c) > this->Clearance &&
    IsSound({ c, a, start, foot }, this->Clearance) &&
    IsSound({ b, c, foot, end }, this->Clearance) && spanned(mesh.From(edge), start) &&
    spanned(mesh.To(edge), end))
  {
    const int k = Mesh::CornerOf(edge);
    Member member{ from, to, {}, k };
    member.Feet[k] = start;
    member.Feet[After(k)] = end;
    member.Feet[Before(k)] = foot;
    this->Members.emplace(triangle, member);
    this->Open.push_back(triangle);
  }
}

void Pockets::ShareMembers(Team& team)
{
  if (!team.Distributed())
  {
    return;
  }
  const Links& links = this->Data.Triangles;
  std::vector<Buffer<Member>> lists(team.Size());
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    for (const Index triangle : links.Sent[rank])
    {
      const auto found = this->Members.find(triangle);
      lists[rank].push_back(
        found == this->Members.end() ? Member{ {}, {}, {}, -1 } : found->second);
    }
  }
  lists = team.Exchange(std::move(lists));
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    for (std::size_t i = 0; i < lists[rank].size(); ++i)
    {
      if (lists[rank][i].Entry >= 0 &&
        this->Members.emplace(links.Received[rank][i], lists[rank][i]).second)
      {
        this->Open.push_back(links.Received[rank][i]);
      }
    }
  }
}

}
