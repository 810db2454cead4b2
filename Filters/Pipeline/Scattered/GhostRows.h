#ifndef BoundedSurfaces_Pipeline_Scattered_GhostRows_h
#define BoundedSurfaces_Pipeline_Scattered_GhostRows_h

#include "Pipeline/Execution/Job.h"

#include <vtkUnsignedCharArray.h>

#include <map>

namespace bounded
{

/// The points of the input that give no site: those that are hidden, and copies of other points.
/// Distributed, a copy's original is on some rank. Alone, a copy is needed unless that is here too.
class GhostRows
{
public:
  explicit GhostRows(const Job& job);

  /// May be called from several threads.
  bool Contains(std::size_t row) const
  {
    const int flags = this->Flags ? this->Flags->GetValue(static_cast<vtkIdType>(row)) : 0;
    return (flags & this->Unwanted) != 0 ||
      (flags != 0 && this->Originals.count(static_cast<Index>(row)) > 0);
  }

  /// The row that `row` is a copy of, or else itself.
  Index OriginalOf(Index row) const
  {
    const auto found = this->Originals.find(row);
    return found == this->Originals.end() ? row : found->second;
  }

private:
  void FindOriginals(vtkDataSet* input);

  vtkUnsignedCharArray* Flags;
  int Unwanted;
  std::map<Index, Index> Originals;
};

}

#endif
