#include "Driver/Scattered/Overlap.h"

#include "Core/Common/PositionHash.h"
#include "Driver/Scattered/Reach.h"

#include <algorithm>

namespace bounded
{
namespace
{

/// So many points are kept, and so many of those look at their neighbours: a few milliseconds.
constexpr double KeptPoints = 8000;
constexpr std::size_t Queries = 200;
constexpr std::size_t Neighbours = 4;

/// With fewer points, a rough terrain cannot be told from a cloud.
constexpr std::size_t FewestForCloud = 20;

/// Rise over run. Ground stands at about 0.7, and cliffs are never most of a map.
constexpr double SteeperThanGround = 1.5;

/// The semivariance between nearest neighbours over the variance. It is 1 if their heights are
/// unrelated, about 0.55 on a cap of electrodes, and 0.2 for stations in mountains.
constexpr double UnrelatedHeights = 0.6;
constexpr double LooselyRelatedHeights = 0.4;

/// The distance to the nearest neighbour over that of evenly spread points. It is 0.5 for random
/// sites and 0.3 along flight lines, but below 0.06 in drill holes, and below 0.01 in upright ones.
constexpr double Bunched = 0.1;
constexpr double Stacked = 0.01;

/// Heights that span more than this many times the map's side may be in another unit.
constexpr double TallestInOneUnit = 1.5;

struct Footed
{
  Vector2 Foot;
  double Height;
};

/// Chosen by their feet, so that points above each other stay together, and so that neither the
/// order of the rows nor the ranks matter. Collective.
Buffer<Footed> SampleOf(const PointSource& points, const Plane& plane, const Means& means)
{
  const double share = KeptPoints / static_cast<double>(means.Ranks.Sum(points.Count));
  const auto keyOf = [](const Footed& p) { return std::pair(PositionHash(p.Foot), p.Height); };
  const auto pick = [&](std::size_t begin, std::size_t end)
  {
    Buffer<Footed> picked;
    for (std::size_t i = begin; i < end; ++i)
    {
      const Vector3 point = points.At(i);
      if (const Vector2 foot = plane.Project(point);
          !std::isnan(foot.X) && PositionShare(foot) < share)
      {
        picked.push_back({ foot, Dot(point, plane.Normal) });
      }
    }
    return picked;
  };
  const auto join = [](Buffer<Footed> all, const Buffer<Footed>& more)
  {
    all.insert(all.end(), more.begin(), more.end());
    return all;
  };
  Buffer<Footed> sample = means.Ranks.GatherJoined(
    means.Threads.Reduce(points.Count, 256 * Executor::Grain, Buffer<Footed>(), pick, join));
  std::sort(sample.begin(), sample.end(),
    [&](const Footed& a, const Footed& b) { return keyOf(a) < keyOf(b); });
  sample.erase(std::unique(sample.begin(), sample.end(),
                 [&](const Footed& a, const Footed& b) { return keyOf(a) == keyOf(b); }),
    sample.end());
  return sample;
}

/// Of the heights about their least-squares plane.
double DetrendedVariance(const Buffer<Footed>& sample)
{
  const double weight = 1 / static_cast<double>(sample.size());
  Footed mean{ { 0, 0 }, 0 };
  for (const Footed& p : sample)
  {
    mean = { mean.Foot + weight * p.Foot, mean.Height + weight * p.Height };
  }
  Vector2 withX{ 0, 0 };
  Vector2 withY{ 0, 0 };
  Vector2 withHeight{ 0, 0 };
  double variance = 0;
  for (const Footed& p : sample)
  {
    const Vector2 offset = p.Foot - mean.Foot;
    const double rise = p.Height - mean.Height;
    withX = withX + weight * offset.X * offset;
    withY = withY + weight * offset.Y * offset;
    withHeight = withHeight + weight * rise * offset;
    variance += weight * rise * rise;
  }
  const Vector2 slope =
    (1 / Cross(withX, withY)) * Vector2{ Cross(withHeight, withY), Cross(withX, withHeight) };
  const double explained = Dot(slope, withHeight);
  return explained >= 0 && explained <= variance ? variance - explained : variance;
}

/// The nearest points in the plane, as offsets from `centre`, the nearest first.
Buffer<Footed> NearestTo(const Footed& centre, const Buffer<Footed>& sample)
{
  const auto nearer = [](const Footed& a, const Footed& b)
  { return Dot(a.Foot, a.Foot) < Dot(b.Foot, b.Foot); };
  Buffer<Footed> nearest;
  for (const Footed& p : sample)
  {
    const Footed offset{ p.Foot - centre.Foot, p.Height - centre.Height };
    if (&p != &centre && (nearest.size() < Neighbours || nearer(offset, nearest.back())))
    {
      nearest.insert(std::upper_bound(nearest.begin(), nearest.end(), offset, nearer), offset);
      nearest.resize(std::min(nearest.size(), Neighbours));
    }
  }
  return nearest;
}

/// Most points have a neighbour steeply above or below them. That is so on a steep graph too, so
/// their feet must also be bunched, as in drill holes, or their heights unrelated.
bool Overlaps(
  const PointSource& points, const Plane& plane, bool heightsAreValues, const Means& means)
{
  if (!(HeightsOf(points, plane, means).Width() > 0))
  {
    return false;
  }
  const Buffer<Footed> sample = SampleOf(points, plane, means);
  Box feet;
  Interval heights;
  for (const Footed& p : sample)
  {
    feet.Add(p.Foot);
    heights.Add(p.Height);
  }
  // As in FindPlane, which takes such points for flat.
  const double rounding =
    16 * means.Ranks.Max(points.Precision) * std::max(feet.Magnitude(), heights.Magnitude()) +
    1e-9 * feet.Size();
  if (sample.size() <= Neighbours || !(heights.Width() > rounding))
  {
    return false;
  }

  const std::size_t count = std::min(Queries, sample.size());
  std::size_t steep = 0;
  std::size_t bunched = 0;
  const bool inOneUnit = !heightsAreValues && heights.Width() < TallestInOneUnit * feet.Size();
  const double spacing = feet.Size() / std::sqrt(static_cast<double>(sample.size()));
  double semivariance = 0;
  for (std::size_t k = 0; k < count; ++k)
  {
    const Buffer<Footed> nearest = NearestTo(sample[k * sample.size() / count], sample);
    const auto isSteep = [&](const Footed& p)
    { return std::abs(p.Height) > SteeperThanGround * Length(p.Foot) + rounding; };
    const Footed& first = nearest.front();
    steep += static_cast<int>(std::any_of(nearest.begin(), nearest.end(), isSteep));
    bunched +=
      static_cast<int>(Length(first.Foot) <= (inOneUnit ? Bunched : Stacked) * spacing + rounding);
    semivariance += 0.5 * first.Height * first.Height / static_cast<double>(count);
  }
  const bool cloud = sample.size() >= FewestForCloud &&
    semivariance >
      (inOneUnit ? LooselyRelatedHeights : UnrelatedHeights) * DetrendedVariance(sample);
  return 2 * steep > count && (cloud || (!heightsAreValues && 2 * bunched > count));
}

}

Advice AdviseOnOverlap(const PointSource& sites, const PointSource& probe, const Plane& plane,
  bool ofElevation, const Means& means)
{
  Advice advice;
  if (Overlaps(sites, plane, ofElevation, means))
  {
    advice.push_back(Message(
      "The sites fill a volume, or lie above each other as in drill holes or on a closed model. "
      "This filter projects them onto one plane, which mixes values from different depths.")
                       .Remedy(UseFilter("Bounded Kriging 3D"))
                       .Or("map one slice or one side at a time"));
  }
  else if (Overlaps(probe, plane, false, means))
  {
    advice.push_back(
      Message("The ", Property("Probe"),
        " fills a volume, or has points above each other. They are projected onto the plane of the "
        "sites, so each gets the same value at every depth.")
        .Remedy("for values that change with depth, ", UseFilter("Bounded Kriging 3D"))
        .Or("sample one slice"));
  }
  return advice;
}

}
