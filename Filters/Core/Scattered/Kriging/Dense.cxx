#include "Core/Scattered/Kriging/Dense.h"

#include "Core/Scattered/Kriging/Routing.h"
#include "Core/Scattered/Kriging/Systems.h"

#include <Eigen/Cholesky>

namespace bounded
{
namespace
{

/// Cholesky's factor of the sites' covariance, in the lower triangle.
Eigen::MatrixXd Factor(
  const Buffer<KrigingSite>& sites, const LocalModel& model, Executor& executor)
{
  const auto count = static_cast<Eigen::Index>(sites.size());
  Eigen::MatrixXd matrix(count, count);
  // Rounding grows with the system. A nugget of 1 outweighs it in any case.
  for (double least = LeastNugget;; least *= 100)
  {
    constexpr std::size_t columnsPerChunk = 64;
    executor.For(sites.size(), columnsPerChunk,
      [&](Eigen::Index begin, Eigen::Index end)
      {
        for (Eigen::Index j = begin; j < end; ++j)
        {
          for (Eigen::Index i = j; i < count; ++i)
          {
            matrix(i, j) = model.Correlation.At(Length(sites[i].Local - sites[j].Local));
          }
          matrix(j, j) += model.Nugget * sites[j].Variance + least;
        }
      });
    if (Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(matrix).info() == Eigen::Success || least >= 1)
    {
      return matrix;
    }
  }
}

}

DenseKriging::DenseKriging(
  const KrigingSites& sites, const LocalModel& model, Executor& executor, Team& team)
  : Model(model)
  , OwnCount(sites.Own.size())
{
  std::vector<Buffer<KrigingSite>> lists = team.GatherLists(sites.Own);
  for (int rank = 0; rank < team.Rank(); ++rank)
  {
    this->FirstOwn += lists[rank].size();
  }
  this->All = Concatenated(std::move(lists));

  const Eigen::MatrixXd factor = Factor(this->All, model, executor);
  const auto lower = factor.triangularView<Eigen::Lower>();
  Eigen::MatrixX2d sides = Eigen::MatrixX2d::Ones(factor.rows(), 2);
  for (Eigen::Index i = 0; i < factor.rows(); ++i)
  {
    sides(i, 1) = sites.Scaled(this->All[i].Value);
  }
  lower.solveInPlace(sides);
  this->Sum.Mean = sides.col(0).dot(sides.col(1)) / sides.col(0).squaredNorm();
  sides.col(1) -= this->Sum.Mean * sides.col(0);
  lower.transpose().solveInPlace(sides);
  for (Eigen::Index i = 0; i < factor.rows(); ++i)
  {
    this->Sum.Terms.push_back({ this->All[i].Local, sides(i, 1) });
  }
}

Buffer<Sample> DenseKriging::At(const Buffer<Vector2>& points, Executor& executor) const
{
  constexpr std::size_t pointsPerChunk = 512;
  Buffer<Sample> samples(points.size());
  executor.For(points.size(), pointsPerChunk,
    [&](std::size_t begin, std::size_t end)
    { this->Sum.Evaluate(this->Model.Correlation, &points[begin], end - begin, &samples[begin]); });
  return samples;
}

Buffer<double> DenseKriging::ErrorsWithoutEach(Executor& executor) const
{
  const Eigen::MatrixXd factor = Factor(this->All, this->Model, executor);
  const Eigen::Index count = factor.rows();
  const Eigen::VectorXd ones =
    factor.triangularView<Eigen::Lower>().solve(Eigen::VectorXd::Ones(count));
  Buffer<double> errors(this->All.size());
  constexpr std::size_t columnsPerChunk = 64;
  executor.For(errors.size(), columnsPerChunk,
    [&](Eigen::Index begin, Eigen::Index end)
    {
      // Columns of the factor's inverse, without the zeros at their top.
      const Eigen::Index rest = count - begin;
      Eigen::MatrixXd inverse = Eigen::MatrixXd::Identity(rest, end - begin);
      factor.bottomRightCorner(rest, rest).triangularView<Eigen::Lower>().solveInPlace(inverse);
      for (Eigen::Index i = begin; i < end; ++i)
      {
        const auto column = inverse.col(i - begin);
        errors[i] = this->Sum.Terms[i].Weight /
          (column.squaredNorm() - Square(column.dot(ones.tail(rest))) / ones.squaredNorm());
      }
    });
  const auto first = errors.begin() + this->FirstOwn;
  return { first, first + this->OwnCount };
}

}
