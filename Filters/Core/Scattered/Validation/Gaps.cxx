#include "Core/Scattered/Validation/Gaps.h"

#include "Core/Common/Median.h"
#include "Core/Scattered/Sites/HilbertCurve.h"

namespace bounded
{
namespace
{

/// So many trials tell a root mean square to about a tenth.
constexpr std::size_t GapTrialCount = 150;
/// A hull may fill as little as a hundredth of its box.
constexpr int MostGapPoints = 100 * GapTrialCount;
/// So few sites are quicker to scan than to search.
constexpr Index SitesPerGapLeaf = 32;

/// The sequence of Roberts (2018), of which any first part covers the box evenly.
Vector2 EvenPoint(const Box& box, int number)
{
  constexpr double plastic = 1.324717957244746;
  return { box.X.Low + box.X.Width() * std::fmod(0.5 + number / plastic, 1),
    box.Y.Low + box.Y.Width() * std::fmod(0.5 + number / (plastic * plastic), 1) };
}

/// The factor keeps the rows of a lattice off the cells' borders, where rounding would decide.
double CellSide(const GapTrial& trial)
{
  return 1.00314159 * trial.Width / GapTrial::CellsPerWidth;
}

/// Without its upper borders, which belong to the next cells.
Box CellOf(const GapTrial& trial, int column, int row)
{
  const auto along = [side = CellSide(trial)](double centre, int k) -> Interval
  {
    const auto border = [&](int j) { return centre + (j - GapTrial::Reach - 0.5) * side; };
    return { border(k), std::nextafter(border(k + 1), -Infinity) };
  };
  return { along(trial.Position.X, column), along(trial.Position.Y, row) };
}

}

bool GapTrial::LeavesOut(Vector2 position) const
{
  const Vector2 offset = position - this->Position;
  const double column = std::floor(offset.X / CellSide(*this) + Reach + 0.5);
  const double row = std::floor(offset.Y / CellSide(*this) + Reach + 0.5);
  const Interval cells{ 0, Side - 1 };
  return cells.Contains(column) && cells.Contains(row) &&
    this->Cells[static_cast<std::size_t>(row * Side + column)];
}

bool Gaps::Run::IsLeaf() const
{
  return this->End - this->Begin <= SitesPerGapLeaf;
}

std::array<Gaps::Run, 2> Gaps::Run::Halves() const
{
  const Index middle = this->Begin + (this->End - this->Begin) / 2;
  return { Run{ 2 * this->Number, this->Begin, middle },
    Run{ 2 * this->Number + 1, middle, this->End } };
}

Gaps::Gaps(const Buffer<Vector2>& sites, Executor& executor)
  : Boxes(2 + 4 * sites.size() / SitesPerGapLeaf)
{
  if (sites.empty())
  {
    return;
  }
  Box box;
  for (const Vector2 site : sites)
  {
    box.Add(site);
  }
  this->Sorted.reserve(sites.size());
  this->Origins.reserve(sites.size());
  for (const CurveEntry& entry : SortAlong(HilbertCurve(box), sites, executor))
  {
    this->Sorted.push_back(sites[entry.Item]);
    this->Origins.push_back(entry.Item);
  }
  this->Enclose(this->Whole());
}

Box Gaps::Enclose(const Run& run)
{
  Box box;
  if (run.IsLeaf())
  {
    for (Index site = run.Begin; site < run.End; ++site)
    {
      box.Add(this->Sorted[site]);
    }
  }
  else
  {
    const auto [first, second] = run.Halves();
    box = Union(this->Enclose(first), this->Enclose(second));
  }
  return this->Boxes[run.Number] = box;
}

/// The nearest site whose offset from the point has no negative product with either direction, or
/// NoIndex. Those that a trial leaves out do not count.
Index Gaps::NearestBeyond(
  Vector2 point, const std::array<Vector2, 2>& directions, const GapTrial* without) const
{
  const auto distanceTo = [&](const Box& box)
  {
    for (const Vector2 d : directions)
    {
      const Vector2 corner{ d.X > 0 ? box.X.High : box.X.Low, d.Y > 0 ? box.Y.High : box.Y.Low };
      if (Dot(corner - point, d) < 0)
      {
        return Infinity;
      }
    }
    return Length(Vector2{ box.X.Nearest(point.X), box.Y.Nearest(point.Y) } - point);
  };
  Index nearest = NoIndex;
  double least = Infinity;
  const auto visit = [&](const auto& self, const Run& run) -> void
  {
    if (run.IsLeaf())
    {
      for (Index site = run.Begin; site < run.End; ++site)
      {
        const Vector2 p = this->Sorted[site];
        if (const double distance = distanceTo({ { p.X, p.X }, { p.Y, p.Y } });
            distance < least && !(without && without->LeavesOut(p)))
        {
          least = distance;
          nearest = site;
        }
      }
      return;
    }
    const std::array<Run, 2> halves = run.Halves();
    const std::array<double, 2> distances{ distanceTo(this->Boxes[halves[0].Number]),
      distanceTo(this->Boxes[halves[1].Number]) };
    const int nearer = distances[1] < distances[0] ? 1 : 0;
    for (const int k : { nearer, 1 - nearer })
    {
      if (distances[k] < least)
      {
        self(self, halves[k]);
      }
    }
  };
  visit(visit, this->Whole());
  return nearest;
}

/// Calls `visit(begin, end)` on runs that together hold the sites in the box, in order.
template <typename Visit>
void Gaps::ForEachRunIn(const Box& box, const Run& run, const Visit& visit) const
{
  const Box& own = this->Boxes[run.Number];
  if (Intersection(own.X, box.X).Empty() || Intersection(own.Y, box.Y).Empty())
  {
    return;
  }
  if (box.Contains({ own.X.Low, own.Y.Low }) && box.Contains({ own.X.High, own.Y.High }))
  {
    visit(run.Begin, run.End);
  }
  else if (run.IsLeaf())
  {
    for (Index site = run.Begin; site < run.End; ++site)
    {
      if (box.Contains(this->Sorted[site]))
      {
        visit(site, site + 1);
      }
    }
  }
  else
  {
    for (const Run& half : run.Halves())
    {
      this->ForEachRunIn(box, half, visit);
    }
  }
}

GapTrial Gaps::TrialAt(Index site, double width) const
{
  GapTrial trial{ this->Origins[site], this->Sorted[site], width, 0, {} };
  auto seen = trial.Cells;
  std::vector<std::pair<int, int>> open{ { GapTrial::Reach, GapTrial::Reach } };
  while (!open.empty())
  {
    const auto [column, row] = open.back();
    open.pop_back();
    const int cell = row * GapTrial::Side + column;
    if (std::hypot(column - GapTrial::Reach, row - GapTrial::Reach) > GapTrial::Reach || seen[cell])
    {
      continue;
    }
    seen[cell] = true;
    this->ForEachRunIn(CellOf(trial, column, row), this->Whole(),
      [&](Index begin, Index end)
      {
        trial.Count += end - begin;
        trial.Cells[cell] = true;
      });
    for (int k = 0; k < 9 && trial.Cells[cell]; ++k)
    {
      open.emplace_back(column + k % 3 - 1, row + k / 3 - 1);
    }
  }
  return trial;
}

/// A small triangle: the point's nearest site, the nearest on its other side, and the nearest that
/// then encloses it. A corner that does not exist is NoIndex, as beyond the hull, or if the point
/// is between the first two.
std::array<Index, 3> Gaps::TriangleAround(Vector2 point, const GapTrial* without) const
{
  const Index first = this->NearestBeyond(point, {}, without);
  const Vector2 a = point - this->Sorted[first];
  const Index second = this->NearestBeyond(point, { a, a }, without);
  const Vector2 b = second == NoIndex ? a : point - this->Sorted[second];
  if (Cross(a, b) == 0)
  {
    return { first, second, NoIndex };
  }
  const double turn = std::copysign(1.0, Cross(a, b));
  return { first, second,
    this->NearestBeyond(point, { turn * Perpendicular(a), -turn * Perpendicular(b) }, without) };
}

double Gaps::PredictLinearly(const GapTrial& trial, const Buffer<double>& values) const
{
  const auto [a, b, c] = this->TriangleAround(trial.Position, &trial);
  const auto to = [&](Index site) { return this->Sorted[site] - trial.Position; };
  const auto valueAt = [&](Index site) { return values[this->Origins[site]]; };
  if (b == NoIndex)
  {
    return valueAt(a);
  }
  if (c == NoIndex)
  {
    // The point is beside the segment, or on it.
    const Vector2 along = to(b) - to(a);
    return valueAt(a) - Dot(to(a), along) / Dot(along, along) * (valueAt(b) - valueAt(a));
  }
  const std::array<double, 3> areas{ Cross(to(b), to(c)), Cross(to(c), to(a)),
    Cross(to(a), to(b)) };
  return (areas[0] * valueAt(a) + areas[1] * valueAt(b) + areas[2] * valueAt(c)) /
    (areas[0] + areas[1] + areas[2]);
}

/// A gap's width is the median edge of the triangle around the point.
std::vector<GapTrial> Gaps::Trials() const
{
  std::vector<GapTrial> trials;
  std::size_t inside = 0;
  for (int k = 0; k < MostGapPoints && inside < GapTrialCount && !this->Sorted.empty(); ++k)
  {
    const Vector2 point = EvenPoint(this->Boxes[this->Whole().Number], k);
    const auto [site, second, third] = this->TriangleAround(point, nullptr);
    if (third == NoIndex)
    {
      continue;
    }
    ++inside;
    const Vector2 a = point - this->Sorted[site];
    const Vector2 b = point - this->Sorted[second];
    const Vector2 c = point - this->Sorted[third];
    const GapTrial trial =
      this->TrialAt(site, Median({ Length(a - b), Length(b - c), Length(c - a) }));
    if (trial.Count > 0 && trial.Count < this->Whole().End - trial.Count)
    {
      trials.push_back(trial);
    }
  }
  return trials;
}

std::vector<Index> Gaps::LeftOutBy(const GapTrial& trial) const
{
  Box reach;
  reach.Add(trial.Position);
  std::vector<Index> sites;
  this->ForEachRunIn(reach.Widened((GapTrial::Reach + 1) * CellSide(trial)), this->Whole(),
    [&](Index begin, Index end)
    {
      for (Index site = begin; site < end; ++site)
      {
        if (trial.LeavesOut(this->Sorted[site]))
        {
          sites.push_back(this->Origins[site]);
        }
      }
    });
  return sites;
}

}
