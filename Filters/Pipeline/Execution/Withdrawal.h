#ifndef BoundedSurfaces_Pipeline_Execution_Withdrawal_h
#define BoundedSurfaces_Pipeline_Execution_Withdrawal_h

// An image or another grid must have the extent that was asked for, because VTK's imaging filters
// read that extent whatever arrives. So a refusal cannot hand them an empty one. It fails the
// request instead, and the executives then run nothing downstream.
//
// ParaView's views are the exception. After a failed update a view keeps its last picture, and
// misses later changes too. A view's request is therefore answered with an empty grid, and the
// filters in between are asked for nothing.

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkSmartPointer.h>

#include <vector>

namespace bounded
{

/// The requests for an update extent that one execution of a filter answers.
class PendingRequests
{
public:
  /// Call it for each such request that reaches `output`.
  void Note(vtkInformation* request, vtkInformation* output);

  bool AreFromViews() const { return this->FromView && !this->FromOthers; }

  /// Answers them with a refusal, and returns what RequestData is to return. It empties `output`
  /// and the earlier results of the known filters downstream, so that each is made anew when it is
  /// next asked for.
  int Withdraw(vtkAlgorithm* algorithm, vtkInformation* output) const;

private:
  bool FromView = false;
  bool FromOthers = false;
  /// The outputs between this filter and the views.
  std::vector<vtkSmartPointer<vtkInformation>> Between;
};

/// Makes sure that a view's earlier request is not taken for that of a writer. Call it in the
/// information pass.
void ForgetViews(vtkInformation* output);

/// Throws InputError if a filter asks for more than was announced, and `output` lacks it.
void RequireAskedExtent(vtkInformation* output);

}

#endif
