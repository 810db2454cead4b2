#ifndef BoundedSurfaces_Pipeline_Files_TableOutput_h
#define BoundedSurfaces_Pipeline_Files_TableOutput_h

#include "IO/Table/Table.h"

#include <vtkPolyData.h>

namespace bounded
{

/// Makes a point of each row and an array of each column but x and y. The active scalars are the
/// table's Value.
void WriteTable(table::Table rows, vtkPolyData* output);

/// Takes the column, so that its memory is free before the next array is made.
vtkSmartPointer<vtkAbstractArray> ToArray(table::Column column);

/// The given rows of a column, which may repeat.
table::Column PickRows(const table::Column& column, const std::vector<std::size_t>& rows);

}

#endif
