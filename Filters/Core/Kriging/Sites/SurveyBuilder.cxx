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

SurveyBuilder::SurveyBuilder(
  const TriangulatedSites& data, const NoisyValues& noisy, Executor& executor, Team& team)
  : Data(data)
  , Threads(executor)
  , Ranks(team)
  , Places(data.Data().WithoutCopies(data.Data().CopyOfPositions()))
{
  Survey& survey = this->Result;
  survey.Sites.reserve(this->Places.size());
  for (std::size_t i = 0; i < this->Places.size(); ++i)
  {
    this->Places[i] = data.Axes.ToPlane(this->Places[i]);
    survey.Sites.push_back({ this->Places[i], noisy.Values[i], noisy.Variances[i] });
  }
  survey.NoiseKnown = noisy.NoiseKnown;
  survey.Scatter = noisy.Scatter;
  survey.Repeats = noisy.Repeats;
  if (noisy.NoiseKnown)
  {
    const Buffer<double> all = team.GatherJoined(noisy.ReadingNoise);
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
    const Buffer<double> own = atRows ? this->Data.Data().WithoutCopies(this->Data.AtSites(
                                          *atRows, MergeRule::Average, this->Threads, this->Ranks))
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
      this->Warnings.push_back(Message("The covariate '", covariates.Names[k], "' has no value at ",
        filled, " of the sites, which took one from the nearest cells that have.")
                                 .Remedy("use a grid that covers these sites")
                                 .Or("give the sites an array of that name"));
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
    this->Warnings.push_back(Message(std::setprecision(3), "The sites' own '", name,
      "' differs from the grid's by ", std::sqrt(squares), " on average, while it varies by only ",
      std::sqrt(variance), ". So the map is worse than its errors say.")
                               .Remedy("check that both have the same unit")
                               .Or("use a finer grid")
                               .Or("rename the sites' array"));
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
      this->Warnings.push_back(Message("The covariate '", names[k], "' was left out, since ",
        constant ? "it is the same at all sites" : "at the sites it follows from those before it",
        ".")
                                 .Remedy("remove it from ", Property("CovariateArrays")));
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

Survey SurveyBuilder::Finish(const std::vector<std::string>& names)
{
  this->Join(this->Result);
  if (const std::size_t needed = names.size() + SitesBesideCovariates;
      !names.empty() && this->Result.Sites.size() < needed)
  {
    throw InputError(Message("There are only ", this->Result.Sites.size(),
      " sites, and these covariates need at least ", needed, ".")
                       .Remedy("use fewer covariates, or none"));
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
