#ifndef BoundedSurfaces_Pipeline_Scattered_CellSites_h
#define BoundedSurfaces_Pipeline_Scattered_CellSites_h

// A cell array's sites are the centres of the cells. Hidden cells, and copies of another piece's,
// are passed over.

#include "Core/Scattered/Sites/PlaneFinder.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

namespace bounded
{

/// A point for each cell, at the mean of its corners, with the cell's arrays and the field data.
vtkSmartPointer<vtkDataSet> CentresOfCells(vtkDataSet* piece);

/// It owns its points.
PointSource CornersOfCells(const std::vector<vtkDataSet*>& pieces);

}

#endif
