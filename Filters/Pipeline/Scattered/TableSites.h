#ifndef BoundedSurfaces_Pipeline_Scattered_TableSites_h
#define BoundedSurfaces_Pipeline_Scattered_TableSites_h

#include "Core/Common/Message.h"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkTable.h>

namespace bounded
{

struct TableSites
{
  /// As the reader of points gives them; null for a table without rows.
  vtkSmartPointer<vtkPolyData> Points;
  /// The reader's guesses that the user should check.
  Advice Doubts;
};

/// The first rows of a table, by the rules of the reader of points: it finds the coordinates unless
/// they are named, the likeliest value, and the numbers in columns of text. Throws InputError.
TableSites SitesOfTable(vtkTable* rows, const std::string& xColumn, const std::string& yColumn,
  vtkIdType most = VTK_ID_MAX);

/// The points of enough rows to tell which column is the value. Null unless `input` is a table that
/// can be read; an update meets any error again, and reports it.
vtkSmartPointer<vtkPolyData> GlanceAtTable(
  vtkDataObject* input, const std::string& xColumn, const std::string& yColumn);

}

#endif
