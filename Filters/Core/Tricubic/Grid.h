#ifndef BoundedSurfaces_Core_Tricubic_Grid_h
#define BoundedSurfaces_Core_Tricubic_Grid_h

#include "Core/Common/Buffer.h"
#include "Core/Grid/Sites/Axis.h"
#include "Core/Tricubic/Block.h"

#include <functional>
#include <string>
#include <vector>

namespace bounded::tricubic
{

/// A slope comes from the quartic through this many nodes.
constexpr int StencilSize = 5;
/// How far from a node they may lie. So the last node before a border or a hole gets a cubic, which
/// swings less than a quartic does at its end.
constexpr int Reach = 3;

/// A slope at a node, as a weighted sum of the differences between other nodes' values and its own.
struct Stencil
{
  int First = 0;
  int Count = 0;
  std::array<double, StencilSize> Weights{};
};

/// A cubic's value or derivative at some place, from the values and slopes at two nodes. On a node
/// the two are the same, so that a hole beside it does not matter.
struct Hermite
{
  /// Exact for a constant.
  double operator()(double value, double slope, double nextValue, double nextSlope) const
  {
    return this->OfValue * value +
      (this->OfRise * (nextValue - value) +
        (this->OfSlope * slope + this->OfNextSlope * nextSlope));
  }

  int First;
  int Next;
  double OfValue;
  double OfRise;
  double OfSlope;
  double OfNextSlope;
};

/// An axis with what the cubics along it need. A node's slopes are per unit of the wider cell
/// beside it, towards the next node. So they have the values' unit, whatever that of the axis.
class Line
{
public:
  /// `name` is for messages, and ends the names of the axis' properties.
  Line(grid::Axis axis, std::string name);

  int Count() const { return this->Coordinates.Count(); }

  /// For a node among those from `first` to `last`, which have values.
  Stencil StencilAt(int node, int first, int last) const;

  /// The station of a coordinate that is known to within `error`; Node is negative beyond the ends.
  /// It is on a node if it may be, and that node is an end or there are `holes`.
  grid::Station Locate(double coordinate, double error, bool holes) const;

  /// The Fraction of a station must be below 1.
  Hermite ValueAt(grid::Station at) const;
  Hermite DerivativeAt(grid::Station at) const;

  grid::Axis Coordinates;
  std::string Name;
  /// By node: a third of the way to the node before and to the next, in its unit. 0 at the ends.
  std::vector<double> Before;
  std::vector<double> After;
  /// By node, where there are no holes.
  std::vector<Stencil> Stencils;

private:
  double Unit(int node) const;
};

/// A rectilinear grid with one to MostAxes axes, each with at least two nodes.
struct Grid
{
  int Axes() const { return static_cast<int>(this->Lines.size()); }
  Block Nodes() const;
  /// The points of the grid with `refinement` segments for each cell.
  Block Refined(int refinement) const;

  std::vector<Line> Lines;
  /// A node as its user would name it.
  std::function<std::string(const Node&)> Describe;
};

/// The values at some of a grid's nodes. NaN is a hole.
struct Table
{
  Block Nodes;
  Buffer<double> Values;
};

}

#endif
