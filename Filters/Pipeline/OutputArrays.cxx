#include "Pipeline/OutputArrays.h"

#include <vtkPointData.h>
#include <vtkPointSet.h>

namespace bounded
{

OutputArrays::OutputArrays(std::vector<std::string> interpolated, std::size_t pointCount)
  : Interpolated(std::move(interpolated))
  , PointCount(pointCount)
  , Taken(this->Interpolated.begin(), this->Interpolated.end())
{
}

double* OutputArrays::AddValues(std::size_t which)
{
  return this->Arrays.emplace_back(NewArray(this->Interpolated[which], 1, this->PointCount))
    ->GetPointer(0);
}

double* OutputArrays::AddCompanion(std::size_t which, const char* suffix, int components)
{
  return this->Arrays
    .emplace_back(this->NewOwn(this->Interpolated[which] + "_" + suffix, components))
    ->GetPointer(0);
}

std::string OutputArrays::SiteArrayName(std::size_t which, const char* word) const
{
  return which == 0 ? word : this->Interpolated[which] + "_" + word;
}

void OutputArrays::AttachTo(vtkDataSet* output) const
{
  for (const auto& array : this->Arrays)
  {
    output->GetPointData()->AddArray(array);
  }
  output->GetPointData()->SetActiveScalars(this->Arrays.front()->GetName());
}

void OutputArrays::AttachMask(vtkDataSet* output, Executor& executor)
{
  const auto mask = NewValidMask(this->Arrays.front(), executor);
  mask->SetName(this->OwnName(ValidMaskName).c_str());
  output->GetPointData()->AddArray(mask);
}

std::string OutputArrays::OwnName(std::string name)
{
  while (!this->Taken.insert(name).second)
  {
    name += '_';
  }
  return name;
}

double* AddPoints(vtkDataSet* output, std::size_t count)
{
  const auto coordinates = NewArray("Points", 3, count);
  vtkNew<vtkPoints> points;
  points->SetData(coordinates);
  vtkPointSet::SafeDownCast(output)->SetPoints(points);
  return coordinates->GetPointer(0);
}

}
