#include "Core/Grid/Bounds/ValueStatistics.h"

#include "Core/Common/Simd.h"

namespace bounded::grid
{
namespace
{

ValueStatistics StatisticsOfRow(const Surface& surface, std::size_t first, int columns)
{
  ValueStatistics row;
  Hulls range;
  std::array<Hulls, 2> rises;
  for (int i = 0; i < columns; i += Strip::Length)
  {
    const int count = std::min(Strip::Length, columns - i);
    const double* below = &surface.Values[first + i];
    const double* above = below + surface.Window.Columns();
    Strip::Lanes gaps;
    surface.FillGaps(gaps.data(), first + i, count);
    std::int64_t sites = 0;
    std::int64_t cells = 0;
#pragma GCC ivdep
    for (int k = 0; k < count; ++k)
    {
      const double a = below[k] + gaps[k];
      const double b = below[k + 1] + gaps[k];
      const double c = above[k] + gaps[k];
      const double d = above[k + 1] + gaps[k];
      sites += 0 * below[k] == 0 ? 1 : 0;
      cells += gaps[k] == 0 ? 1 : 0;
      range.Add(
        k, { std::min(std::min(a, b), std::min(c, d)), std::max(std::max(a, b), std::max(c, d)) });
      rises[0].Add(k, { d - a, d - a });
      rises[1].Add(k, { c - b, c - b });
    }
    row.Sites += sites;
    row.Cells += cells;
  }
  row.Range = range.Whole();
  row.Rises = { rises[0].Whole(), rises[1].Whole() };
  return row;
}

}

void ValueStatistics::Add(const ValueStatistics& other)
{
  this->Sites += other.Sites;
  this->Cells += other.Cells;
  this->Range.Add(other.Range);
  this->Rises[0].Add(other.Rises[0]);
  this->Rises[1].Add(other.Rises[1]);
}

Interval ValueStatistics::Rise(Diagonal along) const
{
  const Interval upward = this->Rises[along.X == along.Y ? 0 : 1];
  return along.Y > 0 ? upward : Interval{ -upward.High, -upward.Low };
}

ValueStatistics FindCells(
  Surface& surface, const Buffer<std::uint8_t>& hidden, const Division& division)
{
  const Extent window = surface.Window;
  surface.Marks.assign(window.Size(), 0);
  ForRows(division.Threads, { window.I0, window.I1, window.J0, window.J1 - 1 },
    [&](int j)
    {
      const std::size_t first = window.Place(window.I0, j);
      const std::size_t columns = window.Columns();
      std::uint8_t* marks = surface.Marks.data() + first;
      Vectorized(
        [below = &surface.Values[first], columns, marks]
        {
          const double* above = below + columns;
#pragma GCC ivdep
          for (std::size_t i = 0; i < columns - 1; ++i)
          {
            // Zero times anything that is not finite is NaN.
            marks[i] = 0 * below[i] + 0 * below[i + 1] + 0 * above[i] + 0 * above[i + 1] == 0;
          }
        });
      for (std::size_t i = 0; !hidden.empty() && i < columns; ++i)
      {
        marks[i] = hidden[first + i] ? 0 : marks[i];
      }
    });

  const Extent& own = division.Own();
  return TallyRows<ValueStatistics>(division,
    [&](int j, ValueStatistics& statistics)
    {
      Vectorized([&]
        { statistics.Add(StatisticsOfRow(surface, window.Place(own.I0, j), own.I1 - own.I0)); });
    });
}

}
