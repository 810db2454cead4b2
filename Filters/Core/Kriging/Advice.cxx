#include "Core/Kriging/Advice.h"

#include "Core/Common/Admission.h"
#include "Core/Scattered/Validation/Overshoot.h"

#include <iomanip>

namespace bounded::kriging
{
namespace
{

/// Less of the map than this may lack a covariate without a word, as along a coast.
constexpr double NoticeablePart = 0.02;

/// A covariate's effect levels off beyond its range at the sites. That is a guess wherever it lies
/// further out than that range is wide.
Advice AdviseOnReach(const MappedField& field, std::size_t covariate, const std::string& name,
  const std::vector<MapSample>& samples, const Scaling& axes)
{
  Interval atSites;
  for (std::size_t site = 0; site < field.SiteCount(); ++site)
  {
    atSites.Add(field.Surfaces->AtSite(covariate, field.Site(site).Position));
  }
  Offenders<Vector2> beyond;
  for (const MapSample& sample : samples)
  {
    const double value = field.Surfaces->AtSite(covariate, axes.ToPlane(sample.Site));
    if (const double excess = std::abs(value - atSites.Nearest(value)); excess > atSites.Width())
    {
      beyond.Add({ 1, sample.Site, excess, value });
    }
  }
  const double share = static_cast<double>(beyond.Count) / static_cast<double>(samples.size());
  // One that is the same at all sites has advice of its own.
  if (atSites.Width() == 0 || !(share > NoticeablePart))
  {
    return {};
  }
  return { Message("On ", std::round(100 * share), " % of the map, the covariate '", name,
    "' is far beyond its range at the sites, which is ", std::setprecision(4), atSites.Low, " to ",
    atSites.High, ": it reaches ", beyond.Value, " near ", axes.Describe(beyond.Worst),
    ". The map is a guess there.")
             .Remedy("add sites there")
             .Or(Connect("Boundary"), " to leave that part out") };
}

}

ModelledMap MapToReview(Buffer<Vector2> positions, NoisyValues noisy, Buffer<double> fitted,
  const Scaling& axes, const MappedField& field, Team& team)
{
  ModelledMap map;
  SiteValues& sites = map.Sites;
  map.Positions = team.GatherJoined(std::move(positions));
  map.Axes = axes;
  sites.Values = team.GatherJoined(std::move(noisy.Values));
  sites.Fitted = team.GatherJoined(std::move(fitted));
  sites.Logarithms = field.IsLogarithmic();
  sites.LogOffset = field.LogOffset;
  for (Vector2& position : map.Positions)
  {
    position = axes.ToSite(position);
  }
  if (sites.Logarithms)
  {
    const double least = std::exp(*std::min_element(sites.Values.begin(), sites.Values.end()));
    for (double& value : sites.Fitted)
    {
      value = std::log(std::max(value + sites.LogOffset, least));
    }
  }
  if (noisy.NoiseKnown)
  {
    sites.Noise = team.GatherJoined(std::move(noisy.Variances));
    for (double& noise : sites.Noise)
    {
      noise = std::sqrt(noise);
    }
  }
  map.HasCovariates = field.Surfaces != nullptr;
  map.ForSkew = Message().Remedy("to find where a limit is exceeded, ", SetTo("Transform", "Log"));
  map.ForSwings = Message().Remedy("to let the map swing less, ", Decrease("Smoothness"));
  return map;
}

Advice AdviseOnCovariates(const MappedField& field, const std::vector<std::string>& names,
  const CertifiedSurface& surface, CachedTriangulation& mesh, Executor& executor, Team& team)
{
  Advice advice;
  if (!field.Surfaces)
  {
    return advice;
  }
  const std::vector<MapSample> samples =
    SamplesOver(surface, mesh, mesh.Sites.Span, executor, team);
  const auto mapped = static_cast<double>(samples.size());
  for (std::size_t k = 0; k < names.size(); ++k)
  {
    double filled = 0;
    for (const MapSample& sample : samples)
    {
      filled += field.Surfaces->IsFilled(k, mesh.Sites.Axes.ToPlane(sample.Site)) ? 1 : 0;
    }
    if (filled > NoticeablePart * mapped)
    {
      advice.push_back(Message("The covariate '", names[k], "' has no value on ",
        std::round(100 * filled / mapped),
        " % of the map, which took one from the nearest cells that have.")
                         .Remedy("use a grid that covers the map")
                         .Or(Connect("Boundary"), " to keep the map to the grid"));
    }
    Append(advice, AdviseOnReach(field, k, names[k], samples, mesh.Sites.Axes));
  }
  return advice;
}

}
