#include "vtkBoundedMinimumCurvature.h"

#include "Driver/Scattered/Request.h"
#include "Pipeline/Execution/Job.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkBoundedMinimumCurvature);

vtkBoundedMinimumCurvature::vtkBoundedMinimumCurvature()
{
  this->vtkAlgorithm::SetNumberOfInputPorts(bounded::BreakLinesPort + 1);
}

void vtkBoundedMinimumCurvature::SetFaultsConnection(vtkAlgorithmOutput* connection)
{
  this->SetInputConnection(bounded::FaultsPort, connection);
}

void vtkBoundedMinimumCurvature::SetFaultsData(vtkDataSet* faults)
{
  this->SetInputData(bounded::FaultsPort, faults);
}

void vtkBoundedMinimumCurvature::SetBreakLinesConnection(vtkAlgorithmOutput* connection)
{
  this->SetInputConnection(bounded::BreakLinesPort, connection);
}

void vtkBoundedMinimumCurvature::SetBreakLinesData(vtkDataSet* lines)
{
  this->SetInputData(bounded::BreakLinesPort, lines);
}

std::string vtkBoundedMinimumCurvature::ChooseScheme(bounded::Scheme& scheme) const
{
  // The energy and the inequalities are those of this very patch.
  scheme = { bounded::PatchKind::Incenter, {} };
  return "minimum-curvature";
}

void vtkBoundedMinimumCurvature::ChooseField(
  const bounded::Job& job, bounded::ScatteredRequest& request)
{
  bounded::CurvatureSettings& settings = request.Curvature.emplace();
  settings.SnapTolerance = this->SnapTolerance;
  settings.MeshSize = this->MeshSize;
  if (this->BoundaryValueMode == BOUNDARY_VALUE_CONSTANT)
  {
    settings.BoundaryValue = this->BoundaryValue;
  }
  const auto sign = [](int mode) { return mode == MONOTONE_DECREASING ? -1 : mode; };
  settings.Monotone = { sign(this->MonotoneX), sign(this->MonotoneY) };
  if (this->Tension != TENSION_AUTOMATIC)
  {
    settings.TensionLength =
      this->Tension == TENSION_NONE ? bounded::Infinity : this->TensionLength;
  }
  settings.Noise = this->ChooseNoise(job, request);
  request.Gradients.reset();
}

void vtkBoundedMinimumCurvature::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SnapTolerance: " << this->SnapTolerance << "\n"
     << indent << "BoundaryValueMode: " << this->BoundaryValueMode << "\n"
     << indent << "BoundaryValue: " << this->BoundaryValue << "\n"
     << indent << "MonotoneX: " << this->MonotoneX << "\n"
     << indent << "MonotoneY: " << this->MonotoneY << "\n"

     << indent << "Tension: " << this->Tension << "\n"
     << indent << "TensionLength: " << this->TensionLength << "\n"
     << indent << "MeshSize: " << this->MeshSize << "\n";
}
