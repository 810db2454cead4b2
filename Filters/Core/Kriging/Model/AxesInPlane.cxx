#include "Core/Kriging/Model/Axes.h"
#include "Core/Kriging/Model/GapValidation.h"
#include "Core/Kriging/Model/Posterior.h"
#include "Core/Scattered/Sites/UnlikeAxes.h"

namespace bounded::kriging
{
namespace
{

/// Other axes bridge the gaps better if they raise the correlation with a gap's middle by this.
constexpr double BetterBridging = 0.3;
/// So many sites are enough to judge the axes by.
constexpr Index SitesForAxes = 600;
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
double CorrelationInGaps(const SiteTree<2>& tree, const Mixture& components, Executor& executor)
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

}

Frame<2> ChooseAxes(const Survey<2>& survey, const KrigingSettings& settings, Executor& executor)
{
  Frame<2> usual(survey, Metric::Of(settings.Stretch.value_or(Anisotropy{})));
  const Anisotropy equal = EqualExtents(usual.Extent);
  if (settings.Stretch || equal.Ratio <= LikeAxes || usual.Values.Width() == 0)
  {
    return usual;
  }
  Frame<2> rival(survey, Metric::Of(equal));
  const SiteTree<2> all(rival.SitesOf(survey), survey.Covariates, executor);
  Survey<2> sample{ {}, survey.NoiseKnown, survey.ReadingNoise, survey.Scatter, survey.Repeats, {},
    survey.CovariateCount };
  for (Index site = 0; site < all.Count(); site += 1 + all.Count() / SitesForAxes)
  {
    sample.Sites.push_back(survey.Sites[all.Origin(site)]);
    sample.Covariates.push_back(all.CovariatesOf(site));
  }
  const auto judge = [&](const Frame<2>& frame)
  {
    const SiteTree<2> tree(frame.SitesOf(sample), sample.Covariates, executor);
    const auto estimate = Posterior<2>(tree, sample, frame, settings, executor).Given({});
    return std::pair(estimate.LogEvidence, CorrelationInGaps(tree, estimate.Components, executor));
  };
  const auto [usualEvidence, usualBridging] = judge(usual);
  const auto [rivalEvidence, rivalBridging] = judge(rival);
  // Nobody lays out profiles so far apart that they tell nothing of the ground between them.
  const bool likelyUnlike =
    equal.Ratio > UnlikeAxes || rivalBridging > usualBridging + BetterBridging;
  return PrefersNormalizedAxes(likelyUnlike, rivalEvidence - usualEvidence) ? rival : usual;
}

}
