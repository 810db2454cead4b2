#include "Core/Scattered/Triangulation/Extension.h"

#include "Core/Common/Errors.h"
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

Mesh MeshInsideLines(const Mesh& data, const std::vector<Line>& lines, Executor& executor)
{
  std::map<Vector2, Index> numbers;
  for (const Line& line : lines)
  {
    numbers.emplace(line[0], NoIndex);
    numbers.emplace(line[1], NoIndex);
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

  // A segment that two loops share has the inside on both sides, or on neither.
  const auto toggle = [](auto& set, const auto& item)
  {
    if (set.erase(item) == 0)
    {
      set.insert(item);
    }
  };
  std::set<Segment> segments;
  std::set<Index> looseEnds;
  for (const Line& line : lines)
  {
    const auto [from, to] = std::minmax(numbers[line[0]], numbers[line[1]]);
    if (from != to)
    {
      toggle(segments, Segment{ from, to });
      toggle(looseEnds, from);
      toggle(looseEnds, to);
    }
  }
  if (!looseEnds.empty())
  {
    throw InputError(Text("The Boundary's lines are not closed: they have ", looseEnds.size(),
      " loose ends. Close each line, or give polygons."));
  }
  const Buffer<Triangle> triangles = TriangulateInside(sites, { segments.begin(), segments.end() });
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
