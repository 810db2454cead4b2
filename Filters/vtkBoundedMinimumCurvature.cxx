#include "vtkBoundedMinimumCurvature.h"

#include "Pipeline/Input/Selection.h"
#include "Pipeline/Scattered/Curvature.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkBoundedMinimumCurvature);

vtkBoundedMinimumCurvature::vtkBoundedMinimumCurvature()
{
  this->vtkAlgorithm::SetNumberOfInputPorts(bounded::BreakLinesPort + 1);
  this->LowerBoundMode = BOUND_DATA_SIGN;
  this->UpperBoundMode = BOUND_DATA_SIGN;
  this->Domain = DOMAIN_WHOLE_OUTPUT;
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

void vtkBoundedMinimumCurvature::SetNoiseArray(const char* name)
{
  this->SelectArray(ARRAY_NOISE, name);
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
  if (this->Noise == NOISE_ARRAY)
  {
    request.NoiseArray = bounded::SelectedArrayName(job, this, ARRAY_NOISE, "NoiseArray");
  }
  else if (this->Noise != NOISE_AUTOMATIC)
  {
    settings.Noise = this->Noise == NOISE_CONSTANT ? this->NoiseLevel : 0;
  }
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
     << indent << "Noise: " << this->Noise << "\n"
     << indent << "NoiseLevel: " << this->NoiseLevel << "\n"
     << indent << "Tension: " << this->Tension << "\n"
     << indent << "TensionLength: " << this->TensionLength << "\n"
     << indent << "MeshSize: " << this->MeshSize << "\n";
}
