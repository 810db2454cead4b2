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

FindColumn FinderOf(const OutputArrays& arrays, std::size_t which)
{
  return [&arrays, which](const std::string& suffix)
  {
    vtkDoubleArray* array = arrays.Find(which, suffix);
    return array ? array->GetPointer(0) : nullptr;
  };
}

void SumLayers(const Interpolants& interpolants, const OutputArrays& arrays, std::size_t count,
  Executor& executor)
{
  // Each layer needs its neighbour to be finished.
  for (std::size_t steps = 1; steps < interpolants.size(); ++steps)
  {
    for (std::size_t which = 0; which < interpolants.size(); ++which)
    {
      if (const auto& footing = interpolants[which].RestsOn; footing && footing->Steps == steps)
      {
        SumLayer(
          *footing, FinderOf(arrays, footing->Neighbour), FinderOf(arrays, which), count, executor);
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
  SumLayers(this->Surfaces, *this, this->Count, this->Task.Threads);
}

void PointArrays::Complete(vtkDataSet* points)
{
  const PointReader reader(points);
  const Plane& plane = this->Surfaces.front().Space.Frame;
  this->Complete([&](std::size_t i) { return plane.Project(reader[i]); });
}

}
