#include "Core/Scattered/Validation/Review.h"

#include "Core/Scattered/Validation/LinearComparison.h"
#include "Core/Scattered/Validation/Outliers.h"
#include "Core/Scattered/Validation/Overshoot.h"
#include "Core/Scattered/Validation/Smoothing.h"

#include <iomanip>

namespace bounded
{
namespace
{

/// A site is no outlier if it is within this many of its own known standard deviations.
constexpr double ExplainedDeviations = 4;
/// The surface follows a site that it misses by less than this share of its difference from its
/// neighbours.
constexpr double FollowedShare = 0.25;

/// In ranges of the data. Among the sites, good maps of real surveys go a tenth beyond them, and in
/// the corners of a box three tenths. Under logarithms or with covariates, a true peak may go much
/// further.
constexpr double FalsePeakAmongSites = 0.2;
constexpr double FalsePeakInBox = 1.0 / 3;
constexpr double FalsePeakOfAnyMap = 1;
/// Fewer sites than this miss more of the true range, about as the root of their number.
constexpr double SitesThatShowRange = 60;

/// Cross-validation misleads if the error across the gaps is this many times its own, and leaves
/// more than this share of the variance unexplained: a twentieth of the standard deviation.
constexpr double MisleadingGapRatio = 5;
constexpr double NoticeableGapVariance = 0.0025;

double FalsePeakFor(double share, std::size_t sites)
{
  return share * std::sqrt(std::max(1.0, SitesThatShowRange / static_cast<double>(sites)));
}

Advice WithRemedies(Advice advice, const Message& remedies)
{
  for (Message& message : advice)
  {
    message = Message(message, remedies);
  }
  return advice;
}

/// What is wrong with the values. Skew also looks like an outlier, and that like any other misfit,
/// so only the first is named.
Advice ReviewValues(const ModelledMap& map, const SitesAlongCurve& curve)
{
  const SiteValues& sites = map.Sites;
  const auto explained = [&](Index site, double difference)
  {
    return (!sites.Noise.empty() && difference < ExplainedDeviations * sites.Noise[site]) ||
      (map.HasLines &&
        std::abs(sites.Fitted[site] - sites.Values[site]) < FollowedShare * difference);
  };
  Advice advice = WithRemedies(AdviseOnSkew(sites), map.ForSkew);
  if (advice.empty())
  {
    advice = WithRemedies(AdviseOnOutliers(sites, curve, explained), map.ForMissedSites);
  }
  if (advice.empty())
  {
    advice = map.CausesOfMisfit;
  }
  if (advice.empty())
  {
    advice = WithRemedies(AdviseOnMissedSites(sites, curve, map.HasFaults), map.ForMissedSites);
  }
  return advice;
}

void ReviewModelled(const CertifiedSurface& surface, CachedTriangulation& mesh,
  const ModelledMap& map, ScatteredFindings& findings, Executor& executor, Team& team)
{
  const SiteValues& sites = map.Sites;
  const SitesAlongCurve curve(sites.Positions, executor);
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

Advice AdviseOnValidation(const Misfit& besideSites, const Misfit& acrossGaps)
{
  if (!(acrossGaps.Rmse > MisleadingGapRatio * besideSites.Rmse &&
        1 - acrossGaps.R2 > NoticeableGapVariance))
  {
    return {};
  }
  return { Message(std::setprecision(3), "The error of cross-validation, ", besideSites.Rmse,
    ", holds only close to the sites, which lie in lines or clusters. When those are left out "
    "whole, "
    "it is ",
    acrossGaps.Rmse, ".")
             .Remedy("judge the map by that figure, GapValidationRMSE") };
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
  if (modelled)
  {
    ReviewModelled(surface, mesh, *modelled, findings, executor, team);
  }
  else if (findings.Advice.empty())
  {
    // Beyond the data's triangles, the user has asked for extrapolation.
    findings.Advice = AdviseOnFalsePeak(surface, mesh.Sites, mesh.Sites.Data().SiteCount(),
      findings.DataRange, FalsePeakFor(FalsePeakAmongSites, mesh.Sites.SiteCount), executor, team);
  }
  if (findings.CrossValidation && findings.GapValidation)
  {
    Append(findings.Advice, AdviseOnValidation(*findings.CrossValidation, *findings.GapValidation));
  }
}

}
