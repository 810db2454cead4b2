#include "Core/Kriging/Model/Trials.h"

namespace bounded::kriging
{

template <int D>
std::vector<double> TrialSet<D>::Predict(const Mixture& components, const MetricIn<D>& stretch,
  const std::vector<TrendVector>& targets) const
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
std::vector<double> TrialSet<D>::Errors(const Mixture& components, const MetricIn<D>& stretch) const
{
  std::vector<TrendVector> targets;
  targets.reserve(this->Sites.size());
  for (const Index site : this->Sites)
  {
    targets.push_back(
      TrendBasis(stretch(this->Tree.Mean(site).Position), this->Tree.CovariatesOf(site)));
  }
  std::vector<double> errors = this->Predict(components, stretch, targets);
  for (std::size_t k = 0; k < errors.size(); ++k)
  {
    errors[k] -= this->Tree.Mean(this->Sites[k]).Value;
  }
  return errors;
}

template <int D>
double TrialSet<D>::ErrorOf(const Mixture& components, const MetricIn<D>& stretch) const
{
  double sum = 0;
  for (const double error : this->Errors(components, stretch))
  {
    sum += std::abs(error);
  }
  return sum / static_cast<double>(this->Sites.size());
}

template <int D>
double TrialSet<D>::ShareUnexplained(const Mixture& components) const
{
  const std::vector<double> errors = this->Errors(components, {});
  double squares = 0;
  double ofMean = 0;
  for (std::size_t k = 0; k < errors.size(); ++k)
  {
    squares += Square(errors[k]);
    ofMean +=
      Square(this->Tree.Mean(this->Sites[k]).Value - this->Tree.Mean(this->Tree.Root()).Value);
  }
  return std::sqrt(squares / ofMean);
}

template class TrialSet<2>;
template class TrialSet<3>;

}
