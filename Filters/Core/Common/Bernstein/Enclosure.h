#ifndef BoundedSurfaces_Core_Common_Bernstein_Enclosure_h
#define BoundedSurfaces_Core_Common_Bernstein_Enclosure_h

#include "Core/Common/Bernstein/Algebra.h"
#include "Core/Common/Bernstein/Bisection.h"
#include "Core/Common/Rounding.h"

namespace bounded
{

/// How near a certified range is to the true one, relative to the range of the data.
constexpr double RangeTolerance = 5e-4;

namespace detail
{

/// Limits the search in one piece. At a point of tangency a proof needs about 50 levels and a few
/// hundred cells.
constexpr int MostLevels = 120;
constexpr int MostCells = 1 << 18;

template <int N>
bool ProveAtLeast(const Net<N>& net, double bound, const CellShape& shape, int level, int& cells)
{
  if (net.Range().Low >= bound)
  {
    return true;
  }
  if (std::min({ net.Corner(0), net.Corner(1), net.Corner(2) }) < bound || level > MostLevels ||
    ++cells > MostCells)
  {
    return false;
  }
  const int edge = EdgeToBisect(net, shape);
  const auto halves = Bisected(net, edge);
  const auto shapes = shape.Bisected(edge);
  return ProveAtLeast(halves[0], bound, shapes[0], level + 1, cells) &&
    ProveAtLeast(halves[1], bound, shapes[1], level + 1, cells);
}

/// Branch and bound for the minimum.
struct FloorSearch
{
  double Tolerance;
  double Attained = Infinity;
  double Floor = Infinity;
  int Cells = 0;

  bool Prune(double low, int level)
  {
    const bool pruned =
      low >= this->Attained - this->Tolerance || level > MostLevels || ++this->Cells > MostCells;
    this->Floor = pruned ? std::min(this->Floor, low) : this->Floor;
    return pruned;
  }

  template <int N>
  void Visit(const Net<N>& net, const CellShape& shape, int level)
  {
    this->Attained = std::min({ this->Attained, net.Corner(0), net.Corner(1), net.Corner(2) });
    if (!this->Prune(net.Range().Low, level))
    {
      const int edge = EdgeToBisect(net, shape);
      const auto halves = Bisected(net, edge);
      const auto shapes = shape.Bisected(edge);
      this->Visit(halves[0], shapes[0], level + 1);
      this->Visit(halves[1], shapes[1], level + 1);
    }
  }

  template <int N>
  void Visit(const Quotient<N>& quotient, const CellShape& shape, int level)
  {
    const auto& [top, bottom] = quotient;
    double low = Infinity;
    for (int place = 0; place < Net<N>::Size; ++place)
    {
      if (bottom.Ordinates[place] > 0)
      {
        low = std::min(low, top.Ordinates[place] / bottom.Ordinates[place]);
      }
    }
    for (int corner = 0; corner < 3; ++corner)
    {
      if (bottom.Corner(corner) > 0)
      {
        this->Attained = std::min(this->Attained, top.Corner(corner) / bottom.Corner(corner));
      }
    }
    if (!this->Prune(low, level))
    {
      const double goal = std::isfinite(this->Attained) ? this->Attained - this->Tolerance : low;
      const int edge = EdgeToBisect(Sum(top, bottom, -goal), shape);
      const auto tops = Bisected(top, edge);
      const auto bottoms = Bisected(bottom, edge);
      const auto shapes = shape.Bisected(edge);
      this->Visit(Quotient<N>{ tops[0], bottoms[0] }, shapes[0], level + 1);
      this->Visit(Quotient<N>{ tops[1], bottoms[1] }, shapes[1], level + 1);
    }
  }
};

}

/// True only if the polynomial is at least `bound` on its whole triangle. Lower the bound by the
/// rounding allowance first: a polynomial that touches it cannot be proven otherwise.
template <int N>
bool ProveAtLeast(const Net<N>& net, double bound)
{
  int cells = 0;
  return net.Finite() && detail::ProveAtLeast(net, bound, CellShape{}, 0, cells);
}

/// A lower bound of a Net or Quotient on its triangle, at most `tolerance` below the smaller of
/// its minimum and `attained`, a value that the surface is known to take somewhere.
template <typename Function>
double Floor(const Function& function, double tolerance, double attained = Infinity)
{
  detail::FloorSearch search{ tolerance, attained };
  search.Visit(function, CellShape{}, 0);
  return search.Floor;
}

}

#endif
