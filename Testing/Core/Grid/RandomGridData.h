#ifndef BoundedSurfaces_Testing_Core_Grid_RandomGridData_h
#define BoundedSurfaces_Testing_Core_Grid_RandomGridData_h

#include "Grid/GridCase.h"

#include <random>

namespace bounded::grid
{

/// The same numbers with every standard library.
class Dice
{
public:
  explicit Dice(int seed)
    : Engine(seed)
  {
  }
  double Unit() { return static_cast<double>(this->Engine() >> 11) * 0x1p-53; }
  double Signed() { return 2 * this->Unit() - 1; }
  int Below(int count) { return static_cast<int>(this->Engine() % count); }
  bool OneIn(int count) { return this->Below(count) == 0; }

private:
  std::mt19937_64 Engine;
};

/// Each diagonal starts anywhere and climbs by steps of any size, so rows and columns zigzag.
inline void Climb(GridCase& grid, Dice& dice, Diagonal along, bool ties)
{
  const int columns = grid.Grid.X.Count();
  const int rows = grid.Grid.Y.Count();
  const auto at = [&](int i, int j) -> double&
  { return grid.At(along.X > 0 ? i : columns - 1 - i, along.Y > 0 ? j : rows - 1 - j); };
  grid.ForNodes(
    [&](int i, int j)
    {
      const double step = ties && dice.OneIn(3) ? 0 : std::pow(10, -3 * dice.Unit());
      at(i, j) = i == 0 || j == 0 ? dice.Signed() : at(i - 1, j - 1) + step;
    });
}

/// Perhaps holes, wild gradients and bounds on which many data lie.
inline Options Roughen(GridCase& grid, Dice& dice, bool mayClamp)
{
  const bool holes = dice.OneIn(3);
  grid.ForNodes([&](int i, int j)
    { grid.At(i, j) = holes && i + j > 2 && dice.OneIn(12) ? NotANumber : grid.At(i, j); });
  if (dice.OneIn(2))
  {
    const double size = std::pow(10, 3 * dice.Unit() - 1);
    grid.SetGradients([&](Vector2) { return size * Vector2{ dice.Signed(), dice.Signed() }; });
  }
  Options options;
  options.LowerIsDataRange = dice.OneIn(2);
  options.UpperIsDataRange = dice.OneIn(2);
  if (mayClamp && dice.OneIn(3))
  {
    options = {};
    options.Bounds = { -0.25, 0.75 };
    options.ClampData = true;
  }
  return options;
}

}

#endif
