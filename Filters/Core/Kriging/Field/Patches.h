#ifndef BoundedSurfaces_Core_Kriging_Field_Patches_h
#define BoundedSurfaces_Core_Kriging_Field_Patches_h

#include "Core/Kriging/Model/System.h"

#include <deque>
#include <mutex>

namespace bounded::kriging
{

/// Kriging in linear time, by a partition of unity. Each leaf of a quadtree has a *patch*: a disc
/// with the leaf's side as radius, which is kriged from its own sites one by one, and from all
/// others in clusters that grow with their distance. So a patch in a gap sees all sides of it.
/// Wendland's weights blend the discs, and the result is C2 wherever the correlation is.
///
/// In space the patches are balls, and a cell is halved along one axis at a time, since eight
/// children would leave most balls nearly empty.
///
/// An outer patch sees all sites alike. It gives the trend that all patches share, and serves the
/// plane beyond the quadtree. If it can hold every site it is the only one, and kriging is exact.
///
/// Points are in local coordinates, and values are scaled. A point with a NaN gets NaN. No bit of
/// an answer depends on the threads or on the other points.
template <int D>
class KrigingPatches
{
public:
  struct Sizes
  {
    /// Up to this many sites, the outer patch is the only one.
    Index MostExact;
    /// Otherwise, about how many nodes each patch is kriged from.
    int Nodes;
    /// The same for the patches of the widest gaps, whose field depends on the whole rim.
    int GapNodes;
  };

  /// The tree and the components must outlive the patches.
  KrigingPatches(
    const SiteTree<D>& tree, const Mixture& components, Sizes sizes, Executor& executor);

  /// For each component.
  const std::vector<Trend>& Trends() const { return this->SharedTrends; }

  /// The largest that the patches have needed which are solved so far.
  double Jitter() const;

  /// Without the covariates' part. A patch is solved when it is first needed, so a rank pays only
  /// for its part of the map.
  Buffer<SampleIn<D>> At(const Buffer<PointIn<D>>& points, Executor& executor) const;

  /// The field, without noise. The components' disagreement adds to the variance. `covariates` has
  /// a row for each point, or none.
  Buffer<Prediction> Predict(const Buffer<PointIn<D>>& points,
    const Buffer<CovariateRow>& covariates, Executor& executor) const;

  /// The values of these sites of the tree, noise included, each from all the others.
  Buffer<Prediction> PredictWithout(const Buffer<Index>& sites, Executor& executor) const;

private:
  static constexpr int ChildCount = D == 2 ? 4 : 2;

  struct Cell
  {
    PointIn<D> Centre;
    int Level = 0;
    /// The first of them.
    Index Children = NoIndex;
    bool InGap = false;
  };

  /// Of the cells of one level, and of their discs.
  struct CellSize
  {
    PointIn<D> Sides;
    double Radius;
  };

  /// Patch 0 is the outer one, and any other has the number of its leaf.
  struct Solution
  {
    std::once_flag Made;
    std::vector<Index> Nodes;
    /// For each component in turn.
    std::vector<double> Weights;
    std::vector<double> Jitters;
  };

  /// One patch's part in one point. The weights of a point sum to 1.
  struct Share
  {
    Index Patch;
    Index Point;
    SampleIn<D> Weight;
  };

  void Divide(Executor& executor);
  void FindGaps();
  std::vector<Index> NodesOf(Index patch) const;
  const Solution& Solved(Index patch) const;
  void Collect(Index cell, PointIn<D> point, Index number, std::vector<Share>& shares) const;
  void AddShares(PointIn<D> point, Index number, std::vector<Share>& shares) const;
  template <typename Visit>
  void ForEachPatch(const Buffer<PointIn<D>>& points, std::size_t grain, const Visit& visit,
    Executor& executor) const;
  template <typename Ask>
  Buffer<Prediction> Blend(
    const Buffer<PointIn<D>>& points, const Ask& ask, Executor& executor) const;

  const SiteTree<D>& Tree;
  const Mixture& Components;
  Sizes Size;
  std::vector<Cell> Cells;
  std::vector<CellSize> Levels;
  std::vector<Trend> SharedTrends;
  mutable std::deque<Solution> Solutions;
};

}

#endif
