#include "Core/Kriging/Sites/Survey.h"

#include "Core/Common/Errors.h"

#include <cassert>

namespace bounded::kriging
{
namespace
{

/// A site with a larger variance than this carries no information, and its value must not set the
/// scale. It is 1e6 (median variance + squared range of the more precise half of the sites).
double UninformativeVariance(const Survey& survey)
{
  if (!survey.NoiseKnown)
  {
    return Infinity;
  }
  const double typical = TypicalVariance(survey.Sites);
  Interval better;
  for (const KrigingSite& site : survey.Sites)
  {
    better.Add(site.Variance <= typical ? site.Value : NotANumber);
  }
  const double shown = typical + better.Width() * better.Width();
  return shown > 0 ? 1e6 * shown : Infinity;
}

}

bool Survey::operator==(const Survey& other) const
{
  const auto same = [](const KrigingSite& a, const KrigingSite& b)
  { return a.Position == b.Position && a.Value == b.Value && a.Variance == b.Variance; };
  return this->NoiseKnown == other.NoiseKnown && this->ReadingNoise == other.ReadingNoise &&
    this->Scatter == other.Scatter && this->Repeats == other.Repeats &&
    this->Covariates == other.Covariates &&
    std::equal(
      this->Sites.begin(), this->Sites.end(), other.Sites.begin(), other.Sites.end(), same);
}

Frame::Frame(const Survey& survey, Anisotropy stretch)
{
  assert(!survey.Sites.empty());
  const auto count = static_cast<double>(survey.Sites.size());
  const Vector2 first = survey.Sites.front().Position;
  Vector2 offset{ 0, 0 };
  const double uninformative = UninformativeVariance(survey);
  for (const KrigingSite& site : survey.Sites)
  {
    this->Extent.Add(site.Position);
    this->Values.Add(site.Variance <= uninformative ? site.Value : NotANumber);
    offset = offset + (1 / count) * (site.Position - first);
  }
  this->Centre = first + offset;
  this->ValueCentre = (this->Values.Low + this->Values.High) / 2;
  this->ValueUnit = std::isnormal(this->Values.Width() / 2) ? this->Values.Width() / 2 : 1;

  this->Map = Metric::Of(stretch);
  double squares = 0;
  std::array<double, 3> valuePowers{};
  for (const KrigingSite& site : survey.Sites)
  {
    const Vector2 p = this->ToLocal(site.Position);
    squares += Dot(p, p) / count;
    if (const double value = this->Scaled(site.Value); site.Variance <= uninformative)
    {
      valuePowers = { valuePowers[0] + 1, valuePowers[1] + value, valuePowers[2] + value * value };
    }
  }
  const double mean = valuePowers[1] / valuePowers[0];
  this->Deviation =
    this->ValueUnit * std::sqrt(std::max(0.0, valuePowers[2] / valuePowers[0] - mean * mean));
  // A unit square has a variance of 1/12 along each of two axes.
  const double extent = squares > 0 ? std::sqrt(6 * squares) : 1;
  this->Map = this->Map.Times(1 / extent);
}

Buffer<KrigingSite> Frame::SitesOf(const Survey& survey) const
{
  // Only a site that says nothing has more, and larger numbers could overflow.
  constexpr double largestVariance = 1e30;
  constexpr Interval values{ -1e12, 1e12 };
  Buffer<KrigingSite> sites = survey.Sites;
  for (KrigingSite& site : sites)
  {
    const double variance =
      survey.NoiseKnown ? site.Variance / this->ValueUnit / this->ValueUnit : site.Variance;
    site = { this->ToLocal(site.Position), values.Nearest(this->Scaled(site.Value)),
      std::min(variance, largestVariance) };
  }
  return sites;
}

double TypicalVariance(const Buffer<KrigingSite>& sites)
{
  std::vector<double> variances(sites.size());
  std::transform(sites.begin(), sites.end(), variances.begin(),
    [](const KrigingSite& site) { return site.Variance; });
  return Median(std::move(variances));
}

}
