#include "vtkSmoothingSurfaceFilter.h"

#include "Driver/Scattered/Request.h"
#include "Pipeline/Input/Selection.h"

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
  if (this->Noise == NOISE_ARRAY)
  {
    request.NoiseArray =
      bounded::SelectedArrayName(job, this, ARRAY_NOISE, "NoiseArray", request.OnCells);
  }
  if (this->Noise == NOISE_ARRAY || this->Noise == NOISE_AUTOMATIC)
  {
    return std::nullopt;
  }
  return this->Noise == NOISE_CONSTANT ? this->NoiseLevel : 0;
}

void vtkSmoothingSurfaceFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Noise: " << this->Noise << "\n"
     << indent << "NoiseLevel: " << this->NoiseLevel << "\n";
}
