#ifndef BoundedSurfaces_Core_Kriging_Model_Likelihood_h
#define BoundedSurfaces_Core_Kriging_Model_Likelihood_h

#include "Core/Kriging/Model/Model.h"
#include "Core/Kriging/Model/Regression.h"
#include "Core/Kriging/Sites/SiteTree.h"

namespace bounded::kriging
{

/// The Gaussian likelihood of the sites' values, for any covariance. For few sites it is exact.
///
/// For more it is Vecchia's (1988), in groups: the sites are ordered from coarse to fine, and each
/// group is predicted from some near sites before it. Of very many groups, each scale gets an equal
/// sample, because a uniform one would hold hardly any of the long distances that a map must
/// bridge.
template <int D>
class Likelihood
{
public:
  /// Some 3,000 terms tell the model as well as the map can show it.
  static constexpr Index UsualGroups = 128;

  /// Each scale gets a group, even if that makes more than `mostGroups`.
  Likelihood(const SiteTree<D>& tree, Index mostGroups);

  struct Sums
  {
    /// Of the covariance, in units of the sill.
    double LogDeterminant = 0;
    Regression Whitened;
  };

  /// The positions are first mapped by `stretch`.
  Sums Evaluate(const Matern& correlation, double nugget, const MetricIn<D>& stretch) const;

  /// The logarithm of a likelihood in which each whitened residual has Student's t distribution, of
  /// the scale that fits best. A spike or a close pair then weighs little more than any other site.
  double Robust(const Component& component, const MetricIn<D>& stretch) const;

  /// How many sites are predicted.
  int TermCount() const { return this->Terms; }

private:
  struct Group
  {
    /// The given ones come first, and then those that are predicted.
    std::vector<KrigingSite<D>> Sites;
    std::size_t Given;
    std::vector<CovariateRow> Covariates{};
  };

  template <typename Visit>
  Sums Evaluate(
    const Matern& correlation, double nugget, const MetricIn<D>& stretch, const Visit& visit) const;
  void AddGroup(const SiteTree<D>& tree, const Buffer<Index>& order, const Buffer<Index>& rank,
    Index begin, Index end);

  std::vector<Group> Groups;
  double CopyDistance;
  int Terms = 0;
};

}

#endif
