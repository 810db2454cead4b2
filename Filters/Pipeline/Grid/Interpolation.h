#ifndef BoundedSurfaces_Pipeline_Grid_Interpolation_h
#define BoundedSurfaces_Pipeline_Grid_Interpolation_h

#include "Core/Grid/Bounds/Options.h"
#include "Pipeline/Grid/Extents.h"
#include "Pipeline/Output/OutputWriter.h"

#include <string>
#include <vector>

namespace bounded::grid
{

/// The settings of vtkDiagonalMonotoneSibson, for one execution.
struct Request
{
  Options Scheme;
  /// Empty for the input's default array.
  std::string Scalars;
  std::vector<std::string> ExtraArrays;
  /// The array with the gradients of Scalars, if they are given.
  std::optional<std::string> Gradients;
  OutputSettings Output;
};

/// Announces the extent of the structured output that the job will give, and an Image's place.
/// Collective.
void AnnounceGrid(const Job& job, const OutputSettings& output);

/// Fits, certifies and samples each array into `job.Output`. Collective.
void Interpolate(const Job& job, const Request& request);

}

#endif
