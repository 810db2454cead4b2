#ifndef BoundedSurfaces_Core_Kriging_Mesh_Comparison_h
#define BoundedSurfaces_Core_Kriging_Mesh_Comparison_h

#include "Core/Kriging/Mesh/Quadtree.h"
#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded::kriging
{

/// How far a surface is from its field, over all ranks.
struct Comparison
{
  /// Where it is further than it may be.
  Buffer<Miss> Misses;
  /// The largest difference at those places.
  double WorstMiss = 0;
  Vector2 WorstPlace{ 0, 0 };
  /// The largest difference anywhere, the tips included.
  double LargestError = 0;
};

/// Compares the finished surface with the field, held to the surface's bounds, in each triangle.
/// The two agree at the mesh's sites, which include the data's. Within the TipRadius of a site no
/// difference is a miss. Collective.
Comparison CompareWithField(const CertifiedSurface& surface, const TriangulatedSites& mesh,
  SampleCache& field, const FieldScales& scales, Executor& executor, Team& team);

}

#endif
