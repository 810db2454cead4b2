#include "Core/Curvature/Input.h"

#include "Core/Common/Admission.h"
#include "Core/Common/Polygons/Polygons.h"
#include "Core/Curvature/Lines/Contours.h"
#include "Core/Curvature/Weights/Axes.h"
#include "Core/Scattered/Validation/Review.h"

#include <tuple>

namespace bounded::curvature
{
namespace
{

/// Values and lengths go up to 1e100, as elsewhere: they are squared, and divided by small lengths.
constexpr double LargestNumber = 1e100;

void RequireServable(const ScatteredOptions& options, const TriangulationInput& layout,
  const CurvatureSettings& settings, const Team& team)
{
  RequireSensible(options, layout);
  RequireNonNegative(settings.Noise.value_or(0), "NoiseLevel");
  RequireNonNegative(settings.SnapTolerance, "SnapTolerance");
  RequireNonNegative(settings.MeshSize, "MeshSize");
  if (!(settings.TensionLength.value_or(1) > 0))
  {
    throw InputError(
      Message(Property("TensionLength"), " must be above 0, not ", *settings.TensionLength, "."));
  }
  RejectLocalRange(options.Fitting, "Minimum curvature");
  if (settings.BoundaryValue && !(std::abs(*settings.BoundaryValue) <= LargestNumber))
  {
    throw InputError(
      Message(Property("BoundaryValue"), " must be finite, not ", *settings.BoundaryValue, "."));
  }
  if (settings.BoundaryValue && (layout.Domain != DomainKind::Boundary || layout.MaxEdgeLength > 0))
  {
    throw InputError(
      Message(Property("BoundaryValue"), " is held along the ", Property("Boundary"), ".")
        .Remedy(layout.Domain == DomainKind::Boundary ? SetTo("MaxEdgeLength", "0")
                                                      : SetTo("Domain", "Boundary"))
        .Or(SetTo("BoundaryValueMode", "Free")));
  }
  if (layout.Domain == DomainKind::InputTriangles && team.Distributed())
  {
    throw InputError(
      Message(Property("Domain"), " 'Input Triangles' is not available on distributed data.")
        .Remedy(Change("Domain"))
        .Or("run on one process"));
  }
}

/// All ranks' lines. A rank that only repeats an earlier one's is passed over, since many sources
/// give every rank all of theirs.
template <typename Item>
std::vector<Item> LinesOfAllRanks(const std::vector<Item>& own, Team& team)
{
  const std::vector<Buffer<Item>> lists = team.GatherLists(Buffer<Item>(own.begin(), own.end()));
  std::vector<Item> all;
  for (auto list = lists.begin(); list != lists.end(); ++list)
  {
    const auto same = [&](const Buffer<Item>& other)
    {
      return other.size() == list->size() && !other.empty() &&
        std::memcmp(
          static_cast<const void*>(other.data()), list->data(), other.size() * sizeof(Item)) == 0;
    };
    if (std::none_of(lists.begin(), list, same))
    {
      all.insert(all.end(), list->begin(), list->end());
    }
  }
  return all;
}

void GatherOnEachRank(Rows& rows, CurvatureOptions& curvature, Team& team)
{
  rows.Layout.Rows = team.GatherJoined(std::move(rows.Layout.Rows));
  for (Buffer<double>* column :
    { &rows.Values, &rows.Lower, &rows.Upper, rows.Noise ? &*rows.Noise : nullptr })
  {
    if (column)
    {
      *column = team.GatherJoined(std::move(*column));
    }
  }
  rows.Layout.Lines = LinesOfAllRanks(rows.Layout.Lines, team);
  curvature.Faults = LinesOfAllRanks(curvature.Faults, team);
  curvature.BreakLines = LinesOfAllRanks(curvature.BreakLines, team);
}

std::vector<Line> OutlineOfBoundary(const std::vector<Line>& lines, const Scaling& axes)
{
  std::vector<Line> outline = OutlineOf(lines);
  for (Line& line : outline)
  {
    line = { axes.ToSite(line[0]), axes.ToSite(line[1]) };
  }
  return outline;
}

std::vector<Line> OutlineOfMesh(const Mesh& mesh)
{
  std::vector<Line> outline;
  for (const Index edge : mesh.StarEdges)
  {
    if (mesh.Twins[edge] == NoIndex)
    {
      outline.push_back({ mesh.Sites[mesh.From(edge)], mesh.Sites[mesh.To(edge)] });
    }
  }
  return outline;
}

/// Sets the input's Data and the extent of its mesh, and returns the outline of the domain.
std::vector<Line> CollectSites(TriangulationInput layout, bool triangulate,
  TriangulationCache& triangulations, AdmittedInput& input, Executor& executor)
{
  Team alone;
  const DomainKind kind = layout.Domain;
  if (layout.MaxEdgeLength > 0 || kind == DomainKind::ConvexHull ||
    kind == DomainKind::InputTriangles)
  {
    input.Data = triangulations.Get(std::move(layout), executor, alone);
    input.Meshing.Extent = input.Data->Sites.Extent;
    return OutlineOfMesh(input.Data->Sites.Domain().Triangulation);
  }

  // A box or a Boundary needs no triangles of the data.
  const double margin = kind == DomainKind::BoundingBox ? layout.Margin : 0;
  const Box cover = std::exchange(layout.Cover, {});
  const std::vector<Line> loops = std::exchange(layout.Lines, {});
  layout.Domain = DomainKind::ConvexHull;
  layout.Margin = 0;
  layout.SitesOnly = !triangulate;
  input.Data = triangulations.Get(std::move(layout), executor, alone);
  const TriangulatedSites& data = input.Data->Sites;
  const Box& sites = data.Extent;
  input.Meshing.Extent = { sites.X.Widened(margin * sites.X.Width()),
    sites.Y.Widened(margin * sites.Y.Width()) };
  return kind == DomainKind::Boundary ? OutlineOfBoundary(loops, data.Axes)
                                      : OutlineOfBox(Union(input.Meshing.Extent, cover), data.Axes);
}

/// Sorted, so that their order in the input cannot matter.
std::vector<DrawnSegment> DrawnLines(
  const std::vector<Line>& outline, const CurvatureOptions& curvature, const Scaling& axes)
{
  std::vector<DrawnSegment> drawn;
  drawn.reserve(outline.size() + curvature.BreakLines.size() + curvature.Faults.size());
  for (const Line& line : outline)
  {
    drawn.push_back({ line, LineKind::Outline });
  }
  const auto add = [&](const Line& line, LineKind kind, std::array<double, 2> values)
  {
    const Line ends{ axes.ToSite(line[0]), axes.ToSite(line[1]) };
    for (const double number : { ends[0].X, ends[0].Y, ends[1].X, ends[1].Y, values[0], values[1] })
    {
      if (!(std::abs(number) <= LargestNumber))
      {
        throw InputError(
          Message("The ", Property(kind == LineKind::Fault ? "Faults" : "BreakLines"),
            " have a position or a value that is not finite, between ", axes.Describe(ends[0]),
            " and ", axes.Describe(ends[1]), ".")
            .Remedy("remove that point")
            .Or("end the line before it"));
      }
    }
    drawn.push_back({ ends, kind, values });
  };
  for (const auto& [ends, values] : curvature.BreakLines)
  {
    add(ends, LineKind::BreakLine, values);
  }
  for (const Line& fault : curvature.Faults)
  {
    add(fault, LineKind::Fault, { 0, 0 });
  }
  std::sort(drawn.begin(), drawn.end(),
    [](const DrawnSegment& a, const DrawnSegment& b)
    { return std::tie(a.Kind, a.Ends, a.Values) < std::tie(b.Kind, b.Ends, b.Values); });
  return drawn;
}

/// Lines are drawn on a map, and a length that the user gives is meant in the axes as they are.
bool MayNormalizeAxes(const TriangulationInput& layout, const CurvatureOptions& curvature)
{
  const CurvatureSettings& settings = curvature.Settings;
  return curvature.Faults.empty() && curvature.BreakLines.empty() && !settings.BoundaryValue &&
    settings.TensionLength.value_or(Infinity) == Infinity && settings.MeshSize == 0 &&
    layout.MergeTolerance == 0 && layout.MaxEdgeLength == 0;
}

/// Sets the input's values and what is known of their noise.
void TakeValues(NoisyValues noisy, AdmittedInput& input)
{
  Measurements& measured = input.Measured;
  measured.Values = std::move(noisy.Values);
  measured.NoiseKnown = noisy.NoiseKnown;
  measured.Scatter = noisy.Scatter;
  measured.Repeats = static_cast<double>(noisy.Repeats);
  for (const double variance : noisy.Variances)
  {
    measured.Precisions.push_back(variance > 0 ? 1 / variance : Infinity);
  }
  double squares = 0;
  for (const double noise : noisy.ReadingNoise)
  {
    RequireNonNegative(noise, "NoiseArray");
    squares += noise * noise;
  }
  input.GivenNoise = std::sqrt(squares / static_cast<double>(measured.Values.size()));
}

/// Data Sign gives no bound on a side where the lines hold values of the other sign.
void DropContradictedSigns(FitSettings& fitting, Interval heldValues)
{
  if (fitting.Lower.Mode == BoundMode::DataSign && heldValues.Low < 0)
  {
    fitting.Lower.Mode = BoundMode::None;
  }
  if (fitting.Upper.Mode == BoundMode::DataSign && heldValues.High > 0)
  {
    fitting.Upper.Mode = BoundMode::None;
  }
}

}

AdmittedInput AdmitInput(Rows rows, ScatteredOptions options, CurvatureOptions curvature,
  TriangulationCache& triangulations, Executor& executor, Team& team)
{
  const CurvatureSettings& settings = curvature.Settings;
  RequireServable(options, rows.Layout, settings, team);
  if (team.Distributed())
  {
    GatherOnEachRank(rows, curvature, team);
  }

  const Advice onContours =
    AdviseOnContours(curvature.BreakLines, static_cast<std::int64_t>(rows.Values.size()));
  AddLinesToTooFewRows(rows, curvature.BreakLines);
  if (!rows.Layout.NormalizeAxes && MayNormalizeAxes(rows.Layout, curvature) &&
    AxesSeemUnlike(rows, executor))
  {
    rows.Layout.NormalizeAxes = true;
    options.MayBeDegrees = false;
  }

  Team alone;
  AdmittedInput input;
  input.FillsBox = FillsBox(rows.Layout);
  input.Measured.HasTrend = rows.Layout.Domain != DomainKind::Boundary;
  const std::vector<Line> outline = CollectSites(
    std::move(rows.Layout), curvature.TriangulateData, triangulations, input, executor);
  const TriangulatedSites& data = input.Data->Sites;
  MeshSettings& meshing = input.Meshing;
  meshing.Lines = DrawnLines(outline, curvature, data.Axes);
  input.HasLines = meshing.Lines.size() > outline.size();
  input.HasFaults = !curvature.Faults.empty();
  meshing.ShoreValue = input.Measured.ShoreValue = settings.BoundaryValue;
  meshing.SnapTolerance = settings.SnapTolerance * data.Axes.Factor.X;
  meshing.LongestEdge = settings.MeshSize * data.Axes.Factor.X;
  meshing.RequireRoom = std::move(curvature.RequireRoom);

  Interval heldValues;
  heldValues.Add(settings.BoundaryValue.value_or(NotANumber));
  for (const BreakSegment& segment : curvature.BreakLines)
  {
    heldValues.Add(segment.Values[0]);
    heldValues.Add(segment.Values[1]);
  }
  DropContradictedSigns(options.Fitting, heldValues);

  Measurements& measured = input.Measured;
  measured.Sites = data.Data().CopyOfPositions();
  auto [observed, noisy] =
    AdmitNoisy(std::move(rows), { settings.Noise }, options, data, input.Findings, executor, alone);
  input.Observed = { {}, std::move(observed.Lower), std::move(observed.Upper), {} };
  TakeValues(std::move(noisy), input);
  // Lines that were drawn on a map have a z of 0, which is seldom meant as a value.
  const Interval ofData = input.Findings.DataRange;
  if (!curvature.BreakLines.empty() && heldValues.Magnitude() == 0 &&
    !ofData.Widened(ofData.Width()).Contains(0))
  {
    input.Findings.Advice.push_back(
      Message("The ", Property("BreakLines"), " hold the value 0, far from all data.")
        .Remedy("if they have no values, give them a point array named as ", Property("Scalars"))
        .Or("connect them as ", Property("Faults")));
  }
  Append(input.Findings.Advice, onContours);
  meshing.ValueRange = Hull(input.Findings.DataRange, heldValues).Width();
  for (double& precision : measured.Precisions)
  {
    if (measured.NoiseKnown && LeastNoise * meshing.ValueRange * std::sqrt(precision) >= 1)
    {
      precision = Infinity;
    }
  }
  return input;
}

}
