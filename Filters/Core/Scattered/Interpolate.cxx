#include "Core/Scattered/Interpolate.h"

#include "Core/Common/Admission.h"
#include "Core/Scattered/Validation/Advice.h"
#include "Core/Scattered/Validation/CrossValidation.h"

namespace bounded
{
namespace
{

/// Values go up to 1e100: the fits square them, and divide by small lengths.
constexpr int LargestDecade = 100;

void RequireLength(double length, const char* property)
{
  if (!(length >= 0 && length <= 1e100))
  {
    throw InputError(Text(property, " must be a finite number of at least 0, not ", length, "."));
  }
}

Observations AtSites(Rows rows, const ScatteredOptions& options,
  const TriangulatedSites& triangulated, Executor& executor, Team& team)
{
  const auto merged = [&](Buffer<double>& column, MergeRule rule)
  {
    Buffer<double> values;
    if (rows.Noise && rule == MergeRule::Average && triangulated.MergedRows > 0)
    {
      for (const PooledReadings& site :
        triangulated.PooledAtSites(std::move(column), *rows.Noise, executor, team))
      {
        values.push_back(site.Mean);
      }
    }
    else
    {
      values = triangulated.AtSites(std::move(column), rule, executor, team);
    }
    RequireMagnitude(RangeOf(values, executor), LargestDecade);
    return values;
  };
  // The same rule for values and bounds keeps each merged value within its merged bounds.
  const MergeRule rule = options.Duplicates.value_or(MergeRule::Average);
  Observations observed;
  observed.Values = merged(rows.Values, rule);
  if (options.Fitting.Lower.Mode == BoundMode::Array)
  {
    observed.Lower = merged(rows.Lower, rule);
  }
  if (options.Fitting.Upper.Mode == BoundMode::Array)
  {
    observed.Upper = merged(rows.Upper, rule);
  }
  if (rows.Gradients)
  {
    auto& [alongX, alongY] = *rows.Gradients;
    const Buffer<double> x = merged(alongX, MergeRule::Average);
    const Buffer<double> y = merged(alongY, MergeRule::Average);
    observed.Gradients.resize(x.size());
    executor.ForEach(x.size(),
      [&](std::size_t i) {
        observed.Gradients[i] = triangulated.Axes.Shrunk({ x[i], y[i] });
      });
  }
  return observed;
}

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

void RequireSensible(const ScatteredOptions& options, const TriangulationInput& layout)
{
  RequireCompatible(options.Fitting.Lower, options.Fitting.Upper);
  RequireLength(layout.MergeTolerance, "MergeTolerance");
  RequireLength(layout.MaxEdgeLength, "MaxEdgeLength");
  if (!Interval{ 0, 1000 }.Contains(layout.Margin))
  {
    throw InputError(Text(
      "Margin is a share of the bounding box's size, from 0 to 1000, not ", layout.Margin, "."));
  }
}

Observations Admit(Rows rows, const ScatteredOptions& options,
  const TriangulatedSites& triangulated, ScatteredFindings& findings, Executor& executor,
  Team& team)
{
  if (!options.Duplicates && triangulated.MergedRows > 0)
  {
    throw InputError(
      Text(triangulated.MergedRows, " of the rows repeat an earlier position, such as ",
        triangulated.Axes.Describe(triangulated.FirstMerged),
        ". Set Duplicates to Average, Minimum or Maximum."));
  }

  FitSettings& settings = findings.Fitting = options.Fitting;
  for (Bound* bound : { &settings.Lower, &settings.Upper })
  {
    if (bound->Mode == BoundMode::Expression)
    {
      bound->Formula = bound->Typed.Expand(triangulated.Axes, triangulated.Span);
    }
  }
  // Whoever sets a MergeTolerance means to average.
  if (triangulated.MergedRows > 0 && options.Duplicates == MergeRule::Average &&
    triangulated.MergeTolerance == 0)
  {
    const Buffer<double> least =
      triangulated.AtSites(rows.Values, MergeRule::Minimum, executor, team);
    const Buffer<double> most =
      triangulated.AtSites(rows.Values, MergeRule::Maximum, executor, team);
    const Buffer<double> noise = rows.Noise
      ? triangulated.AtSites(*rows.Noise, MergeRule::Maximum, executor, team)
      : Buffer<double>(least.size(), 0.0);
    Append(findings.Advice, AdviseOnMerging(triangulated, least, most, noise, executor, team));
  }
  Append(findings.Advice, AdviseOnPositions(triangulated, options.MayBeDegrees, executor, team));

  Observations observed = AtSites(std::move(rows), options, triangulated, executor, team);
  const Interval given = team.Reduce(RangeOf(observed.Values, executor), Hull);
  ResolveDataSign(settings.Lower, settings.Upper, given);
  RequireCompatible(settings.Lower, settings.Upper);
  const Advice onValues =
    AdviseOnValues(triangulated, observed.Values, given, settings.Lower, executor, team);
  Append(findings.Advice, onValues);
  findings.ClampedSites = ClampOrReject(observed, triangulated, settings.Lower, settings.Upper,
    options.ClampData, executor, team, onValues.empty() ? Message() : onValues.front());
  findings.DataRange = team.Reduce(RangeOf(observed.Values, executor), Hull);
  return observed;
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
  }

  SiteField field = EstimateField(triangulated, std::move(observed), settings.Lower, settings.Upper,
    findings.DataRange, settings.Gradients, executor, team);
  Append(
    findings.Advice, AdviseOnSpacing(triangulated, field.Data, findings.DataRange, executor, team));
  CertifiedFit fit = FitAndCertify(triangulated.Domain(), triangulated.Axes, std::move(field),
    findings.DataRange, settings, executor, team);
  CountChanges(triangulated, fit, settings.Method.Kind, findings, executor, team);
  return { cached, std::move(fit.Certified), std::move(fit.Limited), std::move(residuals),
    findings };
}

}
