#include "Core/Curvature/Advice.h"

#include "Core/Common/DisjointSets.h"
#include "Core/Common/Errors.h"
#include "Core/Scattered/Interpolate.h"
#include "Core/Scattered/Validation/Overshoot.h"

#include <iomanip>

namespace bounded::curvature
{
namespace
{

/// Chance hardly doubles a misfit, and one below this share of the range hardly shows on a map.
constexpr double ContraryMisfitOverNoise = 2;
constexpr double ContraryMisfitOverRange = 0.05;

/// Among this many sites, noise hardly ever makes the worst miss this many times the next.
constexpr std::size_t FewestForALoneMiss = 12;
constexpr double LoneMissRatio = 4;
/// Beyond this share of the range, the one value makes up most of it.
constexpr double LoneMissOverRange = 0.5;

/// Of the sites within the domain.
struct SiteMisses
{
  SiteMisses(const Survey& survey, const Buffer<double>& fitted)
  {
    for (std::size_t site = 0; site < fitted.size(); ++site)
    {
      const double miss = std::abs(fitted[site] - survey.Values[site]);
      if (!std::isnan(miss))
      {
        ++this->Count;
        this->Norm = std::hypot(this->Norm, miss);
        this->Second = std::max(this->Second, std::min(miss, this->Worst));
        this->WorstSite = miss > this->Worst ? site : this->WorstSite;
        this->Worst = std::max(this->Worst, miss);
      }
    }
  }

  std::size_t Count = 0;
  std::size_t WorstSite = 0;
  double Norm = 0;
  double Worst = 0;
  double Second = 0;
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
    advice.push_back(Text("No site lies in ", blocks.size(),
      " of the blocks that the faults and the outline enclose, such as the one at ",
      axes.Describe(blocks.front()),
      ". There the surface is a guess: a plane at the level of the sites around. Add a site or a "
      "break line in each."));
  }
  if (const auto ponds = shoreValue ? BlocksWithOnlyBoundaryValues(discretization, *shoreValue)
                                    : std::vector<Vector2>();
      !ponds.empty())
  {
    advice.push_back(Text("No site lies in ", ponds.size(),
      " of the parts that the Boundary encloses, such as the one at ", axes.Describe(ponds.front()),
      ". There the surface is flat at the BoundaryValue. Add a site in each, or take it out of the "
      "Boundary."));
  }
  return advice;
}

Advice AdviseOnOvershoot(
  const CertifiedSurface& surface, const DomainMesh& mesh, Interval values, Executor& executor)
{
  Team alone;
  const std::optional<Overshoot> overshoot =
    OvershootOf(SamplesOver(surface, *mesh.Triangulated, mesh.Span(), executor, alone), values);
  if (!overshoot)
  {
    return {};
  }
  return { Text(overshoot->Percent, " % of the map lies well beyond the data's range: it reaches ",
    overshoot->Furthest.Value, " near ", mesh.Axes().Describe(overshoot->Furthest.Site),
    ". To keep the data's range, set LowerBoundMode and UpperBoundMode to Data Range.") };
}

Advice AdviseOnDirections(const Survey& survey, const Buffer<double>& fitted, double noise,
  Interval values, const Scaling& axes)
{
  const SiteMisses misses(survey, fitted);
  const double misfit = misses.Norm / std::sqrt(static_cast<double>(misses.Count));
  if (values.Width() == 0 ||
    !(misfit > std::max(ContraryMisfitOverNoise * noise, ContraryMisfitOverRange * values.Width())))
  {
    return {};
  }
  return { Text("The data go against MonotoneX or MonotoneY: the surface misses them by ",
    std::setprecision(3), misfit, " on average, and by ", misses.Worst, " at ",
    axes.Describe(survey.Sites[misses.WorstSite]),
    ". Reverse that direction, or set it to None.") };
}

Advice AdviseOnHeldLines(const Survey& survey, const Buffer<double>& fitted, double noise,
  double noiseWithoutLines, Interval values, const Scaling& axes)
{
  if (values.Width() == 0 ||
    noise <= std::max(ContraryMisfitOverNoise * noiseWithoutLines,
               ContraryMisfitOverRange * values.Width()))
  {
    return {};
  }
  const SiteMisses misses(survey, fitted);
  return { Text("Sites differ so sharply from the break line or the shore beside them that the "
                "noise was raised to ",
    std::setprecision(3), noise, ", which smooths the whole map. The surface misses the one at ",
    axes.Describe(survey.Sites[misses.WorstSite]), " by ", misses.Worst,
    ". If both it and the line are right, set LowerBoundMode and UpperBoundMode to Data Range.") };
}

Advice AdviseOnLoneMiss(
  const Survey& survey, const Buffer<double>& fitted, Interval values, const Scaling& axes)
{
  const SiteMisses misses(survey, fitted);
  const double value = survey.Values[misses.WorstSite];
  const bool extreme = value == values.Low || value == values.High;
  if (!extreme || misses.Count < FewestForALoneMiss || values.Width() == 0 ||
    misses.Worst <= std::max(LoneMissRatio * misses.Second, LoneMissOverRange * values.Width()))
  {
    return {};
  }
  return { Text("The value ", value, " at ", axes.Describe(survey.Sites[misses.WorstSite]),
    " is far from the surface, which is ", fitted[misses.WorstSite],
    " there. It was taken for noise, and so smooths the whole map. If it is a mistake, correct or "
    "remove that row; if not, set Noise to None.") };
}

}
