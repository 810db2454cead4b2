#include "Core/Kriging/Model/Axes.h"

#include "Core/Kriging/Model/ImportanceSampling.h"
#include "Core/Kriging/Model/Posterior.h"
#include "Core/Kriging/Sites/Holes.h"

namespace bounded::kriging
{
namespace
{

/// The likelihood takes its neighbours under the metric at hand, so it is made again under the one
/// found.
constexpr int RangePasses = 2;
/// Some 1,000 terms tell the ratios to about a tenth.
constexpr Index GroupsForRanges = 32;
/// No one structure fits real data so well that more sites than these would settle the ratios, so
/// the likelihood counts as that many against the prior.
constexpr double SitesAgainstPrior = 200;

/// Deviations of the logarithm of a ratio of two ranges, each over the sites' spread along its
/// axis. Two are mostly alike, as the horizontal ones, or those along a wing. Any may differ
/// widely.
constexpr double AlikeDeviation = 0.3;
constexpr double UnlikeDeviation = 1.5;
/// The prior's shares of three alike ranges, of two with each axis as the odd one, and of none.
constexpr double ShareAllAlike = 0.3;
constexpr double ShareTwoAlike = 0.2;
constexpr double ShareNoneAlike = 0.1;

/// The same deviation for the two ranges across the holes, if there are SitesAgainstPrior holes.
/// Only whole holes tell that ratio, so with fewer it is held more tightly. Otherwise two holes
/// that happen to agree would draw a wall through the volume.
constexpr double AcrossHolesDeviation = 0.5;

class PriorOfRatios
{
public:
  PriorOfRatios(const Survey<3>& survey, const Vector3& spreads, const Buffer<Index>& holes)
  {
    const Metric3 standardising = Standardising(spreads);
    Vector3 squares{};
    for (std::size_t site = 0; site < holes.size(); ++site)
    {
      const Vector3 way =
        standardising(survey.Sites[site].Position - survey.Sites[holes[site]].Position);
      squares = squares + FromAxes<Vector3, 3>([&](int axis) { return Square(way[axis]); });
      this->Holes += static_cast<std::size_t>(holes[site]) == site ? 1 : 0;
    }
    this->AlongHoles =
      static_cast<int>(std::max_element(squares.begin(), squares.end()) - squares.begin());
  }

  double LogDensity(const Vector3& factors) const
  {
    // The first is between two axes, and the second between those and the odd one, on the same
    // scale.
    const auto differences = [&](int odd)
    {
      const double a = factors[(odd + 1) % 3];
      const double b = factors[(odd + 2) % 3];
      return std::pair(std::log(a / b), std::log(Square(factors[odd]) / (a * b)) / std::sqrt(3.0));
    };
    if (this->Holes > 0)
    {
      const auto [across, apart] = differences(this->AlongHoles);
      return -(Square(across / AcrossHolesDeviation) *
                 std::max(1.0, SitesAgainstPrior / this->Holes) +
               Square(apart / UnlikeDeviation)) /
        2;
    }
    const auto normal = [](double x, double deviation)
    { return std::exp(-Square(x / deviation) / 2) / deviation; };
    double density = 0;
    for (int odd = 0; odd < 3; ++odd)
    {
      const auto [pair, apart] = differences(odd);
      density += ShareAllAlike / 3 * normal(pair, AlikeDeviation) * normal(apart, AlikeDeviation) +
        ShareTwoAlike * normal(pair, AlikeDeviation) * normal(apart, UnlikeDeviation) +
        ShareNoneAlike / 3 * normal(pair, UnlikeDeviation) * normal(apart, UnlikeDeviation);
    }
    return std::log(density);
  }

private:
  double Holes = 0;
  int AlongHoles = 0;
};

Vector3 DiagonalOf(const Metric3& metric)
{
  return { metric.Rows[0][0], metric.Rows[1][1], metric.Rows[2][2] };
}

/// The standardised axes, stretched. The sites' extent is 1 under it, as in a Frame.
Metric3 MapOf(const Vector3& spreads, Vector2 stretch)
{
  const Metric3 map = MetricOfStretch<3>(stretch).After(Standardising(spreads));
  return map.Times(1 / (2 * Length(map(spreads))));
}

Vector2 ImprovedStretch(const Survey<3>& survey, const SettingsIn<3>& settings,
  const Vector3& spreads, const PriorOfRatios& prior, Vector2 start, Executor& executor)
{
  const Frame<3> frame(survey, MapOf(spreads, start));
  const SiteTree<3> tree(frame.SitesOf(survey), {}, executor);
  const Posterior<3> posterior(tree, survey, frame, settings, executor, GroupsForRanges);
  const Component heaviest = posterior.Given({}).Components.front();
  const Metric3 undo = Metric3::Diagonal(
    FromAxes<Vector3, 3>([&](int axis) { return 1 / DiagonalOf(frame.Map)[axis]; }));
  const double temper = std::min(1.0, SitesAgainstPrior / posterior.TermCount());
  const auto logDensity = [&](const Parameters& p)
  {
    const Vector2 stretch{ p[0], p[1] };
    const Vector2 point{ posterior.Limits().X.Nearest(p[2]), posterior.Limits().Y.Nearest(p[3]) };

    // Beyond its limits the density falls off, so that a parameter which is typed has one too.
    return prior.LogDensity(DiagonalOf(MetricOfStretch<3>(stretch))) - Square(point.X - p[2]) -
      Square(point.Y - p[3]) +
      temper *
      posterior
        .DensityAt(heaviest.Smoothness, heaviest.RegionalShare / (1 - heaviest.RegionalShare),
          point, MapOf(spreads, stretch).After(undo))
        .LogMass;
  };
  const Vector2 point = posterior.PointOf(heaviest);
  // A ratio of 4, a factor of 2 in the range, and one of 7 in a variance.
  constexpr Parameters deviations{ 0.7, 0.7, 0.7, 2 };
  const Parameters mean =
    MeanUnder(logDensity, { start.X, start.Y, point.X, point.Y }, deviations, executor);
  return { mean[0], mean[1] };
}

}

Frame<3> ChooseAxes(const Survey<3>& survey, const SettingsIn<3>& settings,
  const Buffer<Index>& holes, Executor& executor)
{
  if (settings.Stretch)
  {
    return { survey, Metric3::Of(*settings.Stretch) };
  }
  const Vector3 spreads = SpreadsOf(survey.Sites);
  const PriorOfRatios prior(survey, spreads, holes);
  Vector2 stretch{ 0, 0 };
  const bool varies = Frame<3>(survey, {}).Values.Width() > 0;
  for (int pass = 0; pass < RangePasses && varies; ++pass)
  {
    stretch = ImprovedStretch(survey, settings, spreads, prior, stretch, executor);
  }
  // Flat sites tell nothing of the range across them, which is taken as the mean of the others.
  Vector3 factors = DiagonalOf(MapOf(spreads, stretch));
  for (int axis = 0; axis < 3; ++axis)
  {
    factors[axis] = spreads[axis] > 0
      ? factors[axis]
      : std::sqrt(factors[(axis + 1) % 3] * factors[(axis + 2) % 3]);
  }
  return { survey, Metric3::Diagonal(factors) };
}

}
