#ifndef BoundedSurfaces_Core_Kriging_Model_System_h
#define BoundedSurfaces_Core_Kriging_Model_System_h

#include "Core/Kriging/Model/Model.h"
#include "Core/Kriging/Model/Regression.h"
#include "Core/Kriging/Sites/SiteTree.h"

namespace bounded::kriging
{

/// In scaled values.
struct Prediction
{
  double Value;
  /// Of its error.
  double Variance;
};

/// Of point `i`, from the predictions of each component. Their disagreement adds to the variance.
Prediction Mixed(
  const Mixture& components, const std::vector<std::vector<Prediction>>& each, std::size_t i);

/// The kriging equations of one component, for some nodes of a tree.
template <int D>
class KrigingSystem
{
public:
  /// Without a `trend`, it is estimated from these nodes, as in universal kriging. Their positions
  /// are mapped by `stretch`.
  KrigingSystem(const SiteTree<D>& tree, const std::vector<Index>& nodes,
    const Component& component, const Trend* trend, const MetricIn<D>& stretch = {});

  const Trend& FittedTrend() const { return this->Drift; }

  /// See CovarianceFactor::Factor.
  double Jitter() const { return this->AddedJitter; }

  /// The field is the trend plus the correlation with each node's position times its weight.
  std::vector<double> Weights() const;

  /// The field, without noise, at points that are given by their TrendBasis.
  std::vector<Prediction> Predict(const std::vector<TrendVector>& points) const;

  /// The values of some sites, noise included, each from all other nodes (Dubrule 1983). `slots`
  /// are their places in the list of nodes.
  std::vector<Prediction> PredictWithout(const std::vector<std::size_t>& slots) const;

private:
  /// The products of a whitened column with itself, the residuals, and the trend's basis.
  struct Products
  {
    Octet Squares;
    Octet Residuals;
    std::array<Octet, TrendTerms> Basis;
  };
  Products ProductsOf(const EightColumns& columns) const;

  double Sill;
  std::vector<KrigingSite<D>> Sites;
  CovarianceFactor Factor;
  double AddedJitter = 0;
  /// As WhitenSites makes them, but with the values less the trend.
  EightColumns Rows;
  Trend Drift;
};

}

#endif
