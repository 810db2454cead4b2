#ifndef BoundedSurfaces_Pipeline_Tricubic_Interpolation_h
#define BoundedSurfaces_Pipeline_Tricubic_Interpolation_h

#include "Core/Tricubic/Admission.h"
#include "Driver/OutputSettings.h"
#include "Pipeline/Execution/Job.h"

namespace bounded::tricubic
{

/// The settings of vtkBoundedTricubic, for one execution.
struct Request
{
  /// Its Monotone is by x, y and z.
  Options Scheme;
  /// Empty for the input's default array.
  std::string Scalars;
  std::vector<std::string> ExtraArrays;
  OutputSettings Output;
};

/// Announces the type of the output's scalars, and a refined grid's extent and place. Collective.
void Announce(const Job& job, const Request& request);

/// Fits, certifies and samples each array into `job.Output`. Collective.
void Interpolate(const Job& job, const Request& request);

}

#endif
