#include "Core/Scattered/Validation/CrossValidation.h"

#include "Core/Scattered/Sampling/Locator.h"
#include "Core/Scattered/Sites/HilbertCurve.h"
#include "Core/Scattered/Triangulation/Delaunay.h"
#include "Core/Scattered/Validation/Gaps.h"

#include <unordered_set>

namespace bounded
{
namespace
{

/// No ring is added beyond this many sites. Only sites with thousands of neighbours come near it,
/// and without it they would make the time quadratic.
constexpr std::size_t LargestExcerpt = 5000;

/// Trials share a solution if neither leaves out a site within this many widths of the other's.
constexpr double WidthsBetweenTrials = 3;
/// About as many as it takes to find a model. The first trials cover the map evenly too.
constexpr std::size_t MostGapSolutions = 32;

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
  /// In the mesh's order, without those that are left out.
  std::vector<Index> Sites;
  /// The outermost ring, whose triangles are incomplete.
  std::unordered_set<Index> Rim;
};

Excerpt Around(const DataMesh& mesh, const std::vector<Index>& leftOut, int rings)
{
  std::unordered_set<Index> known(leftOut.begin(), leftOut.end());
  std::vector<Index> ring = leftOut;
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

/// At `centre`, which is one of the sites of `mesh` that are left out.
double Predict(const TriangulatedSites& triangulated, const DataMesh& mesh,
  const Observations& observed, const FitSettings& settings, Interval dataRange, Index centre,
  const std::vector<Index>& leftOut)
{
  const Excerpt excerpt =
    Around(mesh, leftOut, GradientEstimator::Reach(settings.Gradients) + CrossValidationRings);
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

/// Trials that are made together.
struct TrialBatch
{
  bool Admits(
    const GapTrial& trial, const std::vector<Index>& leftOut, const Buffer<Vector2>& sites) const
  {
    const auto disturbs = [&sites](const std::vector<Index>& absent, const GapTrial& other)
    {
      return std::any_of(absent.begin(), absent.end(),
        [&](Index site)
        { return Length(sites[site] - other.Position) < WidthsBetweenTrials * other.Width; });
    };
    return 2 * (this->LeftOut.size() + leftOut.size()) < sites.size() &&
      !disturbs(this->LeftOut, trial) &&
      std::none_of(this->Trials.begin(), this->Trials.end(),
        [&](const GapTrial& other) { return disturbs(leftOut, other); });
  }

  std::vector<GapTrial> Trials;
  std::vector<Index> LeftOut;
};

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
          predictions[site] = Predict(triangulated, data, observed, settings,
            { lowest.Without(value), -highest.Without(-value) }, site, { site });
        }
      }
    });
  return predictions;
}

Misfit ValidateAcrossGaps(const TriangulatedSites& triangulated, const Observations& observed,
  const FitSettings& settings, Interval dataRange, Executor& executor, Team& team)
{
  if (triangulated.SiteCount > MostSitesToGather)
  {
    return {};
  }
  const DataMesh& data = triangulated.Data();
  const auto gathered = [&](auto column)
  { return team.GatherJoined(data.WithoutCopies(std::move(column))); };
  Buffer<Vector2> sites = gathered(data.CopyOfPositions());
  std::vector<Index> order;
  for (const CurveEntry& entry : SortAlong(HilbertCurve(triangulated.Span), sites, executor))
  {
    order.push_back(entry.Item);
  }
  sites = Picked(sites, order);
  const auto sorted = [&](const auto& column) { return Picked(gathered(column), order); };
  const Observations all{ sorted(observed.Values), sorted(observed.Lower), sorted(observed.Upper),
    sorted(observed.Gradients) };
  const Mesh whole(
    sites, { Triangulate(sites.data(), static_cast<Index>(sites.size())).Triangles }, executor);
  const DataMesh mesh(whole);

  const Gaps gaps(sites, executor);
  const std::vector<GapTrial> trials = gaps.Trials();
  Buffer<double> predictions(trials.size());
  Buffer<double> values(trials.size());
  executor.For(trials.size(), 1,
    [&](std::size_t k, std::size_t /*end*/)
    {
      const GapTrial& trial = trials[k];
      values[k] = all.Values[trial.Site];
      predictions[k] =
        Predict(triangulated, mesh, all, settings, dataRange, trial.Site, gaps.LeftOutBy(trial));
    });
  Team alone;
  return Compare(predictions.data(), values.data(), values.size(), alone);
}

Misfit ValidateAcrossGaps(const Buffer<Vector2>& sites, const Buffer<double>& values,
  const PredictionWithout& predict, Executor& executor)
{
  const Gaps gaps(sites, executor);
  std::vector<TrialBatch> batches;
  for (const GapTrial& trial : gaps.Trials())
  {
    const std::vector<Index> leftOut = gaps.LeftOutBy(trial);
    const auto found = std::find_if(batches.begin(), batches.end(),
      [&](const TrialBatch& batch) { return batch.Admits(trial, leftOut, sites); });
    if (found == batches.end() && batches.size() == MostGapSolutions)
    {
      break;
    }
    TrialBatch& batch = found == batches.end() ? batches.emplace_back() : *found;
    batch.Trials.push_back(trial);
    batch.LeftOut.insert(batch.LeftOut.end(), leftOut.begin(), leftOut.end());
  }
  Buffer<double> predictions;
  Buffer<double> references;
  for (const auto& [trials, leftOut] : batches)
  {
    const Buffer<double> predicted = predict(leftOut);
    for (const GapTrial& trial : trials)
    {
      predictions.push_back(
        predicted[std::find(leftOut.begin(), leftOut.end(), trial.Site) - leftOut.begin()]);
      references.push_back(values[trial.Site]);
    }
  }
  Team alone;
  return Compare(predictions.data(), references.data(), references.size(), alone);
}

}
