#include "Core/Kriging/Model/Quadrature.h"

#include <map>

namespace bounded::kriging
{
namespace
{

/// The search starts from every third node along each axis.
constexpr int SeedStride = 3;
/// Nodes whose logarithmic density is this far below the highest have neighbours of no weight.
constexpr double NegligibleDrop = 6;
/// A lattice is too coarse if one node has more than this share of the mass. Below it, the sum over
/// a normal density is right to a thousandth.
constexpr double LargestShare = 0.45;
/// Halving further would change no map.
constexpr int MostLatticeHalvings = 3;

/// In units of the finest step.
using LatticeNode = std::array<int, 2>;
constexpr int FirstStride = 1 << MostLatticeHalvings;

class LatticeSum
{
public:
  LatticeSum(const QuadratureLattice& lattice, const std::function<Moments(Vector2)>& density,
    Executor& executor)
    : Lattice(lattice)
    , Density(density)
    , Threads(executor)
  {
  }

  Moments Run()
  {
    this->Seed();
    const int dimensions = static_cast<int>(this->Lattice.Limits.X.Width() > 0) +
      static_cast<int>(this->Lattice.Limits.Y.Width() > 0);
    for (int stride = FirstStride;; stride /= 2)
    {
      while (this->Spread(stride))
      {
      }
      Moments total;
      for (const auto& [node, moments] : this->Known)
      {
        total.Add(moments);
      }
      if (stride == 1 || this->Highest - total.LogMass <= std::log(LargestShare))
      {
        total.LogMass += dimensions * std::log(static_cast<double>(stride) / FirstStride);
        return total;
      }
    }
  }

private:
  Vector2 PointOf(LatticeNode node) const
  {
    const Vector2 step = (1.0 / FirstStride) * this->Lattice.Step;
    return this->Lattice.Origin + Vector2{ node[0] * step.X, node[1] * step.Y };
  }

  void Seed()
  {
    const Vector2 step = this->Lattice.Step;
    const int across = 1 + static_cast<int>(this->Lattice.Limits.X.Width() / step.X / SeedStride);
    const int up = 1 + static_cast<int>(this->Lattice.Limits.Y.Width() / step.Y / SeedStride);
    std::vector<LatticeNode> seeds;
    for (int i = -across; i <= across; ++i)
    {
      for (int j = -up; j <= up; ++j)
      {
        seeds.push_back({ i * SeedStride * FirstStride, j * SeedStride * FirstStride });
      }
    }
    this->Evaluate(std::move(seeds));
  }

  /// Returns whether any node with weight had a neighbour that was not yet known.
  bool Spread(int stride)
  {
    const Vector2 step = this->Lattice.Step;
    const auto rise = static_cast<int>(std::lround(this->Lattice.RidgeSlope * step.X / step.Y));
    std::vector<LatticeNode> neighbours;
    for (const auto& [node, moments] : this->Known)
    {
      for (const LatticeNode way : { LatticeNode{ 1, 0 }, { 0, 1 }, { 1, rise } })
      {
        for (const int length : { -stride, stride })
        {
          if (moments.LogMass >= this->Highest - NegligibleDrop)
          {
            neighbours.push_back({ node[0] + length * way[0], node[1] + length * way[1] });
          }
        }
      }
    }
    return this->Evaluate(std::move(neighbours));
  }

  bool Evaluate(std::vector<LatticeNode> nodes)
  {
    const auto needless = [this](LatticeNode node)
    { return this->Known.count(node) > 0 || !this->Lattice.Limits.Contains(this->PointOf(node)); };
    nodes.erase(std::remove_if(nodes.begin(), nodes.end(), needless), nodes.end());
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());

    std::vector<Moments> found(nodes.size());
    this->Threads.For(nodes.size(), 1,
      [&](std::size_t i, std::size_t /*end*/)
      { found[i] = this->Density(this->PointOf(nodes[i])); });
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
      this->Known.emplace(nodes[i], found[i]);
      this->Highest = std::max(this->Highest, found[i].LogMass);
    }
    return !nodes.empty();
  }

  const QuadratureLattice& Lattice;
  const std::function<Moments(Vector2)>& Density;
  Executor& Threads;
  std::map<LatticeNode, Moments> Known;
  double Highest = -Infinity;
};

}

void Moments::Add(const Moments& other)
{
  if (!(other.LogMass > -Infinity))
  {
    return;
  }
  const double larger = std::max(this->LogMass, other.LogMass);
  this->LogMass = larger + std::log1p(std::exp(std::min(this->LogMass, other.LogMass) - larger));
  const double share = std::exp(other.LogMass - this->LogMass);
  for (std::size_t k = 0; k < this->Means.size(); ++k)
  {
    this->Means[k] += share * (other.Means[k] - this->Means[k]);
  }
}

Moments Integrate(const QuadratureLattice& lattice, const std::function<Moments(Vector2)>& density,
  Executor& executor)
{
  return LatticeSum(lattice, density, executor).Run();
}

}
