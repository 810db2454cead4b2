#include "Core/Scattered/Validation/LinearComparison.h"

#include "Core/Common/Admission.h"
#include "Core/Common/Rounding.h"
#include "Core/Scattered/Triangulation/Delaunay.h"

#include <iomanip>

namespace bounded
{
namespace
{

/// So many samples tell a share to under two per cent, and fewer than the least tell nothing.
constexpr std::size_t MostLinearSamples = 1000;
constexpr std::size_t LeastLinearSamples = 30;
/// In a large survey only these nearest sites of each sample are triangulated. They surround it, or
/// with those of the other samples the gap that it is in.
constexpr std::size_t SitesPerLinearSample = 6;

/// In ranges of the values: on a bound, and well clear of it.
constexpr double OnBoundWithin = 0.02;
constexpr double ClearOfBound = 0.2;
/// A shore that is held on the bound takes about a fifth of this share of a map.
constexpr double ShareOnBound = 0.05;

/// A map strays if it departs from linear interpolation by this many standard deviations of the
/// values, and this many times the difference between neighbours. Good maps of real surveys reach
/// the first only if they are noisy, and then stay below 0.7 in the second.
constexpr double StrayingOverDeviation = 0.5;
constexpr double StrayingOverStep = 1.3;
/// From this ratio of the sides on, normalised axes give other triangles.
constexpr double ElongatedExtent = 4;

/// Smoothing skewed values moves the mean of a map of a real survey by a factor of up to 1.8.
constexpr double LiftedMean = 2;

}

LinearComparison::LinearComparison(const SiteValues& sites, const SitesAlongCurve& curve,
  const std::vector<MapSample>& samples, const Scaling& axes)
  : Sites(sites)
  , Curve(curve)
{
  std::for_each(
    sites.Values.begin(), sites.Values.end(), [&](double value) { this->Values.Add(value); });
  // An odd stride does not fall into the columns of the lattice.
  const std::size_t stride = samples.size() / MostLinearSamples | 1U;
  for (std::size_t i = 0; i < samples.size(); i += stride)
  {
    const double value = samples[i].Value;
    this->Samples.push_back({ curve.Axes.ToSite(axes.ToPlane(samples[i].Site)),
      sites.Logarithms
        ? std::max(std::log(std::max(value + sites.LogOffset, 0.0)), this->Values.Low)
        : value });
  }

  const bool all = sites.Values.size() <= SitesPerLinearSample * MostLinearSamples;
  std::vector<bool> chosen(sites.Values.size(), all);
  for (std::size_t i = 0; !all && i < this->Samples.size(); ++i)
  {
    for (const auto& neighbour : curve.Nearest(this->Samples[i].Site, SitesPerLinearSample))
    {
      chosen[neighbour.Site] = true;
    }
  }
  for (const Index site : curve.Order())
  {
    if (chosen[site])
    {
      this->Chosen.push_back(site);
      this->Extent.Add(curve.Positions[site]);
    }
  }
  if (this->Samples.size() >= LeastLinearSamples &&
    this->Values.Width() > SampleAllowance(this->Values.Magnitude()))
  {
    this->Plain = this->Triangulated({});
  }
}

LinearComparison::Interpolated LinearComparison::Triangulated(const Scaling& stretch) const
{
  Buffer<Vector2> positions;
  for (const Index site : this->Chosen)
  {
    positions.push_back(stretch.Stretched(this->Curve.Positions[site]));
  }
  const auto valueAt = [&](Index vertex) { return this->Sites.Values[this->Chosen[vertex]]; };
  const auto count = static_cast<Index>(positions.size());
  Executor serial;
  Region region;
  const Mesh& mesh = region.Triangulation =
    Mesh(positions, { Triangulate(positions.data(), count).Triangles }, serial);

  Interpolated result;
  const Locator locator(region, serial);
  for (const MapSample& sample : this->Samples)
  {
    if (const auto place = locator.Find(stretch.Stretched(sample.Site), { 0, 0 }))
    {
      Point point{ sample.Site, sample.Value, 0, {} };
      for (int k = 0; k < 3; ++k)
      {
        const double value = valueAt(mesh.CornersOf(place->Triangle)[k]);
        point.Linear += place->At[k] * value;
        point.Corners.Add(value);
      }
      result.Points.push_back(point);
    }
  }
  if (result.Points.size() < LeastLinearSamples)
  {
    return {};
  }
  double squares = 0;
  for (Index vertex = 0; vertex < count; ++vertex)
  {
    std::pair nearest(Infinity, vertex);
    mesh.ForEachNeighbour(vertex,
      [&](Index other) {
        nearest = std::min(nearest, { Length(positions[other] - positions[vertex]), other });
      });
    squares += std::pow(valueAt(nearest.second) - valueAt(vertex), 2);
  }
  result.Step = std::sqrt(squares / count);
  return result;
}

double LinearComparison::Interpolated::Departure() const
{
  double squares = 0;
  for (const Point& point : this->Points)
  {
    squares += std::pow(point.Mapped - point.Linear, 2) / static_cast<double>(this->Points.size());
  }
  return std::sqrt(squares);
}

Advice LinearComparison::AdviseOnBounds(Interval bounds) const
{
  const std::vector<Point>& points = this->Plain.Points;
  for (const auto& [bound, side] :
    { std::pair(bounds.Low, "lower"), std::pair(bounds.High, "upper") })
  {
    const double level = this->Sites.Logarithms ? std::log(bound + this->Sites.LogOffset) : bound;
    Offenders<Vector2> found;
    for (const Point& point : points)
    {
      if (const double clearance = std::abs(point.Corners.Nearest(level) - level);
          std::abs(point.Mapped - level) < OnBoundWithin * this->Values.Width() &&
          clearance > ClearOfBound * this->Values.Width())
      {
        found.Add({ 1, point.Position, clearance });
      }
    }
    if (const double share = static_cast<double>(found.Count) / static_cast<double>(points.size());
        share > ShareOnBound)
    {
      return { Message(std::round(100 * share), " % of the map between the sites lies on the ",
        side, " bound, as near ", this->Curve.Axes.Describe(found.Worst),
        ", although the sites around are well clear of it.")
                 .Remedy("add sites in the gaps") };
    }
  }
  return {};
}

Advice LinearComparison::AdviseOnGaps() const
{
  const auto count = static_cast<double>(this->Chosen.size());
  double mean = 0;
  double variance = 0;
  for (const Index site : this->Chosen)
  {
    mean += this->Sites.Values[site] / count;
  }
  for (const Index site : this->Chosen)
  {
    variance += std::pow(this->Sites.Values[site] - mean, 2) / count;
  }
  const double least =
    std::max(StrayingOverDeviation * std::sqrt(variance), StrayingOverStep * this->Plain.Step);
  if (!(this->Plain.Departure() > least))
  {
    return {};
  }
  // The method may have found that the axes are in different units.
  const Vector2 sides{ this->Extent.X.Width(), this->Extent.Y.Width() };
  const double ratio = std::max(sides.X / sides.Y, sides.Y / sides.X);
  // A power of two keeps the sites distinct.
  const Scaling square{ { 0, 0 }, { 1, std::exp2(std::round(std::log2(sides.X / sides.Y))) } };
  if (ratio >= ElongatedExtent && !(this->Triangulated(square).Departure() > least))
  {
    return {};
  }
  const Point& worst = *std::max_element(this->Plain.Points.begin(), this->Plain.Points.end(),
    [](const Point& a, const Point& b)
    { return std::abs(a.Mapped - a.Linear) < std::abs(b.Mapped - b.Linear); });
  Message message(std::setprecision(4),
    "In the gaps between the sites, the map strays far from them: near ",
    this->Curve.Axes.Describe(worst.Position), " it has ", this->Sites.Given(worst.Mapped),
    ", where linear interpolation gives ", this->Sites.Given(worst.Linear), ".");
  if (ratio >= ElongatedExtent)
  {
    message = message.Remedy("if the axes are in different units, ", TurnOn("NormalizeAxes"));
  }
  return { message.Remedy("add sites in the gaps").Or(UseFilter("Non-Negative Clough-Tocher")) };
}

Advice LinearComparison::AdviseOnBackground() const
{
  double mapped = 0;
  double linear = 0;
  for (const Point& point : this->Plain.Points)
  {
    mapped += point.Mapped / static_cast<double>(this->Plain.Points.size());
    linear += point.Linear / static_cast<double>(this->Plain.Points.size());
  }
  // Where most sites are 0, the mean hangs on a few of them in any map.
  const auto zeros = std::count(this->Sites.Values.begin(), this->Sites.Values.end(), 0.0);
  if (this->Sites.Logarithms || this->Values.Low < 0 ||
    2 * static_cast<std::size_t>(zeros) > this->Sites.Values.size() ||
    !(mapped > LiftedMean * linear))
  {
    return {};
  }
  return { Message(std::setprecision(3),
    "The high values lift the whole map: its mean between the sites is ", mapped,
    ", where linear interpolation gives ", linear, ".") };
}

}
