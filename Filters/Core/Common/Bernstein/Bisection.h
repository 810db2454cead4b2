#ifndef BoundedSurfaces_Core_Common_Bernstein_Bisection_h
#define BoundedSurfaces_Core_Common_Bernstein_Bisection_h

#include "Core/Common/Bernstein/Net.h"

namespace bounded
{

/// Two halves of a triangle cut from the middle of edge e, which runs from corner e to corner
/// e + 1. Half 0 has the corners (e, middle, e + 2), and half 1 (e + 1, middle, e + 2).
template <int Edge, int N>
std::array<Net<N>, 2> BisectedAt(const Net<N>& net)
{
  std::array<Net<N>, 2> halves;
#pragma GCC unroll 8
  for (int k = 0; k <= N; ++k)
  {
    std::array<double, N + 1> row{};
#pragma GCC unroll 8
    for (int j = 0; j <= N - k; ++j)
    {
      row[j] = net.Ordinates[Net<N>::PlaceFrom(Edge, j, k)];
    }
#pragma GCC unroll 8
    for (int j = 0; j <= N - k; ++j)
    {
      halves[0].At(j, k) = row[0];
      halves[1].At(j, k) = row[N - k - j];
#pragma GCC unroll 8
      for (int m = 0; m < N - k - j; ++m)
      {
        row[m] = 0.5 * (row[m] + row[m + 1]);
      }
    }
  }
  return halves;
}

template <int N>
std::array<Net<N>, 2> Bisected(const Net<N>& net, int edge)
{
  return edge == 0 ? BisectedAt<0>(net) : (edge == 1 ? BisectedAt<1>(net) : BisectedAt<2>(net));
}

/// The squared edge lengths of a cell of a subdivision that starts from an equilateral triangle.
struct CellShape
{
  std::array<double, 3> Squares{ 1, 1, 1 };

  /// The shapes of the halves that Bisected makes.
  std::array<CellShape, 2> Bisected(int edge) const
  {
    const double half = 0.25 * this->Squares[edge];
    const double next = this->Squares[(edge + 1) % 3];
    const double previous = this->Squares[(edge + 2) % 3];
    const double median = 0.5 * (next + previous) - half;
    return { CellShape{ { half, median, previous } }, CellShape{ { half, median, next } } };
  }
};

/// The edge whose bisection raises the lowest ordinate most: the direction in which the net is
/// most convex there. A much longer edge is cut first, so that cells shrink in every direction.
template <int N>
int EdgeToBisect(const Net<N>& net, const CellShape& shape)
{
  const auto& b = net.Ordinates;
  const auto lowest = static_cast<int>(std::min_element(b.begin(), b.end()) - b.begin());
  int row = 0;
  while (Net<N>::Place(row + 1, 0) <= lowest)
  {
    ++row;
  }
  const int last = lowest - Net<N>::Place(row, 0);
  const std::array<int, 3> powers{ N - row, row - last, last };

  const auto& squares = shape.Squares;
  const auto longest =
    static_cast<int>(std::max_element(squares.begin(), squares.end()) - squares.begin());
  int best = longest;
  double mostConvex = 0;
  for (int edge = 0; edge < 3; ++edge)
  {
    const int j = powers[(edge + 1) % 3];
    const int k = powers[(edge + 2) % 3];
    if (powers[edge] > 0 && j > 0)
    {
      const double convexity =
        b[Net<N>::PlaceFrom(edge, j - 1, k)] + b[Net<N>::PlaceFrom(edge, j + 1, k)] - 2 * b[lowest];
      if (convexity > mostConvex)
      {
        mostConvex = convexity;
        best = edge;
      }
    }
  }
  return 16 * squares[best] < squares[longest] ? longest : best;
}

}

#endif
