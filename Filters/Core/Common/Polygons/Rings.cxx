#include "Core/Common/Polygons/Rings.h"

#include "Core/Common/Errors.h"

#include <map>

namespace bounded
{
namespace
{

std::vector<Vector2> LooseEndsOf(const std::vector<Polyline>& lines)
{
  std::vector<Vector2> ends;
  for (const Polyline& line : lines)
  {
    ends.insert(ends.end(), { line.front(), line.back() });
  }
  return OddOnes(std::move(ends));
}

/// Moves a loose end onto another that differs from it only by rounding.
void JoinLooseEnds(std::vector<Polyline>& lines)
{
  Box extent;
  for (Polyline& line : lines)
  {
    extent = Union(extent, ExtentOfRing(line));
    if (IsClosed(line))
    {
      line.front() = line.back() = std::min(line.front(), line.back());
    }
  }
  const double reach = SnapDistance(extent);
  const std::vector<Vector2> loose = LooseEndsOf(lines);
  std::map<Vector2, Vector2> moves;
  for (auto end = loose.begin(); end != loose.end(); ++end)
  {
    if (moves.count(*end) > 0)
    {
      continue;
    }
    auto other = end + 1;
    while (other != loose.end() && other->X - end->X <= reach &&
      !(Length(*other - *end) <= reach && moves.emplace(*other, *end).second))
    {
      ++other;
    }
  }
  for (Polyline& line : lines)
  {
    for (Vector2* end : { &line.front(), &line.back() })
    {
      const auto move = moves.find(*end);
      *end = move == moves.end() ? *end : move->second;
    }
  }
}

}

double SignedAreaOf(const Ring& ring)
{
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
  {
    twice += Cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  }
  return twice / 2;
}

Box ExtentOfRing(const Ring& ring)
{
  Box box;
  std::for_each(ring.begin(), ring.end(), [&box](Vector2 p) { box.Add(p); });
  return box;
}

std::vector<Line> SidesOf(const Ring& ring)
{
  std::vector<Line> sides(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i)
  {
    sides[i] = { ring[i], ring[(i + 1) % ring.size()] };
  }
  return sides;
}

double SnapDistance(const Box& extent)
{
  // A few roundings in single precision, which is VTK's default, and below any gap that is drawn.
  constexpr double shareOfSize = 1e-6;
  return shareOfSize * extent.Size() + 4 * Epsilon * extent.Magnitude();
}

bool IsClosed(const Polyline& line)
{
  return Length(line.back() - line.front()) <= SnapDistance(ExtentOfRing(line));
}

std::vector<Ring> CloseRings(std::vector<Polyline> lines, const Message& subject)
{
  JoinLooseEnds(lines);
  if (const std::vector<Vector2> loose = LooseEndsOf(lines); !loose.empty())
  {
    throw InputError(Message(subject, " is not closed: it has ", loose.size(),
      " loose ends, such as (", loose.front().X, ", ", loose.front().Y, ").")
                       .Remedy("close each line")
                       .Or("give polygons"));
  }
  std::multimap<Vector2, std::size_t> ends;
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    if (lines[k].front() != lines[k].back())
    {
      ends.emplace(lines[k].front(), k);
      ends.emplace(lines[k].back(), k);
    }
  }
  std::vector<Ring> rings;
  std::vector<bool> used(lines.size(), false);
  for (std::size_t k = 0; k < lines.size(); ++k)
  {
    if (used[k])
    {
      continue;
    }
    used[k] = true;
    Ring ring = std::move(lines[k]);
    while (ring.front() != ring.back())
    {
      // An even number of lines end at each point, so one of them is still unused.
      const auto [first, last] = ends.equal_range(ring.back());
      const std::size_t next =
        std::find_if(first, last, [&used](const auto& end) { return !used[end.second]; })->second;
      used[next] = true;
      const Polyline& line = lines[next];
      line.front() == ring.back() ? ring.insert(ring.end(), line.begin() + 1, line.end())
                                  : ring.insert(ring.end(), line.rbegin() + 1, line.rend());
    }
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    ring.pop_back();
    if (ring.size() >= 3)
    {
      rings.push_back(std::move(ring));
    }
  }
  return rings;
}

}
