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

/// The corners, the midpoints and the centroid. A cubic's peak is seldom a fifth above them all.
constexpr std::array<Barycentric, 7> PeakPlaces{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 },
  { 0, 0.5, 0.5 }, { 0.5, 0, 0.5 }, { 0.5, 0.5, 0 }, { 1.0 / 3, 1.0 / 3, 1.0 / 3 } } };

/// A surface between curved bounds takes on some of their shape, so it may go this share of the
/// range further.
constexpr double PeakOfCurvedBounds = 0.3;

/// The highest and the lowest point of a map, whose Excess is the value and its negative.
struct MapExtremes
{
  void Add(const MapExtremes& other)
  {
    this->Peak.Add(other.Peak);
    this->Hole.Add(other.Hole);
    this->HighestLower = std::max(this->HighestLower, other.HighestLower);
    this->LowestUpper = std::min(this->LowestUpper, other.LowestUpper);
  }

  Offenders<Vector2> Peak;
  Offenders<Vector2> Hole;
  /// Of curved bounds.
  double HighestLower = -Infinity;
  double LowestUpper = Infinity;
};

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
  const bool curved = surface->Curved();
  const Interval allowed =
    values.Widened((share + (curved ? PeakOfCurvedBounds : 0)) * values.Width());
  // The certificate has the range already, so a good map costs nothing here.
  if (values.Width() <= SampleAllowance(values.Magnitude()) ||
    Hull(allowed, surface.Range()).Width() <= allowed.Width())
  {
    return {};
  }
  const Region& domain = mesh.Domain();
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    MapExtremes found;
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
        const auto [value, gradient, lower, upper] = sampler.Read(at, false);
        const Vector2 place = PointAt(sampler.Positions(), at);
        found.Add({ { 1, place, value, value }, { 1, place, -value, value },
          curved ? lower : -Infinity, curved ? upper : Infinity });
      }
    }
    return found;
  };
  const auto join = [](MapExtremes a, const MapExtremes& b)
  {
    a.Add(b);
    return a;
  };
  const MapExtremes found = team.Reduce(executor.Reduce(domain.Triangulation.TriangleCount(),
                                          Executor::Grain, MapExtremes{}, chunk, join),
    join);
  const bool forced = found.HighestLower > values.High || found.LowestUpper < values.Low;
  const Offenders<Vector2>& peak =
    found.Peak.Value - allowed.High >= allowed.Low - found.Hole.Value ? found.Peak : found.Hole;
  if (forced || peak.Count == 0 || allowed.Contains(peak.Value))
  {
    return {};
  }
  const Message cause(std::setprecision(4),
    "The map goes well beyond the data's range: it reaches ", peak.Value, " near ",
    mesh.Axes.Describe(peak.Worst), ", while the data lie between ", values.Low, " and ",
    values.High, ".");
  return { curved ? cause.Remedy("add a site there").Or("tighten the bounds")
                  : WithDataRangeAsRemedy(cause) };
}

}
