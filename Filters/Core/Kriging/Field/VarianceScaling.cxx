#include "Core/Kriging/Field/VarianceScaling.h"

#include <numeric>

namespace bounded::kriging
{
namespace
{

/// The errors of this many nearby sites count.
constexpr int NearbySites = 24;
/// The model's own variance counts as much as three sites that are right there.
constexpr double WeightOfModel = 3;
/// The levels are evenly spaced quantiles, from the lowest prediction to the highest.
constexpr int LevelCount = 5;

}

template <int D>
VarianceScaling<D>::VarianceScaling(const SiteTree<D>& tree, const Buffer<Prediction>& predictions)
  : Tree(tree)
{
  Buffer<Index> sites(tree.Count());
  std::iota(sites.begin(), sites.end(), 0);

  for (const Index site : sites)
  {
    const auto [value, variance] = predictions[site];
    this->SquaredErrors.push_back(
      variance > 0 ? Square(tree.Mean(site).Value - value) / variance : 1);
  }

  std::stable_sort(sites.begin(), sites.end(),
    [&](Index a, Index b) { return predictions[a].Value < predictions[b].Value; });
  const double step = std::max(tree.Count() - 1.0, 1.0) / (LevelCount - 1);
  for (int level = 0; level < LevelCount; ++level)
  {
    double values = 0;
    double squares = 0;
    double weights = 0;
    for (Index rank = 0; rank < tree.Count(); ++rank)
    {
      const double weight = std::max(0.0, 1 - std::abs(rank / step - level));
      values += weight * predictions[sites[rank]].Value;
      squares += weight * this->SquaredErrors[sites[rank]];
      weights += weight;
    }
    if (weights > 0)
    {
      this->Levels.push_back(values / weights);
      this->Means.push_back((squares + WeightOfModel) / (weights + WeightOfModel));
    }
  }
}

template <int D>
double VarianceScaling<D>::AtLevel(double value) const
{
  const std::size_t above = std::find_if(this->Levels.begin(), this->Levels.end(),
                              [value](double v) { return v > value; }) -
    this->Levels.begin();
  if (above == 0 || above == this->Levels.size())
  {
    return above == 0 ? this->Means.front() : this->Means.back();
  }
  const double share =
    (value - this->Levels[above - 1]) / (this->Levels[above] - this->Levels[above - 1]);
  return this->Means[above - 1] + share * (this->Means[above] - this->Means[above - 1]);
}

template <int D>
typename VarianceScaling<D>::Factors VarianceScaling<D>::At(PointIn<D> point, double value) const
{
  if (std::isnan(value))
  {
    return { NotANumber, NotANumber };
  }
  // Tukey's biweights end at the next site. Far from all sites they vanish, and leave the model.
  const auto nearest = this->Tree.Nearest(point, NearbySites + 1);
  const double reach = nearest.back().Distance;
  double squares = 0;
  double weights = 0;
  for (const auto [distance, site] : nearest)
  {
    const double weight = distance < reach ? Square(1 - Square(distance / reach)) : 0;
    squares += weight * this->SquaredErrors[site];
    weights += weight;
  }
  // High values vary more, even where the nearby errors happen to be small. So the conservative
  // factor takes the larger of the nearby errors and those at this level, and the calibrated one
  // their mean. Subtracting 1 gives the mean of an inverse gamma posterior, which allows for how
  // few errors there are.
  const double alike = weights * this->AtLevel(value);
  return { (std::max(squares, alike) + WeightOfModel) / (weights + WeightOfModel - 1),
    ((squares + alike) / 2 + WeightOfModel) / (weights + WeightOfModel) };
}

template class VarianceScaling<2>;
template class VarianceScaling<3>;

}
