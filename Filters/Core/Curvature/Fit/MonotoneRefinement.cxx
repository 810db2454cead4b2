#include "Core/Curvature/Fit/MonotoneRefinement.h"

namespace bounded::curvature
{
namespace
{

/// Halving is tried first, so many times at most, and while each takes a third off the worst miss.
constexpr int MostFirstHalvings = 5;
constexpr double LeastGain = 2.0 / 3;

/// Guides mostly meet the data within three more rounds. These limits keep the time to a refusal
/// within minutes: guides cross each other, so the mesh grows with the square of their number.
constexpr int MostRounds = 16;
constexpr std::size_t MostGuidedPerRound = 64;
constexpr Index MostAddedVertices = 40'000;

/// Of the values' range. With one direction, any data off a common line could be met by a streak
/// through each site. Data that halving leaves this far off count as going against the direction.
constexpr double ContraryMiss = 0.1;

/// -1 if the surface is above the datum, which then caps all that lies back along the directions. 1
/// if it is below, and the datum is a floor for all that lies ahead.
double Side(const Miss& miss)
{
  return miss.Excess > 0 ? -1 : 1;
}

/// The vertices of a mesh, and the midpoints of the edges around the missed data.
Buffer<Vector2> RefinedAround(const Mesh& mesh, const std::vector<Miss>& misses)
{
  std::vector<bool> near(mesh.SiteCount(), false);
  for (const Miss& miss : misses)
  {
    for (const Index vertex : miss.Vertices)
    {
      mesh.ForEachNeighbour(vertex, [&](Index other) { near[other] = true; });
    }
  }
  Buffer<Vector2> points;
  for (Index vertex = 0; vertex < mesh.SiteCount(); ++vertex)
  {
    points.push_back(mesh.Sites[vertex]);
    mesh.ForEachNeighbour(vertex,
      [&](Index other)
      {
        if (other > vertex && (near[vertex] || near[other]))
        {
          points.push_back(0.5 * (mesh.Sites[vertex] + mesh.Sites[other]));
        }
      });
  }
  return points;
}

}

MonotoneRefinement::MonotoneRefinement(
  const Measurements& measurements, const Mesher& mesher, const std::vector<Vector2>& rising)
  : Data(measurements)
  , Meshes(mesher)
  , Rising(rising)
{
}

std::optional<DomainMesh> MonotoneRefinement::Next(
  const Discretization& current, const HermiteData& solution)
{
  const std::vector<Miss> misses = current.Misses(solution);
  if (misses.empty())
  {
    return std::nullopt;
  }
  const Mesh& mesh = current.Cut.Triangulation();
  const int round = this->Round++;
  this->FirstVertexCount = round == 0 ? mesh.SiteCount() : this->FirstVertexCount;
  const double worst = std::abs(misses.front().Excess);
  const bool gained = worst <= LeastGain * std::exchange(this->LastMiss, worst);
  if (!this->Guides.empty() || !gained || round == MostFirstHalvings)
  {
    const bool tooLarge =
      !this->Guides.empty() && mesh.SiteCount() > this->FirstVertexCount + MostAddedVertices;
    if (round == MostRounds || tooLarge || this->DataGoAgainstDirections(misses, current))
    {
      return std::nullopt;
    }
    if (this->AddGuides(misses, current.Cut.Span()))
    {
      return this->Meshes.Through(this->Data.Sites, this->Guides);
    }
  }
  return this->Meshes.Through(RefinedAround(mesh, misses), this->Guides);
}

bool MonotoneRefinement::IsContradicted(const Miss& miss, const Discretization& current) const
{
  const double tolerance = 2 * ExactTolerance * current.Placed.Scale.Range;
  const auto contradicts = [&](Index other)
  {
    const Vector2 step = Side(miss) * (this->Data.Sites[other] - this->Data.Sites[miss.Site]);
    const double rise = Side(miss) * (this->Data.Values[other] - this->Data.Values[miss.Site]);
    const bool ahead = Dot(step, this->Rising[0]) >= 0 &&
      (this->Rising.size() == 2 ? Dot(step, this->Rising[1]) >= 0
                                : Cross(step, this->Rising[0]) == 0);
    return ahead && rise < -tolerance && this->Data.Precisions[other] == Infinity;
  };
  return std::any_of(current.Placed.Sites.begin(), current.Placed.Sites.end(), contradicts);
}

bool MonotoneRefinement::DataGoAgainstDirections(
  const std::vector<Miss>& misses, const Discretization& current) const
{
  const bool farOff = std::abs(misses.front().Excess) > ContraryMiss;
  if (farOff && this->Rising.size() == 1)
  {
    return true;
  }
  // A fault or a bay between two data may excuse a fall from one to the other.
  const bool unbroken = std::all_of(this->Rising.begin(), this->Rising.end(),
    [&](Vector2 direction) { return this->Meshes.IsUnbrokenAlong(direction); });
  return (unbroken || farOff) &&
    std::any_of(misses.begin(), misses.end(),
      [&](const Miss& miss) { return this->IsContradicted(miss, current); });
}

bool MonotoneRefinement::AddGuides(const std::vector<Miss>& misses, const Box& span)
{
  std::size_t added = 0;
  for (const Miss& miss : misses)
  {
    if (added < MostGuidedPerRound && this->Guided.emplace(miss.Site, Side(miss)).second)
    {
      ++added;
      const Vector2 site = this->Data.Sites[miss.Site];
      for (const Vector2 direction : this->Rising)
      {
        this->Guides.push_back({ site, site + (2 * span.Size() * Side(miss)) * direction });
      }
    }
  }
  return added > 0;
}

}
