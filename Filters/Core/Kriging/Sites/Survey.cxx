#include "Core/Kriging/Sites/Survey.h"

#include "Core/Common/Errors.h"

#include <cassert>

namespace bounded::kriging
{
namespace
{

/// A site with a larger variance than this carries no information, and its value must not set the
/// scale. It is 1e6 (median variance + squared range of the more precise half of the sites).
template <int D>
double UninformativeVariance(const Survey<D>& survey)
{
  if (!survey.NoiseKnown)
  {
    return Infinity;
  }
  const double typical = TypicalVariance(survey.Sites);
  Interval better;
  for (const KrigingSite<D>& site : survey.Sites)
  {
    better.Add(site.Variance <= typical ? site.Value : NotANumber);
  }
  const double shown = typical + better.Width() * better.Width();
  return shown > 0 ? 1e6 * shown : Infinity;
}

}

template <int D>
bool Survey<D>::operator==(const Survey<D>& other) const
{
  const auto same = [](const KrigingSite<D>& a, const KrigingSite<D>& b)
  { return a.Position == b.Position && a.Value == b.Value && a.Variance == b.Variance; };
  return this->NoiseKnown == other.NoiseKnown && this->ReadingNoise == other.ReadingNoise &&
    this->Scatter == other.Scatter && this->Repeats == other.Repeats &&
    this->Covariates == other.Covariates &&
    std::equal(
      this->Sites.begin(), this->Sites.end(), other.Sites.begin(), other.Sites.end(), same);
}

template <int D>
Frame<D>::Frame(const Survey<D>& survey, const MetricIn<D>& stretch)
{
  assert(!survey.Sites.empty());
  const auto count = static_cast<double>(survey.Sites.size());
  const PointIn<D> first = survey.Sites.front().Position;
  PointIn<D> offset{};
  const double uninformative = UninformativeVariance(survey);
  for (const KrigingSite<D>& site : survey.Sites)
  {
    this->Extent.Add(site.Position);
    this->Values.Add(site.Variance <= uninformative ? site.Value : NotANumber);
    offset = offset + (1 / count) * (site.Position - first);
  }
  this->Centre = first + offset;
  this->ValueCentre = (this->Values.Low + this->Values.High) / 2;
  this->ValueUnit = std::isnormal(this->Values.Width() / 2) ? this->Values.Width() / 2 : 1;

  this->Map = stretch;
  double squares = 0;
  std::array<double, 3> valuePowers{};
  for (const KrigingSite<D>& site : survey.Sites)
  {
    const PointIn<D> p = this->ToLocal(site.Position);
    squares += Dot(p, p) / count;
    if (const double value = this->Scaled(site.Value); site.Variance <= uninformative)
    {
      valuePowers = { valuePowers[0] + 1, valuePowers[1] + value, valuePowers[2] + value * value };
    }
  }
  const double mean = valuePowers[1] / valuePowers[0];
  this->Deviation =
    this->ValueUnit * std::sqrt(std::max(0.0, valuePowers[2] / valuePowers[0] - mean * mean));
  // A unit square or cube has a variance of 1/12 along each axis.
  const double extent = squares > 0 ? std::sqrt(12.0 / D * squares) : 1;
  this->Map = this->Map.Times(1 / extent);
}

template <int D>
Buffer<KrigingSite<D>> Frame<D>::SitesOf(const Survey<D>& survey) const
{
  // Only a site that says nothing has more, and larger numbers could overflow.
  constexpr double largestVariance = 1e30;
  constexpr Interval values{ -1e12, 1e12 };
  Buffer<KrigingSite<D>> sites = survey.Sites;
  for (KrigingSite<D>& site : sites)
  {
    const double variance =
      survey.NoiseKnown ? site.Variance / this->ValueUnit / this->ValueUnit : site.Variance;
    site = { this->ToLocal(site.Position), values.Nearest(this->Scaled(site.Value)),
      std::min(variance, largestVariance) };
  }
  return sites;
}

template <int D>
double TypicalVariance(const Buffer<KrigingSite<D>>& sites)
{
  std::vector<double> variances(sites.size());
  std::transform(sites.begin(), sites.end(), variances.begin(),
    [](const KrigingSite<D>& site) { return site.Variance; });
  return Median(std::move(variances));
}

template struct Survey<2>;
template struct Survey<3>;
template struct Frame<2>;
template struct Frame<3>;

template double TypicalVariance(const Buffer<KrigingSite<2>>&);
template double TypicalVariance(const Buffer<KrigingSite<3>>&);

}
