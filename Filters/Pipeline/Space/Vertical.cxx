#include "Pipeline/Space/Vertical.h"

#include "IO/Table/Columns/Vocabulary.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Output/OutputArrays.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace bounded
{
namespace
{

using table::IntervalEnd;
using table::VerticalName;

/// The names of the point arrays that have one number for each point.
std::vector<std::string> ColumnNamesOf(vtkDataSet* piece)
{
  std::vector<std::string> names;
  for (int k = 0; k < piece->GetPointData()->GetNumberOfArrays(); ++k)
  {
    vtkDataArray* array = piece->GetPointData()->GetArray(k);
    if (array && array->GetName() && array->GetNumberOfComponents() == 1 &&
      array->GetNumberOfTuples() == piece->GetNumberOfPoints())
    {
      names.emplace_back(array->GetName());
    }
  }
  return names;
}

/// Whether z is 0 or missing at each point, or else the value of `array` if there is one.
bool HasNoOwnZ(vtkDataSet* piece, vtkDataArray* array = nullptr)
{
  const PointReader points(piece);
  for (std::size_t i = 0; i < points.Count(); ++i)
  {
    const double z = points[i][2];
    if (std::abs(z) > 0 && !(array && array->GetComponent(static_cast<vtkIdType>(i), 0) == z))
    {
      return false;
    }
  }
  return true;
}

/// Whether `holds(row, points, values)` for any row of any rank. Collective.
template <typename Holds>
bool AnyRow(const Job& job, const std::string& name, const Holds& holds)
{
  bool found = false;
  for (vtkDataSet* piece : job.Pieces)
  {
    if (HasPoints(piece))
    {
      const PointReader points(piece);
      const Buffer<double> values =
        ReadComponent(RequirePointArray(piece, name, "ZColumn"), 0, job.Threads);
      for (std::size_t row = 0; row < values.size() && !found; ++row)
      {
        found = holds(row, points, values);
      }
    }
  }
  return job.Ranks.Any(found);
}

/// Whether it changes from one row to the next where x and y do not. Collective.
bool VariesDownHoles(const Job& job, const std::string& name)
{
  return AnyRow(job, name,
    [](std::size_t row, const PointReader& points, const Buffer<double>& values)
    {
      return row > 0 && points[row] == points[row - 1] &&
        std::abs(values[row] - values[row - 1]) > 0;
    });
}

bool IsNamed(const std::string& name, VerticalName kind)
{
  return table::ReadVerticalName(name) == kind;
}

bool IsNamed(const std::string& name, IntervalEnd kind)
{
  return table::ReadIntervalEnd(name) == kind;
}

/// The first array with a name of this kind that is not `interpolated`, or empty. Collective.
template <typename Kind>
std::string FindVertical(const Job& job, Kind kind, const std::vector<std::string>& interpolated)
{
  std::string found;
  for (vtkDataSet* piece : job.Pieces)
  {
    for (const std::string& name : ColumnNamesOf(piece))
    {
      if (found.empty() && HasPoints(piece) && IsNamed(name, kind) &&
        std::count(interpolated.begin(), interpolated.end(), name) == 0)
      {
        found = name;
      }
    }
  }
  return FirstText(found, job.Ranks);
}

}

Message VerticalArrays::Description() const
{
  const std::string depth = this->DownTo.empty()
    ? "'" + this->Down + "'"
    : "the middle of '" + this->Down + "' and '" + this->DownTo + "'";
  if (this->Up.empty())
  {
    return Message("with z from ", depth, ", counted downwards");
  }
  return Message("with z from '", this->Up, "'", this->Down.empty() ? "" : " less " + depth);
}

VerticalArrays ChooseVertical(
  const Job& job, const std::string& zColumn, const std::vector<std::string>& interpolated)
{
  if (!zColumn.empty() && zColumn != "Automatic" && zColumn != "None")
  {
    return zColumn[0] == '-' ? VerticalArrays{ "", zColumn.substr(1) }
                             : VerticalArrays{ zColumn, "" };
  }
  const auto hasOwnZ = [](vtkDataSet* piece) { return !HasNoOwnZ(piece); };
  if (zColumn == "None" ||
    job.Ranks.Any(std::any_of(job.Pieces.begin(), job.Pieces.end(), hasOwnZ)))
  {
    return {};
  }
  std::string up = FindVertical(job, VerticalName::Z, interpolated);
  up = up.empty() ? FindVertical(job, VerticalName::Elevation, interpolated) : up;
  const std::string depth = FindVertical(job, VerticalName::Depth, interpolated);
  if (depth.empty())
  {
    const std::string from = FindVertical(job, IntervalEnd::From, interpolated);
    const std::string to = FindVertical(job, IntervalEnd::To, interpolated);
    // These are lengths along a hole, and so are depths only where x and y stay the same.
    if (!from.empty() && !to.empty() && VariesDownHoles(job, from) &&
      (up.empty() || !VariesDownHoles(job, up)))
    {
      return { up, from, to };
    }
  }
  // Beside a depth, an elevation that stays the same down each hole is that of the collar.
  if (depth.empty() || (!up.empty() && (VariesDownHoles(job, up) || !VariesDownHoles(job, depth))))
  {
    return { up, "" };
  }
  const bool positive = AnyRow(job, depth,
    [](std::size_t row, const PointReader& /*points*/, const Buffer<double>& values)
    { return values[row] > 0; });
  // Depths that are written as negative numbers already count downwards.
  return positive ? VerticalArrays{ up, depth } : VerticalArrays{ depth, "" };
}

std::string LikeliestValues(vtkDataSet* piece, const std::string& zColumn)
{
  vtkDataArray* usual = HasPoints(piece) ? DefaultArray(piece->GetPointData()) : nullptr;
  std::string first = usual && usual->GetName() ? usual->GetName() : "";
  const auto isVertical = [&zColumn](const std::string& name)
  {
    return name == zColumn || "-" + name == zColumn ||
      (zColumn != "None" && !IsNamed(name, VerticalName::None)) ||
      !IsNamed(name, IntervalEnd::None);
  };
  std::vector<std::string> names = ColumnNamesOf(piece);
  const auto place = std::find(names.begin(), names.end(), first);
  if (place == names.end() || !isVertical(first) || !HasNoOwnZ(piece, usual))
  {
    return first;
  }
  // Measurements come after the coordinates, and identifiers before them.
  std::rotate(names.begin(), place, names.end());
  const auto measured = std::find_if(names.begin(), names.end(),
    [&](const std::string& name)
    {
      return !isVertical(name) && !table::IsLabelName(name) && !table::IsIndexName(name) &&
        !table::IsDateName(name) && name.rfind("vtk", 0) != 0;
    });
  return measured == names.end() ? first : *measured;
}

vtkSmartPointer<vtkDataSet> Raised(
  vtkDataSet* points, vtkDataSet* source, const VerticalArrays& vertical, Executor& executor)
{
  if (!HasPoints(points) || vertical.Empty())
  {
    return points;
  }
  const PointReader flat(points);
  const auto column = [&](const std::string& name)
  {
    return name.empty() ? Buffer<double>(flat.Count(), 0.0)
                        : ReadComponent(RequirePointArray(source, name, "ZColumn"), 0, executor);
  };
  const Buffer<double> up = column(vertical.Up);
  const Buffer<double> down = column(vertical.Down);
  const Buffer<double> downTo = column(vertical.DownTo);

  vtkSmartPointer<vtkDataSet> raised;
  if (vtkPointSet::SafeDownCast(points))
  {
    raised.TakeReference(points->NewInstance());
    raised->ShallowCopy(points);
  }
  else
  {
    raised = vtkSmartPointer<vtkPolyData>::New();
    raised->GetPointData()->ShallowCopy(points->GetPointData());
  }
  double* positions = AddPoints(raised, flat.Count());
  executor.ForEach(flat.Count(),
    [&](std::size_t i)
    {
      const double depth = vertical.DownTo.empty() ? down[i] : (down[i] + downTo[i]) / 2;
      const Vector3 point{ flat[i][0], flat[i][1], up[i] - depth };
      std::copy(point.begin(), point.end(), positions + 3 * i);
    });
  return raised;
}

std::vector<vtkSmartPointer<vtkDataSet>> RaiseProbe(Job& job, const VerticalArrays& vertical)
{
  if (!job.Probe || vertical.Empty())
  {
    return {};
  }
  const auto has = [names = ColumnNamesOf(job.Probe)](const std::string& name)
  { return name.empty() || std::count(names.begin(), names.end(), name) > 0; };
  const bool likeTheSites = vtkPointSet::SafeDownCast(job.Probe) && has(vertical.Up) &&
    has(vertical.Down) && has(vertical.DownTo) && HasNoOwnZ(job.Probe);
  if (job.Ranks.Any(HasPoints(job.Probe) && !likeTheSites))
  {
    return {};
  }
  const auto probe = Raised(job.Probe, job.Probe, vertical, job.Threads);
  const auto points = job.ProbePoints == job.Probe
    ? probe
    : Raised(job.ProbePoints, job.Probe, vertical, job.Threads);
  job.Probe = probe;
  job.ProbePoints = points;
  return { probe, points };
}

}
