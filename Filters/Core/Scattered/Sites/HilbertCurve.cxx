#include "Core/Scattered/Sites/HilbertCurve.h"
#include "Core/Scattered/Sites/MortonCurve.h"

#include <array>
#include <numeric>

namespace bounded
{
namespace
{

constexpr double StepCount = 4294967296.0;

/// Four levels of the curve at once. From (state, 4 bits of x, 4 bits of y) to (next state, 8 bits
/// of the key); a state's bit 0 swaps the axes and its bit 1 mirrors both.
constexpr std::array<std::uint16_t, 1024> MakeCurveTable()
{
  std::array<std::uint16_t, 1024> table{};
  for (unsigned entry = 0; entry < table.size(); ++entry)
  {
    unsigned state = entry >> 8;
    unsigned key = 0;
    for (int bit = 3; bit >= 0; --bit)
    {
      const unsigned rawX = ((entry >> (4 + bit)) ^ (state >> 1)) & 1U;
      const unsigned rawY = ((entry >> bit) ^ (state >> 1)) & 1U;
      const unsigned x = (state & 1U) != 0 ? rawY : rawX;
      const unsigned y = (state & 1U) != 0 ? rawX : rawY;
      key = (key << 2) | ((3 * x) ^ y);
      state ^= y == 0 ? 1 + 2 * x : 0;
    }
    table[entry] = static_cast<std::uint16_t>((state << 8) | key);
  }
  return table;
}
constexpr std::array<std::uint16_t, 1024> CurveTable = MakeCurveTable();

constexpr int DigitBits = 8;
constexpr int DigitCount = 1 << DigitBits;
using Histogram = std::array<Index, DigitCount>;

int Digit(std::uint64_t key, int shift)
{
  return static_cast<int>((key >> shift) & (DigitCount - 1));
}

/// A radix sort from the most significant digit, in place but for `scratch`.
template <typename Less>
void SortFrom(int shift, CurveEntry* entries, Index count, CurveEntry* scratch, const Less& less)
{
  if (count <= 48 || shift < 0)
  {
    std::sort(entries, entries + count, less);
    return;
  }
  Histogram ends{};
  std::for_each(entries, entries + count, [&](const auto& e) { ++ends[Digit(e.Key, shift)]; });
  Index start = 0;
  for (Index& end : ends)
  {
    start += std::exchange(end, start);
  }
  std::for_each(
    entries, entries + count, [&](const auto& e) { scratch[ends[Digit(e.Key, shift)]++] = e; });
  std::copy_n(scratch, count, entries);
  start = 0;
  for (const Index end : ends)
  {
    if (end - start > 1)
    {
      SortFrom(shift - DigitBits, entries + start, end - start, scratch, less);
    }
    start = end;
  }
}

}

HilbertCurve::HilbertCurve(const Box& box)
  : Extent(box)
  , StepsPerUnit(box.Size() > 0 ? StepCount / box.Size() : 1.0)
{
}

std::uint32_t HilbertCurve::Step(double offset) const
{
  return static_cast<std::uint32_t>(std::clamp(offset * this->StepsPerUnit, 0.0, StepCount - 1));
}

std::uint64_t HilbertCurve::Key(Vector2 position) const
{
  const std::uint32_t x = this->Step(position.X - this->Extent.X.Low);
  const std::uint32_t y = this->Step(position.Y - this->Extent.Y.Low);
  std::uint64_t key = 0;
  unsigned state = 0;
  for (int shift = Levels - 4; shift >= 0; shift -= 4)
  {
    const unsigned next = CurveTable[state | ((x >> shift) & 15U) << 4 | ((y >> shift) & 15U)];
    key = (key << 8) | (next & 255U);
    state = next & ~255U;
  }
  return key;
}

Box HilbertCurve::Cell(Vector2 position, int level) const
{
  const double steps = std::ldexp(1.0, Levels - level);
  const double rounding = 8 * Epsilon * this->Extent.Magnitude();
  const auto side = [&](double coordinate, Interval extent)
  {
    const double first = steps * std::floor(this->Step(coordinate - extent.Low) / steps);
    const bool last = first + steps > this->Step(extent.Width());
    return Interval{ first == 0 ? -Infinity : extent.Low + first / this->StepsPerUnit + rounding,
      last ? Infinity : extent.Low + (first + steps) / this->StepsPerUnit - rounding };
  };
  return { side(position.X, this->Extent.X), side(position.Y, this->Extent.Y) };
}

namespace
{

template <typename Curve, typename Point>
Buffer<CurveEntry> SortByKey(const Curve& curve, const Buffer<Point>& positions, Executor& executor)
{
  constexpr int topShift = 64 - DigitBits;
  constexpr std::size_t grain = 16 * Executor::Grain;
  const auto usable = [&](std::size_t i) { return !HasNaN(positions[i]); };

  // The first digit is sorted by all threads together, and the rest bucket by bucket.
  Buffer<std::uint64_t> keys(positions.size());
  std::vector<Histogram> cursors((positions.size() + grain - 1) / grain, Histogram{});
  executor.For(positions.size(), grain,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t i = begin; i < end; ++i)
      {
        if (usable(i))
        {
          keys[i] = curve.Key(positions[i]);
          ++cursors[begin / grain][Digit(keys[i], topShift)];
        }
      }
    });
  std::array<Index, DigitCount + 1> starts{};
  for (int digit = 0; digit < DigitCount; ++digit)
  {
    starts[digit + 1] = starts[digit];
    for (Histogram& cursor : cursors)
    {
      starts[digit + 1] += std::exchange(cursor[digit], starts[digit + 1]);
    }
  }
  Buffer<CurveEntry> entries(starts.back());
  executor.For(positions.size(), grain,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t i = begin; i < end; ++i)
      {
        if (usable(i))
        {
          const Index place = cursors[begin / grain][Digit(keys[i], topShift)]++;
          entries[place] = { keys[i], static_cast<Index>(i) };
        }
      }
    });

  const auto less = [&](const CurveEntry& a, const CurveEntry& b)
  {
    if (a.Key != b.Key)
    {
      return a.Key < b.Key;
    }
    const Point p = positions[a.Item];
    const Point q = positions[b.Item];
    return p == q ? a.Item < b.Item : p < q;
  };
  executor.For(DigitCount, entries.size() > Executor::Grain ? 1 : DigitCount,
    [&](std::size_t begin, std::size_t end)
    {
      Buffer<CurveEntry> scratch(starts[end] - starts[begin]);
      for (std::size_t digit = begin; digit < end; ++digit)
      {
        SortFrom(topShift - DigitBits, entries.data() + starts[digit],
          starts[digit + 1] - starts[digit], scratch.data(), less);
      }
    });
  return entries;
}

}

Buffer<CurveEntry> SortAlong(
  const HilbertCurve& curve, const Buffer<Vector2>& positions, Executor& executor)
{
  return SortByKey(curve, positions, executor);
}

Buffer<CurveEntry> SortAlong(
  const MortonCurve& curve, const Buffer<Vector3>& positions, Executor& executor)
{
  return SortByKey(curve, positions, executor);
}

}
