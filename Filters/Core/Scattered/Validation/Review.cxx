#include "Core/Scattered/Validation/Review.h"

#include "Core/Scattered/Validation/GapReview.h"
#include "Core/Scattered/Validation/Gaps.h"
#include "Core/Scattered/Validation/LinearComparison.h"
#include "Core/Scattered/Validation/Outliers.h"
#include "Core/Scattered/Validation/Overshoot.h"
#include "Core/Scattered/Validation/OwnSites.h"

namespace bounded
{
namespace
{

/// Exact values are often those of a function that is scaled to a peak of 1, as in the papers' own
/// examples, so only percentages are checked. A good map may exceed their peak by this share.
constexpr double RoundedPeak = 0.01;

/// Among fewer exact values, a peak that only one site touches is common.
constexpr std::int64_t FewestForExactOutliers = 50;

/// The greatest of the numbers that are added, in falling order: one more than may be outliers.
struct GreatestFew
{
  GreatestFew() { this->Numbers.fill(-Infinity); }

  void Add(double number)
  {
    if (number > this->Numbers.back())
    {
      this->Numbers.back() = number;
      std::sort(this->Numbers.begin(), this->Numbers.end(), std::greater<>());
    }
  }

  std::array<double, MostOutliers + 1> Numbers{};
};

struct ValueTails
{
  void Add(const ValueTails& other)
  {
    for (std::size_t k = 0; k <= MostOutliers; ++k)
    {
      this->High.Add(other.High.Numbers[k]);
      this->NegatedLow.Add(other.NegatedLow.Numbers[k]);
    }
  }

  /// Without the `count` highest and lowest values.
  Interval RangeWithout(std::size_t count) const
  {
    return { -this->NegatedLow.Numbers[count], this->High.Numbers[count] };
  }

  GreatestFew High;
  GreatestFew NegatedLow;
};

void ReviewModelled(const CertifiedSurface& surface, CachedTriangulation& mesh,
  const ModelledMap& map, ScatteredFindings& findings, Executor& executor, Team& team)
{
  const SiteValues& sites = map.Sites;
  const SitesAlongCurve curve(map.Positions, map.Axes, executor);
  const Interval values = findings.DataRange;
  Advice& advice = findings.Advice;
  // A code for missing data looks like all of these.
  if (advice.empty())
  {
    advice = ReviewValues(map, curve);
  }

  if (const Advice fractions = AdviseOnFractions(sites, values, surface.Range());
      !fractions.empty())
  {
    Append(advice, fractions);
    return;
  }
  const std::vector<MapSample> samples =
    SamplesOver(surface, mesh, mesh.Sites.Span, executor, team);
  const Message forOvershoot = map.FillsBox
    ? Message().Remedy("to map only among the sites, ", SetTo("Domain", "Convex Hull"))
    : map.ForSwings;
  if (!map.HasCovariates)
  {
    Append(advice, WithRemedies(AdviseOnOvershoot(samples, values, mesh.Sites.Axes), forOvershoot));
  }
  if (advice.empty())
  {
    const double share = map.HasCovariates || sites.Logarithms
      ? FalsePeakOfAnyMap
      : (map.FillsBox ? FalsePeakInBox : FalsePeakAmongSites);
    advice = WithRemedies(
      AdviseOnFalsePeak(surface, mesh.Sites, mesh.Sites.Domain().Triangulation.SiteCount(), values,
        FalsePeakFor(share, sites.Values.size()), executor, team),
      map.HasCovariates
        ? Message().Remedy("check whether the covariates there are far beyond those at the sites")
        : forOvershoot);
  }
  if (advice.empty() && !map.HasCovariates)
  {
    const LinearComparison linear(sites, curve, samples, mesh.Sites.Axes);
    advice =
      linear.AdviseOnBounds(LimitsOf(findings.Fitting.Lower, findings.Fitting.Upper, values).Range);
    // Linear interpolation does not know the lines.
    if (advice.empty() && !map.HasLines)
    {
      advice = linear.AdviseOnGaps();
    }
    advice = WithRemedies(std::move(advice), map.ForSwings);
    if (advice.empty() && !map.HasLines)
    {
      advice = WithRemedies(linear.AdviseOnBackground(), map.ForSkew);
    }
  }
}

}

bool FillsBox(const TriangulationInput& layout)
{
  return layout.MaxEdgeLength == 0 &&
    (layout.Domain == DomainKind::BoundingBox || layout.Domain == DomainKind::WholeOutput);
}

void Review(const CertifiedSurface& surface, CachedTriangulation& mesh, const ModelledMap* modelled,
  ScatteredFindings& findings, Executor& executor, Team& team)
{
  ReviewModelled(surface, mesh, *modelled, findings, executor, team);
  if (findings.CrossValidation && findings.GapValidation)
  {
    Append(findings.Advice,
      AdviseOnValidation(*findings.CrossValidation, *findings.GapValidation, modelled->Positions,
        modelled->Sites, executor));
  }
}

ExactReview::ExactReview(const TriangulatedSites& triangulated, const Buffer<double>& values,
  const ScatteredFindings& findings, Executor& executor, Team& team)
  : Triangulated(triangulated)
{
  const auto tails = TallySites<ValueTails>(triangulated, executor, team,
    [&](Index site, ValueTails& tally)
    {
      tally.High.Add(values[site]);
      tally.NegatedLow.Add(-values[site]);
    });
  this->Highest.Values.assign(tails.High.Numbers.begin(), tails.High.Numbers.end());

  // An outlier spoils only the triangles around it. It misleads if it also takes up most of the
  // range, and so of the colours. That is rare, and only then are the sites gathered and searched.
  const Interval bulk = tails.RangeWithout(
    std::min(MostOutliers, static_cast<std::size_t>(triangulated.SiteCount) / SitesPerOutlier));
  const Interval usual = bulk.Widened(bulk.Width());
  const bool suspect = findings.Advice.empty() &&
    triangulated.SiteCount >= FewestForExactOutliers && bulk.Width() > 0 &&
    !(usual.Contains(findings.DataRange.Low) && usual.Contains(findings.DataRange.High));
  const bool validated = findings.CrossValidation && findings.GapValidation;
  if (!(suspect || validated) || triangulated.SiteCount > MostSitesToGather)
  {
    return;
  }
  const DataMesh& data = triangulated.Data();
  const Buffer<Vector2> positions = team.GatherJoined(data.WithoutCopies(data.CopyOfPositions()));
  SiteValues sites;
  sites.Values = team.GatherJoined(data.WithoutCopies(Buffer<double>(values)));
  if (suspect)
  {
    this->OnOutliers =
      AdviseOnOutliers(sites, SitesAlongCurve(positions, triangulated.Axes, executor),
        [&](Index site, double /*expected*/) { return usual.Contains(sites.Values[site]); });
  }
  if (validated)
  {
    this->OnValidation = AdviseOnValidation(
      *findings.CrossValidation, *findings.GapValidation, positions, sites, executor);
  }
}

void ExactReview::Finish(const CertifiedSurface& surface, ScatteredFindings& findings,
  Executor& executor, Team& team) const
{
  const TriangulatedSites& mesh = this->Triangulated;
  Advice& advice = findings.Advice;
  Append(advice, this->OnOutliers);
  if (advice.empty())
  {
    // Beyond the data's triangles, the user has asked for extrapolation.
    advice = AdviseOnFalsePeak(surface, mesh, mesh.Data().SiteCount(), findings.DataRange,
      FalsePeakFor(FalsePeakAmongSites, mesh.SiteCount), executor, team);
  }
  if (advice.empty() && !surface->Curved() && findings.DataRange.High > 1 &&
    surface.Range().High > (1 + RoundedPeak) * findings.DataRange.High)
  {
    advice = AdviseOnFractions(this->Highest, findings.DataRange, surface.Range());
  }
  Append(advice, this->OnValidation);
}

}
