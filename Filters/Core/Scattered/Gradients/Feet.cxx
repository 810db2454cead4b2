#include "Core/Scattered/Gradients/Feet.h"

#include <Eigen/QR>

namespace bounded
{
namespace
{

/// A fit that leaves this share of the ring's bending unexplained counts half. Smooth data leave
/// less, and noise, which its few spare equations fit well by chance, more.
constexpr double HalfWeightResidual = 0.05;

/// A foot may bend this many times as much as its ring does, unless the fit is exact to half of its
/// digits.
constexpr double LargestBend = 2;
constexpr double ExactResidual = 1e-8;

constexpr int Terms = 7;

/// A foot's fit takes some microseconds.
constexpr std::size_t FeetPerChunk = 128;

/// The quadratic and cubic monomials, and their derivatives by x and y.
Eigen::Matrix<double, 3, Terms> Monomials(Vector2 p)
{
  const auto [x, y] = p;
  Eigen::Matrix<double, 3, Terms> terms;
  terms.row(0) << x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y;
  terms.row(1) << 2 * x, y, 0, 3 * x * x, 2 * x * y, y * y, 0;
  terms.row(2) << 0, x, 2 * y, 0, x * x, 2 * x * y, 3 * y * y;
  return terms;
}

struct Bend
{
  /// How the field at the foot differs from the site's tangent plane.
  Sample Change{ 0, { 0, 0 } };
  /// 0 where the ring is a cubic, and towards 1 where that leaves much of its rises unexplained.
  double Roughness = 0;
};

Bend BendAt(const HermiteData& field, const DataMesh& mesh, Index site,
  const std::vector<Index>& ring, Vector2 step)
{
  double unit = Infinity;
  for (const Index other : ring)
  {
    unit = std::min(unit, Length(mesh.Position(other) - mesh.Position(site)));
  }
  unit = std::max(unit, Length(step));

  Eigen::MatrixXd system(3 * ring.size(), Terms);
  Eigen::VectorXd bends(3 * ring.size());
  Eigen::Index row = 0;
  double rises = 0;
  double longest = 1;
  for (const Index other : ring)
  {
    const Vector2 offset = mesh.Position(other) - mesh.Position(site);
    const Vector2 turn = field.Gradients[other] - field.Gradients[site];
    // What a cubic leaves unexplained grows with the fourth power of the distance, and its slope
    // with the third.
    const double distance = std::max(1.0, Length(offset) / unit);
    longest = std::max(longest, distance);
    const Eigen::Vector3d weights =
      Eigen::Vector3d(4 / distance, 1, 1) / (distance * distance * distance);
    system.middleRows<3>(row) = weights.asDiagonal() * Monomials((1 / unit) * offset);
    bends.segment<3>(row) = weights.cwiseProduct(
      Eigen::Vector3d(field.Values[other] - field.Values[site] - Dot(field.Gradients[site], offset),
        unit * turn.X, unit * turn.Y));
    rises = std::hypot(rises, weights[0] * (field.Values[other] - field.Values[site]));
    row += 3;
  }
  const double size = bends.cwiseAbs().maxCoeff();
  if (!(size > 0) || bends.size() < Terms) // a ring is cut short only at the rim of a halo
  {
    return {};
  }
  bends /= size;
  const Eigen::HouseholderQR<Eigen::MatrixXd> qr(system);
  const Eigen::VectorXd coefficients = qr.solve(bends);
  const Eigen::Matrix<double, 3, Terms> atFoot = Monomials((1 / unit) * step);

  // A ring with a close pair, or on two lines, is ill conditioned and has a small residual for any
  // data. So the residual is multiplied by the error's magnification at the foot.
  const double magnification = qr.matrixQR()
                                 .topRows<Terms>()
                                 .transpose()
                                 .triangularView<Eigen::Lower>()
                                 .solve(atFoot.transpose())
                                 .norm();
  const double residual =
    (system * coefficients - bends).norm() + Epsilon * system.norm() * coefficients.norm();
  const double unexplained = residual * std::max(1.0, magnification);
  const Eigen::Vector3d bend = atFoot * coefficients;
  const bool usable = std::isfinite(unexplained + magnification) &&
    (unexplained < ExactResidual * bends.norm() || bend.norm() < LargestBend * bends.norm());
  const auto weight = [](double error, double explained)
  { return 1 / (1 + std::pow(error / (HalfWeightResidual * explained), 2)); };
  // An error in the slope acts along the longest edge.
  const double ofSlope = weight(unexplained * longest, bends.norm());
  const Eigen::Vector3d shares(weight(unexplained, bends.norm()), ofSlope, ofSlope);
  const Eigen::Vector3d kept =
    usable ? (size * shares.cwiseProduct(bend)).eval() : Eigen::Vector3d::Zero();
  return { { kept[0], { kept[1] / unit, kept[2] / unit } },
    1 -
      weight(
        usable ? std::min(unexplained, bends.norm()) : bends.norm(), bends.norm() + rises / size) };
}

/// The value and the gradient at the foot that is `step` from `site`.
Sample AtFoot(const HermiteData& field, const TriangulatedSites& triangulated, Index site,
  Vector2 step, const Limits& limits)
{
  const std::vector<Index> nearby = triangulated.Near().Of(triangulated.Data(), site);
  const Bend bend = BendAt(field, triangulated.Data(), site, nearby, step);
  Interval ring{ field.Values[site], field.Values[site] };
  for (const Index other : nearby)
  {
    ring.Add(field.Values[other]);
  }
  const double rise = Dot(field.Gradients[site], step) + bend.Change.Value;
  // The rougher the ring, the further a value beyond its range is pulled back into that range. The
  // slope along the step shrinks in proportion.
  const double free = field.Values[site] + rise;
  const double value = free + bend.Roughness * (ring.Nearest(free) - free);
  const Vector2 gradient = field.Gradients[site] + bend.Change.Gradient;
  const double held = value != free ? std::min(1.0, std::abs((value - free) / rise)) : 0;
  return { limits.On({ ring.Low, ring.High, ring.High }).Nearest(value),
    gradient - (held * Dot(gradient, step) / Dot(step, step)) * step };
}

}

void ExtendToFeet(HermiteData& field, const TriangulatedSites& triangulated, const Limits& limits,
  Executor& executor)
{
  const Buffer<Index>& anchors = triangulated.Domain().Anchors;
  const Buffer<Vector2>& sites = triangulated.Domain().Triangulation.Sites;
  const std::size_t first = sites.size() - anchors.size();
  field.Values.reserve(sites.size());
  field.Values.resize(sites.size());
  field.Gradients.reserve(sites.size());
  field.Gradients.resize(sites.size());
  executor.For(anchors.size(), FeetPerChunk,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t foot = begin; foot < end; ++foot)
      {
        const Vector2 step = sites[first + foot] - sites[anchors[foot]];
        const Sample sample = AtFoot(field, triangulated, anchors[foot], step, limits);
        field.Values[first + foot] = sample.Value;
        field.Gradients[first + foot] = sample.Gradient;
      }
    });
}

}
