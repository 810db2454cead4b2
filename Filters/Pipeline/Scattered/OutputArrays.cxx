#include "Pipeline/Scattered/OutputArrays.h"

#include <vtkPointData.h>

namespace bounded
{

OutputArrays::OutputArrays(const std::vector<Interpolant>& interpolants, std::size_t pointCount)
  : PointCount(pointCount)
{
  for (const Interpolant& interpolant : interpolants)
  {
    this->Names.insert(interpolant.Reported.ArrayName);
  }
}

Columns OutputArrays::Add(const Interpolant& interpolant, bool withGradient)
{
  const std::string& name = interpolant.Reported.ArrayName;
  const auto keep = [this](const vtkSmartPointer<vtkDoubleArray>& array)
  {
    this->Arrays.push_back(array);
    return array->GetPointer(0);
  };
  Columns columns{ interpolant.Space };
  columns.Values = keep(NewArray(name, 1, this->PointCount));
  columns.Gradients = withGradient ? keep(this->NewOwn(name + "_Gradient", 3)) : nullptr;
  const Surface& surface = *interpolant.Certified;
  if (surface.Curved() && surface.ShapeLimits.Range.Low > -Infinity)
  {
    columns.Lower = keep(this->NewOwn(name + "_LowerBound", 1));
  }
  if (surface.Curved() && surface.ShapeLimits.Range.High < Infinity)
  {
    columns.Upper = keep(this->NewOwn(name + "_UpperBound", 1));
  }
  return columns;
}

void OutputArrays::AttachTo(vtkDataSet* output) const
{
  for (const auto& array : this->Arrays)
  {
    output->GetPointData()->AddArray(array);
  }
  output->GetPointData()->SetActiveScalars(this->Arrays.front()->GetName());
}

}
