#include "Core/Curvature/Lines/SegmentGrid.h"

namespace bounded::curvature
{

std::optional<Vector2> Crossing(const Line& a, const Line& b)
{
  const auto side = [](const Line& line, Vector2 p)
  { return Cross(line[1] - line[0], p - line[0]); };
  const double start = side(b, a[0]);
  const double end = side(b, a[1]);
  if (start * end < 0 && side(a, b[0]) * side(a, b[1]) < 0)
  {
    return a[0] + (start / (start - end)) * (a[1] - a[0]);
  }
  return std::nullopt;
}

template <typename Visit>
void SegmentGrid::ForEachCell(const Line& line, double reach, const Visit& visit) const
{
  const auto cellOf = [this](double offset)
  { return static_cast<int>(std::clamp(offset / this->CellSize, 0.0, this->CellsPerSide - 1.0)); };
  const Vector2 origin{ this->Extent.X.Low, this->Extent.Y.Low };
  const Vector2 along = line[1] - line[0];
  // The line is covered by the boxes of pieces that are no longer than a cell.
  const int pieces =
    1 + static_cast<int>(std::min(Length(along) / this->CellSize, 2.0 * this->CellsPerSide));
  for (int piece = 0; piece < pieces; ++piece)
  {
    Box box;
    box.Add(line[0] - origin + (static_cast<double>(piece) / pieces) * along);
    box.Add(line[0] - origin + ((piece + 1.0) / pieces) * along);
    box = box.Widened(reach + 4 * Epsilon * this->Extent.Magnitude());
    for (int row = cellOf(box.Y.Low); row <= cellOf(box.Y.High); ++row)
    {
      for (int column = cellOf(box.X.Low); column <= cellOf(box.X.High); ++column)
      {
        visit(row * this->CellsPerSide + column);
      }
    }
  }
}

SegmentGrid::SegmentGrid(std::vector<Line> segments)
  : Segments(std::move(segments))
  , CellsPerSide(1 + static_cast<int>(std::sqrt(this->Segments.size())))
  , Cells(this->CellsPerSide * this->CellsPerSide)
{
  for (const Line& segment : this->Segments)
  {
    this->Extent.Add(segment[0]);
    this->Extent.Add(segment[1]);
  }
  if (!(this->Extent.Size() > 0))
  {
    this->Extent = { { 0, 1 }, { 0, 1 } };
  }
  this->CellSize = this->Extent.Size() / this->CellsPerSide;
  for (Index segment = 0; segment < static_cast<Index>(this->Segments.size()); ++segment)
  {
    this->ForEachCell(this->Segments[segment], 0,
      [&](int cell)
      {
        if (this->Cells[cell].empty() || this->Cells[cell].back() != segment)
        {
          this->Cells[cell].push_back(segment);
        }
      });
  }
}

std::vector<Index> SegmentGrid::Near(const Line& line, double reach) const
{
  std::vector<Index> found;
  this->ForEachCell(line, reach,
    [&](int cell)
    { found.insert(found.end(), this->Cells[cell].begin(), this->Cells[cell].end()); });
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}
