#ifndef BoundedSurfaces_Pipeline_Execution_Blocks_h
#define BoundedSurfaces_Pipeline_Execution_Blocks_h

// Blocks are data sets of their own. Pieces, the children of a vtkPartitionedDataSet or a
// vtkMultiPieceDataSet, are parts of one.

#include "Pipeline/Execution/Job.h"

#include <vtkCompositeDataSet.h>
#include <vtkSmartPointer.h>

#include <functional>

namespace bounded
{

/// The data sets in `data`, which may be one itself, a composite, or null.
std::vector<vtkDataSet*> DataSetsOf(vtkDataObject* data);

/// Those of the input on `port`.
std::vector<vtkDataSet*> DataSetsOn(const Job& job, int port);

/// Interpolates the job's pieces into a new data set.
using Interpolator = std::function<vtkSmartPointer<vtkDataSet>(Job&)>;

/// Gives `output` the blocks of `input`, each with one result for all its pieces. Collective.
void InterpolateBlocks(const Job& whole, vtkCompositeDataSet* input, vtkCompositeDataSet* output,
  const Interpolator& interpolate);

/// Gives `output` the structure of `probe`, with the job's one surface sampled on each of its data
/// sets. Collective.
void ProbeBlocks(const Job& whole, vtkCompositeDataSet* probe, vtkCompositeDataSet* output,
  const Interpolator& interpolate);

}

#endif
