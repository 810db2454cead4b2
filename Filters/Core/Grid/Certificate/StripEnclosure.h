#ifndef BoundedSurfaces_Core_Grid_Certificate_StripEnclosure_h
#define BoundedSurfaces_Core_Grid_Certificate_StripEnclosure_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// The rounding in a difference of two ordinates, relative to the largest of their cell.
constexpr double StepRounding = 8 * Epsilon;

/// What the Bernstein coefficients say of each patch of a strip. A *step* is a sixth of a slope by
/// node numbers.
class StripEnclosure
{
public:
  /// To be run Vectorized, once Patches are filled.
  void Enclose(int count, const Promise& promise)
  {
    for (int lane = 0; lane < count; ++lane)
    {
      Interval range;
      double sum = 0;
#pragma GCC unroll 25
      for (int place = 0; place < Patch::Size; ++place)
      {
        range.Add(this->Patches.Ordinates[place][lane]);
        sum += this->Patches.Ordinates[place][lane];
      }
      this->Values.Set(lane, range);
      this->Sums[lane] = sum;
    }
    for (int lane = 0; lane < count; ++lane)
    {
      const std::array<Interval, 2> steps = this->Patches.DiagonalSteps(lane);
      this->Diagonals[0].Set(lane, steps[0]);
      this->Diagonals[1].Set(lane, steps[1]);
    }
    if (promise.Kind == Monotonicity::AlongAxes)
    {
      std::fill_n(this->AxisSteps.begin(), count, Infinity);
      this->EncloseAlongAxis<0>(count, promise.Senses[0]);
      this->EncloseAlongAxis<1>(count, promise.Senses[1]);
    }
  }

  Interval CornerRange(int lane) const
  {
    Interval range;
#pragma GCC unroll 4
    for (int corner = 0; corner < 4; ++corner)
    {
      range.Add(this->Patches.Corner(lane, corner));
    }
    return range;
  }

  /// At most the least step along a diagonal.
  double DiagonalStep(int lane, Diagonal along) const
  {
    return LeastStep({ this->Diagonals[0][lane], this->Diagonals[1][lane] }, along) -
      this->Rounding(lane);
  }

  /// At most the least step along the promised axes.
  double AxisStep(int lane) const
  {
    return this->AxisSteps[lane] - this->Rounding(lane);
  }

  Strip Patches;
  /// Relative to the bases.
  Hulls Values;
  /// Of the ordinates, because a NaN would slip through the hulls unseen.
  Strip::Lanes Sums;

private:
  double Rounding(int lane) const
  {
    return StepRounding * this->Values[lane].Magnitude();
  }

  /// One step of de Casteljau's algorithm on each piece, in the direction of the axis.
  template <int Axis>
  void EncloseAlongAxis(int count, double sense)
  {
    for (int lane = 0; lane < (sense != 0 ? count : 0); ++lane)
    {
      double least = this->AxisSteps[lane];
#pragma GCC unroll 4
      for (int piece = 0; piece < 4; ++piece)
      {
        const Barycentric direction =
          Patch::Step(piece, { Axis == 0 ? 0.5 : 0.0, Axis == 0 ? 0.0 : 0.5 });
        const auto at = [&](int j, int k)
        {
          const std::array<int, 2> place = Patch::Sixths(piece, j, k);
          return this->Patches.Ordinates[Patch::Place(place[0], place[1])][lane];
        };
#pragma GCC unroll 3
        for (int j = 0; j < 3; ++j)
        {
#pragma GCC unroll 3
          for (int k = 0; k < 3 - j; ++k)
          {
            least = std::min(least,
              sense *
                (direction[0] * at(j, k) + direction[1] * at(j + 1, k) +
                  direction[2] * at(j, k + 1)));
          }
        }
      }
      this->AxisSteps[lane] = least;
    }
  }

  std::array<Hulls, 2> Diagonals;
  Strip::Lanes AxisSteps;
};

}

#endif
