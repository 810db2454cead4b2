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

/// Bulmer (1979) calls a distribution moderately skewed from here on.
constexpr double LeastSkewness = 0.5;
/// Of the covariate's mean: from a slight bend to nearly its plain logarithm.
constexpr std::array<double, 3> LogOffsetShares{ 1, 1.0 / 4, 1.0 / 16 };

double SumOfProducts(const std::vector<double>& a, const std::vector<double>& b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Subtracts the mean, and returns it.
double Centre(std::vector<double>& column)
{
  const double mean =
    std::accumulate(column.begin(), column.end(), 0.0) / static_cast<double>(column.size());
  std::for_each(column.begin(), column.end(), [mean](double& value) { value -= mean; });
  return mean;
}

std::vector<double> ColumnOf(const Survey<2>& survey, const CovariateColumn& taken)
{
  std::vector<double> column(survey.Covariates.size());
  std::transform(survey.Covariates.begin(), survey.Covariates.end(), column.begin(),
    [&](const CovariateRow& row) {
      return taken.Standardised({ row[taken.Covariate], {} }).Value;
    });
  return column;
}

/// The logarithms of rain rise ever more slowly with a radar's estimate of it, so a straight line
/// would be far too high where the estimate is. Returns the offset with which a skewed covariate
/// explains most of the values, or 0 if it does so as it is.
double BestLogOffset(const Survey<2>& survey, std::size_t covariate)
{
  std::vector<double> plain = ColumnOf(survey, { covariate });
  const double mean = Centre(plain);
  const auto count = static_cast<double>(plain.size());
  const double deviation = std::sqrt(SumOfProducts(plain, plain) / count);
  double skewness = 0;
  std::vector<double> values;
  for (std::size_t i = 0; i < plain.size(); ++i)
  {
    skewness += std::pow(plain[i] / deviation, 3) / count;
    values.push_back(survey.Sites[i].Value);
  }
  if (!(mean > 0 && skewness > LeastSkewness))
  {
    return 0;
  }
  const auto explained = [&](double offset)
  {
    std::vector<double> column = ColumnOf(survey, { covariate, offset });
    Centre(column);
    return std::abs(SumOfProducts(column, values)) / std::sqrt(SumOfProducts(column, column));
  };
  double best = 0;
  for (const double share : LogOffsetShares)
  {
    best = explained(share * mean) > explained(best) ? share * mean : best;
  }
  return best;
}

}

Sample CovariateColumn::Standardised(Sample given) const
{
  if (this->LogOffset > 0)
  {
    // The spline may dip below 0, where the tangent goes on.
    const double x = given.Value / this->LogOffset;
    given = { x > 0 ? std::log1p(x) : x,
      1 / (this->LogOffset + std::max(given.Value, 0.0)) * given.Gradient };
  }
  return { (given.Value - this->Mean) / this->Deviation, 1 / this->Deviation * given.Gradient };
}

SurveyBuilder::SurveyBuilder(
  const TriangulatedSites& data, const NoisyValues& noisy, Executor& executor, Team& team)
  : LogOffset(noisy.LogOffset)
  , Data(data)
  , Threads(executor)
  , Ranks(team)
  , Places(data.Data().WithoutCopies(data.Data().CopyOfPositions()))
{
  Survey<2>& survey = this->Result;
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

void SurveyBuilder::AddCovariates(
  const Covariates& covariates, const CovariateSurfaces& surfaces, bool mayTakeLogarithms)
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
      this->Result.Covariates[i][k] = given ? own[i] : surfaces.AtSite(k, this->Places[i]);
      filled += !given && surfaces.IsFilled(k, this->Places[i]) ? 1 : 0;
    }
    const Buffer<double>& nodes = surfaces.Lattice().Values[k];
    this->Amounts.push_back(mayTakeLogarithms && !surfaces.HasClasses(k) &&
      *std::min_element(nodes.begin(), nodes.end()) >= 0);
    this->HasOwnCovariates = this->HasOwnCovariates || atRows || surfaces.HasClasses(k);
    if (atRows)
    {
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
      pairs.push_back({ this->Result.Covariates[i][k], surfaces.AtSite(k, this->Places[i]) });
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
void SurveyBuilder::Join(Survey<2>& survey) const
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
    [](const KrigingSite<2>& a, const KrigingSite<2>& b) { return a.Position < b.Position; });
}

/// Leaves out the covariates whose slopes the sites cannot tell.
void SurveyBuilder::Standardise(const std::vector<std::string>& names)
{
  Buffer<CovariateRow>& rows = this->Result.Covariates;
  const auto count = static_cast<double>(rows.size());
  std::vector<std::vector<double>> orthogonal;
  for (std::size_t k = 0; k < names.size(); ++k)
  {
    const double offset = this->Amounts[k] ? BestLogOffset(this->Result, k) : 0;
    std::vector<double> column = ColumnOf(this->Result, { k, offset });
    const double mean = Centre(column);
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
    this->Columns.push_back({ k, offset, mean, deviation });
  }
  for (CovariateRow& row : rows)
  {
    CovariateRow standard{};
    for (std::size_t k = 0; k < this->Columns.size(); ++k)
    {
      CovariateColumn& column = this->Columns[k];
      standard[k] = column.Standardised({ row[column.Covariate], {} }).Value;
      column.Seen.Add(standard[k]);
    }
    row = standard;
  }
  this->Result.CovariateCount = static_cast<int>(this->Columns.size());
}

Survey<2> SurveyBuilder::Finish(const std::vector<std::string>& names)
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

Survey<2> SurveyBuilder::Exact(const Buffer<double>& values) const
{
  Survey<2> survey;
  survey.NoiseKnown = true;
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    survey.Sites.push_back({ this->Places[i], values[i], 0 });
  }
  this->Join(survey);
  return survey;
}

}
