#include "Core/Scattered/Sites/PlaneFinder.h"

#include <Eigen/Eigenvalues>

namespace bounded
{
namespace
{

using Extent = std::array<Interval, 3>;

/// Folds `add(result, point)` over the finite points of all ranks.
template <typename T, typename Add, typename Combine>
T OverPoints(
  const PointSource& points, Executor& executor, Team& team, const Add& add, const Combine& combine)
{
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    T result{};
    for (std::size_t i = begin; i < end; ++i)
    {
      if (const Vector3 p = points.At(i); std::isfinite(p[0] + p[1] + p[2]))
      {
        add(result, p);
      }
    }
    return result;
  };
  return team.Reduce(
    executor.Reduce(points.Count, 16 * Executor::Grain, T{}, chunk, combine), combine);
}

/// The sums of products of (1, x, y, z) within [-1, 1], in fixed point: no order of adding can
/// change them. On a tilted lattice the last bit of the plane decides the triangulation.
struct Moments
{
  static constexpr double Unit = 1 << 26;

  void Add(const std::array<double, 4>& p)
  {
    for (int i = 0; i < 4; ++i)
    {
      for (int j = 0; j <= i; ++j)
      {
        const double scaled = p[i] * p[j] * Unit;
        const auto whole = static_cast<std::int64_t>(scaled);
        this->Whole[4 * i + j] += whole;
        this->Fraction[4 * i + j] +=
          static_cast<std::int64_t>((scaled - static_cast<double>(whole)) * Unit);
      }
    }
  }

  Moments operator+(Moments other) const
  {
    for (std::size_t k = 0; k < this->Whole.size(); ++k)
    {
      other.Whole[k] += this->Whole[k];
      other.Fraction[k] += this->Fraction[k];
    }
    return other;
  }

  double Mean(int i, int j) const
  {
    const int k = 4 * std::max(i, j) + std::min(i, j);
    return (static_cast<double>(this->Whole[k]) + static_cast<double>(this->Fraction[k]) / Unit) /
      static_cast<double>(this->Whole[0]);
  }

  std::array<std::int64_t, 16> Whole{};
  std::array<std::int64_t, 16> Fraction{};
};

Plane AxisPlane(int flatAxis, double level)
{
  Plane plane{ {}, {}, {}, level, flatAxis };
  plane.U[flatAxis == 0 ? 1 : 0] = 1;
  plane.V[flatAxis == 2 ? 1 : 2] = 1;
  plane.Normal[flatAxis] = 1;
  return plane;
}

Plane LeastSquaresPlane(
  const PointSource& points, const Extent& extent, double size, Executor& executor, Team& team)
{
  const auto moments = OverPoints<Moments>(
    points, executor, team,
    [&](Moments& sums, const Vector3& p)
    {
      sums.Add({ 1, (p[0] - extent[0].Low) / size, (p[1] - extent[1].Low) / size,
        (p[2] - extent[2].Low) / size });
    },
    std::plus<>());
  Eigen::Matrix3d covariance;
  Eigen::Vector3d centroid;
  for (int i = 0; i < 3; ++i)
  {
    centroid[i] = extent[i].Low + size * moments.Mean(0, i + 1);
    for (int j = 0; j < 3; ++j)
    {
      covariance(i, j) =
        moments.Mean(i + 1, j + 1) - moments.Mean(0, i + 1) * moments.Mean(0, j + 1);
    }
  }
  Eigen::Vector3d n =
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(covariance).eigenvectors().col(0);
  constexpr double upright = 1e-4;
  const double up = std::abs(n.z()) > upright ? n.z() : (std::abs(n.y()) > upright ? n.y() : n.x());
  n *= up < 0 ? -1 : 1;
  // U is the shadow of the x axis, or of the y axis if the plane faces along x.
  const int axis = std::abs(n.x()) < 0.9 ? 0 : 1;
  const Eigen::Vector3d u = (Eigen::Vector3d::Unit(axis) - n[axis] * n).normalized();
  const Eigen::Vector3d v = n.cross(u);
  return { { u[0], u[1], u[2] }, { v[0], v[1], v[2] }, { n[0], n[1], n[2] }, n.dot(centroid), -1 };
}

}

Plane FindPlane(PlaneChoice choice, const PointSource& points, Executor& executor, Team& team)
{
  const auto extent = OverPoints<Extent>(
    points, executor, team,
    [](Extent& box, const Vector3& p)
    {
      for (int i = 0; i < 3; ++i)
      {
        box[i].Add(p[i]);
      }
    },
    [](const Extent& a, const Extent& b) {
      return Extent{ Hull(a[0], b[0]), Hull(a[1], b[1]), Hull(a[2], b[2]) };
    });
  if (extent[0].Empty())
  {
    return {};
  }
  const double precision = 2 * (team.Max(points.Precision) + 4 * Epsilon);
  const double size = std::max({ extent[0].Width(), extent[1].Width(), extent[2].Width() });
  const auto roundingAlong = [&](const Vector3& direction)
  {
    return precision *
      Dot(Vector3{ std::abs(direction[0]), std::abs(direction[1]), std::abs(direction[2]) },
        Vector3{ extent[0].Magnitude(), extent[1].Magnitude(), extent[2].Magnitude() });
  };
  const auto finished = [&](Plane plane)
  {
    plane.Rounding = { roundingAlong(plane.U), roundingAlong(plane.V) };
    return plane;
  };
  const auto flat = [&](int axis)
  { return extent[axis].Width() <= precision * std::max(size, extent[axis].Magnitude()); };
  const auto along = [&](int axis) {
    return finished(AxisPlane(axis, flat(axis) ? extent[axis].Low + extent[axis].Width() / 2 : 0));
  };

  if (choice != PlaneChoice::Automatic && choice != PlaneChoice::BestFit)
  {
    return along(choice == PlaneChoice::XY ? 2 : (choice == PlaneChoice::XZ ? 1 : 0));
  }
  for (const int axis : { 2, 1, 0 })
  {
    if (flat(axis))
    {
      return along(axis);
    }
  }
  const Plane fitted = finished(LeastSquaresPlane(points, extent, size, executor, team));
  if (choice == PlaneChoice::BestFit)
  {
    return fitted;
  }
  const auto heights = OverPoints<Interval>(
    points, executor, team,
    [&](Interval& range, const Vector3& p) { range.Add(Dot(p, fitted.Normal)); }, Hull);
  const bool planar = heights.Width() <= 4 * roundingAlong(fitted.Normal) + 1e-9 * size;
  return planar ? fitted : along(2);
}

}
