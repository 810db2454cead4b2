#ifndef BoundedSurfaces_Pipeline_Execution_Job_h
#define BoundedSurfaces_Pipeline_Execution_Job_h

#include "Driver/Means.h"
#include "Driver/Report.h"

#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

namespace bounded
{

/// The input ports after that of the sites. Kriging and minimum curvature each have their own last.
constexpr int ProbePort = 1;
constexpr int BoundaryPort = 2;
constexpr int ZonesPort = 3;
constexpr int CovariatesPort = 4;
constexpr int FaultsPort = 4;
constexpr int BreakLinesPort = 5;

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
  /// Collects the reports of all blocks; null in a preview.
  std::vector<Report>* Reports = nullptr;
};

inline bool HasPoints(vtkDataSet* data)
{
  return data && data->GetNumberOfPoints() > 0;
}

}

#endif
