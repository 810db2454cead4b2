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

  /// One step of de Casteljau's algorithm on a piece, in the direction of the axis. With the piece
  /// a constant, the ordinates' places are too, and a loop over the lanes vectorises.
  template <int Axis, int Piece>
  double LeastStepOfPiece(int lane, double sense) const
  {
    const Barycentric direction =
      Patch::Step(Piece, { Axis == 0 ? 0.5 : 0.0, Axis == 0 ? 0.0 : 0.5 });
    const auto at = [&](int j, int k)
    {
      const std::array<int, 2> place = Patch::Sixths(Piece, j, k);
      return this->Patches.Ordinates[Patch::Place(place[0], place[1])][lane];
    };
    double least = Infinity;
    const auto add = [&](int j, int k)
    {
      const double step =
        direction[0] * at(j, k) + direction[1] * at(j + 1, k) + direction[2] * at(j, k + 1);
      least = std::min(least, sense * step);
    };
    add(0, 0);
    add(0, 1);
    add(0, 2);
    add(1, 0);
    add(1, 1);
    add(2, 0);
    return least;
  }

  template <int Axis>
  void EncloseAlongAxis(int count, double sense)
  {
    if (sense == 0)
    {
      return;
    }
    for (int lane = 0; lane < count; ++lane)
    {
      double least = this->AxisSteps[lane];
      least = std::min(least, this->LeastStepOfPiece<Axis, 0>(lane, sense));
      least = std::min(least, this->LeastStepOfPiece<Axis, 1>(lane, sense));
      least = std::min(least, this->LeastStepOfPiece<Axis, 2>(lane, sense));
      least = std::min(least, this->LeastStepOfPiece<Axis, 3>(lane, sense));
      this->AxisSteps[lane] = least;
    }
  }

  std::array<Hulls, 2> Diagonals;
  Strip::Lanes AxisSteps;
};

}

#endif
