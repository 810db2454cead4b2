#include "Core/Scattered/Gradients/Methods.h"
#include "Core/Scattered/Gradients/PolynomialFit.h"
#include "Core/Scattered/Sites/Room.h"

namespace bounded
{
namespace
{

/// The roughness at which a correction that changes little is half accepted. Smooth test functions
/// on 100 sites lie mostly below it, and field surveys above.
constexpr double HalfWeightRoughness = 0.23;

/// Below this roughness, residuals are rounding: the data are a polynomial.
constexpr double ExactRoughness = 1e-14;

/// The product of roughness and overshoot above which Cubic Fit steps down to the RingPlane.
constexpr double UselessOvershoot = 10;

/// Squared residuals below this share of the squared rises say nothing: it is above the rounding of
/// an ill-conditioned fit, and below that of any measurement.
constexpr double ResidualFloor = 1e-10;

/// How fast the weights that judge a fit fall with the squared distance.
constexpr double JudgingFalloff = 1.6;

/// The gradient of the plane through the site that fits its ring best, with equal weights.
///
/// The rises that it gives the edges are a projection of the true ones, so their sum of squares is
/// no larger. However the neighbours lie, a steep step along a short edge cannot become a spike
/// along a long one.
template <typename Lanes>
LaneVector<Lanes> RingPlane(const Batch<Lanes>& batch)
{
  Lanes xy{};
  Lanes xz{};
  Lanes yz{};
  batch.ForEachRingRow(
    [&](const typename Batch<Lanes>::Row& row)
    {
      xy += row.X * row.Y;
      xz += row.X * row.Z;
      yz += row.Y * row.Z;
    });
  // What rounding left of the sum of xy matters in a thin ring.
  const Lanes inverseSpread = InverseAbove(batch.Spread.X, Lanes{});
  const Lanes tilt = xy * inverseSpread;
  const Lanes across = (yz - tilt * xz) *
    InverseAbove(batch.Spread.Y - tilt * xy, ThinnestRing * ThinnestRing * batch.Spread.X);
  return { xz * inverseSpread - tilt * across, across };
}

/// How a site's PolynomialFit differs from its RingPlane, and how well it fits.
struct Correction
{
  /// The fit's gradient less the plane's.
  Vector2 Change;
  /// The fit's share of the squared residuals of both: 0 if it is exact, 1/2 if it is no better
  /// than the plane. Negative if undefined: the stencil is level, or has no more sites than terms.
  double Roughness;
  /// The squared rises that Change adds to the ring's edges, over their true squared rises.
  double RelativeCorrection;
  /// The largest of those added squared rises, over the largest true one in the whole stencil.
  double Overshoot;
};

template <typename Lanes>
void Correct(const Batch<Lanes>& batch, const Index* sites, Buffer<Vector2>& planes,
  Buffer<Correction>& corrections)
{
  using Row = typename Batch<Lanes>::Row;
  const Lanes zero{};
  const LaneVector<Lanes> plane = RingPlane(batch);
  const PolynomialFit<Lanes> fit(batch);
  const LaneVector<Lanes> change{ IfGreater(fit.TermCount, zero, fit.Gradient().X - plane.X, zero),
    IfGreater(fit.TermCount, zero, fit.Gradient().Y - plane.Y, zero) };

  // The gradient acts as far as the ring's longest edges go, so the fit is judged out to there,
  // with weights that fall more slowly than its own.
  Lanes ofFit{};
  Lanes ofPlane{};
  Lanes highest{};
  batch.ForEachRow(
    [&](const Row& row)
    {
      const Lanes weight = Square(Square(1 / (1 + JudgingFalloff * row.SquaredDistance())));
      ofFit += weight * Square(fit.Residual(row));
      ofPlane += weight * Square(row.Z - row.Rise(plane));
      highest = Max(highest, Square(row.Z));
    });
  Lanes ringRises{};
  Lanes mostAdded{};
  batch.ForEachRingRow(
    [&](const Row& row)
    {
      ringRises += Square(row.Z);
      mostAdded = Max(mostAdded, Square(row.Rise(change)));
    });

  // With only a site or two to spare, noise too is often fitted well.
  ofFit *= 1 + Square(Square(4 * InverseAbove(batch.Size - fit.TermCount, zero)));
  // On a plane both residuals are rounding, and their ratio alone would be chance.
  const Lanes total = ofFit + ofPlane + ResidualFloor * ringRises;
  Lanes roughness = IfGreater(total, zero, ofFit * InverseAbove(total, zero), zero - 1);
  roughness = IfGreater(batch.Size, fit.TermCount, roughness, zero - 1);
  const Lanes added = batch.SquaredRise(change);
  const Lanes relativeCorrection =
    IfGreater(ringRises, zero, added * InverseAbove(ringRises, zero), zero + Infinity);
  const Lanes overshoot = mostAdded * InverseAbove(highest, zero);

  const LaneVector<Lanes> planeInMesh = batch.ToMesh(plane);
  const LaneVector<Lanes> changeInMesh = batch.ToMesh(change);
  for (int lane = 0; lane < LaneCount<Lanes>; ++lane)
  {
    planes[sites[lane]] = { planeInMesh.X[lane], planeInMesh.Y[lane] };
    corrections[sites[lane]] = { { changeInMesh.X[lane], changeInMesh.Y[lane] }, roughness[lane],
      relativeCorrection[lane], overshoot[lane] };
  }
}

Buffer<Correction> CorrectAll(const DataMesh& mesh, const Stencils& stencils,
  const Buffer<double>& values, Buffer<Vector2>& planes, Executor& executor)
{
  Buffer<Correction> corrections(mesh.SiteCount());
  stencils.ForEachChunk(executor,
    [&](const std::vector<Stencils::Block>& blocks)
    {
      WithLanes(
        [&](auto lanes)
        {
          using Lanes = decltype(lanes);
          Batch<Lanes> batch(mesh.Host().Sites, values);
          for (const Stencils::Block& block : blocks)
          {
            for (int first = 0; first < block.SiteCount; first += LaneCount<Lanes>)
            {
              batch.Load(block, first);
              Correct(batch, block.Row(0) + first, planes, corrections);
            }
          }
        });
    });
  return corrections;
}

/// The share of its correction that a site accepts. One fit can be good by chance, so it goes by
/// the mean roughness of itself and the ring that `forEachInRing` visits.
template <typename ForEachInRing>
double AutomaticWeight(
  const Buffer<Correction>& corrections, Index site, const ForEachInRing& forEachInRing)
{
  double sum = 0;
  int count = 0;
  const auto add = [&](Index each)
  {
    if (corrections[each].Roughness >= 0)
    {
      sum += corrections[each].Roughness;
      ++count;
    }
  };
  add(site);
  forEachInRing(add);
  if (count == 0)
  {
    return 0;
  }
  const double roughness = sum / count;
  if (roughness < ExactRoughness)
  {
    return 1;
  }
  // A level ring has an infinite RelativeCorrection, so a plateau stays exactly level.
  const Correction& correction = corrections[site];
  const double penalty =
    Square(Square(roughness / HalfWeightRoughness)) * (1 + correction.RelativeCorrection);
  const double weight = 1 / (1 + Square(penalty));

  // A cubic can pass through a few lines of sites with little residual and still swing far between
  // them. So no edge gains more than the stencil's largest rise times roughness^(-1/4).
  const double excess = correction.Overshoot * std::sqrt(roughness);
  return excess * Square(weight) > 1 ? 1 / std::sqrt(excess) : weight;
}

/// `weightOf(corrections, block, column)` is the share that the site in that column accepts.
template <typename WeightOf>
Buffer<Vector2> Corrected(const DataMesh& mesh, const Stencils& stencils,
  const Buffer<double>& values, const WeightOf& weightOf, Executor& executor)
{
  Buffer<Vector2> gradients;
  ResizeWithRoom(gradients, mesh.SiteCount());
  const Buffer<Correction> corrections = CorrectAll(mesh, stencils, values, gradients, executor);
  stencils.ForEachChunk(executor,
    [&](const std::vector<Stencils::Block>& blocks)
    {
      for (const Stencils::Block& block : blocks)
      {
        for (int column = 0; column < block.SiteCount; ++column)
        {
          const Index site = block.Row(0)[column];
          gradients[site] =
            gradients[site] + weightOf(corrections, block, column) * corrections[site].Change;
        }
      }
    });
  return gradients;
}

}

Buffer<Vector2> CubicFitGradients(
  const DataMesh& mesh, const Stencils& stencils, const Buffer<double>& values, Executor& executor)
{
  const auto weightOf =
    [](const Buffer<Correction>& corrections, const Stencils::Block& block, int column)
  {
    const Correction& correction = corrections[block.Row(0)[column]];
    return correction.Roughness * correction.Overshoot > UselessOvershoot ? 0.0 : 1.0;
  };
  return Corrected(mesh, stencils, values, weightOf, executor);
}

Buffer<Vector2> AutomaticGradients(
  const DataMesh& mesh, const Stencils& stencils, const Buffer<double>& values, Executor& executor)
{
  const auto weightOf =
    [&](const Buffer<Correction>& corrections, const Stencils::Block& block, int column)
  {
    const Index site = block.Row(0)[column];
    return AutomaticWeight(corrections, site,
      [&](const auto& visit)
      {
        if (const std::vector<Index>* ring = stencils.Near().IfShortened(site))
        {
          std::for_each(ring->begin(), ring->end(), visit);
          return;
        }
        for (Index row = 1; row < block.RingEnd; ++row)
        {
          if (const Index neighbour = block.Row(row)[column]; neighbour != site)
          {
            visit(neighbour);
          }
        }
      });
  };
  return Corrected(mesh, stencils, values, weightOf, executor);
}

}
