#include "Core/Scattered/Stacking/Estimates.h"

#include "Core/Common/Errors.h"

#include <Eigen/Core>

namespace bounded
{
namespace
{

/// The ratio of standard deviations from which the level is preferred. In doubt the thickness is
/// better, since it keeps a thin bed thin.
constexpr double SteadierBy = 3;

/// With fewer rows, a plane would leave too little scatter to compare.
constexpr double FewestRowsForDip = 8;

/// Adds up the ranks' matrices. Collective.
template <typename Matrix>
void SumOverRanks(Matrix& matrix, Team& team)
{
  const Buffer<double> own(matrix.data(), matrix.data() + matrix.size());
  matrix.setZero();
  for (const Buffer<double>& ofRank : team.GatherLists(own))
  {
    matrix += Eigen::Map<const Matrix>(ofRank.data());
  }
}

/// The edges around the domain, from all ranks. They are few beside its sites. Collective.
std::vector<Line> BorderOf(const Region& domain, Team& team)
{
  const Mesh& mesh = domain.Triangulation;
  Buffer<Line> own;
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    if (mesh.Twins[edge] == NoIndex && domain.OwnsTriangle(Mesh::TriangleOf(edge)))
    {
      own.push_back({ mesh.Sites[mesh.From(edge)], mesh.Sites[mesh.To(edge)] });
    }
  }
  std::vector<Line> border;
  for (const Buffer<Line>& ofRank : team.GatherLists(own))
  {
    border.insert(border.end(), ofRank.begin(), ofRank.end());
  }
  return border;
}

Vector2 NearestOnBorder(const std::vector<Line>& border, Vector2 position)
{
  Vector2 nearest = position;
  double least = Infinity;
  for (const auto& [from, to] : border)
  {
    const Vector2 edge = to - from;
    const Vector2 foot =
      from + std::clamp(Dot(position - from, edge) / Dot(edge, edge), 0.0, 1.0) * edge;
    const double square = Dot(position - foot, position - foot);
    // Of two that are as near, the choice must not depend on the order of the edges.
    if (square < least || (square == least && foot < nearest))
    {
      least = square;
      nearest = foot;
    }
  }
  return nearest;
}

}

bool IsLevelSteadier(const Layer& layer, const Buffer<double>& neighbour, Team& team)
{
  // Visits the x, y, level and thickness of each row that has them.
  const auto forEachRow = [&](const auto& visit)
  {
    for (std::size_t row = 0; row < neighbour.size(); ++row)
    {
      const Vector2 p = layer.Data.Layout.Rows[row];
      if (const double level = layer.Level(row); !std::isnan(level - neighbour[row]))
      {
        visit(Eigen::Vector4d(p.X, p.Y, level, level - neighbour[row]));
      }
    }
  };
  double count = 0;
  Eigen::Vector4d mean = Eigen::Vector4d::Zero();
  forEachRow(
    [&](const Eigen::Vector4d& row)
    {
      mean += row;
      ++count;
    });
  count = team.Sum(count);
  SumOverRanks(mean, team);
  mean /= std::max(count, 1.0);

  Eigen::Matrix4d scatter = Eigen::Matrix4d::Zero();
  forEachRow(
    [&](const Eigen::Vector4d& row) { scatter += (row - mean) * (row - mean).transpose(); });
  SumOverRanks(scatter, team);

  // Every scheme follows a steady dip, so only the scatter about the best plane counts. Eliminating
  // x and y leaves that on the diagonal, but for this share of the whole, which is rounding.
  constexpr double rounding = 1e-10;
  const Eigen::Vector4d whole = scatter.diagonal();
  for (int axis = 0; axis < 2 && count >= FewestRowsForDip; ++axis)
  {
    if (scatter(axis, axis) > rounding * whole[axis])
    {
      const Eigen::Vector4d column = scatter.col(axis);
      scatter -= column * (column / column[axis]).transpose();
    }
  }
  return scatter(3, 3) > SteadierBy * SteadierBy * scatter(2, 2) + rounding * (whole[2] + whole[3]);
}

Buffer<SurfaceEstimate> EstimateAt(
  const Interpolation& fitted, const Buffer<Vector2>& positions, Executor& executor, Team& team)
{
  const TriangulatedSites& triangulated = fitted.Triangulated->Sites;
  // A point that is computed on a slanted edge misses it by a few roundings.
  const double miss = 8 * Epsilon * triangulated.Span.Magnitude();
  const auto read = [&](const Buffer<Vector2>& sites)
  {
    return ReadPositions(fitted.Certified, fitted.Triangulated->Finder(executor), sites,
      triangulated.Rounding + Vector2{ miss, miss }, executor, team);
  };
  Buffer<Vector2> sites(positions.size());
  executor.ForEach(
    sites.size(), [&](std::size_t i) { sites[i] = triangulated.Axes.ToSite(positions[i]); });
  const Buffer<Reading> inside = read(sites);

  Buffer<Vector2> outside;
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    if (std::isnan(inside[i].Value))
    {
      outside.push_back(sites[i]);
    }
  }
  const std::vector<Line> border = BorderOf(triangulated.Domain(), team);
  executor.ForEach(
    outside.size(), [&](std::size_t i) { outside[i] = NearestOnBorder(border, outside[i]); });
  const Buffer<Reading> onBorder = read(outside);

  Buffer<SurfaceEstimate> estimates(sites.size());
  for (std::size_t i = 0, next = 0; i < sites.size(); ++i)
  {
    const bool beyond = std::isnan(inside[i].Value);
    estimates[i] = { beyond ? onBorder[next++].Value : inside[i].Value, beyond };
  }
  return estimates;
}

Buffer<double> LevelsFollowing(
  const Layer& layer, const Layer& other, Executor& executor, Team& team)
{
  const std::size_t count = layer.Data.Layout.Rows.size();
  Buffer<double> base(count);
  Buffer<Vector2> gaps;
  Rows thickness;
  thickness.Layout = OverConvexHull(layer.Data.Layout);
  for (std::size_t row = 0; row < count; ++row)
  {
    base[row] = other.Level(row);
    thickness.Values.push_back(layer.Level(row) - base[row]);
    if (!other.Has(row))
    {
      thickness.Layout.Rows[row] = { NotANumber, NotANumber };
    }
    else if (!layer.Has(row))
    {
      gaps.push_back(other.Data.Layout.Rows[row]);
    }
  }
  Buffer<double> levels(count, NotANumber);
  if (!team.Any(!gaps.empty()) || IsLevelSteadier(layer, base, team))
  {
    return levels;
  }

  ScatteredOptions options;
  options.Fitting.Lower = options.Fitting.Upper = { BoundMode::DataRange, Polynomial() };
  options.Duplicates = MergeRule::Average;
  TriangulationCache triangulations;
  Buffer<SurfaceEstimate> estimates;
  try
  {
    estimates =
      EstimateAt(Interpolate(std::move(thickness), options, triangulations, executor, team), gaps,
        executor, team);
  }
  catch (const InputError&)
  {
    // The rows with both layers are too few, or on one line.
    return levels;
  }
  for (std::size_t row = 0, next = 0; row < count; ++row)
  {
    levels[row] =
      other.Has(row) && !layer.Has(row) ? base[row] + estimates[next++].Value : NotANumber;
  }
  return levels;
}

}
