#ifndef BoundedSurfaces_Core_Kriging_Sites_SiteTree_h
#define BoundedSurfaces_Core_Kriging_Sites_SiteTree_h

#include "Core/Common/Executor.h"
#include "Core/Kriging/Sites/Survey.h"

#include <functional>

namespace bounded::kriging
{

/// A binary tree over sites, in which each node stands for the sites of one cell of a space-filling
/// curve, by their mean. It is the same tree in any units, also where the sites lie on a lattice.
///
/// Nodes 0 to Count() - 1 are the sites themselves, in the order of the curve.
template <int D>
class SiteTree
{
public:
  /// A node that holds several sites.
  struct Cluster
  {
    /// Weighted by precision.
    KrigingSite<D> Mean;
    double Weight;
    /// The root mean square of the sites' distances from the mean, and a bound on the largest.
    float Spread;
    float Radius;
    std::array<Index, 2> Children;
    /// A site near the mean. It is that of one of the children.
    Index Representative;
    Index Count;
  };

  struct Neighbour
  {
    double Distance;
    Index Site;
  };

  /// `covariates` has a row for each site, or none.
  SiteTree(const Buffer<KrigingSite<D>>& sites, const Buffer<CovariateRow>& covariates,
    Executor& executor);

  Index Count() const { return static_cast<Index>(this->Sorted.size()); }
  const Buffer<KrigingSite<D>>& Sites() const { return this->Sorted; }
  /// Where a site stood in the list that the tree was made from.
  Index Origin(Index site) const { return this->Origins[site]; }
  /// A square or cube around all sites.
  const BoxIn<D>& Bounds() const { return this->Square; }

  Index Root() const { return 2 * this->Count() - 2; }
  bool IsSite(Index node) const { return node < this->Count(); }
  /// A site is a cluster of one, without children.
  Cluster At(Index node) const;
  const KrigingSite<D>& Mean(Index node) const
  {
    return this->IsSite(node) ? this->Sorted[node] : this->Clusters[node - this->Count()].Mean;
  }

  bool HasCovariates() const { return !this->Covariates.empty(); }
  CovariateRow CovariatesOf(Index node) const
  {
    return this->HasCovariates() ? this->Covariates[node] : CovariateRow{};
  }

  /// Up to `count` sites, nearest first. Clusters are passed over unless `eligible` holds for their
  /// representative.
  std::vector<Neighbour> Nearest(
    PointIn<D> point, int count, const std::function<bool(Index)>& eligible = nullptr) const;

  /// Whether more than `count` sites are within the radius of the point.
  bool HasMoreWithin(PointIn<D> point, double radius, Index count) const;

  /// About `count` nodes that hold each site once: the sites within the radius of the point one by
  /// one, and the others in clusters that grow with their distance, unless the radius is 0.
  std::vector<Index> SeenFrom(PointIn<D> point, double radius, int count) const
  {
    return this->SeenFrom(point, radius, count, { this->Root() });
  }
  /// The same for only the sites of some nodes, none of which holds another.
  std::vector<Index> SeenFrom(
    PointIn<D> point, double radius, int count, const std::vector<Index>& parts) const;

  /// The largest nodes that together hold all sites but these, which are sorted.
  std::vector<Index> PartsWithout(const std::vector<Index>& sites) const;
  /// `count` nodes of about one size that hold each site once.
  std::vector<Index> Overview(int count) const { return this->SeenFrom({}, 0, count); }

  /// The median distance from a site to the fourth nearest other one.
  double Spacing() const;

private:
  Index Build(const Buffer<std::uint64_t>& keys, Index begin, Index end);

  Buffer<KrigingSite<D>> Sorted;
  Buffer<Index> Origins;
  Buffer<Cluster> Clusters;
  /// For each node, or empty.
  Buffer<CovariateRow> Covariates;
  BoxIn<D> Square;
  /// Added to each variance in the weights, so that a site without noise has a finite one.
  double LeastVariance = 1;
};

}

#endif
