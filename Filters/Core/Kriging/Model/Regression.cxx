#include "Core/Kriging/Model/Regression.h"

#include <Eigen/Cholesky>

#include <numeric>

namespace bounded::kriging
{

double Trend::Of(const TrendVector& basis) const
{
  return std::inner_product(basis.begin(), basis.end(), this->Coefficients.begin(), 0.0);
}

double Trend::VarianceOf(const TrendVector& combination) const
{
  double variance = 0;
  for (int i = 0; i < TrendTerms; ++i)
  {
    for (int j = 0; j < TrendTerms; ++j)
    {
      variance += combination[i] * this->Covariance[i][j] * combination[j];
    }
  }
  return std::max(variance, 0.0);
}

template <int D>
void WhitenSites(const std::vector<KrigingSite<D>>& sites,
  const std::vector<CovariateRow>& covariates, const CovarianceFactor& factor, EightColumns& rows)
{
  rows.assign(factor.Rows(), {});
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    const TrendVector basis =
      TrendBasis(sites[i].Position, covariates.empty() ? CovariateRow{} : covariates[i]);
    std::copy(basis.begin(), basis.end(), rows[i].Lanes.begin());
    rows[i][TrendTerms] = sites[i].Value;
  }
  factor.Whiten(rows);
}

Trend Regression::Solve(const Component& component, int axes) const
{
  using Matrix = Eigen::Matrix<double, TrendTerms, TrendTerms>;
  using Vector = Eigen::Matrix<double, TrendTerms, 1>;
  // The unknowns are the coefficients over their prior deviation, which may thus be 0.
  constexpr double flatDeviation = 1e5;
  Vector scale = Vector::Constant(flatDeviation);
  scale[0] = 1;
  for (int axis = 0; axis < axes; ++axis)
  {
    scale[1 + axis] = std::sqrt(component.SlopeVariance) * component.SlopeFactors[axis];
  }
  // The products are known no better than this. Sites on one line leave a slope to the prior alone.
  constexpr double rounding = 100 * Epsilon;
  Matrix normal;
  Vector right;
  for (int i = 0; i < TrendTerms; ++i)
  {
    for (int j = 0; j < TrendTerms; ++j)
    {
      normal(i, j) = scale[i] * this->Products[i][j] * scale[j];
    }
    normal(i, i) += rounding * normal(i, i) + (i > 0 ? 1 : 0);
    right[i] = scale[i] * this->Products[i][TrendTerms];
  }
  const Eigen::LLT<Matrix> factor(normal);
  const Vector solution = factor.solve(right);
  const Matrix inverse = factor.solve(Matrix::Identity());

  Trend trend;
  for (int i = 0; i < TrendTerms; ++i)
  {
    trend.Coefficients[i] = scale[i] * solution[i];
    for (int j = 0; j < TrendTerms; ++j)
    {
      trend.Covariance[i][j] = scale[i] * inverse(i, j) * scale[j];
    }
    trend.LogDeterminant += 2 * std::log(factor.matrixLLT()(i, i));
  }
  const double total = this->Products[TrendTerms][TrendTerms];
  trend.Misfit = std::max(total - right.dot(solution), rounding * total);
  return trend;
}

template void WhitenSites(const std::vector<KrigingSite<2>>&, const std::vector<CovariateRow>&,
  const CovarianceFactor&, EightColumns&);
template void WhitenSites(const std::vector<KrigingSite<3>>&, const std::vector<CovariateRow>&,
  const CovarianceFactor&, EightColumns&);

}
