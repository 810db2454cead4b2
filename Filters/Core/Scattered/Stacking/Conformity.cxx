#include "Core/Scattered/Stacking/Conformity.h"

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

}
