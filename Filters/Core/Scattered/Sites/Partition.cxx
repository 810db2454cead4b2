#include "Core/Scattered/Sites/Partition.h"

#include <random>

namespace bounded
{
namespace
{

constexpr std::int64_t SamplesPerRank = 4096;

/// The higher ranks get the positions at or above `At`.
struct Cut
{
  bool Vertical;
  double At;

  double Coordinate(Vector2 p) const { return this->Vertical ? p.X : p.Y; }
};

/// Halves the ranks [first, last) recursively, across the longer side of their samples. The cut
/// below rank r is stored at r.
void PlaceCuts(Vector2* begin, Vector2* end, int first, int last, std::vector<Cut>& cuts)
{
  if (last - first < 2)
  {
    return;
  }
  const int middle = (first + last) / 2;
  Box box;
  std::for_each(begin, end, [&](Vector2 p) { box.Add(p); });
  Cut& cut = cuts[middle] = { box.X.Width() >= box.Y.Width(), Infinity };
  Vector2* split = begin + (end - begin) * (middle - first) / (last - first);
  if (split != end)
  {
    std::nth_element(begin, split, end,
      [&](Vector2 a, Vector2 b) { return cut.Coordinate(a) < cut.Coordinate(b); });
    cut.At = cut.Coordinate(*split);
  }
  PlaceCuts(begin, split, first, middle, cuts);
  PlaceCuts(split, end, middle, last, cuts);
}

/// Descends the cuts; `above(middle)` says which way.
template <typename Above>
int Descend(int ranks, const Above& above)
{
  int first = 0;
  for (int last = ranks; last - first > 1;)
  {
    const int middle = (first + last) / 2;
    (above(middle) ? first : last) = middle;
  }
  return first;
}

}

Partition::Partition(const Buffer<Vector2>& rows, Team& team)
{
  if (!team.Distributed())
  {
    return;
  }
  const auto usable = [](Vector2 p) { return !std::isnan(p.X); };
  const std::int64_t total =
    team.Sum<std::int64_t>(std::count_if(rows.begin(), rows.end(), usable));
  const std::int64_t oneIn = std::max<std::int64_t>(8, total / (SamplesPerRank * team.Size()));
  std::mt19937_64 random(team.Rank());
  Buffer<Vector2> samples;
  std::copy_if(rows.begin(), rows.end(), std::back_inserter(samples),
    [&](Vector2 p) { return usable(p) && random() % oneIn == 0; });
  Buffer<Vector2> all;
  for (const Buffer<Vector2>& list : team.GatherLists(samples))
  {
    all.insert(all.end(), list.begin(), list.end());
  }

  std::vector<Cut> cuts(team.Size());
  PlaceCuts(all.data(), all.data() + all.size(), 0, team.Size(), cuts);
  Descend(team.Size(),
    [&](int middle)
    {
      const bool above = team.Rank() >= middle;
      Interval& side = cuts[middle].Vertical ? this->Own.X : this->Own.Y;
      side = Intersection(side,
        above ? Interval{ cuts[middle].At, Infinity } : Interval{ -Infinity, cuts[middle].At });
      return above;
    });

  this->Sent.resize(team.Size());
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    if (usable(rows[row]))
    {
      const int rank = Descend(team.Size(),
        [&](int middle) { return cuts[middle].Coordinate(rows[row]) >= cuts[middle].At; });
      this->Sent[rank].push_back(static_cast<Index>(row));
    }
  }
}

}
