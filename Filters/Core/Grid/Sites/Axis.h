#ifndef BoundedSurfaces_Core_Grid_Sites_Axis_h
#define BoundedSurfaces_Core_Grid_Sites_Axis_h

#include "Core/Common/Geometry.h"

#include <vector>

namespace bounded::grid
{

/// A place along an axis: `Fraction`, from 0 to 1, of the way from a node to the next.
struct Station
{
  int Node;
  double Fraction;
  /// How far rounding may have moved Fraction.
  double FractionError = 0;
};

/// The coordinates of a grid's lines, rising or falling, as a C1 function of the node number.
///
/// The surface is built over node numbers, where every cell is a unit square: diagonals of
/// different slopes would not join C1. The function is the cubic Hermite interpolant of the
/// coordinates, with a derivative that never vanishes.
class Axis
{
public:
  Axis() = default;

  /// `count` nodes at `first * spacing` and onwards; `first` is also the input's number of node 0.
  Axis(int first, int count, double spacing);

  /// Throws InputError unless the coordinates are finite and strictly monotone.
  Axis(int first, std::vector<double> coordinates);

  int Count() const { return static_cast<int>(this->Coordinates.size()); }
  bool Even() const { return this->EvenlySpaced; }
  int Sign() const { return this->Rates.front() > 0 ? 1 : -1; }

  /// The number by which the user knows a node.
  int InputNumber(int node) const { return this->First + node; }

  double Coordinate(int node) const { return this->Coordinates[node]; }
  double Coordinate(Station at) const;

  /// How far off an end may be: origin + n * spacing carries the rounding of its larger terms.
  double Rounding() const
  {
    return 4 * Epsilon *
      std::max(std::abs(this->Coordinates.front()), std::abs(this->Coordinates.back()));
  }

  /// From a node to the next.
  double Width(int node) const { return this->Widths[node]; }

  /// The derivative of the coordinate by the node number.
  double Rate(int node) const { return this->Rates[node]; }
  double Rate(Station at) const;

  /// Encloses the magnitude of Rate from a node to the next.
  Interval Speed(int node) const;

  /// The station of a coordinate that is known to within `error`. Beyond the ends, Node is far
  /// outside the grid.
  Station Locate(double coordinate, double error) const;

private:
  void ChooseRates();
  double MiddleRate(int node) const;
  double Offset(Station at) const;

  int First = 0;
  bool EvenlySpaced = true;
  std::vector<double> Coordinates;
  std::vector<double> Widths;
  std::vector<double> Rates;
};

/// A rectilinear grid in its own plane.
struct Axes
{
  Axis X;
  Axis Y;

  bool Even() const { return this->X.Even() && this->Y.Even(); }
};

}

#endif
