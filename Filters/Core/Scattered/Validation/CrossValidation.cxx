#include "Core/Scattered/Validation/CrossValidation.h"

#include "Core/Scattered/Sampling/Locator.h"
#include "Core/Scattered/Triangulation/Delaunay.h"

#include <unordered_set>

namespace bounded
{
namespace
{

/// No ring is added beyond this many sites. Only sites with thousands of neighbours come near it,
/// and without it they would make the time quadratic.
constexpr std::size_t LargestExcerpt = 5000;

/// The two lowest values, so that the lowest of the others is known for any site.
struct TwoLowest
{
  double First = Infinity;
  double Second = Infinity;

  TwoLowest operator+(const TwoLowest& other) const
  {
    return { std::min(this->First, other.First),
      std::min({ std::max(this->First, other.First), this->Second, other.Second }) };
  }

  double Without(double value) const { return value == this->First ? this->Second : this->First; }
};

struct Excerpt
{
  /// In the mesh's order, without the centre.
  std::vector<Index> Sites;
  /// The outermost ring, whose triangles are incomplete.
  std::unordered_set<Index> Rim;
};

Excerpt Around(const DataMesh& mesh, Index centre, int rings)
{
  std::unordered_set<Index> known{ centre };
  std::vector<Index> ring{ centre };
  Excerpt excerpt;
  for (int depth = 0; depth < rings; ++depth)
  {
    std::size_t edges = 0;
    for (const Index site : ring)
    {
      edges += mesh.TrianglesAround(site);
    }
    if (depth > 0 && known.size() + edges / 3 > LargestExcerpt)
    {
      ring.clear();
      break;
    }
    std::vector<Index> next;
    for (const Index site : ring)
    {
      mesh.ForEachNeighbour(site,
        [&](Index other)
        {
          if (known.insert(other).second)
          {
            next.push_back(other);
          }
        });
    }
    ring = std::move(next);
    excerpt.Sites.insert(excerpt.Sites.end(), ring.begin(), ring.end());
  }
  excerpt.Rim.insert(ring.begin(), ring.end());
  std::sort(excerpt.Sites.begin(), excerpt.Sites.end());
  return excerpt;
}

template <typename T>
Buffer<T> Picked(const Buffer<T>& all, const std::vector<Index>& sites)
{
  Buffer<T> picked(all.empty() ? 0 : sites.size());
  std::transform(sites.begin(), sites.begin() + picked.size(), picked.begin(),
    [&](Index site) { return all[site]; });
  return picked;
}

double Predict(const TriangulatedSites& triangulated, const Observations& observed,
  const FitSettings& settings, Interval dataRange, Index centre)
{
  const DataMesh& mesh = triangulated.Data();
  const Excerpt excerpt =
    Around(mesh, centre, GradientEstimator::Reach(settings.Gradients) + CrossValidationRings);
  Buffer<Vector2> positions = Picked(mesh.Host().Sites, excerpt.Sites);
  Buffer<Triangle> triangles =
    Triangulate(positions.data(), static_cast<Index>(positions.size())).Triangles;
  const auto onRim = [&](Index site) { return excerpt.Rim.count(excerpt.Sites[site]) > 0; };
  triangles.erase(std::remove_if(triangles.begin(), triangles.end(),
                    [&](const Triangle& t) { return std::all_of(t.begin(), t.end(), onRim); }),
    triangles.end());

  Executor serial;
  Team alone;
  const TriangulatedSites rest(
    triangulated, Mesh(std::move(positions), { triangles }, serial), serial);
  const auto place =
    Locator(rest.Domain(), serial).Find(mesh.Position(centre), triangulated.Rounding);
  if (!place)
  {
    return NotANumber;
  }
  SiteField field = EstimateField(rest,
    { Picked(observed.Values, excerpt.Sites), Picked(observed.Lower, excerpt.Sites),
      Picked(observed.Upper, excerpt.Sites), Picked(observed.Gradients, excerpt.Sites) },
    settings.Lower, settings.Upper, dataRange, settings.Gradients, serial, alone);
  const Fit fit = FitSurface(rest.Domain(), std::move(field), dataRange, settings, serial, alone);
  return TriangleSampler(CertifyTriangle(fit.Result, place->Triangle, rest.Axes))
    .Read(place->At, false)
    .Value;
}

}

Buffer<double> PredictWithoutEach(const TriangulatedSites& triangulated,
  const Observations& observed, const FitSettings& settings, Executor& executor, Team& team)
{
  executor.BeginStage("Cross-validating", 0.55);
  const DataMesh& data = triangulated.Data();
  TwoLowest lowest;
  TwoLowest highest;
  for (Index site = 0; site < data.SiteCount(); ++site)
  {
    if (data.OwnsSite(site))
    {
      lowest = lowest + TwoLowest{ observed.Values[site] };
      highest = highest + TwoLowest{ -observed.Values[site] };
    }
  }
  lowest = team.Reduce(lowest, std::plus<>());
  highest = team.Reduce(highest, std::plus<>());

  Buffer<double> predictions(observed.Values.size(), NotANumber);
  executor.For(predictions.size(), 8,
    [&](std::size_t begin, std::size_t end)
    {
      for (auto site = static_cast<Index>(begin); site < static_cast<Index>(end); ++site)
      {
        if (data.OwnsSite(site))
        {
          const double value = observed.Values[site];
          predictions[site] = Predict(triangulated, observed, settings,
            { lowest.Without(value), -highest.Without(-value) }, site);
        }
      }
    });
  return predictions;
}

}
