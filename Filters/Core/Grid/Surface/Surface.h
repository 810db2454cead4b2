#ifndef BoundedSurfaces_Core_Grid_Surface_Surface_h
#define BoundedSurfaces_Core_Grid_Surface_Surface_h

#include "Core/Common/Admission.h"
#include "Core/Grid/Sites/Axis.h"
#include "Core/Grid/Sites/Division.h"
#include "Core/Grid/Surface/Strip.h"

#include <string>
#include <tuple>

namespace bounded::grid
{

enum class Monotonicity
{
  Free,
  /// Never falling along one diagonal.
  AlongDiagonal,
  /// Never falling along one axis or both, and each cell within its corner values.
  AlongAxes,
  /// Each cell within its corner values, and monotone from a smallest corner to an opposite
  /// largest.
  PerCell
};

/// What a surface claims, for the certificate to prove.
struct Promise
{
  bool Bounded() const { return this->Bounds.Low > -Infinity || this->Bounds.High < Infinity; }

  bool WithinCorners() const
  {
    return this->Kind == Monotonicity::PerCell || this->Kind == Monotonicity::AlongAxes;
  }
  bool AlongOneAxis() const
  {
    return this->Kind == Monotonicity::AlongAxes && (this->Senses[0] == 0 || this->Senses[1] == 0);
  }

  Monotonicity Kind = Monotonicity::Free;
  /// For a Free surface, only where the slope is measured.
  Diagonal Along;
  bool Strict = false;
  Interval Bounds = Interval::Everything();
  /// For AlongAxes, by node numbers: 1 where it never falls, -1 where it never rises, 0 for a free
  /// axis. Two senses make the diagonal Along.
  std::array<int, 2> Senses{ 0, 0 };
};

/// The bits of a node's byte in Surface::Marks.
enum Mark : std::uint8_t
{
  /// The cell whose lowest node this is has four finite corners and is not blanked.
  HasCell = 1,
  /// An edge between two such nodes has FallbackShear.
  FallsBack = 2,
  /// The higher bits count how often the gradient was limited, in units of this.
  LimitedOnce = 4
};

/// A C1 piecewise cubic over a window of a grid, at 25 bytes a node. Ordinates are computed when
/// they are needed. Nodes are addressed by their Place in Window.
struct Surface
{
  std::array<std::size_t, 4> Corners(std::size_t cell) const
  {
    const std::size_t above = cell + (this->Window.I1 - this->Window.I0);
    return { cell, cell + 1, above, above + 1 };
  }

  /// The four cells around a node, which is corner 3 - k of cell k.
  std::array<std::size_t, 4> CellsAround(std::size_t node) const
  {
    return this->Corners(node - (this->Window.I1 - this->Window.I0) - 1);
  }

  bool Exists(std::size_t cell) const { return this->Marks[cell] & HasCell; }
  /// False also for a cell with a corner outside the window.
  bool Exists(int i, int j) const
  {
    return this->Window.Contains(i, j) && this->Window.Contains(i + 1, j + 1) &&
      this->Exists(this->Window.Place(i, j));
  }
  bool Limited(std::size_t node) const { return this->Marks[node] >= LimitedOnce; }

  /// The shear of the edge between two nodes.
  double ShearBetween(std::size_t from, std::size_t to) const
  {
    return this->Marks[from] & this->Marks[to] & FallsBack ? this->FallbackShear : this->Shear;
  }

  Cell CellAt(std::size_t cell) const
  {
    const auto [a, b, c, d] = this->Corners(cell);
    return { { this->Values[a], this->Values[b], this->Values[c], this->Values[d] },
      { this->Gradients[a], this->Gradients[b], this->Gradients[c], this->Gradients[d] },
      { this->ShearBetween(a, b), this->ShearBetween(c, d), this->ShearBetween(a, c),
        this->ShearBetween(b, d) } };
  }

  /// For `count` cells of a row, from `first` on: 0, or NaN for a hole. Loops that add this need
  /// no branch, and std::min and std::max pass over a NaN in their second argument.
  void FillGaps(double* gaps, std::size_t first, int count) const
  {
    const std::uint8_t* marks = this->Marks.data() + first;
    std::uint8_t all = HasCell;
    for (int lane = 0; lane < count; ++lane)
    {
      all &= marks[lane];
    }
    std::fill_n(gaps, count, 0.0);
    for (int lane = 0; !all && lane < count; ++lane)
    {
      gaps[lane] = marks[lane] & HasCell ? 0 : NotANumber;
    }
  }

  /// The patches of `count` cells of a row, from `first` on.
  void Fill(Strip& strip, std::size_t first, int count) const;

  /// Where the promise keeps a cell. Once it is certified, a sample is outside by rounding at most.
  Interval Limits(std::size_t cell) const
  {
    if (!this->Promised.WithinCorners())
    {
      return this->Promised.Bounds;
    }
    Interval range;
    for (const std::size_t corner : this->Corners(cell))
    {
      range.Add(this->Values[corner]);
    }
    return range;
  }

  /// Limits for `count` cells of a row, from `first` on.
  void FillLimits(Hulls& limits, std::size_t first, int count) const;

  /// The same surface over another window, gathered from the ranks that own it. Collective.
  Surface Over(const Extent& window, const Division& division) const;

  /// Outlives the surface.
  const Axes* Grid = nullptr;
  Extent Window;
  Promise Promised;
  /// See Cell::Shears.
  double Shear = 0;
  double FallbackShear = 0;
  Buffer<double> Values;
  Buffer<Vector2> Gradients;
  Buffer<std::uint8_t> Marks;
};

/// A node, or the cell whose lowest node it is.
struct Node
{
  /// Row by row.
  bool operator<(const Node& other) const
  {
    return std::tie(this->J, this->I) < std::tie(other.J, other.I);
  }

  /// "(i, j)", in the input's own numbers.
  std::string Describe(const Axes& grid) const;

  int I = 0;
  int J = 0;
};

}

#endif
