#ifndef BoundedSurfaces_Core_Curvature_Mesh_Mesher_h
#define BoundedSurfaces_Core_Curvature_Mesh_Mesher_h

#include "Core/Curvature/Mesh/CutMesh.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"

namespace bounded::curvature
{

struct DomainMesh : Cuts
{
  std::shared_ptr<CachedTriangulation> Triangulated;
  /// See Network::Resolution.
  double Resolution;

  const Mesh& Triangulation() const { return this->Triangulated->Sites.Domain().Triangulation; }
  /// Holds the domain.
  const Box& Span() const { return this->Triangulated->Sites.Span; }
  const Scaling& Axes() const { return this->Triangulated->Sites.Axes; }

  /// A site this near to a vertex counts as lying at it.
  static double CoincidenceAt(double resolution) { return resolution / 512; }
};

/// In site coordinates.
struct MeshSettings
{
  /// The outline, the break lines and the faults.
  std::vector<DrawnSegment> Lines;
  std::optional<double> ShoreValue;
  /// The range of all values, of the data and the lines.
  double ValueRange = 0;
  /// 0 finds them.
  double SnapTolerance = 0;
  double LongestEdge = 0;
  /// For TriangulatedSites::Extent.
  Box Extent;
  /// Called with a number of vertices before or while they are made. It may throw.
  std::function<void(std::int64_t)> RequireRoom;
};

/// The sides, in site coordinates, of a box in the plane.
std::vector<Line> OutlineOfBox(const Box& box, const Scaling& axes);

/// Cleans the lines once, and makes meshes that are cut along them.
class Mesher
{
public:
  /// `data` must outlive the mesher.
  Mesher(MeshSettings settings, const TriangulatedSites& data, Executor& executor);

  /// With a vertex at each of `points` that is not almost on a line, and with edges along `guides`.
  DomainMesh Through(Buffer<Vector2> points, const std::vector<Line>& guides = {}) const;
  /// With vertices at up to `most` of the data's sites, and none very close together.
  DomainMesh Following(std::size_t most) const;

  /// The same at the default size, if a much finer one was asked for.
  std::optional<Mesher> Coarser() const;

  /// Whether there are no faults, and each line in this direction meets the domain in one piece.
  bool IsUnbrokenAlong(Vector2 direction) const;

  /// The links that closed gaps between lines.
  const std::vector<DrawnSegment>& Links() const { return this->AddedLinks; }

private:
  DomainMesh Build(RefinementInput input, const std::vector<Line>& guides) const;
  /// Gives `input` the segments of the network, and the domain.
  void Constrain(RefinementInput& input, const Network& network) const;
  /// A lower bound, from the length of the lines and the area of the domain.
  double FewestVertices() const;
  /// Throws if the mesh would be too large.
  void RequireRoom(double vertices) const;

  MeshSettings Settings;
  const TriangulatedSites& Data;
  Executor& Threads;
  SegmentTree Outline;
  Box Span;
  /// The data's sites within Span, and their mean distance.
  Buffer<Vector2> Sites;
  double Spacing;
  Network Lines;
  std::vector<DrawnSegment> AddedLinks;
};

}

#endif
