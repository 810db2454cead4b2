#ifndef BoundedSurfaces_Pipeline_Output_Blanking_h
#define BoundedSurfaces_Pipeline_Output_Blanking_h

#include "Pipeline/Input/Arrays.h"

namespace bounded
{

/// Blanks the points of an image or a rectilinear grid where the first component of `values` is
/// NaN, and the cells around them. A volume rendering would give NaN the colour of the highest
/// value, and blend it into those cells.
void BlankWithoutValue(vtkDataSet* grid, vtkDataArray* values, Executor& executor);

}

#endif
