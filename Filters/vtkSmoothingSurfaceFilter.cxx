#include "vtkSmoothingSurfaceFilter.h"

#include "Driver/Scattered/Request.h"
#include "Pipeline/Scattered/ModelProperties.h"

vtkSmoothingSurfaceFilter::vtkSmoothingSurfaceFilter()
{
  this->LowerBoundMode = BOUND_DATA_SIGN;
  this->UpperBoundMode = BOUND_DATA_SIGN;
  this->Domain = DOMAIN_WHOLE_OUTPUT;
}

void vtkSmoothingSurfaceFilter::SetNoiseArray(const char* name)
{
  this->SelectArray(ARRAY_NOISE, name);
}

std::optional<double> vtkSmoothingSurfaceFilter::ChooseNoise(
  const bounded::Job& job, bounded::ScatteredRequest& request)
{
  return bounded::NoiseOf(this, job, request.OnCells, request);
}

void vtkSmoothingSurfaceFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Noise: " << this->Noise << "\n"
     << indent << "NoiseLevel: " << this->NoiseLevel << "\n";
}
