#include "Core/Curvature/Weights/Choice.h"

#include "Core/Curvature/Weights/Posterior.h"

#include <map>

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
    , Freedom(static_cast<double>(equations.Given.Data.size()) + equations.Given.Repeats)
  {
    // Each block that holds no value loses one degree of freedom to its unknown level.
    for (const Blocks::Block& block : equations.Parts.List)
    {
      this->Freedom -= block.DataCount > 0 && !block.HasHeldValue ? 1 : 0;
    }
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
      return { weights, 1 };
    }
    const double misfit = this->Misfit(weights, this->Fit(weights));
    return { weights, std::sqrt(misfit / (std::max(this->Freedom, 1.0) * weights.Data)) };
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
  /// About the energy of moving one site by 1 while its neighbours stay.
  double SiteStiffness(double tension) const
  {
    return 30 / (this->Spacing * this->Spacing) + 2 * tension * tension;
  }

  Weights WeightsOf(double nugget, double tension) const
  {
    return { this->SiteStiffness(tension) / (nugget * this->TypicalPrecision), tension };
  }

  /// Up to the nugget that averages the data over their whole extent.
  std::pair<int, int> NuggetNodes(double tension) const
  {
    if (this->NoisyCount == 0)
    {
      return { 0, 0 };
    }
    const double greatest =
      this->SiteStiffness(tension) / (this->Spacing * this->Spacing * (1 + tension * tension));
    const auto nodeOf = [](double nugget)
    { return static_cast<int>(std::lround(std::log(nugget) / NuggetStep)); };
    return { nodeOf(this->System.Given.NoiseKnown ? LeastKnownNugget : LeastNugget),
      nodeOf(greatest) };
  }

  Minimum Fit(Weights weights) { return this->System.Minimize(weights, this->System.Given.Held); }

  /// The minimum with the lines' values but no data. The likelihood is conditional on those values,
  /// so this energy and determinant are subtracted.
  const Minimum& Prior(double tension)
  {
    auto found = this->Priors.find(tension);
    if (found == this->Priors.end())
    {
      found = this->Priors.emplace(tension, this->System.WithoutData(tension)).first;
    }
    return found->second;
  }

  double Misfit(Weights weights, const Minimum& fit)
  {
    // Data that fit to 1e-10 of their range, or to the energy's rounding, fit equally well.
    const double floor = 1e-20 * this->SiteStiffness(weights.Tension) + 1e-10 * fit.Energy;
    return std::max(fit.Energy - this->Prior(weights.Tension).Energy, 0.0) + floor +
      weights.Data * this->System.Given.Scatter;
  }

  /// The log likelihood, up to a constant. Where the noise is not known, the common factor of all
  /// variances is integrated out.
  double At(Weights weights)
  {
    const Minimum fit = this->Fit(weights);
    const double misfit = this->Misfit(weights, fit);
    double deviance = fit.LogDeterminant - this->Prior(weights.Tension).LogDeterminant;
    deviance -= this->System.Given.Repeats * std::log(weights.Data);
    for (const double weight : this->System.DataWeights(weights))
    {
      deviance -= std::log(weight);
    }
    deviance += this->System.Given.NoiseKnown && this->NoisyCount > 0
      ? misfit / weights.Data + this->Freedom * std::log(weights.Data)
      : this->Freedom * std::log(misfit);
    return -deviance / 2;
  }

  Equations& System;
  double Spacing;
  double Freedom;
  double NoisyCount = 0;
  double TypicalPrecision;
  /// By tension.
  std::map<double, Minimum> Priors;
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
