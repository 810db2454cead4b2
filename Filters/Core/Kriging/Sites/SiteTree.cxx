#include "Core/Kriging/Sites/SiteTree.h"

#include "Core/Scattered/Sites/HilbertCurve.h"

#include <cassert>
#include <queue>

namespace bounded::kriging
{
namespace
{

/// Distances on a lattice tie but for their rounding, which differs from unit to unit. In single
/// precision they tie exactly, and the order of the curve decides.
bool IsNearer(const SiteTree::Neighbour& a, const SiteTree::Neighbour& b)
{
  return std::pair(static_cast<float>(a.Distance), a.Site) <
    std::pair(static_cast<float>(b.Distance), b.Site);
}

/// Covers that rounding, and that of a radius to single precision.
constexpr double TieMargin = 1 + 1e-6;

}

SiteTree::SiteTree(
  const Buffer<KrigingSite>& sites, const Buffer<CovariateRow>& covariates, Executor& executor)
{
  assert(!sites.empty());
  Buffer<Vector2> positions(sites.size());
  Box box;
  double least = Infinity;
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    box.Add(positions[i] = sites[i].Position);
    least = sites[i].Variance > 0 ? std::min(least, sites[i].Variance) : least;
  }
  this->LeastVariance = least < Infinity ? std::max(1e-3 * least, 1e-100) : 1;

  // The margins are no simple fractions, so no row of a lattice lies on a border between cells.
  const double size = box.Size() > 0 ? box.Size() : 1;
  const Vector2 corner = Vector2{ box.X.Low, box.Y.Low } - size * Vector2{ 0.00314159, 0.00271828 };
  const double side = 1.00707107 * size;
  this->Square = { { corner.X, corner.X + side }, { corner.Y, corner.Y + side } };

  Buffer<std::uint64_t> keys;
  keys.reserve(sites.size());
  this->Sorted.reserve(sites.size());
  this->Origins.reserve(sites.size());
  for (const CurveEntry& entry : SortAlong(HilbertCurve(this->Square), positions, executor))
  {
    keys.push_back(entry.Key);
    this->Sorted.push_back(sites[entry.Item]);
    this->Origins.push_back(entry.Item);
    if (!covariates.empty())
    {
      this->Covariates.push_back(covariates[entry.Item]);
    }
  }
  assert(this->Sorted.size() == sites.size() && "no position is NaN");
  this->Clusters.reserve(sites.size() - 1);
  this->Build(keys, 0, this->Count());
}

Index SiteTree::Build(const Buffer<std::uint64_t>& keys, Index begin, Index end)
{
  if (end - begin == 1)
  {
    return begin;
  }
  Index middle = begin + (end - begin) / 2;
  if (const std::uint64_t differing = keys[begin] ^ keys[end - 1])
  {
    const std::uint64_t bit = std::uint64_t{ 1 } << (63 - __builtin_clzll(differing));
    const auto isInFirstHalf = [bit](std::uint64_t key) { return (key & bit) == 0; };
    middle = static_cast<Index>(
      std::partition_point(keys.begin() + begin, keys.begin() + end, isInFirstHalf) - keys.begin());
  }
  const std::array<Index, 2> children{ this->Build(keys, begin, middle),
    this->Build(keys, middle, end) };
  const Cluster a = this->At(children[0]);
  const Cluster b = this->At(children[1]);

  const double weight = a.Weight + b.Weight;
  const double first = a.Weight / weight;
  const double second = b.Weight / weight;
  const Vector2 step = b.Mean.Position - a.Mean.Position;
  const KrigingSite mean{ a.Mean.Position + second * step,
    a.Mean.Value + second * (b.Mean.Value - a.Mean.Value),
    first * first * a.Mean.Variance + second * second * b.Mean.Variance };
  const double gap = Length(step);
  const double spread = std::sqrt(
    first * a.Spread * a.Spread + second * b.Spread * b.Spread + first * second * gap * gap);
  const double radius = TieMargin * std::max(a.Radius + second * gap, b.Radius + first * gap);
  const auto offCentre = [&](const Cluster& child)
  { return Length(this->Sorted[child.Representative].Position - mean.Position); };
  const Index representative =
    TieMargin * offCentre(b) < offCentre(a) ? b.Representative : a.Representative;
  if (this->HasCovariates())
  {
    CovariateRow row{};
    for (std::size_t k = 0; k < row.size(); ++k)
    {
      row[k] = first * this->Covariates[children[0]][k] + second * this->Covariates[children[1]][k];
    }
    this->Covariates.push_back(row);
  }
  this->Clusters.push_back({ mean, weight, static_cast<float>(spread), static_cast<float>(radius),
    children, representative, end - begin });
  return this->Count() + static_cast<Index>(this->Clusters.size()) - 1;
}

SiteTree::Cluster SiteTree::At(Index node) const
{
  if (!this->IsSite(node))
  {
    return this->Clusters[node - this->Count()];
  }
  const KrigingSite& site = this->Sorted[node];
  return { site, 1 / (site.Variance + this->LeastVariance), 0, 0, { NoIndex, NoIndex }, node, 1 };
}

std::vector<SiteTree::Neighbour> SiteTree::Nearest(
  Vector2 point, int count, const std::function<bool(Index)>& eligible) const
{
  std::vector<Neighbour> found;
  found.reserve(count + 1);
  const auto distanceTo = [&](Index node) { return Length(this->Mean(node).Position - point); };
  const auto visit = [&](const auto& self, Index node, double distance) -> void
  {
    const double limit =
      static_cast<int>(found.size()) < count ? Infinity : TieMargin * found.back().Distance;
    if (this->IsSite(node))
    {
      if (distance <= limit && (!eligible || eligible(node)))
      {
        const Neighbour site{ distance, node };
        found.insert(std::upper_bound(found.begin(), found.end(), site, IsNearer), site);
        found.resize(std::min<std::size_t>(found.size(), count));
      }
      return;
    }
    const Cluster& cluster = this->Clusters[node - this->Count()];
    if (distance - cluster.Radius <= limit && (!eligible || eligible(cluster.Representative)))
    {
      const std::array<double, 2> distances{ distanceTo(cluster.Children[0]),
        distanceTo(cluster.Children[1]) };
      const int nearer = distances[1] < distances[0] ? 1 : 0;
      self(self, cluster.Children[nearer], distances[nearer]);
      self(self, cluster.Children[1 - nearer], distances[1 - nearer]);
    }
  };
  visit(visit, this->Root(), distanceTo(this->Root()));
  return found;
}

bool SiteTree::HasMoreWithin(Vector2 point, double radius, Index count) const
{
  const auto visit = [&](const auto& self, Index node) -> void
  {
    const double distance = Length(this->Mean(node).Position - point);
    if (this->IsSite(node))
    {
      count -= static_cast<Index>(distance <= radius);
      return;
    }
    const Cluster& cluster = this->Clusters[node - this->Count()];
    if (distance + cluster.Radius <= radius)
    {
      count -= cluster.Count;
    }
    else if (distance - cluster.Radius <= radius && count >= 0)
    {
      self(self, cluster.Children[0]);
      self(self, cluster.Children[1]);
    }
  };
  visit(visit, this->Root());
  return count < 0;
}

std::vector<Index> SiteTree::SeenFrom(
  Vector2 point, double radius, int count, const std::vector<Index>& parts) const
{
  std::vector<Index> nodes;
  std::priority_queue<std::pair<float, Index>> clusters;
  // Only a crowd that the curve cannot tell apart has more sites within the radius.
  const std::size_t most = 2 * static_cast<std::size_t>(count);
  const auto add = [&](const auto& self, Index node) -> void
  {
    if (this->IsSite(node))
    {
      nodes.push_back(node);
      return;
    }
    const Cluster& cluster = this->Clusters[node - this->Count()];
    const double gap =
      radius > 0 ? (Length(cluster.Mean.Position - point) - cluster.Radius) / radius : 1;
    if (gap < 1 && nodes.size() + clusters.size() < most)
    {
      self(self, cluster.Children[0]);
      self(self, cluster.Children[1]);
      return;
    }
    // With the cube of the distance, most nodes are near, and yet no far cluster is huge.
    clusters.emplace(static_cast<float>(cluster.Spread / std::max(gap * gap * gap, 1.0)), node);
  };
  for (const Index part : parts)
  {
    add(add, part);
  }
  while (!clusters.empty() && static_cast<int>(nodes.size() + clusters.size()) < count)
  {
    const std::array<Index, 2> children = this->At(clusters.top().second).Children;
    clusters.pop();
    add(add, children[0]);
    add(add, children[1]);
  }
  for (; !clusters.empty(); clusters.pop())
  {
    nodes.push_back(clusters.top().second);
  }
  return nodes;
}

double SiteTree::Spacing() const
{
  // So many sites tell a median to a few per cent.
  constexpr Index samples = 1000;
  std::vector<double> distances;
  for (Index site = 0; site < this->Count(); site += 1 + this->Count() / samples)
  {
    distances.push_back(this->Nearest(this->Sorted[site].Position, 5).back().Distance);
  }
  return std::max(Median(std::move(distances)), Epsilon);
}

}
