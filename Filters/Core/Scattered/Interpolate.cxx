#include "Core/Scattered/Interpolate.h"

#include "Core/Scattered/Validation/Advice.h"
#include "Core/Scattered/Validation/CrossValidation.h"
#include "Core/Scattered/Validation/Review.h"

namespace bounded
{
namespace
{

/// Counts the `i` below `count`, on all ranks, for which `holds(i)`.
template <typename Predicate>
std::int64_t CountWhere(Index count, const Predicate& holds, Executor& executor, Team& team)
{
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    std::int64_t found = 0;
    for (auto i = static_cast<Index>(begin); i < static_cast<Index>(end); ++i)
    {
      found += static_cast<int>(holds(i));
    }
    return found;
  };
  return team.Sum(
    executor.Reduce(count, 64 * Executor::Grain, std::int64_t{ 0 }, chunk, std::plus<>()));
}

void CountChanges(const TriangulatedSites& triangulated, const CertifiedFit& fit, PatchKind kind,
  ScatteredFindings& findings, Executor& executor, Team& team)
{
  const Region& domain = triangulated.Domain();
  const Index sites = triangulated.Data().SiteCount();
  findings.LimitedSites = CountWhere(
    sites, [&](Index site) { return fit.Limited[site] != 0 && domain.OwnsSite(site); }, executor,
    team);
  findings.SitesOutsideDomain = CountWhere(
    sites,
    [&](Index site) { return domain.Triangulation.Star(site).empty() && domain.OwnsSite(site); },
    executor, team);
  findings.FallbackTriangles = CountWhere(
    domain.Triangulation.TriangleCount(),
    [&](Index triangle)
    { return fit.Certified->Shape.Kinds[triangle] != kind && domain.OwnsTriangle(triangle); },
    executor, team);
}

}

Interpolation Interpolate(Rows rows, const ScatteredOptions& options, TriangulationCache& cache,
  Executor& executor, Team& team)
{
  RequireSensible(options, rows.Layout);
  rows.Layout.ExtraHalo = options.CrossValidate && team.Distributed() ? CrossValidationRings : 0;
  rows.Layout.HullStrips = true;
  const auto cached = cache.Get(std::move(rows.Layout), executor, team);
  const TriangulatedSites& triangulated = cached->Sites;
  executor.BeginStage("Checking the values", 0.5);
  ScatteredFindings findings;
  Observations observed = Admit(std::move(rows), options, triangulated, findings, executor, team);
  const FitSettings& settings = findings.Fitting;

  std::optional<Buffer<double>> residuals;
  if (options.CrossValidate)
  {
    Buffer<double> figures = PredictWithoutEach(triangulated, observed, settings, executor, team);
    findings.CrossValidation =
      Compare(figures.data(), observed.Values.data(), figures.size(), team);
    std::transform(observed.Values.begin(), observed.Values.end(), figures.begin(), figures.begin(),
      std::minus<>());
    triangulated.Data().Copies.Sites.Share(figures, team);
    residuals = std::move(figures);
    findings.GapValidation =
      ValidateAcrossGaps(triangulated, observed, settings, findings.DataRange, executor, team);
  }

  const ExactReview review(triangulated, observed.Values, findings, executor, team);

  SiteField field = EstimateField(triangulated, std::move(observed), settings.Lower, settings.Upper,
    findings.DataRange, settings.Gradients, executor, team);
  Append(
    findings.Advice, AdviseOnSpacing(triangulated, field.Data, findings.DataRange, executor, team));
  CertifiedFit fit = FitAndCertify(triangulated.Domain(), triangulated.Axes, std::move(field),
    findings.DataRange, settings, executor, team);
  CountChanges(triangulated, fit, settings.Method.Kind, findings, executor, team);
  review.Finish(fit.Certified, findings, executor, team);
  return { cached, std::move(fit.Certified), std::move(fit.Limited), std::move(residuals),
    findings };
}

}
