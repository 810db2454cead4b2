#ifndef BoundedSurfaces_Pipeline_Input_Selection_h
#define BoundedSurfaces_Pipeline_Input_Selection_h

// From the ways in which VTK selects an array to its name, the same on all ranks.

#include "Pipeline/Execution/Job.h"

#include <vtkAlgorithm.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vtkDataSetAttributes.h>

namespace bounded
{

/// The `own` text of the lowest rank on which it is not empty. Collective.
std::string FirstText(const std::string& own, Team& team);

/// Replaces each of the job's pieces that has a point attribute without a name by a shallow copy in
/// which it is named after its kind, as `Scalars`. The result owns the copies.
std::vector<vtkSmartPointer<vtkDataSet>> NameAttributes(Job& job);

/// The array chosen, by name or as an attribute, for one of vtkBoundedSurfaceFilter::ArrayRoles;
/// empty if none is. Throws InputError, naming `property`, if it is no point array, unless the
/// job's points are `atCellCentres`. Collective.
std::string SelectedArrayName(const Job& job, vtkAlgorithm* algorithm, int role,
  const char* property, bool atCellCentres = false);

/// Whether the array to interpolate is on the cells: by choice, or because the points have no such
/// array and the cells do. Collective.
bool ScalarsAreOnCells(const Job& job, vtkAlgorithm* algorithm);

/// The active scalars, else the first numeric array that is not VTK's own; or null.
vtkDataArray* DefaultArray(vtkDataSetAttributes* arrays);

/// The name of the points' DefaultArray, or empty. Collective.
std::string DefaultArrayName(const Job& job);

}

#endif
