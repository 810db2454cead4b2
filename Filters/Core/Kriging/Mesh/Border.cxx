#include "Core/Kriging/Mesh/Border.h"

#include <set>

namespace bounded::kriging
{
namespace
{

/// A node within this share of its leaf's side moves onto the border. Every leaf that the border
/// crosses has one.
constexpr double Reach = 0.5;
/// Sites on the border keep this share of it apart, and a vertex further off needs none of its own.
constexpr double Gap = 0.2;
/// A vertex within this share is on the border itself.
constexpr double OnBorder = 1e-9;

/// The point of a line that is nearest to some site.
struct Projection
{
  /// The line's number, and the share of its length.
  std::pair<std::size_t, double> Place;
  double Distance;
  double LineLength;
};

/// Calls `visit(projection)` for each line within reach.
template <typename Visit>
void ProjectOnto(const SegmentTree& lines, Vector2 p, double reach, const Visit& visit)
{
  lines.ForEachNear(p, reach,
    [&](std::size_t number)
    {
      const auto [from, to] = lines[number];
      const double length = Length(to - from);
      const double share = std::clamp(Dot(p - from, to - from) / length / length, 0.0, 1.0);
      if (const double distance = Length(from + share * (to - from) - p); distance <= reach)
      {
        visit(Projection{ { number, share }, distance, length });
      }
    });
}

/// A place at which the border may be divided, unless an earlier one is too close.
struct Cut
{
  /// Earlier ones have less.
  double Turn;
  std::pair<std::size_t, double> Place;
  /// As a share of the line's length.
  double Room;
  /// False where a vertex is there already.
  bool NeedsSite;
};

/// Those that have room, in order along the lines.
std::vector<std::pair<std::size_t, double>> PlacesOf(std::vector<Cut> cuts)
{
  std::sort(cuts.begin(), cuts.end(),
    [](const Cut& a, const Cut& b)
    { return std::tie(a.Turn, a.Place, a.Room) < std::tie(b.Turn, b.Place, b.Room); });
  std::set<std::pair<std::size_t, double>> taken;
  std::vector<std::pair<std::size_t, double>> places;
  for (const Cut& cut : cuts)
  {
    const auto [line, share] = cut.Place;
    const bool free = share > cut.Room && share < 1 - cut.Room &&
      taken.lower_bound({ line, share - cut.Room }) ==
        taken.upper_bound({ line, share + cut.Room });
    if (free || !cut.NeedsSite)
    {
      taken.insert(cut.Place);
    }
    if (free && cut.NeedsSite)
    {
      places.push_back(cut.Place);
    }
  }
  std::sort(places.begin(), places.end());
  return places;
}

}

std::vector<Line> BorderOf(const Box& box)
{
  const std::array<Vector2, 4> v{ { { box.X.Low, box.Y.Low }, { box.X.High, box.Y.Low },
    { box.X.High, box.Y.High }, { box.X.Low, box.Y.High } } };
  return { { v[0], v[1] }, { v[1], v[2] }, { v[2], v[3] }, { v[3], v[0] } };
}

std::vector<Line> BorderOf(const TriangulatedSites& data, Team& team)
{
  const Region& region = data.Domain();
  const Mesh& mesh = region.Triangulation;
  Buffer<Line> lines;
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    if (mesh.Twins[edge] == NoIndex && region.OwnsTriangle(edge / 3))
    {
      lines.push_back({ data.Axes.ToPlane(mesh.Sites[mesh.From(edge)]),
        data.Axes.ToPlane(mesh.Sites[mesh.To(edge)]) });
    }
  }
  lines = team.GatherJoined(std::move(lines));
  const HilbertCurve curve(data.Span);
  const auto key = [&](const Line& line)
  { return std::pair(curve.Key(data.Axes.ToSite(line[0])), line); };
  std::sort(
    lines.begin(), lines.end(), [&](const Line& a, const Line& b) { return key(a) < key(b); });
  return { lines.begin(), lines.end() };
}

ClippedNodes ClipToBorder(const Quadtree& tree, const std::vector<Line>& border, Executor& executor)
{
  const Scaling square{ { 0, 0 }, tree.AxisFactors() };
  std::vector<Line> stretched;
  stretched.reserve(border.size());
  for (const Line& line : border)
  {
    stretched.push_back({ square.ToSite(line[0]), square.ToSite(line[1]) });
  }
  const SegmentTree lines(std::move(stretched));

  std::vector<Cut> cuts;
  for (const auto& [position, side] : tree.Vertices())
  {
    ProjectOnto(lines, square.ToSite(position), Gap * side,
      [&, side = side](const Projection& foot)
      {
        cuts.push_back({ foot.Distance, foot.Place, foot.Distance / foot.LineLength,
          foot.Distance > OnBorder * side });
      });
  }
  ClippedNodes clipped;
  for (const auto& [position, side] : tree.Nodes(executor))
  {
    const std::size_t before = cuts.size();
    ProjectOnto(lines, square.ToSite(position), Reach * side,
      [&, side = side](const Projection& foot)
      {
        // Rounded to steps of about half the side, so that close nodes agree.
        const double steps = std::ldexp(1.0, std::max(0, std::ilogb(2 * foot.LineLength / side)));
        const double share = std::round(foot.Place.second * steps) / steps;
        cuts.push_back(
          { Infinity, { foot.Place.first, share }, Gap * side / foot.LineLength, true });
      });
    if (cuts.size() == before && lines.Encloses(square.ToSite(position)))
    {
      clipped.Positions.push_back(position);
    }
  }

  const auto places = PlacesOf(std::move(cuts));
  auto place = places.begin();
  for (std::size_t number = 0; number < border.size(); ++number)
  {
    const auto [from, to] = border[number];
    Vector2 last = from;
    for (; place != places.end() && place->first == number; ++place)
    {
      clipped.Pieces.push_back({ last, from + place->second * (to - from) });
      last = clipped.Pieces.back()[1];
    }
    clipped.Pieces.push_back({ last, to });
  }
  for (const Line& piece : clipped.Pieces)
  {
    clipped.Positions.push_back(piece[0]);
  }
  return clipped;
}

}
