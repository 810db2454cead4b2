#ifndef BoundedSurfaces_Pipeline_Scattered_CellSites_h
#define BoundedSurfaces_Pipeline_Scattered_CellSites_h

// A cell array's sites are the centres of the cells. Hidden cells, and copies of another piece's,
// are passed over.

#include "Core/Scattered/Sites/PlaneFinder.h"
#include "Pipeline/Execution/Job.h"

#include <vtkAlgorithm.h>
#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

namespace bounded
{

/// Whether a filter's Scalars are on the cells. Unless they are chosen, an input that is not flat
/// has its elevation interpolated instead. Collective.
bool SitesAreCells(const Job& job, vtkAlgorithm* filter);

/// A point for each cell, at the mean of its corners, with the cell's arrays and the field data.
vtkSmartPointer<vtkDataSet> CentresOfCells(vtkDataSet* piece);

/// It owns its points.
PointSource CornersOfCells(const std::vector<vtkDataSet*>& pieces);

}

#endif
