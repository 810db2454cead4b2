#include "Core/Scattered/Validation/SitesAlongCurve.h"

#include "Core/Scattered/Sites/HilbertCurve.h"

namespace bounded
{
namespace
{

/// These balance the groups, the runs and the sites that a search scans, at a million sites.
constexpr std::size_t SitesPerRun = 64;
constexpr std::size_t RunsPerGroup = 64;

/// Calls `visit(k)` for the boxes from `begin` to `end` whose squared distance from the point is at
/// most `limit`, which the visits may lower. The nearest comes first, and rules out most others.
template <typename Visit>
void ForBoxesNear(Vector2 point, const std::vector<Box>& boxes, std::size_t begin, std::size_t end,
  const double& limit, const Visit& visit)
{
  const auto squareTo = [&](std::size_t k)
  {
    const Vector2 offset =
      Vector2{ boxes[k].X.Nearest(point.X), boxes[k].Y.Nearest(point.Y) } - point;
    return Dot(offset, offset);
  };
  std::pair nearest(Infinity, begin);
  for (std::size_t k = begin; k < end; ++k)
  {
    nearest = std::min(nearest, { squareTo(k), k });
  }
  const std::size_t first = nearest.second;
  for (std::size_t step = 0; step < end - begin; ++step)
  {
    if (const std::size_t k = step < end - first ? first + step : end - 1 - step;
        squareTo(k) <= limit)
    {
      visit(k);
    }
  }
}

}

SitesAlongCurve::SitesAlongCurve(
  const Buffer<Vector2>& positions, const Scaling& axes, Executor& executor)
  : Positions(positions)
  , Axes(axes)
  , Sites(positions.size())
  , Runs((positions.size() + SitesPerRun - 1) / SitesPerRun)
  , Groups((this->Runs.size() + RunsPerGroup - 1) / RunsPerGroup)
{
  Box extent;
  std::for_each(positions.begin(), positions.end(), [&](Vector2 p) { extent.Add(p); });
  const Buffer<CurveEntry> entries = SortAlong(HilbertCurve(extent), positions, executor);
  for (std::size_t place = 0; place < entries.size(); ++place)
  {
    this->Sites[place] = entries[place].Item;
    this->Runs[place / SitesPerRun].Add(positions[entries[place].Item]);
  }
  for (std::size_t run = 0; run < this->Runs.size(); ++run)
  {
    Box& group = this->Groups[run / RunsPerGroup];
    group = Union(group, this->Runs[run]);
  }
}

std::vector<Neighbourhoods::Neighbour> SitesAlongCurve::NearestTo(
  Index site, std::size_t count) const
{
  return this->Nearest(this->Positions[site], count);
}

std::string SitesAlongCurve::Describe(Index site) const
{
  return this->Axes.Describe(this->Positions[site]);
}

std::vector<Neighbourhoods::Neighbour> SitesAlongCurve::Nearest(
  Vector2 point, std::size_t count) const
{
  // Squared distances and places. Ties go by the curve.
  std::vector<std::pair<double, std::size_t>> found(
    std::min(count, this->Sites.size()), { Infinity, 0 });
  double limit = Infinity;
  const auto scanRun = [&](std::size_t run)
  {
    const std::size_t end = std::min((run + 1) * SitesPerRun, this->Sites.size());
    for (std::size_t place = run * SitesPerRun; place < end; ++place)
    {
      const Vector2 offset = this->Positions[this->Sites[place]] - point;
      if (const std::pair site(Dot(offset, offset), place); site < found.back())
      {
        found.pop_back();
        found.insert(std::upper_bound(found.begin(), found.end(), site), site);
      }
    }
    limit = found.back().first;
  };
  ForBoxesNear(point, this->Groups, 0, this->Groups.size(), limit,
    [&](std::size_t group)
    {
      ForBoxesNear(point, this->Runs, group * RunsPerGroup,
        std::min((group + 1) * RunsPerGroup, this->Runs.size()), limit, scanRun);
    });
  std::vector<Neighbour> nearest;
  nearest.reserve(found.size());
  for (const auto& [square, place] : found)
  {
    nearest.push_back({ std::sqrt(square), this->Sites[place] });
  }
  return nearest;
}

}
