#include "Driver/Grid/Description.h"

#include "Core/Common/Errors.h"

#include <iomanip>

namespace bounded::grid
{

Report Describe(const std::string& name, const Interpolation& result)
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
    report.Remarks.push_back(Text(std::setprecision(6), "slope at least ", certificate.Slope));
  }
  else if (promise.Kind == Monotonicity::AlongAxes)
  {
    const auto [x, y] = promise.Senses;
    const std::string axes = promise.AlongOneAxis()
      ? Name(x != 0 ? 0 : 1, x + y, grid)
      : Text(Name(0, x, grid), " and ", Name(1, y, grid), " (both axes), so monotone along ",
          Name(promise.Along, grid));
    report.Promise = Text("monotone along ", axes, ", with each cell within its corner values");
    report.Remarks.push_back(Text(std::setprecision(6), "slope at least ", certificate.Slope));
  }
  else if (promise.Kind == Monotonicity::PerCell)
  {
    report.Promise =
      Text("Per Cell (all ", result.Data.Cells, " cells within their corner values, ",
        "and monotone in the ", certificate.SlopedCells, " whose extremes are opposite)");
  }
  else
  {
    report.Remarks.emplace_back("Direction None, so not proven monotone");
  }
  const auto named = [](double bound) { return std::isfinite(bound) ? Text(bound) : ""; };
  const std::string bounds = DescribeBounds(named(promise.Bounds.Low), named(promise.Bounds.High));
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
