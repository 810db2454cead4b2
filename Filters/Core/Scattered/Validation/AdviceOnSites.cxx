#include "Core/Scattered/Validation/Advice.h"

#include "Core/Common/Admission.h"
#include "Core/Common/PositionHash.h"
#include "Core/Scattered/Validation/OwnSites.h"

namespace bounded
{
namespace
{

/// A stray site makes the extent this many times that of the others, whose map then fills under a
/// tenth of its length. Fewer sites have no shape to stray from.
constexpr double StrayDistance = 10;
constexpr int FewestForAStray = 5;

/// About so many sites are looked at, which tells shares to a per cent.
constexpr int SampledSites = 4096;

/// Below this ratio of extents, normalising changes the triangles little. Slopes across must exceed
/// those along by as much, and by the root of the ratio: in one unit, that holds at a sixth of the
/// sites at most.
constexpr double LeastUnitRatio = 4;

/// A corridor is long too. But its rings are round, not this much longer than wide, and it has more
/// sites across.
constexpr double StretchedRing = 2.5;
constexpr double FewAcross = 12;

/// Readings are repeated if they are this many times nearer than the site's other neighbours, as
/// under 1 % of random sites are. They make a cliff if they differ by this share of the range.
constexpr double RepeatRatio = 20;
constexpr double CliffHeight = 0.02;

/// Nested designs have some close pairs on purpose.
constexpr double ShareOfCliffs = 0.2;
constexpr int FewestCliffs = 4;

/// The furthest site in one direction, and how far the next one is.
struct Extreme
{
  void Add(const Extreme& other)
  {
    const bool beyond =
      other.First > this->First || (other.First == this->First && other.Site < this->Site);
    this->Second = std::max({ std::min(this->First, other.First), this->Second, other.Second });
    this->Site = beyond ? other.Site : this->Site;
    this->First = std::max(this->First, other.First);
  }

  double First = -Infinity;
  double Second = -Infinity;
  Vector2 Site{ 0, 0 };
};

struct Extremes
{
  void Add(Vector2 p)
  {
    const std::array<double, 4> reaches{ -p.X, p.X, -p.Y, p.Y };
    for (int side = 0; side < 4; ++side)
    {
      if (reaches[side] >= this->Ends[side].Second)
      {
        this->Ends[side].Add({ reaches[side], -Infinity, p });
      }
    }
  }

  void Add(const Extremes& other)
  {
    for (int side = 0; side < 4; ++side)
    {
      this->Ends[side].Add(other.Ends[side]);
    }
  }

  Box Without(Vector2 site) const
  {
    const auto reach = [&](int side)
    { return this->Ends[side].Site == site ? this->Ends[side].Second : this->Ends[side].First; };
    return { { -reach(0), reach(1) }, { -reach(2), reach(3) } };
  }

  std::array<Extreme, 4> Ends;
};

struct SpacingTally
{
  void Add(const SpacingTally& other)
  {
    this->Sites += other.Sites;
    this->Sloping += other.Sloping;
    this->SlopingAcross += other.SlopingAcross;
    this->Stretched += other.Stretched;
    this->Cliffs.Add(other.Cliffs);
  }

  std::int64_t Sites = 0;
  std::int64_t Sloping = 0;
  std::int64_t SlopingAcross = 0;
  std::int64_t Stretched = 0;
  /// The worst is that whose readings are furthest apart.
  Offenders<Vector2> Cliffs;
};

/// Notes a site that is in a tight group whose values differ by more than `height`. A line of sites
/// is no group: it goes on for more than two steps.
void FindCliff(const TriangulatedSites& triangulated, const Buffer<double>& values, Index site,
  double height, Offenders<Vector2>& cliffs)
{
  const DataMesh& mesh = triangulated.Data();
  const auto distance = [&](Index a, Index b)
  { return Length(triangulated.Axes.Shrunk(mesh.Position(a) - mesh.Position(b))); };
  std::vector<double> lengths;
  mesh.ForEachNeighbour(site, [&](Index other) { lengths.push_back(distance(site, other)); });
  std::sort(lengths.begin(), lengths.end());
  // The second longest, since the longest may be a hull's.
  const double near = lengths[lengths.size() - 2] / RepeatRatio;

  constexpr std::size_t mostReadings = 32;
  std::vector<Index> group{ site };
  std::size_t next = 0;
  for (int step = 0; step < 3 && group.size() <= mostReadings; ++step)
  {
    for (const std::size_t end = group.size(); next < end; ++next)
    {
      const Index from = group[next];
      mesh.ForEachNeighbour(from,
        [&](Index other)
        {
          if (distance(from, other) < near &&
            std::find(group.begin(), group.end(), other) == group.end())
          {
            group.push_back(other);
          }
        });
    }
  }
  Interval readings;
  double furthest = 0;
  for (const Index member : group)
  {
    readings.Add(values[member]);
    furthest = std::max(furthest, distance(site, member));
  }
  if (next == group.size() && readings.Width() > height)
  {
    cliffs.Add({ 1, mesh.Position(site), furthest });
  }
}

}

Advice AdviseOnPositions(
  const TriangulatedSites& triangulated, bool mayBeDegrees, Executor& executor, Team& team)
{
  const DataMesh& mesh = triangulated.Data();
  const auto ends = TallySites<Extremes>(triangulated, executor, team,
    [&](Index site, Extremes& found) { found.Add(mesh.Position(site)); });
  const auto inPlane = [&](const Box& box)
  {
    Box result;
    result.Add(triangulated.Axes.ToPlane({ box.X.Low, box.Y.Low }));
    result.Add(triangulated.Axes.ToPlane({ box.X.High, box.Y.High }));
    return result;
  };
  const Box all = inPlane(ends.Without({ NotANumber, NotANumber }));
  for (const Extreme& end : ends.Ends)
  {
    const double rest = inPlane(ends.Without(end.Site)).Size();
    if (triangulated.SiteCount >= FewestForAStray && all.Size() > StrayDistance * rest)
    {
      return { Message("The site ", triangulated.Axes.Describe(end.Site),
        " lies far from all others, which makes the map a sliver, ", std::round(all.Size() / rest),
        " times as long as they reach.")
                 .Remedy("correct or remove that row")
                 .Or(Specify("MaxEdgeLength")) };
    }
  }
  return mayBeDegrees ? AdviseOnDegrees(triangulated, all, executor, team) : Advice{};
}

Advice AdviseOnSpacing(const TriangulatedSites& triangulated, const HermiteData& data,
  Interval range, Executor& executor, Team& team)
{
  const DataMesh& mesh = triangulated.Data();
  const Vector2 sides =
    triangulated.Axes.Stretched({ triangulated.Extent.X.Width(), triangulated.Extent.Y.Width() });
  const double ratio = std::max(sides.X / sides.Y, sides.Y / sides.X);
  // As (long axis, short axis).
  const auto sizes = [longInX = sides.X > sides.Y](Vector2 v)
  {
    return longInX ? Vector2{ std::abs(v.X), std::abs(v.Y) }
                   : Vector2{ std::abs(v.Y), std::abs(v.X) };
  };
  const double share =
    static_cast<double>(SampledSites) / static_cast<double>(triangulated.SiteCount);
  const auto found = TallySites<SpacingTally>(triangulated, executor, team,
    [&](Index site, SpacingTally& tally)
    {
      if (PositionShare(mesh.Position(site)) >= share || mesh.TrianglesAround(site) == 0)
      {
        return;
      }
      ++tally.Sites;
      const Vector2 slopes = sizes(data.Gradients[site]);
      tally.Sloping += static_cast<int>(slopes.X + slopes.Y > 0);
      tally.SlopingAcross +=
        static_cast<int>(slopes.Y > std::max(LeastUnitRatio, std::sqrt(ratio)) * slopes.X);
      Vector2 reach{ 0, 0 };
      mesh.ForEachNeighbour(site,
        [&](Index other) { reach = reach + sizes(mesh.Position(other) - mesh.Position(site)); });
      tally.Stretched += static_cast<int>(reach.X > StretchedRing * reach.Y);
      FindCliff(triangulated, data.Values, site, CliffHeight * range.Width(), tally.Cliffs);
    });

  Advice advice;
  const auto most = [](std::int64_t part, std::int64_t whole) { return 5 * part > 3 * whole; };
  if (ratio >= LeastUnitRatio && most(found.SlopingAcross, found.Sloping) &&
    (most(found.Stretched, found.Sites) ||
      static_cast<double>(triangulated.SiteCount) < FewAcross * FewAcross * ratio))
  {
    advice.push_back(Message("One axis spans ", std::round(ratio),
      " times the other, and the values change far faster along the short one.")
                       .Remedy("if the axes are in different units, ", TurnOn("NormalizeAxes")));
  }
  if (found.Cliffs.Count >= FewestCliffs &&
    static_cast<double>(found.Cliffs.Count) >= ShareOfCliffs * static_cast<double>(found.Sites))
  {
    const double decade = std::pow(10, std::floor(std::log10(found.Cliffs.Excess)));
    advice.push_back(Message(100 * found.Cliffs.Count / found.Sites, " % of the sites, such as ",
      triangulated.Axes.Describe(found.Cliffs.Worst),
      ", look like repeated readings: close together, with unlike values, which makes cliffs.")
                       .Remedy(SetTo("MergeTolerance",
                                 Text(decade * (std::floor(found.Cliffs.Excess / decade) + 1))),
                         " to average them")
                       .Or(UseFilter("Bounded Kriging")));
  }
  return advice;
}

}
