#include "Core/Kriging/Field/MappedField.h"

#include "Core/Scattered/Validation/SiteValues.h"

namespace bounded::kriging
{
namespace
{

/// The surface may be off as if the covariates' grid were shifted by this share of a cell. That is
/// for grids of this many cells or more. Smaller ones can afford to be followed more closely.
constexpr double LargestShift = 1.0 / 3;
constexpr double CellsForLargestShift = 250e3;

/// Beyond the sites' range of a covariate, its effect levels off where the slope's standard error
/// would make this share of the effect within that range. So a well-known slope goes far.
constexpr double DoubtfulEffect = 0.25;
/// An error in the logarithms multiplies the map, so there it levels off at this factor or before.
constexpr double LargestFactor = 2;

/// The identity within `seen`. Beyond, it goes at most `reach` further.
Sample LevelledOff(const Sample& covariate, Interval seen, double reach)
{
  const double end = seen.Nearest(covariate.Value);
  if (end == covariate.Value || reach == Infinity)
  {
    return covariate;
  }
  const double rise = std::tanh((covariate.Value - end) / reach);
  return { end + reach * rise, (1 - rise * rise) * covariate.Gradient };
}

}

MappedField::MappedField(std::shared_ptr<const PlanarField> kriged,
  std::shared_ptr<const CovariateSurfaces> surfaces, const SurveyBuilder& builder, bool logarithmic)
  : LogOffset(builder.LogOffset)
  , Kriged(std::move(kriged))
  , Surfaces(std::move(surfaces))
  , Columns(builder.Columns)
  , Logarithmic(logarithmic)
  , HasOwnCovariates(builder.HasOwnCovariates)
{
  const CovariateRow slopes = this->Kriged->CovariateSlopes();
  const CovariateRow errors = this->Kriged->SlopeErrors();
  for (std::size_t k = 0; k < this->Columns.size(); ++k)
  {
    const double slope = std::abs(slopes[k]);
    this->Reaches[k] = this->Kriged->Settings.IsTyped() || slope == 0
      ? Infinity
      : std::min(DoubtfulEffect * slope * this->Columns[k].Seen.Width() / errors[k],
          logarithmic ? std::log(LargestFactor) / slope : Infinity);
  }
}

double MappedField::Untransformed(double value) const
{
  return this->Logarithmic ? FromLogarithm(value, this->LogOffset) : value;
}

Buffer<Sample> MappedField::TransformedAt(const Buffer<Vector2>& points, Executor& executor) const
{
  Buffer<Sample> samples = this->Kriged->At(points, executor);
  const CovariateRow slopes = this->Kriged->CovariateSlopes();
  for (std::size_t k = 0; k < this->Columns.size(); ++k)
  {
    const CovariateColumn& column = this->Columns[k];
    const double slope = slopes[k];
    executor.ForEach(points.size(),
      [&](std::size_t i)
      {
        const Sample covariate =
          LevelledOff(column.Standardised(this->Surfaces->At(column.Covariate, points[i])),
            column.Seen, this->Reaches[k]);
        samples[i] = { samples[i].Value + slope * covariate.Value,
          samples[i].Gradient + slope * covariate.Gradient };
      });
  }
  return samples;
}

Buffer<Sample> MappedField::At(const Buffer<Vector2>& points, Executor& executor) const
{
  Buffer<Sample> samples = this->TransformedAt(points, executor);
  executor.ForEach(this->Logarithmic ? samples.size() : 0,
    [&](std::size_t i)
    {
      const double value = this->Untransformed(samples[i].Value);
      samples[i] = { value, (value + this->LogOffset) * samples[i].Gradient };
    });
  return samples;
}

FieldSite MappedField::Site(std::size_t number) const
{
  FieldSite site = this->Kriged->Site(number);
  // A station that is higher than the grid says has a datum which is not on the map.
  site.Datum = this->HasOwnCovariates ? NotANumber : this->Untransformed(site.Datum);
  return site;
}

FieldScales MappedField::Scales() const
{
  FieldScales scales = this->Kriged->Scales();
  if (this->Logarithmic)
  {
    scales.LeastLogarithmic = std::exp(scales.Values.Low);
    scales.LogOffset = this->LogOffset;
    // The tolerance is then never more than its share of the value itself.
    scales.Deviation = std::min(scales.Deviation, 1.0);
  }
  if (!this->Columns.empty())
  {
    const CovariateGrid& grid = this->Surfaces->Lattice();
    const double share =
      std::min(1.0, static_cast<double>(grid.Columns) * grid.Rows / CellsForLargestShift);
    scales.Detail =
      FieldScales::Lattice{ grid.Origin, grid.Spacing, LargestShift * share * grid.Spacing };
  }
  return scales;
}

bool MappedField::HasMoreWithin(Vector2 point, double distance, int count) const
{
  return this->Kriged->HasMoreWithin(point, distance, count);
}

Buffer<StandardError> MappedField::StandardErrors(
  const Buffer<Vector2>& points, Executor& executor) const
{
  Buffer<CovariateRow> rows(this->Columns.empty() ? 0 : points.size(), CovariateRow{});
  executor.ForEach(rows.size(),
    [&](std::size_t i)
    {
      std::transform(this->Columns.begin(), this->Columns.end(), rows[i].begin(),
        [&](const CovariateColumn& column)
        { return column.Standardised(this->Surfaces->At(column.Covariate, points[i])).Value; });
    });
  return this->Kriged->StandardErrors(points, rows, executor);
}

Buffer<double> MappedField::Exceedances(const Buffer<Vector2>& points,
  const Buffer<StandardError>& errors, double threshold, Executor& executor) const
{
  const double limit =
    this->Logarithmic ? std::log(std::max(threshold + this->LogOffset, 0.0)) : threshold;
  const Buffer<Sample> samples = this->TransformedAt(points, executor);
  Buffer<double> chances(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i) { chances[i] = errors[i].ChanceOfMoreThan(limit - samples[i].Value); });
  return chances;
}

Buffer<double> MappedField::PredictWithoutEach(
  const Buffer<Vector2>& positions, Executor& executor) const
{
  Buffer<double> predictions = this->Kriged->PredictWithoutEach(positions, executor);
  for (double& prediction : predictions)
  {
    prediction = this->Untransformed(prediction);
  }
  return predictions;
}

std::optional<Misfit> MappedField::ValidateAcrossGaps(Interval allowed, Executor& executor) const
{
  std::vector<double> predictions;
  std::vector<double> values;
  for (const auto& [site, prediction] : this->Kriged->PredictAcrossGaps(executor))
  {
    predictions.push_back(allowed.Nearest(this->Untransformed(prediction)));
    values.push_back(this->Untransformed(this->Kriged->Data.Sites[site].Value));
  }
  Team alone;
  return values.empty()
    ? std::nullopt
    : std::optional(Compare(predictions.data(), values.data(), values.size(), alone));
}

std::vector<double> MappedField::CovariateSlopes(std::size_t count) const
{
  const CovariateRow standard = this->Kriged->CovariateSlopes();
  std::vector<double> slopes(count, 0);
  for (std::size_t k = 0; k < this->Columns.size(); ++k)
  {
    slopes[this->Columns[k].Covariate] = standard[k] / this->Columns[k].Deviation;
  }
  return slopes;
}

}
