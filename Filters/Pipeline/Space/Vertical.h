#ifndef BoundedSurfaces_Pipeline_Space_Vertical_h
#define BoundedSurfaces_Pipeline_Space_Vertical_h

// A table gives points with z = 0, and their third coordinate as one array among the others.

#include "Pipeline/Execution/Job.h"

#include <vtkSmartPointer.h>

namespace bounded
{

/// z is the array Up less the array Down. Either name may be empty.
struct VerticalArrays
{
  bool Empty() const { return this->Up.empty() && this->Down.empty(); }
  /// For the Summary.
  Message Description() const;

  std::string Up;
  std::string Down;
  /// If it is not empty, the depth is halfway between Down and this array.
  std::string DownTo = {};
};

/// What a filter's ZColumn means for the job's pieces. Automatic passes over the arrays that are
/// `interpolated`. Collective.
VerticalArrays ChooseVertical(
  const Job& job, const std::string& zColumn, const std::vector<std::string>& interpolated);

/// The name of the points' DefaultArray. If that holds their z and there is another measurement,
/// the name of that. It is empty if they have no array.
std::string LikeliestValues(vtkDataSet* piece, const std::string& zColumn);

/// A copy of `points`, with the z that the arrays of `source` give. Throws InputError.
vtkSmartPointer<vtkDataSet> Raised(
  vtkDataSet* points, vtkDataSet* source, const VerticalArrays& vertical, Executor& executor);

/// Raises the job's Probe too, if it is a set of points at z = 0 that has those arrays. The result
/// owns the copies. Collective.
std::vector<vtkSmartPointer<vtkDataSet>> RaiseProbe(Job& job, const VerticalArrays& vertical);

}

#endif
