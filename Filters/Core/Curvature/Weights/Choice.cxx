#include "Core/Curvature/Weights/Choice.h"

#include "Core/Curvature/Weights/Posterior.h"

namespace bounded::curvature
{
namespace
{

// The data's weight is searched as a *nugget*: the variance of the noise, over that of the surface
// at a site when its neighbours are known. That means much the same at every tension.

/// Between nodes of the logarithms of the nugget, and of 1 + tension. The log likelihood is close
/// to a cubic over such steps.
constexpr double NuggetStep = 1.8;
constexpr double TensionStep = 1.2;

/// Noise that is to be found is at least a thousandth of the surface's roughness. Known noise may
/// be as small as the equations can hold.
constexpr double LeastNugget = 1e-6;
constexpr double LeastKnownNugget = 1e-10;

/// Times the spacing. At this tension the gradient term dominates even between neighbouring sites.
constexpr double GreatestTension = 6;

/// Most surveys have a tension near this, so the search starts there.
constexpr double TypicalTension = 10;

/// The windows in which fine detail is judged: together, about MostDataForChoice vertices and a
/// half.
constexpr std::size_t WindowCount = 8;
constexpr std::size_t TrianglesPerWindow = 900;

class Likelihood
{
public:
  explicit Likelihood(Equations& equations)
    : System(equations)
    , Spacing(equations.Given.Spacing())
    , Freedom(equations.Freedom())
  {
    const std::vector<Datum>& data = equations.Given.Data;
    double sum = 0;
    for (const Datum& datum : data)
    {
      this->NoisyCount += datum.Exact() ? 0 : 1;
      sum += datum.Exact() ? 0 : std::log(datum.Precision);
    }
    this->TypicalPrecision = std::exp(sum / std::max(this->NoisyCount, 1.0));
  }

  Choice Choose(std::optional<double> givenTension)
  {
    const bool known = this->System.Given.NoiseKnown;
    // Averages log(1 + nugget^(1/3)), which tends to 0 with the nugget. A mean of log(nugget) would
    // depend on LeastNugget.
    const auto transformed = [known](double node)
    { return known ? node * NuggetStep : std::log1p(std::exp(node * NuggetStep / 3)); };
    int start = 0;
    const auto overNuggets = [&](double tension)
    {
      const auto [first, last] = this->NuggetNodes(tension);
      const Posterior posterior = Integrate(
        first, last, start,
        [&](int node) {
          return Evidence{ this->At(this->WeightsOf(std::exp(node * NuggetStep), tension)), 0 };
        },
        transformed);
      start = posterior.Mode;
      return Evidence{ posterior.Marginal.LogLikelihood, posterior.Mean };
    };

    const auto tensionAt = [](double node)
    { return std::max(LeastTension, std::expm1(node * TensionStep)); };
    const auto nodeOf = [](double tension)
    { return static_cast<int>(std::lround(std::log1p(tension) / TensionStep)); };
    const int last = givenTension ? 0 : nodeOf(GreatestTension / this->Spacing);
    const Posterior posterior = Integrate(
      0, last, nodeOf(TypicalTension),
      [&](int node) { return overNuggets(givenTension.value_or(tensionAt(node))); },
      [](double node) { return node; });
    const double mean = posterior.Marginal.Companion;
    const Weights weights = this->WeightsOf(known ? std::exp(mean) : std::pow(std::expm1(mean), 3),
      givenTension.value_or(tensionAt(posterior.Mean)));
    if (known || this->NoisyCount == 0)
    {
      return { weights, 1, posterior.Marginal.LogLikelihood };
    }
    const DataFit fit = this->System.Fit(weights);
    const double freedom = std::max(this->Freedom - fit.BankProbability, 1.0);
    return { weights, std::sqrt(fit.Unexplained / (freedom * weights.Data)),
      posterior.Marginal.LogLikelihood };
  }

  /// The distance over which the data are averaged.
  double SmoothingLength(Weights weights) const
  {
    // There the data's weight on a unit of area equals 1 / length^4 + tension^2 / length^2.
    const double load = weights.Data * this->TypicalPrecision / (this->Spacing * this->Spacing);
    const double half = weights.Tension * weights.Tension / 2;
    return std::sqrt((half + std::sqrt(half * half + load)) / load);
  }

private:
  Weights WeightsOf(double nugget, double tension) const
  {
    return { this->System.SiteStiffness(tension) / (nugget * this->TypicalPrecision), tension };
  }

  /// Up to the nugget that averages the data over their whole extent.
  std::pair<int, int> NuggetNodes(double tension) const
  {
    if (this->NoisyCount == 0)
    {
      return { 0, 0 };
    }
    const double greatest = this->System.SiteStiffness(tension) /
      (this->Spacing * this->Spacing * (1 + tension * tension));
    const auto nodeOf = [](double nugget)
    { return static_cast<int>(std::lround(std::log(nugget) / NuggetStep)); };
    return { nodeOf(this->System.Given.NoiseKnown ? LeastKnownNugget : LeastNugget),
      nodeOf(greatest) };
  }

  /// The log likelihood, up to a constant. Where the noise is not known, the common factor of all
  /// variances is integrated out.
  double At(Weights weights)
  {
    const DataFit fit = this->System.Fit(weights);
    double deviance = fit.LogDeterminant - 2 * fit.BankLogEvidence;
    deviance -= this->System.Given.Repeats * std::log(weights.Data);
    for (const double weight : this->System.DataWeights(weights))
    {
      deviance -= std::log(weight);
    }
    deviance += this->System.Given.NoiseKnown && this->NoisyCount > 0
      ? fit.Misfit / weights.Data + this->Freedom * std::log(weights.Data)
      : this->Freedom * std::log(fit.Misfit);
    return -deviance / 2;
  }

  Equations& System;
  double Spacing;
  double Freedom;
  double NoisyCount = 0;
  double TypicalPrecision;
};

/// Compact parts of the mesh, around data that are evenly spread in their order. Triangles are
/// numbered along a space-filling curve, so a run of them is compact.
Problem Windows(const Problem& problem)
{
  const Buffer<Triangle>& triangles = problem.Triangles;
  std::vector<bool> kept(triangles.size(), false);
  for (std::size_t window = 0; window < WindowCount; ++window)
  {
    const Datum& datum = problem.Data[(2 * window + 1) * problem.Data.size() / (2 * WindowCount)];
    const std::size_t centre =
      std::find(triangles.begin(), triangles.end(), datum.Misfit.Vertices) - triangles.begin();
    const std::size_t first = centre - std::min(centre, TrianglesPerWindow / 2);
    std::fill_n(kept.begin() + first, std::min(TrianglesPerWindow, kept.size() - first), true);
  }
  return problem.Excerpt(kept);
}

}

Choice ChooseWeights(Equations& equations, std::optional<double> tension,
  const std::function<Problem()>& coarsened, Executor& executor)
{
  const Problem& problem = equations.Given;
  if (problem.Data.size() <= MostDataForChoice)
  {
    return Likelihood(equations).Choose(tension);
  }
  if (std::none_of(problem.Data.begin(), problem.Data.end(), std::mem_fn(&Datum::Exact)))
  {
    const Problem coarse = coarsened();
    Equations coarseEquations(coarse, executor);
    Likelihood likelihood(coarseEquations);
    const Choice choice = likelihood.Choose(tension);
    // The coarse mesh resolves the surface if the smoothing length exceeds half its edge length.
    const double edge =
      coarse.Spacing() * std::sqrt(static_cast<double>(coarse.Data.size()) / MostDataForChoice);
    if (likelihood.SmoothingLength(choice.Chosen) > edge / 2)
    {
      return choice;
    }
  }
  const Problem windows = Windows(problem);
  Equations windowEquations(windows, executor);
  return Likelihood(windowEquations).Choose(tension);
}

}
