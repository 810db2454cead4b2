#include "Driver/Space/Fit.h"

#include "Core/Kriging/KrigeInSpace.h"
#include "Driver/Outcome.h"
#include "Driver/OutputSize.h"
#include "Driver/Space/Sampling.h"

#include <iomanip>

namespace bounded
{

struct SpatialCache::Fields
{
  FieldCache<3> Kriged;
};

SpatialCache::SpatialCache()
  : Kept(std::make_unique<Fields>())
{
}

SpatialCache::~SpatialCache() = default;

void SpatialCache::ForgetUnused()
{
  this->Kept->Kriged.ForgetUnused();
}

namespace
{

void RequireMemoryInSpace(
  const Means& means, const SpatialRequest& request, double rows, double outputPoints)
{
  const SpatialOutput& output = request.Output;
  const auto arrays = static_cast<double>(request.Arrays.size());
  const double fields = arrays * kriging::SpatialKrigingMemory(rows);
  means.Memory.Require(
    fields, Message("Kriging ", rows, " rows"), Message().Remedy("use fewer sites or arrays"));
  const int numbers = 1 + (output.ComputeGradient ? 3 : 0) + (output.StandardErrors ? 1 : 0) +
    (output.ReadingErrors ? 1 : 0) + (output.Threshold ? 1 : 0);
  means.Memory.Require(fields + outputPoints * (arrays * numbers * bytes::Number + bytes::Mask) +
      SamplingMemory(outputPoints),
    Message("An output of ", outputPoints, " points"),
    output.Kind == OutputKind::Image ? Message().Remedy(Decrease("ImageDimensions"))
                                     : Message().Remedy("use fewer points"));
}

/// The finite rows of all ranks. Counts the others in `report`.
kriging::SpatialRows GatherRows(const Means& means, const SpatialRequest& request,
  const RowSource& source, std::size_t which, Report& report)
{
  const PointSource sites = source.Sites();
  const Buffer<double> values = source.Values(which);
  const Buffer<double> noise =
    request.NoiseArray ? source.Column(*request.NoiseArray, "NoiseArray") : Buffer<double>();
  kriging::SpatialRows rows;
  Buffer<double> keptNoise;
  for (std::size_t row = 0; row < sites.Count; ++row)
  {
    const Vector3 position = AdmittedSite(sites.At(row), request);
    if (HasNaN(position) || !std::isfinite(values[row]) ||
      (request.NoiseArray && !std::isfinite(noise[row])))
    {
      report.SkippedSites += source.IsGhost(row) ? 0 : 1;
      continue;
    }
    rows.Positions.push_back(position);
    rows.Values.push_back(values[row]);
    if (request.NoiseArray)
    {
      keptNoise.push_back(noise[row]);
    }
  }
  report.SkippedSites = means.Ranks.Sum(report.SkippedSites);
  rows.Positions = means.Ranks.GatherJoined(std::move(rows.Positions));
  rows.Values = means.Ranks.GatherJoined(std::move(rows.Values));
  if (request.NoiseArray)
  {
    rows.Noise = means.Ranks.GatherJoined(std::move(keptNoise));
  }
  return rows;
}

void DescribeField(
  const SpatialRequest& request, const kriging::SpatialKriging& found, Report& report)
{
  const kriging::BoundedField& field = *found.Field;
  // A Data Range has the digits of the range, which must not seem to pass it.
  const auto nameOf = [](double bound, const Bound& asked)
  {
    return std::isfinite(bound)
      ? Text(std::setprecision(asked.Mode == BoundMode::DataRange ? 6 : 10), bound)
      : "";
  };
  report.Scheme =
    request.OnGlobe ? "kriged field on the globe" : "kriged field in three dimensions";
  report.Promise = DescribeBounds(
    nameOf(field.Bounds.Low, request.Lower), nameOf(field.Bounds.High, request.Upper));
  report.CertifiedRange = field.Bounds;
  report.RangeIsWide = true;
  report.SiteCount = static_cast<std::int64_t>(found.Sites.size());
  report.ClampedSites = found.ClampedRows;
  report.CrossValidation = found.CrossValidation;
  report.GapValidation = found.CrossValidation;
  const kriging::KrigingModel model = field.Kriged->IsotropicModel();
  report.Kriging = { model.Smoothness, model.Range, model.Sill, model.Regional.Sill,
    model.Regional.Range, model.Noise, 1, 0, {}, found.DataMisfit.Rmse, 0 };
  report.Spatial = { field.Ranges(), field.Kriged->TrendSlopes(), found.Holes };
  report.Remarks.assign(found.Remarks.begin(), found.Remarks.end());
  for (const Message& message : found.Warnings)
  {
    report.Advice.push_back(
      request.Arrays.size() == 1 ? message : Message("For '", report.ArrayName, "': ", message));
  }
}

}

std::vector<SpatialInterpolant> FitInSpace(const Means& means, const SpatialRequest& request,
  const RowSource& source, double outputPoints, SpatialCache& cache)
{
  RequireSensible(request);
  RequireMemoryInSpace(
    means, request, static_cast<double>(means.Ranks.Sum(source.Sites().Count)), outputPoints);
  const kriging::SpatialOptions options{ request.Kriging, request.Lower, request.Upper,
    request.ClampData, request.CrossValidate, request.Logarithms, request.OnGlobe };
  std::vector<SpatialInterpolant> interpolants(request.Arrays.size());
  for (std::size_t which = 0; which < interpolants.size(); ++which)
  {
    SpatialInterpolant& result = interpolants[which];
    Report& report = result.Reported;
    report.ArrayName = request.Arrays[which];
    kriging::SpatialRows rows = GatherRows(means, request, source, which, report);
    const auto count = static_cast<std::int64_t>(rows.Values.size());
    kriging::SpatialKriging found = NameArrayInErrors(report.ArrayName, interpolants.size(),
      [&] { return KrigeInSpace(std::move(rows), options, cache.Kept->Kriged, means.Threads); });
    DescribeField(request, found, report);
    report.MergedSites = count - report.SiteCount;
    result.Field = std::move(found.Field);
    result.Sites = std::move(found.Sites);
    result.Data = std::move(found.Values);
    result.Residuals = std::move(found.Residuals);
    result.OnGlobe = request.OnGlobe;
  }
  return interpolants;
}

}
