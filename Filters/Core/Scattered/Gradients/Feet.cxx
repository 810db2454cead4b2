#include "Core/Scattered/Gradients/Feet.h"

#include <Eigen/QR>

namespace bounded
{
namespace
{

/// A fit that leaves this share of the ring's bending unexplained counts half. Smooth data leave
/// less, and noise, which its few spare equations fit well by chance, more.
constexpr double HalfWeightResidual = 0.05;

constexpr int Terms = 7;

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

/// How the field at `step` from a site differs from the site's tangent plane.
Sample BendAt(const HermiteData& field, const Mesh& mesh, Index site, Vector2 step)
{
  std::vector<Index> ring;
  double unit = Infinity;
  mesh.ForEachNeighbour(site,
    [&](Index other)
    {
      ring.push_back(other);
      unit = std::min(unit, Length(mesh.Sites[other] - mesh.Sites[site]));
    });
  unit = std::max(unit, Length(step));

  Eigen::MatrixXd system(3 * ring.size(), Terms);
  Eigen::VectorXd bends(3 * ring.size());
  Eigen::Index row = 0;
  for (const Index other : ring)
  {
    const Vector2 offset = mesh.Sites[other] - mesh.Sites[site];
    const Vector2 turn = field.Gradients[other] - field.Gradients[site];
    // What a cubic leaves unexplained grows with the fourth power of the distance, and its slope
    // with the third.
    const double distance = std::max(1.0, Length(offset) / unit);
    const Eigen::Vector3d weights =
      Eigen::Vector3d(4 / distance, 1, 1) / (distance * distance * distance);
    system.middleRows<3>(row) = weights.asDiagonal() * Monomials((1 / unit) * offset);
    bends.segment<3>(row) = weights.cwiseProduct(
      Eigen::Vector3d(field.Values[other] - field.Values[site] - Dot(field.Gradients[site], offset),
        unit * turn.X, unit * turn.Y));
    row += 3;
  }
  const double size = bends.cwiseAbs().maxCoeff();
  if (!(size > 0))
  {
    return { 0, { 0, 0 } };
  }
  bends /= size;
  const Eigen::VectorXd coefficients = system.colPivHouseholderQr().solve(bends);
  const double residual =
    (system * coefficients - bends).norm() / bends.norm() / HalfWeightResidual;
  const Eigen::Vector3d bend =
    size / (1 + residual * residual) * (Monomials((1 / unit) * step) * coefficients);
  return bend.allFinite() ? Sample{ bend[0], { bend[1] / unit, bend[2] / unit } }
                          : Sample{ 0, { 0, 0 } };
}

}

void ExtendToFeet(HermiteData& field, const Mesh& data, const Region& domain, const Limits& limits)
{
  field.Values.reserve(domain.Triangulation.Sites.size());
  field.Gradients.reserve(domain.Triangulation.Sites.size());
  for (const Index site : domain.Anchors)
  {
    const Vector2 step = domain.Triangulation.Sites[field.Values.size()] - data.Sites[site];
    const Sample bend = BendAt(field, data, site, step);
    Interval ring{ field.Values[site], field.Values[site] };
    data.ForEachNeighbour(site, [&](Index other) { ring.Add(field.Values[other]); });
    const double value = field.Values[site] + (Dot(field.Gradients[site], step) + bend.Value);
    field.Values.push_back(limits.On({ ring.Low, ring.High, ring.High }).Nearest(value));
    field.Gradients.push_back(field.Gradients[site] + bend.Gradient);
  }
}

}
