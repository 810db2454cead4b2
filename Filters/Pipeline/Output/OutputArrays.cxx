#include "Pipeline/Output/OutputArrays.h"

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
  this->Arrays.push_back(NewArray(this->Interpolated[which], 1, this->PointCount));
  this->ByRole[{ which, "" }] = this->Arrays.back();
  return this->Arrays.back()->GetPointer(0);
}

double* OutputArrays::AddCompanion(std::size_t which, const char* suffix, int components)
{
  this->Arrays.push_back(this->NewOwn(this->Interpolated[which] + "_" + suffix, components));
  this->ByRole[{ which, suffix }] = this->Arrays.back();
  return this->Arrays.back()->GetPointer(0);
}

vtkDoubleArray* OutputArrays::Find(std::size_t which, const std::string& suffix) const
{
  const auto found = this->ByRole.find({ which, suffix });
  return found == this->ByRole.end() ? nullptr : found->second;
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
