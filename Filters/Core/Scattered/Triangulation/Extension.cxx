#include "Core/Scattered/Triangulation/Extension.h"

#include "Core/Common/Polygons/Polygons.h"
#include "Core/Scattered/Triangulation/Delaunay.h"

#include <map>
#include <set>

namespace bounded
{
namespace
{

/// A support site keeps this share of the spacing from the data. Nearer than about half, it would
/// make a thin triangle.
constexpr double SupportClearance = 0.6;

/// In a Delaunay triangulation, a site that is not the nearest has a neighbour that is nearer.
Index NearestSite(const Mesh& mesh, Vector2 position, Index start)
{
  const auto distance = [&](Index site) { return Length(mesh.Sites[site] - position); };
  Index nearest = start;
  for (Index from = NoIndex; from != nearest;)
  {
    from = nearest;
    mesh.ForEachNeighbour(
      from, [&](Index site) { nearest = distance(site) < distance(nearest) ? site : nearest; });
  }
  return nearest;
}

/// Halves the sides until none is longer than both the sites' spacing and its distance from them.
/// Halves of round coordinates are exact, so a site that lies on a side stays on it.
std::vector<Line> Graded(std::vector<Line> sides, const Mesh& data)
{
  Box box;
  for (const Vector2 site : data.Sites)
  {
    box.Add(site);
  }
  const double spacing = std::max(std::sqrt(box.X.Width() * box.Y.Width()), box.Size() / 4) /
    std::sqrt(static_cast<double>(data.SiteCount()));
  // A support site nearer to a datum than this share of the side would only make a needle.
  constexpr double leastGap = 0.05;

  std::vector<Line> graded;
  Index nearest = data.From(0);
  while (!sides.empty())
  {
    const auto [from, to] = sides.back();
    sides.pop_back();
    Vector2 middle = 0.5 * from + 0.5 * to;
    nearest = NearestSite(data, middle, nearest);
    const double gap = Length(data.Sites[nearest] - middle);
    const double length = Length(to - from);
    if (length <= std::max(spacing, gap))
    {
      graded.push_back({ from, to });
      continue;
    }
    middle =
      gap > 0 && gap < leastGap * std::min(length, spacing) ? 0.25 * from + 0.75 * to : middle;
    sides.push_back({ from, middle });
    sides.push_back({ middle, to });
  }
  return graded;
}

/// The ends of the sides that two rings share, unless they are on the outline.
std::vector<Vector2> InnerCornersOf(std::vector<Line> lines, const std::vector<Line>& outline)
{
  Box extent;
  for (Line& line : lines)
  {
    std::sort(line.begin(), line.end());
    extent.Add(line[0]);
    extent.Add(line[1]);
  }
  std::sort(lines.begin(), lines.end());
  std::set<Vector2> ends;
  for (std::size_t i = 1; i < lines.size(); ++i)
  {
    if (lines[i] == lines[i - 1])
    {
      ends.insert(lines[i].begin(), lines[i].end());
    }
  }
  const SegmentTree tree(outline);
  const double reach = SnapDistance(extent);
  std::vector<Vector2> corners;
  for (const Vector2 end : ends)
  {
    bool clear = true;
    tree.ForEachNear(
      end, reach, [&](std::size_t side) { clear = clear && Distance(tree[side], end) > reach; });
    if (clear)
    {
      corners.push_back(end);
    }
  }
  return corners;
}

}

Mesh MeshOfBox(const Mesh& data, const Box& box, Executor& executor)
{
  const double root = std::sqrt(static_cast<double>(data.SiteCount()));
  const double spacing = std::max(std::sqrt(box.X.Width() * box.Y.Width()), box.Size() / 4) / root;
  const std::array<Vector2, 4> corners{ { { box.X.Low, box.Y.Low }, { box.X.High, box.Y.Low },
    { box.X.High, box.Y.High }, { box.X.Low, box.Y.High } } };

  Buffer<Vector2> sites = data.Sites;
  Index nearest = data.From(0);
  for (int side = 0; side < 4; ++side)
  {
    const Vector2 along = corners[(side + 1) % 4] - corners[side];
    const auto steps = static_cast<int>(std::ceil(Length(along) / spacing));
    for (int step = 0; step < steps; ++step)
    {
      const Vector2 p = corners[side] + (static_cast<double>(step) / steps) * along;
      nearest = NearestSite(data, p, nearest);
      // Between the corners, a support site is of use only where the data leave room.
      if (Length(data.Sites[nearest] - p) > (step == 0 ? 0 : SupportClearance * spacing) &&
        p != sites.back())
      {
        sites.push_back(p);
      }
    }
  }
  const Delaunay delaunay = Triangulate(sites.data(), static_cast<Index>(sites.size()));
  return { std::move(sites), { delaunay.Triangles }, executor };
}

Mesh MeshInsideLines(const Mesh& data, const std::vector<Line>& lines, bool graded,
  const Scaling& axes, Executor& executor)
{
  const std::vector<Line> outline = OutlineOf(lines);
  std::vector<Line> sides(outline.size());
  std::transform(outline.begin(), outline.end(), sides.begin(),
    [&](const Line& line) {
      return Line{ axes.ToSite(line[0]), axes.ToSite(line[1]) };
    });
  sides = graded ? Graded(std::move(sides), data) : std::move(sides);
  std::map<Vector2, Index> numbers;
  for (const Line& side : sides)
  {
    numbers.emplace(side[0], NoIndex);
    numbers.emplace(side[1], NoIndex);
  }
  // A Boundary that is a mesh gives a support site at each of its points.
  for (const Vector2 corner : InnerCornersOf(lines, outline))
  {
    numbers.emplace(axes.ToSite(corner), NoIndex);
  }
  for (Index site = 0; site < data.SiteCount(); ++site)
  {
    if (const auto found = numbers.find(data.Sites[site]); found != numbers.end())
    {
      found->second = site;
    }
  }
  Buffer<Vector2> sites = data.Sites;
  for (auto& [position, number] : numbers)
  {
    if (number == NoIndex)
    {
      number = static_cast<Index>(sites.size());
      sites.push_back(position);
    }
  }

  std::vector<Segment> segments;
  for (const Line& side : sides)
  {
    const auto [from, to] = std::minmax(numbers[side[0]], numbers[side[1]]);
    if (from != to)
    {
      segments.push_back({ from, to });
    }
  }
  // Scaling may round two segments onto each other.
  const Buffer<Triangle> triangles = TriangulateInside(sites, OddOnes(std::move(segments)));
  return { std::move(sites), { triangles }, executor };
}

void ExtendToSupport(HermiteData& field, const Mesh& data, const Mesh& domain, const Limits& limits)
{
  Index nearest = NoIndex;
  for (Index support = data.SiteCount(); support < domain.SiteCount(); ++support)
  {
    const Vector2 p = domain.Sites[support];
    nearest = NearestSite(data, p, nearest == NoIndex ? data.From(0) : nearest);
    const Vector2 gap = p - data.Sites[nearest];
    Sample sum{ 0, { 0, 0 } };
    double total = 0;
    Interval observed;
    const auto add = [&](Index site)
    {
      const Vector2 offset = p - data.Sites[site];
      const double weight = std::pow(Dot(gap, gap) / Dot(offset, offset), 2);
      const double rise = field.Values[site] - field.Values[nearest];
      sum.Value += weight * (rise + Dot(field.Gradients[site], offset));
      sum.Gradient = sum.Gradient + weight * field.Gradients[site];
      total += weight;
      observed.Add(field.Values[site]);
    };
    add(nearest);
    data.ForEachNeighbour(nearest, add);
    const Interval allowed = limits.On({ observed.Low, observed.High, observed.High });
    field.Values.push_back(allowed.Nearest(field.Values[nearest] + sum.Value / total));
    field.Gradients.push_back((1 / total) * sum.Gradient);
  }
}

}
