#ifndef BoundedSurfaces_Pipeline_Grid_CellCentres_h
#define BoundedSurfaces_Pipeline_Grid_CellCentres_h

#include "Pipeline/Announcement.h"
#include "Pipeline/Job.h"

#include <vtkAlgorithm.h>
#include <vtkSmartPointer.h>

namespace bounded::grid
{

/// Whether an algorithm's Scalars are chosen among the cell arrays.
bool CellsAreChosen(vtkAlgorithm* algorithm);

/// Whether the array to interpolate is on the cells: by choice, or because the points have no such
/// array and the cells do. Collective.
bool ScalarsAreOnCells(const Job& job, vtkAlgorithm* algorithm);

/// The extent of the centres of an extent's cells.
VtkExtent CentresOf(VtkExtent nodes);

/// The origin of an image of the centres of an image's cells.
Vector3 OriginOfCentres(
  const VtkExtent& nodes, Vector3 origin, const Vector3& spacing, const double* matrix);

/// Replaces each of the job's grids by one whose points are its cells' centres, with their arrays.
/// The result owns the new grids.
std::vector<vtkSmartPointer<vtkDataSet>> MoveToCellCentres(Job& job);

}

#endif
