#ifndef BoundedSurfaces_Pipeline_Grid_CellCentres_h
#define BoundedSurfaces_Pipeline_Grid_CellCentres_h

#include "Pipeline/Execution/Job.h"

#include <vtkAlgorithm.h>
#include <vtkSmartPointer.h>

namespace bounded::grid
{

/// Replaces each of the job's grids by one whose points are its cells' centres, with their arrays.
/// The result owns the new grids.
std::vector<vtkSmartPointer<vtkDataSet>> MoveToCellCentres(Job& job);

}

#endif
