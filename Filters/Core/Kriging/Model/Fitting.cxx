#include "Core/Kriging/Model/Fitting.h"

#include "Core/Common/Admission.h"
#include "Core/Kriging/Model/GapValidation.h"
#include "Core/Kriging/Model/Posterior.h"
#include "Core/Scattered/Sites/UnlikeAxes.h"

#include <numeric>

namespace bounded::kriging
{
namespace
{

/// Other axes bridge the gaps better if they raise the correlation with a gap's middle by this.
constexpr double BetterBridging = 0.3;
/// So many sites are enough to judge the axes by.
constexpr Index SitesForAxes = 600;
/// A stretch beyond this would leave the shorter axis no digits once the plane is turned.
constexpr double LargestRatio = 1e12;

/// A model is trusted only over the distances that it was fitted on, so a block takes in at most
/// this many sites at a time.
constexpr Index MostSitesPerBlock = 48;
/// The detail that a block hides may have this share of the variance of its noise, and this share
/// of the data's deviation.
constexpr double HiddenDetail = 0.5;
constexpr double HiddenDeviation = 0.02;
/// Fewer sites are quick enough as they are, and fewer blocks save no time.
constexpr Index FewestForBlocks = 10'000;
constexpr Index FewestBlocks = 2000;
/// So many of the likelihood's groups tell the model well enough to make blocks by.
constexpr Index PilotGroups = 24;

/// The rough model's share rises from 0 to 1 as its lead across the gaps goes through these many
/// standard errors. The trials' gaps are twice as wide as the map's, which favours it.
constexpr Interval RoughLeads{ 1.4, 2 };
/// Against the stretch that the likelihood found, the trials weigh as this many independent errors.
/// More would let a few anomalies turn it.
constexpr double TrialsForStretch = 20;

/// The stretch that makes the box a square; none if a side is as short as a rounding error.
Anisotropy EqualExtents(const Box& box)
{
  const auto real = [](Interval side) { return side.Width() > 1e3 * Epsilon * side.Magnitude(); };
  const double ratio = box.X.Width() / box.Y.Width();
  if (!real(box.X) || !real(box.Y) || std::max(ratio, 1 / ratio) > LargestRatio)
  {
    return {};
  }
  return ratio >= 1 ? Anisotropy{ ratio, 0 } : Anisotropy{ 1 / ratio, 90 };
}

/// The correlation between a group of sites and the middle of a typical gap, or 1 without groups.
/// Where it is near 0, the map is the mean but for a stripe along each line.
double CorrelationInGaps(const SiteTree& tree, const Mixture& components, Executor& executor)
{
  const GapValidation gaps(tree, {}, executor);
  std::vector<double> widths;
  for (const GapTrial& trial : gaps.Trials())
  {
    widths.push_back(trial.Width);
  }
  const double width = Median(std::move(widths));
  double correlation = 0;
  for (const Component& component : components)
  {
    correlation += component.Weight * component.Correlation().At(width / 2);
  }
  return gaps.SitesAreGrouped() ? correlation : 1;
}

/// The axes as they are, or with equal extents, as axes in unlike units need them.
Frame ChooseAxes(const Survey& survey, const KrigingSettings& settings, Executor& executor)
{
  Frame usual(survey, settings.Stretch.value_or(Anisotropy{}));
  const Anisotropy equal = EqualExtents(usual.Extent);
  if (settings.Stretch || equal.Ratio <= LikeAxes || usual.Values.Width() == 0)
  {
    return usual;
  }
  Frame rival(survey, equal);
  const SiteTree all(rival.SitesOf(survey), survey.Covariates, executor);
  Survey sample{ {}, survey.NoiseKnown, survey.ReadingNoise, survey.Scatter, survey.Repeats, {},
    survey.CovariateCount };
  for (Index site = 0; site < all.Count(); site += 1 + all.Count() / SitesForAxes)
  {
    sample.Sites.push_back(survey.Sites[all.Origin(site)]);
    sample.Covariates.push_back(all.CovariatesOf(site));
  }
  const auto judge = [&](const Frame& frame)
  {
    const SiteTree tree(frame.SitesOf(sample), sample.Covariates, executor);
    const auto estimate = Posterior(tree, sample, frame, settings, executor).Given({});
    return std::pair(estimate.LogEvidence, CorrelationInGaps(tree, estimate.Components, executor));
  };
  const auto [usualEvidence, usualBridging] = judge(usual);
  const auto [rivalEvidence, rivalBridging] = judge(rival);
  // Nobody lays out profiles so far apart that they tell nothing of the ground between them.
  const bool likelyUnlike =
    equal.Ratio > UnlikeAxes || rivalBridging > usualBridging + BetterBridging;
  return PrefersNormalizedAxes(likelyUnlike, rivalEvidence - usualEvidence) ? rival : usual;
}

/// A few sites may crowd into one of the curve's finest cells, but not the bulk of them.
void RequireResolved(const FittedModel& fit)
{
  constexpr Index smallCrowd = 20;
  const SiteTree& tree = fit.Tree;
  const double finest = 1e-10 * tree.Bounds().Size();
  if (tree.Spacing() < finest &&
    tree.HasMoreWithin(tree.Sites()[tree.Count() / 2].Position, finest, smallCrowd))
  {
    const Box& box = fit.Coordinates.Extent;
    throw InputError(
      Message("Most sites are within a billionth of the data's extent of each other. "
              "It reaches from (",
        box.X.Low, ", ", box.Y.Low, ") to (", box.X.High, ", ", box.Y.High, ").")
        .Remedy("remove the stray sites")
        .Or(Specify("MergeTolerance"), " to merge the close ones"));
  }
}

/// Makes these nodes of the tree its sites, mapped by `stretch`. They hold all its sites, in order.
void ReplaceSites(
  FittedModel& fit, const Buffer<Index>& nodes, const Metric& stretch, Executor& executor)
{
  Buffer<KrigingSite> sites;
  Buffer<CovariateRow> covariates;
  Buffer<Index> siteOf;
  for (const Index node : nodes)
  {
    const SiteTree::Cluster cluster = fit.Tree.At(node);
    siteOf.insert(siteOf.end(), cluster.Count, static_cast<Index>(sites.size()));
    sites.push_back({ stretch(cluster.Mean.Position), cluster.Mean.Value, cluster.Mean.Variance });
    if (fit.Tree.HasCovariates())
    {
      covariates.push_back(fit.Tree.CovariatesOf(node));
    }
  }
  fit.Tree = SiteTree(sites, covariates, executor);
  fit.Coordinates.Map = stretch.After(fit.Coordinates.Map);
  Buffer<Index> places(sites.size());
  executor.ForEach(fit.Tree.Count(), [&](Index site) { places[fit.Tree.Origin(site)] = site; });
  executor.ForEach(
    fit.BlockOf.size(), [&](std::size_t i) { fit.BlockOf[i] = places[siteOf[fit.BlockOf[i]]]; });
}

/// Whether the field varies less within a cluster than the noise of the cluster's mean does.
bool IsBlock(const SiteTree::Cluster& cluster, const FittedModel& fit)
{
  // Sites that fill a square have a spread of its side over the root of 6.
  const double side = std::sqrt(6.0) * cluster.Spread;
  double detail = 0;
  double noise = 0;
  for (const Component& each : fit.Components)
  {
    detail += each.Weight * each.Sill * each.Correlation().Detail(side);
    noise += each.Weight * each.Sill * each.Nugget * cluster.Mean.Variance;
  }
  const double deviation = fit.Coordinates.Deviation / fit.Coordinates.ValueUnit;
  return detail < std::min(HiddenDetail * noise, Square(HiddenDeviation * deviation));
}

/// Returns false, and changes nothing, unless blocks would save a third of the sites.
bool AverageInBlocks(FittedModel& fit, Executor& executor)
{
  const SiteTree& tree = fit.Tree;
  const Buffer<KrigingSite>& sites = tree.Sites();
  const auto exact = [](const KrigingSite& site) { return site.Variance == 0; };
  if (tree.Count() <= MostDenseSites || std::all_of(sites.begin(), sites.end(), exact))
  {
    return false;
  }
  // Blocks hold about half of what they may.
  const Index largest = std::clamp(2 * tree.Count() / FewestBlocks, 3, MostSitesPerBlock);
  Buffer<Index> blocks;
  auto first = sites.begin();
  const auto gather = [&](const auto& self, Index node) -> void
  {
    const SiteTree::Cluster cluster = tree.At(node);
    if (tree.IsSite(node) ||
      (cluster.Count <= largest && IsBlock(cluster, fit) &&
        std::none_of(first, first + cluster.Count, exact)))
    {
      blocks.push_back(node);
      first += cluster.Count;
      return;
    }
    self(self, cluster.Children[0]);
    self(self, cluster.Children[1]);
  };
  gather(gather, tree.Root());
  if (3 * blocks.size() > 2 * sites.size())
  {
    return false;
  }
  ReplaceSites(fit, blocks, {}, executor);
  return true;
}

/// Gives `rough` this share, and the components the rest.
Mixture Blended(const Mixture& components, Mixture rough, double share)
{
  for (Component& each : rough)
  {
    each.Weight *= share;
  }
  for (Component component : components)
  {
    component.Weight *= 1 - share;
    const auto same = std::find_if(rough.begin(), rough.end(),
      [&](const Component& each)
      {
        return each.Smoothness == component.Smoothness &&
          each.RegionalShare == component.RegionalShare;
      });
    if (same != rough.end())
    {
      same->Weight += component.Weight;
    }
    else if (component.Weight > 0)
    {
      rough.push_back(component);
    }
  }
  SortByWeight(rough);
  return rough;
}

/// A model that is to predict across the gaps, and how much say it gets.
struct Alternative
{
  Vector2 Stretch{ 0, 0 };
  double Share = 0;
};

/// The likelihood judges a model mostly by close neighbours, and so by what happens along a line.
/// A smooth model then carries small differences far into the gaps, and the stretch may be any. The
/// alternative has smoothness 0.5, and the stretch that the gaps favour, if that is `open`.
Alternative RoughAlternative(const FittedModel& fit, Vector2 stretch, bool open,
  const Posterior& posterior, Executor& executor)
{
  const GapValidation gaps(fit.Tree, {}, executor);
  if (!gaps.SitesAreGrouped())
  {
    return {};
  }
  const Mixture rough = posterior.Given(MetricOfStretch(stretch), { 0.5 }).Components;
  const auto logError = [&](const Mixture& components, const Metric& metric)
  { return std::log(gaps.ErrorOf(components, metric) + Epsilon); };
  const auto logLikelihood = [&](const Metric& metric)
  { return -TrialsForStretch * logError(rough, metric); };
  // Loops do not nest, and the trials have the threads.
  Executor serial;
  const Vector2 favoured = open ? PosteriorStretch(stretch, logLikelihood, serial) : stretch;
  // The logarithm of a ratio of two such errors has a variance of about one over their count.
  const double lead = std::sqrt(gaps.IndependentTrials()) *
    (logError(fit.Components, MetricOfStretch(stretch)) -
      logError(rough, MetricOfStretch(favoured)));
  return { favoured, (RoughLeads.Nearest(lead) - RoughLeads.Low) / RoughLeads.Width() };
}

}

void RequireSensible(const KrigingSettings& settings)
{
  const double nu = settings.Smoothness.value_or(0.5);
  if (!(nu >= 0.5 && nu <= 4.5 && nu - std::floor(nu) == 0.5))
  {
    throw InputError(
      Message(Property("Smoothness"), " is ", nu, ". It must be 0.5, 1.5, 2.5, 3.5 or 4.5."));
  }
  if (settings.Range && !(*settings.Range > 0 && std::isfinite(*settings.Range)))
  {
    throw InputError(
      Message(Property("Range"), " is ", *settings.Range, ". It must be a positive length."));
  }
  if (settings.Sill && !(*settings.Sill > 0 && std::isfinite(*settings.Sill)))
  {
    throw InputError(Message(Property("Sill"), " is ", *settings.Sill,
      ". It must be a positive variance, or 0 to have it found."));
  }
  if (const auto& regional = settings.Regional; regional &&
      !(regional->Sill > 0 && regional->Range > 0 &&
        std::isfinite(regional->Sill + regional->Range) && settings.Sill && settings.Range))
  {
    throw InputError(
      Message(Property("RegionalSill"), " is ", regional->Sill, " and ", Property("RegionalRange"),
        " is ", regional->Range, ". Both must be 0, or both positive with ", Property("Sill"),
        " and ", Property("Range"), " set too."));
  }
  // Any noise will do: one that is too large to square only makes the field its mean.
  RequireNonNegative(settings.Noise.value_or(0), "NoiseLevel", Infinity);
  const Anisotropy stretch = settings.Stretch.value_or(Anisotropy{});
  if (!(stretch.Ratio >= 1 / LargestRatio && stretch.Ratio <= LargestRatio) ||
    !std::isfinite(stretch.Angle))
  {
    throw InputError(Message(Property("AnisotropyRatio"), " is ", stretch.Ratio, " and ",
      Property("AnisotropyAngle"), " is ", stretch.Angle,
      ". The ratio must be between 1e-12 and 1e12, and the angle finite."));
  }
}

FittedModel FitModel(const Survey& survey, const KrigingSettings& settings, Executor& executor)
{
  RequireSensible(settings);
  const Frame frame = ChooseAxes(survey, settings, executor);
  FittedModel fit{ frame, {}, SiteTree(frame.SitesOf(survey), survey.Covariates, executor),
    Buffer<Index>(survey.Sites.size()) };
  executor.ForEach(
    fit.Tree.Count(), [&](Index site) { fit.BlockOf[fit.Tree.Origin(site)] = site; });
  RequireResolved(fit);

  // Under much noise, a few neighbours show little of the field. Blocks reach further, so the
  // model is found again on them. Until the last time, a quicker pilot will do.
  std::optional<Posterior> pilot;
  Posterior::Estimate first{};
  if (fit.Tree.Count() >= FewestForBlocks)
  {
    do
    {
      first = pilot.emplace(fit.Tree, survey, frame, settings, executor, PilotGroups).Given({});
      fit.Components = first.Components;
    } while (AverageInBlocks(fit, executor));
  }
  const Posterior posterior(fit.Tree, survey, frame, settings, executor);
  const auto componentsGiven = [&](Vector2 stretch)
  {
    const Metric metric = MetricOfStretch(stretch);
    const bool again = pilot && Length(stretch) > 0;
    return posterior.Given(metric, again ? pilot->Given(metric).Contenders : first.Contenders)
      .Components;
  };
  Vector2 stretch{ 0, 0 };
  if (!pilot)
  {
    fit.Components = componentsGiven(stretch);
  }
  const bool varies = frame.Values.Width() > 0;
  if (varies && !settings.Stretch)
  {
    stretch = posterior.MeanStretch(fit.Components);
  }
  if (pilot || Length(stretch) > 0)
  {
    fit.Components = componentsGiven(stretch);
  }

  if (varies && !settings.Smoothness && !settings.Range && !settings.Sill)
  {
    const auto [favoured, share] =
      RoughAlternative(fit, stretch, !settings.Stretch, posterior, executor);
    if (share > 0)
    {
      stretch = stretch + share * (favoured - stretch);
      fit.Components = Blended(share < 1 ? componentsGiven(stretch) : Mixture{},
        posterior.Given(MetricOfStretch(stretch), { 0.5 }).Components, share);
    }
  }
  if (Length(stretch) > 0)
  {
    fit.Stretch = MetricOfStretch(stretch);
    Buffer<Index> sites(fit.Tree.Count());
    std::iota(sites.begin(), sites.end(), 0);
    ReplaceSites(fit, sites, fit.Stretch, executor);
  }
  return fit;
}

}
