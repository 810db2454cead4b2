#include "Core/Kriging/Model/Likelihood.h"

#include "Core/Scattered/Admission.h"

#include <numeric>

namespace bounded::kriging
{
namespace
{

/// So many of the coarsest sites make the first group, whose likelihood is exact.
constexpr Index ExactSites = 200;
/// A later group predicts this many sites from this many others. One system for a group takes a
/// fifth of the time of one for each site.
constexpr Index PredictedSites = 24;
constexpr std::size_t GivenSites = 48;
/// Sites are not told apart by scale beyond this many halvings of the extent.
constexpr int FinestScale = 40;

/// A copy of a site lies within this share of the sites' spacing; see CopyTolerance.
constexpr double CopySpacing = 0.01;

/// The usual degrees of freedom of a robust fit (Lange, Little and Taylor 1989). So many rounds
/// settle its scale.
constexpr double RobustFreedom = 4;
constexpr int RobustRounds = 20;

/// Each cluster brings in one more site than its parent had: the representative of its other child.
/// That site's scale is the number of halvings from the root's radius to the cluster's.
template <int D>
Buffer<std::uint8_t> ScalesOf(const SiteTree<D>& tree)
{
  Buffer<std::uint8_t> scales(tree.Count(), 0);
  // The factor keeps the radii of a lattice's clusters off the powers of two.
  const double largest = 1.0314 * tree.At(tree.Root()).Radius;
  for (Index node = tree.Count(); node <= tree.Root(); ++node)
  {
    const typename SiteTree<D>::Cluster cluster = tree.At(node);
    for (const Index child : cluster.Children)
    {
      if (const Index site = tree.At(child).Representative; site != cluster.Representative)
      {
        scales[site] = static_cast<std::uint8_t>(cluster.Radius > 0
            ? std::min(std::ilogb(largest / cluster.Radius), FinestScale - 1) + 1
            : FinestScale);
      }
    }
  }
  return scales;
}

Index GroupsFor(Index sites)
{
  return (sites + PredictedSites - 1) / PredictedSites;
}

}

template <int D>
Likelihood<D>::Likelihood(const SiteTree<D>& tree, Index mostGroups)
  : CopyDistance(CopySpacing * tree.Spacing())
{
  const Buffer<std::uint8_t> scales = ScalesOf(tree);
  std::vector<Index> starts(FinestScale + 2, 0);
  for (const int scale : scales)
  {
    ++starts[scale + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<Index> order(tree.Count());
  Buffer<Index> rank(tree.Count());
  std::vector<Index> next = starts;
  for (Index site = 0; site < tree.Count(); ++site)
  {
    order[rank[site] = next[scales[site]]++] = site;
  }

  const Index exact = std::min(ExactSites, tree.Count());
  this->AddGroup(tree, order, rank, 0, exact);
  for (Index& start : starts)
  {
    start = std::max(start, exact);
  }
  const auto totalWith = [&](Index perScale)
  {
    Index total = 0;
    for (int scale = 0; scale <= FinestScale; ++scale)
    {
      total += std::min(perScale, GroupsFor(starts[scale + 1] - starts[scale]));
    }
    return total;
  };
  Index perScale = mostGroups;
  while (perScale > 1 && totalWith(perScale) > mostGroups)
  {
    --perScale;
  }
  for (int scale = 0; scale <= FinestScale; ++scale)
  {
    const std::int64_t groups = GroupsFor(starts[scale + 1] - starts[scale]);
    const std::int64_t taken = std::min<std::int64_t>(perScale, groups);
    for (std::int64_t k = 0; k < taken; ++k)
    {
      const Index begin =
        starts[scale] + PredictedSites * static_cast<Index>((2 * k + 1) * groups / (2 * taken));
      this->AddGroup(tree, order, rank, begin, std::min(begin + PredictedSites, starts[scale + 1]));
    }
  }
}

/// Predicts the sites of ranks [begin, end). The given sites are the nearest earlier site of each,
/// then the second nearest of each, and so on.
template <int D>
void Likelihood<D>::AddGroup(const SiteTree<D>& tree, const Buffer<Index>& order,
  const Buffer<Index>& rank, Index begin, Index end)
{
  std::vector<std::vector<typename SiteTree<D>::Neighbour>> lists;
  for (Index k = begin; k < end; ++k)
  {
    lists.push_back(tree.Nearest(
      tree.Sites()[order[k]].Position, GivenSites, [&](Index site) { return rank[site] < begin; }));
  }
  std::vector<Index> members;
  for (std::size_t turn = 0; turn < GivenSites; ++turn)
  {
    for (const auto& list : lists)
    {
      if (turn < list.size() && members.size() < GivenSites &&
        std::find(members.begin(), members.end(), list[turn].Site) == members.end())
      {
        members.push_back(list[turn].Site);
      }
    }
  }
  const std::size_t given = members.size();
  members.insert(members.end(), order.begin() + begin, order.begin() + end);
  Group group{ {}, 0 };
  for (std::size_t k = 0; k < members.size(); ++k)
  {
    const KrigingSite<D>& site = tree.Sites()[members[k]];
    // Scaled values have a range of 2.
    const auto isOriginal = [&](const KrigingSite<D>& other)
    {
      return std::abs(other.Value - site.Value) < 2 * CopyTolerance &&
        Length(other.Position - site.Position) < this->CopyDistance;
    };
    if (std::none_of(group.Sites.begin(), group.Sites.end(), isOriginal))
    {
      group.Sites.push_back(site);
      group.Covariates.push_back(tree.CovariatesOf(members[k]));
      group.Given += k < given ? 1 : 0;
    }
  }
  this->Terms += static_cast<int>(group.Sites.size() - group.Given);
  this->Groups.push_back(std::move(group));
}

/// Calls `visit` with the whitened row of each predicted site.
template <int D>
template <typename Visit>
typename Likelihood<D>::Sums Likelihood<D>::Evaluate(
  const Matern& correlation, double nugget, const MetricIn<D>& stretch, const Visit& visit) const
{
  Sums sums;
  CovarianceFactor factor;
  EightColumns rows;
  std::vector<KrigingSite<D>> sites;
  for (const Group& group : this->Groups)
  {
    sites = group.Sites;
    for (KrigingSite<D>& site : sites)
    {
      site.Position = stretch(site.Position);
    }
    factor.Factor(sites, correlation, nugget);
    WhitenSites(sites, group.Covariates, factor, rows);
    for (std::size_t i = group.Given; i < sites.size(); ++i)
    {
      sums.LogDeterminant -= 2 * std::log(factor.InverseDiagonal(i));
      sums.Whitened.Add(rows[i]);
      visit(rows[i]);
    }
  }
  return sums;
}

template <int D>
typename Likelihood<D>::Sums Likelihood<D>::Evaluate(
  const Matern& correlation, double nugget, const MetricIn<D>& stretch) const
{
  return this->Evaluate(correlation, nugget, stretch, [](const Octet& /*row*/) {});
}

template <int D>
double Likelihood<D>::Robust(const Component& component, const MetricIn<D>& stretch) const
{
  EightColumns rows;
  const Sums sums = this->Evaluate(component.Correlation(), component.Nugget, stretch,
    [&rows](const Octet& row) { rows.push_back(row); });
  const Trend trend = sums.Whitened.Solve(component, D);
  std::vector<double> squares;
  for (const Octet& row : rows)
  {
    squares.push_back(Square(row[TrendTerms] -
      std::inner_product(
        trend.Coefficients.begin(), trend.Coefficients.end(), row.Lanes.begin(), 0.0)));
  }
  const auto count = static_cast<double>(squares.size());
  // If most residuals are 0, the iteration would drive the variance to 0.
  const double least = 1e-4 * trend.Misfit / count;
  double variance = trend.Misfit / count;
  for (int round = 0; round < RobustRounds; ++round)
  {
    double sum = 0;
    for (const double square : squares)
    {
      sum += (RobustFreedom + 1) * square / (RobustFreedom + square / variance);
    }
    variance = std::max(sum / count, least);
  }
  double deviance = sums.LogDeterminant + trend.LogDeterminant + (count - 1) * std::log(variance);
  for (const double square : squares)
  {
    deviance += (RobustFreedom + 1) * std::log1p(square / variance / RobustFreedom);
  }
  return -deviance / 2;
}

template class Likelihood<2>;
template class Likelihood<3>;

}
