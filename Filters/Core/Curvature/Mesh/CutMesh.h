#ifndef BoundedSurfaces_Core_Curvature_Mesh_CutMesh_h
#define BoundedSurfaces_Core_Curvature_Mesh_CutMesh_h

#include "Core/Common/Admission.h"
#include "Core/Curvature/Lines/Network.h"
#include "Core/Scattered/Sites/Scaling.h"
#include "Core/Scattered/Triangulation/Refinement.h"

namespace bounded::curvature
{

/// What is known along the lines of a mesh. Each side of a line has its own vertices, but for a
/// line's loose end, which is one vertex.
struct Cuts
{
  /// For each vertex, the first one at its position that no fault separates from it.
  Buffer<Index> AcrossCreases;
  /// For each vertex, the value of its break line or shore; else NaN.
  Buffer<double> HeldValues;
  /// For each triangle, bit k is set if edge k lies on a break line or shore.
  Buffer<std::uint8_t> HeldEdges;
  /// Where lines met with unlike values, and were given one. The excess is their difference, and
  /// the place is in plane coordinates.
  Offenders<Vector2> JoinedValues;
};

struct CutSettings
{
  /// Held along the outline.
  std::optional<double> ShoreValue;
  /// The range of all values, of the data and the lines.
  double ValueRange = 0;
  /// Of positions; see TriangulatedSites::Rounding.
  double Rounding = 0;
  Scaling Axes;
};

/// Cuts a mesh of the network along its faults and break lines. Faults are moved by a hair, so that
/// a point on one lies on its east side, or on its north side if it runs within a degree of east.
/// Throws InputError where lines of very different values meet.
std::pair<Mesh, Cuts> CutAlongLines(
  RefinedMesh refined, const Network& network, const CutSettings& settings, Executor& executor);

}

#endif
