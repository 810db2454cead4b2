#include "Core/Kriging/Model/Fitting.h"

#include "Core/Common/Errors.h"
#include "Core/Kriging/Model/Axes.h"
#include "Core/Kriging/Model/GapValidation.h"
#include "Core/Kriging/Model/HoleValidation.h"
#include "Core/Kriging/Model/Posterior.h"
#include "Core/Kriging/Sites/Holes.h"

#include <numeric>

namespace bounded::kriging
{
namespace
{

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
/// Holes are further apart in ranges than lines are, so in space it gets a share unless it is
/// behind.
template <int D>
constexpr Interval RoughLeads = D == 2 ? Interval{ 1.4, 2 } : Interval{ -0.7, 1.3 };
/// Against the stretch that the likelihood found, the trials weigh as this many independent errors.
/// More would let a few anomalies turn it.
constexpr double TrialsForStretch = 20;

/// A few sites may crowd into one of the curve's finest cells, but not the bulk of them.
template <int D>
void RequireResolved(const FittedModel<D>& fit)
{
  constexpr Index smallCrowd = 20;
  const SiteTree<D>& tree = fit.Tree;
  const double finest = 1e-10 * tree.Bounds().Size();
  if (tree.Spacing() < finest &&
    tree.HasMoreWithin(tree.Sites()[tree.Count() / 2].Position, finest, smallCrowd))
  {
    const auto corner = [&](double Interval::*end)
    {
      return DescribePoint(FromAxes<PointIn<D>, D>(
        [&](int axis) { return SideOf(fit.Coordinates.Extent, axis).*end; }));
    };
    const Message cause = Message(
      "Most sites are within a billionth of the data's extent of each other. It reaches from ",
      corner(&Interval::Low), " to ", corner(&Interval::High), ".")
                            .Remedy("remove the stray sites");
    throw InputError(
      D == 2 ? cause.Or(Specify("MergeTolerance"), " to merge the close ones") : cause);
  }
}

/// Makes these nodes of the tree its sites, mapped by `stretch`. They hold all its sites, in order.
template <int D>
void ReplaceSites(
  FittedModel<D>& fit, const Buffer<Index>& nodes, const MetricIn<D>& stretch, Executor& executor)
{
  Buffer<KrigingSite<D>> sites;
  Buffer<CovariateRow> covariates;
  Buffer<Index> siteOf;
  for (const Index node : nodes)
  {
    const typename SiteTree<D>::Cluster cluster = fit.Tree.At(node);
    siteOf.insert(siteOf.end(), cluster.Count, static_cast<Index>(sites.size()));
    sites.push_back({ stretch(cluster.Mean.Position), cluster.Mean.Value, cluster.Mean.Variance });
    if (fit.Tree.HasCovariates())
    {
      covariates.push_back(fit.Tree.CovariatesOf(node));
    }
  }
  fit.Tree = SiteTree<D>(sites, covariates, executor);
  fit.Coordinates.Map = stretch.After(fit.Coordinates.Map);
  Buffer<Index> places(sites.size());
  executor.ForEach(fit.Tree.Count(), [&](Index site) { places[fit.Tree.Origin(site)] = site; });
  executor.ForEach(
    fit.BlockOf.size(), [&](std::size_t i) { fit.BlockOf[i] = places[siteOf[fit.BlockOf[i]]]; });
}

/// Whether the field varies less within a cluster than the noise of the cluster's mean does.
template <int D>
bool IsBlock(const typename SiteTree<D>::Cluster& cluster, const FittedModel<D>& fit)
{
  // Sites that fill a square or a cube have a variance of a twelfth of its squared side along each
  // axis.
  const double side = std::sqrt(12.0 / D) * cluster.Spread;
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
template <int D>
bool AverageInBlocks(FittedModel<D>& fit, Executor& executor)
{
  const SiteTree<D>& tree = fit.Tree;
  const Buffer<KrigingSite<D>>& sites = tree.Sites();
  const auto exact = [](const KrigingSite<D>& site) { return site.Variance == 0; };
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
    const typename SiteTree<D>::Cluster cluster = tree.At(node);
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

GapValidation TrialsOf(const FittedModel<2>& fit, Executor& executor)
{
  return { fit.Tree, {}, executor };
}

HoleValidation TrialsOf(const FittedModel<3>& fit, Executor& executor)
{
  return { fit.Tree, fit.Holes, fit.BlockOf, executor };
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
template <int D>
Alternative RoughAlternative(const FittedModel<D>& fit, Vector2 stretch, bool open,
  const Posterior<D>& posterior, Executor& executor)
{
  const auto gaps = TrialsOf(fit, executor);
  if (!gaps.SitesAreGrouped())
  {
    return {};
  }
  const Mixture rough = posterior.Given(MetricOfStretch<D>(stretch), { 0.5 }).Components;
  const auto logError = [&](const Mixture& components, const MetricIn<D>& metric)
  { return std::log(gaps.ErrorOf(components, metric) + Epsilon); };
  // A few holes must not turn it either.
  const double trials =
    D == 2 ? TrialsForStretch : std::min(TrialsForStretch, gaps.IndependentTrials() / 2);
  const auto logLikelihood = [&](const MetricIn<D>& metric)
  { return -trials * logError(rough, metric); };
  // Loops do not nest, and the trials have the threads.
  Executor serial;
  const Vector2 favoured = open ? PosteriorStretch<D>(stretch, logLikelihood, serial) : stretch;
  // The logarithm of a ratio of two such errors has a variance of about one over their count.
  const double lead = std::sqrt(gaps.IndependentTrials()) *
    (logError(fit.Components, MetricOfStretch<D>(stretch)) -
      logError(rough, MetricOfStretch<D>(favoured)));
  return { favoured, (RoughLeads<D>.Nearest(lead) - RoughLeads<D>.Low) / RoughLeads<D>.Width() };
}

}

template <int D>
FittedModel<D> FitModel(const Survey<D>& survey, const SettingsIn<D>& settings, Executor& executor)
{
  RequireSensible(settings);
  Buffer<Index> holes;
  const Frame<D> frame = [&]
  {
    if constexpr (D == 3)
    {
      holes = FindHoles(survey, executor);
      return ChooseAxes(survey, settings, holes, executor);
    }
    else
    {
      return ChooseAxes(survey, settings, executor);
    }
  }();
  FittedModel<D> fit{ frame, {}, SiteTree<D>(frame.SitesOf(survey), survey.Covariates, executor),
    Buffer<Index>(survey.Sites.size()) };
  executor.ForEach(
    fit.Tree.Count(), [&](Index site) { fit.BlockOf[fit.Tree.Origin(site)] = site; });
  RequireResolved(fit);
  fit.Holes = std::move(holes);

  // Under much noise, a few neighbours show little of the field. Blocks reach further, so the
  // model is found again on them. Until the last time, a quicker pilot will do.
  std::optional<Posterior<D>> pilot;
  typename Posterior<D>::Estimate first{};
  if (fit.Tree.Count() >= FewestForBlocks)
  {
    do
    {
      first = pilot.emplace(fit.Tree, survey, frame, settings, executor, PilotGroups).Given({});
      fit.Components = first.Components;
    } while (AverageInBlocks(fit, executor));
  }
  const Posterior<D> posterior(fit.Tree, survey, frame, settings, executor);
  const auto componentsGiven = [&](Vector2 stretch)
  {
    const MetricIn<D> metric = MetricOfStretch<D>(stretch);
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
  // In space the frame has the stretch already.
  if (D == 2 && varies && !settings.Stretch)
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
        posterior.Given(MetricOfStretch<D>(stretch), { 0.5 }).Components, share);
    }
  }
  if (Length(stretch) > 0)
  {
    fit.Stretch = MetricOfStretch<D>(stretch);
    Buffer<Index> sites(fit.Tree.Count());
    std::iota(sites.begin(), sites.end(), 0);
    ReplaceSites(fit, sites, fit.Stretch, executor);
  }
  return fit;
}

template FittedModel<2> FitModel(const Survey<2>&, const SettingsIn<2>&, Executor&);
template FittedModel<3> FitModel(const Survey<3>&, const SettingsIn<3>&, Executor&);

}
