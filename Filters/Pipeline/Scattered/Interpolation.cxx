#include "Pipeline/Scattered/Interpolation.h"

#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Validation/CrossValidation.h"
#include "Pipeline/Scattered/Expression.h"
#include "Pipeline/Scattered/Rows.h"

namespace bounded
{
namespace
{

/// The ratio of the sites' extents from which the Summary suggests NormalizeAxes.
constexpr double SuspectAspect = 1000;

std::string NameOf(const Bound& bound, const BoundSource& source, double dataEnd, const char* local)
{
  switch (bound.Mode)
  {
    case BoundMode::Constant:
      return Text(bound.Formula.CentreValue());
    case BoundMode::DataRange:
      return Text(dataEnd);
    case BoundMode::LocalRange:
      return Text("each triangle's ", local, " corner");
    case BoundMode::Expression:
      return source.Expression;
    case BoundMode::Array:
      return Text("the surface through '", source.Array, "'");
    default:
      return "";
  }
}

Observations AtSites(const Job& job, const ScatteredRequest& request,
  const TriangulatedSites& triangulated, Rows rows, bool withGradients)
{
  const auto merged = [&](Buffer<double>& column, MergeRule rule)
  {
    Buffer<double> values = triangulated.AtSites(std::move(column), rule, job.Threads, job.Ranks);
    if (!values.empty() && RangeOf(values, job.Threads).Magnitude() > 1e100)
    {
      throw InputError("Numbers beyond 1e100 cannot be interpolated. Rescale the array or, if they "
                       "mark missing data, replace them with NaN.");
    }
    return values;
  };
  // The same rule for values and bounds keeps each merged value within its merged bounds.
  const MergeRule rule = request.Duplicates.value_or(MergeRule::Average);
  Observations observed;
  observed.Values = merged(rows.Values, rule);
  if (request.Fitting.Lower.Mode == BoundMode::Array)
  {
    observed.Lower = merged(rows.Lower, rule);
  }
  if (request.Fitting.Upper.Mode == BoundMode::Array)
  {
    observed.Upper = merged(rows.Upper, rule);
  }
  if (withGradients)
  {
    const Buffer<double> x = merged(rows.Gradients[0], MergeRule::Average);
    const Buffer<double> y = merged(rows.Gradients[1], MergeRule::Average);
    observed.Gradients.resize(x.size());
    job.Threads.ForEach(x.size(),
      [&](std::size_t i) {
        observed.Gradients[i] = triangulated.Axes.Shrunk({ x[i], y[i] });
      });
  }
  return observed;
}

void CrossValidate(
  const Job& job, const Observations& observed, const FitSettings& settings, Interpolant& result)
{
  Buffer<double> figures =
    PredictWithoutEach(result.Kept->Sites, observed, settings, job.Threads, job.Ranks);
  result.Findings.CrossValidation =
    Compare(figures.data(), observed.Values.data(), figures.size(), job.Ranks);
  std::transform(observed.Values.begin(), observed.Values.end(), figures.begin(), figures.begin(),
    std::minus<>());
  result.Kept->Sites.Data().Copies.Sites.Share(figures, job.Ranks);
  result.Residuals = std::move(figures);
}

/// Counts the `i` below `count`, on all ranks, for which `holds(i)`.
template <typename Predicate>
std::int64_t CountWhere(const Job& job, Index count, const Predicate& holds)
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
  return job.Ranks.Sum(
    job.Threads.Reduce(count, 64 * Executor::Grain, std::int64_t{ 0 }, chunk, std::plus<>()));
}

void CountChanges(const Job& job, const ScatteredRequest& request, Interpolant& result)
{
  const TriangulatedSites& triangulated = result.Kept->Sites;
  const Region& domain = triangulated.Domain();
  const Fit& fit = result.Fitted;
  Report& report = result.Findings;
  report.SiteCount = triangulated.SiteCount;
  report.MergedSites = triangulated.MergedRows;
  report.LimitedSites = CountWhere(job, triangulated.Data().Triangulation.SiteCount(),
    [&](Index site) { return fit.Limited[site] != 0 && domain.OwnsSite(site); });
  report.FallbackTriangles = CountWhere(job, domain.Triangulation.TriangleCount(),
    [&](Index triangle)
    {
      return fit.Result.Shape.Kinds[triangle] != request.Fitting.Method.Kind &&
        domain.OwnsTriangle(triangle);
    });
  const std::int64_t outside = CountWhere(job, triangulated.Data().Triangulation.SiteCount(),
    [&](Index site) { return domain.Triangulation.Star(site).empty() && domain.OwnsSite(site); });
  if (outside > 0)
  {
    report.Remarks.push_back(Text(outside, " of the sites outside the domain"));
  }
  const double aspect = triangulated.Extent.Size() /
    std::min(triangulated.Extent.X.Width(), triangulated.Extent.Y.Width());
  if (aspect >= SuspectAspect && !request.Layout.NormalizeAxes)
  {
    report.Remarks.push_back(Text("one axis spans ", std::round(aspect),
      " times the other, so turn on NormalizeAxes if their units differ"));
  }
}

Interpolant InterpolateArray(const Job& job, const ScatteredRequest& request, const Plane& plane,
  const ArrayChoice& array, TriangulationCache& triangulations)
{
  job.Threads.BeginStage("Reading the input", 0.05);
  Rows rows = ReadRows(job, request, plane, array);
  Interpolant result;
  Report& report = result.Findings;
  report.ArrayName = array.Name;
  report.Scheme = request.SchemeName;
  report.SkippedSites = job.Ranks.Sum(rows.Skipped);
  result.Kept = triangulations.Get(
    std::move(rows.Layout), !job.IsBlock && request.ExtraArrays.empty(), job.Threads, job.Ranks);
  const TriangulatedSites& triangulated = result.Kept->Sites;
  result.Space = { plane, triangulated.Axes };
  if (!request.Duplicates && triangulated.MergedRows > 0)
  {
    throw InputError(
      Text(triangulated.MergedRows, " of the rows repeat an earlier position, such as ",
        triangulated.Axes.Describe(triangulated.FirstMerged),
        ". Set Duplicates to Average, Minimum or Maximum."));
  }

  job.Threads.BeginStage("Checking the values", 0.5);
  FitSettings settings = request.Fitting;
  if (settings.Lower.Mode == BoundMode::Expression)
  {
    settings.Lower = ParseBound(request.Lower.Expression, "LowerExpression", triangulated);
  }
  if (settings.Upper.Mode == BoundMode::Expression)
  {
    settings.Upper = ParseBound(request.Upper.Expression, "UpperExpression", triangulated);
  }
  Observations observed =
    AtSites(job, request, triangulated, std::move(rows), request.Gradients && array.IsFirst);
  report.ClampedSites = ClampOrReject(observed, triangulated, settings.Lower, settings.Upper,
    request.ClampData, job.Threads, job.Ranks);
  const Interval range = job.Ranks.Reduce(RangeOf(observed.Values, job.Threads), Hull);
  report.Promise = DescribeBounds(NameOf(settings.Lower, request.Lower, range.Low, "lowest"),
    NameOf(settings.Upper, request.Upper, range.High, "highest"));

  if (request.CrossValidate)
  {
    CrossValidate(job, observed, settings, result);
  }
  result.Fitted =
    FitSurface(triangulated, std::move(observed), range, settings, job.Threads, job.Ranks);
  report.CertifiedRange = Certify(result.Fitted.Result, triangulated.Domain(),
    result.Fitted.Attained, triangulated.Axes, job.Threads, job.Ranks);
  CountChanges(job, request, result);
  return result;
}

}

std::vector<Interpolant> InterpolateArrays(
  const Job& job, const ScatteredRequest& request, TriangulationCache& triangulations)
{
  job.Threads.BeginStage("Reading the input", 0.02);
  const std::vector<ArrayChoice> arrays = ChooseArrays(job, request);
  const Plane plane = PlaneOf(job, request, arrays.front().IsElevation);
  std::vector<Interpolant> results;
  for (const ArrayChoice& array : arrays)
  {
    try
    {
      results.push_back(InterpolateArray(job, request, plane, array, triangulations));
    }
    catch (const InputError& error)
    {
      throw InputError(
        arrays.size() > 1 ? Text("For '", array.Name, "': ", error.what()) : error.what());
    }
  }
  return results;
}

}
