#include "Pipeline/Scattered/GhostRows.h"

#include "Pipeline/Input/Arrays.h"

#include <vtkDataSetAttributes.h>

namespace bounded
{

GhostRows::GhostRows(const Job& job)
  : Flags(job.Input ? job.Input->GetPointGhostArray() : nullptr)
  , Unwanted(vtkDataSetAttributes::HIDDENPOINT |
      (job.Ranks.Distributed() ? vtkDataSetAttributes::DUPLICATEPOINT : 0))
{
  if (this->Flags && this->Flags->GetNumberOfValues() != job.Input->GetNumberOfPoints())
  {
    this->Flags = nullptr;
  }
  if (this->Flags && !job.Ranks.Distributed())
  {
    this->FindOriginals(job.Input);
  }
}

void GhostRows::FindOriginals(vtkDataSet* input)
{
  const PointReader points(input);
  const auto rows = static_cast<Index>(points.Count());
  const auto finite = [](const Vector3& p) { return std::isfinite(p[0] + p[1] + p[2]); };
  const auto isCopy = [this](Index row)
  { return (this->Flags->GetValue(row) & vtkDataSetAttributes::DUPLICATEPOINT) != 0; };
  std::multimap<Vector3, Index> copies;
  for (Index row = 0; row < rows; ++row)
  {
    if (isCopy(row) && finite(points[row]))
    {
      copies.emplace(points[row], row);
    }
  }
  for (Index row = 0; row < rows && !copies.empty(); ++row)
  {
    if (!isCopy(row) && finite(points[row]))
    {
      const auto [first, last] = copies.equal_range(points[row]);
      std::for_each(first, last, [&](const auto& copy) { this->Originals[copy.second] = row; });
      copies.erase(first, last);
    }
  }
}

}
