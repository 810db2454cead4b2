#include "Core/Curvature/Energy/Banks.h"

#include "Core/Curvature/Energy/Element.h"

namespace bounded::curvature
{
namespace
{

/// L is halved from twice the half-width of the water, where the profile is almost a parabola, to a
/// sixty-fourth of it, which is about the steepest bank that a mesh can hold.
constexpr int ProfileCount = 8;
constexpr double LongestOverHalfWidth = 2;

/// Between two profiles lie so many mixtures of them, each of which changes L by a twentieth.
constexpr int MixturesPerHalving = 16;

/// A bank explains the misfit only down to this share, which is its rounding.
constexpr double LeastUnexplained = 1e-9;

}

std::vector<Vector> BankProfiles(const Problem& problem, const Blocks& blocks,
  const BlockPattern& pattern, const Vector& stretching, Cholesky& factor, Executor& executor)
{
  const auto hasBank = [&](Index vertex)
  {
    const Index block = blocks.OfVertex[vertex];
    return block != NoIndex && blocks.List[block].HasShore && blocks.List[block].DataCount > 0;
  };
  const Index count = pattern.UnknownCount();
  Vector mass(stretching.size(), 0.0);
  double area = 0;
  for (const Triangle& t : problem.Triangles)
  {
    if (hasBank(t[0]))
    {
      const Corners v{ problem.Vertices[t[0]], problem.Vertices[t[1]], problem.Vertices[t[2]] };
      pattern.Add(mass, t, ElementMass(v));
      area += Cross(v[1] - v[0], v[2] - v[0]) / 2;
    }
  }
  if (area == 0)
  {
    return {};
  }

  Vector one(count);
  std::vector<bool> fixed(count);
  for (Index unknown = 0; unknown < count; ++unknown)
  {
    one[unknown] = unknown % 3 == 0 ? 1 : 0;
    fixed[unknown] = !hasBank(unknown / 3) || !std::isnan(problem.Held[unknown]);
  }
  Vector load = pattern.Product(mass, one);
  for (Index unknown = 0; unknown < count; ++unknown)
  {
    load[unknown] = fixed[unknown] ? 0 : load[unknown];
  }
  const auto solve = [&](double length)
  {
    Vector matrix(mass.size(), 0.0);
    pattern.ForEachEntry(
      [&](Index entry, Index row, Index column)
      {
        const double identity = row == column ? 1 : 0;
        matrix[entry] = fixed[row] || fixed[column]
          ? identity
          : mass[entry] / (length * length) + stretching[entry];
      });
    // Any profile is a valid trend, so a regularised one will do.
    static_cast<void>(factor.Factorize(std::move(matrix), executor));
    return factor.Solve(load);
  };
  const auto meanOf = [&](const Vector& profile) { return InnerProduct(profile, load) / area; };

  // For an infinite L, the mean across a channel is a third of its half-width squared.
  const double halfWidth = std::sqrt(3 * meanOf(solve(Infinity)));
  std::vector<Vector> profiles(ProfileCount);
  for (int k = 0; k < ProfileCount; ++k)
  {
    profiles[k] = solve(std::ldexp(LongestOverHalfWidth * halfWidth, -k));
    const double mean = meanOf(profiles[k]);
    for (double& unknown : profiles[k])
    {
      unknown /= mean;
    }
  }
  return profiles;
}

BankEstimate EstimateBank(const BankRegression& regression)
{
  const Eigen::Index count = regression.Right.size();
  const Eigen::Index mixtures = (count - 1) * MixturesPerHalving + 1;
  // The last candidate is no bank, which is as likely as all the others together.
  Eigen::MatrixXd heights = Eigen::MatrixXd::Zero(count, mixtures + 1);
  Eigen::ArrayXd logWeights = Eigen::ArrayXd::Zero(mixtures + 1);
  for (Eigen::Index k = 0; k < mixtures; ++k)
  {
    const Eigen::Index first = std::min(k / MixturesPerHalving, count - 2);
    const double share = static_cast<double>(k - first * MixturesPerHalving) / MixturesPerHalving;
    const Eigen::Vector2d mixture(1 - share, share);
    const double normal =
      std::max(0.0, mixture.dot(regression.Normal.block<2, 2>(first, first) * mixture));
    const double right = mixture.dot(regression.Right.segment<2>(first));
    const double freeHeight = normal > 0 ? right / normal : 0;
    const double unexplained =
      std::max(regression.Misfit - freeHeight * right, LeastUnexplained * regression.Misfit);
    const double variance =
      regression.Variance.value_or(unexplained / std::max(regression.Freedom - 1, 1.0));
    // The prior of the height is normal, with the values' range as its standard deviation.
    const double height = right / (normal + variance);
    const double deviance = std::log1p(normal / variance) + freeHeight * height +
      (regression.Variance ? (unexplained - regression.Misfit) / variance
                           : regression.Freedom * std::log(unexplained / regression.Misfit));
    heights.col(k).segment<2>(first) = height * mixture;
    logWeights[k] = -deviance / 2 - std::log(static_cast<double>(mixtures));
  }
  const double peak = logWeights.maxCoeff();
  const Eigen::VectorXd weights = (logWeights - peak).exp();
  const double total = weights.sum();
  return { heights * weights / total, peak + std::log(total / 2), 1 - weights[mixtures] / total };
}

}
