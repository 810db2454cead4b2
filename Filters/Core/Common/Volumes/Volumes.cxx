#include "Core/Common/Volumes/Volumes.h"

#include <numeric>

namespace bounded
{
namespace
{

/// A run of cells. A zone is clipped to ever shorter runs, so a cell meets few of its points.
struct CellRun
{
  Volumes Over(std::size_t begin, std::size_t end, const ZoneShape* zone) const
  {
    ZoneShape part;
    if (zone)
    {
      const Box box =
        std::accumulate(this->Boxes.begin() + begin, this->Boxes.begin() + end, Box{}, Union);
      part = box.Empty() ? ZoneShape{} : Clipped(*zone, box);
      if (part.empty())
      {
        return {};
      }
      const double covered = AreaOf(part) / (box.X.Width() * box.Y.Width());
      zone = std::abs(covered - 1) <= 8 * Epsilon ? nullptr : &part;
    }
    if (end - begin > 1)
    {
      const std::size_t middle = (begin + end) / 2;
      return this->Over(begin, middle, zone) + this->Over(middle, end, zone);
    }
    Volumes sum;
    if (!this->Boxes[begin].Empty())
    {
      this->Subject.ForEachPiece(this->First + begin,
        [&](const SmoothPiece& piece)
        { sum = sum + VolumesOf(piece, zone, this->Level, this->Subject.Range); });
    }
    return sum;
  }

  const Integrand& Subject;
  double Level;
  std::size_t First;
  std::vector<Box> Boxes;
};

Box BoxAround(const ZoneShape& shape)
{
  Box box;
  for (const Ring& ring : shape)
  {
    box = Union(box, ExtentOfRing(ring));
  }
  return box;
}

}

std::vector<Volumes> VolumesOf(const Integrand& surface,
  const std::vector<std::optional<ZoneShape>>& zones, double level, Executor& executor, Team& team)
{
  std::vector<Box> reaches;
  reaches.reserve(zones.size());
  for (const std::optional<ZoneShape>& zone : zones)
  {
    reaches.push_back(
      zone ? BoxAround(*zone) : Box{ Interval::Everything(), Interval::Everything() });
  }
  using Shares = std::vector<std::pair<std::size_t, Volumes>>;
  constexpr std::size_t cellsPerRun = 1024;
  std::vector<Shares> runs((surface.CellCount + cellsPerRun - 1) / cellsPerRun);
  executor.For(surface.CellCount, cellsPerRun,
    [&](std::size_t begin, std::size_t end)
    {
      CellRun run{ surface, level, begin, {} };
      Box box;
      for (std::size_t cell = begin; cell < end; ++cell)
      {
        box = Union(box, run.Boxes.emplace_back(surface.BoxOf(cell)));
      }
      for (std::size_t k = 0; k < zones.size(); ++k)
      {
        const std::optional<ZoneShape>& zone = zones[k];
        if (!Box{ Intersection(box.X, reaches[k].X), Intersection(box.Y, reaches[k].Y) }.Empty())
        {
          runs[begin / cellsPerRun].emplace_back(
            k, run.Over(0, end - begin, zone ? &*zone : nullptr));
        }
      }
    });

  Buffer<Volumes> own(zones.size(), Volumes{});
  for (const Shares& shares : runs)
  {
    for (const auto& [zone, volumes] : shares)
    {
      own[zone] = own[zone] + volumes;
    }
  }
  std::vector<Volumes> total(zones.size());
  for (const Buffer<Volumes>& part : team.GatherLists(own))
  {
    std::transform(part.begin(), part.end(), total.begin(), total.begin(), std::plus<>());
  }
  return total;
}

}
