#include "Core/Common/Polygons/Polygons.h"

#include "Core/Common/DisjointSets.h"
#include "Core/Common/Errors.h"
#include "Core/Common/Polygons/Geos.h"

#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace bounded
{
namespace
{

/// A ring that sticks out of another by less than this share of its area is still within it. The
/// outline of an island often crosses that of a nearby shore by a sliver.
constexpr double LargestOverhang = 0.01;

/// Finds what rings enclose, from the faces into which all their sides divide the plane.
///
/// A *shape* is a ring, or several that are merged, and has the number of one of them. Each shape
/// counts 1, or -1 if it is a hole. A face is inside if the shapes over it have a positive sum.
class RingOverlay
{
public:
  /// From `firstLoose` on, the rings were joined from segments in no order.
  RingOverlay(std::vector<Ring> rings, std::size_t firstLoose)
    : Shapes(rings.size())
    , IsMerged(rings.size(), false)
    , FirstLoose(static_cast<Index>(firstLoose))
  {
    for (Ring& ring : rings)
    {
      if (SignedAreaOf(ring) < 0)
      {
        std::reverse(ring.begin(), ring.end());
      }
      const std::vector<Line> sides = SidesOf(ring);
      this->Sides.insert(this->Sides.end(), sides.begin(), sides.end());
      this->RingOfSide.resize(this->Sides.size(), static_cast<Index>(this->Reaches.size()));
      this->Reaches.push_back(SnapDistance(ExtentOfRing(ring)));
    }
    // Where loose segments meet, nothing tells which of them belong to one ring.
    std::map<Vector2, Index> ringAt;
    for (std::size_t side = 0; side < this->Sides.size(); ++side)
    {
      if (const Index ring = this->RingOfSide[side]; ring >= this->FirstLoose)
      {
        this->Shapes.Join(ring, ringAt.emplace(this->Sides[side][0], ring).first->second);
      }
    }
  }

  std::vector<PlanarFace> InnerFaces()
  {
    this->DissolveCommonSides();
    this->SnapCornersTogether();
    this->SnapSidesToCorners();
    std::vector<PlanarFace> faces = FacesBetween(this->Sides);
    const SegmentTree tree(this->Sides);
    std::vector<std::vector<Index>> covers(faces.size());
    std::transform(faces.begin(), faces.end(), covers.begin(),
      [&](const PlanarFace& face) { return this->ShapesOver(face.InnerPoint, tree); });
    const std::vector<int> signs = this->SignsOfShapes(faces, covers);
    std::vector<PlanarFace> inner;
    std::vector<PlanarFace> holes;
    for (std::size_t face = 0; face < faces.size(); ++face)
    {
      int sum = 0;
      for (const Index shape : covers[face])
      {
        sum += signs[shape];
      }
      if (!covers[face].empty())
      {
        (sum > 0 ? inner : holes).push_back(std::move(faces[face]));
      }
    }
    // Rings that leave nothing of the one around them are its parts.
    return inner.empty() ? holes : inner;
  }

private:
  /// Merges two rings that lie left and right of a common side, and drops that side. So a mesh is
  /// one shape, in which another ring can be a hole.
  void DissolveCommonSides()
  {
    std::vector<std::pair<Line, std::size_t>> sorted;
    for (std::size_t side = 0; side < this->Sides.size(); ++side)
    {
      const auto [low, high] = std::minmax(this->Sides[side][0], this->Sides[side][1]);
      if (this->RingOfSide[side] < this->FirstLoose)
      {
        sorted.emplace_back(Line{ low, high }, side);
      }
    }
    std::sort(sorted.begin(), sorted.end());
    std::vector<Polyline> paths = this->SidesAsPaths();
    for (auto first = sorted.begin(), last = first; first != sorted.end(); first = last)
    {
      last = std::find_if(
        first, sorted.end(), [&](const auto& other) { return other.first != first->first; });
      const std::size_t a = first->second;
      const std::size_t b = (last - 1)->second;
      const Index left = this->RingOfSide[a];
      const Index right = this->RingOfSide[b];
      if (last - first == 2 && this->Sides[a] != this->Sides[b] && left != right)
      {
        this->Shapes.Join(left, right);
        this->IsMerged[left] = this->IsMerged[right] = true;
        paths[a].clear();
        paths[b].clear();
      }
    }
    this->ReplaceSides(paths);
  }

  std::vector<Polyline> SidesAsPaths() const
  {
    std::vector<Polyline> paths(this->Sides.size());
    std::transform(this->Sides.begin(), this->Sides.end(), paths.begin(),
      [](const Line& side) { return Polyline(side.begin(), side.end()); });
    return paths;
  }

  /// Puts the segments of a path in the place of each side.
  void ReplaceSides(const std::vector<Polyline>& paths)
  {
    const std::vector<Index> rings = std::exchange(this->RingOfSide, {});
    this->Sides.clear();
    for (std::size_t side = 0; side < paths.size(); ++side)
    {
      for (std::size_t i = 1; i < paths[side].size(); ++i)
      {
        if (paths[side][i - 1] != paths[side][i])
        {
          this->Sides.push_back({ paths[side][i - 1], paths[side][i] });
          this->RingOfSide.push_back(rings[side]);
        }
      }
    }
  }

  /// Calls `visit(corner, side, reach)` for each corner within `reach` of a side of another ring.
  template <typename Visit>
  void ForEachContact(const Visit& visit) const
  {
    const SegmentTree tree(this->Sides);
    for (std::size_t own = 0; own < this->Sides.size(); ++own)
    {
      const Vector2 corner = this->Sides[own][0];
      const Index ring = this->RingOfSide[own];
      tree.ForEachNear(corner, this->Reaches[ring],
        [&](std::size_t side)
        {
          const Index other = this->RingOfSide[side];
          const double reach = std::min(this->Reaches[ring], this->Reaches[other]);
          if (other != ring && Distance(this->Sides[side], corner) <= reach)
          {
            visit(corner, side, reach);
          }
        });
    }
  }

  void SnapCornersTogether()
  {
    // Each move leads to a lesser point, so a chain of moves ends.
    std::map<Vector2, Vector2> moves;
    this->ForEachContact(
      [&](Vector2 corner, std::size_t side, double reach)
      {
        if (const Vector2 other = this->Sides[side][0];
            other < corner && Length(other - corner) <= reach)
        {
          Vector2& target = moves.emplace(corner, other).first->second;
          target = std::min(target, other);
        }
      });
    std::vector<Polyline> paths = this->SidesAsPaths();
    for (Polyline& path : paths)
    {
      for (Vector2& end : path)
      {
        for (auto move = moves.find(end); move != moves.end(); move = moves.find(end))
        {
          end = move->second;
        }
      }
    }
    this->ReplaceSides(paths);
  }

  /// A corner on a neighbour's slanted side misses it by rounding, which would leave a slit.
  void SnapSidesToCorners()
  {
    std::set<std::tuple<std::size_t, double, Vector2>> stops;
    this->ForEachContact(
      [&](Vector2 corner, std::size_t side, double /*reach*/)
      {
        if (const double share = ShareAlong(this->Sides[side], corner); share > 0 && share < 1)
        {
          stops.emplace(side, share, corner);
        }
      });
    std::vector<Polyline> paths = this->SidesAsPaths();
    for (const auto& [side, share, corner] : stops)
    {
      paths[side].insert(paths[side].end() - 1, corner);
    }
    this->ReplaceSides(paths);
  }

  std::vector<Index> ShapesOver(Vector2 point, const SegmentTree& tree)
  {
    std::map<Index, int> windings;
    tree.ForEachCrossing(point,
      [&](std::size_t side, int sign)
      { windings[this->Shapes.Find(this->RingOfSide[side])] += sign; });
    std::vector<Index> shapes;
    for (const auto& [shape, winding] : windings)
    {
      // Merged rings all run counter-clockwise, so their winding number is 2 where two overlap.
      if (this->IsMerged[shape] ? winding != 0 : winding % 2 != 0)
      {
        shapes.push_back(shape);
      }
    }
    return shapes;
  }

  /// `covers` lists the shapes over each face.
  std::vector<int> SignsOfShapes(
    const std::vector<PlanarFace>& faces, const std::vector<std::vector<Index>>& covers) const
  {
    // common[a][b] is the area that the shapes a and b share, so common[a][a] is the area of a.
    std::vector<std::map<Index, double>> common(this->Reaches.size());
    for (std::size_t face = 0; face < faces.size(); ++face)
    {
      for (const Index a : covers[face])
      {
        for (const Index b : covers[face])
        {
          common[a][b] += faces[face].Area;
        }
      }
    }
    std::vector<std::pair<double, Index>> bySize;
    bySize.reserve(common.size());
    for (Index shape = 0; shape < static_cast<Index>(common.size()); ++shape)
    {
      bySize.emplace_back(common[shape][shape], shape);
    }
    std::sort(bySize.rbegin(), bySize.rend());

    std::vector<int> signs(common.size(), 0);
    for (const auto& [area, shape] : bySize)
    {
      int around = 0;
      for (const auto& [other, shared] : common[shape])
      {
        // The second term keeps a copy that is shifted a little from being a hole in the original.
        const double room = std::min(area, common[other][other] - area);
        if (area - shared <= LargestOverhang * room)
        {
          // A copy of a hole fills it, but a copy of a parcel is no hole.
          around += room > 0 ? signs[other] : std::min(signs[other], 0);
        }
      }
      signs[shape] = around > 0 ? -1 : 1;
    }
    return signs;
  }

  std::vector<Line> Sides;
  std::vector<Index> RingOfSide;
  /// The SnapDistance of each ring.
  std::vector<double> Reaches;
  DisjointSets Shapes;
  /// For each ring, whether it lost a side to DissolveCommonSides.
  std::vector<bool> IsMerged;
  Index FirstLoose;
};

/// Joins each segment to the one before it, until a line closes.
std::vector<Polyline> ChainsOf(const std::vector<Line>& segments)
{
  std::vector<Polyline> chains;
  for (const auto& [from, to] : segments)
  {
    if (from == to)
    {
      continue;
    }
    if (chains.empty() || chains.back().back() != from || chains.back().front() == from)
    {
      chains.emplace_back(1, from);
    }
    chains.back().push_back(to);
  }
  return chains;
}

Line Undirected(Vector2 a, Vector2 b)
{
  return { std::min(a, b), std::max(a, b) };
}

}

std::vector<Ring> UnionOfRings(std::vector<Ring> rings)
{
  const std::size_t count = rings.size();
  std::vector<Ring> united;
  for (const PlanarFace& face : RingOverlay(std::move(rings), count).InnerFaces())
  {
    united.insert(united.end(), face.Rings.begin(), face.Rings.end());
  }
  return united;
}

std::vector<Line> OutlineOf(const std::vector<Line>& segments)
{
  std::vector<Polyline> closed;
  std::vector<Line> loose;
  for (Polyline& chain : ChainsOf(segments))
  {
    if (IsClosed(chain))
    {
      closed.push_back(std::move(chain));
      continue;
    }
    for (std::size_t i = 1; i < chain.size(); ++i)
    {
      loose.push_back(Undirected(chain[i - 1], chain[i]));
    }
  }
  // A segment that two loops share has the inside on both sides, or on neither.
  std::vector<Polyline> open;
  for (const auto& [from, to] : OddOnes(std::move(loose)))
  {
    open.push_back({ from, to });
  }
  const Message subject("The ", Property("Boundary"));
  std::vector<Ring> rings = CloseRings(std::move(closed), subject);
  const std::size_t firstLoose = rings.size();
  const std::vector<Ring> joined = CloseRings(std::move(open), subject);
  rings.insert(rings.end(), joined.begin(), joined.end());

  RingOverlay overlay(std::move(rings), firstLoose);

  std::vector<Line> sides;
  for (const PlanarFace& face : overlay.InnerFaces())
  {
    for (const Ring& ring : face.Rings)
    {
      for (const auto& [from, to] : SidesOf(ring))
      {
        sides.push_back(Undirected(from, to));
      }
    }
  }
  if (sides.empty())
  {
    throw InputError(Message(subject, "'s lines enclose no area in the plane of the sites."));
  }
  return OddOnes(std::move(sides));
}

std::optional<Vector2> SelfCrossingOf(const Ring& ring)
{
  const std::optional<Vector2> place = SelfIntersectionOf(ring);
  if (!place)
  {
    return std::nullopt;
  }
  // A ring that only touches itself winds once around all of its inside, and in one direction.
  double inside = 0;
  for (const Ring& part : UnionOfRings({ ring }))
  {
    inside += SignedAreaOf(part);
  }
  const Box extent = ExtentOfRing(ring);
  const double rounding = SnapDistance(extent) * std::min(extent.X.Width(), extent.Y.Width());
  return std::abs(std::abs(SignedAreaOf(ring)) - inside) > rounding ? place : std::nullopt;
}

}
