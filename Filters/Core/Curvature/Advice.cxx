#include "Core/Curvature/Advice.h"

#include "Core/Common/DisjointSets.h"
#include "Core/Common/Errors.h"
#include "Core/Scattered/Interpolate.h"

#include <iomanip>

namespace bounded::curvature
{
namespace
{

/// A misfit is worth advice if it is this many times the noise, which chance seldom gives, and this
/// share of the values' range, below which it hardly shows on a map.
constexpr double ContraryMisfitOverNoise = 2;
constexpr double ContraryMisfitOverRange = 0.05;

/// Of the sites within the domain.
struct SiteMisses
{
  SiteMisses(const Measurements& measured, const Buffer<double>& fitted)
  {
    for (std::size_t site = 0; site < fitted.size(); ++site)
    {
      const double miss = std::abs(fitted[site] - measured.Values[site]);
      if (!std::isnan(miss))
      {
        ++this->Count;
        this->Norm = std::hypot(this->Norm, miss);
        this->WorstSite = miss > this->Worst ? site : this->WorstSite;
        this->Worst = std::max(this->Worst, miss);
      }
    }
  }

  std::size_t Count = 0;
  std::size_t WorstSite = 0;
  double Norm = 0;
  double Worst = 0;
};

/// A point in each part of the domain that holds the shore's value and knows no other.
std::vector<Vector2> BlocksWithOnlyBoundaryValues(
  const Discretization& discretization, double shoreValue)
{
  const DomainMesh& mesh = discretization.Cut;
  const Problem& problem = discretization.Placed.Posed;
  DisjointSets ponds(problem.Vertices.size());
  const auto pondOf = [&](Index vertex) { return ponds.Find(mesh.AcrossCreases[vertex]); };
  for (const auto& [a, b, c] : problem.Triangles)
  {
    ponds.Join(pondOf(a), pondOf(b));
    ponds.Join(pondOf(a), pondOf(c));
  }
  std::vector<bool> settled(problem.Vertices.size(), false);
  for (const Datum& datum : problem.Data)
  {
    settled[pondOf(datum.Misfit.Vertices[0])] = true;
  }
  for (Index vertex = 0; vertex < mesh.Triangulation().SiteCount(); ++vertex)
  {
    if (std::abs(mesh.HeldValues[vertex] - shoreValue) >
      ExactTolerance * discretization.Placed.Scale.Range)
    {
      settled[pondOf(vertex)] = true;
    }
  }
  const Buffer<Vector2>& vertices = mesh.Triangulation().Sites;
  std::vector<Vector2> points;
  for (const auto& [a, b, c] : problem.Triangles)
  {
    if (!std::isnan(mesh.HeldValues[a]) && !settled[pondOf(a)])
    {
      settled[pondOf(a)] = true;
      points.push_back((1.0 / 3) * (vertices[a] + vertices[b] + vertices[c]));
    }
  }
  return points;
}

}

Advice AdviseOnEmptyBlocks(const Discretization& discretization, std::optional<double> shoreValue)
{
  const Scaling& axes = discretization.Cut.Axes();
  Advice advice;
  if (const std::vector<Vector2> blocks = discretization.UndeterminedBlocks(); !blocks.empty())
  {
    advice.push_back(Message("No site lies in ", blocks.size(),
      " of the blocks that the faults and the outline enclose, such as the one at ",
      axes.Describe(blocks.front()),
      ". There the surface is a guess: it is stretched between the faults around.")
                       .Remedy("add a site or a break line in each"));
  }
  if (const auto ponds = shoreValue ? BlocksWithOnlyBoundaryValues(discretization, *shoreValue)
                                    : std::vector<Vector2>();
      !ponds.empty())
  {
    advice.push_back(Message("No site lies in ", ponds.size(), " of the parts that the ",
      Property("Boundary"), " encloses, such as the one at ", axes.Describe(ponds.front()),
      ". There the surface is flat at the ", Property("BoundaryValue"), ".")
                       .Remedy("add a site in each")
                       .Or("take each out of the ", Property("Boundary")));
  }
  return advice;
}

Advice AdviseOnDirections(const Measurements& measured, const Buffer<double>& fitted, double noise,
  Interval values, const Scaling& axes)
{
  const SiteMisses misses(measured, fitted);
  const double misfit = misses.Norm / std::sqrt(static_cast<double>(misses.Count));
  if (values.Width() == 0 ||
    !(misfit > std::max(ContraryMisfitOverNoise * noise, ContraryMisfitOverRange * values.Width())))
  {
    return {};
  }
  return { Message("The data go against ", Property("MonotoneX"), " or ", Property("MonotoneY"),
    ": the surface misses them by ", std::setprecision(3), misfit, " on average, and by ",
    misses.Worst, " at ", axes.Describe(measured.Sites[misses.WorstSite]), ".")
             .Remedy("reverse that direction")
             .Or("do not ask for it") };
}

Advice AdviseOnHeldLines(const Measurements& measured, const Buffer<double>& fitted, double noise,
  double noiseWithoutLines, Interval values, const Scaling& axes)
{
  if (values.Width() == 0 ||
    noise <= std::max(ContraryMisfitOverNoise * noiseWithoutLines,
               ContraryMisfitOverRange * values.Width()))
  {
    return {};
  }
  const SiteMisses misses(measured, fitted);
  return { Message("Sites differ so sharply from the break line or the shore beside them that the "
                   "noise was raised to ",
    std::setprecision(3), noise, ", which smooths the whole map. The surface misses the one at ",
    axes.Describe(measured.Sites[misses.WorstSite]), " by ", misses.Worst, ".")
             .Remedy("if both it and the line are right, ", SetTo("LowerBoundMode", "Data Range"),
               " and ", SetTo("UpperBoundMode", "Data Range")) };
}

ModelledMap MapToReview(
  const Measurements& measured, const Buffer<double>& fitted, const Scaling& axes)
{
  ModelledMap map;
  SiteValues& inside = map.Sites;
  map.Axes = axes;
  for (std::size_t site = 0; site < fitted.size(); ++site)
  {
    if (std::isnan(fitted[site]))
    {
      continue;
    }
    map.Positions.push_back(measured.Sites[site]);
    inside.Values.push_back(measured.Values[site]);
    inside.Fitted.push_back(fitted[site]);
    if (measured.NoiseKnown)
    {
      inside.Noise.push_back(1 / std::sqrt(measured.Precisions[site]));
    }
  }
  map.ForSkew = Message().Remedy("to find where a limit is exceeded, map their logarithms");
  if (!measured.NoiseKnown)
  {
    map.ForMissedSites =
      Message().Remedy("to keep it from being taken for noise, ", SetTo("Noise", "None"));
  }
  return map;
}

}
