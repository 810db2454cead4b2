#include "Pipeline/Scattered/PointArrays.h"

namespace bounded
{
namespace
{

std::vector<std::string> NamesOf(const Interpolants& interpolants)
{
  std::vector<std::string> names(interpolants.size());
  std::transform(interpolants.begin(), interpolants.end(), names.begin(),
    [](const Interpolant& each) { return each.Reported.ArrayName; });
  return names;
}

/// Replaces each number of `own`, which may be null, by `combine(neighbour's, own)`.
template <typename Combine>
void CombineWith(
  vtkDoubleArray* neighbour, vtkDoubleArray* own, Executor& executor, const Combine& combine)
{
  if (own)
  {
    const double* from = neighbour->GetPointer(0);
    double* to = own->GetPointer(0);
    executor.ForEach(static_cast<std::size_t>(own->GetNumberOfValues()),
      [&](std::size_t i) { to[i] = combine(from[i], to[i]); });
  }
}

void SumLayer(
  std::size_t which, const LayerFooting& footing, const OutputArrays& arrays, Executor& executor)
{
  for (const char* suffix : { "", "Gradient" })
  {
    CombineWith(arrays.Find(footing.Neighbour, suffix), arrays.Find(which, suffix), executor,
      [&](double neighbour, double thickness) { return neighbour + footing.Sign * thickness; });
  }
  // The errors are already those of the level.
  if (footing.ByLevel)
  {
    return;
  }
  // The errors of a layer and of the thickness on it are taken to be independent.
  for (const char* suffix : { "StandardError", "ReadingError" })
  {
    CombineWith(arrays.Find(footing.Neighbour, suffix), arrays.Find(which, suffix), executor,
      [](double neighbour, double thickness) { return std::hypot(neighbour, thickness); });
  }
}

void SumLayers(const Interpolants& interpolants, const OutputArrays& arrays, Executor& executor)
{
  // Each layer needs its neighbour to be finished.
  for (std::size_t steps = 1; steps < interpolants.size(); ++steps)
  {
    for (std::size_t which = 0; which < interpolants.size(); ++which)
    {
      if (const auto& footing = interpolants[which].RestsOn; footing && footing->Steps == steps)
      {
        SumLayer(which, *footing, arrays, executor);
      }
    }
  }
}

}

PointArrays::PointArrays(
  const Job& job, const OutputRequest& request, const Interpolants& interpolants, std::size_t count)
  : OutputArrays(NamesOf(interpolants), count)
  , Task(job)
  , Request(request)
  , Surfaces(interpolants)
  , Count(count)
{
}

NewColumn PointArrays::ColumnsOfArray(std::size_t which)
{
  return [this, which](const std::string& suffix, int components)
  {
    return suffix.empty() ? this->AddValues(which)
                          : this->AddCompanion(which, suffix.c_str(), components);
  };
}

Columns PointArrays::Add(const Interpolant& each)
{
  return this->Filled.emplace_back(
    ColumnsOf(each, this->Request, this->ColumnsOfArray(this->Filled.size())));
}

void PointArrays::ReadAt(vtkDataSet* data)
{
  for (const Interpolant& each : this->Surfaces)
  {
    ReadAtPoints(this->Task, each, PointsOf(data), this->Add(each));
  }
}

void PointArrays::Complete(const std::function<Vector2(std::size_t)>& positionOf)
{
  for (std::size_t which = 0; which < this->Surfaces.size(); ++which)
  {
    AddUncertainty(this->Surfaces[which], this->Request, this->Filled[which], this->Count,
      positionOf, this->ColumnsOfArray(which), this->Task.Threads);
  }
  SumLayers(this->Surfaces, *this, this->Task.Threads);
}

void PointArrays::Complete(vtkDataSet* points)
{
  const PointReader reader(points);
  const Plane& plane = this->Surfaces.front().Space.Frame;
  this->Complete([&](std::size_t i) { return plane.Project(reader[i]); });
}

}
