#include "Core/Curvature/Lines/Contours.h"

#include <map>
#include <set>

namespace bounded::curvature
{
namespace
{

/// Two levels may be the top and the toe of a wall.
constexpr std::size_t FewestContourLevels = 3;

}

void AddLinesToTooFewRows(Rows& rows, const std::vector<BreakSegment>& lines)
{
  std::set<Vector2> sites;
  for (const Vector2 row : rows.Layout.Rows)
  {
    if (sites.size() < 3 && !std::isnan(row.X))
    {
      sites.insert(row);
    }
  }
  if (sites.size() == 3 || !rows.Lower.empty() || !rows.Upper.empty())
  {
    return;
  }
  // Where lines meet with two values, they are held all the same, and the point is no site.
  std::map<Vector2, Interval> points;
  for (const auto& [ends, values] : lines)
  {
    points[ends[0]].Add(values[0]);
    points[ends[1]].Add(values[1]);
  }
  for (const auto& [position, values] : points)
  {
    if (values.Width() == 0 && std::isfinite(values.Low))
    {
      rows.Layout.Rows.push_back(position);
      rows.Values.push_back(values.Low);
      if (rows.Noise)
      {
        rows.Noise->push_back(0);
      }
    }
  }
}

Advice AdviseOnContours(const std::vector<BreakSegment>& lines, std::int64_t siteCount)
{
  std::set<double> levels;
  std::int64_t level = 0;
  for (const BreakSegment& segment : lines)
  {
    if (segment.Values[0] == segment.Values[1])
    {
      levels.insert(segment.Values[0]);
      ++level;
    }
  }
  if (levels.size() < FewestContourLevels || level <= siteCount ||
    2 * level <= static_cast<std::int64_t>(lines.size()))
  {
    return {};
  }
  return { Message("The ", Property("BreakLines"),
    " look like contours. The surface creases along each, and may be flat within the highest and "
    "the lowest.")
             .Remedy("for a smooth surface, give their points as the input instead") };
}

}
