#include "Core/Kriging/Field/Variogram.h"

namespace bounded::kriging
{
namespace
{

/// As in gstat: so many lags, up to this share of the diagonal of the sites' box.
constexpr int LagCount = 15;
constexpr double LongestLag = 1.0 / 3;

/// A sample of this many sites has millions of pairs.
constexpr std::size_t MostVariogramSites = 3000;

}

std::vector<VariogramLag> VariogramOf(const FittedModel<2>& fit, const std::vector<Trend>& trends)
{
  const Frame<2>& frame = fit.Coordinates;
  std::vector<KrigingSite<2>> sites;
  const std::size_t count = fit.Tree.Count();
  for (std::size_t k = 0, taken = std::min(count, MostVariogramSites); k < taken; ++k)
  {
    const auto number = static_cast<Index>(k * count / taken);
    KrigingSite<2>& site = sites.emplace_back(fit.Tree.Mean(number));
    for (std::size_t c = 0; c < trends.size(); ++c)
    {
      site.Value -= fit.Components[c].Weight *
        trends[c].Of(TrendBasis(site.Position, fit.Tree.CovariatesOf(number)));
    }
  }
  std::vector<Matern> correlations;
  correlations.reserve(fit.Components.size());
  for (const Component& component : fit.Components)
  {
    correlations.push_back(component.Correlation());
  }

  const double width =
    LongestLag * std::hypot(frame.Extent.X.Width(), frame.Extent.Y.Width()) / LagCount;
  const Metric& map = frame.Map;
  std::vector<VariogramLag> lags(LagCount, VariogramLag{ 0, 0, 0, 0 });
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    for (std::size_t j = 0; j < i; ++j)
    {
      const Vector2 local = sites[i].Position - sites[j].Position;
      const double distance =
        Length(local.X * map.V - local.Y * map.U) / std::abs(Cross(map.U, map.V));
      if (!(distance < LagCount * width))
      {
        continue;
      }
      VariogramLag& lag = lags[std::min(static_cast<int>(distance / width), LagCount - 1)];
      lag.Distance += distance;
      lag.Pairs += 1;
      lag.Semivariance += Square(sites[i].Value - sites[j].Value) / 2;
      for (std::size_t c = 0; c < correlations.size(); ++c)
      {
        const Component& component = fit.Components[c];
        lag.Model += component.Weight * component.Sill *
          (1 - correlations[c].At(Length(local)) +
            component.Nugget * (sites[i].Variance + sites[j].Variance) / 2);
      }
    }
  }
  lags.erase(std::remove_if(
               lags.begin(), lags.end(), [](const VariogramLag& lag) { return lag.Pairs == 0; }),
    lags.end());
  for (VariogramLag& lag : lags)
  {
    const auto pairs = static_cast<double>(lag.Pairs);
    const double unit = Square(frame.ValueUnit) / pairs;
    lag = { lag.Distance / pairs, lag.Pairs, unit * lag.Semivariance, unit * lag.Model };
  }
  return lags;
}

}
