#include "Core/Scattered/Sites/PlaneFinder.h"

#include <Eigen/Eigenvalues>

#include <optional>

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

struct Spread
{
  Eigen::Vector3d Centroid;
  /// In units of the cloud's size.
  Eigen::Matrix3d Covariance;
};

Spread SpreadOf(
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
  return { centroid, covariance };
}

/// Sites are a line in XY if they are this thin for their length, and nothing but a line below the
/// second figure, which is a few more decimals than people write.
constexpr double ThinFootprint = 1e-2;
constexpr double LinearFootprint = 1e-6;

/// Heights that span more than this many times the length are in another unit, as over degrees.
constexpr double TallestSection = 100;

/// At one place along its line, the heights of a section differ by this many times its thickness,
/// and by this share of all heights. Those of a terrain, such as a road's, differ by its slope.
constexpr double SteeperThanTerrain = 20;
constexpr double ShareOfHeights = 0.25;

/// If the sites stand upright over a line, the thickness of that line.
std::optional<double> UprightThickness(const PointSource& points, const Extent& extent,
  const Spread& spread, Executor& executor, Team& team)
{
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> footprint;
  footprint.computeDirect(spread.Covariance.topLeftCorner<2, 2>().eval());
  if (!(footprint.eigenvalues()[0] <= ThinFootprint * ThinFootprint * footprint.eigenvalues()[1]))
  {
    return std::nullopt;
  }
  const Vector2 along{ footprint.eigenvectors()(0, 1), footprint.eigenvectors()(1, 1) };
  const auto inFrame = [&](const Vector3& p)
  {
    const Vector2 offset{ p[0] - spread.Centroid[0], p[1] - spread.Centroid[1] };
    return Vector2{ Dot(along, offset), Cross(along, offset) };
  };
  const auto box = OverPoints<Box>(
    points, executor, team, [&](Box& found, const Vector3& p) { found.Add(inFrame(p)); }, Union);
  const double length = box.X.Width();
  const double thickness = box.Y.Width();
  const double height = extent[2].Width();
  if (!(height > SteeperThanTerrain * thickness && length > 0))
  {
    return std::nullopt;
  }
  if (thickness <= LinearFootprint * length)
  {
    return thickness;
  }

  // Stretches of the line with about eight sites each.
  using Stretches = std::array<Interval, 1024>;
  const auto count = std::clamp<std::size_t>(team.Sum(points.Count) / 8, 1, Stretches().size());
  const auto heights = OverPoints<Stretches>(
    points, executor, team,
    [&](Stretches& found, const Vector3& p)
    {
      const double place = (inFrame(p).X - box.X.Low) / length * static_cast<double>(count);
      found[std::min(static_cast<std::size_t>(std::max(place, 0.0)), count - 1)].Add(p[2]);
    },
    [](Stretches a, const Stretches& b)
    {
      std::transform(a.begin(), a.end(), b.begin(), a.begin(), Hull);
      return a;
    });
  const double least = std::max(SteeperThanTerrain * thickness, ShareOfHeights * height);
  const auto tall =
    std::count_if(heights.begin(), heights.end(), [&](Interval z) { return z.Width() > least; });
  const auto occupied =
    std::count_if(heights.begin(), heights.end(), [](Interval z) { return !z.Empty(); });
  return 2 * tall > occupied && height <= TallestSection * length ? std::optional(thickness)
                                                                  : std::nullopt;
}

Plane LeastSquaresPlane(const Spread& spread)
{
  Eigen::Vector3d n =
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(spread.Covariance).eigenvectors().col(0);
  constexpr double upright = 1e-4;
  const double up = std::abs(n.z()) > upright ? n.z() : (std::abs(n.y()) > upright ? n.y() : n.x());
  n *= up < 0 ? -1 : 1;
  // U is the shadow of the x axis, or of the y axis if the plane faces along x.
  const int axis = std::abs(n.x()) < 0.9 ? 0 : 1;
  const Eigen::Vector3d u = (Eigen::Vector3d::Unit(axis) - n[axis] * n).normalized();
  const Eigen::Vector3d v = n.cross(u);
  return { { u[0], u[1], u[2] }, { v[0], v[1], v[2] }, { n[0], n[1], n[2] }, n.dot(spread.Centroid),
    -1 };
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

  if (choice == PlaneChoice::XY || choice == PlaneChoice::XZ || choice == PlaneChoice::YZ)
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
  const Spread spread = SpreadOf(points, extent, size, executor, team);
  const Plane fitted = finished(LeastSquaresPlane(spread));
  if (choice == PlaneChoice::BestFit)
  {
    return fitted;
  }
  const auto heightsOver = [&](const Plane& plane)
  {
    return OverPoints<Interval>(
      points, executor, team,
      [&](Interval& range, const Vector3& p) { range.Add(Dot(p, plane.Normal)); }, Hull);
  };
  if (choice == PlaneChoice::Automatic)
  {
    // The fitted normal is itself good to about 1e-9.
    if (heightsOver(fitted).Width() <= 4 * roundingAlong(fitted.Normal) + 1e-9 * size)
    {
      return fitted;
    }
  }
  const std::optional<double> thickness = UprightThickness(points, extent, spread, executor, team);
  if (!thickness)
  {
    return along(2);
  }
  Plane upright = fitted;
  for (const int axis : { 0, 1 })
  {
    // A plane of the axes, if it fits about as well as any.
    if (extent[axis].Width() <= 2 * *thickness)
    {
      upright = finished(AxisPlane(axis, extent[axis].Low + extent[axis].Width() / 2));
    }
  }
  upright.Level = choice == PlaneChoice::UnderHeights ? heightsOver(upright).Low : upright.Level;
  return upright;
}

}
