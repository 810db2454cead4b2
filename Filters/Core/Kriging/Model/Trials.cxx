#include "Core/Kriging/Model/Trials.h"

namespace bounded::kriging
{

template <int D>
std::vector<double> TrialSet<D>::Predict(
  const Mixture& components, const MetricIn<D>& stretch, const std::vector<TrendVector>& targets) const
{
  std::vector<double> predictions(this->Sites.size(), 0);
  this->Threads.For(this->Sites.size(), 1,
    [&](std::size_t k, std::size_t /*end*/)
    {
      for (const Component& component : components)
      {
        const KrigingSystem<D> system(this->Tree, this->Nodes[k], component, nullptr, stretch);
        predictions[k] += component.Weight * system.Predict({ targets[k] }).front().Value;
      }
    });
  return predictions;
}

template <int D>
double TrialSet<D>::ErrorOf(const Mixture& components, const MetricIn<D>& stretch) const
{
  std::vector<TrendVector> targets;
  targets.reserve(this->Sites.size());
  for (const Index site : this->Sites)
  {
    targets.push_back(TrendBasis(
      stretch(this->Tree.Mean(site).Position), this->Tree.CovariatesOf(site)));
  }
  const std::vector<double> predictions = this->Predict(components, stretch, targets);
  double sum = 0;
  for (std::size_t k = 0; k < predictions.size(); ++k)
  {
    sum += std::abs(predictions[k] - this->Tree.Mean(this->Sites[k]).Value);
  }
  return sum / static_cast<double>(predictions.size());
}

template class TrialSet<2>;
template class TrialSet<3>;

}
