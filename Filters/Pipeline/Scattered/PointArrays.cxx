#include "Pipeline/Scattered/PointArrays.h"

#include "Pipeline/Input/Arrays.h"

namespace bounded
{
namespace
{

/// The truth keeps the bounds too, so it is certain to be above a threshold below them.
void AddExceedances(const Interpolant& kriged, std::size_t which, const Buffer<double>& chances,
  double threshold, OutputArrays& arrays)
{
  const Interval constant =
    kriged.Certified->Curved() ? Interval::Everything() : kriged.Certified->ShapeLimits.Range;
  vtkDoubleArray* lower = arrays.Find(which, "LowerBound");
  vtkDoubleArray* upper = arrays.Find(which, "UpperBound");
  double* result = arrays.AddCompanion(which, "Exceedance");
  for (std::size_t i = 0; i < chances.size(); ++i)
  {
    const bool certain = threshold < (lower ? lower->GetPointer(0)[i] : constant.Low);
    const bool impossible = threshold >= (upper ? upper->GetPointer(0)[i] : constant.High);
    result[i] = std::isnan(chances[i]) || !(certain || impossible) ? chances[i]
                                                                   : static_cast<double>(certain);
  }
}

}

OutputArrays ArraysFor(const Interpolants& interpolants, std::size_t pointCount)
{
  std::vector<std::string> names(interpolants.size());
  std::transform(interpolants.begin(), interpolants.end(), names.begin(),
    [](const Interpolant& each) { return each.Reported.ArrayName; });
  return { std::move(names), pointCount };
}

Columns AddColumns(OutputArrays& arrays, const OutputRequest& request,
  const Interpolants& interpolants, const Interpolant& each)
{
  const std::size_t which = &each - interpolants.data();
  const bool curved = each.Certified->Curved();
  const Interval range = each.Certified->ShapeLimits.Range;
  return { each.Space, arrays.AddValues(which),
    request.WithGradients() ? arrays.AddCompanion(which, "Gradient", 3) : nullptr,
    curved && range.Low > -Infinity ? arrays.AddCompanion(which, "LowerBound") : nullptr,
    curved && range.High < Infinity ? arrays.AddCompanion(which, "UpperBound") : nullptr };
}

void ReadAtPoints(
  const Job& job, const Interpolant& interpolant, vtkDataSet* data, const Columns& columns)
{
  const PointReader points(data);
  ReadAtPoints(job, interpolant,
    { points.Count(), [&points](std::size_t i) { return points[i]; }, points.Precision() },
    columns);
}

void AddStandardErrors(const Job& job, const OutputRequest& request,
  const Interpolants& interpolants, std::size_t count,
  const std::function<Vector2(std::size_t)>& planeAt, OutputArrays& arrays)
{
  for (std::size_t which = 0; request.WithErrors() && which < interpolants.size(); ++which)
  {
    const std::string& name = interpolants[which].Reported.ArrayName;
    const double* values = (*std::find_if(arrays.Added().begin(), arrays.Added().end(),
                              [&](const auto& array) { return name == array->GetName(); }))
                             ->GetPointer(0);
    Buffer<Vector2> points(count);
    job.Threads.ForEach(count,
      [&](std::size_t i) {
        points[i] = std::isnan(values[i]) ? Vector2{ NotANumber, NotANumber } : planeAt(i);
      });
    const Buffer<StandardError> errors =
      interpolants[which].Kriged->StandardErrors(points, job.Threads);
    const KrigingFindings& kriged = *interpolants[which].Kriged;
    const std::string scale = kriged.Logarithmic ? "Log" : "";
    const auto add = [&](const char* suffix, double StandardError::*kind)
    {
      std::transform(errors.begin(), errors.end(),
        arrays.AddCompanion(which, (scale + suffix).c_str()), std::mem_fn(kind));
    };
    if (request.StandardErrors)
    {
      add("StandardError", &StandardError::OfField);
    }
    if (request.ReadingErrors)
    {
      add("ReadingError", &StandardError::OfReading);
    }
    if (const std::optional<double> threshold = request.Threshold)
    {
      AddExceedances(interpolants[which], which,
        kriged.Exceedances(points, errors, *threshold, job.Threads), *threshold, arrays);
    }
  }
}

void AddStandardErrors(const Job& job, const OutputRequest& request,
  const Interpolants& interpolants, vtkDataSet* data, OutputArrays& arrays)
{
  if (request.WithErrors())
  {
    const PointReader points(data);
    const Plane& plane = interpolants.front().Space.Frame;
    AddStandardErrors(
      job, request, interpolants, points.Count(),
      [&](std::size_t i) { return plane.Project(points[i]); }, arrays);
  }
}

}
