#include "Core/Kriging/Model/GapValidation.h"

namespace bounded::kriging
{
namespace
{

/// Enough for the nearest sites of the next lines one by one, and for all others in clusters.
constexpr int NodesPerTrial = 128;

/// Sites are grouped if this share of the trials leave out at least so many. Random sites stay far
/// below it.
constexpr double GroupedShare = 1.0 / 3;
constexpr Index SmallestGroup = 5;

}

GapValidation::GapValidation(const SiteTree<2>& tree, const Metric& stretched, Executor& executor)
  : TrialSet(tree, executor)
  , Unstretch(stretched.Inverse())
  , Elongation(std::sqrt(stretched.Stretch().Ratio))
{
  Buffer<Vector2> positions(tree.Count());
  executor.ForEach(
    tree.Count(), [&](Index site) { positions[site] = this->Unstretch(tree.Mean(site).Position); });
  this->All = Gaps(positions, executor).Trials();
  for (const GapTrial& trial : this->All)
  {
    this->Sites.push_back(trial.Site);
    std::vector<Index> parts;
    this->Keeps(trial, tree.Root(), parts);
    this->Nodes.push_back(tree.SeenFrom(tree.Mean(trial.Site).Position,
      trial.Width / GapTrial::CellsPerWidth / this->Elongation, NodesPerTrial, parts));
  }
}

bool GapValidation::SitesAreGrouped() const
{
  const auto groups = std::count_if(this->All.begin(), this->All.end(),
    [](const GapTrial& trial) { return trial.Count >= SmallestGroup; });
  return static_cast<double>(groups) > GroupedShare * static_cast<double>(this->All.size());
}

double GapValidation::IndependentTrials() const
{
  double count = 0;
  for (const GapTrial& trial : this->All)
  {
    const auto alike = std::count_if(this->All.begin(), this->All.end(),
      [&](const GapTrial& other) { return trial.LeavesOut(other.Position); });
    count += 1 / static_cast<double>(alike);
  }
  return count;
}

/// Whether the trial keeps all sites of a node. Adds the largest nodes that it keeps to `parts`.
bool GapValidation::Keeps(const GapTrial& trial, Index node, std::vector<Index>& parts) const
{
  const SiteTree<2>::Cluster cluster = this->Tree.At(node);
  const double cell = trial.Width / GapTrial::CellsPerWidth;
  const double radius = this->Elongation * cluster.Radius;
  const double distance = Length(this->Unstretch(cluster.Mean.Position) - trial.Position) - radius;
  bool kept = true;
  if (2 * radius < cell)
  {
    // Sites that are less than a cell apart are left out together.
    kept = !trial.LeavesOut(this->Unstretch(this->Tree.Mean(cluster.Representative).Position));
  }
  else if (distance < (GapTrial::Reach + 1) * cell)
  {
    const bool first = this->Keeps(trial, cluster.Children[0], parts);
    kept = this->Keeps(trial, cluster.Children[1], parts) && first;
    parts.resize(parts.size() - (kept ? 2 : 0));
  }
  if (kept)
  {
    parts.push_back(node);
  }
  return kept;
}

}
