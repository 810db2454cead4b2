#ifndef BoundedSurfaces_Pipeline_Scattered_Pieces_h
#define BoundedSurfaces_Pipeline_Scattered_Pieces_h

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <vector>

namespace bounded
{

/// The points and cells of all `pieces`, with the arrays that they share; null if none has points.
vtkSmartPointer<vtkDataSet> JoinPieces(const std::vector<vtkDataSet*>& pieces);

/// Cuts a mesh of ours down to one of `count` runs of its cells, with their points.
void KeepPiece(vtkDataSet* mesh, int piece, int count);

}

#endif
