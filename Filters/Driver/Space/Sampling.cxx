#include "Driver/Space/Sampling.h"

#include "Core/Kriging/KrigeInSpace.h"
#include "Driver/Space/Fit.h"

namespace bounded
{
namespace
{

/// Points are taken so many at a time, so that an output needs little more memory than its arrays.
constexpr std::size_t PointsPerBatch = 1 << 19;
/// Their positions twice, their place on the curve, their samples and their errors.
constexpr double BytesPerBatchPoint = 160;

/// In shares of the sides of the sites' box, how far beyond it a point is outside, beside and far.
/// It is worth a word if all points are outside, or so many are beside.
constexpr double OutsideSites = 0.1;
constexpr double BesideSites = 0.5;
constexpr double FarFromSites = 2;
constexpr double ShareBeside = 0.9;

Vector3 PlaceOf(const Vector3& point, bool onGlobe)
{
  const Vector3 place = onGlobe ? kriging::OnSphere(point) : point;
  return std::isfinite(Dot(place, place)) ? place : Vector3{ NotANumber, NotANumber, NotANumber };
}

/// Null for those that are not asked for.
struct SpatialColumns
{
  double* Values;
  double* Gradients;
  double* StandardErrors;
  double* ReadingErrors;
  double* Exceedances;
};

/// The points from `first` on.
void SampleBatch(const SpatialInterpolant& interpolant, const SpatialOutput& output,
  const PointSource& points, std::size_t first, const SpatialColumns& columns, Executor& executor)
{
  const kriging::BoundedField& field = *interpolant.Field;
  Buffer<Vector3> places(std::min(PointsPerBatch, points.Count - first));
  executor.ForEach(places.size(),
    [&](std::size_t i)
    {
      places[i] = PlaceOf(points.At(first + i), interpolant.OnGlobe);
      if (output.MaxDistance > 0 && field.DistanceInRanges(places[i]) > output.MaxDistance)
      {
        places[i].fill(NotANumber);
      }
    });
  const Buffer<Sample3> kriged = field.Kriged->At(places, executor);
  const Buffer<kriging::StandardError> errors =
    output.StandardErrors || output.ReadingErrors || output.Threshold
    ? field.Kriged->StandardErrors(places, {}, executor)
    : Buffer<kriging::StandardError>();
  executor.ForEach(places.size(),
    [&](std::size_t i)
    {
      const std::size_t at = first + i;
      const auto [value, slopes] = field.Limited(kriged[i]);
      columns.Values[at] = value;
      if (columns.Gradients)
      {
        const Vector3 gradient =
          interpolant.OnGlobe ? kriging::PerDegree(slopes, points.At(at)) : slopes;
        for (int axis = 0; axis < 3; ++axis)
        {
          columns.Gradients[3 * at + axis] = std::isnan(value) ? value : gradient[axis];
        }
      }
      if (columns.StandardErrors)
      {
        columns.StandardErrors[at] = errors[i].OfField;
      }
      if (columns.ReadingErrors)
      {
        columns.ReadingErrors[at] = errors[i].OfReading;
      }
      if (output.Threshold)
      {
        columns.Exceedances[at] = field.Exceedance(kriged[i].Value, errors[i], *output.Threshold);
      }
    });
}

/// VTK's XML readers give errors for a file with an infinite pair. So where there is no bound, the
/// output's own extreme stands in, or else 0.
Interval FiniteRange(Interval bounds, Interval sampled)
{
  const auto end = [&](double bound, double extreme)
  { return std::isfinite(bound) ? bound : (sampled.Empty() ? bounds.Nearest(0) : extreme); };
  return { end(bounds.Low, sampled.Low), end(bounds.High, sampled.High) };
}

std::string DescribeBox(const Box3& box, bool onGlobe)
{
  const auto corner = [&](double Interval::*end)
  {
    const auto along = [&](int axis) { return box.Sides[axis].*end; };
    return onGlobe ? DescribePoint(FromAxes<Vector2, 2>(along))
                   : DescribePoint(FromAxes<Vector3, 3>(along));
  };
  return Text("from ", corner(&Interval::Low), " to ", corner(&Interval::High));
}

/// Each axis is judged by the sites' own extent along it, or by its range if they are flat.
Advice AdviseOnPlace(const Means& means, const SpatialOutput& output, const PointSource& points,
  const SpatialInterpolant& interpolant)
{
  const Box3& sites = interpolant.Field->Kriged->Fit.Coordinates.Extent;
  const Vector3 ranges = interpolant.Field->Ranges();
  Vector3 counts{};
  double all = 0;
  for (std::size_t i = 0; i < points.Count; ++i)
  {
    const Vector3 place = PlaceOf(points.At(i), interpolant.OnGlobe);
    double beyond = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const Interval side = sites.Sides[axis];
      beyond = std::max(beyond,
        std::abs(place[axis] - side.Nearest(place[axis])) /
          (interpolant.OnGlobe ? sites.Size()
                               : (sites.IsFlatAlong(axis) ? ranges[axis] : side.Width())));
    }
    all += HasNaN(place) ? 0 : 1;
    counts = counts +
      Vector3{ beyond > OutsideSites ? 1.0 : 0.0, beyond > BesideSites ? 1.0 : 0.0,
        beyond > FarFromSites ? 1.0 : 0.0 };
  }
  all = means.Ranks.Sum(all);
  const auto [outside, beside, far] =
    means.Ranks.Reduce(counts, [](const Vector3& a, const Vector3& b) { return a + b; });
  if (all == 0 || (outside < all && beside <= ShareBeside * all))
  {
    return {};
  }
  Box3 given;
  std::for_each(interpolant.Sites.begin(), interpolant.Sites.end(),
    [&](const Vector3& site) { given.Add(site); });
  const bool probed = output.Kind == OutputKind::Probe;
  const Message cause(probed ? Message("The ", Property("Probe")) : Message("The image"),
    far == all ? " lies far outside" : " lies mostly outside",
    " the sites, which say little of it: it reaches ",
    DescribeBox(BoxAround(points, means), interpolant.OnGlobe), ", and the sites ",
    DescribeBox(given, interpolant.OnGlobe), ".");
  return { (far == all && probed ? Message(Term{ "far" }, cause) : cause)
             .Remedy("check that both have the same origin and units") };
}

}

double SamplingMemory(double points)
{
  return std::min<double>(points, PointsPerBatch) * BytesPerBatchPoint;
}

Box3 BoxAround(const PointSource& points, const Means& means)
{
  Box3 box;
  for (std::size_t i = 0; i < points.Count; ++i)
  {
    box.Add(PlaceOf(points.At(i), false));
  }
  for (Interval& side : box.Sides)
  {
    side = means.Ranks.Reduce(side, Hull);
  }
  return box;
}

Interval SampleInSpace(const Means& means, const SpatialInterpolant& interpolant,
  const SpatialOutput& output, const PointSource& points, const NewSpatialColumn& add)
{
  const std::string scale = interpolant.Field->LogOffset ? "Log" : "";
  const SpatialColumns columns{ add("", 1), output.ComputeGradient ? add("Gradient", 3) : nullptr,
    output.StandardErrors ? add(scale + "StandardError", 1) : nullptr,
    output.ReadingErrors ? add(scale + "ReadingError", 1) : nullptr,
    output.Threshold ? add("Exceedance", 1) : nullptr };
  for (std::size_t first = 0; first < points.Count; first += PointsPerBatch)
  {
    // The fit has the first part of the progress.
    constexpr double fitted = 0.6;
    const double share = std::min(
      1.0, static_cast<double>(first + PointsPerBatch) / static_cast<double>(points.Count));
    means.Threads.BeginStage("Kriging", fitted + (1 - fitted) * share);
    SampleBatch(interpolant, output, points, first, columns, means.Threads);
  }
  Interval range;
  std::for_each(
    columns.Values, columns.Values + points.Count, [&](double value) { range.Add(value); });
  return means.Ranks.Reduce(range, Hull);
}

void DescribeOutput(const Means& means, const SpatialOutput& output, const PointSource& points,
  Interval range, SpatialInterpolant& interpolant)
{
  Report& report = interpolant.Reported;
  report.CertifiedRange = FiniteRange(report.CertifiedRange, range);
  if (!range.Empty())
  {
    report.NominalRange = range;
    report.RangeIsWide = false;
  }
  // A piece of the image around the sites is not misplaced.
  const Advice misplaced = output.Kind == OutputKind::Probe || output.ImageBounds
    ? AdviseOnPlace(means, output, points, interpolant)
    : Advice();
  Append(report.Advice, misplaced);
  if (report.Advice.empty() && output.Kind == OutputKind::Image && !interpolant.OnGlobe)
  {
    report.Advice = AdviseOnTiltedPlane(*interpolant.Field);
  }
  if (report.Advice.empty())
  {
    report.Advice = AdviseOnExtrapolation(*interpolant.Field, range);
  }
  if (means.Ranks.Any(points.Count > 0) && range.Empty() && misplaced.empty())
  {
    const Message cause("'", report.ArrayName, "' has no value at any point of the output.");
    report.Advice.push_back(output.MaxDistance > 0 ? cause.Remedy(Increase("MaxDistance"))
                                                   : cause.Remedy("check the points' coordinates"));
  }
}

}
