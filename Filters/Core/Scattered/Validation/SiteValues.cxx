#include "Core/Scattered/Validation/SiteValues.h"

#include "Core/Common/Median.h"
#include "Core/Scattered/Sites/HilbertCurve.h"

namespace bounded
{
namespace
{

/// Balances the boxes against the sites within them, at a million sites.
constexpr std::size_t SitesPerRun = 512;

}

SitesAlongCurve::SitesAlongCurve(const Buffer<Vector2>& positions, Executor& executor)
  : Positions(positions)
  , Runs((positions.size() + SitesPerRun - 1) / SitesPerRun)
{
  Box extent;
  std::for_each(positions.begin(), positions.end(), [&](Vector2 p) { extent.Add(p); });
  this->Sites.reserve(positions.size());
  for (const CurveEntry& entry : SortAlong(HilbertCurve(extent), positions, executor))
  {
    this->Runs[this->Sites.size() / SitesPerRun].Add(positions[entry.Item]);
    this->Sites.push_back(entry.Item);
  }
}

std::vector<SitesAlongCurve::Neighbour> SitesAlongCurve::Nearest(
  Vector2 point, std::size_t count) const
{
  const auto squareTo = [point](Vector2 p) { return Dot(p - point, p - point); };
  std::vector<double> toRuns(this->Runs.size());
  std::transform(this->Runs.begin(), this->Runs.end(), toRuns.begin(),
    [&](const Box& box) {
      return squareTo({ box.X.Nearest(point.X), box.Y.Nearest(point.Y) });
    });
  // The nearest run comes first, and rules out most of the others. Ties go by the curve.
  const std::size_t first = std::min_element(toRuns.begin(), toRuns.end()) - toRuns.begin();
  std::vector<std::pair<double, std::size_t>> found(
    std::min(count, this->Sites.size()), { Infinity, 0 });
  for (std::size_t step = 0; step < toRuns.size(); ++step)
  {
    const std::size_t run = step < toRuns.size() - first ? first + step : toRuns.size() - 1 - step;
    if (toRuns[run] > found.back().first)
    {
      continue;
    }
    const std::size_t end = std::min((run + 1) * SitesPerRun, this->Sites.size());
    for (std::size_t place = run * SitesPerRun; place < end; ++place)
    {
      if (const std::pair site(squareTo(this->Positions[this->Sites[place]]), place);
          site < found.back())
      {
        found.pop_back();
        found.insert(std::upper_bound(found.begin(), found.end(), site), site);
      }
    }
  }
  std::vector<Neighbour> nearest;
  nearest.reserve(found.size());
  for (const auto& [square, place] : found)
  {
    nearest.push_back({ std::sqrt(square), this->Sites[place] });
  }
  return nearest;
}

double SitesAlongCurve::Spacing() const
{
  // So many sites tell a median to a few per cent.
  constexpr std::size_t samples = 250;
  std::vector<double> distances;
  const std::size_t count = this->Sites.size();
  for (std::size_t place = 0; place < count; place += 1 + count / samples)
  {
    distances.push_back(this->Nearest(this->Positions[this->Sites[place]], 5).back().Distance);
  }
  return Median(std::move(distances));
}

}
