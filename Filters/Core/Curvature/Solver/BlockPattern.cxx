#include "Core/Curvature/Solver/BlockPattern.h"

namespace bounded::curvature
{

BlockPattern::BlockPattern(Index vertexCount, const Buffer<Triangle>& triangles)
{
  std::vector<std::vector<Index>> later(vertexCount);
  for (const Triangle& triangle : triangles)
  {
    for (int k = 0; k < 3; ++k)
    {
      const auto [low, high] = std::minmax(triangle[k], triangle[(k + 1) % 3]);
      later[low].push_back(high);
    }
  }
  this->ColumnStarts.push_back(0);
  for (Index vertex = 0; vertex < vertexCount; ++vertex)
  {
    std::vector<Index>& others = later[vertex];
    others.push_back(vertex);
    std::sort(others.begin(), others.end());
    others.erase(std::unique(others.begin(), others.end()), others.end());
    for (int column = 0; column < 3; ++column)
    {
      for (const Index other : others)
      {
        this->Rows.insert(this->Rows.end(), { 3 * other, 3 * other + 1, 3 * other + 2 });
      }
      this->ColumnStarts.push_back(static_cast<Index>(this->Rows.size()));
    }
  }
}

/// Calls `visit(entry, i, j)` for each pair of the triangle's unknowns that the pattern stores.
template <typename Visit>
void BlockPattern::ForEachEntryOf(const Triangle& vertices, const Visit& visit) const
{
  for (int across = 0; across < 3; ++across)
  {
    const Index start = this->ColumnStarts[3 * vertices[across]];
    const Index height = this->ColumnStarts[3 * vertices[across] + 1] - start;
    for (int down = 0; down < 3; ++down)
    {
      if (vertices[down] < vertices[across])
      {
        continue;
      }
      Index block = start;
      while (this->Rows[block] != 3 * vertices[down])
      {
        block += 3;
      }
      for (int column = 0; column < 3; ++column)
      {
        for (int row = down == across ? column : 0; row < 3; ++row)
        {
          visit(block + column * height + row, 3 * down + row, 3 * across + column);
        }
      }
    }
  }
}

void BlockPattern::Add(Vector& matrix, const Triangle& vertices, const NineByNine& local) const
{
  this->ForEachEntryOf(vertices, [&](Index entry, int i, int j) { matrix[entry] += local[i][j]; });
}

void BlockPattern::AddSquare(Vector& matrix, const LinearForm& form, double factor) const
{
  this->ForEachEntryOf(form.Vertices,
    [&](Index entry, int i, int j)
    { matrix[entry] += factor * form.Weights[i] * form.Weights[j]; });
}

double BlockPattern::Square(const Vector& matrix, const LinearForm& form) const
{
  double sum = 0;
  this->ForEachEntryOf(form.Vertices,
    [&](Index entry, int i, int j)
    { sum += (i == j ? 1 : 2) * matrix[entry] * form.Weights[i] * form.Weights[j]; });
  return sum;
}

Vector BlockPattern::Product(const Vector& matrix, const Vector& vector) const
{
  Vector product(vector.size(), 0.0);
  this->ForEachEntry(
    [&](Index entry, Index row, Index column)
    {
      product[row] += matrix[entry] * vector[column];
      product[column] += row == column ? 0 : matrix[entry] * vector[row];
    });
  return product;
}

}
