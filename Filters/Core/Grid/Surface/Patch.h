#ifndef BoundedSurfaces_Core_Grid_Surface_Patch_h
#define BoundedSurfaces_Core_Grid_Surface_Patch_h

#include "Core/Common/Bernstein/Net.h"

namespace bounded::grid
{

/// One of the four ways across a cell, in node numbers. Corner k of a cell is at (k % 2, k / 2), so
/// corner 3 - k is opposite it.
struct Diagonal
{
  int X = 1;
  int Y = 1;

  static Diagonal From(int corner) { return { 1 - 2 * (corner % 2), 1 - 2 * (corner / 2) }; }
  int Start() const { return (this->X < 0) + 2 * (this->Y < 0); }
  int End() const { return 3 - this->Start(); }

  /// A gradient as it is once the axes are turned to make this diagonal (1, 1); and back.
  Vector2 Mirrored(Vector2 g) const { return { this->X * g.X, this->Y * g.Y }; }
};

/// All that decides the surface over one cell.
struct Cell
{
  std::array<double, 4> Values;
  /// By node numbers, not lengths.
  std::array<Vector2, 4> Gradients;
  /// For the bottom, top, left and right edge: the derivative along (shear, 1), or (1, shear), is
  /// linear on it. 0 is Sibson's split; 1 and -1 are the modified split, Allemand-Giorgis (2).
  std::array<double, 4> Shears;
};

/// The 25 ordinates of the four cubics between a cell's diagonals.
struct Patch
{
  static constexpr int Size = 25;

  /// The ordinate at (a, b) / 6, where a + b is even.
  static constexpr int Place(int a, int b) { return (7 * b + a) / 2; }
  static constexpr int CornerPlace(int corner) { return Place(6 * (corner % 2), 6 * (corner / 2)); }

  /// Where ordinate (3 - j - k, j, k) of a piece is, in sixths. The pieces lie on the bottom,
  /// right, top and left edge, and run counterclockwise with the center last.
  static constexpr std::array<int, 2> Sixths(int piece, int j, int k)
  {
    const int along = 2 * j + k;
    switch (piece)
    {
      case 0:
        return { along, k };
      case 1:
        return { 6 - k, along };
      case 2:
        return { 6 - along, 6 - k };
      default:
        return { k, 6 - along };
    }
  }

  /// The change of a piece's barycentric coordinates for a step in the cell.
  static Barycentric Step(int piece, Vector2 step)
  {
    const Vector2 turned = piece % 2 == 0 ? step : Vector2{ step.Y, -step.X };
    const auto [along, inward] = (piece < 2 ? 1.0 : -1.0) * turned;
    return { -along - inward, along - inward, 2 * inward };
  }

  /// What rounding in the values of a patch is relative to, given the hull of its ordinates.
  static double Magnitude(double base, Interval ordinates)
  {
    return std::abs(base) + ordinates.Magnitude();
  }

  double Magnitude() const
  {
    const auto [lowest, highest] =
      std::minmax_element(this->Ordinates.begin(), this->Ordinates.end());
    return Magnitude(this->Base, { *lowest, *highest });
  }

  double& At(int a, int b) { return this->Ordinates[Place(a, b)]; }
  double At(int a, int b) const { return this->Ordinates[Place(a, b)]; }

  Cubic Piece(int piece) const
  {
    Cubic net;
#pragma GCC unroll 4
    for (int j = 0; j <= 3; ++j)
    {
#pragma GCC unroll 4
      for (int k = 0; j + k <= 3; ++k)
      {
        const auto [a, b] = Sixths(piece, j, k);
        net.At(j, k) = this->At(a, b);
      }
    }
    return net;
  }

  /// The value at corner 0. The ordinates are relative to it, so a plateau stays exactly flat, and
  /// slopes keep their digits on a large offset.
  double Base;
  std::array<double, Size> Ordinates;
};

/// A point of a cell, by the piece that it is in.
struct PiecePoint
{
  explicit PiecePoint(Vector2 at)
  {
    const bool low = at.X + at.Y <= 1;
    this->Piece = at.Y <= at.X ? (low ? 0 : 1) : (low ? 3 : 2);
    const Vector2 first{ this->Piece == 1 || this->Piece == 2 ? 1.0 : 0.0,
      this->Piece >= 2 ? 1.0 : 0.0 };
    this->Weights = Patch::Step(this->Piece, at - first);
    this->Weights[0] += 1;
  }

  int Piece;
  Barycentric Weights;
};

inline Patch MakePatch(const Cell& cell)
{
  constexpr double third = 1.0 / 3;
  const auto& g = cell.Gradients;
  Patch c;
  c.Base = cell.Values[0];
  std::array<double, 4> z{};
#pragma GCC unroll 4
  for (int corner = 0; corner < 4; ++corner)
  {
    const int a = 6 * (corner % 2);
    const int b = 6 * (corner / 2);
    const Diagonal in = Diagonal::From(corner);
    const Vector2 rise = third * in.Mirrored(g[corner]);
    z[corner] = c.At(a, b) = cell.Values[corner] - c.Base;
    c.At(a + 2 * in.X, b) = z[corner] + rise.X;
    c.At(a, b + 2 * in.Y) = z[corner] + rise.Y;
    c.At(a + in.X, b + in.Y) = z[corner] + 0.5 * (rise.X + rise.Y);
  }

  // A sixth of the middle Bernstein coefficient of the derivative across an edge. It depends on
  // the edge's two nodes alone, which makes neighbouring cells join C1.
  const auto across = [](double normals, double tangents, double rise, double shear)
  { return normals * (1.0 / 12) + shear * (0.25 * tangents - 0.5 * rise); };
  c.At(3, 1) = 0.5 * (c.At(2, 0) + c.At(4, 0)) +
    across(g[0].Y + g[1].Y, g[0].X + g[1].X, z[1] - z[0], cell.Shears[0]);
  c.At(3, 5) = 0.5 * (c.At(2, 6) + c.At(4, 6)) -
    across(g[2].Y + g[3].Y, g[2].X + g[3].X, z[3] - z[2], cell.Shears[1]);
  c.At(1, 3) = 0.5 * (c.At(0, 2) + c.At(0, 4)) +
    across(g[0].X + g[2].X, g[0].Y + g[2].Y, z[2] - z[0], cell.Shears[2]);
  c.At(5, 3) = 0.5 * (c.At(6, 2) + c.At(6, 4)) -
    across(g[1].X + g[3].X, g[1].Y + g[3].Y, z[3] - z[1], cell.Shears[3]);

  // C1 across the diagonals.
  c.At(2, 2) = 0.5 * (c.At(3, 1) + c.At(1, 3));
  c.At(4, 2) = 0.5 * (c.At(3, 1) + c.At(5, 3));
  c.At(2, 4) = 0.5 * (c.At(3, 5) + c.At(1, 3));
  c.At(4, 4) = 0.5 * (c.At(3, 5) + c.At(5, 3));
  c.At(3, 3) = 0.5 * (c.At(2, 2) + c.At(4, 4));
  return c;
}

}

#endif
