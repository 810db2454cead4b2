#include "Core/Kriging/Sites/Holes.h"

#include "Core/Common/DisjointSets.h"
#include "Core/Kriging/Sites/SiteTree.h"

#include <memory>

namespace bounded::kriging
{
namespace
{

/// A site's two neighbours in a hole are among this many nearest.
constexpr int HoleCandidates = 10;
/// A hole bends by less than 18 degrees at a site, and one step is at most so many times the other.
/// If it bends by less than one degree, which is seldom chance, the steps may be any.
constexpr double StraightCosine = 0.95;
constexpr double MostUnevenSteps = 6;
constexpr double RuledCosine = 0.9999;
/// The positions of a drifting cast jitter by up to 60 degrees.
constexpr double KinkCosine = 0.5;
/// Sites beside a hole are this many times as far as the nearest in it; in a lattice they are not.
constexpr double ClearOfHole = 1.5;
/// Two sites are a hole if all others are this many times as far.
constexpr double ClearOfPair = 5;
/// By chance, a third of the sites in a plane seem to lie in holes, and fewer in a volume.
constexpr double LeastShareInHoles = 0.6;
/// A site of a pair counts less, since the two sides of a symmetric model pair up too.
constexpr double WeightOfPair = 0.65;
/// So many sites tell that share to a few per cent.
constexpr Index SitesForShare = 300;

/// Soil cores and casts have few samples, which are further apart than the holes are once the axes
/// are standardised. They show when their axis is shrunk: far if they are upright, less if they
/// drift.
constexpr std::array<double, 2> Shrinkings{ 1e-3, 1.0 / 30 };

class HoleFinder
{
public:
  /// Distances are measured once the standardised axes are multiplied by `factors`.
  HoleFinder(const Buffer<KrigingSite<3>>& standardised, const Vector3& factors, Executor& executor)
    : Standardised(standardised)
    , Tree(Mapped(standardised, Metric3::Diagonal(factors)), {}, executor)
  {
  }

  /// 0 unless most sites lie in holes. Else the share that have links of their own, which the ends
  /// of a hole lack: it is higher where the holes are whole.
  double Score() const
  {
    const auto weightOf = [this](Index site)
    {
      const auto [first, second] = this->LinksOf(site);
      return second != site ? 1 : (first != site ? WeightOfPair : 0);
    };
    double count = 0;
    double inHoles = 0;
    double linked = 0;
    for (Index site = 0; site < this->Tree.Count(); site += 1 + this->Tree.Count() / SitesForShare)
    {
      const double own = weightOf(site);
      inHoles +=
        std::max(own, weightOf(this->Tree.Nearest(this->Tree.Mean(site).Position, 2).back().Site));
      linked += own;
      ++count;
    }
    return inHoles > LeastShareInHoles * count ? linked / count : 0;
  }

  Buffer<Index> Holes(Executor& executor) const
  {
    Buffer<std::array<Index, 2>> links(this->Tree.Count());
    executor.ForEach(
      this->Tree.Count(), [&](Index site) { links[site] = this->LinksOverKinks(site); });
    DisjointSets sets(links.size());
    for (Index site = 0; site < this->Tree.Count(); ++site)
    {
      for (const Index other : links[site])
      {
        sets.Join(this->Tree.Origin(site), this->Tree.Origin(other));
      }
    }
    Buffer<Index> holes(links.size());
    for (Index site = 0; site < this->Tree.Count(); ++site)
    {
      holes[site] = sets.Find(site);
    }
    return holes;
  }

private:
  static Buffer<KrigingSite<3>> Mapped(Buffer<KrigingSite<3>> sites, const Metric3& metric)
  {
    for (KrigingSite<3>& site : sites)
    {
      site.Position = metric(site.Position);
    }
    return sites;
  }

  /// Of the angle at `site` between two others; the larger of those before and after shrinking.
  double Cosine(Index site, Index a, Index b) const
  {
    const auto cosine = [&](const auto& at)
    {
      const Vector3 u = at(a) - at(site);
      const Vector3 v = at(b) - at(site);
      return Dot(u, v) / (Length(u) * Length(v));
    };
    return std::max(cosine([this](Index k) { return this->Tree.Mean(k).Position; }),
      cosine([this](Index k) { return this->Standardised[this->Tree.Origin(k)].Position; }));
  }

  /// The site's neighbours in its hole, or the site itself.
  std::array<Index, 2> LinksOf(Index site) const
  {
    const auto nearest = this->Tree.Nearest(this->Tree.Mean(site).Position, 1 + HoleCandidates);
    const double step = nearest[1].Distance;
    const Index first = nearest[1].Site;
    for (auto other = nearest.begin() + 2; other != nearest.end(); ++other)
    {
      const double cosine = this->Cosine(site, first, other->Site);
      if (cosine < -(other->Distance <= MostUnevenSteps * step ? StraightCosine : RuledCosine))
      {
        const auto beside = [&, reach = ClearOfHole * step](const auto& each)
        {
          return each.Distance < reach &&
            std::abs(this->Cosine(site, first, each.Site)) < StraightCosine;
        };
        return std::any_of(nearest.begin() + 2, nearest.end(), beside)
          ? std::array{ site, site }
          : std::array{ first, other->Site };
      }
      if (cosine < StraightCosine)
      {
        break;
      }
    }
    return { nearest[2].Distance > ClearOfPair * step ? first : site, site };
  }

  /// Once the sites are known to lie in holes, one between its two nearest is in theirs, even at a
  /// kink or close to another hole.
  std::array<Index, 2> LinksOverKinks(Index site) const
  {
    const std::array<Index, 2> straight = this->LinksOf(site);
    if (straight[1] != site)
    {
      return straight;
    }
    const auto nearest = this->Tree.Nearest(this->Tree.Mean(site).Position, 3);
    const bool between = nearest[2].Distance <= MostUnevenSteps * nearest[1].Distance &&
      this->Cosine(site, nearest[1].Site, nearest[2].Site) < -KinkCosine;
    return between ? std::array{ nearest[1].Site, nearest[2].Site } : straight;
  }

  const Buffer<KrigingSite<3>>& Standardised;
  SiteTree<3> Tree;
};

}

Vector3 SpreadsOf(const Buffer<KrigingSite<3>>& sites)
{
  const double weight = 1 / static_cast<double>(sites.size());
  Box3 box;
  Vector3 mean{};
  for (const KrigingSite<3>& site : sites)
  {
    box.Add(site.Position);
    mean = mean + weight * (site.Position - sites.front().Position);
  }
  const auto spread = [&](int axis)
  {
    const Interval side = box.Sides[axis];
    if (box.IsFlatAlong(axis))
    {
      return 0.0;
    }
    double variance = 0;
    for (const KrigingSite<3>& site : sites)
    {
      variance += weight *
        std::pow(
          (site.Position[axis] - sites.front().Position[axis] - mean[axis]) / side.Width(), 2);
    }
    return side.Width() * std::sqrt(variance);
  };
  return FromAxes<Vector3, 3>(spread);
}

Metric3 Standardising(const Vector3& spreads)
{
  const double largest = *std::max_element(spreads.begin(), spreads.end());
  return Metric3::Diagonal(FromAxes<Vector3, 3>(
    [&](int axis) { return 1 / (spreads[axis] > 0 ? spreads[axis] : largest); }));
}

Buffer<Index> FindHoles(const Survey<3>& survey, Executor& executor)
{
  const Vector3 spreads = SpreadsOf(survey.Sites);
  const Buffer<KrigingSite<3>> sites = Frame<3>(survey, Standardising(spreads)).SitesOf(survey);
  std::vector<Vector3> candidates{ { 1, 1, 1 } };
  // A plane would shrink to one line.
  for (int axis = 2; axis >= 0 && std::count(spreads.begin(), spreads.end(), 0.0) == 0; --axis)
  {
    for (const double factor : Shrinkings)
    {
      candidates.push_back({ 1, 1, 1 });
      candidates.back()[axis] = factor;
    }
  }
  std::unique_ptr<HoleFinder> best;
  double toBeat = 0;
  for (auto factors = candidates.begin(); factors != candidates.end() && toBeat < 1; ++factors)
  {
    auto finder = std::make_unique<HoleFinder>(sites, *factors, executor);
    if (const double score = finder->Score(); score > toBeat)
    {
      toBeat = score;
      best = std::move(finder);
    }
  }
  return best ? best->Holes(executor) : Buffer<Index>();
}

}
