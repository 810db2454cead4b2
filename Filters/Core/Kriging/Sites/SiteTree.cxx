#include "Core/Kriging/Sites/SiteTree.h"

#include "Core/Scattered/Sites/MortonCurve.h"

#include <cassert>
#include <queue>

namespace bounded::kriging
{
namespace
{

/// Distances on a lattice tie but for their rounding, which differs from unit to unit. In single
/// precision they tie exactly, and the order of the curve decides.
template <typename Neighbour>
bool IsNearer(const Neighbour& a, const Neighbour& b)
{
  return std::pair(static_cast<float>(a.Distance), a.Site) <
    std::pair(static_cast<float>(b.Distance), b.Site);
}

/// Covers that rounding, and that of a radius to single precision.
constexpr double TieMargin = 1 + 1e-6;

}

template <int D>
SiteTree<D>::SiteTree(
  const Buffer<KrigingSite<D>>& sites, const Buffer<CovariateRow>& covariates, Executor& executor)
{
  assert(!sites.empty());
  Buffer<PointIn<D>> positions(sites.size());
  BoxIn<D> box;
  double least = Infinity;
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    box.Add(positions[i] = sites[i].Position);
    least = sites[i].Variance > 0 ? std::min(least, sites[i].Variance) : least;
  }
  this->LeastVariance = least < Infinity ? std::max(1e-3 * least, 1e-100) : 1;

  // The margins are no simple fractions, so no row of a lattice lies on a border between cells.
  const double size = box.Size() > 0 ? box.Size() : 1;
  constexpr Vector3 margins{ 0.00314159, 0.00271828, 0.00161803 };
  this->Square = FromAxes<BoxIn<D>, D>(
    [&](int axis)
    {
      const double low = SideOf(box, axis).Low - size * margins[axis];
      return Interval{ low, low + 1.00707107 * size };
    });

  Buffer<std::uint64_t> keys;
  keys.reserve(sites.size());
  this->Sorted.reserve(sites.size());
  this->Origins.reserve(sites.size());
  for (const CurveEntry& entry : SortAlong(CurveIn<D>(this->Square), positions, executor))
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

template <int D>
Index SiteTree<D>::Build(const Buffer<std::uint64_t>& keys, Index begin, Index end)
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
  const PointIn<D> step = b.Mean.Position - a.Mean.Position;
  const KrigingSite<D> mean{ a.Mean.Position + second * step,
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

template <int D>
typename SiteTree<D>::Cluster SiteTree<D>::At(Index node) const
{
  if (!this->IsSite(node))
  {
    return this->Clusters[node - this->Count()];
  }
  const KrigingSite<D>& site = this->Sorted[node];
  return { site, 1 / (site.Variance + this->LeastVariance), 0, 0, { NoIndex, NoIndex }, node, 1 };
}

template <int D>
std::vector<typename SiteTree<D>::Neighbour> SiteTree<D>::Nearest(
  PointIn<D> point, int count, const std::function<bool(Index)>& eligible) const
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
        found.insert(std::upper_bound(found.begin(), found.end(), site, IsNearer<Neighbour>), site);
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

template <int D>
bool SiteTree<D>::HasMoreWithin(PointIn<D> point, double radius, Index count) const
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

template <int D>
std::vector<Index> SiteTree<D>::SeenFrom(
  PointIn<D> point, double radius, int count, const std::vector<Index>& parts) const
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

template <int D>
std::vector<Index> SiteTree<D>::PartsWithout(const std::vector<Index>& sites) const
{
  std::vector<Index> parts;
  const auto visit = [&](const auto& self, Index node, Index first) -> void
  {
    const Cluster cluster = this->At(node);
    const auto next = std::lower_bound(sites.begin(), sites.end(), first);
    if (next == sites.end() || *next >= first + cluster.Count)
    {
      parts.push_back(node);
    }
    else if (!this->IsSite(node))
    {
      self(self, cluster.Children[0], first);
      self(self, cluster.Children[1], first + this->At(cluster.Children[0]).Count);
    }
  };
  visit(visit, this->Root(), 0);
  return parts;
}

template <int D>
double SiteTree<D>::Spacing() const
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

template class SiteTree<2>;
template class SiteTree<3>;

}
