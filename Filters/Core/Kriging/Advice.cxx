#include "Core/Kriging/Advice.h"

#include "Core/Scattered/Validation/Overshoot.h"

namespace bounded::kriging
{
namespace
{

/// Less of the map than this may lack a covariate without a word, as along a coast.
constexpr double NoticeablePart = 0.02;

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
  }
  return advice;
}

}
