#ifndef BoundedSurfaces_Core_Scattered_Triangulation_TriangulatedSites_h
#define BoundedSurfaces_Core_Scattered_Triangulation_TriangulatedSites_h

#include "Core/Scattered/Gradients/GradientEstimator.h"
#include "Core/Scattered/Sites/Merging.h"
#include "Core/Scattered/Sites/Partition.h"
#include "Core/Scattered/Triangulation/DataMesh.h"
#include "Core/Scattered/Triangulation/Extension.h"

#include <memory>

namespace bounded
{

/// The most rounding that is believed of coordinates, as a share of their extent: a pixel of a
/// large image. More would take real triangles for flat ones.
constexpr double CoarsestRounding = 1e-4;

enum class DomainKind
{
  ConvexHull,
  BoundingBox,
  InputTriangles,
  Boundary,
  WholeOutput
};

/// Everything that a TriangulatedSites depends on, in plane coordinates: equal inputs give equal
/// triangulations.
struct TriangulationInput
{
  /// NaN for a row that is left out.
  Buffer<Vector2> Rows;
  /// See Plane::Rounding.
  Vector2 Rounding{ 0, 0 };
  bool NormalizeAxes = false;
  double MergeTolerance = 0;
  DomainKind Domain = DomainKind::ConvexHull;
  /// For BoundingBox: the share of each side's length that is added at both ends.
  double Margin = 0;
  /// For InputTriangles: of rows, in either orientation.
  Buffer<Triangle> Triangles;
  /// For Boundary.
  std::vector<Line> Lines;
  double MaxEdgeLength = 0;
  /// Rings of halo beyond the gradients' reach.
  int ExtraHalo = 0;
  /// For WholeOutput: what the domain holds beside the sites.
  Box Cover{};
  /// Powers of two that stretch the axes before triangulating.
  Vector2 AxisFactors{ 1, 1 };
  /// The rows are only merged, ordered and divided among the ranks, and get no triangles.
  bool SitesOnly = false;
  /// A ConvexHull that no MaxEdgeLength trims gets strips in place of its slivers; see
  /// HullStrips.h. To the same end, a Boundary gets support sites on its long sides.
  bool HullStrips = false;

  bool operator==(const TriangulationInput& other) const;
};

/// The sites and their triangulation: the costly part of the work, which does not depend on the
/// values. Positions are in site coordinates.
class TriangulatedSites
{
public:
  /// Throws InputError unless the sites span an area. Collective.
  TriangulatedSites(const TriangulationInput& input, Executor& executor, Team& team);

  /// A few of the sites of `whole`, over their convex hull and on one process.
  TriangulatedSites(const TriangulatedSites& whole, Mesh excerpt, Executor& executor);

  /// A mesh that was made elsewhere to carry a surface for `data`, on one process. It gives no
  /// Gradients.
  TriangulatedSites(const TriangulatedSites& data, Mesh mesh, const Box& extent);

  TriangulatedSites(const TriangulatedSites&) = delete;
  TriangulatedSites& operator=(const TriangulatedSites&) = delete;

  /// The triangulation of the data's sites, on which gradients are estimated.
  const DataMesh& Data() const { return this->Original; }
  /// Where the surface is. Its sites are those of Data, and then any support sites.
  const Region& Domain() const { return this->OwnDomain ? *this->OwnDomain : this->DataRegion; }

  /// A copy of Domain, with the slivers that its strips replace; nothing if it has no strips. The
  /// copy has no links between the ranks' triangles.
  std::optional<Region> DomainWithoutStrips(Executor& executor) const;

  /// From a value for each of this rank's rows to one for each site of Data. Collective.
  Buffer<double> AtSites(
    Buffer<double> rowValues, MergeRule rule, Executor& executor, Team& team) const;

  /// The two steps of AtSites. The first takes the values of this rank's input rows to the ranks
  /// that own their sites, and is collective. The second says which own site each then belongs to.
  Buffer<double> Routed(Buffer<double> rowValues, Team& team) const
  {
    return this->RowOwners.Route(std::move(rowValues), team);
  }
  const RowGroups& RowsOfSites() const { return this->Groups; }

  /// At each site of Data. Collective.
  Buffer<Vector2> Gradients(
    const Buffer<double>& values, GradientMethod method, Executor& executor, Team& team) const;

  const NearRings& Near() const { return this->Estimator->Near(); }

  Scaling Axes;
  Vector2 Rounding{ 0, 0 };
  double MergeTolerance = 0;

  /// These five are over all ranks. Extent holds the data's sites, in plane coordinates, and the
  /// margin of a BoundingBox; Span holds every site of the Domain.
  Box Extent;
  Box Span;
  std::int64_t SiteCount = 0;
  std::int64_t MergedRows = 0;
  /// A site made of several rows, if there is one.
  Vector2 FirstMerged{ NotANumber, NotANumber };

private:
  Buffer<Vector2> CollectSites(const TriangulationInput& input, Executor& executor, Team& team);
  HilbertCurve SiteCurve() const;
  void RequireArea(const TriangulationInput& input, Team& team) const;
  void ShapeDomain(const TriangulationInput& input, Executor& executor, Team& team);

  Partition RowOwners;
  RowGroups Groups;
  /// The data's triangles, with any hull strips among them. Its mesh is the host of Original.
  Region DataRegion;
  DataMesh Original;
  std::optional<Region> OwnDomain;
  std::unique_ptr<GradientEstimator> Estimator;
};

}

#endif
