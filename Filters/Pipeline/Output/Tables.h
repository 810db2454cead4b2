#ifndef BoundedSurfaces_Pipeline_Output_Tables_h
#define BoundedSurfaces_Pipeline_Output_Tables_h

#include "Core/Common/Volumes/Volumes.h"
#include "Pipeline/Input/Zones.h"

class vtkDataObject;

namespace bounded
{

// A job's output is always a data set. For a table it is an empty one whose point arrays are the
// columns, until TurnIntoTables. Only the first piece has rows, so that pieces join to the whole.

void AddTableColumn(const Job& job, const std::string& name, const std::vector<double>& values);

struct VolumeColumns
{
  /// Of the columns' names.
  std::string Prefix;
  Integrand Subject;
  double Level;
};

/// Writes a row for each zone, and returns advice. `data` is the box around the sites. Collective.
Advice WriteVolumes(const Job& job, const std::vector<VolumeColumns>& arrays, const Box& data,
  const ToPlane& project);

/// `output` is a table, or else it is `written`, whose blocks become tables.
void TurnIntoTables(vtkDataObject* written, vtkDataObject* output);

}

#endif
