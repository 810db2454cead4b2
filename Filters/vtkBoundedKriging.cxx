#include "vtkBoundedKriging.h"

#include "Driver/Scattered/Request.h"
#include "Pipeline/Scattered/ModelProperties.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkBoundedKriging);

vtkBoundedKriging::vtkBoundedKriging()
{

  this->vtkAlgorithm::SetNumberOfInputPorts(bounded::CovariatesPort + 1);
}

void vtkBoundedKriging::SetCovariatesConnection(vtkAlgorithmOutput* connection)
{
  this->SetInputConnection(bounded::CovariatesPort, connection);
}

void vtkBoundedKriging::SetCovariatesData(vtkDataSet* covariates)
{
  this->SetInputData(bounded::CovariatesPort, covariates);
}

void vtkBoundedKriging::AddCovariateArray(const char* name)
{
  if (name && *name)
  {
    this->CovariateArrays.emplace_back(name);
    this->Modified();
  }
}

void vtkBoundedKriging::ClearCovariateArrays()
{
  this->SetCovariateArrays({});
}

void vtkBoundedKriging::SetCovariateArrays(const std::vector<std::string>& names)
{
  if (names != this->CovariateArrays)
  {
    this->CovariateArrays = names;
    this->Modified();
  }
}

bool vtkBoundedKriging::IsNeededWhole(int port) const
{
  return port == bounded::CovariatesPort || this->Superclass::IsNeededWhole(port);
}

std::string vtkBoundedKriging::ChooseScheme(bounded::Scheme& scheme) const
{
  scheme.Kind = bounded::PatchKind::Incenter;
  return "kriged";
}

void vtkBoundedKriging::ChooseField(const bounded::Job& job, bounded::ScatteredRequest& request)
{
  bounded::KrigingSettings settings = bounded::KrigingSettingsOf<2>(
    this, bounded::Anisotropy{ this->AnisotropyRatio, this->AnisotropyAngle });
  if (this->RegionalSill != 0 || this->RegionalRange != 0)
  {
    settings.Regional = { this->RegionalSill, this->RegionalRange };
  }
  settings.Noise = this->ChooseNoise(job, request);
  request.Kriging = settings;
  request.Gradients.reset();
  bounded::AskForKrigedArrays(this, request);
  request.CovariateArrays = this->CovariateArrays;
}

void vtkBoundedKriging::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Smoothness: " << this->Smoothness << "\n"
     << indent << "Range: " << this->Range << "\n"
     << indent << "Sill: " << this->Sill << "\n"
     << indent << "RegionalSill: " << this->RegionalSill << "\n"
     << indent << "RegionalRange: " << this->RegionalRange << "\n"
     << indent << "Trend: " << this->Trend << "\n"
     << indent << "Anisotropy: " << this->Anisotropy << "\n"
     << indent << "AnisotropyRatio: " << this->AnisotropyRatio << "\n"
     << indent << "AnisotropyAngle: " << this->AnisotropyAngle << "\n"
     << indent << "ComputeStandardError: " << this->ComputeStandardError << "\n"
     << indent << "ComputeReadingError: " << this->ComputeReadingError << "\n"
     << indent << "Transform: " << this->Transform << "\n"
     << indent << "ComputeExceedance: " << this->ComputeExceedance << "\n"
     << indent << "Threshold: " << this->Threshold << "\n";
  for (const std::string& name : this->CovariateArrays)
  {
    os << indent << "CovariateArray: " << name << "\n";
  }
}
