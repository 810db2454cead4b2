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

  /// NaN for a hole.
  alignas(64) Lanes Bases;
  std::array<Lanes, Patch::Size> Ordinates;
};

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
