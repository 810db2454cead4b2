#include "Core/Kriging/Sites/SurveyBuilder.h"

#include "Core/Common/Errors.h"

#include <iomanip>
#include <numeric>

namespace bounded::kriging
{
namespace
{

/// A covariate is constant if it varies by less than this share of its size, as single precision
/// may. It repeats others if they leave less than this share of its deviation unexplained.
constexpr double ConstantCovariate = 1e-6;
constexpr double RepeatedCovariate = 1e-3;

/// The sites' own values may differ from the grid's by this share of their deviation. Colorado's
/// stations differ from a grid of 4 km by half of that.
constexpr double MostDisagreement = 1.0 / 3;

/// Beside one site for each covariate: the mean, and three to tell a field by.
constexpr std::size_t SitesBesideCovariates = 4;

double SumOfProducts(const std::vector<double>& a, const std::vector<double>& b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}

SurveyBuilder::SurveyBuilder(const TriangulatedSites& data, Executor& executor, Team& team)
  : Data(data)
  , Threads(executor)
  , Ranks(team)
  , Places(this->Own(data.Data().CopyOfPositions()))
{
  for (Vector2& position : this->Places)
  {
    position = data.Axes.ToPlane(position);
  }
}

Buffer<double> SurveyBuilder::LogarithmsOf(const Rows& rows)
{
  const Buffer<double> least =
    this->Own(this->Data.AtSites(rows.Values, MergeRule::Minimum, this->Threads, this->Ranks));
  double smallest = Infinity;
  std::int64_t zeros = 0;
  for (std::size_t i = 0; i < least.size(); ++i)
  {
    if (least[i] < 0)
    {
      throw InputError(Text("Transform is Log, but the value at (", this->Places[i].X, ", ",
        this->Places[i].Y, ") is ", least[i],
        ", which has no logarithm. Set Transform to None, or remove the negative values."));
    }
    smallest = least[i] > 0 ? std::min(smallest, least[i]) : smallest;
    zeros += least[i] == 0 ? 1 : 0;
  }
  this->ZeroStandIn = -this->Ranks.Max(-smallest) / 2;
  if (!std::isnormal(this->ZeroStandIn))
  {
    throw InputError("Transform is Log, but no site is above 0. Set Transform to None.");
  }
  this->ZeroSites = zeros = this->Ranks.Sum(zeros);
  if (zeros > 0)
  {
    this->Remarks.push_back(Text("0 was taken for ", this->ZeroStandIn,
      ", half the least other value, at ", zeros, " of the sites"));
  }
  Buffer<double> logarithms = rows.Values;
  for (double& value : logarithms)
  {
    value = std::log(std::max(value, this->ZeroStandIn));
  }
  return logarithms;
}

void SurveyBuilder::Pool(const Rows& rows, bool averaged, bool logarithms)
{
  const Buffer<double> transformed = logarithms ? this->LogarithmsOf(rows) : Buffer<double>();
  const Buffer<double>& values = logarithms ? transformed : rows.Values;
  const Buffer<double> noise = rows.Noise.value_or(Buffer<double>(values.size(), 1.0));
  const Buffer<double> least =
    this->Own(this->Data.AtSites(noise, MergeRule::Minimum, this->Threads, this->Ranks));
  const Buffer<PooledReadings> pooled =
    this->Own(this->Data.PooledAtSites(values, noise, this->Threads, this->Ranks));
  if (logarithms && averaged)
  {
    Buffer<double>& means = this->MeanLogarithms.emplace(pooled.size());
    std::transform(pooled.begin(), pooled.end(), means.begin(), std::mem_fn(&PooledReadings::Mean));
  }
  Interval range;
  for (const double value : values)
  {
    range.Add(std::isfinite(value) ? value : NotANumber);
  }
  const double copies = CopyTolerance * this->Ranks.Reduce(range, Hull).Width();

  Survey& survey = this->Result;
  survey.NoiseKnown = rows.Noise.has_value();
  survey.Sites.reserve(pooled.size());
  Buffer<double> scatters;
  for (std::size_t i = 0; i < pooled.size(); ++i)
  {
    const Vector2 p = this->Places[i];
    if (least[i] < 0)
    {
      throw InputError(Text("The noise at (", p.X, ", ", p.Y, ") is ", least[i],
        ". It is a standard deviation, and cannot be negative."));
    }
    // The least or the largest of several readings is still one reading.
    const bool repeated = averaged && (survey.NoiseKnown || pooled[i].Scatter > copies * copies);
    survey.Sites.push_back({ p, 0, repeated ? pooled[i].Variance : least[i] * least[i] });
    if (repeated && !survey.NoiseKnown)
    {
      scatters.push_back(pooled[i].Scatter);
      survey.Repeats += pooled[i].Count - 1;
    }
  }
  survey.Repeats = this->Ranks.Sum(survey.Repeats);
  // In one order, so that the sum has the same bits for any number of ranks.
  scatters = this->Ranks.GatherJoined(std::move(scatters));
  std::sort(scatters.begin(), scatters.end());
  survey.Scatter = std::accumulate(scatters.begin(), scatters.end(), 0.0);
  if (survey.NoiseKnown)
  {
    const Buffer<double> all = this->Ranks.GatherJoined(least);
    survey.ReadingNoise = Median({ all.begin(), all.end() });
  }
}

void SurveyBuilder::AddCovariates(const Covariates& covariates, const CovariateSurfaces& surfaces)
{
  this->Result.CovariateCount = static_cast<int>(covariates.Names.size());
  this->Result.Covariates.assign(this->Places.size(), CovariateRow{});
  for (std::size_t k = 0; k < covariates.Names.size(); ++k)
  {
    const std::optional<Buffer<double>>& atRows = covariates.AtRows[k];
    const Buffer<double> own = atRows
      ? this->Own(this->Data.AtSites(*atRows, MergeRule::Average, this->Threads, this->Ranks))
      : Buffer<double>(this->Places.size(), NotANumber);
    std::int64_t filled = 0;
    for (std::size_t i = 0; i < own.size(); ++i)
    {
      const bool given = std::isfinite(own[i]);
      this->Result.Covariates[i][k] = given ? own[i] : surfaces.At(k, this->Places[i]).Value;
      filled += !given && surfaces.IsFilled(k, this->Places[i]) ? 1 : 0;
    }
    if (atRows)
    {
      this->HasOwnCovariates = true;
      this->CompareWithGrid(k, covariates.Names[k], surfaces);
      this->Remarks.push_back(Text("at the sites, their own '", covariates.Names[k], "' was used"));
    }
    if (filled = this->Ranks.Sum(filled); filled > 0)
    {
      this->Warnings.push_back(
        Text("The covariate '", covariates.Names[k], "' has no value at ", filled,
          " of the sites, which took one from the nearest cells that have. Use a grid that covers "
          "them, or give the sites an array of that name."));
    }
  }
}

/// The slope is found from the sites' own values, but applied to the grid's.
void SurveyBuilder::CompareWithGrid(
  std::size_t k, const std::string& name, const CovariateSurfaces& surfaces)
{
  Buffer<Vector2> pairs;
  for (std::size_t i = 0; i < this->Places.size(); ++i)
  {
    if (!surfaces.IsFilled(k, this->Places[i]))
    {
      pairs.push_back({ this->Result.Covariates[i][k], surfaces.At(k, this->Places[i]).Value });
    }
  }
  pairs = this->Ranks.GatherJoined(std::move(pairs));
  const auto count = static_cast<double>(pairs.size());
  double mean = 0;
  for (const Vector2 pair : pairs)
  {
    mean += pair.X / count;
  }
  double variance = 0;
  double squares = 0;
  for (const auto [own, grid] : pairs)
  {
    variance += (own - mean) * (own - mean) / count;
    squares += (own - grid) * (own - grid) / count;
  }
  if (squares > MostDisagreement * MostDisagreement * variance)
  {
    this->Warnings.push_back(
      Text(std::setprecision(3), "The sites' own '", name, "' differs from the grid's by ",
        std::sqrt(squares), " on average, while it varies by only ", std::sqrt(variance),
        ". So the map is worse than its errors say. Check that both have the same unit, use a "
        "finer grid, or rename the sites' array."));
  }
}

/// From this rank's sites to those of all, sorted.
void SurveyBuilder::Join(Survey& survey) const
{
  survey.Sites = this->Ranks.GatherJoined(std::move(survey.Sites));
  if (survey.CovariateCount > 0)
  {
    const Buffer<CovariateRow> rows = this->Ranks.GatherJoined(std::move(survey.Covariates));
    std::vector<std::size_t> order(rows.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
      [&](std::size_t a, std::size_t b)
      { return survey.Sites[a].Position < survey.Sites[b].Position; });
    survey.Covariates = Buffer<CovariateRow>(rows.size());
    std::transform(order.begin(), order.end(), survey.Covariates.begin(),
      [&rows](std::size_t i) { return rows[i]; });
  }
  std::sort(survey.Sites.begin(), survey.Sites.end(),
    [](const KrigingSite& a, const KrigingSite& b) { return a.Position < b.Position; });
}

/// Leaves out the covariates whose slopes the sites cannot tell.
void SurveyBuilder::Standardise(const std::vector<std::string>& names)
{
  Buffer<CovariateRow>& rows = this->Result.Covariates;
  const auto count = static_cast<double>(rows.size());
  std::vector<std::vector<double>> orthogonal;
  for (std::size_t k = 0; k < names.size(); ++k)
  {
    std::vector<double> column(rows.size());
    std::transform(
      rows.begin(), rows.end(), column.begin(), [k](const CovariateRow& row) { return row[k]; });
    const double mean = std::accumulate(column.begin(), column.end(), 0.0) / count;
    std::for_each(column.begin(), column.end(), [mean](double& value) { value -= mean; });
    const double deviation = std::sqrt(SumOfProducts(column, column) / count);
    for (const std::vector<double>& earlier : orthogonal)
    {
      const double share = SumOfProducts(column, earlier) / SumOfProducts(earlier, earlier);
      std::transform(column.begin(), column.end(), earlier.begin(), column.begin(),
        [share](double own, double other) { return own - share * other; });
    }
    const bool constant = !(deviation > ConstantCovariate * std::abs(mean));
    if (constant ||
      std::sqrt(SumOfProducts(column, column) / count) < RepeatedCovariate * deviation)
    {
      this->Warnings.push_back(Text("The covariate '", names[k], "' was left out, since ",
        constant ? "it is the same at all sites" : "at the sites it follows from those before it",
        ". Remove it from CovariateArrays."));
      continue;
    }
    orthogonal.push_back(std::move(column));
    this->Columns.push_back({ k, mean, deviation });
  }
  for (CovariateRow& row : rows)
  {
    CovariateRow standard{};
    std::transform(this->Columns.begin(), this->Columns.end(), standard.begin(),
      [&row](const CovariateColumn& column)
      { return (row[column.Covariate] - column.Mean) / column.Deviation; });
    row = standard;
  }
  this->Result.CovariateCount = static_cast<int>(this->Columns.size());
}

Survey SurveyBuilder::Finish(const Buffer<double>& values, const std::vector<std::string>& names)
{
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    const double own =
      this->ZeroStandIn > 0 ? std::log(std::max(values[i], this->ZeroStandIn)) : values[i];
    this->Result.Sites[i].Value = this->MeanLogarithms ? (*this->MeanLogarithms)[i] : own;
  }
  this->Join(this->Result);
  if (const std::size_t needed = names.size() + SitesBesideCovariates;
      !names.empty() && this->Result.Sites.size() < needed)
  {
    throw InputError(Text("There are only ", this->Result.Sites.size(),
      " sites, and these covariates need at least ", needed, ". Use fewer covariates, or none."));
  }
  this->Standardise(names);
  return std::move(this->Result);
}

Survey SurveyBuilder::Exact(const Buffer<double>& values) const
{
  Survey survey;
  survey.NoiseKnown = true;
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    survey.Sites.push_back({ this->Places[i], values[i], 0 });
  }
  this->Join(survey);
  return survey;
}

}
