#include "Core/Kriging/Field/KrigedField.h"

#include "Core/Kriging/Model/HoleValidation.h"

#include <cassert>
#include <numeric>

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
template <int D>
int NodesPerPatch(Index sites, bool typed)
{
  // A site in space has more neighbours that matter. A typed model is to match textbook kriging
  // even
  // in the corners.
  const int factor = D == 2 ? 1 : (typed ? 3 : 2);
  const int fewest = (factor + 1) * FewestNodes / 2;
  return std::clamp(static_cast<int>(factor * FewestNodes * std::sqrt(factor * 60e3 / sites)),
    fewest, factor * 512);
}

}

template <int D>
KrigedField<D>::KrigedField(Survey<D> survey, const SettingsIn<D>& settings, Executor& executor)
  : Data(std::move(survey))
  , Settings(settings)
  , Fit(FitModel(this->Data, settings, executor))
  , Patches(this->Fit.Tree, this->Fit.Components,
      { MostDenseSites, NodesPerPatch<D>(this->Fit.Tree.Count(), settings.IsTyped()),
        GapNodesFor(this->Fit.Components) },
      executor)
{
}

template <int D>
Buffer<PointIn<D>> KrigedField<D>::ToLocal(
  const Buffer<PointIn<D>>& points, Executor& executor) const
{
  Buffer<PointIn<D>> locals(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      const PointIn<D> p = this->Fit.Coordinates.ToLocal(points[i]);
      locals[i] = std::isfinite(Dot(p, p)) ? p : NotANumber * p;
    });
  return locals;
}

template <int D>
Buffer<SampleIn<D>> KrigedField<D>::At(const Buffer<PointIn<D>>& points, Executor& executor) const
{
  const Frame<D>& frame = this->Fit.Coordinates;
  Buffer<SampleIn<D>> samples = this->Patches.At(this->ToLocal(points, executor), executor);
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      samples[i] = { frame.ValueCentre + frame.ValueUnit * samples[i].Value,
        frame.ValueUnit * frame.Map.Transposed(samples[i].Gradient) };
    });
  return samples;
}

/// In holes a site's own neighbours would hide the error between the holes, where most of the
/// volume is.
template <int D>
Buffer<Prediction> KrigedField<D>::PredictWithout(
  const KrigingPatches<D>& patches, const Buffer<Index>& blocks, Executor& executor) const
{
  if constexpr (D == 3)
  {
    if (const HoleValidation holes(this->Fit.Tree, this->Fit.Holes, this->Fit.BlockOf, executor);
        holes.SitesAreGrouped())
    {
      const Buffer<Prediction> all = holes.PredictAll(this->Fit.Components);
      Buffer<Prediction> asked(blocks.size());
      std::transform(
        blocks.begin(), blocks.end(), asked.begin(), [&](Index block) { return all[block]; });
      return asked;
    }
  }
  return patches.PredictWithout(blocks, executor);
}

template <int D>
void KrigedField<D>::PrepareErrors(Executor& executor) const
{
  if (!this->ErrorPatches)
  {
    this->ErrorPatches.emplace(this->Fit.Tree, this->Fit.Components,
      typename KrigingPatches<D>::Sizes{ MostExactErrors, FewestNodes, GapNodesForErrors },
      executor);
  }
  if (!this->Settings.Sill && !this->Scaling)
  {
    Buffer<Index> sites(this->Fit.Tree.Count());
    std::iota(sites.begin(), sites.end(), 0);
    this->Scaling.emplace(
      this->Fit.Tree, this->PredictWithout(*this->ErrorPatches, sites, executor));
  }
}

template <int D>
Buffer<StandardError> KrigedField<D>::StandardErrors(const Buffer<PointIn<D>>& points,
  const Buffer<CovariateRow>& covariates, Executor& executor) const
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
  const Buffer<PointIn<D>> locals = this->ToLocal(points, executor);
  const Buffer<Prediction> predictions = this->ErrorPatches->Predict(locals, covariates, executor);
  Buffer<StandardError> errors(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      const auto [scale, calibrated] = this->Scaling
        ? this->Scaling->At(locals[i], predictions[i].Value)
        : typename VarianceScaling<D>::Factors{ 1, 1 };
      const double field = unit * std::sqrt(scale * predictions[i].Variance + unresolvedNoise);
      const double noise =
        this->Data.NoiseKnown ? this->Data.ReadingNoise : unit * std::sqrt(scale * fittedNoise);
      errors[i] = { field, std::hypot(field, noise),
        unit * std::sqrt(calibrated * predictions[i].Variance + unresolvedNoise) };
    });
  return errors;
}

template <int D>
Buffer<double> KrigedField<D>::PredictWithoutEach(
  const Buffer<PointIn<D>>& positions, Executor& executor) const
{
  const Buffer<KrigingSite<D>>& sites = this->Data.Sites;
  Buffer<Index> blockOf(positions.size());
  Buffer<CovariateRow> covariates(this->Data.Covariates.empty() ? 0 : positions.size());
  const CovariateRow slopes = this->CovariateSlopes();
  executor.ForEach(positions.size(),
    [&](std::size_t i)
    {
      const auto site = std::partition_point(sites.begin(), sites.end(),
        [&](const KrigingSite<D>& each) { return each.Position < positions[i]; });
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
  const Buffer<Prediction> without = this->PredictWithout(this->Patches, blocks, executor);

  // Leaving a block out moves the field at each of its sites as it does at the block's centre.
  Buffer<PointIn<D>> centres(blocks.size());
  executor.ForEach(
    blocks.size(), [&](std::size_t k) { centres[k] = this->Fit.Tree.Mean(blocks[k]).Position; });
  const Buffer<SampleIn<D>> with = this->Patches.At(centres, executor);
  const Buffer<SampleIn<D>> atSites = this->At(positions, executor);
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

template <int D>
CovariateRow KrigedField<D>::CovariateSlopes() const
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

template <int D>
CovariateRow KrigedField<D>::SlopeErrors() const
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

template <int D>
KrigingModel KrigedField<D>::IsotropicModel() const
{
  const Frame<D>& frame = this->Fit.Coordinates;
  const Component& heaviest = this->Fit.Components.front();
  const double sill = frame.Values.Width() > 0 ? heaviest.Sill : 0;
  KrigingModel model;
  model.Smoothness = heaviest.Smoothness;
  const double lengthUnit = 1 / frame.Map.AlongRange(this->Settings.Stretch);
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
  return model;
}

template <int D>
PointIn<D> KrigedField<D>::TrendSlopes() const
{
  const Frame<D>& frame = this->Fit.Coordinates;
  const PointIn<D> slopes = this->Trends().front().template At<D>({}).Gradient;
  // Adding 0 turns -0 into 0.
  return frame.ValueUnit * frame.Map.Transposed(slopes) + PointIn<D>{};
}

template class KrigedField<2>;
template class KrigedField<3>;

}
