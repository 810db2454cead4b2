#ifndef BoundedSurfaces_Core_Curvature_Solver_BlockPattern_h
#define BoundedSurfaces_Core_Curvature_Solver_BlockPattern_h

// The unknowns are a value and two slopes at each vertex, in that order. Everything that the solver
// meets couples only the nine unknowns of one triangle, so all its matrices have one pattern.

#include "Core/Scattered/Triangulation/Mesh.h"

#include <numeric>

namespace bounded::curvature
{

using Vector = std::vector<double>;

/// One number for each unknown of a triangle.
using Nine = std::array<double, 9>;
using NineByNine = std::array<Nine, 9>;

/// An affine function of one triangle's unknowns.
struct LinearForm
{
  Triangle Vertices;
  Nine Weights;
  double Offset;

  Index Unknown(int k) const { return 3 * this->Vertices[k / 3] + k % 3; }

  /// Without the offset.
  double Change(const Vector& step) const
  {
    double sum = 0;
    for (int k = 0; k < 9; ++k)
    {
      sum += this->Weights[k] * step[this->Unknown(k)];
    }
    return sum;
  }

  double At(const Vector& unknowns) const { return this->Change(unknowns) + this->Offset; }

  /// Adds `factor` times the form's gradient to `sum`.
  void AddTo(Vector& sum, double factor) const
  {
    for (int k = 0; k < 9; ++k)
    {
      sum[this->Unknown(k)] += factor * this->Weights[k];
    }
  }
};

/// The lower triangle of a symmetric matrix, in compressed columns. A matrix is a Vector with one
/// entry for each of Rows. Those above the diagonal, in a vertex's own block, are never read.
class BlockPattern
{
public:
  BlockPattern(Index vertexCount, const Buffer<Triangle>& triangles);

  Index UnknownCount() const { return static_cast<Index>(this->ColumnStarts.size()) - 1; }
  Index Diagonal(Index unknown) const { return this->ColumnStarts[unknown] + unknown % 3; }

  void Add(Vector& matrix, const Triangle& vertices, const NineByNine& local) const;
  /// Adds `factor` times the outer product of the form's weights.
  void AddSquare(Vector& matrix, const LinearForm& form, double factor) const;
  /// The form's weights times the matrix times its weights.
  double Square(const Vector& matrix, const LinearForm& form) const;

  Vector Product(const Vector& matrix, const Vector& vector) const;

  /// Calls `visit(entry, row, column)` on and below the diagonal.
  template <typename Visit>
  void ForEachEntry(const Visit& visit) const
  {
    for (Index column = 0; column < this->UnknownCount(); ++column)
    {
      for (Index entry = this->Diagonal(column); entry < this->ColumnStarts[column + 1]; ++entry)
      {
        visit(entry, this->Rows[entry], column);
      }
    }
  }

  std::vector<Index> ColumnStarts;
  std::vector<Index> Rows;

private:
  template <typename Visit>
  void ForEachEntryOf(const Triangle& vertices, const Visit& visit) const;
};

inline double InnerProduct(const Vector& a, const Vector& b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}

#endif
