#include "CInterface/Request.h"
#include "CInterface/ScatteredSurfaces.h"
#include "Driver/Outcome.h"
#include "Driver/Scattered/Description.h"
#include "Driver/Scattered/InputRows.h"
#include "Driver/Scattered/Reach.h"
#include "Driver/Scattered/Workload.h"

#include <set>

namespace bounded::cinterface
{
namespace
{

/// Reads the data of a call, and fits each array.
class ScatteredFit
{
public:
  ScatteredFit(const Arguments& arguments, const Means& means, ScatteredRequest& request)
    : Given(arguments)
    , With(means)
    , Request(request)
    , Sites(arguments.Points("Points"))
    , Probe(arguments.Points("ProbePoints"))
    , Arrays(arguments.Tables("Values"))
    , OfHeights(this->Arrays.empty())
  {
    if (this->Sites.Count == 0)
    {
      throw InputError("The input has no points. A surface needs at least 3 sites.");
    }
    if (this->OfHeights)
    {
      this->Arrays.push_back({ "Elevation" });
    }
    this->Frame = ChoosePlane(means, request.PlaneOfSites, this->Sites, this->OfHeights);
    this->Load = { static_cast<std::int64_t>(this->Sites.Count),
      static_cast<std::int64_t>(this->Probe.Count), this->CountTriangulations() };
  }

  std::vector<Interpolant> FitAll()
  {
    RequireMemoryFor(this->Load, this->With, this->Request);
    std::vector<Interpolant> results;
    for (const Table& array : this->Arrays)
    {
      NameArrayInErrors(array.Label, this->Arrays.size(),
        [&] { results.push_back(this->Fit(array, results.empty())); });
    }
    for (const auto& [name, box] :
      { std::pair("Probe", this->ExtentOf(this->Probe)), std::pair("Boundary", this->Outline) })
    {
      const Box& sites = results.front().Data()->Sites.Extent;
      if (std::vector<std::string>& advice = results.front().Reported.Advice;
          !box.Empty() && IsFarFrom(sites, box))
      {
        advice.insert(advice.begin(),
          DescribeFar(name, sites, box) +
            "Check that both have the same coordinates, and which of them is x.");
      }
    }
    return results;
  }

private:
  /// Arrays that lack different rows have one each.
  double CountTriangulations() const
  {
    std::set<std::vector<bool>> patterns;
    for (std::size_t which = 0; this->Arrays.size() > 1 && which < this->Arrays.size(); ++which)
    {
      const Buffer<double> values = this->Arrays[which].Column(this->Sites.Count);
      std::vector<bool> gaps(values.size());
      std::transform(
        values.begin(), values.end(), gaps.begin(), [](double v) { return !std::isfinite(v); });
      patterns.insert(std::move(gaps));
    }
    return std::max(1.0, static_cast<double>(patterns.size()));
  }

  Box ExtentOf(const PointSource& points) const
  {
    Box box;
    for (std::size_t i = 0; i < points.Count; ++i)
    {
      box.Add(this->Frame.Project(points.At(i)));
    }
    return box;
  }

  double HeightOf(const Vector3& point) const
  {
    return Dot(point, this->Frame.Normal) - (this->OfHeights ? this->Frame.Level : 0);
  }

  std::vector<Line> LinesOf(const char* name, const char* property) const
  {
    const PointSource ends = this->Given.Points(name);
    std::vector<Line> lines(ends.Count / 2);
    for (std::size_t end = 0; end < 2 * lines.size(); ++end)
    {
      Vector3 point = ends.At(end);
      if (this->Frame.FlatAxis >= 0) // the height may be missing
      {
        point[this->Frame.FlatAxis] = 0;
      }
      if (std::isnan((lines[end / 2][end % 2] = this->Frame.Project(point)).X))
      {
        throw InputError(Text("The ", property, " has a point that is not finite."));
      }
    }
    return lines;
  }

  std::vector<BreakSegment> ReadBreakLines() const
  {
    const PointSource ends = this->Given.Points("BreakLines");
    const Buffer<double> values = this->Given.Has("BreakValues")
      ? this->Given.Required("BreakValues").Column(ends.Count)
      : Buffer<double>();
    const auto valueAt = [&](std::size_t end)
    { return values.empty() ? this->HeightOf(ends.At(end)) : values[end]; };
    std::vector<BreakSegment> segments;
    for (const Line& line : this->LinesOf("BreakLines", "BreakLines input"))
    {
      const std::size_t first = 2 * segments.size();
      segments.push_back({ line, { valueAt(first), valueAt(first + 1) } });
    }
    return segments;
  }

  InputRows ReadRows(const Table& array) const
  {
    const std::size_t count = this->Sites.Count;
    InputRows rows;
    rows.Layout = this->Request.Layout;
    rows.Layout.Rounding = this->Frame.Rounding;
    if (this->OfHeights)
    {
      rows.Values.resize(count);
      this->With.Threads.ForEach(
        count, [&](std::size_t row) { rows.Values[row] = this->HeightOf(this->Sites.At(row)); });
    }
    else
    {
      rows.Values = array.Column(count);
    }
    if (this->Request.Options.Fitting.Lower.Mode == BoundMode::Array)
    {
      rows.Lower = this->Given.Required("LowerArray").Column(count);
    }
    if (this->Request.Options.Fitting.Upper.Mode == BoundMode::Array)
    {
      rows.Upper = this->Given.Required("UpperArray").Column(count);
    }
    if (this->Request.NoiseArray)
    {
      rows.Noise = this->Given.Required("NoiseArray").Column(count);
    }
    PlaceRows(
      rows, [this](std::size_t row) { return this->Frame.Project(this->Sites.At(row)); },
      [](std::size_t /*row*/) { return false; }, this->With.Threads);
    if (rows.Layout.Domain == DomainKind::Boundary)
    {
      rows.Layout.Lines = this->LinesOf("Boundary", "Boundary");
      if (rows.Layout.Lines.empty())
      {
        throw InputError("Domain is Boundary, but no Boundary input has lines. Connect closed "
                         "lines, or choose another Domain.");
      }
    }
    return rows;
  }

  /// The first array's sites decide where the Image and the Domain Whole Output are.
  void LayOut(const TriangulationInput& layout)
  {
    for (const Line& line : layout.Lines)
    {
      this->Outline.Add(line[0]);
      this->Outline.Add(line[1]);
    }
    const Box data = BoxAround(layout.Rows);
    OutputRequest& output = this->Request.Output;
    if (output.Kind == OutputKind::Image)
    {
      FitPixels(output, WithMargin(Union(data, this->Outline), layout.Margin));
    }
    if (layout.Domain == DomainKind::WholeOutput)
    {
      this->Cover = CoverOf(output, this->ExtentOf(this->Probe), data);
    }
  }

  Interpolant Build(Rows rows, bool first)
  {
    const ScatteredRequest& request = this->Request;
    const MeshCheck check = [this](std::int64_t sites)
    { RequireMemoryFor(this->Load, this->With, this->Request, sites); };
    if (request.Kriging)
    {
      return FitByKriging(this->With, request, std::move(rows), request.Options, {}, check,
        this->Triangulations, this->Fields);
    }
    if (request.Curvature)
    {
      CurvatureOptions options{ *request.Curvature, this->LinesOf("Faults", "Faults input"),
        first ? this->ReadBreakLines() : std::vector<BreakSegment>(), false, {} };
      return FitByCurvature(this->With, request, std::move(rows), request.Options,
        std::move(options), first && this->Given.Has("Boundary"), check, this->Triangulations);
    }
    return { Interpolate(std::move(rows), request.Options, this->Triangulations, this->With.Threads,
               this->With.Ranks),
      {}, {}, {} };
  }

  Interpolant Fit(const Table& array, bool first)
  {
    this->With.Threads.BeginStage("Reading the input", 0.05);
    InputRows rows = this->ReadRows(array);
    const std::int64_t skipped = rows.Skipped;
    if (first)
    {
      this->LayOut(rows.Layout);
    }
    rows.Layout.Cover = this->Cover;
    Interpolant result = this->Build(std::move(rows), first);
    result.Space = { this->Frame, result.Triangulated->Sites.Axes };
    result.Reported = Describe(this->Request, array.Label, result);
    result.Reported.SkippedSites = skipped;
    return result;
  }

  const Arguments& Given;
  const Means& With;
  ScatteredRequest& Request;
  PointSource Sites;
  PointSource Probe;
  std::vector<Table> Arrays;
  bool OfHeights;
  Plane Frame;
  Workload Load;
  Box Outline;
  Box Cover;
  TriangulationCache Triangulations;
  KrigedFieldCache Fields;
};

}

std::unique_ptr<Fitted> FitScattered(const Arguments& arguments, const Means& means)
{
  auto fitted = std::make_unique<ScatteredSurfaces>();
  fitted->Request = RequestOf(arguments);
  fitted->RowCount = static_cast<std::int64_t>(arguments.Points("Points").Count);
  fitted->Interpolants = ScatteredFit(arguments, means, fitted->Request).FitAll();
  for (const Interpolant& each : fitted->Interpolants)
  {
    fitted->Reports.push_back(each.Reported);
  }
  return fitted;
}

}
