#include "Core/Scattered/Validation/Overshoot.h"

#include "Core/Common/Admission.h"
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

/// Values are taken for fractions or percentages if this many come this close to 1 or 100, and none
/// is beyond. An amount that merely happens to stay below 100 seldom has so many.
constexpr int FewestNearWhole = 3;
constexpr double NearWhole = 0.97;
/// Some must also be below this share, which heights above a datum of 100 are not.
constexpr double LeastSpread = 0.8;

/// The corners, the midpoints and the centroid. A cubic's peak is seldom a fifth above them all.
constexpr std::array<Barycentric, 7> PeakPlaces{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 },
  { 0, 0.5, 0.5 }, { 0.5, 0, 0.5 }, { 0.5, 0.5, 0 }, { 1.0 / 3, 1.0 / 3, 1.0 / 3 } } };

Message WithDataRangeAsRemedy(const Message& cause)
{
  return cause.Remedy("to keep the data's range, ", SetTo("LowerBoundMode", "Data Range"), " and ",
    SetTo("UpperBoundMode", "Data Range"));
}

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
  return { WithDataRangeAsRemedy(Message(std::round(100 * beyond / mapped),
    " % of the map lies well beyond the data's range: it reaches ", std::setprecision(4),
    furthest.Value, " near ", axes.Describe(furthest.Site), ".")) };
}

Advice AdviseOnFalsePeak(const CertifiedSurface& surface, const TriangulatedSites& mesh,
  Index vertices, Interval values, double share, Executor& executor, Team& team)
{
  const double harmless = share * values.Width();
  // The certificate has the range already, so a good map costs nothing here.
  if (surface->Curved() || values.Width() <= SampleAllowance(values.Magnitude()) ||
    Hull(values.Widened(harmless), surface.Range()).Width() <= values.Widened(harmless).Width())
  {
    return {};
  }
  const Region& domain = mesh.Domain();
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    Offenders<Vector2> found;
    for (auto triangle = static_cast<Index>(begin); triangle < static_cast<Index>(end); ++triangle)
    {
      const auto [a, b, c] = domain.Triangulation.CornersOf(triangle);
      if (!domain.OwnsTriangle(triangle) || std::max({ a, b, c }) >= vertices)
      {
        continue;
      }
      const TriangleSampler sampler(surface.Triangle(triangle));
      for (const Barycentric& at : PeakPlaces)
      {
        const double value = sampler.Read(at, false).Value;
        if (const double excess = std::abs(value - values.Nearest(value)); excess > harmless)
        {
          found.Add({ 1, PointAt(sampler.Positions(), at), excess, value });
        }
      }
    }
    return found;
  };
  const auto join = [](Offenders<Vector2> a, const Offenders<Vector2>& b)
  {
    a.Add(b);
    return a;
  };
  const Offenders<Vector2> peak = team.Reduce(executor.Reduce(domain.Triangulation.TriangleCount(),
                                                Executor::Grain, Offenders<Vector2>{}, chunk, join),
    join);
  if (peak.Count == 0)
  {
    return {};
  }
  return { WithDataRangeAsRemedy(
    Message(std::setprecision(4), "The map goes well beyond the data's range: it reaches ",
      peak.Value, " near ", mesh.Axes.Describe(peak.Worst), ", while the data lie between ",
      values.Low, " and ", values.High, ".")) };
}

Advice AdviseOnFractions(const SiteValues& sites, Interval values, Interval mapped)
{
  for (const double whole : { 1.0, 100.0 })
  {
    const auto isNear = [&](double value) { return sites.Given(value) >= NearWhole * whole; };
    if (values.Low >= 0 && values.Low <= LeastSpread * whole && values.High <= whole &&
      mapped.High > (1 + 1e-6) * whole &&
      std::count_if(sites.Values.begin(), sites.Values.end(), isNear) >= FewestNearWhole)
    {
      return { Message("The values look like ", whole == 1 ? "fractions" : "percentages",
        ", but the map rises to ", std::setprecision(4), mapped.High, ".")
                 .Remedy("if they are, ", SetTo("UpperBoundMode", "Constant"), " and ",
                   SetTo("UpperBound", Text(whole))) };
    }
  }
  return {};
}

}
