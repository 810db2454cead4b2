#ifndef BoundedSurfaces_Core_Scattered_Kriging_Patches_h
#define BoundedSurfaces_Core_Scattered_Kriging_Patches_h

#include "Core/Scattered/Kriging/Matern.h"
#include "Core/Scattered/Kriging/Neighbours.h"

namespace bounded
{

/// A model in local coordinates and in units of the sill.
struct LocalModel
{
  Matern Correlation;
  /// For a site whose Variance is 1.
  double Nugget;
};

/// A mean plus a weighted correlation with each of some sites.
struct KernelSum
{
  struct Term
  {
    Vector2 Local;
    double Weight;
  };

  /// At `count` points in local coordinates.
  void Evaluate(
    const Matern& correlation, const Vector2* points, std::size_t count, Sample* samples) const;

  double Mean = 0;
  std::vector<Term> Terms;
};

/// Kriging in linear time, by a partition of unity. Each leaf of a quadtree has a disc with its
/// side as radius, and is kriged from all sites in the disc and some beyond. Wendland's weights
/// blend the discs, so the result is C2 wherever the correlation is.
///
/// A rank holds the patches that reach its stretch of the curve, and answers for points that it
/// owns. Points are in local coordinates and inside the root; values are scaled.
class KrigingPatches
{
public:
  /// The sites that a patch is kriged from.
  static constexpr int Size = 96;

  /// The sites must outlive the patches. Collective.
  KrigingPatches(const KrigingSites& sites, const NeighbourSearch& search, const LocalModel& model,
    Executor& executor, Team& team);

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor) const;

  /// Of the field's error, over the sill.
  Buffer<double> Variances(const Buffer<Vector2>& points, Executor& executor) const;

  /// For each own site, its value less its prediction by the same patches without it.
  Buffer<double> ErrorsWithoutEach(Executor& executor) const;

private:
  struct Cell
  {
    Vector2 Centre;
    double Side;
    /// The first of four. A cell out of this rank's reach has neither children nor a patch.
    Index Children = NoIndex;
    Index Patch = NoIndex;
  };

  /// One patch's part in one point. The weights of a point sum to 1.
  struct Share
  {
    Index Patch;
    Index Point;
    Sample Weight;
  };

  void Divide(const NeighbourSearch& search, Executor& executor, Team& team);
  void Solve(Executor& executor);
  void Collect(const Cell& cell, Vector2 point, Index number, std::vector<Share>& shares) const;
  /// Sorted by patch. All ranks that hold two patches have them in the same order.
  std::vector<Share> SharesOf(const Vector2* points, std::size_t count) const;

  template <typename Systems, typename PatchOfLane>
  void Load(Systems& systems, const PatchOfLane& patchOf) const;
  template <typename Ask>
  Buffer<double> Blend(const Buffer<Vector2>& points, const Ask& ask, Executor& executor) const;

  const KrigingSites& Sites;
  LocalModel Model;
  std::vector<Cell> Cells;
  /// For each patch.
  NeighbourLists Members;
  Buffer<double> Weights;
  Buffer<double> Means;
};

}

#endif
