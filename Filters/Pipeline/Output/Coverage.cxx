#include "Pipeline/Output/Coverage.h"

#include "Driver/Report.h"
#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"

#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

bool IsWholeAsked(const Job& job, vtkDataObject* output)
{
  vtkInformation* asked = job.OutputInformation;
  if (job.Ranks.Distributed())
  {
    return true;
  }
  VtkExtent extent = NoExtent;
  Pipeline::GetUpdateExtent(asked, extent.data());
  return Pipeline::GetUpdateNumberOfPieces(asked) <= 1 &&
    (output->GetExtentType() != VTK_3D_EXTENT || extent == AnnouncedExtent(asked));
}

/// The values that a row of the report is about, or null.
vtkDataArray* ValuesOfRow(
  vtkDataSet* block, const std::vector<std::string>& extraArrays, std::size_t row)
{
  vtkPointData* arrays = block->GetPointData();
  const std::vector<std::string> names = arrays->GetScalars()
    ? DistinctNames(arrays->GetScalars()->GetName(), extraArrays)
    : std::vector<std::string>();
  return row < names.size() ? arrays->GetArray(names[row].c_str()) : nullptr;
}

bool HasNumber(vtkDataArray* values)
{
  const auto anyOf = [count = values->GetNumberOfValues()](auto* typed)
  {
    return typed &&
      std::any_of(typed->GetPointer(0), typed->GetPointer(0) + count,
        [](auto value) { return !std::isnan(value); });
  };
  return anyOf(vtkAOSDataArrayTemplate<double>::FastDownCast(values)) ||
    anyOf(vtkAOSDataArrayTemplate<float>::FastDownCast(values));
}

}

void AdviseOnCoverage(
  const Job& job, vtkDataObject* output, const std::vector<std::string>& extraArrays, bool probed)
{
  // A field in space is everywhere, and its driver advises on MaxDistance.
  if (!job.Reports->empty() && job.Reports->back().Spatial)
  {
    return;
  }
  const std::vector<vtkDataSet*> blocks = DataSetsOf(output);
  for (std::size_t row = 0; IsWholeAsked(job, output) && row <= extraArrays.size(); ++row)
  {
    bool covered = false;
    for (vtkDataSet* block : blocks)
    {
      vtkDataArray* values = ValuesOfRow(block, extraArrays, row);
      covered = covered || (values && HasNumber(values));
    }
    if (job.Ranks.Any(covered))
    {
      continue;
    }
    Message noValue;
    for (vtkDataSet* block : blocks)
    {
      auto* advice =
        vtkStringArray::SafeDownCast(block->GetFieldData()->GetAbstractArray("Advice"));
      if (vtkDataArray* values = ValuesOfRow(block, extraArrays, row); values && advice)
      {
        noValue = AdviseOnNoValue(values->GetName(), probed);
        const std::string earlier = advice->GetValue(static_cast<vtkIdType>(row));
        advice->SetValue(
          static_cast<vtkIdType>(row), Text(earlier, earlier.empty() ? "" : " ", Worded(noValue)));
      }
    }
    if (!noValue.Empty())
    {
      job.Reports->back().Advice.push_back(noValue);
    }
  }
}

}
