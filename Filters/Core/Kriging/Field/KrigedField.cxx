#include "Core/Kriging/Field/KrigedField.h"

#include "Core/Kriging/Field/Variogram.h"
#include "Core/Kriging/Model/GapValidation.h"

#include <cassert>

namespace bounded::kriging
{
namespace
{

/// The smallest patches that agree with each other where sites are evenly spread.
constexpr int FewestNodes = 128;
/// With these, a field shows no seam across a gap forty spacings wide. The smoother it is, the more
/// of the gap's rim counts.
int GapNodesFor(const Mixture& components)
{
  const auto smooth = [](const Component& each) { return each.Smoothness > 2; };
  return std::any_of(components.begin(), components.end(), smooth) ? 1800 : 768;
}
constexpr int GapNodesForErrors = 256;

/// Up to this many sites, standard errors are exact. Each then takes some microseconds.
constexpr Index MostExactErrors = 400;

/// Patches cost the square of their size for each site, so few sites can have larger ones, which
/// are more faithful in gaps. All of them take about half a second, up to 60,000 sites.
int NodesPerPatch(Index sites)
{
  return std::clamp(static_cast<int>(FewestNodes * std::sqrt(60e3 / sites)), FewestNodes, 512);
}

/// Smoothness 0.5 puts a cone on each site, whose tip no C1 surface can follow. The tip's radius is
/// this share of the sites' spacing. Following a cone that far takes a hundred nodes, so the share
/// grows with the number of sites, until from this many on the cones get no nodes of their own.
constexpr double SmallestTip = 1e-3;
constexpr double SitesForWholeTips = 50e3;
/// Leaves can be little smaller than this share of the extent.
constexpr double FinestTip = 1e-11;

}

KrigedField::KrigedField(Survey survey, const KrigingSettings& settings, Executor& executor)
  : Data(std::move(survey))
  , Settings(settings)
  , Fit(FitModel(this->Data, settings, executor))
  , Patches(this->Fit.Tree, this->Fit.Components,
      { MostDenseSites, NodesPerPatch(this->Fit.Tree.Count()), GapNodesFor(this->Fit.Components) },
      executor)
{
  std::vector<bool> seen(this->Fit.Tree.Count(), false);
  for (const Index block : this->Fit.BlockOf)
  {
    this->FirstInBlock.push_back(!seen[block]);
    seen[block] = true;
  }
}

Buffer<Vector2> KrigedField::ToLocal(const Buffer<Vector2>& points, Executor& executor) const
{
  Buffer<Vector2> locals(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      const Vector2 p = this->Fit.Coordinates.ToLocal(points[i]);
      locals[i] = std::isfinite(Dot(p, p)) ? p : Vector2{ NotANumber, NotANumber };
    });
  return locals;
}

Buffer<Sample> KrigedField::At(const Buffer<Vector2>& points, Executor& executor) const
{
  const Frame& frame = this->Fit.Coordinates;
  Buffer<Sample> samples = this->Patches.At(this->ToLocal(points, executor), executor);
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      samples[i] = { frame.ValueCentre + frame.ValueUnit * samples[i].Value,
        frame.ValueUnit * frame.Map.Transposed(samples[i].Gradient) };
    });
  return samples;
}

FieldSite KrigedField::Site(std::size_t number) const
{
  const KrigingSite& site = this->Data.Sites[number];
  return { site.Position, site.Variance == 0 ? site.Value : NotANumber,
    this->FirstInBlock[number] };
}

/// The median standard error between close sites.
double KrigedField::TypicalError() const
{
  constexpr Index samples = 32;
  constexpr int neighbours = 32;
  const SiteTree& tree = this->Fit.Tree;
  std::vector<double> variances;
  for (Index site = 0; site < tree.Count(); site += 1 + tree.Count() / samples)
  {
    const Vector2 position = tree.Mean(site).Position;
    std::vector<Index> nodes;
    for (const SiteTree::Neighbour& neighbour : tree.Nearest(position, neighbours))
    {
      nodes.push_back(neighbour.Site);
    }
    const Vector2 other = tree.Mean(nodes[std::min<std::size_t>(3, nodes.size() - 1)]).Position;
    const KrigingSystem system(tree, nodes, this->Fit.Components.front(), nullptr);
    variances.push_back(
      system.Predict({ TrendBasis(0.5 * (position + other), tree.CovariatesOf(site)) })
        .front()
        .Variance);
  }
  return this->Fit.Coordinates.ValueUnit * std::sqrt(Median(std::move(variances)));
}

FieldScales KrigedField::Scales() const
{
  const Frame& frame = this->Fit.Coordinates;
  double range = Infinity;
  bool cones = false;
  for (const Component& component : this->Fit.Components)
  {
    range = std::min(range, component.Range);
    cones = cones || component.HasCones();
  }
  const double share = cones ? this->Fit.Tree.Count() / SitesForWholeTips : 0;
  const double tip = std::clamp(share, SmallestTip, 1.0) * this->Fit.Tree.Spacing();
  return { frame.Map, range, std::max(tip, FinestTip), cones, frame.Values, frame.Deviation,
    this->TypicalError() };
}

bool KrigedField::HasMoreWithin(Vector2 point, double distance, int count) const
{
  return this->Fit.Tree.HasMoreWithin(this->Fit.Coordinates.ToLocal(point), distance, count);
}

void KrigedField::PrepareErrors(Executor& executor) const
{
  if (!this->ErrorPatches)
  {
    this->ErrorPatches.emplace(this->Fit.Tree, this->Fit.Components,
      KrigingPatches::Sizes{ MostExactErrors, FewestNodes, GapNodesForErrors }, executor);
  }
  if (!this->Settings.Sill && !this->Scaling)
  {
    this->Scaling.emplace(this->Fit.Tree, *this->ErrorPatches, executor);
  }
}

Buffer<StandardError> KrigedField::StandardErrors(
  const Buffer<Vector2>& points, const Buffer<CovariateRow>& covariates, Executor& executor) const
{
  this->PrepareErrors(executor);
  const double unit = this->Fit.Coordinates.ValueUnit;
  double fittedNoise = 0;
  double unresolvedNoise = 0;
  for (const Component& component : this->Fit.Components)
  {
    fittedNoise += component.Weight * component.Sill * component.Nugget;
    unresolvedNoise += component.Weight * component.UnresolvedNoise;
  }
  const Buffer<Vector2> locals = this->ToLocal(points, executor);
  const Buffer<Prediction> predictions = this->ErrorPatches->Predict(locals, covariates, executor);
  Buffer<StandardError> errors(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      const auto [scale, calibrated] = this->Scaling
        ? this->Scaling->At(locals[i], predictions[i].Value)
        : VarianceScaling::Factors{ 1, 1 };
      const double field = unit * std::sqrt(scale * predictions[i].Variance + unresolvedNoise);
      const double noise =
        this->Data.NoiseKnown ? this->Data.ReadingNoise : unit * std::sqrt(scale * fittedNoise);
      errors[i] = { field, std::hypot(field, noise),
        unit * std::sqrt(calibrated * predictions[i].Variance + unresolvedNoise) };
    });
  return errors;
}

Buffer<double> KrigedField::PredictWithoutEach(
  const Buffer<Vector2>& positions, Executor& executor) const
{
  const Buffer<KrigingSite>& sites = this->Data.Sites;
  Buffer<Index> blockOf(positions.size());
  Buffer<CovariateRow> covariates(this->Data.Covariates.empty() ? 0 : positions.size());
  const CovariateRow slopes = this->CovariateSlopes();
  executor.ForEach(positions.size(),
    [&](std::size_t i)
    {
      const auto site = std::partition_point(sites.begin(), sites.end(),
        [&](const KrigingSite& each) { return each.Position < positions[i]; });
      assert(site != sites.end() && site->Position == positions[i]);
      blockOf[i] = this->Fit.BlockOf[site - sites.begin()];
      if (!covariates.empty())
      {
        covariates[i] = this->Data.Covariates[site - sites.begin()];
      }
    });
  Buffer<Index> blocks = blockOf;
  std::sort(blocks.begin(), blocks.end());
  blocks.erase(std::unique(blocks.begin(), blocks.end()), blocks.end());
  const Buffer<Prediction> without = this->Patches.PredictWithout(blocks, executor);

  // Leaving a block out moves the field at each of its sites as it does at the block's centre.
  Buffer<Vector2> centres(blocks.size());
  executor.ForEach(
    blocks.size(), [&](std::size_t k) { centres[k] = this->Fit.Tree.Mean(blocks[k]).Position; });
  const Buffer<Sample> with = this->Patches.At(centres, executor);
  const Buffer<Sample> atSites = this->At(positions, executor);
  Buffer<double> predictions(positions.size());
  executor.ForEach(positions.size(),
    [&](std::size_t i)
    {
      const auto k = std::lower_bound(blocks.begin(), blocks.end(), blockOf[i]) - blocks.begin();
      predictions[i] =
        atSites[i].Value + this->Fit.Coordinates.ValueUnit * (without[k].Value - with[k].Value);
      for (int c = 0; c < this->Data.CovariateCount; ++c)
      {
        predictions[i] +=
          slopes[c] * (covariates[i][c] - this->Fit.Tree.CovariatesOf(blockOf[i])[c]);
      }
    });
  return predictions;
}

std::vector<std::pair<std::size_t, double>> KrigedField::PredictAcrossGaps(Executor& executor) const
{
  const Frame& frame = this->Fit.Coordinates;
  // A block's mean has less noise than a reading, so one of its sites is predicted.
  Buffer<std::size_t> siteOfBlock(this->Fit.Tree.Count());
  for (std::size_t site = 0; site < this->SiteCount(); ++site)
  {
    siteOfBlock[this->Fit.BlockOf[site]] = site;
  }
  const GapValidation gaps(this->Fit.Tree, this->Fit.Stretch, executor);
  std::vector<TrendVector> targets;
  for (const GapTrial& trial : gaps.Trials())
  {
    const std::size_t site = siteOfBlock[trial.Site];
    targets.push_back(TrendBasis(frame.ToLocal(this->Data.Sites[site].Position),
      this->Data.Covariates.empty() ? CovariateRow{} : this->Data.Covariates[site]));
  }
  const std::vector<double> scaled = gaps.Predict(this->Fit.Components, {}, targets);
  std::vector<std::pair<std::size_t, double>> predictions;
  for (std::size_t k = 0; k < scaled.size(); ++k)
  {
    predictions.emplace_back(
      siteOfBlock[gaps.Trials()[k].Site], frame.ValueCentre + frame.ValueUnit * scaled[k]);
  }
  return predictions;
}

CovariateRow KrigedField::CovariateSlopes() const
{
  CovariateRow slopes{};
  for (std::size_t k = 0; k < this->Fit.Components.size(); ++k)
  {
    for (std::size_t c = 0; c < slopes.size(); ++c)
    {
      slopes[c] += this->Fit.Coordinates.ValueUnit * this->Fit.Components[k].Weight *
        this->Patches.Trends()[k].Coefficients[PlaneTerms + c];
    }
  }
  return slopes;
}

CovariateRow KrigedField::SlopeErrors() const
{
  CovariateRow errors{};
  for (std::size_t c = 0; c < errors.size(); ++c)
  {
    double variance = 0;
    for (std::size_t k = 0; k < this->Fit.Components.size(); ++k)
    {
      const Component& component = this->Fit.Components[k];
      variance += component.Weight * component.Sill *
        this->Patches.Trends()[k].Covariance[PlaneTerms + c][PlaneTerms + c];
    }
    errors[c] = this->Fit.Coordinates.ValueUnit * std::sqrt(variance);
  }
  return errors;
}

std::vector<VariogramLag> KrigedField::Variogram() const
{
  return VariogramOf(this->Fit, this->Patches.Trends());
}

KrigingModel KrigedField::Model() const
{
  const Frame& frame = this->Fit.Coordinates;
  const Component& heaviest = this->Fit.Components.front();
  const double sill = frame.Values.Width() > 0 ? heaviest.Sill : 0;
  KrigingModel model;
  model.Smoothness = heaviest.Smoothness;
  model.Stretch = this->Settings.Stretch.value_or(frame.Map.Stretch());
  const double lengthUnit =
    std::sqrt(std::max(model.Stretch.Ratio, 1 / model.Stretch.Ratio)) / frame.Map.Scale();
  model.Range = this->Settings.Range.value_or(heaviest.Range * lengthUnit);
  const double total = sill * frame.ValueUnit * frame.ValueUnit;
  model.Sill = this->Settings.Sill.value_or((1 - heaviest.RegionalShare) * total);
  if (heaviest.RegionalShare > 0)
  {
    model.Regional = this->Settings.Regional.value_or(
      RegionalStructure{ heaviest.RegionalShare * total, heaviest.RegionalRange * lengthUnit });
  }
  model.Noise = this->Data.NoiseKnown ? this->Data.ReadingNoise
                                      : frame.ValueUnit * std::sqrt(sill * heaviest.Nugget);
  const Vector2 slopes = this->Patches.Trends().front().At({ 0, 0 }).Gradient;
  // Adding 0 turns -0 into 0.
  model.Trend = frame.ValueUnit * frame.Map.Transposed(slopes) + Vector2{ 0, 0 };
  return model;
}

}
