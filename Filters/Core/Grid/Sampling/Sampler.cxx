#include "Core/Grid/Sampling/Sampler.h"

#include "Core/Common/Bernstein/Algebra.h"
#include "Core/Common/Rounding.h"

namespace bounded::grid
{
namespace
{

/// The same place as an end of the neighbouring cell, if it is on their border to within its error.
bool Cross(Station& at)
{
  const bool back = at.Fraction < 0.5;
  const bool onBorder = (back ? at.Fraction : 1 - at.Fraction) <= at.FractionError;
  at = { at.Node + (back ? -1 : 1), back ? 1.0 : 0.0 };
  return onBorder;
}

}

bool Sampler::MoveTo(Station x, Station y)
{
  const Surface& surface = this->Sampled;
  for (int choice = 0; choice < 4; ++choice)
  {
    this->X = x;
    this->Y = y;
    if ((choice % 2 == 0 || Cross(this->X)) && (choice < 2 || Cross(this->Y)) &&
      surface.Exists(this->X.Node, this->Y.Node))
    {
      const std::size_t cell = surface.Window.Place(this->X.Node, this->Y.Node);
      if (cell != this->Loaded)
      {
        this->Current = MakePatch(surface.CellAt(cell));
        this->Loaded = cell;
      }
      return true;
    }
  }
  return false;
}

double Sampler::Snapped(double value) const
{
  const Interval limits = this->Sampled.Limits(this->Loaded);
  return limits.Contains(value)
    ? value
    : SnapOrReject(value, limits, SampleAllowance(this->Current.Magnitude()));
}

double Sampler::Value() const
{
  const Vector2 at{ this->X.Fraction, this->Y.Fraction };
  if ((at.X == 0 || at.X == 1) && (at.Y == 0 || at.Y == 1))
  {
    // Subtracting the base and adding it again could round the datum.
    return this->Sampled.Values[this->Sampled.Corners(this->Loaded)[(at.X == 1) + 2 * (at.Y == 1)]];
  }
  const PiecePoint point(at);
  return this->Snapped(
    this->Current.Base + Evaluate(this->Current.Piece(point.Piece), point.Weights));
}

Vector2 Sampler::Gradient() const
{
  const PiecePoint point({ this->X.Fraction, this->Y.Fraction });
  const Net<1> plane =
    Reduced(Reduced(this->Current.Piece(point.Piece), point.Weights), point.Weights);
  const Axes& grid = *this->Sampled.Grid;
  return { 3 * Evaluate(plane, Patch::Step(point.Piece, { 1, 0 })) / grid.X.Rate(this->X),
    3 * Evaluate(plane, Patch::Step(point.Piece, { 0, 1 })) / grid.Y.Rate(this->Y) };
}

Sample Sampler::Ordinate() const
{
  const PiecePoint point({ this->X.Fraction, this->Y.Fraction });
  const auto j = static_cast<int>(std::lround(3 * point.Weights[1]));
  const auto k = static_cast<int>(std::lround(3 * point.Weights[2]));
  const Cubic piece = this->Current.Piece(point.Piece);
  const auto derivative = [&](Vector2 step)
  { return 3 * Elevated<3>(Reduced(piece, Patch::Step(point.Piece, step))).At(j, k); };
  const Axes& grid = *this->Sampled.Grid;
  // The conditions keep the ordinates themselves within the limits.
  const double value =
    k == 0 && j % 3 == 0 ? this->Value() : this->Snapped(this->Current.Base + piece.At(j, k));
  return { value,
    { derivative({ 1, 0 }) / grid.X.Rate(this->X), derivative({ 0, 1 }) / grid.Y.Rate(this->Y) } };
}

Sample Sampler::At(Station x, Station y, bool withGradient)
{
  constexpr Vector2 none{ NotANumber, NotANumber };
  return this->MoveTo(x, y) ? Sample{ this->Value(), withGradient ? this->Gradient() : none }
                            : Sample{ NotANumber, none };
}

}
