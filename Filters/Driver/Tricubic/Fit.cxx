#include "Driver/Tricubic/Fit.h"

#include "Driver/Grid/Workload.h"

#include <cmath>
#include <iomanip>

namespace bounded::tricubic
{

int ChooseRefinement(int asked, const Node& counts)
{
  // A volume of 256 points a side is still quick to draw. Less than 2 would be no refinement, and
  // beyond 16 no eye sees the gain.
  constexpr double points = 1.7e7;
  double cells = 1;
  int axes = 0;
  for (const int count : counts)
  {
    cells *= std::max(count - 1, 1);
    axes += static_cast<int>(count > 1);
  }
  const double affordable = std::pow(points / cells, 1.0 / std::max(axes, 1));
  return asked > 0 ? asked : static_cast<int>(std::clamp(affordable, 2.0, 16.0));
}

void RequireIndices(double largest, int refinement)
{
  // A quarter of the range, so that differences and ghost layers fit too.
  if (largest * refinement > std::numeric_limits<int>::max() / 4.0)
  {
    throw grid::IndicesTooLarge(refinement);
  }
}

void RequireMemoryFor(const Grid& grid, const Block& nodes, int splines, const Workload& load,
  const MemoryBudget& memory)
{
  // A table is copied once while it is read, and a round of limiting may list every node.
  const int numbers = 2 + (splines > 0 ? 6 : 0);
  const double fitting = bytes::Number * (numbers + std::ldexp(splines, grid.Axes())) *
    static_cast<double>(nodes.Size());
  memory.Require(fitting, Text("A grid of ", nodes.Size(), " nodes"),
    Message().Remedy(UseFilter("Extract Subset"), " to take a part of it"));
  memory.Require(fitting + load.Points * load.BytesPerPoint,
    Text(load.Probed ? "A probe" : "A refined grid", " of ", std::fixed, std::setprecision(0),
      load.Points, " points"),
    load.Probed ? Message().Remedy("sample fewer points")
                : Message()
                    .Remedy(Decrease("Refinement"))
                    .Or("hide this filter and ", UseFilter("Extract Subset"), " on its output"));
}

Report Describe(const std::string& name, const Grid& grid, const Options& options,
  const std::vector<Component>& components)
{
  constexpr std::array<const char*, MostAxes> schemes{ "cubic", "bicubic", "tricubic",
    "quadricubic" };
  Report report;
  report.ArrayName = name;
  report.Scheme = schemes[grid.Axes() - 1];
  report.OfTable = true;
  Promise common = components.front().Data.Promised;
  for (const auto& [data, range] : components)
  {
    report.CertifiedRange.Add(range);
    report.SiteCount = std::max(report.SiteCount, data.Sites);
    report.ClampedSites += data.ClampedSites;
    common.Bounds.Add(data.Promised.Bounds);
    for (int axis = 0; axis < grid.Axes(); ++axis)
    {
      common.Senses[axis] *= static_cast<int>(common.Senses[axis] == data.Promised.Senses[axis]);
    }
  }
  report.SkippedSites = static_cast<std::int64_t>(grid.Nodes().Size()) - report.SiteCount;
  report.Monotone = Report::Monotonicity{ common.IsMonotone(), NotANumber };

  std::vector<std::string> clauses;
  for (int axis = 0; axis < grid.Axes(); ++axis)
  {
    const Line& line = grid.Lines[axis];
    if (const int sense = common.Senses[axis] * line.Coordinates.Sign(); sense != 0)
    {
      clauses.push_back(Text(sense > 0 ? "increasing" : "decreasing", " along ", line.Name));
    }
  }
  std::sort(clauses.begin(), clauses.end(),
    [](const std::string& a, const std::string& b) { return a.back() < b.back(); });
  // An end of the data has the digits of the range, which must not seem to pass it.
  const auto named = [](double bound, double asked, bool ofData) {
    return ofData ? Text(std::setprecision(6), bound) : (std::isfinite(asked) ? Text(asked) : "");
  };
  const std::string bounds =
    DescribeBounds(named(common.Bounds.Low, options.Bounds.Low, options.LowerIsDataRange),
      named(common.Bounds.High, options.Bounds.High, options.UpperIsDataRange));
  if (!bounds.empty())
  {
    clauses.push_back(bounds);
  }
  if (common.CellRange)
  {
    clauses.emplace_back("within each cell's corner values");
  }
  for (const std::string& clause : clauses)
  {
    report.Promise +=
      (report.Promise.empty() ? "" : (&clause == &clauses.back() ? " and " : ", ")) + clause;
  }
  report.RangeIsWide = !common.CellRange;
  if (components.size() > 1)
  {
    report.Remarks.emplace_back(Text("its ", components.size(), " components taken one by one"));
  }
  return report;
}

}
