#include "Pipeline/Files/ContourInput.h"

#include "Core/Common/Errors.h"
#include "Pipeline/Files/Gathering.h"

#include <vtkCellType.h>
#include <vtkDataArray.h>
#include <vtkIdList.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <iomanip>
#include <map>
#include <numeric>

namespace bounded
{

namespace
{

// Segment i has the ends 2 i and 2 i + 1, so the other end of e is e ^ 1.

/// Where Contour meets no-data, it leaves points without a position. Their segments are left out.
std::vector<vtkIdType> SegmentEnds(vtkDataSet* input)
{
  const auto isPlaced = [input](vtkIdType point)
  {
    double position[3];
    input->GetPoint(point, position);
    return std::isfinite(position[0]) && std::isfinite(position[1]);
  };
  std::vector<vtkIdType> ends;
  vtkUnsignedCharArray* ghosts = input->GetCellGhostArray();
  vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < input->GetNumberOfCells(); ++cell)
  {
    const int type = input->GetCellType(cell);
    if ((type == VTK_LINE || type == VTK_POLY_LINE) && !(ghosts && ghosts->GetValue(cell) != 0))
    {
      input->GetCellPoints(cell, points);
      for (vtkIdType i = 1; i < points->GetNumberOfIds(); ++i)
      {
        if (isPlaced(points->GetId(i - 1)) && isPlaced(points->GetId(i)))
        {
          ends.insert(ends.end(), { points->GetId(i - 1), points->GetId(i) });
        }
      }
    }
  }
  return ends;
}

template <typename T, typename Get>
Buffer<T> GatherAtEnds(const std::vector<vtkIdType>& ends, Team& team, const Get& get)
{
  Buffer<T> own(ends.size()), all;
  std::transform(ends.begin(), ends.end(), own.begin(), get);
  for (const Buffer<T>& part : GatherOnFirstRank(std::move(own), team))
  {
    all.insert(all.end(), part.begin(), part.end());
  }
  return all;
}

/// The level that the user typed: the shortest decimal within `tolerance` of the value.
double Shortest(double value, double tolerance)
{
  for (int digits = 1; digits < std::numeric_limits<double>::max_digits10; ++digits)
  {
    std::istringstream text(Text(std::setprecision(digits), value));
    text.imbue(std::locale::classic());
    if (double rounded = 0; text >> rounded && std::abs(rounded - value) <= tolerance)
    {
      return rounded;
    }
  }
  return value;
}

/// Contour interpolates its array like any other, so a level comes with rounding errors. Replaces
/// each value by its level, and tells whether each segment has one level.
bool SnapToLevels(Buffer<double>& values, bool isSingle)
{
  if (!std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }))
  {
    return false;
  }
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
    [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
  const double low = values[order.front()], high = values[order.back()];

  // The errors scale with the values on either side of the line, which may be far above the level.
  const double gap = (isSingle ? 2 * FLT_EPSILON : 1e-10) * std::max(-low, high);
  const Buffer<double> original = values;
  for (std::size_t first = 0, end = 0; first < order.size(); first = end)
  {
    while (end < order.size() && original[order[end]] - original[order[first]] <= gap)
    {
      ++end;
    }
    const double least = original[order[first]], most = original[order[end - 1]];
    const double median = original[order[(first + end) / 2]];
    const double level = least <= 0 && most >= 0
      ? 0
      : Shortest(median, std::abs(median) * (isSingle ? FLT_EPSILON / 2 : 2 * DBL_EPSILON));
    std::for_each(
      order.begin() + first, order.begin() + end, [&](std::size_t i) { values[i] = level; });
  }
  bool constant = true;
  for (std::size_t end = 0; end < values.size(); end += 2)
  {
    constant = constant && values[end] == values[end + 1];
  }

  // With 0 as the only level, the errors are all there is: mostly none, and of either sign.
  if (!constant && low < 0 && high > 0 && original[order[order.size() / 2]] == 0 &&
    2 * static_cast<std::size_t>(std::count(original.begin(), original.end(), 0.0)) >
      original.size())
  {
    std::fill(values.begin(), values.end(), 0.0);
    return true;
  }
  return constant;
}

/// Joins the segments of one level whose ends are equal, whichever rank or direction they had.
std::vector<gis::Line> Join(const Buffer<gis::Position>& positions, const Buffer<double>& levels)
{
  std::map<std::pair<double, gis::Position>, std::vector<std::size_t>> unusedAt;
  for (std::size_t end = 0; end < positions.size(); ++end)
  {
    if (positions[end] != positions[end ^ 1])
    {
      unusedAt[{ levels[end], positions[end] }].push_back(end);
    }
  }

  // Open lines first, from where an odd number of segments meet. What is left are loops.
  std::vector<gis::Line> lines;
  for (const bool loops : { false, true })
  {
    for (auto& [start, unused] : unusedAt)
    {
      while (loops ? !unused.empty() : unused.size() % 2 == 1)
      {
        gis::Line line{ start.first, { start.second } };
        for (std::vector<std::size_t>* here = &unused; !here->empty();)
        {
          const std::size_t next = here->back() ^ 1;
          here->pop_back();
          line.Points.push_back(positions[next]);
          here = &unusedAt.at({ line.Level, positions[next] });
          here->erase(std::find(here->begin(), here->end(), next));
        }
        lines.push_back(std::move(line));
      }
    }
  }
  return lines;
}

}

gis::LineLayer GatherContours(vtkDataSet* input, Team& team)
{
  const std::vector<vtkIdType> ends = SegmentEnds(input);
  if (!team.Any(!ends.empty()))
  {
    throw InputError(Message("The data have no lines, so nothing is written.")
                       .Remedy(UseFilter("Contour"), " first")
                       .Or("choose levels within the values' range"));
  }
  const auto positions = GatherAtEnds<gis::Position>(ends, team,
    [input](vtkIdType point)
    {
      double position[3];
      input->GetPoint(point, position);
      return gis::Position{ position[0], position[1] };
    });

  gis::LineLayer layer;
  Buffer<double> levels(positions.size(), 0.0);
  for (const Component& component : CommonComponents(input, team))
  {
    vtkDataArray* array = component.Array;
    if (team.Any(array && array->GetNumberOfComponents() > 1))
    {
      continue;
    }
    const bool isSingle = team.Any(array && array->GetDataType() == VTK_FLOAT);
    Buffer<double> values = GatherAtEnds<double>(
      ends, team, [array](vtkIdType point) { return array ? array->GetComponent(point, 0) : NAN; });
    if (team.Any(team.Rank() == 0 && SnapToLevels(values, isSingle)))
    {
      layer.LevelName = component.Name;
      levels = std::move(values);
      break;
    }
  }
  layer.Lines = Join(positions, levels);
  return layer;
}

}
