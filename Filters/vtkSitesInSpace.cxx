#include "vtkSitesInSpace.h"

#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Files/FileRequest.h"
#include "Pipeline/Output/OutputArrays.h"
#include "Pipeline/Space/Sites.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkSitesInSpace);

int vtkSitesInSpace::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkTable");
  return 1;
}

int vtkSitesInSpace::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using namespace bounded;
  vtkInformation* request = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(request);
  ControllerTeam team(RanksOfRequest(request));
  Executor executor;
  MemoryBudget memory(0);
  Job job{ { executor, team, memory }, inputs, request,
    DataSetsOf(vtkDataObject::GetData(inputs[0])) };
  team.Run(
    [&]
    {
      const SitesInSpace sites =
        PlaceSitesInSpace(job, this, { this->XColumn, this->YColumn, this->ZColumn }, {});
      if (!job.Input)
      {
        return;
      }
      const PointReader points(job.Input);
      double* positions = AddPoints(output, points.Count());
      for (std::size_t i = 0; i < points.Count(); ++i)
      {
        const Vector3 point = points[i];
        positions = std::copy(point.begin(), point.end(), positions);
      }
      AddVertices(output, executor);
      output->GetPointData()->ShallowCopy(job.Input->GetPointData());
      output->GetPointData()->SetActiveScalars(sites.Arrays.front().c_str());
    });
  return 1;
}

void vtkSitesInSpace::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "XColumn: " << this->XColumn << "\n"
     << indent << "YColumn: " << this->YColumn << "\n"
     << indent << "ZColumn: " << this->ZColumn << "\n";
}
