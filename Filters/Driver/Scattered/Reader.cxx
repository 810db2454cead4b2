#include "Driver/Scattered/Reader.h"

#include "Core/Common/Errors.h"
#include "Driver/Scattered/Reach.h"

#include <set>

namespace bounded
{

Line PlaceSegment(const SourceSegment& segment, const Plane& plane, const char* input)
{
  Line line;
  for (int end = 0; end < 2; ++end)
  {
    Vector3 point = segment.Ends[end];
    if (plane.FlatAxis >= 0) // the height may be missing
    {
      point[plane.FlatAxis] = 0;
    }
    line[end] = plane.Project(point);
    if (std::isnan(line[end].X))
    {
      throw InputError(Message("The ", Property(input), " input has a point that is not finite."));
    }
  }
  return line;
}

ScatteredReader::ScatteredReader(
  const Means& means, const ScatteredRequest& request, const ScatteredSource& source)
  : With(means)
  , Request(request)
  , Source(source)
{
  if (!means.Ranks.Any(source.Sites().Count > 0))
  {
    throw InputError("The input has no points. A surface needs at least 3 sites.");
  }
  const PointSource points = request.OnCells ? source.CellCorners() : source.Sites();
  // Heights over their own plane would all be 0.
  const PlaneChoice choice = request.OfElevation && request.PlaneOfSites == PlaneChoice::Automatic
    ? PlaneChoice::UnderHeights
    : request.PlaneOfSites;
  Plane& plane = this->SitePlane = FindPlane(choice, points, means.Threads, means.Ranks);
  const bool fitted =
    choice == PlaneChoice::BestFit || (choice == PlaneChoice::UnderHeights && plane.FlatAxis != 2);
  this->Datum = plane.Level = request.OfElevation && !fitted ? 0 : plane.Level;

  // Sites with heights of their own have no plane, and one at 0 may be far below them.
  if (request.Output.Heights != HeightMode::Value && plane.FlatAxis >= 0 && plane.Level == 0)
  {
    const double lowest = HeightsOf(points, plane, means).Low;
    plane.Level = std::isfinite(lowest) ? lowest : 0;
  }
}

double ScatteredReader::HeightOf(const Vector3& point, std::size_t which) const
{
  return Dot(point, this->SitePlane.Normal) - (this->IsElevation(which) ? this->Datum : 0);
}

InputRows ScatteredReader::ReadRows(std::size_t which) const
{
  const ScatteredRequest& request = this->Request;
  const ScatteredSource& source = this->Source;
  InputRows rows;
  rows.Layout = request.Layout;
  rows.Layout.Rounding = this->SitePlane.Rounding;
  if (this->IsElevation(which))
  {
    const PointSource sites = source.Sites();
    rows.Values.resize(sites.Count);
    this->With.Threads.ForEach(sites.Count,
      [&](std::size_t row) { rows.Values[row] = this->HeightOf(sites.At(row), which); });
  }
  else
  {
    rows.Values = source.Values(which);
  }
  const bool hasBounds = which == 0 || !request.Stacking;
  if (hasBounds && request.Options.Fitting.Lower.Mode == BoundMode::Array)
  {
    rows.Lower = source.Column(request.LowerArray, "LowerArray");
  }
  if (hasBounds && request.Options.Fitting.Upper.Mode == BoundMode::Array)
  {
    rows.Upper = source.Column(request.UpperArray, "UpperArray");
  }
  if (request.Gradients && which == 0)
  {
    rows.Gradients = source.Gradients(*request.Gradients, this->SitePlane);
  }
  if (request.NoiseArray)
  {
    rows.Noise = source.Column(*request.NoiseArray, "NoiseArray");
  }
  this->PlaceRows(rows);
  return rows;
}

/// Gives rows that have their numbers a position in the plane, or NaN if they are to be left out.
void ScatteredReader::PlaceRows(InputRows& rows) const
{
  std::vector<const double*> needed;
  if (rows.Gradients)
  {
    needed = { rows.Gradients->front().data(), rows.Gradients->back().data() };
  }
  if (rows.Noise)
  {
    needed.push_back(rows.Noise->data());
  }
  for (const auto* column : { &rows.Values, &rows.Lower, &rows.Upper })
  {
    if (!column->empty())
    {
      needed.push_back(column->data());
    }
  }
  const PointSource sites = this->Source.Sites();
  rows.Layout.Rows.resize(sites.Count);
  const auto read = [&](std::size_t begin, std::size_t end)
  {
    std::int64_t skipped = 0;
    for (std::size_t row = begin; row < end; ++row)
    {
      const Vector2 position = this->SitePlane.Project(sites.At(row));
      bool finite = !std::isnan(position.X);
      for (const double* column : needed)
      {
        finite = finite && std::isfinite(column[row]);
      }
      rows.Layout.Rows[row] = finite ? position : Vector2{ NotANumber, NotANumber };
      skipped += static_cast<int>(!finite && !this->Source.IsGhost(row));
    }
    return skipped;
  };
  rows.Skipped = this->With.Ranks.Sum(this->With.Threads.Reduce(
    sites.Count, 16 * Executor::Grain, std::int64_t{ 0 }, read, std::plus<>()));
}

std::vector<Line> ScatteredReader::Lines(const char* input) const
{
  std::vector<Line> lines;
  for (const SourceSegment& segment : this->Source.Segments(input, ""))
  {
    lines.push_back(PlaceSegment(segment, this->SitePlane, input));
  }
  return lines;
}

std::vector<BreakSegment> ScatteredReader::BreakLines(std::size_t which) const
{
  std::vector<BreakSegment> lines;
  for (const SourceSegment& segment :
    this->Source.Segments("BreakLines", this->Request.Arrays[which]))
  {
    if (segment.Values || which == 0)
    {
      lines.push_back({ PlaceSegment(segment, this->SitePlane, "BreakLines"),
        segment.Values.value_or(std::array{
          this->HeightOf(segment.Ends[0], which), this->HeightOf(segment.Ends[1], which) }) });
    }
  }
  return lines;
}

double ScatteredReader::CountTriangulations() const
{
  const ScatteredRequest& request = this->Request;
  if (request.Arrays.size() == 1 || !request.OnDataTriangles())
  {
    return 1;
  }
  std::set<std::size_t> patterns;
  for (std::size_t which = 0; which < request.Arrays.size(); ++which)
  {
    std::vector<bool> gaps(this->Source.Sites().Count);
    const Buffer<double> values =
      this->IsElevation(which) ? Buffer<double>() : this->Source.Values(which);
    std::transform(
      values.begin(), values.end(), gaps.begin(), [](double v) { return !std::isfinite(v); });
    // Given gradients may have gaps of their own.
    patterns.insert(this->With.Ranks.Sum(std::hash<std::vector<bool>>()(gaps)) +
      (which == 0 && request.Gradients ? 1 : 0));
  }
  // Stacked layers that lack rows are fitted again on one triangulation of all.
  return static_cast<double>(patterns.size()) + (request.Stacking && patterns.size() > 1 ? 1 : 0);
}

}
