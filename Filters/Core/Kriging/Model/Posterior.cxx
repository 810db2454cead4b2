#include "Core/Kriging/Model/Posterior.h"

#include <cassert>

namespace bounded::kriging
{
namespace
{

struct WeightedChoice
{
  double Value;
  double LogPrior;
};

/// Measured fields are more often rough than smooth.
const std::vector<WeightedChoice> Smoothnesses{ { 0.5, std::log(0.35) }, { 1.5, std::log(0.35) },
  { 2.5, std::log(0.2) }, { 4.5, std::log(0.1) } };
/// Along contours and on plateaus the values agree because of how they were taken. That makes the
/// smoothest models look best, which then swing wildly between the levels.
const std::vector<WeightedChoice> RoughSmoothnesses{ Smoothnesses[0], Smoothnesses[1] };

/// This is subtracted from each smoothness's weight, and those left with none are dropped. So an
/// unlikely one costs no time, and the weights stay continuous in the data.
constexpr double LeastWeight = 0.05;
/// A smoothness that a sample of the terms puts this far behind will not win with all of them.
constexpr double HopelessLogOdds = 15;

/// A trend is absent, about as large as the field's own variation, or far larger.
const std::vector<WeightedChoice> NoSlopes{ { 0, 0 } };
const std::vector<WeightedChoice> AnySlopes{ { 0, 0 }, { 1, -1 }, { 100, -1 } };
const std::vector<WeightedChoice> SteepSlopes{ { 100, 0 }, { 1e4, 0 }, { 1e6, 0 } };
/// A prior this wide leaves the slopes to the data, as universal kriging does.
constexpr double FlatSlopeVariance = 1e10;
/// A mean of log(1 + slope variance) up to this is no trend.
constexpr double LeastLogTrend = 0.4;
/// Three sites cannot tell a trend from the field. People expect their plane, which this gives.
constexpr double SlopeVarianceOfThree = 1000;

/// Surveys are laid out to span a few ranges: the logarithm of the range over the extent is normal.
constexpr double TypicalRange = 0.3;
constexpr double LogRangeDeviation = 1.2;
/// Ranges below this share of the sites' spacing draw bull's-eyes. Beyond the longest, only the
/// rounding changes.
constexpr double ShortestRange = 0.7;
constexpr double LongestRange = 3;
/// No mesh could follow a shorter one.
constexpr double FinestRange = 1e-9;
constexpr double LogRangeStep = 0.4;

/// The nugget has a uniform prior in its logarithm, from exact data to a field lost in the noise.
/// Many sites can show a field under more noise than few.
constexpr Interval Nuggets{ 1e-11, 10 };
constexpr double SitesForLargestNugget = 300;
/// So has the sill, where the noise is known. Smooth fields have sills far above the data's
/// variance.
constexpr Interval Sills{ 1e-7, 1e7 };
constexpr double LogVarianceStep = 1;
/// A field's deviation is seldom ten times half the data's range, so any sill that is not typed has
/// an exponential prior with this mean. Far larger ones swing wildly beyond the sites, and would
/// let the trace of nugget that each system has stand in for noise.
constexpr double LargeSill = 100;
/// The prior's logarithm falls by this much times the noise's share of the variation across half
/// the extent. Data that people map are seldom pure noise, and without this a peak at a few sites
/// would be taken for noise.
constexpr double NoisePenalty = 3;

/// Where the range is short, the data may also vary over the whole map, and one structure would
/// fall back to the mean in every gap. A regional one has this range, and one of these sills over
/// the first structure's. Its prior is small, so that it is added only on strong evidence.
constexpr double RegionalRange = 0.5;
constexpr std::array<double, 4> RegionalRatios{ 1, 3, 9, 27 };
constexpr double RegionalLogPrior = -8;
/// A smoother first structure adds nothing beside the regional one's roughness.
constexpr double SmoothestWithRegional = 1.5;

/// A stretch's prior falls exponentially with its length, up to a ratio of 8.
constexpr double TypicalStretch = 0.25;
constexpr double LargestStretch = 1.05;
constexpr double StretchStep = 0.21;
/// A mean stretch fades to none below about this length, a ratio of 1.1, which no map shows.
constexpr double LeastStretch = 0.05;

/// One spike or one close pair of sites can make an isotropic field look anisotropic. So a stretch
/// goes beyond this length, a ratio of 1.5, only as far as the robust likelihood agrees.
constexpr double MildStretch = 0.2;

/// Adds a regional structure whose sill is `ratio` times the component's.
Component WithRegional(Component component, double ratio)
{
  component.RegionalShare = ratio / (1 + ratio);
  component.Sill *= 1 + ratio;
  component.Nugget /= 1 + ratio;
  return component;
}

/// Whether most of a sample of sites have exactly the value of two of their ten nearest, as the
/// points of a contour do.
template <int D>
bool LiesOnContours(const SiteTree<D>& tree)
{
  constexpr Index samples = 200;
  int balance = 0;
  for (Index site = 0; site < tree.Count(); site += 1 + tree.Count() / samples)
  {
    const KrigingSite<D>& own = tree.Mean(site);
    const auto nearest = tree.Nearest(own.Position, 1 + 10);
    const auto agrees = [&](const typename SiteTree<D>::Neighbour& each)
    { return each.Site != site && tree.Mean(each.Site).Value == own.Value; };
    balance += std::count_if(nearest.begin(), nearest.end(), agrees) >= 2 ? 1 : -1;
  }
  return balance > 0;
}

/// 0 up to `least`, `x` itself from twice that on, and linear between.
double FirmThreshold(double x, double least)
{
  return std::clamp(2 * (x - least), 0.0, x);
}

}

template <>
Metric MetricOfStretch<2>(Vector2 stretch)
{
  const double length = Length(stretch);
  const Vector2 s = (length > 0 ? std::sinh(length) / length : 0) * stretch;
  return { { std::cosh(length) + s.X, s.Y }, { s.Y, std::cosh(length) - s.X } };
}

template <>
Metric3 MetricOfStretch<3>(Vector2 stretch)
{
  // Three directions a third of a turn apart.
  const double across = 2 / std::sqrt(3.0) * stretch.Y;
  const double down = 2.0 / 3 * stretch.X;
  return Metric3::Diagonal(
    { std::exp(across - down), std::exp(-across - down), std::exp(2 * down) });
}

template <int D>
Vector2 PosteriorStretch(Vector2 expected,
  const std::function<double(const MetricIn<D>&)>& logLikelihood, Executor& executor)
{
  const auto density = [&](Vector2 stretch) -> Moments
  {
    const double length = Length(stretch - expected);
    if (Length(stretch) > LargestStretch + StretchStep / 4)
    {
      return {};
    }
    // The prior of a length is spread around its circle.
    const double logPrior = -length / TypicalStretch - std::log(length + StretchStep / 2);
    return { logPrior + logLikelihood(MetricOfStretch<D>(stretch)), { stretch.X, stretch.Y } };
  };
  const Box limits = Box{ { 0, 0 }, { 0, 0 } }.Widened(LargestStretch + StretchStep / 4);
  const Moments moments =
    Integrate({ expected, { StretchStep, StretchStep }, limits }, density, executor);
  return { moments.Means[0], moments.Means[1] };
}

template <int D>
Posterior<D>::Posterior(const SiteTree<D>& tree, const Survey<D>& survey, const Frame<D>& frame,
  const SettingsIn<D>& settings, Executor& executor, Index mostGroups)
  : Terms(tree, mostGroups)
  , Coordinates(frame)
  , Settings(settings)
  , Threads(executor)
  , TrendChoice(
      settings.Trend == TrendMode::Automatic && (settings.Range || (D == 3 && settings.Stretch))
        ? TrendMode::None
        : settings.Trend)
  , HasContours(LiesOnContours(tree))
  , MedianVariance(TypicalVariance(tree.Sites()))
  , Scatter(survey.NoiseKnown ? 0 : survey.Scatter / frame.ValueUnit / frame.ValueUnit)
  , Repeats(survey.NoiseKnown ? 0 : static_cast<double>(survey.Repeats))
  , CovariateCount(survey.CovariateCount)
{
  const bool noisy = std::any_of(tree.Sites().begin(), tree.Sites().end(),
    [](const KrigingSite<D>& site) { return site.Variance > 0; });
  this->Second = !survey.NoiseKnown
    ? SecondAxis::Nugget
    : (noisy && !settings.Sill ? SecondAxis::Sill : SecondAxis::None);
  this->SillIsFree = !settings.Sill && this->Second != SecondAxis::Sill;

  const double longest = std::log(LongestRange);
  const double shortest =
    std::min(std::log(std::max(ShortestRange * tree.Spacing(), FinestRange)), longest - 1);
  Box limits{ { settings.Range ? longest : shortest, longest }, { 0, 0 } };
  if (this->Second == SecondAxis::Nugget)
  {
    const double many = std::max(1.0, tree.Count() / SitesForLargestNugget);
    limits.Y = { std::log(Nuggets.Low), std::log(Nuggets.High * many) };
  }
  else if (this->Second == SecondAxis::Sill)
  {
    limits.Y = { std::log(Sills.Low), std::log(Sills.High) };
  }
  this->Lattice = { { longest, limits.Y.Low }, { LogRangeStep, LogVarianceStep }, limits };
}

template <int D>
void Posterior<D>::SetTypedRanges(Component& component, const MetricIn<D>& stretch) const
{
  const double factor = stretch.After(this->Coordinates.Map).AlongRange(this->Settings.Stretch);
  // Beyond these nothing changes but the risk of overflow.
  const auto local = [&](double range) { return std::clamp(range * factor, 1e-12, 1e12); };
  if (this->Settings.Range)
  {
    component.Range = local(*this->Settings.Range);
  }
  if (this->Settings.Regional)
  {
    component.RegionalRange = local(this->Settings.Regional->Range);
  }
}

/// Without its weight and trend, and without its sill if that is free.
template <int D>
Component Posterior<D>::ComponentAt(
  double smoothness, double regionalRatio, Vector2 point, const MetricIn<D>& stretch) const
{
  Component component;
  component.Smoothness = smoothness;
  component.Range = std::exp(point.X);
  component.RegionalRange = RegionalRange;
  this->SetTypedRanges(component, stretch);
  if constexpr (D == 3)
  {
    if (const Box3& box = this->Coordinates.Extent; this->TrendChoice == TrendMode::Automatic)
    {
      const double height =
        Length(stretch.After(this->Coordinates.Map)({ 0, 0, box.Sides[2].Width() }));
      component.SlopeFactors = { 0, 0, box.IsFlatAlong(2) ? 0 : 1 / height };
    }
  }
  const double unit = this->Coordinates.ValueUnit;
  component.Sill = this->Settings.Sill
    ? std::clamp(*this->Settings.Sill / unit / unit, 1e-100, 1e100)
    : (this->Second == SecondAxis::Sill ? std::exp(point.Y) : 1);
  component.Nugget = this->Second == SecondAxis::Nugget ? std::exp(point.Y) / this->MedianVariance
                                                        : 1 / component.Sill;
  return WithRegional(component,
    this->Settings.Regional ? std::min(this->Settings.Regional->Sill / *this->Settings.Sill, 1e100)
                            : regionalRatio);
}

template <int D>
typename Likelihood<D>::Sums Posterior<D>::SumsFor(
  const Component& component, const MetricIn<D>& stretch) const
{
  return this->Terms.Evaluate(component.Correlation(), component.Nugget, stretch);
}

/// Of a typical site's whole variance.
template <int D>
double Posterior<D>::NoiseShare(const Component& component) const
{
  return 1 - 1 / (1 + component.Nugget * this->MedianVariance);
}

template <int D>
double Posterior<D>::LogPrior(const Component& component) const
{
  const double noise = component.Nugget * this->MedianVariance;
  const double variation = noise + 1 - component.Correlation().At(0.5);
  return -Square(std::log(component.Range / TypicalRange) / LogRangeDeviation) / 2 -
    (noise > 0 ? NoisePenalty * noise / variation : 0);
}

/// The restricted likelihood (Patterson and Thompson 1971). A free sill is integrated out under
/// Jeffreys's prior, and the result takes in the prior against large sills.
template <int D>
double Posterior<D>::LogLikelihood(
  const Component& component, const typename Likelihood<D>::Sums& sums, double* fittedSill) const
{
  const Trend trend = sums.Whitened.Solve(component, D);
  const double misfit = std::max(trend.Misfit + this->Scatter / component.Nugget, 1e-300);
  const double freedom = this->Terms.TermCount() - 1 - this->CovariateCount + this->Repeats;
  // The posterior's mean, which widens the errors of few sites.
  const double sill = this->SillIsFree ? misfit / std::max(freedom - 2, 1.0) : component.Sill;
  if (fittedSill)
  {
    *fittedSill = sill;
  }
  const double determinant =
    sums.LogDeterminant + trend.LogDeterminant + this->Repeats * std::log(component.Nugget);
  return (this->Settings.Sill ? 0 : -sill / LargeSill) -
    0.5 *
    (determinant +
      (this->SillIsFree ? freedom * std::log(misfit)
                        : freedom * std::log(component.Sill) + misfit / component.Sill));
}

/// Of the range's logarithm, of the nugget's cube root or the sill's logarithm, of
/// log(1 + slope variance), of log(1 + regional ratio), and of the noise's share. The cube root
/// makes all negligible nuggets count alike.
template <int D>
Moments Posterior<D>::DensityAt(
  double smoothness, double regionalRatio, Vector2 point, const MetricIn<D>& stretch) const
{
  const auto& slopes = this->TrendChoice == TrendMode::Automatic
    ? AnySlopes
    : (this->TrendChoice == TrendMode::Plane ? SteepSlopes : NoSlopes);
  Component component = this->ComponentAt(smoothness, regionalRatio, point, stretch);
  const auto sums = this->SumsFor(component, stretch);
  const double second = this->Second == SecondAxis::Nugget ? std::exp(point.Y / 3) : point.Y;
  Moments moments;
  for (const auto [variance, logPrior] : slopes)
  {
    component.SlopeVariance = variance;
    moments.Add({ logPrior + this->LogLikelihood(component, sums),
      { point.X, second, std::log1p(variance), std::log1p(regionalRatio),
        this->NoiseShare(component) } });
  }
  moments.LogMass += this->LogPrior(component);
  return moments;
}

template <int D>
Vector2 Posterior<D>::PointOf(const Component& component) const
{
  const double own = 1 - component.RegionalShare;
  const double second = this->Second == SecondAxis::Nugget
    ? component.Nugget / own * this->MedianVariance
    : component.Sill * own;
  return { this->Limits().X.Nearest(std::log(component.Range)),
    this->Limits().Y.Nearest(std::log(second)) };
}

template <int D>
Moments Posterior<D>::MeansFor(
  double smoothness, double regionalRatio, const MetricIn<D>& stretch) const
{
  const auto density = [&](Vector2 point)
  { return this->DensityAt(smoothness, regionalRatio, point, stretch); };
  // Dense data tell only the sill over the range to the power 2 nu (Zhang 2004).
  QuadratureLattice lattice = this->Lattice;
  lattice.RidgeSlope = (this->Second == SecondAxis::Sill ? 2 : -2) * smoothness;
  return Integrate(lattice, density, this->Threads);
}

template <int D>
Component Posterior<D>::MeanOf(const Family& family, const MetricIn<D>& stretch) const
{
  const auto [logRange, second, logTrend, logRatio, noiseShare] = family.Mass.Means;
  const double y = this->Second == SecondAxis::Nugget ? 3 * std::log(second) : second;
  Component component =
    this->ComponentAt(family.Smoothness, std::expm1(logRatio), { logRange, y }, stretch);
  component.SlopeVariance = std::expm1(FirmThreshold(logTrend, LeastLogTrend));
  this->LogLikelihood(component, this->SumsFor(component, stretch), &component.Sill);
  if (this->Second == SecondAxis::Nugget)
  {
    component.UnresolvedNoise = std::max(0.0, noiseShare - this->NoiseShare(component)) *
      component.Sill * (1 + component.Nugget * this->MedianVariance);
  }
  return component;
}

/// A quick test, which spares most surveys the sums over regional structures: does a small one make
/// the family's mean more likely at all?
template <int D>
bool Posterior<D>::MayBeRegional(const Family& family, const MetricIn<D>& stretch) const
{
  if (this->Settings.Range || this->Settings.Sill || family.Smoothness > SmoothestWithRegional)
  {
    return false;
  }
  const Component plain = this->MeanOf(family, stretch);
  const auto logLikelihood = [&](double ratio)
  {
    const Component component = WithRegional(plain, ratio);
    return this->LogLikelihood(component, this->SumsFor(component, stretch));
  };
  return plain.Range < RegionalRange &&
    std::max(logLikelihood(0.05), logLikelihood(0.5)) > logLikelihood(0) + 1;
}

template <int D>
typename Posterior<D>::Estimate Posterior<D>::Given(
  const MetricIn<D>& stretch, const std::vector<double>& contenders) const
{
  const std::vector<WeightedChoice> smoothnesses = this->Settings.Smoothness
    ? std::vector<WeightedChoice>{ { *this->Settings.Smoothness, 0 } }
    : (this->HasContours ? RoughSmoothnesses : Smoothnesses);
  std::vector<Family> families;
  for (const auto [smoothness, logPrior] : smoothnesses)
  {
    if (!contenders.empty() && std::count(contenders.begin(), contenders.end(), smoothness) == 0)
    {
      continue;
    }
    families.push_back({ smoothness, this->MeansFor(smoothness, 0, stretch) });
    families.back().Mass.LogMass += logPrior;
    if (this->MayBeRegional(families.back(), stretch))
    {
      Moments mass;
      for (const double ratio : RegionalRatios)
      {
        mass.Add(this->MeansFor(smoothness, ratio, stretch));
      }
      mass.LogMass += logPrior + RegionalLogPrior;
      families.push_back({ smoothness, mass });
    }
  }
  Moments whole;
  for (const Family& family : families)
  {
    whole.Add(family.Mass);
  }

  Mixture components;
  std::vector<double> remaining;
  double total = 0;
  for (const Family& family : families)
  {
    if (family.Mass.LogMass > whole.LogMass - HopelessLogOdds)
    {
      remaining.push_back(family.Smoothness);
    }
    if (const double weight = std::exp(family.Mass.LogMass - whole.LogMass) - LeastWeight;
        weight > 0)
    {
      Component& component = components.emplace_back(this->MeanOf(family, stretch));
      total += component.Weight = weight;
      if (this->TrendChoice == TrendMode::Plane)
      {
        component.SlopeVariance = FlatSlopeVariance;
      }
      else if (this->TrendChoice == TrendMode::Automatic && this->Terms.TermCount() == 3)
      {
        component.SlopeVariance = SlopeVarianceOfThree;
      }
    }
  }
  assert(!components.empty() && std::isfinite(total));
  for (Component& component : components)
  {
    component.Weight /= total;
  }
  SortByWeight(components);
  return { std::move(components), whole.LogMass, std::move(remaining) };
}

template <int D>
Vector2 Posterior<D>::StretchVector(const Mixture& components, bool robust) const
{
  const auto logLikelihood = [&](const MetricIn<D>& stretch)
  {
    double sum = 0;
    for (Component component : components)
    {
      this->SetTypedRanges(component, stretch);
      sum += component.Weight *
        (robust ? this->Terms.Robust(component, stretch)
                : this->LogLikelihood(component, this->SumsFor(component, stretch)));
    }
    return sum;
  };
  return PosteriorStretch<D>({ 0, 0 }, logLikelihood, this->Threads);
}

template <int D>
Vector2 Posterior<D>::MeanStretch(const Mixture& components) const
{
  const Vector2 mean = this->StretchVector(components, false);
  const double length = Length(mean);
  double trusted = length;
  if (length > MildStretch)
  {
    trusted =
      std::clamp(Dot(this->StretchVector(components, true), mean) / length, MildStretch, length);
  }
  return (length > 0 ? FirmThreshold(trusted, LeastStretch) / length : 0) * mean;
}

template class Posterior<2>;
template class Posterior<3>;

template Vector2 PosteriorStretch<2>(
  Vector2, const std::function<double(const MetricIn<2>&)>&, Executor&);
template Vector2 PosteriorStretch<3>(
  Vector2, const std::function<double(const MetricIn<3>&)>&, Executor&);

}
