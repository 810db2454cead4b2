#include "Driver/Grid/Fit.h"

#include "Driver/Outcome.h"

#include <iomanip>

namespace bounded::grid
{
namespace
{

Report Describe(const std::string& name, const Interpolation& result, const Options& options)
{
  const Certificate& certificate = result.Certified.Proof();
  const Promise& promise = result.Certified->Promised;
  const Axes& grid = *result.Certified->Grid;
  Report report;
  report.ArrayName = name;
  report.Scheme = "Sibson split";
  if (promise.Kind == Monotonicity::AlongDiagonal)
  {
    report.Promise =
      Text(promise.Strict ? "strictly " : "", "monotone along ", Name(promise.Along, grid));
    report.Remarks.emplace_back(Text(std::setprecision(6), "slope at least ", certificate.Slope));
  }
  else if (promise.Kind == Monotonicity::AlongAxes)
  {
    const auto [x, y] = promise.Senses;
    const std::string axes = promise.AlongOneAxis()
      ? Name(x != 0 ? 0 : 1, x + y, grid)
      : Text(Name(0, x, grid), " and ", Name(1, y, grid), " (both axes), so monotone along ",
          Name(promise.Along, grid));
    report.Promise = Text("monotone along ", axes, ", with each cell within its corner values");
    report.Remarks.emplace_back(Text(std::setprecision(6), "slope at least ", certificate.Slope));
  }
  else if (promise.Kind == Monotonicity::PerCell)
  {
    report.Promise =
      Text("Per Cell (all ", result.Data.Cells, " cells within their corner values, ",
        "and monotone in the ", certificate.SlopedCells, " whose extremes are opposite)");
  }
  else
  {
    report.Remarks.emplace_back("not proven monotone");
  }
  // An end of the data has the digits of the range, which must not seem to pass it.
  const auto named = [](double bound, bool ofData) {
    return std::isfinite(bound) ? (ofData ? Text(std::setprecision(6), bound) : Text(bound)) : "";
  };
  const std::string bounds = DescribeBounds(named(promise.Bounds.Low, options.LowerIsDataRange),
    named(promise.Bounds.High, options.UpperIsDataRange));
  report.Promise += report.Promise.empty() || bounds.empty() ? bounds : " and " + bounds;

  report.CertifiedRange = certificate.Range;
  report.NominalRange = certificate.Nominal;
  report.Monotone = Report::Monotonicity{ promise.Kind != Monotonicity::Free,
    certificate.SlopedCells > 0 ? certificate.Slope : NotANumber };
  report.SiteCount = result.Data.Sites;
  report.SkippedSites = std::int64_t{ grid.X.Count() } * grid.Y.Count() - result.Data.Sites;
  report.ClampedSites = result.ClampedSites;
  report.LimitedSites = result.LimitedSites;
  return report;
}

}

FittedArray FitArray(const std::vector<std::string>& names, std::size_t which,
  const std::function<NodeData()>& read, const Axes& grid, const Options& options,
  const Division& division, Executor& executor)
{
  const auto progress = [&](double share)
  { return 0.5 * (static_cast<double>(which) + share) / static_cast<double>(names.size()); };
  executor.BeginStage("Reading", progress(0.1));
  NodeData data = read();
  Interpolation result = NameArrayInErrors(names[which], names.size(),
    [&] {
      return Interpolate(grid, std::move(data), options, division, { progress(0.1), progress(1) });
    });
  Report report = Describe(names[which], result, options);
  return { std::move(result.Certified), std::move(report) };
}

Lift LiftOf(const OutputSettings& output, const Report& report, const Axes& grid)
{
  const auto length = [](const Axis& axis)
  { return std::abs(axis.Coordinate(axis.Count() - 1) - axis.Coordinate(0)); };
  return output.LiftFor(report.Range(), std::max(length(grid.X), length(grid.Y)));
}

}
