#include "Core/Kriging/Model/HoleValidation.h"

#include <map>

namespace bounded::kriging
{
namespace
{

/// As in the plane: they tell a mean error to about a tenth.
constexpr Index HoleTrials = 150;
/// Enough for the nearest sites of the next holes one by one, and for all others in clusters.
constexpr int NodesAroundHole = 192;
/// The trials are repeated for many models, and only compare them.
constexpr int NodesPerHoleTrial = 112;

/// A long hole among many can cut the tree into more parts than that. The furthest are then
/// dropped.
std::vector<Index> NodesAround(const SiteTree<3>& tree, const Vector3& point, double spacing,
  int count, const std::vector<Index>& parts)
{
  std::vector<Index> nodes = tree.SeenFrom(point, spacing, count, parts);
  if (const std::size_t most = std::size_t{ 2 } * count; nodes.size() > most)
  {
    const auto key = [&](Index node)
    { return std::pair(Length(tree.Mean(node).Position - point), node); };
    std::partial_sort(nodes.begin(), nodes.begin() + most, nodes.end(),
      [&](Index a, Index b) { return key(a) < key(b); });
    nodes.resize(most);
  }
  return nodes;
}

}

HoleValidation::HoleValidation(const SiteTree<3>& tree, const Buffer<Index>& holes,
  const Buffer<Index>& blockOf, Executor& executor)
  : TrialSet(tree, executor)
{
  Buffer<Index> holeOf(tree.Count(), 0);
  for (std::size_t site = 0; site < holes.size(); ++site)
  {
    holeOf[blockOf[site]] = holes[site];
  }
  std::map<Index, std::vector<Index>> members;
  for (Index site = 0; site < tree.Count(); ++site)
  {
    members[holeOf[site]].push_back(site);
  }
  const auto hasMost = [&](const auto& hole) { return 3 * hole.second.size() > 2 * holeOf.size(); };
  if (std::any_of(members.begin(), members.end(), hasMost))
  {
    return;
  }
  this->Spacing = tree.Spacing();
  const Index stride = 1 + tree.Count() / HoleTrials;
  Index passed = 0;
  for (auto& [hole, sites] : members)
  {
    const std::size_t before = this->Sites.size();
    for (const Index site : sites)
    {
      if (passed++ % stride == stride / 2)
      {
        this->Sites.push_back(site);
        this->Nodes.push_back(NodesAround(tree, tree.Mean(site).Position, this->Spacing,
          NodesPerHoleTrial, tree.PartsWithout(sites)));
      }
    }
    this->HolesTried += this->Sites.size() > before ? 1 : 0;
    this->Members.push_back(std::move(sites));
  }
}

/// One system serves a stretch of the hole that is short beside its distance from the other holes.
void HoleValidation::PredictHole(
  const std::vector<Index>& sites, const Mixture& components, Buffer<Prediction>& predictions) const
{
  const SiteTree<3>& tree = this->Tree;
  const std::vector<Index> parts = tree.PartsWithout(sites);
  for (auto first = sites.begin(); first != sites.end();)
  {
    const Vector3 start = tree.Mean(*first).Position;
    const auto distanceTo = [&](Index node) { return Length(tree.Mean(node).Position - start); };
    const std::vector<Index> nodes =
      NodesAround(tree, start, this->Spacing, NodesAroundHole, parts);
    const double gap = distanceTo(*std::min_element(
      nodes.begin(), nodes.end(), [&](Index a, Index b) { return distanceTo(a) < distanceTo(b); }));
    const auto last =
      std::find_if(first, sites.end(), [&](Index site) { return distanceTo(site) > gap / 2; });
    std::vector<TrendVector> targets;
    std::transform(first, last, std::back_inserter(targets),
      [&](Index site) { return TrendBasis(tree.Mean(site).Position, {}); });
    std::vector<std::vector<Prediction>> each;
    for (const Component& component : components)
    {
      each.push_back(KrigingSystem<3>(tree, nodes, component, nullptr).Predict(targets));
      for (std::size_t i = 0; i < targets.size(); ++i)
      {
        each.back()[i].Variance += component.Sill * component.Nugget * tree.Mean(first[i]).Variance;
      }
    }
    for (std::size_t i = 0; i < targets.size(); ++i)
    {
      predictions[first[i]] = Mixed(components, each, i);
    }
    first = last;
  }
}

Buffer<Prediction> HoleValidation::PredictAll(const Mixture& components) const
{
  Buffer<Prediction> predictions(this->Tree.Count());
  this->Threads.For(this->Members.size(), 1,
    [&](std::size_t hole, std::size_t /*end*/)
    { this->PredictHole(this->Members[hole], components, predictions); });
  return predictions;
}

}
