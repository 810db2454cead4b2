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
vtkDoubleArray* ValuesOfRow(
  vtkDataSet* block, const std::vector<std::string>& extraArrays, std::size_t row)
{
  vtkPointData* arrays = block->GetPointData();
  const std::vector<std::string> names = arrays->GetScalars()
    ? DistinctNames(arrays->GetScalars()->GetName(), extraArrays)
    : std::vector<std::string>();
  return row < names.size() ? vtkDoubleArray::SafeDownCast(arrays->GetArray(names[row].c_str()))
                            : nullptr;
}

bool HasNumber(vtkDoubleArray* values)
{
  return std::any_of(values->GetPointer(0), values->GetPointer(0) + values->GetNumberOfValues(),
    [](double value) { return !std::isnan(value); });
}

}

void AdviseOnCoverage(
  const Job& job, vtkDataObject* output, const std::vector<std::string>& extraArrays, bool probed)
{
  const std::vector<vtkDataSet*> blocks = DataSetsOf(output);
  for (std::size_t row = 0; IsWholeAsked(job, output) && row <= extraArrays.size(); ++row)
  {
    bool covered = false;
    for (vtkDataSet* block : blocks)
    {
      vtkDoubleArray* values = ValuesOfRow(block, extraArrays, row);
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
      if (vtkDoubleArray* values = ValuesOfRow(block, extraArrays, row); values && advice)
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
