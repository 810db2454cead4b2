#include "Core/Kriging/Model/ImportanceSampling.h"

#include "Core/Common/Geometry.h"

#include <Eigen/Cholesky>
#include <complex>

namespace bounded::kriging
{
namespace
{

/// Each round narrows the proposal by about a third along each parameter, so these many close in on
/// a peak that is a thirtieth as wide as the start.
constexpr int SamplingRounds = 10;
constexpr int SamplesPerRound = 64;
/// The weights are tempered until they count as this many equal ones, which can tell a covariance.
constexpr double LeastEffectiveSamples = 14;
/// The share of the last covariance that stays, so that no direction collapses by chance.
constexpr double KeptCovariance = 0.25;

using SampleWeights = Eigen::Array<double, SamplesPerRound, 1>;
using SamplePoints = Eigen::Matrix<double, 4, SamplesPerRound>;

/// Opposite pairs of Kronecker's sequence, made normal as by Box and Muller (1958).
SamplePoints NormalPoints(int round)
{
  SamplePoints points;
  for (int k = 0; k < SamplesPerRound; k += 2)
  {
    const int number = 1 + (round * SamplesPerRound + k) / 2;
    const auto uniform = [number](double prime) { return std::fmod(number * std::sqrt(prime), 1); };
    const auto pair = [&](double first, double second)
    {
      return std::polar(
        std::sqrt(-2 * std::log(uniform(first))), 2 * std::acos(-1.0) * uniform(second));
    };
    const std::complex<double> a = pair(2, 3);
    const std::complex<double> b = pair(5, 7);
    points.col(k) << a.real(), a.imag(), b.real(), b.imag();
    points.col(k + 1) = -points.col(k);
  }
  return points;
}

/// They sum to 1.
SampleWeights Tempered(const SampleWeights& logWeights)
{
  // Below this a weight is 0 at any temper that is tried. It also stands for NaN.
  constexpr double lowest = -1e30;
  const SampleWeights finite = (logWeights > lowest).select(logWeights, lowest);
  Interval logPower{ -40, 0 };
  SampleWeights weights;
  for (int halving = 0; halving < 40; ++halving)
  {
    const double middle = (logPower.Low + logPower.High) / 2;
    weights = (std::exp(middle) * (finite - finite.maxCoeff())).exp();
    weights /= weights.sum();
    (weights.square().sum() * LeastEffectiveSamples > 1 ? logPower.High : logPower.Low) = middle;
  }
  return weights;
}

}

Parameters MeanUnder(const std::function<double(const Parameters&)>& logDensity,
  const Parameters& start, const Parameters& deviations, Executor& executor)
{
  Eigen::Vector4d mean(start.data());
  Eigen::Matrix4d covariance = Eigen::Vector4d(deviations.data()).cwiseAbs2().asDiagonal();
  for (int round = 0; round < SamplingRounds; ++round)
  {
    const SamplePoints normal = NormalPoints(round);
    const SamplePoints steps = Eigen::Matrix4d(covariance.llt().matrixL()).lazyProduct(normal);
    SampleWeights logWeights;
    executor.For(SamplesPerRound, 1,
      [&](int k, int /*end*/)
      {
        const Eigen::Vector4d p = mean + steps.col(k);
        logWeights[k] = logDensity({ p[0], p[1], p[2], p[3] }) + normal.col(k).squaredNorm() / 2;
      });
    const SampleWeights weights = Tempered(logWeights);
    // The spread is taken about the old mean, which widens the proposal along the way that it
    // moves.
    covariance *= KeptCovariance;
    for (int k = 0; k < SamplesPerRound; ++k)
    {
      covariance += (1 - KeptCovariance) * weights[k] * steps.col(k) * steps.col(k).transpose();
      mean += weights[k] * steps.col(k);
    }
  }
  return { mean[0], mean[1], mean[2], mean[3] };
}

}
