#ifndef BoundedSurfaces_Pipeline_Scattered_ModelProperties_h
#define BoundedSurfaces_Pipeline_Scattered_ModelProperties_h

// The properties that filters in the plane and in space have alike, in the core's terms.

#include "Core/Kriging/Model/Model.h"
#include "Pipeline/Input/Selection.h"
#include "vtkBoundedKriging.h"

namespace bounded
{

/// Gives the request any NoiseArray, and returns the noise of all rows if that is set.
template <typename Filter, typename Request>
std::optional<double> NoiseOf(Filter* filter, const Job& job, bool onCells, Request& request)
{
  switch (filter->GetNoise())
  {
    case vtkSmoothingSurfaceFilter::NOISE_NONE:
      return 0.0;
    case vtkSmoothingSurfaceFilter::NOISE_CONSTANT:
      return filter->GetNoiseLevel();
    case vtkSmoothingSurfaceFilter::NOISE_ARRAY:
      request.NoiseArray =
        SelectedArrayName(job, filter, Filter::ARRAY_NOISE, "NoiseArray", onCells);
      return std::nullopt;
    default:
      return std::nullopt;
  }
}

/// All but the noise and a regional structure. `constant` is the stretch for ANISOTROPY_CONSTANT.
template <int D, typename Filter, typename Stretch>
kriging::SettingsIn<D> KrigingSettingsOf(Filter* filter, const Stretch& constant)
{
  kriging::SettingsIn<D> settings;
  if (filter->GetSmoothness() != vtkBoundedKriging::SMOOTHNESS_AUTOMATIC)
  {
    settings.Smoothness = filter->GetSmoothness() - 0.5;
  }
  if (filter->GetRange() != 0)
  {
    settings.Range = filter->GetRange();
  }
  if (filter->GetSill() != 0)
  {
    settings.Sill = filter->GetSill();
  }
  settings.Trend = static_cast<kriging::TrendMode>(filter->GetTrend());
  if (filter->GetAnisotropy() != vtkBoundedKriging::ANISOTROPY_AUTOMATIC)
  {
    settings.Stretch =
      filter->GetAnisotropy() == vtkBoundedKriging::ANISOTROPY_NONE ? Stretch{} : constant;
  }
  return settings;
}

/// The arrays beside the values, and the transform.
template <typename Filter, typename Request>
void AskForKrigedArrays(Filter* filter, Request& request)
{
  request.Output.StandardErrors = filter->GetComputeStandardError();
  request.Output.ReadingErrors = filter->GetComputeReadingError();
  if (filter->GetComputeExceedance())
  {
    request.Output.Threshold = filter->GetThreshold();
  }
  request.Logarithms = filter->GetTransform() == vtkBoundedKriging::TRANSFORM_LOG;
}

}

#endif
