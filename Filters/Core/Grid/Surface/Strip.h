#ifndef BoundedSurfaces_Core_Grid_Surface_Strip_h
#define BoundedSurfaces_Core_Grid_Surface_Strip_h

#include "Core/Grid/Surface/Patch.h"

namespace bounded::grid
{

/// The patches of consecutive cells of a row, laid out for loops across the cells.
struct Strip
{
  static constexpr int Length = 64;
  using Lanes = std::array<double, Length>;

  Patch operator[](int lane) const
  {
    Patch patch;
    patch.Base = this->Bases[lane];
    for (int place = 0; place < Patch::Size; ++place)
    {
      patch.Ordinates[place] = this->Ordinates[place][lane];
    }
    return patch;
  }

  /// Encloses the differences of diagonal neighbours among a patch's ordinates, along (1, 1) and
  /// (-1, 1). In every piece, a cell's diagonal is twice an edge to the center, so they are a sixth
  /// of the Bernstein coefficients of the slope.
  std::array<Interval, 2> DiagonalSteps(int lane) const
  {
    const auto at = [&](int a, int b) { return this->Ordinates[Patch::Place(a, b)][lane]; };
    Interval rightward;
    Interval leftward;
#pragma GCC unroll 18
    for (int pair = 0; pair < 18; ++pair)
    {
      const int b = pair / 3;
      const int a = 2 * (pair % 3) + b % 2;
      rightward.Add(at(a + 1, b + 1) - at(a, b));
      leftward.Add(at(5 - a, b + 1) - at(6 - a, b));
    }
    return { rightward, leftward };
  }

  double Corner(int lane, int corner) const
  {
    return this->Ordinates[Patch::CornerPlace(corner)][lane];
  }

  /// Whether a corner has the low end of `range`, and the opposite corner the high end.
  bool SpansExtremes(int lane, int corner, Interval range) const
  {
    return (this->Corner(lane, corner) == range.Low) &
      (this->Corner(lane, 3 - corner) == range.High);
  }

  /// NaN for a hole.
  alignas(64) Lanes Bases;
  std::array<Lanes, Patch::Size> Ordinates;
};

/// The least of a patch's DiagonalSteps along a diagonal.
inline double LeastStep(const std::array<Interval, 2>& steps, Diagonal along)
{
  const double low = along.X == along.Y ? steps[0].Low : steps[1].Low;
  const double high = along.X == along.Y ? steps[0].High : steps[1].High;
  return along.Y > 0 ? low : -high;
}

/// An interval for each lane of a strip, empty at first.
class Hulls
{
public:
  Hulls()
  {
    this->Lows.fill(Infinity);
    this->Highs.fill(-Infinity);
  }

  Interval operator[](int lane) const { return { this->Lows[lane], this->Highs[lane] }; }

  void Set(int lane, Interval hull)
  {
    this->Lows[lane] = hull.Low;
    this->Highs[lane] = hull.High;
  }

  /// Passes over NaN.
  void Add(int lane, Interval other) { this->Set(lane, Hull((*this)[lane], other)); }

  Interval Whole() const
  {
    Interval whole;
    for (int lane = 0; lane < Strip::Length; ++lane)
    {
      whole.Add((*this)[lane]);
    }
    return whole;
  }

private:
  alignas(64) Strip::Lanes Lows;
  Strip::Lanes Highs;
};

}

#endif
