#include "Core/Scattered/Scheme/EdgeRule.h"

#include <Eigen/Core>
#include <Eigen/QR>

namespace bounded
{
namespace
{

/// A pivot below this share of its column has lost half its digits to rounding, and its unknown
/// counts as undetermined.
constexpr double SmallestPivot = 1e-8;

/// Foley and Opitz's rule magnifies errors by the ratio of two triangles' heights. Below this share
/// of their size, a height would make that more than about sevenfold.
constexpr double ThinTriangle = 0.15;

/// A fitted term counts half when it is so many times its residual: the usual three sigma.
constexpr double StandardErrors = 3;

/// A triangle as seen from one of its half-edges, which runs from corner 0 to corner 1. Values
/// are taken from a common level, so that a large offset costs no digits.
struct EdgeView
{
  EdgeView(const Mesh& mesh, const HermiteData& data, Index edge, double level)
  {
    const Triangle sites{ mesh.From(edge), mesh.To(edge), mesh.From(Mesh::Previous(edge)) };
    for (int k = 0; k < 3; ++k)
    {
      this->V[k] = mesh.Sites[sites[k]];
      this->Z[k] = data.Values[sites[k]] - level;
      this->G[k] = data.Gradients[sites[k]];
    }
  }

  Vector2 InFrame(Vector2 point) const { return InEdgeFrame(this->V[0], this->V[1], point); }

  double Linear() const
  {
    return LinearCrossSlope(this->V[1] - this->V[0], this->G[0], this->G[1]);
  }

  Patch Outline() const
  {
    return Patch::FromHermite(PatchKind::Product, this->V, this->Z, this->G);
  }

  /// The ordinates in Karim's Bezier-like basis. The parameters go to the corners in (x, y) order,
  /// so that the numbering of the sites cannot matter.
  Patch BezierLike(const std::array<double, 3>& parameters) const
  {
    std::array<Vector2, 3> gradients{};
    for (int k = 0; k < 3; ++k)
    {
      const int rank = (this->V[After(k)] < this->V[k]) + (this->V[Before(k)] < this->V[k]);
      gradients[k] = (3 / (parameters[rank] + 2)) * this->G[k];
    }
    return Patch::FromHermite(PatchKind::Product, this->V, this->Z, gradients);
  }

  Corners V{};
  std::array<double, 3> Z{};
  std::array<Vector2, 3> G{};
};

/// Foley and Opitz's inner ordinate, as a cross slope: the cubic of `own`, continued across the
/// edge, matches the sum of the two ordinates at the far corner of `other`. This is Karim's (10)
/// with its missing factor 2.
double FoleyOpitz(
  const EdgeView& own, const EdgeView& other, const std::array<double, 3>& parameters)
{
  const Vector2 apex = own.InFrame(own.V[2]);
  const Vector2 beyond = own.InFrame(other.V[2]);
  const double r = beyond.Y / apex.Y;
  const double t = beyond.X - r * apex.X;
  const Barycentric at{ 1 - r - t, t, r };

  const Net<1> continued = Reduced(Reduced(own.BezierLike(parameters).Whole(0), at), at);
  const Patch far = other.BezierLike(parameters);
  const double inner =
    (far.Near[2] + far.Far[1] - continued.Corner(0) - continued.Corner(1)) / (2 * r * (1 - r));
  return InnerLineOf(own.Outline(), own.V, 0).CrossSlope(inner);
}

/// Where FoleyOpitz would divide by little. In the edge's frame (s, n), a cubic differs from the
/// edge's linear rule by n (k s(1 - s) + n (a + b s) + c n^2). The value and gradient at the two
/// far corners give six equations for these four. k is then shrunk by its own uncertainty, which
/// is zero for a cubic.
double FittedCrossSlope(const EdgeView& own, const EdgeView& other)
{
  const Vector2 edge = own.V[1] - own.V[0];
  const Patch outline = own.Outline();
  const std::array<double, 4> b{ outline.Corner[0], outline.Near[0], outline.Far[0],
    outline.Corner[1] };
  const double acrossStart = Cross(edge, own.G[0]);
  const double acrossChange = Cross(edge, own.G[1]) - acrossStart;

  Eigen::Matrix<double, 6, 5> system;
  int row = 0;
  for (const EdgeView* side : { &own, &other })
  {
    const auto [s, n] = own.InFrame(side->V[2]);
    const double u = 1 - s;
    const double left = u * u * b[0] + 2 * u * s * b[1] + s * s * b[2];
    const double right = u * u * b[1] + 2 * u * s * b[2] + s * s * b[3];
    const double across = acrossStart + s * acrossChange;
    // What a cubic leaves unexplained grows with the fourth power of the distance.
    const double distance = std::max(0.5, std::hypot(s - 0.5, n));
    const double weight = 1 / (distance * distance * distance);
    system.row(row) << n * n, n * n * s, n * n * n, n * s * u,
      side->Z[2] - (u * left + s * right + n * across);
    system.row(row + 1) << 0, n * n, 0, n * (u - s),
      Dot(edge, side->G[2]) - (3 * (right - left) + n * acrossChange);
    system.row(row + 2) << 2 * n, 2 * n * s, 3 * n * n, s * u, Cross(edge, side->G[2]) - across;
    system.row(row) *= 4 * weight / distance;
    system.middleRows<2>(row + 1) *= weight;
    row += 3;
  }

  // With k and the right-hand side as the last columns, R holds k's equation and the residual.
  const Eigen::HouseholderQR<Eigen::Matrix<double, 6, 5>> qr(system);
  const auto& r = qr.matrixQR();
  const double noise = StandardErrors * r(4, 4) / r(3, 4);
  const double k = r(3, 4) / r(3, 3) / (1 + noise * noise);
  const bool determined =
    std::abs(r(3, 3)) > SmallestPivot * system.col(3).norm() && std::isfinite(k);
  return own.Linear() + (determined ? k / 2 : 0);
}

double CubicCrossSlope(
  const Mesh& mesh, const HermiteData& data, Index edge, const std::array<double, 3>& parameters)
{
  if (mesh.From(edge) > mesh.To(edge)) // both sides must come to the very same number
  {
    return -CubicCrossSlope(mesh, data, mesh.Twins[edge], parameters);
  }
  const double level = data.Values[mesh.From(edge)];
  const EdgeView own(mesh, data, edge, level);
  const EdgeView other(mesh, data, mesh.Twins[edge], level);
  const Vector2 a = own.InFrame(own.V[2]);
  const Vector2 b = other.InFrame(other.V[2]);
  const double size = std::max({ 1.0, a.Y, b.Y, std::abs(a.X - 0.5), std::abs(b.X - 0.5) });
  if (std::min(a.Y, b.Y) < ThinTriangle * size)
  {
    return FittedCrossSlope(own, other);
  }
  // The two sides agree unless the shape parameters differ from 1.
  return 0.5 * (FoleyOpitz(own, other, parameters) - FoleyOpitz(other, own, parameters));
}

}

std::array<double, 3> EdgeRule::LessAddend(std::array<double, 3> slopes, const Corners& v) const
{
  for (int k = 0; k < 3; ++k)
  {
    const auto across = [&](Vector2 p)
    { return Cross(v[After(k)] - v[k], this->Addend->At(p).Gradient); };
    // The middle coefficient of a quadratic is twice as far from the chord as its middle value.
    slopes[k] -= 2 * across(0.5 * (v[k] + v[After(k)])) - across(v[k]) - across(v[After(k)]);
  }
  return slopes;
}

std::array<double, 3> EdgeRule::MadeCubic(
  std::array<double, 3> slopes, const Mesh& mesh, const HermiteData& data, Index triangle) const
{
  // An edge on the boundary takes the mean of the other edges' inner ordinates (Karim et al.).
  const Patch outline = EdgeView(
    mesh, data, Mesh::EdgeOf(triangle, 0), data.Values[mesh.From(Mesh::EdgeOf(triangle, 0))])
                          .Outline();
  const Corners v = mesh.PositionsOf(triangle);
  double sum = 0;
  int shared = 0;
  for (int k = 0; k < 3; ++k)
  {
    if (mesh.Twin(triangle, k) != NoIndex)
    {
      slopes[k] = CubicCrossSlope(mesh, data, Mesh::EdgeOf(triangle, k), this->ShapeParameters);
      sum += InnerLineOf(outline, v, k).Ordinate(slopes[k]);
      ++shared;
    }
  }
  for (int k = 0; k < 3; ++k)
  {
    if (mesh.Twin(triangle, k) == NoIndex && shared > 0)
    {
      slopes[k] = InnerLineOf(outline, v, k).CrossSlope(sum / shared);
    }
  }
  return slopes;
}

}
