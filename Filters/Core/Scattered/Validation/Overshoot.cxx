#include "Core/Scattered/Validation/Overshoot.h"

#include "Core/Scattered/Sampling/Locator.h"

#include <iomanip>

namespace bounded
{
namespace
{

/// A trend carries the corners of most maps a little beyond the data. It takes this share of the
/// map, beyond them by this share of their range, to be worth a word.
constexpr double OvershootArea = 0.1;
constexpr double OvershootHeight = 0.1;
/// Along each side. Some 400 samples then fall in an OvershootArea.
constexpr int OvershootSamples = 64;

}

std::vector<MapSample> SamplesOver(const CertifiedSurface& surface, CachedTriangulation& mesh,
  const Box& box, Executor& executor, Team& team)
{
  Buffer<Vector2> points;
  for (int row = 0; row < OvershootSamples; ++row)
  {
    for (int column = 0; column < OvershootSamples; ++column)
    {
      points.push_back({ box.X.Low + (column + 0.5) / OvershootSamples * box.X.Width(),
        box.Y.Low + (row + 0.5) / OvershootSamples * box.Y.Width() });
    }
  }
  const Buffer<Reading> readings =
    ReadPositions(surface, mesh.Finder(executor), points, mesh.Sites.Rounding, executor, team);
  std::vector<MapSample> samples;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    if (!std::isnan(readings[i].Value))
    {
      samples.push_back({ points[i], readings[i].Value });
    }
  }
  return samples;
}

Advice AdviseOnOvershoot(
  const std::vector<MapSample>& samples, Interval values, const Scaling& axes)
{
  const auto excess = [values](const MapSample& sample)
  { return std::abs(sample.Value - values.Nearest(sample.Value)); };
  const auto mapped = static_cast<double>(samples.size());
  const auto beyond = static_cast<double>(std::count_if(samples.begin(), samples.end(),
    [&](const MapSample& sample) { return excess(sample) > OvershootHeight * values.Width(); }));
  if (values.Width() == 0 || !(beyond > OvershootArea * mapped))
  {
    return {};
  }
  const MapSample furthest = *std::max_element(samples.begin(), samples.end(),
    [&](const MapSample& a, const MapSample& b) { return excess(a) < excess(b); });
  return { Message(std::round(100 * beyond / mapped),
    " % of the map lies well beyond the data's range: it reaches ", std::setprecision(4),
    furthest.Value, " near ", axes.Describe(furthest.Site), ".")
             .Remedy("to keep the data's range, ", SetTo("LowerBoundMode", "Data Range"), " and ",
               SetTo("UpperBoundMode", "Data Range")) };
}

}
