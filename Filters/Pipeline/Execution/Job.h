#ifndef BoundedSurfaces_Pipeline_Execution_Job_h
#define BoundedSurfaces_Pipeline_Execution_Job_h

#include "Driver/Means.h"

#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

namespace bounded
{

/// The input ports begin with the sites, the Probe and the Boundary.
constexpr int ZonesPort = 3;

/// One data set to interpolate, and the means to do it.
struct Job : Means
{
  vtkInformationVector** InputInformation;
  vtkInformation* OutputInformation;
  /// This rank's parts of the data set. There may be none, and any may be empty.
  std::vector<vtkDataSet*> Pieces{};
  /// For scattered sites, the pieces as one; null if they have no points.
  vtkDataSet* Input = nullptr;
  /// Null unless the output is a Probe.
  vtkDataSet* Probe = nullptr;
  vtkDataSet* Output = nullptr;
  /// Output is one block of a composite, so the pipeline's extents do not describe it.
  bool IsBlock = false;
  /// The CRS that the sites name, or empty.
  std::string Crs{};
  /// Where to sample for the Probe: its points, in that CRS.
  vtkDataSet* ProbePoints = nullptr;
};

inline bool HasPoints(vtkDataSet* data)
{
  return data && data->GetNumberOfPoints() > 0;
}

}

#endif
