#include "Core/Curvature/Fit/Placement.h"

#include "Core/Common/DisjointSets.h"
#include "Core/Common/Errors.h"
#include "Core/Curvature/Energy/Element.h"

#include <map>

namespace bounded::curvature
{
namespace
{

/// Added to the normal equations of the trend, as a share of their trace: across sites that lie on
/// one line to a ten-thousandth, the trend is level.
constexpr double TrendRidge = 1e-8;

/// The prior standard deviation of the dip, in ranges of the values across the sites' extent.
constexpr double TypicalDip = 0.5;

/// The sums of squares and products of the sites and their values, about the means of their blocks.
struct DipSums
{
  Vector2 ByX{ 0, 0 };
  Vector2 ByY{ 0, 0 };
  Vector2 ByValue{ 0, 0 };
  double Squares = 0;
  double Freedom = 0;

  /// The slope of ridge regression, and the determinant of its equations.
  std::pair<Vector2, double> Solve(double ridge) const
  {
    ridge += TrendRidge * (this->ByX.X + this->ByY.Y);
    const Vector2 x = this->ByX + Vector2{ ridge, 0 };
    const Vector2 y = this->ByY + Vector2{ 0, ridge };
    const double determinant = Cross(x, y);
    return { determinant > 0
        ? Vector2{ Cross(this->ByValue, y) / determinant, Cross(x, this->ByValue) / determinant }
        : Vector2{ 0, 0 },
      determinant };
  }
};

/// The posterior mean of the dip, for sums in units of the extent and the range. The scatter about
/// the plane is not known. Its prior density falls with its square root, so that small scatter is
/// believed if a plane fits more sites than it must, but not of two close pairs.
Vector2 ProbableDip(const DipSums& sums)
{
  // From the range down to a millionth of it, in steps that a hundred sites could just tell apart.
  constexpr double step = 0.1;
  constexpr int steps = 140;
  const Vector2 leastSquares = sums.Solve(0).first;
  // What the TrendRidge leaves of an exact plane must not pass for scatter.
  const double residual =
    std::max(0.0, (1 - 100 * TrendRidge) * sums.Squares - Dot(leastSquares, sums.ByValue));
  Vector2 mean{ 0, 0 };
  double logTotal = -Infinity;
  for (int k = 0; k < steps; ++k)
  {
    const double logScatter = -step * k;
    const double variance = std::exp(2 * logScatter);
    const auto [dip, determinant] = sums.Solve(variance / (TypicalDip * TypicalDip));
    const double misfit = residual + Dot(leastSquares - dip, sums.ByValue);
    const double logWeight =
      (0.5 + 2 - sums.Freedom) * logScatter - (std::log(determinant) + misfit / variance) / 2;
    logTotal =
      std::max(logTotal, logWeight) + std::log1p(std::exp(-std::abs(logTotal - logWeight)));
    mean = mean + std::exp(logWeight - logTotal) * (dip - mean);
  }
  return mean;
}

struct Located
{
  Index Site;
  Locator::Place Where;
};

std::vector<Located> Locate(
  const DomainMesh& mesh, const Measurements& measured, Executor& executor)
{
  const Locator& locator = mesh.Triangulated->Finder(executor);
  // Where lines crowd, rounding has moved the outline by up to the resolution.
  const Vector2 reach = mesh.Triangulated->Sites.Rounding + mesh.Resolution * Vector2{ 1, 1 };
  std::vector<std::optional<Locator::Place>> places(measured.Sites.size());
  executor.ForEach(places.size(),
    [&](std::size_t site) { places[site] = locator.Find(measured.Sites[site], reach); });
  std::vector<Located> inside;
  for (Index site = 0; site < static_cast<Index>(places.size()); ++site)
  {
    if (places[site])
    {
      inside.push_back({ site, *places[site] });
    }
  }
  return inside;
}

/// The slope within the blocks, each about its own mean, so that the throw of a fault
/// is not taken for a dip. No datum counts more than the median one.
Vector2 SlopeWithinBlocks(const DomainMesh& mesh, const Measurements& measured,
  const std::vector<Located>& inside, const Units& units)
{
  const Mesh& triangulation = mesh.Triangulation();
  DisjointSets blocks(triangulation.SiteCount());
  for (const Index edge : triangulation.StarEdges)
  {
    blocks.Join(
      mesh.AcrossCreases[triangulation.From(edge)], mesh.AcrossCreases[triangulation.To(edge)]);
  }
  Buffer<double> sorted = measured.Precisions;
  std::nth_element(sorted.begin(), sorted.begin() + sorted.size() / 2, sorted.end());
  const double median = sorted[sorted.size() / 2];

  struct Mean
  {
    double Weight = 0;
    Vector2 Site{ 0, 0 };
    double Value = 0;
  };
  std::map<Index, Mean> means;
  DipSums sums;
  for (const auto& [site, place] : inside)
  {
    // Welford's running sums.
    Mean& mean = means[blocks.Find(mesh.AcrossCreases[triangulation.CornersOf(place.Triangle)[0]])];
    const double weight =
      measured.Precisions[site] < median ? measured.Precisions[site] / median : 1;
    const double share = weight > 0 ? weight / (mean.Weight + weight) : 0;
    const Vector2 offset = units.Position(measured.Sites[site]) - mean.Site;
    const double rise = (measured.Values[site] - units.Trend.Value) / units.Range - mean.Value;
    sums.ByX = sums.ByX + (mean.Weight * share * offset.X) * offset;
    sums.ByY = sums.ByY + (mean.Weight * share * offset.Y) * offset;
    sums.ByValue = sums.ByValue + (mean.Weight * share * rise) * offset;
    sums.Squares += mean.Weight * share * rise * rise;
    sums.Freedom += mean.Weight > 0 && weight > 0 ? 1 : 0;
    mean = { mean.Weight + weight, mean.Site + share * offset, mean.Value + share * rise };
  }
  // Three sites get the plane through them, as in kriging.
  const bool triangle = inside.size() == 3 && means.size() == 1;
  return (units.Range / units.Extent) * (triangle ? sums.Solve(0).first : ProbableDip(sums));
}

Units UnitsOf(const DomainMesh& mesh, const Measurements& measured,
  const std::vector<Located>& inside, const Buffer<double>& heldValues)
{
  Box sites;
  Interval values;
  for (const Located& each : inside)
  {
    sites.Add(measured.Sites[each.Site]);
    values.Add(measured.Values[each.Site]);
  }
  std::for_each(heldValues.begin(), heldValues.end(), [&](double value) { values.Add(value); });
  if (inside.empty())
  {
    throw InputError(Message("No site lies within the domain.")
                       .Remedy("check that the ", Property("Boundary"),
                         " has the sites' coordinates, and that it encloses the water or the land "
                         "that they are on"));
  }
  // A few sites that happen to lie close together say nothing of the surface's lengths.
  constexpr std::size_t fewestForExtent = 3;
  const Box& box = inside.size() >= fewestForExtent ? sites : mesh.Span();
  const auto middle = [](Interval side) { return side.Low + side.Width() / 2; };
  Units units{ { middle(box.X), middle(box.Y) }, box.Size(), { middle(values), { 0, 0 } },
    values.Width() };
  if (units.Range == 0)
  {
    units.Range = values.High != 0 ? std::abs(values.High) : 1;
  }
  if (measured.HasTrend)
  {
    units.Trend.Gradient = SlopeWithinBlocks(mesh, measured, inside, units);
  }
  return units;
}

/// Spreads the data's values over the mesh, breadth first and across its cuts.
Vector NearbyValues(const Mesh& mesh, const Problem& problem)
{
  Vector values(mesh.SiteCount(), NotANumber);
  std::vector<Index> reached;
  const auto reach = [&](Index vertex, double value)
  {
    if (std::isnan(values[vertex]))
    {
      values[vertex] = value;
      reached.push_back(vertex);
    }
  };
  for (const Datum& datum : problem.Data)
  {
    reach(datum.Misfit.Vertices[0], -datum.Misfit.Offset);
  }
  for (std::size_t next = 0; next < reached.size(); ++next) // NOLINT(modernize-loop-convert)
  {
    const Index vertex = reached[next];
    mesh.ForEachNeighbour(vertex, [&](Index other) { reach(other, values[vertex]); });
    // The vertices at one position are consecutive.
    for (const Index other : { vertex - 1, vertex + 1 })
    {
      if (other >= 0 && other < mesh.SiteCount() && mesh.Sites[other] == mesh.Sites[vertex])
      {
        reach(other, values[vertex]);
      }
    }
  }
  std::replace_if(
    values.begin(), values.end(), [](double value) { return std::isnan(value); }, 0.0);
  return values;
}

}

Vector Units::Unknowns(const HermiteData& data, const Buffer<Vector2>& vertices) const
{
  Vector unknowns;
  unknowns.reserve(3 * vertices.size());
  for (std::size_t i = 0; i < vertices.size(); ++i)
  {
    const Vector2 slope = (this->Extent / this->Range) * (data.Gradients[i] - this->Trend.Gradient);
    unknowns.insert(unknowns.end(),
      { (data.Values[i] - this->TrendAt(vertices[i])) / this->Range, slope.X, slope.Y });
  }
  return unknowns;
}

HermiteData Units::FromUnknowns(const Vector& unknowns, const Buffer<Vector2>& vertices) const
{
  HermiteData data;
  for (std::size_t i = 0; i < vertices.size(); ++i)
  {
    data.Values.push_back(this->TrendAt(vertices[i]) + this->Range * unknowns[3 * i]);
    data.Gradients.push_back(this->Trend.Gradient +
      (this->Range / this->Extent) * Vector2{ unknowns[3 * i + 1], unknowns[3 * i + 2] });
  }
  return data;
}

Placement::Placement(const DomainMesh& mesh, const Measurements& measured, Creases creases,
  Executor& executor, std::optional<Units> units)
{
  const Mesh& triangulation = mesh.Triangulation();
  const bool held = creases == Creases::Held;
  const Index count = triangulation.SiteCount();
  this->OnLines = { held ? mesh.HeldValues : Buffer<double>(count, NotANumber),
    Buffer<Vector2>(count, { NotANumber, NotANumber }) };
  const std::vector<Located> inside = Locate(mesh, measured, executor);
  const Units& scale = this->Scale =
    units ? *units : UnitsOf(mesh, measured, inside, this->OnLines.Values);

  Problem& problem = this->Posed;
  problem.NoiseKnown = measured.NoiseKnown;
  problem.Scatter = measured.Scatter / scale.Range / scale.Range;
  problem.Repeats = measured.Repeats;
  problem.Held = scale.Unknowns(this->OnLines, triangulation.Sites);
  for (const double value : this->OnLines.Values)
  {
    problem.OnShore.push_back(value == measured.ShoreValue);
  }
  for (const Vector2 vertex : triangulation.Sites)
  {
    problem.Vertices.push_back(scale.Position(vertex));
  }
  for (Index triangle = 0; triangle < triangulation.TriangleCount(); ++triangle)
  {
    const auto [a, b, c] = triangulation.CornersOf(triangle);
    const Buffer<Index>& joined = mesh.AcrossCreases;
    problem.Triangles.push_back(
      held ? Triangle{ a, b, c } : Triangle{ joined[a], joined[b], joined[c] });
  }

  problem.Data.resize(inside.size());
  this->Sites.resize(inside.size());
  this->AtVertex.assign(inside.size(), NoIndex);
  const auto pose = [&](std::size_t i)
  {
    const Index site = this->Sites[i] = inside[i].Site;
    const Index triangle = inside[i].Where.Triangle;
    const Triangle t = problem.Triangles[triangle];
    Barycentric at = inside[i].Where.At;
    for (int k = 0; k < 3; ++k)
    {
      if (Length(triangulation.Sites[t[k]] - measured.Sites[site]) <
        DomainMesh::CoincidenceAt(mesh.Resolution))
      {
        this->AtVertex[i] = t[k];
        at = {};
        at[k] = 1;
      }
    }
    const std::array<Patch, 9> basis =
      BasisOf({ problem.Vertices[t[0]], problem.Vertices[t[1]], problem.Vertices[t[2]] },
        held ? mesh.HeldEdges[triangle] : 0);
    Datum& datum = problem.Data[i];
    datum.Misfit.Vertices = t;
    std::transform(basis.begin(), basis.end(), datum.Misfit.Weights.begin(),
      [&](const Patch& patch) { return PatchEvaluator(patch).Value(at); });
    datum.Misfit.Offset =
      (scale.TrendAt(measured.Sites[site]) - measured.Values[site]) / scale.Range;
    datum.Precision =
      measured.Precisions[site] * (measured.NoiseKnown ? scale.Range * scale.Range : 1);
  };
  executor.ForEach(inside.size(), pose);
  problem.NearbyValues = NearbyValues(triangulation, problem);
}

HermiteData Placement::WithExactData(const Measurements& measured) const
{
  HermiteData held = this->OnLines;
  for (std::size_t i = 0; i < this->Sites.size(); ++i)
  {
    const Index vertex = this->AtVertex[i];
    if (this->Posed.Data[i].Exact() && vertex != NoIndex && std::isnan(held.Values[vertex]))
    {
      held.Values[vertex] = measured.Values[this->Sites[i]];
    }
  }
  return held;
}

}
