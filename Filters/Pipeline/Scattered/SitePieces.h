#ifndef BoundedSurfaces_Pipeline_Scattered_SitePieces_h
#define BoundedSurfaces_Pipeline_Scattered_SitePieces_h

#include "Pipeline/Execution/Job.h"

#include <vtkSmartPointer.h>

#include <functional>

namespace bounded
{

/// What PlaceSites has made. It must live as long as the job's pieces are used.
struct SitePieces
{
  bool OnCells = false;
  /// If so, the pieces that have the cells.
  std::vector<vtkDataSet*> Cells;
  /// The guesses about a table that the user should check.
  Advice Doubts;
  std::vector<vtkSmartPointer<vtkDataSet>> Owned;
};

/// Replaces the job's pieces by ones whose points are the sites: the rows of a table, or the cells'
/// centres if `onCells` says so of the pieces. Collective.
SitePieces PlaceSites(Job& job, const std::string& xColumn, const std::string& yColumn,
  const std::function<bool()>& onCells);

}

#endif
