#include "Pipeline/Output/ProbeOutput.h"

#include "Pipeline/Input/Arrays.h"

#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

namespace bounded
{
namespace
{

/// Keeps the array called `name` under a name that is still free.
void KeepAsReference(vtkPointData* arrays, const std::string& name)
{
  vtkAbstractArray* original = arrays->GetAbstractArray(name.c_str());
  if (!original)
  {
    return;
  }
  const std::string kept = name + "_Reference";
  KeepAsReference(arrays, kept);
  const auto copy = vtk::TakeSmartPointer(original->NewInstance());
  copy->DeepCopy(original);
  copy->SetName(kept.c_str());
  arrays->RemoveArray(name.c_str());
  arrays->AddArray(copy);
}

/// The probe's own values, NaN at the points that another rank counts; empty if it has none.
Buffer<double> ReferenceValues(const Job& job, const std::string& name)
{
  vtkDataArray* array = job.Probe->GetPointData()->GetArray(name.c_str());
  if (!array || array->GetNumberOfComponents() != 1 ||
    array->GetNumberOfTuples() != job.Probe->GetNumberOfPoints())
  {
    return {};
  }
  Buffer<double> values = ReadComponent(array, 0, job.Threads);
  if (vtkUnsignedCharArray* ghosts = job.Probe->GetPointGhostArray())
  {
    for (vtkIdType i = 0; i < ghosts->GetNumberOfTuples(); ++i)
    {
      values[i] = ghosts->GetValue(i) != 0 ? NotANumber : values[i];
    }
  }
  return values;
}

}

void WriteProbeOutput(const Job& job, const std::vector<vtkSmartPointer<vtkDoubleArray>>& sampled,
  std::vector<Report>& reports)
{
  job.Output->ShallowCopy(job.Probe);
  vtkPointData* arrays = job.Output->GetPointData();
  for (const auto& array : sampled)
  {
    KeepAsReference(arrays, array->GetName());
    arrays->AddArray(array);
  }
  const auto valuesOf = [arrays](const Report& report)
  { return vtkDoubleArray::SafeDownCast(arrays->GetArray(report.ArrayName.c_str())); };
  for (Report& report : reports)
  {
    const Buffer<double> reference = ReferenceValues(job, report.ArrayName);
    if (job.Ranks.Any(!reference.empty()) && valuesOf(report)->GetNumberOfComponents() == 1)
    {
      report.Probe =
        Compare(valuesOf(report)->GetPointer(0), reference.data(), reference.size(), job.Ranks);
    }
  }
  std::string maskName = ValidMaskName;
  while (std::any_of(reports.begin(), reports.end(),
    [&](const Report& report) { return report.ArrayName == maskName; }))
  {
    maskName += '_';
  }
  const auto mask = NewValidMask(valuesOf(reports.front()), job.Threads);
  mask->SetName(maskName.c_str());
  KeepAsReference(arrays, maskName);
  arrays->AddArray(mask);
  arrays->SetActiveScalars(reports.front().ArrayName.c_str());
}

}
