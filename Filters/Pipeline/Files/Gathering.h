#ifndef BoundedSurfaces_Pipeline_Files_Gathering_h
#define BoundedSurfaces_Pipeline_Files_Gathering_h

#include "Core/Common/Team.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>

#include <string>

namespace bounded
{

/// Collective. The first rank gets every rank's items, by rank; the others get empty lists.
template <typename T>
std::vector<Buffer<T>> GatherOnFirstRank(Buffer<T> items, Team& team)
{
  std::vector<Buffer<T>> outgoing(team.Size());
  outgoing[0] = std::move(items);
  return team.Exchange(std::move(outgoing));
}

/// One component of a point array.
struct Component
{
  /// The array's name, with "_0", "_1" and so on if it has several components.
  std::string Name;
  /// Null on a rank without points.
  vtkDataArray* Array = nullptr;
  int Index = 0;
};

/// Collective. The numeric point data other than VTK's masks, the active scalars first. Every rank
/// gets the same list.
std::vector<Component> CommonComponents(vtkDataSet* input, Team& team);

}

#endif
